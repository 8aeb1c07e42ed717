package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.org/verify/exprtree"
)

// A lexer cuts a range of a source into tokens.
type lexer struct {
	src    string
	at     int
	spaced bool
	out    []Token
}

// emit adds a token for the next size bytes.
func (l *lexer) emit(kind Kind, text string, size int) {
	l.out = append(l.out, Token{Kind: kind, Text: text, Span: exprtree.Span{Start: l.at, End: l.at + size}, Spaced: l.spaced})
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

func isLetter(b byte) bool { return b|0x20 >= 'a' && b|0x20 <= 'z' }
func isDigit(b byte) bool  { return b >= '0' && b <= '9' }

// Lex returns the raw TeX tokens of src from the offset on. Comments are dropped.
func Lex(src string, offset int) []Token {
	l := lexer{src: src, at: offset, out: make([]Token, 0, (len(src)-offset)*2/3)}
	for l.at < len(src) {
		switch c := src[l.at]; {
		case c == '%':
			l.at += l.run(0, func(b byte) bool { return b != '\n' })
		case c == '\\' && l.at+1 < len(src):
			n := l.run(1, isLetter)
			if n == 0 {
				_, n = utf8.DecodeRuneInString(src[l.at+1:])
			}
			l.emit(Command, src[l.at+1:l.at+1+n], 1+n)
		case isLetter(c):
			l.emit(Name, src[l.at:l.at+1], 1)
		case isDigit(c):
			l.emit(Number, src[l.at:l.at+1], 1)
		default:
			l.other()
		}
	}
	return l.out
}

// lexPlain returns the tokens of a formula in the plain syntax.
func lexPlain(src string) []Token {
	l := lexer{src: src}
	for l.at < len(src) {
		rest := src[l.at:]
		switch c := rest[0]; {
		case isDigit(c) && l.at > 0 && src[l.at-1] == '_': // a subscript, in which 0e1 is no number
			l.subscript()
		case isLetter(c) || c == '%' && l.run(1, isLetter) > 0:
			l.word(1 + l.run(1, func(b byte) bool { return isLetter(b) || isDigit(b) }))
		case isDigit(c) || c == '.' && l.run(1, isDigit) > 0:
			l.literal()
		case c == '"' && strings.Contains(rest[1:], `"`):
			n := strings.IndexByte(rest[1:], '"')
			l.emit(Quoted, rest[1:1+n], n+2)
		case strings.HasPrefix(rest, `\[`) && strings.HasPrefix(rest[2+l.run(2, isLetter):], "]"):
			l.namedLetter(rest[2 : 2+l.run(2, isLetter)])
		case strings.HasPrefix(rest, "..."):
			l.emit(Punct, Ellipsis, 3)
		case len(rest) > 1 && digraphs[rest[:2]] != "":
			l.emit(Punct, digraphs[rest[:2]], 2)
		default:
			l.other()
		}
	}
	return l.out
}

// digraphs leaves out "!=", which ends a factorial in "3!=6" and which only the parser can tell apart.
var digraphs = map[string]string{"**": "^", "==": "=", "<=": "≤", ">=": "≥", "->": "→"}

// word emits an identifier of at least n bytes. An underscore belongs to it only in the name of a function.
func (l *lexer) word(n int) {
	const longestName = 32
	long := n
	for long < longestName && l.at+long < len(l.src) && (isLetter(l.src[l.at+long]) || l.src[l.at+long] == '_') {
		long++
	}
	if _, ok := builtin(l.src[l.at : l.at+long]); ok {
		n = long
	}
	l.emit(Name, l.src[l.at:l.at+n], n)
}

func (l *lexer) subscript() {
	kind, n := Number, l.run(0, func(b byte) bool { return isLetter(b) || isDigit(b) })
	if n > l.run(0, isDigit) {
		kind = Name
	}
	l.emit(kind, l.src[l.at:l.at+n], n)
}

// namedLetter emits Mathematica's \[Lambda] or \[CapitalLambda].
func (l *lexer) namedLetter(name string) {
	letter, capital := strings.CutPrefix(name, "Capital")
	if !capital && name != "Infinity" {
		letter = strings.ToLower(name)
	}
	if greekLetter(letter) == 0 && name != "Infinity" {
		l.emit(Command, "["+name+"]", len(name)+3)
		return
	}
	l.emit(Name, letter, len(name)+3)
}

// literal emits a number such as 12, 0.5 or 1e-3.
func (l *lexer) literal() {
	rest, n := l.src[l.at:], l.run(0, isDigit)
	if strings.HasPrefix(rest[n:], ".") && !strings.HasPrefix(rest[n:], "..") {
		n += 1 + l.run(n+1, isDigit)
	}
	if mathematica := strings.HasPrefix(rest[n:], "*^"); mathematica || n < len(rest) && rest[n]|0x20 == 'e' {
		marker := 1
		if mathematica {
			marker = 2
		}
		if n+marker < len(rest) && (rest[n+marker] == '-' || rest[n+marker] == '+') {
			marker++
		}
		if digits := l.run(n+marker, isDigit); digits > 0 {
			n += marker + digits
		}
	}
	l.emit(Number, strings.Replace(rest[:n], "*^", "e", 1), n)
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
		l.emit(Punct, text, size)
	case strings.ContainsRune(superscripts, r):
		l.script("^", superscripts)
	case strings.ContainsRune(subscripts, r):
		l.script("_", subscripts)
	case greekName(r) != "":
		l.emit(Name, greekName(r), size)
	case unicodeCommands[r] != "":
		l.emit(Command, unicodeCommands[r], size)
	case unicodeMarks[r] != "":
		l.emit(Punct, unicodeMarks[r], size)
	default:
		l.emit(Punct, text, size)
	}
}

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉₋"
)

// script emits a run of raised or lowered characters as a mark and a group.
func (l *lexer) script(mark, alphabet string) {
	l.emit(Punct, mark, 0)
	l.emit(Punct, "{", 0)
	for l.at < len(l.src) {
		r, size := utf8.DecodeRuneInString(l.src[l.at:])
		i := strings.IndexRune(alphabet, r)
		if i < 0 {
			break
		}
		if digit := utf8.RuneCountInString(alphabet[:i]); digit < 10 {
			l.emit(Number, "0123456789"[digit:digit+1], size)
		} else {
			l.emit(Punct, "-", size)
		}
	}
	l.emit(Punct, "}", 0)
}

var unicodeMarks = map[rune]string{
	'−': "-", '–': "-", '‐': "-", '·': "·", '⋅': "·", '×': "·", '÷': "/", '′': "'", '’': "'",
	'⋯': Ellipsis, '⩽': "≤", '⩾': "≥", '，': ",", '。': ".",
}

var unicodeCommands = map[rune]string{'∞': "infty", '√': "sqrt", '∑': "sum", '∏': "prod", '∫': "int", '∂': "partial"}

// greek lists the letters that have names, in the order of greekLetters. Π is varPi, since Pi is Mathematica's π.
var greek = strings.Fields(`alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau
	upsilon phi chi psi omega Gamma Delta Theta Lambda Xi varPi Sigma Upsilon Phi Psi Omega varepsilon vartheta varphi varrho ell hbar`)

var greekLetters = []rune("αβγδϵζηθικλμνξπρστυϕχψωΓΔΘΛΞΠΣΥΦΨΩεϑφϱℓℏ")

func greekName(r rune) string {
	if r == 'µ' { // the micro sign
		r = 'μ'
	}
	for i, letter := range greekLetters {
		if letter == r {
			return greek[i]
		}
	}
	return ""
}

// greekLetter returns the letter that has the given name, or 0.
func greekLetter(name string) rune {
	for i, known := range greek {
		if known == name {
			return greekLetters[i]
		}
	}
	return 0
}
