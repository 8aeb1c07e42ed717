package exprtree_test

import (
	"testing"

	"example.org/verify/exprtree"
)

func TestHasSeesEachWayToBuildATree(t *testing.T) {
	x, pi := exprtree.Sym("x"), exprtree.New(exprtree.Pi)
	sum := exprtree.Named(exprtree.Sum, "k", x, exprtree.Int(1), exprtree.Sym("n"))
	for name, e := range map[string]*exprtree.Expr{
		"With":             sum.With(pi, x, x),
		"At":               sum.With(pi, x, x).At(exprtree.Span{End: 1}),
		"Subst in a body":  sum.Subst(map[string]*exprtree.Expr{"x": pi}),
		"Subst in a bound": sum.Subst(map[string]*exprtree.Expr{"n": pi}),
	} {
		if !exprtree.New(exprtree.Neg, e).Has(exprtree.Sin, exprtree.Pi) {
			t.Errorf("%s: π is not found in %v", name, e)
		}
	}
	if sum.Has(exprtree.Pi, exprtree.Infinity) { // ∞ shares its bit with a sum
		t.Errorf("π or ∞ is found in %v", sum)
	}
}
