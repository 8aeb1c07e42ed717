package identities_test

import (
	"context"
	"fmt"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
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

// readBack puts a step to Check as a user would: its text, with those of its assumptions that are facts.
// It also declares the unknown functions, and leaves out words, which only a reader can take.
func readBack(ctx context.Context, step identities.ProofStep) (identities.Result, error) {
	var opts identities.Options
	for _, fact := range step.Assumptions {
		if strings.ContainsAny(fact, "<=>") && !strings.Contains(fact, ", or ") || len(strings.Fields(fact)) == 2 {
			opts.Assume = append(opts.Assume, fact)
		}
	}
	return identities.Check(ctx, exprtree.New(exprtree.Equal, step.Left, step.Right).String(), opts)
}

// A tally counts the verdicts on steps that are read back.
type tally struct {
	sync.Mutex
	proofs   int
	verdicts [identities.Given]int
}

// examine holds the proof of a claim against all that is promised of one.
func (count *tally) examine(t *testing.T, k key) {
	t.Helper()
	before, err := k.check(t.Context())
	if err != nil || before.Verdict != identities.Proved {
		return
	}
	r, err := before.WithProofSteps(t.Context())
	if err != nil || r.Verdict != identities.Proved || r.Proof == nil || len(r.Proof.Steps) == 0 {
		t.Errorf("%s has no steps: %v", k.Claim, err)
		return
	}
	steps := r.Proof.Steps
	if last := steps[len(steps)-1]; !last.Left.Same(r.Left) || !last.Right.Same(r.Right) || last.Rule == proof.NormalForm.String() {
		t.Errorf("the proof of %s ends with %s = %s, by %s", k.Claim, last.Left, last.Right, last.Rule)
	}
	for i, step := range steps {
		isUsed := slices.ContainsFunc(steps[i+1:], func(later identities.ProofStep) bool { return slices.Contains(later.Uses, i) })
		if !isUsed && i < len(steps)-1 || slices.ContainsFunc(step.Uses, func(j int) bool { return j < 0 || j >= i }) {
			t.Errorf("step %d of %s is unused, or uses %v", i, k.Claim, step.Uses)
		}
		back, err := readBack(t.Context(), step)
		describe := func() string {
			return fmt.Sprintf("step %d of %s: %s = %s, by %s, assuming %q", i, k.Claim, step.Left, step.Right, step.Rule, step.Assumptions)
		}
		if err != nil || back.Verdict == identities.Refuted || back.Fault != identities.NoFault {
			t.Errorf("%s: %s: %s %v", describe(), outcome(back, err), back.Reason, err)
		} else if back.Verdict != identities.Proved {
			t.Logf("%s: %v: %s", describe(), back.Verdict, back.Reason)
		}
		count.Lock()
		count.verdicts[back.Verdict]++
		count.Unlock()
	}
	count.Lock()
	defer count.Unlock()
	count.proofs++
}

func (count *tally) report(t *testing.T) {
	t.Helper()
	proved, others := count.verdicts[identities.Proved], count.verdicts[identities.Checked]+count.verdicts[identities.Undecided]
	if t.Logf("%d proofs, with %d steps that are proved again and %d that are not", count.proofs, proved, others); proved <= 20*others {
		t.Error("too few steps are proved again")
	}
}

func TestEachStepOfAProofReadsBack(t *testing.T) {
	stride := 1
	if testing.Short() {
		stride = 23
	}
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

var _ = inspect.Size
var _ sorts.Domain
