package identities_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
)

// FuzzCheck demands an answer to any claim, with no internal error. It also plays the
// prover against itself: a claim that is proved is not refuted with its sides exchanged.
func FuzzCheck(f *testing.F) {
	files, _ := filepath.Glob("testdata/*.claims") // the pattern is well formed
	for _, name := range files {
		data, err := os.ReadFile(name)
		if err != nil {
			f.Fatal(err)
		}
		for i, line := range strings.Split(string(data), "\n") {
			if fields := strings.Split(line, " | "); len(fields) > 1 && i%8 == 0 && !strings.HasPrefix(line, "#") {
				left, right, _ := strings.Cut(fields[1], "=")
				f.Add(left, right)
			}
		}
	}
	f.Fuzz(func(t *testing.T, left, right string) {
		var sides [2]*exprtree.Expr
		for i, text := range []string{left, right} {
			r, err := identities.Parse(t.Context(), text, identities.Options{Assume: []string{"f function", "g function"}})
			if err != nil {
				return
			}
			sides[i] = r.Formula
		}
		var seen [identities.Given]bool
		for i := range sides {
			claim := identities.Claim{Left: sides[i], Right: sides[1-i], Budget: 100_000}
			r, err := claim.Decide(t.Context())
			if strings.Contains(r.Reason, "internal error") {
				t.Fatal(r.Reason)
			}
			if err == nil && r.Verdict == identities.Refuted && i == 0 {
				_, err = claim.Repairs(t.Context())
			}
			seen[r.Verdict] = err == nil
		}
		if seen[identities.Proved] && seen[identities.Refuted] {
			t.Fatal("the claim is proved one way round, and refuted the other")
		}
		if _, err := (identities.Assumptions{}).Simplify(t.Context(), sides[1]); err != nil && strings.Contains(err.Error(), "internal error") {
			t.Fatal(err)
		}
	})
}
