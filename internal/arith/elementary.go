package arith

import (
	"math"
	"math/big"

	"example.org/verify/poly"
)

// This file has the elementary functions of a real ball. Each takes its value at the midpoint, from
// package math or from a series, and adds the radius times a bound on its slope.

// libraryError bounds the relative error of a function of package math: 16 units in the last place.
const libraryError = 16 * ulp

// libraryWork is the cost of one.
const libraryWork = 2

// forLibrary returns x as a short ball, if package math may be asked for a function of it.
func (c *Context) forLibrary(x realBall) (mid, rad float64, ok bool) {
	mid, rad, ok = c.short(x)
	return mid, rad, ok && !c.isProven
}

// fromLibrary returns the ball about a value of package math.
func (c *Context) fromLibrary(y, rad float64) (realBall, bool) {
	c.Spend(libraryWork)
	return shortBall(y, rad+libraryError*math.Abs(y))
}

// hypergeometric returns t₀ + t₁ + …, where tₙ = tₙ₋₁·x·num/den for (num, den) = ratio(n).
//
// From the index calm on, no step may multiply by more than 1/2 in size. Then
// all that follows a term is smaller than that term, which bounds the remainder.
func (c *Context) hypergeometric(term, x realBall, calm int, ratio func(n int) (num, den realBall)) realBall {
	term = c.inexact(term)
	total := term
	for n := 1; ; n++ {
		num, den := ratio(n)
		term = c.quo(c.mul(c.mul(term, x), num), den)
		total = c.add(total, term)
		if last := c.upper(term); n >= calm && (last.IsZero() || last.Log2() < c.upper(total).Log2()-c.prec) {
			return c.widen(total, last)
		}
	}
}

// rounded brings the result of a wider context back to this one.
func (c *Context) rounded(x realBall, slack Magnitude) realBall { return c.widen(c.inexact(x), slack) }

// halvings returns how often x is halved before a series, to balance its length against the doublings after it.
func (c *Context) halvings(x realBall) int {
	return max(0, c.upper(x).Log2()+1+int(math.Sqrt(float64(c.prec)))/2)
}

// exp sums the series of e^(x/2ᵏ), and squares it k times.
func (c *Context) exp(x realBall) realBall {
	if x.isZero() {
		return whole(1)
	}
	if mid, rad, ok := c.forLibrary(x); ok && rad < 1 && math.Abs(mid) < 1<<28 {
		k := 0.0
		if math.Abs(mid) > 256 { // the power of 2 is set apart
			k = math.Round(mid / math.Ln2)
			mid, rad = mid-k*math.Ln2, rad+4*ulp*math.Abs(mid)
		}
		y := math.Exp(mid)
		z, _ := c.fromLibrary(y, y*rad*(1+rad))
		if k != 0 {
			return c.shift(z, int(k))
		}
		return z
	}
	if sign, _ := x.sign(); c.Underflow && sign < 0 && !c.lower(x).Less(powerOfTwo(27)) {
		return c.widen(realBall{}, powerOfTwo(-1<<27))
	}
	x, rad := c.midpoint(x)
	if rad.Log2() > 20 {
		Fail(ErrWide)
	} else if c.upper(x).Log2() > 30 {
		Fail(ErrRange)
	}
	if rad.Log2() > -2 { // a ball about the middle value would be much wider, and might hold 0
		reach, w := c.fromFloat(big.NewFloat(rad.Float64())), c.wider(8)
		return c.hull(w.exp(w.sub(x, reach)), w.exp(w.add(x, reach)))
	}
	k := c.halvings(x)
	w := c.wider(k + 16)
	y := w.hypergeometric(whole(1), w.shift(x, -k), 1, func(n int) (num, den realBall) { return whole(1), whole(n) })
	for range k {
		y = w.mul(y, y)
	}
	growth := rad.Add(rad.Mul(rad)) // eʳ − 1 is at most r + r² up to 1
	return c.rounded(y, c.upper(y).Mul(growth))
}

// log takes any guess y, and corrects it by log(x·e⁻ʸ) = 2·artanh(u), where u = (x·e⁻ʸ − 1)/(x·e⁻ʸ + 1).
func (c *Context) log(x realBall) realBall {
	switch sign := signOf(x); {
	case sign < 0:
		Fail(errNegative)
	case sign == 0:
		Fail(errPole)
	case x.is(1):
		return realBall{}
	}
	if mid, rad, ok := c.forLibrary(x); ok {
		if z, ok := c.fromLibrary(math.Log(mid), rad/(mid-rad)); ok {
			return z
		}
	}
	w, y := c.wider(48), realBall{}
	least := w.lower(x)
	x, rad := w.midpoint(x)
	if w.upper(w.sub(x, whole(1))).Log2() > -8 {
		y = c.guessLog(x)
		x = w.mul(x, w.exp(y.neg()))
	}
	u := w.quo(w.sub(x, whole(1)), w.add(x, whole(1)))
	return c.rounded(w.add(y, w.shift(w.oddSeries(u, 1), 1)), rad.Quo(least))
}

// guessLog returns an exact number near log x: from a float64, or at a high precision from a lower one.
func (c *Context) guessLog(x realBall) realBall {
	const worthwhile, longest = 1024, 2048
	if c.prec > worthwhile {
		coarse := &Context{prec: min(c.prec/2, longest), shared: c.shared}
		y, _ := coarse.midpoint(coarse.log(x))
		return y
	}
	mantissa := new(big.Float)
	exponent := x.long().mid.MantExp(mantissa)
	m, _ := mantissa.Float64()
	return c.fromFloat(big.NewFloat(float64(exponent)*math.Ln2 + math.Log(m)))
}

// oddSeries returns u ± u³/3 + u⁵/5 ± …, which is artanh for the sign 1 and arctan for −1.
func (c *Context) oddSeries(u realBall, sign int) realBall {
	if c.upper(u).Log2() > -1 {
		Fail(ErrWide)
	}
	return c.hypergeometric(u, c.mul(u, u), 1, func(n int) (num, den realBall) { return whole(sign * (2*n - 1)), whole(2*n + 1) })
}

// sqrt takes any guess y > 0, since |√x − y| = |x − y²|/(√x + y).
func (c *Context) sqrt(x realBall) realBall {
	if sign := signOf(x); sign < 0 {
		Fail(errNegative)
	} else if sign == 0 {
		return realBall{}
	}
	if root, ok := exactRoot(x, 2); ok {
		return root
	}
	if mid, rad, ok := c.short(x); ok {
		if z, ok := c.fromLibrary(math.Sqrt(mid), rad/math.Sqrt(mid)); ok {
			return z
		}
	}
	c.Spend(4 * ProductWork(c.prec, c.prec))
	y := c.fromFloat(new(big.Float).SetPrec(uint(c.prec)).Sqrt(&c.lengthen(x).mid))
	return c.rounded(y, c.upper(c.sub(x, c.mul(y, y))).Quo(c.lower(y)))
}

// exactRoot returns the nth root of a short positive rational, if that is rational.
func exactRoot(x realBall, n int) (realBall, bool) {
	if !x.isExact() || x.q().Bits() > exactMachineBits || n > exactMachineBits {
		return x, false
	}
	root := func(k poly.Rat) poly.Rat { return poly.Int(int(math.Round(math.Pow(k.Float64(), 1/float64(n))))) }
	y := root(x.q().Num()).Quo(root(x.q().Den()))
	return exact(y), y.Pow(n).Cmp(x.q()) == 0
}

// timesPi returns q·π, by Machin's formula: π = 16·arctan(1/5) − 4·arctan(1/239).
func (c *Context) timesPi(q poly.Rat) realBall {
	if q.IsZero() {
		return realBall{}
	}
	pi, _ := shortBall(math.Pi, 0)
	if c.prec > Machine {
		if c.piBits < c.prec {
			w := c.wider(64)
			c.pi, c.piBits = w.sub(w.shift(w.arccot(5), 4), w.shift(w.arccot(239), 2)), w.prec-8
		}
		pi = c.pi
	}
	z := c.mulBalls(pi, exact(q))
	z.more = &detail{q, z.long()}
	return z
}

// arccot sums a series whose terms alternate and fall, so that the first one left out bounds the rest.
func (c *Context) arccot(m int) realBall {
	_, q, t := splitArccot(m, 0, int(float64(c.prec)/math.Log2(float64(m*m)))+1)
	return c.widen(c.quo(c.fromFloat(new(big.Float).SetInt(t)), c.fromFloat(new(big.Float).SetInt(q))), powerOfTwo(-c.prec))
}

// splitArccot sums the terms from..to−1 of Σ (−1)ⁿ/((2n+1)·m²ⁿ⁺¹) by binary splitting. Over the
// term before them their sum is t/q, and the last of them is p/q.
func splitArccot(m, from, to int) (p, q, t *big.Int) {
	switch to {
	case 1:
		return big.NewInt(1), big.NewInt(int64(m)), big.NewInt(1)
	case from + 1:
		p = big.NewInt(int64(1 - 2*from))
		return p, big.NewInt(int64(2*from+1) * int64(m*m)), p
	}
	p1, q1, t1 := splitArccot(m, from, (from+to)/2)
	p2, q2, t2 := splitArccot(m, (from+to)/2, to)
	t = new(big.Int).Mul(t1, q2)
	return new(big.Int).Mul(p1, p2), new(big.Int).Mul(q1, q2), t.Add(t, new(big.Int).Mul(p1, t2))
}

// sincos returns both. At a multiple of π/6, a rational one is exact.
func (c *Context) sincos(x realBall) (sin, cos realBall) {
	if x.isZero() {
		return x, whole(1)
	}
	sin, cos = c.sincosBall(x)
	if x.isPiMultiple() {
		if sixths, ok := x.q().Mul(poly.Int(6)).Int(); ok {
			return rationalSine(sixths, sin), rationalSine(sixths+3, cos)
		}
	}
	return sin, cos
}

// rationalSine returns sin(n·π/6) if that is rational, and else the given ball.
func rationalSine(n int, ball realBall) realBall {
	n = (n%12 + 12) % 12
	if n%6 == 2 || n%6 == 4 {
		return ball
	}
	halves := [12]int{1: 1, 3: 2, 5: 1, 7: -1, 9: -2, 11: -1}[n]
	return exact(poly.Int(halves).Quo(poly.Int(2)))
}

// sincosBall subtracts whole turns, sums the series at x/2ᵏ, and doubles the angle k times.
func (c *Context) sincosBall(x realBall) (sin, cos realBall) {
	if mid, rad, ok := c.forLibrary(x); ok {
		s, k := math.Sincos(mid)
		rad = min(2, rad+libraryError*math.Abs(mid))
		cos, _ = c.fromLibrary(k, rad)
		if sin, ok = c.fromLibrary(s, rad); ok {
			return sin, cos
		}
	}
	x, rad := c.midpoint(x)
	if size := c.upper(x).Log2(); size > c.prec || rad.Log2() > 1 {
		unit := c.widen(realBall{}, powerOfTwo(0))
		return unit, unit
	} else if size > 3 {
		w := c.wider(size)
		turn := w.timesPi(poly.Int(2))
		turns, _ := w.quo(x, turn).long().mid.Int(nil)
		x = w.sub(x, w.mul(turn, w.fromFloat(new(big.Float).SetInt(turns))))
	}
	k := c.halvings(x)
	w := c.wider(2*k + 16)
	x = w.shift(x, -k)
	taylor := func(first realBall, odd int) realBall {
		return w.hypergeometric(first, w.mul(x, x).neg(), 1, func(n int) (num, den realBall) { return whole(1), whole((2*n + odd - 1) * (2*n + odd)) })
	}
	sin, cos = taylor(x, 1), taylor(whole(1), 0)
	for range k {
		sin, cos = w.shift(w.mul(sin, cos), 1), w.sub(whole(1), w.shift(w.mul(sin, sin), 1))
	}
	return c.rounded(sin, rad), c.rounded(cos, rad)
}

// atan halves the angle, by arctan x = 2·arctan(x/(1 + √(1+x²))), before it sums the series.
func (c *Context) atan(x realBall) realBall {
	if x.isZero() || x.is(1) || x.is(-1) {
		return c.timesPi(x.q().Quo(poly.Int(4)))
	}
	if mid, rad, ok := c.forLibrary(x); ok {
		least := max(0, math.Abs(mid)-rad)
		if z, ok := c.fromLibrary(math.Atan(mid), rad/(1+least*least)); ok {
			return z
		}
	}
	k := 3 + int(math.Sqrt(float64(c.prec)))/8
	w := c.wider(2*k + 16)
	least := w.lower(x).Max(powerOfTwo(0))
	x, rad := w.midpoint(x)
	for range k {
		x = w.quo(x, w.add(whole(1), w.sqrt(w.add(whole(1), w.mul(x, x)))))
	}
	return c.rounded(w.shift(w.oddSeries(x, -1), k), rad.Quo(least).Quo(least))
}

// ceiling returns an integer that is at least |x|, which is the length of a series.
func (c *Context) ceiling(x realBall) int {
	size := c.upper(x)
	if size.Log2() > 20 {
		Fail(ErrRange)
	}
	return int(size.Float64()) + 1
}

// erf uses erf x = 2/√π·e^(−x²)·Σ 2ⁿx²ⁿ⁺¹/(2n+1)!!. For x ≥ 1, 1 − erf x is below e^(−x²).
func (c *Context) erf(x realBall) realBall {
	if x.isZero() {
		return x
	}
	if mid, rad, ok := c.forLibrary(x); ok {
		if z, ok := c.fromLibrary(math.Erf(mid), rad*erfSlope(math.Abs(mid)-rad)); ok {
			return z
		}
	}
	w := c.wider(32)
	least := w.lower(x).Float64()
	if least*least > float64(c.prec) {
		return c.widen(whole(signOf(x)), powerOfTwo(-c.prec))
	}
	x, rad := w.midpoint(x)
	square := w.mul(x, x)
	total := w.hypergeometric(x, square, 2*w.ceiling(square), func(n int) (num, den realBall) { return whole(2), whole(2*n + 1) })
	y := w.quo(w.shift(w.mul(total, w.exp(square.neg())), 1), w.sqrt(w.timesPi(poly.Int(1))))
	return c.rounded(y, rad.Shift(1-int(1.44*least*least)))
}

// erfSlope bounds the slope of erf beyond a point.
func erfSlope(least float64) float64 {
	least = max(least, 0)
	return 2 * math.Exp(-least*least)
}

// erfc works with as many more bits as 1 − erf x cancels, up to a few times the precision.
func (c *Context) erfc(x realBall) realBall {
	if mid, rad, ok := c.forLibrary(x); ok && !x.isZero() {
		if z, ok := c.fromLibrary(math.Erfc(mid), rad*erfSlope(math.Abs(mid)-rad)); ok {
			return z
		}
	}
	least := max(0, x.float64()-x.radius().Float64())
	if least*least > 8*float64(c.prec) {
		return c.widen(realBall{}, c.upper(c.exp(c.mul(x, x).neg())))
	}
	w := c.wider(int(1.5*least*least) + 8)
	y := w.sub(whole(1), w.erf(x))
	if y.isExact() {
		return y
	}
	return c.inexact(y)
}
