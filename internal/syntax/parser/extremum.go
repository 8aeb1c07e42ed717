package parser

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/syntax/token"
)

// extremumOfTerms reads the least or the greatest of a run of random variables, as in max(X₁, …, Xₙ) and
// max_{1≤i≤n} Xᵢ. It returns nil if none stands here.
func (p *parser) extremumOfTerms() node {
	start, word := p.at, p.peek()
	name, isExtremum := map[string]string{"max": function.Greatest, "min": function.Least}[word.Text]
	if !isExtremum || len(p.opts.Random) == 0 || p.opts.Document {
		return nil
	}
	var terms []node
	switch next := p.ahead(1); {
	case next.Is("_") && p.tex:
		p.at++
		x, term := p.indexing(start), p.power()
		s := x.spans
		isRun := len(s) == 1 && s[0].lo != nil && s[0].hi != nil && len(x.filter) == 1 && len(x.filter[0]) == 0
		if isRun && term.Op() == exprtree.Index && term.Arg(0).Same(exprtree.Sym(s[0].index)) {
			terms = []node{build.At(term, s[0].index, s[0].lo), build.At(term, s[0].index, s[0].hi)}
		}
	case next.Opens() && p.holdsEllipsis(p.at+1):
		p.at++
		p.enclosed(func() { terms = p.runOfTerms() })
	default:
		return nil
	}
	if len(terms) == 0 || !p.opts.Random[terms[0].Name()] || len(terms[0].Args()) != 1 || isInfinite(terms[1].Arg(0)) {
		p.failAt(start, "%s is read over the terms of a random sequence, as in %[1]s(X[1], ..., X[n])", word.Text)
	}
	return exprtree.Named(exprtree.Opaque, name, terms...)
}

func (p *parser) holdsEllipsis(open int) bool {
	for t := range token.Outermost(p.tokens[open+1 : max(p.matching(open), open+1)]) {
		if t.Is(token.Ellipsis) {
			return true
		}
	}
	return false
}

// runOfTerms reads consecutive terms of one sequence around an ellipsis, and returns the first and the last, or nil.
func (p *parser) runOfTerms() []node {
	var terms, indices []node
	for more := true; more && !p.peek().Is(token.Ellipsis); more = p.accept(",") {
		terms = append(terms, p.sum())
	}
	if !p.accept(token.Ellipsis) || !p.accept(",") || len(terms) == 0 {
		p.unexpected()
	}
	terms = append(terms, p.sum())
	for _, term := range terms {
		if term.Op() != exprtree.Index || term.Name() != terms[0].Name() || len(term.Args()) != 1 {
			return nil
		}
		indices = append(indices, term.Arg(0))
	}
	if !areConsecutive(indices[:len(indices)-1]) {
		return nil
	}
	return []node{terms[0], terms[len(terms)-1]}
}
