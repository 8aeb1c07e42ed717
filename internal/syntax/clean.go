package syntax

import (
	"slices"
	"strings"

	"example.org/verify/internal/limits"
)

// Clean turns raw TeX tokens into the parser's: it drops layout, and gives each
// operator, relation and bracket one spelling.
func Clean(raw []Token) []Token {
	c := cleaner{out: make([]Token, 0, len(raw))}
	c.clean(raw, 0)
	markDigitCommas(c.out)
	return c.out
}

type cleaner struct {
	out []Token
	gap bool
}

func (c *cleaner) emit(t Token, kind Kind, text string) {
	t.Kind, t.Text, t.Gap, c.gap = kind, text, c.gap, false
	c.out = append(c.out, t)
}

func (c *cleaner) clean(raw []Token, depth int) {
	for len(raw) > 0 {
		t := raw[0]
		raw = raw[1:]
		next := func(mark string) bool { return len(raw) > 0 && raw[0].Is(mark) }
		switch {
		case t.Kind == Command && depth < limits.Nesting:
			raw = c.command(t, raw, depth+1)
		case t.Is("~"):
			c.gap = true
		case t.Is("*"):
			c.emit(t, Punct, Star)
		case t.Is(":") && next("="), t.Is("=") && next(":"):
			if t.Is(":") {
				t = raw[0]
			}
			c.emit(t, Punct, Defines)
			raw = raw[1:]
		case t.Is("<", ">") && next("="):
			c.emit(t, Punct, digraphs[t.Text+"="])
			raw = raw[1:]
		case t.Is("=") && next(">"):
			c.emit(t, Punct, Implies)
			raw = raw[1:]
		case t.Is(".") && next("."):
			for next(".") {
				raw = raw[1:]
			}
			c.emit(t, Punct, Ellipsis)
		default:
			c.emit(t, t.Kind, t.Text)
		}
	}
}

// command cleans a control sequence with its arguments, and returns what follows.
func (c *cleaner) command(t Token, raw []Token, depth int) []Token {
	if mark, ok := marks[t.Text]; ok {
		c.emit(t, Punct, mark)
		if mark == NewRow {
			return skipLength(raw)
		}
		return raw
	}
	if use, ok := layout[t.Text]; ok {
		return c.layout(use, raw, depth)
	}
	switch name := t.Text; {
	case greekLetter(name) != 0:
		c.emit(t, Name, name)
	case name == "left" || name == "right":
		return c.delimiter(t, raw)
	case name == "begin" || name == "end":
		return c.environment(t, raw)
	case name == "not" && len(raw) > 0 && raw[0].Is("="):
		c.emit(t, Punct, "≠")
		return raw[1:]
	case name == "textcolor":
		colour, rest := Argument(c.layout("[", raw, depth))
		if Spell(colour) == "white" { // it is a spacer
			return c.layout("-", rest, depth)
		}
		return c.layout("+", rest, depth)
	case name == "overset" || name == "stackrel" || name == "underset":
		return c.stacked(raw, depth)
	case fonts[name] != "":
		return c.styled(t, raw, depth)
	case synonyms[name] != "":
		c.emit(t, Command, synonyms[name])
	case slices.Contains(operatorNames, name):
		c.emit(t, Word, name)
	default:
		c.emit(t, Command, name)
	}
	return raw
}

// layout applies one rule of the layout table.
func (c *cleaner) layout(use string, raw []Token, depth int) []Token {
	for _, step := range use {
		var arg []Token
		switch step {
		case ' ':
			c.gap = true
		case '*':
			if len(raw) > 0 && raw[0].Is("*") {
				raw = raw[1:]
			}
		case '[':
			if len(raw) > 0 && raw[0].Is("[") {
				raw = raw[Matching(raw, 0)+1:]
			}
		case '-':
			_, raw = Argument(raw)
		case '+':
			arg, raw = Argument(raw)
			c.clean(arg, depth)
		case 'g':
			if arg, rest := Argument(raw); len(arg) > 0 {
				c.emit(raw[0], Punct, "{")
				c.clean(arg, depth)
				c.emit(raw[len(raw)-len(rest)-1], Punct, "}")
				raw = rest
			}
		case '_':
			for len(raw) > 0 && raw[0].Is("_", "^") {
				_, raw = Argument(raw[1:])
			}
		}
	}
	return raw
}

// skipLength drops the "*" and "[10pt]" that may follow the end of a row.
func skipLength(raw []Token) []Token {
	if len(raw) > 0 && raw[0].Is("*") && !raw[0].Spaced {
		raw = raw[1:]
	}
	if len(raw) > 0 && raw[0].Is("[") {
		end := Matching(raw[:min(len(raw), 16)], 0)
		if end > 2 && (raw[end-1].Kind == Command || slices.Contains(units, raw[end-2].Text+raw[end-1].Text)) {
			return raw[end+1:]
		}
	}
	return raw
}

// delimiter cleans \left or \right. Only a bar and a blank need to keep their side.
func (c *cleaner) delimiter(t Token, raw []Token) []Token {
	switch {
	case len(raw) == 0:
		return raw
	case raw[0].Is("."):
		c.emit(t, Punct, `\`+t.Text+".")
	case raw[0].Is("|") || raw[0].Calls("vert") || raw[0].Calls("lvert") || raw[0].Calls("rvert"):
		c.emit(t, Punct, `\`+t.Text+"|")
	default:
		return raw
	}
	c.out[len(c.out)-1].Span.End = raw[0].Span.End
	return raw[1:]
}

// environment makes one token of \begin{name}. Those that only align rows are dropped.
func (c *cleaner) environment(t Token, raw []Token) []Token {
	arg, raw := Argument(raw)
	name := strings.TrimSuffix(Spell(arg), "*")
	if t.Text == "begin" && (name == "array" || name == "alignedat" || name == "aligned") {
		raw = c.layout("[", raw, 0)
		if name != "aligned" {
			_, raw = Argument(raw)
		}
	}
	if !slices.Contains([]string{"split", "aligned", "alignedat", "gathered", "multlined"}, name) {
		c.emit(t, Command, t.Text+"{"+strings.Replace(name, "dcases", "cases", 1)+"}")
	}
	return raw
}

// stacked cleans \overset{label}{x}. The label is dropped, unless it changes what "=" means.
func (c *cleaner) stacked(raw []Token, depth int) []Token {
	label, raw := Argument(raw)
	arg, raw := Argument(raw)
	if len(arg) != 1 || !arg[0].Is("=") {
		c.clean(arg, depth)
		return raw
	}
	text := strings.ToLower(Spell(slices.DeleteFunc(slices.Clone(label), func(t Token) bool {
		return t.Is("{", "}") || t.Kind == Command && (fonts[t.Text] != "" || t.Text == "rm")
	})))
	switch {
	case strings.Contains(text, "def") || text == "delta" || text == "triangle" || text == "!" || text == "set":
		c.emit(arg[0], Punct, Defines)
	case text == "d" || text == "?" || text == "a.s.":
		c.emit(arg[0], Punct, "∼")
	default:
		c.emit(arg[0], Punct, "=")
	}
	return raw
}

// styled cleans a font or an accent. On a letter it makes a name of its own, such as barx.
func (c *cleaner) styled(t Token, raw []Token, depth int) []Token {
	style, all := fonts[t.Text], raw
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

// markDigitCommas finds the commas that are part of a number: 0,5 and 1{,}000,
// but not those of the list 1,2,3 or the pair (1,2).
func markDigitCommas(tokens []Token) {
	depth := 0
	digitsAt := func(i, step int) (n int) {
		for ; i >= 0 && i < len(tokens) && tokens[i].Kind == Number; i += step {
			n++
		}
		return n
	}
	for i := 0; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.Is("(", "[", openSet):
			depth++
		case t.Is(")", "]", closeSet):
			depth--
		case t.Is(",") && depth == 0 && digitsAt(i-1, -1) > 0:
			var commas []int
			thousands := true
			for ; i+1 < len(tokens) && tokens[i].Is(",") && !tokens[i+1].Spaced && digitsAt(i+1, 1) > 0; i += 1 + digitsAt(i+1, 1) {
				commas, thousands = append(commas, i), thousands && digitsAt(i+1, 1) == 3
			}
			listed := i+1 < len(tokens) && tokens[i].Is(",") && tokens[i+1].Is(Ellipsis)
			for _, at := range commas {
				if !listed && (thousands || len(commas) == 1) {
					tokens[at].Text = digitComma
				}
			}
			i -= min(len(commas), 1)
		}
	}
}
