package audit

import (
	"strings"
	"testing"
)

func TestASolutionIsNotPassedOffAsAConsequence(t *testing.T) {
	for text, want := range map[string]bool{
		`\[ x^2 = 4 \Rightarrow x = 2 \]`:    true,
		`We have $x^2 = 9$. Hence $x = 3$.`:  true,
		`\[ 2x + 1 = 5 \Rightarrow x = 2 \]`: false,
	} {
		var last *Step
		for s := range Steps(auditText(t, "steps.tex", text)) {
			last = s
		}
		if notes := strings.Join(last.Context, "; "); verdictOf(last) != "proved" || strings.Contains(notes, "not shown to follow") != want {
			t.Errorf("%s: got %s, with the notes %q", text, verdictOf(last), notes)
		}
	}
}
