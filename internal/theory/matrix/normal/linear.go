package normal

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// linear applies a binder to a monomial. Only a finite sum is cut into the terms of its coefficient, or keeps letters inside.
func (a *algebra) linear(p polynomial, index string, over func(node) node, isFinite bool) polynomial {
	w, coef := p.terms[0].word, p.terms[0].coef
	if !isFinite {
		if _, to := a.varyingRun(w, index); to > 0 {
			unable("a matrix varies under an integral, a limit or a series")
		}
		return p.with(monomial{w, a.atom(over(a.formula(coef)))})
	}
	total := p.with()
	for _, part := range a.separated(coef, index) {
		total = a.add(total, a.scale(part.fixed, a.summed(p, a.reopened(p, monomial{w, part.varying}, index), index, over)))
	}
	return total
}

// varyingRun returns the shortest part of a word that holds each letter that depends on an index. It is empty, at 0, if there is none.
func (a *algebra) varyingRun(w word, index string) (from, to int) {
	varies := func(id byte) bool { return a.letters[id].formula.Uses(index) }
	for to = len(w); to > 0 && !varies(w[to-1]); {
		to--
	}
	return max(slices.IndexFunc([]byte(w), varies), 0), to
}

// summed returns the sum of a monomial, of the size of p, whose coefficient has no fixed factor.
func (a *algebra) summed(p polynomial, m monomial, index string, over func(node) node) polynomial {
	from, to := a.varyingRun(m.word, index)
	if c, isNumber := m.coef.Rat(); to == 0 && isNumber {
		ends := over(nil).Args()[1:]
		return a.scale(a.length(a.scalar(ends[1]).Sub(a.scalar(ends[0])).Add(one)), p.with(monomial{m.word, c.Frac()}))
	} else if to == 0 {
		return p.with(monomial{m.word, a.atom(over(a.formula(m.coef)))})
	}
	inside, w := a.scale(m.coef, a.ofWord(m.word[from:to])), m.word[:from]+m.word[to:]
	if !a.sumsToIdentity(inside, over(nil)) || w == "" && p.isScalar() {
		sum, _ := a.letterPair(over(a.written(inside)), over(a.written(a.mirrored(inside))), inside.rows, inside.cols)
		w = m.word[:from] + sum + m.word[to:]
	}
	if p.isScalar() { // the word may be a rotation
		return constant(p.rows, a.trace(a.reduce(a.ofWord(w))))
	}
	return a.reduce(p.with(monomial{w, one}))
}

// sumsToIdentity reports whether a monomial is eᵢeᵢᵀ, under a sum in which i runs over all rows.
func (a *algebra) sumsToIdentity(p polynomial, sum node) bool {
	w := p.terms[0].word
	e := a.letters[w[0]]
	if e.selects == nil || w[1:] != e.transpose || !p.terms[0].coef.Sub(one).IsZero() {
		return false
	}
	size := a.claim.Counts[sum.Arg(2).Name()]
	return e.selects.Same(exprtree.Sym(sum.Name())) && sum.Arg(1).Is(1) && sum.Arg(2).Op() == exprtree.Symbol && size != nil && size.Same(e.rows)
}

// reopened writes the products from a row to a column that have both fixed and varying letters back into the word, if that brings
// all the varying letters together. So xᵢ·(bᵀxᵢ) becomes xᵢxᵢᵀ·b, and the scalar xᵢᵀAxᵢ becomes A·xᵢxᵢᵀ, of which it is the trace.
func (a *algebra) reopened(p polynomial, m monomial, index string) monomial {
	const mostLoops = 2
	varying := func(w word) (n int) {
		for _, id := range []byte(w) {
			if a.letters[id].formula.Uses(index) {
				n++
			}
		}
		return n
	}
	spellings, rest, loops := []monomial{{m.word, one}}, m.coef, 0
	for _, v := range m.coef.Num().Vars() {
		loop := a.atoms[v].loop
		for k := 0; varying(loop) < len(loop) && k < m.coef.Num().Degree(v); k++ {
			if loops++; loops > mostLoops {
				return m
			}
			rest, spellings = a.times(rest, v.Poly().Frac().Inv()), a.withLoop(p, spellings, loop)
		}
	}
	for _, s := range spellings {
		turns := []word{s.word}
		for i := 1; p.isScalar() && i < len(s.word); i++ {
			turns = append(turns, s.word[i:]+s.word[:i])
		}
		for _, w := range turns {
			if from, to := a.varyingRun(w, index); loops > 0 && to-from == varying(w) && !a.isLoop(w[from:to]) {
				return monomial{w, a.times(rest, s.coef)}
			}
		}
	}
	return m
}

func (a *algebra) isLoop(w word) bool { return w == "" || a.ofWord(w).isScalar() }

// withLoop returns the ways to put a scalar product, or its transpose, at an end of each spelling of a monomial of the size of p.
func (a *algebra) withLoop(p polynomial, spellings []monomial, loop word) (more []monomial) {
	for _, s := range spellings {
		for _, l := range []monomial{{loop, one}, a.transposedWord(loop)} {
			if p.cols.IsOne() {
				more = append(more, monomial{s.word + l.word, a.times(s.coef, l.coef)})
			}
			if p.rows.IsOne() {
				more = append(more, monomial{l.word + s.word, a.times(s.coef, l.coef)})
			}
		}
	}
	return more
}

// A separation is a product of a coefficient that depends on an index and one that does not.
type separation struct{ fixed, varying poly.Frac }

// separated cuts a coefficient into such products.
func (a *algebra) separated(f poly.Frac, index string) (parts []separation) {
	varies := func(v poly.Var) bool { return a.atoms[v].scalar.Uses(index) }
	put := func(s *separation, factor poly.Frac) {
		if slices.ContainsFunc(factor.Vars(), varies) {
			s.varying = a.times(s.varying, factor)
		} else {
			s.fixed = a.times(s.fixed, factor)
		}
	}
	below := separation{one, one}
	for _, d := range f.Den() {
		put(&below, a.raised(d.Base.Frac().Inv(), d.Exp))
	}
	for c, powers := range f.Num().Terms() {
		part := below
		put(&part, c.Frac())
		for _, x := range powers {
			put(&part, x.Var.Poly().Pow(x.Exp).Frac())
		}
		parts = append(parts, part)
	}
	return parts
}
