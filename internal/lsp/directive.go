package lsp

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"example.org/verify/internal/document"
)

// This file finds where a directive can stand, without a change to the printed page.

// insertions returns the ways of giving a step a directive, the neatest first. A notebook has none, since its source is JSON.
func (v *view) insertions(m mark, directive string) []protocol.TextEdit {
	i := slices.IndexFunc(v.doc.Formulas, func(f document.Formula) bool {
		return f.Source.Name() == m.Place.File && comparePositions(m.sign.Start, v.position(f.Source.Place(f.Span.End))) <= 0
	})
	if i < 0 || strings.EqualFold(filepath.Ext(v.buffer.name), ".ipynb") {
		return nil
	}
	f := v.doc.Formulas[i]
	first, last := v.position(f.Source.Place(f.Span.Start)).Line, v.position(f.Source.Place(f.Span.End)).Line
	tex, html := "% verify: "+directive, "<!-- verify: "+directive+" -->"
	isOfStep := directive == "skip" || directive == "claim"
	switch own := m.sign.Start.Line; {
	case v.of.isLaTeX() && isOfStep:
		return []protocol.TextEdit{v.lineBefore(own, tex), v.atLineEnd(own, tex)}
	case v.of.isLaTeX():
		return []protocol.TextEdit{v.lineBefore(first, tex)}
	case strings.Contains(directive, "-->"):
		return nil
	case v.startsBlock(first):
		return []protocol.TextEdit{v.lineBefore(first, html), v.atLineEnd(last, html)}
	}
	return []protocol.TextEdit{v.atLineEnd(last, html)} // on a line of its own it would cut a paragraph in two
}

// indentation returns what stands before the text of a line: blanks, and the marks of quotations.
func (l lines) indentation(line uint32) (indent, rest string) {
	text, _ := l.line(int(line))
	text = strings.TrimPrefix(text, byteOrderMark)
	rest = strings.TrimLeft(text, " \t>")
	return text[:len(text)-len(rest)], rest
}

// startsBlock reports whether a line of Markdown is the first of a paragraph, or opens a display.
func (l lines) startsBlock(line uint32) bool {
	if line == 0 {
		return true
	}
	_, before := l.indentation(line - 1)
	_, own := l.indentation(line)
	return before == "" || own == "$$" || strings.HasPrefix(own, "```")
}

// lineBefore inserts a comment on a line of its own, indented and ended as the next one is.
func (l lines) lineBefore(line uint32, comment string) protocol.TextEdit {
	indent, _ := l.indentation(line)
	_, ending := l.line(max(min(int(line), len(l.starts)-2), 0))
	at := l.position(document.Place{Line: int(line) + 1, Column: 1})
	return protocol.TextEdit{Range: protocol.Range{Start: at, End: at}, NewText: indent + comment + cmp.Or(ending, "\n")}
}

// atLineEnd puts a comment after the text of a line. Blanks that end it stay last, since in Markdown they break the line.
func (l lines) atLineEnd(line uint32, comment string) protocol.TextEdit {
	text, _ := l.line(int(line))
	at := protocol.Position{Line: line, Character: units(strings.TrimRight(text, " \t"))}
	return protocol.TextEdit{Range: protocol.Range{Start: at, End: at}, NewText: " " + comment}
}
