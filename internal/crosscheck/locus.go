package crosscheck

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
)

// A locus is a formula in the free symbols of a claim, at whose zeros something changes.

// maxLocusSize bounds the nodes of a locus into which the ends of ranges were put.
const maxLocusSize = 200

// loci returns the factors of what each node of the claim gives. A bound variable is taken at the ends of its range.
func (s *sampler) loci(of func(e node, bound []string) []node) (loci []node) {
	var add func(e node, binders []node)
	add = func(e node, binders []node) {
		switch op, last := e.Op(), len(binders)-1; {
		case op == exprtree.Mul:
			for _, factor := range e.Args() {
				add(factor, binders)
			}
		case op == exprtree.Pow || op == exprtree.Neg || op == exprtree.Div || op == exprtree.Sqrt:
			add(e.Arg(0), binders)
		case len(loci) >= maxLoci || s.meter.Spend(1) != nil:
		case last < 0:
			if len(exprtree.Free(e)) > 0 && s.areFree(e) && !slices.ContainsFunc(loci, e.Same) {
				loci = append(loci, e)
			}
		case !e.Uses(binders[last].Name()):
			add(e, binders[:last])
		case inspect.Size(e) <= maxLocusSize:
			for _, end := range ends(binders[last]) {
				add(e.Subst(map[string]node{binders[last].Name(): end}), binders[:last])
			}
		}
	}
	var binders []node
	var bound []string
	var visit func(e node)
	visit = func(e node) {
		for _, locus := range of(e, bound) {
			add(locus, binders)
		}
		for i, arg := range e.Args() {
			if i == 0 && e.Op().Binds() {
				binders, bound = append(binders, e), append(bound, e.Name())
				visit(arg)
				binders, bound = binders[:len(binders)-1], bound[:len(bound)-1]
			} else {
				visit(arg)
			}
		}
	}
	for _, e := range slices.Concat([]node{s.left, s.right}, s.conditions, s.added) {
		visit(e)
	}
	return loci
}

// ends returns the finite values at which the variable of a binder starts, ends or is taken.
func ends(binder node) (values []node) {
	switch binder.Op() {
	case exprtree.Sum, exprtree.Product, exprtree.Integral, exprtree.Bar:
		values = binder.Args()[1:]
	case exprtree.Limit, exprtree.Antiderivative:
		values = binder.Args()[1:2]
	case exprtree.Diff:
		values = binder.Args()[2:]
	case exprtree.Laplace:
		values = []node{exprtree.Int(0)}
	}
	return slices.DeleteFunc(slices.Clone(values), func(e node) bool { return e.Has(exprtree.Infinity) })
}

// boundaries returns the formulas whose signs choose the piece of a node.
func boundaries(e node, _ []string) []node {
	f, isFunction := function.Of(e)
	switch op := e.Op(); {
	case function.Is(e, function.Kronecker):
		return []node{exprtree.Minus(e.Arg(0), e.Arg(1))}
	case op == exprtree.Abs || op == exprtree.Heaviside || isFunction && f.Jumps:
		return e.Args()
	case op == exprtree.Min || op == exprtree.Max || inspect.IsRelation(e) && !e.Has(exprtree.Infinity):
		return []node{exprtree.Minus(e.Arg(0), e.Arg(1))}
	case op == exprtree.InverseLaplace:
		return onsets(e)
	}
	return nil
}

// singularities returns the formulas at whose zeros a node changes its nature, under binders of the given variables.
func singularities(e node, bound []string) (loci []node) {
	one := exprtree.Int(1)
	switch e.Op() {
	case exprtree.Mul:
		return coefficients(e, bound)
	case exprtree.Div:
		return e.Args()[1:]
	case exprtree.Pow:
		if slices.ContainsFunc(bound, e.Arg(1).Uses) { // a geometric term
			loci = []node{exprtree.Minus(e.Arg(0), one), exprtree.New(exprtree.Add, e.Arg(0), one)}
		}
		if q, ok := e.Arg(1).Rat(); !ok || !q.IsInt() || q.Sign() < 0 {
			loci = append(loci, e.Arg(0), e.Arg(1))
		}
	case exprtree.Laplace:
		return e.Args()[1:]
	case exprtree.Sqrt, exprtree.Factorial:
		return e.Args()
	case exprtree.Binomial:
		return []node{exprtree.Minus(e.Arg(0), e.Arg(1))}
	case exprtree.Sum, exprtree.Product:
		if !e.Arg(1).Has(exprtree.Infinity) && !e.Arg(2).Has(exprtree.Infinity) { // one term, none, and fewer
			length := exprtree.Minus(e.Arg(2), e.Arg(1))
			return []node{length, exprtree.New(exprtree.Add, length, one), exprtree.New(exprtree.Add, length, exprtree.Int(2))}
		}
	case exprtree.Sin, exprtree.Cos:
		if len(bound) > 0 {
			for _, name := range exprtree.Free(e) {
				loci = append(loci, mapped(angles(), func(angle node) node { return exprtree.Minus(exprtree.Sym(name), angle) })...)
			}
		}
	}
	return loci
}

// coefficients returns the factors of a product that are sums, and stand beside a bound variable. Where one is 0, a degree drops.
func coefficients(e node, bound []string) (loci []node) {
	varies := func(e node) bool { return slices.ContainsFunc(bound, e.Uses) }
	if e.Op() != exprtree.Mul || !varies(e) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(e.Args()), func(factor node) bool { return factor.Op() != exprtree.Add || varies(factor) })
}

// onsets returns t − a for each delay e^(−as) in an inverse transform at t.
func onsets(inverse node) (loci []node) {
	for e := range inverse.Arg(0).All() {
		if s := inverse.Name(); e.Op() == exprtree.Exp && e.Uses(s) && isAffine(e.Arg(0), s) {
			loci = append(loci, exprtree.New(exprtree.Add, inverse.Arg(1), slope(e.Arg(0), s)))
		}
	}
	return loci
}

// resonances returns the difference of the frequencies of two waves in a product. Where that is 0, it does not average out.
func resonances(e node, bound []string) (loci []node) {
	if e.Op() != exprtree.Mul || len(bound) == 0 {
		return nil
	}
	var frequencies []node
	for _, factor := range e.Args() {
		x := bound[len(bound)-1]
		if isWave := factor.Op() == exprtree.Sin || factor.Op() == exprtree.Cos; isWave && factor.Uses(x) && isAffine(factor.Arg(0), x) {
			frequencies = append(frequencies, slope(factor.Arg(0), x))
		}
	}
	for i := 1; i < len(frequencies); i++ {
		loci = append(loci, exprtree.Minus(frequencies[i-1], frequencies[i]))
	}
	return loci
}

// slope returns that of a formula that is affine in x.
func slope(e node, x string) node {
	at := func(n int) node { return e.Subst(map[string]node{x: exprtree.Int(n)}) }
	return exprtree.Minus(at(1), at(0))
}
