// Package lexer cuts text into tokens.
//
// LaTeX and the plain syntax each have a lexer, and both yield the same tokens. LaTeX takes two
// passes, as in TeX: [TeX] gives the raw tokens on which macros act, and [Clean] drops what is only layout.
package lexer

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// A lexer cuts a range of a source into tokens.
type lexer struct {
	src    string
	at     int
	spaced bool
	out    []token.Token
}

// emit adds a token for the next size bytes.
func (l *lexer) emit(kind token.Kind, text string, size int) {
	l.out = append(l.out, token.Token{Kind: kind, Text: text, Span: exprtree.Span{Start: l.at, End: l.at + size}, Spaced: l.spaced})
	l.at += size
	l.spaced = false
}

// run returns the length of the run of bytes that satisfy ok, from the offset on.
func (l *lexer) run(offset int, ok func(byte) bool) int {
	n := offset
	for l.at+n < len(l.src) && ok(l.src[l.at+n]) {
		n++
	}
	return n - offset
}

// TeX returns the raw TeX tokens of src from the offset on. Comments are dropped.
func TeX(src string, offset int) []token.Token {
	l := lexer{src: src, at: offset, out: make([]token.Token, 0, (len(src)-offset)*2/3)}
	for l.at < len(src) {
		switch c := src[l.at]; {
		case c == '%':
			l.at += l.run(0, func(b byte) bool { return b != '\n' })
		case c == '\\' && l.at+1 < len(src):
			n := l.run(1, vocabulary.IsLetter)
			if n == 0 {
				_, n = utf8.DecodeRuneInString(src[l.at+1:])
			}
			l.emit(token.Command, src[l.at+1:l.at+1+n], 1+n)
		case vocabulary.IsLetter(c):
			l.emit(token.Name, src[l.at:l.at+1], 1)
		case vocabulary.IsDigit(c):
			l.emit(token.Number, src[l.at:l.at+1], 1)
		default:
			l.other()
		}
	}
	return l.out
}

// Plain returns the tokens of a formula in the plain syntax.
func Plain(src string) []token.Token {
	l := lexer{src: src}
	for l.at < len(src) {
		rest := src[l.at:]
		switch c := rest[0]; {
		case vocabulary.IsDigit(c) && l.at > 0 && src[l.at-1] == '_': // a subscript, in which 0e1 is no number
			l.subscript()
		case vocabulary.IsLetter(c) || c == '%' && l.run(1, vocabulary.IsLetter) > 0:
			l.word(1 + l.run(1, func(b byte) bool { return vocabulary.IsLetter(b) || vocabulary.IsDigit(b) }))
		case vocabulary.IsDigit(c) || c == '.' && l.run(1, vocabulary.IsDigit) > 0:
			l.literal()
		case c == '"' && strings.Contains(rest[1:], `"`):
			n := strings.IndexByte(rest[1:], '"')
			l.emit(token.Quoted, rest[1:1+n], n+2)
		case strings.HasPrefix(rest, `\[`) && strings.HasPrefix(rest[2+l.run(2, vocabulary.IsLetter):], "]"):
			l.namedLetter(rest[2 : 2+l.run(2, vocabulary.IsLetter)])
		case roundings(unicodeCommands[firstRune(rest)]) != "":
			l.other()
			last := len(l.out) - 1
			l.out = append(l.out[:last], rounding(l.out[last], false, token.Name)...)
		case strings.HasPrefix(rest, "..."):
			l.emit(token.Punct, token.Ellipsis, 3)
		case len(rest) > 1 && digraphs[rest[:2]] != "":
			l.emit(token.Punct, digraphs[rest[:2]], 2)
		default:
			l.other()
		}
	}
	return l.out
}

// digraphs leaves out "!=", which ends a factorial in "3!=6" and which only the parser can tell apart.
var digraphs = map[string]string{"**": "^", "==": "=", "<=": "≤", ">=": "≥", "->": "→", "&&": "&", "..": ".."}

// word emits an identifier of at least n bytes. An underscore belongs to it only in the name of a function.
func (l *lexer) word(n int) {
	const longestName = 32
	long := n
	for long < longestName && l.at+long < len(l.src) && (vocabulary.IsLetter(l.src[l.at+long]) || l.src[l.at+long] == '_') {
		long++
	}
	if whole := long + l.run(long, vocabulary.IsDigit); whole > n && function.SpellsSpecial(l.src[l.at:l.at+whole]) {
		n = whole
	}
	if vocabulary.IsBuiltin(l.src[l.at : l.at+long]) {
		n = long
	}
	if l.src[l.at:l.at+n] == "and" {
		l.emit(token.Punct, "&", n)
		return
	}
	l.emit(token.Name, l.src[l.at:l.at+n], n)
}

func (l *lexer) subscript() {
	kind, n := token.Number, l.run(0, func(b byte) bool { return vocabulary.IsLetter(b) || vocabulary.IsDigit(b) })
	if n > l.run(0, vocabulary.IsDigit) {
		kind = token.Name
	}
	l.emit(kind, l.src[l.at:l.at+n], n)
}

// namedLetter emits Mathematica's \[Lambda] or \[CapitalLambda].
func (l *lexer) namedLetter(name string) {
	letter, capital := strings.CutPrefix(name, "Capital")
	if !capital && name != "Infinity" {
		letter = strings.ToLower(name)
	}
	if vocabulary.GreekLetter(letter) == 0 && name != "Infinity" {
		l.emit(token.Command, "["+name+"]", len(name)+3)
		return
	}
	l.emit(token.Name, letter, len(name)+3)
}

// literal emits a number such as 12, 0.5 or 1e-3.
func (l *lexer) literal() {
	rest, n := l.src[l.at:], l.run(0, vocabulary.IsDigit)
	if strings.HasPrefix(rest[n:], ".") && !strings.HasPrefix(rest[n:], "..") {
		n += 1 + l.run(n+1, vocabulary.IsDigit)
	}
	if mathematica := strings.HasPrefix(rest[n:], "*^"); mathematica || n < len(rest) && rest[n]|0x20 == 'e' {
		marker := 1
		if mathematica {
			marker = 2
		}
		if n+marker < len(rest) && (rest[n+marker] == '-' || rest[n+marker] == '+') {
			marker++
		}
		if digits := l.run(n+marker, vocabulary.IsDigit); digits > 0 {
			n += marker + digits
		}
	}
	l.emit(token.Number, strings.Replace(rest[:n], "*^", "e", 1), n)
}

// other handles the characters that mean the same in both syntaxes.
func (l *lexer) other() {
	r, size := utf8.DecodeRuneInString(l.src[l.at:])
	text := l.src[l.at : l.at+size]
	switch {
	case unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff':
		l.at += size
		l.spaced = true
	case r < utf8.RuneSelf:
		l.emit(token.Punct, text, size)
	case strings.ContainsRune(superscripts, r):
		l.script("^", superscripts)
	case strings.ContainsRune(subscripts, r):
		l.script("_", subscripts)
	case vocabulary.GreekName(r) != "":
		l.emit(token.Name, vocabulary.GreekName(r), size)
	case unicodeCommands[r] != "":
		l.emit(token.Command, unicodeCommands[r], size)
	case unicodeMarks[r] != "":
		l.emit(token.Punct, unicodeMarks[r], size)
		l.out[len(l.out)-1].Cross = r == '×'
	default:
		l.emit(token.Punct, text, size)
	}
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉₋₊"
)

// script emits a run of raised or lowered characters as a mark and a group.
func (l *lexer) script(mark, alphabet string) {
	l.emit(token.Punct, mark, 0)
	l.emit(token.Punct, "{", 0)
	for l.at < len(l.src) {
		r, size := utf8.DecodeRuneInString(l.src[l.at:])
		i := strings.IndexRune(alphabet, r)
		if i < 0 {
			break
		}
		if digit := utf8.RuneCountInString(alphabet[:i]); digit < 10 {
			l.emit(token.Number, "0123456789"[digit:digit+1], size)
		} else {
			l.emit(token.Punct, "-+"[digit-10:digit-9], size)
		}
	}
	l.emit(token.Punct, "}", 0)
}

var unicodeMarks = map[rune]string{
	'−': "-", '–': "-", '‐': "-", '·': "·", '⋅': "·", '×': "·", '÷': "/", '′': "'", '’': "'",
	'⋯': token.Ellipsis, '⩽': "≤", '⩾': "≥", '，': ",", '。': ".",
}

var unicodeCommands = map[rune]string{
	'∞': "infty", '√': "sqrt", '∑': "sum", '∏': "prod", '∫': "int", '∂': "partial", '∇': "nabla", '⊤': "top",
	'±': "pm", '∓': "mp", '⌊': "lfloor", '⌋': "rfloor", '⌈': "lceil", '⌉': "rceil",
}
