package definite

import (
	"slices"

	"example.org/verify/internal/function"
	"example.org/verify/internal/theory/definite/algebra"
)

// A kernel is a factor g(c·xʳ) whose Mellin transform is a quotient of Γ.
type kernel struct {
	transform func(s *expr) *expr // of g
	c, r      *expr

	isExponential bool
	isWave        bool  // it oscillates without decaying
	isCompact     bool  // it is 0 where c·xʳ > 1
	decay         *expr // d, if it falls like e^(−d·xᵠ) for q = r·order; else nil
	order         *expr
}

// at returns ∫₀^∞ xˢ⁻¹g(c·xʳ) dx.
func (k kernel) at(scope *algebra.Scope, s *expr) *expr {
	u := div(s, k.r)
	return div(mul(k.transform(u), pow(k.c, neg(u))), mul(num(scope.Sign(k.r)), k.r))
}

// A logarithm of a base is a derivative in its exponent, which has ε added to it.
type logarithm struct {
	eps   *expr
	order int
}

// A monomial is coef·xˢ⁻¹ times factors, under derivatives in exponents.
type monomial struct {
	coef, s *expr
	factors []*expr
}

func isWave(f *expr) bool {
	m, ok := function.MellinOf(f.Name)
	return ok && m.Oscillates && f.Kind == algebra.Function
}

// mellinSum adds up the values of the monomials of a product, which a rule gives. Logarithms of x and of binomials become derivatives in exponents.
func (p integral) mellinSum(t product, value func(monomial) *expr) *expr {
	require(p.a.Is(0) || p.b.IsInfinite() && p.scope.Sign(p.a) > 0)
	var logs []logarithm
	rest := algebra.Exp(t.exponent)
	for _, f := range t.others {
		base, exponent := f.AsPower()
		if k, _ := exponent.Int(); base.IsCall("log") && isCount(exponent) {
			logs = append(logs, logarithm{p.fresh("epsilon"), k})
			f = pow(base.Args[0], logs[len(logs)-1].eps)
		}
		rest = mul(rest, f)
	}
	k, _ := t.logs.Int()
	own := logarithm{p.fresh("epsilon"), k}
	var terms []*expr
	for _, m := range p.monomials(t.rational, rest) {
		m.s = add(m.s, t.power)
		var total *expr
		// Without a logarithm of x, the exponent of x needs ε only if it meets a pole.
		if k > 0 || !algebra.Try(func() { total = p.derivatives(value(m), logs) }) {
			m.s = add(m.s, own.eps)
			total = p.derivatives(value(m), append(slices.Clip(logs), own))
		}
		terms = append(terms, mul(m.coef, total))
	}
	return add(terms...)
}

func (p integral) derivatives(e *expr, logs []logarithm) *expr {
	for _, l := range logs {
		e = laurent(p.scope, e, l.eps, l.order)
	}
	return e
}

// monomials writes a rational function times some factors as a sum of monomials.
// Its poles join the factors that have them as bases; other poles are one binomial, or else partial fractions.
func (p integral) monomials(rational, rest *expr) (out []monomial) {
	const mostAbsorbed = 12
	poles := func(f *expr) (bases *expr) {
		_, below := algebra.Fraction(f, p.x)
		bases = num(1)
		for _, factor := range below.Factors() {
			if base, _ := factor.AsPower(); !base.Same(p.x) {
				bases = mul(bases, base)
			}
		}
		return bases
	}
	absorb := func(base *expr) {
		for range mostAbsorbed {
			_, before := algebra.Fraction(rational, p.x)
			next := algebra.Factor(mul(rational, base))
			if _, after := algebra.Fraction(next, p.x); after.Same(before) {
				break
			}
			rational, rest = next, div(rest, base)
		}
	}
	for _, f := range rest.Factors() {
		if base, _ := f.AsPower(); base.Kind == algebra.Sum && algebra.IsRational(base, p.x) {
			absorb(base)
		}
	}
	if base := algebra.ExpandIn(poles(rational), p.x); base.Kind == algebra.Sum {
		if _, _, _, ok := p.binomial(base); ok {
			absorb(base)
		}
	}
	parts := []fraction(nil)
	if !poles(rational).Is(1) {
		rational, parts = fractions(p.scope, rational, p.x)
	}
	for _, t := range algebra.ExpandIn(rational, p.x).Terms() {
		coef, power, ok := algebra.Monomial(t, p.x)
		require(ok)
		out = append(out, monomial{coef, add(power, num(1)), rest.Factors()})
	}
	for _, part := range parts {
		if part.root.Is(0) {
			out = append(out, monomial{part.coef, num(1 - part.order), rest.Factors()})
		} else {
			out = append(out, monomial{part.coef, num(1), mul(rest, pow(sub(p.x, part.root), num(-part.order))).Factors()})
		}
	}
	return out
}

// binomial returns u, v and r, where e = u + v·xʳ.
func (p integral) binomial(e *expr) (u, v, r *expr, ok bool) {
	e = algebra.ExpandIn(e, p.x)
	u = e.Without(p.x)
	v, r, ok = algebra.Monomial(sub(e, u), p.x)
	return u, v, r, ok && !u.Is(0) && !r.Is(0)
}

// kernels returns those of some factors, with a step for a finite end that none of them has.
func (p integral) kernels(factors []*expr) (out []kernel) {
	for _, f := range p.apart(factors) {
		out = append(out, p.kernel(f))
	}
	if end := p.finiteEnd(); end != nil && !slices.ContainsFunc(out, func(k kernel) bool { return k.isCompact }) {
		r := num(1)
		if p.b.IsInfinite() {
			r = num(-1)
		}
		out = append(out, kernel{transform: func(s *expr) *expr { return div(num(1), s) }, c: pow(end, neg(r)), r: r, isCompact: true})
	}
	return out
}

// apart returns the factors, with the square of a function as two, and one exponential for each power of x.
func (p integral) apart(factors []*expr) (out []*expr) {
	for _, f := range factors {
		switch base, exponent := f.AsPower(); {
		case f.IsExp():
			for _, u := range p.byPowers(exponent) {
				out = append(out, algebra.Exp(u))
			}
		case base.Kind == algebra.Function && exponent.Is(2):
			out = append(out, base, base)
		default:
			out = append(out, f)
		}
	}
	return out
}

// byPowers returns the terms of a sum of monomials, one for each power of x.
func (p integral) byPowers(u *expr) (terms []*expr) {
	for _, t := range u.Terms() {
		i := slices.IndexFunc(terms, func(other *expr) bool { _, _, ok := algebra.Monomial(add(t, other), p.x); return ok })
		if i < 0 {
			terms = append(terms, t)
		} else {
			terms[i] = add(terms[i], t)
		}
	}
	return terms
}

// finiteEnd returns the end that is neither 0 nor ∞, or nil.
func (p integral) finiteEnd() *expr {
	if !p.b.IsInfinite() {
		return p.b
	} else if !p.a.Is(0) {
		return p.a
	}
	return nil
}

func (p integral) kernel(f *expr) (k kernel) {
	base, exponent := f.AsPower()
	argument := func(z *expr) {
		var ok bool
		k.c, k.r, ok = algebra.Monomial(z, p.x)
		require(ok && p.sign(p.scope, k.r) != 0)
	}
	switch {
	case f.IsExp():
		argument(neg(exponent))
		p.requireNoGrowth(k.c)
		k.transform, k.isWave = func(s *expr) *expr { return call("gamma", s) }, algebra.IsZero(p.scope.Re(k.c))
		if k.isExponential = true; !k.isWave {
			k.decay, k.order = p.scope.Re(k.c), num(1)
		}
		return k
	case f.Kind == algebra.Function:
		m, ok := function.MellinOf(f.Name)
		last := len(f.Args) - 1
		require(ok && !add(f.Args[:last]...).Has(p.x))
		argument(f.Args[last])
		sign := p.sign(p.scope, k.c)
		parity := map[bool]int{true: sign, false: 1}[f.Record().Odd || f.Name == "sin"]
		require(sign > 0 || sign < 0 && (parity < 0 || f.Name == "cos"))
		k.c, k.isWave = mul(num(sign), k.c), m.Oscillates || f.Name == "Si"
		k.transform = func(s *expr) *expr {
			return mul(num(parity), form(m.Transform, m.Params+" s", append(slices.Clip(f.Args), s)...))
		}
		if f.IsCall("besselk", "expint", "gamma_upper") {
			k.decay, k.order = k.c, num(1)
		} else if f.IsCall("erfc") {
			k.decay, k.order = mul(k.c, k.c), num(2)
		}
		return k
	}
	u, v, r, ok := p.binomial(base)
	require(ok && !exponent.Has(p.x))
	argument(mul(div(v, u), pow(p.x, r)))
	if end := p.finiteEnd(); end != nil && algebra.IsZero(p.scope.Refine(base.Replace(p.x, end))) {
		require(exponent.IsInt() || p.in.Sign(base) > 0)
		if k.c, k.isCompact = neg(k.c), true; (p.scope.Sign(r) > 0) == p.a.Is(0) { // u·(1 − z)ᵝ, for z < 1
			k.transform = func(s *expr) *expr {
				return form("u^b*gamma(s)*gamma(b + 1)/gamma(s + b + 1)", "u b s", u, exponent, s)
			}
			return k
		}
		k.c, k.r = div(num(1), k.c), neg(r) // (−u)·(1/z − 1)ᵝ, for z < 1
		k.transform = func(s *expr) *expr {
			return form("(-u)^b*gamma(s - b)*gamma(b + 1)/gamma(s + 1)", "u b s", u, exponent, s)
		}
		return k
	}
	require(isOffCut(p.scope, k.c) && (exponent.IsInt() || p.scope.Sign(u) > 0))
	k.transform = func(s *expr) *expr { return form("u^b*gamma(s)*gamma(-b - s)/gamma(-b)", "u b s", u, exponent, s) }
	return k
}

// ofMellin integrates a power of x times one kernel. The finite part for a bare power on the half line is 0.
func (p integral) ofMellin(t product) *expr {
	return p.mellinSum(t, func(m monomial) *expr {
		kernels := p.kernels(m.factors)
		if len(kernels) == 0 {
			return num(0)
		}
		require(len(kernels) == 1)
		return kernels[0].at(p.scope, m.s)
	})
}
