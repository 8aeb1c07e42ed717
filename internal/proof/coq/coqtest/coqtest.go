// Package coqtest runs Coq on certificates, for tests.
package coqtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A Folder is one in which Coq compiles files, so that a later one can import an earlier one.
type Folder struct {
	t    *testing.T
	path string
}

// New returns an empty folder. It skips the test if Coq or Coquelicot is absent, unless VERIFY_REQUIRE_COQ is set.
func New(t *testing.T) Folder {
	t.Helper()
	if testing.Short() {
		t.Skip("Coq is slow")
	}
	f := Folder{t, t.TempDir()}
	if _, err := f.Compile("Probe", "From Coquelicot Require Import Rcomplements."); err != nil {
		if os.Getenv("VERIFY_REQUIRE_COQ") != "" {
			t.Fatal("Coq or Coquelicot is absent: ", err)
		}
		t.Skip("Coq or Coquelicot is absent")
	}
	return f
}

// Compile runs coqc on a module, and returns what it prints. A warning counts as an error.
func (f Folder) Compile(module, source string) (string, error) {
	f.t.Helper()
	if err := os.WriteFile(filepath.Join(f.path, module+".v"), []byte(source), 0o600); err != nil {
		f.t.Fatal(err)
	}
	cmd := exec.CommandContext(f.t.Context(), "coqc", "-w", "+default", module+".v")
	cmd.Dir = f.path
	out, err := cmd.CombinedOutput()
	return string(out), err
}

// standardAxioms are those on which the real numbers of Coq's standard library, and Coquelicot, rest.
var standardAxioms = []string{"sig_not_dec", "sig_forall_dec", "functional_extensionality_dep", "classic"}

var axiom = regexp.MustCompile(`(?m)^(?:\w+\.)*(\w+)\s+:`)

// Accepts fails the test unless Coq accepts a certificate, and lists its axioms, and those are the standard library's.
func (f Folder) Accepts(module, certificate string) {
	f.t.Helper()
	out, err := f.Compile(module, certificate)
	if err != nil {
		f.t.Fatalf("Coq rejects the certificate: %v\n%s", err, out)
	}
	_, listed, found := strings.Cut(out, "Axioms:\n")
	names := axiom.FindAllStringSubmatch(listed, -1)
	if !found || len(names) == 0 {
		f.t.Errorf("Coq lists no axioms:\n%s", out)
	}
	for _, name := range names {
		if !slices.Contains(standardAxioms, name[1]) {
			f.t.Errorf("the certificate rests on the axiom %s", name[1])
		}
	}
}

// RejectsChanges checks that Coq accepts a certificate, and rejects it after each one of some changes to what follows its proofs.
// A change replaces the first occurrence of a text after another. The proofs are compiled only once.
func (f Folder) RejectsChanges(certificate string, changes ...Change) {
	f.t.Helper()
	const end = "End Proofs."
	proofs, theorems, _ := strings.Cut(certificate, end)
	if out, err := f.Compile("Steps", proofs+end); err != nil {
		f.t.Fatalf("Coq rejects the proofs: %v\n%s", err, out)
	}
	const imports = "Set Warnings \"-ambiguous-paths\". From Coq Require Import Reals. From Coquelicot Require Import Coquelicot. Require Import Steps. Local Open Scope R_scope.\n"
	f.Accepts("Theorems", imports+theorems)
	for _, c := range changes {
		before, after, _ := strings.Cut(theorems, c.After)
		if !strings.Contains(after, c.Old) {
			f.t.Fatalf("no %q follows %q in\n%s", c.Old, c.After, theorems)
		}
		out, err := f.Compile("Theorems", imports+before+c.After+strings.Replace(after, c.Old, c.New, 1))
		if err == nil || !strings.Contains(strings.Join(strings.Fields(out), " "), "expected to have type") {
			f.t.Errorf("with %q for %q after %q, Coq finds no fault in the proof:\n%s", c.New, c.Old, c.After, out)
		}
	}
}

// A Change replaces Old by New, where it first stands after After.
type Change struct{ After, Old, New string }
