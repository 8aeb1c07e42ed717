package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

// ParseFact reads "a>0", "0<x<=1", "a!=b", "n integer", "n integer>=0", "x, y real", "f function",
// "A matrix symmetric", "X, Y independent" or "X ~ Poisson(m)". Declarations come first in the result. The error is an *Error.
func ParseFact(src string, opts Options) ([]sorts.Hypothesis, error) {
	if approach, err := parseApproach(src, opts); approach != nil || err != nil {
		return approach, err
	}
	var fact []sorts.Hypothesis
	if statesDistribution(src) {
		readings, err := ParseDistribution(src, opts)
		if err != nil {
			return nil, err
		}
		for _, d := range readings[0] {
			fact = append(fact, d)
		}
		return fact, nil
	}
	if subjects, words, rest := cutAdjectives(src); len(words) > 0 {
		names, err := parseNames(subjects, slices.ContainsFunc(words, sorts.DescribesRandom))
		if err != nil {
			return nil, err
		}
		for _, word := range words {
			fact = append(fact, sorts.Described(names, word)...)
		}
		if strings.TrimSpace(rest) == "" {
			return fact, nil
		}
		src = subjects + strings.Repeat(" ", len(src)-len(subjects)-len(rest)) + rest // an error keeps its column
	}
	condition, err := ParseCondition(src, opts)
	if err != nil {
		return nil, err
	}
	return append(fact, sorts.Relation{Condition: condition.Expr}), nil
}

// cutAdjectives cuts a fact around the first run of words that describe a name.
func cutAdjectives(src string) (subjects string, words []string, rest string) {
	for i, c := range src {
		if c != ' ' {
			continue
		}
		for rest = src[i:]; ; {
			word, ok := sorts.LeadingAdjective(strings.TrimLeft(rest, " "))
			if !ok {
				break
			}
			words, rest = append(words, word), strings.TrimLeft(rest, " ")[len(word):]
		}
		if len(words) > 0 {
			return src[:i], words, rest
		}
	}
	return src, nil, ""
}

// parseNames reads "x" or "x, y, z". A random name may be written as its general term, X[i].
func parseNames(src string, random bool) (names []string, err error) {
	_, err = parseText(src, Options{}, func(p *parser) node {
		name := p.variable
		if random {
			name = func() string { return p.subject().Name() }
		}
		for names = []string{name()}; p.peek().Is(","); names = append(names, name()) {
			p.expect(",")
		}
		names = slices.Compact(names)
		return exprtree.Sym(names[0])
	})
	return names, err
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
