package identities_test

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"

	"example.org/verify/identities"
)

// outcome names a result as the files of claims do: by its fault, if it has one.
func outcome(r identities.Result, err error) string {
	switch {
	case errors.Is(err, identities.ErrInternal):
		return "an internal error"
	case err != nil:
		return "refused"
	case r.Fault != identities.NoFault:
		return r.Fault.String()
	}
	return r.Verdict.String()
}

// readClaim reads a line "outcome | claim | facts". The facts have "; " between them, and one that starts
// with "let " is a definition. The outcomes not-proved and not-refuted allow any other.
func readClaim(line string) (k key, ok bool) {
	fields := strings.Split(strings.TrimSpace(line), " | ")
	if len(fields) < 2 || strings.HasPrefix(line, "#") {
		return key{}, false
	}
	k = key{Expect: fields[0], Claim: fields[1]}
	if len(fields) == 2 {
		return k, true
	}
	for fact := range strings.SplitSeq(fields[2], "; ") {
		if definition, isLet := strings.CutPrefix(fact, "let "); isLet {
			k.Let = append(k.Let, definition)
		} else {
			k.Assume = append(k.Assume, fact)
		}
	}
	return k, true
}

// claimFiles returns the names of the files of claims under testdata, at any depth.
func claimFiles(t *testing.T) (names []string) {
	t.Helper()
	err := fs.WalkDir(os.DirFS("testdata"), ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".claims" {
			names = append(names, name)
		}
		return err
	})
	if err != nil || len(names) == 0 {
		t.Fatal("no files of claims", err)
	}
	return names
}

// sampleStride returns the stride of a sample of the claims, or 1 if all are asked for.
// With all of them the package takes longer than the ten minutes that go test allows.
func sampleStride(stride int) int {
	if !testing.Short() && os.Getenv("VERIFY_ALL_CLAIMS") != "" {
		return 1
	}
	return stride
}

func TestClaims(t *testing.T) {
	for _, name := range claimFiles(t) {
		data, err := os.ReadFile(path.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			withAndWithoutSecondOpinion(t, func(ctx context.Context, t *testing.T) {
				stride := 1
				if testing.Short() || path.Base(t.Name()) == "alone" {
					stride = sampleStride(7)
				}
				for i, line := range strings.Split(string(data), "\n") {
					k, ok := readClaim(line)
					if !ok || i%stride != 0 {
						continue
					}
					r, err := k.check(ctx)
					if got := outcome(r, err); errors.Is(err, identities.ErrInternal) || !k.isAnsweredBy(got) {
						t.Errorf("%s: %s: %s %v", strings.TrimSpace(line), got, r.Reason, err)
					}
				}
			})
		})
	}
}
