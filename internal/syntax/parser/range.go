package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads what stands under a sum or a product: clauses, with commas or rows between them.
// A clause that has a new index gives its range. Any other is a condition, and the terms that fail it are left out.
//
//	clause = indices | indices "∈" set | indices "=" start | index "=" list | chain | index {"+" index} "=" total | index "|" multiple | condition

// An indexing is all that the scripts of a sum or a product say.
type indexing struct {
	spans  []span // innermost first; one without bounds has no stated range
	filter disjunction
	pair   string // the j of i < j or i ≠ j, which may be an index too
}

func (x *indexing) has(index string) bool {
	return slices.ContainsFunc(x.spans, func(s span) bool { return s.index == index })
}

// indexing reads the scripts of a sum or a product, whose sign stands at start.
func (p *parser) indexing(start int) indexing {
	p.hoistSubscript()
	x := indexing{filter: always}
	if !p.accept("_") {
		if p.accept("^") {
			x.spans = []span{{hi: p.argument()}}
		}
		return x
	}
	below, rest := token.Argument(p.tokens[p.at:])
	var above node
	from, end := p.at, len(p.tokens)-len(rest)
	if len(rest) > 0 && rest[0].Is("^") {
		p.at = end + 1
		above = p.argument()
		p.remove(end, p.at)
		p.at = from
	}
	switch isStart := !slices.ContainsFunc(below, func(t token.Token) bool { return t.Kind != token.Number && !t.Is("-") && !t.Calls("infty") }); {
	case isStart && above != nil:
		x.spans = []span{{lo: p.argument(), hi: above}}
	case len(below) == 1 && below[0].Calls("pm") && above == nil:
		p.at, x.spans = end, []span{{index: vocabulary.SignChoice, values: []node{exprtree.Int(1), exprtree.Int(-1)}}}
	case p.peek().Kind == token.Name:
		x.spans = []span{{index: p.next().Text, hi: above}}
	case !p.peek().Is("{"):
		p.failAt(start, unclearRange)
	default:
		p.unmarkDigitCommas(end)
		p.enclosed(func() {
			for p.clause(&x, above, start); p.acceptSeparator() && !p.peek().Closes(); {
				p.clause(&x, above, start)
			}
		})
	}
	return x
}

const unclearRange = "the range of this index is not stated"

func (p *parser) acceptSeparator() (found bool) {
	for p.accept(",", ";", ":", "∧", token.Wide) || p.acceptWord("and") || p.peek().Calls("atop") && p.next().Calls("atop") {
		found = true
	}
	return found
}

// indexList reads "i, j" as far as it goes before the last name. It also takes such a list out of the middle of 1 ≤ i, j ≤ n.
func (p *parser) indexList() (others []string) {
	isListed := func(i int) bool {
		return p.ahead(i).Kind == token.Name && p.ahead(i+1).Is(",") && p.ahead(i+2).Kind == token.Name
	}
	at := 0
	if p.ahead(1).Is("<", "≤") && isListed(2) && p.ahead(4).Text != p.ahead(2).Text && p.ahead(4).Text != p.peek().Text {
		at = 2
	}
	for isListed(at) {
		others = append(others, p.ahead(at).Text)
		p.remove(p.at+at, p.at+at+2)
	}
	return others
}

func (p *parser) clause(x *indexing, above node, start int) {
	others := p.indexList()
	before := len(x.spans)
	first := p.peek()
	if first.Kind == token.Name && p.ahead(1).Is("|") && !x.has(first.Text) {
		if first.Text == "p" {
			p.failAt(start, "p may run over the prime divisors alone, which is not read; write d for all the divisors")
		}
		p.at += 2
		multiple := p.sum()
		divides := related(exprtree.Named(exprtree.Call, function.Residue, multiple, exprtree.Sym(first.Text)), "=", exprtree.Int(0))
		x.spans, x.filter = append(x.spans, span{index: first.Text, lo: exprtree.Int(1), hi: multiple}), p.both(x.filter, disjunction{{divides}})
		return
	}
	outer := p.inFact
	p.inFact = true
	left := p.sum()
	isNew := left.Op() == exprtree.Symbol && !x.has(left.Name())
	switch {
	case isNew && p.accept("∈"):
		p.overSet(x, left.Name(), p.set(), start)
	case isNew && above == nil && p.peek().Is("=") && (before == 0 || p.listAhead()):
		p.at++
		p.overSet(x, left.Name(), p.listedValues(start), start)
	case isNew && (p.peek().Closes() || p.peek().Is(":", ";")):
		x.spans = append(x.spans, span{index: left.Name(), hi: above})
	default:
		p.relationClause(x, left, above, others, start)
	}
	p.inFact = outer
	for _, index := range others {
		if len(x.spans) > before {
			s := x.spans[before]
			s.index = index
			x.spans = append(x.spans, s)
		}
	}
}

// listAhead reports whether several values follow the "=" at the parser's place.
func (p *parser) listAhead() bool {
	return p.ahead(2).Is(token.Ellipsis) || p.ahead(2).Is(",") && (p.ahead(3).Kind == token.Number || p.ahead(3).Is(token.Ellipsis))
}

// listedValues reads the values after "k =" where no upper limit stands: 0, 1, 2 or 1, …, n or 1:n.
func (p *parser) listedValues(start int) set {
	s := p.elements()
	switch {
	case s.kind != listedSet || len(s.elements) > 1:
		return s
	case !p.accept(":"):
		p.failAt(start, unclearRange)
	}
	return runOf(s.elements[0], p.sum())
}

// overSet gives an index the elements of a set.
func (p *parser) overSet(x *indexing, index string, s set, start int) {
	own := span{index: index, lo: s.lo, hi: s.hi}
	switch s.kind {
	case listedSet:
		own.values = s.elements
		x.spans = slices.Insert(x.spans, 0, own)
		return
	case namedSet:
		own.set = s.name
	case integerRun:
	default:
		p.failAt(start, "a sum over this set is not read")
	}
	for _, excluded := range s.elements {
		x.filter = p.both(x.filter, disjunction{{related(exprtree.Sym(index), "≠", excluded)}})
	}
	x.spans = append(x.spans, own)
}

// relationClause reads the rest of a clause that starts with a value and goes on with a relation or a word.
func (p *parser) relationClause(x *indexing, left, above node, others []string, start int) {
	if when, ok := p.predicateOf(left); ok {
		if left.Op() == exprtree.Symbol && !x.has(left.Name()) {
			x.spans = append(x.spans, span{index: left.Name(), hi: above})
		}
		x.filter = p.both(x.filter, when)
		return
	}
	links := p.relationsFrom(left)
	if len(x.spans) == 0 && above == nil && (withinDistance(x, links) || p.distinctPair(x, links)) {
		return
	}
	if len(x.spans) > 0 {
		above = p.aboveFor(x, links, above)
	}
	stated := ranges(exprtree.Join(exprtree.And, links...), above)
	isFirst, isPair := len(x.spans) == 0, len(links) == 1 && links[0].Op() != exprtree.Equal && isIndexPair(links[0])
	switch {
	case isPair && isFirst && (links[0].Op() == exprtree.NotEqual || above != nil || len(stated) == 0):
		x.spans, x.pair = []span{{index: left.Name(), hi: above}}, exprtree.Free(exprtree.Minus(left, exprtree.Minus(links[0].Arg(0), links[0].Arg(1))))[1]
		if slices.Contains(others, x.pair) {
			x.pair = ""
		}
	case len(stated) == 1 && len(x.spans) == 1 && x.spans[0].index == stated[0].index && x.spans[0].isUnstated():
		x.spans = stated
		return
	case len(stated) > 0 && !slices.ContainsFunc(stated, func(s span) bool { return x.has(s.index) }) && (isFirst || !isPair):
		x.spans = slices.Concat(stated, x.spans)
		if !isFirst && slices.ContainsFunc(x.spans[len(stated):], func(s span) bool { return s.uses(stated[0].index) }) {
			x.spans = slices.Concat(x.spans[len(stated):], stated)
		}
		return
	case isFirst && above == nil && len(links) == 1 && p.composition(x, links[0]):
		return
	case isFirst && len(links) == 1 && links[0].Op() == exprtree.NotEqual && left.Op() == exprtree.Symbol:
		x.spans = []span{{index: left.Name(), hi: above}}
	case isFirst || !slices.ContainsFunc(exprtree.Free(links...), x.has):
		p.failAt(start, unclearRange)
	}
	for _, index := range others { // i, j ≥ 1 after their ranges
		if x.has(index) {
			links = append(links, links[0].Subst(map[string]node{left.Name(): exprtree.Sym(index)}))
		}
	}
	x.filter = p.both(x.filter, p.signedCondition(links))
}

// withinDistance reads |k| ≤ n.
func withinDistance(x *indexing, links []node) bool {
	bound := links[0]
	if len(links) > 1 || !inspect.IsInequality(bound) || bound.Arg(0).Op() != exprtree.Abs || bound.Arg(0).Arg(0).Op() != exprtree.Symbol {
		return false
	}
	hi := bound.Arg(1)
	if bound.Op() == exprtree.Less {
		hi = exprtree.Minus(hi, exprtree.Int(1))
	}
	x.spans = []span{{index: bound.Arg(0).Arg(0).Name(), lo: negated(hi), hi: hi}}
	return true
}

// distinctPair reads 1 ≤ i ≠ j ≤ n, in which both indices have both bounds.
func (p *parser) distinctPair(x *indexing, links []node) bool {
	if len(links) != 3 || links[1].Op() != exprtree.NotEqual || !isIndexPair(links[1]) || links[0].Op() != exprtree.LessEq || links[2].Op() != exprtree.LessEq ||
		links[0].Arg(1) != links[1].Arg(0) || links[2].Arg(0) != links[1].Arg(1) {
		return false
	}
	for _, index := range links[1].Args() {
		x.spans = append(x.spans, span{index: index.Name(), lo: links[0].Arg(0), hi: links[2].Arg(1)})
	}
	x.filter = p.both(x.filter, disjunction{links[1:2]})
	return true
}

// aboveFor returns the upper limit, if a later clause is "j = 1" and so shares it.
func (p *parser) aboveFor(x *indexing, links []node, above node) node {
	if len(links) == 1 && links[0].Op() == exprtree.Equal && !slices.ContainsFunc(exprtree.Free(links...), x.has) {
		return above
	}
	return nil
}

func isIndexPair(relation node) bool {
	a, b := relation.Arg(0), relation.Arg(1)
	return a.Op() == exprtree.Symbol && b.Op() == exprtree.Symbol && a.Name() != b.Name() &&
		(relation.Op() == exprtree.NotEqual || isSmallIndex(a.Name()) && isSmallIndex(b.Name()))
}

// isSmallIndex reports whether a name is one that is commonly summed over, and seldom a bound.
func isSmallIndex(name string) bool { return name == "i" || name == "j" }

func isCounter(name string) bool { return sorts.IsIntegerName(name) }

// composition reads i + j = n: the indices are whole numbers from 0, and the last makes up the total.
func (p *parser) composition(x *indexing, equation node) bool {
	parts, total := equation.Arg(0), equation.Arg(1)
	isIndex := func(e node) bool { return e.Op() == exprtree.Symbol && !total.Uses(e.Name()) }
	if equation.Op() != exprtree.Equal || parts.Op() != exprtree.Add || len(exprtree.Free(parts)) != len(parts.Args()) ||
		slices.ContainsFunc(parts.Args(), func(e node) bool { return !isIndex(e) }) {
		return false
	}
	p.note("indices with a given total are read as whole numbers from 0")
	last := len(parts.Args()) - 1
	for i, part := range parts.Args() {
		s := span{index: part.Name(), lo: exprtree.Int(0), hi: total}
		if i == last {
			s.values = []node{total}
		}
		x.spans, total = slices.Insert(x.spans, 0, s), exprtree.Minus(total, part)
	}
	if p.opts.Document && p.other(naturalZero) {
		for _, part := range parts.Args() {
			x.filter = p.both(x.filter, disjunction{{related(part, "≥", exprtree.Int(1))}})
		}
	}
	return true
}

func (s span) isUnstated() bool { return s.lo == nil && s.hi == nil && s.values == nil && s.set == "" }

func (s span) uses(name string) bool {
	return s.lo != nil && s.lo.Uses(name) || s.hi != nil && s.hi.Uses(name)
}

// unstatedEnd returns the symbol for one end of an arbitrary range.
func (p *parser) unstatedEnd(name string) node {
	p.note("a range that is not stated is read as any finite one, from " + vocabulary.FirstIndex + " to " + vocabulary.LastIndex)
	return exprtree.Sym(name)
}
