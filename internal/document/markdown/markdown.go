// Package markdown finds the mathematics in Markdown, in the dialects of GitHub, Pandoc, Quarto, R and Jupyter.
package markdown

import (
	"strings"
	"unicode"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/document/tex"
	"example.org/verify/internal/syntax/vocabulary"
)

type scanner struct {
	*tex.Scanner
	unclosed map[string]int // for a run of backticks, the offset up to which it is known not to stand
}

// Read hands the formulas, headings and comments of a source to r.
// A first pass blanks out the code, byte for byte, so that every offset stays what it was.
func Read(r *tex.Reader, source *document.Source) {
	s := &scanner{r.Embedded(source, string(unescape(blankCode([]byte(source.Text()))))), map[string]int{}}
	for s.At < len(s.Text) {
		switch at, rest := s.At, s.Text[s.At:]; {
		case rest[0] == '#' && (at == 0 || s.Text[at-1] == '\n'):
			title := strings.TrimLeft(s.Text[at:tex.LineEnd(s.Text, at)], "#")
			if s.At = tex.LineEnd(s.Text, at) - len(title); strings.HasPrefix(title, " ") {
				r.Heading(s.At-at, title)
			}
		case rest[0] == '\n' && at > 0 && s.Text[at-1] != '\n' && underlines(s.Text[at+1:tex.LineEnd(s.Text, at+1)]):
			r.Heading(1+strings.Count(rest[1:2], "-"), s.Text[strings.LastIndexByte(s.Text[:at], '\n')+1:at])
			s.At++
		case strings.HasPrefix(rest, "<!--"):
			s.SkipPast("-->")
			r.Comment(source, at, strings.TrimSuffix(s.Text[at+len("<!--"):s.At], "-->"))
		case rest[0] == '%' && (at == 0 || s.Text[at-1] == '\n'):
			r.Comment(source, at, s.Text[at:tex.LineEnd(s.Text, at)])
			s.At++
		case rest[0] == '`':
			s.codeSpan()
		case rest[0] == '\\':
			s.EmbeddedCommand()
		case strings.HasPrefix(rest, "$$"):
			s.At += 2
			s.Maths(at, "$$", document.Display)
		case rest[0] == '$':
			s.dollar()
		default:
			s.At++
		}
	}
}

// underlines reports whether a line makes a heading of the one above it.
func underlines(line string) bool {
	line = strings.TrimRight(line, " ")
	return len(line) >= 3 && (strings.Trim(line, "=") == "" || strings.Trim(line, "-") == "")
}

// codeSpan passes a run of backticks, and the code up to an equal run in the same paragraph.
func (s *scanner) codeSpan() {
	ticks := s.Text[s.At : len(s.Text)-len(strings.TrimLeft(s.Text[s.At:], "`"))]
	s.At += len(ticks)
	i := max(s.At, s.unclosed[ticks])
	for ; i < len(s.Text) && (s.Text[i] != '\n' || !tex.BlankLineAt(s.Text, i+1)); i++ {
		if strings.HasPrefix(s.Text[i:], ticks) {
			s.At = i + len(ticks)
			return
		}
	}
	s.unclosed[ticks] = i
}

// dollar reads the formula that a dollar sign opens, unless it is a price.
func (s *scanner) dollar() {
	start := s.At
	if s.At++; !s.FollowsFormula(start) && vocabulary.IsDigit(s.Text[start-1]) {
		return
	}
	end, after := s.Closing("$")
	if end < 0 || after < len(s.Text) && vocabulary.IsDigit(s.Text[after]) || !looksLikeMaths(s.Text[s.At:end]) {
		return
	}
	span := exprtree.Span{Start: s.At, End: end}
	if inside := s.Text[s.At:end]; len(inside) > 2 && inside[0] == '`' && inside[len(inside)-1] == '`' { // GitHub's $`…`$
		span = exprtree.Span{Start: s.At + 1, End: end - 1}
	}
	s.Inline(start, span, after)
}

// looksLikeMaths tells a formula from the prose between two prices. By Pandoc's rule it has no
// space at either end. MathJax allows that, so such a text passes too if it has no plain words,
// and so must one that starts with a digit.
func looksLikeMaths(text string) bool {
	if text == "" || strings.ContainsAny(text, `\^`) || text == strings.TrimSpace(text) && !vocabulary.IsDigit(text[0]) {
		return true
	}
	longest := 3 // letters, in a product such as abc
	if vocabulary.IsDigit(text[0]) {
		if longest = 1; text[len(text)-1] == ' ' && !strings.Contains(text, "=") {
			return false
		}
	}
	for word := range strings.FieldsSeq(text) {
		if len(word) > longest && !strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) }) {
			return false
		}
	}
	return true
}
