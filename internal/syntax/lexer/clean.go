package lexer

import (
	"cmp"
	"slices"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// Clean turns raw TeX tokens into the parser's: it drops layout, and gives each
// operator, relation and bracket one spelling. It may reorder raw.
func Clean(raw []token.Token) []token.Token {
	c := cleaner{out: make([]token.Token, 0, len(raw))}
	c.clean(raw, 0)
	markDigitCommas(c.out)
	return bracedArrays(c.out)
}

type cleaner struct {
	out    []token.Token
	spaces int // the visible ones since the last token
}

func (c *cleaner) emit(t token.Token, kind token.Kind, text string) {
	if c.spaces >= wideSpaces && text != "d" {
		c.out = append(c.out, token.Token{Kind: token.Punct, Text: token.Wide, Span: t.Span})
	}
	t.Kind, t.Text, t.Gap, c.spaces = kind, text, c.spaces > 0, 0
	c.out = append(c.out, t)
}

// endsWith reports whether the last two tokens are the given marks.
func (c *cleaner) endsWith(first, second string) bool {
	n := len(c.out)
	return n >= 2 && c.out[n-2].Is(first) && c.out[n-1].Is(second)
}

// awaitsArgument reports whether a group at this place belongs to what stands before it.
func (c *cleaner) awaitsArgument() bool {
	n := len(c.out)
	return n > 0 && (c.out[n-1].Is("^", "_") || c.out[n-1].Kind == token.Command)
}

// endsInOperand reports whether a sign at this place would stand between two terms.
func (c *cleaner) endsInOperand() bool {
	n := len(c.out)
	return n > 0 && (c.out[n-1].IsAtom() || c.out[n-1].Closes())
}

// dropEmptyGroup takes back a "{" that was the last token, unless it opens an argument. It reports whether it did.
func (c *cleaner) dropEmptyGroup() bool {
	n := len(c.out)
	if n == 0 || !c.out[n-1].Is("{") {
		return false
	}
	if c.out = c.out[:n-1]; c.awaitsArgument() {
		c.out = c.out[:n]
	}
	return len(c.out) < n
}

// inDecimal reports whether the last tokens are a decimal point and any digits.
func (c *cleaner) inDecimal() bool {
	n := len(c.out)
	for n > 0 && c.out[n-1].Kind == token.Number {
		n--
	}
	return n > 0 && c.out[n-1].Is(".")
}

func startsWithDigit(raw []token.Token) bool {
	return len(raw) > 0 && raw[0].Kind == token.Number || len(raw) > 1 && raw[0].Is("{") && raw[1].Kind == token.Number
}

func (c *cleaner) clean(raw []token.Token, depth int) {
	for len(raw) > 0 {
		t := raw[0]
		raw = raw[1:]
		next := func(mark string) bool { return len(raw) > 0 && raw[0].Is(mark) }
		switch {
		case t.Kind == token.Command && depth < limits.Nesting:
			raw = c.command(t, raw, depth+1)
		case c.hypergeometric(t, &raw):
		case t.Is("{") && len(raw) > 1 && raw[1].Is("}") && raw[0].Is("+", "-", "=") && !c.awaitsArgument():
			c.emit(raw[0], token.Punct, raw[0].Text)
			raw = raw[2:]
		case t.Is("}") && len(c.out) > 1 && c.out[len(c.out)-1].Calls("laplace") && c.out[len(c.out)-2].Is("{"):
			c.out = slices.Delete(c.out, len(c.out)-2, len(c.out)-1)
		case t.Is("{") && len(raw) > 1 && raw[0].Calls("rm") && !c.awaitsArgument() && depth < limits.Nesting:
			font := raw[0]
			font.Text, raw[0] = "mathrm", t // {\rm Var} is \mathrm{Var}
			raw = c.command(font, raw, depth+1)
		case t.Is("}") && c.dropEmptyGroup():
		case t.Is("^") && len(raw) > 0 && raw[0].Calls("top") && c.startsSuperscript(): // a macro for the transpose brings its own ^
		case t.Is("~"):
			c.spaces++
		case t.Is("*"):
			c.emit(t, token.Punct, token.Star)
		case t.Is(":") && next("="), t.Is("=") && next(":"):
			if t.Is(":") {
				t = raw[0]
			}
			c.emit(t, token.Punct, token.Defines)
			raw = raw[1:]
		case t.Is("<", ">") && next("="):
			c.emit(t, token.Punct, digraphs[t.Text+"="])
			raw = raw[1:]
		case t.Is("=") && next(">"):
			c.emit(t, token.Punct, token.Implies)
			raw = raw[1:]
		case t.Is(".") && next("."):
			for next(".") {
				raw = raw[1:]
			}
			c.emit(t, token.Punct, token.Ellipsis)
		default:
			c.emit(t, t.Kind, t.Text)
		}
	}
}

// command cleans a control sequence with its arguments, and returns what follows.
func (c *cleaner) command(t token.Token, raw []token.Token, depth int) []token.Token {
	if mark := marks(t.Text); mark != "" {
		t.Command = t.Text
		t.Cross, t.Side, t.Loose = t.Text == "times", arrowSide(t.Text), loose(t.Text) != ""
		c.emit(t, token.Punct, mark)
		if mark == token.NewRow {
			return skipLength(raw)
		}
		return raw
	}
	if strings.HasSuffix(t.Text, "cancel") && token.HasPrefix(raw, "{", "=", "}") {
		c.emit(raw[1], token.Punct, "≠")
		return raw[3:]
	}
	if strings.HasPrefix(strings.ToLower(t.Text), "big") && layout(t.Text) == "." && token.HasPrefix(raw, "{", "", "}") { // \big{(}
		raw[2] = raw[1]
		return raw[2:]
	}
	if use := layout(t.Text); use != "" {
		return c.layout(use, raw, depth)
	}
	t.Text = cmp.Or(synonyms(t.Text), t.Text)
	switch name := t.Text; {
	case strings.TrimSpace(name) == "":
		c.spaces++
	case letters(name) != "":
		c.emit(t, token.Name, letters(name))
	case name == "xrightarrow" || name == "xRightarrow" || name == "xLongrightarrow":
		c.emit(t, token.Punct, token.Implies)
		return c.layout("[-", raw, depth)
	case name == "hspace" || name == "mspace":
		return c.space(raw, depth)
	case name == "substack":
		return c.substack(raw, depth)
	case roundings(name) != "":
		c.out = append(c.out, rounding(t, c.spaces > 0, token.Word)...)
		c.spaces = 0
	case name == "xlongequal":
		c.emit(t, token.Punct, "=")
		return c.layout("[-", raw, depth)
	case (name == "overline" || name == "underline") && c.endsWith("^", "{"):
		c.emit(t, token.Command, name) // a rising or falling power
	case (name == "overline" || name == "bar" || name == "dot") && c.inDecimal() && startsWithDigit(raw):
		c.emit(t, token.Command, "repeating")
	case (name == "underline" || name == "uline" || fonts(name) == "bf") && c.inDecimal() && startsWithDigit(raw) && !t.Spaced:
		return c.markedDigits(t, raw, depth)
	case vocabulary.GreekLetter(name) != 0:
		c.emit(t, token.Name, name)
	case name == "left" || name == "right":
		return c.delimiter(t, raw)
	case name == "begin" || name == "end":
		return c.environment(t, raw)
	case name == "not" && len(raw) > 0 && raw[0].Is("="):
		c.emit(t, token.Punct, "≠")
		return raw[1:]
	case name == "not" && len(raw) > 0 && raw[0].Calls("in"):
		c.emit(t, token.Punct, "∉")
		return raw[1:]
	case name == "textcolor":
		colour, rest := token.Argument(c.layout("[", raw, depth))
		if token.Spell(colour) == "white" { // it is a spacer
			return c.layout("-", rest, depth)
		}
		return c.layout("+", rest, depth)
	case name == "overset" || name == "stackrel" || name == "underset":
		return c.stacked(raw, name == "underset", depth)
	case fonts(name) != "":
		return c.styled(t, raw, depth)
	case vocabulary.IsOperator(name):
		c.emit(t, token.Word, name)
	default:
		c.emit(t, token.Command, name)
	}
	return raw
}

// markedDigits cleans decimal digits that are underlined or bold. If they end the number, a line
// under them may mean that they repeat, and so the number is left unreadable.
func (c *cleaner) markedDigits(t token.Token, raw []token.Token, depth int) []token.Token {
	digits, rest := token.Argument(raw)
	if c.clean(digits, depth); fonts(t.Text) == "" && (len(rest) == 0 || rest[0].Kind != token.Number) {
		c.emit(t, token.Command, "underline")
	}
	return rest
}

// longestOption bounds the tokens of an option in square brackets, which keeps cleaning linear.
const longestOption = 64

// layout applies one rule of the layout table.
func (c *cleaner) layout(use string, raw []token.Token, depth int) []token.Token {
	for _, step := range use {
		var arg []token.Token
		switch step {
		case ' ':
			c.spaces++
		case '*':
			if len(raw) > 0 && raw[0].Is("*") {
				raw = raw[1:]
			}
		case '[':
			if len(raw) > 0 && raw[0].Is("[") {
				raw = raw[token.Matching(raw[:min(len(raw), longestOption)], 0)+1:]
			}
		case '-':
			_, raw = token.Argument(raw)
		case '+':
			arg, raw = token.Argument(raw)
			c.clean(arg, depth)
		case 'g':
			if arg, rest := token.Argument(raw); len(arg) > 0 && arg[0].Is("+", "-") && c.endsInOperand() { // it holds further terms, and is no factor
				c.clean(arg, depth)
				raw = rest
			} else if len(arg) > 0 {
				c.emit(raw[0], token.Punct, "{")
				c.clean(arg, depth)
				c.emit(raw[len(raw)-len(rest)-1], token.Punct, "}")
				raw = rest
			}
		case '_':
			for len(raw) > 0 && raw[0].Is("_", "^") {
				_, raw = token.Argument(raw[1:])
			}
		}
	}
	return raw
}

// skipLength drops the "*" and "[10pt]" that may follow the end of a row.
func skipLength(raw []token.Token) []token.Token {
	if len(raw) > 0 && raw[0].Is("*") && !raw[0].Spaced {
		raw = raw[1:]
	}
	if len(raw) > 0 && raw[0].Is("[") {
		end := token.Matching(raw[:min(len(raw), 16)], 0)
		if end > 1 && isLength(raw[1:end]) {
			return raw[end+1:]
		}
	}
	return raw
}

// isLength reports whether tokens are a signed number with a unit, or with a command that may be a length.
func isLength(raw []token.Token) bool {
	for len(raw) > 1 && raw[0].Is("-", "+") {
		raw = raw[1:]
	}
	n := 0
	for n < len(raw) && (raw[n].Kind == token.Number || raw[n].Is(".", ",")) {
		n++
	}
	if rest := raw[n:]; len(rest) == 1 && rest[0].Kind == token.Command {
		return slices.ContainsFunc(lengthEndings, func(ending string) bool { return strings.HasSuffix(rest[0].Text, ending) })
	}
	return n > 0 && slices.Contains(units, token.Compact(raw[n:]))
}

// delimiter cleans \left or \right. Only a bar and a blank need to keep their side.
func (c *cleaner) delimiter(t token.Token, raw []token.Token) []token.Token {
	switch {
	case len(raw) == 0:
		return raw
	case raw[0].Is("."):
		c.emit(t, token.Punct, `\`+t.Text+".")
	case raw[0].Is("|") || raw[0].Calls("vert") || raw[0].Calls("lvert") || raw[0].Calls("rvert"):
		c.emit(t, token.Punct, `\`+t.Text+"|")
	default:
		return raw
	}
	c.out[len(c.out)-1].Span.End = raw[0].Span.End
	return raw[1:]
}

// environment makes one token of \begin{name}. Those that only align rows are dropped.
func (c *cleaner) environment(t token.Token, raw []token.Token) []token.Token {
	arg, raw := token.Argument(raw)
	name := strings.TrimSuffix(token.Spell(arg), "*")
	if t.Text == "begin" && slices.Contains([]string{"array", "alignedat", "alignat", "aligned", "gathered", "multlined"}, name) {
		if token.HasPrefix(raw, "[", "", "]") && slices.Contains([]string{"t", "b", "c"}, raw[1].Text) { // any other bracket starts the formula
			raw = raw[3:]
		}
		if name == "multlined" {
			raw = skipLength(raw)
		} else if name != "aligned" && name != "gathered" {
			_, raw = token.Argument(raw)
		}
	}
	if !slices.Contains([]string{
		"split", "aligned", "alignedat", "gathered", "multlined",
		"equation", "align", "alignat", "flalign", "gather", "eqnarray", // Markdown has these between dollars
	}, name) {
		c.emit(t, token.Command, t.Text+"{"+strings.Replace(name, "dcases", "cases", 1)+"}")
	}
	return raw
}

// stacked cleans \overset{label}{x}. The label is dropped, unless it changes what "=" means, or is the range under an operator such as max.
func (c *cleaner) stacked(raw []token.Token, isUnder bool, depth int) []token.Token {
	label, raw := token.Argument(raw)
	arg, raw := token.Argument(raw)
	if len(arg) != 1 || !arg[0].Is("=") {
		before := len(c.out)
		if c.clean(arg, depth); isUnder && len(label) > 0 && len(c.out) > before && takesRange(c.out[len(c.out)-1]) {
			c.emit(label[0], token.Punct, "_")
			c.group(label, depth)
		}
		return raw
	}
	text := strings.ToLower(token.Spell(slices.DeleteFunc(slices.Clone(label), func(t token.Token) bool {
		return t.Is("{", "}") || t.Kind == token.Command && (fonts(t.Text) != "" || t.Text == "rm")
	})))
	switch {
	case strings.Contains(text, "def") || text == "delta" || text == "triangle" || text == "!" || text == "set":
		c.emit(arg[0], token.Punct, token.Defines)
	case text == "d" || text == "?" || text == "a.s.":
		c.emit(arg[0], token.Punct, "∼")
	default:
		c.emit(arg[0], token.Punct, "=")
	}
	return raw
}

// bracedArrays turns an array that has a brace on its left alone into cases.
func bracedArrays(tokens []token.Token) []token.Token {
	out := tokens[:0]
	var braced []bool // for each open array
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		switch n := len(braced); {
		case t.Calls("begin{array}") || t.Calls("begin{matrix}"):
			braced = append(braced, len(out) > 0 && out[len(out)-1].Is(token.OpenSet))
			if braced[n] {
				out, t.Text = out[:len(out)-1], "begin{cases}"
			}
		case n > 0 && (t.Calls("end{array}") || t.Calls("end{matrix}")):
			if braced[n-1] {
				t.Text = "end{cases}"
				if i+1 < len(tokens) && tokens[i+1].Is(token.CloseBlank) {
					i++
				}
			}
			braced = braced[:n-1]
		}
		out = append(out, t)
	}
	return out
}

// markDigitCommas finds the commas that are part of a number: 0,5 and 1{,}000,
// but not those of the list 1,2,3 or the pair (1,2).
func markDigitCommas(tokens []token.Token) {
	depth := 0
	digitsAt := func(i, step int) (n int) {
		for ; i >= 0 && i < len(tokens) && tokens[i].Kind == token.Number; i += step {
			n++
		}
		return n
	}
	for i := 0; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.Is("(", "[", token.OpenSet):
			depth++
		case t.Is(")", "]", token.CloseSet):
			depth--
		case t.Is(",") && depth == 0 && digitsAt(i-1, -1) > 0:
			var commas []int
			thousands := true
			for ; i+1 < len(tokens) && tokens[i].Is(",") && !tokens[i+1].Spaced && !tokens[i+1].Gap && digitsAt(i+1, 1) > 0; i += 1 + digitsAt(i+1, 1) {
				commas, thousands = append(commas, i), thousands && digitsAt(i+1, 1) == 3
			}
			listed := i+1 < len(tokens) && tokens[i].Is(",") && tokens[i+1].Is(token.Ellipsis)
			for _, at := range commas {
				if !listed && (thousands || len(commas) == 1) {
					tokens[at].Text = token.DigitComma
				}
			}
			i -= min(len(commas), 1)
		}
	}
}
