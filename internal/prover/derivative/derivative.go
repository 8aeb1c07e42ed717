// Package derivative takes the derivative of a formula at a point, to a fixed or a symbolic order.
package derivative

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// Of returns a derivative at a point.
func Of(s *scope.Scope, body scope.Body, order poly.Poly, point form.Form) (out form.Form) {
	s.Use("differentiation")
	value := body(s, point) // a function has no derivative where it is undefined
	if order.IsZero() {
		return value
	}
	u, failed := signal.Catch[signal.Undefined](func() { out = byRules(s, body, order, point) })
	switch {
	case !failed:
		return out
	case u == scope.AtCorner:
		return byDefinition(s, body, order, point)
	}
	panic(u)
}

// byRules differentiates a body that has one form around the point. The variable is
// a fresh one that is near the point, since the point may be a number or another symbol.
func byRules(s *scope.Scope, body scope.Body, order poly.Poly, point form.Form) (out form.Form) {
	x := s.Fresh("x", false)
	s.Near(x, scope.Point{At: point}, func(in *scope.Scope) {
		f := in.AsRule(func() form.Form { return body(in, in.Variable(x)) })
		out = scope.Defined(func() form.Form {
			count, fixed := order.Constant()
			if !fixed {
				return in.MapTerms(f, func(t form.Term) form.Form { return leibniz(in, t, x, order) })
			}
			for n := form.Exponent(count); n > 0 && len(f) > 0; n-- {
				f = in.Derivative(f, x)
			}
			return f
		})
	})
	return limit.OfForm(s, out, x, scope.Point{At: point})
}

// byDefinition takes the limit of the difference quotient from each side. A function that
// changes its form at a point may still have a derivative there, as x·|x| has at 0.
func byDefinition(s *scope.Scope, body scope.Body, order poly.Poly, point form.Form) form.Form {
	if _, fixed := order.Constant(); !fixed {
		panic(signal.Unable{Why: "a derivative of symbolic order is taken at a corner"})
	}
	defer s.Nest()()
	lower := func(in *scope.Scope, x form.Form) form.Form { return Of(in, body, form.Plus(order, -1), x) }
	value := lower(s, point)
	for _, side := range oneSided(s, lower, point) {
		if s.IsNonzero(s.Sub(side, value)) {
			panic(noDerivative)
		}
	}
	slopes := oneSided(s, func(in *scope.Scope, x form.Form) form.Form {
		return in.Mul(in.Sub(lower(in, x), value), in.Inverse(in.Sub(x, point)))
	}, point)
	if s.IsNonzero(s.Sub(slopes[0], slopes[1])) {
		panic(noDerivative)
	}
	return slopes[0]
}

// oneSided returns the limits of a body from each side. If either has none, there is no derivative.
func oneSided(s *scope.Scope, body scope.Body, point form.Form) (limits [2]form.Form) {
	var failure signal.Signal
	for i, side := range []int{-1, 1} {
		switch sig := scope.Attempt(func() { limits[i] = limit.Of(s, body, scope.Point{At: point, Side: side}, false) }).(type) {
		case signal.Unable:
			failure = sig
		case signal.Undefined:
			if sig == scope.AtCorner { // of an outer derivative
				panic(sig)
			}
			panic(noDerivative)
		}
	}
	if failure != nil {
		panic(failure)
	}
	return limits
}

var noDerivative = signal.Undefined{Why: "it is differentiated at a corner, a jump or the end of its domain", ByConvention: true}
