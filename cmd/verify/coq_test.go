package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"example.org/verify/internal/proof/coq/coqtest"
)

// certificateOf returns what a command prints with --format coq, on standard output and on standard error.
func certificateOf(t *testing.T, args ...string) (certificate, complaints string) {
	t.Helper()
	var out, errs bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "verify", append(args, "--format", "coq")...)
	cmd.Stdout, cmd.Stderr = &out, &errs
	if err := cmd.Run(); out.Len() == 0 {
		t.Fatal(args, err, errs.String())
	}
	return out.String(), errs.String()
}

func TestCoqAcceptsThePapersSteps(t *testing.T) {
	t.Parallel()
	paper := filepath.Join(project, "..", "shared", "paper", "settanni.tex")
	if _, err := os.Stat(paper); err != nil {
		t.Skip("../shared is absent")
	}
	coq := coqtest.New(t)
	certificate, complaints := certificateOf(t, "audit", paper)
	certified, missing := strings.Count(certificate, ", proved:\n"), strings.Count(complaints, ", proved: no certificate")
	if certified < 4*missing || certified == 0 || strings.Contains(complaints, "refuted") {
		t.Errorf("%d proved steps have a theorem, and these steps have none:\n%s", certified, complaints)
	}
	coq.RejectsChanges(certificate, coqtest.Change{After: "Theorem line_", Old: "lambda + s", New: "lambda - s"})
}

func TestCoqAcceptsAUsersProblem(t *testing.T) {
	t.Parallel()
	coq := coqtest.New(t)
	certificate, complaints := certificateOf(t, "derive", "--problem", filepath.Join(project, "examples", "stock-on-hand.toml"))
	if complaints != "" {
		t.Error(complaints)
	}
	coq.Accepts("Stock", certificate)
}
