package markdown

import (
	"bytes"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/token"
)

// A display is what Markdown knows of a displayed formula, and TeX does not.
type display struct {
	span    exprtree.Span
	layout  document.Layout
	labels  []document.Label
	numbers []document.Number
}

// trailingLabel reads the label after a display, and returns the length of the text that it takes.
// It is {#eq-name} in Quarto and pandoc-crossref, (name) in MyST, and :eqlabel:`name` in d2l-book.
func trailingLabel(after string) (label string, length int) {
	line, _, _ := strings.Cut(after, "\n")
	if rest, ok := strings.CutPrefix(strings.TrimLeft(line, " \t"), "("); ok {
		if name, rest, ok := strings.Cut(rest, ")"); ok && isName(name) && strings.TrimSpace(rest) == "" {
			return name, len(line) - len(rest)
		}
	}
	for _, pair := range [...][2]string{{"{#", "}"}, {":eqlabel:`", "`"}} {
		rest, opens := strings.CutPrefix(strings.TrimLeft(strings.TrimPrefix(strings.TrimLeft(after, " \t"), "\n"), " \t"), pair[0])
		attributes, rest, closes := strings.Cut(rest, pair[1])
		if name, _, _ := strings.Cut(attributes, " "); opens && closes && isName(name) && !strings.Contains(attributes, "\n") {
			return name, len(after) - len(rest)
		}
	}
	return "", 0
}

const bookdownLabel = `(\#`

// bookdownLabels returns the spans of each (\#eq:name) in a formula.
func bookdownLabels(tex []byte) (spans []exprtree.Span) {
	for at := 0; ; {
		i := bytes.Index(tex[at:], []byte(bookdownLabel+"eq:"))
		if i < 0 {
			return spans
		}
		length := bytes.IndexByte(tex[at+i:], ')')
		if length < 0 {
			return spans
		}
		spans = append(spans, exprtree.Span{Start: at + i, End: at + i + length + 1})
		at += i + length
	}
}

func blankBookdownLabels(tex []byte) {
	for _, span := range bookdownLabels(tex) {
		copy(tex[span.Start:], strings.Repeat(" ", span.End-span.Start))
	}
}

// addDisplay notes the labels of a display. In each dialect that has labels, the labelled equations are the numbered ones.
func (m *reader) addDisplay(c claim, continues bool) {
	d := display{span: c.inside, layout: c.layout}
	text := m.source.Text()[c.inside.Start:c.inside.End]
	if c.label != "" {
		d.labels = append(d.labels, document.Label{Name: c.label, Offset: c.inside.Start, Whole: true})
		switch {
		case continues:
			d.number(m.lastEquation, c.inside)
		case strings.Trim(c.label, "0123456789.") == "": // typed by hand
			d.number(c.label, c.inside)
		case !strings.Contains(text, `\tag`):
			m.lastEquation = m.next(equationCounter, false)
			d.number(m.lastEquation, c.inside)
		}
	}
	rowStart := 0
	for _, span := range bookdownLabels([]byte(text)) {
		d.labels = append(d.labels, document.Label{Name: text[span.Start+len(bookdownLabel) : span.End-1], Offset: c.inside.Start + span.Start})
		row := c.inside
		if hasNumberedRows(m.source.Text()[c.start:c.inside.Start]) && span.Start >= rowStart {
			row.Start += rowStart + max(strings.LastIndex(text[rowStart:span.Start], token.NewRow), 0)
			if rowStart = len(text); strings.Contains(text[span.End:], token.NewRow) {
				rowStart = span.End + strings.Index(text[span.End:], token.NewRow)
			}
			row.End = c.inside.Start + rowStart
		}
		d.number(m.next(equationCounter, true), row)
	}
	m.displays = append(m.displays, d)
}

func hasNumberedRows(opener string) bool {
	return strings.Contains(opener, "align") || strings.Contains(opener, "gather") || strings.Contains(opener, "eqnarray")
}

func (d *display) number(text string, span exprtree.Span) {
	if text != "" && (len(d.numbers) == 0 || d.numbers[len(d.numbers)-1].Span.End <= span.Start) {
		d.numbers = append(d.numbers, document.Number{Text: text, Span: span})
	}
}

// markDisplays gives the formulas of a finished document their layouts, labels and numbers.
func (m *reader) markDisplays(doc *document.Document) {
	for i := range doc.Formulas {
		f := &doc.Formulas[i]
		at, ok := slices.BinarySearchFunc(m.displays, f.Span.Start, func(d display, start int) int { return d.span.Start - start })
		if !ok || f.Source != m.source {
			continue
		}
		d := m.displays[at]
		f.Layout, f.Labels = d.layout, append(f.Labels, d.labels...)
		slices.SortStableFunc(f.Labels, func(a, b document.Label) int { return a.Offset - b.Offset })
		if len(d.labels) == 1 && len(f.Labels) == 1 && (len(d.numbers) == 0 && !slices.ContainsFunc(f.Tokens, isNewRow) || len(d.numbers) == 1 && d.numbers[0].Span == d.span) {
			f.Labels[0].Whole = true
		}
		if len(f.Numbers) == 0 {
			f.Numbers = d.numbers
		}
	}
}

func isNewRow(t token.Token) bool { return t.Is(token.NewRow) }
