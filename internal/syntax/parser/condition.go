package parser

import "example.org/verify/exprtree"

func (p *parser) condition() node {
	outer := p.inFact
	p.inFact = true
	defer func() { p.inFact = outer }()
	var links []node
	for left := p.sum(); ; {
		switch t := p.peek(); {
		case p.unequalAhead():
			p.at++
			links = append(links, p.link("≠", &left))
		case t.Is("=", "<", ">", "≤", "≥", "≠"):
			links = append(links, p.link(t.Text, &left))
		case len(links) == 0:
			p.fail("expected a relation such as > or !=")
		case !p.tex && p.accept("&"):
			if left = p.sum(); !p.peek().IsRelation() && !p.unequalAhead() {
				p.fail("expected a relation such as > or !=")
			}
		default:
			return exprtree.Join(exprtree.And, links...)
		}
	}
}

func (p *parser) unequalAhead() bool {
	return p.inFact && !p.tex && p.sees("!", "=") && !p.ahead(1).Spaced
}

// link reads a relation's right side, which becomes the left side of the next.
func (p *parser) link(relation string, left *node) node {
	p.at++
	a, b := *left, p.sum()
	*left = b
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
