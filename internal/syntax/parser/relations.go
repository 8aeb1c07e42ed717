package parser

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/syntax/token"
)

// ParseRelations reads a chain such as "a = b <= c". The members are the arguments
// of the reading's tree, as in ParseChain, and each relation stands between two of them.
func ParseRelations(src string, opts Options) (_ Reading, relations []relation.Kind, _ error) {
	reading, err := parseText(src, opts, func(p *parser) node {
		p.role = claimRole
		members := []node{p.formula()}
		for kind, ok := p.claimed(); ok; kind, ok = p.claimed() {
			relations, members = append(relations, kind), append(members, p.formula())
		}
		if len(members) == 1 && p.peek().Kind == token.End {
			p.fail(`a claim needs two sides with "=" between them, or another relation such as "<="`)
		}
		return exprtree.New(exprtree.Equal, members...)
	})
	return reading, relations, err
}

// claimed reads the relation between two members of a claim, if one comes next.
func (p *parser) claimed() (relation.Kind, bool) {
	switch t := p.peek(); {
	case p.unequalAhead():
		p.at += 2
		return relation.NotEqual, true
	case !p.tex && (p.sees("~", "=") || p.sees("~", "~")):
		p.at += 2
		return relation.Approximate, true
	case !p.tex && p.accept("~"):
		return relation.Asymptotic, true
	case t.Loose:
		p.fail("this relation is not read; a claim has =, <, <=, >, >=, !=, ≈ or ~")
	case t.Kind == token.Punct:
		if kind, ok := relation.OfMark(t.Text); ok {
			p.at++
			return kind, true
		}
	}
	return relation.Equal, false
}
