package sum

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// UpperGamma returns Γ(n, x) = (n−1)!·e⁻ˣ·Σ_{k<n} xᵏ/k!, for an integer n ≥ 1.
func UpperGamma(s *scope.Scope, order, x form.Form) form.Form {
	n, ok := s.Integer(order)
	if !ok || !s.Nonnegative(form.Plus(n, -1)) {
		panic(signal.Unable{Why: "the order of an incomplete gamma function is not a positive integer"})
	}
	s.Use("incomplete gamma functions written as finite sums")
	return s.Record(proof.IncompleteGamma, scope.Call{Op: exprtree.GammaUpper, Args: []form.Form{order, x}}, func() form.Form {
		head := Finite(s, "k", poly.Poly{}, form.Plus(n, -1), func(in *scope.Scope, k poly.Poly) form.Form {
			return in.Mul(in.Raise(x, in.Poly(k)), in.OverFactorial(in.Poly(k)))
		})
		return s.Mul(s.FactorialOf(s.Poly(form.Plus(n, -1))), s.Exp(x.Neg()), head)
	})
}
