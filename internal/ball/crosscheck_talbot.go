package ball

import (
	"cmp"
	"context"
	"math"
	"math/big"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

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

// exp sums the series at z/2ᵏ, and squares it k times.
func (z complexFloat) exp() complexFloat {
	const small = 16 // the series starts below 2⁻¹⁶
	k := max(z.re.MantExp(nil), z.im.MantExp(nil), 0) + small
	z = complexFloat{float(0).SetMantExp(z.re, -k), float(0).SetMantExp(z.im, -k)}
	total := complexFloat{float(1), float(0)}
	for n := estimateBits / small; n > 0; n-- {
		total = total.times(z)
		total = complexFloat{plus(over(total.re, float(n)), float(1)), over(total.im, float(n))}
	}
	for range k {
		total = total.times(total)
	}
	return total
}

// halfTurn returns π, as the fixed point of x + sin x. Each step triples the digits.
func halfTurn() *big.Float {
	x := float(0).SetFloat64(math.Pi)
	for range 2 {
		x = plus(x, complexFloat{float(0), x}.exp().im)
	}
	return x
}

// Talbot estimates, at t > 0, the inverse transform of a rational formula in the symbol s, from so
// many points. It follows the fixed contour s(θ) = r·θ·(cot θ + i) of Abate and Valkó (2004), with
// r = 2·points/(5t), which must enclose every pole. The error is ErrNoRule or the context's.
func Talbot(ctx context.Context, transform *exprtree.Expr, s string, t poly.Rat, points int) (poly.Rat, error) {
	reach := over(float(2*points), float(5)) // r·t
	r, step := over(reach, floatOf(t)), over(halfTurn(), float(points))
	rotation, turn := complexFloat{float(0), step}.exp(), complexFloat{float(1), float(0)}
	growth, _ := guessExp(reach)
	total := float(0)
	_, err := attempt(&arith{ctx: ctx}, func(*arith) bool {
		total = over(times(growth, complexValue(transform, s, complexFloat{r, float(0)}).re), float(2))
		for k := 1; k < points && ctx.Err() == nil; k++ {
			turn = turn.times(rotation)
			theta, cot := times(step, float(k)), over(turn.re, turn.im)
			path := complexFloat{times(theta, cot), theta}
			exponent := path.times(complexFloat{reach, float(0)})
			if exponent.re.Cmp(float(-estimateBits)) < 0 {
				break // the rest of the contour adds nothing at this precision
			}
			weight := complexFloat{float(1), plus(theta, times(minus(path.re, float(1)), cot))}
			total = plus(total, exponent.exp().times(weight).times(complexValue(transform, s, path.times(complexFloat{r, float(0)}))).re)
		}
		return true
	})
	return exact(over(times(total, r), float(points))), cmp.Or(err, ctx.Err())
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
