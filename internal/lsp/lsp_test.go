package lsp

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

const wrongSum = `\sum_{k=1}^n k = \frac{n(n-1)}{2}` // 33 characters, with its sign at 15

func TestRangesAreExact(t *testing.T) {
	c := start(t)
	for _, tc := range []struct{ name, text, want string }{
		{"plain.tex", "So $1 + 1 = 3$.", "E refuted 0:4-0:13"},
		{"astral.tex", "😀𝒜é $1 + 1 = 3$", "E refuted 0:7-0:16"},
		{"within.tex", "$1 + 1 \\label{😀😀} = 3$", "E refuted 0:1-0:23"},
		{"crlf.tex", "a\r\n\r\n\\[ 1 + 1\r\n = 3 \\]\r\n", "E refuted 2:3-3:4"},
		{"cr.tex", "a\rb\r$1 + 1 = 3$", "E refuted 2:1-2:10"},
		{"bom.tex", "\ufeff$1 + 1 = 3$\n$2 + 2 = 5$", "E refuted 0:2-0:11, E refuted 1:1-1:10"},
		{"macro.tex", "\\newcommand{\\two}[1]{#1 + #1}\n$\\two{1} = \\two{2}$", "E refuted 1:1-1:18"},
		{"hidden.tex", "\\newcommand{\\eq}[2]{#1 = #2}\nSo $\\eq{1+1}{3}$", "E refuted 1:4-1:15"},
		{"quote.md", "# 😀\r\n\r\n> 😀 *so* $1 + 1 = 3$\r\n\r\n- $$\r\n  2 + 2 = 5\r\n  $$\r\n", "E refuted 2:11-2:20, E refuted 5:2-5:11"},
		{"suspect.tex", `$0.28 + 0.27 = 0.56$`, "W suspect 0:1-0:19"},
		{"open.tex", `Hence $x + \foo = x \leq \foo$.`, "H undecided 0:16-0:17, H undecided 0:20-0:24"},
		{"lost.tex", "$1 = 1$\n\\input{absent}", "W not-read 1:0-1:14"},
		{"binary.tex", "no text \x00", "W not-read 0:0-0:9"},
		{"right.tex", "$1 + 1 = 2$", ""},
		{"a b#c%é.tex", "$1 + 1 = 3$", "E refuted 0:1-0:10"},
		{"untitled:Untitled-1", "% $1 = 2$\n$1 + 1 = 3$", "E refuted 1:1-1:10"},
	} {
		c.expect(tc.name, tc.want, func() { c.write(tc.name, tc.text) })
		c.closeBuffer(tc.name)
	}
}

func TestAChangeMayHaveARange(t *testing.T) {
	c := start(t)
	c.expect("a.tex", "E refuted 1:4-1:13", func() { c.write("a.tex", "a\r\n😀 $1 + 1 = 3$") })
	three := protocol.Range{Start: protocol.Position{Line: 1, Character: 12}, End: protocol.Position{Line: 1, Character: 13}}
	c.expect("a.tex", "", func() { c.change("a.tex", &protocol.TextDocumentContentChangePartial{Range: three, Text: "2"}) })
}

func TestBuffersStandInForFiles(t *testing.T) {
	root := func(value string) string {
		return "\\documentclass{article}\\newcommand{\\n}{" + value + "}\n\\begin{document}\\input{parts/one}\\input{parts/new}\\end{document}"
	}
	const chapter, slip = "parts/one.tex", "E refuted 0:1-0:11"
	c := start(t, "main.tex", root("2"), chapter, `$1 + 1 = \n$`)
	c.expect(chapter, slip, func() { c.write(chapter, `$1 + 2 = \n$`) }) // under the root on disk
	c.expect(chapter, "", func() { c.write("main.tex", root("3")) })     // and under the unsaved one
	c.expect("parts/new.tex", slip, func() { c.write("parts/new.tex", `$2 + 2 = \n$`) })
	c.expect(chapter, slip, func() { c.closeBuffer(chapter) }) // it is as on disk again, and still included
	c.expect(chapter, "", func() {
		c.save(chapter, `$1 + 2 = \n$`)
		c.notify("workspace/didChangeWatchedFiles", protocol.DidChangeWatchedFilesParams{})
	})
	c.expect("parts/new.tex", "", func() { c.closeBuffer("parts/new.tex") })
}

func TestClosingAFileTakesItsMarksAway(t *testing.T) {
	c := start(t, "part.tex", "\xe9 $1 + 1 = 3$") // in Latin-1
	c.expect("part.tex", "E refuted 0:3-0:12", func() { c.write("main.tex", `\documentclass{article}\begin{document}\input{part}\end{document}`) })
	c.expect("part.tex", "", func() { c.closeBuffer("main.tex") })
}

func TestAContextFileIsReadFromItsBuffer(t *testing.T) {
	c := connect(t, func(s *server, folder string) { s.contexts = []string{filepath.Join(folder, "model.txt")} }).initialize("{}")
	c.expect("a.tex", "W not-read 0:0-0:12", func() { c.write("a.tex", `$1 + 1 = \n$`) })
	c.expect("a.tex", "E refuted 0:1-0:11", func() { c.write("model.txt", `\newcommand{\n}{3}`) })
	c.expect("a.tex", "", func() { c.write("model.txt", `\newcommand{\n}{2}`) })
	c.expect("model.txt", "E not-read 1:0-1:7", func() { c.write("model.txt", "\\newcommand{\\n}{2}\nlet = )") })
}

func TestHoverShowsReadingAssumptionsAndProof(t *testing.T) {
	c := start(t)
	c.write("a.tex", `Let $n \in \mathbb{N}$. $\sum_{k=1}^n k = \frac{n(n+1)}{2} = \frac{n^2-n}{2}$`)
	for character, wants := range map[uint32][]string{
		28: {"proved\nread as: sum(k, k, 1, n) = ", "assuming: n integer", "steps:\n  1. "},
		50: {"proved\n"},
		65: {"refuted\nthe right side is off by -n", "at n=", "fix: ", "steps of the mended claim:"},
	} {
		got := c.hover("a.tex", 0, character)
		if slices.ContainsFunc(wants, func(want string) bool { return !strings.Contains(got, want) }) {
			t.Errorf("at %d it shows\n%s\nwant %q", character, got, wants)
		}
	}
	if got := c.hover("a.tex", 0, 1) + c.hover("a.tex", 9, 9) + c.hover("closed.tex", 0, 0); got != "" {
		t.Errorf("where no step is it shows %s", got)
	}
}

func TestHoverKeepsTextAsText(t *testing.T) {
	c := connect(t, nil).initialize(fullEditor)
	const name = "``` [a](b) <b>\x1b.tex"
	c.write(name, "$1 + 1 = 3$ % verify: skip")
	got := c.hover(name, 0, 3)
	if !strings.HasPrefix(got, "**given**\n\n``````text\nskipped") || !strings.HasSuffix(got, "\n``````") || strings.Contains(got, "\x1b") {
		t.Errorf("it shows %q", got)
	}
}

func TestInlayHintsTellProvedFromOpen(t *testing.T) {
	c := start(t)
	c.write("a.tex", "Let $y = 2$.\n$1 + 1 = 2 = 3 = \\foo$")
	var got []string
	whole := protocol.Range{End: protocol.Position{Line: 2}}
	for _, h := range request[[]protocol.InlayHint](c, "textDocument/inlayHint", protocol.InlayHintParams{TextDocument: c.id("a.tex"), Range: whole}) {
		got = append(got, string(encode(h.Position))+string(h.Label.(protocol.String)))
	}
	if want := []string{`{"line":1,"character":10}✓`, `{"line":1,"character":14}✗`, `{"line":1,"character":21}?`}; !slices.Equal(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestActions(t *testing.T) {
	const needsValue = `y = \frac{p}{1-p} + q = \frac{p}{q} + q`
	c := start(t)
	for _, tc := range []struct{ name, text, title, want string }{
		{"sum.tex", "😀\r\n😀 $" + wrongSum + "$", "Repair", "😀\r\n😀 $" + strings.Replace(wrongSum, "n-1", "n+1", 1) + "$"},
		{"macro.tex", `\newcommand{\N}{n}$\sum_{k=1}^\N k = \tfrac{\N\,(\N-1)}{2}$`, "Repair", `\newcommand{\N}{n}$\sum_{k=1}^\N k = \tfrac{\N\,(\N+1)}{2}$`},
		{"body.tex", `\newcommand{\half}{\frac{n(n-1)}{2}}$\sum_{k=1}^n k = \half$`, "Repair", `\newcommand{\half}{\frac{n(n-1)}{2}}$\sum_{k=1}^n k = \frac{n(n + 1)}{2}$`},
		{"redefined.tex", `\renewcommand{\cos}{0}$\frac{d}{dx} \sin x = \sin x$`, "Repair", ""},
		{"let.tex", "a\r\n  \\[\r\n" + needsValue + "\\]", "proved", "a\r\n  % verify: let q = 1 - p\r\n  \\[\r\n" + needsValue + "\\]"},
		{"inline.md", "a\nb $" + needsValue + "$  \nc", "proved", "a\nb $" + needsValue + "$ <!-- verify: let q = 1 - p -->  \nc"},
		{"display.md", "> a\n> $$\n> " + needsValue + "\n> $$\n", "proved", "> a\n> <!-- verify: let q = 1 - p -->\n> $$\n> " + needsValue + "\n> $$\n"},
		{"skip.tex", "$1 = 1$ and $y = x = \\foo$\n", "unjudged", "$1 = 1$ and $y = x = \\foo$ % verify: skip\n"},
		{"range.tex", `$y = \sqrt{x^2} = x$`, "completed", "% verify: assume …\n$y = \\sqrt{x^2} = x$"},
	} {
		c.write(tc.name, tc.text)
		diagnostics, got := c.judged(tc.name), ""
		if len(diagnostics) == 0 {
			t.Fatalf("%s has no mark", tc.name)
		}
		actions := c.actions(tc.name, diagnostics[len(diagnostics)-1])
		for title, text := range actions {
			if strings.Contains(title, tc.title) {
				got = text
			}
		}
		if got != tc.want {
			t.Errorf("%s offers %q, want %q; %s", tc.name, actions, tc.want, encode(diagnostics))
		}
		if tc.want != "" && tc.title != "completed" {
			c.expect(tc.name, "", func() { c.write(tc.name, got) })
		}
		c.closeBuffer(tc.name)
	}
}

func TestHintsAreRefreshedAfterAChangeOnDisk(t *testing.T) {
	c := connect(t, nil, "two.tex", `\newcommand{\two}{2}`).initialize(fullEditor)
	c.expect("a.tex", "", func() { c.write("a.tex", `\input{two} $1 + 1 = \two$`) })
	c.save("two.tex", `\newcommand{\two}{3}`)
	c.expect("a.tex", "E refuted 0:13-0:25", func() { c.notify("workspace/didChangeWatchedFiles", protocol.DidChangeWatchedFilesParams{}) })
	c.until(func() bool { return slices.Contains(c.history, "workspace/inlayHint/refresh") })
}

func TestTheLanguageMakesADocumentOfAFileWithAnotherName(t *testing.T) {
	c := start(t)
	c.write("macros.sty", "$1 + 1 = 3$")
	for _, name := range []string{"paper", "é #1+%.tikz"} {
		c.expect(name, "E refuted 0:1-0:10", func() { c.write(name, "$1 + 1 = 3$") })
	}
	if c.published[c.uri("macros.sty")] != nil {
		t.Error("a package is audited")
	}
}

func TestAFileThatIsIncludedTwiceIsMarkedOnce(t *testing.T) {
	c := start(t, "sum.tex", "$1 + 1 = 3$")
	c.expect("sum.tex", "E refuted 0:1-0:10", func() {
		c.write("main.tex", `\documentclass{article}\begin{document}\input{sum} \input{sum}\end{document}`)
	})
}
