package tex

import (
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
)

// A comment is a directive that the mouth has met. The stomach may be far behind, at the start of a long argument.
type comment struct {
	at   engine.Place
	text string
}

func parseComment(text string) (document.Directive, bool) {
	return document.ParseDirective(strings.TrimLeft(text, "% \t\n"))
}

func (r *Reader) queueComment(at engine.Place, text string) {
	if _, ok := parseComment(text); ok {
		r.comments = append(r.comments, comment{at, text})
	}
}

// commentsBefore records the directives that stand before a place.
func (r *Reader) commentsBefore(at engine.Place) {
	for len(r.comments) > 0 && r.comments[0].at.Source == at.Source && r.comments[0].at.Start < at.Start {
		r.Comment(at.Source, int(r.comments[0].at.Start), r.comments[0].text)
		r.comments = r.comments[1:]
	}
}

// Comment records the directive, if it is one, that stands at an offset.
func (r *Reader) Comment(source *document.Source, at int, text string) {
	d, ok := parseComment(text)
	if !ok {
		return
	}
	d.Place, d.Section = source.Place(at), r.section
	if last := r.lastDirective; last.source == source && last.at < at && !strings.Contains(source.Text()[last.at:at], "\n") {
		d.From, d.Trailing = last.from, true // so that a long line is searched only once
	} else {
		lineStart := strings.LastIndexByte(source.Text()[:at], '\n') + 1
		d.From, d.Trailing = len(r.doc.Formulas), strings.TrimSpace(source.Text()[lineStart:at]) != ""
		for d.From > 0 && r.doc.Formulas[d.From-1].Source == source && r.doc.Formulas[d.From-1].Span.End >= lineStart {
			d.From--
		}
	}
	r.lastDirective = directivePlace{source, at, d.From}
	r.doc.Directives = append(r.doc.Directives, d)
}

// A directivePlace is where a directive stands, with the first formula that reaches its line.
type directivePlace struct {
	source   *document.Source
	at, from int
}
