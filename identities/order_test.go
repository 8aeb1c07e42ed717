package identities_test

import (
	"slices"
	"testing"

	"example.org/verify/identities"
	"example.org/verify/internal/relation"
)

func checkRelation(t *testing.T, claim string, facts ...string) identities.Result {
	t.Helper()
	r, err := identities.Check(t.Context(), claim, identities.Options{Assume: facts})
	if err == nil {
		r, err = r.WithProofSteps(t.Context())
	}
	if err != nil {
		t.Fatalf("%s: %v", claim, err)
	}
	return r
}

func TestARefutedRelationIsMended(t *testing.T) {
	for claim, want := range map[string]string{
		"exp(x) > 1 + x":  "1 + x <= exp(x)",
		"x^2 + 1 < x":     "x < x^2 + 1",
		"x^2 + 1 < 2*x":   "2*x <= x^2 + 1",
		"sqrt(2) ≈ 1.424": "1.414",
		"x^2 >= x":        "",
	} {
		r, got := checkRelation(t, claim), ""
		if len(r.Repairs) > 0 {
			got = r.Repairs[0].Formula.String()
		}
		if r.Verdict != identities.Refuted || r.Witness == nil || r.Residual != nil || got != want {
			t.Errorf("%s is %v, with the repair %q; want %q", claim, r.Verdict, got, want)
		}
	}
}

func TestAChainRelatesItsEnds(t *testing.T) {
	for claim, want := range map[string]string{
		"2*x <= x^2 + 1 = 1 + x^2 < 2 + x^2": "2*x < 2 + x^2",
		"1 < 3 > 2 = 1 + 1":                  "3 > 1 + 1",
	} {
		r := checkRelation(t, claim)
		if r.Verdict != identities.Proved {
			t.Fatalf("%s is %v", claim, r.Verdict)
		}
		last := r.Proof.Steps[len(r.Proof.Steps)-1]
		for _, got := range []relation.Chain{relation.Link(r.Left, r.Relation, r.Right), relation.Link(last.Left, last.Relation, last.Right)} {
			if got.String() != want {
				t.Errorf("%s concludes %v, want %s", claim, got, want)
			}
		}
	}
}

func TestEachStepOfAnInequalityHoldsAlone(t *testing.T) {
	for _, c := range [][]string{
		{"x*log(x) >= -1/e", "x>0"},
		{"sin(x) >= 2*x/pi", "0<=x<=pi/2"},
		{"abs(x + y) <= abs(x) + abs(y)"},
		{"sqrt(1 + x) <= 1 + x/2"},
		{"sum(1/k^2, k, 1, n) <= 2 - 1/n"},
		{"2^n >= n^2", "n integer>=4"},
		{"(1 + x)^r >= 1 + r*x", "x>-1", "r>=1"},
	} {
		r := checkRelation(t, c[0], c[1:]...)
		if r.Verdict != identities.Proved || !r.Confirmed {
			t.Fatalf("%s is %v, confirmed %v", c[0], r.Verdict, r.Confirmed)
		}
		for _, s := range r.Proof.Steps {
			step := relation.Link(s.Left, s.Relation, s.Right).String()
			if alone := checkRelation(t, step, s.Assumptions...); alone.Verdict != identities.Proved {
				t.Errorf("%s: the step %s, assuming %q, is %v", c[0], step, s.Assumptions, alone.Verdict)
			}
		}
	}
}

func TestTheConditionsOfAnInequalityAreListed(t *testing.T) {
	if r := checkRelation(t, "log(x) <= x - 1"); len(r.Assumptions) != 1 || r.Assumptions[0] != "x > 0" {
		t.Errorf("it assumes %q", r.Assumptions)
	}
	if r := checkRelation(t, "2^n >= n + 1"); r.Verdict != identities.Proved || len(r.Defaults) != 1 {
		t.Errorf("it is %v, with the defaults %q", r.Verdict, r.Defaults)
	}
}

func TestAnOrderOfGrowthAssumesThatItsBoundIsNotZero(t *testing.T) {
	for _, claim := range []string{"zeta(x) = o(a*x)", "a*zeta(x) = Theta(1)", "a*gamma(x) + 1 ~ a*gamma(x)", "1 = o(a*exp(x))"} {
		if r := checkRelation(t, claim, "x -> inf"); r.Verdict != identities.Proved || !slices.Contains(r.Assumptions, "a != 0") {
			t.Errorf("%s is %v, assuming %q", claim, r.Verdict, r.Assumptions)
		}
	}
}

// Only the independent evaluator shows that such a proof is not vacuous.
func TestAnInequalityMayAssumeConvergence(t *testing.T) {
	for _, claim := range []string{"sum(1/k^3, k, 1, inf) < 5/4", "integrate(sin(x)/x, x, 0, 1) < 1"} {
		if r := checkRelation(t, claim); r.Verdict != identities.Proved || !r.Confirmed || len(r.Assumptions) != 1 {
			t.Errorf("%s is %v, assuming %q", claim, r.Verdict, r.Assumptions)
		}
	}
}

func TestTheStepsOfAnOrderOfGrowthReadBack(t *testing.T) {
	for _, c := range [][]string{{"sin(x) = x + O(x^3)"}, {"O(x) - O(x) = 0", "O function"}, {"5 ≠ 121"}} {
		steps := checkRelation(t, c[0], c[1:]...).Proof.Steps
		last := steps[len(steps)-1]
		step := relation.Link(last.Left, last.Relation, last.Right).String()
		if alone := checkRelation(t, step, last.Assumptions...); alone.Verdict != identities.Proved {
			t.Errorf("%s: the step %s, assuming %q, is %v", c[0], step, last.Assumptions, alone.Verdict)
		}
	}
}
