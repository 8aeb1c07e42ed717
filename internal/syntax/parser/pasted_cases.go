package parser

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
)

// This file reads the conditions of cases(…) and of SymPy's and Mathematica's Piecewise.

// piecewise reads ((value, condition), …), or Mathematica's [{{value, condition}, …}, otherwise], where otherwise is 0 unless it is given.
func (p *parser) piecewise(start int) node {
	var args []node
	row := func() {
		if !p.peek().Is("(", "{") || p.commasAhead(p.at) != 1 {
			p.failUsage("piecewise", start)
		}
		if len(args)%2 == 1 {
			p.fail("a row follows the one without a condition")
		}
		p.enclosed(func() {
			value := p.sum()
			if p.expect(","); p.peek().Kind == token.Name && p.peek().Text == "True" {
				p.at++
			} else {
				args = append(args, p.conjunction())
			}
			args = append(args, value)
		})
	}
	if p.peek().Is("(") {
		p.commaSeparated(row)
	} else {
		otherwise := exprtree.Int(0)
		p.enclosed(func() {
			if !p.peek().Is("{") {
				p.failUsage("piecewise", start)
			}
			if p.commaSeparated(row); p.accept(",") {
				otherwise = p.sum()
			}
		})
		if len(args)%2 == 0 {
			args = append(args, otherwise)
		}
	}
	if len(args) == 1 {
		return args[0]
	}
	return exprtree.New(exprtree.Cases, args...)
}

// valueOrCondition reads an argument of cases(…).
func (p *parser) valueOrCondition() operand {
	at := p.at
	if p.relationAhead() || p.wrappedConditionAhead() {
		return operand{value: p.conjunction(), at: at}
	}
	return operand{value: p.sum(), at: at}
}

// relationAhead reports whether the next argument holds a relation outside its brackets.
func (p *parser) relationAhead() bool {
	depth := 0
	for _, t := range p.tokens[p.at:] {
		switch p.spend(1); {
		case t.Opens():
			depth++
		case depth > 0 && t.Closes():
			depth--
		case depth > 0:
		case t.Closes(), t.Is(","):
			return false
		case t.IsRelation():
			return true
		}
	}
	return false
}

// wrappedConditionAhead reports whether Eq(a, b), Ne(a, b) or a relation in brackets comes next.
func (p *parser) wrappedConditionAhead() bool {
	t := p.peek()
	return (t.Text == "Eq" || t.Text == "Ne") && p.ahead(1).Is("(") || t.Is("(") && p.containsRelation(p.at)
}

// conjunction reads a condition, or wrapped conditions with & between them.
func (p *parser) conjunction() node {
	p.refuseDisjunction()
	if !p.wrappedConditionAhead() {
		return p.condition()
	}
	var parts []node
	for more := true; more; more = p.accept("&") {
		start := p.at
		switch {
		case !p.wrappedConditionAhead():
			parts = append(parts, p.condition())
		case p.peek().Is("("):
			p.enclosed(func() { parts = append(parts, p.condition()) })
		default:
			op := exprtree.Equal
			if p.next().Text == "Ne" {
				op = exprtree.NotEqual
			}
			sides := p.list()
			if len(sides) != 2 {
				p.failAt(start, "a relation has two sides")
			}
			parts = append(parts, exprtree.New(op, sides...))
		}
	}
	return exprtree.Join(exprtree.And, parts...)
}

// refuseDisjunction refuses the next condition if it has "or", a | between brackets, or a || with space on both sides.
func (p *parser) refuseDisjunction() {
	depth := 0
	for i := 1; depth >= 0 && p.ahead(i).Kind != token.End && (depth > 0 || !p.ahead(i).Is(",")); i++ {
		before, t, after := p.ahead(i-1), p.ahead(i), p.ahead(i+1)
		betweenBrackets := before.Is(")") && after.Spaced && after.Is("(")
		doubled := after.Is("|") && !after.Spaced && p.ahead(i+2).Spaced
		isBar := t.Is("|") && t.Spaced && (betweenBrackets || doubled)
		if p.spend(1); isBar || t.Kind == token.Name && t.Text == "or" {
			p.failAt(p.at+i, `"or" is not read; give each condition a case of its own`)
		}
		if before.Opens() {
			depth++
		}
		if t.Closes() {
			depth--
		}
	}
}
