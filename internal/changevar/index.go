package changevar

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
)

// A reindexing takes one range of integers onto another.
type reindexing struct {
	to           node
	lower, upper node // the bounds of the range that it leads to
	offset       node // which must be an integer
	isSubscript  bool // the offset stands in one, so that its symbols may be assumed to be integers
}

// reindexings returns the shift and the reflection that take a finite bound of x to one of u.
func (p pair) reindexings() (list []reindexing) {
	k, a, b, c, d := p.variable(), p.x.lower(), p.x.upper(), p.u.lower(), p.u.upper()
	add := func(reflects bool, from, to node) {
		if infinite(from) != 0 || infinite(to) != 0 {
			return
		}
		image := func(e node) node {
			switch {
			case infinite(e) != 0 && reflects:
				return build.Neg(e)
			case infinite(e) != 0:
				return e
			case reflects:
				return build.Minus(build.Plus(to, from), e)
			}
			return build.Plus(build.Minus(to, from), e)
		}
		r := reindexing{to: image(k), lower: image(a), upper: image(b), offset: image(exprtree.Int(0))}
		if reflects {
			r.lower, r.upper = r.upper, r.lower
		} else if from.Same(to) {
			r.offset = exprtree.Int(0)
		}
		list = append(list, r)
	}
	switch {
	case infinite(a) == 0:
		add(false, a, c)
		add(true, a, d)
	case infinite(b) == 0:
		add(false, b, d)
		add(true, b, c)
	default:
		list = p.bilateral()
	}
	return list
}

// bilateral returns the maps of all the integers that make a subscript of one sum the plain index of the other.
func (p pair) bilateral() (list []reindexing) {
	for _, part := range partsOf(p.x.body, p.x.variable) {
		if part.Op() != exprtree.Index && part.Op() != exprtree.Apply {
			continue
		}
		for _, to := range part.Args() {
			// A term ±k beside others without k is a shift or a reflection.
			terms := summands(to)
			i := slices.IndexFunc(terms, func(e node) bool { return e.Same(p.variable()) || build.Neg(e).Same(p.variable()) })
			if i < 0 || len(list) == maxTried {
				continue
			}
			if offset := exprtree.Join(exprtree.Add, slices.Delete(terms, i, i+1)...); !offset.Uses(p.x.variable) {
				list = append(list, reindexing{to, p.x.lower(), p.x.upper(), offset, part.Op() == exprtree.Index})
			}
		}
	}
	return list
}

// isWhole reports whether a formula is made of integers by sums, products and powers.
func isWhole(e node, d sorts.Domain) bool {
	switch e.Op() {
	case exprtree.Pow:
		n, isNumber := e.Arg(1).Rat()
		isNatural := isNumber && n.Sign() >= 0 || slices.ContainsFunc(d.Relations(), func(c node) bool {
			least, ok := c.Arg(0).Rat()
			return ok && least.Sign() >= 0 && c.Op() != exprtree.NotEqual && c.Arg(1).Same(e.Arg(1))
		})
		return isNatural && isWhole(e.Arg(0), d) && isWhole(e.Arg(1), d)
	case exprtree.Call:
		return e.Name() == function.Floor || e.Name() == function.Ceiling
	case exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Min, exprtree.Max:
		return !slices.ContainsFunc(e.Args(), func(arg node) bool { return !isWhole(arg, d) })
	case exprtree.Symbol:
		return d.ListsInteger(e.Name())
	}
	x, isNumber := e.Rat()
	return isNumber && x.IsInt()
}

// reindex proves that two sums or products are equal term by term.
func (m *matcher) reindex(p pair) (argument, bool) {
	k := p.variable()
	in, _ := between(p.domain.With(sorts.Declaration{Name: k.Name(), Sort: sorts.Integer}), p.x.lower(), k, p.x.upper(), exprtree.LessEq)
	for _, r := range p.reindexings() {
		var all argument
		equal := func(a, b node) bool {
			if infinite(a) != 0 || infinite(b) != 0 || a.Same(b) {
				return infinite(a) == infinite(b)
			}
			shown, result := m.ask(a, b, p.domain)
			all = all.and(shown)
			return result == proved
		}
		left, right, fits := p.x.at(k), p.u.at(r.to), equal(r.lower, p.u.lower()) && equal(r.upper, p.u.upper())
		if p.x.binder.Op() == exprtree.Product {
			left, right, fits = p.x.body, build.At(p.u.body, p.u.variable, r.to), fits && equal(p.x.coefficient, p.u.coefficient)
		}
		if !fits {
			continue
		}
		if !isWhole(r.offset, p.domain) {
			symbols := exprtree.Free(r.offset)
			if !isWhole(r.offset, sorts.Domain{Integers: symbols}) || !r.isSubscript {
				continue
			}
			for _, name := range symbols {
				all.added = sorts.Include(all.added, sorts.Declaration{Name: name, Sort: sorts.Integer})
			}
		}
		terms, result := m.lemma(left, right, in.With(all.added...))
		// A condition on the index alone shows a term that has no value.
		isOnIndex := func(h sorts.Hypothesis) bool {
			condition := exprtree.Join(exprtree.Add, proof.Formulas(h)...)
			return slices.Equal(exprtree.Free(condition), []string{k.Name()}) && !condition.Has(exprtree.Apply, exprtree.Index)
		}
		if result != proved || slices.ContainsFunc(terms.added, isOnIndex) {
			continue
		}
		terms.added = slices.DeleteFunc(slices.Clone(terms.added), func(h sorts.Hypothesis) bool { return concerns(h, k.Name()) })
		terms.added = sorts.Include(terms.added, sorts.SidesDefined)
		terms.rules = append(terms.rules, "the change of index "+p.u.variable+" = "+m.tidy(r.to, in).String())
		return all.and(terms), true
	}
	return argument{}, false
}
