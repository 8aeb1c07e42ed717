package arith

import (
	"maps"
	"math"
	"math/cmplx"
	"slices"
)

// This file bounds the remainder of an expansion whose arguments may be power series.
//
// Let each variable range over a complex disc of radius ρ. Then each argument stays in a disc about its constant
// term. By Cauchy's estimate, a bound B of the remainder on these discs bounds its coefficients of degree d by B/ρᵈ.

// Modulus returns at least the absolute value of the constant term.
func (c *Context) Modulus(z Value) Magnitude { return c.upper(z.re).hypot(c.upper(z.imag()), roundUp) }

// leastModulus returns at most that.
func (c *Context) leastModulus(z Value) Magnitude {
	return c.lower(z.re).hypot(c.lower(z.imag()), roundDown)
}

// A polydisc is the range of the variables of some arguments.
type polydisc struct {
	*Context
	step   int         // ρ is 2^−step
	orders map[int]int // of each variable
	degree int         // their sum
	isReal bool        // the remainder is
}

// polydisc returns one on which no argument moves by more than 1/32.
func (c *Context) polydisc(args ...Value) polydisc {
	p, step := polydisc{Context: c, isReal: allReal(args...)}, 0
	for _, x := range args {
		if x.IsSeries() {
			if p.orders == nil {
				p.orders = map[int]int{}
			}
			x.collectOrders(p.orders)
			step = max(step, 5+max(0, p.spread(x).Log2()))
		}
	}
	for _, order := range p.orders {
		p.degree += order
	}
	p.step = step
	return p
}

func (x Value) collectOrders(orders map[int]int) {
	if s := x.series(); s != nil {
		orders[s.variable] = s.order
		for _, coef := range s.coefs {
			coef.collectOrders(orders)
		}
	}
}

// spread bounds how far x moves from its constant term.
func (p polydisc) spread(x Value) (total Magnitude) {
	if s := x.series(); s != nil {
		total = p.spread(s.coefs[0])
		for k, coef := range s.coefs[1:] {
			total = total.Add(p.most(coef).Shift(-p.step * (k + 1)))
		}
	}
	return total
}

// most bounds |x|. It is a norm, so it also bounds how much a product by x enlarges a series.
func (p polydisc) most(x Value) Magnitude { return p.Modulus(x).Add(p.spread(x)) }

// least bounds |x| from below.
func (p polydisc) least(x Value) Magnitude { return p.leastModulus(x).excess(p.spread(x)) }

// isNegligible reports whether a remainder is below the precision of a sum of the given size.
func (p polydisc) isNegligible(remainder, size Magnitude) bool {
	return remainder.IsZero() || remainder.Log2()+p.step*p.degree < size.Log2()-p.prec
}

// withRemainder widens each coefficient that x has or may have.
func (p polydisc) withRemainder(x Value, bound Magnitude) Value {
	return p.Add(x, p.remainder(slices.Sorted(maps.Keys(p.orders)), bound))
}

func (p polydisc) remainder(variables []int, bound Magnitude) Value {
	last := len(variables) - 1
	if last < 0 {
		p.Spend(1)
		return p.blur(Value{}, bound, p.isReal)
	}
	s := &series{variable: variables[last], order: p.orders[variables[last]]}
	coefficient := func(_ []Value, k int) Value { return p.remainder(variables[:last], bound.Shift(p.step*k)) }
	return s.recur(coefficient(nil, 0), coefficient)
}

// A disc holds the values of a parameter, in float64.
type disc struct {
	center complex128
	radius float64
}

// slack covers the rounding of some dozens of operations on float64.
const slack = 1 + 0x1p-40

func (p polydisc) disc(x Value) disc {
	const mostBits = 200
	size := p.most(x)
	if size.Log2() > mostBits {
		Fail(ErrRange)
	}
	return disc{x.Complex128(), x.Constant().Radius().Add(p.spread(x)).Add(size.Shift(-48)).Float64() + shortMin}
}

// most bounds |d + n|.
func (d disc) most(n int) float64 {
	return (cmplx.Abs(d.center+complex(float64(n), 0)) + d.radius) * slack
}

// least bounds |d + k| from below for every k ≥ n. It is not positive if there is no such bound.
func (d disc) least(n int) float64 {
	return math.Hypot(max(0, real(d.center)+float64(n)), imag(d.center))/slack - d.radius
}

// leftmost bounds the real part from below.
func (d disc) leftmost() float64 { return real(d.center) - 2*d.radius }

// distance bounds |d − e|.
func (d disc) distance(e disc) float64 {
	return (cmplx.Abs(d.center-e.center) + d.radius + e.radius) * slack
}
