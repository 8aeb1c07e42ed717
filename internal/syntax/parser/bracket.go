package parser

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
)

var closers = map[string]string{"(": ")", "[": "]", "{": "}", token.OpenSet: token.CloseSet, token.OpenBar: token.CloseBar, "|": "|", token.OpenBlank: token.CloseBar}

// enclosed applies a rule between an opening mark and its partner.
func (p *parser) enclosed(rule func()) {
	start := p.at
	open := p.next().Text
	outer := *p
	p.inAbs, p.inFact = open == "|", false
	if open != "{" {
		p.integrand = nil
	}
	rule()
	p.inAbs, p.inFact, p.integrand = outer.inAbs, outer.inFact, outer.integrand
	if p.accept(closers[open]) {
		return
	}
	if p.peek().Kind == token.End {
		p.failAt(start, "this %q is never closed", open)
	}
	if p.peek().Closes() {
		p.fail("expected %q to close the %q", closers[open], open)
	}
	p.unexpected()
}

// list reads formulas between brackets, with commas between them.
func (p *parser) list() []node {
	var items []node
	p.enclosed(func() {
		for items = append(items, p.sum()); p.accept(",", ";"); {
			items = append(items, p.sum())
		}
	})
	return items
}

// bracket reads a group, a bracket, an absolute value or an Iverson bracket, and any limits on it.
func (p *parser) bracket() node {
	start, open := p.at, p.peek()
	if open.Is(token.OpenBlank) {
		p.dropBlank()
	}
	if open.Is("[") && p.holdsCondition(start) { // Iverson's
		return p.from(start, p.indicatorOf(p.bracketedConditions()))
	}
	e := p.group()
	if open.Is("(", "[", token.OpenSet) {
		if part := p.part(e); part != nil {
			return p.from(start, part)
		}
	}
	if p.tex && open.Is("(", "[") && p.entryAhead(e) {
		return p.from(start, p.entryOf(e))
	}
	if component := p.component(start); component != nil {
		return p.from(start, component)
	}
	switch {
	case !p.limitsAhead(0) && p.bracesFraction(start):
		return p.from(start, p.unlessOwnMeaning(exprtree.Named(exprtree.Call, function.Frac, e)))
	case open.Is("|", token.OpenBar):
		if p.opts.Document && e.Op() == exprtree.Abs && p.tokens[start+1].Is("|") { // ||x||
			return p.from(start, function.AnyNorm.Of(e.Arg(0)))
		}
		return p.from(start, exprtree.New(exprtree.Abs, e))
	case open.Is(token.OpenBlank) || !open.Is("{") && p.limitsAhead(0):
		return p.from(start, p.evaluated(e))
	case open.Is("[") && e.Op() == exprtree.Symbol && p.opts.Document && !p.followsOperator(start):
		p.failAt(start, "a letter in square brackets may be a floor, a class or a concentration")
	case open.Is("{") && e.Op() == exprtree.Symbol && p.peek().Is("_", "(", "'") && !p.tokens[start+1].Is("("):
		// {g}_1 is g_1, but {(x)}_n is a falling or rising power.
		p.at--
		p.tokens[p.at] = token.Token{Kind: token.Name, Text: e.Name(), Span: e.Span()}
		return p.primary()
	case open.Is("{") && !p.tokens[start+1].Opens() && p.needsItsBraces(e, start) && p.other(braceScope):
		p.remove(p.at-1, p.at)
		p.at = start + 1
		return p.primary()
	}
	return e
}

// needsItsBraces reports whether a group that was read from the token at start on means something else as it is printed.
func (p *parser) needsItsBraces(e node, start int) bool {
	return e.Op() == exprtree.Add && !p.standsAlone(start) || e.Op() == exprtree.Mul && p.opts.Document && p.peek().Is("^")
}

// standsAlone reports whether what was read from the token at start on is a whole term, with no minus sign.
func (p *parser) standsAlone(start int) bool {
	before := start == 0 || p.tokens[start-1].Is("+", "=") || p.tokens[start-1].Opens()
	return before && (p.peek().Kind == token.End || p.peek().Is("+", "-", "=") || p.peek().Closes())
}

// followsOperator reports whether the bracket at start may be the argument of a derivative: d/dx [x].
func (p *parser) followsOperator(start int) bool {
	return start > 2 && p.tokens[start-1].Is("}") && (p.tokens[start-3].Text == "d" || p.tokens[start-3].Calls("partial"))
}

// formula reads a sum, or two with TeX's \over or \choose between them.
func (p *parser) formula() node {
	start := p.at
	switch e := p.sum(); {
	case p.peek().Calls("over"):
		p.at++
		return p.from(start, exprtree.New(exprtree.Div, e, p.sum()))
	case p.peek().Calls("choose"):
		p.at++
		return p.from(start, exprtree.New(exprtree.Binomial, e, p.sum()))
	default:
		return e
	}
}

// group reads what stands between the brackets of an argument.
func (p *parser) group() (e node) {
	p.enclosed(func() { e = p.formula() })
	return e
}

// dropBlank turns the "\left. … \right]" at the parser's place into "\left. … \right|".
func (p *parser) dropBlank() {
	if end := p.matching(p.at); end > 0 && p.tokens[end].Is("]") {
		p.tokens[end].Text = token.CloseBar
	}
}

// containsRelation reports whether the bracket that opens at the given index holds a relation of its own.
func (p *parser) containsRelation(open int) bool {
	depth := 0
	for _, t := range p.tokens[open:min(len(p.tokens), open+4*surveyWindow)] {
		switch {
		case t.Opens():
			depth++
		case t.Closes():
			if depth--; depth == 0 {
				return false
			}
		case depth == 1 && t.IsRelation():
			return true
		}
	}
	return false
}

// touchesBracket reports whether a round bracket comes next, with no space before it.
func (p *parser) touchesBracket() bool { return p.peek().Is("(") && !p.peek().Spaced }
