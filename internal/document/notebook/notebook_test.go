package notebook

import (
	"fmt"
	"strings"
	"testing"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/markdown"
	"example.org/verify/internal/document/tex"
)

func read(text string) (*document.Document, error) {
	n, err := Parse(document.NewSource("a.ipynb", text))
	if err != nil {
		return nil, err
	}
	return n.Read(tex.NewReader("a.ipynb", tex.Macros{}, nil), markdown.Site{}), nil
}

var samples = map[string]string{
	`{"cells": [{"cell_type": "code", "source": "$x$"},
{"source": ["\u03bb\r\n", "$y$"], "metadata": {"source": "$z$"}, "cell_type": "markdown"}]}`: "2:29 y",
	`{"cells": [{"cell_type": "markdown", "source": "$\ud835\udc65$"}]}`: "1:50 x",
	`{"cells": [{"cell_type": "markdown", "source": "~~~\n$a$"},
{"cell_type": "markdown", "source": "$$b"},
{"cell_type": "markdown", "source": "---\nc: $d$\n---"}]}`: "3:47 d | 1:49 fence | 2:38 formula",
	`{"cells": [{"cell_type": "markdown", "source": "$\\def\\h{1}$"},
{"cell_type": "code", "source": "%%latex\n$\\h$"}]}`: "2:44 1",
	`{"cells": [{"cell_type": "raw", "source": "$a=1$"},
{"cell_type": "code", "source": "", "outputs": [{"data": {"text/latex": ["$b=1$"]}}]}]}`: "1:44 formula | 2:75 formula",
	`{"worksheets": [{"cells": [{"cell_type": "heading", "level": 2, "source": ["$a$"]}]}]}`: "1:78 a",
	`{"cells": [1, null, {"cell_type": 2}, {"cell_type": "markdown"}]}`:                      "",
}

func TestFormulasAndNoticesHaveTheirPlacesInTheFile(t *testing.T) {
	for text, want := range samples {
		doc, err := read(text)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, f := range doc.Formulas {
			for _, token := range f.Tokens {
				at := f.Source.Place(token.Span.Start)
				got = append(got, fmt.Sprintf("%d:%d %s", at.Line, at.Column, token.Text))
			}
		}
		for _, n := range doc.Notices {
			got = append(got, fmt.Sprintf("%d:%d %s", n.Place.Line, n.Place.Column, strings.Fields(n.Message)[1]))
		}
		if strings.Join(got, " | ") != want {
			t.Errorf("%s\n got %s\nwant %s", text, strings.Join(got, " | "), want)
		}
	}
}

func TestBrokenJSONIsRefusedWithItsPlace(t *testing.T) {
	if _, err := read("{\n\"cells\": ?}"); err == nil || !strings.HasPrefix(err.Error(), "a.ipynb:2:10: not a notebook") {
		t.Errorf("got %v", err)
	}
}

// FuzzRead checks that any bytes are read or refused, and that each formula has a place in the file.
func FuzzRead(f *testing.F) {
	for text := range samples {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, err := document.Decode(data)
		if err != nil {
			return
		}
		doc, err := read(text)
		if err != nil {
			return
		}
		for _, formula := range doc.Formulas {
			start, end := formula.Source.Place(formula.Span.Start), formula.Source.Place(formula.Span.End)
			if start.Line < 1 || end.Line < start.Line || end.Line > strings.Count(text, "\n")+1 {
				t.Fatalf("a formula runs from %s to %s", start, end)
			}
		}
	})
}
