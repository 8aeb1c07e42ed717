package normal

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
)

// A unit is a polynomial that has an inverse, wherever the claim has a value.
type unit struct{ of, inverse polynomial }

// inverse returns that of a square polynomial, which must have one.
func (a *algebra) inverse(p polynomial) polynomial {
	switch {
	case p.isZero():
		unable("a matrix that is inverted is 0")
	case len(p.terms) > 1:
		return a.primeInverse(p)
	}
	total := constant(p.rows, a.reciprocal(p.terms[0].coef))
	for _, factor := range a.squareFactors(p.terms[0].word) {
		total = a.mul(a.primeInverse(a.ofWord(factor)), total)
	}
	return total
}

// squareFactors cuts a square word wherever it has its outer size. Its determinant is the product of theirs.
func (a *algebra) squareFactors(w word) (factors []word) {
	for start, i := 0, 0; i < len(w); i++ {
		if a.letters[w[i]].cols == a.letters[w[0]].rows {
			factors, start = append(factors, w[start:i+1]), i+1
		}
	}
	return factors
}

// primeInverse is inverse for a polynomial that is not cut into factors.
func (a *algebra) primeInverse(p polynomial) polynomial {
	if inverse, c, ok := a.lookUp(p); ok {
		return a.scale(a.reciprocal(c), inverse)
	}
	if u, ok := a.asUpdate(p); ok {
		inverse := a.updatedInverse(u)
		a.units = append(a.units, unit{p, inverse})
		return inverse
	}
	inverted := func(p polynomial) node { return exprtree.New(exprtree.Pow, a.written(p), exprtree.Int(-1)) }
	transposed := a.transposed(p)
	w, _ := a.letterPair(inverted(p), inverted(transposed), p.rows, p.rows)
	u, mirror := a.ofWord(w), a.letters[w[0]].transpose
	a.letters[w[0]].inverts, a.units = &p, append(a.units, unit{p, u})
	if mirror != w {
		a.letters[mirror[0]].inverts, a.units = &transposed, append(a.units, unit{transposed, a.ofWord(mirror)})
	}
	a.use("inverses")
	a.relate(a.sub(a.concatenated(u, p), constant(p.rows, one)))
	a.relate(a.sub(a.concatenated(p, u), constant(p.rows, one)))
	a.complete()
	return a.reduce(u)
}

// lookUp finds a unit, or the inverse of one, of which p is the multiple c. It returns the inverse of that.
func (a *algebra) lookUp(p polynomial) (inverse polynomial, c poly.Frac, ok bool) {
	for _, u := range a.units {
		if u.of.rows != p.rows {
			continue
		}
		for _, pair := range []unit{u, {u.inverse, u.of}} {
			if c, ok = a.ratio(p, a.reduce(pair.of)); ok {
				return a.reduce(pair.inverse), c, true
			}
		}
	}
	return inverse, c, false
}

// knownInverse returns the inverse of p if the claim shows that it has one, or if it has one on a dense set.
func (a *algebra) knownInverse(p polynomial) (polynomial, bool) {
	if inverse, c, ok := a.lookUp(p); ok && a.mayDivide(c) {
		return a.scale(c.Inv(), inverse), true
	}
	if len(p.terms) != 1 || !a.mayDivide(p.terms[0].coef) {
		return p, false
	}
	total := constant(p.rows, p.terms[0].coef.Inv())
	for _, factor := range a.squareFactors(p.terms[0].word) {
		inverse, c, ok := a.lookUp(a.ofWord(factor))
		if !ok || !a.isNonzero(c) {
			return p, false
		}
		total = a.mul(a.scale(c.Inv(), inverse), total)
	}
	return total, true
}

// genericInverse returns the inverse of a named square matrix, if nothing that is assumed can make it singular.
// An identity between continuous functions that holds for the invertible matrices then holds for all.
func (a *algebra) genericInverse(p polynomial) (polynomial, bool) {
	if inverse, ok := a.knownInverse(p); ok {
		return inverse, true
	}
	isRestriction := func(r term.Relation) bool {
		return (r.Op == exprtree.Equal || r.Op == exprtree.LessEq) && (r.Left.Has(term.Name) || r.Right.Has(term.Name))
	}
	if len(p.terms) != 1 || len(p.terms[0].word) != 1 || !a.mayDivide(p.terms[0].coef) || slices.ContainsFunc(a.claim.Relations, isRestriction) {
		return p, false
	}
	if v := a.letters[p.terms[0].word[0]].variable; v == nil || v.Is(sorts.Idempotent, sorts.SkewSymmetric) {
		return p, false
	}
	return a.scale(p.terms[0].coef.Inv(), a.primeInverse(a.ofWord(p.terms[0].word))), true
}

// An update is B + Σ uᵢvᵢ, for an invertible B, columns uᵢ and rows vᵢ.
type update struct {
	base, inverse polynomial
	columns, rows []polynomial
}

// mostUpdates bounds the columns of an update.
const mostUpdates = 3

func (a *algebra) asUpdate(p polynomial) (u update, ok bool) {
	u.base = p.with()
	var columns []word
	for _, t := range p.terms {
		cut := slices.IndexFunc([]byte(t.word), func(id byte) bool { return a.letters[id].cols == term.One }) + 1
		if cut == 0 {
			u.base.terms = append(u.base.terms, t)
			continue
		}
		row := a.scale(t.coef, a.ofWord(t.word[cut:]))
		if i := slices.Index(columns, t.word[:cut]); i >= 0 {
			u.rows[i] = a.add(u.rows[i], row)
		} else {
			columns, u.columns, u.rows = append(columns, t.word[:cut]), append(u.columns, a.ofWord(t.word[:cut])), append(u.rows, row)
		}
	}
	if len(columns) == 0 || len(columns) > mostUpdates || u.base.isZero() {
		return u, false
	}
	u.inverse, ok = a.knownInverse(u.base)
	return u, ok
}

// capacitance returns I + V B⁻¹ U. Its determinant times that of B is that of the update.
func (a *algebra) capacitance(u update) [][]poly.Frac {
	a.use("Sherman–Morrison formula")
	c := make([][]poly.Frac, len(u.rows))
	for i, row := range u.rows {
		for _, column := range u.columns {
			c[i] = append(c[i], a.mul(row, u.inverse, column).value())
		}
		c[i][i] = a.plus(c[i][i], one)
	}
	return c
}

// updatedInverse returns B⁻¹ − B⁻¹U(I + V B⁻¹ U)⁻¹V B⁻¹.
func (a *algebra) updatedInverse(u update) polynomial {
	c, total := a.capacitance(u), u.inverse
	scale := a.reciprocal(a.scalarDet(c))
	for i, column := range u.columns {
		for j, row := range u.rows {
			total = a.sub(total, a.scale(a.times(scale, a.cofactor(c, j, i)), a.mul(u.inverse, column, row, u.inverse)))
		}
	}
	return total
}

func (a *algebra) scalarDet(m [][]poly.Frac) (total poly.Frac) {
	if len(m) == 0 {
		return one
	}
	for j, entry := range m[0] {
		total = a.plus(total, a.times(entry, a.cofactor(m, 0, j)))
	}
	return total
}

func (a *algebra) cofactor(m [][]poly.Frac, row, column int) poly.Frac {
	minor := without(m, row)
	for i := range minor {
		minor[i] = without(minor[i], column)
	}
	return a.times(integer(1-2*((row+column)&1)), a.scalarDet(minor))
}

func without[T any](list []T, i int) []T { return slices.Delete(slices.Clone(list), i, i+1) }
