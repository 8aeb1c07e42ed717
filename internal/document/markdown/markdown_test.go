package markdown

import (
	"testing"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex"
)

func TestHeadingsNestAndHoldTheirDirectives(t *testing.T) {
	r := tex.NewReader("a.md", tex.Macros{}, nil)
	Read(r, document.NewSource("a.md", "# One\n$a$\n\nTwo\n---\n<!-- verify: assume b > 0 -->\n$b$\n\n```\n# code $c$\n```\n"))
	doc := r.Finish()
	if len(doc.Formulas) != 2 || len(doc.Directives) != 1 {
		t.Fatalf("got %d formulas and %d directives", len(doc.Formulas), len(doc.Directives))
	}
	one, two := doc.Formulas[0].Section, doc.Formulas[1].Section
	if one.Name != "“One”" || two.Name != "“Two”" || two.Parent != one || doc.Directives[0].Section != two {
		t.Errorf("got the sections %+v and %+v", one, two)
	}
}

func TestPricesAreNoFormulas(t *testing.T) {
	for between, want := range map[string]bool{"x + 1": true, " y = 3 ": true, "2x": true, "5 and ": false, " for each of ": false} {
		if looksLikeMaths(between) != want {
			t.Errorf("$%s$: want %v", between, want)
		}
	}
}
