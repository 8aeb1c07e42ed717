package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file builds a sum or a product from its indexing and its body.

// A span is the range of one index: between two bounds, over a list of values, or over a named set.
type span struct {
	index  string
	lo, hi node
	values []node
	set    string
}

func (p *parser) bigOperator(op exprtree.Op) node {
	start := p.at - 1
	x := p.indexing(start)
	e := p.body()
	p.completeIndices(&x, e, start)
	innermost := x.spans[0].index
	// In Σa / Σb the slash ends the first sum.
	var divisor node
	if e.Op() == exprtree.Div && e.Arg(1).Op() == op && e.Span().End == e.Arg(1).Span().End && !e.Arg(1).Uses(innermost) {
		e, divisor = e.Arg(0), e.Arg(1)
	}
	var after []node
	if op == exprtree.Product && e.Op() == exprtree.Mul {
		n := p.productReach(e.Args(), &x)
		e, after = exprtree.Join(exprtree.Mul, e.Args()[:n]...), e.Args()[n:]
	}
	neutral, join := exprtree.Int(0), exprtree.Add
	if op == exprtree.Product {
		neutral, join = exprtree.Int(1), exprtree.Mul
	}
	for i, s := range x.spans {
		if slices.ContainsFunc(x.spans[i+1:], func(outer span) bool { return outer.uses(s.index) }) {
			p.failAt(start, unclearRange)
		}
		x.spans[i] = p.withBounds(s, op, e, start)
	}
	e = p.onlyWhere(x.filter, e, neutral)
	for _, s := range x.spans {
		e = p.over(s, op, join, e)
	}
	e = exprtree.Join(exprtree.Mul, append([]node{e}, after...)...)
	if divisor != nil {
		return exprtree.New(exprtree.Div, e, divisor)
	}
	return e
}

// productReach returns how many factors a product covers. It ends before a sum or a product that has none of its indices.
// In a document's other reading it ends with the last factor that has one.
func (p *parser) productReach(factors []node, x *indexing) int {
	n, last := len(factors), factors[len(factors)-1]
	for n > 0 && !slices.ContainsFunc(exprtree.Free(factors[n-1]), x.has) {
		n--
	}
	for last.Op() == exprtree.Mul { // a product has ended in the same way
		last = last.Arg(0)
	}
	switch isOperator := last.Op() == exprtree.Product || last.Op() == exprtree.Sum; {
	case n == 0 || n == len(factors):
	case isOperator && n == len(factors)-1 && (x.has(last.Name()) || !p.other(productScope)):
		return n
	case isOperator && n == len(factors)-1:
	case (p.opts.Document || isOperator) && p.other(productScope):
		return n
	case isOperator && x.has(last.Name()):
		return len(factors) - 1
	}
	return len(factors)
}

// completeIndices finds, in the body, an index that the scripts leave out.
func (p *parser) completeIndices(x *indexing, body node, start int) {
	if len(x.spans) == 0 {
		x.spans = []span{{}}
	}
	if s := &x.spans[0]; s.index == "" {
		var subscripts []node
		for e := range body.All() {
			if e.Op() == exprtree.Index {
				subscripts = append(subscripts, e.Args()...)
			}
		}
		names := exprtree.Free(subscripts...)
		if len(names) == 0 && s.lo != nil {
			names = slices.DeleteFunc(exprtree.Free(body), func(name string) bool { return !isCounter(name) })
		}
		if names = slices.DeleteFunc(names, func(name string) bool { return s.uses(name) || !body.Uses(name) }); len(names) != 1 {
			p.failAt(start, "the index of this sum or product is not stated")
		}
		s.index = names[0]
	}
	if x.pair != "" && body.Uses(x.pair) && p.runsOverPair(x.pair, start) {
		x.spans = append(x.spans, span{index: x.pair, hi: x.spans[0].hi})
	}
}

// runsOverPair reports whether the j of Σ_{i≠j} is summed over too. It is not if an earlier factor or sum of its term has it.
func (p *parser) runsOverPair(name string, start int) bool {
	depth := 0
	for _, t := range slices.Backward(p.tokens[:start]) {
		if p.spend(1); t.Closes() {
			depth++
		} else if t.Opens() {
			depth--
		}
		if depth == 0 && (t.IsRelation() || t.Is("+", "-")) && !p.isNested(start) {
			break
		}
		if t.Kind == token.Name && t.Text == name {
			return false
		}
	}
	isUsual := name == "j" // Σ_{j≠i} mostly keeps i fixed
	if p.role == claimRole && p.standsOutsideSums(name) {
		return false
	}
	return isUsual != (p.opts.Document && p.other(secondIndex))
}

// isNested reports whether a token stands in a bracket.
func (p *parser) isNested(at int) bool {
	depth := 0
	p.spend(at)
	for _, t := range p.tokens[:at] {
		if t.Opens() {
			depth++
		} else if t.Closes() {
			depth--
		}
	}
	return depth > 0
}

// standsOutsideSums reports whether a term of a claim has a name and no sum or product.
func (p *parser) standsOutsideSums(name string) bool {
	depth, summed := 0, false
	for _, t := range p.tokens {
		switch {
		case t.Opens():
			depth++
		case t.Closes():
			depth--
		case depth == 0 && (t.IsRelation() || t.Is("+", "-")):
			summed = false
		case t.Calls("sum") || t.Calls("prod"):
			summed = true
		case t.Kind == token.Name && t.Text == name && !summed:
			return true
		}
	}
	return false
}

// withBounds gives a span the bounds that are not stated.
func (p *parser) withBounds(s span, op exprtree.Op, body node, start int) span {
	switch {
	case s.set != "":
		if _, subscript, ok := strings.Cut(s.set, "_"); ok && p.mayVary(subscript) {
			p.failAt(start, "a sum over a set that has an index of its own is not read")
		}
	case s.values != nil || s.lo != nil:
	case s.hi != nil:
		if s.lo = exprtree.Int(1); p.other(naturalZero) {
			s.lo = exprtree.Int(0)
		}
	case op == exprtree.Sum && p.support(&s, body):
	case isCounter(s.index) || s.index == "t" || s.index == "ell":
		s.lo, s.hi = p.unstatedEnd(vocabulary.FirstIndex), p.unstatedEnd(vocabulary.LastIndex)
	default:
		s.set = s.index
	}
	return s
}

// mayVary reports whether a subscript has a letter that something in the formula may bind.
func (p *parser) mayVary(subscript string) bool {
	p.spend(len(p.tokens))
	return slices.ContainsFunc(p.tokens, func(t token.Token) bool {
		return t.Kind == token.Name && strings.Contains(subscript, t.Text)
	}) && countOperators(p.tokens) > 1
}

func countOperators(tokens []token.Token) (n int) {
	for _, t := range tokens {
		if t.Calls("sum") || t.Calls("prod") || t.Calls("int") || t.Kind == token.Word && t.Text == "lim" {
			n++
		}
	}
	return n
}

// support gives a sum the range outside which a factor of its body is 0, and reports whether there is one.
func (p *parser) support(s *span, body node) bool {
	switch op := body.Op(); {
	case op == exprtree.Mul:
		return slices.ContainsFunc(body.Args(), func(factor node) bool { return p.support(s, factor) })
	case op == exprtree.Div || op == exprtree.Neg || op == exprtree.Pow && body.Arg(1).Op() == exprtree.Number:
		return p.support(s, body.Arg(0))
	case op == exprtree.Binomial && body.Arg(1).Same(exprtree.Sym(s.index)) && !body.Arg(0).Uses(s.index):
		if s.lo, s.hi = exprtree.Int(0), body.Arg(0); p.opts.Document && p.other(naturalZero) {
			s.lo = exprtree.Int(1)
		}
	case op == exprtree.Binomial && !body.Arg(0).Uses(s.index) && isEveryOther(body.Arg(1), s.index):
		s.lo, s.hi = exprtree.Int(0), body.Arg(0)
	case function.Is(body, function.Kronecker) && body.Arg(0).Uses(s.index) != body.Arg(1).Uses(s.index):
		s.lo, s.hi = negated(infinity()), infinity()
	default:
		return false
	}
	p.note("a sum without a range is read as over all the terms that are not 0")
	return true
}

// isEveryOther reports whether e is 2k or 2k + 1, for an index k. Neither lies between 0 and n unless k does.
func isEveryOther(e node, index string) bool {
	twice := exprtree.New(exprtree.Mul, exprtree.Int(2), exprtree.Sym(index))
	return e.Same(twice) || e.Same(exprtree.New(exprtree.Add, twice, exprtree.Int(1)))
}

// over sums or multiplies e over one span.
func (p *parser) over(s span, op, join exprtree.Op, e node) node {
	switch {
	case s.set != "":
		p.note("a set is read as any finite one, with " + vocabulary.Cardinality(s.set) + " elements " + vocabulary.Element(s.set) + "[k]")
		k := exprtree.Fresh("k", e)
		element := exprtree.Named(exprtree.Index, vocabulary.Element(s.set), exprtree.Sym(k))
		return exprtree.Named(op, k, e.Subst(map[string]node{s.index: element}), exprtree.Int(1), exprtree.Sym(vocabulary.Cardinality(s.set)))
	case s.values == nil:
		return exprtree.Named(op, s.index, e, s.lo, s.hi)
	}
	var terms []node
	for i, value := range s.values {
		if !slices.ContainsFunc(s.values[:i], value.Same) {
			terms = append(terms, e.Subst(map[string]node{s.index: value}))
			p.repeat(terms[len(terms)-1])
		}
	}
	return exprtree.Join(join, terms...)
}

// withCardinalities puts the number of its elements in place of |S|, for each set that is summed over.
func withCardinalities(whole node) node {
	var put func(e node) node
	put = func(e node) node {
		if e.Op() == exprtree.Abs && e.Arg(0).Op() == exprtree.Symbol && whole.Uses(vocabulary.Cardinality(e.Arg(0).Name())) {
			return exprtree.Sym(vocabulary.Cardinality(e.Arg(0).Name())).At(e.Span())
		}
		return e.Map(put)
	}
	if !slices.ContainsFunc(exprtree.Free(whole), vocabulary.IsCardinality) {
		return whole
	}
	return put(whole)
}

// ranges turns a chain of relations, and any upper limit, into ranges, innermost first. It returns none if they are unclear.
func ranges(below, above node) []span {
	if below.Op() == exprtree.Equal && above != nil {
		index := below.Arg(0)
		if index.Op() == exprtree.Symbol {
			return []span{{index: index.Name(), lo: below.Arg(1), hi: above}}
		}
		// Σ_{k+1=a}^{b} counts k+1 from a to b.
		if index.Op() == exprtree.Add && len(index.Args()) == 2 && index.Arg(0).Op() == exprtree.Symbol {
			if _, ok := index.Arg(1).Rat(); ok {
				return []span{{index: index.Arg(0).Name(), lo: exprtree.Minus(below.Arg(1), index.Arg(1)), hi: exprtree.Minus(above, index.Arg(1))}}
			}
		}
		return nil
	}
	links := []node{below}
	if below.Op() == exprtree.And {
		links = below.Args()
	} else if _, number := below.Arg(0).Rat(); above == nil && (number || below.Arg(0).Span().Start > below.Arg(1).Span().Start) { // k ≥ m, 2 ≤ k
		above = exprtree.New(exprtree.Infinity)
	}
	if above != nil {
		links = append(slices.Clone(links), exprtree.New(exprtree.LessEq, links[len(links)-1].Arg(1), above))
	}
	var spans []span
	lo := links[0].Arg(0)
	for i, link := range links[:len(links)-1] {
		next, index := links[i+1], link.Arg(1)
		if index.Op() != exprtree.Symbol || next.Arg(0) != index || !inspect.IsInequality(link) || !inspect.IsInequality(next) {
			return nil
		}
		hi := next.Arg(1)
		if link.Op() == exprtree.Less {
			lo = exprtree.New(exprtree.Add, lo, exprtree.Int(1))
		}
		if next.Op() == exprtree.Less && hi.Op() != exprtree.Infinity {
			hi = exprtree.Minus(hi, exprtree.Int(1))
		}
		spans = append(spans, span{index: index.Name(), lo: lo, hi: hi})
	}
	return spans
}
