package notebook

import (
	"strings"
	"testing"

	"example.org/verify/internal/document"
)

func TestMarkdownKeepsItsPlaceInTheFile(t *testing.T) {
	cells, err := Markdown(document.NewSource("a.ipynb", `{"cells": [{"cell_type": "code", "source": "x"},
{"cell_type": "markdown", "source": ["\u03bb\n", "y"]}]}`))
	if err != nil {
		t.Fatal(err)
	}
	if want := "λ\ny\n" + document.CellEnd + "\n"; cells.Text() != want {
		t.Errorf("got %q, want %q", cells.Text(), want)
	}
	if got := cells.Place(len("λ\n")).String(); got != "a.ipynb:2:51" {
		t.Errorf("y is at %s", got)
	}
}

func TestBrokenJSONIsRefusedWithItsPlace(t *testing.T) {
	if _, err := Markdown(document.NewSource("a.ipynb", "{\n\"cells\": ?}")); err == nil || !strings.HasPrefix(err.Error(), "a.ipynb:2:10: not a notebook") {
		t.Errorf("got %v", err)
	}
}
