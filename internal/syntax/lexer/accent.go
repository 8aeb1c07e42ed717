package lexer

import (
	"slices"

	"example.org/verify/internal/syntax/token"
)

// accented cleans an accent over a name that has a font, another accent, or a subscript: \bar{\hat y}, \hat{\mu_k}.
// The accent goes on the letter. It reports false, and emits nothing, for any other argument.
func (c *cleaner) accented(t token.Token, style string, arg []token.Token, depth int) bool {
	const longest = 24 // tokens, which keeps cleaning linear
	if len(arg) > longest || !slices.Contains([]string{"bar", "hat", "tilde", "vec", "dot", "ddot", "check", "breve"}, style) {
		return false
	}
	var inner cleaner
	inner.clean(slices.Clone(arg), depth)
	name := inner.out
	for len(name) > 2 && name[0].Is("{") && token.Matching(name, 0) == len(name)-1 {
		name = name[1 : len(name)-1]
	}
	if len(name) == 0 || name[0].Kind != token.Name {
		return false
	}
	rest := name[1:]
	if token.HasPrefix(rest, "_") {
		_, rest = token.Argument(rest[1:])
	}
	if slices.ContainsFunc(rest, func(t token.Token) bool { return !t.Is("'") }) {
		return false
	}
	c.emit(t, token.Name, style+name[0].Text)
	for _, script := range name[1:] {
		script.Span = t.Span
		c.out = append(c.out, script)
	}
	return true
}
