package lsp

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"example.org/verify/internal/document"
)

// This file converts between places, which count characters from 1, and the protocol's positions, which count UTF-16 units from 0.

const byteOrderMark = "\ufeff"

// lines is a text as the editor has it. A line ends with LF, CRLF or CR, as it does for a document.
type lines struct {
	text   string
	starts []int
}

func linesOf(text string) lines {
	l := lines{text, []int{0}}
	for i := range len(text) {
		if text[i] == '\n' || text[i] == '\r' && !strings.HasPrefix(text[i+1:], "\n") {
			l.starts = append(l.starts, i+1)
		}
	}
	return l
}

// line returns the text of a line, counted from 0, and what ends it.
func (l lines) line(i int) (text, ending string) {
	if i+1 >= len(l.starts) {
		return l.text[l.starts[len(l.starts)-1]:], ""
	}
	whole := l.text[l.starts[i]:l.starts[i+1]]
	text = strings.TrimRight(whole, "\r\n")
	return text, whole[len(text):]
}

func units(text string) (n uint32) {
	for _, r := range text {
		n += uint32(utf16.RuneLen(r))
	}
	return n
}

// position returns that of a place. A byte order mark has no column, but it has a position if the editor has sent it.
func (l lines) position(p document.Place) protocol.Position {
	i := min(max(p.Line, 1), len(l.starts)) - 1
	text, _ := l.line(i)
	rest := text
	if i == 0 {
		rest = strings.TrimPrefix(text, byteOrderMark)
	}
	for column := 1; column < p.Column && rest != ""; column++ {
		_, size := utf8.DecodeRuneInString(rest)
		rest = rest[size:]
	}
	return protocol.Position{Line: uint32(i), Character: units(text[:len(text)-len(rest)])}
}

func (l lines) between(start, end document.Place) protocol.Range {
	return protocol.Range{Start: l.position(start), End: l.position(end)}
}

// offset returns that of a position in the text. One past the end of its line, or of the text, is at that end.
func (l lines) offset(p protocol.Position) int {
	if int(p.Line) >= len(l.starts) {
		return len(l.text)
	}
	text, _ := l.line(int(p.Line))
	before := uint32(0)
	for i, r := range text {
		if before >= p.Character {
			return l.starts[p.Line] + i
		}
		before += uint32(utf16.RuneLen(r))
	}
	return l.starts[p.Line] + len(text)
}

// token returns the range of the character or the control word at a place.
func (l lines) token(p document.Place) protocol.Range {
	start := l.position(p)
	length := 1
	if name, isCommand := strings.CutPrefix(l.text[l.offset(start):], `\`); isCommand {
		length += utf8.RuneCountInString(name[:len(name)-len(strings.TrimLeftFunc(name, unicode.IsLetter))])
	}
	p.Column += length
	return protocol.Range{Start: start, End: l.position(p)}
}

// toLineEnd returns the range from a place to the end of its line.
func (l lines) toLineEnd(p document.Place) protocol.Range {
	start := l.position(p)
	text, _ := l.line(int(start.Line))
	return protocol.Range{Start: start, End: protocol.Position{Line: start.Line, Character: units(text)}}
}

// edited returns the text after some edits, which are in order.
func (l lines) edited(edits ...protocol.TextEdit) string {
	text := l.text
	for _, e := range slices.Backward(edits) {
		start := l.offset(e.Range.Start)
		text = text[:start] + e.NewText + text[max(start, l.offset(e.Range.End)):]
	}
	return text
}

func comparePositions(a, b protocol.Position) int {
	return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Character, b.Character))
}

// covers reports whether a position is in a range, or at its end.
func covers(r protocol.Range, p protocol.Position) bool {
	return comparePositions(r.Start, p) <= 0 && comparePositions(p, r.End) <= 0
}
