package markdown

import (
	"bytes"
	"strings"

	"example.org/verify/internal/document"
	"example.org/verify/internal/syntax/vocabulary"
)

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
		case string(line) == document.CellEnd:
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
	if len(number) < len(content) || len(content) > 2 && vocabulary.IsLetter(content[0]) && (content[1] == '.' || content[1] == ')') {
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
