package audit

import (
	"strings"
	"testing"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/load"
)

func TestAStepHasItsExtentAndAnUnreadOneItsSource(t *testing.T) {
	for _, c := range []struct{ text, extent, source string }{
		{`$x + x = 2x$`, `x + x = 2x`, ""},
		{`é $\left( x \right) = \frac{2x}{2},$`, `\left( x \right) = \frac{2x}{2}`, ""},
		{`$\mathrm{e} \QQ = \mathrm{y}$`, `\mathrm{e} \QQ = \mathrm{y}`, `\mathrm{e} \QQ = \mathrm{y}`},
		{`$2v = \begin{tikzcd}1\end{tikzcd}$`, `2v = \begin{tikzcd}1\end{tikzcd}`, `2v = \begin{tikzcd}1\end{tikzcd}`},
		{`\def\sq#1{#1^2}$\sq{2} = \sq{(-2)}$`, `\sq{2} = \sq{(-2)}`, ""},
		{`$1 + 1 = 2$ $= \QQ$`, `= \QQ`, `2 = \QQ`},
	} {
		doc, err := load.Read("a.tex", strings.NewReader(c.text), load.Context{})
		if err != nil {
			t.Fatal(err)
		}
		report, err := Run(t.Context(), doc, func(int) {})
		if err != nil {
			t.Fatal(err)
		}
		last := &Step{}
		for s := range Steps(report) {
			last = s
		}
		if got := string([]rune(c.text)[last.Start.Column-1 : last.End.Column-1]); got != c.extent || last.Source != c.source {
			t.Errorf("%s: the step is %q, with the source %q", c.text, got, last.Source)
		}
	}
}

func TestARepeatedChainIsDroppedUnlessItIsJudgedOtherwise(t *testing.T) {
	report := func(text string) *Report {
		doc, err := load.Read("a.tex", strings.NewReader(text+"\n$1 + 1 = 2$, and $1 + 2 = \\x$"), load.Context{})
		if err != nil {
			t.Fatal(err)
		}
		doc.Notices = []document.Notice{{Message: "a part is lost"}}
		r, err := Run(t.Context(), doc, func(int) {})
		if err != nil {
			t.Fatal(err)
		}
		return r
	}
	reports := []*Report{report(`\def\x{3}`), report(`\def\x{3}`), report(`\def\x{4}`)}
	DropRepeats(reports)
	if sum := Summarize(reports...); sum.Steps != 3 || len(reports[1].Chains) != 0 || sum.Lost != 1 {
		t.Errorf("got %+v", sum)
	}
}

func TestEquationInAnUnknownMacroHasANotice(t *testing.T) {
	for text, want := range map[string]int{
		`$\foo{1+1=3}$`: 1, `$x+\hl[a]{b}{1+1=3}$`: 1, `{$\foo{1+1=3}$`: 1, `$\foo{1}$`: 0, `$\sum_{k=1}^n\foo(k=1)$`: 0, `$\foo{x=1}=2$`: 0,
	} {
		got := 0
		for _, n := range auditText(t, "a.tex", text).Notices {
			if !n.Remark {
				got++
			}
		}
		if got != want {
			t.Errorf("%s: got %d notices, want %d", text, got, want)
		}
	}
}

func TestSourceKeepsTheArgumentsOfItsLastMacro(t *testing.T) {
	const formula = `\num{1.2(3)} = \SI{3}{cm}`
	var got []string
	for s := range Steps(auditText(t, "a.tex", `\usepackage{siunitx}$`+formula+"$")) {
		got = append(got, s.Source)
	}
	if len(got) != 1 || got[0] != formula {
		t.Errorf("got %q", got)
	}
}
