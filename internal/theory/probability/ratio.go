package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// This file takes the expectation of a variable's share in a sum.

// byBeta returns the expectation of a homogeneous f that divides by a sum of independent gamma variables, or else nil.
//
// For X ~ Gamma(a, r) and Y ~ Gamma(b, r), the share B = X/(X + Y) is Beta(a, b), and is independent of
// S = X + Y ~ Gamma(a + b, r). So E f(X, Y) = E[Sᵈ]·E f(B, 1 − B), if f has the degree d.
func (r *reducer) byBeta(f node, order []variable) node {
	d, isHomogeneous := r.degree(f)
	dividesBySum := func(e node) bool { return e.Op() == exprtree.Div && len(r.variables(e.Arg(1))) > 1 }
	if !isHomogeneous || d.Sign() < 0 || !slices.ContainsFunc(slices.Collect(f.All()), dividesBySum) {
		return nil
	}
	share := variable{node: exprtree.Sym(exprtree.Fresh("B", append([]node{f}, r.formulas...)...))}
	other := exprtree.Sym(place(0))
	for _, v := range order {
		rest := mapped(others(order, v), func(w variable) node { return w.node })
		g := withSumAs(f, rest, other)
		if !isSubset(r.variables(g), []variable{v}) || !r.areIndependent([]variable{v}, others(order, v)) {
			continue
		}
		x, _, isGamma := r.lawOfSum(v.node, other)
		y, _, areGamma := r.lawOfSum(add(rest...), other)
		if !isGamma || !areGamma || x.name != "Gamma" || y.name != "Gamma" {
			return nil
		}
		complement := sub(num(1), share.node)
		if !x.values[1].Same(y.values[1]) { // a multiple of Y has the rate of X
			complement = mul(div(x.values[1], y.values[1]), complement)
		}
		r.use(proof.SumOfIndependent)
		g = build.Replaced(build.Replaced(g, v.node, share.node), other, complement)
		beta, err := lawOf("Beta", []node{x.values[0], y.values[0]})
		must(err)
		mean := r.overNew(tidy(withoutOpposites(g)), share, beta)
		if d.IsZero() {
			return mean
		}
		total := law{x.family, []node{add(x.values[0], y.values[0]), x.values[1]}}
		return mul(r.overNew(build.Power(share.node, exprtree.Num(d)), share, total), mean)
	}
	return nil
}

// withSumAs returns e with a value in place of the sum of some terms, in each sum that has them all.
func withSumAs(e node, terms []node, value node) node {
	args := flattened(exprtree.Add, []node{e})
	rest := slices.Clone(args)
	for _, t := range terms {
		if i := slices.IndexFunc(rest, t.Same); i >= 0 {
			rest = slices.Delete(rest, i, i+1)
		}
	}
	again := func(arg node) node { return withSumAs(arg, terms, value) }
	if len(rest) == len(args)-len(terms) {
		return add(append(mapped(rest, again), value)...)
	}
	return e.Map(again)
}

// withoutOpposites leaves out each symbol that a sum both adds and takes away.
func withoutOpposites(e node) node {
	if e = e.Map(withoutOpposites); e.Op() != exprtree.Add {
		return e
	}
	terms := flattened(exprtree.Add, e.Args())
	for i, t := range terms {
		if j := slices.IndexFunc(terms, neg(t).Same); j >= 0 && t.Op() == exprtree.Symbol {
			terms[i], terms[j] = num(0), num(0)
		}
	}
	return add(terms...)
}

// degree returns the d for which e is multiplied by cᵈ if each variable is by a c > 0, and whether its form shows one.
func (m *model) degree(e node) (d poly.Rat, ok bool) {
	switch {
	case !m.isRandom(e):
		return d, true
	case m.isVariable(e):
		return poly.Int(1), true
	case e.Op().Binds(), isConditional(e):
		return d, false
	}
	var degrees []poly.Rat
	for _, arg := range e.Args() {
		of, ok := m.degree(arg)
		if !ok {
			return d, false
		}
		if !arg.Is(0) || !inspect.IsRelation(e) {
			degrees = append(degrees, of)
		}
	}
	areAlike := every(degrees, func(of poly.Rat) bool { return of.Cmp(degrees[0]) == 0 })
	switch op := e.Op(); {
	case op == exprtree.Add, op == exprtree.Neg, op == exprtree.Abs, op == exprtree.Min, op == exprtree.Max:
		return degrees[0], areAlike
	case inspect.IsRelation(e):
		return d, areAlike
	case op == exprtree.Mul:
		for _, of := range degrees {
			d = d.Add(of)
		}
		return d, true
	case op == exprtree.Div:
		return degrees[0].Sub(degrees[1]), true
	case op == exprtree.Pow && isNumber(e.Arg(1)):
		exponent, _ := e.Arg(1).Rat()
		return degrees[0].Mul(exponent), true
	}
	return d, areAlike && degrees[0].IsZero()
}

// byEqualShares returns 1/n for the share of one of n independent copies in their sum, and nil for any other product.
// The n shares have one expectation, and add up to 1.
func (r *reducer) byEqualShares(factors []factor) node {
	i := slices.IndexFunc(factors, func(f factor) bool { return r.isVariable(f.base) })
	if len(factors) != 2 || i < 0 || factors[0].power != 1 || factors[1].power != 1 {
		return nil
	}
	v, inverse := variable{node: factors[i].base}, factors[1-i].base
	if inverse.Op() != exprtree.Div || !inverse.Arg(0).Is(1) {
		return nil
	}
	count, isCopy := r.copiesIn(inverse.Arg(1))
	if count == nil || !isCopy(v.node) {
		return nil
	}
	l, hasLaw := r.law(v)
	switch {
	case !hasLaw:
		r.assume(sorts.ExpectationsExist)
		r.loose = true
	case l.discrete || !l.isNonnegative() || len(r.requireValid(l, v)) > 0: // the sum may be 0, or near it
		return nil
	}
	r.use(proof.Independence)
	return div(num(1), count)
}

// isShare reports whether e divides one term of a sum by that sum, in which each term is a positive variable.
func (r *reducer) isShare(e node) bool {
	terms := flattened(exprtree.Add, e.Args()[1:])
	return slices.ContainsFunc(terms, e.Arg(0).Same) && every(terms, r.isPositive)
}

// isPositive reports whether e is a variable that is positive with probability 1.
func (r *reducer) isPositive(e node) bool {
	return r.isVariable(e) && r.isContinuous(e) && r.isNonnegative(e)
}
