package arith

import "math"

// Gamma returns Γ(x).
func (c *Context) Gamma(x Value) Value {
	if n, ok := x.Constant().Int(); ok && n <= 0 {
		Fail(errPole)
	}
	if n, ok := x.Int(); ok {
		return Value{re: c.factorial(n - 1)}
	}
	return c.compose(func(s Value) Value {
		return c.remembered("gamma", s, func() Value {
			const large = 8 // bits; gamma takes a step for each unit
			isWide := c.accuracy(s) < Machine/2
			if isWide && s.IsSeries() && s.isRightOfZero() { // the coefficients of the logarithm are sums in which nothing cancels
				return c.Exp(c.LogGamma(s))
			}
			if (isWide || c.prec == Machine && !c.isProven) && s.IsReal() && c.Upper(s).Log2() <= large {
				return c.gamma(s)
			}
			return c.accurately(func(w *Context) Value { return w.gammaByStirling(s) }, s)
		})
	}, x)
}

// factorial keeps the values that it passes, for the next term of a sum.
func (c *Context) factorial(n int) realBall {
	const kept = 20_000
	if c.factorials == nil {
		c.factorials = []realBall{whole(1)}
	}
	k := min(n, len(c.factorials)-1)
	x := c.factorials[k]
	for k++; k <= n; k++ {
		if x = c.mul(x, whole(k)); k < kept {
			c.factorials = append(c.factorials, x)
		}
	}
	return x
}

// gamma shifts its argument s to between 2 and 4, and cuts the integral at N:
//
//	Γ(s) = Nˢe⁻ᴺ·Σ Nⁿ/(s(s+1)…(s+n)) + Γ(s, N).
//
// Within 1 of s, a term is at most Nⁿ/(n+1)! and Γ(s, N) at most 2·N⁴e⁻ᴺ. By Cauchy's
// estimate, the same bounds hold for each of their Taylor coefficients.
func (c *Context) gamma(s Value) Value {
	w := c
	if c.prec > Machine {
		w = c.wider(64)
	}
	if s.re.radius().Log2() > -2 {
		Fail(ErrWide)
	}
	factor := Int(1)
	for c.ceiling(s.re); s.Float64() > 3.5; {
		s = w.Sub(s, Int(1))
		factor = w.Mul(factor, s)
	}
	for ; s.Float64() < 2.5; s = w.Add(s, Int(1)) {
		factor = w.Quo(factor, s)
	}
	s = s.each(w.inexact)
	if mid, rad, ok := c.forLibrary(s.re); ok && !s.IsSeries() {
		const slope = 8 // bounds Γ′ from 2 to 4
		if z, ok := c.fromLibrary(math.Gamma(mid), slope*rad); ok {
			return c.Mul(factor, Value{re: z})
		}
	}
	cut := c.prec + 16
	term, bound := w.Quo(Int(1), s), powerOfTwo(0)
	total := term
	for n := 1; n < 2*cut || bound.Log2() > 0; n++ { // the sum is about eᴺ
		term = w.Quo(w.Mul(term, Int(cut)), w.Add(s, Int(n)))
		total, bound = w.Add(total, term), bound.Mul(MagnitudeOf(float64(cut)/float64(n+1)*roundUp, 0))
	}
	head := w.Mul(w.Widen(total, bound), w.Exp(w.Mul(s, w.Log(Int(cut)))))
	return w.Mul(factor, w.Mul(w.Widen(head, w.Upper(w.PowInt(Int(cut), 4)).Shift(1)), w.Exp(Int(-cut))))
}

// OverGamma returns x/Γ(y), which is 0 at the poles of Γ.
func (c *Context) OverGamma(x, y Value) Value {
	n, isInteger := y.Constant().Int()
	if !isInteger || n > 0 {
		return c.Quo(x, c.Gamma(y))
	}
	if !y.IsSeries() {
		return Value{}
	}
	for range 1 - n {
		x, y = c.Mul(x, y), c.Add(y, Int(1))
	}
	return c.Quo(x, c.Gamma(y))
}

// Binomial returns n(n−1)…(n−k+1)/k! for a whole k, which is 0 for k < 0, and else n!/(k!·(n−k)!).
func (c *Context) Binomial(n, k Value) Value {
	const short = 16 // a product of so few factors stays exact for longer than the factorials do
	count, isCount := k.Int()
	top, isWhole := n.Int()
	if isWhole = isWhole && top >= 0; isWhole && isCount {
		count = min(count, top-count)
	}
	switch {
	case isCount && count < 0:
		return Value{}
	case isCount && (!isWhole || count <= short || count*count < top):
		product := Int(1)
		for i := range count {
			product = c.Quo(c.Mul(product, c.Sub(n, Int(i))), Int(i+1))
		}
		return product
	}
	if top, ok := n.Constant().Int(); ok && top < 0 {
		Fail(ErrNoRule)
	}
	next := c.Add(n, Int(1))
	return c.OverGamma(c.OverGamma(c.Gamma(next), c.Add(k, Int(1))), c.Sub(next, k))
}
