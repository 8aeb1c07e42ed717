// Package limit takes limits, and sums infinite series as limits.
package limit

import (
	"example.org/verify/internal/proof"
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

// Of returns the limit of a body at a point. Side 0 means both sides, as far as the body is defined on them.
func Of(s *scope.Scope, body scope.Body, near scope.Point, integer bool) form.Form {
	s.Use("limits")
	s.Note(proof.Limit)
	switch {
	case near.Infinite:
		return towardsInfinity(s, body, near.Side, integer)
	case near.Side != 0:
		f, x := germ(s, body, near)
		return ofGerm(s, f, x, near)
	}
	var values []form.Form
	for _, near.Side = range []int{1, -1} {
		var f form.Form
		var x poly.Var
		u, failed := signal.Catch[signal.Undefined](func() { f, x = germ(s, body, near) })
		if !failed {
			values = append(values, ofGerm(s, f, x, near))
		} else if !isOutsideDomain(u) || near.Side < 0 && len(values) == 0 {
			panic(u)
		}
	}
	if !s.IsZero(s.Sub(values[0], values[len(values)-1])) {
		panic(signal.Unable{Why: "the limits from the two sides may differ"})
	}
	return values[0]
}

// isOutsideDomain reports whether a body lacks a value only as a root does on one side of 0.
func isOutsideDomain(u signal.Undefined) bool {
	return u.ByConvention && u != scope.AtCorner && u != UnknownGrowth
}

func towardsInfinity(s *scope.Scope, body scope.Body, sign int, integer bool) (out form.Form) {
	x := s.Fresh("x", integer)
	u, failed := signal.Catch[signal.Unable](func() {
		s.Near(x, scope.Infinity(1), func(in *scope.Scope) {
			out = AtInfinity(in, in.AsRule(func() form.Form { return body(in, in.Poly(x.Poly().Scale(poly.Int(sign)))) }), x)
		})
	})
	switch {
	case !failed:
		return out
	case integer || u != unknownLimit:
		panic(u)
	}
	// In 1/x, l'Hôpital's rule may find it.
	return Of(s, func(in *scope.Scope, y form.Form) form.Form { return body(in, in.Pow(y, -1)) }, scope.Point{Side: sign}, false)
}

// germ returns the form that a body has on one side of a point, in a new variable.
func germ(s *scope.Scope, body scope.Body, near scope.Point) (f form.Form, x poly.Var) {
	x = s.Fresh("x", false)
	s.Near(x, near, func(in *scope.Scope) {
		f = in.ResolveSteps(in.AsRule(func() form.Form { return body(in, in.Variable(x)) }), func(g form.Factor) bool { return g.Has(x) })
	})
	return f, x
}

func ofGerm(s *scope.Scope, f form.Form, x poly.Var, near scope.Point) form.Form {
	if f.ContainsIn(form.Unknown, x) {
		s.Provided(sorts.SmoothUnknowns)
	}
	return scope.Defined(func() form.Form {
		SplitOnSingularities(s, f, x, near.At)
		return OfForm(s, f, x, near)
	}, Diverges)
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
		found := false
		if _, open := scope.CatchSplit(x, func() {
			if out, found = s.ValueAt(f, x, near.At); !found {
				out, found = hopital(s, f, x, near.At)
			}
		}); found && !open {
			return out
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
