package evidence

// A formula as it is written: a sum of terms, each a product of factors.

import (
	"slices"

	"example.org/verify/exprtree"
)

func put(e *exprtree.Expr, name string, value *exprtree.Expr) *exprtree.Expr {
	return e.Subst(map[string]*exprtree.Expr{name: value})
}

func negated(e *exprtree.Expr) *exprtree.Expr {
	if e.Op() == exprtree.Neg {
		return e.Arg(0)
	}
	return exprtree.New(exprtree.Neg, e)
}

// plus returns e + n.
func plus(e *exprtree.Expr, n int) *exprtree.Expr {
	if n == 0 {
		return e
	}
	return exprtree.New(exprtree.Add, e, exprtree.Int(n))
}

// termsOf returns the terms of a sum, each with its sign.
func termsOf(e *exprtree.Expr) (terms []*exprtree.Expr) {
	switch e.Op() {
	case exprtree.Add:
		for _, arg := range e.Args() {
			terms = append(terms, termsOf(arg)...)
		}
	case exprtree.Neg:
		for _, term := range termsOf(e.Arg(0)) {
			terms = append(terms, negated(term))
		}
	default:
		terms = append(terms, e)
	}
	return terms
}

// A product is a term taken apart.
type product struct {
	negative     bool
	above, below []*exprtree.Expr
}

func productOf(e *exprtree.Expr) (p product) {
	switch e.Op() {
	case exprtree.Neg:
		p = productOf(e.Arg(0))
		p.negative = !p.negative
	case exprtree.Div:
		d := productOf(e.Arg(1))
		p = productOf(e.Arg(0)).times(product{d.negative, d.below, d.above})
	case exprtree.Mul:
		for _, factor := range e.Args() {
			p = p.times(productOf(factor))
		}
	default:
		if !e.Is(1) {
			p.above = []*exprtree.Expr{e}
		}
	}
	return p
}

func (p product) times(q product) product {
	return product{p.negative != q.negative, slices.Concat(p.above, q.above), slices.Concat(p.below, q.below)}
}

// only returns the product of the factors that keep accepts, without the sign.
func (p product) only(keep func(*exprtree.Expr) bool) product {
	drop := func(factor *exprtree.Expr) bool { return !keep(factor) }
	return product{above: slices.DeleteFunc(slices.Clone(p.above), drop), below: slices.DeleteFunc(slices.Clone(p.below), drop)}
}

// takeOut returns the one factor above the bar that is of the given kind, and the product of the others.
func (p product) takeOut(is func(*exprtree.Expr) bool) (factor *exprtree.Expr, rest product, ok bool) {
	if len(p.only(is).above) != 1 {
		return nil, p, false
	}
	i := slices.IndexFunc(p.above, is)
	return p.above[i], product{p.negative, slices.Delete(slices.Clone(p.above), i, i+1), p.below}, true
}

// expr returns the term, with any sums after the fraction that the other factors make.
func (p product) expr() *exprtree.Expr {
	isLong := func(factor *exprtree.Expr) bool { return factor.Has(exprtree.Sum) }
	factors := p.above
	if len(p.below) > 0 {
		short := slices.DeleteFunc(slices.Clone(p.above), isLong)
		fraction := exprtree.New(exprtree.Div, exprtree.Join(exprtree.Mul, short...), exprtree.Join(exprtree.Mul, p.below...))
		factors = append([]*exprtree.Expr{fraction}, p.only(isLong).above...)
	}
	if p.negative {
		return negated(exprtree.Join(exprtree.Mul, factors...))
	}
	return exprtree.Join(exprtree.Mul, factors...)
}

func isFiniteSum(e *exprtree.Expr) bool { return e.Op() == exprtree.Sum && !e.Has(exprtree.Infinity) }

// cancel returns two lists less the members that match, one for one.
func cancel(a, b []*exprtree.Expr, match func(x, y *exprtree.Expr) bool) (restA, restB []*exprtree.Expr) {
	restB = slices.Clone(b)
	for _, x := range a {
		if i := slices.IndexFunc(restB, func(y *exprtree.Expr) bool { return match(x, y) }); i >= 0 {
			restB = slices.Delete(restB, i, i+1)
		} else {
			restA = append(restA, x)
		}
	}
	return restA, restB
}
