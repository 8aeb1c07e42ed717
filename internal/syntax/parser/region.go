package parser

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/syntax/token"
)

// This file reads an integral over a set, such as ℝ, [a, b] or a named one.

// A region is the subscript of such an integral. Over one that is no interval, the integral is over ℝ with a weight.
type region struct {
	lo, hi node
	weigh  func(body, x node) node // nil if no weight is needed
	isSet  bool                    // the ends are those of an interval, which has no direction
}

// oriented returns an integral over the region. One over an interval has a value only where the ends are in order.
func (r region) oriented(integral node) node {
	if !r.isSet || r.lo.Same(negated(infinity())) || r.hi.Op() == exprtree.Infinity || isPlainlyBelow(r.lo, r.hi) {
		return integral
	}
	return exprtree.New(exprtree.Cases, exprtree.New(exprtree.LessEq, r.lo, r.hi), integral)
}

// isPlainlyBelow reports whether two formulas are constants, of which the first is clearly the less.
func isPlainlyBelow(a, b node) bool {
	const clearly = 1e-9
	return len(exprtree.Free(a, b)) == 0 && approx.At(exprtree.Minus(b, a), nil) > clearly
}

// regionAhead reports whether an integral has a subscript and no superscript.
func (p *parser) regionAhead() bool {
	if !p.peek().Is("_") {
		return false
	}
	_, rest := token.Argument(p.tokens[p.at+1:])
	if p.ahead(1).Calls("frac") { // a fraction brings its own braces
		_, rest = token.Argument(rest)
		_, rest = token.Argument(rest)
	}
	return len(rest) == 0 || !rest[0].Is("^")
}

// region reads the subscript of an integral. It returns the variable too, if that is stated.
func (p *parser) region(start int) (r region, variable string) {
	p.at++
	r.lo, r.hi = negated(infinity()), infinity()
	script, rest := token.Argument(p.tokens[p.at:])
	isSet := len(script) > 0 && (script[0].Kind == token.Name || script[0].Is("(", "["))
	var s set
	switch {
	case p.linear && len(script) > 2 && script[0].Text == "bbR" && script[1].Is("^"):
		p.at = len(p.tokens) - len(rest)
		r.weigh = p.overSpace(start)
		return r, ""
	case token.HasPrefix(script, "", "∈"):
		p.enclosed(func() {
			variable = p.variable()
			p.at++
			s = p.set()
		})
	case p.holdsCondition(p.at):
		when := p.bracketedConditions()
		r.weigh = func(body, x node) node {
			if !slices.ContainsFunc(slices.Concat(when...), func(c node) bool { return c.Uses(x.Name()) }) {
				p.failAt(start, "this integral's condition is not one on its variable")
			}
			return p.onlyWhere(when, body, exprtree.Int(0))
		}
		return r, ""
	case !isSet:
		p.failAt(start, "an integral over this set is not read")
	case p.peek().Kind == token.Name && numberSets(p.peek().Text) == "":
		s = named(p.next().Text)
	default:
		s = p.setOperand()
	}
	switch {
	case p.at != len(p.tokens)-len(rest), s.kind == integerRun, s.kind == listedSet:
		p.failAt(start, "an integral over this set is not read")
	case s.kind == interval:
		r.lo, r.hi, r.isSet = s.lo, s.hi, true
	case s.kind == namedSet:
		p.other(SpecialFunction) // the set may be one for which the claim holds
		p.note("the integral over " + s.name + " is read as one over any set")
		r.weigh = func(body, x node) node {
			return exprtree.New(exprtree.Mul, exprtree.Named(exprtree.Opaque, "1_"+s.name, append([]node{x}, symbolsIn(script[1:])...)...), body)
		}
	default:
		r.weigh = func(body, x node) node { return p.onlyWhere(s.contains(x), body, exprtree.Int(0)) }
	}
	return r, variable
}

// meansWholeLine reports whether an integral without limits is read as over ℝ. That is the other
// reading of one whose integrand may be a density, unless the rest of a claim has its variable.
func (p *parser) meansWholeLine(body node, variable string, start int) bool {
	isGaussian := func(e node) bool {
		return e.Op() == exprtree.Exp && e.Has(exprtree.Neg) && e.Has(exprtree.Pow, exprtree.Abs)
	}
	mayBeDensity := body.Has(exprtree.Opaque, exprtree.Delta) || slices.ContainsFunc(slices.Collect(body.All()), isGaussian)
	if p.opts.Document {
		return mayBeDensity && p.other(wholeLine)
	}
	hasVariable := func(t token.Token) bool { return t.Kind == token.Name && t.Text == variable }
	p.spend(len(p.tokens))
	return p.role == claimRole && (mayBeDensity || body.Has(exprtree.Div)) &&
		!slices.ContainsFunc(p.tokens[:start], hasVariable) && !slices.ContainsFunc(p.tokens[p.at:], hasVariable) && p.other(wholeLine)
}

// repeatedSign spells ∬ f dx dy as ∫∫ f dx dy, where the region is the plane, a square or given by a condition. It reports whether it did.
func (p *parser) repeatedSign(times int) bool {
	sign := p.tokens[p.at-1]
	sign.Text = "int"
	if !p.regionAhead() {
		return false
	}
	script, rest := token.Argument(p.tokens[p.at+1:])
	mark := func(kind token.Kind, text string) []token.Token {
		return []token.Token{{Kind: kind, Text: text, Span: sign.Span}}
	}
	over := func(set []token.Token) []token.Token {
		return slices.Concat([]token.Token{sign}, mark(token.Punct, "_"), mark(token.Punct, "{"), set, mark(token.Punct, "}"))
	}
	p.spend(len(p.tokens))
	if p.holdsCondition(p.at+1) && !slices.ContainsFunc(script, func(t token.Token) bool { return t.Is("∈") }) {
		p.tokens = slices.Concat(p.tokens[:p.at-1], slices.Repeat(over(mark(token.Name, "bbR")), times-1), over(script), rest)
		return true
	}
	var sides [][]token.Token
	for len(script) > 0 {
		end := max(token.Matching(script, 0), 0) + 1
		if !script[0].Is("[", "(") && script[0].Text != "bbR" {
			return false
		} else if script[0].Text == "bbR" {
			end = 1
		}
		side := script[:end]
		sides, script = append(sides, side), script[end:]
		if power, after := token.Argument(script[min(1, len(script)):]); token.HasPrefix(script, "^") && token.Compact(power) == string(rune('0'+times)) {
			sides, script = slices.Repeat([][]token.Token{side}, times), after
		} else if len(script) > 0 && script[0].Cross {
			script = script[1:]
		}
	}
	if len(sides) != times || slices.ContainsFunc(sides, func(s []token.Token) bool { return token.Compact(s) != token.Compact(sides[0]) }) {
		return false
	}
	p.tokens = slices.Concat(p.tokens[:p.at-1], slices.Repeat(over(sides[0]), times), rest)
	return true
}
