package parser

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads the variables, ranges and directions that other systems give a binder.

// listsVariables reports whether each operand after the first names a variable of its own, with or without a range.
// The plain syntax has bounds, an order or a point there: diff(f, x, n) against SymPy's diff(f, x, y).
func (p *parser) listsVariables(name, word string, operands []operand, square bool) bool {
	body, rest := operands[0].value, operands[1:]
	switch {
	case slices.ContainsFunc(operands, operand.isList):
		return true
	case len(rest) < 2 || name == "sum" || name == "product":
		return false
	case name == "diff" && (word == "Derivative" || len(rest) > 3):
		return true
	case name == "diff" && rest[1].value.Op() == exprtree.Symbol:
		return rest[1].value.Same(rest[0].value) || p.orderIsVariable(body, rest[0].value.Name(), rest[1].value.Name())
	}
	switch {
	case name == "integrate" && len(rest) > 2:
		return p.boundsAreVariables(word, rest, square)
	case rest[len(rest)-1].value.Op() != exprtree.Symbol, name == "diff" && len(rest) == 2:
		return false
	}
	return square || word == "Integral" || p.pointIsVariable(body, rest[0].value.Name(), rest[len(rest)-1].value.Name())
}

// boundsAreVariables reports whether integrate(f, x, y, z) is a triple integral, and not one from y to z.
func (p *parser) boundsAreVariables(word string, rest []operand, square bool) bool {
	if slices.ContainsFunc(rest, func(o operand) bool { return o.value.Op() != exprtree.Symbol }) {
		return false
	}
	if square || len(rest) > 3 {
		return true
	}
	x := rest[0].value
	if word == "Integral" { // SymPy's, which has its bounds in a tuple
		return p.role != claimRole || p.standsOutside(x.Name()) || !p.other(variableList)
	}
	return p.pasted && !x.Same(rest[1].value) && !x.Same(rest[2].value) && p.standsOutside(x.Name()) && p.other(variableList)
}

// pointIsVariable reports whether the last symbol of diff(f, x, 2, a) or integrate(f, x, a) is a second variable, and
// not the point that x is given. A point takes x out of the result, so the rest of a claim may tell which is meant.
func (p *parser) pointIsVariable(body node, x, last string) bool {
	inClaim := p.role == claimRole
	switch {
	case last == x:
		return !inClaim || !p.other(variableList)
	case !p.pasted:
		return body.Uses(last) && p.other(variableList)
	case body.Uses(last):
		return p.standsOutside(x) || !inClaim && isCoordinate(last) || !p.other(variableList)
	}
	return inClaim && (p.standsOutside(x) || !p.standsOutside(last)) && p.other(variableList)
}

// standsOutside reports whether a name is written anywhere outside the integrals and derivatives.
func (p *parser) standsOutside(name string) bool {
	p.spend(len(p.tokens))
	for i := 0; i < len(p.tokens); i++ {
		switch t := p.tokens[i]; {
		case t.Kind != token.Name:
		case t.Text == name:
			return true
		case slices.Contains([]string{"integrate", "diff"}, vocabulary.Construct(t.Text)) && i+1 < len(p.tokens) && p.tokens[i+1].Opens():
			i = max(i, p.matching(i+1))
		}
	}
	return false
}

// orderIsVariable reports whether the symbol after the variable of a derivative is a second variable, and not its order.
// It is surely the order if it is declared an integer and the variable is not, if the body only counts with it,
// or if the body lacks it and it is a customary name of an integer.
func (p *parser) orderIsVariable(body node, variable, name string) bool {
	if p.opts.Integers[name] && !p.opts.Integers[variable] {
		return false
	} else if isCoordinate(name) {
		return true
	}
	return (usesAsQuantity(body, name) || !body.Uses(name) && !sorts.IsIntegerName(name)) && p.other(variableList)
}

func isCoordinate(name string) bool {
	return slices.Contains([]string{"x", "y", "z", "t", "theta", "phi"}, name)
}

// usesAsQuantity reports whether a symbol stands in e outside the exponents, factorials, bounds and subscripts.
func usesAsQuantity(e node, name string) bool {
	for i, arg := range e.Args() {
		isBound := i == 0 && e.Op().Binds() && e.Name() == name
		if !isBound && sorts.RoleOf(e, i) == 0 && usesAsQuantity(arg, name) {
			return true
		}
	}
	return e.Op() == exprtree.Symbol && e.Name() == name
}

// overEach applies a binder once for each variable or range after its body. Mathematica lists the outermost first.
func (p *parser) overEach(name string, operands []operand, square bool, start int) node {
	if operands[0].isList() {
		p.failAt(start, "the first argument of %s is one formula", name)
	}
	var ranges [][]operand
	for i, o := range operands[1:] {
		switch follows := i > 0 && !operands[i].isList() && len(ranges[len(ranges)-1]) == 1; {
		case o.isList() && name == "diff" && p.tokens[o.at].Is("["):
			p.failAt(o.at, "a derivative by a vector is not read")
		case o.isList():
			ranges = append(ranges, o.items)
		case name == "diff" && follows && o.value.Op() != exprtree.Symbol: // diff(f, x, 2, y, 3)
			ranges[len(ranges)-1] = append(ranges[len(ranges)-1], o)
		default:
			ranges = append(ranges, []operand{o})
		}
	}
	if len(ranges) == 0 {
		p.failUsage(name, start)
	}
	if square {
		slices.Reverse(ranges)
	}
	e := operands[0].value
	for _, r := range ranges {
		e = p.overRange(name, e, r, square, start)
	}
	return e
}

// overRange applies a binder over one variable, which comes first in r.
func (p *parser) overRange(name string, body node, r []operand, square bool, start int) node {
	isSeries := name == "sum" || name == "product"
	if isSeries && square && len(r) == 2 && r[1].isList() {
		return p.overValues(name, body, p.values(r[:1])[0], p.values(r[1].items), start)
	}
	args := p.values(r)
	switch n := len(args); {
	case name == "diff" && n > 2, name == "integrate" && square && n == 2:
		p.failUsage(name, start)
	case isSeries && square && n == 2: // {k, n} counts from 1
		args = slices.Insert(args, 1, exprtree.Int(1))
	case isSeries && n == 4 && args[3].Is(1):
		args = args[:3]
	case isSeries && n == 4:
		p.failAt(r[3].at, "a step is not read; count with an index that goes up by 1")
	}
	e := p.call(name, append([]node{body}, args...), start)
	if word := p.tokens[start].Text; isSeries && !square && word != "add" && word != "mul" {
		return p.withBackwardRange(e, r[1].at)
	}
	return e
}

// overValues writes out Mathematica's sum or product over a list of values: {k, {2, 5}}.
func (p *parser) overValues(name string, body, index node, values []node, start int) node {
	if index.Op() != exprtree.Symbol {
		p.failUsage(name, start)
	}
	terms, size := make([]node, len(values)), inspect.Size(body)
	for i, value := range values {
		p.spend(size * inspect.Size(value))
		terms[i] = body.Subst(map[string]node{index.Name(): value})
	}
	if name == "sum" {
		return exprtree.Join(exprtree.Add, terms...)
	}
	return exprtree.Join(exprtree.Mul, terms...)
}

// sides gives the side of a limit by its spellings, without quotes. Mathematica's number is the direction of travel.
var sides = vocabulary.Table(
	"1: 1 +1 + dir=+ plus right Direction→-1 Direction→FromAbove",
	"-1: -1 - dir=- minus left Direction→1 Direction→+1 Direction→FromBelow",
	"0: 0 +- dir=+- Direction→TwoSided Direction→Reals real",
)

// plainLimit reads (f, x, a) or [f, x -> a], with any side.
func (p *parser) plainLimit(word string, start int) node {
	round := p.peek().Is("(")
	var body, variable, point, side node
	arrow := false
	p.enclosed(func() {
		if body = p.sum(); !p.accept(",") || p.peek().Opens() {
			p.failUsage("limit", start)
		}
		variable = p.sum()
		if arrow = p.accept("→", "="); !arrow && !p.accept(",") {
			p.failUsage("limit", start)
		}
		if point = p.sum(); p.accept(",") {
			side = p.side()
		}
	})
	fromSymPy := round && !arrow && (word == "Limit" || p.pasted && p.role == claimRole)
	switch {
	case side != nil:
	case fromSymPy && !point.Has(exprtree.Infinity) && (word == "Limit" || !p.other(limitSide)):
		side = exprtree.Int(1)
	default:
		side = exprtree.Int(0)
	}
	return p.call(word, []node{body, variable, point, side}, start)
}

// side reads the last argument of a limit.
func (p *parser) side() node {
	start := p.at
	for t := p.peek(); t.Kind != token.End && !t.Closes() && !t.Is(","); t = p.peek() {
		p.at++
	}
	side, err := strconv.Atoi(sides(strings.ReplaceAll(token.Compact(p.tokens[start:p.at]), "'", "")))
	if err != nil {
		p.failAt(start, "expected the side of the limit: 1 or plus for above, -1 or minus for below")
	}
	return exprtree.Int(side)
}
