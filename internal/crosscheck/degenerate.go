package crosscheck

import (
	"iter"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
)

// degenerate yields the plans of points at which a rule for general values may fail, the likeliest first.
func (s *sampler) degenerate() iter.Seq[plan] {
	return func(yield func(plan) bool) {
		var done []node
		zero := func(e node) bool {
			if slices.ContainsFunc(done, e.Same) {
				return true
			}
			done = append(done, e)
			return yield(plan{zeros: []node{e}})
		}
		symbols := symbolsNamed(exprtree.Free(s.left, s.right))
		integers := slices.ContainsFunc(s.symbols, s.isInteger)
		reals := slices.DeleteFunc(slices.Clone(symbols), func(x node) bool { return s.isInteger(x.Name()) })
		loci := s.loci(singularities)
		beside := func(e node) bool {
			return zero(exprtree.Minus(e, exprtree.Int(1))) && zero(exprtree.New(exprtree.Add, e, exprtree.Int(1)))
		}
		if !all(s.loci(boundaries), func(e node) bool { return beside(e) && zero(e) }) {
			return
		}
		if integers && !yield(plan{simplest: true}) || !all(symbols, zero) || !all(loci, zero) {
			return
		}
		for _, value := range []int{1, -1} {
			if !all(symbols, func(x node) bool { return zero(exprtree.Minus(x, exprtree.Int(value))) }) {
				return
			}
		}
		if len(reals) > 1 && !yield(plan{zeros: reals}) || !yield(plan{large: true}) {
			return
		}
		for i, a := range symbols {
			if !all(symbols[:i], func(b node) bool { return zero(exprtree.Minus(a, b)) && zero(exprtree.New(exprtree.Add, a, b)) }) {
				return
			}
		}
		if integers {
			all(slices.Concat(reals, loci), func(e node) bool { return yield(plan{simplest: true, zeros: []node{e}}) })
		}
	}
}

func all(list []node, f func(node) bool) bool {
	return !slices.ContainsFunc(list, func(e node) bool { return !f(e) })
}

func symbolsNamed(names []string) (symbols []node) {
	for _, name := range names {
		symbols = append(symbols, exprtree.Sym(name))
	}
	return symbols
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
