package skeleton

import (
	"slices"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/token"
)

// An item is a token, or a bracket with what it holds.
type item struct {
	token.Token
	marks    string // of a bracket: its opening and its closing mark
	inner    []item
	isBraced bool   // it is one token that stood in braces
	read     **Node // the bracket's formula, once that is read
}

// The marks of the brackets that have a meaning.
const (
	round  = "()"
	square = "[]"
	braces = "{}"
	curly  = token.OpenSet + token.CloseSet
	bars   = "||"
	norm   = "‖‖"
	angle  = "⟨⟩"
)

func (t item) is(marks ...string) bool { return t.marks == "" && t.Is(marks...) }

func (t item) isBracket(marks ...string) bool { return slices.Contains(marks, t.marks) }

func (t item) isName(text string) bool { return t.Kind == token.Name && t.Text == text }

func (t item) isRelation() bool { return t.marks == "" && t.IsRelation() }

// content returns what TeX takes from an item as an argument.
func (t item) content() []item {
	if t.marks == braces {
		return t.inner
	}
	return []item{t}
}

func bracket(open, closer token.Token, marks string, inner []item) item {
	open.Kind, open.Text, open.Span.End = token.Punct, "", closer.Span.End
	return item{Token: open, marks: marks, inner: inner, read: new(*Node)}
}

// nest groups tokens by their brackets. It reports false if those do not balance.
func nest(tokens []token.Token, depth int) (items []item, ok bool) {
	items = make([]item, 0, outermost(tokens))
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		if !t.Opens() {
			if t.Closes() {
				return nil, false
			}
			items = append(items, item{Token: t})
			continue
		}
		end := token.Matching(tokens, i)
		if end < 0 || depth > limits.Nesting || t.Is("{") != tokens[end].Is("}") {
			return nil, false
		}
		inner, ok := nest(tokens[i+1:end], depth+1)
		if !ok {
			return nil, false
		}
		marks := strings.Replace(t.Text+tokens[end].Text, token.OpenBar+token.CloseBar, bars, 1)
		if i = end; marks == braces && len(inner) == 1 && (inner[0].Kind == token.Name || inner[0].isBracket(round, square, curly)) {
			inner[0].isBraced, inner[0].Gap = true, t.Gap
			items = append(items, inner[0])
		} else {
			items = append(items, bracket(t, tokens[end], marks, inner))
		}
	}
	return slices.Clip(pairBars(items, depth)), true
}

// outermost counts the tokens that no bracket holds, with each bracket as one.
func outermost(tokens []token.Token) (count int) {
	depth := 0
	for _, t := range tokens {
		if depth == 0 {
			count++
		}
		if t.Opens() {
			depth++
		} else if t.Closes() {
			depth--
		}
	}
	return count
}

// delimiter returns the marks of the bracket that an item may open or close without saying so, or "".
func (t item) delimiter() string {
	switch {
	case t.is("|"):
		return bars
	case t.Calls("|"), t.Calls("Vert"), t.Calls("lVert"), t.Calls("rVert"), t.is("‖"):
		return norm
	case t.Calls("langle"), t.Calls("rangle"):
		return angle
	}
	return ""
}

// pairBars makes brackets of the bars and the angles of one level, in its storage. A bar closes one if it follows an operand.
func pairBars(items []item, depth int) (out []item) {
	var open []int
	out = items[:0]
	for i := 0; i < len(items); i++ {
		t := items[i]
		if t.is("|") && i+1 < len(items) && items[i+1].is("|") && !items[i+1].Spaced {
			t.Text, i = "‖", i+1
		}
		marks, last := t.delimiter(), len(open)-1
		mayClose := marks != "" && last >= 0 && out[open[last]].delimiter() == marks && open[last] < len(out)-1
		if mayClose && !t.Calls("langle") && !t.Calls("lVert") && endsOperand(out[len(out)-1]) {
			at := open[last]
			out, open = append(out[:at], bracket(out[at].Token, t.Token, marks, slices.Clone(out[at+1:]))), open[:last]
			continue
		}
		if marks != "" && !t.Calls("rangle") && depth+len(open) < limits.Nesting {
			open = append(open, len(out))
		}
		out = append(out, t)
	}
	return out
}

func endsOperand(t item) bool {
	return t.marks != "" || t.Kind != token.Punct || t.is("'", "!", token.Star)
}

// split cuts items at some marks.
func split(items []item, separates func(item) bool) (pieces [][]item) {
	for {
		i := slices.IndexFunc(items, separates)
		if i < 0 {
			return append(pieces, items)
		}
		pieces, items = append(pieces, items[:i]), items[i+1:]
	}
}

func isMark(marks ...string) func(item) bool { return func(t item) bool { return t.is(marks...) } }

// flat returns the tokens of some items, without their brackets.
func flat(items []item) (tokens []token.Token) {
	for _, t := range items {
		if t.marks == "" {
			tokens = append(tokens, t.Token)
		}
		tokens = append(tokens, flat(t.inner)...)
	}
	return tokens
}

// namesIn returns the letters among some items.
func namesIn(items []item) (names []string) {
	for _, t := range flat(items) {
		if t.Kind == token.Name && !slices.Contains(names, t.Text) {
			names = append(names, t.Text)
		}
	}
	return names
}
