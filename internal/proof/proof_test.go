package proof

import (
	"os"
	"slices"
	"strings"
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

func TestAConclusionKeepsOnlyWhatItRestsOn(t *testing.T) {
	step := func(n int, uses ...int) Step { return Step{Left: exprtree.Int(n), Right: exprtree.Int(n), Uses: uses} }
	p := Proof{step(0), step(1)}
	last := p.Include(Proof{step(2), step(1), step(3, 0, 1)})
	got := p.Conclude(step(4, last))
	if len(got) != 4 || !got[0].Left.Is(1) || !slices.Equal(got[2].Uses, []int{0, 1}) || !slices.Equal(got[3].Uses, []int{2}) {
		t.Errorf("got %v", got)
	}
}

func TestFactsAreInThePlainSyntax(t *testing.T) {
	m, x := exprtree.Sym("m"), exprtree.Sym("x")
	step := Step{Left: exprtree.Named(exprtree.Apply, "f", m), Right: x, Assumptions: []sorts.Hypothesis{
		sorts.Conjunction{sorts.Multiple{Of: m, Modulus: 2}, sorts.NonInteger{Of: x}},
	}}
	if got, want := step.Facts(), []string{"f function", "m_1 integer", "m = 2*m_1", "sin(pi*x) != 0"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheManualNamesEachRuleThatHasACheck(t *testing.T) {
	manual, err := os.ReadFile("../../docs/proofs.md")
	if err != nil {
		t.Fatal(err)
	}
	for rule := range TooLong {
		if !rule.IsFormula() && !strings.Contains(string(manual), "`"+rule.String()+"`") || ruleNames[rule] == "" {
			t.Errorf("rule %d, %q, is missing", rule, rule)
		}
	}
}
