package prover

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/region"
)

// This file changes the order of sums and integrals in the tree, where the normal form of the order as written does not serve.

// reordered returns e with the two sums of each double sum, or the two integrals of a double integral, the other way round:
//
//	Σ_k A·Σ_{l=p(k)}^{q(k)} B = Σ_l Σ_k [p(k) ≤ l ≤ q(k)]·A·B.
//
// Bounds that are affine in k take their extremes at its ends, which gives l its range.
func reordered(e node) node {
	if reversed, ok := normalize.Reversed(e); ok {
		return reversed
	}
	if e.Op() != exprtree.Sum || e.Arg(1).Has(exprtree.Infinity) || e.Arg(2).Has(exprtree.Infinity) {
		return e.Map(reordered)
	}
	k, factors := e.Name(), []node{e.Arg(0)}
	if e.Arg(0).Op() == exprtree.Mul {
		factors = slices.Clone(e.Arg(0).Args())
	}
	i := slices.IndexFunc(factors, func(f node) bool { return f.Op() == exprtree.Sum && isAffine(f.Arg(1), k) && isAffine(f.Arg(2), k) })
	if i < 0 {
		return e
	}
	inner, l := factors[i], exprtree.Sym(exprtree.Fresh("l", e))
	factors[i] = inner.Arg(0).Subst(map[string]node{inner.Name(): l})
	extreme := func(op exprtree.Op, bound node) node {
		if !bound.Uses(k) {
			return bound
		}
		return exprtree.New(op, bound.Subst(map[string]node{k: e.Arg(1)}), bound.Subst(map[string]node{k: e.Arg(2)}))
	}
	inRange := exprtree.New(exprtree.And, exprtree.New(exprtree.LessEq, inner.Arg(1), l), exprtree.New(exprtree.LessEq, l, inner.Arg(2)))
	body := exprtree.New(exprtree.Cases, inRange, exprtree.Join(exprtree.Mul, factors...), exprtree.Int(0))
	return exprtree.Named(exprtree.Sum, l.Name(), e.With(body, e.Arg(1), e.Arg(2)), extreme(exprtree.Min, inner.Arg(1)), extreme(exprtree.Max, inner.Arg(2)))
}

// isAffine reports whether a bound is finite, and is written as an affine function of k.
func isAffine(e node, k string) bool {
	moving := slices.DeleteFunc(slices.Clone(e.Args()), func(arg node) bool { return !arg.Uses(k) })
	switch op := e.Op(); {
	case e.Has(exprtree.Infinity):
		return false
	case op == exprtree.Add || op == exprtree.Neg || op == exprtree.Mul && len(moving) == 1:
		return !slices.ContainsFunc(moving, func(arg node) bool { return !isAffine(arg, k) })
	}
	return len(moving) == 0
}

// byReordering reports whether the sides cancel once the double sums of one are reordered.
func (c *comparison) byReordering(g region.Region, env *normalize.Environment) bool {
	for _, sides := range [][2]node{{reordered(c.left), c.right}, {c.left, reordered(c.right)}} {
		if sides == [2]node{c.left, c.right} {
			continue
		}
		if other := (&comparison{Problem: c.Problem, left: sides[0], right: sides[1], large: c.large}); other.cancels(g, env) {
			c.Use("exchange of the order of summation or integration")
			return true
		}
	}
	return false
}
