package parser

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/token"
)

// A parser descends through this grammar. It fails by a panic with an *Error, which run recovers.
//
//	condition = sum relation sum {relation sum}
//	sum       = signed {("+" | "-") signed}
//	signed    = {"+" | "-"} term
//	term      = product {bar | "∗" product}
//	product   = power {["·" | "/"] power}
//	power     = primary {"^" exponent | "!" | "'"}
type parser struct {
	tokens          []token.Token
	at              int
	end             int // where the source ends
	opts            Options
	tex             bool
	pasted          bool // from SymPy or Mathematica, where E and I are constants
	maple           bool // from Maple, where I and gamma are constants
	linear          bool // it shows a matrix or a vector
	role            role
	uses            map[string]use // once it is needed
	isProbabilistic *bool          // a word of the formula speaks of probability; once that is needed

	depth        int
	work         int
	inAbs        bool      // a bare | closes an absolute value
	inSignal     bool      // x[n] is a sample, as in a z-transform
	inFact       bool      // "!=" is a relation
	inDerivative bool      // the value of a step at its jump does not count
	integrand    *integral // the integral that waits for its differential

	raisedE bool // E^x stands in it
	notes   []string
	met     Ambiguity
}

// A role is what a text is read as, which decides how much doubt it can bear.
type role uint8

const (
	factRole    role = iota // an assumption or a definition, which is read one way only
	formulaRole             // a value, whose readings must be equal
	claimRole               // a claim, which is judged in each reading
)

type node = *exprtree.Expr

func (p *parser) peek() token.Token { return p.ahead(0) }

func (p *parser) ahead(n int) token.Token {
	if p.at+n >= len(p.tokens) {
		return token.Token{Span: exprtree.Span{Start: p.end, End: p.end}}
	}
	return p.tokens[p.at+n]
}

// sees reports whether the given marks come next. An empty mark stands for any token.
func (p *parser) sees(marks ...string) bool {
	return token.HasPrefix(p.tokens[min(p.at, len(p.tokens)):], marks...)
}

func (p *parser) next() token.Token {
	t := p.peek()
	p.at++
	return t
}

func (p *parser) accept(marks ...string) bool {
	ok := p.peek().Is(marks...)
	if ok {
		p.at++
	}
	return ok
}

func (p *parser) expect(mark string) {
	if !p.accept(mark) {
		p.fail("expected %q", mark)
	}
}

// from gives e the span from the token at start to the last one read.
func (p *parser) from(start int, e node) node {
	return e.At(exprtree.Span{Start: p.tokens[start].Span.Start, End: p.tokens[p.at-1].Span.End})
}

// other records an ambiguous spelling, and reports whether it gets its other reading.
func (p *parser) other(a Ambiguity) bool {
	p.met |= a
	return p.opts.Other&a != 0
}

func (p *parser) note(text string) {
	if !slices.Contains(p.notes, text) {
		p.notes = append(p.notes, text)
	}
}

// descend counts a level of nesting, which the caller leaves with p.depth--.
func (p *parser) descend() {
	p.depth++
	p.within(float64(p.depth), limits.Nesting, "levels of nesting")
}

// spend counts tokens that are looked at or moved again, so that no input takes quadratic time.
func (p *parser) spend(tokens int) {
	p.work += tokens
	p.within(float64(p.work), 8*limits.FormulaBytes, "steps to read a formula")
}

// repeat pays for formulas that a reading holds twice, so that nesting cannot double a tree again and again.
func (p *parser) repeat(formulas ...node) { p.spend(inspect.Size(formulas...)) }

// matching is Matching on the parser's tokens.
func (p *parser) matching(open int) int {
	end := token.Matching(p.tokens, open)
	if end < 0 {
		p.spend(len(p.tokens) - open)
	} else {
		p.spend(end - open)
	}
	return end
}

// remove drops some tokens that have not been read yet.
func (p *parser) remove(from, to int) {
	p.spend(len(p.tokens) - to)
	p.tokens = slices.Delete(p.tokens, from, to)
}

func (p *parser) sum() node {
	start := p.at
	e := p.terms()
	if p.infixAhead() && !p.integrandEnded() {
		return p.from(start, p.infix(e, p.terms))
	}
	return e
}

func (p *parser) terms() node {
	start := p.at
	var terms []node
	gap, gapAt := -1, 0
	for first := true; first || (p.peek().Is("+", "-") || p.signAhead()) && !p.integrandEnded(); first = false {
		if p.ahead(1).Is("+", "-") && p.ahead(2).Is(token.Ellipsis) && !first { // + − …
			p.at++
		}
		if p.ahead(1).Is(token.Ellipsis) && !first {
			if gap >= 0 && gap < len(terms) && !p.ahead(2).Is("+", "-") {
				p.at += 2
				return p.from(start, p.withoutEnd(terms[:gap], terms[gap:], gapAt))
			}
			if gap >= 0 {
				p.failAt(p.at+1, "a sum with two ellipses has no fixed pattern")
			}
			gap, gapAt = len(terms), p.at+1
			p.at += 2
			continue
		}
		terms = append(terms, p.signed(func() node { return p.term(&terms) }))
		if p.peek().Is(token.Ellipsis) && gap < 0 {
			gap, gapAt = len(terms), p.at
			p.at++
		}
	}
	if gap >= 0 {
		return p.from(start, p.expand(exprtree.Sum, terms[:gap], terms[gap:], gapAt))
	}
	if terms = p.widenSums(terms); len(terms) == 1 {
		return terms[0]
	}
	return p.from(start, exprtree.New(exprtree.Add, terms...))
}

// signed reads any signs, then an operand.
func (p *parser) signed(operand func() node) node {
	start := p.at
	if p.signAhead() {
		return p.eitherSign(operand)
	}
	if !p.accept("+", "-") {
		return operand()
	}
	p.descend()
	e := p.signed(operand)
	p.depth--
	if p.tokens[start].Is("-") {
		return p.from(start, exprtree.New(exprtree.Neg, e))
	}
	return e
}

// term reads a product with any evaluation bars. A bar may swallow the earlier terms of its sum.
func (p *parser) term(earlier *[]node) node {
	start := p.at
	e := p.product()
	// \left. is not printed, so a reader sees a − b| and may take the bar for that of the sum.
	if e.Op() == exprtree.Bar && p.opts.Document && p.tokens[start].Is(token.OpenBlank) && slices.Contains(exprtree.Free(*earlier...), e.Name()) && p.other(barScope) {
		evaluateLike(e, *earlier)
	}
	for !p.integrandEnded() {
		switch {
		case p.peek().Is(token.Star):
			p.at++
			e = p.convolution(e, p.product())
		case p.infixAhead() && !p.other(infixScope):
			e = p.infix(e, func() node { return p.signed(p.product) })
		case p.barAhead():
			p.at++
			if len(*earlier) > 0 && p.other(barScope) {
				e = p.wholeSumBar(e, start, earlier)
			} else {
				e = p.evaluated(e)
			}
			if p.peek().Is("·", "/") || p.startsFactor() {
				e = p.productFrom(start, p.from(start, e))
			}
		default:
			return e
		}
		e = p.from(start, e)
	}
	return e
}

func (p *parser) product() node {
	start := p.at
	return p.productFrom(start, p.power())
}

func (p *parser) productFrom(start int, first node) node {
	factors := []node{first}
	joined := func() node {
		if len(factors) == 1 {
			return factors[0]
		}
		return p.from(start, exprtree.New(exprtree.Mul, factors...))
	}
	for slashes := 0; !p.integrandEnded(); {
		switch {
		case p.peek().Is(token.Ellipsis) && p.continuesAfter(1), p.peek().Is("·") && p.ahead(1).Is(token.Ellipsis):
			return p.from(start, p.dottedProduct(factors))
		case p.vectorProductAhead(factors):
			factors = p.vectorProduct(factors)
		case p.accept("·", "*") || p.peek().Is(token.Star) && !p.convolves(factors) && p.accept(token.Star):
			factors = append(factors, p.signed(p.power))
		case p.peek().Is("/"):
			slashes++
			p.within(float64(slashes), limits.Nesting, "levels of nesting")
			numerator := joined()
			p.at++
			factors = []node{p.from(start, exprtree.New(exprtree.Div, numerator, p.denominator()))}
		case p.differentialAhead():
			p.differential()
		case p.startsFactor():
			factors = p.juxtapose(factors)
		default:
			return joined()
		}
	}
	return joined()
}

// continuesAfter reports whether a product goes on after the next n tokens.
func (p *parser) continuesAfter(n int) bool {
	p.at += n
	defer func() { p.at -= n }()
	return p.peek().Is("·", "*") || p.startsFactor()
}

// denominator reads what follows a slash.
func (p *parser) denominator() node {
	start := p.at
	factors := []node{p.signed(p.power)}
	for p.startsFactor() && !p.differentialAhead() && !p.integrandEnded() && p.other(SlashScope) {
		factors = append(factors, p.power())
	}
	if len(factors) == 1 {
		return factors[0]
	}
	return p.from(start, exprtree.New(exprtree.Mul, factors...))
}

// juxtapose reads a factor that follows the others with no operator.
func (p *parser) juxtapose(factors []node) []node {
	others, last, first := factors[:len(factors)-1], factors[len(factors)-1], p.peek()
	afterNumber := last.Op() == exprtree.Number
	switch afterDecimal := afterNumber && last.Name() != ""; {
	case p.tex:
	case first.Kind == token.Number && p.tokens[p.at-1].Kind == token.Number:
		p.fail("two numbers stand side by side; write * between them")
	case afterDecimal && !first.Spaced && isExponent(first.Text):
		p.fail("%s%s may be a number with an exponent; write e for that, or * for a product", last.Name(), first.Text)
	}
	e := p.power()
	if iterated, nests := p.iteratedIntegral(last, e); nests {
		return append(others, iterated)
	}
	switch {
	case !afterNumber:
	case p.opts.Document && e.Op() == exprtree.Factorial && first.Kind == token.Name && p.other(factorialScope):
		return append(others, e.With(exprtree.New(exprtree.Mul, last, e.Arg(0))))
	case first.Calls("frac") && isMixedNumber(last, e) && p.other(mixedNumber):
		return append(others, exprtree.New(exprtree.Add, last, e))
	}
	return append(factors, e)
}

// isMixedNumber reports whether two factors are a whole number and a proper fraction.
func isMixedNumber(first, second node) bool {
	whole, _ := first.Rat()
	part, isFraction := second.Rat()
	return whole.IsInt() && isFraction && part.Sign() > 0 && part.Floor().IsZero()
}

// isExponent reports whether a name after a decimal is the exponent of Maxima's 1.5b0 or Fortran's 1.5d0.
func isExponent(name string) bool {
	return len(name) > 1 && (name[0] == 'b' || name[0] == 'd') && strings.Trim(name[1:], "0123456789") == ""
}

// startsFactor reports whether the next token can begin a factor.
func (p *parser) startsFactor() bool {
	if p.signAhead() || p.infixAhead() || p.peek().Calls("setminus") || p.peek().Calls("cup") || p.peek().Calls("cap") || parityOf(p.peek()) >= 0 || p.peek().Calls("pmod") {
		return false
	}
	switch t := p.peek(); t.Kind {
	case token.Name, token.Number, token.Word, token.Quoted:
		return true
	case token.Command:
		return !t.Closes() && t.Text != "choose" && t.Text != "over" && t.Text != "atop"
	case token.Punct:
		return t.Opens() || t.Is("|") && !p.inAbs && !p.barAhead()
	}
	return false
}
