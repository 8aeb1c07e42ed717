package engine

import (
	"strings"
	"unicode/utf8"

	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/vocabulary"
)

// categories holds the code of each ASCII character. Every other character has the category Other.
type categories [utf8.RuneSelf]Category

func latexCategories() (codes categories) {
	for c := range codes {
		if codes[c] = Other; vocabulary.IsLetter(byte(c)) {
			codes[c] = Letter
		}
	}
	codes['\\'], codes['{'], codes['}'], codes['$'], codes['&'] = Escape, BeginGroup, EndGroup, MathShift, AlignmentTab
	codes['\n'], codes['#'], codes['^'], codes['_'], codes[0] = endOfLine, Parameter, Superscript, Subscript, ignored
	codes[' '], codes['\t'], codes['\f'], codes['~'], codes['%'] = Space, Space, Space, Active, comment
	return codes
}

func (codes *categories) of(c byte) Category {
	if c >= utf8.RuneSelf {
		return Other
	}
	return codes[c]
}

// The states of the mouth, which decide what a space and the end of a line mean.
const (
	newLine = iota
	midLine
	skippingBlanks
)

// A mouth cuts a text into tokens.
type mouth struct {
	source    *document.Source
	text      string
	at        int
	state     uint8
	spaced    bool
	percent   bool                        // a % after a digit is a percentage
	onComment func(at Place, text string) // or nil
}

func (m *mouth) next(codes *categories) (Token, bool) {
	for m.at < len(m.text) {
		start := m.at
		category := codes.of(m.text[start])
		m.pass()
		switch category {
		case Escape:
			return m.controlSequence(start, codes), true
		case comment:
			if m.percent && start > 0 && vocabulary.IsDigit(m.text[start-1]) {
				return m.token(Escape, "%", start, midLine), true
			}
			end := LineEnd(m.text, start)
			if m.onComment != nil {
				m.onComment(Place{m.source, int32(start), int32(end)}, m.text[start:end])
			}
			m.at, m.state, m.spaced = min(end+1, len(m.text)), newLine, true
		case endOfLine:
			switch m.state {
			case newLine:
				return m.token(Escape, "par", start, newLine), true
			case midLine:
				return m.token(Space, " ", start, newLine), true
			}
			m.state, m.spaced = newLine, true
		case Space:
			if m.state == midLine {
				return m.token(Space, " ", start, skippingBlanks), true
			}
			m.spaced = true
		case ignored, invalid:
		default:
			return m.token(category, m.text[start:m.at], start, midLine), true
		}
	}
	return Token{}, false
}

// pass moves over one character.
func (m *mouth) pass() {
	_, size := utf8.DecodeRuneInString(m.text[m.at:])
	m.at += size
}

func (m *mouth) token(category Category, text string, start int, state uint8) Token {
	t := Token{Text: text, Place: Place{m.source, int32(start), int32(m.at)}, Category: category, Spaced: m.spaced}
	m.state, m.spaced = state, category == Space
	return t
}

func (m *mouth) controlSequence(start int, codes *categories) Token {
	name := m.at
	for m.at < len(m.text) && codes.of(m.text[m.at]) == Letter {
		m.at++
	}
	if m.at > name {
		return m.token(Escape, m.text[name:m.at], start, skippingBlanks)
	}
	switch m.pass(); m.text[name:m.at] {
	case "\n", "":
		return m.token(Escape, " ", start, newLine)
	case " ", "\t":
		return m.token(Escape, " ", start, skippingBlanks)
	}
	return m.token(Escape, m.text[name:m.at], start, midLine)
}

// LineEnd returns the offset at which the line ends that holds the given one.
func LineEnd(text string, at int) int {
	if i := strings.IndexByte(text[at:], '\n'); i >= 0 {
		return at + i
	}
	return len(text)
}
