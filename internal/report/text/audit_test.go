package text

import (
	"strings"
	"testing"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/load"
)

func TestAStepIsNamedByItsPrintedNumber(t *testing.T) {
	doc, err := load.Read("a.tex", strings.NewReader(`\[2 + 2 = 5 \label{eq:five}\]`), load.Context{})
	if err != nil {
		t.Fatal(err)
	}
	f := &doc.Formulas[0]
	f.Numbers, f.Scope = []document.Number{{Text: "3.2", Span: f.Span}}, &document.Scope{Name: "the proof of Lemma 4"}
	report, err := audit.Run(t.Context(), doc, func(int) {})
	if err != nil {
		t.Fatal(err)
	}
	reports := []*audit.Report{report}
	for _, got := range []string{auditText(reports), annotations(reports, false)} {
		if !strings.Contains(got, "in equation (3.2), in the proof of Lemma 4, from 1:3 to 1:11") {
			t.Errorf("got %s", got)
		}
	}
}
