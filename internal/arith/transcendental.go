package arith

import "example.org/verify/poly"

// This file takes the elementary functions from real balls to complex ones, by their addition
// theorems, and to series, by the differential equations that they satisfy.

// Exp returns eˣ.
func (c *Context) Exp(x Value) Value {
	if s := x.series(); s != nil {
		return s.recur(c.Exp(s.coefs[0]), func(y []Value, k int) Value { return c.chain(s.coefs, y, k) })
	}
	size := c.exp(x.re)
	if !x.isComplex() {
		return Value{re: size}
	}
	sin, cos := c.sincos(x.imag())
	return complexBall(c.mul(size, cos), c.mul(size, sin))
}

// Log returns the principal logarithm. A negative number has one only if the context is Principal.
func (c *Context) Log(x Value) Value {
	switch {
	case x.series() != nil:
		x.requireOneSide()
		return c.primitive(c.Log, x, func() Value { return c.Quo(Int(1), x) })
	case c.Principal && x.isNegative():
		return complexBall(c.log(x.re.neg()), c.Pi().re)
	case !x.isComplex():
		return Value{re: c.log(x.re)}
	}
	return complexBall(c.quo(c.log(c.norm(x)), whole(2)), c.argument(x))
}

// argument returns the angle of a ball that does not reach across the negative axis.
func (c *Context) argument(z Value) realBall {
	if sign, ok := z.re.sign(); ok && sign > 0 {
		return c.atan(c.quo(z.imag(), z.re))
	}
	if signOf(z.imag()) == 0 {
		if signOf(z.re) == 0 {
			Fail(Undefined("0 has no argument"))
		}
		return c.Pi().re
	}
	return c.sub(c.timesPi(poly.Int(signOf(z.imag())).Quo(poly.Int(2))), c.atan(c.quo(z.re, z.imag())))
}

// Sqrt returns the root, on the domain of Log and at 0.
func (c *Context) Sqrt(x Value) Value {
	s := x.series()
	switch {
	case x.isComplex():
		return c.Exp(c.Quo(c.Log(x), Int(2)))
	case c.Principal && x.isNegative():
		x.requireOneSide()
		return c.Mul(I(), c.Sqrt(x.Neg()))
	case s == nil:
		return Value{re: c.sqrt(x.re)}
	case signOf(x.re) == 0:
		Fail(ErrNoRule)
	}
	root := c.Sqrt(s.coefs[0])
	twice := c.Add(root, root)
	return s.recur(root, func(y []Value, k int) Value {
		return c.Quo(c.Sub(x.Coefficient(s.variable, k), c.convolved(y, y, k)), twice)
	})
}

// Pow returns xʸ. Unless the context is Principal, a negative number has whole powers only, and 0⁰ is 1.
func (c *Context) Pow(x, y Value) Value {
	if n, ok := y.Int(); ok {
		return c.PowInt(x, n)
	}
	q, isRational := y.Rat()
	if !x.isComplex() {
		switch sign := signOf(x.re); {
		case sign == 0:
			return c.powerOfZero(x, y)
		case sign < 0 && isRational && q.IsInt():
			size := c.Pow(x.Neg(), y)
			if !q.Quo(poly.Int(2)).IsInt() {
				return size.Neg()
			}
			return size
		case sign < 0 && !isRational && !c.Principal:
			c.requireFraction(y)
		case sign > 0 && isRational && x.series() == nil:
			num, isSmall := q.Num().Int()
			if den, ok := q.Den().Int(); ok && isSmall {
				if root, ok := exactRoot(x.re, den); ok {
					return c.PowInt(Value{re: root}, num)
				}
			}
		}
	}
	return c.Exp(c.Mul(y, c.Log(x)))
}

func (c *Context) powerOfZero(x, y Value) Value {
	sign, ok := c.Branch(y.RealPart())
	switch {
	case sign == 0 && !y.IsReal():
		Fail(ErrNoRule)
	case !ok:
		Fail(ErrWide)
	case sign < 0:
		Fail(errDivision)
	case x.series() != nil:
		Fail(ErrNoRule)
	case sign == 0:
		return Int(1)
	}
	return Value{}
}

// requireFraction fails unless x is a real ball that holds no integer.
func (c *Context) requireFraction(x Value) {
	if x.isComplex() || x.series() != nil {
		Fail(ErrNoRule)
	}
	if sin, _ := c.sincos(c.mul(x.re, c.timesPi(poly.Int(1)))); signOf(sin) == 0 {
		Fail(ErrWide)
	}
}

// SinCos returns the sine and the cosine.
func (c *Context) SinCos(x Value) (sin, cos Value) {
	if s := x.series(); s != nil {
		sin, cos = c.SinCos(s.coefs[0])
		cosines := []Value{cos}
		sin = s.recur(sin, func(sines []Value, k int) Value {
			cosines = append(cosines, c.chain(s.coefs, sines, k).Neg())
			return c.chain(s.coefs, cosines, k)
		})
		return sin, s.with(cosines)
	}
	a, b := c.sincos(x.re)
	if !x.isComplex() {
		return Value{re: a}, Value{re: b}
	}
	sinh, cosh := c.SinhCosh(x.ImaginaryPart())
	return complexBall(c.mul(a, cosh.re), c.mul(b, sinh.re)), complexBall(c.mul(b, cosh.re), c.mul(a, sinh.re).neg())
}

// SinhCosh returns the hyperbolic sine and cosine.
func (c *Context) SinhCosh(x Value) (sinh, cosh Value) {
	rising, falling := c.Exp(x), c.Exp(x.Neg())
	return c.Quo(c.Sub(rising, falling), Int(2)), c.Quo(c.Add(rising, falling), Int(2))
}

// Atan returns the arctangent. Off the real line it is (i/2)·log((i + x)/(i − x)), away from its cuts.
func (c *Context) Atan(x Value) Value {
	switch {
	case x.series() != nil:
		if x.isComplex() { // its cuts are where 1 + x² is negative
			c.Add(Int(1), c.Mul(x, x)).requireOneSide()
		}
		return c.primitive(c.Atan, x, func() Value { return c.Quo(Int(1), c.Add(Int(1), c.Mul(x, x))) })
	case !x.isComplex():
		return Value{re: c.atan(x.re)}
	}
	ratio := c.Quo(c.Add(I(), x), c.Sub(I(), x))
	if sign, _ := ratio.Sign(); !ratio.isComplex() && sign < 0 {
		if !c.Principal {
			Fail(ErrNoRule)
		}
		return c.Quo(c.Atanh(c.Mul(I(), x)), I())
	}
	return c.Mul(c.Quo(I(), Int(2)), c.Log(ratio))
}

// Real returns x, and fails with ErrNoRule unless it is real.
func (x Value) Real() Value {
	if !x.IsReal() {
		Fail(ErrNoRule)
	}
	return x
}

// Abs returns |x|.
func (c *Context) Abs(x Value) Value {
	if !x.IsReal() {
		re, im := x.RealPart(), x.ImaginaryPart()
		return c.Sqrt(c.Add(c.Mul(re, re), c.Mul(im, im)))
	}
	sign, ok := c.Branch(x)
	if !ok {
		return c.Widen(Value{}, c.Upper(x))
	}
	return c.Mul(Int(sign), x)
}
