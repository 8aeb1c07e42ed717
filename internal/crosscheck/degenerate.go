package crosscheck

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
)

// degenerate returns the plans of points at which a rule for general values may fail, the likeliest first.
func (s *sampler) degenerate() (plans []plan) {
	var done []node
	zero := func(e node, shifts ...int) {
		for _, shift := range shifts {
			shifted := e
			if shift != 0 {
				shifted = exprtree.Minus(e, exprtree.Int(shift))
			}
			if len(done) < maxLoci && !slices.ContainsFunc(done, shifted.Same) && !s.isFrequency(e) {
				done, plans = append(done, shifted), append(plans, plan{zeros: []node{shifted}})
			}
		}
	}
	var integers, reals []node
	for _, name := range exprtree.Free(s.left, s.right) {
		if x := exprtree.Sym(name); s.isInteger(name) {
			integers = append(integers, x)
		} else if !s.isFrequency(x) {
			reals = append(reals, x)
		}
	}
	if len(integers) > 0 {
		plans = append(plans, plan{simplest: true})
	}
	for _, e := range s.loci(boundaries) {
		zero(e, 1, -1, 0)
	}
	for _, e := range slices.Concat(reals, integers, s.loci(singularities)) {
		zero(e, 0)
	}
	for _, x := range slices.Concat(reals, integers) {
		zero(x, 1, -1)
	}
	if plans = append(plans, plan{large: true}); len(reals) > 1 {
		plans = append(plans, plan{zeros: reals})
	}
	for _, symbols := range [][]node{reals, integers} {
		for i, a := range symbols[:min(len(symbols), maxPaired)] {
			for _, b := range symbols[:i] {
				zero(exprtree.Minus(a, b), 0)
				zero(exprtree.New(exprtree.Add, a, b), 0)
			}
		}
	}
	for _, e := range done {
		if len(integers) > 0 && !slices.ContainsFunc(exprtree.Free(e), s.isInteger) {
			plans = append(plans, plan{simplest: true, zeros: []node{e}})
		}
	}
	return append(plans, s.coincidences()...)
}

// The most formulas that are set to 0, symbols of one sort that are set equal in pairs, and pairs of formulas that are 0 together.
const (
	maxLoci         = 400
	maxPaired       = 12
	maxCoincidences = 24
)

// coincidences returns the plans at which two singularities meet, as r = 1 and x = 2π do in rⁿ·cos(nx).
// A limit may exist there, and at neither alone.
func (s *sampler) coincidences() (plans []plan) {
	if !exprtree.Minus(s.left, s.right).Has(exprtree.Limit, exprtree.Infinity) {
		return nil
	}
	loci := slices.DeleteFunc(s.loci(singularities), s.isFrequency)
	for i, a := range loci {
		for _, b := range loci[:i] {
			if len(plans) == maxCoincidences {
				return plans
			} else if !slices.ContainsFunc(exprtree.Free(a), b.Uses) {
				plans = append(plans, plan{zeros: []node{a, b}})
			}
		}
	}
	return plans
}

// isFrequency reports whether e is the symbol of a transform. That diverges where it is 0 or less, which is costly to find.
func (s *sampler) isFrequency(e node) bool {
	return e.Op() == exprtree.Symbol && slices.Contains(s.frequencies, e.Name())
}

// loci returns the factors, in free symbols, of what each node of the claim gives.
func (s *sampler) loci(of func(e node, bound []string) []node) (loci []node) {
	var bound []string
	var add func(e node)
	add = func(e node) {
		symbols := exprtree.Free(e)
		switch op := e.Op(); {
		case op == exprtree.Mul:
			for _, factor := range e.Args() {
				add(factor)
			}
		case op == exprtree.Pow || op == exprtree.Neg || op == exprtree.Div || op == exprtree.Sqrt:
			add(e.Arg(0))
		case len(symbols) > 0 && !slices.ContainsFunc(symbols, func(name string) bool { return slices.Contains(bound, name) }):
			loci = append(loci, e)
		}
	}
	var visit func(e node)
	visit = func(e node) {
		for _, locus := range of(e, bound) {
			add(locus)
		}
		for i, arg := range e.Args() {
			if i == 0 && e.Op().Binds() {
				bound = append(bound, e.Name())
				visit(arg)
				bound = bound[:len(bound)-1]
			} else {
				visit(arg)
			}
		}
	}
	for _, e := range slices.Concat([]node{s.left, s.right}, s.conditions) {
		visit(e)
	}
	return loci
}

// boundaries returns the formulas whose signs choose the piece of a node.
func boundaries(e node, _ []string) []node {
	f, isFunction := function.Of(e)
	switch op := e.Op(); {
	case op == exprtree.Abs || op == exprtree.Heaviside || isFunction && f.Jumps:
		return e.Args()
	case op == exprtree.Min || op == exprtree.Max || inspect.IsRelation(e) && !e.Has(exprtree.Infinity):
		return []node{exprtree.Minus(e.Arg(0), e.Arg(1))}
	}
	return nil
}

// singularities returns the formulas at whose zeros a node changes its nature, under binders of the given variables.
func singularities(e node, bound []string) (loci []node) {
	one := exprtree.Int(1)
	switch e.Op() {
	case exprtree.Div:
		return e.Args()[1:]
	case exprtree.Pow:
		if slices.ContainsFunc(bound, e.Arg(1).Uses) { // a geometric term
			loci = []node{exprtree.Minus(e.Arg(0), one), exprtree.New(exprtree.Add, e.Arg(0), one)}
		}
		if q, ok := e.Arg(1).Rat(); !ok || !q.IsInt() || q.Sign() < 0 {
			loci = append(loci, e.Arg(0), e.Arg(1))
		}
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
