package overview_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/document/load"
	"example.org/verify/internal/document/tex"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/wording"
)

const (
	preamble = `\documentclass{article}\newtheorem{lemma}{Lemma}\newcommand{\half}{\frac12}\begin{document}` + "\n"
	sum      = `\[ \sum_{k=1}^n k = \frac{n(n+1)}{2} \]` + "\n"
	badSum   = `\[ \sum_{k=1}^n k = \frac{n(n-1)}{2} \]` + "\n"
	square   = `\[ (a+b)^2 = a^2 + 2ab + b^2 \]` + "\n"
)

func audited(name string, files map[string]string) []*audit.Report {
	memory := fstest.MapFS{}
	for path, text := range files {
		memory[path] = &fstest.MapFile{Data: []byte(text)}
	}
	doc, err := load.NewLoader(load.Context{}).In(tex.Project{FS: memory}, name)
	if err != nil {
		panic(err)
	}
	report, err := audit.Run(context.Background(), doc, func(int) {})
	if err != nil {
		panic(err)
	}
	return []*audit.Report{report}
}

func lemma(statement, proof string) string {
	return "\\begin{lemma}\n" + statement + "\\end{lemma}\n\\begin{proof}\n" + proof + "\\end{proof}\n"
}

func Example() {
	o := overview.Of(audited("main.tex", map[string]string{"main.tex": preamble + `\section{Sums}\input{sums}`, "sums.tex": lemma(badSum, square)}))
	for _, t := range o.Theorems {
		fmt.Printf("%s is %s; its proof has %v\n", t.Name, t.Verdict(), t.Proof)
	}
	for _, e := range wording.Fix(o.Findings[0].Step) {
		fmt.Printf("put %q from %v to %v\n", e.Text, e.Start, e.End)
	}
	// Output:
	// Lemma 1 is wrong as stated; its proof has 1 of 1 step proved
	// put "+1" from sums.tex:2:30 to sums.tex:2:32
}

func TestATheoremIsCheckedOnlyByWhatEstablishesIt(t *testing.T) {
	for _, c := range []struct{ want, text string }{
		{"checked", lemma(sum, "By induction.")},
		{"checked", lemma("Let $n$ be a positive integer. Then "+sum, square)},
		{"checked", lemma("[Gauss] For every integer $n \\ge 1$, we have "+sum, "")},
		{"checked", lemma("Let $f(x) = x^2$. Then \\[ \\int_0^1 f(x)\\,dx = \\frac13. \\]", "")},
		{"checked", lemma("The following identity holds: "+sum, "")},
		{"checked", lemma("For all $a > 1$, \\[ \\int_0^\\infty e^{-at}\\,dt = \\frac1a. \\]", "")},
		{"checked", lemma("Let $f(x) = x^2$. The value at a sum is \\[ f(a+b) = a^2 + 2ab + b^2. \\]", "")},
		{"partly checked", lemma("For all real $a$, \\[ \\int_0^\\infty e^{-at}\\,dt = \\frac1a. \\]", "")},
		{"partly checked", lemma("For all $z > 0$, \\[ \\sum_{k=0}^\\infty z^k = \\frac{1}{1-z}. \\]", "")},
		{"partly checked", lemma("Every even number is a sum of two primes, as $4 = 2 + 2$.", "")},
		{"checked", lemma("For every $n \\ge 0$, "+sum, "")},
		{"checked", lemma("For all $n$, "+sum, "")},
		{"partly checked", lemma("For every $n \\ge 0$, \\[ \\sum_{k=0}^n (-1)^k \\binom{n}{k} = 0. \\]", "")},
		{"partly checked", lemma("We have $e^x \\ge 1 + x$, with equality only at $x = 5$.", "")},
		{"partly checked", lemma(`The following hold: \begin{enumerate} \item $1 + 1 = 2$; \item the sequence converges. \end{enumerate}`, "")},
		{"checked", lemma(`The following hold: \begin{enumerate} \item $1 + 1 = 2$; \item $2 + 2 = 4$. \end{enumerate}`, "")},
		{"partly checked", lemma("The algorithm terminates after "+sum+"steps.", "")},
		{"partly checked", lemma("The maximum of $x(1-x)$ is $1/2 - 1/8 = 3/8$.", "")},
		{"partly checked", lemma("It is not true that "+square, "")},
		{"partly checked", lemma("The variance satisfies \\[ \\operatorname{Var}(W) = 2 \\cdot 3 = 6. \\]", "")},
		{"unchecked", lemma("Every bounded sequence has a convergent subsequence.", "Bisect.")},
		{"unchecked", lemma("% verify: skip\n"+badSum, "")},
		{"partly checked", lemma("There are infinitely many twin primes.", sum+square)},
		{"partly checked", lemma("We have $T = n^3$.", sum)},
		{"partly checked", lemma("We have "+sum+"Moreover, this number is never a square.", "")},
		{"partly checked", lemma("The sum is never a square and "+sum, "")},
		{"partly checked", lemma("We have "+sum+"and $n^2 + n \\ne 6$.", "")},
		{"partly checked", lemma("The integer $n$ is prime if and only if "+sum, "")},
		{"partly checked", lemma("We have "+sum+"\\input{absent}", "")},
		{"partly checked", lemma(sum, `\[ \sum_{k=1}^n k = \unknown{n} \]`)},
		{"partly checked", lemma("We have \\[ S(n) = n^2 + n. \\]", "Clearly\n\\[ S(n) = n(n+1) = n^2 + n. \\]")},
		{"partly checked", "Hence we get\n\\[ g(x) = \\int_0^x h(t)\\,dt = x^2. \\]\n" + lemma("We have \\[ g(2) = 4. \\]", square)},
		{"wrong as stated", lemma(badSum, square)},
		{"wrong in its proof", lemma(sum, badSum)},
		{"wrong in its proof", `\begin{lemma}\label{a}` + sum + `\end{lemma}\section{Proofs}\begin{proof}[Proof of Lemma~\ref{a}]` + badSum + `\end{proof}`},
	} {
		o := overview.Of(audited("a.tex", map[string]string{"a.tex": preamble + c.text}))
		if len(o.Theorems) != 1 {
			t.Fatalf("%d theorems in\n%s", len(o.Theorems), c.text)
		}
		if got := o.Theorems[0]; got.Verdict() != c.want || (o.Sections[0].Status == overview.Checked) != (c.want == "checked") {
			t.Errorf("%s (%s; %v), in a document that is %v; want %s:\n%s", got.Verdict(), got.CountedInStatement(), got.Proof, o.Sections[0].Status, c.want, c.text)
		}
	}
}

func TestHeadingsAndSectionsWithoutFormulasAreListed(t *testing.T) {
	const text = "# Intro\n\nWords.\n\n# Sums\n\n**Theorem 2.** We have $$1 + 1 = 2.$$\n\n*Proof.* $$2 \\cdot 3 = 6$$\n\n## Lemma 3\n\nAll is well.\n\n## More\n\n$$2 + 2 = 5$$\n"
	o := overview.Of(audited("a.md", map[string]string{"a.md": text}))
	var got []string
	for _, th := range o.Theorems {
		got = append(got, fmt.Sprintf("%s %s %d", th.Name, th.Verdict(), th.Count.Steps()))
	}
	for _, s := range o.Sections {
		got = append(got, fmt.Sprintf("%d %s %v", s.Depth, s.Name, s.Status))
	}
	const want = "Theorem 2 checked 2; Lemma 3 unchecked 0; 0 a.md wrong; 1 “Intro” unchecked; 1 “Sums” wrong; 2 “More” wrong"
	if strings.Join(got, "; ") != want {
		t.Errorf("got %s", strings.Join(got, "; "))
	}
}

func TestARepairIsAnEditOfTheSource(t *testing.T) {
	for wrong, want := range map[string]string{
		`\sum_{k=1}^n k = \half n (n - 1)`:                       `\sum_{k=1}^n k = \half n (n + 1)`,
		`\int_0^\infty e^{-ax}\,dx = \frac{1}{a} + 1`:            `\int_0^\infty e^{-ax}\,dx = \frac{1}{a} `,
		`\frac{d}{dx} \frac1x = \dfrac{1}{x^2}`:                  `\frac{d}{dx} \frac1x = -\dfrac{1}{x^2}`,
		`\frac{d}{dx} x^{10} = 10 x^8`:                           `\frac{d}{dx} x^{10} = 10 x^9`,
		`\int_0^t \lambda e^{-\lambda u} du = 1 - e^{\lambda t}`: `\int_0^t \lambda e^{-\lambda u} du = 1 - e^{-\lambda t}`,
	} {
		o := overview.Of(audited("a.tex", map[string]string{"a.tex": preamble + "$$\n" + wrong + "\n$$"}))
		got := wrong
		for _, f := range o.Findings {
			edits := wording.Fix(f.Step)
			for i := len(edits) - 1; i >= 0; i-- {
				got = got[:edits[i].Start.Column-1] + edits[i].Text + got[edits[i].End.Column-1:]
			}
		}
		if got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestARepairKeepsTheAuthorsSpellingOfAName(t *testing.T) {
	o := overview.Of(audited("a.tex", map[string]string{"a.tex": preamble + `\[ \frac{d}{dx} (v_{\text{max}} x)^3 = 3 v_{\text{max}}^2 x^2 \cdot \frac{1}{v_{\text{max}}} \]`}))
	if len(o.Findings) != 1 || len(wording.Fix(o.Findings[0].Step)) == 0 {
		t.Fatalf("no repair among %d findings", len(o.Findings))
	}
	for _, e := range wording.Fix(o.Findings[0].Step) {
		if strings.Contains(e.Text, `\mathit`) {
			t.Errorf("it writes %s", e.Text)
		}
	}
}

func TestAClaimInWordsEndsWithItsParagraph(t *testing.T) {
	o := overview.Of(audited("a.md", map[string]string{"a.md": "**Claim:** The algorithm terminates.\n\nWe now add up: $2 + 2 = 5$.\n\n**Claim:**\n\nWe have $1 + 1 = 2$.\n"}))
	if len(o.Theorems) != 2 || o.Theorems[0].Verdict() != "unchecked" || o.Theorems[1].Verdict() != "checked" {
		t.Error(o.Reliance())
	}
}

func TestSectionsAreListedAfterATableThatIsNeverClosed(t *testing.T) {
	o := overview.Of(audited("a.tex", map[string]string{"a.tex": preamble + `\begin{tabular}{c} A. Author \section{Sums}` + sum + `\section{Squares}` + square}))
	var got []string
	for _, s := range o.Sections[1:] {
		got = append(got, fmt.Sprint(s.Name, " ", s.Title, " ", s.Status))
	}
	if want := "section 1 “Sums” checked; section 2 “Squares” checked"; strings.Join(got, "; ") != want {
		t.Errorf("got %q", got)
	}
}

func TestALineOfAnotherFileIsCitedWithThatFile(t *testing.T) {
	reports := audited("a.tex", map[string]string{"a.tex": preamble + "\\input{parts/defs}\nThen $p + q = 1$.", "parts/defs.tex": "\n\n\n% verify: let q = 1 - p\n"})
	for s := range audit.Steps(reports...) {
		if got := strings.Join(s.Context, "; "); got != "with q = 1 - p (line 4 of defs.tex)" {
			t.Errorf("got %q", got)
		}
	}
}

func TestNoRepairCutsAnEscapeOfMarkdown(t *testing.T) {
	o := overview.Of(audited("a.md", map[string]string{"a.md": `\\(\\frac{d}{dx}\\cos x = \\sin x\\)`}))
	if len(o.Findings) != 1 || wording.Fix(o.Findings[0].Step) != nil {
		t.Errorf("got %+v", o.Findings)
	}
}

func TestARowOfAMatrixIsNotItsColumn(t *testing.T) {
	o := overview.Of(audited("a.tex", map[string]string{"a.tex": preamble + lemma(`\[ \sum_{j=1}^n b_{1j} = \sum_{i=1}^n b_{i1} \]`, "")}))
	if o.Total.Proved() > 0 || o.Total.Steps() != 1 {
		t.Errorf("got %v", o.Total)
	}
}
