package gruntz

import (
	"slices"

	"example.org/verify/poly"
)

// A series is Σ coef·ωᵖᵒʷᵉʳ + O(ωᵒʳᵈᵉʳ), with real powers that rise. Its coefficients, and the factor that O hides, vary more slowly than ω.
type series struct {
	terms []seriesTerm
	order *expr // nil if it is exact
}

type seriesTerm struct{ power, coef *expr }

// An expander computes with series in the ω of one scale, and keeps so many terms of each.
type expander struct {
	*engine
	scale  *scale
	length int
}

func (x expander) single(power, coef *expr) series {
	if coef == x.zero {
		return series{}
	}
	return series{terms: []seriesTerm{{power, coef}}}
}

func (x expander) constant(c *expr) series { return x.single(x.zero, c) }

// valuation returns a lower bound on the powers, or nil for the series 0.
func (a series) valuation() *expr {
	if len(a.terms) > 0 {
		return a.terms[0].power
	}
	return a.order
}

// least and total take nil for +∞.
func (x expander) least(a, b *expr) *expr {
	if a == nil || b != nil && x.compare(b, a) < 0 {
		return b
	}
	return a
}

func (x expander) total(a, b *expr) *expr {
	if a == nil || b == nil {
		return nil
	}
	return x.add(a, b)
}

// A summand is a term whose coefficient is a product, which is worked out only if the term is kept.
type summand struct{ power, left, right *expr }

func (x expander) gather(summands []summand, order *expr) series {
	summands = slices.DeleteFunc(summands, func(s summand) bool { return order != nil && x.compare(s.power, order) >= 0 })
	slices.SortStableFunc(summands, func(a, b summand) int { return x.compare(a.power, b.power) })
	out := series{order: order}
	for len(summands) > 0 {
		power := summands[0].power
		if len(out.terms) == x.length {
			out.order = power
			break
		}
		var terms []term
		for ; len(summands) > 0 && x.compare(summands[0].power, power) == 0; summands = summands[1:] {
			terms = x.appendProducts(terms, summands[0].left.terms, summands[0].right.terms)
		}
		if coef := x.collect(terms); coef != x.zero {
			out.terms = append(out.terms, seriesTerm{power, coef})
		}
	}
	return out
}

func (x expander) sum(parts ...series) series {
	var summands []summand
	var order *expr
	for _, a := range parts {
		order = x.least(order, a.order)
		for _, t := range a.terms {
			summands = append(summands, summand{t.power, t.coef, x.one})
		}
	}
	return x.gather(summands, order)
}

func (x expander) product(a, b series) series {
	var summands []summand
	for _, s := range a.terms {
		for _, t := range b.terms {
			summands = append(summands, summand{x.add(s.power, t.power), s.coef, t.coef})
		}
	}
	return x.gather(summands, x.least(x.total(a.order, b.valuation()), x.total(b.order, a.valuation())))
}

// compose returns Σ coef(j)·δʲ for a series δ that tends to 0, where the coefficients are those of a convergent series.
func (x expander) compose(coef func(j int) *expr, delta series) series {
	out := x.constant(coef(0))
	if delta.valuation() == nil {
		return out
	}
	out.order = x.scaled(delta.valuation(), poly.Int(x.length))
	for j, power := 1, delta; x.compare(power.valuation(), out.order) < 0; j++ {
		out = x.sum(out, x.product(power, x.constant(coef(j))))
		power = x.product(x.sum(power, series{order: out.order}), delta)
	}
	return out
}

// factored writes a series as first·(1 + δ), where δ tends to 0.
func (x expander) factored(a series) (first seriesTerm, delta series) {
	for len(a.terms) > 0 && x.lead(a.terms[0].coef).coef == x.zero {
		a.terms = a.terms[1:]
	}
	if len(a.terms) == 0 && a.order == nil {
		giveUp()
	} else if len(a.terms) == 0 {
		fail(errPrecision)
	}
	first, a.terms = a.terms[0], a.terms[1:]
	return first, x.product(a, x.single(x.neg(first.power), x.inverse(first.coef)))
}

// centred writes a series without negative powers as centre + δ, where δ tends to 0.
func (x expander) centred(a series) (centre *expr, delta series) {
	if a.order != nil && x.sign(a.order) <= 0 {
		fail(errPrecision)
	}
	centre = x.zero
	for ; len(a.terms) > 0 && x.sign(a.terms[0].power) <= 0; a.terms = a.terms[1:] {
		if t := a.terms[0]; x.sign(t.power) == 0 {
			centre = t.coef
		} else if x.lead(t.coef).coef != x.zero {
			giveUp()
		}
	}
	return centre, a
}

// power returns a principal power, by the binomial series.
func (x expander) power(a series, exponent *expr) series {
	if n, ok := exponent.int(); ok && n >= 0 {
		out := x.constant(x.one)
		for ; n > 0; n /= 2 {
			if n%2 == 1 {
				out = x.product(out, a)
			}
			if n > 1 {
				a = x.product(a, a)
			}
		}
		return out
	}
	first, delta := x.factored(a)
	binomial := x.one
	rest := x.compose(func(j int) *expr {
		if j > 0 {
			binomial = x.scaled(x.mul(binomial, x.sub(exponent, x.integer(j-1))), poly.Int(j).Inv())
		}
		return binomial
	}, delta)
	return x.product(x.single(x.mul(first.power, exponent), x.pow(first.coef, exponent)), rest)
}

// logOfUnit returns log(1 + δ).
func (x expander) logOfUnit(delta series) series {
	return x.compose(func(j int) *expr {
		if j == 0 {
			return x.zero
		}
		return x.number(poly.Int(j * (2*(j%2) - 1)).Inv())
	}, delta)
}

// taylor returns Σ derivative(j)·δʲ/j!.
func (x expander) taylor(derivative func(j int) *expr, delta series) series {
	return x.compose(func(j int) *expr { return x.scaled(derivative(j), poly.Product(1, j).Inv()) }, delta)
}
