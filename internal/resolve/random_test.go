package resolve_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/internal/document/chain"
	"example.org/verify/internal/resolve"
)

// TestRandomDocuments puts every query to documents that are made of random phrases and broken formulas.
func TestRandomDocuments(t *testing.T) {
	words := strings.Split(`Let|let|be|is|a|and|or|,|.|:|?|(|)|(1)|if|then|for all|for|where|Here|since|solving|Find|such that|matrix|positive|odd|`+
		`independent|independent of|commute|Poisson|uniform on|with|mean|3|by|elements|of|group|respectively|false|For example|Theorem|Proof|of Theorem|`+
		`Case 1|Example|∎|Eq.|iff|\ref{a}|\section{Proof}|\begin{theorem}|\end{theorem}|\begin{proof}|\end{proof}|\begin{itemize}\item|\item|`+
		`\end{itemize}|`+"\n\n|\n\n# Solution\n\n|\n- |\n> ", "|")
	maths := strings.Split(`x;y;A;X_i;T;1;0;=;=;>;\le;\in;\sim;\perp;,;\quad;&;\\;\Rightarrow;\forall;\text{ if };\dots;(;);[;];\{;\};^;_;';:;\to;.;+;`+
		`\mathbb{R};\mathbb{Z};N(0,1);E[;\cup;\times;\label{a};\overset{(1)}{=};\begin{pmatrix};\end{pmatrix};{}`, ";")
	random, side := rand.New(rand.NewPCG(3, 4)), parse(t, "x*A + X[k] + y")
	for n := range 600 {
		var text strings.Builder
		for range 40 {
			if random.IntN(3) > 0 {
				text.WriteString(words[random.IntN(len(words))] + " ")
				continue
			}
			delimiter := []string{"$", "$", "$$"}[random.IntN(3)]
			text.WriteString(delimiter)
			for range 1 + random.IntN(7) {
				text.WriteString(maths[random.IntN(len(maths))] + " ")
			}
			text.WriteString(delimiter + " ")
		}
		d := readDocument(t, []string{"a.tex", "a.md"}[n%2], text.String())
		for i, f := range d.doc.Formulas {
			at, next := resolve.Pos{Formula: i, Offset: f.Span.End}, resolve.Pos{Formula: min(i+1, len(d.doc.Formulas)-1)}
			if scope := d.ScopeAt(at); scope.First > i || scope.Last < i || scope.Enclosing(resolve.Document) == nil {
				t.Fatalf("formula %d is not in its scope, in %q", i, text.String())
			}
			if d.Reach(at, at) != resolve.Unrelated || d.Reach(next, at) == resolve.Near && next.Formula > i || d.Reach(at, next, "x") > d.Reach(at, next) {
				t.Fatalf("formula %d has a wrong reach, in %q", i, text.String())
			}
			for _, h := range d.Hypotheses(at, []string{"x", "y"}) {
				if h.At == at {
					t.Fatalf("formula %d is its own hypothesis, in %q", i, text.String())
				}
			}
			d.OtherParametrizations(at, resolve.Suggested, nil, side)
			d.Arithmetic(at)
			for _, c := range chain.Split(f.Tokens, false) {
				d.OptionsAt(c, at)
			}
		}
	}
}
