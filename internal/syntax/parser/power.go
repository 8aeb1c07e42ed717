package parser

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/syntax/token"
)

func (p *parser) power() node {
	start := p.at
	p.descend()
	e := p.primary()
	for raised := false; ; e = p.from(start, e) {
		switch t := p.peek(); {
		case t.Is("!") && p.opts.Document && p.ahead(1).Kind == token.End && t.Gap != p.other(exclamation):
			p.at++
		case t.Is("!") && !p.unequalAhead():
			if p.at++; p.peek().Is("!") && !(p.peek().Spaced && p.unequalAhead()) {
				p.fail("!! may be a double factorial; write (n!)! for the factorial of a factorial")
			}
			e = exprtree.New(exprtree.Factorial, e)
		case t.Is("°") && e.Op() == exprtree.Number:
			p.at++
			e = degrees(e)
		case t.Is("[") && !p.tex && !raised && p.entryAhead(e):
			e = p.entryOf(e)
		case t.Is("^", "'", ".") && p.transposeAhead(e):
			e = p.transposed(e)
		case t.Is("^") && raised && p.tex:
			p.fail("a second superscript needs braces around the first")
		case t.Is("^"):
			p.at++
			e, raised = p.raise(e, p.tokens[start]), true
		case t.Is("'") && p.tokens[p.at-1].Closes():
			e = p.primed(e)
		case t.Is("%") && e.Op() == exprtree.Number && !p.modulusAhead():
			p.at++
			e = exprtree.New(exprtree.Div, e, exprtree.Int(100))
		default:
			p.depth--
			return e
		}
	}
}

// modulusAhead reports whether the % at the parser's place has an operand after it, as in 7 % 3 or 7 % -3.
func (p *parser) modulusAhead() bool {
	next := p.ahead(1)
	signed := next.Is("-") && !p.ahead(2).Spaced && next.Spaced
	return next.IsAtom() || !p.tex && (next.Opens() || signed)
}

// raise reads the exponent of a base whose first token is given.
func (p *parser) raise(base node, first token.Token) node {
	if p.at--; !p.tex {
		if part := p.part(base); part != nil {
			return part
		}
	}
	switch p.at++; {
	case p.tex && p.acceptArgument("+"):
		return exprtree.New(exprtree.Max, base, exprtree.Int(0))
	case p.tex && !p.opts.Document && len(exprtree.Free(base)) > 0 && (p.sees("{", "-", "}") || p.sees("-") && !p.ahead(1).IsAtom()) && p.acceptArgument("-"):
		return p.negativePart(base)
	case (!p.opts.Document || len(exprtree.Free(base)) == 0) && p.acceptArgument("°"):
		return degrees(base)
	case p.peek().Is("{") && (p.ahead(1).Calls("underline") || p.ahead(1).Calls("overline")):
		return p.factorialPower(base)
	case first.Is("{") && base.Op() != exprtree.Exp && p.sizedBracketAhead() && !p.opts.Document:
		if p.role != claimRole {
			p.fail("SymPy prints a rising factorial so; for a power, leave out the brackets of the exponent")
		}
		return p.bracketedSuperscript(base)
	case !p.sees("{", "(", "", ")", "}") || base.Op() == exprtree.Number || base.Op() == exprtree.Neg || first.Text == "e":
	case p.opts.Document:
		p.fail("a superscript in brackets may be a label or the order of a derivative")
	default:
		return p.bracketedSuperscript(base)
	}
	if p.opts.Document && p.sees("{", "[", "", "]", "}") {
		p.at += 5 // a footnote mark
		return base
	}
	return p.powerOf(base, first)
}

// sizedBracketAhead reports whether the next group is all one \left( … \right).
func (p *parser) sizedBracketAhead() bool {
	return p.sees("{", "(") && p.ahead(1).Span.End-p.peek().Span.End >= len(`\left(`) && p.matching(p.at+1)+1 == p.matching(p.at)
}

// bracketedSuperscript reads the (n) of x^{(n)}. In a claim, that may be a function of x and n.
func (p *parser) bracketedSuperscript(base node) node {
	p.note("a superscript in brackets is read as a power, not as a rising factorial or the order of a derivative")
	if p.role == claimRole && p.other(SpecialFunction) {
		return exprtree.Named(exprtree.Opaque, "superscript", base, p.argument())
	}
	return exprtree.New(exprtree.Pow, base, p.argument())
}

// powerOf reads an ordinary exponent.
func (p *parser) powerOf(base node, first token.Token) node {
	exponent := p.exponent()
	isEuler := base.Op() == exprtree.Exp && base.Arg(0).Span() == (exprtree.Span{}) && (first.Is("{") || base.Span() == first.Span)
	if !p.tex && first.Text == "E" && base.Same(exprtree.Sym("E")) {
		if _, numeric := exponent.Rat(); !numeric {
			if isEuler, p.raisedE = true, true; !p.pasted {
				p.note("E is read as Euler's number")
			}
		}
	}
	if isEuler {
		return exprtree.New(exprtree.Exp, exponent)
	}
	return exprtree.New(exprtree.Pow, base, exponent)
}

// acceptArgument reads the given mark, with or without braces.
func (p *parser) acceptArgument(mark string) bool {
	if p.sees("{", mark, "}") {
		p.at += 3
		return true
	}
	return p.accept(mark)
}

func degrees(angle node) node {
	return exprtree.New(exprtree.Div, exprtree.New(exprtree.Mul, angle, exprtree.New(exprtree.Pi)), exprtree.Int(180))
}

// factorialPower reads the exponent of a falling power, x(x−1)…(x−m+1), or of a rising
// one, x(x+1)…(x+m−1). With −m for m, they are 1/((x+1)…(x+m)) and 1/((x−1)…(x−m)).
func (p *parser) factorialPower(x node) node {
	var m node
	var rising bool
	p.enclosed(func() {
		rising = p.next().Text == "overline"
		m = p.argument()
	})
	p.repeat(m)
	p.note("a barred exponent is read as a rising or falling power")
	falling := func(top, m node) node {
		return exprtree.New(exprtree.Mul, exprtree.New(exprtree.Binomial, top, m), exprtree.New(exprtree.Factorial, m))
	}
	one := exprtree.Int(1)
	if m.Op() != exprtree.Neg && (m.Op() != exprtree.Add || m.Arg(0).Op() != exprtree.Neg) {
		if rising {
			x = exprtree.New(exprtree.Add, x, m, exprtree.Int(-1))
		}
		return falling(x, m)
	}
	if m.Op() == exprtree.Neg {
		m = m.Arg(0)
	} else {
		m = exprtree.New(exprtree.Neg, m)
	}
	if rising {
		return exprtree.New(exprtree.Div, one, falling(exprtree.Minus(x, one), m))
	}
	return exprtree.New(exprtree.Div, one, falling(exprtree.New(exprtree.Add, x, m), m))
}

func (p *parser) exponent() node {
	if !p.tex && !p.peek().Is("{") {
		return p.signed(p.power)
	}
	if digit, next := p.peek(), p.ahead(1); digit.Kind == token.Number && next.Kind == token.Number && !next.Spaced && !next.Gap {
		p.note("TeX raises one digit only: ^" + digit.Text + next.Text + " is read as ^{" + digit.Text + "}·" + next.Text)
	}
	return p.argument()
}

// argument reads what TeX takes as one argument: a group, or one token.
func (p *parser) argument() node {
	start := p.at
	switch t := p.peek(); {
	case t.Is("{"):
		return p.group()
	case t.Kind == token.Number:
		p.at++
		return p.from(start, p.decimal(t.Text, start))
	case t.Kind == token.Name:
		p.at++
		return p.from(start, p.constant(t.Text))
	case t.Kind == token.Command && !t.Closes():
		p.descend()
		defer func() { p.depth-- }()
		return p.primary()
	case t.Is("(", "-"):
		p.fail("in LaTeX an argument of more than one token needs braces")
	}
	p.unexpected()
	return nil
}
