package schema

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"example.org/verify/identities"
	"example.org/verify/internal/evidence"
)

// A reader has only the text of a step, so that text must be proved when it is read back.
func TestEachStepOfADerivationIsProvedAsItIsWritten(t *testing.T) {
	paths, err := filepath.Glob("../../../examples/*.toml")
	if err != nil || len(paths) == 0 {
		t.Fatalf("the examples are %q: %v", paths, err)
	}
	for _, path := range append(paths, "") {
		opts := identities.DeriveOptions{P: []int{1}}
		if path != "" {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			opts.Problem = identities.Input{Name: path, Text: string(data)}
		}
		d, err := identities.Derive(t.Context(), opts)
		if err != nil {
			t.Fatal(err)
		}
		e, err := evidence.Gather(t.Context(), d)
		if err != nil {
			t.Fatal(err)
		}
		out := NewDerive(e)
		least := 4
		if d.FromDefinition && d.Integral == nil { // it is one sum, with no integral to check
			least = 1
		} else if !d.Parametric { // it is one inverse, which transforms back
			least = 1
		}
		if out.Proof == nil || len(out.Proof.Steps) == 0 || len(out.Derivation) < least {
			t.Fatalf("%s: the proof is %v, and the derivation %v", path, out.Proof, out.Derivation)
		}
		lists := [][]proofStep{out.Derivation}
		for _, v := range out.Variants {
			if (v.Wrong != nil) != (v.General == "refuted") {
				t.Errorf("%s: %s is %s, with the discrepancy %v", path, v.Name, v.General, v.Wrong)
			} else if v.Wrong != nil {
				lists = append(lists, v.Wrong.Steps)
			}
		}
		for _, steps := range lists {
			for i, s := range steps {
				r, err := identities.Check(t.Context(), s.Claim, identities.Options{Assume: s.Assumptions})
				if err != nil || r.Verdict != identities.Proved || slices.ContainsFunc(s.Uses, func(j int) bool { return j >= i }) {
					t.Errorf("%s: step %d, %+v, is %v: %v", path, i, s, r.Verdict, err)
				}
			}
		}
	}
}
