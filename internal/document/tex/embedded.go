package tex

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
)

// Embedded returns a scanner for a format that embeds TeX, where % starts no comment outside a formula.
// The text is the source's, with what cannot hold mathematics blanked out byte for byte.
func (r *Reader) Embedded(source *document.Source, text string) *Scanner {
	s := r.scanner(source, text)
	s.embedded = true
	return s
}

// Heading starts a section at a level, from 1.
func (r *Reader) Heading(level int, title string) { r.enter(level, titled(title)) }

// SetScope sets the scope of the formulas that follow.
func (r *Reader) SetScope(scope *document.Scope) { r.scope = scope }

// EmbeddedCommand reads the formula or the definition that the control sequence at the scanner's place starts.
func (s *Scanner) EmbeddedCommand() {
	start := s.At
	var name string
	name, s.At = controlSequence(s.Text, start)
	switch rest := s.Text[s.At:]; {
	case name == `\` && (strings.HasPrefix(rest, "(") || strings.HasPrefix(rest, "[")): // escaped for a site generator
		s.At++
		if rest[0] == '(' {
			s.Maths(start, `\\)`, document.Inline)
		} else {
			s.Maths(start, `\\]`, document.Display)
		}
	case name == "begin":
		s.mathEnvironment(s.spelled(s.group()), start)
	case !s.delimited(name, start):
		s.definition(name)
	}
}

// Inline records the formula in a span, whose delimiters run from start to after, and moves past it.
func (s *Scanner) Inline(start int, span exprtree.Span, after int) {
	s.formula(start, span, document.Inline)
	s.At, s.lastEnd = after, after
}

// FollowsFormula reports whether a formula ends at the offset, or after it.
func (s *Scanner) FollowsFormula(offset int) bool { return offset <= s.lastEnd }
