package laplace

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/integral"
	"example.org/verify/internal/prover/scope"
)

// Transform returns ∫ e^(−at·t)·body(t) dt from 0⁻ to ∞.
func Transform(s *scope.Scope, at form.Form, body scope.Body) form.Form {
	return integral.Definite(s, func(in *scope.Scope, t form.Form) form.Form { return in.Mul(body(in, t), in.Exp(in.Mul(at, t).Neg())) },
		integral.Endpoint{Edge: 1}, integral.EndAt(scope.Infinity(1)))
}
