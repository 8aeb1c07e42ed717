// Package prose holds running text with formulas in it, and finds the formulas of a reason, a note or an assumption.
//
// Those are strings, with their formulas in the plain syntax. A stretch counts as a formula only if it reads
// as a tree that prints the same again, so typesetting cannot change what a message says.
package prose

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/typeset"
)

// Text is running text.
type Text []Piece

// A Piece is a formula, some words, or something to type.
type Piece struct {
	Formula *exprtree.Expr // nil for words
	Words   string         // for a formula, its spelling in a message, or ""
	IsCode  bool
}

// Words returns a text without formulas.
func Words(words string) Text { return Text{{Words: words}} }

// Formula returns a text that is one formula.
func Formula(e *exprtree.Expr) Text { return Text{{Formula: e}} }

// Decimal returns a number, as a formula unless it has an exponent.
func Decimal(digits string) Text {
	if e := sideOf(digits); e != nil && !strings.ContainsAny(digits, "eE") {
		return Formula(e)
	}
	return Words(digits)
}

// Join puts texts in a row, with some words between each two.
func Join(between string, texts ...Text) (all Text) {
	for _, t := range texts {
		if len(all) > 0 && len(t) > 0 && between != "" {
			all = append(all, Piece{Words: between})
		}
		all = append(all, t...)
	}
	return all
}

// List returns assumptions or notes in a row.
func List(messages []string) Text {
	var texts []Text
	for _, m := range messages {
		texts = append(texts, Read(m))
	}
	return Join("; ", texts...)
}

// Then returns t with some words and further texts after it.
func (t Text) Then(words string, more ...Text) Text {
	return slices.Concat(append([]Text{t, Words(words)}, more...)...)
}

// Sentence gives a text its full stop, and a capital unless it starts with a formula.
func (t Text) Sentence() Text {
	if t = slices.Clone(t); len(t) == 0 {
		return nil
	}
	if first := t[0].Words; t[0].Formula == nil && !t[0].IsCode && first != "" && 'a' <= first[0] && first[0] <= 'z' {
		t[0].Words = strings.ToUpper(first[:1]) + first[1:]
	}
	return t.Then(".")
}

// String returns the text as an author would type it, with each formula as LaTeX between dollar signs.
func (t Text) String() string {
	return t.spell(func(Piece) bool { return true })
}

func (t Text) spell(inLaTeX func(Piece) bool) string {
	var b strings.Builder
	isSet := func(i int) bool { return i < len(t) && t[i].Formula != nil && inLaTeX(t[i]) }
	for i := 0; i < len(t); i++ {
		switch p := t[i]; {
		case isSet(i):
			b.WriteString("$" + typeset.LaTeX(p.Formula))
			for ; isSet(i+2) && typeset.Relation(t[i+1].Words) != ""; i += 2 {
				b.WriteString(" " + typeset.Relation(t[i+1].Words) + " " + typeset.LaTeX(t[i+2].Formula))
			}
			b.WriteString("$")
		case p.IsCode && strings.HasPrefix(p.Words, directiveMark):
			b.WriteString(`"` + p.Words + `"`)
		default:
			b.WriteString(p.Words)
		}
	}
	return b.String()
}

// Legible returns a message for a terminal. A formula stays in the plain syntax, unless it has a name that only the tool
// spells so, such as tildef or E[frac(1)(X)]: then it is in LaTeX.
func Legible(message string) string {
	if !mayHaveToolSpelling(message) {
		return message
	}
	return read(message, hasToolSpelling).spell(func(p Piece) bool { return hasToolSpelling(p.Formula) })
}
