package audit

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"example.org/verify/identities"
	"example.org/verify/internal/bug/bugtest"
	"example.org/verify/internal/document/load"
)

func auditText(t testing.TB, name, text string) *Report {
	t.Helper()
	doc, err := load.Read(name, strings.NewReader(text), load.Context{})
	if err != nil {
		t.Fatal(err)
	}
	report, err := Run(t.Context(), doc, func(int) {})
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func verdictOf(s *Step) string {
	if s.Suspect != "" {
		return "suspect"
	}
	return strings.TrimSuffix(s.Verdict.String()+"+"+s.Fault.String(), "+")
}

// checkVerdicts holds each line of a document that ends in "% want:" to the verdicts after that, and with all, the others to none.
func checkVerdicts(t *testing.T, text string, all bool) {
	t.Helper()
	verdicts, reasons := map[int][]string{}, map[int][]string{}
	for s := range Steps(auditText(t, "steps.tex", text)) {
		verdicts[s.Place.Line] = append(verdicts[s.Place.Line], verdictOf(s))
		reasons[s.Place.Line] = append(reasons[s.Place.Line], s.Reason+strings.Join(s.Context, "; "))
		if s.Cause == InternalError {
			t.Errorf("%s: %s", s.Place, s.Reason)
		}
		if s.Reason == "" && s.Verdict != identities.Proved && s.Verdict != identities.Refuted {
			t.Errorf("%s: no reason is given", s.Place)
		}
	}
	for i, line := range strings.Split(text, "\n") {
		if source, want, isHeld := strings.Cut(line, "% want: "); (isHeld || all) && strings.Join(verdicts[i+1], " ") != want {
			t.Errorf("line %d: %s\n got %v, want %s; %q", i+1, source, verdicts[i+1], want, reasons[i+1])
		}
	}
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestVerdicts(t *testing.T) { checkVerdicts(t, readFile(t, "testdata/steps.tex"), true) }

func TestDocuments(t *testing.T) {
	for _, part := range strings.Split(readFile(t, "testdata/documents.txt")+"=== "+readFile(t, "testdata/skeletons.txt")+"=== "+readFile(t, "testdata/slips.txt"), "\n=== ")[1:] {
		name, text, _ := strings.Cut(part, "\n")
		t.Run(name, func(t *testing.T) { checkVerdicts(t, text, false) })
	}
}

func TestEachNotationRuleExcusesItsExamples(t *testing.T) {
	examples := map[string][]string{}
	for _, part := range strings.Split(strings.TrimSpace(readFile(t, "testdata/notations.txt")), "\n=== ")[1:] {
		lines := strings.Split(part, "\n")
		examples[lines[0]] = lines[1:]
	}
	for _, rule := range notationRules() {
		if len(examples[rule.name]) == 0 {
			t.Errorf("%s has no example", rule.name)
		}
		for _, example := range examples[rule.name] {
			var reasons []string
			for s := range Steps(auditText(t, "a.tex", `\[`+strings.ReplaceAll(example, "⏎", "\n")+`\]`)) {
				if reasons = append(reasons, s.Reason); s.Failed() || s.Suspect != "" {
					t.Errorf("%s: %s is %s", rule.name, example, verdictOf(s))
				}
			}
			if !strings.Contains(strings.Join(reasons, " "), rule.sentence) {
				t.Errorf("%s: %s has the reasons %q", rule.name, example, reasons)
			}
		}
	}
}

func TestOneSlipIsOneFinding(t *testing.T) {
	report := auditText(t, "a.tex", derivation)
	for s := range Steps(report) {
		if undoes := s.Undoes != nil && s.Undoes.Place.Line == 4; undoes != (s.Place.Line == 6) {
			t.Errorf("line %d undoes %v", s.Place.Line, s.Undoes)
		}
	}
	if sum := Summarize(report); sum.Undoing != 1 {
		t.Errorf("%d steps only undo a slip", sum.Undoing)
	}
}

func TestALoneStepHasNoEffect(t *testing.T) {
	for s := range Steps(auditText(t, "a.tex", `\[ 1 + 1 = 3 \]`)) {
		if s.Verdict != identities.Refuted || s.Effect != NoEffect {
			t.Errorf("it is %v, with the effect %q", s.Verdict, s.Effect)
		}
	}
}

// derivation has a slip that is mended (lines 4 and 6), and two errors that last (7 and 9), of which the first mends nothing.
const derivation = `\begin{align*}
\sum_{k=1}^{N} (k + \mu)^2
  &= \sum_{k=1}^{N} (k^2 + 2k\mu + \mu^2) \\
  &= \sum_{k=1}^{N} k^2 - 2\mu\sum_{k=1}^{N} k + N\mu^2 \\
  &= \sum_{k=1}^{N} k^2 - \mu N(N+1) + N\mu^2 \\
  &= \frac{N(N+1)(2N+1)}{6} + \mu N(N+1) + N\mu^2 \\
  &= \frac{N(N+1)(2N+1)}{3} + \mu N(N+1) + 2N\mu^2 \\
  &= \frac{N(N+1)(2N+1)}{3} + \mu N(N+1) + N\mu^2 \\
  &= \frac{N(N+1)(2N+1)}{3} + \mu N(N-1) + N\mu^2
\end{align*}`

// story lists the steps that do something to their chain. A "!" marks an error that reaches the end.
func story(r *Report) string {
	var parts []string
	for s := range Steps(r) {
		if part := fmt.Sprint(s.Place.Line, " ", s.Effect); s.Reaches {
			parts = append(parts, part+"!")
		} else if s.Effect != NoEffect {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, ", ")
}

func TestVerdictsFollowTheText(t *testing.T) {
	const told = "4 introduces, 5 carries, 6 mends, 7 introduces!, 8 alters, 9 alters!"
	for name, c := range map[string]struct {
		edits []string
		want  string
	}{
		"as written": {nil, told},
		"renamed":    {[]string{"N", "m", `\mu`, `\theta`}, told},
		"shifted":    {[]string{`\begin`, "\n\n\\begin"}, "6 introduces, 7 carries, 8 mends, 9 introduces!, 10 alters, 11 alters!"},
		"mended":     {[]string{`- 2\mu`, `+ 2\mu`, `- \mu`, `+ \mu`, "{3}", "{6}", `2N\mu`, `N\mu`}, "9 introduces!"},
		"planted":    {[]string{`2k\mu`, `k\mu`}, "3 introduces, 4 alters, 5 carries, 6 mends, 7 introduces!, 8 alters, 9 alters!"},
	} {
		if got := story(auditText(t, "a.tex", strings.NewReplacer(c.edits...).Replace(derivation))); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}

func TestOneHugeStepCostsOnlyItself(t *testing.T) {
	text := `\[ w = 9^{9^{9^9}} = 1 \] \[ w = (a+b+c+d+f+g)^{100000} = (a+b)(c+d+f+g) \] \[ ` + strings.Repeat("(", 200_000) + ` 1 = 2 \] \[ 1+1 = 2 \]`
	sum := Summarize(auditText(t, "a.tex", text))
	if sum.Verdicts[identities.Proved] != 1 || sum.Steps != 6 {
		t.Errorf("got %+v", sum)
	}
}

func TestCancellationStopsTheAudit(t *testing.T) {
	doc, err := load.Read("a.tex", strings.NewReader(derivation), load.Context{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := Run(ctx, doc, func(int) { cancel() }); err == nil {
		t.Error("the audit ran to its end")
	}
}

// BenchmarkPaper audits the paper, and ten copies of its body as one document.
func BenchmarkPaper(b *testing.B) {
	data, err := os.ReadFile("../../../shared/paper/settanni.tex")
	if err != nil {
		b.Skip("../shared is absent")
	}
	preamble, body, _ := strings.Cut(strings.Replace(string(data), `\end{document}`, "", 1), `\begin{document}`)
	for _, copies := range []int{1, 10} {
		b.Run(fmt.Sprint(copies), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				auditText(b, "paper.tex", preamble+strings.Repeat(body, copies))
			}
		})
	}
}

// FuzzAudit checks that any formula is cut into chains and judged, each step with a reason or with its evidence.
func FuzzAudit(f *testing.F) {
	lines := strings.Split(readFile(f, "testdata/steps.tex"), "\n")
	for pair := range slices.Chunk(lines, 2) {
		f.Add(strings.Join(pair, "\n"))
	}
	f.Add(derivation)
	name := f.TempDir() + "/a.tex"
	f.Fuzz(func(t *testing.T, text string) {
		doc, err := load.Read(name, strings.NewReader(text), load.Context{})
		if err != nil {
			return
		}
		report, err := Run(t.Context(), doc, func(int) {})
		if err != nil {
			t.Fatal(err)
		}
		for s := range Steps(report) {
			if s.Verdict == identities.Refuted && s.Witness == nil || s.Verdict != identities.Refuted && s.Verdict != identities.Proved && s.Reason == "" {
				t.Errorf("%s: %s, with nothing to show", s.Place, s.Verdict)
			}
		}
	})
}

func TestAnInternalErrorCostsOnlyItsStep(t *testing.T) {
	const text = `$q = 1 - p$ \[ w = p + q = 1 \] \[ \sum_{k=1}^n 2k = n^2 - n = n^2 + 2n = n(n+2) \]`
	doc, err := load.Read("a.tex", strings.NewReader(text), load.Context{})
	if err != nil {
		t.Fatal(err)
	}
	var sound []*Step
	injected := bugtest.Sweep(t.Context(), 40, func(ctx context.Context, faulty bool) {
		report, err := Run(ctx, doc, func(int) {})
		if err != nil {
			t.Fatal(err)
		}
		var steps []*Step
		for s := range Steps(report) {
			steps = append(steps, s)
		}
		if !faulty {
			sound = steps
		}
		if got := Summarize(report).Internal; faulty != (got == 1) {
			t.Errorf("with a fault: %v; %d steps are marked", faulty, got)
		}
		for i, s := range steps {
			if s.Cause == InternalError && (s.Verdict != identities.Undecided || s.Reaches) || s.Cause != InternalError && s.Verdict != sound[i].Verdict {
				t.Errorf("step %d is %v: %s", i, s.Verdict, s.Reason)
			}
		}
	})
	if injected == 0 {
		t.Error("no fault was injected")
	}
}
