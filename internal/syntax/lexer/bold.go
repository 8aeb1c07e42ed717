package lexer

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// boldly cleans the argument of a font or an accent that meets a bold face or an arrow, and reports whether it did.
// \hat{\mathbf{x}} and \mathbf{\hat{x}} are one name, and each letter of \mathbf{A^T x} but the T is bold.
func (c *cleaner) boldly(t token.Token, arg []token.Token, depth int) bool {
	style := fonts(t.Text)
	isAccent := slices.Contains([]string{"hat", "bar", "tilde", "dot", "ddot"}, style)
	isBold := func(t token.Token) bool { return IsFont(t) && (fonts(t.Text) == "bf" || fonts(t.Text) == "vec") }
	if len(arg) < 2 || len(arg) > longestOption || style != "bf" && !(isAccent && slices.ContainsFunc(arg, isBold)) {
		return false
	}
	var inner cleaner
	inner.clean(slices.Clone(arg), depth)
	switch tokens := inner.out; {
	case isAccent && (len(tokens) != 1 || tokens[0].Kind != token.Name):
		return false
	case isAccent:
		c.emit(t, token.Name, style+tokens[0].Text)
		return true
	case len(tokens) == 0 || tokens[0].Kind != token.Name || LetterRun(tokens) > 3: // a number, or a word
		return false
	}
	for rest := inner.out; len(rest) > 0; {
		first := rest[0]
		if rest = rest[1:]; first.Kind == token.Name {
			first.Text = bolded(first.Text)
		}
		c.emit(first, first.Kind, first.Text)
		if first.Is("^", "_") {
			_, after := token.Argument(rest)
			c.out, rest = append(c.out, rest[:len(rest)-len(after)]...), after
		}
	}
	return true
}

// bolded returns a name with its letter in bold, under any accents.
func bolded(name string) string {
	letter, styles := vocabulary.Undecorated(name)
	if slices.Contains(styles, "bf") {
		return name
	}
	return strings.Join(styles, "") + "bf" + letter
}

// isBoldMatrix reports whether a bold P or V is a matrix. As a probability or a variance it has a bracket after it.
func isBoldMatrix(style, text string, after []token.Token) bool {
	if len(after) > 1 && after[0].Is("_") {
		_, after = token.Argument(after[1:])
	}
	applied := len(after) > 0 && (after[0].Is("(", "[") || after[0].Calls("{") || after[0].Calls("left") || layout(after[0].Text) == ".")
	return style == "bf" && (text == "P" || text == "V") && !applied
}

// startsSuperscript reports whether the next token is the first of a superscript, but for a minus sign. An upright T there is a transpose.
func (c *cleaner) startsSuperscript() bool {
	n := len(c.out)
	for n > max(len(c.out)-3, 0) && c.out[n-1].Is("{", "-") {
		n--
	}
	return n > 0 && c.out[n-1].Is("^")
}
