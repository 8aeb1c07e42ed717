package lexer

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// roundings gives the function of each bracket for a floor or a ceiling.
var roundings = vocabulary.Table("floor: lfloor rfloor", "ceiling: lceil rceil")

// rounding spells ⌊x⌋ as {floor(x)} and ⌈x⌉ as {ceiling[x]}, so that ⌊x⌉ stays unbalanced. It returns the tokens for one bracket.
func rounding(bracket token.Token, afterGap bool, word token.Kind) []token.Token {
	mark := func(text string) token.Token { return token.Token{Kind: token.Punct, Text: text, Span: bracket.Span} }
	pair := "()"
	if roundings(bracket.Text) == "ceiling" {
		pair = "[]"
	}
	if bracket.Text[0] == 'r' {
		return []token.Token{mark(pair[1:]), mark("}")}
	}
	group := mark("{")
	group.Spaced, group.Gap = bracket.Spaced, afterGap
	return []token.Token{group, {Kind: word, Text: roundings(bracket.Text), Span: bracket.Span}, mark(pair[:1])}
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

// substack cleans the rows under a sum, with a semicolon between each two.
func (c *cleaner) substack(raw []token.Token, depth int) []token.Token {
	start := len(c.out)
	raw = c.layout("+", raw, depth)
	for i := start; i < len(c.out); i++ {
		if c.out[i].Is(token.NewRow) {
			c.out[i].Text = ";"
		}
	}
	return raw
}

// takesRange reports whether what stands under a token is its range.
func takesRange(t token.Token) bool {
	isExtremum := slices.ContainsFunc([]string{"min", "max", "sup", "inf", "lim"}, func(end string) bool { return strings.HasSuffix(t.Text, end) })
	return t.Calls("sum") || t.Calls("prod") || t.Calls("int") || (t.Kind == token.Word || t.Kind == token.Prose) && (isExtremum || t.Text == "E" || t.Text == "P" || t.Text == "Pr")
}

// group cleans some tokens between braces.
func (c *cleaner) group(raw []token.Token, depth int) {
	c.emit(raw[0], token.Punct, "{")
	c.clean(raw, depth)
	c.emit(raw[len(raw)-1], token.Punct, "}")
}
