package tex

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
)

// FuzzLaTeX checks that any text is read, alone, as a chapter and embedded, and that all which is found has a place in its file.
func FuzzLaTeX(f *testing.F) {
	for _, c := range corpus(f) {
		preamble, body, _ := strings.Cut(c.text, `\begin{document}`)
		for page := range strings.SplitSeq(body, `\newpage`) {
			f.Add(uint8(0), preamble+page)
		}
	}
	for i, c := range readings {
		f.Add(uint8(i), c.text)
	}
	f.Fuzz(func(t *testing.T, way uint8, text string) {
		text, err := document.Decode([]byte(text))
		if err != nil {
			return
		}
		files := fstest.MapFS{"a.tex": {Data: []byte(text)}, "b.tex": {Data: []byte("x}$y")}, "b.sty": {Data: []byte(text)}, "a.aux": {Data: []byte(text)},
			"root.tex": {Data: []byte(`\documentclass{book}{\[\input{a}\]`)}}
		r, source := Project{FS: files}.NewReader("a.tex", Macros{}, nil), document.NewSource("a.tex", text)
		switch way % 8 {
		case 1:
			if _, err := r.Chapter("root.tex", source); err != nil {
				t.Fatal(err)
			}
		case 2:
			r.Embedded(source, text).Inline(0, exprtree.Span{End: len(text)}, len(text))
		case 3:
			r.Embedded(source, text).EmbeddedCommand()
		default:
			r.LaTeX(source)
		}
		for _, formula := range r.Finish().Formulas {
			if formula.Span.Start > formula.Span.End || formula.Span.End > len(formula.Source.Text()) {
				t.Fatalf("a formula has the span %v", formula.Span)
			}
			for _, token := range formula.Tokens {
				if token.Span.Start < formula.Span.Start || token.Span.End > formula.Span.End {
					t.Fatalf("%q is at %v, outside its formula at %v", token.Text, token.Span, formula.Span)
				}
			}
		}
	})
}

// BenchmarkLaTeX reads documents of two sizes. Time and memory for each byte should be the same in both.
func BenchmarkLaTeX(b *testing.B) {
	const preamble = `\documentclass{article}\newtheorem{lem}{Lemma}[section]\newcommand\pw[2][2]{#2^{#1}}\def\a{\a}` + "\n"
	for _, c := range []struct{ name, text string }{
		{"paper", "\\section{A}\nSome words stand here, with $x$ among them.\n\\begin{lem}\\begin{align}\\pw{(a+b)} &= \\pw a + 2ab \\\\ &= c\\end{align}\\end{lem}\n"},
		{"unclosed", "\\pw{ \\iffalse \\begin{verbatim} \\begin{lem} \\pw[ $x=1 \n\n"},
		{"loops", "$\\a=1$ and some words after it\n"},
	} {
		for _, size := range []int{1 << 20, 4 << 20} {
			text := preamble + strings.Repeat(c.text, size/len(c.text))
			b.Run(fmt.Sprintf("%s/%dMB", c.name, size>>20), func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				b.ReportAllocs()
				for b.Loop() {
					read(text)
				}
			})
		}
	}
}

// BenchmarkKernel measures what the first document of a run pays for LaTeX's own definitions.
func BenchmarkKernel(b *testing.B) {
	for b.Loop() {
		readKernel()
	}
}
