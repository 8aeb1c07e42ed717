package parser

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
)

// An ellipsis is expanded only where the terms around it fix the pattern. One
// end is taken as the general term, with one of its symbols or numbers as the
// index. That is a pattern if, for consecutive values of the index, it gives
// every other term that is written out. All patterns found must agree.

// patternSize bounds the nodes of a term that is tried as a pattern.
const patternSize = 120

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
	var found []node
	if len(tail) > 0 && len(head)+len(tail) <= 12 {
		found = patterns(op, head, tail)
		if len(found) == 0 {
			head, tail = slices.Clone(head), slices.Clone(tail)
			slices.Reverse(head)
			slices.Reverse(tail)
			found = patterns(op, tail, head)
		}
	}
	v := approx.Evaluator{At: approx.Point{}}
	for _, e := range found {
		for _, name := range exprtree.Free(e.Arg(2)) {
			v.At[name] = 9
		}
	}
	for _, e := range found[min(len(found), 1):] {
		if !agree(v.Value(e), v.Value(found[0])) {
			found = nil
			break
		}
	}
	if len(found) == 0 {
		p.failAt(at, "the terms around this ellipsis do not fix a pattern")
	}
	p.note("the ellipsis is read as " + found[0].String())
	return found[0]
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
	v := approx.Evaluator{At: approx.Point{}}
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
