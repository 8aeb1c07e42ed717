package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
)

// This file reads a value that is chosen by conditions: cases(…), and each system's piecewise forms.

// A choice is the arguments of a Cases node so far: conditions and values in turn, and then perhaps the value otherwise.
type choice []node

// complete reports whether a row has been met that always applies.
func (c choice) complete() bool { return len(c)%2 == 1 }

// withRow adds a value under a condition. Each alternative of the condition becomes a case of its own.
func (p *parser) withRow(c choice, when disjunction, value node) choice {
	for i, relations := range when {
		if i > 0 {
			p.repeat(value)
		}
		switch {
		case c.complete():
		case len(relations) == 0:
			c = append(c, value)
		default:
			c = append(c, exprtree.Join(exprtree.And, relations...), value)
		}
	}
	return c
}

// chosen builds the node of a choice that starts at the given token.
func (p *parser) chosen(c choice, start int) node {
	switch len(c) {
	case 0:
		p.failAt(start, "none of these conditions can hold")
	case 1:
		return c[0]
	}
	return exprtree.New(exprtree.Cases, c...)
}

// piecewise reads SymPy's ((value, condition), …), Mathematica's [{{value, condition}, …}, otherwise]
// or Maple's (condition, value, …, otherwise). In the last two, otherwise is 0 unless it is given.
func (p *parser) piecewise(start int) node {
	var c choice
	isRow := func(ahead int) bool { return p.ahead(ahead).Is("(", "{") && p.commasAhead(p.at+ahead) == 1 }
	row := func() {
		if !isRow(0) {
			p.failUsage("piecewise", start)
		}
		if c.complete() {
			p.fail("a row follows the one without a condition")
		}
		p.enclosed(func() {
			value := p.sum()
			p.expect(",")
			c = p.withRow(c, p.proposition(), value)
		})
	}
	switch {
	case p.peek().Is("["):
		otherwise := exprtree.Int(0)
		p.enclosed(func() {
			if !p.peek().Is("{") {
				p.failUsage("piecewise", start)
			}
			if p.commaSeparated(row); p.accept(",") {
				otherwise = p.sum()
			}
		})
		c = p.withRow(c, always, otherwise)
	case isRow(1):
		p.commaSeparated(row)
	case p.commasAhead(p.at) == 0:
		p.failUsage("piecewise", start)
	default:
		c = p.withRow(p.alternating(), always, exprtree.Int(0))
	}
	return p.chosen(c, start)
}

// alternating reads (condition, value, condition, value, …), and takes an argument that is left over as the value otherwise.
func (p *parser) alternating() (c choice) {
	left := p.commasAhead(p.at) + 1
	p.commaSeparated(func() {
		when := always
		if left > 1 {
			when = p.proposition()
			p.expect(",")
		}
		c, left = p.withRow(c, when, p.sum()), left-2
	})
	return c
}

// conditional reads Mathematica's If, Which, ConditionalExpression and Boole.
func (p *parser) conditional(word string, start int) node {
	var c choice
	switch n := p.commasAhead(p.at) + 1; {
	case word == "If" && n == 3, word == "Which" && n%2 == 0:
		c = p.alternating()
	case word == "ConditionalExpression" && n == 2:
		p.enclosed(func() {
			value := p.sum()
			p.expect(",")
			c = p.withRow(c, p.proposition(), value)
		})
	case word == "Boole" && n == 1:
		p.enclosed(func() { c = p.withRow(c, p.proposition(), exprtree.Int(1)) })
		c = p.withRow(c, always, exprtree.Int(0))
	default:
		p.failUsage(word, start)
	}
	return p.chosen(c, start)
}

// ifThenElse reads Maxima's "if c then a elseif d then b else e", after its first word.
func (p *parser) ifThenElse(start int) node {
	var c choice
	for more := true; more; more = p.accept("elseif") {
		when := p.proposition()
		p.expect("then")
		c = p.withRow(c, when, p.branch())
	}
	if !p.accept("else") {
		p.failAt(start, `an "if" without "else" has no value where its condition fails`)
	}
	return p.chosen(p.withRow(c, always, p.branch()), start)
}

func (p *parser) branch() node {
	p.descend()
	defer func() { p.depth-- }()
	return p.sum()
}

// markBranches makes marks of the words of "if … then … else", so that no product takes them as factors.
func markBranches(tokens []token.Token) {
	spells := func(words ...string) func(token.Token) bool {
		return func(t token.Token) bool { return t.Kind == token.Name && slices.Contains(words, t.Text) }
	}
	if !slices.ContainsFunc(tokens, spells("if")) || !slices.ContainsFunc(tokens, spells("then")) {
		return
	}
	for i, t := range tokens {
		if spells("if", "then", "elseif", "else")(t) {
			tokens[i].Kind = token.Punct
		}
	}
}

// plainCases reads cases(condition, value, …, otherwise).
func (p *parser) plainCases(start int) node {
	if p.commasAhead(p.at) == 0 || !p.propositionAt(p.at+1) {
		p.failUsage("cases", start)
	}
	return p.chosen(p.alternating(), start)
}
