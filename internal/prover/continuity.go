package prover

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/region"
)

// continuousIn reports whether the sides have one form around each t > 0 at which they have a value. A transform does not see single
// points. An inverse transform is continuous wherever it has a value, so an unknown function stands for it.
func (c *comparison) continuousIn(t string) bool {
	if evidentlyContinuous(exprtree.Minus(c.left, c.right), t) {
		return true
	}
	var abstract func(e node) node
	abstract = func(e node) node {
		if e.Op() == exprtree.InverseLaplace && e.Arg(1).Same(exprtree.Sym(t)) && !e.Arg(0).Uses(t) {
			return exprtree.Named(exprtree.Apply, e.String(), e.Arg(1))
		}
		return e.Map(abstract)
	}
	left, right := abstract(c.left), abstract(c.right)
	domain := proverOf(c.Problem)
	domain.Conditions = append(slices.Clip(c.Conditions), isPositive(t))
	p := domain.problem(c.Ctx, left, right)
	leaves, _ := p.Survey(p.Whole, func(g region.Region, env *normalize.Environment) {
		normalize.Value(g.Scope, left, env)
		normalize.Value(g.Scope, right, env)
	})
	v := p.Environment(p.Whole.Values).Lookup(t).Vars()[0]
	return !slices.ContainsFunc(leaves, func(l region.Leaf) bool { return l.IsOpen() || l.HasValue() && l.HasEquationIn(v) })
}

// evidentlyContinuous reports whether e is built of operations that are continuous in t wherever they have a value.
func evidentlyContinuous(e node, t string) bool {
	if !e.Uses(t) {
		return true
	}
	switch f, isFunction := function.Of(e); {
	case isFunction && f.Jumps, e.Op() == exprtree.Cases, e.Op() == exprtree.Limit, e.Op() == exprtree.Laplace, e.Op() == exprtree.Bar:
		return false
	case e.Op() == exprtree.Pow || e.Op() == exprtree.Binomial: // 0⁰ is 1 among zeros, and C(−1, −1) is 0 among ones
		if base, isNumber := e.Arg(0).Rat(); e.Arg(1).Uses(t) && (!isNumber || base.Sign() <= 0) {
			return false
		}
	case e.Op() == exprtree.Diff:
	case e.Op().Binds() && e.Name() != t && e.Arg(0).Uses(t):
		if e.Op() == exprtree.InverseLaplace || e.Has(exprtree.Infinity) || e.Op() == exprtree.Integral && !hasNoSingularity(e.Arg(0), t) {
			return false
		}
	}
	return !slices.ContainsFunc(e.Args(), func(arg node) bool { return !evidentlyContinuous(arg, t) })
}

// hasNoSingularity reports whether an integrand has no pole or branch point that moves with t, but those of an inverse transform.
func hasNoSingularity(e node, t string) bool {
	switch op := e.Op(); {
	case !e.Uses(t):
		return true
	case op == exprtree.Div && e.Arg(1).Uses(t):
		return false
	case op == exprtree.Pow:
		if n, isNumber := e.Arg(1).Rat(); !isNumber || !n.IsInt() || n.Sign() < 0 {
			return false
		}
	case op == exprtree.Call, op == exprtree.Log, op == exprtree.Sqrt, op == exprtree.Tan, op == exprtree.Gamma, op == exprtree.Factorial:
		return false
	}
	return !slices.ContainsFunc(e.Args(), func(arg node) bool { return !hasNoSingularity(arg, t) })
}
