package series

import (
	"slices"

	"example.org/verify/poly"
)

// A limit is not continuous in its parameters: a·x/(a·x + 1) tends to 1, but not at
// a = 0. So wherever a limit divides by a value, it asks whether that is 0.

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
		u, failed := catch[unable](func() {
			s.beside(x, infinity(1), func(in *scope) {
				out = in.limitAtInfinity(in.quietly(func() form { return body(in, in.poly(x.Poly().Scale(poly.Int(near.side)))) }), x)
			})
		})
		if failed && (integer || u != unknownLimit) {
			panic(u)
		} else if failed { // in 1/x, l'Hôpital's rule may find it
			return s.limitOf(func(in *scope, y form) form { return body(in, in.pow(y, -1)) }, place{side: near.side}, false)
		}
		return out
	}
	s.beside(x, near, func(in *scope) {
		out = in.settleSteps(in.quietly(func() form { return body(in, in.variable(x)) }), func(f factor) bool { return f.has(x) })
	})
	for _, divisor := range s.divisorsIn(out, x) {
		if value, ok := s.continuous(divisor, x, near.at); ok {
			s.isNonzero(value)
		}
	}
	return s.limit(out, x, near)
}

// divisorsIn returns what f, or an argument in it, divides by and depends on x.
func (s *scope) divisorsIn(f form, x poly.Var) (out []form) {
	poles := func(c poly.Frac) {
		for _, d := range c.Den() {
			if d.Base.Degree(x) > 0 {
				out = append(out, s.poly(d.Base))
			}
		}
	}
	for _, t := range f {
		poles(t.coef)
	}
	for g := range f.factors() {
		if poles(g.exp); !g.atom.has(x) {
			continue
		}
		for _, arg := range g.args {
			out = append(append(out, s.divisorsIn(arg, x)...), s.fixedDivisors(arg, x)...)
		}
		if g.kind == reciprocal || g.kind == power {
			out = append(out, g.args[0])
		} else if g.kind > power && g.order() < 0 {
			out = append(out, s.normal(g.atom, whole(1)))
		}
	}
	return out
}

// fixedDivisors returns the denominators in an argument that are free of x. The
// normal form may have brought them in: it writes a/(a + e⁻ˣ) as 1/(1 + e⁻ˣ/a).
func (s *scope) fixedDivisors(arg form, x poly.Var) (out []form) {
	for _, t := range arg {
		for _, d := range t.coef.Den() {
			if d.Base.Degree(x) == 0 {
				out = append(out, s.poly(d.Base))
			}
		}
	}
	return out
}

// isNonzero splits the scope on the values of the reals, too, at which f is 0.
func (s *scope) isNonzero(f form) bool {
	if f.holds(unknown) {
		s.provided("no denominator is 0")
		return !s.vanishes(f)
	}
	return s.signOf(s.realPart(f)) != 0 || s.signOf(s.imaginaryPart(f)) != 0
}

// keepsDegree asks whether a denominator of c loses its leading term in v.
func (s *scope) keepsDegree(c poly.Frac, v poly.Var) {
	for _, d := range c.Den() {
		if degree, lead := leading(d.Base.Frac(), v); degree > 0 && !s.isNonzero(s.frac(lead)) {
			panic(unknownLimit)
		}
	}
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
		case s.isNonzero(bottom):
			return s.mul(top, s.inverse(bottom)), true
		case !s.vanishes(bottom):
			panic(unknownLimit)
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
			s.keepsDegree(t.coef, v)
			g.trend = s.signOf(s.frac(g.degree))
		}
		switch {
		case g.trend < 0 && !g.divergent, g.trend == 0 && g.logs < 0:
		case g.trend < 0 || len(g.constant) == 0 && (g.trend > 0 || g.logs > 0 || g.divergent):
			panic(unknownLimit)
		case len(g.constant) == 0:
		case g.trend > 0 || g.oscillates || g.logs > 1 || g.logs == 1 && g.slow || g.divergent:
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
