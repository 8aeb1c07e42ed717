package markdown

import (
	"strings"

	"example.org/verify/internal/syntax/vocabulary"
)

// A search is the look for a closing mark.
type search struct {
	closer  string
	reach   reach
	nests   bool // the closer is an \end, and each further \begin of its name needs one of its own
	literal bool // the text before the closer is not TeX
}

// A reach is how far from its opening mark a closing mark may stand.
type reach uint8

const (
	inParagraph reach = iota
	untilProse        // past blank lines, as long as no sentence follows them
	untilFence        // past anything but a fence or a heading
	anywhere
)

// near bounds, in bytes, each look ahead that is not remembered.
const near = 400

// find returns the offset of a closing mark, or −1.
func (f *finder) find(s search, from, limit int) int {
	if from < f.absent[s] {
		return -1
	}
	text, opener := f.text[:limit], ""
	if name, ok := strings.CutPrefix(s.closer, `\end`); ok {
		opener = `\begin` + name
	} else if strings.HasPrefix(s.closer, `\`) {
		opener = strings.Replace(strings.Replace(s.closer, ")", "(", 1), "]", "[", 1)
	}
	depth, braces, pastBlank, i := 0, 0, false, from
scan:
	for ; i < limit; i++ {
		switch c := text[i]; {
		case c == s.closer[0] && strings.HasPrefix(text[i:], s.closer):
			if depth--; depth < 0 {
				return i
			}
		case c == '\n' && s.reach != anywhere:
			line := strings.Trim(nearLine(text, i+1), " \t>")
			pastBlank = pastBlank || line == ""
			if endsFormula(line) || pastBlank && (s.reach == inParagraph || s.reach == untilProse && braces <= 0 && isSentence(line)) {
				break scan
			}
		case s.literal:
		case c == '\\' && opener != "" && strings.HasPrefix(text[i:], opener) && opener != `\\[`: // which may also end a row
			if depth++; !s.nests {
				break scan
			}
		case c == '\\' && i+1 < limit && text[i+1] != '\n':
			i += max(textLength(text[i:min(limit, i+near)]), 2) - 1
		case c == '`' && s.closer[0] == '$':
			i += max(strings.IndexByte(nearLine(text, i+1), '`'), -1) + 1 // R's x$y closes nothing
		case c == '{':
			braces++
		case c == '}':
			braces--
		}
	}
	f.absent[s] = i
	return -1
}

// endsFormula reports whether a line is a fence or a heading, neither of which can be TeX.
func endsFormula(line string) bool {
	title := strings.TrimLeft(line, "#")
	return strings.HasPrefix(line, "```") || strings.HasPrefix(line, ":::") || len(title) < len(line) && strings.HasPrefix(title, " ")
}

// textLength returns the length of the \text{…} that starts tex, in which dollar signs open formulas of their own, or 0.
func textLength(tex string) int {
	if !strings.HasPrefix(tex, `\text`) && !strings.HasPrefix(tex, `\mbox`) && !strings.HasPrefix(tex, `\hbox`) && !strings.HasPrefix(tex, `\tag`) {
		return 0
	}
	i := 1
	for i < len(tex) && vocabulary.IsLetter(tex[i]) {
		i++
	}
	if !strings.HasPrefix(tex[i:], "{") {
		return 0
	}
	for depth := 0; i < len(tex) && tex[i] != '\n'; i++ {
		switch tex[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
}

// nearLine returns the rest of the line at an offset, as far as it is near.
func nearLine(text string, at int) string {
	line, _, _ := strings.Cut(text[min(at, len(text)):min(at+near, len(text))], "\n")
	return line
}

// runLength returns how often the first byte of text stands at its start.
func runLength(text string) int {
	n := 0
	for n < len(text) && text[n] == text[0] {
		n++
	}
	return n
}

func isSpace(c byte) bool        { return c == ' ' || c == '\t' || c == '\n' }
func isAlphanumeric(c byte) bool { return vocabulary.IsLetter(c) || vocabulary.IsDigit(c) }
