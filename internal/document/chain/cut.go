package chain

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
)

// A part is a relation, or a piece of an expression, with the separator before it.
type part struct {
	separator separator
	tokens    []token.Token
	relation  bool
}

// cut returns the parts of a formula, the separator that ends it, and the insides of its cases that hold an "=".
func cut(tokens []token.Token) (parts []part, end separator, nested [][]token.Token) {
	tokens = joinBrackets(tokens)
	partner := pair(tokens)
	var p part
	flush := func() {
		if len(p.tokens) > 0 {
			parts, p = append(parts, p), part{}
		}
	}
	dropped := map[int]token.Token{} // the closing marks of what was unwrapped, each with what stands for it
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		if standIn, ok := dropped[i]; ok {
			if t = standIn; t.Kind == token.End {
				continue
			}
		}
		switch closer := partner[i]; {
		case t.IsRelation() && !t.Is("→"):
			if n := len(p.tokens) - 1; t.Is("<", ">", "≤", "≥", "≠", "∈", "∉") && n > 0 && len(parts) > 0 && startsCondition(p.tokens[n-1], p.tokens[n]) {
				parts = append(parts, part{separator: p.separator, tokens: p.tokens[:n]})
				p = part{separator: separator{stop: true, thinSpace: true}, tokens: p.tokens[n:]}
			}
			flush()
			p.tokens, p.relation = tokens[i:i+1], true
			flush()
		case t.Is("^") && len(p.tokens) == 0 && i+1 < len(tokens) && partner[i+1] > 0: // the mark of a footnote
			i = partner[i+1]
		case separates(tokens, i, p.tokens, parts) || t.Is(token.Wide):
			flush()
			p.separator.add(t)
		case len(p.tokens) == 0 && closer > i+1 && token.HasPrefix(tokens[i:], "{", "{") && partner[i+1] == closer-1:
			dropped[closer] = token.Token{}
		case closer > i && wraps(tokens[i:closer+1], p.tokens, len(parts) > 0 && parts[len(parts)-1].relation && p.separator == separator{}):
			if n := len(p.tokens); t.Is("{") && n > 0 && p.tokens[n-1].Kind == token.Command {
				p.tokens = p.tokens[:n-1] // a macro that only frames its argument
			}
			if isEnvironment(t) {
				partCells(tokens[i+1 : closer])
			}
			if dropped[closer] = (token.Token{}); !t.Is("{") {
				flush()
				p.separator.add(wide)
				p.separator.stop, dropped[closer] = true, wide
			}
		case closer > i:
			p.tokens, nested = appendBracket(p.tokens, nested, tokens[i:closer+1])
			i = closer
		default:
			p.tokens = append(p.tokens, t)
		}
	}
	flush()
	return parts, p.separator, nested
}

// partAtBlanks ends each chain at the cell after its relation, if the formula is a table of left sides with blanks to fill in.
// That shows where a row ends with a second relation, and the next one starts with a left side of its own.
func partAtBlanks(parts []part) {
	hasBlank := false
	for i := 2; i+2 < len(parts); i++ {
		isSecond := parts[i-2].relation && parts[i-1].separator.tab && !parts[i-1].separator.row && parts[i].relation && parts[i].separator.tab
		next := parts[i+1]
		hasBlank = hasBlank || isSecond && next.separator.row && !next.separator.tab && !next.relation && parts[i+2].relation && parts[i+2].separator.tab
	}
	for i := 1; hasBlank && i < len(parts); i++ {
		if sep := &parts[i].separator; parts[i-1].relation && !parts[i].relation && (sep.tab || sep.row) {
			sep.stop = true
		}
	}
}

// startsCondition reports whether the last token before an inequality is set off from the one before it, as in "= 1/s \; s > 0".
func startsCondition(before, last token.Token) bool {
	return last.Gap && last.IsAtom() && !isOperator(before) && before.Text != "d"
}

var wide = token.Token{Kind: token.Punct, Text: token.Wide}

// appendBracket adds a bracket to a piece, without the breaks in it. Those in an environment are its own.
func appendBracket(piece []token.Token, nested [][]token.Token, bracket []token.Token) ([]token.Token, [][]token.Token) {
	inside, start, broken := 0, 0, false
	for i, t := range bracket {
		switch {
		case isEnvironment(t) && t.Opens():
			if inside++; inside == 1 {
				start = i + 1
			}
		case isEnvironment(t) && inside > 0:
			if inside--; inside == 0 && slices.ContainsFunc(bracket[start:i], func(t token.Token) bool { return t.Is("=") }) {
				nested = append(nested, cells(bracket[start:i]))
			}
		case t.Is(token.Wide) && bracket[i-1].Kind == token.Number && bracket[i+1].Kind == token.Number: // two entries, and no numeral
		case inside == 0 && t.Is("&", token.NewRow, token.Wide):
			broken = broken || t.Is(token.NewRow)
			continue
		case broken && isOperator(t) && piece[len(piece)-1].Is(t.Text): // repeated across the break
			continue
		}
		piece, broken = append(piece, t), false
	}
	return piece, nested
}

// cells returns the inside of an environment with a full stop for each mark between its cells.
func cells(inside []token.Token) []token.Token {
	out := slices.Clone(inside)
	for i, t := range out {
		if t.Is("&", token.NewRow) {
			out[i].Text = ";"
		}
	}
	return out
}

// partCells puts a full stop between the cells of a table, unless one of the two holds a relation at its edge, or only an operator.
func partCells(table []token.Token) {
	is := func(i int, marks ...string) bool { return i < 0 || i >= len(table) || table[i].Is(marks...) }
	for i := 1; i+1 < len(table); i++ {
		before, after := table[i-1], table[i+1]
		unfinished := before.IsRelation() || isOperator(before)
		continued := after.IsRelation() || isOperator(after) && is(i+2, "&")
		partsCells := table[i].Is("&") && !continued && !before.Is("&", token.NewRow)
		partsRows := table[i].Is(token.NewRow) && after.Is("-")
		if !unfinished && (partsCells || partsRows) {
			table[i].Text = ";"
		}
	}
}

func isEnvironment(t token.Token) bool {
	return t.Kind == token.Command && strings.HasSuffix(t.Text, "}")
}

// separates reports whether the token at i stands between expressions, given the piece and the parts before it.
func separates(tokens []token.Token, i int, piece []token.Token, parts []part) bool {
	var next token.Token
	if i+1 < len(tokens) {
		next = tokens[i+1]
	}
	if i+2 < len(tokens) && next.Is("&") && (i == 0 || tokens[i-1].Is(token.NewRow)) {
		next = tokens[i+2]
	}
	switch t := tokens[i]; {
	case t.Is("."):
		grouped := next.Is("{") && !next.Spaced && i > 0 && tokens[i-1].Kind == token.Number // the digits under a brace
		return next.Kind != token.Number && !next.Calls("repeating") && !grouped || next.Gap
	case t.Kind == token.Prose:
		// Words are an operand if an operator needs them, or if they are all that a relation has on one side.
		if isOperator(next) && !next.Is("-") {
			return false
		}
		if n := len(piece); n > 0 {
			return !isOperator(piece[n-1]) && !piece[n-1].Is("_", "^")
		}
		return !next.IsRelation() && !(len(parts) > 0 && endsInRelation(tokens[:i]))
	case t.Is("∧", "∨"):
		return len(piece) == 0 || len(parts) > 0 && parts[len(parts)-1].relation && relatedInRow(tokens[i:])
	default:
		return t.Is(",", ";", ":", "&", "→", token.NewRow, token.Implies) || t.Calls("square") || t.Calls("blacksquare") || t.Calls("Box")
	}
}

// relatedInRow reports whether a relation comes, outside any bracket, before the end of the row.
func relatedInRow(tokens []token.Token) bool {
	const farthest = 256 // tokens, which keeps cutting linear
	for t := range token.Outermost(tokens[:min(len(tokens), farthest)]) {
		if t.IsRelation() || t.Is(token.NewRow) {
			return t.IsRelation()
		}
	}
	return false
}

// endsInRelation reports whether the last token, but for a mark of alignment, is a relation.
func endsInRelation(tokens []token.Token) bool {
	n := len(tokens)
	if n > 1 && tokens[n-1].Is("&") {
		n--
	}
	return n > 0 && tokens[n-1].IsRelation()
}

// mayFrame reports whether t may be an author's macro that only frames its argument.
func mayFrame(t token.Token) bool {
	return t.Kind == token.Command && len(t.Text) > 3 && t.Text != "laplace" && !lexer.IsFont(t)
}

// wraps reports whether a bracket, group or environment holds whole statements, and is no part of an expression.
func wraps(bracket, piece []token.Token, afterRelation bool) bool {
	open := bracket[0]
	if !containsRelation(bracket[1:len(bracket)-1]) || open.Is("[") {
		return false
	}
	if len(piece) == 0 {
		return open.Is("{") || !afterRelation
	}
	switch last := piece[len(piece)-1]; {
	case open.Is("{"):
		framed := len(piece) == 1 && mayFrame(last) && !afterRelation
		isArgument := last.Is("_", "^") || last.Kind == token.Command
		return framed || bracket[1].IsRelation() && !isArgument
	case open.Is("("):
		isIndicator := last.Text == "1" && !open.Spaced && (len(piece) == 1 || piece[len(piece)-2].Kind != token.Number)
		return open.Gap || last.Kind == token.Number && !isIndicator
	}
	return false
}

// containsRelation reports whether a relation stands among the tokens, outside their brackets.
func containsRelation(tokens []token.Token) bool {
	for t := range token.Outermost(tokens) {
		if t.IsRelation() {
			return true
		}
	}
	return false
}

// joinBrackets drops the "\right." and "\left." with which a bracket is carried over the end of a row.
func joinBrackets(tokens []token.Token) []token.Token {
	out := make([]token.Token, 0, len(tokens))
	carried := 0
	for i, t := range tokens {
		rest := tokens[i+1 : min(len(tokens), i+8)]
		if row := slices.IndexFunc(rest, func(t token.Token) bool { return !t.Is(token.CloseBlank) && !isOperator(t) }); t.Is(token.CloseBlank) &&
			row >= 0 && rest[row].Is(token.NewRow) {
			carried++
		} else if t.Is(token.OpenBlank) && carried > 0 {
			carried--
		} else {
			out = append(out, t)
		}
	}
	return out
}

// pair returns, for each token that opens something, the index of the one that closes it, or 0.
// A bracket that is left open ends with its group, or at an aligned relation, and so hides nothing.
func pair(tokens []token.Token) []int {
	partner := make([]int, len(tokens))
	var open []int
	strict := func(t token.Token) bool { return t.Is("{", "}") || isEnvironment(t) }
	inAngle := func() bool { return len(open) > 0 && tokens[open[len(open)-1]].Calls("langle") }
	dropLoose := func() {
		for len(open) > 0 && !strict(tokens[open[len(open)-1]]) {
			open = open[:len(open)-1]
		}
	}
	for i, t := range tokens {
		switch {
		case t.Opens(), t.Calls("langle"):
			open = append(open, i)
		case t.Calls("rangle") && inAngle():
			partner[open[len(open)-1]], open = i, open[:len(open)-1]
		case t.Closes():
			for inAngle() { // a bra has no partner
				open = open[:len(open)-1]
			}
			if strict(t) {
				dropLoose()
			}
			if n := len(open); n > 0 && strict(t) == strict(tokens[open[n-1]]) {
				partner[open[n-1]], open = i, open[:n-1]
			}
		case t.Is("=") && i > 0 && tokens[i-1].Is("&", token.NewRow), token.HasPrefix(tokens[i:], "=", "&"):
			if n := len(open); n > 0 && !tokens[open[n-1]].Is(token.OpenSet, token.OpenBlank) {
				dropLoose()
			}
		}
	}
	return partner
}
