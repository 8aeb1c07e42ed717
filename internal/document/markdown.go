package document

import (
	"bytes"
	"strings"
	"unicode"

	"example.org/verify/exprtree"
)

// markdown reads Markdown in the dialects of GitHub, Pandoc, Quarto, R and Jupyter.
// A first pass blanks out the code, byte for byte, so that every offset stays what it was.
func (r *reader) markdown(source *Source) {
	s := r.scanner(source, string(unescape(blankCode([]byte(source.text)))))
	s.markdown = true
	for s.at < len(s.text) {
		switch at, rest := s.at, s.text[s.at:]; {
		case rest[0] == '#' && (at == 0 || s.text[at-1] == '\n'):
			title := strings.TrimLeft(s.text[at:lineEnd(s.text, at)], "#")
			if s.at = lineEnd(s.text, at) - len(title); strings.HasPrefix(title, " ") {
				r.enter(s.at-at, titled(title))
			}
		case rest[0] == '\n' && at > 0 && s.text[at-1] != '\n' && underlines(s.text[at+1:lineEnd(s.text, at+1)]):
			r.enter(1+strings.Count(rest[1:2], "-"), titled(s.text[strings.LastIndexByte(s.text[:at], '\n')+1:at]))
			s.at++
		case strings.HasPrefix(rest, "<!--"):
			s.skipPast("-->")
			r.comment(source, at, strings.TrimSuffix(s.text[at+len("<!--"):s.at], "-->"))
		case rest[0] == '%' && (at == 0 || s.text[at-1] == '\n'):
			r.comment(source, at, s.text[at:lineEnd(s.text, at)])
			s.at++
		case rest[0] == '`':
			s.codeSpan()
		case rest[0] == '\\':
			s.markdownCommand()
		case strings.HasPrefix(rest, "$$"):
			s.at += 2
			s.maths(at, "$$", Display)
		case rest[0] == '$':
			s.dollar()
		default:
			s.at++
		}
	}
}

// underlines reports whether a line makes a heading of the one above it.
func underlines(line string) bool {
	line = strings.TrimRight(line, " ")
	return len(line) >= 3 && (strings.Trim(line, "=") == "" || strings.Trim(line, "-") == "")
}

func (s *scanner) markdownCommand() {
	start := s.at
	var name string
	name, s.at = controlSequence(s.text, start)
	switch rest := s.text[s.at:]; {
	case name == `\` && (strings.HasPrefix(rest, "(") || strings.HasPrefix(rest, "[")): // escaped for a site generator
		s.at++
		if rest[0] == '(' {
			s.maths(start, `\\)`, Inline)
		} else {
			s.maths(start, `\\]`, Display)
		}
	case name == "begin":
		s.mathEnvironment(s.spelled(s.group()), start)
	case !s.delimited(name, start):
		s.definition(name)
	}
}

// codeSpan passes a run of backticks, and the code up to an equal run in the same paragraph.
func (s *scanner) codeSpan() {
	ticks := s.text[s.at : len(s.text)-len(strings.TrimLeft(s.text[s.at:], "`"))]
	s.at += len(ticks)
	i := max(s.at, s.unclosed[ticks])
	for ; i < len(s.text) && (s.text[i] != '\n' || !blankLineAt(s.text, i+1)); i++ {
		if strings.HasPrefix(s.text[i:], ticks) {
			s.at = i + len(ticks)
			return
		}
	}
	s.unclosed[ticks] = i
}

// dollar reads the formula that a dollar sign opens, unless it is a price.
func (s *scanner) dollar() {
	start := s.at
	if s.at++; start > s.lastEnd && isDigit(s.text[start-1]) {
		return
	}
	end, after := s.closing("$")
	if end < 0 || after < len(s.text) && isDigit(s.text[after]) || !looksLikeMaths(s.text[s.at:end]) {
		return
	}
	span := exprtree.Span{Start: s.at, End: end}
	if inside := s.text[s.at:end]; len(inside) > 2 && inside[0] == '`' && inside[len(inside)-1] == '`' { // GitHub's $`…`$
		span = exprtree.Span{Start: s.at + 1, End: end - 1}
	}
	s.formula(start, span, Inline)
	s.at, s.lastEnd = after, after
}

// looksLikeMaths tells a formula from the prose between two prices. By Pandoc's rule it has no
// space at either end. MathJax allows that, so such a text passes too if it has no plain words,
// and so must one that starts with a digit.
func looksLikeMaths(text string) bool {
	if text == "" || strings.ContainsAny(text, `\^`) || text == strings.TrimSpace(text) && !isDigit(text[0]) {
		return true
	}
	longest := 3 // letters, in a product such as abc
	if isDigit(text[0]) {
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

// blankCode turns front matter, code blocks and the marks of quotations into spaces, and a fence of mathematics into $$.
func blankCode(text []byte) []byte {
	var fence []byte // what closes the open block
	var maths, indented, inList, inDisplay bool
	var quoted, environments int // the marks of quotation before the open formula, and how many \begin are open
	afterBlank, first := true, true
	for line := range bytes.Lines(text) {
		line = bytes.TrimSuffix(line, []byte("\n"))
		content := bytes.TrimLeft(line, " \t>")
		margin := line[:len(line)-len(content)]
		deep := bytes.HasPrefix(line, []byte("    ")) || bytes.HasPrefix(line, []byte("\t"))
		opener := content[:len(content)-len(bytes.TrimLeft(content, "`~"))]
		switch {
		case string(line) == cellEnd:
			fence, inList, inDisplay, environments = nil, false, false, 0
			content = nil
		case fence != nil:
			closes := bytes.HasPrefix(content, fence) && len(bytes.Trim(content, "`~- \t")) == 0 || fence[0] == '-' && string(line) == "..."
			if closes || !maths || isOption(content) {
				blank(line, closes && maths)
			}
			blankMarks(margin, quoted)
			if closes {
				fence, content = nil, nil
			}
		case first && string(bytes.TrimSpace(line)) == "---" && bytes.Contains(text[len(line):], []byte("\n---")):
			fence, maths = []byte("---"), false
			blank(line, false)
		case len(opener) >= 3 && !bytes.Contains(content[len(opener):], opener[:1]):
			info := string(bytes.Trim(content[len(opener):], " {}"))
			if info != "note" && info != "admonition" && !strings.HasPrefix(info, "prf:") { // MyST's prose
				fence, maths, quoted = bytes.Clone(opener), info == "math", bytes.Count(margin, []byte(">"))
			}
			blank(line, info == "math")
		case deep && !inList && !inDisplay && (indented || afterBlank && !startsMaths(content)):
			indented = true
			blank(line, false)
		case len(content) > 0:
			indented = false
			inList = listItem(content) || inList && (len(margin) > 0 || !afterBlank)
			if !inDisplay && environments == 0 {
				quoted = bytes.Count(margin, []byte(">"))
			}
			blankMarks(margin, quoted)
			environments = max(environments+bytes.Count(content, []byte(`\begin{`))-bytes.Count(content, []byte(`\end{`)), 0)
			inDisplay = inDisplay != (bytes.Count(content, []byte("$$"))%2 == 1)
		default:
			blank(margin, false)
			environments = 0 // a paragraph ends
		}
		afterBlank, first = len(content) == 0, first && len(content) == 0
	}
	return text
}

// blankMarks turns the first n marks of quotation into spaces. Any further one is a formula's "greater than".
func blankMarks(margin []byte, n int) {
	copy(margin, bytes.Replace(margin, []byte(">"), []byte(" "), n))
}

func blank(line []byte, asDollars bool) {
	for i := range line {
		line[i] = ' '
	}
	if asDollars {
		copy(line, "$$")
	}
}

func startsMaths(content []byte) bool {
	return bytes.HasPrefix(content, []byte("$$")) || len(content) > 0 && (content[0] == '\\' || content[0] == '&')
}

// listItem reports whether a line starts something under which indented text is not code.
func listItem(content []byte) bool {
	number := bytes.TrimLeft(content, "0123456789")
	if len(number) < len(content) || len(content) > 2 && isLetter(content[0]) && (content[1] == '.' || content[1] == ')') {
		return len(number) > 0 && (number[0] == '.' || number[0] == ')' || len(number) == len(content))
	}
	return len(content) > 1 && bytes.ContainsAny(content[:1], "-*+:!?<") && (content[1] == ' ' || bytes.ContainsAny(content[:1], ":!?<"))
}

// unescape undoes, in place, the escapes with which authors get their formulas past a Markdown renderer.
func unescape(text []byte) []byte {
	for i := 0; i < len(text); i++ {
		if text[i] != '\\' && text[i] != '&' {
			continue
		}
		for _, escape := range [...][2]string{
			{`\\\\`, `\\  `}, {`\\{`, ` \{`}, {`\\}`, ` \}`}, {`\\,`, ` \,`}, {`\\;`, ` \;`}, {`\\`, `\\`}, {`\_`, ` _`}, {`\*`, ` *`},
			{"&amp;", "&    "}, {"&lt;", "<   "}, {"&gt;", ">   "},
		} {
			if bytes.HasPrefix(text[i:], []byte(escape[0])) {
				i += copy(text[i:], escape[1]) - 1
				break
			}
		}
	}
	return text
}

// isOption reports whether a line of a MyST directive is an option, such as ":label: name".
func isOption(line []byte) bool {
	name, _, ok := bytes.Cut(bytes.TrimPrefix(line, []byte(":")), []byte(":"))
	return ok && line[0] == ':' && len(name) > 0 && len(bytes.Trim(name, "abcdefghijklmnopqrstuvwxyz-")) == 0
}
