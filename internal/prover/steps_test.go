package prover

import (
	"slices"
	"testing"

	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/provertest"
	"example.org/verify/internal/sorts"
)

// TestStepsStandAlone reads each step of a proof back from its text, and puts it to the independent evaluator.
func TestStepsStandAlone(t *testing.T) {
	for _, c := range []struct {
		left, right string
		conditions  []string
		rules       []proof.Rule
	}{
		{"integrate(1/(1+x^2)^3,x,0,inf)", "3*pi/16", nil, []proof.Rule{proof.Derivative, proof.ImproperIntegral}},
		{"integrate(abs(x-a),x,0,1)", "a^2-a+1/2", []string{"0<=a<=1"}, []proof.Rule{proof.Derivative, proof.Cases}},
		{"integrate(x*exp(-x),x,0,x)", "1-(1+x)*exp(-x)", nil, []proof.Rule{proof.Derivative}},
		{"sum(k*k!,k,1,n)", "(n+1)!-1", []string{"n>=0"}, []proof.Rule{proof.Telescoping, proof.Cases}},
		{"sum(k*x^k/k!,k,0,n)", "x*sum(x^k/k!,k,0,n-1)", []string{"n>=1"}, []proof.Rule{proof.Telescoping}},
		{"sum(binomial(n,k)^2,k,0,n)", "binomial(2*n,n)", []string{"n>=0"}, []proof.Rule{proof.Recurrence, proof.Induction}},
		{"integrate(ilt(1/(s^3+s+1),s,x),x,0,t)", "ilt(1/(s*(s^3+s+1)),s,t)", nil, []proof.Rule{proof.Lerch}},
	} {
		left, right := provertest.Parse(t, c.left), provertest.Parse(t, c.right)
		steps, err := Steps(t.Context(), &proof.Statement{Left: left, Right: right, Domain: provertest.Domain(t, c.conditions...)})
		if err != nil {
			t.Fatal(c.left, err)
		}
		if last := steps[len(steps)-1]; !last.Left.Same(left) || !last.Right.Same(right) {
			t.Errorf("the proof of %s ends with %s", c.left, last.Left)
		}
		for _, rule := range c.rules {
			if !slices.ContainsFunc(steps, func(s proof.Step) bool { return s.Rule == rule }) {
				t.Errorf("the proof of %s has no step by %v", c.left, rule)
			}
		}
		for i, step := range steps {
			if slices.ContainsFunc(step.Uses, func(j int) bool { return j >= i }) {
				t.Errorf("step %d of %s uses %v", i, c.left, step.Uses)
			}
			if step.Rule == proof.Derivative || step.Rule == proof.Telescoping || step.Rule == proof.Recurrence {
				confirm(t, step)
			}
		}
	}
}

func confirm(t *testing.T, step proof.Step) {
	t.Helper()
	d := sorts.Domain{}.With(step.Assumptions...)
	left, right := provertest.Parse(t, step.Left.String()), provertest.Parse(t, step.Right.String())
	if confirmed, err := (crosscheck.Examiner{Domain: d}).Identity(t.Context(), left, right); !confirmed || err != nil {
		t.Errorf("%v: %s = %s, assuming %v, is not confirmed: %v", step.Rule, left, right, step.Assumptions, err)
	}
}
