package normal

import (
	"cmp"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
)

// A word is a product of letters, each of which is a byte. The empty word is the identity.
type word string

// compareWords orders by length, and then by letters, of which the later made is the greater.
func compareWords(v, w word) int { return cmp.Or(cmp.Compare(len(v), len(w)), cmp.Compare(v, w)) }

// A letter is a matrix that is no scalar.
type letter struct {
	rows, cols *term.Size // each has one part
	formula    node
	transpose  word // with the sign −1 if it is skew
	isSkew     bool

	variable *term.Variable // if it is a name
	inverts  *polynomial    // if it is an inverse
	selects  node           // the subscript, if it is a unit column
	det      func() poly.Frac
}

// A monomial is a multiple of a word.
type monomial struct {
	word word
	coef poly.Frac
}

// A polynomial has its monomials in descending order. None is 0.
type polynomial struct {
	rows, cols *term.Size
	terms      []monomial
}

func (p polynomial) isZero() bool   { return len(p.terms) == 0 }
func (p polynomial) isScalar() bool { return p.rows == term.One && p.cols == term.One }

// value returns the coefficient of the empty word, which is all of a scalar.
func (p polynomial) value() poly.Frac {
	if n := len(p.terms); n > 0 && p.terms[n-1].word == "" {
		return p.terms[n-1].coef
	}
	return poly.Frac{}
}

func (p polynomial) with(terms ...monomial) polynomial { return polynomial{p.rows, p.cols, terms} }

func constant(n *term.Size, c poly.Frac) polynomial {
	if c.IsZero() {
		return polynomial{n, n, nil}
	}
	return polynomial{n, n, []monomial{{"", c}}}
}

// ofWord returns a word that is not empty, as it stands.
func (a *algebra) ofWord(w word) polynomial {
	return polynomial{a.letters[w[0]].rows, a.letters[w[len(w)-1]].cols, []monomial{{w, one}}}
}

// collected returns the sum of monomials, of the size of p.
func (a *algebra) collected(p polynomial, terms []monomial) polynomial {
	a.spend(1 + 2*len(terms))
	slices.SortStableFunc(terms, func(s, t monomial) int { return compareWords(t.word, s.word) })
	p.terms = nil
	for i := 0; i < len(terms); {
		total := terms[i]
		for i++; i < len(terms) && terms[i].word == total.word; i++ {
			total.coef = a.plus(total.coef, terms[i].coef)
		}
		if !total.coef.IsZero() {
			p.terms = append(p.terms, total)
		}
	}
	return p
}

func (a *algebra) add(p, q polynomial) polynomial {
	return a.collected(p, slices.Concat(p.terms, q.terms))
}

func (a *algebra) sub(p, q polynomial) polynomial { return a.add(p, a.scale(one.Neg(), q)) }

func (a *algebra) scale(c poly.Frac, p polynomial) polynomial {
	if c.IsZero() {
		return p.with()
	}
	terms := make([]monomial, len(p.terms))
	for i, t := range p.terms {
		terms[i] = monomial{t.word, a.times(c, t.coef)}
	}
	return p.with(terms...)
}

// concatenated returns a product, with no rule applied.
func (a *algebra) concatenated(p, q polynomial) polynomial {
	var terms []monomial
	for _, s := range p.terms {
		for _, t := range q.terms {
			a.spend(len(s.word) + len(t.word))
			terms = append(terms, monomial{s.word + t.word, a.times(s.coef, t.coef)})
		}
	}
	return a.collected(polynomial{rows: p.rows, cols: q.cols}, terms)
}

func (a *algebra) mul(p polynomial, more ...polynomial) polynomial {
	for _, q := range more {
		p = a.reduce(a.concatenated(p, q))
	}
	return p
}

func (a *algebra) pow(p polynomial, n int) polynomial {
	total := constant(p.rows, one)
	for range n {
		total = a.mul(total, p)
	}
	return total
}

func (a *algebra) transposedWord(w word) monomial {
	t := monomial{coef: one}
	for i := len(w) - 1; i >= 0; i-- {
		if t.word += a.letters[w[i]].transpose; a.letters[w[i]].isSkew {
			t.coef = t.coef.Neg()
		}
	}
	return t
}

// mirrored returns the transpose, with no rule applied.
func (a *algebra) mirrored(p polynomial) polynomial {
	terms := make([]monomial, len(p.terms))
	for i, t := range p.terms {
		terms[i] = a.transposedWord(t.word)
		terms[i].coef = a.times(terms[i].coef, t.coef)
	}
	return a.collected(polynomial{rows: p.cols, cols: p.rows}, terms)
}

func (a *algebra) transposed(p polynomial) polynomial { return a.reduce(a.mirrored(p)) }

// ratio returns the c for which p = c·q, if there is one.
func (a *algebra) ratio(p, q polynomial) (c poly.Frac, ok bool) {
	if p.isZero() || p.rows != q.rows || !slices.EqualFunc(p.terms, q.terms, func(s, t monomial) bool { return s.word == t.word }) {
		return c, false
	}
	a.payToFactor(q.terms[0].coef)
	c = a.times(p.terms[0].coef, q.terms[0].coef.Inv())
	return c, a.sub(p, a.scale(c, q)).isZero()
}

// mostLetters is as many as a byte of a word can tell apart.
const mostLetters = 256

// letterPair returns the letter of a formula, and reports whether it is new. It makes that of the transpose too, whose formula is nil if it is symmetric.
func (a *algebra) letterPair(formula, transposed node, rows, cols *term.Size) (w word, isNew bool) {
	text := formula.String()
	if a.spend(len(text)); a.byText[text] != "" {
		return a.byText[text], false
	}
	if len(a.letters)+2 > mostLetters {
		limits.Abandon(limits.ErrBudget)
	}
	w = word([]byte{byte(len(a.letters))})
	first := &letter{rows: rows, cols: cols, formula: formula, transpose: w}
	a.letters, a.byText[text] = append(a.letters, first), w
	if transposed != nil && !transposed.Same(formula) {
		first.transpose = word([]byte{byte(len(a.letters))})
		a.letters = append(a.letters, &letter{rows: cols, cols: rows, formula: transposed, transpose: w})
		a.byText[transposed.String()] = first.transpose
	}
	return w, true
}

func (a *algebra) wordFormula(w word) node {
	factors := make([]node, len(w))
	for i := range factors {
		factors[i] = a.letters[w[i]].formula
	}
	return exprtree.Join(exprtree.Mul, factors...)
}

// written returns a polynomial as a formula.
func (a *algebra) written(p polynomial) node {
	var terms []node
	for _, t := range p.terms {
		var factors []node
		for i := range len(t.word) {
			factors = append(factors, a.letters[t.word[i]].formula)
		}
		if t.word == "" && !p.isScalar() {
			factors = []node{exprtree.Sym("I")}
		}
		c, isNumber := t.coef.Rat()
		if !isNumber {
			content, _ := t.coef.Num().Primitive()
			c = poly.Int(content.Sign())
			factors = append([]node{a.meant(a.formula(t.coef.Mul(c.Frac())))}, factors...)
		}
		terms = append(terms, multiple(c, factors))
	}
	return exprtree.Join(exprtree.Add, terms...)
}
