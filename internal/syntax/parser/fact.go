package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

// ParseFact reads "a>0", "0<x<=1", "a!=b", "n integer", "n integer>=0", "x real" or "f function".
// It returns a declaration, a relation, or one and then the other. The error is an *Error.
func ParseFact(src string, opts Options) ([]sorts.Hypothesis, error) {
	var fact []sorts.Hypothesis
	for _, sort := range []sorts.Sort{sorts.Integer, sorts.Real, sorts.Function} {
		word := " " + sort.String()
		subject, rest, ok := strings.Cut(src, word)
		if !ok {
			continue
		}
		name, err := parseText(subject, Options{}, func(p *parser) node { return exprtree.Sym(p.variable()) })
		if err != nil {
			return nil, err
		}
		if fact = append(fact, sorts.Declaration{Name: name.Expr.Name(), Sort: sort}); strings.TrimSpace(rest) == "" {
			return fact, nil
		}
		src = subject + strings.Repeat(" ", len(word)) + rest // an error keeps its column
		break
	}
	condition, err := ParseCondition(src, opts)
	if err != nil {
		return nil, err
	}
	return append(fact, sorts.Relation{Condition: condition.Expr}), nil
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
