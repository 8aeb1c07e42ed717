package lexer

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// styled cleans a font or an accent. On a letter it makes a name of its own, such as barx.
func (c *cleaner) styled(t token.Token, raw []token.Token, depth int) []token.Token {
	style, all := fonts(t.Text), raw
	arg, raw := token.Argument(c.layout("*", raw, depth))
	if len(all) > len(raw) {
		t.Span.End = max(t.Span.End, all[len(all)-len(raw)-1].Span.End)
	}
	text := token.Spell(arg)
	oneWord := len(arg) > 0 && !strings.Contains(text, " ") &&
		!slices.ContainsFunc(arg, func(t token.Token) bool { return t.Kind != token.Name && t.Kind != token.Number }) && arg[0].Kind == token.Name
	_, known := vocabulary.Function(text)
	oneWord = oneWord || known || function.SpellsSpecial(text)
	// A word with no space around it, before a bracket or a script, names a function.
	named := oneWord && len(raw) > 0 && (raw[0].Is("(", "[", "_", "^") || raw[0].Calls("left")) &&
		!arg[0].Spaced && !all[len(all)-len(raw)-1].Spaced
	// With no bracket, a short word is more likely prose or a label, and one in italics a symbol.
	known = known && (named || vocabulary.IsOperator(text) || style == "text" && len(text) >= shortestWord)
	t.Operator = t.Text == "operatorname"
	switch {
	case style == "text" && slices.ContainsFunc(arg, func(t token.Token) bool { return t.Is("$") }):
		c.mixed(t, arg, depth)
	case style == "text" && !named && (!oneWord || !known && !vocabulary.IsStatistic(text) && text != "d" && text != "e"):
		if len(arg) == 1 && arg[0].Is(".", ",") {
			c.emit(t, token.Punct, text)
		} else if len(arg) > 0 {
			c.emit(t, token.Prose, text)
		}
	case style == "italic" && oneWord && (!known || vocabulary.GreekLetter(text) != 0):
		c.emit(t, token.Name, text)
	case (style == "upright" || style == "text" || style == "italic") && oneWord:
		c.upright(t, text)
	case (style == "upright" || style == "italic") && len(arg) > 1 && len(c.out) > 0 && c.out[len(c.out)-1].Is("_", "^"):
		c.group(arg, depth)
	case style == "upright" || style == "italic":
		c.clean(arg, depth)
	case (style == "cal" || style == "scr") && text == "L":
		c.emit(t, token.Command, "laplace")
	case isBoldMatrix(style, text, raw):
		c.emit(t, token.Name, style+text)
	case style != "hat" && style != "bar" && style != "tilde" && vocabulary.IsStatistic(text):
		c.emit(t, token.Word, text)
	case len(arg) == 1 && (oneWord || vocabulary.GreekLetter(text) != 0):
		c.emit(t, token.Name, style+text)
	case style == "bf" && len(arg) > 0 && arg[0].Kind == token.Number && len(arg) > 1:
		c.clean(arg, depth)
	case c.boldly(t, arg, depth), c.accented(t, style, arg, depth):
	case (style == "cal" || style == "scr" || style == "frak") && oneWord && len(text) > 1:
		c.emit(t, token.Word, text)
	default:
		c.emit(t, token.Command, t.Text)
		return all
	}
	return raw
}

// mixed cleans words that have mathematics among them: \text{if $x > 0$}.
func (c *cleaner) mixed(t token.Token, text []token.Token, depth int) {
	for maths := false; len(text) > 0; maths = !maths {
		n := slices.IndexFunc(text, func(t token.Token) bool { return t.Is("$") })
		if n < 0 {
			n = len(text)
		}
		if maths {
			c.clean(text[:n], depth)
		} else if n > 0 && slices.ContainsFunc(text[:n], func(t token.Token) bool { return t.Kind == token.Name || t.Text[0] >= utf8.RuneSelf }) {
			c.emit(t, token.Prose, token.Spell(text[:n]))
		} else if i := slices.IndexFunc(text[:n], func(t token.Token) bool { return t.Is(",", ";", ":", ".") }); i >= 0 {
			c.emit(text[i], token.Punct, text[i].Text)
		}
		text = text[min(n+1, len(text)):]
	}
}

func (c *cleaner) upright(t token.Token, text string) {
	switch {
	case text == "i":
		c.emit(t, token.Name, "%i")
	case text == "T" && c.startsSuperscript():
		c.emit(t, token.Command, "top")
	case len(text) > 1 || vocabulary.IsStatistic(text):
		c.emit(t, token.Word, text)
	default:
		c.emit(t, token.Name, text)
	}
}

// IsFont reports whether t sets a font or an accent.
func IsFont(t token.Token) bool { return t.Kind == token.Command && fonts(t.Text) != "" }
