// Package notebook reads the cells of a Jupyter notebook that are set as text, each byte with its place in the file.
package notebook

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/markdown"
	"example.org/verify/internal/document/tex"
)

// A Notebook is the text of the cells that hold prose.
type Notebook struct {
	source  *document.Source // of those cells, one after the other
	cells   []exprtree.Span
	notices []document.Notice
}

// Parse takes the cells out of a notebook of format 3 or 4.
func Parse(source *document.Source) (*Notebook, error) {
	file := source.Text()
	if err := json.Unmarshal([]byte(file), &struct{}{}); err != nil {
		if broken, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, fmt.Errorf("%s: not a notebook: %w", source.Place(max(int(broken.Offset)-1, 0)), err)
		}
	}
	cells, ok := cellsOf(value{text: file})
	if !ok {
		return nil, fmt.Errorf("%s: not a notebook: it has no list of cells", source.Name())
	}
	n := &Notebook{}
	var prose extract
	notice := func(at int32, message string) {
		n.notices = append(n.notices, document.Notice{Place: source.Place(int(at)), Message: message})
	}
	outputsNoticed := false
	for _, cell := range cells {
		fields := cell.fields()
		content := fields["source"]
		if content.text == "" {
			content = fields["input"] // format 3
		}
		text := content.extract()
		switch kind := string(fields["cell_type"].extract().text); {
		case kind == "heading": // format 3
			prose.insert(strings.Repeat("#", headingLevel(fields["level"]))+" ", content.at)
			fallthrough
		case kind == "markdown", kind == "raw" && isFrontMatter(text) && len(n.cells) == 0:
			n.add(&prose, text, content)
		case kind == "code" && isProseMagic(text.firstLine()):
			n.add(&prose, text.from(len(text.firstLine())), content)
		case kind == "code":
			if at, ok := outputEquation(fields["outputs"]); ok && !outputsNoticed {
				notice(at, "this formula is in the output of a cell; no output is read")
				n.notices[len(n.notices)-1].Remark = true // a program wrote it, and not the author
				outputsNoticed = true
			}
		default:
			if at := markdown.Equation(string(text.text)); at >= 0 {
				notice(text.origin[at], "this formula is in a raw cell, and is not read")
			}
		}
	}
	n.source = source.Extract(string(prose.text), append(prose.origin, int32(len(file))))
	return n, nil
}

// add ends a cell with the given text.
func (n *Notebook) add(prose *extract, text extract, content value) {
	start := 0
	if len(n.cells) > 0 {
		start = n.cells[len(n.cells)-1].End
	}
	prose.text, prose.origin = append(prose.text, text.text...), append(prose.origin, text.origin...)
	prose.insert("\n\n", content.at+len(content.text))
	n.cells = append(n.cells, exprtree.Span{Start: start, End: len(prose.text)})
}

// Text returns the text of all the cells.
func (n *Notebook) Text() string { return n.source.Text() }

// Read reads each cell as Markdown under the macros that r holds, and finishes r.
func (n *Notebook) Read(r *tex.Reader, site markdown.Site) *document.Document {
	doc := markdown.ReadCells(r, n.source, n.cells, site)
	doc.Notices = append(doc.Notices, n.notices...)
	markdown.SortNotices(doc, n.source)
	return doc
}

func cellsOf(notebook value) (cells []value, ok bool) {
	fields := notebook.fields()
	for _, sheet := range fields["worksheets"].elements() { // format 3
		cells = append(cells, sheet.fields()["cells"].elements()...)
	}
	return append(cells, fields["cells"].elements()...), fields["cells"].isArray() || fields["worksheets"].isArray()
}

func headingLevel(level value) int {
	if len(level.text) == 1 && level.text >= "1" && level.text <= "6" {
		return int(level.text[0] - '0')
	}
	return 1
}

// isFrontMatter reports whether a cell holds the settings of Quarto or MyST.
func isFrontMatter(cell extract) bool {
	_, end := markdown.FrontMatter(string(cell.text))
	return end > 0
}

// isProseMagic reports whether the first line of a code cell has IPython typeset the rest.
func isProseMagic(line string) bool {
	return slices.Contains([]string{"%%latex", "%%markdown"}, strings.TrimSpace(line))
}

// outputEquation returns the offset of the first equation that the outputs of a cell typeset.
func outputEquation(outputs value) (int32, bool) {
	for _, output := range outputs.elements() {
		data := output.fields()["data"].fields()
		for _, kind := range []string{"text/latex", "text/markdown"} {
			text := data[kind].extract()
			if at := markdown.Equation(string(text.text)); at >= 0 {
				return text.origin[at], true
			}
		}
	}
	return 0, false
}
