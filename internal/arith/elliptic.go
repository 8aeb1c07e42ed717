package arith

import "math"

// This file has the incomplete elliptic integrals, by Carlson's symmetric forms (DLMF 19.25.5 and 19.25.9).

// EllipticF returns ∫₀^φ (1 − m·sin²t)^(−1/2) dt.
func (c *Context) EllipticF(phi, m Value) Value { return c.elliptic(-1, phi, m) }

// EllipticE returns ∫₀^φ (1 − m·sin²t)^(1/2) dt.
func (c *Context) EllipticE(phi, m Value) Value { return c.elliptic(1, phi, m) }

// CompleteElliptic returns K(m) for the power −1, and E(m) for 1.
func (c *Context) CompleteElliptic(power int, m Value) Value {
	return c.Mul(c.half(c.Pi()), c.Hypergeometric([]Value{fraction(-power, 2), fraction(1, 2)}, []Value{Int(1)}, m))
}

// elliptic integrates (1 − m·sin²t)^(power/2), where φ and m are real and so is the integrand on the way.
func (c *Context) elliptic(power int, phi, m Value) Value {
	if !allReal(phi, m) || m.IsSeries() {
		Fail(ErrNoRule)
	}
	if c.Sub(phi, c.half(c.Pi())).IsZero() {
		return c.CompleteElliptic(power, m)
	}
	return c.accurately(func(w *Context) Value {
		radicand := func(phi Value) Value {
			sin, _ := w.SinCos(phi)
			return w.Sub(Int(1), w.product(m, sin, sin))
		}
		isComplete := w.Sub(Int(1), m).isPositive()
		if !isComplete && (!radicand(phi).isPositive() || !w.Sub(w.half(w.Pi()), Value{re: w.upperBall(phi.re)}).isPositive()) {
			Fail(ErrNoRule)
		}
		return w.bySlope(phi, func(phi Value) Value {
			turns := w.steps(w.upper(phi.re).Float64()/math.Pi - 0.5)
			if phi.Float64() < 0 {
				turns = -turns
			}
			sin, cos := w.SinCos(w.Sub(phi, w.Mul(Int(turns), w.Pi())))
			if cos.isNegative() { // rounding chose the farther multiple of π
				turns, sin, cos = turns+signOf(sin.re), sin.Neg(), cos.Neg()
			}
			first, third := w.carlson(cos.re, w.Sqrt(radicand(phi)).re)
			y := w.Mul(sin, first)
			if power > 0 {
				y = w.Sub(y, w.Quo(w.product(m, w.PowInt(sin, 3), third), Int(3)))
			}
			if turns == 0 {
				return y
			}
			return w.Add(y, w.Mul(Int(2*turns), w.CompleteElliptic(power, m)))
		}, func(phi Value) Value { return w.PowInt(w.Sqrt(radicand(phi)), power) })
	}, phi, m)
}

// upperBall returns a number that is at least |x|.
func (c *Context) upperBall(x realBall) realBall {
	size := c.upper(x)
	return c.shift(c.Float(size.m).re, size.e)
}

// carlson returns R_F(a², b², 1) and R_D(a², b², 1), by duplication. Each falls in every
// argument, so it lies between its values where all three are the least of them, and the greatest.
func (c *Context) carlson(a, b realBall) (first, third Value) {
	roots, sum := [3]Value{{re: a}, {re: b}, Int(1)}, Value{}
	signOf(a)
	for weight := Int(3); ; weight = c.Quo(weight, Int(4)) {
		x, y, z := roots[0], roots[1], roots[2]
		spread := c.Upper(c.Sub(x, z)).Max(c.Upper(c.Sub(y, z)))
		if spread.Less(x.Radius().Add(y.Radius()).Add(z.Radius()).Shift(3)) || spread.IsZero() {
			mean := c.Widen(z, spread)
			return c.PowInt(mean, -1), c.Add(sum, c.Quo(weight, c.Mul(Int(3), c.PowInt(mean, 3))))
		}
		xy, yz, zx := c.Add(x, y), c.Add(y, z), c.Add(z, x)
		sum = c.Add(sum, c.Quo(weight, c.product(z, yz, zx)))
		roots = [3]Value{c.half(c.Sqrt(c.Mul(xy, zx))), c.half(c.Sqrt(c.Mul(xy, yz))), c.half(c.Sqrt(c.Mul(yz, zx)))}
	}
}
