package engine

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/vocabulary"
)

// A Category is a category code, with TeX's number.
type Category uint8

// The categories. A token of the category Escape is a control sequence.
const (
	Escape Category = iota
	BeginGroup
	EndGroup
	MathShift
	AlignmentTab
	endOfLine
	Parameter
	Superscript
	Subscript
	ignored
	Space
	Letter
	Other
	Active
	comment
	invalid
	argument // in the body of a macro: the place of the argument whose digit is the text
)

// A Token is a character with its category, or a control sequence.
type Token struct {
	Text string // the character, or the name without its backslash
	Place
	Category  Category
	Spaced    bool // white space stands before it, even if TeX skips that
	Generated bool // it comes from the body of a macro, and has the place of that macro's use

	frozen bool // it is not expanded
	built  bool // \csname made it, and so it equals \relax if it has no meaning
}

// IsName reports whether t can be given a meaning.
func (t Token) IsName() bool { return t.Category == Escape || t.Category == Active }

// Calls reports whether t is the control sequence with the given name.
func (t Token) Calls(name string) bool { return t.Category == Escape && t.Text == name }

// Is reports whether t is the given character.
func (t Token) Is(char string) bool { return t.Category != Escape && t.Text == char }

func (t Token) same(u Token) bool { return t.Category == u.Category && t.Text == u.Text }

func (t Token) freeze() Token {
	t.frozen = true
	return t
}

// key returns the name under which the meaning of t is kept.
func (t Token) key() string {
	if t.Category == Active {
		return "\x00" + t.Text
	}
	return t.Text
}

// Make returns a token that has the place of t.
func (t Token) Make(category Category, text string) Token {
	return Token{Text: text, Place: t.Place, Category: category, Generated: true}
}

// Braced returns tokens between braces that have the place of t.
func (t Token) Braced(tokens []Token) []Token {
	return slices.Concat([]Token{t.Make(BeginGroup, "{")}, tokens, []Token{t.Make(EndGroup, "}")})
}

// characters returns text as \string gives it, at the place of t.
func (t Token) characters(text string) []Token {
	out := make([]Token, 0, len(text))
	for _, r := range text {
		if r == ' ' {
			out = append(out, t.Make(Space, " "))
		} else {
			out = append(out, t.Make(Other, string(r)))
		}
	}
	return out
}

// Parse returns the tokens of a text in which @ is a letter, at the place of t.
func (t Token) Parse(text string) (out []Token) {
	codes := latexCategories()
	codes['@'] = Letter
	m := mouth{text: text, state: midLine}
	for u, ok := m.next(&codes); ok; u, ok = m.next(&codes) {
		u.Place, u.Generated = t.Place, true
		out = append(out, u)
	}
	return out
}

// Spell returns tokens as \detokenize writes them.
func Spell(tokens []Token) string {
	var b strings.Builder
	for _, t := range tokens {
		switch {
		case t.Category != Escape:
			b.WriteString(t.Text)
		case len(t.Text) == 1 && !vocabulary.IsLetter(t.Text[0]):
			b.WriteString(`\` + t.Text)
		default:
			b.WriteString(`\` + t.Text + " ")
		}
	}
	return b.String()
}

func plainText(tokens []Token) string {
	return strings.TrimSpace(Spell(slices.DeleteFunc(tokens, func(t Token) bool {
		return t.Category == BeginGroup || t.Category == EndGroup || t.Calls("relax") || t.Calls("protect")
	})))
}

func trimSpaces(tokens []Token) []Token {
	for len(tokens) > 0 && tokens[0].Category == Space {
		tokens = tokens[1:]
	}
	for len(tokens) > 0 && tokens[len(tokens)-1].Category == Space {
		tokens = tokens[:len(tokens)-1]
	}
	return tokens
}

// nesting returns by how much t changes the depth of braces.
func (t Token) nesting() int {
	switch t.Category {
	case BeginGroup:
		return 1
	case EndGroup:
		return -1
	}
	return 0
}

// unbraced strips the braces from tokens that are all one group.
func unbraced(tokens []Token) []Token {
	depth := 0
	for i, t := range tokens {
		if depth += t.nesting(); depth == 0 {
			if i > 0 && i == len(tokens)-1 {
				return tokens[1:i]
			}
			break
		}
	}
	return tokens
}
