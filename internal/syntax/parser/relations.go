package parser

import (
	"cmp"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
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
	case !p.tex && t.Is("=") && !t.Spaced && p.tokens[p.at-1].Is("!") && (p.tokens[p.at-1].Spaced || p.ahead(1).Text == "0"):
		p.note(`!= is read as a factorial and =; for "is not equal", write ≠`)
		p.at++
		return relation.Equal, true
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

// mayEndInFactorial reports whether the "!=" ahead in a claim may be a factorial and "=". It is ≠ only between spaces, and
// then not in 3 != 6, where a whole number stands alone before it, or in n != n*(n-1)!, where the claim is about factorials.
func (p *parser) mayEndInFactorial() bool {
	switch {
	case p.at == 0 || !p.peek().Spaced || !p.ahead(2).Spaced:
		return true
	case p.tokens[p.at-1].Is("!") || p.ahead(2).Text == "0" && p.ahead(3).Kind == token.End:
		return false
	case p.at == 1 && strings.Trim(p.tokens[0].Text, "0123456789") == "":
		return true
	}
	p.spend(len(p.tokens))
	kindred := []string{"factorial", "gamma", "Gamma", "binomial", "product", "integrate"}
	for i, t := range p.tokens {
		next := p.tokens[min(i+1, len(p.tokens)-1)]
		if t.Is("!") && (!next.Is("=") || next.Spaced) || slices.Contains(kindred, t.Text) && next.Opens() {
			return true
		}
	}
	return false
}

// isOrderTerm reports whether a head in a claim is a symbol of Landau's: O or o, or else Θ, Ω or ω as the whole of the last side.
// Those three are common names, so the claim must have no other use of the letter.
func (p *parser) isOrderTerm(h head, u use, start int) bool {
	order := vocabulary.LandauOf(h.name)
	isPlain := !u.bare && !h.raised && !h.differentiated && !p.opts.Symbols[h.name] && !(p.tex && p.endsWord(start) && order == vocabulary.LittleO)
	if order == 0 || p.role != claimRole || !isPlain || !p.tokens[h.bracket].Is("(") || p.commasAhead(h.bracket) > 0 {
		return false
	}
	if order < vocabulary.Theta {
		return true
	}
	isLastSide := start > 0 && p.tokens[start-1].Is("=") && p.matching(h.bracket) == len(p.tokens)-1
	return isLastSide && !slices.ContainsFunc(p.tokens[:start], func(t token.Token) bool { return t.Text == p.tokens[start].Text })
}

// parseApproach reads "x -> 0", "x -> 0+" or "n -> inf". It returns nothing for a text that does not start so.
func parseApproach(src string, opts Options) (fact []sorts.Hypothesis, _ error) {
	if !strings.Contains(src, "->") && !strings.Contains(src, "→") && !strings.Contains(src, `\to`) && !strings.Contains(src, `arrow`) {
		return nil, nil
	}
	isApproach := false
	_, err := parseText(src, opts, func(p *parser) node {
		name, arrow := p.variable(), p.peek()
		p.expect("→")
		isApproach = true
		point, side := p.approach()
		if point.Uses(name) {
			p.fail("%s cannot tend to a value that holds it", name)
		}
		if side = cmp.Or(side, int(arrow.Side)); point.Has(exprtree.Infinity) {
			side = 0
		}
		fact = []sorts.Hypothesis{sorts.Approach{Name: name, Point: point, Side: side}}
		return point
	})
	if !isApproach {
		return nil, nil
	}
	return fact, err
}
