package page

import (
	"regexp"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/markup"
)

func TestAProofShowsWhatItAssumes(t *testing.T) {
	r := identities.Result{
		Verdict: identities.Proved, Left: exprtree.Sym("n"), Right: exprtree.Sym("n"),
		Assumptions: []string{"n integer", "a != b"}, Defaults: []string{"n integer"},
	}
	chain := r
	chain.Steps = []identities.Result{r, r}
	d, err := identities.Derive(t.Context(), identities.DeriveOptions{
		P: []int{1}, Brief: true, Transform: "1/((s+a)*(s+b))",
		Variants: []identities.Variant{{Name: "v", Formula: "(exp(-b*t)-exp(-a*t))/(a-b)"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		document markup.Document
		want     string
	}{
		{Check(r), "integer, by default"},
		{Check(chain), "integer, by default"},
		{Audit([]*audit.Report{{Chains: []audit.Chain{{Steps: []*audit.Step{{Result: r}}}}}}, nil), "integer, by default"},
		{DeriveBrief(d), "assuming lambda"},
	} {
		for _, written := range [][]byte{c.document.Markdown(), c.document.HTML()} {
			if got := strings.ReplaceAll(string(written), `\`, ""); !strings.Contains(got, c.want) || !regexp.MustCompile(`a (!=|ne) b|<mi>a</mi><mo>≠</mo><mi>b</mi>`).MatchString(got) {
				t.Errorf("%s lacks its assumptions:\n%s", c.document.Title, got)
			}
		}
	}
}
