// Package token defines the pieces that the lexers cut a formula into, in LaTeX and in the plain syntax alike.
package token

import (
	"iter"
	"slices"
	"strings"

	"example.org/verify/exprtree"
)

// A Kind is a class of tokens.
type Kind uint8

// The kinds of tokens.
const (
	End     Kind = iota
	Name         // a symbol: x, lambda, x_max
	Number       // in LaTeX one digit, in the plain syntax a whole literal
	Word         // the name of a function or operator: sin, Var
	Command      // a control sequence, without its backslash
	Punct        // an operator, relation or bracket
	Prose        // the content of \text and its like
	Quoted       // an opaque value in the plain syntax: "E[X]"
)

// A Token is a piece of a formula.
type Token struct {
	Text      string
	Command   string // the control sequence that spells a mark: "forall" and "iff" both give ⇒
	Span      exprtree.Span
	Kind      Kind
	Spaced    bool // white space stands before it in the source
	Gap       bool // a visible space, such as \, stands before it
	Operator  bool // a word is set with \operatorname, and so is no symbol
	Unescaped bool // a word is written in LaTeX without its backslash
	Cross     bool // a product is written with \times
	Loose     bool // a relation only resembles its mark, as \ll does < and \propto does ∼
	Side      int8 // from which an arrow approaches: 1 for \downarrow, and −1 for \uparrow
}

// Is reports whether t is one of the given punctuation marks.
func (t Token) Is(marks ...string) bool {
	return t.Kind == Punct && slices.Contains(marks, t.Text)
}

// Calls reports whether t is the control sequence with the given name.
func (t Token) Calls(name string) bool { return t.Kind == Command && t.Text == name }

// Marks that the lexer makes of several tokens, or that stand for several spellings.
const (
	OpenSet    = `\{`
	CloseSet   = `\}`
	OpenBar    = `\left|`
	CloseBar   = `\right|`
	OpenBlank  = `\left.`
	CloseBlank = `\right.`
	DigitComma = "{,}" // a comma between digits

	NewRow   = `\\`
	Wide     = `\quad`
	Ellipsis = "…"
	Defines  = ":="
	Implies  = "⇒"
	Star     = "∗" // \ast, or * in LaTeX: a convolution or a product
)

// Opens reports whether t opens a bracket, group or environment.
func (t Token) Opens() bool {
	switch t.Text {
	case "(", "[", "{", OpenSet, OpenBar, OpenBlank:
		return t.Kind == Punct
	}
	return t.Kind == Command && strings.HasPrefix(t.Text, "begin{")
}

// Closes reports whether t closes a bracket, group or environment.
func (t Token) Closes() bool {
	switch t.Text {
	case ")", "]", "}", CloseSet, CloseBar, CloseBlank:
		return t.Kind == Punct
	}
	return t.Kind == Command && strings.HasPrefix(t.Text, "end{")
}

// IsRelation reports whether t relates two expressions.
func (t Token) IsRelation() bool {
	return t.Is("=", "<", ">", "≤", "≥", "≠", "≈", "≡", Defines, "∼", "→", "∈", "∉")
}

// Matching returns the index of the token that closes the one at open, or −1.
func Matching(tokens []Token, open int) int {
	depth := 0
	for i := open; i < len(tokens); i++ {
		if tokens[i].Opens() {
			depth++
		} else if tokens[i].Closes() {
			if depth--; depth <= 0 {
				return i
			}
		}
	}
	return -1
}

// Argument splits off what TeX takes as one argument: a group without its braces, or one token.
func Argument(tokens []Token) (arg, rest []Token) {
	if len(tokens) == 0 {
		return nil, nil
	}
	if !tokens[0].Is("{") {
		return tokens[:1], tokens[1:]
	}
	depth := 0
	for i, t := range tokens {
		if t.Is("{") {
			depth++
		} else if t.Is("}") {
			if depth--; depth == 0 {
				return tokens[1:i], tokens[i+1:]
			}
		}
	}
	return tokens[1:], nil
}

// Spell returns the tokens' text, with a space wherever one stood.
func Spell(tokens []Token) string {
	var b strings.Builder
	for i, t := range tokens {
		if i > 0 && t.Spaced {
			b.WriteByte(' ')
		}
		b.WriteString(t.Text)
	}
	return b.String()
}

// Compact returns the tokens' text, without any space.
func Compact(tokens []Token) string {
	var b strings.Builder
	for _, t := range tokens {
		b.WriteString(t.Text)
	}
	return b.String()
}

// HasPrefix reports whether the tokens start with the given marks. An empty mark stands for any token.
func HasPrefix(tokens []Token, marks ...string) bool {
	return len(tokens) >= len(marks) &&
		slices.EqualFunc(tokens[:len(marks)], marks, func(t Token, mark string) bool { return mark == "" || t.Is(mark) })
}

// IsAtom reports whether t is a name or a number.
func (t Token) IsAtom() bool { return t.Kind == Name || t.Kind == Number }

// Outermost yields the tokens that stand in no bracket.
func Outermost(tokens []Token) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		depth := 0
		for _, t := range tokens {
			switch {
			case t.Opens():
				depth++
			case t.Closes():
				depth--
			case depth == 0 && !yield(t):
				return
			}
		}
	}
}
