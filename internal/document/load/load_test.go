package load

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
)

// show lists the formulas that have tokens, each as "line:column tokens".
func show(doc *document.Document) string {
	var texts []string
	for _, f := range doc.Formulas {
		if len(f.Tokens) == 0 {
			continue
		}
		at := f.Source.Place(f.Tokens[0].Span.Start)
		text := fmt.Sprintf("%d:%d ", at.Line, at.Column)
		for _, t := range f.Tokens {
			text += t.Text
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, " | ")
}

func read(t *testing.T, name, text string) *document.Document {
	t.Helper()
	doc, err := Read(name, strings.NewReader(text), Context{})
	if err != nil {
		t.Fatal(err)
	}
	return doc
}

var samples = [][3]string{
	{"a.tex", "$a$ \\(b\\) \\[c\\] $$d$$", "1:2 a | 1:7 b | 1:13 c | 1:19 d"},
	{"a.tex", "\\begin{align*}\n a % \\end{align*}\n\\end{align*} \\$5 % $b$", "2:2 a"},
	{"a.tex", "\\begin{alignat}{2} a \\end{alignat}", "1:20 a"},
	{"a.tex", "\\verb|$a$| \\url{x%$} \\begin{verbatim}$b$\\end{verbatim}\\iffalse $c$ \\fi $d$", "1:73 d"},
	{"a.tex", "$a\n\n$b$", "3:2 b"},
	{"a.tex", "$a$\\end{document}$b$", "1:2 a"},
	{"a.tex", "\\newcommand{\\p}[2][1]{#1+#2}\\def\\q#1{(#1)}$\\p{x}\\p[y]z\\q a$", "1:44 1+xy+z(a)"},
	{"a.tex", "\\let\\old\\sum\\renewcommand\\sum{\\old\\limits}$\\sum$", "1:44 sum"},
	{"a.tex", "\\DeclareMathOperator{\\tr}{tr}\\DeclarePairedDelimiter\\br{[}{]}$\\tr\\br*{x}$", "1:63 tr[x]"},
	{"a.tex", "\\def\\be{\\begin{equation}}\\def\\ee{\\end{equation}}\n\\be a \\ee $b$", "2:5 a | 2:12 b"},
	{"a.tex", "\\newcommand\\eq[1]{\\[#1\\]}\\newenvironment{m}{\\begin{align}}{\\end{align}}\n\\eq{a}\\begin{m}b\\end{m}", "2:5 a | 2:16 b"},
	{"a.tex", "\\begin{align}a\\intertext{as $b$}c\\end{align}", "1:30 b | 1:14 a\\\\c"},
	{"a.tex", "$\\e^x \\dd x + sin(x)$", "1:2 e^xdx+sin(x)"},
	{"a.tex", `$\sech x + \sen\sqrt\gamma$`, "1:2 sechx+sensqrtgamma"},
	{"a.Rnw", "\n<<a>>=\nx$y + x$z\n@\n$b$", "5:2 b"},
	{"a.md", "---\ntitle: $a$\n---\n`$b$` $c$\n\n```{r}\nx$d + y$e\n```\n\n    $f$\n", "4:8 c"},
	{"a.md", "It costs $5 and $10, or 3$ and 4$. But $x = 2$ and $ y = 3 $.", "1:41 x=2 | 1:54 y=3"},
	{"a.md", "- item\n\n    $$\n    a\n    $$\n\n> $$\n> b\n> $$\n", "4:5 a | 8:3 b"},
	{"a.md", "$$\na\n> b\n$$\n\n> $$\n> c\n> > d\n> $$\n\n> > $$\n> > e\n> > $$\n", "2:1 a>b | 7:3 c>d | 12:5 e"},
	{"a.md", "\\begin{align}a\n> b\\end{align}\n\n> ```math\n> c\n> + d\n> ```\n", "1:14 a>b | 5:3 c+d"},
	{"a.md", "```{math}\n:label: eq_one\n\na\n```", "4:1 a"},
	{"a.md", "```math\na\n```\n$`b`$ \\\\(c\\_1\\\\) <!-- $d$ -->", "2:1 a | 4:3 b | 4:10 c_1"},
	{"a.qmd", "$$\\newcommand{\\h}{1/2}$$\n\\begin{align}\\h = 50%\\end{align}", "2:14 1/2=50%"},
	{"a.ipynb", `{"cells": [{"cell_type": "code", "source": ["$a$"]},
{"source": ["\u03bb\n",
 "so $\\lambda$ $b"], "cell_type": "markdown"}, {"cell_type": "markdown", "source": "c$"}]}`, "3:7 lambda"},
	{"a.ipynb", `{"worksheets": [{"cells": [{"cell_type": "markdown", "source": ["$a$"]}]}]}`, "1:67 a"},
	{Stdin, "# Title\n`$a$` $b$", "2:8 b"},
	{Stdin, "\\section{A}\n% $a$\n$b$", "3:2 b"},
}

func TestFormulasAndTheirPlaces(t *testing.T) {
	for _, c := range samples {
		if got := show(read(t, c[0], c[1])); got != c[2] {
			t.Errorf("%q\n got %s\nwant %s", c[1], got, c[2])
		}
	}
}

func TestEncodingsChangeNothing(t *testing.T) {
	const text, want = "é\nné $a - b$\n", "2:5 a-b"
	must := func(encoded string, err error) string {
		if err != nil {
			t.Fatal(err)
		}
		return encoded
	}
	for name, saved := range map[string]string{
		"BOM": "\ufeff" + text, "CRLF": strings.ReplaceAll(text, "\n", "\r\n"), "CR": strings.ReplaceAll(text, "\n", "\r"),
		"no-break space": strings.ReplaceAll(text, " ", "\u00a0"), "minus": strings.ReplaceAll(text, "-", "−"),
		"Latin-1":        must(charmap.ISO8859_1.NewEncoder().String(text)),
		"UTF-16LE":       must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)),
		"UTF-16BE, bare": must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(text)),
	} {
		if got := show(read(t, "a.tex", saved)); got != want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestWhatIsNoDocumentIsRefused(t *testing.T) {
	for name, data := range map[string]string{"a.pdf": "%PDF-1.7\n", "a.tex": "PK\x03\x04\x00\x00\x00", "a.ipynb": `{"cells": [`, "b.ipynb": `[]`} {
		if _, err := Read(name, strings.NewReader(data), Context{}); err == nil || !strings.HasPrefix(err.Error(), name+":") {
			t.Errorf("%s: got %v", name, err)
		}
	}
	_, err := Read("a.tex", bytes.NewReader(make([]byte, limits.FileBytes+1)), Context{})
	if limit, ok := errors.AsType[*limits.Error](err); !ok || limit.Limit != limits.FileBytes {
		t.Errorf("a file past the limit: got %v", err)
	}
}

func TestIncludesStayInTheFolder(t *testing.T) {
	outer := t.TempDir()
	folder := filepath.Join(outer, "book")
	for name, text := range map[string]string{
		"secret.tex": "$s$", "book/own.sty": `\def\x{y}`, "book/part/one.tex": `$\x$\input{two}`, "book/part/two.tex": `$z$\input{main}`,
		"book/main.tex": `\usepackage{amsmath,own}\include{part/one}\input{../secret}\input{link}\input{` + filepath.ToSlash(outer) + `/secret}\input absent`,
	} {
		path := filepath.Join(outer, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Symlink(filepath.Join(outer, "secret.tex"), filepath.Join(folder, "link.tex")); err != nil {
		t.Skip("no symbolic links here")
	}
	doc := loadFile(t, filepath.Join(folder, "main.tex"))
	if got := show(doc); got != "1:2 y | 1:2 z" {
		t.Errorf("got %s", got)
	}
	if !slices.EqualFunc(doc.Notices, []string{"includes itself", "outside", "outside", "outside", "does not exist"}, func(n document.Notice, want string) bool {
		return strings.Contains(n.Message, want) && n.Refusal == (want == "includes itself")
	}) {
		t.Errorf("got %v", doc.Notices)
	}
}

// FuzzRead checks that any bytes are read or refused, and that every token has a place in the file.
func FuzzRead(f *testing.F) {
	names := []string{"a.tex", "a.md", "a.ipynb"}
	for _, c := range samples {
		f.Add(uint8(max(slices.Index(names, c[0]), 0)), []byte(c[1]))
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, kind uint8, data []byte) {
		doc, err := Read(filepath.Join(folder, names[int(kind)%len(names)]), bytes.NewReader(data), Context{})
		if err != nil {
			return
		}
		for _, formula := range doc.Formulas {
			for _, token := range formula.Tokens {
				if at := formula.Source.Place(token.Span.Start); at.Line < 1 || at.Column < 1 || at.Line+at.Column > len(data)+2 {
					t.Fatalf("%q is at %s", token.Text, at)
				}
			}
		}
	})
}
