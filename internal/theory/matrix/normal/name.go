package normal

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/term"
	"example.org/verify/poly"
)

// nameFormula returns the formula of a Name, with its subscripts and its argument in one spelling.
func (a *algebra) nameFormula(t *term.Term, name string) node {
	var args []node
	for _, subscript := range t.Subscripts {
		args = append(args, a.formula(a.boundScalar(subscript)))
	}
	switch {
	case args != nil:
		return exprtree.Named(exprtree.Index, name, args...)
	case t.Argument == nil:
		return exprtree.Sym(name)
	}
	at := a.formula(a.boundScalar(t.Argument))
	if t.Order == 0 {
		return exprtree.Named(exprtree.Apply, name, at)
	}
	return exprtree.Named(exprtree.Diff, "x", exprtree.Named(exprtree.Apply, name, exprtree.Sym("x")), exprtree.Int(t.Order), at)
}

func (a *algebra) name(t *term.Term) matrix {
	v, rows, cols := t.Variable, t.Rows.Leaves(), t.Cols.Leaves()
	if len(rows) > 1 || len(cols) > 1 {
		return a.nameInBlocks(t, rows, cols)
	}
	if v.Rooted { // it is the square of its root, which is the letter
		return matrix{{a.pow(a.root(t), 2)}}
	}
	return matrix{{a.letterOf(t, a.nameFormula(t, v.Name))}}
}

// unitVector returns the letter of a Unit. Each size has its own.
func (a *algebra) unitVector(t *term.Term) polynomial {
	rows := t.Rows.Leaves()
	if len(rows) > 1 {
		unable("an entry is taken of a matrix in blocks")
	}
	formula := a.nameFormula(t, "unit_"+strconv.Itoa(slices.Index(a.claim.Unknowns, rows[0])))
	w, _ := a.letterPair(formula, function.Transpose.Of(formula), rows[0], term.One)
	a.letters[w[0]].selects = formula.Arg(0)
	return a.ofWord(w)
}

func (a *algebra) root(t *term.Term) polynomial {
	if len(t.Rows.Leaves()) > 1 {
		unable("a matrix in blocks has a root")
	}
	return a.letterOf(t, exprtree.New(exprtree.Sqrt, a.nameFormula(t, t.Variable.Name)))
}

// nameInBlocks gives each block of a name a letter. Of the properties, only symmetry is kept.
func (a *algebra) nameInBlocks(t *term.Term, rows, cols []*term.Size) matrix {
	block := func(i, j int) polynomial {
		formula := a.nameFormula(t, t.Variable.Part(i, j))
		if rows[i] == term.One && cols[j] == term.One {
			return constant(term.One, a.matrixAtom(formula, nil))
		}
		transposed := function.Transpose.Of(formula)
		if i == j && t.Variable.IsSymmetric() {
			transposed = nil
		}
		w, _ := a.letterPair(formula, transposed, rows[i], cols[j])
		return a.reduce(a.ofWord(w))
	}
	return tabulate(rows, cols, func(i, j int) polynomial {
		if i > j && t.Variable.IsSymmetric() {
			return a.transposed(block(j, i))
		}
		return block(i, j)
	})
}

// letterOf returns the letter of a name. When it is first met, its properties become rules.
func (a *algebra) letterOf(t *term.Term, formula node) polynomial {
	v, transposed := t.Variable, function.Transpose.Of(formula)
	if v.IsSymmetric() || v.Is(sorts.SkewSymmetric) {
		transposed = nil
	}
	w, isNew := a.letterPair(formula, transposed, t.Rows.Leaves()[0], t.Cols.Leaves()[0])
	p, l := a.ofWord(w), a.letters[w[0]]
	if !isNew {
		return a.reduce(p)
	}
	if l.isSkew = v.Is(sorts.SkewSymmetric); l.isSkew && v.IsSymmetric() {
		l.isSkew = false
		a.relate(p)
	}
	if t.Order > 0 { // a derivative keeps the linear properties alone
		return a.reduce(p)
	}
	l.variable, a.letters[l.transpose[0]].variable = v, v
	for id, other := range slices.Clone(a.letters[:w[0]]) {
		if q := a.ofWord(word([]byte{byte(id)})); v.Is(sorts.Diagonal) && other.rows == l.rows && other.variable != nil && other.variable.Is(sorts.Diagonal) {
			a.commute(p, q)
		}
	}
	if v.Is(sorts.Idempotent) {
		a.relate(a.sub(a.concatenated(p, p), p))
	}
	if v.Is(sorts.Orthogonal) {
		mirror := a.mirrored(p)
		a.relate(a.sub(a.concatenated(mirror, p), constant(p.rows, one)))
		a.relate(a.sub(a.concatenated(p, mirror), constant(p.rows, one)))
		a.units = append(a.units, unit{p, mirror})
	} else if v.Is(sorts.Invertible, sorts.PositiveDefinite) {
		a.inverse(a.reduce(p))
	}
	a.complete()
	return a.reduce(p)
}

func (a *algebra) commute(p, q polynomial) {
	a.relate(a.sub(a.concatenated(p, q), a.concatenated(q, p)))
}

// symbolicPower returns p to an exponent that is a whole combination of integer symbols.
func (a *algebra) symbolicPower(p polynomial, exponent poly.Frac) polynomial {
	a.use("powers")
	if p.isZero() {
		unable("0 is raised to a power that may be 0")
	}
	total := constant(p.rows, one)
	if lead := p.terms[0]; len(p.terms) == 1 {
		total, p = constant(p.rows, a.toSize(lead.coef, exponent)), p.with(monomial{lead.word, one})
		if lead.word == "" {
			return total
		}
		if base := a.letters[lead.word[0]].inverts; len(lead.word) == 1 && base != nil {
			return a.mul(total, a.inverse(a.symbolicPower(a.reduce(*base), exponent)))
		}
	}
	linear, isPolynomial := exponent.Poly()
	offset := 0
	for c, powers := range linear.Terms() {
		n, isWhole := smallWhole(c.Frac())
		if !isPolynomial || !isWhole || linear.TotalDegree() > 1 {
			unable("an exponent of a matrix is not linear in whole numbers")
		}
		if len(powers) == 0 {
			offset += n
			continue
		}
		shifted, least := a.powerLetter(p, a.atoms[powers[0].Var].scalar)
		if offset += n * least; n < 0 {
			a.invertibleBase(p)
			shifted, n = a.inverse(shifted), -n
		}
		total = a.mul(total, a.pow(shifted, n))
	}
	if offset < 0 {
		p, offset = a.invertibleBase(p), -offset
	}
	return a.mul(total, a.pow(p, offset))
}

func (a *algebra) invertibleBase(p polynomial) polynomial {
	inverse, ok := a.genericInverse(p)
	if !ok {
		unable("an exponent of %v may be negative", a.written(p))
	}
	return inverse
}

// powerLetter returns p^(n − least), for the least value that the integer n can have. It commutes with all that p commutes with.
func (a *algebra) powerLetter(p polynomial, n node) (_ polynomial, least int) {
	if n.Op() != exprtree.Symbol || !a.claim.Domain.ListsInteger(n.Name()) && !slices.Contains(a.indices, n.Name()) && !strings.HasPrefix(n.Name(), drawnPrefix) {
		unable("the exponent %v of a matrix may be no whole number", n)
	}
	least, isBounded := Least(a.claim.Domain, n.Name())
	if !isBounded {
		a.invertibleBase(p)
	}
	exponent := a.scalar(n).Sub(integer(least))
	raised := func(p polynomial) node { return exprtree.New(exprtree.Pow, a.written(p), a.formula(exponent)) }
	w, isNew := a.letterPair(raised(p), raised(a.transposed(p)), p.rows, p.rows)
	if q := a.ofWord(w); isNew {
		l := a.letters[w[0]]
		l.det = func() poly.Frac { return a.toSize(a.det(a.reduce(p)), exponent) }
		a.letters[l.transpose[0]].det = l.det
		a.commute(q, p)
		for id, other := range slices.Clone(a.letters[:w[0]]) {
			if x := a.ofWord(word([]byte{byte(id)})); other.rows == p.rows && other.cols == p.rows && a.sub(a.mul(x, p), a.mul(p, x)).isZero() {
				a.commute(q, x)
			}
		}
		a.complete()
	}
	return a.reduce(a.ofWord(w)), least
}

// Least returns the least value that a relation of the domain gives an integer symbol, if one does.
func Least(d sorts.Domain, name string) (least int, found bool) {
	for _, c := range d.Relations() {
		if c.Op() != exprtree.Less && c.Op() != exprtree.LessEq || !c.Arg(1).Same(exprtree.Sym(name)) {
			continue
		}
		bound, isNumber := c.Arg(0).Rat()
		n, isWhole := smallWhole(bound.Frac())
		if c.Op() == exprtree.Less {
			n++
		}
		if isNumber && isWhole && (!found || n > least) {
			least, found = n, true
		}
	}
	return least, found
}
