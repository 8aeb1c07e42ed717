package identities_test

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.org/verify/identities"
	"example.org/verify/internal/crosscheck"
)

// keysFolder holds claims with their verdicts. It is kept beside the project.
const keysFolder = "../../shared/cases"

// completeKeys are the files on which every answer is demanded. The others reach past what can be decided.
var completeKeys = []string{"soundness.jsonl", "proofs.jsonl", "reported.jsonl"}

// Of a long file that is not complete, so many claims are tried, evenly spaced.
const (
	sampleSize      = 150
	shortSampleSize = 25
)

// A key is a claim with the verdict that it should get.
type key struct {
	ID, Claim, Expect string
	Assume, Let       []string
}

func readKeys(t *testing.T, name string) (keys []key) {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(keysFolder, name))
	if errors.Is(err, os.ErrNotExist) {
		t.Skip("../shared/cases is absent")
	}
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var k key
		if err := json.Unmarshal([]byte(line), &k); err != nil {
			t.Fatal(err)
		}
		keys = append(keys, k)
	}
	return keys
}

func (k key) check(ctx context.Context) (identities.Result, error) {
	return identities.Check(ctx, k.Claim, identities.Options{Assume: k.Assume, Let: k.Let})
}

// isAnsweredBy reports whether a verdict is the one that the key asks for.
func (k key) isAnsweredBy(verdict string) bool {
	if barred, isBar := strings.CutPrefix(k.Expect, "not-"); isBar {
		return verdict != barred
	}
	return verdict == k.Expect
}

// allows reports whether a verdict is the key's, or else decides nothing.
func (k key) allows(verdict string) bool {
	return k.isAnsweredBy(verdict) || verdict != "proved" && verdict != "refuted"
}

// withAndWithoutSecondOpinion runs a test as users run the tool, and then on the prover alone, which must be right by itself.
func withAndWithoutSecondOpinion(t *testing.T, test func(ctx context.Context, t *testing.T)) {
	t.Helper()
	t.Run("examined", func(t *testing.T) { test(t.Context(), t) })
	t.Run("alone", func(t *testing.T) { test(crosscheck.Off(t.Context()), t) })
}

// run checks each claim, and fails on an internal error or a verdict that is not accepted.
func run(ctx context.Context, t *testing.T, keys []key, accepts func(key, string) bool) {
	t.Helper()
	for _, k := range keys {
		t.Run(k.ID, func(t *testing.T) {
			t.Parallel()
			r, err := k.check(ctx)
			verdict := r.Verdict.String()
			if err != nil {
				verdict = "refused"
			}
			if errors.Is(err, identities.ErrInternal) || !accepts(k, verdict) {
				t.Errorf("%s: %s, want %s: %s %v", k.Claim, verdict, k.Expect, r.Reason, err)
			}
		})
	}
}

func TestAnswerKeys(t *testing.T) {
	for _, name := range completeKeys {
		t.Run(name, func(t *testing.T) {
			keys := readKeys(t, name)
			withAndWithoutSecondOpinion(t, func(ctx context.Context, t *testing.T) { run(ctx, t, keys, key.isAnsweredBy) })
		})
	}
}

func TestNoVerdictContradictsAKey(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(keysFolder, "*.jsonl")) // the pattern is well formed
	if len(files) == 0 {
		t.Skip("../shared/cases is absent")
	}
	size := sampleSize
	if testing.Short() {
		size = shortSampleSize
	}
	for _, file := range files {
		if name := filepath.Base(file); !slices.Contains(completeKeys, name) {
			t.Run(name, func(t *testing.T) { run(t.Context(), t, sample(readKeys(t, name), size), key.allows) })
		}
	}
}

// sample returns about so many of the keys. The stride is odd, since true and false claims alternate.
func sample(keys []key, size int) (chosen []key) {
	for i := 0; i < len(keys); i += len(keys)/size | 1 {
		chosen = append(chosen, keys[i])
	}
	return chosen
}
