package syntax

import (
	"slices"
	"strings"
)

// styled cleans a font or an accent. On a letter it makes a name of its own, such as barx.
func (c *cleaner) styled(t Token, raw []Token, depth int) []Token {
	style, all := fonts(t.Text), raw
	arg, raw := Argument(c.layout("*", raw, depth))
	if len(all) > len(raw) {
		t.Span.End = max(t.Span.End, all[len(all)-len(raw)-1].Span.End)
	}
	text := Spell(arg)
	oneWord := len(arg) > 0 && !strings.Contains(text, " ") &&
		!slices.ContainsFunc(arg, func(t Token) bool { return t.Kind != Name && t.Kind != Number }) && arg[0].Kind == Name
	_, known := builtin(text)
	switch {
	case style == "text" && (!oneWord || !known && !slices.Contains(statistics, text) && text != "d" && text != "e"):
		if len(arg) == 1 && arg[0].Is(".", ",") {
			c.emit(t, Punct, text)
		} else if len(arg) > 0 {
			c.emit(t, Prose, text)
		}
	case style == "italic" && oneWord:
		c.emit(t, Name, text)
	case (style == "upright" || style == "text") && oneWord:
		c.upright(t, text)
	case style == "upright" || style == "italic":
		c.clean(arg, depth)
	case (style == "cal" || style == "scr") && text == "L":
		c.emit(t, Command, "laplace")
	case style != "hat" && style != "bar" && style != "tilde" && slices.Contains(statistics, text):
		c.emit(t, Word, text)
	case len(arg) == 1 && (oneWord || greekLetter(text) != 0):
		c.emit(t, Name, style+text)
	case style == "bf" && len(arg) > 0 && arg[0].Kind == Number && len(arg) > 1:
		c.clean(arg, depth)
	default:
		c.emit(t, Command, t.Text)
		return all
	}
	return raw
}

func (c *cleaner) upright(t Token, text string) {
	switch {
	case text == "i":
		c.emit(t, Name, "%i")
	case len(text) > 1 || slices.Contains(statistics, text):
		c.emit(t, Word, text)
	default:
		c.emit(t, Name, text)
	}
}
