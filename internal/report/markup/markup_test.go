package markup

import (
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
)

func TestMarkdown(t *testing.T) {
	size := Formula(exprtree.New(exprtree.Abs, exprtree.Sym("x_1")))
	for want, block := range map[string]Block{
		`## a\_b \#`:                          Heading{Level: 2, Text: "a_b #"},
		`\<b\> \*x\* \$1 \[a\](b) \&amp; a b`: Words("<b> *x* $1 [a](b) &amp; a\nb"),
		`\- x`:                                Words("    - x"),
		`1\. x`:                               Words("1. x"),
		"1.5 is `` a`b `` **proved**":         Paragraph{Text("1.5 is "), Code("a`b"), Text(" "), Badge(identities.Proved)},
		"[a](javascript%3Aalert%281%29)":      Paragraph{Link{"a", "javascript:alert(1)"}},
		"````text\n```\n�\n````":              Listing("```\n\x1b\n"),
		"1. a\n2. b":                          List{Ordered: true, Items: Row("a", "b")},

		"```math\n\\left\\vert x_{1}\\right\\vert \\ne \\text{ or  }\n```":               Display{size, Text(" ≠"), Text(" or }")},
		"| a\\|b | `\\|` |\n|---|---|\n| $`\\left\\vert x_{1}\\right\\vert`$ |  |":       Table{Head: []Paragraph{Words("a|b"), {Code("|")}}, Rows: [][]Paragraph{{{size}, nil}}},
		"<details>\n<summary>&lt;/x&gt;</summary>\n\n$`\\displaystyle 1`$\n\n</details>": Details{"</x>", []Block{Display{Formula(exprtree.Int(1))}}},
	} {
		if got := string(Document{"T", []Block{block}}.Markdown()); got != "# T\n\n"+want+"\n" {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestHTMLKeepsTextAsText(t *testing.T) {
	const text = `"><zz>`
	line := Paragraph{Text(text), Strong(text), Code(text), Status{text, identities.Proved}, Link{text, text}, Link{text, "#" + text}, Formula(exprtree.Named(exprtree.Opaque, text))}
	html := string(Document{text, []Block{
		Heading{2, text, text}, line, Display(line), Listing(text), List{Items: []Paragraph{line}},
		Table{[]Paragraph{line}, [][]Paragraph{{line}}, true}, Filter{identities.Given, identities.Refuted}, Figure{File: text, Caption: text},
		Judged{identities.Given, []Block{Details{text, []Block{Beside{{line}}}}}},
	}}.HTML())
	if strings.Contains(html, "<zz") || strings.Contains(html, `"">`) || !strings.Contains(html, "<strong>&#34;&gt;&lt;zz&gt;</strong>") {
		t.Error(html)
	}
	if !strings.Contains(html, `id="show-given"`) || strings.Contains(html, `id="show-proved"`) {
		t.Error("the filter must offer just the verdicts that occur")
	}
}
