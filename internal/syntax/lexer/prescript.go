package lexer

import (
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
)

// hypergeometric makes one word, such as hyp2f1, of {}_2F_1 before a bracket. t is its first token, and rest what follows it.
// Without the empty group the subscript must have nothing to attach to.
func (c *cleaner) hypergeometric(t token.Token, rest *[]token.Token) bool {
	raw := *rest
	switch {
	case t.Is("{") && token.HasPrefix(raw, "}", "_") && !c.awaitsArgument():
		raw = raw[2:]
	case !t.Is("_") || c.spaces == 0 && len(c.out) > 0:
		return false
	}
	if len(raw) < 5 {
		return false
	}
	upper, raw := token.Argument(raw)
	if len(raw) < 4 || raw[0].Text != "F" || !raw[1].Is("_") {
		return false
	}
	lower, raw := token.Argument(raw[2:])
	word := "hyp" + token.Compact(upper) + "f" + token.Compact(lower)
	if len(raw) == 0 || !raw[0].Is("(") && !raw[0].Calls("left") || !function.SpellsSpecial(word) {
		return false
	}
	t.Span.End, *rest = raw[0].Span.Start, raw
	c.emit(t, token.Word, word)
	return true
}
