package normal

import (
	"cmp"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
)

// The determinant of a sum has no normal form. So a few of the polynomials that have the same determinant, but for
// a known factor, are searched for the simplest: transposes, multiples by units, and I + BA for I + AB (Sylvester).

// The bounds of that search, and of determinants that it takes in turn.
const (
	mostRelatives = 24
	deepestDet    = 5
)

// A relative is a polynomial whose determinant, times the factor, is the one that is sought.
type relative struct {
	polynomial
	factor func() poly.Frac
	text   string
}

func (a *algebra) det(p polynomial) poly.Frac {
	if p.isScalar() || p.isZero() {
		return p.value()
	}
	a.use("determinants")
	a.depth++
	defer func() { a.depth-- }()
	if a.depth > deepestDet && p.terms[0].word != "" {
		return a.detAtom(p)
	}
	list := []relative{a.relative(p, func() poly.Frac { return one })}
	for i := 0; i < len(list) && i < mostRelatives; i++ {
		slices.SortFunc(list[i:], compareRelatives)
		r := list[i]
		if len(r.terms) == 1 {
			return a.times(r.factor(), a.monomialDet(r.polynomial))
		}
		if u, ok := a.asUpdate(r.polynomial); ok {
			return a.times(r.factor(), a.times(a.det(u.base), a.scalarDet(a.capacitance(u))))
		}
		for _, next := range a.neighbours(r) {
			if !slices.ContainsFunc(list, func(old relative) bool { return old.text == next.text }) {
				list = append(list, next)
			}
		}
	}
	least := slices.MinFunc(list, compareRelatives)
	return a.times(least.factor(), a.detAtom(least.polynomial))
}

func compareRelatives(r, s relative) int {
	length := func(r relative) (n int) {
		for _, t := range r.terms {
			n += len(t.word)
		}
		return n
	}
	return cmp.Or(len(r.terms)-len(s.terms), length(r)-length(s), cmp.Compare(r.text, s.text))
}

// relative scales p so that its last coefficient is 1, or else has no number as a factor.
func (a *algebra) relative(p polynomial, factor func() poly.Frac) relative {
	c := p.terms[len(p.terms)-1].coef
	if !a.isNonzero(c) {
		content, _ := c.Num().Primitive()
		c = content.Frac()
	}
	p = a.scale(c.Inv(), p)
	return relative{p, func() poly.Frac { return a.times(factor(), a.toSize(c, a.count(p.rows))) }, a.written(p).String()}
}

// toSize returns c to a power that is made of sizes.
func (a *algebra) toSize(c, size poly.Frac) poly.Frac {
	if n, ok := smallWhole(size); ok || c.Sub(one).IsZero() {
		return a.raised(c, n)
	}
	return a.atom(exprtree.New(exprtree.Pow, a.formula(c), a.formula(size)))
}

func (a *algebra) neighbours(r relative) (list []relative) {
	offer := func(p polynomial, factor func() poly.Frac) {
		if !p.isZero() && len(p.terms) <= len(r.terms)+1 {
			list = append(list, a.relative(p, func() poly.Frac { return a.times(r.factor(), factor()) }))
		}
	}
	offer(a.transposed(r.polynomial), func() poly.Frac { return one })
	for _, u := range slices.Clone(a.units) {
		if u.of.rows != r.rows || len(u.inverse.terms) != 1 {
			continue
		}
		of, inverse := a.reduce(u.of), a.reduce(u.inverse)
		if _, isItself := a.ratio(r.polynomial, of); isItself || len(of.terms) >= len(r.terms) {
			continue
		}
		for _, p := range []polynomial{a.mul(inverse, r.polynomial), a.mul(r.polynomial, inverse)} {
			offer(p, func() poly.Frac { return a.det(of) })
		}
		for _, p := range []polynomial{a.mul(of, r.polynomial), a.mul(r.polynomial, of)} {
			offer(p, func() poly.Frac { return a.reciprocal(a.det(of)) })
		}
	}
	a.offerCommonFactor(r.polynomial, offer)
	return list
}

// offerCommonFactor finds a letter F with which each word starts, but for the empty one.
// Then det(FG) = det F · det G if F is square, and det(cI + FG) = c^(n−m)·det(cI + GF).
func (a *algebra) offerCommonFactor(p polynomial, offer func(polynomial, func() poly.Frac)) {
	c, first := p.value(), a.ofWord(p.terms[0].word[:1])
	rest := polynomial{rows: first.cols, cols: p.cols}
	for _, t := range p.terms {
		if t.word != "" && t.word[:1] != first.terms[0].word {
			return
		} else if t.word != "" {
			rest.terms = append(rest.terms, monomial{t.word[1:], t.coef})
		}
	}
	switch isSquare := first.cols == p.rows; {
	case first.cols == term.One:
	case c.IsZero() && isSquare:
		offer(a.reduce(rest), func() poly.Frac { return a.det(first) })
	case !c.IsZero() && (isSquare || a.isNonzero(c)):
		offer(a.add(constant(first.cols, c), a.mul(rest, first)), func() poly.Frac { return a.toSize(c, a.count(p.rows).Sub(a.count(first.cols))) })
	}
}

func (a *algebra) monomialDet(p polynomial) poly.Frac {
	total := a.toSize(p.terms[0].coef, a.count(p.rows))
	for _, factor := range a.squareFactors(p.terms[0].word) {
		total = a.times(total, a.wordDet(factor))
	}
	return total
}

// wordDet returns the determinant of a word that has no square factor.
func (a *algebra) wordDet(w word) poly.Frac {
	if l := a.letters[w[0]]; len(w) == 1 && l.inverts != nil {
		return a.reciprocal(a.det(a.reduce(*l.inverts)))
	} else if len(w) == 1 && l.det != nil {
		return l.det()
	}
	if t := a.transposedWord(w); compareWords(t.word, w) < 0 {
		return a.times(a.toSize(t.coef, a.count(a.letters[w[0]].rows)), a.wordDet(t.word))
	}
	return a.detAtom(a.ofWord(w))
}

func (a *algebra) detAtom(p polynomial) poly.Frac {
	return a.matrixAtom(function.Det.Of(a.written(p)), func(x node) []node {
		w := p.terms[0].word
		if len(p.terms) > 1 || w == "" || !p.terms[0].coef.Sub(one).IsZero() {
			return nil
		}
		switch v := a.letters[w[0]].variable; {
		case len(w) == 1 && a.isPositive(w[0]):
			return positive(x)
		case len(w) == 1 && v != nil && v.Is(sorts.Orthogonal):
			return []node{exprtree.New(exprtree.Equal, exprtree.New(exprtree.Pow, x, exprtree.Int(2)), exprtree.Int(1))}
		case a.isGram(w):
			return nonnegative(x)
		}
		return nil
	})
}
