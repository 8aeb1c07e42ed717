package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
)

// A Slope returns the derivative of a formula in a symbol, or false. Where there is none, any slope will do.
type Slope func(e *exprtree.Expr, x string) (*exprtree.Expr, bool)

// tangent returns a formula whose expectation is e, where e is a function g of the means m of some variables.
//
// Whatever c is, g(m) + c·(X − m) has the expectation g(m). With c = g′(m) it is the tangent, which
// lies below a convex g. So Jensen's inequality becomes one between the values at each outcome.
func (r *reducer) tangent(e node) node {
	var variables []node
	for part := range e.All() {
		if s, _ := function.StatisticOf(part); s == function.Expectation && len(part.Args()) == 1 && part.Arg(0).Op() == exprtree.Symbol {
			if x := part.Arg(0); r.isVariable(x) && !slices.ContainsFunc(variables, x.Same) {
				variables = append(variables, x)
			}
		}
	}
	means := mapped(variables, func(x node) node { return r.reduce(function.Expectation.Of(x)) })
	g := r.reduce(e)
	if len(variables) == 0 || r.isRandom(g) || len(r.binders) > 0 {
		giveUp("a side is not linear in expectations")
	}
	terms := []node{g}
	for i, x := range variables {
		at := exprtree.Sym(place(0))
		c, ok := r.slope(r.reduce(build.Replaced(e, function.Expectation.Of(x), at)), at.Name())
		if !ok {
			giveUp("a side has no derivative in the mean of %v", x)
		}
		terms = append(terms, mul(build.At(c, at.Name(), means[i]), sub(x, means[i])))
		r.boundMean(x, means[i])
	}
	return add(terms...)
}
