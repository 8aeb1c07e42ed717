package parser

import (
	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// This file reads a range of SymPy's or Maple's that runs backwards. Here it would be empty. They
// follow Karr: the sum from a to b is minus the sum from b+1 to a−1, and a product is the reciprocal.

// withBackwardRange returns a sum or product whose range is written at the given token. If that surely
// runs backwards it is refused, and if it does so for large values of its symbols, it has two readings.
func (p *parser) withBackwardRange(e node, at int) node {
	body, lo, hi := e.Arg(0), e.Arg(1), e.Arg(2)
	if lo.Has(exprtree.Infinity) || hi.Has(exprtree.Infinity) {
		return e
	}
	p.repeat(lo, hi)
	first, last := exprtree.New(exprtree.Add, hi, exprtree.Int(1)), exprtree.Minus(lo, exprtree.Int(1))
	between := linearOf(exprtree.Minus(lo, first)) // how many integers lie above hi and below lo
	if len(between.terms) == 0 {
		if between.constant.Sign() > 0 {
			p.failAt(at, "this range runs backwards, which SymPy and Maple do not take as empty")
		}
		return e
	}
	if between.decreases() || !p.other(backwardRange) {
		return e
	}
	p.repeat(body)
	if e.Op() == exprtree.Sum { // one of the two ranges is empty
		return exprtree.Minus(e, e.With(body, first, last))
	}
	return exprtree.New(exprtree.Div, e, e.With(body, first, last))
}

// A linear form is a constant plus multiples of formulas, each under its text.
type linear struct {
	constant poly.Rat
	terms    map[string]multiple
}

type multiple struct {
	coefficient poly.Rat // not 0
	of          node
}

func linearOf(e node) linear {
	if x, ok := e.Rat(); ok {
		return linear{constant: x}
	}
	switch e.Op() {
	case exprtree.Neg:
		return linear{}.plus(poly.Int(-1), linearOf(e.Arg(0)))
	case exprtree.Add:
		var sum linear
		for _, term := range e.Args() {
			sum = sum.plus(poly.Int(1), linearOf(term))
		}
		return sum
	case exprtree.Mul:
		if product, ok := linearProduct(e.Args()); ok {
			return product
		}
	case exprtree.Pow:
		const mostBits = 1 << 10
		base, isNumber := e.Arg(0).Rat()
		exponent, bothAre := e.Arg(1).Rat()
		if n, whole := exponent.Int(); isNumber && bothAre && whole && n > 0 && n <= mostBits/max(base.Bits(), 1) {
			return linear{constant: base.Pow(n)}
		}
	}
	return linear{terms: map[string]multiple{e.String(): {poly.Int(1), e}}}
}

// linearProduct multiplies factors, if all but one are constant.
func linearProduct(factors []node) (product linear, ok bool) {
	product.constant = poly.Int(1)
	for _, e := range factors {
		factor := linearOf(e)
		if len(factor.terms) > 0 {
			product, factor = factor, product
		}
		if len(factor.terms) > 0 {
			return linear{}, false
		}
		product = linear{}.plus(factor.constant, product)
	}
	return product, true
}

// plus returns l + c·m. It uses l up.
func (l linear) plus(c poly.Rat, m linear) linear {
	if l.terms == nil {
		l.terms = map[string]multiple{}
	}
	l.constant = l.constant.Add(c.Mul(m.constant))
	for text, term := range m.terms {
		if term.coefficient = l.terms[text].coefficient.Add(c.Mul(term.coefficient)); term.coefficient.IsZero() {
			delete(l.terms, text)
		} else {
			l.terms[text] = term
		}
	}
	return l
}

// decreases reports whether some term with a symbol in it is subtracted.
func (l linear) decreases() bool {
	for _, term := range l.terms {
		if term.coefficient.Sign() < 0 && len(exprtree.Free(term.of)) > 0 {
			return true
		}
	}
	return false
}
