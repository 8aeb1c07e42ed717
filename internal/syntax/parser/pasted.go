package parser

import (
	"slices"

	"example.org/verify/exprtree"
)

// This file reads calls in the plain syntax, with the forms that SymPy, Maxima and Mathematica print.

// An operand is an argument of a call: one formula, or a tuple or list of several.
type operand struct {
	items []node
	tuple bool
}

// plainCall reads the bracket of arguments of a built-in function. start is the index of its name.
func (p *parser) plainCall(name string, start int) node {
	square, word := p.peek().Is("["), p.tokens[start].Text
	operands := p.operands(name)
	listsVariables := (word == "Derivative" || word == "D") && operands[len(operands)-1].items[0].Op() == exprtree.Symbol
	if op, _ := opNamed(name); op.Binds() && len(operands) > 1 && (operands[1].tuple || listsVariables) {
		return p.overEach(name, operands, square, start)
	}
	var args []node
	for _, operand := range operands {
		if name == "piecewise" {
			slices.Reverse(operand.items)
		}
		args = append(args, operand.items...)
	}
	switch n := len(args); {
	case square && name == "log" && n == 2: // Mathematica puts the base first
		slices.Reverse(args)
	case name == "piecewise":
		if name = "cases"; n >= 2 && args[n-2].Name() == "True" {
			args = append(args[:n-2], args[n-1])
		}
	}
	return p.function(name, args, start)
}

// overEach applies a binder once for each variable or range after its body. Mathematica lists the outermost first.
func (p *parser) overEach(name string, operands []operand, square bool, start int) node {
	e, ranges := operands[0].items[0], operands[1:]
	if len(operands[0].items) > 1 {
		p.failAt(start, "the first argument of %s is one formula", name)
	}
	if square {
		slices.Reverse(ranges)
	}
	for _, r := range ranges {
		if (name == "sum" || name == "product") && len(r.items) == 2 && square { // {k, n} counts from 1
			r.items = []node{r.items[0], exprtree.Int(1), r.items[1]}
		}
		e = p.function(name, append([]node{e}, r.items...), start)
	}
	return e
}

func (p *parser) operands(name string) (list []operand) {
	p.descend()
	p.enclosed(func() {
		for more := true; more; more = p.accept(",") {
			if len(list) > 0 && p.peek().Is("_") && p.ahead(1).Text == "None" { // SymPy's unstated plane of convergence
				p.at += 2
			} else {
				list = append(list, p.plainOperand(name))
			}
		}
	})
	p.depth--
	return list
}

func (p *parser) plainOperand(name string) operand {
	isTuple, isCondition := p.shapeAhead()
	switch {
	case isTuple:
		tuple := operand{tuple: true}
		for _, inner := range p.operands(name) {
			tuple.items = append(tuple.items, inner.items...)
		}
		return tuple
	case (name == "cases" || name == "piecewise") && (isCondition || p.wrappedConditionAhead()):
		return operand{items: []node{p.conjunction()}}
	}
	items := []node{p.sum()}
	if name == "limit" && p.accept("→") {
		items = append(items, p.sum())
	}
	return operand{items: items}
}

// wrappedConditionAhead reports whether Eq(a, b), Ne(a, b) or a relation in brackets comes next.
func (p *parser) wrappedConditionAhead() bool {
	t := p.peek()
	return (t.Text == "Eq" || t.Text == "Ne") && p.ahead(1).Is("(") || t.Is("(") && p.holdsRelation(p.at)
}

// conjunction reads a condition, or wrapped conditions with & between them.
func (p *parser) conjunction() node {
	if !p.wrappedConditionAhead() {
		return p.condition()
	}
	var parts []node
	for more := true; more; more = p.accept("&") {
		start := p.at
		if p.peek().Is("(") {
			p.enclosed(func() { parts = append(parts, p.condition()) })
			continue
		}
		op, known := map[string]exprtree.Op{"Eq": exprtree.Equal, "Ne": exprtree.NotEqual}[p.next().Text]
		if !known || !p.peek().Is("(") {
			p.failAt(start, "expected a condition in brackets")
		}
		sides := p.list()
		if len(sides) != 2 {
			p.failAt(start, "a relation has two sides")
		}
		parts = append(parts, exprtree.New(op, sides...))
	}
	return exprtree.Join(exprtree.And, parts...)
}

// shapeAhead reports whether the next argument is a bracket with commas in it, and whether it holds a relation.
func (p *parser) shapeAhead() (tuple, condition bool) {
	depth, bracketed := 0, p.peek().Is("(", "{")
	for _, t := range p.tokens[p.at:] {
		p.spend(1)
		switch {
		case t.Opens():
			depth++
		case t.Closes():
			depth--
			bracketed = bracketed && depth > 0
		case t.Is(",") && depth == 1 && bracketed:
			return true, false
		case t.IsRelation() && depth == 0:
			return false, true
		}
		if depth < 0 || depth == 0 && t.Is(",") {
			break
		}
	}
	return false, false
}
