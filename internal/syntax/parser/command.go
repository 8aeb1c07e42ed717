package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/syntax/token"
)

// command reads a control sequence that begins a factor.
func (p *parser) command() node {
	start := p.at
	switch name := p.next().Text; name {
	case "infty":
		return exprtree.New(exprtree.Infinity)
	case "frac":
		if e := p.leibniz(); e != nil {
			return e
		}
		numerator := p.argument()
		// A differential in the numerator does not end the integrand before the denominator.
		outer := p.integrand
		p.integrand = nil
		defer func() { p.integrand = outer }()
		return exprtree.New(exprtree.Div, numerator, p.argument())
	case "binom":
		return exprtree.New(exprtree.Binomial, p.argument(), p.argument())
	case "sqrt":
		return p.root()
	case "sum":
		return p.bigOperator(exprtree.Sum)
	case "prod":
		return p.bigOperator(exprtree.Product)
	case "int":
		return p.integral()
	case "iint", "iiint":
		return p.iterated(len(name) - len("nt"))
	case "laplace":
		return p.transform()
	case "begin{cases}":
		return p.cases()
	}
	p.at = start
	p.unexpected()
	return nil
}

func (p *parser) root() node {
	if !p.tex {
		return exprtree.New(exprtree.Sqrt, p.power())
	}
	if !p.peek().Is("[") {
		return exprtree.New(exprtree.Sqrt, p.argument())
	}
	degree := p.group()
	return exprtree.New(exprtree.Pow, p.argument(), exprtree.New(exprtree.Div, exprtree.Int(1), degree))
}

// body reads what a big operator applies to: one term.
func (p *parser) body() node { return p.signed(p.product) }

// A span is the range of one index.
type span struct {
	index  string
	lo, hi node
}

func (p *parser) bigOperator(op exprtree.Op) node {
	start := p.at - 1
	var indices []node
	below, above := p.scripts(func() node {
		if !p.peek().Is("{") {
			p.failAt(start, "the range of this index is not stated")
		}
		var condition node
		p.enclosed(func() { condition, indices = p.indexCondition(start) })
		return condition
	}, p.argument)
	spans := ranges(below, above)
	if len(spans) == 0 {
		p.failAt(start, "the range of this index is not stated")
	}
	for _, index := range indices { // 1 ≤ j, k ≤ n
		spans = append(spans, span{index.Name(), spans[0].lo, spans[0].hi})
	}
	e := p.body()
	// In Σa / Σb the slash ends the first sum.
	var divisor node
	if e.Op() == exprtree.Div && e.Arg(1).Op() == op && e.Span().End == e.Arg(1).Span().End && !e.Arg(1).Uses(spans[0].index) {
		e, divisor = e.Arg(0), e.Arg(1)
	}
	var after []node
	if op == exprtree.Product && e.Op() == exprtree.Mul && p.opts.Document {
		n := len(e.Args())
		for n > 0 && !e.Arg(n-1).Uses(spans[0].index) {
			n--
		}
		if n > 0 && n < len(e.Args()) && p.other(productScope) {
			e, after = exprtree.Join(exprtree.Mul, e.Args()[:n]...), e.Args()[n:]
		}
	}
	for _, s := range spans {
		e = exprtree.Named(op, s.index, e, s.lo, s.hi)
	}
	e = exprtree.Join(exprtree.Mul, append([]node{e}, after...)...)
	if divisor != nil {
		return exprtree.New(exprtree.Div, e, divisor)
	}
	return e
}

// indexCondition reads what stands under a sum. Of a list of indices, "j, k", it keeps the last in the condition.
func (p *parser) indexCondition(start int) (condition node, others []node) {
	end := p.at - 1 + max(p.matching(p.at-1)-(p.at-1), 0)
	if !slices.ContainsFunc(p.tokens[p.at:max(end, p.at)], token.Token.IsRelation) {
		p.failAt(start, "the range of this index is not stated")
	}
	for i := p.at; i+2 < end; i++ {
		if p.tokens[i].Kind == token.Name && p.tokens[i+1].Is(",") && p.tokens[i+2].Kind == token.Name &&
			(i == p.at || p.tokens[i-1].IsRelation() && !p.tokens[i-1].Is("=")) {
			others = append(others, exprtree.Sym(p.tokens[i].Text))
			p.remove(i, i+2)
			i, end = i-1, end-2
		}
	}
	return p.condition(), others
}

// ranges turns the scripts of a sum into ranges, innermost first. It returns none if they are unclear.
func ranges(below, above node) []span {
	if below == nil {
		return nil
	}
	if below.Op() == exprtree.Equal && above != nil {
		index := below.Arg(0)
		if index.Op() == exprtree.Symbol {
			return []span{{index.Name(), below.Arg(1), above}}
		}
		// Σ_{k+1=a}^{b} counts k+1 from a to b.
		if index.Op() == exprtree.Add && len(index.Args()) == 2 && index.Arg(0).Op() == exprtree.Symbol {
			if _, ok := index.Arg(1).Rat(); ok {
				return []span{{index.Arg(0).Name(), exprtree.Minus(below.Arg(1), index.Arg(1)), exprtree.Minus(above, index.Arg(1))}}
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
		spans = append(spans, span{index.Name(), lo, hi})
	}
	return spans
}

// widenSums gives a sum, in its other reading, the following terms that hold its index.
func (p *parser) widenSums(terms []node) []node {
	for i := 0; i+1 < len(terms) && p.opts.Document; i++ {
		sum := terms[i]
		if sum.Op() != exprtree.Sum && sum.Op() != exprtree.Limit {
			continue
		}
		last := i
		for j := i + 1; j < len(terms); j++ {
			if terms[j].Uses(sum.Name()) {
				last = j
			}
		}
		if last > i && p.other(sumScope) {
			args := slices.Clone(sum.Args())
			args[0] = exprtree.New(exprtree.Add, append([]node{args[0]}, terms[i+1:last+1]...)...)
			terms = slices.Replace(terms, i, last+1, sum.With(args...))
		}
	}
	return terms
}

func (p *parser) limit() node {
	if !p.accept("_") || !p.peek().Is("{") {
		p.fail("a limit needs its variable and where it goes")
	}
	var variable, point node
	side := 0
	p.enclosed(func() {
		variable = p.power()
		if variable.Op() != exprtree.Symbol {
			p.fail("a limit needs its variable and where it goes")
		}
		arrow := p.peek()
		p.expect("→")
		if point, side = p.approach(); side == 0 && !point.Has(exprtree.Infinity) {
			side = int(arrow.Side)
		}
	})
	return exprtree.Named(exprtree.Limit, variable.Name(), p.signed(func() node { return p.term(new([]node)) }), point, exprtree.Int(side))
}

// approach reads a point, up to the end of its group, with any mark of a side: 0^+.
func (p *parser) approach() (point node, side int) {
	end := p.at
	for depth := 0; end < len(p.tokens) && (depth > 0 || !p.tokens[end].Closes()); end++ {
		if p.tokens[end].Opens() {
			depth++
		} else if p.tokens[end].Closes() {
			depth--
		}
	}
	for _, mark := range []struct {
		text string
		side int
	}{{"^{+}", 1}, {"^{-}", -1}, {"^+", 1}, {"^-", -1}, {"+", 1}, {"-", -1}} {
		if from := end - len(mark.text); from > p.at && token.Compact(p.tokens[from:end]) == mark.text {
			p.remove(from, end)
			side = mark.side
			break
		}
	}
	return p.sum(), side
}

// cases reads the rows "value & condition" of a piecewise formula. Words in place of the last condition mean "otherwise".
func (p *parser) cases() node {
	var args choice
	skip := func() {
		for p.peek().Kind == token.Prose || p.peek().Is(",", ";", ".", "&", token.Wide) {
			p.at++
		}
	}
	for !p.peek().Calls("end{cases}") {
		if args.complete() {
			p.fail("a row follows the one without a condition")
		}
		value := p.sum()
		if skip(); p.peek().Is(token.NewRow) || p.peek().Calls("end{cases}") {
			args = append(args, value)
		} else {
			when := p.proposition()
			for len(when) == 1 && p.peek().Is(",") && p.ahead(1).Kind != token.Command && !p.ahead(1).Is(token.NewRow) && p.accept(",") {
				when = p.both(when, p.literal())
			}
			args = p.withRow(args, when, value)
			p.accept(",", ";", ".")
		}
		if !p.accept(token.NewRow) && !p.peek().Calls("end{cases}") {
			p.unexpected()
		}
	}
	if len(args) < 2 {
		p.fail("these cases have no condition")
	}
	p.at++
	return exprtree.New(exprtree.Cases, args...)
}
