package tex

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex/engine"
)

// A Scanner reads the TeX that stands in a file of another format, whose own reader finds it.
//
// As in MathJax, a definition holds from where it stands to the end of the file.
type Scanner struct {
	*Reader
	source  *document.Source
	text    string
	lastEnd int // where the formula before ended
	At      int // the offset up to which the file has been read
}

// Embedded returns a scanner for a format that embeds TeX.
// The text is the source's, with what cannot hold mathematics blanked out byte for byte.
func (r *Reader) Embedded(source *document.Source, text string) *Scanner {
	r.embedded, r.engine.AllGlobal, r.adjoins = true, true, false
	return &Scanner{Reader: r, source: source, text: text}
}

// Heading starts a section at a level, from 1.
func (r *Reader) Heading(level int, title string) { r.enter(level, titled(title)) }

// SetScope sets the scope of the formulas that follow.
func (r *Reader) SetScope(scope *document.Scope) { r.scope = scope }

// Inline records the formula in a span, whose delimiters run from start to after, and moves past it.
func (s *Scanner) Inline(start int, span exprtree.Span, after int) {
	s.scan(start, span, func() {
		at := engine.Token{Place: engine.Place{Source: s.source, Start: int32(start), End: int32(span.Start)}}
		s.openFormula(at, "", display{})
		s.formula.Span.End = span.End
		s.digestAll()
	})
	s.At, s.lastEnd = after, after
}

// EmbeddedCommand reads the definition that the control sequence at the scanner's place starts, or the formula that it opens.
func (s *Scanner) EmbeddedCommand() {
	formulas := len(s.doc.Formulas)
	s.At = s.scan(s.At, exprtree.Span{Start: s.At, End: len(s.text)}, func() {
		first, ok := s.engine.Raw()
		if !ok || !s.standsAlone(first) {
			return
		}
		for s.engine.Push(first); s.formula != nil || !s.engine.Idle(); {
			t, ok := s.engine.Next()
			if !ok {
				return
			}
			s.digest(t)
		}
	})
	if len(s.doc.Formulas) > formulas {
		s.lastEnd = s.At
	}
}

// standsAlone reports whether a command has a meaning in prose: it defines something, or it opens a formula.
func (s *Scanner) standsAlone(t engine.Token) bool {
	m := s.engine.Meaning(t)
	if t.Calls("begin") {
		name := engine.Spell(s.engine.PeekArgument())
		if _, ok := displayNamed(name); ok {
			return true
		}
		m = s.engine.Lookup(name)
	}
	return m.Assigns() || slices.ContainsFunc(m.Body(), func(t engine.Token) bool {
		return t.Calls("[") || t.Calls("begin") || s.engine.Meaning(t).Assigns()
	})
}

// scan makes a span the input while consume runs, and closes what that leaves open. It returns the offset that was reached.
func (s *Scanner) scan(start int, span exprtree.Span, consume func()) int {
	s.adjoins = s.lastEnd > 0 && s.lastEnd <= start && !strings.ContainsFunc(s.text[s.lastEnd:start], unicode.IsLetter)
	return s.engine.Read(engine.File{Source: s.source, Text: s.text[:span.End], Start: span.Start, Percent: true}, func() {
		consume()
		s.commentsBefore(engine.Place{Source: s.source, Start: math.MaxInt32})
		s.closeAll(0)
		s.engine.CloseConditions(0)
	})
}
