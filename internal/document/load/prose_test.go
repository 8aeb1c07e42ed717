package load_test

import (
	"strings"
	"testing"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/load"
	"example.org/verify/internal/limits"
)

// prose returns the words of a document, with $ for a formula, ¶ for the end of a paragraph, and each reference in angle brackets.
func prose(t *testing.T, name, text string) (string, *document.Document) {
	t.Helper()
	doc, err := load.Read(name, strings.NewReader(text), load.Context{})
	if err != nil {
		t.Fatal(err)
	}
	var out []string
	formulas := 0
	for _, p := range doc.Prose {
		for ; formulas < p.Next; formulas++ {
			out = append(out, "$")
		}
		out = append(out, map[document.PassageKind]string{
			document.Words: p.Text, document.Reference: "<" + p.Text + ">", document.ParagraphEnd: "¶", document.ProofEnd: "∎",
		}[p.Kind])
	}
	return strings.Join(strings.Fields(strings.Join(out, " ")), " "), doc
}

func TestProse(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"macro.tex", `\def\w{we have}Now \w{} $a$, \emph{so} $b$.\qed`, "Now we have $ , so $ . ∎"},
		{"preamble.tex", `\documentclass{article}\title{No}\begin{document}Yes $a$.\end{document}`, "Yes $ ."},
		{"keys.tex", "By \\cref{a,b} and \\cite{let}, $x$.\n\nEnt\\~ao % not this\n$y$.", "By <a> <b> and , $ . ¶ Entao $ ."},
		{"rows.tex", `So \begin{align} a \\ \intertext{and hence} b \end{align} ends.`, "So $ ends."},
		{"links.md", "A [page](http://example.org/a) and [this](#eq:a), `let` <b>$x$</b>.\n\nBy \\@ref(eq:b) <!-- no --> it is.", "A [page and [this <eq:a> , $ . ¶ By <eq:b> it is. ¶"},
		{"definition.md", "\\newcommand{\\set}{x}\n\nSo $a$.", "¶ So $ . ¶"},
	} {
		if got, _ := prose(t, c.name, c.text); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestFormulasAreReadPastTheLimitOfWords(t *testing.T) {
	paragraph := strings.Repeat("word ", 2000) + "\n\n"
	got, doc := prose(t, "long.md", strings.Repeat(paragraph, limits.ProseBytes/len(paragraph)+1)+"Last $a = b$.")
	if strings.Contains(got, "Last") || len(doc.Formulas) != 1 || len(doc.Notices) != 1 || !doc.Notices[0].Remark {
		t.Errorf("got %d formulas, and the notices %v", len(doc.Formulas), doc.Notices)
	}
}
