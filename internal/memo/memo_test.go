package memo

import (
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

func xAt(start int) *exprtree.Expr {
	return exprtree.Sym("x").At(exprtree.Span{Start: start, End: start + 1})
}

func sum(terms ...*exprtree.Expr) *exprtree.Expr { return exprtree.New(exprtree.Add, terms...) }

func TestDifferentQuestionsHaveDifferentKeys(t *testing.T) {
	x, two := exprtree.Sym("x"), exprtree.Int(2)
	seen := map[string]int{}
	for i, k := range []Key{
		Key{}.Trees(), Key{}.Trees(nil), Key{}.Trees(x), Key{}.Trees(xAt(1)), Key{}.Trees(two), Key{}.Trees(exprtree.Int(3)),
		Key{}.Trees(exprtree.Decimal(poly.Int(2), "2.0")), Key{}.Trees(sum(x, two)), Key{}.Trees(sum(x), two), Key{}.Trees(exprtree.New(exprtree.Mul, x, two)),
		Key{}.Texts("ab", "c"), Key{}.Texts("a", "bc"), Key{}.Ints(1).Ints(2, 3), Key{}.Ints(1, 2).Ints(3),
	} {
		if earlier, ok := seen[string(k)]; ok {
			t.Errorf("keys %d and %d are the same", earlier, i)
		}
		seen[string(k)] = i
	}
}

func TestAnAnswerLastsWhileItIsUsed(t *testing.T) {
	var table Table[int]
	used, unused := Key{}.Trees(xAt(1)), Key{}.Ints(1)
	table.Put(used, 7)
	table.Put(unused, 8)
	for range 3 {
		table.Age(2)
		if got, _ := table.Get(Key{}.Trees(xAt(40))); got != 7 {
			t.Fatalf("at another place the answer is %d, want 7", got)
		}
	}
	if _, isKnown := table.Get(unused); isKnown {
		t.Error("an unused answer is kept")
	}
}

func TestMove(t *testing.T) {
	x, y := xAt(1), xAt(5)
	to := sum(xAt(11), xAt(20))
	move, ok := NewMove([]*exprtree.Expr{sum(x, y)}, []*exprtree.Expr{to})
	got := move.Tree(exprtree.Minus(y, x.With()))
	if !ok || got.Arg(0) != to.Arg(1) || got.Arg(1).Arg(0).Span() != to.Arg(0).Span() {
		t.Errorf("the answer is not about the new question: %v", got)
	}
	for _, from := range []*exprtree.Expr{sum(x, x), sum(x, x.With())} {
		if _, ok := NewMove([]*exprtree.Expr{from}, []*exprtree.Expr{to}); ok {
			t.Error("one place moves to two")
		}
	}
}
