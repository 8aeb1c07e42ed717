package inspect

import (
	"testing"

	"example.org/verify/exprtree"
)

func TestSizeCountsEveryNodeOfEveryFormula(t *testing.T) {
	x := exprtree.Sym("x")
	if got := Size(exprtree.Minus(x, x), x); got != 5 {
		t.Errorf("got %d, want 5", got)
	}
}

func TestKindsOfCondition(t *testing.T) {
	for op, want := range map[exprtree.Op][3]bool{
		exprtree.LessEq: {true, true, true}, exprtree.NotEqual: {false, true, true}, exprtree.And: {false, false, true}, exprtree.Cases: {},
	} {
		if e := exprtree.New(op); [3]bool{IsInequality(e), IsRelation(e), IsCondition(e)} != want {
			t.Errorf("%v: want %v", op, want)
		}
	}
}
