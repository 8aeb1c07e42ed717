package text

import (
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/report/terminal"
)

func provedByDefault() identities.Result {
	return identities.Result{
		Verdict: identities.Proved, Left: exprtree.Sym("n"), Right: exprtree.Sym("n"),
		Assumptions: []string{"n integer >= 1", "x > 0"}, Defaults: []string{"n integer >= 1"},
	}
}

func TestAProofShowsWhatItAssumes(t *testing.T) {
	r := provedByDefault()
	chain := r
	chain.Steps = []identities.Result{r, r}
	step := &audit.Step{Result: r, Place: document.Place{File: "a.tex", Line: 1, Column: 2}}
	for want, got := range map[string]string{
		"proved: for n integer >= 1, by default\n":                   Check(r, identities.Plain, terminal.Style{}),
		"proved: all 2 steps, for n integer >= 1, by default\n":      Check(chain, identities.Plain, terminal.Style{}),
		"a.tex:1:2: proved: n = n, for n integer >= 1, by default\n": auditText([]*audit.Report{{Chains: []audit.Chain{{Steps: []*audit.Step{step}}}}}),
	} {
		if !strings.HasPrefix(got, want) || !strings.Contains(got, "\n    assuming: n integer >= 1; x > 0\n") {
			t.Errorf("got\n%swant it to start with\n%s", got, want)
		}
	}
}

func TestAResidualOfZeroIsNotShownAsTheError(t *testing.T) {
	r := identities.Result{Verdict: identities.Refuted, Left: exprtree.Int(1), Right: exprtree.Int(1), Residual: exprtree.Int(0)}
	if got := Check(r, identities.Plain, terminal.Style{}); !strings.HasPrefix(got, "refuted: the sides agree in general, but not at every point\n") {
		t.Errorf("got\n%s", got)
	}
}
