package numeric

import (
	"context"
	"math"
	"math/big"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

// The two methods here are second opinions on a derivation. They use nothing of
// the symbolic engines, and their values are estimates and no enclosures.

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
	nodes, weights := legendre(32)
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

// expectedExcess returns Σ_{n>stock} (n − stock)·e^(−mean)·meanⁿ/n!.
func expectedExcess(stock int, mean *big.Float) *big.Float {
	probability, _ := guessExp(float(0).Neg(mean))
	total := float(0)
	for n := 1; n <= stock+1 || probability.MantExp(nil) > total.MantExp(nil)-200; n++ {
		probability.Quo(probability.Mul(probability, mean), big.NewFloat(float64(n)))
		total.Add(total, times(probability, big.NewFloat(float64(max(n-stock, 0)))))
	}
	return total
}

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

type complexFloat struct{ re, im *big.Float }

func (z complexFloat) times(w complexFloat) complexFloat {
	return complexFloat{minus(times(z.re, w.re), times(z.im, w.im)), plus(times(z.re, w.im), times(z.im, w.re))}
}

func (z complexFloat) inverse() complexFloat {
	norm := plus(times(z.re, z.re), times(z.im, z.im))
	if norm.Sign() == 0 {
		panic(failure{ErrNoRule})
	}
	return complexFloat{over(z.re, norm), over(float(0).Neg(z.im), norm)}
}

// Talbot estimates, at t > 0, the inverse transform of a rational formula in the symbol s, from
// so many points. It follows the fixed contour s(θ) = r·θ·(cot θ + i) of Abate and Valkó (2004).
func Talbot(ctx context.Context, transform *exprtree.Expr, s string, t poly.Rat, points int) (poly.Rat, error) {
	total, time := float(0), floatOf(t)
	r := over(float(2*points), times(float(5), time))
	_, err := attempt(&arith{ctx: ctx, prec: estimateBits}, func(a *arith) bool {
		for k := range points {
			at, weight := complexFloat{r, float(0)}, complexFloat{big.NewFloat(0.5), float(0)}
			if k > 0 {
				theta := over(times(a.circle().middle(), float(k)), float(points))
				sin, cos := a.sincos(point(theta))
				cot := over(cos.middle(), sin.middle())
				at = complexFloat{times(times(r, theta), cot), times(r, theta)}
				weight = complexFloat{float(1), plus(theta, times(minus(times(theta, cot), float(1)), cot))}
			}
			size, _ := guessExp(times(at.re, time))
			sin, cos := a.sincos(point(times(at.im, time)))
			turn := complexFloat{times(size, cos.middle()), times(size, sin.middle())}
			total = plus(total, turn.times(weight).times(complexValue(transform, s, at)).re)
		}
		return true
	})
	return exact(over(times(total, r), float(points))), err
}

func complexValue(e *exprtree.Expr, s string, at complexFloat) complexFloat {
	if x, ok := e.Rat(); ok {
		return complexFloat{floatOf(x), float(0)}
	}
	if e.Op() == exprtree.Symbol && e.Name() == s {
		return at
	}
	if len(e.Args()) == 0 {
		panic(failure{ErrNoRule})
	}
	z := complexValue(e.Arg(0), s, at)
	switch e.Op() {
	case exprtree.Neg:
		return z.times(complexFloat{float(-1), float(0)})
	case exprtree.Div:
		return z.times(complexValue(e.Arg(1), s, at).inverse())
	case exprtree.Add, exprtree.Mul:
		for _, arg := range e.Args()[1:] {
			if w := complexValue(arg, s, at); e.Op() == exprtree.Add {
				z = complexFloat{plus(z.re, w.re), plus(z.im, w.im)}
			} else {
				z = z.times(w)
			}
		}
		return z
	case exprtree.Pow:
		x, _ := rational(e.Arg(1), "").Rat()
		if n, ok := x.Int(); ok {
			return z.pow(n)
		}
	}
	panic(failure{ErrNoRule})
}

func (z complexFloat) pow(n int) complexFloat {
	if n < 0 {
		z, n = z.inverse(), -n
	}
	out := complexFloat{float(1), float(0)}
	for ; n > 0; n, z = n>>1, z.times(z) {
		if n&1 == 1 {
			out = out.times(z)
		}
	}
	return out
}
