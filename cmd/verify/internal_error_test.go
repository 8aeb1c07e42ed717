package main

import (
	"bufio"
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.org/verify/internal/bug/bugtest"
)

// runWith runs a command in this process, and returns its exit code and what it wrote to standard output and standard error.
func runWith(ctx context.Context, args ...string) (code status, stdout, stderr string) {
	var out, errs strings.Builder
	c := &console{out: bufio.NewWriter(&out), errs: &errs, format: formatText}
	root := rootCommand(c)
	root.PersistentPreRunE = nil // the signals stay the test's
	code = c.execute(ctx, root, args)
	return code, out.String(), errs.String()
}

func TestAnInternalErrorEndsACommand(t *testing.T) {
	for _, args := range [][]string{
		{"check", "sum(k,k,1,n) = n*(n-1)/2"},
		{"simplify", "sum(k,k,1,n)"},
		{"eval", "exp(x)", "--at", "x=1..4"},
		{"derive", "--P", "1..2", "--transform", "1/(s*(s+lambda)^P)", "--variant", "v=t", "--format", "json"},
		{"derive", "--P", "1", "--format", "json"},
	} {
		injected := bugtest.Sweep(t.Context(), 10, func(ctx context.Context, faulty bool) {
			code, stdout, stderr := runWith(ctx, args...)
			if faulty != (code == statusInternal) || faulty && (stdout != "" || !strings.Contains(stderr, "internal error") || strings.Contains(stderr, "out of reach")) {
				t.Errorf("%s, with a fault: %v; exit code %d, and %q", args, faulty, code, stderr)
			}
		})
		if injected == 0 {
			t.Errorf("%s: no fault was injected", args)
		}
	}
}

func TestAnAuditShowsAnInternalErrorInEveryFormat(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.tex")
	if err := os.WriteFile(path, []byte("$1+1 = 2$\n$2+2 = 4$"), 0o600); err != nil {
		t.Fatal(err)
	}
	for format, want := range map[string]string{
		"text": "1 proved, 1 undecided (1 after an internal error)", "md": "1 after an internal error", "html": "1 after an internal error",
		"json": `"cause": "internal error"`, "github": "::warning file=",
	} {
		code, stdout, _ := runWith(bugtest.At(t.Context(), 1), "audit", path, "--format", format)
		if code != statusDone || !strings.Contains(stdout, want) || !strings.Contains(stdout, "index out of range") {
			t.Errorf("%s: exit code %d, and\n%s", format, code, stdout)
		}
	}
}
