package series

import (
	"slices"

	"example.org/verify/poly"
)

var (
	diverges     = undefined{why: "a limit, integral or series diverges"}
	unknownLimit = unable{"a limit cannot be found"}
)

// limitOf returns the limit of a body at a place. Side 0 of a point means both sides, as far as the body is defined on them.
func (s *scope) limitOf(body function, near place, integer bool) (out form) {
	s.use("limits")
	if near.side == 0 {
		var values []form
		for _, side := range []int{1, -1} {
			u, failed := catch[undefined](func() { values = append(values, s.limitOf(body, place{at: near.at, side: side}, false)) })
			if failed && (!u.mild || side < 0 && len(values) == 0) {
				panic(u)
			}
		}
		if !s.isZero(s.sub(values[0], values[len(values)-1])) {
			panic(unable{"the limits from the two sides may differ"})
		}
		return values[0]
	}
	x := s.fresh("x", integer)
	if near.infinite {
		s.beside(x, infinity(1), func(in *scope) {
			out = in.limitAtInfinity(in.quietly(func() form { return body(in, in.poly(x.Poly().Scale(poly.Int(near.side)))) }), x)
		})
		return out
	}
	s.beside(x, near, func(in *scope) {
		out = in.settleSteps(in.quietly(func() form { return body(in, in.variable(x)) }), func(f factor) bool { return f.has(x) })
	})
	return s.limit(out, x, near)
}

// between returns F(hi) − F(lo). Where F has no value at an end, it takes the limit from inside.
func (s *scope) between(body function, lo, hi place) form {
	value := func(end, other place) (out form) {
		if !end.infinite {
			if _, failed := catch[undefined](func() { out = body(s, end.at) }); !failed {
				return out
			}
			end.side = s.compare(other, end)
		}
		return s.limitOf(body, end, false)
	}
	return s.sub(value(hi, lo), value(lo, hi))
}

// compare returns the sign of a − b.
func (s *scope) compare(a, b place) int {
	switch {
	case a.infinite && b.infinite:
		return (a.side - b.side) / 2
	case a.infinite:
		return a.side
	case b.infinite:
		return -b.side
	}
	return s.signOf(s.real(s.sub(a.at, b.at)))
}

// continuous returns f at a point, or false if it has no value there.
func (s *scope) continuous(f form, x poly.Var, point form) (out form, ok bool) {
	_, failed := catch[undefined](func() { out = s.subst(f, binding{x, point}) })
	return out, !failed
}

// limit returns that of a form. It tries the value, then l'Hôpital's rule, then x = point ± 1/y for a large y.
func (s *scope) limit(f form, x poly.Var, near place) (out form) {
	if !f.has(x) {
		return f
	}
	if !near.infinite {
		if value, ok := s.continuous(f, x, near.at); ok {
			return value
		}
		if value, ok := s.hopital(f, x, near.at); ok {
			return value
		}
		if near.side == 0 {
			panic(undefined{why: "it is taken at a point where it is singular", mild: true})
		}
	}
	y := s.fresh("y", false)
	value := s.poly(y.Poly().Scale(poly.Int(near.side)))
	if !near.infinite {
		value = s.add(near.at, s.pow(value, -1))
	}
	s.beside(y, infinity(1), func(in *scope) { out = in.limitAtInfinity(in.at(f, x, value), y) })
	return out
}

// hopital finds the limit of a quotient of functions that are smooth at the point.
func (s *scope) hopital(f form, x poly.Var, point form) (form, bool) {
	const maxDerivatives = 12
	num, den := s.clear(f)
	for i := 0; i < len(num); i++ {
		poles := s.int(1)
		for _, d := range num[i].coef.Den() {
			if d.Base.Degree(x) > 0 {
				poles = s.scale(poles, s.raised(d.Base.Frac(), d.Exp))
			}
		}
		for _, g := range num[i].mono.factors {
			if g.kind > power && g.has(x) && g.order() < 0 {
				poles = s.mul(poles, s.normal(g.atom, g.exp.Neg()))
			}
		}
		if poles.has(x) {
			num, den, i = s.mul(num, poles), s.mul(den, poles), -1
		}
	}
	for range maxDerivatives {
		top, ok := s.continuous(num, x, point)
		bottom, okToo := s.continuous(den, x, point)
		switch {
		case !ok || !okToo:
			return nil, false
		case !s.vanishes(bottom):
			return s.mul(top, s.inverse(bottom)), true
		case !s.vanishes(top) && len(top) == 1 && !top.holds(unknown):
			panic(diverges)
		case !s.vanishes(top):
			return nil, false
		}
		num, den = s.derivative(num, x), s.derivative(den, x)
	}
	return nil, false
}

// limitAtInfinity returns the limit of f as v, which is large in this scope, grows.
func (s *scope) limitAtInfinity(f form, v poly.Var) form {
	f = s.settleSteps(f, func(x factor) bool { return x.has(v) })
	var out, logs form
	var unbounded []growth
	for _, t := range f {
		if value, ok := s.outside(t, v, func(in *scope, g form) form { return in.limitAtInfinity(g, v) }); ok {
			out = s.add(out, value)
			continue
		}
		if _, ok := t.mono.find(func(x factor) bool { return x.kind == impulse && x.has(v) }); ok {
			continue
		}
		g := s.growthOf(t, v)
		if g.trend == 0 {
			g.trend = s.signOf(s.frac(g.degree))
		}
		switch {
		case g.trend < 0 && !g.divergent, g.trend == 0 && g.logs < 0:
		case g.trend < 0 || len(g.constant) == 0 && (g.trend > 0 || g.logs > 0 || g.divergent):
			panic(unknownLimit)
		case len(g.constant) == 0:
		case g.trend > 0 || g.oscillates || g.logs > 1 || g.divergent:
			unbounded = append(unbounded, g)
		case g.logs == 1: // c·log(a·vᵈ) = c·d·(log v + log(a)/d)
			logs, out = s.add(logs, g.constant), s.add(out, s.mul(g.constant, g.logShift))
		default:
			out = s.add(out, g.constant)
		}
	}
	if len(logs) > 0 {
		unbounded = append(unbounded, growth{pure: true})
	}
	if len(unbounded) == 0 {
		return out
	}
	if len(unbounded) > 1 && slices.ContainsFunc(unbounded, func(g growth) bool { return !g.pure }) {
		panic(unknownLimit)
	}
	panic(diverges)
}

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
	if g.unknown && g.trend < 0 {
		s.provided("each unknown function grows more slowly than the exponential that damps it")
	} else if g.unknown && (len(g.exponent[1]) > 0 || s.transforming) {
		panic(undefined{why: "the growth of an unknown function is not known", mild: true})
	} else if g.unknown {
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
		g.divergent, g.pure = g.divergent || !converges, g.pure && !converges && s.growsFast(x.atom)
	case x.kind == unknown || x.kind == primitive && x.body.holds(unknown):
		g.unknown = true
	default:
		g.constant, g.pure = s.mul(g.constant, s.factorLimit(x, v)), false
	}
}

// growsFast reports whether the terms of a generator have a ratio other than 1 in the limit.
// Sums such as the harmonic one grow too slowly to be told apart by their terms.
func (s *scope) growsFast(a *atom) bool {
	z, _, ok := s.termRatio(a)
	return ok && len(s.sub(z, s.int(1))) > 0
}

// growPower multiplies g by p^e, for e = e₁·v + e₀. With p = a·vᵈ·(1 + b/v + …) that is (a·vᵈ)^e·exp(e₁·b)·(1 + o(1)).
func (s *scope) growPower(g *growth, p poly.Poly, e poly.Frac, v poly.Var) {
	exps, poles := s.apart(e, v)
	if len(exps) > 2 {
		panic(unknownLimit)
	}
	exps = append(exps, poly.Frac{}, poly.Frac{})
	coefs := p.Coeffs(v)
	d := len(coefs) - 1
	lead := s.poly(coefs[d])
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
	if x.kind == exponential {
		arg = s.scale(arg, x.exp)
	}
	_, failed := catch[undefined](func() {
		switch limit := s.limitAtInfinity(arg, v); x.kind {
		case exponential:
			out = s.exp(limit)
		case power:
			if len(limit) == 0 || x.exp.Has(v) && len(s.sub(limit, s.int(1))) == 0 {
				panic(unknownLimit)
			}
			out = s.raise(limit, s.limitAtInfinity(s.frac(x.exp), v))
		default:
			out = s.raise(s.rebuild(x.atom, []form{limit}, nil), s.frac(x.exp))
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
