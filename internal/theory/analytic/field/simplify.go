package field

import "example.org/verify/exprtree"

// Simplify returns the left side as a formula in the field's generators, or nil. It puts questions only if there is an Implies.
func Simplify(p Problem) *exprtree.Expr { return rewritten(p, false) }

func rewritten(p Problem, expands bool) (out node) {
	answer(p, p.Implies != nil, expands, func(f *field) bool {
		out = f.tree(f.cancelled(f.eval(p.Left, nil)))
		return true
	})
	return out
}
