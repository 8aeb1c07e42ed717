package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
)

// A Fact is one assumption. "n integer>=0" has both a name and a condition.
type Fact struct {
	Condition *exprtree.Expr
	Integer   string // a symbol that is an integer
	Function  string // a name that is a function
}

// ParseFact reads "a>0", "0<x<=1", "a!=b", "n integer", "n integer>=0", "x real" or "f function". The error is an *Error.
func ParseFact(src string, opts Options) (Fact, error) {
	for _, kind := range []string{"integer", "real", "function"} {
		subject, rest, ok := strings.Cut(src, " "+kind)
		if !ok {
			continue
		}
		name, err := parseText(subject, Options{}, func(p *parser) node { return exprtree.Sym(p.variable()) })
		if err != nil {
			return Fact{}, err
		}
		var fact Fact
		switch kind {
		case "integer":
			fact.Integer = name.Expr.Name()
		case "function":
			fact.Function = name.Expr.Name()
		default: // a condition that always holds names the symbol, which is what replaces its default
			fact.Condition = exprtree.New(exprtree.Less, name.Expr, exprtree.New(exprtree.Infinity))
		}
		if strings.TrimSpace(rest) == "" {
			return fact, nil
		}
		bound, err := ParseCondition(subject+strings.Repeat(" ", len(kind)+1)+rest, opts)
		fact.Condition = bound.Expr
		return fact, err
	}
	reading, err := ParseCondition(src, opts)
	return Fact{Condition: reading.Expr}, err
}

// ParseDefinition reads "x = formula", "f(t) = formula" or "a[k] = formula". The error is an *Error.
func ParseDefinition(src string, opts Options) (exprtree.Definition, error) {
	var d exprtree.Definition
	reading, err := parseText(src, opts, func(p *parser) node {
		d.Name = p.variable()
		if start := p.at; p.peek().Is("(", "[") {
			for _, param := range p.list() {
				if param.Op() != exprtree.Symbol || slices.Contains(d.Params, param.Name()) {
					p.failAt(start, "the parameters of a function are distinct symbols")
				}
				d.Params = append(d.Params, param.Name())
			}
		}
		p.expect("=")
		return p.sum()
	})
	d.Value = reading.Expr
	return d, err
}
