package parser

import (
	"cmp"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads calls in the plain syntax, with the forms that SymPy, Maxima, Mathematica and Maple
// print. Each argument finds its place, or the call is refused: none is dropped or flattened.

// An operand is an argument of a call: one formula, or a tuple or list of operands.
type operand struct {
	value node // nil for a list
	items []operand
	at    int // the index of its first token
}

func (o operand) isList() bool { return o.value == nil }

// plainCall reads the bracket of arguments of a built-in word. start is the index of the word.
func (p *parser) plainCall(word string, start int) node {
	p.descend()
	defer func() { p.depth-- }()
	switch name := vocabulary.Construct(word); name {
	case "limit":
		return p.plainLimit(word, start)
	case "piecewise":
		return p.piecewise(start)
	case "cases":
		return p.plainCases(start)
	case "sum", "product", "integrate", "diff":
		return p.plainBinder(name, word, start)
	case "":
		return p.plainFunction(word, start)
	}
	return p.call(word, p.values(p.operands(p.plainOperand)), start)
}

// plainBinder reads the arguments of a sum, product, integral or derivative, given its plain name and its spelling.
func (p *parser) plainBinder(name, word string, start int) node {
	square, outer := p.peek().Is("["), p.inDerivative
	p.inDerivative = outer || name == "diff"
	var operands []operand
	p.commaSeparated(func() {
		if p.peek().Is("[") && p.mapleRangeAt(1) { // [x = 0 .. 1, y = 0 .. 1]
			operands = append(operands, p.operands(p.mapleRange)...)
		} else {
			operands = append(operands, p.plainOperand())
		}
	})
	if p.inDerivative = outer; !p.listsVariables(name, word, operands, square) {
		return p.call(name, p.values(operands), start)
	}
	return p.overEach(name, operands, square, start)
}

// commaSeparated applies a rule to each item in a bracket with commas in it.
func (p *parser) commaSeparated(rule func()) {
	p.enclosed(func() {
		for rule(); p.accept(","); {
			if p.sees("_") && p.ahead(1).Text == "None" { // SymPy's unstated plane of convergence
				p.at += 2
			} else {
				rule()
			}
		}
	})
}

func (p *parser) operands(read func() operand) (list []operand) {
	p.commaSeparated(func() { list = append(list, read()) })
	return list
}

func (p *parser) plainOperand() operand {
	at := p.at
	switch t := p.peek(); {
	case p.rowsAhead(at): // a matrix
	case t.Is("{") || t.Is("(", "[") && p.commasAhead(at) > 0:
		p.descend()
		defer func() { p.depth-- }()
		return operand{items: p.operands(p.plainOperand), at: at}
	case p.mapleRangeAt(0):
		return p.mapleRange()
	case t.Kind == token.Name && p.ahead(1).Is("$"): // Maple's x$2
		variable := operand{value: p.sum(), at: at}
		p.expect("$")
		return operand{items: []operand{variable, {value: p.sum(), at: at + 2}}, at: at}
	case t.Kind == token.Name && len(t.Text) > 2 && p.ahead(1).Is("=", "→"):
		p.fail("the option %s is not read; leave it out, and give any assumption apart from the formula", t.Text)
	}
	value := p.sum()
	if p.peek().Is("=") && value.Op() == exprtree.Symbol {
		p.failAt(at, "expected a range, as in %s = 1 .. n", value.Name())
	}
	return operand{value: value, at: at}
}

// values returns the operands as formulas, and refuses a list among them.
func (p *parser) values(operands []operand) []node {
	values := make([]node, len(operands))
	for i, o := range operands {
		if values[i] = o.value; o.isList() {
			p.failAt(o.at, "a list is not read here")
		}
	}
	return values
}

// plainFunction reads the arguments of a function of the table, which some spellings take in a way of their own.
func (p *parser) plainFunction(word string, start int) node {
	f, _ := vocabulary.Function(word)
	square, operands := p.peek().Is("["), p.operands(p.plainOperand)
	if (f.Op == exprtree.Min || f.Op == exprtree.Max) && len(operands) == 1 && operands[0].isList() {
		operands = operands[0].items
	}
	args := p.values(operands)
	switch spelling, n := strings.ToLower(word), len(args); {
	case f.Op == exprtree.Heaviside:
		return p.step(f, spelling, args, square, start)
	case spelling == "diracdelta" && square:
		return overArguments(args, func(x node) node { return f.Call(x) })
	case f.Op == exprtree.Delta && n == 2 && (spelling == "diracdelta" || !counts(args[:1])): // delta(i, j) may be Kronecker's
		return exprtree.Named(exprtree.Diff, "x", f.Call(exprtree.Sym("x")), args[1], args[0])
	case word == "log" && square && n == 1 && p.touchesBracket(): // Maple's log[b](x)
		args = append(p.list(), args[0])
	case f.Op == exprtree.Log && square && n == 2: // Mathematica puts the base first
		slices.Reverse(args)
	case f.Op == exprtree.Log && word != spelling && n == 2:
		p.failAt(start, "the base may be either argument of %s(…); write log(x, b) or Log[b, x]", word)
	case spelling == "lg":
		args = append(args, p.unstatedBase(spelling))
	case n > 1 && vocabulary.GreekLetter(word) != 0 && p.tokens[start].Span.End-p.tokens[start].Span.Start < len(word): // γ(a, x)
		f = cmp.Or(functionOfLetter(word, n), f)
	}
	return p.function(f, args, start)
}

// overArguments returns the product of a function's values at each argument.
func overArguments(args []node, f func(node) node) node {
	factors := make([]node, len(args))
	for i, x := range args {
		factors[i] = f(x)
	}
	return exprtree.Join(exprtree.Mul, factors...)
}

// step builds a unit step, with the value at its jump if the spelling gives it one. In Mathematica, one of several arguments is a product.
func (p *parser) step(f *function.Function, spelling string, args []node, square bool, start int) node {
	var atJump node
	switch {
	case spelling == "unitstep":
		atJump = exprtree.Int(1)
	case spelling == "unit_step":
		atJump = exprtree.Int(0)
	case spelling == f.Name && len(args) == 2 && !square:
		args, atJump = args[:1], args[1]
	}
	if len(args) > 1 && !square {
		return p.function(f, args, start)
	}
	return overArguments(args, func(x node) node {
		if atJump == nil || p.inDerivative {
			return f.Call(x)
		}
		p.repeat(x)
		return exprtree.New(exprtree.Cases, exprtree.New(exprtree.Equal, x, exprtree.Int(0)), atJump, f.Call(x))
	})
}
