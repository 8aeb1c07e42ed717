package normalize

import (
	"slices"

	"example.org/verify/exprtree"
)

// exchange rewrites a linear operator so that the finite sums in its body stand outside it.
func exchange(operator *exprtree.Expr) (*exprtree.Expr, bool) {
	hasSum := func(e *exprtree.Expr) bool { return e.Has(exprtree.Sum) }
	around := func(body *exprtree.Expr) *exprtree.Expr {
		return operator.With(append([]*exprtree.Expr{body}, operator.Args()[1:]...)...)
	}
	moved := false
	var push func(e *exprtree.Expr, rest []*exprtree.Expr) *exprtree.Expr
	push = func(e *exprtree.Expr, rest []*exprtree.Expr) *exprtree.Expr {
		switch op := e.Op(); {
		case !hasSum(e):
		case op == exprtree.Add || op == exprtree.Neg:
			return e.Map(func(term *exprtree.Expr) *exprtree.Expr { return push(term, rest) })
		case op == exprtree.Div && hasSum(e.Arg(0)):
			return push(e.Arg(0), append(slices.Clip(rest), e.With(exprtree.Int(1), e.Arg(1))))
		case op == exprtree.Mul:
			i := slices.IndexFunc(e.Args(), hasSum)
			return push(e.Arg(i), slices.Concat(rest, e.Args()[:i], e.Args()[i+1:]))
		case op == exprtree.Sum && !slices.ContainsFunc(e.Args()[1:], func(b *exprtree.Expr) bool {
			return b.Uses(operator.Name()) || b.Has(exprtree.Infinity)
		}):
			moved = true
			index := exprtree.Fresh(e.Name(), append(slices.Clip(rest), operator)...)
			summand := e.Arg(0).Subst(map[string]*exprtree.Expr{e.Name(): exprtree.Sym(index)})
			return exprtree.Named(exprtree.Sum, index, around(exprtree.Join(exprtree.Mul, append(slices.Clip(rest), summand)...)), e.Arg(1), e.Arg(2))
		}
		return around(exprtree.Join(exprtree.Mul, append(slices.Clip(rest), e)...))
	}
	out := push(operator.Arg(0), nil)
	return out, moved
}
