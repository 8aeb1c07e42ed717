package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads the calls whose names one system has, and that are reserved only where they touch their bracket.

// foreignCalls gives the construct that a word spells before a round bracket, or with "[" after it, before a square one.
var foreignCalls = vocabulary.Table(
	"sum: add nusum", "product: mul prod", "integrate: int Int defint", "lsum: lsum", "subs: Subs", "at: at eval Eval",
	"conditional: If[ Which[ ConditionalExpression[ Boole[", "operator: Derivative[",
	"inactive: Inactive[", "infinity: DirectedInfinity[",
)

// foreignCall reads the arguments of such a word, which was just read. It returns nil if the word is none.
func (p *parser) foreignCall(word string, start int) node {
	spelling := word
	switch {
	case p.opts.Functions[word] || p.opts.Symbols[word] || p.peek().Spaced:
		return nil
	case p.peek().Is("["):
		spelling += "["
	case !p.peek().Is("("):
		return nil
	}
	p.descend()
	defer func() { p.depth-- }()
	switch name := foreignCalls(spelling); name {
	case "sum", "product", "integrate":
		return p.plainBinder(name, word, start)
	case "lsum":
		operands := p.operands(p.plainOperand)
		if len(operands) != 3 || !operands[2].isList() {
			p.failUsage(word, start)
		}
		args := p.values(operands[:2])
		return p.overValues("sum", args[0], args[1], p.values(operands[2].items), start)
	case "subs":
		return p.subs(start)
	case "at":
		return p.atEquations(word, start)
	case "conditional":
		return p.conditional(word, start)
	case "operator":
		return p.derivativeOperator(start)
	case "inactive":
		head := p.ahead(1).Text
		if !p.sees("[", "", "]", "[") || !vocabulary.IsBuiltin(head) {
			p.failUsage(word, start)
		}
		p.at += 3
		return p.plainCall(head, start)
	case "infinity":
		return p.directedInfinity(start)
	}
	return nil
}

func (p *parser) directedInfinity(start int) node {
	infinity := exprtree.New(exprtree.Infinity)
	switch direction := p.list(); {
	case len(direction) != 1 || !direction[0].Is(1) && !direction[0].Is(-1):
		p.failAt(start, "only the directions 1 and -1 are read")
	case direction[0].Is(-1):
		return exprtree.New(exprtree.Neg, infinity)
	}
	return infinity
}

// derivativeOperator reads Mathematica's Derivative[n][f][x]. It returns nil if no function in brackets follows the order.
func (p *parser) derivativeOperator(start int) node {
	if end := p.matching(p.at); end < 0 || !token.HasPrefix(p.tokens[end+1:], "[", "", "]", "[") {
		return nil
	}
	orders, name := p.list(), p.ahead(1).Text
	p.at += 3
	args := p.list()
	if len(orders) != 1 || len(args) != 1 {
		p.failAt(start, "Derivative of a function of several arguments is not read; write D[f[x, y], x, y]")
	}
	x := exprtree.Sym("x")
	body := exprtree.Named(exprtree.Index, name, x) // as f[x] is read
	if f, known := vocabulary.Function(name); known && reserved(name) && !p.opts.Functions[name] {
		body = p.function(f, []node{x}, start)
	} else if !p.opts.Functions[name] && !isGeneric(name) {
		p.failUnknown(name, start)
	}
	return exprtree.Named(exprtree.Diff, x.Name(), body, orders[0], args[0])
}

// subs reads SymPy's Subs(f, x, a) or Subs(f, (x, y), (a, b)).
func (p *parser) subs(start int) node {
	operands := p.operands(p.plainOperand)
	if len(operands) != 3 || len(operands[1].items) != len(operands[2].items) {
		p.failUsage("Subs", start)
	}
	variables, points := operands[1:2], operands[2:]
	if operands[1].isList() {
		variables, points = operands[1].items, operands[2].items
	}
	return p.valueAt(p.values(operands[:1])[0], p.values(variables), p.values(points), "Subs", start)
}

// atEquations reads Maxima's at(f, x = a) or Maple's eval(f, x = a), with one equation or a list of them.
func (p *parser) atEquations(word string, start int) node {
	var body node
	var variables, points []node
	equation := func() {
		if variables = append(variables, p.sum()); !p.accept("=") {
			p.failUsage(word, start)
		}
		points = append(points, p.sum())
	}
	p.enclosed(func() {
		switch body = p.sum(); {
		case !p.accept(","):
			p.failUsage(word, start)
		case p.peek().Is("["):
			p.commaSeparated(equation)
		default:
			equation()
		}
	})
	return p.valueAt(body, variables, points, word, start)
}

// valueAt gives variables their values, all at once. That is a derivative of order 0 at a point, which binds its
// variable, so that a definition that is put in later sees the value too.
func (p *parser) valueAt(body node, variables, points []node, word string, start int) node {
	for i, x := range variables {
		if x.Op() != exprtree.Symbol {
			p.failUsage(word, start)
		}
		p.repeat(points[:i]...)
		if slices.ContainsFunc(points[:i], func(a node) bool { return a.Uses(x.Name()) }) || slices.ContainsFunc(variables[:i], x.Same) {
			p.failAt(start, "%s is given a value twice, or stands in the value of another variable", x.Name())
		}
		if p.repeat(body); points[i].Op() != exprtree.Number && sorts.Roles(body)[x.Name()]&^sorts.InExponent != 0 {
			p.failAt(start, "%s counts something, and is given only a number here; write its value in", x.Name())
		}
		if body.Op() == exprtree.Diff && body.Name() == x.Name() && body.Arg(2).Same(x) && !body.Arg(1).Uses(x.Name()) {
			body = body.With(body.Arg(0), body.Arg(1), points[i])
		} else {
			body = exprtree.Named(exprtree.Diff, x.Name(), body, exprtree.Int(0), points[i])
		}
	}
	return body
}

// mapleRange reads "k = lo .. hi" as the list (k, lo, hi).
func (p *parser) mapleRange() operand {
	at := p.at
	if !p.mapleRangeAt(0) {
		p.fail("expected a range, as in k = 1 .. n")
	}
	index := operand{value: p.sum(), at: at}
	p.expect("=")
	lo := operand{at: p.at}
	lo.value = p.sum()
	p.expect("..")
	hi := operand{at: p.at}
	hi.value = p.sum()
	return operand{items: []operand{index, lo, hi}, at: at}
}

// mapleRangeAt reports whether "k = lo .." starts so many tokens ahead.
func (p *parser) mapleRangeAt(n int) bool {
	if p.ahead(n).Kind != token.Name || !p.ahead(n+1).Is("=") {
		return false
	}
	depth := 0
	for i := n + 2; p.maple && depth >= 0 && p.ahead(i).Kind != token.End; i++ {
		switch p.spend(1); {
		case p.ahead(i).Opens():
			depth++
		case p.ahead(i).Closes():
			depth--
		case depth == 0 && p.ahead(i).Is("..", ","):
			return p.ahead(i).Is("..")
		}
	}
	return false
}

// showsMaple reports whether plain tokens hold a range, which only Maple writes so.
func showsMaple(tokens []token.Token) bool {
	return slices.ContainsFunc(tokens, func(t token.Token) bool { return t.Is("..") })
}
