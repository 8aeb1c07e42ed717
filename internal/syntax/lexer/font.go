package lexer

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.org/verify/exprtree"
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
	_, known := vocabulary.Builtin(text)
	// A word with no space around it, before a bracket or a script, names a function.
	named := oneWord && len(raw) > 0 && (raw[0].Is("(", "[", "_", "^") || raw[0].Calls("left")) &&
		!arg[0].Spaced && !all[len(all)-len(raw)-1].Spaced
	switch {
	case style == "text" && slices.ContainsFunc(arg, func(t token.Token) bool { return t.Is("$") }):
		c.mixed(t, arg, depth)
	case style == "text" && !named && (!oneWord || !known && !slices.Contains(vocabulary.Statistics, text) && text != "d" && text != "e"):
		if len(arg) == 1 && arg[0].Is(".", ",") {
			c.emit(t, token.Punct, text)
		} else if len(arg) > 0 {
			c.emit(t, token.Prose, text)
		}
	case style == "italic" && oneWord && (!known || vocabulary.GreekLetter(text) != 0):
		c.emit(t, token.Name, text)
	case (style == "upright" || style == "text" || style == "italic") && oneWord:
		c.upright(t, text)
	case style == "upright" || style == "italic":
		c.clean(arg, depth)
	case (style == "cal" || style == "scr") && text == "L":
		c.emit(t, token.Command, "laplace")
	case style != "hat" && style != "bar" && style != "tilde" && slices.Contains(vocabulary.Statistics, text):
		c.emit(t, token.Word, text)
	case len(arg) == 1 && (oneWord || vocabulary.GreekLetter(text) != 0):
		c.emit(t, token.Name, style+text)
	case style == "bf" && len(arg) > 0 && arg[0].Kind == token.Number && len(arg) > 1:
		c.clean(arg, depth)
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
		}
		text = text[min(n+1, len(text)):]
	}
}

func (c *cleaner) upright(t token.Token, text string) {
	switch {
	case text == "i":
		c.emit(t, token.Name, "%i")
	case len(text) > 1 || slices.Contains(vocabulary.Statistics, text):
		c.emit(t, token.Word, text)
	default:
		c.emit(t, token.Name, text)
	}
}

// SpellOut finds, in raw tokens, the names of functions that lack their backslash: sin(x), Var[X].
// TeX sets them as products of letters, which no author means.
func SpellOut(raw []token.Token) []token.Token {
	out := make([]token.Token, 0, len(raw))
	for i := 0; i < len(raw); {
		end := i
		for end < len(raw) && raw[end].Kind == token.Name && (end == i || raw[end].Span.Start == raw[end-1].Span.End) {
			end++
		}
		inFont := i > 1 && raw[i-1].Is("{") && fonts(raw[i-2].Text) != "" || i > 0 && raw[i-1].Calls("rm")
		start := end
		if end-i > 1 && !inFont && end < len(raw) && !raw[end].Closes() {
			start = i + functionSuffix(token.Compact(raw[i:end]), end-i)
		}
		out = append(out, raw[i:start]...)
		if start < end {
			span := exprtree.Span{Start: raw[start].Span.Start, End: raw[end-1].Span.End}
			out = append(out, token.Token{Kind: token.Word, Text: token.Compact(raw[start:end]), Span: span, Spaced: raw[start].Spaced})
		}
		if i == end {
			out = append(out, raw[i])
			end++
		}
		i = end
	}
	return out
}

// functionSuffix returns where the name of a function starts that ends a run of n letters, or n.
func functionSuffix(letters string, n int) int {
	for _, name := range []string{"arctan", "sinh", "cosh", "tanh", "sin", "sen", "cos", "tan", "exp", "log", "ln", "max", "min", "Var", "var", "Cov", "cov", "Pr"} {
		if strings.HasSuffix(letters, name) && len(letters) == n && n <= len(name)+2 {
			return n - len(name)
		}
	}
	return n
}

// IsFont reports whether t sets a font or an accent.
func IsFont(t token.Token) bool { return t.Kind == token.Command && fonts(t.Text) != "" }
