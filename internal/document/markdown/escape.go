package markdown

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"example.org/verify/internal/syntax/vocabulary"
)

// unescape undoes the escapes with which authors get a formula past a renderer that knows no mathematics.
// It works in place, and pads with spaces, so that every offset stays what it was.
func unescape(tex []byte) {
	if !bytes.ContainsAny(tex, `\&`) {
		return
	}
	doubled := isDoubled(tex)
	// \\{ is an escaped brace, and not the end of a row before a group, if something closes it as one.
	braces := bytes.Contains(tex, []byte(`\left\\{`)) || bytes.Contains(tex, []byte(`\\{`)) && bytes.Contains(tex, []byte(`\\}`)) || bytes.Contains(tex, []byte(`\right\\}`))
	for i := 0; i < len(tex); i++ {
		if tex[i] != '\\' && tex[i] != '&' {
			continue
		}
		with, rest := "", string(tex[i:min(i+len("&amp;"), len(tex))])
		switch {
		case strings.HasPrefix(rest, `\\\\`):
			with = `\\  `
		case strings.HasPrefix(rest, `\\`) && len(rest) > 2:
			with = `\\`
			if c := rest[2]; c == ',' || c == ';' || c == '!' || braces && (c == '{' || c == '}') || doubled && !isSpace(c) {
				with = ` \` + rest[2:3]
			}
		case strings.HasPrefix(rest, `\_`), strings.HasPrefix(rest, `\*`):
			with = " " + rest[1:2]
		case rest == "&amp;":
			with = "&    "
		case strings.HasPrefix(rest, "&lt;"):
			with = "<   "
		case strings.HasPrefix(rest, "&gt;"):
			with = ">   "
		}
		i += max(copy(tex[i:], with)-1, 0)
	}
}

// unescapePipes undoes the escape that keeps a bar from ending a cell of a table.
func unescapePipes(tex []byte) { copy(tex, bytes.ReplaceAll(tex, []byte(`\|`), []byte(" |"))) }

// plainLetters turns Unicode's mathematical italics, which word processors paste, into the letters that TeX sets so.
func plainLetters(tex []byte) {
	for i := 0; i < len(tex); {
		r, size := utf8.DecodeRune(tex[i:])
		for _, alphabet := range [...]struct{ first, last, plain rune }{{'𝐴', '𝑍', 'A'}, {'𝑎', '𝑧', 'a'}, {'ℎ', 'ℎ', 'h'}, {'𝛢', '𝛺', 'Α'}, {'𝛼', '𝜔', 'α'}} {
			if alphabet.first <= r && r <= alphabet.last {
				copy(tex[i:i+size], " "+string(alphabet.plain+r-alphabet.first)+"  ") // the space ends a control word
			}
		}
		i += size
	}
}

// isDoubled reports whether every command of a formula has two backslashes, as in \\frac{1}{2}.
// A row may start with letters too, so it takes a command that no product of symbols spells.
func isDoubled(tex []byte) bool {
	found := false
	for i := 0; i < len(tex); i++ {
		if tex[i] != '\\' {
			continue
		}
		start := i
		for i < len(tex) && tex[i] == '\\' {
			i++
		}
		end := i
		for end < len(tex) && vocabulary.IsLetter(tex[end]) {
			end++
		}
		if end > i && (i-start)%2 == 1 {
			return false
		}
		name := string(tex[i:end])
		found = found || len(name) > longestProduct || vocabulary.IsOperator(name) || vocabulary.GreekLetter(name) != 0 || name == "sum" || name == "int"
	}
	return found
}
