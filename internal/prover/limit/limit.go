package limit

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/poly"
)

// A limit is not continuous in its parameters: a·x/(a·x + 1) tends to 1, but not at
// a = 0. So wherever a limit divides by a value, it asks whether that is 0.

var (
	Diverges     = signal.Undefined{Why: "a limit, integral or series diverges"}
	unknownLimit = signal.Unable{Why: "a limit cannot be found"}
)

// Of returns the limit of a body at a place. Side 0 of a point means both sides, as far as the body is defined on them.
func Of(s *scope.Scope, body scope.Body, near scope.Point, integer bool) (out form.Form) {
	s.Use("limits")
	if near.Side == 0 {
		var values []form.Form
		for _, side := range []int{1, -1} {
			u, failed := signal.Catch[signal.Undefined](func() { values = append(values, Of(s, body, scope.Point{At: near.At, Side: side}, false)) })
			if failed && (!u.ByConvention || side < 0 && len(values) == 0) {
				panic(u)
			}
		}
		if !s.IsZero(s.Sub(values[0], values[len(values)-1])) {
			panic(signal.Unable{Why: "the limits from the two sides may differ"})
		}
		return values[0]
	}
	x := s.Fresh("x", integer)
	if near.Infinite {
		u, failed := signal.Catch[signal.Unable](func() {
			s.Near(x, scope.Infinity(1), func(in *scope.Scope) {
				out = AtInfinity(in, in.AsRule(func() form.Form { return body(in, in.Poly(x.Poly().Scale(poly.Int(near.Side)))) }), x)
			})
		})
		if failed && (integer || u != unknownLimit) {
			panic(u)
		} else if failed { // in 1/x, l'Hôpital's rule may find it
			return Of(s, func(in *scope.Scope, y form.Form) form.Form { return body(in, in.Pow(y, -1)) }, scope.Point{Side: near.Side}, false)
		}
		return out
	}
	s.Near(x, near, func(in *scope.Scope) {
		out = in.ResolveSteps(in.AsRule(func() form.Form { return body(in, in.Variable(x)) }), func(f form.Factor) bool { return f.Has(x) })
	})
	for _, divisor := range divisorsIn(s, out, x) {
		if value, ok := s.ValueAt(divisor, x, near.At); ok {
			s.IsNonzero(value)
		}
	}
	return OfForm(s, out, x, near)
}

// divisorsIn returns what f, or an argument in it, divides by and depends on x.
func divisorsIn(s *scope.Scope, f form.Form, x poly.Var) (out []form.Form) {
	poles := func(c poly.Frac) {
		for _, d := range c.Den() {
			if d.Base.Degree(x) > 0 {
				out = append(out, s.Poly(d.Base))
			}
		}
	}
	for _, t := range f {
		poles(t.Coef)
	}
	for g := range f.Factors() {
		if poles(g.Exp); !g.Atom.Has(x) {
			continue
		}
		for _, arg := range g.Args {
			out = append(append(out, divisorsIn(s, arg, x)...), fixedDivisors(s, arg, x)...)
		}
		if g.Kind == form.Reciprocal || g.Kind == form.Power {
			out = append(out, g.Args[0])
		} else if g.Kind.HasWholeExponent() && g.Order() < 0 {
			out = append(out, s.Normal(g.Atom, form.Integer(1)))
		}
	}
	return out
}

// fixedDivisors returns the denominators in an argument that are free of x. The
// normal form may have brought them in: it writes a/(a + e⁻ˣ) as 1/(1 + e⁻ˣ/a).
func fixedDivisors(s *scope.Scope, arg form.Form, x poly.Var) (out []form.Form) {
	for _, t := range arg {
		for _, d := range t.Coef.Den() {
			if d.Base.Degree(x) == 0 {
				out = append(out, s.Poly(d.Base))
			}
		}
	}
	return out
}

// keepsDegree asks whether a denominator of c loses its leading term in v.
func keepsDegree(s *scope.Scope, c poly.Frac, v poly.Var) {
	for _, d := range c.Den() {
		if degree, lead := form.Leading(d.Base.Frac(), v); degree > 0 && !s.IsNonzero(s.Frac(lead)) {
			panic(unknownLimit)
		}
	}
}

// Between returns F(hi) − F(lo). Where F has no value at an end, it takes the limit from inside.
func Between(s *scope.Scope, body scope.Body, lo, hi scope.Point) form.Form {
	value := func(end, other scope.Point) (out form.Form) {
		if !end.Infinite {
			if _, failed := signal.Catch[signal.Undefined](func() { out = body(s, end.At) }); !failed {
				return out
			}
			end.Side = s.Compare(other, end)
		}
		return Of(s, body, end, false)
	}
	return s.Sub(value(hi, lo), value(lo, hi))
}

// OfForm returns that of a form. It tries the value, then l'Hôpital's rule, then x = point ± 1/y for a large y.
func OfForm(s *scope.Scope, f form.Form, x poly.Var, near scope.Point) (out form.Form) {
	if !f.Has(x) {
		return f
	}
	if !near.Infinite {
		if value, ok := s.ValueAt(f, x, near.At); ok {
			return value
		}
		if value, ok := hopital(s, f, x, near.At); ok {
			return value
		}
		if near.Side == 0 {
			panic(signal.Undefined{Why: "it is taken at a point where it is singular", ByConvention: true})
		}
	}
	y := s.Fresh("y", false)
	value := s.Poly(y.Poly().Scale(poly.Int(near.Side)))
	if !near.Infinite {
		value = s.Add(near.At, s.Pow(value, -1))
	}
	s.Near(y, scope.Infinity(1), func(in *scope.Scope) { out = AtInfinity(in, in.At(f, x, value), y) })
	return out
}

// hopital finds the limit of a quotient of functions that are smooth at the point.
func hopital(s *scope.Scope, f form.Form, x poly.Var, point form.Form) (form.Form, bool) {
	const maxDerivatives = 12
	num, den := s.Clear(f)
	for i := 0; i < len(num); i++ {
		poles := s.Int(1)
		for _, d := range num[i].Coef.Den() {
			if d.Base.Degree(x) > 0 {
				poles = s.Scale(poles, s.Raised(d.Base.Frac(), d.Exp))
			}
		}
		for _, g := range num[i].Mono.Factors {
			if g.Kind.HasWholeExponent() && g.Has(x) && g.Order() < 0 {
				poles = s.Mul(poles, s.Normal(g.Atom, g.Exp.Neg()))
			}
		}
		if poles.Has(x) {
			num, den, i = s.Mul(num, poles), s.Mul(den, poles), -1
		}
	}
	for range maxDerivatives {
		top, ok := s.ValueAt(num, x, point)
		bottom, okToo := s.ValueAt(den, x, point)
		switch {
		case !ok || !okToo:
			return nil, false
		case s.IsNonzero(bottom):
			return s.Mul(top, s.Inverse(bottom)), true
		case !s.Vanishes(bottom):
			panic(unknownLimit)
		case !s.Vanishes(top) && len(top) == 1 && !top.Contains(form.Unknown):
			panic(Diverges)
		case !s.Vanishes(top):
			return nil, false
		}
		num, den = s.Derivative(num, x), s.Derivative(den, x)
	}
	return nil, false
}

// AtInfinity returns the limit of f as v, which is large in this scope, grows.
func AtInfinity(s *scope.Scope, f form.Form, v poly.Var) form.Form {
	f = s.ResolveSteps(f, func(x form.Factor) bool { return x.Has(v) })
	var out, logs form.Form
	var unbounded []growth
	for _, t := range f {
		if value, ok := sum.Termwise(s, t, v, func(in *scope.Scope, g form.Form) form.Form { return AtInfinity(in, g, v) }); ok {
			out = s.Add(out, value)
			continue
		}
		if _, ok := t.Mono.Find(func(x form.Factor) bool { return x.Kind == form.Impulse && x.Has(v) }); ok {
			continue
		}
		g := growthOf(s, t, v)
		if g.trend == 0 {
			keepsDegree(s, t.Coef, v)
			g.trend = s.SignOf(s.Frac(g.degree))
		}
		switch {
		case g.trend < 0 && !g.divergent, g.trend == 0 && g.logs < 0:
		case g.trend < 0 || len(g.constant) == 0 && (g.trend > 0 || g.logs > 0 || g.divergent):
			panic(unknownLimit)
		case len(g.constant) == 0:
		case g.trend > 0 || g.oscillates || g.logs > 1 || g.logs == 1 && g.slow || g.divergent:
			unbounded = append(unbounded, g)
		case g.logs == 1: // c·log(a·vᵈ) = c·d·(log v + log(a)/d)
			logs, out = s.Add(logs, g.constant), s.Add(out, s.Mul(g.constant, g.logShift))
		default:
			out = s.Add(out, g.constant)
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
	panic(Diverges)
}
