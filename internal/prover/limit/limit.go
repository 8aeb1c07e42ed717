// Package limit takes limits, and sums infinite series as limits.
package limit

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// A limit is not continuous in its parameters: a·x/(a·x + 1) tends to 1, but not at
// a = 0. So wherever a limit divides by a value, it asks whether that is 0.

var (
	// Diverges is raised only where that is so at every point of the scope.
	Diverges = signal.Undefined{Why: "a limit, integral or series diverges"}
	// UnknownGrowth leaves out the points where nothing damps an unknown function.
	UnknownGrowth = signal.Undefined{Why: "the growth of an unknown function is not known", ByConvention: true}
	unknownLimit  = signal.Unable{Why: "a limit cannot be found"}
)

// Of returns the limit of a body at a place. Side 0 of a point means both sides, as far as the body is defined on them.
func Of(s *scope.Scope, body scope.Body, near scope.Point, integer bool) (out form.Form) {
	s.Use("limits")
	if near.Side == 0 {
		var values []form.Form
		for _, side := range []int{1, -1} {
			u, failed := signal.Catch[signal.Undefined](func() { values = append(values, Of(s, body, scope.Point{At: near.At, Side: side}, false)) })
			if failed && (!u.ByConvention || u == scope.AtCorner || side < 0 && len(values) == 0) {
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
	if out.ContainsIn(form.Unknown, x) {
		s.Provided(sorts.SmoothUnknowns)
	}
	splitOnSingularities(s, out, x, near.At)
	return OfForm(s, out, x, near)
}

// splitOnSingularities makes a case of its own of each value of the parameters at which f is singular at the point.
// There the parameter is pinned, or tied by an equation, so that substitution meets the singularity.
func splitOnSingularities(s *scope.Scope, f form.Form, x poly.Var, point form.Form) {
	for _, divisor := range divisorsIn(s, f, x) {
		if value, ok := s.ValueAt(divisor, x, point); ok {
			s.IsNonzero(value)
		}
	}
	for g := range f.Subfactors() {
		switch {
		case !g.Atom.Has(x):
		case g.Kind == form.Factorial:
			if value, ok := s.ValueAt(g.Args[0], x, point); ok && s.IsGammaPole(value) {
				panic(unknownLimit)
			}
		case g.IsImproper() && !ConvergesUniformly(s, g.Atom, scope.Binding{V: x, Value: point}, 0):
			panic(signal.Unable{Why: "it is not known whether a limit may be taken under a series or an integral"})
		}
	}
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
// If F may jump, either could be meant, and so they must agree.
func Between(s *scope.Scope, body scope.Body, lo, hi scope.Point, mayJump bool) form.Form {
	value := func(end, other scope.Point) (out form.Form) {
		if end.Infinite {
			return Of(s, body, end, false)
		}
		_, undefined := signal.Catch[signal.Undefined](func() { out = body(s, end.At) })
		if !undefined && !mayJump {
			return out
		}
		end.Side = s.Compare(other, end)
		if undefined {
			return Of(s, body, end, false)
		}
		if end.Side != 0 && !s.IsZero(s.Sub(out, scope.Defined(func() form.Form { return Of(s, body, end, false) }))) {
			panic(signal.Unable{Why: "a function is evaluated between ends at which it jumps"})
		}
		return out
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
			panic(unknownLimit)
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
