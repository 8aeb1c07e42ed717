package tex

import (
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// A Scanner walks through the text of one file, and hands its mathematics to the reader.
type Scanner struct {
	*Reader
	source      *document.Source
	Text        string // the source's text; in Markdown, with its code blanked out
	At          int
	embedded    bool // in Markdown
	inIntertext bool
	lastEnd     int            // where the formula before ended
	unclosed    map[string]int // for a closing mark, the offset up to which it is known not to stand
	wasted      int            // the bytes walked in search of a bracket that was never closed
}

func (r *Reader) scanner(source *document.Source, text string) *Scanner {
	return &Scanner{Reader: r, source: source, Text: text, unclosed: map[string]int{}}
}

// controlSequence returns the name of the control sequence whose backslash is at the offset, and its end.
func controlSequence(text string, at int) (name string, end int) {
	end = at + 1
	for end < len(text) && vocabulary.IsLetter(text[end]) {
		end++
	}
	if end == at+1 && end < len(text) {
		end++
	}
	return text[at+1 : end], end
}

// LineEnd returns the offset at which the line ends that holds the given one.
func LineEnd(text string, at int) int {
	if i := strings.IndexByte(text[at:], '\n'); i >= 0 {
		return at + i
	}
	return len(text)
}

// skipSpace passes white space and comments.
func (s *Scanner) skipSpace() {
	for s.At < len(s.Text) {
		switch s.Text[s.At] {
		case ' ', '\t', '\n':
			s.At++
		case '%':
			s.At = LineEnd(s.Text, s.At)
		default:
			return
		}
	}
}

// accept passes a mark, with any space before it.
func (s *Scanner) accept(mark string) bool {
	start := s.At
	if s.skipSpace(); strings.HasPrefix(s.Text[s.At:], mark) {
		s.At += len(mark)
		return true
	}
	s.At = start
	return false
}

// enclosed reads what stands between two marks, past any inner groups. If they are not there, it stays where it is.
func (s *Scanner) enclosed(open string, closer byte) (span exprtree.Span, ok bool) {
	start := s.At
	if !s.accept(open) {
		return span, false
	}
	const retries = 64 // a failure may cost a walk to the end of the file, so a file gets only so many
	depth, i := 0, s.At
	for ; i < len(s.Text) && depth >= 0 && s.wasted <= retries*len(s.Text); i++ {
		switch c := s.Text[i]; {
		case c == closer && depth == 0:
			span, s.At = exprtree.Span{Start: s.At, End: i}, i+1
			return span, true
		case c == '\\':
			i++
		case c == '%' && !s.embedded:
			i = LineEnd(s.Text, i)
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	s.At, s.wasted = start, s.wasted+i-start
	return span, false
}

func (s *Scanner) group() (exprtree.Span, bool)  { return s.enclosed("{", '}') }
func (s *Scanner) option() (exprtree.Span, bool) { return s.enclosed("[", ']') }

// spelled returns the text of a group or option, which is empty if there was none.
func (s *Scanner) spelled(span exprtree.Span, _ bool) string {
	return strings.TrimSpace(s.Text[span.Start:span.End])
}

// layoutOf tells whether an environment holds mathematics, and how it is set.
func layoutOf(environment string) (document.Layout, bool) {
	switch strings.TrimSuffix(environment, "*") {
	case "equation", "align", "alignat", "flalign", "gather", "eqnarray", "displaymath", "IEEEeqnarray", "dmath", "aligned", "split", "empheq":
		return document.Display, true
	case "multline":
		return document.Multline, true
	case "math":
		return document.Inline, true
	}
	return document.Inline, false
}

// mathEnvironment reads an environment whose \begin was just read, if it holds mathematics.
func (s *Scanner) mathEnvironment(name string, start int) bool {
	layout, ok := layoutOf(name)
	if wrapper := s.macros["begin{"+name]; wrapper != nil && !ok {
		layout, ok = document.Display, wrapper.opensMaths()
	}
	if !ok {
		return false
	}
	if bare := strings.TrimSuffix(name, "*"); bare == "alignat" || bare == "IEEEeqnarray" || bare == "empheq" {
		s.option()
		s.group()
	}
	s.Maths(start, `\end{`+name+`}`, layout)
	return true
}

// Maths reads a formula from the scanner's place up to its closing mark. It was opened at start.
func (s *Scanner) Maths(start int, closer string, layout document.Layout) {
	end, after := s.Closing(closer)
	if end < 0 {
		if !s.embedded || closer[0] != '$' {
			s.notice(s.source, start, "this formula has no closing %s, and is not read", closer)
		}
		return
	}
	s.formula(start, exprtree.Span{Start: s.At, End: end}, layout)
	s.At, s.lastEnd = after, after
}

// Closing returns where a closing mark starts and ends, or −1. Only an environment, and
// Markdown's $$ on a line of its own, may run past the end of a paragraph.
func (s *Scanner) Closing(closer string) (end, after int) {
	long := strings.HasPrefix(closer, `\end`) || s.embedded && closer == "$$" && BlankLineAt(s.Text, s.At)
	opener := strings.Replace(closer, `\end`, `\begin`, 1)
	depth, i := 0, s.At
	if i < s.unclosed[closer] {
		return -1, -1
	}
scan:
	for ; i < len(s.Text); i++ {
		switch c := s.Text[i]; {
		case c == closer[0] && strings.HasPrefix(s.Text[i:], closer) && (depth <= 0 || closer != "$" && closer != `\]`):
			return i, i + len(closer)
		case c == document.CellEnd[0], c == '\n' && !long && BlankLineAt(s.Text, i+1), c == '\\' && long && strings.HasPrefix(s.Text[i:], opener):
			break scan
		case c == '\\':
			name, next := controlSequence(s.Text, i)
			if m := s.macros[name]; m != nil && closer != "$" && m.closesMaths() {
				return i, next
			}
			i = next - 1
		case c == '%' && !s.embedded:
			i = LineEnd(s.Text, i) - 1
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	s.unclosed[closer] = i
	return -1, -1
}

// BlankLineAt reports whether only space stands between the offset and the end of its line.
func BlankLineAt(text string, at int) bool {
	for at < len(text) && (text[at] == ' ' || text[at] == '\t') {
		at++
	}
	return at == len(text) || text[at] == '\n'
}

// formula records the mathematics in a span, with the definitions, labels and directives that stand in it.
func (s *Scanner) formula(start int, span exprtree.Span, layout document.Layout) {
	f := document.Formula{Source: s.source, Span: span, Layout: layout, Section: s.section, Scope: s.scope}
	f.Adjoins = s.lastEnd > 0 && s.lastEnd <= start && !strings.ContainsFunc(s.Text[s.lastEnd:start], unicode.IsLetter)
	if err := limits.Check(float64(span.End-span.Start), limits.FormulaBytes, "bytes in a formula"); err != nil {
		s.refuse(s.source, start, err)
		return
	}
	inner := &Scanner{Reader: s.Reader, source: s.source, Text: s.Text[:span.End], At: span.Start}
	var raw []token.Token
	from := span.Start
	for inner.At < span.End {
		switch at := inner.At; inner.Text[at] {
		case '%':
			inner.At = LineEnd(inner.Text, at)
			if s.embedded && at > 0 && vocabulary.IsDigit(inner.Text[at-1]) { // its author meant a percentage
				raw = append(raw, lexer.TeX(inner.Text[:at], from)...)
				raw = append(raw, token.Token{Kind: token.Command, Text: "%", Span: exprtree.Span{Start: at, End: at + 1}})
				from, inner.At = at+1, at+1
			} else {
				s.Comment(s.source, at, inner.Text[at:inner.At])
			}
		case '\\':
			var name string
			if name, inner.At = controlSequence(inner.Text, at); name == "label" {
				f.Labels = append(f.Labels, document.Label{Name: inner.spelled(inner.group()), Offset: at})
			} else if strings.HasSuffix(name, "intertext") {
				words, _ := inner.group()
				s.intertext(words)
				raw = append(append(raw, lexer.TeX(inner.Text[:at], from)...), token.Token{Kind: token.Command, Text: `\`, Span: words})
				from = inner.At
			} else if inner.definition(name) {
				raw, from = append(raw, lexer.TeX(inner.Text[:at], from)...), inner.At
			}
		default:
			inner.At++
		}
	}
	raw = append(raw, lexer.TeX(inner.Text, from)...)
	expanded, err := s.expand(raw)
	if f.Err = err; err != nil {
		expanded = raw
	}
	f.Tokens = slices.Clip(lexer.Clean(lexer.SpellOut(expanded)))
	if len(f.Labels) == 1 && len(f.Tokens) > 0 {
		oneRow := !slices.ContainsFunc(f.Tokens, func(t token.Token) bool { return t.Is(token.NewRow) })
		f.Labels[0].Whole = oneRow || f.Labels[0].Offset < f.Tokens[0].Span.Start
	}
	s.doc.Formulas = append(s.doc.Formulas, f)
}

// intertext reads the formulas among the words that stand between two rows.
func (s *Scanner) intertext(words exprtree.Span) {
	inner := s.scanner(s.source, s.Text[:words.End])
	inner.At, inner.inIntertext = words.Start, true
	for inner.At < words.End && !s.inIntertext {
		if inner.At++; inner.Text[inner.At-1] == '$' {
			inner.Maths(inner.At-1, "$", document.Inline)
		}
	}
}
