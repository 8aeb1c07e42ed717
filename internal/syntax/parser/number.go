package parser

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/poly"
)

// number reads a literal. TeX has a token for each digit.
func (p *parser) number() node {
	start := p.at
	var text strings.Builder
	text.WriteString(p.next().Text)
	// In the plain syntax only raised or lowered digits come one by one.
	adjoins := func() bool {
		return p.peek().Kind == token.Number && p.peek().Text[0] != '.' && p.peek().Span.Start == p.tokens[p.at-1].Span.End
	}
	for point := strings.Contains(text.String(), "."); p.tex || adjoins(); {
		comma := p.commaAhead()
		switch t := p.peek(); {
		case t.Kind == token.Number && (!t.Gap || p.digitsAhead(0) == 3 || point):
			text.WriteString(p.next().Text)
		case t.Kind == token.Number:
			p.fail("a space between digits may be a product or a part of the number")
		case comma > 0 && !point:
			grouped := p.digitsAhead(comma) == 3 && text.String() != "0"
			if p.at += comma; !grouped || p.other(thousands) {
				text.WriteByte('.')
				point = true
			}
		case t.Is(token.Ellipsis) && point && p.opts.Document && p.ahead(1).Kind == token.End: // 1.414…
			p.at++
		case t.Calls("repeating") && point:
			return p.repeating(text.String(), start)
		case t.Is(".") && point && p.ahead(1).Kind == token.Number:
			p.fail("a number has one decimal point")
		case t.Is(".") && !point && (p.ahead(1).Kind == token.Number || p.ahead(1).Calls("repeating")):
			text.WriteString(p.next().Text)
			point = true
		case p.exponentAhead() && p.other(scientific):
			text.WriteString(p.next().Text + p.next().Text)
			for p.peek().Kind == token.Number {
				text.WriteString(p.next().Text)
			}
			return p.decimal(text.String(), start)
		default:
			return p.decimal(text.String(), start)
		}
	}
	return p.decimal(text.String(), start)
}

// exponentAhead reports whether "e5" or "e-3" follows, with no space in it.
func (p *parser) exponentAhead() bool {
	e, next, after := p.peek(), p.ahead(1), p.ahead(2)
	return e.Kind == token.Name && (e.Text == "e" || e.Text == "E") && !e.Spaced && !next.Spaced &&
		(next.Kind == token.Number || next.Is("-") && after.Kind == token.Number && !after.Spaced)
}

// commaAhead returns the number of tokens in a comma between digits, or 0.
func (p *parser) commaAhead() int {
	switch {
	case p.peek().Is(token.DigitComma):
		return 1
	case p.peek().Is("{") && p.ahead(1).Is(",") && p.ahead(2).Is("}") && p.ahead(3).Kind == token.Number:
		return 3
	}
	return 0
}

// digitsAhead counts, up to four, the digits that stand together from the offset on.
func (p *parser) digitsAhead(offset int) int {
	n := 0
	for n < 4 && p.ahead(offset+n).Kind == token.Number && (n == 0 || !p.ahead(offset+n).Gap) {
		n++
	}
	return n
}

func (p *parser) decimal(literal string, at int) node {
	if n, err := strconv.Atoi(literal); err == nil {
		return exprtree.Int(n)
	}
	digits := float64(len(literal))
	if _, exponent, ok := strings.Cut(strings.ToLower(literal), "e"); ok {
		scale, _ := strconv.ParseFloat(exponent, 64) // out of range, it is infinite
		digits += math.Abs(scale)
	}
	end := p.at
	p.at = at
	p.within(digits*math.Log2(10), limits.NumberBits, "bits in a number")
	p.spend(len(literal) * len(literal) / 2000) // the conversion is quadratic
	x, ok := new(big.Rat).SetString(literal)
	if !ok {
		p.fail("%q is not a number", literal)
	}
	p.at = end
	return exprtree.Decimal(poly.FromBig(x), literal)
}

// repeating reads the digits that repeat for ever after the decimal head. With m places
// in the head and a period p of n digits, the value is head + p/(10ᵐ(10ⁿ − 1)).
func (p *parser) repeating(head string, start int) node {
	digits, rest := token.Argument(p.tokens[p.at+1:])
	period := token.Compact(digits)
	if strings.Trim(period, "0123456789") != "" {
		p.fail("only digits can repeat")
	}
	p.at = len(p.tokens) - len(rest)
	_, places, _ := strings.Cut(head, ".")
	value := func(literal string) poly.Rat {
		x, _ := p.decimal(literal, start).Rat()
		return x
	}
	nines := strings.Repeat("9", len(period)) + strings.Repeat("0", len(places))
	return exprtree.Num(value(head + "0").Add(value(period).Quo(value(nines))))
}
