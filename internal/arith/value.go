package arith

import (
	"math"
	"math/big"
	"slices"

	"example.org/verify/poly"
)

// A Value is a complex ball, or a truncated power series whose coefficients are Values. So series in
// several variables nest, and the derivative of a derivative keeps the two apart. The variables are real.
//
// A Value is immutable, and the zero Value is exactly 0.
type Value struct {
	re   realBall   // of the constant term
	rest *extension // nil for a real ball
}

// An extension is what a Value has beyond a real ball.
type extension struct {
	im     realBall // of the constant term
	series          // without coefficients for a ball
}

func (x Value) isComplex() bool { return x.rest != nil && !x.rest.im.isZero() }

// series returns nil for a ball.
func (x Value) series() *series {
	if x.rest == nil || x.rest.coefs == nil {
		return nil
	}
	return &x.rest.series
}

// Int returns n.
func Int(n int) Value { return Value{re: whole(n)} }

// Rat returns q.
func Rat(q poly.Rat) Value { return Value{re: exact(q)} }

// I returns √−1.
func I() Value { return complexBall(realBall{}, whole(1)) }

// Pi returns π.
func (c *Context) Pi() Value { return Value{re: c.timesPi(poly.Int(1))} }

// Float returns a finite x as a ball.
func (c *Context) Float(x float64) Value {
	if z, ok := shortBall(x, 0); ok && c.prec == Machine {
		return Value{re: z}
	}
	return Value{re: c.fromFloat(big.NewFloat(x))}
}

func complexBall(re, im realBall) Value {
	if im.isZero() {
		return Value{re: re}
	}
	return Value{re, &extension{im: im}}
}

func (x Value) imag() realBall {
	if x.rest == nil {
		return realBall{}
	}
	return x.rest.im
}

// IsSeries reports whether x depends on a variable.
func (x Value) IsSeries() bool { return x.series() != nil }

// Constant returns the constant term of x, in every variable.
func (x Value) Constant() Value { return complexBall(x.re, x.imag()) }

// IsReal reports whether x is known to be real.
func (x Value) IsReal() bool {
	isComplex := func(coef Value) bool { return !coef.IsReal() }
	return !x.isComplex() && (x.series() == nil || !slices.ContainsFunc(x.series().coefs, isComplex))
}

// IsZero reports whether x is exactly the constant 0.
func (x Value) IsZero() bool { return x.rest == nil && x.re.isZero() }

// Rat returns x, if it is exactly a rational constant.
func (x Value) Rat() (poly.Rat, bool) {
	return x.re.q(), x.rest == nil && x.re.isExact()
}

// Int returns x, if it is exactly a small integer.
func (x Value) Int() (int, bool) {
	const small = 1 << 30
	return int(x.re.mid), x.rest == nil && x.re.isWhole() && math.Abs(x.re.mid) < small
}

// Sign returns the sign of the constant term, if that is real and the whole ball has one sign.
func (x Value) Sign() (sign int, ok bool) {
	sign, ok = x.re.sign()
	return sign, ok && !x.isComplex()
}

// ExcludesZero reports whether the constant term is surely not 0.
func (x Value) ExcludesZero() bool {
	re, realKnown := x.re.sign()
	im, imagKnown := x.imag().sign()
	return realKnown && re != 0 || imagKnown && im != 0
}

// Float64 returns about the midpoint of the real part of the constant term.
func (x Value) Float64() float64 { return x.re.float64() }

// Complex128 returns about the midpoint of the constant term.
func (x Value) Complex128() complex128 { return complex(x.re.float64(), x.imag().float64()) }

// Ends returns two numbers between which the real part of the constant term lies. They have about as many bits as its exponent.
func (c *Context) Ends(x Value) (lo, hi poly.Rat) {
	if x.re.isExact() {
		return x.re.q(), x.re.q()
	}
	z := c.lengthen(x.re)
	mid, _ := z.mid.Rat(nil)
	r := z.rad
	if !r.IsZero() {
		r = r.Max(z.size.Shift(-2 * c.prec))
	}
	rad, _ := new(big.Float).SetMantExp(big.NewFloat(r.m), r.e).Rat(nil)
	return poly.FromBig(mid).Sub(poly.FromBig(rad)), poly.FromBig(mid).Add(poly.FromBig(rad))
}

// Upper bounds the size of x, or of each of its coefficients.
func (c *Context) Upper(x Value) (size Magnitude) { return x.largest(c.upper) }

// Radius bounds the radius of x, or of each of its coefficients.
func (x Value) Radius() Magnitude { return x.largest(realBall.radius) }

func (x Value) largest(measure func(realBall) Magnitude) (size Magnitude) {
	if x.series() == nil {
		if size = measure(x.re); x.isComplex() {
			size = size.Add(measure(x.imag()))
		}
		return size
	}
	for _, coef := range x.series().coefs {
		size = size.Max(coef.largest(measure))
	}
	return size
}

// each applies a function to the real and the imaginary part of every coefficient. A real one stays real.
func (x Value) each(f func(realBall) realBall) Value {
	switch {
	case x.series() != nil:
		return x.series().mapped(func(coef Value) Value { return coef.each(f) })
	case x.isComplex():
		return complexBall(f(x.re), f(x.imag()))
	}
	return Value{re: f(x.re)}
}

// Widen adds to the radius of each part that x has.
func (c *Context) Widen(x Value, by Magnitude) Value {
	return x.each(func(part realBall) realBall { return c.widen(part, by) })
}

// Midpoint returns the middle of x, which no longer encloses anything.
func (c *Context) Midpoint(x Value) Value {
	return x.each(func(part realBall) realBall {
		if !part.isExact() {
			part, _ = c.midpoint(part)
		}
		return part
	})
}

// Hull returns a ball that holds two balls.
func (c *Context) Hull(x, y Value) Value {
	if x.IsSeries() || y.IsSeries() {
		Fail(ErrWide)
	}
	return complexBall(c.hull(x.re, y.re), c.hull(x.imag(), y.imag()))
}

// RealPart returns that of x.
func (x Value) RealPart() Value {
	if x.series() != nil {
		return x.series().mapped(Value.RealPart)
	}
	return Value{re: x.re}
}

// ImaginaryPart returns that of x.
func (x Value) ImaginaryPart() Value {
	if x.series() != nil {
		return x.series().mapped(Value.ImaginaryPart)
	}
	return Value{re: x.imag()}
}

// Neg returns −x.
func (x Value) Neg() Value { return x.each(realBall.neg) }

// Add returns x + y.
func (c *Context) Add(x, y Value) Value {
	switch {
	case x.rest == nil && y.rest == nil:
		return Value{re: c.add(x.re, y.re)}
	case x.series() != nil || y.series() != nil:
		return c.addSeries(x, y)
	}
	return complexBall(c.add(x.re, y.re), c.add(x.imag(), y.imag()))
}

// Sub returns x − y.
func (c *Context) Sub(x, y Value) Value { return c.Add(x, y.Neg()) }

// Mul returns x·y.
func (c *Context) Mul(x, y Value) Value {
	switch {
	case x.rest == nil && y.rest == nil:
		return Value{re: c.mul(x.re, y.re)}
	case x.series() != nil || y.series() != nil:
		return c.mulSeries(x, y)
	}
	a, b := x.imag(), y.imag()
	return complexBall(c.sub(c.mul(x.re, y.re), c.mul(a, b)), c.add(c.mul(x.re, b), c.mul(a, y.re)))
}

// Quo returns x/y.
func (c *Context) Quo(x, y Value) Value {
	switch {
	case x.rest == nil && y.rest == nil:
		return Value{re: c.quo(x.re, y.re)}
	case x.series() != nil || y.series() != nil:
		return c.quoSeries(x, y)
	case y.isComplex():
		return c.Quo(c.Mul(x, complexBall(y.re, y.imag().neg())), Value{re: c.norm(y)})
	}
	return x.each(func(part realBall) realBall { return c.quo(part, y.re) })
}

// norm returns |z|² for a ball.
func (c *Context) norm(z Value) realBall { return c.add(c.square(z.re), c.square(z.imag())) }

// square keeps a wide ball from reaching below 0.
func (c *Context) square(x realBall) realBall {
	const wide = 8 // its radius is more than one part in so many
	mid, rad, ok := c.short(x)
	if mid = math.Abs(mid); ok && rad*wide > mid {
		least, most := max(0, mid-rad)*roundDown, (mid+rad)*roundUp
		if z, ok := shortBall((most*most+least*least)/2, (most*most-least*least)/2+4*ulp*most*most); ok {
			c.Spend(1)
			return z
		}
	}
	return c.mul(x, x)
}

// PowInt returns xⁿ, where 0⁰ is 1.
func (c *Context) PowInt(x Value, n int) Value {
	if n < 0 {
		return c.PowInt(c.Quo(Int(1), x), -n)
	}
	out := Int(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			out = c.Mul(out, x)
		}
		if n > 1 && x.rest == nil {
			x.re = c.square(x.re)
		} else if n > 1 {
			x = c.Mul(x, x)
		}
	}
	return out
}

// Branch returns the sign of a real value, on which a function chooses its piece, and records it in
// Branches. It is false for a ball that holds 0. A series through 0 lies in no one piece, and fails.
func (c *Context) Branch(x Value) (sign int, ok bool) {
	sign, ok = x.Real().re.sign()
	switch {
	case x.series() != nil && !ok:
		Fail(ErrWide)
	case x.series() != nil && sign == 0:
		Fail(ErrNoRule)
	}
	c.Note(x)
	return sign, ok
}

// Note records in Branches the sign of a value, such as a divisor, across whose zero a formula may jump.
func (c *Context) Note(x Value) {
	const prime = 1099511628211
	sign, _ := x.re.sign()
	c.Branches = (c.Branches + uint64(sign+2)) * prime
}
