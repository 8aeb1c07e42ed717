package identities_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.org/verify/identities"
)

// outcome names a result as the files of claims do: by its fault, if it has one.
func outcome(r identities.Result, err error) string {
	switch {
	case err != nil:
		return "refused"
	case r.Fault != identities.NoFault:
		return r.Fault.String()
	}
	return r.Verdict.String()
}

func TestClaims(t *testing.T) {
	files, err := filepath.Glob("testdata/*.claims")
	if err != nil || len(files) == 0 {
		t.Fatal("no files of claims", err)
	}
	for _, name := range files {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			fields := strings.Split(strings.TrimSpace(line), " | ")
			if len(fields) < 2 || strings.HasPrefix(line, "#") {
				continue
			}
			var opts identities.Options
			if len(fields) > 2 {
				opts.Assume = strings.Split(fields[2], "; ")
			}
			t.Run(filepath.Base(name), func(t *testing.T) {
				t.Parallel()
				r, err := identities.Check(t.Context(), fields[1], opts)
				if got := outcome(r, err); got != fields[0] {
					t.Errorf("%s: %s: %s %v", strings.TrimSpace(line), got, r.Reason, err)
				}
			})
		}
	}
}
