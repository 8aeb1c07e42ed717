package proof

import (
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

func TestAStepStandsOnce(t *testing.T) {
	var p Proof
	step := Step{Left: exprtree.Sym("n"), Right: exprtree.Sym("n"), Rule: Telescoping}
	assuming := step
	assuming.Assumptions = []sorts.Hypothesis{sorts.Declaration{Name: "n", Sort: sorts.Integer}}
	if got := [...]int{p.Add(assuming), p.Add(step), p.Add(assuming)}; got != [...]int{0, 1, 0} || len(p) != 2 {
		t.Errorf("the steps got the indices %v, of %d", got, len(p))
	}
}
