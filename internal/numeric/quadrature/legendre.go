package quadrature

import (
	"math"
	"strconv"

	"github.com/cockroachdb/apd/v3"

	"example.org/verify/internal/numeric"
)

// order is the number of points of the rule, which is exact for polynomials of degree below twice that.
const order = 40

// A node is a point of the rule on [−1, 1].
type node struct{ at, weight number }

// legendreRule returns the zeros x of the Legendre polynomial Pₙ, by Newton's method, with their weights 2/((1 − x²)·Pₙ′(x)²).
func legendreRule(a decimal) (rule []node) {
	c := numeric.NewCalculator(a)
	one := apd.New(1, 0)
	for i := range order / 2 {
		// Tricomi's approximation is right to 20 bits.
		guess := (1 - (order-1.0)/(8*order*order*order)) * math.Cos(math.Pi*(float64(i)+0.75)/(order+0.5))
		x := a.Parse(strconv.FormatFloat(guess, 'e', -1, 64))
		for {
			value, slope := legendre(a, x)
			step := a.Quo(value, slope)
			if a.Size(step) > 8-a.Bits() {
				x = a.Add(x, a.Neg(step))
				continue
			}
			weight := c.Rounded(a.Quo(apd.New(2, 0), a.Mul(a.Add(one, a.Neg(a.Mul(x, x))), a.Mul(slope, slope))))
			rule = append(rule, node{c.Rounded(x), weight}, node{c.Rounded(a.Neg(x)), weight})
			break
		}
	}
	return rule
}

// legendre returns Pₙ(x) and Pₙ′(x), by Bonnet's recurrence k·Pₖ = (2k − 1)·x·Pₖ₋₁ − (k − 1)·Pₖ₋₂.
// It runs on k!·Pₖ, which needs no division.
func legendre(a decimal, x *apd.Decimal) (value, slope *apd.Decimal) {
	before, value := apd.New(1, 0), x
	scale := apd.New(1, 0)
	for k := int64(2); k <= order; k++ {
		before, value = value, a.Add(a.Mul(a.Mul(apd.New(2*k-1, 0), x), value), a.Mul(apd.New(-(k-1)*(k-1), 0), before))
		scale = a.Mul(scale, apd.New(k, 0))
	}
	value, before = a.Quo(value, scale), a.Quo(a.Mul(before, apd.New(order, 0)), scale)
	return value, a.Quo(a.Mul(apd.New(order, 0), a.Add(a.Mul(x, value), a.Neg(before))), a.Add(a.Mul(x, x), apd.New(-1, 0)))
}
