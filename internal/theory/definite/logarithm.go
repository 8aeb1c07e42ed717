package definite

import (
	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/definite/algebra"
)

// ofLogarithm integrates log(x)ᵏ/(x − r) with polylogarithms of x/r, or of r/x if the range is to the right of r > 0.
func (p integral) ofLogarithm(t product) *expr {
	k, _ := t.logs.Int()
	require(k > 0 && len(t.others) == 0 && t.power.Is(0) && t.exponent.Is(0) && p.in.Sign(p.x) > 0)
	primitive := p.logPrimitive(t.rational, k)
	return sub(p.limit(primitive, p.b), p.limit(primitive, p.a))
}

// logPrimitive returns an antiderivative of f·log(x)ᵏ that is continuous inside the range. All but simple poles go by parts.
func (p integral) logPrimitive(f *expr, k int) *expr {
	if f.Is(0) {
		return f
	}
	whole, parts := fractions(p.scope, f, p.x)
	rational, log := powerRule(whole, p.x), call("log", p.x)
	var terms []*expr
	for _, part := range parts {
		r := part.root
		isRight := p.scope.IsReal(r) && !r.Is(0) && p.side(r) > 0 && p.scope.Sign(r) > 0
		require(r.Is(0) || isRight || isOffCut(p.in, sub(num(1), div(p.x, r))))
		switch {
		case part.order > 1:
			rational = add(rational, mul(part.coef, form("(x - r)^(1 - k)/(1 - k)", "x r k", p.x, r, num(part.order))))
			continue
		case r.Is(0) || isRight:
			terms = append(terms, div(mul(part.coef, pow(log, num(k+1))), num(k+1)))
		}
		for j := 0; j <= k && !r.Is(0); j++ {
			z, sign := div(p.x, r), pow(num(-1), num(j))
			if isRight {
				z, sign = div(r, p.x), num(1)
			}
			polylog := call("polylog", num(j+1), z)
			if j == 0 {
				polylog = neg(call("log", sub(num(1), z)))
			}
			terms = append(terms, mul(num(-1), sign, part.coef, div(factorial(k), factorial(k-j)), pow(log, num(k-j)), polylog))
		}
	}
	if terms = append(terms, mul(rational, pow(log, num(k)))); k > 0 {
		terms = append(terms, mul(num(-k), p.logPrimitive(algebra.Factor(div(rational, p.x)), k-1)))
	}
	return add(terms...)
}

// byHurwitz integrates over (0, 1) the terms xᵅ·(−log x)ᵏ·R(x), where the poles of R are roots of unity, by the power series of R:
//
//	∫ xᵅ⁻¹(−log x)ᵏ/(1 − xᴺ) dx = Γ(k + 1)·ζ(k + 1, α/N)/Nᵏ⁺¹.
//
// With k + ε for k the terms are analytic in ε, so the integral is the sum of their constant terms at ε = 0.
func (p integral) byHurwitz() *expr {
	require(p.a.Is(0) && p.b.Is(1))
	var terms []*expr
	for _, t := range p.products(p.f) {
		k, sign := t.logs, pow(num(-1), t.logs)
		if log := call("log", p.x); len(t.others) == 1 && t.logs.Is(0) {
			base, exponent := t.others[0].AsPower()
			require(base.Same(neg(log)) || base.Same(log) && exponent.IsInt())
			if k, t.others = exponent, nil; base.Same(log) {
				sign = pow(num(-1), k)
			}
		}
		require(len(t.others) == 0 && t.exponent.Is(0) && !k.Has(p.x) && p.converges(t.whole, p.a))
		numerator, period, order := p.overCyclotomic(t.rational)
		for _, monomial := range algebra.ExpandIn(mul(numerator, pow(p.x, t.power)), p.x).Terms() {
			coef, power, ok := algebra.Monomial(monomial, p.x)
			require(ok)
			terms = append(terms, mul(sign, coef, p.hurwitzTerm(add(power, num(1)), k, period, order)))
		}
	}
	require(p.converges(p.f, p.b))
	return p.settled(proof.TermwiseSeries, add(terms...))
}

// overCyclotomic writes a rational function as a Laurent polynomial over (1 − xᴺ)ᵐ.
func (p integral) overCyclotomic(f *expr) (numerator *expr, period, order int) {
	const longest = 24
	_, below := algebra.Fraction(f, p.x)
	period = 1
	for _, factor := range below.Factors() {
		if base, exponent := factor.AsPower(); !base.Same(p.x) {
			n := cyclotomicOrder(base, p.x)
			m, _ := exponent.Int()
			require(n > 0)
			period, order = period/gcd(period, n)*n, max(order, m)
		}
	}
	require(period*order <= longest)
	return algebra.Factor(mul(f, pow(sub(num(1), pow(p.x, num(period))), num(order)))), period, order
}

// hurwitzTerm returns the constant term of ∫ xᵅ⁻¹(−log x)ᵏ⁺ᵋ/(1 − xᴺ)ᵐ dx, which is Γ(k + ε + 1)·Σ C(n + m − 1, m − 1)/(α + nN)ᵏ⁺ᵋ⁺¹.
func (p integral) hurwitzTerm(alpha, k *expr, period, order int) *expr {
	eps := p.fresh("epsilon")
	s := add(k, eps, num(1))
	if order == 0 {
		return laurent(p.scope, form("gamma(s)/a^s", "s a", s, alpha), eps, 0)
	}
	a, count := div(alpha, num(period)), num(1)
	for j := 1; j < order; j++ { // the binomial coefficient, as a polynomial in x = n + a
		count = mul(count, div(add(p.x, neg(a), num(j)), num(j)))
	}
	require(isCount(k) || !k.IsInt())
	var terms []*expr
	for j, coef := range algebra.Coefficients(count, p.x) {
		sum := call("zeta", add(k, num(1-j)), a)
		if k.Is(j) {
			sum = sub(div(num(1), eps), call("digamma", a))
		}
		terms = append(terms, mul(coef, sum))
	}
	return laurent(p.scope, mul(form("gamma(s)/n^s", "s n", s, num(period)), add(terms...)), eps, 0)
}
