package site

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/vocabulary"
)

// definitions returns the definitions of TeX that stand in a text of another kind, one to a line.
func definitions(text string) string {
	var found strings.Builder
	for at := 0; at < len(text); at++ {
		if text[at] == '%' && (at == 0 || text[at-1] == '\n') {
			at += max(strings.IndexByte(text[at:], '\n'), 0)
		}
		if text[at] != '\\' {
			continue
		}
		name := text[at+1:][:controlWordLength(text[at+1:])]
		arguments := 2
		switch {
		case name == "DeclarePairedDelimiter", name == "NewDocumentCommand":
			arguments = 3
		case !slices.Contains([]string{"newcommand", "renewcommand", "providecommand", "DeclareMathOperator", "def", "gdef", "let"}, name):
			at += max(len(name), 1)
			continue
		}
		end, ok := argumentsEnd(text, at+1+len(name), arguments)
		if ok {
			found.WriteString(text[at:end] + "\n")
		}
		at = end - 1
	}
	return found.String()
}

func controlWordLength(text string) int {
	n := 0
	for n < len(text) && vocabulary.IsLetter(text[n]) {
		n++
	}
	return n
}

// argumentsEnd passes so many groups or control sequences, with the options and parameters between them.
func argumentsEnd(text string, at, count int) (end int, ok bool) {
	for ; count > 0 && at < len(text); at++ {
		switch c := text[at]; {
		case c == '\\':
			at, count = at+max(controlWordLength(text[at+1:]), 1), count-1
		case c == '{':
			at, count = closing(text, at, '}'), count-1
		case c == '[':
			at = closing(text, at, ']')
		case !strings.ContainsRune(" \t\n*=#123456789", rune(c)):
			return at, false
		}
	}
	return min(at, len(text)), count == 0 && at <= len(text)
}

// closing returns the offset of the mark that closes the bracket at an offset, or the length of the text.
func closing(text string, at int, mark byte) int {
	depth := 0
	for at++; at < len(text) && (depth > 0 || text[at] != mark); at++ {
		switch text[at] {
		case '\\':
			at++
		case '{':
			depth++
		case '}':
			depth--
		}
	}
	return min(at, len(text))
}

// isBalanced reports whether a text can stand in a group, and leaves nothing open.
func isBalanced(tex string) bool {
	return closing("{"+tex+"}", 0, '}') == len(tex)+1 && !strings.Contains(strings.ReplaceAll(tex, `\%`, ""), "%")
}
