package rewrite

import (
	"slices"

	"example.org/verify/poly"
)

// This file has the factors that do not commute. Vectors are real columns.

// identity is the text of that matrix. No name has it, since an I need not be one.
const identity = "the identity"

func (f factor) isRow() bool { return f.base.shape == column && f.transposed }

func (f factor) isColumn() bool { return f.base.shape == column && !f.transposed }

func (a *algebra) identity() factor {
	return factor{base: a.intern(atom{text: identity, head: "I", shape: matrix, isFixed: true}), power: a.one}
}

// contracted returns a word with its powers gathered, and without the scalars that run in it from a row to a column.
func (a *algebra) contracted(word []factor) (rest []factor, scalars []*polynomial) {
	hasIdentity := false
	for _, f := range word {
		last := len(rest) - 1
		row := last
		for row >= 0 && rest[row].base.shape == matrix {
			row--
		}
		switch {
		case f.base.text == identity || f.power.isZero():
			hasIdentity = true
		case f.isColumn() && row >= 0 && rest[row].isRow():
			run := append(slices.Clone(rest[row:]), f)
			rest, scalars = rest[:row], append(scalars, a.ofWords("inner", run, a.reversed(run)))
		case f.base.shape == matrix && last >= 0 && rest[last].base == f.base && rest[last].transposed == f.transposed:
			if rest[last].power = a.add(rest[last].power, f.power); rest[last].power.isZero() {
				rest, hasIdentity = rest[:last], true
			}
		default:
			rest = append(rest, f)
		}
	}
	if hasIdentity && len(rest) == 0 {
		rest = []factor{a.identity()}
	}
	return rest, scalars
}

// ofWords returns the scalar that each of some words stands for.
func (a *algebra) ofWords(name string, words ...[]factor) *polynomial {
	x := atom{kind: applied, text: name, isSymmetric: true}
	for _, word := range words {
		x.args = append(x.args, a.monomial(nil, nil, word).unit())
	}
	return a.value(x)
}

// reversed returns the transpose of a word.
func (a *algebra) reversed(word []factor) (reversed []factor) {
	for _, f := range slices.Backward(word) {
		if f.base.kind == group {
			f.base = a.wordGroup(a.transpose(f.base.args[0]))
		} else if f.base.text != identity && !f.base.isOwnTranspose {
			f.transposed = !f.transposed
		}
		reversed = append(reversed, f)
	}
	return reversed
}

func (a *algebra) wordGroup(p *polynomial) *atom {
	return a.intern(atom{kind: group, shape: matrix, args: []*polynomial{p}})
}

// onWords applies a map that is linear over the scalars, given its value on a word.
func (a *algebra) onWords(p *polynomial, value func(word []factor) *polynomial) *polynomial {
	return a.linear(p, func(m *monomial) *polynomial {
		return a.under(m.bound, a.multiply(a.monomial(nil, m.scalars, nil).unit(), value(m.word)))
	})
}

// onPairs is onWords for two operands.
func (a *algebra) onPairs(p, q *polynomial, value func(left, right []factor) *polynomial) *polynomial {
	return a.bilinear(p, q, func(m, n *monomial) *polynomial {
		scalars := a.product(poly.Int(1), nil, slices.Concat(m.scalars, n.scalars), nil)
		return a.under(slices.Concat(m.bound, n.bound), a.multiply(scalars, value(m.word, n.word)))
	})
}

func (a *algebra) word(words ...[]factor) *polynomial {
	return a.product(poly.Int(1), nil, nil, slices.Concat(words...))
}

func (a *algebra) transpose(p *polynomial) *polynomial {
	return a.onWords(p, func(word []factor) *polynomial { return a.word(a.reversed(word)) })
}

// wordPower returns a power that is not multiplied out. Its base need not have factors that are square.
func (a *algebra) wordPower(base, exponent *polynomial) *polynomial {
	a.assume(sidesDefined)
	t := base.terms[0]
	if len(base.terms) > 1 || len(t.bound) > 0 || !isIntegral(exponent, 1) && (len(t.scalars) > 0 || !t.coefficient.Is(1)) {
		return a.raised(a.wordGroup(base), exponent)
	}
	letter := t.word[0]
	if len(t.word) > 1 || letter.base.shape != matrix || !letter.power.is(1) && !isIntegral(exponent, 1) {
		letter = factor{base: a.wordGroup(a.word(t.word)), power: a.one}
	}
	letter.power = a.multiply(letter.power, exponent)
	return a.multiply(a.power(single(t.coefficient, a.monomial(nil, t.scalars, nil)), exponent), a.word([]factor{letter}))
}

func isVector(word []factor) bool {
	return len(word) > 0 && word[len(word)-1].isColumn() && !slices.ContainsFunc(word[:len(word)-1], factor.isColumn)
}

// dot returns what a dot or a cross between two factors means: a product, unless both may be vectors.
func (a *algebra) dot(p, q *polynomial, isCross bool) *polynomial {
	return a.onPairs(p, q, func(left, right []factor) *polynomial {
		switch {
		case len(left) == 0 || len(right) == 0 || !isCross && (left[0].isRow() || !isVector(left) && isVector(right)):
			return a.word(left, right)
		case isCross:
			return a.function("cross", a.word(left), a.word(right))
		case isVector(left) && isVector(right):
			return a.word(a.reversed(left), right)
		}
		return a.function("dot", a.word(left), a.word(right))
	})
}

// inner returns the inner product that has a label, or else the usual one.
func (a *algebra) inner(p, q, label *polynomial) *polynomial {
	return a.onPairs(p, q, func(left, right []factor) *polynomial {
		if label == nil && isVector(left) && isVector(right) {
			return a.word(a.reversed(left), right)
		}
		x := atom{kind: applied, text: "inner", args: []*polynomial{a.set(a.word(left), a.word(right))}}
		if label != nil {
			x.args = append(x.args, label)
		}
		return a.value(x)
	})
}

// trace returns one, which is the same for each rotation of a word and of its transpose.
func (a *algebra) trace(p *polynomial) *polynomial {
	return a.onWords(p, func(word []factor) *polynomial {
		if len(word) == 0 && p.isScalar() {
			return a.one
		} else if len(word) == 0 { // the 1 of tr(1 + A)
			word = []factor{a.identity()}
		}
		if row := slices.IndexFunc(word, factor.isRow); row > 0 && isVector(word[:row]) && !slices.ContainsFunc(word[row+1:], factor.isRow) {
			return a.word(word[row:], word[:row])
		}
		var rotations [][]factor
		for _, w := range [][]factor{word, a.reversed(word)} {
			for i := range w {
				rotations = append(rotations, slices.Concat(w[i:], w[:i]))
			}
		}
		return a.ofWords("trace", rotations...)
	})
}
