package skeleton

import (
	"slices"
	"strconv"

	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// An unknown macro may stand for a value, or for an operator before, between or after its operands.
// Its places in the whole document tell which: only a value both starts and ends a term.
// The same tells whether d and Δ are values.

// Macros records those places, for each macro with its number of arguments.
type Macros map[string]place

type place uint8

const (
	startsTerm place = 1 << iota
	endsTerm
	takesArgument // it stands before a bracket that no product would need
)

// infix lists the standard signs that stand between operands, and whose precedence is not known.
var infix = vocabulary.Table("infix: pm mp cup cap setminus oplus ominus bmod mod pmod over choose atop bullet nmid parallel backslash uplus sqcup diamond")

// Survey adds the places of the macros in a formula.
func (m Macros) Survey(tokens []token.Token) {
	if !slices.ContainsFunc(tokens, func(t token.Token) bool { return t.Kind == token.Command && !isKnown(t.Text) || isIncrement(t.Text) }) {
		return
	}
	items, _ := nest(tokens, 0)
	m.survey(items)
}

func (m Macros) survey(items []item) {
	isBreak := func(t item) bool {
		return t.isRelation() || t.is("+", "-", "/", ",", ".", ";", "&", token.NewRow, token.Wide)
	}
	for i, t := range items {
		if i == 0 || !items[i-1].is("^") {
			m.survey(t.inner)
		}
		if t.Kind != token.Command && !isIncrement(t.Text) {
			continue
		}
		r := reader{items: items, at: i + 1}
		key := macroKey(t.Text, r.braced())
		r.scripts()
		if i == 0 || isBreak(items[i-1]) {
			m[key] |= startsTerm
		}
		if next := r.peek(); next.Kind == token.End || isBreak(next) {
			m[key] |= endsTerm
		} else if next.marks == round && !slices.ContainsFunc(next.inner, func(t item) bool { return t.is("+", "-", "/") || t.Calls("frac") }) {
			m[key] |= takesArgument
		}
	}
}

// macroKey tells \pd{u}{x}, which is a value, from \pd{}{x}, which is not.
func macroKey(name string, arguments []item) string {
	if len(arguments) > 0 && len(arguments[0].content()) == 0 {
		return name + "{}"
	}
	return name + "{" + strconv.Itoa(len(arguments))
}

// braced reads the groups that follow a macro.
func (r *reader) braced() []item {
	start := r.at
	for r.peek().marks == braces || r.peek().isBraced {
		r.at++
	}
	return r.items[start:r.at]
}

// macro reads a control sequence that is not known, with its arguments.
func (r *reader) macro(t item) *Node {
	isAlone := len(r.items) == 1
	arguments := r.braced()
	places, n := r.Macros[macroKey(t.Text, arguments)], named(`\`+t.Text)
	for _, argument := range arguments {
		n = extended(n, "{}", r.subscript(argument.content()))
	}
	if isAccent := lexer.IsFont(t.Token) || t.Text == "underline"; isAccent && len(arguments) == 1 {
		places = startsTerm | endsTerm
	}
	if infix(t.Text) != "" || places&startsTerm == 0 && !isAlone {
		return r.fail()
	}
	isValue := places&endsTerm != 0
	n = r.scripted(n, func(_ []item, bracket item) bool {
		return isValue && places&takesArgument == 0 && r.inside(bracket).Kind == Add
	})
	if isValue || places&takesArgument != 0 && r.items[r.at-1].marks == round || !r.startsFactor() {
		return n
	}
	start := r.at
	r.product()
	return &Node{Kind: Uninterpreted, Text: Hole + " " + Hole, Head: `\` + t.Text, Args: []*Node{n, r.verbatim(r.items[start:r.at])}}
}
