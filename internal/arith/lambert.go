package arith

import (
	"math"
	"math/bits"
	"math/cmplx"
)

// LambertW returns the branch k of the inverse of w·eʷ. On a cut it is continuous from above.
func (c *Context) LambertW(z, branch Value) Value {
	k, ok := branch.Int()
	switch {
	case !ok:
		Fail(ErrNoRule)
	case z.Constant().IsZero() && k != 0:
		Fail(errPole)
	}
	gap := c.Add(z, c.Exp(Int(-1)))
	if k == 0 {
		gap.requireOneSide()
	} else {
		z.requireOneSide()
	}
	isReal := gap.isPositive() && (k == 0 || k == -1 && z.isNegative())
	return c.special(isReal, func(w *Context) Value {
		y := w.lambertOfBall(z.Constant(), k, isReal)
		for range bits.Len(uint(z.Degree())) { // Newton's step doubles the terms that are right, and the first is
			exp := w.Exp(y)
			y = w.Sub(y, w.Quo(w.Sub(w.Mul(y, exp), z).WithoutConstant(), w.Mul(exp, w.plus(y, 1))))
		}
		return y
	}, z)
}

func (c *Context) lambertOfBall(z Value, k int, isReal bool) Value {
	middle, radius := c.center(z)
	switch {
	case z.IsZero():
		return z
	case isReal && !radius.IsZero(): // a real branch is monotonic
		reach := c.shift(c.Float(radius.m).re, radius.e)
		return c.Hull(c.lambertNear(c.Sub(middle, Value{re: reach}), k, true), c.lambertNear(c.Add(middle, Value{re: reach}), k, true))
	}
	return c.lambertNear(z, k, isReal)
}

// lambertNear finds a root by Newton's method. If f′ keeps within half of f′(w) on the disc of
// radius 2·|f(w)/f′(w)|, then the disc holds one root. Its branch is known by w + log w = log z + 2πik.
func (c *Context) lambertNear(z Value, k int, isReal bool) Value {
	const mostSteps = 100
	step := func(w Value) (correction, slope Value) {
		exp := c.Exp(w)
		slope = c.Mul(exp, c.plus(w, 1))
		return c.Quo(c.Sub(c.Mul(w, exp), z), slope), slope
	}
	w := c.lambertGuess(z, k)
	if isReal {
		w = w.RealPart()
	}
	w, _ = c.center(w)
	correction, slope := step(w)
	for i := 0; i < mostSteps && correction.Radius().Shift(2).Less(c.Upper(correction)); i++ {
		w, _ = c.center(c.Sub(w, correction))
		correction, slope = step(w)
	}
	w = c.blur(w, c.Modulus(correction).Shift(1), isReal)
	if drift := c.plus(c.Quo(c.Mul(c.Exp(w), c.plus(w, 1)), slope), -1); c.Modulus(drift).Log2() > -1 {
		Fail(ErrWide)
	}
	var isBranch bool
	if isReal {
		isBranch = signOf(c.plus(w, 1).re) == 2*k+1
	} else {
		turns := c.Quo(c.Sub(c.Add(w, c.Log(w)), c.Log(z)).ImaginaryPart(), c.twice(c.Pi()))
		isBranch = c.Upper(c.plus(turns, -k)).Log2() < 0
	}
	if !isBranch {
		Fail(ErrNoRule)
	}
	return w
}

// lambertGuess takes the first terms at the branch point, at 0 or at ∞.
func (c *Context) lambertGuess(z Value, k int) Value {
	x, above := z.Complex128(), sideOf(z) > 0
	meetsBranchPoint := k == 0 || k == -1 && above || k == 1 && !above
	switch {
	case meetsBranchPoint && cmplx.Abs(x+1/math.E) < 0.3, k == 0 && cmplx.Abs(x) < 2.5 && real(x) < -0.3:
		p := c.Sqrt(c.twice(c.plus(c.Mul(z, c.Exp(Int(1))), 1)))
		if k != 0 {
			p = p.Neg()
		}
		return c.plus(c.Quo(p, c.plus(c.Quo(p, Int(3)), 1)), -1)
	case k == 0 && cmplx.Abs(x) < 0.25:
		return z
	case k == 0 && cmplx.Abs(x) < 4 && real(x) >= -0.3:
		return c.Mul(fraction(3, 4), c.Log(c.plus(z, 1)))
	case k == -1 && z.isNegative() && real(x) > -1/math.E:
		log := c.Log(z.Neg())
		return c.Sub(log, c.Log(log.Neg()))
	}
	log := c.Add(c.Log(z), c.timesI(c.Mul(Int(2*k), c.Pi())))
	return c.Sub(log, c.Log(log))
}
