package identities_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.org/verify/identities"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

func withSteps(t *testing.T, claim string, assume ...string) identities.Result {
	t.Helper()
	r, err := identities.Check(t.Context(), claim, identities.Options{Assume: assume})
	if err == nil {
		r, err = r.WithProofSteps(t.Context())
	}
	if err != nil {
		t.Fatal(claim, err)
	}
	return r
}

// readBack puts a step to Check as a user would: its text, with those of its assumptions that are not in words.
func readBack(ctx context.Context, step identities.ProofStep) (identities.Result, error) {
	var opts identities.Options
	for _, fact := range step.Assumptions {
		if _, err := parser.ParseFact(fact, parser.Options{}); err == nil || strings.ContainsAny(fact, "<=>~") && !strings.Contains(fact, ", or ") {
			opts.Assume = append(opts.Assume, fact)
		}
	}
	return identities.Check(ctx, relation.Link(step.Left, step.Relation, step.Right).String(), opts)
}

// A tally counts the verdicts on steps that are read back.
type tally struct {
	sync.Mutex
	proofs, tooLong int
	verdicts        [identities.Given]int
}

// examine holds the proof of a claim against all that is promised of one.
func (count *tally) examine(t *testing.T, k key) {
	t.Helper()
	before, err := k.check(crosscheck.Off(t.Context()))
	if err != nil || before.Verdict != identities.Proved {
		return
	}
	r, err := before.WithProofSteps(t.Context())
	if err != nil || r.Verdict != identities.Proved || r.Proof == nil || len(r.Proof.Steps) == 0 {
		t.Errorf("%s has no steps: %v", k.Claim, err)
		return
	}
	steps := r.Proof.Steps
	if last := steps[len(steps)-1]; !last.Left.Same(r.Left) || !last.Right.Same(r.Right) || steps[0].Rule == proof.Unwritten.String() {
		t.Errorf("the proof of %s ends with %s = %s, by %s", k.Claim, last.Left, last.Right, last.Rule)
	}
	for i, step := range steps {
		isUsed := slices.ContainsFunc(steps[i+1:], func(later identities.ProofStep) bool { return slices.Contains(later.Uses, i) })
		if !isUsed && i < len(steps)-1 || slices.ContainsFunc(step.Uses, func(j int) bool { return j < 0 || j >= i }) {
			t.Errorf("step %d of %s is unused, or uses %v", i, k.Claim, step.Uses)
		}
		back, err := readBack(t.Context(), step)
		describe := func() string {
			return fmt.Sprintf("step %d of %s: %s, by %s, assuming %q", i, k.Claim, relation.Link(step.Left, step.Relation, step.Right), step.Rule, step.Assumptions)
		}
		switch {
		case errors.Is(err, identities.ErrContradiction) && step.Relation != identities.Equal && i < len(steps)-1:
			t.Logf("%s: its case is empty", describe()) // the prover of inequalities could not tell; it counts as undecided
		case err != nil || back.Verdict == identities.Refuted || back.Fault != identities.NoFault:
			t.Errorf("%s: %s: %s %v", describe(), outcome(back, err), back.Reason, err)
		case back.Verdict != identities.Proved:
			t.Logf("%s: %v: %s", describe(), back.Verdict, back.Reason)
		}
		count.Lock()
		count.verdicts[back.Verdict]++
		count.Unlock()
	}
	count.Lock()
	defer count.Unlock()
	if count.proofs++; steps[0].Rule == proof.TooLong.String() {
		count.tooLong++
	}
}

func (count *tally) report(t *testing.T) {
	t.Helper()
	proved, others := count.verdicts[identities.Proved], count.verdicts[identities.Checked]+count.verdicts[identities.Undecided]
	t.Logf("%d proofs, %d of them too long to write out, with %d steps that are proved again and %d that are not", count.proofs, count.tooLong, proved, others)
	if proved <= 20*others || count.proofs <= 20*count.tooLong {
		t.Error("too few steps are written out and proved again")
	}
}

func TestEachStepOfAProofReadsBack(t *testing.T) {
	stride := sampleStride(23)
	var count tally
	t.Cleanup(func() { count.report(t) })
	for _, name := range claimFiles(t) {
		data, err := os.ReadFile(path.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for i, line := range strings.Split(string(data), "\n") {
				if k, ok := readClaim(line); ok && i%stride == 0 && (k.Expect == "proved" || k.Expect == "not-refuted") {
					count.examine(t, k)
				}
			}
		})
	}
}

func TestEachStepOfTheKeysProofsReadsBack(t *testing.T) {
	var count tally
	for _, k := range readKeys(t, "proofs.jsonl") {
		count.examine(t, k)
	}
	count.report(t)
}

// outlineOf returns each step as its rule, and the steps that it uses.
func outlineOf(steps []identities.ProofStep) string {
	var parts []string
	for _, s := range steps {
		parts = append(parts, strings.TrimSuffix(fmt.Sprint(s.Rule, s.Uses), "[]"))
	}
	return strings.Join(parts, "; ")
}

func TestAProofHasTheStepsThatAPersonWouldWrite(t *testing.T) {
	const unchecked = " (no result check)"
	for _, c := range []struct{ claim, assume, want string }{
		{"(a+b)^2 = a^2+2*a*b+b^2", "", "algebra"},
		{"sum(k,k,1,n) = n*(n+1)/2", "", "telescoping term; telescoping sum[0]"},
		{"sum(f(n-k),k,0,n) = sum(f(k),k,0,n)", "f function", "index shift or reversal"},
		{"sum(x^k,k,0,n)*(1-x) = 1-x^(n+1)", "x>0", "telescoping term; telescoping sum[0]; algebra, extended by continuity[1]"},
		{"integrate(x*exp(-x),x,0,1) = 1-2*exp(-1)", "", "derivative; fundamental theorem of calculus[0]"},
		{"integrate(exp(-x)*sum(x^k/k!,k,0,n),x,0,t) = n+1-exp(-t)*sum((n+1-k)*t^k/k!,k,0,n)", "t>0; n integer>=2",
			"derivative; fundamental theorem of calculus[0]; telescoping term; telescoping sum[2]; algebra[3]; algebra[1 4]"},
		{"integrate(exp(-x),x,0,inf) = 1", "", "derivative; limit of an antiderivative" + unchecked + "[0]"},
		{"integrate(log(x),x,0,1) = -1", "", "derivative; limit of an antiderivative" + unchecked + "[0]"},
		{"integrate(x^n*exp(-x),x,0,inf) = n!", "n integer>=0", "formula for an integral" + unchecked},
		{"limit(sin(x)/x,x,0) = 1", "", "limit" + unchecked},
		{"sum(1/k!,k,0,inf) = exp(1)", "", "limit of partial sums, or known series" + unchecked},
		{"ilt(1/(s+1),s,t) = exp(-t)", "t>0", "inverse transform by partial fractions" + unchecked},
		{"abs(x)^2 = x^2", "", "algebra; algebra; algebra; cases[0 1 2]"},
		{"integrate(cos(x),x) = sin(x)", "", "differentiation; equal derivatives and no jump[0]"},
		{"(a+1)^2 = a^2+2*a+1 = a*(a+2)+1", "", "algebra; algebra; transitivity[0 1]"},
	} {
		if got := outlineOf(withSteps(t, c.claim, strings.FieldsFunc(c.assume, func(r rune) bool { return r == ';' })...).Proof.Steps); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.claim, got, c.want)
		}
	}
}

// A generator is a signed sum, and counts a term without a value as 0. A plain sum does neither.
func TestAGeneratorIsWrittenAsWhatItMeans(t *testing.T) {
	var count tally
	for _, k := range []key{
		{Claim: "sum(f(k+1),k,a,b) = sum(f(k),k,a+1,b+1)", Assume: []string{"f function", "a integer", "b integer", "a<=b"}},
		{Claim: "sum(1/(k^2+1),k,-n,0) = sum(1/((k-1)^2+1),k,1-n,1)"},
		{Claim: "sum((-1)^(k+1)*binomial(n,k)/k,k,1,n) = sum(1/k,k,1,n)"},
		{Claim: "sum(cos(k*pi)*k,k,0,n) = cases(cos(pi*n) = 1, n/2, -(n+1)/2)"},
	} {
		count.examine(t, k)
	}
	if count.proofs != 4 {
		t.Errorf("%d of the claims are proved", count.proofs)
	}
}

// The sign of b is asked before the integral is taken, and its steps still rest on it.
func TestAStepUnderALimitSaysHowNearItMustBe(t *testing.T) {
	var count tally
	count.examine(t, key{Claim: "limit(integrate((heaviside(t)-heaviside(t-b))*exp(t)/b,t,-inf,inf),b,0) = 1"})
	count.examine(t, key{Claim: "limit(sum(abs(k-5)/n^2,k,0,n),n,inf) = 1/2"})
	count.examine(t, key{Claim: "integrate(limit(tanh(u/y),y,0,1)*delta(u-a),u,-2,3) = -1", Assume: []string{"-1<a<0"}})
	if count.report(t); count.proofs != 3 {
		t.Errorf("%d of the claims are proved", count.proofs)
	}
}

func TestARepairHasTheStepsOfTheMendedClaim(t *testing.T) {
	r := withSteps(t, "sum(k,k,1,n) = n*(n-1)/2")
	if r.Verdict != identities.Refuted || r.Proof != nil || len(r.Repairs) == 0 {
		t.Fatalf("%+v", r)
	}
	if steps := r.Repairs[0].Steps; len(steps) != 2 || !steps[1].Right.Same(r.Repairs[0].Formula) {
		t.Errorf("the steps are %s", outlineOf(steps))
	}
}

func TestStepsAreOnlyWrittenWhenWanted(t *testing.T) {
	r, err := identities.Check(t.Context(), "sum(k,k,1,n) = n*(n+1)/2", identities.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := r.WithProofSteps(t.Context()); err != nil || r.Proof.Steps != nil || proof.StatementOf(r).Steps != nil {
		t.Errorf("the result that was asked has steps too: %v", err)
	}
}

func TestAProofThatIsTooLongSaysSo(t *testing.T) {
	var terms []string
	for n := range limits.ProofSteps / 2 {
		terms = append(terms, fmt.Sprintf("integrate(%d*x^%d,x,0,1)", n+1, n))
	}
	r := withSteps(t, fmt.Sprintf("%s = %d", strings.Join(terms, "+"), len(terms)))
	if got := outlineOf(r.Proof.Steps); r.Verdict != identities.Proved || got != proof.TooLong.String() {
		t.Errorf("it is %v, by %.100s", r.Verdict, got)
	}
}

func TestAStatementHasTheHypothesesOfItsResult(t *testing.T) {
	for _, claim := range []string{
		"sum(x^k,k,0,n) = (1-x^(n+1))/(1-x)", "sum(k,k,1,n) = n^2", "integrate(1/x,x) = log(x)", "limit(1/n!,n,inf) = 0", "1/a = a/a^2 = b/(a*b)",
	} {
		r := withSteps(t, claim)
		if got := sorts.Strings(proof.StatementOf(r).Hypotheses()); !slices.Equal(got, r.Assumptions) {
			t.Errorf("%s assumes %q, and its statement %q", claim, r.Assumptions, got)
		}
	}
}
