package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/poly"
)

// maxInversions bounds the functions that are undone in a row to solve an equation.
const maxInversions = 3

// solve guesses at the values of x at which e is 0. A guess need be neither right nor defined.
func (s *scope) solve(e node, x string) (roots []node) {
	for _, c := range s.solveWithin(e, x, maxInversions) {
		if !c.Uses(x) && !slices.ContainsFunc(roots, c.Same) {
			roots = append(roots, c)
		}
	}
	return roots
}

func (s *scope) solveWithin(e node, x string, depth int) (roots []node) {
	if depth < 0 {
		return nil
	}
	s.Within(min(briefWork, s.Meter.Left()/4), func() bool {
		k, values := s.express(e)
		_, factors := k.Factor(values[0].Num())
		for _, f := range factors {
			if vars := k.dependent(f.Base.Frac(), x); len(vars) == 1 {
				for _, value := range k.zeros(f.Base, vars[0]) {
					roots = append(roots, k.preimages(k.atomOf(vars[0]), value, x, depth)...)
				}
			}
		}
		return true
	})
	return roots
}

// zeros returns those of a polynomial in v that is a binomial or quadratic.
func (k *kernel) zeros(p poly.Poly, v poly.Var) []node {
	if a, n, b, ok := binomialIn(p, v); ok {
		value := k.tree(k.quo(b.Neg().Frac(), a.Frac()))
		if n == 1 {
			return []node{value}
		}
		r := build.Power(value, build.Over(number(1), number(n)))
		if n == 2 {
			r = exprtree.New(exprtree.Sqrt, value)
		}
		return []node{r, build.Neg(r)}[:2-n%2]
	}
	c := p.Coeffs(v)
	if len(c) != 3 {
		return nil
	}
	r := exprtree.New(exprtree.Sqrt, k.treeOfPoly(k.Mul(c[1], c[1]).Sub(k.Mul(c[2], c[0]).Scale(poly.Int(4)))))
	middle, twice := k.treeOfPoly(c[1].Neg()), k.treeOfPoly(c[2].Add(c[2]))
	return []node{build.Over(build.Plus(middle, r), twice), build.Over(build.Minus(middle, r), twice)}
}

// preimages guesses at the values of x at which an atom has a value.
func (k *kernel) preimages(a atom, value node, x string, depth int) []node {
	var inner node
	var targets []node
	if len(a.tree.Args()) > 0 {
		inner = a.tree.Arg(0)
	}
	pi := exprtree.New(exprtree.Pi)
	switch op := a.tree.Op(); {
	case op == exprtree.Symbol:
		return []node{value}
	case op == exprtree.Exp:
		targets = []node{logOf(value)}
	case op == exprtree.Log:
		targets = []node{exprtree.New(exprtree.Exp, value)}
	case op == exprtree.Abs:
		targets = []node{value, build.Neg(value)}
	case op == exprtree.Pow && a.tree.Arg(1).Uses(x):
		inner, targets = a.tree.Arg(1), []node{build.Over(logOf(value), logOf(inner))}
	case a.kind == power || a.kind == root:
		targets = []node{build.Power(value, k.tree(k.quo(constant(1), a.exponent)))}
	case op == exprtree.Sin:
		angle := exprtree.Named(exprtree.Call, "asin", value)
		targets = []node{angle, build.Minus(pi, angle)}
	case op == exprtree.Cos:
		angle := build.Minus(build.Over(pi, number(2)), exprtree.Named(exprtree.Call, "asin", value))
		targets = []node{angle, build.Neg(angle)}
	case a.kind == rising && value.Is(0):
		targets = []node{value}
	}
	var roots []node
	for _, target := range targets {
		// The target may have no value, so it is solved for in a scope of its own, from which nothing is concluded.
		roots = append(roots, k.scopeOf(k.region).solveWithin(build.Minus(inner, target), x, depth-1)...)
	}
	return roots
}
