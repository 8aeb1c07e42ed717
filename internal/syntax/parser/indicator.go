package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/lexer"
	"example.org/verify/internal/syntax/token"
)

// This file reads the values that are 1 where a condition holds and 0 elsewhere: indicators, Iverson's bracket and Kronecker's δ.

// indicatorOf returns the value that is 1 where a condition holds, and 0 elsewhere.
func (p *parser) indicatorOf(when disjunction) node {
	return p.onlyWhere(when, exprtree.Int(1), exprtree.Int(0))
}

func (p *parser) onlyWhere(when disjunction, value, otherwise node) node {
	return p.chosen(p.withRow(p.withRow(nil, when, value), always, otherwise), p.at-1)
}

// conditions reads propositions with commas, which mean "and", between them. It may stand in brackets.
func (p *parser) conditions() (when disjunction) {
	if p.peek().Is("{", "(", "[", token.OpenSet) && p.ahead(p.matching(p.at)+1-p.at).Closes() {
		return p.bracketedConditions()
	}
	for when = p.proposition(); p.accept(","); {
		if len(when) > 1 {
			p.fail(`"or" beside a comma needs brackets`)
		}
		when = p.both(when, p.conjunction())
	}
	return when
}

func (p *parser) bracketedConditions() (when disjunction) {
	p.descend()
	p.enclosed(func() { when = p.conditions() })
	p.depth--
	return when
}

// holdsCondition reports whether the bracket that opens at an index has a condition in it, within any further brackets around all of it.
func (p *parser) holdsCondition(open int) bool {
	if open >= len(p.tokens) || !p.tokens[open].Opens() {
		return false
	}
	end := p.matching(open)
	if end < open+2 {
		return false
	}
	if p.tokens[open+1].Is("{", "(", "[", token.OpenSet) && p.matching(open+1) == end-1 {
		return p.holdsCondition(open + 1)
	}
	for t := range token.Outermost(p.tokens[open+1 : end]) {
		if t.Is("=", "<", ">", "≤", "≥", "≠", "∈", "∉") || parityOf(t) >= 0 {
			return true
		}
	}
	return false
}

// indicatorHead returns the number of tokens in a sign for an indicator at the parser's place, or 0.
// It is sure if it has no other use before a set.
func (p *parser) indicatorHead() (width int, sure bool) {
	isOne := func(t token.Token) bool { return t.Kind == token.Number && t.Text == "1" }
	switch t := p.peek(); {
	case lexer.IsFont(t) && isOne(p.ahead(1)):
		return 2, true
	case lexer.IsFont(t) && p.ahead(1).Is("{") && isOne(p.ahead(2)) && p.ahead(3).Is("}"):
		return 4, true
	case isOne(t) && p.ahead(1).Is("_", token.OpenSet):
		return 1, true
	case t.Kind == token.Name && !p.opts.Symbols[t.Text] && slices.Contains([]string{"I", "bbI", "bfI", "calI", "chi"}, t.Text):
		return 1, t.Text == "bbI"
	}
	return 0, false
}

// indicator reads 𝟙(x > 0), 𝟙_{x > 0} or 𝟙_{[a,b]}(x), in any of their spellings. It returns nil if none stands here.
func (p *parser) indicator() node {
	width, sure := p.indicatorHead()
	if width == 0 {
		return nil
	}
	after := p.at + width
	if p.holdsCondition(after) && (sure || !p.tokens[after].Is("{")) {
		p.at = after
		return p.indicatorOf(p.bracketedConditions())
	}
	if !p.ahead(width).Is("_") {
		return nil
	}
	script, rest := token.Argument(p.tokens[after+1:])
	hasArgument := len(rest) > 0 && rest[0].Is("(")
	switch isExplicit := len(script) > 1 && script[0].Opens(); {
	case p.holdsCondition(after + 1):
		p.at = after + 1
		when := p.bracketedConditions()
		if p.sees("(", "", ")") && slices.ContainsFunc(script, func(t token.Token) bool { return t.Text == p.ahead(1).Text }) {
			p.at += 3 // 𝟙_{x > 0}(x) names its variable again
		} else if p.peek().Is("(") && p.opts.Document && p.commasAhead(p.at) > 0 {
			p.fail("the arguments of this indicator are not read")
		}
		return p.indicatorOf(when)
	case hasArgument && len(script) > 0 && (sure || isExplicit):
		p.at = after + 1
		s := p.setOperand()
		return p.indicatorOf(s.contains(p.group()))
	}
	return nil
}

// kronecker reads δ with two indices: δ_{ij}, δ_{n,0} or δ^i_j. It returns nil if none stands here.
func (p *parser) kronecker() node {
	if t := p.peek(); t.Kind != token.Name || t.Text != "delta" || !p.tex || p.opts.Functions["delta"] || !p.ahead(1).Is("_", "^") {
		return nil
	}
	first, rest := token.Argument(p.tokens[p.at+2:])
	var indices []node
	switch start, commas := p.at, p.ahead(1).Is("_") && len(first) > 2; {
	case len(first) == 1 && len(rest) > 1 && rest[0].Is("_", "^"):
		second, _ := token.Argument(rest[1:])
		if len(second) != 1 || !namesIndex(first[0]) || !namesIndex(second[0]) {
			return nil
		}
		p.at++
		lower, upper := p.scripts(p.argument, p.argument)
		indices = []node{upper, lower}
	case p.ahead(1).Is("_") && len(first) == 2 && namesIndex(first[0]) && (namesIndex(first[1]) || first[1].Kind == token.Number),
		p.ahead(1).Is("_") && len(first) == 2 && first[0].Kind == token.Number && namesIndex(first[1]):
		p.at += 3
		indices = []node{p.argument(), p.argument()}
		p.expect("}")
	case commas && p.commasAhead(start+2) == 1 && slices.ContainsFunc(first, namesIndex) && !slices.ContainsFunc(first, isProse):
		p.at += 2
		indices = p.list()
	default:
		return nil
	}
	p.note("delta with two indices is read as Kronecker's")
	return p.unlessOwnMeaning(exprtree.Named(exprtree.Call, function.Kronecker, indices...))
}

func namesIndex(t token.Token) bool {
	return t.Kind == token.Name && (sorts.IsIntegerName(t.Text) || t.Text == "mu" || t.Text == "nu" || t.Text == "ell")
}

func isProse(t token.Token) bool { return t.Kind == token.Prose || t.Kind == token.Word }

// unlessOwnMeaning returns an operation, or in a document's other reading an unknown one of the same operands.
func (p *parser) unlessOwnMeaning(e node) node {
	if p.opts.Document && p.other(ownMeaning) {
		name := e.Name()
		if name == "" {
			name = e.Op().String()
		}
		return exprtree.Named(exprtree.Opaque, name, e.Args()...)
	}
	return e
}
