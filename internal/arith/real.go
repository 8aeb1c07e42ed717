package arith

import (
	"math"
	"math/big"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A realBall is exact, short or long. The zero value is exactly 0.
//
// A short ball is two float64s, and a long one has any precision and a wider range. Each operation
// tries the three forms in that order, so the first two are only quick ways to what the last gives.
type realBall struct {
	mid, rad float64 // of a short ball, whose radius is positive. An exact one has the radius 0, and about its value.
	more     *detail // nil for a plain short ball, and for an integer that mid holds exactly
}

// A detail is kept apart so that a ball fits in registers.
type detail struct {
	q    poly.Rat // the value if it is exact; otherwise, unless q is 0, the value is exactly q·π
	long *longBall
}

// A longBall is never modified once it is built.
type longBall struct {
	mid  big.Float
	size Magnitude // |mid|, cut to 53 bits
	rad  Magnitude
}

// shared is what a context has in common with its wider ones.
type shared struct {
	meter   *limits.Meter
	scratch big.Float
	pi      realBall
	piBits  int

	bernoulli []realBall // B₀, B₂, B₄, …
	constants map[constantKey]Value
}

const (
	// exactBits bounds the operands of exact arithmetic, whose gcds soon cost more than a ball does.
	exactBits, exactMachineBits = 256, 80
	// A short ball lies between these in size, so that no product of two overflows or underflows.
	shortMin, shortMax = 0x1p-400, 0x1p400
	// maxExponent keeps big.Float from overflowing, or rounding to 0, in silence.
	maxExponent = 1<<30 - 1<<24
	ulp         = 0x1p-52
)

func whole(n int) realBall {
	if x := float64(n); math.Abs(x) < 1/ulp {
		return realBall{mid: x}
	}
	return exact(poly.Int(n))
}

func exact(q poly.Rat) realBall {
	if q.IsInt() && q.Bits() < Machine {
		return realBall{mid: q.Float64()}
	}
	if q.Bits() > exactBits { // its value may be out of range
		return realBall{more: &detail{q: q}}
	}
	return realBall{mid: q.Float64(), more: &detail{q: q}}
}

func long(z *longBall) realBall { return realBall{more: &detail{long: z}} }

func (x realBall) long() *longBall {
	if x.more == nil {
		return nil
	}
	return x.more.long
}

// q returns the rational that x is, or is π times, and else 0.
func (x realBall) q() poly.Rat {
	switch {
	case x.more != nil:
		return x.more.q
	case x.rad != 0:
		return poly.Rat{}
	}
	return poly.Int(int(x.mid))
}

func (x realBall) isWhole() bool      { return x.rad == 0 && x.more == nil }
func (x realBall) isExact() bool      { return x.rad == 0 && x.long() == nil }
func (x realBall) isZero() bool       { return x.is(0) }
func (x realBall) is(n int) bool      { return x.isWhole() && x.mid == float64(n) }
func (x realBall) isPiMultiple() bool { return x.more != nil && !x.isExact() && !x.more.q.IsZero() }

// short returns x as a short ball, if the context has Machine precision and x is in range.
func (c *Context) short(x realBall) (mid, rad float64, ok bool) {
	if x.more == nil || x.rad != 0 {
		return x.mid, x.rad, c.prec == Machine
	}
	return x.mid, 2 * ulp * math.Abs(x.mid), c.prec == Machine && x.mid != 0
}

// shortBall returns the ball about a rounded midpoint, if it is in range.
func shortBall(mid, rad float64) (realBall, bool) {
	rad = (rad + ulp*math.Abs(mid)) * roundUp
	return realBall{mid: mid, rad: rad}, rad > shortMin*ulp && math.Abs(mid)+rad < shortMax
}

// lengthen returns x as a long ball.
func (c *Context) lengthen(x realBall) *longBall {
	if x.long() != nil {
		return x.long()
	}
	z := new(longBall)
	switch n, small := x.q().Int(); {
	case x.rad != 0:
		z.mid.SetFloat64(x.mid)
		z.size, z.rad = MagnitudeOf(x.mid, 0), MagnitudeOf(x.rad, 0)
		return z
	case small: // a short mantissa makes for quick products
		z.mid.SetInt64(int64(n))
		z.size = MagnitudeOf(float64(n), 0)
		return z
	}
	c.Spend(2 + x.q().Bits()/1024)
	if r := x.q().Big(); r.IsInt() {
		z.mid.SetPrec(uint(c.prec)).SetInt(r.Num())
	} else {
		z.mid.SetPrec(uint(c.prec)).Quo(new(big.Float).SetInt(r.Num()), new(big.Float).SetInt(r.Denom()))
	}
	return c.measure(z)
}

// measure sets the size of a new ball, and adds to its radius the rounding that gave its midpoint.
func (c *Context) measure(z *longBall) *longBall {
	e := z.mid.MantExp(&c.scratch)
	if max(e, -e) > maxExponent || z.mid.IsInf() {
		Fail(ErrRange)
	}
	top, _ := c.scratch.SetMantExp(c.scratch.Abs(&c.scratch), Machine).Uint64()
	if z.size = MagnitudeOf(float64(top), e-Machine); z.mid.Acc() != big.Exact {
		z.rad = z.rad.Add(powerOfTwo(e - int(z.mid.Prec())))
	}
	if z.rad.Log2() > maxExponent {
		Fail(ErrWide)
	}
	return z
}

// shorten returns a long ball in the quickest form that the context allows.
func (c *Context) shorten(z *longBall) realBall {
	if c.prec == Machine {
		if x, ok := shortBall(float64(z.mid.Sign())*z.size.Float64(), z.rad.Float64()); ok {
			return x
		}
	}
	return long(z)
}

// inexact returns x as a ball, whose products take no gcds.
func (c *Context) inexact(x realBall) realBall { return c.shorten(c.lengthen(x)) }

// fromFloat returns the ball of radius 0 about x.
func (c *Context) fromFloat(x *big.Float) realBall {
	z := new(longBall)
	z.mid.Set(x)
	return long(c.measure(z))
}

func (z *longBall) midUpper() Magnitude { return MagnitudeOf(z.size.m*roundUp, z.size.e) }

// upper returns at least |x|.
func (c *Context) upper(x realBall) Magnitude {
	if mid, rad, ok := c.short(x); ok {
		return MagnitudeOf((math.Abs(mid)+rad)*roundUp, 0)
	}
	z := c.lengthen(x)
	return z.midUpper().Add(z.rad)
}

// lower returns at most |x|.
func (c *Context) lower(x realBall) Magnitude {
	z := c.lengthen(x)
	return z.size.excess(z.rad)
}

func (x realBall) radius() Magnitude {
	if x.long() != nil {
		return x.long().rad
	}
	return MagnitudeOf(x.rad, 0)
}

// midpoint returns the ball of radius 0 at the middle of x, and the radius that it leaves out.
func (c *Context) midpoint(x realBall) (realBall, Magnitude) {
	z := *c.lengthen(x)
	rad := z.rad
	z.rad = Magnitude{}
	return long(&z), rad
}

// widen adds to the radius of x.
func (c *Context) widen(x realBall, by Magnitude) realBall {
	if by.IsZero() {
		return x
	}
	if mid, rad, ok := c.short(x); ok {
		if z, ok := shortBall(mid, rad+by.Float64()); ok {
			return z
		}
	}
	z := *c.lengthen(x)
	z.rad = z.rad.Add(by)
	return c.shorten(&z)
}

// sign returns the sign that all of x has, if there is one.
func (x realBall) sign() (sign int, ok bool) {
	switch {
	case x.long() != nil:
		return x.long().mid.Sign(), x.long().rad.IsZero() || x.long().rad.Less(x.long().size)
	case x.isZero():
		return 0, true
	case x.rad == 0 && x.more != nil:
		return x.more.q.Sign(), true
	case x.mid < 0:
		return -1, -x.mid > x.rad
	}
	return 1, x.mid > x.rad
}

// signOf is sign where the computation cannot go on without it.
func signOf(x realBall) int {
	sign, ok := x.sign()
	if !ok {
		Fail(ErrWide)
	}
	return sign
}

func (x realBall) float64() float64 {
	switch {
	case x.long() != nil:
		return float64(x.long().mid.Sign()) * x.long().size.Float64()
	case x.rad == 0:
		return x.q().Float64()
	}
	return x.mid
}

func (x realBall) neg() realBall {
	if x.mid = 0 - x.mid; x.more == nil {
		return x
	}
	x.more = &detail{x.more.q.Neg(), x.more.long}
	if from := x.more.long; from != nil {
		x.more.long = &longBall{size: from.size, rad: from.rad}
		x.more.long.mid.Neg(&from.mid)
	}
	return x
}

// shift returns x·2ⁿ as a ball.
func (c *Context) shift(x realBall, n int) realBall {
	from := c.lengthen(x)
	z := &longBall{rad: from.rad.Shift(n)}
	z.mid.SetMantExp(&from.mid, n)
	return c.shorten(c.measure(z))
}

// staysExact reports whether the rationals of x and y are short enough to compute with, and then pays for that.
func (c *Context) staysExact(x, y realBall) bool {
	bits := x.q().Bits() + y.q().Bits()
	if bits > exactBits || bits > exactMachineBits && c.prec == Machine {
		return false
	}
	c.Spend(3 + bits/16)
	return true
}

func (c *Context) add(x, y realBall) realBall {
	switch {
	case x.isZero():
		return y
	case y.isZero():
		return x
	case x.isWhole() && y.isWhole() && math.Abs(x.mid+y.mid) < 1/ulp:
		c.Spend(1)
		return realBall{mid: x.mid + y.mid}
	case x.isExact() && y.isExact() && c.staysExact(x, y):
		return exact(x.q().Add(y.q()))
	case x.isPiMultiple() && y.isPiMultiple() && c.staysExact(x, y):
		return c.timesPi(x.q().Add(y.q()))
	}
	if a, r, ok := c.short(x); ok {
		if b, s, ok := c.short(y); ok {
			if z, ok := shortBall(a+b, r+s); ok {
				c.Spend(1)
				return z
			}
		}
	}
	c.Spend(3)
	a, b, z := c.lengthen(x), c.lengthen(y), new(longBall)
	if a.size.Less(b.size) {
		a, b = b, a
	}
	z.rad = a.rad.Add(b.rad)
	// big.Float aligns its operands in full, so a negligible one joins the radius.
	if z.mid.SetPrec(uint(c.prec)); b.size.Log2() < a.size.Log2()-2*c.prec {
		z.mid.Set(&a.mid)
		z.rad = z.rad.Add(b.midUpper())
	} else {
		z.mid.Add(&a.mid, &b.mid)
	}
	return c.shorten(c.measure(z))
}

func (c *Context) sub(x, y realBall) realBall { return c.add(x, y.neg()) }

func (c *Context) mul(x, y realBall) realBall {
	if y.isExact() {
		x, y = y, x
	}
	switch {
	case !x.isExact():
	case x.isZero() || y.isZero():
		return realBall{}
	case x.isWhole() && y.isWhole() && math.Abs(x.mid*y.mid) < 1/ulp:
		c.Spend(1)
		return realBall{mid: x.mid * y.mid}
	case x.is(1):
		return y
	case y.is(1):
		return x
	case y.isExact() && c.staysExact(x, y):
		return exact(x.q().Mul(y.q()))
	case y.isPiMultiple() && c.staysExact(x, y):
		return c.timesPi(x.q().Mul(y.q()))
	}
	return c.mulBalls(x, y)
}

func (c *Context) mulBalls(x, y realBall) realBall {
	if a, r, ok := c.short(x); ok {
		if b, s, ok := c.short(y); ok {
			if z, ok := shortBall(a*b, math.Abs(a)*s+math.Abs(b)*r+r*s); ok {
				c.Spend(1)
				return z
			}
		}
	}
	a, b, z := c.lengthen(x), c.lengthen(y), new(longBall)
	c.Spend(ProductWork(c.prec, int(min(a.mid.MinPrec(), b.mid.MinPrec()))))
	z.mid.SetPrec(uint(c.prec)).Mul(&a.mid, &b.mid)
	z.rad = a.midUpper().Add(a.rad).Mul(b.rad).Add(b.midUpper().Mul(a.rad))
	return c.shorten(c.measure(z))
}

// quo uses |x/y − a/b| ≤ (r + |a/b|·s)/(|b| − s), for x in a ± r and y in b ± s.
func (c *Context) quo(x, y realBall) realBall {
	switch {
	case signOf(y) == 0:
		Fail(errDivision)
	case x.isZero() || y.is(1):
		return x
	case !x.isExact() && !x.isPiMultiple() || !y.isExact() && !y.isPiMultiple():
	case x.isExact() == y.isExact() && c.staysExact(x, y):
		return exact(x.q().Quo(y.q()))
	case y.isExact() && c.staysExact(x, y):
		return c.timesPi(x.q().Quo(y.q()))
	}
	if a, r, ok := c.short(x); ok {
		if b, s, ok := c.short(y); ok {
			if z, ok := shortBall(a/b, (r+math.Abs(a/b)*s)/(math.Abs(b)-s)*roundUp); ok {
				c.Spend(1)
				return z
			}
		}
	}
	a, b, z := c.lengthen(x), c.lengthen(y), new(longBall)
	c.Spend(ProductWork(c.prec, int(b.mid.MinPrec())))
	z.mid.SetPrec(uint(c.prec)).Quo(&a.mid, &b.mid)
	z.rad = a.rad.Add(a.midUpper().Quo(b.size).Mul(b.rad)).Quo(b.size.excess(b.rad))
	return c.shorten(c.measure(z))
}

// hull returns a ball that holds both x and y.
func (c *Context) hull(x, y realBall) realBall {
	return c.widen(c.quo(c.add(x, y), whole(2)), c.upper(c.sub(x, y)).Shift(-1))
}
