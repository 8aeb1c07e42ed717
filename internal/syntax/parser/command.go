package parser

import (
	"slices"

	"example.org/verify/exprtree"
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
	case "partial":
		return p.partial()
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
		if p.repeatedSign(len(name) - len("nt")) {
			return p.integral()
		}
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
		squared := variable.Op() == exprtree.Pow && variable.Arg(1).Is(2)
		if squared {
			variable = variable.Arg(0)
		}
		if variable.Op() != exprtree.Symbol {
			p.fail("a limit needs its variable and where it goes")
		}
		arrow := p.peek()
		p.expect("→")
		if point, side = p.approach(); side == 0 && !point.Has(exprtree.Infinity) {
			side = int(arrow.Side)
		}
		switch {
		case squared && point.Is(0):
			side = 1
		case squared && point.Op() != exprtree.Infinity:
			p.fail("the limit of a square is read only at 0 and at infinity")
		}
	})
	body := p.signed(func() node { return p.term(new([]node)) })
	at := func(point node) node {
		return exprtree.Named(exprtree.Limit, variable.Name(), body, point, exprtree.Int(side))
	}
	if point.Op() == exprtree.Mul && point.Arg(0).Op() == exprtree.Cases && point.Arg(1).Op() == exprtree.Infinity && point.Arg(0).Arg(1).Is(1) { // ±∞
		p.repeat(body)
		return point.Arg(0).With(point.Arg(0).Arg(0), at(infinity()), at(negated(infinity())))
	}
	return at(point)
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
