package normalize

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/integral"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/sum"
	"example.org/verify/poly"
)

// roundsItsVariable reports whether the body of a binder has a floor, or its like, of the bound variable.
func roundsItsVariable(e *exprtree.Expr) bool {
	for n := range e.Arg(0).All() {
		if function.Rounds(n) && n.Uses(e.Name()) {
			return true
		}
	}
	return false
}

// byUnitIntervals integrates over a range of unbounded length between integers, as Σ_k ∫₀¹ f(k + u) du.
// It returns false for any other range.
//
// Towards ∞ the series gives the integral only if a part of one interval adds nothing in the limit.
// By the Cauchy–Schwarz inequality that follows from ∫₀¹ f(k + u)² du → 0.
func byUnitIntervals(s *scope.Scope, body scope.Body, lo, hi scope.Point) (form.Form, bool) {
	first, startsWhole := s.EvidentInteger(lo.At)
	last, endsWhole := s.EvidentInteger(hi.At)
	_, fixed := last.Sub(first).Constant()
	if lo.Infinite || !startsWhole || hi.Side < 0 || !hi.Infinite && (!endsWhole || fixed || !s.Nonnegative(last.Sub(first))) {
		return nil, false
	}
	unit := func(in *scope.Scope, k form.Form, power int) form.Form {
		return integral.Definite(in, func(inner *scope.Scope, u form.Form) form.Form {
			value := body(inner, inner.Add(k, u))
			if power > 1 {
				return inner.Pow(inner.Real(value), power)
			}
			return value
		}, integral.EndAt(scope.Point{}), integral.EndAt(scope.Point{At: in.Int(1)}))
	}
	term := func(in *scope.Scope, k poly.Poly) form.Form { return unit(in, in.Poly(k), 1) }
	if !hi.Infinite {
		return sum.Finite(s, "k", first, form.Plus(last, -1), term), true
	}
	total := limit.Series(s, "k", first, term)
	var rest form.Form
	squared := func(in *scope.Scope, k form.Form) form.Form { return unit(in, k, 2) }
	if scope.Attempt(func() { rest = limit.Of(s, squared, hi, true) }) != nil || len(rest) > 0 {
		panic(signal.Unable{Why: "it is not known whether an integral with a floor converges"})
	}
	return total, true
}
