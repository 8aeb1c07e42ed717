package region

import (
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

func TestAStrictBoundOnIntegersLosesNoPoint(t *testing.T) {
	p := NewProblem(t.Context(), sorts.Domain{Integers: []string{"n"}}, 0, exprtree.Sym("n"))
	n, _ := p.Whole.Values[0].Poly()
	below := n.Pow(2).Sub(poly.Int(4).Inv().Poly()) // which is negative at 0 alone
	if got := Relation(p.Whole.Scope, Constraint{Of: p.Poly(below), Signs: negative}).String(); got != "4*n^2 <= 0" {
		t.Errorf("n² < 1/4 is written %s", got)
	}
}
