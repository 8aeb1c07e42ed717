package parser

import "example.org/verify/exprtree"

// condition reads relations, in the plain syntax with & between them.
func (p *parser) condition() node {
	links := p.relations()
	for !p.tex && p.accept("&") {
		links = append(links, p.relations()...)
	}
	return exprtree.Join(exprtree.And, links...)
}

// relations reads a chain such as 0 < x ≤ 1, and returns its links.
func (p *parser) relations() (links []node) {
	outer := p.inFact
	p.inFact = true
	defer func() { p.inFact = outer }()
	return p.relationsFrom(p.sum())
}

func (p *parser) relationsFrom(left node) (links []node) {
	for {
		relation := p.peek().Text
		switch {
		case p.unequalAhead():
			relation = "≠"
			p.at += 2
		case p.accept("=", "<", ">", "≤", "≥", "≠"):
		case len(links) == 0:
			p.fail("expected a relation such as > or !=")
		default:
			return links
		}
		right := p.sum()
		links, left = append(links, related(left, relation, right)), right
	}
}

// unequalAhead reports whether "!=" comes next as a relation.
func (p *parser) unequalAhead() bool {
	return !p.tex && p.sees("!", "=") && !p.ahead(1).Spaced && (p.inFact || p.role == claimRole && !p.mayEndInFactorial())
}

// related builds a relation from its mark.
func related(a node, relation string, b node) node {
	switch relation {
	case "<":
		return exprtree.New(exprtree.Less, a, b)
	case "≤":
		return exprtree.New(exprtree.LessEq, a, b)
	case ">":
		return exprtree.New(exprtree.Less, b, a)
	case "≥":
		return exprtree.New(exprtree.LessEq, b, a)
	case "≠":
		return exprtree.New(exprtree.NotEqual, a, b)
	}
	return exprtree.New(exprtree.Equal, a, b)
}
