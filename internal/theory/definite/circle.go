package definite

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/definite/algebra"
)

// byCircle integrates over whole periods, as 2π times the constant term in z = e^(iwx). Half a period will do if the integrand is even about an end.
func (p integral) byCircle() *expr {
	require(!p.a.IsInfinite() && !p.b.IsInfinite())
	f := p.f.Rewrite(func(e *expr) *expr {
		if p.isCircular(e) {
			return waves(e, p.x)
		}
		return e
	})
	w, z := p.frequency(f), p.fresh("z")
	length := sub(p.b, p.a)
	halves := algebra.Factor(div(mul(length, w), algebra.Pi))
	isEven := func() bool { return algebra.IsZero(sub(p.f, p.f.Replace(p.x, sub(add(p.a, p.a), p.x)))) }
	require(halves.IsInt() && (mul(half(), halves).IsInt() || isEven()))
	f = f.Rewrite(func(e *expr) *expr {
		if !e.IsExp() || !e.Has(p.x) {
			return e
		}
		phase, rate, ok := algebra.Linear(e.Args[1], p.x)
		if !ok {
			return e
		}
		n := algebra.Expand(div(rate, mul(algebra.I, w)))
		require(p.scope.IsInteger(n))
		return mul(algebra.Exp(phase), pow(z, n))
	})
	require(!f.Has(p.x))
	// A logarithm of a positive value is that of its modulus, which may be taken factor by factor.
	require(!contains(p.f, func(e *expr) bool { return e.IsCall("log") && e.Has(p.x) && !p.in.IsNonnegative(e.Args[0]) }))
	var terms []*expr
	for _, t := range p.integrationIn(p.scope, z).products(f) {
		terms = append(terms, p.constantTerm(t, z))
	}
	return p.settled(proof.Residues, mul(length, add(terms...)))
}

// frequency returns w > 0, where the exponentials of x are powers of e^(iwx). Multiples by a symbolic integer do not count.
func (p integral) frequency(f *expr) *expr {
	var rates []*expr
	for _, part := range f.Parts() {
		if !part.IsExp() {
			continue
		}
		if _, rate, ok := algebra.Linear(part.Args[1], p.x); ok {
			rate = algebra.Expand(div(rate, algebra.I))
			if rate.Kind == algebra.Number || !p.scope.IsInteger(rate) {
				rates = append(rates, rate)
			} else {
				rates = append(rates, num(1))
			}
		}
	}
	w := commonUnit(rates)
	require(p.sign(p.scope, w) != 0)
	return mul(num(p.scope.Sign(w)), w)
}

// constantTerm returns the mean of a product over the unit circle.
func (p integral) constantTerm(t product, z *expr) *expr {
	if require(p.scope.IsInteger(t.power)); t.isPlain() && t.exponent.Is(0) {
		return p.meanOfRational(t.rational, t.power, z)
	}
	require(t.logs.Is(0))
	return algebra.ExpandIn(mul(t.rational, pow(z, t.power)), z).MapTerms(func(term *expr) *expr {
		coef, n, ok := algebra.Monomial(term, z)
		require(ok)
		if len(t.others) == 0 {
			return mul(coef, p.besselCoefficient(t.exponent, neg(n), z))
		}
		require(len(t.others) == 1 && t.others[0].IsCall("log") && t.exponent.Is(0))
		return mul(coef, p.logCoefficient(t.others[0].Args[0], n, z))
	})
}

// modulusSign returns the sign of |r| − 1.
func (p integral) modulusSign(r *expr) int {
	re, im := p.scope.Split(r)
	gap := algebra.Factor(algebra.Expand(form("x^2 + y^2 - 1", "x y", re, im)))
	sign := p.sign(p.scope, gap)
	require(sign != 0 || gap.Is(0))
	return sign
}

// meanOfRational returns the sum of the residues of zⁿ⁻¹R(z) inside the circle, for an integer n of known sign.
func (p integral) meanOfRational(f, n, z *expr) *expr {
	if !p.scope.IsNonnegative(n) {
		require(p.sign(p.scope, n) < 0 || p.scope.IsNonnegative(neg(n)))
		f, n = f.Replace(z, div(num(1), z)), neg(n)
	}
	_, parts := fractions(p.scope, div(f, z), z)
	var terms []*expr
	for _, part := range parts {
		side := p.modulusSign(part.root)
		switch require(side != 0); {
		case side > 0:
		case part.root.Is(0) && !n.Is(0):
			require(p.sign(p.scope, sub(n, num(part.order-1))) > 0)
		default:
			residue := pow(z, n)
			for j := 1; j < part.order; j++ {
				residue = div(algebra.Diff(residue, z), num(j))
			}
			terms = append(terms, mul(part.coef, residue.Replace(z, part.root)))
		}
	}
	return add(terms...)
}

// besselCoefficient returns that of zⁿ in e^(αz + β/z), by the generating function (DLMF 10.35.1).
func (p integral) besselCoefficient(exponent, n, z *expr) *expr {
	c := algebra.Coefficients(algebra.Expand(mul(exponent, z)), z)
	require(len(c) > 0 && len(c) <= 3)
	c = append(c, num(0), num(0))
	alpha, beta := c[2], c[0]
	if !p.scope.IsNonnegative(n) {
		alpha, beta, n = beta, alpha, neg(n)
	}
	require(p.scope.IsNonnegative(n))
	return mul(algebra.Exp(c[1]), pow(alpha, n), div(p.closedForm(call("hyp0f1", add(n, num(1)), mul(alpha, beta))), call("gamma", add(n, num(1)))))
}

// logCoefficient returns the mean of zⁿ·log |g(z)|, for a rational g with real zeros and poles, or any if n = 0 (Jensen's formula).
func (p integral) logCoefficient(g, n, z *expr) *expr {
	require(algebra.IsRational(g, z) && (n.Is(0) || p.scope.Sign(n) != 0))
	k := mul(num(p.scope.Sign(n)), n)
	logModulus := func(u *expr) *expr {
		re, im := p.scope.Split(u)
		return mul(half(), call("log", algebra.Expand(add(mul(re, re), mul(im, im)))))
	}
	var terms []*expr
	for _, factor := range algebra.Factor(g).Factors() {
		base, exponent := factor.AsPower()
		if coefs := algebra.Coefficients(base, z); n.Is(0) {
			require(p.scope.IsReal(exponent))
			terms = append(terms, mul(exponent, logModulus(coefs[len(coefs)-1])))
		}
		if !base.Has(z) {
			continue
		}
		for _, r := range slices.DeleteFunc(roots(p.scope, base, z), func(r *expr) bool { return r.Is(0) }) {
			switch side := p.modulusSign(r); {
			case !n.Is(0):
				require(p.scope.IsReal(r))
				terms = append(terms, mul(exponent, form("-r^(j*k)/(2*k)", "r j k", r, num(1-2*max(side, 0)), k)))
			case side > 0:
				terms = append(terms, mul(exponent, logModulus(r)))
			}
		}
	}
	return add(terms...)
}
