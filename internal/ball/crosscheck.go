package ball

import (
	"math"
	"math/big"
	"sync"

	"example.org/verify/poly"
)

// The quadrature here and Talbot's method are second opinions on a derivation. They use
// nothing of the symbolic engines or the enclosures, and their values are only estimates.

// estimateBits is the working precision of both.
const estimateBits = 384

func float(n int) *big.Float { return new(big.Float).SetPrec(estimateBits).SetInt64(int64(n)) }

func floatOf(x poly.Rat) *big.Float { return float(0).SetRat(x.Big()) }

func plus(x, y *big.Float) *big.Float  { return float(0).Add(x, y) }
func minus(x, y *big.Float) *big.Float { return float(0).Sub(x, y) }
func times(x, y *big.Float) *big.Float { return float(0).Mul(x, y) }
func over(x, y *big.Float) *big.Float  { return float(0).Quo(x, y) }

func exact(x *big.Float) poly.Rat {
	r, _ := x.Rat(nil)
	return poly.FromBig(r)
}

// BacklogIntegral estimates ∫₀ᵗ E[max(N(u) − stock, 0)] du for a Poisson process N
// of the given rate, by Gauss–Legendre quadrature of the Poisson probabilities.
func BacklogIntegral(stock int, rate, t poly.Rat) poly.Rat {
	nodes, weights := gaussRule()
	panels := int(rate.Mul(t).Float64()/8) + 1
	half, total := floatOf(t.Quo(poly.Int(2*panels))), float(0)
	for panel := range panels {
		for i, node := range nodes {
			u := times(half, plus(float(2*panel+1), node))
			total = plus(total, times(weights[i], expectedExcess(stock, times(floatOf(rate), u))))
		}
	}
	return exact(times(total, half))
}

// expectedExcess returns Σ_{n>stock} (n − stock)·pₙ. The Poisson probabilities pₙ are
// the weights meanⁿ/n! over their total, so no exponential is needed.
func expectedExcess(stock int, mean *big.Float) *big.Float {
	const negligible = 180 // bits
	weight, total, excess, factor, term := float(1), float(1), float(0), new(big.Float), float(0)
	for n := 1; n <= stock+1 || weight.MantExp(nil) > excess.MantExp(nil)-negligible; n++ {
		weight.Quo(term.Mul(weight, mean), factor.SetInt64(int64(n)))
		total.Add(total, weight)
		if n > stock {
			excess.Add(excess, term.Mul(weight, factor.SetInt64(int64(n-stock))))
		}
	}
	return over(excess, total)
}

var gaussRule = sync.OnceValues(func() (nodes, weights []*big.Float) { return legendre(32) })

// legendre returns the Gauss–Legendre rule with an even number of points, by Newton's method on Pₙ.
func legendre(n int) (nodes, weights []*big.Float) {
	for i := range n / 2 {
		x := float(0).SetFloat64(math.Round(1e6*math.Cos(math.Pi*(float64(i)+0.75)/(float64(n)+0.5))) / 1e6)
		var slope *big.Float
		for range 7 {
			before, value := float(1), x
			for k := 2; k <= n; k++ {
				before, value = value, over(minus(times(times(float(2*k-1), x), value), times(float(k-1), before)), float(k))
			}
			slope = over(times(float(n), minus(times(x, value), before)), minus(times(x, x), float(1)))
			x = minus(x, over(value, slope))
		}
		weight := over(float(2), times(minus(float(1), times(x, x)), times(slope, slope)))
		nodes, weights = append(nodes, x, float(0).Neg(x)), append(weights, weight, weight)
	}
	return nodes, weights
}
