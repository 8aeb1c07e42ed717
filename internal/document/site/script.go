package site

import (
	"path"
	"strings"

	"example.org/verify/internal/syntax/vocabulary"
)

// A language is one whose literals are read. Nothing of it is run.
type language uint8

const (
	javaScript language = iota
	python
)

// A lexeme is a string with its escapes undone, a word or number, or one mark.
type lexeme struct {
	text     string
	line     int
	isString bool
}

func (l lexeme) is(marks string) bool {
	return !l.isString && len(l.text) == 1 && strings.Contains(marks, l.text)
}

// script takes the tables of macros in a program, and the definitions in its strings. It starts after so many lines of a file.
func (s *search) script(f *File, text string, in language, lines int) {
	lexemes := lex(text, in, lines+1)
	for i := 0; i < len(lexemes); i++ {
		l, value := lexemes[i], i+1
		for value < len(lexemes) && value < i+4 && lexemes[value].is("]:=") {
			value++
		}
		switch {
		case isMacroTable(l.text) && value > i+1 && value < len(lexemes) && lexemes[value].is("{"):
			i = s.objectLiteral(f, lexemes, value+1)
		case l.isString && in == python && strings.HasSuffix(l.text, ".js") && !isLibrary(l.text):
			s.followNamed(l.text, path.Join(s.root, "_static"))
		case l.isString:
			f.add(definitions(l.text))
		}
	}
}

// objectLiteral defines the entries that start at an index, and returns that of the brace that closes them.
func (s *search) objectLiteral(f *File, lexemes []lexeme, at int) int {
	for at < len(lexemes) && !lexemes[at].is("}") {
		name, literal := lexemes[at], at+1 < len(lexemes) && lexemes[at+1].is(":")
		var value []string
		depth := 0
		for at++; at < len(lexemes) && (depth > 0 || !lexemes[at].is(",}")); at++ {
			switch l := lexemes[at]; {
			case l.is("[({"):
				depth++
			case l.is("])}"):
				depth--
			case l.isString || vocabulary.IsDigit(l.text[0]):
				value = append(value, l.text)
			case !l.is(":,"):
				literal = false
			}
		}
		if !literal {
			value = nil
		}
		if s.define(f, name.line, name.text, value); at < len(lexemes) && lexemes[at].is(",") {
			at++
		}
	}
	return at
}

// lex cuts a program into lexemes, and joins the strings that it joins.
func lex(text string, in language, line int) (lexemes []lexeme) {
	for text != "" {
		l, length := next(text, in)
		l.line, line, text = line, line+strings.Count(text[:length], "\n"), text[length:]
		n := len(lexemes)
		if l.isString && n > 1 && lexemes[n-1].is("+") && lexemes[n-2].isString {
			lexemes, n = lexemes[:n-1], n-1
		}
		const longestJoined = 4096 // which keeps joining linear
		if l.isString && n > 0 && lexemes[n-1].isString && len(lexemes[n-1].text) < longestJoined {
			lexemes[n-1].text += l.text
		} else if l.isString || l.text != "" {
			lexemes = append(lexemes, l)
		}
	}
	return lexemes
}

// next returns the lexeme that starts a text, and its length there. For space and comments it is empty.
func next(text string, in language) (lexeme, int) {
	past := func(mark string) int {
		if i := strings.Index(text[1:], mark); i >= 0 {
			return 1 + i + len(mark)
		}
		return len(text)
	}
	for _, prefix := range [...]string{"", "r", "R", "u", "String.raw"} {
		if rest, ok := strings.CutPrefix(text, prefix); ok && rest != "" && strings.ContainsRune("\"'`", rune(rest[0])) {
			value, length := unquote(rest, in, prefix != "" && prefix != "u")
			return lexeme{text: value, isString: true}, len(prefix) + length
		}
	}
	word := 0
	for word < len(text) && (vocabulary.IsLetter(text[word]) || vocabulary.IsDigit(text[word]) || text[word] == '_') {
		word++
	}
	switch {
	case text[0] <= ' ':
		return lexeme{}, 1
	case in == python && text[0] == '#', in == javaScript && strings.HasPrefix(text, "//"):
		return lexeme{}, past("\n")
	case in == javaScript && strings.HasPrefix(text, "/*"):
		return lexeme{}, past("*/")
	}
	return lexeme{text: text[:max(word, 1)]}, max(word, 1)
}

// unquote reads the string that starts a text. Python keeps the backslash of an unknown escape, and JavaScript drops it.
func unquote(text string, in language, raw bool) (value string, length int) {
	quote := text[:1]
	if in == python && strings.HasPrefix(text, strings.Repeat(quote, 3)) {
		quote = text[:3]
	}
	var b strings.Builder
	for i := len(quote); i < len(text); i++ {
		switch c := text[i]; {
		case strings.HasPrefix(text[i:], quote):
			return b.String(), i + len(quote)
		case c == '\n' && len(quote) == 1 && quote != "`":
			return b.String(), i
		case c != '\\' || i+1 == len(text):
			b.WriteByte(c)
		default:
			i++
			switch c = text[i]; {
			case raw, in == python && !strings.ContainsRune("\\\"'\nabfnrtv", rune(c)):
				b.WriteString(text[i-1 : i+1])
			case c == 'n':
				b.WriteByte('\n')
			case c == '\n':
			case strings.ContainsRune("bfrtv", rune(c)), c == 'a' && in == python:
				b.WriteByte(' ') // a control character
			default:
				b.WriteByte(c)
			}
		}
	}
	return b.String(), len(text)
}
