package document

import (
	"slices"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
)

// A scanner walks through the text of one file, and hands its mathematics to the reader.
type scanner struct {
	*reader
	source      *Source
	text        string // the source's text; in Markdown, with its code blanked out
	at          int
	markdown    bool
	inInterlude bool
	lastEnd     int            // where the formula before ended
	unclosed    map[string]int // for a closing mark, the offset up to which it is known not to stand
	wasted      int            // the bytes walked in search of a bracket that was never closed
}

func (r *reader) scanner(source *Source, text string) *scanner {
	return &scanner{reader: r, source: source, text: text, unclosed: map[string]int{}}
}

func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }
func isDigit(b byte) bool  { return b >= '0' && b <= '9' }

// controlSequence returns the name of the control sequence whose backslash is at the offset, and its end.
func controlSequence(text string, at int) (name string, end int) {
	end = at + 1
	for end < len(text) && isLetter(text[end]) {
		end++
	}
	if end == at+1 && end < len(text) {
		end++
	}
	return text[at+1 : end], end
}

func lineEnd(text string, at int) int {
	if i := strings.IndexByte(text[at:], '\n'); i >= 0 {
		return at + i
	}
	return len(text)
}

// skipSpace passes white space and comments.
func (s *scanner) skipSpace() {
	for s.at < len(s.text) {
		switch s.text[s.at] {
		case ' ', '\t', '\n':
			s.at++
		case '%':
			s.at = lineEnd(s.text, s.at)
		default:
			return
		}
	}
}

// accept passes a mark, with any space before it.
func (s *scanner) accept(mark string) bool {
	start := s.at
	if s.skipSpace(); strings.HasPrefix(s.text[s.at:], mark) {
		s.at += len(mark)
		return true
	}
	s.at = start
	return false
}

// enclosed reads what stands between two marks, past any inner groups. If they are not there, it stays where it is.
func (s *scanner) enclosed(open string, closer byte) (span exprtree.Span, ok bool) {
	start := s.at
	if !s.accept(open) {
		return span, false
	}
	const retries = 64 // a failure may cost a walk to the end of the file, so a file gets only so many
	depth, i := 0, s.at
	for ; i < len(s.text) && depth >= 0 && s.wasted <= retries*len(s.text); i++ {
		switch c := s.text[i]; {
		case c == closer && depth == 0:
			span, s.at = exprtree.Span{Start: s.at, End: i}, i+1
			return span, true
		case c == '\\':
			i++
		case c == '%' && !s.markdown:
			i = lineEnd(s.text, i)
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	s.at, s.wasted = start, s.wasted+i-start
	return span, false
}

func (s *scanner) group() (exprtree.Span, bool)  { return s.enclosed("{", '}') }
func (s *scanner) option() (exprtree.Span, bool) { return s.enclosed("[", ']') }

// spelled returns the text of a group or option, which is empty if there was none.
func (s *scanner) spelled(span exprtree.Span, _ bool) string {
	return strings.TrimSpace(s.text[span.Start:span.End])
}

// layoutOf tells whether an environment holds mathematics, and how it is set.
func layoutOf(environment string) (Layout, bool) {
	switch strings.TrimSuffix(environment, "*") {
	case "equation", "align", "alignat", "flalign", "gather", "eqnarray", "displaymath", "IEEEeqnarray", "dmath", "aligned", "split", "empheq":
		return Display, true
	case "multline":
		return Multline, true
	case "math":
		return Inline, true
	}
	return Inline, false
}

// mathEnvironment reads an environment whose \begin was just read, if it holds mathematics.
func (s *scanner) mathEnvironment(name string, start int) bool {
	layout, ok := layoutOf(name)
	if wrapper := s.macros["begin{"+name]; wrapper != nil && !ok {
		layout, ok = Display, wrapper.opensMaths()
	}
	if !ok {
		return false
	}
	if bare := strings.TrimSuffix(name, "*"); bare == "alignat" || bare == "IEEEeqnarray" || bare == "empheq" {
		s.option()
		s.group()
	}
	s.maths(start, `\end{`+name+`}`, layout)
	return true
}

// maths reads a formula from the scanner's place up to its closing mark. It was opened at start.
func (s *scanner) maths(start int, closer string, layout Layout) {
	end, after := s.closing(closer)
	if end < 0 {
		if !s.markdown || closer[0] != '$' {
			s.notice(s.source, start, "this formula has no closing %s, and is not read", closer)
		}
		return
	}
	s.formula(start, exprtree.Span{Start: s.at, End: end}, layout)
	s.at, s.lastEnd = after, after
}

// closing returns where a closing mark starts and ends, or −1. Only an environment, and
// Markdown's $$ on a line of its own, may run past the end of a paragraph.
func (s *scanner) closing(closer string) (end, after int) {
	long := strings.HasPrefix(closer, `\end`) || s.markdown && closer == "$$" && blankLineAt(s.text, s.at)
	opener := strings.Replace(closer, `\end`, `\begin`, 1)
	depth, i := 0, s.at
	if i < s.unclosed[closer] {
		return -1, -1
	}
scan:
	for ; i < len(s.text); i++ {
		switch c := s.text[i]; {
		case c == closer[0] && strings.HasPrefix(s.text[i:], closer) && (depth <= 0 || closer != "$" && closer != `\]`):
			return i, i + len(closer)
		case c == cellEnd[0], c == '\n' && !long && blankLineAt(s.text, i+1), c == '\\' && long && strings.HasPrefix(s.text[i:], opener):
			break scan
		case c == '\\':
			name, next := controlSequence(s.text, i)
			if m := s.macros[name]; m != nil && closer != "$" && m.closesMaths() {
				return i, next
			}
			i = next - 1
		case c == '%' && !s.markdown:
			i = lineEnd(s.text, i) - 1
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	s.unclosed[closer] = i
	return -1, -1
}

// blankLineAt reports whether only space stands between the offset and the end of its line.
func blankLineAt(text string, at int) bool {
	for at < len(text) && (text[at] == ' ' || text[at] == '\t') {
		at++
	}
	return at == len(text) || text[at] == '\n'
}

// formula records the mathematics in a span, with the definitions, labels and directives that stand in it.
func (s *scanner) formula(start int, span exprtree.Span, layout Layout) {
	f := Formula{Source: s.source, Span: span, Layout: layout, Section: s.section, Within: s.within()}
	f.Adjoins = s.lastEnd > 0 && s.lastEnd <= start && !strings.ContainsFunc(s.text[s.lastEnd:start], unicode.IsLetter)
	if err := limits.Check(float64(span.End-span.Start), limits.FormulaBytes, "bytes in a formula"); err != nil {
		s.refuse(s.source, start, err)
		return
	}
	inner := &scanner{reader: s.reader, source: s.source, text: s.text[:span.End], at: span.Start}
	var raw []token.Token
	from := span.Start
	for inner.at < span.End {
		switch at := inner.at; inner.text[at] {
		case '%':
			inner.at = lineEnd(inner.text, at)
			if s.markdown && at > 0 && isDigit(inner.text[at-1]) { // its author meant a percentage
				raw = append(raw, lexer.TeX(inner.text[:at], from)...)
				raw = append(raw, token.Token{Kind: token.Command, Text: "%", Span: exprtree.Span{Start: at, End: at + 1}})
				from, inner.at = at+1, at+1
			} else {
				s.comment(s.source, at, inner.text[at:inner.at])
			}
		case '\\':
			var name string
			if name, inner.at = controlSequence(inner.text, at); name == "label" {
				f.Labels = append(f.Labels, Label{Name: inner.spelled(inner.group()), Offset: at})
			} else if strings.HasSuffix(name, "intertext") {
				words, _ := inner.group()
				s.interlude(words)
				raw = append(append(raw, lexer.TeX(inner.text[:at], from)...), token.Token{Kind: token.Command, Text: `\`, Span: words})
				from = inner.at
			} else if inner.definition(name) {
				raw, from = append(raw, lexer.TeX(inner.text[:at], from)...), inner.at
			}
		default:
			inner.at++
		}
	}
	raw = append(raw, lexer.TeX(inner.text, from)...)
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

// interlude reads the formulas among the words that stand between two rows.
func (s *scanner) interlude(words exprtree.Span) {
	inner := s.scanner(s.source, s.text[:words.End])
	inner.at, inner.inInterlude = words.Start, true
	for inner.at < words.End && !s.inInterlude {
		if inner.at++; inner.text[inner.at-1] == '$' {
			inner.maths(inner.at-1, "$", Inline)
		}
	}
}

// refuse records that something is past a limit.
func (r *reader) refuse(source *Source, at int, err error) {
	r.doc.Notices = append(r.doc.Notices, Notice{Place: source.Place(at), Message: err.Error(), Refusal: true})
}
