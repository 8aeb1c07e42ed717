package normal

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/theory/matrix/term"
)

// prepare makes the rules: of the assumptions, and of the inverses, the innermost and simplest first.
func (a *algebra) prepare(sides ...*term.Term) {
	for name := range a.claim.Counts {
		a.tied = append(a.tied, name)
	}
	for _, r := range a.claim.Relations {
		if sides = append(sides, r.Left, r.Right); r.Op == exprtree.Equal || r.Op == exprtree.LessEq {
			a.tied = append(a.tied, scalarSymbols(r.Left, r.Right)...)
		}
	}
	for _, name := range a.claim.Domain.Integers {
		if least, _ := Least(a.claim.Domain, name); least > 0 {
			a.reciprocal(a.scalar(exprtree.Sym(name)))
		}
	}
	a.surveyBounds(sides)
	inverses := inversesIn(sides)
	slices.SortStableFunc(inverses, func(s, t *term.Term) int { return sizeOf(s) - sizeOf(t) })
	for _, isScalar := range []bool{true, false} {
		for _, r := range a.claim.Relations {
			if r.Left.IsScalar() == isScalar && !needsUnits(r) {
				a.assume(r)
			}
		}
	}
	a.complete()
	for _, t := range inverses {
		if len(t.Rows.Leaves()) == 1 {
			a.evaluate(t, whole)
		}
	}
	for _, r := range a.claim.Relations {
		if needsUnits(r) {
			a.assume(r)
		}
	}
}

// needsUnits reports whether a relation is an inequality on matrices, which is best taken up once the simpler inverses are known.
func needsUnits(r term.Relation) bool {
	return r.Op != exprtree.Equal && term.Sum(r.Left, r.Right).Has(term.Name)
}

func scalarSymbols(terms ...*term.Term) (names []string) {
	for _, t := range terms {
		if t.Expr != nil {
			names = append(names, exprtree.Free(t.Expr)...)
		}
		if t.Argument != nil {
			names = append(names, exprtree.Free(t.Argument)...)
		}
		names = append(names, scalarSymbols(t.Args...)...)
	}
	return names
}

// inversesIn returns those that stand under no binder.
func inversesIn(terms []*term.Term) (found []*term.Term) {
	for _, t := range terms {
		if t.Op != term.Binder && t.Op != term.Derivative {
			found = append(found, inversesIn(t.Args)...)
		}
		if t.Op == term.Inverse {
			found = append(found, t)
		}
	}
	return found
}

func sizeOf(t *term.Term) int {
	n := 1
	for _, arg := range t.Args {
		n += sizeOf(arg)
	}
	return n
}

func (a *algebra) assume(r term.Relation) {
	if r.Left.Op == term.Scalar && r.Right.Op == term.Scalar {
		if gap := exprtree.Minus(r.Left.Expr, r.Right.Expr); r.Op == exprtree.Less || r.Op == exprtree.NotEqual {
			a.reciprocal(a.scalar(gap))
		}
		return // the domain has it
	}
	gap := a.difference(a.evaluate(r.Right, whole), a.evaluate(r.Left, whole))
	switch {
	case r.Op == exprtree.Equal:
		a.use("assumed equations")
		for _, p := range gap.blocks() {
			a.relate(p)
		}
	case r.Left.IsScalar():
		a.facts = append(a.facts, exprtree.New(r.Op, exprtree.Int(0), a.formula(gap.value())))
		if r.Op != exprtree.LessEq {
			a.reciprocal(gap.value())
			a.assumeInvertible(r.Left, r.Right)
			a.assumeInvertible(r.Right, r.Left)
		}
	}
}

// assumeInvertible takes up a determinant that differs from 0.
func (a *algebra) assumeInvertible(det, other *term.Term) {
	if det.Op == term.Det && other.Op == term.Scalar && other.Expr.Is(0) && len(det.Args[0].Rows.Leaves()) == 1 {
		a.inverseOf(det.Args[0])
	}
}
