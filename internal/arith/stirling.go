package arith

import "math"

// This file has Γ in the whole plane, and what is built of it.

// stirling returns log Γ(z + shift), for a shift that puts the argument far enough to the right for Stirling's series.
// What is left after a term is at most the next, times sec²ⁿ(θ/2) for the angle θ of the argument (DLMF 5.11(ii)).
func (c *Context) stirling(z Value) (logarithm Value, shift int) {
	p := c.polydisc(z)
	far := float64(c.prec+p.step*p.degree)/3 + 4
	if p.least(z).Float64() < 2*far || z.Float64() < 1 {
		shift = c.steps(far - z.Float64())
	}
	z = c.plus(z, shift).each(c.inexact)
	near := p.least(z.RealPart()).Max(p.least(z).times(0.7)) // at most |z|·cos(θ/2)
	if !z.isRightOfZero() || near.Float64() < far/2 || p.least(z.RealPart()).IsZero() {
		Fail(ErrWide)
	}
	power := c.Quo(Int(1), z)
	square, total, reach := c.Mul(power, power), Value{}, p.most(z)
	for k := 1; ; k++ {
		coef := c.Quo(Value{re: c.evenBernoulli(k)}, Int(2*k*(2*k-1)))
		reach = reach.Quo(near).Quo(near)
		if rest := reach.Mul(c.Upper(coef)); p.isNegligible(rest, powerOfTwo(0)) || float64(k) > 3*far {
			leading := c.Sub(c.Mul(c.Sub(z, fraction(1, 2)), c.Log(z)), z)
			logTurn := c.remembered("log 2π", Value{}, func() Value { return c.Log(c.twice(c.Pi())) })
			return c.Add(c.Add(leading, c.half(logTurn)), p.withRemainder(total, rest)), shift
		}
		total, power = c.Add(total, c.Mul(coef, power)), c.Mul(power, square)
	}
}

// steps returns the number of unit steps that cover a distance.
func (c *Context) steps(distance float64) int {
	const most = 1 << 24
	if !(distance < most) {
		Fail(ErrRange)
	}
	return int(math.Ceil(max(0, distance)))
}

func (c *Context) gammaByStirling(z Value) Value {
	if z.Float64() < -4 {
		return c.Quo(c.Pi(), c.Mul(c.sinPi(z), c.gammaByStirling(c.Sub(Int(1), z))))
	}
	logarithm, shift := c.stirling(z)
	return c.Quo(c.Exp(logarithm), c.risingProduct(z, shift))
}

// risingProduct returns x(x+1)…(x+n−1). It multiplies by halves, since each product in a row widens a complex ball.
func (c *Context) risingProduct(x Value, n int) Value {
	switch n {
	case 0:
		return Int(1)
	case 1:
		return x
	}
	return c.Mul(c.risingProduct(x, n/2), c.risingProduct(c.plus(x, n/2), n-n/2))
}

// reciprocalGamma returns 1/Γ(x), which is entire.
func (c *Context) reciprocalGamma(x Value) Value {
	if _, isPole := x.negatedCount(); isPole {
		return Value{}
	}
	if x.Float64() < 0.25 {
		return c.Quo(c.Mul(c.sinPi(x), c.Gamma(c.Sub(Int(1), x))), c.Pi())
	}
	return c.Quo(Int(1), c.Gamma(x))
}

// LogGamma returns the logarithm of Γ that is analytic off the negative axis.
func (c *Context) LogGamma(z Value) Value {
	if n, ok := z.Int(); ok && (n == 1 || n == 2) {
		return Value{}
	} else if _, isPole := z.Constant().negatedCount(); isPole {
		Fail(errPole)
	}
	z.requireOneSide()
	return c.special(z.isPositive(), func(w *Context) Value {
		return w.bySlope(z, func(z Value) Value {
			logarithm, shift := w.stirling(z)
			// The logarithms of the factors add up to that of their product, once it is turned back by about their angles.
			rough, angles := &Context{prec: Machine, shared: c.shared}, Value{}
			for k := range shift {
				angles = rough.Add(angles, rough.Arg(w.plus(z, k)))
			}
			if angles.Radius().Log2() > 0 {
				Fail(ErrWide)
			}
			turn, _ := w.center(w.timesI(angles))
			return w.Sub(logarithm, w.Add(turn, w.Log(w.Mul(w.risingProduct(z, shift), w.Exp(turn.Neg())))))
		}, w.Digamma)
	}, z)
}

// Rising returns x(x+1)…(x+n−1), which is Γ(x + n)/Γ(x) for any n.
func (c *Context) Rising(x, n Value) Value {
	const long = 256
	k, isInteger := n.Int()
	return c.accurately(func(w *Context) Value {
		switch {
		case !isInteger || k > long && x.isRightOfZero():
			return w.Mul(w.Gamma(w.Add(x, n)), w.reciprocalGamma(x))
		case k < 0:
			return w.Quo(Int(1), w.risingProduct(w.plus(x, k), -k))
		}
		return w.risingProduct(x, k)
	}, x, n)
}

// DoubleFactorial returns n(n−2)(n−4)…, for an integer n. Its recurrence takes it to the negative odd ones.
func (c *Context) DoubleFactorial(x Value) Value {
	n, ok := x.Int()
	if !ok {
		Fail(ErrNoRule)
	}
	factors := (n + 1) >> 1
	return c.Mul(c.PowInt(Int(2), factors), c.Rising(fraction(2-n&1, 2), Int(factors)))
}

// Beta returns Γ(a)·Γ(b)/Γ(a + b).
func (c *Context) Beta(a, b Value) Value {
	return c.accurately(func(w *Context) Value {
		if _, isPole := b.Constant().negatedCount(); isPole {
			Fail(errPole)
		}
		if n, ok := a.Int(); ok && n > 0 {
			return w.Quo(w.Gamma(a), w.Rising(b, a))
		}
		return w.product(w.Gamma(a), w.Gamma(b), w.reciprocalGamma(w.Add(a, b)))
	}, a, b)
}
