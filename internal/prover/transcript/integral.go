package transcript

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// byAntiderivative is ofRange for the fundamental theorem. How the antiderivative was found is no part of the proof.
func (w *writer) byAntiderivative(r scope.Record) (proof.Rule, support, bool) {
	check := slices.IndexFunc(r.Parts, is[scope.DerivativeOf])
	if check < 0 { // the integrand is 0
		return proof.Algebra, support{}, false
	}
	primitive, over := r.Parts[check].Of.(scope.DerivativeOf), r.Of.(scope.Range)
	tookLimit := func(end scope.Point) bool {
		hasValue := false
		return end.Infinite || signal.Try(func() { _, hasValue = r.In.ValueAt(primitive.Form, primitive.V, end.At) }) != nil || !hasValue
	}
	if tookLimit(over.Lo) || tookLimit(over.Hi) {
		return proof.ImproperIntegral, w.records(r.Parts[check:]), true
	}
	return proof.FundamentalTheorem, w.record(r.Parts[check]), true
}

// ofIntegral is ofRange for a whole integrand. Unless the parts that were recorded add up to its integral, a formula gave the rest.
func (w *writer) ofIntegral(r scope.Record) (proof.Rule, support, bool) {
	parts := those(r.Parts, func(p scope.Record) bool { return p.Rule == proof.Termwise || p.Rule == proof.FundamentalTheorem })
	switch {
	case !w.addsUp(parts, r.Result):
		return proof.IntegralFormula, w.records(r.Parts), true
	case len(parts) == 1 && parts[0].Of != nil:
		return w.byAntiderivative(parts[0])
	}
	if check, ok := w.checkWhole(r); ok {
		return proof.FundamentalTheorem, w.record(check), true
	}
	return proof.Termwise, w.records(r.Parts), true
}

// checkWhole checks the result of an integral that was taken term by term, which makes those terms a mere search.
// If the upper end is a variable that stands nowhere else, the result has the integrand for its derivative, and is 0 at the lower end.
func (w *writer) checkWhole(r scope.Record) (check scope.Record, ok bool) {
	over := r.Of.(scope.Range)
	end, isVariable := w.variable(over.Hi.At)
	if !isVariable || w.IsInteger(end) || end == form.Pi || over.Lo.Infinite || over.Body.Has(end) || over.Lo.At.Has(end) || !isEntire(r.In, r.Result, end) {
		return check, false
	}
	var primitive form.Form
	ok = signal.Try(func() {
		primitive = r.In.At(r.Result, end, w.Variable(over.V))
		r.In.CheckDerivative(primitive, over.Body, over.V)
		if !r.In.IsZero(r.In.At(primitive, over.V, over.Lo.At)) {
			panic(scope.FailedCheck)
		}
	}) == nil
	return scope.Record{Rule: proof.Derivative, In: r.In, Of: scope.DerivativeOf{Form: primitive, V: over.V}, Result: over.Body}, ok
}

// isEntire reports whether f holds x only in polynomials, whole powers, exponentials and finite sums, so that it is continuous on any range.
func isEntire(s *scope.Scope, f form.Form, x poly.Var) bool {
	hasPole := func(c poly.Frac) bool {
		return slices.ContainsFunc(c.Den(), func(d poly.Factor) bool { return d.Base.Degree(x) > 0 })
	}
	isSingular := func(y form.Factor) bool {
		switch n, isPoly := y.Exp.Poly(); {
		case !y.Has(x):
			return false
		case y.Kind == form.Exponential:
			return hasPole(y.Exp) || !isEntire(s, y.Args[0], x)
		case y.Kind == form.Power:
			return !isPoly || !s.AllInteger(n) || !s.ConstantPart(y.Exp).IsZero() || !s.KnownNonnegative(n) || !isEntire(s, y.Args[0], x)
		case y.Kind == form.Generator && len(y.Args) > 0:
			end, _ := y.Args[0].Poly()
			return y.Order() < 0 || !s.KnownNonnegative(form.Plus(end, 1)) || !isEntire(s.Assuming(y.Bound.Poly()), y.Body, x)
		}
		return true
	}
	return !slices.ContainsFunc(f, func(t form.Term) bool { return hasPole(t.Coef) || slices.ContainsFunc(t.Mono.Factors, isSingular) })
}
