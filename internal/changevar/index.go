package changevar

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
)

// A reindexing takes one range of integers onto another.
type reindexing struct {
	to           node
	lower, upper node // the bounds of the range that it leads to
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
				return negated(e)
			case infinite(e) != 0:
				return e
			case reflects:
				return minus(plus(to, from), e)
			}
			return plus(minus(to, from), e)
		}
		if r := (reindexing{image(k), image(a), image(b)}); reflects {
			list = append(list, reindexing{r.to, r.upper, r.lower})
		} else {
			list = append(list, r)
		}
	}
	if infinite(a) == 0 {
		add(false, a, c)
		add(true, a, d)
	} else if infinite(b) == 0 {
		add(false, b, d)
		add(true, b, c)
	}
	return list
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
			left, right, fits = p.x.body, put(p.u.body, p.u.variable, r.to), fits && equal(p.x.coefficient, p.u.coefficient)
		}
		if !fits {
			continue
		}
		terms, result := m.lemma(left, right, in)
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
