package identities_test

import (
	"bufio"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"example.org/verify/identities"
)

// TestAnswerKeys checks the claims that are kept beside the project, where they are present.
func TestAnswerKeys(t *testing.T) {
	files, _ := filepath.Glob("../../shared/cases/*.jsonl") // the pattern is well formed
	if len(files) == 0 {
		t.Skip("../shared/cases is absent")
	}
	for _, name := range files {
		file, err := os.Open(name)
		if err != nil {
			t.Fatal(err)
		}
		for lines := bufio.NewScanner(file); lines.Scan(); {
			var key struct {
				ID, Claim, Expect string
				Assume            []string
			}
			if err := json.Unmarshal(lines.Bytes(), &key); err != nil {
				t.Fatal(err)
			}
			t.Run(key.ID, func(t *testing.T) {
				r, err := identities.Check(t.Context(), key.Claim, identities.Options{Assume: key.Assume})
				got := r.Verdict.String()
				if err != nil {
					got = "refused"
				}
				if got != key.Expect {
					t.Errorf("%s: %s, want %s: %s %v", key.Claim, got, key.Expect, r.Reason, err)
				}
			})
		}
		if err := file.Close(); err != nil {
			t.Fatal(err)
		}
	}
}
