package normalize

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
)

// Side is Value for a side of a claim, which is a step of its proof.
func Side(s *scope.Scope, e *exprtree.Expr, env *Environment) form.Form {
	return recorded(s, e, env, Value)
}

// recorded evaluates e, and records that. Which rule it took is read off the records under it.
func recorded(s *scope.Scope, e *exprtree.Expr, env *Environment, evaluate func(*scope.Scope, *exprtree.Expr, *Environment) form.Form) form.Form {
	if !s.Recording {
		return evaluate(s, e, env)
	}
	return s.Record(proof.Algebra, scope.Written{Tree: e, Value: env.Lookup}, func() form.Form { return evaluate(s, e, env) })
}
