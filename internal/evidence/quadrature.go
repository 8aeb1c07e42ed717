package evidence

import (
	"math"

	"example.org/verify/internal/arith"
	"example.org/verify/poly"
)

// backlogIntegral estimates ∫₀ᵗ E[max(N(u) − stock, 0)] du for a Poisson process N
// of the given rate, by Gauss–Legendre quadrature of the Poisson probabilities.
func backlogIntegral(c *arith.Context, rule []gaussNode, stock int, rate, t poly.Rat) (total arith.Value) {
	panels := int(rate.Mul(t).Float64()/8) + 1
	half := arith.Rat(t.Quo(poly.Int(2 * panels)))
	for panel := range panels {
		for _, node := range rule {
			u := c.Mul(half, c.Add(arith.Int(2*panel+1), node.at))
			total = c.Add(total, c.Mul(node.weight, expectedExcess(c, stock, c.Mul(arith.Rat(rate), u))))
		}
	}
	return c.Mul(total, half)
}

// expectedExcess returns Σ_{n>stock} (n − stock)·pₙ. The Poisson probabilities pₙ are
// the weights meanⁿ/n! over their total, so no exponential is needed.
func expectedExcess(c *arith.Context, stock int, mean arith.Value) arith.Value {
	const negligible = 180 // bits
	weight, total, excess := arith.Int(1), arith.Int(1), arith.Int(0)
	for n := 1; n <= stock+1 || c.Upper(weight).Log2() > c.Upper(excess).Log2()-negligible; n++ {
		weight = c.Quo(c.Mul(weight, mean), arith.Int(n))
		total = c.Add(total, weight)
		if n > stock {
			excess = c.Add(excess, c.Mul(weight, arith.Int(n-stock)))
		}
	}
	return c.Quo(excess, total)
}

// A gaussNode is a point of a rule on [−1, 1].
type gaussNode struct{ at, weight arith.Value }

// gaussRule returns the Gauss–Legendre rule with 32 points, by Newton's method on Pₙ.
func gaussRule(c *arith.Context) (rule []gaussNode) {
	const n, steps = 32, 7
	one := arith.Int(1)
	for i := range n / 2 {
		x := c.Float(math.Round(1e6*math.Cos(math.Pi*(float64(i)+0.75)/(n+0.5))) / 1e6)
		var slope arith.Value
		for range steps {
			before, value := one, x
			for k := 2; k <= n; k++ {
				before, value = value, c.Quo(c.Sub(c.Mul(c.Mul(arith.Int(2*k-1), x), value), c.Mul(arith.Int(k-1), before)), arith.Int(k))
			}
			slope = c.Quo(c.Mul(arith.Int(n), c.Sub(c.Mul(x, value), before)), c.Sub(c.Mul(x, x), one))
			x = c.Midpoint(c.Sub(x, c.Quo(value, slope)))
		}
		weight := c.Quo(arith.Int(2), c.Mul(c.Sub(one, c.Mul(x, x)), c.Mul(slope, slope)))
		rule = append(rule, gaussNode{x, weight}, gaussNode{x.Neg(), weight})
	}
	return rule
}
