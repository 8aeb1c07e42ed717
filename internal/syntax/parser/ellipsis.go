package parser

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/syntax/token"
)

// An ellipsis is expanded only where the terms around it fix the pattern. One
// end is taken as the general term, with one of its symbols or numbers as the
// index. That is a pattern if, for consecutive values of the index, it gives
// every other term that is written out. All patterns found must agree.

// patternSize bounds the nodes of a term that is tried as a pattern.
const patternSize = 120

// mostTerms bounds the terms that are written around an ellipsis.
const mostTerms = 16

// dottedProduct reads the rest of a product from its ellipsis on.
func (p *parser) dottedProduct(head []node) node {
	p.accept("·")
	at := p.at
	p.at++
	var tail []node
	for p.accept("·", "*") || p.startsFactor() && !p.differentialAhead() {
		tail = append(tail, p.power())
	}
	return p.expand(exprtree.Product, head, tail, at)
}

// expand returns the sum or product that head, an ellipsis and tail stand for.
func (p *parser) expand(op exprtree.Op, head, tail []node, at int) node {
	var e node
	switch {
	case len(head)+len(tail) > mostTerms:
	case len(tail) > 0:
		e = p.between(op, head, tail)
	case op == exprtree.Sum:
		if e = p.series(head); e == nil && p.mayBeExpansion(at) {
			e = p.withHigherOrders(head)
		}
	}
	if e == nil {
		p.failAt(at, "the terms around this ellipsis do not fix a pattern")
	}
	return e
}

// mayBeExpansion reports whether the ellipsis at an index is the only one of a claim, and ends it.
// An o-term on the left would stand for every function of its order.
func (p *parser) mayBeExpansion(at int) bool {
	first := slices.IndexFunc(p.tokens, func(t token.Token) bool { return t.Is(token.Ellipsis) })
	return p.role == claimRole && !p.opts.Document && first == at && p.peek().Kind == token.End
}

// withHigherOrders reads rising powers of one symbol, whose coefficients fix no pattern, as the start of an expansion.
// The ellipsis is then o(xⁿ), for the last power that is written. It returns nil for any other terms.
func (p *parser) withHigherOrders(terms []node) node {
	const fewest = 3
	names, degree := exprtree.Free(terms...), -1.0
	if len(terms) < fewest || len(names) != 1 || isCounter(names[0]) {
		return nil
	}
	for _, term := range terms {
		at := func(x float64) float64 { return (&approx.Evaluator{At: approx.Point{names[0]: x}}).Value(term) }
		power := math.Round(math.Log2(at(2) / at(1)))
		if isHigher := power > degree && agree(at(0.3), at(1)*math.Pow(0.3, power)); !isHigher {
			return nil
		}
		degree = power
	}
	rest := exprtree.Named(exprtree.Apply, "o", exprtree.New(exprtree.Pow, exprtree.Sym(names[0]), exprtree.Int(int(degree))))
	p.note("the ellipsis is read as " + rest.String() + ", since its terms fix no pattern")
	return exprtree.New(exprtree.Add, append(slices.Clone(terms), rest)...)
}

// between returns the finite sum or product from head to tail, or nil.
func (p *parser) between(op exprtree.Op, head, tail []node) node {
	found := patterns(op, head, tail)
	if len(found) == 0 {
		first, last := slices.Clone(head), slices.Clone(tail)
		slices.Reverse(first)
		slices.Reverse(last)
		found = patterns(op, last, first)
	}
	if len(found) == 0 {
		found = p.continued(op, head, tail)
	}
	switch {
	case len(found) == 0 && op == exprtree.Sum:
		return p.withStrayTerm(head, tail)
	case len(found) == 0 || !p.allAgree(found):
		return nil
	}
	e := found[0]
	p.note("the ellipsis is read as " + e.String())
	if len(exprtree.Free(e.Arg(2))) > 1 { // m + … + n says nothing where n is below m
		return exprtree.New(exprtree.Cases, related(e.Arg(2), "≥", exprtree.Int(0)), e)
	}
	return e
}

// allAgree reports whether sums or products seem to have one value.
func (p *parser) allAgree(found []node) bool {
	v := approx.Evaluator{At: approx.Point{}, Hard: asUnknown}
	for _, e := range found {
		for i, name := range exprtree.Free(e.Arg(2)) {
			v.At[name] = float64(9 - 3*i)
		}
	}
	defer func() { p.spend(v.Steps / 8) }()
	return !slices.ContainsFunc(found[1:], func(e node) bool { return !agree(v.Value(e), v.Value(found[0])) })
}

// withoutEnd reads head + … + tail + …, in which tail shows the general term.
func (p *parser) withoutEnd(head, tail []node, at int) node {
	notes := slices.Clone(p.notes)
	e := p.expand(exprtree.Sum, head, tail, at)
	if p.notes = notes; e.Op() != exprtree.Sum || slices.ContainsFunc(exprtree.Free(e.Arg(2)), e.Arg(0).Uses) && !e.Arg(2).Uses(e.Name()) {
		p.failAt(at, "the terms around this ellipsis do not fix a pattern")
	}
	e = e.With(e.Arg(0), e.Arg(1), infinity())
	p.note("the ellipses are read as " + e.String())
	return e
}

func agree(a, b float64) bool { return approx.Close(a, b, math.Abs(a)+math.Abs(b)) }

// patterns returns the ways to continue head up to the last term of tail.
func patterns(op exprtree.Op, head, tail []node) (found []node) {
	last := tail[len(tail)-1]
	nodes := slices.Collect(last.All())
	if len(nodes) > patternSize {
		return nil
	}
	index := exprtree.Sym(exprtree.Fresh("k", slices.Concat(head, tail)...))
	free := exprtree.Free(last)
	for i, leaf := range nodes {
		count, isNumber := leaf.Rat()
		if !(leaf.Op() == exprtree.Symbol && slices.Contains(free, leaf.Name()) || leaf.Op() == exprtree.Number && isNumber && count.IsInt()) {
			continue
		}
		candidates := []node{replace(last, index, func(e node) bool { return e == leaf })}
		if slices.IndexFunc(nodes, leaf.Same) == i {
			candidates = append(candidates, replace(last, index, leaf.Same))
		}
		for _, general := range candidates {
			if first, ok := fit(general, index.Name(), leaf, head, tail); ok {
				found = append(found, exprtree.Named(op, index.Name(), general, exprtree.Int(first), leaf))
			}
		}
	}
	return found
}

func replace(e, by node, where func(node) bool) node {
	if where(e) {
		return by
	}
	return e.Map(func(arg node) node { return replace(arg, by, where) })
}

// fit finds the one value of the index at which the general term starts to give head.
func fit(general node, index string, end node, head, tail []node) (first int, ok bool) {
	v := approx.Evaluator{At: approx.Point{}, Hard: asUnknown}
	if end.Op() == exprtree.Symbol {
		v.At[end.Name()] = 9
	}
	gives := func(terms []node, from float64) bool {
		for i, term := range terms {
			v.At[index] = from + float64(i)
			if !agree(v.Value(general), v.Value(term)) {
				return false
			}
		}
		return true
	}
	top := v.Value(end)
	// One term at each end fixes a pattern only if the two are spelled alike: a_1 + … + a_n.
	if len(head) == 1 && len(tail) == 1 && general.Op() != exprtree.Index && !general.Has(exprtree.Index, exprtree.Apply) ||
		!gives(tail, top-float64(len(tail)-1)) {
		return 0, false
	}
	matches := 0
	for start := 0; start <= 4 && float64(start+len(head)+len(tail)) <= top+1; start++ {
		if gives(head, float64(start)) {
			first, matches = start, matches+1
		}
	}
	return first, matches == 1
}
