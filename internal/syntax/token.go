// Package syntax turns text into trees and trees into text.
//
// One parser reads LaTeX and the plain syntax. Each has its own lexer, and both
// lexers yield the same tokens. LaTeX takes two passes, as in TeX: Lex gives the
// raw tokens on which macros act, and Clean drops what is only layout.
package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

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
	Text   string
	Span   exprtree.Span
	Kind   Kind
	Spaced bool // white space stands before it in the source
	Gap    bool // a visible space, such as \, stands before it
	Cross  bool // a product is written with \times
}

// Is reports whether t is one of the given punctuation marks.
func (t Token) Is(marks ...string) bool {
	for _, mark := range marks {
		if t.Kind == Punct && t.Text == mark {
			return true
		}
	}
	return false
}

// Calls reports whether t is the control sequence with the given name.
func (t Token) Calls(name string) bool { return t.Kind == Command && t.Text == name }

// Marks that Clean makes of several tokens, or that stand for several spellings.
const (
	OpenSet    = `\{`
	closeSet   = `\}`
	openBar    = `\left|`
	closeBar   = `\right|`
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
	return t.Is("(", "[", "{", OpenSet, openBar, OpenBlank) || t.Kind == Command && strings.HasPrefix(t.Text, "begin{")
}

// Closes reports whether t closes a bracket, group or environment.
func (t Token) Closes() bool {
	return t.Is(")", "]", "}", closeSet, closeBar, CloseBlank) || t.Kind == Command && strings.HasPrefix(t.Text, "end{")
}

// IsRelation reports whether t relates two expressions.
func (t Token) IsRelation() bool {
	return t.Is("=", "<", ">", "≤", "≥", "≠", "≈", "≡", Defines, "∼", "→", "∈")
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

// An Error says where the reader stopped, and why.
type Error struct {
	Span    exprtree.Span
	Message string
	Macro   string // the unknown macro, if that is the cause
	Cause   error  // the limit, if that is the cause
}

func (e *Error) Error() string { return e.Message }

func (e *Error) Unwrap() error { return e.Cause }

// Locate returns the error with its line and column in src, and a caret under the place.
func (e *Error) Locate(src string) error {
	const margin = 50
	at := min(e.Span.Start, len(src))
	start := strings.LastIndexByte(src[:at], '\n') + 1
	rest, _, _ := strings.Cut(src[at:], "\n")
	before, after := []rune(src[start:at]), []rune(rest)
	place := fmt.Sprintf("column %d", len(before)+1)
	if strings.Contains(strings.TrimSpace(src), "\n") {
		place = fmt.Sprintf("line %d, %s", strings.Count(src[:at], "\n")+1, place)
	}
	if len(before) > margin {
		before = append([]rune{'…'}, before[len(before)-margin:]...)
	}
	if len(after) > margin {
		after = append(after[:margin], '…')
	}
	line := strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) || r == utf8.RuneError {
			return ' '
		}
		return r
	}, string(before)+string(after))
	return fmt.Errorf("%s: %w\n    %s\n    %s^", place, e, line, strings.Repeat(" ", len(before)))
}
