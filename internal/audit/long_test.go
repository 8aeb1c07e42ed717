package audit

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.org/verify/internal/document/load"
)

func TestWindowsGiveWhatTheWholeDocumentGives(t *testing.T) {
	var b strings.Builder
	b.WriteString(`\documentclass{article}\newtheorem{lemma}{Lemma}\begin{document}Let $f(t) = t^2$, and let $A$ and $B$ be matrices.` + "\n")
	for i := 2; i < 42; i++ {
		if i%10 == 0 {
			fmt.Fprintf(&b, "\\section{More}\n%% verify: let c = %d\n\\input{absent%[1]d}\\begin{lemma} $2c = %d$. It is even. \\end{lemma}\\begin{proof} $c + c = 2c$ \\end{proof}\n", i, 2*i)
		}
		fmt.Fprintf(&b, "We have \\begin{align} (x+%d)^2 &= (x+%[1]d)(x+%[1]d) \\\\ &= x^2 + %dx + %d.0 \\end{align}\n", i, 2*i, i*i+i%7/6)
		if i%6 == 0 { // two steps with one answer from the cache, each of which packs its proof
			b.WriteString("Again $(y+1)^2 = y^2+2y+1$, $(y+1)^2 = y^2+2y+1$.\n")
		}
		if i%13 == 0 {
			b.WriteString("Then \\[ \\int_0^1 f(t)\\,dt = \\frac13 \\] and $AB = BA$.\n% verify: skip\n\\[ 1 + 1 = 3 \\]\n")
		}
	}
	describe := func(inWindows bool) (lines []string) {
		doc, err := load.Read("a.tex", strings.NewReader(b.String()), load.Context{})
		if err != nil {
			t.Fatal(err)
		}
		if inWindows {
			doc.Pack()
		}
		r, err := new(Cache).runWith(t.Context(), doc, 400, func(int) {})
		if err != nil {
			t.Fatal(err)
		}
		var steps []*Step
		for s := range Steps(r) {
			steps = append(steps, s)
		}
		proofs := NewProofWriter(t.Context())
		for _, s := range proofs.WriteOut(steps) {
			line := fmt.Sprint(s.Place, s.End, s.Number, s.Verdict, s.Left, s.Right, s.Reason, s.Notes, s.Assumptions, s.Support, s.Effect, s.Fix, s.Part.Place)
			if lines = append(lines, line); s.Proof != nil {
				lines = append(lines, fmt.Sprint(s.Proof.Steps))
			}
		}
		for _, p := range r.Parts {
			lines = append(lines, fmt.Sprint(p.Name, p.Place, p.Unjudged, p.Of != nil))
		}
		for _, n := range r.Notices {
			lines = append(lines, fmt.Sprint(n, r.Incomplete[n].Place))
		}
		return append(lines, fmt.Sprint(proofs.Err()))
	}
	whole, windowed := describe(false), describe(true)
	if len(whole) < 150 || !slices.Equal(whole, windowed) {
		for i := range min(len(whole), len(windowed)) {
			if whole[i] != windowed[i] {
				t.Fatalf("whole:    %s\nwindowed: %s", whole[i], windowed[i])
			}
		}
		t.Fatalf("%d lines for the whole, and %d in windows", len(whole), len(windowed))
	}
}
