package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// pythonWithSymPy returns an interpreter that has SymPy. Debian installs it for its own, which need not be the first on the path.
func pythonWithSymPy(t *testing.T) string {
	t.Helper()
	if testing.Short() {
		t.Skip("SymPy is slow")
	}
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import sympy").Run() == nil {
			return python
		}
	}
	if os.Getenv("VERIFY_REQUIRE_SYMPY") != "" {
		t.Fatal("SymPy is absent")
	}
	t.Skip("SymPy is absent")
	return ""
}

// A jsonStep is all that SymPy is told of a step.
type jsonStep struct {
	Claim       string   `json:"claim"`
	Rule        string   `json:"rule"`
	Uses        []int    `json:"uses"`
	Assumptions []string `json:"assumptions"`
}

// printed is what these tests read of the commands' JSON.
type printed struct {
	Transform, General string
	Proof              struct{ Steps []jsonStep }
}

func runForJSON(t *testing.T, args ...string) (out printed) {
	t.Helper()
	data, _ := exec.CommandContext(t.Context(), "verify", append(args, "--format", "json")...).Output() // a failure prints no JSON
	if err := json.Unmarshal(data, &out); err != nil {
		t.Fatal(args, err)
	}
	return out
}

// confirmSteps returns the lines that the script prints, and its exit code.
func confirmSteps(t *testing.T, python string, steps []jsonStep) (lines []string, code int) {
	t.Helper()
	input, err := json.Marshal(steps)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), python, filepath.Join(project, "scripts", "confirm_steps.py"))
	cmd.Stdin = bytes.NewReader(input)
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n"), cmd.ProcessState.ExitCode()
}

// theoremSteps returns the proofs that the derived formula is the inverse transform, and the triple integral.
func theoremSteps(t *testing.T) map[string][]jsonStep {
	t.Helper()
	derived := runForJSON(t, "derive", "--P", "1", "--out", t.TempDir())
	proofs := map[string][]jsonStep{}
	for name, left := range map[string]string{
		"transform": "ilt(" + derived.Transform + ", s, t)",
		"integral":  "lambda*integrate(integrate(integrate(lambda^P*u^(P-1)*exp(-lambda*u)/(P-1)!, u, 0, v), v, 0, w), w, 0, t)",
	} {
		proofs[name] = runForJSON(t, "check", left+" = "+derived.General, "--assume", "P integer>=1", "--assume", "lambda>0", "--assume", "t>0").Proof.Steps
	}
	return proofs
}

func TestSymPyConfirmsEachStepOfTheTheorem(t *testing.T) {
	python := pythonWithSymPy(t)
	for name, steps := range theoremSteps(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			lines, code := confirmSteps(t, python, steps)
			if t.Log(strings.Join(lines, "\n")); code != 0 || len(lines) != len(steps) || len(steps) < 2 {
				t.Fatalf("exit code %d, with %d lines for %d steps", code, len(lines), len(steps))
			}
			for i, step := range steps {
				if (step.Rule == "derivative" || step.Rule == "telescoping term") && !strings.HasSuffix(lines[i], "confirmed symbolically") {
					t.Errorf("%s, by %s", lines[i], step.Rule)
				}
			}
		})
	}
}

func TestSymPyRejectsAChangedSign(t *testing.T) {
	python := pythonWithSymPy(t)
	for _, step := range theoremSteps(t)["transform"] {
		t.Run(step.Rule, func(t *testing.T) {
			t.Parallel()
			step.Claim, step.Uses = strings.Replace(step.Claim, " - ", " + ", 1), []int{}
			if lines, code := confirmSteps(t, python, []jsonStep{step}); code != 1 || lines[0] != "step 1: NOT confirmed" {
				t.Errorf("%s: exit code %d: %q", step.Claim, code, lines)
			}
		})
	}
}

func TestTheComparisonCountsOnlyWhatIsProved(t *testing.T) {
	python := pythonWithSymPy(t)
	binary, err := exec.LookPath("verify")
	if err != nil {
		t.Fatal(err)
	}
	claims := filepath.Join(t.TempDir(), "claims.jsonl")
	const rows = `{"kind": "true", "claim": "limit(sin(a*x)/x, x, 0) = a", "assume": ["a>0"], "expect": "proved"}
{"kind": "mislabelled", "claim": "limit(sin(a*x)/x, x, 0) = 2*a", "assume": ["a>0"], "expect": "proved"}
`
	if err := os.WriteFile(claims, []byte(rows), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), python, "-B", filepath.Join(project, "scripts", "compare_sympy.py"), binary, claims).CombinedOutput()
	counts := regexp.MustCompile(`\| true \| 1 \| 1 \| \d+ \| \d+ \| 1 \|.*\n\| mislabelled \| 1 \| 0 \| \d+ \| \d+ \| 0 \|`)
	if err != nil || !counts.Match(out) {
		t.Errorf("%v\n%s", err, out)
	}
}
