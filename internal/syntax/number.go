package syntax

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// number reads a literal. TeX has a token for each digit.
func (p *parser) number() node {
	start := p.at
	var text strings.Builder
	text.WriteString(p.next().Text)
	// In the plain syntax only raised or lowered digits come one by one.
	adjoins := func() bool {
		return p.peek().Kind == Number && p.peek().Text[0] != '.' && p.peek().Span.Start == p.tokens[p.at-1].Span.End
	}
	for point := strings.Contains(text.String(), "."); p.tex || adjoins(); {
		comma := p.commaAhead()
		switch t := p.peek(); {
		case t.Kind == Number && (!t.Gap || p.digitsAhead(0) == 3 || point):
			text.WriteString(p.next().Text)
		case t.Kind == Number:
			p.fail("a space between digits may be a product or a part of the number")
		case comma > 0 && !point:
			grouped := p.digitsAhead(comma) == 3 && text.String() != "0"
			if p.at += comma; !grouped || p.other(thousands) {
				text.WriteByte('.')
				point = true
			}
		case t.Is(Ellipsis) && point && p.opts.Document && p.ahead(1).Kind == End: // 1.414…
			p.at++
		case t.Calls("repeating") && point:
			return p.repeating(text.String(), start)
		case t.Is(".") && point && p.ahead(1).Kind == Number:
			p.fail("a number has one decimal point")
		case t.Is(".") && !point && (p.ahead(1).Kind == Number || p.ahead(1).Calls("repeating")):
			text.WriteString(p.next().Text)
			point = true
		case p.exponentAhead() && p.other(scientific):
			text.WriteString(p.next().Text + p.next().Text)
			for p.peek().Kind == Number {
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
	return e.Kind == Name && (e.Text == "e" || e.Text == "E") && !e.Spaced && !next.Spaced &&
		(next.Kind == Number || next.Is("-") && after.Kind == Number && !after.Spaced)
}

// commaAhead returns the number of tokens in a comma between digits, or 0.
func (p *parser) commaAhead() int {
	switch {
	case p.peek().Is(DigitComma):
		return 1
	case p.peek().Is("{") && p.ahead(1).Is(",") && p.ahead(2).Is("}") && p.ahead(3).Kind == Number:
		return 3
	}
	return 0
}

// digitsAhead counts, up to four, the digits that stand together from the offset on.
func (p *parser) digitsAhead(offset int) int {
	n := 0
	for n < 4 && p.ahead(offset+n).Kind == Number && (n == 0 || !p.ahead(offset+n).Gap) {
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
	digits, rest := Argument(p.tokens[p.at+1:])
	period := compact(digits)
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

// markDigitCommas finds the commas that are part of a number: 0,5 and 1{,}000,
// but not those of the list 1,2,3 or the pair (1,2).
func markDigitCommas(tokens []Token) {
	depth := 0
	digitsAt := func(i, step int) (n int) {
		for ; i >= 0 && i < len(tokens) && tokens[i].Kind == Number; i += step {
			n++
		}
		return n
	}
	for i := 0; i < len(tokens); i++ {
		switch t := tokens[i]; {
		case t.Is("(", "[", OpenSet):
			depth++
		case t.Is(")", "]", closeSet):
			depth--
		case t.Is(",") && depth == 0 && digitsAt(i-1, -1) > 0:
			var commas []int
			thousands := true
			for ; i+1 < len(tokens) && tokens[i].Is(",") && !tokens[i+1].Spaced && !tokens[i+1].Gap && digitsAt(i+1, 1) > 0; i += 1 + digitsAt(i+1, 1) {
				commas, thousands = append(commas, i), thousands && digitsAt(i+1, 1) == 3
			}
			listed := i+1 < len(tokens) && tokens[i].Is(",") && tokens[i+1].Is(Ellipsis)
			for _, at := range commas {
				if !listed && (thousands || len(commas) == 1) {
					tokens[at].Text = DigitComma
				}
			}
			i -= min(len(commas), 1)
		}
	}
}
