package normal

import (
	"slices"

	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
)

// loop returns the scalar of a word from a row to a column, which equals its transpose.
func (a *algebra) loop(w word) poly.Frac {
	spellings := func(w word) []monomial { return []monomial{{w, one}, a.transposedWord(w)} }
	value := func(p polynomial) poly.Frac { return a.reduce(p).value() }
	return a.leastSpelling(w, spellings, value, a.wordFormula)
}

func (a *algebra) trace(p polynomial) (total poly.Frac) {
	for _, t := range p.terms {
		total = a.plus(total, a.times(t.coef, a.wordTrace(t.word, p.rows)))
	}
	return total
}

// wordTrace returns the trace of a word of a size. It is that of any rotation, and of the transpose.
func (a *algebra) wordTrace(w word, size *term.Size) poly.Frac {
	if w == "" {
		return a.count(size)
	}
	a.use("cyclic trace")
	for i := range len(w) {
		if a.letters[w[i]].rows == term.One {
			return a.reduce(a.ofWord(w[i:] + w[:i])).value()
		}
	}
	return a.leastSpelling(w, a.rotations, a.trace, func(w word) node { return function.Trace.Of(a.wordFormula(w)) })
}

func (a *algebra) rotations(w word) (list []monomial) {
	a.spend(len(w) * len(w))
	for _, s := range []monomial{{w, one}, a.transposedWord(w)} {
		for i := range len(w) {
			list = append(list, monomial{s.word[i:] + s.word[:i], s.coef})
		}
	}
	return list
}

// leastSpelling returns a scalar that has the same value, but for the sign, on each spelling of a word.
// A rule is applied to a spelling only if that leads to smaller words, in their least spellings, so it ends.
func (a *algebra) leastSpelling(w word, spellings func(word) []monomial, value func(polynomial) poly.Frac, formula func(word) node) poly.Frac {
	leastOf := func(w word) monomial {
		return slices.MinFunc(spellings(w), func(s, t monomial) int { return compareWords(s.word, t.word) })
	}
	least := leastOf(w)
	for _, s := range spellings(w) {
		if s.word == least.word && !s.coef.Sub(least.coef).IsZero() {
			return poly.Frac{} // it is its own negative
		}
		terms, ok := a.rewritten(s.word)
		if !ok || slices.ContainsFunc(terms, func(t monomial) bool { return t.word != "" && compareWords(leastOf(t.word).word, least.word) >= 0 }) {
			continue
		}
		return a.times(s.coef, value(a.collected(a.ofWord(s.word), terms)))
	}
	var describe func(node) []node
	if slices.ContainsFunc(spellings(w), func(s monomial) bool { return a.isGram(s.word) && s.coef.Sub(least.coef).IsZero() }) {
		describe = nonnegative
	}
	known := len(a.atoms)
	f := a.matrixAtom(formula(least.word), describe)
	if len(a.atoms) > known && a.letters[least.word[0]].rows == term.One {
		a.atoms[known].loop = least.word
	}
	return a.times(least.coef, f)
}

// isGram reports whether a word is vᵀv, or vᵀPv with a positive definite P.
func (a *algebra) isGram(w word) bool {
	if t := a.transposedWord(w[len(w)-len(w)/2:]); t.word != w[:len(w)/2] || !t.coef.Sub(one).IsZero() {
		return false
	}
	return len(w)%2 == 0 || a.isPositive(w[len(w)/2])
}

// isPositive reports whether a letter is a positive definite name, or the inverse of one.
func (a *algebra) isPositive(id byte) bool {
	l := a.letters[id]
	if p := l.inverts; p != nil && len(p.terms) == 1 && len(p.terms[0].word) == 1 && p.terms[0].coef.Sub(one).IsZero() {
		return a.isPositive(p.terms[0].word[0])
	}
	return l.variable != nil && l.variable.Is(sorts.PositiveDefinite)
}
