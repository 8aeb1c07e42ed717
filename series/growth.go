package series

import (
	"slices"

	"example.org/verify/poly"
)

// A growth describes a term as constant·v^(tower·v)·e^(exponent)·ratio^v·v^degree·log(v)^logs·(1 + o(1)).
type growth struct {
	constant form
	tower    poly.Frac
	exponent []form // the coefficients of a polynomial in v
	ratio    form
	degree   poly.Frac
	logs     int
	logShift form

	trend      int // whether what is faster than any power grows or decays
	oscillates bool
	divergent  bool // it holds the partial sums of a divergent series
	unknown    bool // it holds an unknown function of v
	slow       bool // its o(1) may fall more slowly than 1/log v
	pure       bool // no term with another product can cancel it
}

func (g growth) degreePoly() poly.Poly {
	p, ok := g.degree.Poly()
	if !ok {
		panic(unknownLimit)
	}
	return p
}

func (s *scope) growthOf(t term, v poly.Var) growth {
	moving, fixed := s.separate(t.mono, v)
	degree, lead := leading(t.coef, v)
	g := growth{constant: s.scale(fixed.form(), s.guard(lead)), ratio: s.int(1), degree: whole(degree), pure: true, exponent: make([]form, 2)}
	if s.vanishes(s.frac(lead)) {
		panic(unknownLimit)
	}
	for _, x := range moving.factors {
		s.grow(&g, x, v)
	}
	for n := len(g.exponent) - 1; n > 1 && g.trend == 0; n-- {
		g.trend = s.signOf(s.realPart(g.exponent[n]))
	}
	if g.trend == 0 {
		g.trend = s.signOf(s.frac(g.tower))
	}
	if rate := s.realPart(g.exponent[1]); g.trend == 0 {
		if size := s.mul(g.ratio, s.conjugate(g.ratio)); len(s.sub(size, s.int(1))) == 0 {
			g.trend = s.signOf(rate)
		} else {
			g.trend = s.signOf(s.sub(s.mul(size, s.exp(s.add(rate, rate))), s.int(1)))
		}
	}
	g.oscillates = slices.ContainsFunc(g.exponent[1:], func(c form) bool { return !s.vanishes(s.imaginaryPart(c)) }) ||
		g.trend == 0 && !s.vanishes(s.sub(s.mul(g.ratio, s.exp(s.realPart(g.exponent[1]))), s.int(1)))
	g.constant = s.mul(g.constant, s.exp(g.exponent[0]))
	switch {
	case !g.unknown:
	case g.trend < 0:
		s.provided("each unknown function grows more slowly than the exponential that damps it")
	case len(g.exponent[1]) > 0 || s.transforming:
		panic(undefined{why: "the growth of an unknown function is not known", mild: true})
	default:
		panic(unknownLimit)
	}
	return g
}

// grow multiplies g by one factor that depends on v.
func (s *scope) grow(g *growth, x factor, v poly.Var) {
	var p poly.Poly
	isPoly := len(x.args) == 1
	if isPoly {
		p, isPoly = x.args[0].poly()
	}
	switch {
	case x.kind == exponential && !x.atom.has(v):
		s.keepsDegree(x.exp, v)
		coefs, poles := s.apart(x.exp, v)
		for n, c := range coefs {
			if n == len(g.exponent) {
				g.exponent = append(g.exponent, nil)
			}
			g.exponent[n] = s.add(g.exponent[n], s.scale(x.args[0], s.guard(c)))
		}
		g.pure = g.pure && len(poles) == 0
	case x.kind == power && !x.atom.has(v) && hypergeometric(x, v):
		g.ratio = s.mul(g.ratio, s.normal(x.atom, x.exp.Diff(v)))
	case x.kind == power && isPoly && p.Degree(v) > 0:
		s.growPower(g, p, x.exp, v)
	case x.kind == factorial && hypergeometric(x, v):
		// Stirling: p! = √(2π)·p^(p+½)·e^(−p)·(1 + o(1)).
		s.growPower(g, p, p.Add(half.Poly()).Frac().Mul(x.exp), v)
		s.grow(g, factor{s.intern(atom{kind: exponential, args: []form{s.int(1)}}), p.Frac().Mul(x.exp).Neg()}, v)
		g.constant, g.pure = s.mul(g.constant, s.pow(s.sqrt(s.poly(pi.Poly().Scale(poly.Int(2)))), x.order())), false
	case x.kind == logarithm && isPoly:
		degree, lead := leading(p.Frac(), v)
		g.constant = s.scale(g.constant, poly.Int(degree).Pow(x.order()).Frac())
		if g.logs != 0 && g.logs+x.order() == 1 || g.logs == 0 && g.logShift != nil {
			panic(unknownLimit)
		}
		g.logs, g.logShift = g.logs+x.order(), s.scale(s.log(s.frac(lead)), poly.Int(degree).Inv().Frac())
		g.pure = g.pure && p.Len() == 1
	case x.kind == generator && isPoly && !x.body.has(v) && x.order() > 0 && s.sign(p) > 0:
		value, converges := s.sumToInfinity(x.atom, v)
		if converges {
			g.constant = s.mul(g.constant, s.pow(value, x.order()))
		}
		g.slow = true
		g.divergent, g.pure = g.divergent || !converges, g.pure && !converges && s.growsFast(x.atom)
	case x.kind == reciprocal && !x.args[0].holds(unknown):
		s.growReciprocal(g, x, v)
	case x.kind == unknown || x.kind == primitive && x.body.holds(unknown):
		g.unknown = true
	default:
		g.constant, g.pure, g.slow = s.mul(g.constant, s.factorLimit(x, v)), false, true
	}
}

// growReciprocal multiplies g by a power of 1/f, where f is its greatest term times something with a limit other than 0.
func (s *scope) growReciprocal(g *growth, x factor, v poly.Var) {
	f := x.args[0]
	for _, t := range f {
		var limit form
		sig := try(func() {
			if !slices.ContainsFunc(s.fixedDivisors(f, v), func(d form) bool { return !s.isNonzero(d) }) {
				limit = s.limitAtInfinity(s.mul(f, s.pow(form{t}, -1)), v)
			}
		})
		if _, open := sig.(split); open {
			panic(sig)
		}
		moving, fixed := s.separate(t.mono, v)
		degree, lead := leading(t.coef, v)
		if limit = s.mul(limit, s.frac(lead), fixed.form()); !s.isNonzero(limit) {
			continue
		}
		s.keepsDegree(t.coef, v)
		g.slow = true
		g.constant, g.degree, g.pure = s.mul(g.constant, s.pow(s.inverse(limit), x.order())), g.degree.Sub(whole(degree*x.order())), false
		for _, y := range moving.factors {
			s.grow(g, factor{y.atom, y.exp.Mul(whole(-x.order()))}, v)
		}
		return
	}
	panic(unknownLimit)
}

// growsFast reports whether the terms of a generator have a ratio other than 1 in the limit.
// Sums such as the harmonic one grow too slowly to be told apart by their terms.
func (s *scope) growsFast(a *atom) bool {
	z, _, ok := s.termRatio(a)
	return ok && len(s.sub(z, s.int(1))) > 0
}

// growPower multiplies g by p^e, for e = e₁·v + e₀. With p = a·vᵈ·(1 + b/v + …) that is (a·vᵈ)^e·exp(e₁·b)·(1 + o(1)).
func (s *scope) growPower(g *growth, p poly.Poly, e poly.Frac, v poly.Var) {
	s.keepsDegree(e, v)
	exps, poles := s.apart(e, v)
	if len(exps) > 2 {
		panic(unknownLimit)
	}
	exps = append(exps, poly.Frac{}, poly.Frac{})
	coefs := p.Coeffs(v)
	d := len(coefs) - 1
	lead := s.poly(coefs[d])
	if !s.isNonzero(lead) {
		panic(unknownLimit)
	}
	g.degree, g.tower = g.degree.Add(exps[0].Mul(whole(d))), g.tower.Add(exps[1].Mul(whole(d)))
	g.constant, g.ratio = s.mul(g.constant, s.raise(lead, s.frac(exps[0]))), s.mul(g.ratio, s.raise(lead, s.frac(exps[1])))
	g.exponent[0] = s.add(g.exponent[0], s.mul(s.frac(coefs[d-1].Frac().Mul(exps[1])), s.inverse(lead)))
	g.pure = g.pure && p.Len() == 1 && len(poles) == 0
}

// factorLimit returns the finite limit of a factor, from the limit of its argument.
func (s *scope) factorLimit(x factor, v poly.Var) (out form) {
	if len(x.args) != 1 || x.body != nil {
		panic(unknownLimit)
	}
	arg := x.args[0]
	if slices.ContainsFunc(s.fixedDivisors(arg, v), func(d form) bool { return !s.isNonzero(d) }) {
		panic(unknownLimit)
	}
	if x.kind == exponential {
		arg = s.scale(arg, x.exp)
	}
	_, failed := catch[undefined](func() {
		switch limit := s.limitAtInfinity(arg, v); x.kind {
		case exponential:
			out = s.exp(limit)
		case power:
			if !s.isNonzero(limit) || x.exp.Has(v) && !s.isNonzero(s.sub(limit, s.int(1))) {
				panic(unknownLimit)
			}
			out = s.raise(limit, s.limitAtInfinity(s.frac(x.exp), v))
		default:
			if x.kind == reciprocal && !s.isNonzero(limit) {
				panic(unknownLimit)
			}
			if out = s.rebuild(x.atom, []form{limit}, nil); x.order() < 0 && !s.isNonzero(out) {
				panic(unknownLimit)
			}
			out = s.raise(out, s.frac(x.exp))
		}
	})
	if !failed {
		return out
	}
	if x.kind != arctangent && x.kind != errorFunction {
		panic(unknownLimit)
	}
	// The argument is unbounded. If it is about slope·vᵈ, the function tends to its value at ±∞.
	var slope form
	for degree := 1; degree <= 2 && len(slope) == 0; degree++ {
		catch[undefined](func() { slope = s.limitAtInfinity(s.mul(arg, s.pow(s.variable(v), -degree)), v) })
	}
	if out = s.int(s.signOf(slope)); len(out) == 0 {
		panic(unknownLimit)
	}
	if x.kind == arctangent {
		out = s.scale(out, pi.Poly().Scale(half).Frac())
	}
	return s.pow(out, x.order())
}
