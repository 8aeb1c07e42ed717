package certify

import (
	"slices"
	"strings"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/poly"
)

// hypotheses are what a goal may assume. No two are the same.
type hypotheses []*term.Term

func (given hypotheses) has(h *term.Term) bool {
	text := h.String()
	return slices.ContainsFunc(given, func(old *term.Term) bool { return old.String() == text })
}

// with returns the hypotheses and some more.
func (given hypotheses) with(more ...*term.Term) hypotheses {
	for _, h := range more {
		if !given.has(h) {
			given = append(slices.Clip(given), h)
		}
	}
	return given
}

// about returns those that are linked to t by shared variables, and those that have no variable.
func (given hypotheses) about(t *term.Term) hypotheses {
	linked := []*term.Term{t}
	for size := 0; size < len(linked); {
		size = len(linked)
		variables := term.Free(linked...)
		for _, h := range given {
			if !slices.Contains(linked[1:], h) && (slices.ContainsFunc(variables, h.Uses) || len(term.Free(h)) == 0) {
				linked = append(linked, h)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(given), func(h *term.Term) bool { return !slices.Contains(linked[1:], h) })
}

// key names a term under the hypotheses.
func (given hypotheses) key(t *term.Term) string {
	var b strings.Builder
	for _, h := range given {
		b.WriteString(h.String() + "; ")
	}
	return b.String() + term.Binders(term.Free(t)) + t.String()
}

// fresh returns a variable like v that neither the hypotheses nor the terms have.
func (given hypotheses) fresh(v *term.Term, terms ...*term.Term) *term.Term {
	return term.Fresh(v, slices.Concat(given, terms)...)
}

// intros returns the names for new hypotheses, as the tactic takes them. One that is there already is dropped.
func (c *certifier) intros(given hypotheses, more ...*term.Term) word {
	var names []string
	for _, h := range more {
		if names = append(names, string(c.pool.name(h))); given.has(h) {
			names[len(names)-1] = "_"
		}
		given = given.with(h)
	}
	return word(strings.Join(names, " "))
}

// polynomial returns a term as a polynomial in symbols, if lia and lra read it as one.
func (c *certifier) polynomial(t *term.Term) (p poly.Poly, ok bool) {
	switch t.Op {
	case term.Number:
		return t.Value.Poly(), true
	case term.Variable:
		return c.variable(term.AsReal(t)).Poly(), true
	case term.IZR, term.Add, term.Sub, term.Mul, term.Neg, term.Div, term.Pow:
		if p, ok = c.polynomial(t.Args[0]); !ok {
			return p, false
		}
	default:
		return p, false
	}
	switch t.Op {
	case term.IZR:
		return p, true
	case term.Neg:
		return p.Neg(), true
	case term.Pow:
		return c.Raised(p.Frac(), t.Exponent()).Poly()
	case term.Div:
		if d, isLiteral := t.Args[1].Literal(); isLiteral && !d.IsZero() {
			return p.Scale(d.Inv()), true
		}
		return p, false
	}
	q, ok := c.polynomial(t.Args[1])
	switch t.Op {
	case term.Add:
		return p.Add(q), ok
	case term.Sub:
		return p.Sub(q), ok
	}
	return c.Times(p.Frac(), q.Frac()).Num(), ok
}

// gap returns the right side of a relation less the left, if that is affine in the symbols.
func (c *certifier) gap(relation *term.Term) (poly.Poly, bool) {
	if !relation.IsRelation() {
		return poly.Poly{}, false
	}
	p, ok := c.polynomial(term.New(term.Sub, relation.Args[1], relation.Args[0]))
	return p, ok && p.TotalDegree() <= 1
}

// An arithmetic is what lia, or the library's tactic linear, takes from some hypotheses.
type arithmetic struct {
	*form.Ring
	tactic word
	facts  []polyhedron.Fact
}

func (c *certifier) arithmetic(given hypotheses, sort term.Sort) arithmetic {
	a := arithmetic{Ring: c.Ring, tactic: "lia"}
	if sort == term.Real {
		a = arithmetic{Ring: c.reals, tactic: "linear"}
	}
	for _, h := range given {
		p, ok := c.gap(h)
		if !ok || h.Op == term.NotEqual || h.Args[0].Sort != sort && (sort == term.Integer || h.Op == term.Equal) {
			continue
		}
		f := polyhedron.Fact{P: p, Strict: h.Op == term.Less}
		if f.Strict && h.Args[0].Sort == term.Integer {
			f = polyhedron.Fact{P: form.Plus(p, -1)}
		}
		if a.facts = append(a.facts, polyhedron.Tighten(a.Ring, f)); h.Op == term.Equal {
			a.facts = append(a.facts, polyhedron.Tighten(a.Ring, polyhedron.Fact{P: p.Neg()}))
		}
	}
	return a
}

func (a arithmetic) feasible(more ...polyhedron.Fact) bool {
	facts := slices.Clone(a.facts)
	for _, f := range more {
		facts = append(facts, polyhedron.Tighten(a.Ring, f))
	}
	_, ok := polyhedron.Project(a.Ring, facts, -1)
	return ok
}

// implies reports whether the facts put 0 in the given relation to p.
func (a arithmetic) implies(op term.Op, p poly.Poly) bool {
	switch op {
	case term.Equal:
		return a.implies(term.LessEq, p) && a.implies(term.LessEq, p.Neg())
	case term.NotEqual:
		return !a.feasible(polyhedron.Fact{P: p}, polyhedron.Fact{P: p.Neg()})
	}
	return !a.feasible(polyhedron.Fact{P: p.Neg(), Strict: op == term.LessEq})
}

// least returns the greatest lower bound that the hypotheses give to an affine polynomial in integers.
func (c *certifier) least(given hypotheses, p poly.Poly) (int, bool) {
	a := c.arithmetic(given, term.Integer)
	lo, _ := polyhedron.Bounds(a.Ring, a.facts, p)
	n, ok := lo.At.Int()
	return n, ok && lo.Finite
}

// nonnegative reports whether lia shows that a polynomial in integers is at least 0.
func (c *certifier) nonnegative(given hypotheses, p poly.Poly) bool {
	return p.TotalDegree() <= 1 && c.arithmetic(given, term.Integer).implies(term.LessEq, p)
}

// integer returns an integer term as a polynomial.
func (c *certifier) integer(t *term.Term) poly.Poly {
	p, ok := c.polynomial(t)
	if !ok {
		panic(unable("%v is no polynomial", t))
	}
	return p
}

// affine is integer, for a rule that needs the degree to be at most 1.
func (c *certifier) affine(t *term.Term) poly.Poly {
	p := c.integer(t)
	if p.TotalDegree() > 1 {
		panic(unable("%v is not linear", t))
	}
	return p
}

func (c *certifier) boundedBelow(given hypotheses, p poly.Poly) bool {
	_, ok := c.least(given, p)
	return ok
}
