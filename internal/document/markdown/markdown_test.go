package markdown

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex"
	"example.org/verify/internal/limits"
)

func read(name, text string, site Site) *document.Document {
	return Read(tex.NewReader(name, tex.Macros{}, nil), document.NewSource(name, text), site)
}

var scopeKinds = [...]string{"other", "theorem", "proof", "definition", "remark", "example", "exercise", "list", "item", "admonition", "quote", "table", "footnote"}

// show lists the formulas that have tokens, with all that is known of them, and then the notices.
func show(doc *document.Document) string {
	var b strings.Builder
	for _, f := range doc.Formulas {
		if len(f.Tokens) == 0 {
			continue
		}
		at := f.Source.Place(f.Tokens[0].Span.Start)
		fmt.Fprintf(&b, "%d:%d %s", at.Line, at.Column, [...]string{"$", "$$", "$$…"}[f.Layout])
		for _, t := range f.Tokens {
			b.WriteString(t.Text)
		}
		for _, label := range f.Labels {
			b.WriteString(" #" + label.Name)
		}
		for _, number := range f.Numbers {
			fmt.Fprintf(&b, " (%s)", number.Text)
		}
		for s := f.Scope; s != nil; s = s.Parent {
			b.WriteString(" < " + scopeKinds[s.Kind])
		}
		if f.Within() != "" {
			b.WriteString(", in " + f.Within())
		}
		b.WriteByte('\n')
	}
	for _, n := range doc.Notices {
		fmt.Fprintf(&b, "%d:%d: %s\n", n.Place.Line, n.Place.Column, n.Message)
	}
	return b.String()
}

// cases returns the files of testdata/cases.txtar, each followed by what is to be found in it.
func cases(t testing.TB) []txtar.File {
	t.Helper()
	data, err := os.ReadFile("testdata/cases.txtar")
	if err != nil {
		t.Fatal(err)
	}
	return txtar.Parse(data).Files
}

func TestCases(t *testing.T) {
	files := cases(t)
	for i := 0; i < len(files); i += 2 {
		if got, want := show(read(files[i].Name, string(files[i].Data), Site{})), string(files[i+1].Data); got != want {
			t.Errorf("%s\n--- got\n%s--- want\n%s", files[i].Name, got, want)
		}
	}
}

// A document that is quoted, or put in a list or a directive, holds the same formulas.
func TestContainersChangeNoFormula(t *testing.T) {
	tokens := func(doc *document.Document) (all string) {
		for _, f := range doc.Formulas {
			for _, token := range f.Tokens {
				all += token.Text
			}
			all += "\n"
		}
		return all
	}
	files := cases(t)
	for i := 0; i < len(files); i += 2 {
		name, text := files[i].Name, string(files[i].Data)
		if _, end := FrontMatter(text); end > 0 || strings.Contains(text, "\t") {
			continue
		}
		for _, container := range [][2]string{{"> ", "> "}, {"- a\n\n  ", "  "}, {"10. > ", "    > "}, {"!!! note\n\n    ", "    "}, {"[^1]: a\n\n    ", "    "}} {
			inside := container[0] + strings.ReplaceAll(text, "\n", "\n"+container[1])
			if got, want := tokens(read(name, inside, Site{})), tokens(read(name, text, Site{})); got != want {
				t.Errorf("%s under %q\n--- got\n%s--- want\n%s", name, container[0], got, want)
			}
		}
	}
}

func TestHeadingsNestAndHoldTheirDirectives(t *testing.T) {
	doc := read("a.md", "# One\n$a$\n\nTwo\n---\n<!-- verify: assume b > 0 -->\n$b$\n\n```\n# code $c$\n```\n::: {#thm-a}\n## Title\n$d$\n:::\n", Site{})
	if len(doc.Formulas) != 3 || len(doc.Directives) != 1 {
		t.Fatalf("got %d formulas and %d directives", len(doc.Formulas), len(doc.Directives))
	}
	one, two := doc.Formulas[0].Section, doc.Formulas[1].Section
	if one.Name != "“One”" || two.Name != "“Two”" || two.Parent != one || doc.Directives[0].Section != two || doc.Formulas[2].Section != two {
		t.Errorf("got the sections %+v and %+v", one, two)
	}
}

func TestNumbersInABook(t *testing.T) {
	const text = "# A\n$$a$$ {#eq-a}\n\n# B {-}\n$$b$$ {#eq-b}\n\n# C\n$$c$$ {#eq-c}\n"
	for chapter, want := range map[string]string{"3": "3.1  4.1", "B": "B.1  ", "": "  "} {
		var got []string
		for _, f := range read("a.qmd", text, Site{InBook: true, Chapter: chapter}).Formulas {
			got = append(got, f.NumberAt(f.Span.Start))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("chapter %q: got %q, want %q", chapter, got, want)
		}
	}
}

func TestEachRowHasItsBookdownNumber(t *testing.T) {
	const text = "\\begin{align}\na (\\#eq:a) \\\\\nx \\notag \\\\\ny (\\#eq:b)\n\\end{align}\n"
	f := read("a.Rmd", text, Site{}).Formulas[0]
	for row, want := range map[string]string{"\na": "1", "\nx": "", "\ny": "2"} {
		if got := f.NumberAt(strings.Index(text, row) + 1); got != want {
			t.Errorf("row %q has the number %q, want %q", row, got, want)
		}
	}
}

func TestPricesAreNoFormulas(t *testing.T) {
	for between, want := range map[string]bool{"x + 1": true, " y = 3 ": true, "2x": true, "5 and ": false, " for each of ": false} {
		if looksLikeMaths(between) != want {
			t.Errorf("$%s$: want %v", between, want)
		}
	}
}

func TestNestingIsLimited(t *testing.T) {
	for _, marker := range []string{"> ", "- ", "a) ", "::: a\n"} {
		for depth, refused := range map[int]bool{limits.MarkdownNesting - 1: false, limits.MarkdownNesting + 2: true} {
			doc := read("a.md", strings.Repeat(marker, depth)+"$x$\n", Site{})
			got := false
			for _, n := range doc.Notices {
				got = got || n.Refusal
			}
			if got != refused || len(doc.Formulas) != 1 {
				t.Errorf("%d times %q: got %d formulas and %v", depth, marker, len(doc.Formulas), doc.Notices)
			}
		}
	}
}

func TestLinesAreLimited(t *testing.T) {
	doc := read("a.md", "$x$"+strings.Repeat("\n", limits.MarkdownParts+1)+"$y$", Site{})
	if len(doc.Formulas) != 1 || len(doc.Notices) != 1 || !doc.Notices[0].Refusal {
		t.Errorf("got %d formulas and %v", len(doc.Formulas), doc.Notices)
	}
}

// FuzzRead checks that formulas lie in the text, in order and apart, and that scopes and numbers are well formed.
func FuzzRead(f *testing.F) {
	for i, file := range cases(f) {
		if i%2 == 0 {
			f.Add(strings.HasSuffix(file.Name, ".md"), file.Data)
		}
	}
	f.Fuzz(func(t *testing.T, plain bool, data []byte) {
		text, err := document.Decode(data)
		if err != nil {
			return
		}
		for _, formula := range read(map[bool]string{true: "a.md", false: "a.Rmd"}[plain], text, Site{}).Formulas {
			if span := formula.Span; span.Start < 0 || span.End < span.Start || span.End > len(text) {
				t.Fatalf("a formula is at %v", span)
			}
			end := 0
			for _, number := range formula.Numbers {
				if number.Span.Start < end || number.Span.End < number.Span.Start {
					t.Fatalf("the numbers are at %v", formula.Numbers)
				}
				end = number.Span.End
			}
			if formula.Scope != nil && formula.Scope.Contains(formula.Scope.Parent) {
				t.Fatal("a scope lies in itself")
			}
		}
	})
}

// BenchmarkRead reads each shape at two sizes. Where time is linear, both have the same MB/s.
func BenchmarkRead(b *testing.B) {
	repeated := func(unit string) func(int) string {
		return func(size int) string { return strings.Repeat(unit, size/len(unit)) }
	}
	growing := func(unit func(i int) string) func(int) string {
		return func(size int) string {
			var text strings.Builder
			for i := 1; text.Len() < size; i++ {
				text.WriteString(unit(i))
			}
			return text.String()
		}
	}
	for _, shape := range []struct {
		name string
		text func(size int) string
	}{
		{"prose", repeated("Let $x = 1$ and *so*, by `code` and [a link](to.md),\n\n$$\n(x+1)^2\n= 4\n$$\n\n- one\n- two\n\n")},
		{"quotes", repeated(">")}, {"lists", repeated("- ")}, {"letters", repeated("a) ")}, {"divisions", repeated("::: a\n")},
		{"stairs", growing(func(i int) string { return strings.Repeat("  ", i) + "- a\n" })},
		{"blank lines", func(size int) string { return strings.Repeat("- ", size/4) + "a" + strings.Repeat("\n", size/2) }},
		{"backticks", growing(func(i int) string { return "a" + strings.Repeat("`", i) })},
		{"brackets", repeated("[a](")}, {"emphasis", repeated("*a _")}, {"tags", repeated(`<a b="`)}, {"comments", repeated("a <!--\n")},
		{"dollars", repeated("$1 ")}, {"groups", repeated(`$\text{`)}, {"displays", repeated("\\[\n\n")}, {"environments", repeated("\\begin{cases}\n")},
		{"unknown environments", repeated("\\begin{a}")}, {"definitions", repeated(`\def\a{`)},
		{"roles", repeated("{math}`")}, {"labels", func(size int) string { return "$$" + strings.Repeat(`(\#eq:a)`, size/8) + "$$" }},
		{"tables", repeated("a|b\n-|-\n$x$|1\n\n")}, {"headings", repeated("a\n=\n")}, {"gates", repeated("```{exercise-start}\n```\n$x$\n")},
		{"directives", repeated("$a$<!--verify: skip-->")}, {"addresses", repeated("](://")},
	} {
		for _, size := range []int{1 << 16, 1 << 19} {
			text := shape.text(size)
			b.Run(fmt.Sprintf("%s/%dk", shape.name, size>>10), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					read("a.md", text, Site{})
				}
			})
		}
	}
}
