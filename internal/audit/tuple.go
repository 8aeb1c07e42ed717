package audit

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document/chain"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
)

// A list in round brackets may be a point, an interval or a permutation. It is a vector where its chain reckons with it as one.

// reckonsWithTuples reports whether a chain adds such lists, or starts with the dot product of two and does not give a third.
func reckonsWithTuples(c *chain.Chain) bool {
	hasComma := func(m chain.Member) bool {
		return slices.ContainsFunc(m.Tokens, func(t token.Token) bool { return t.Is(",", token.DigitComma) })
	}
	return slices.ContainsFunc(c.Members, func(m chain.Member) bool { return joinsTuples(m.Tokens, "+", "-") }) ||
		joinsTuples(c.Members[0].Tokens, "·") && !hasComma(c.Members[len(c.Members)-1])
}

// joinsTuples reports whether some tokens start with two lists, or their multiples, and one of some signs between them.
func joinsTuples(tokens []token.Token, signs ...string) bool {
	endOfTuple := func(open int) int {
		isApplied := open > 0 && !tokens[open-1].Is("+", "-", "·", "}") && tokens[open-1].Kind != token.Number
		if open >= len(tokens) || !tokens[open].Is("(") || isApplied {
			return -1
		}
		end := token.Matching(tokens, open)
		for t := range token.Outermost(tokens[open+1 : max(end, open+1)]) {
			if t.Is(",", token.DigitComma) && tokens[end].Is(")") {
				return end
			}
		}
		return -1
	}
	afterNumber := func(at int) int {
		for at < len(tokens) && tokens[at].Kind == token.Number {
			at++
		}
		return at
	}
	end := endOfTuple(afterNumber(0))
	return end > 0 && end+2 < len(tokens) && tokens[end+1].Is(signs...) && endOfTuple(afterNumber(end+2)) > 0
}

// alignGradient writes ∇f as a row if the member after it is one.
func alignGradient(members []*member) {
	gradient, next := members[0], members[1].Expr
	if next != nil && isExplicitMatrix(next) && len(next.Args()) == 1 && parser.IsGradientByEntries(gradient.Expr, gradient.Tokens) {
		var entries []*exprtree.Expr
		for _, row := range gradient.Expr.Args() {
			entries = append(entries, row.Arg(0))
		}
		gradient.Expr = function.ExplicitMatrix(entries).At(gradient.Expr.Span())
	}
}
