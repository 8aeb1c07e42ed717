package engine

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"example.org/verify/identities"
)

func newEngine() *Engine { return &Engine{Progress: func(int, int) {}} }

func dropped(texts map[string]string) (files []File) {
	for _, path := range slices.Sorted(maps.Keys(texts)) {
		files = append(files, File{path, func(most int) ([]byte, error) { return []byte(texts[path][:min(most, len(texts[path]))]), nil }})
	}
	return files
}

// marked writes a source with each marked piece in brackets, after the index of its step.
func marked(s source) string {
	var b strings.Builder
	for _, l := range s.Lines {
		for _, p := range l.Pieces {
			if p.Step != nil {
				p.Text = fmt.Sprintf("%d«%s»", *p.Step, p.Text)
			}
			b.WriteString(p.Text)
		}
		fmt.Fprintln(&b, l.Steps)
	}
	return b.String()
}

func TestStepsAreMarkedByCharacters(t *testing.T) {
	a, err := newEngine().audit(t.Context(), dropped(map[string]string{"a.tex": "𝒜é $1+1 = 2 = 4 -\r\n  2$ and $2 < 3$"}), nil)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := marked(a.Sources[0]), "𝒜é $0«1+1 = 2» 1«= 4 -»[0 1]\n  1«2»$ and $2«2 < 3»$[2]\n"; got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestWhatIsNotReadIsInTheHeadline(t *testing.T) {
	a, err := newEngine().audit(t.Context(), dropped(map[string]string{"a.tex": "$1+1=2$", "b.ipynb": "{"}), nil)
	if err != nil || !strings.Contains(a.Problem, "b.ipynb") || !strings.Contains(a.HeadlineHTML, "Not all of the text was read") {
		t.Errorf("got %q, %q and %v", a.Problem, a.HeadlineHTML, err)
	}
	if _, err := newEngine().audit(t.Context(), dropped(map[string]string{"a.png": "", "b.csv": ""}), nil); err == nil {
		t.Error("a drop without a document passes")
	}
}

func TestAClaimIsMendedWhereItStands(t *testing.T) {
	for claim, want := range map[string]string{
		`\sum_{k=1}^n k = \frac{n(n-1)}{2}`:                     `\sum_{k=1}^nk=\frac{n(n+1)}{2}`,
		"(x+1)^2 = (x+1)*(x+1) = x^2 - 2*x + 1":                 "(x+1)^2=(x+1)*(x+1)=x^2+2*x+1",
		"(x+1)^2 = x^2 - 2*x + 1 = 1 + x^2 - 2*x":               "(x+1)^2=x^2+2*x+1=1+x^2-2*x",
		"integrate(x^2, x, 0, 1) = integrate(x, x, 0, 1) - 1/6": "",
	} {
		j, err := newEngine().check(t.Context(), claim, identities.Options{})
		if got := strings.ReplaceAll(j.Mended, " ", ""); err != nil || got != want {
			t.Errorf("%s: got %q and %v, want %q", claim, got, err, want)
		}
	}
}

func TestEditedVariantsAreJudgedAsPrintedOnes(t *testing.T) {
	if testing.Short() {
		t.Skip("seven derivations are left out of a short run")
	}
	e := newEngine()
	f, err := e.finding(t.Context())
	if err != nil || len(f.Variants) != 3 {
		t.Fatal(len(f.Variants), err)
	}
	for _, v := range f.Variants {
		if again, err := e.variant(t.Context(), v.Formula); err != nil || again.Verdict != "refuted" || again.Mended != v.Mended {
			t.Errorf("%s: got %s with the repair %s, and %v", v.Name, again.Verdict, again.Mended, err)
		}
		if mended, err := e.variant(t.Context(), v.Mended); err != nil || mended.Verdict != "proved" {
			t.Errorf("%s, mended: got %s and %v", v.Name, mended.Verdict, err)
		}
	}
}

func TestAFailedRunLeavesNoEarlierResult(t *testing.T) {
	e := newEngine()
	ask := func(r request, files map[string]string) error {
		message, _ := json.Marshal(r) // it has only strings and numbers
		_, err := e.Answer(t.Context(), string(message), dropped(files))
		return err
	}
	for _, step := range []struct {
		request
		files map[string]string
		fails bool
	}{
		{request{Kind: "audit"}, map[string]string{"a.md": "$1+1=2$"}, false},
		{request{Kind: "step"}, nil, false},
		{request{Kind: "step", Step: 1}, nil, true},
		{request{Kind: "auditReport", Format: "pdf"}, nil, true},
		{request{Kind: "audit"}, nil, true},
		{request{Kind: "auditReport", Format: "md"}, nil, true},
		{request{Kind: "check", Formula: "1 = 1"}, nil, false},
		{request{Kind: "checkReport", Format: "json"}, nil, false},
		{request{Kind: "check", Formula: "1 = ("}, nil, true},
		{request{Kind: "checkReport", Format: "json"}, nil, true},
	} {
		if err := ask(step.request, step.files); (err != nil) != step.fails {
			t.Errorf("%+v: got %v", step.request, err)
		}
	}
}
