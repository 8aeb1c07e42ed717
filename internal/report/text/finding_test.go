package text

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/report/page"
	"example.org/verify/internal/report/schema"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
)

// mixed returns a suspect step, an open inequality, a slip, and the step that undoes it, on lines 1 to 4.
func mixed() ([]*audit.Report, []*audit.Step) {
	var steps []*audit.Step
	for i, verdict := range []identities.Verdict{identities.Undecided, identities.Undecided, identities.Refuted, identities.Refuted} {
		at := document.Place{File: "a.tex", Line: i + 1, Column: 1}
		result := identities.Result{Verdict: verdict, Left: exprtree.Sym("x"), Right: exprtree.Int(i)}
		steps = append(steps, &audit.Step{Result: result, Place: at, Start: at, End: at})
	}
	steps[0].Suspect, steps[0].Reason, steps[0].Relation = "it conflicts with line 9", "it conflicts with line 9", "⇒"
	steps[1].Relation, steps[1].Reason, steps[1].Cause = "<=", "too hard", audit.OutOfReach
	steps[2].Residual, steps[3].Residual, steps[3].Undoes = exprtree.Int(1), exprtree.Int(-1), steps[2]
	return []*audit.Report{{Name: "a.tex", Chains: []audit.Chain{{Steps: steps}}}}, steps
}

func wantInOrder(t *testing.T, got string, parts ...string) {
	t.Helper()
	rest := got
	for _, part := range parts {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("%q is missing, or too early, in\n%s", part, got)
		}
	}
}

const mixedTotals = "4 steps: 1 refuted (and 1 undoing a slip), 0 proved, 2 undecided (1 suspect), 0 given"

func TestSuspectsFollowFailuresAndASlipCountsOnce(t *testing.T) {
	reports, _ := mixed()
	wantInOrder(t, auditText(reports),
		"a.tex:3:1: refuted: the right side is off by 1\n", "    undone at a.tex:4:1: refuted: the right side is off by -1\n",
		"a.tex:1:1: suspect: it conflicts with line 9\n", "read as: ⇒ x = 0\n", "a.tex:2:1: undecided: too hard\n", mixedTotals)
	wantInOrder(t, annotations(reports, false), "::error file=a.tex,line=3", "::warning file=a.tex,line=1", "title=suspect::", "::notice file=a.tex,line=4", mixedTotals)
	wantInOrder(t, string(page.Audit(reports, nil).Markdown()), "1 mistake found", "1 step suspect", "### 1. Line 3", "is undone at line 4",
		"### 2. Line 1", "**suspect**", "**Line 2.** $`x \\le 1`$: Too hard.", "The step that undoes it, at line 4", "Every step", `x \le`)
}

func TestEachStepKeepsItsVerdictInJSON(t *testing.T) {
	reports, _ := mixed()
	var indented, data, again bytes.Buffer
	if err := errors.Join(schema.WriteAudit(&indented, reports, nil, false), json.Compact(&data, indented.Bytes()), json.Indent(&again, data.Bytes(), "", "  ")); err != nil {
		t.Fatal(err)
	}
	if again.String()+"\n" != indented.String() {
		t.Errorf("the claims are not indented as the rest is:\n%s", &indented)
	}
	wantInOrder(t, data.String(),
		`"verdict":"undecided","reading":"x = 0","relation":"⇒"`, `"suspect":"it conflicts with line 9"`, `"reading":"x <= 1","relation":"<="`,
		`"line":4,"column":1,"verdict":"refuted"`, `"undoes":{"file":"a.tex","line":3,"column":1}`,
		`"refuted":2,"undecided":2}`, `"findings":{"refuted":1,"faults":0,"suspect":1}`)
}

func TestOnlyAnOpenEquationFailsAStrictAudit(t *testing.T) {
	reports, steps := mixed()
	if wording.IsLeftOpen(steps[0]) || wording.IsLeftOpen(steps[1]) || strings.Contains(annotations(reports, true), "too hard") {
		t.Error("a step with a relation is left open")
	}
	if steps[0].Relation = ""; !wording.IsLeftOpen(steps[0]) {
		t.Error("a suspect equation is not left open")
	}
}

func TestAStepWhoseSlipIsNotShownStandsAlone(t *testing.T) {
	reports, steps := mixed()
	reports[0].Chains[0].Steps = steps[3:]
	wantInOrder(t, auditText(reports), "a.tex:4:1: refuted", "1 step: 1 refuted, 0 proved")
}

// written returns what a function writes.
func written(write func(*bufio.Writer)) string {
	var b strings.Builder
	out := bufio.NewWriter(&b)
	write(out)
	_ = out.Flush() // a builder takes all
	return b.String()
}

func auditText(reports []*audit.Report) string {
	return written(func(out *bufio.Writer) { Audit(out, reports, terminal.Style{}) })
}

func annotations(reports []*audit.Report, strict bool) string {
	return written(func(out *bufio.Writer) { GitHub(out, reports, strict) })
}

func TestGitHubGetsTheWorstTenAndTheCountOfTheRest(t *testing.T) {
	var steps []*audit.Step
	for line := 1; line <= 13; line++ {
		result := identities.Result{Verdict: identities.Refuted, Left: exprtree.Int(0), Right: exprtree.Int(line)}
		steps = append(steps, &audit.Step{Result: result, Place: document.Place{File: "a.tex", Line: line, Column: 1}, Effect: audit.Introduces, Reaches: line == 12})
	}
	got := annotations([]*audit.Report{{Name: "a.tex", Chains: []audit.Chain{{Steps: steps}}}}, false)
	wantInOrder(t, got, "::error file=a.tex,line=12,", "line=1,", "line=9,", "The log has 3 more errors.\n", "a.tex:10:1: refuted", "a.tex:13:1: refuted", "annotations: 3 more errors")
	if n := strings.Count(got, "::error"); n != 10 {
		t.Errorf("%d annotations", n)
	}
}
