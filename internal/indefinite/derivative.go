package indefinite

import (
	"slices"

	"example.org/verify/exprtree"
)

// derivative differentiates e down to its indefinite integrals, which so need no closed form. The rest is left to the prover.
func derivative(e node, x string) node {
	of := func(part node) node { return derivative(part, x) }
	switch op := e.Op(); {
	case !hasIntegral(e):
	case op == exprtree.Add || op == exprtree.Neg:
		return e.Map(of)
	case op == exprtree.Antiderivative && !e.Uses(x):
		return exprtree.New(exprtree.Mul, exprtree.Int(0), integrand(e)) // 0, where it has a value
	case !e.Uses(x):
		return exprtree.Int(0)
	case op == exprtree.Antiderivative && e.Arg(1).Same(exprtree.Sym(x)) && e.Name() == x:
		return e.Arg(0)
	case op == exprtree.Antiderivative && (e.Name() == x || !e.Arg(0).Uses(x)):
		return exprtree.New(exprtree.Mul, integrand(e), of(e.Arg(1)))
	case op == exprtree.Mul:
		return productRule(e, x)
	case op == exprtree.Div && !e.Arg(1).Uses(x):
		return e.With(of(e.Arg(0)), e.Arg(1))
	case op == exprtree.Div:
		u, v := e.Arg(0), e.Arg(1)
		return exprtree.Minus(e.With(of(u), v), e.With(exprtree.New(exprtree.Mul, u, of(v)), exprtree.New(exprtree.Pow, v, exprtree.Int(2))))
	case op == exprtree.Sum && isTermwise(e, x):
		return e.With(of(e.Arg(0)), e.Arg(1), e.Arg(2))
	}
	return exprtree.Named(exprtree.Diff, x, e, exprtree.Int(1), exprtree.Sym(x))
}

func productRule(e node, x string) node {
	var terms []node
	for i, factor := range e.Args() {
		if factor.Uses(x) {
			factors := slices.Clone(e.Args())
			factors[i] = derivative(factor, x)
			terms = append(terms, e.With(factors...))
		}
	}
	return exprtree.Join(exprtree.Add, terms...)
}

// isTermwise reports whether a sum is finite, with bounds that do not move with x.
func isTermwise(sum node, x string) bool {
	bounds := exprtree.Minus(sum.Arg(2), sum.Arg(1))
	return sum.Name() != x && !bounds.Uses(x) && !bounds.Has(exprtree.Infinity)
}

// maxOrder bounds the derivatives that are taken one by one. Each may double the size of a formula.
const maxOrder = 4

// cancelDerivatives takes each derivative down to the indefinite integrals in it: d/dx ∫ f dx is f, with no constant.
func cancelDerivatives(e node) node {
	if !hasIntegral(e) {
		return e
	}
	if e = e.Map(cancelDerivatives); e.Op() != exprtree.Diff || !hasIntegral(e.Arg(0)) {
		return e
	}
	count, isNumber := e.Arg(1).Rat()
	order, isWhole := count.Int()
	if !isNumber || !isWhole || order < 0 || order > maxOrder {
		return e
	}
	body := e.Arg(0)
	for range order {
		body = derivative(body, e.Name())
	}
	return body.Subst(map[string]node{e.Name(): e.Arg(2)})
}
