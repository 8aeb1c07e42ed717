package arith

// This file has the confluent hypergeometric functions: by their series near 0, and far from it by that of U.

// nearOrigin bounds the arguments at which a series cancels little. The differential equations are singular at 0.
const nearOrigin = 2

// asymptoticU returns zᵃ·U(a, b, z) = Σ (a)ₙ(a − b + 1)ₙ/(n!·(−z)ⁿ), if that series reaches the precision. z is a ball.
//
// The remainder is Olver's (DLMF 13.7(ii)), in its worst region. For σ = |b − 2a|/|z| ≤ 1/4, it is at most the first term that
// is left out, times 3(2n + 1)·(1 + 2σ²)ⁿ·exp(5.4·ρ/|z|), where ρ = |a(a − b)| + |b|/2 + 0.51.
func (c *Context) asymptoticU(a, b, z Value) (Value, bool) {
	other := c.plus(c.Sub(a, b), 1)
	if _, ends := lastTerm([]Value{a, other}); ends {
		return c.pFq([]Value{a, other}, nil, c.Quo(Int(-1), z), false), true
	}
	p := c.polydisc(a, b, z)
	size := c.leastModulus(z)
	if size.Log2() < 4 {
		return Value{}, false
	}
	first, second := p.disc(a), p.disc(other)
	sigma := p.most(c.Sub(b, c.twice(a))).Quo(size).Float64()
	spread := MagnitudeOf(first.most(0)*second.most(-1)+p.disc(b).most(0)/2+0.51, 0).Quo(size).Float64()
	if sigma > 0.25 || spread > float64(c.prec) {
		return Value{}, false
	}
	n, term := 0, powerOfTwo(int(7.8*spread)+3)
	rest := term
	for !p.isNegligible(rest, powerOfTwo(0)) {
		c.Spend(1)
		ratio := MagnitudeOf(first.most(n)*second.most(n)/float64(n+1)*(1+2*sigma*sigma)*slack, 0).Quo(size)
		if ratio.Log2() > 0 && float64(n) > first.most(0)+second.most(0) {
			return Value{}, false
		}
		n, term = n+1, term.Mul(ratio)
		rest = term.times(float64(2*n + 1))
	}
	step, total := c.Quo(Int(-1), z).each(c.inexact), Int(1)
	for k := n - 2; k >= 0; k-- {
		total = c.plus(c.Quo(c.product(total, step, c.Mul(c.plus(a, k), c.plus(other, k))), Int(k+1)), 1)
	}
	p.isReal = p.isReal && z.isPositive()
	return p.withRemainder(total, rest), true
}

// kummer returns M(a, b, z)/Γ(b).
func (c *Context) kummer(a, b, z Value) Value {
	if _, isPolynomial := a.negatedCount(); isPolynomial || c.leastModulus(z).Float64() < nearOrigin {
		return c.pFq([]Value{a}, []Value{b}, z, true)
	}
	return c.solve(gaussEquation{b: b, s: Int(1), r: a}, z, func(w *Context, k int, z Value) Value {
		y := w.Mul(w.risingProduct(a, k), w.kummerAt(w.plus(a, k), w.plus(b, k), z))
		if allReal(a, b, z) {
			return y.RealPart()
		}
		return y
	})
}

func (c *Context) kummerAt(a, b, z Value) Value {
	rest := c.Sub(b, a)
	if first, ok := c.asymptoticU(a, b, z); ok {
		if second, ok := c.asymptoticU(rest, b, z.Neg()); ok {
			return c.Add(
				c.product(first, c.Pow(z.Neg(), a.Neg()), c.reciprocalGamma(rest)),
				c.product(second, c.Pow(z, rest.Neg()), c.fadingExp(z), c.reciprocalGamma(a)))
		}
	}
	if z.Float64() < 0 {
		return c.Mul(c.Exp(z), c.pFq([]Value{rest}, []Value{b}, z.Neg(), true))
	}
	return c.pFq([]Value{a}, []Value{b}, z, true)
}

// fadingExp returns eᶻ for a term of a sum, where a ball about 0 will do if it is too small for a midpoint.
func (c *Context) fadingExp(z Value) Value {
	w := c.working(0)
	w.Underflow = true
	return w.Exp(z)
}

// BesselClifford returns ₀F₁(; b; z)/Γ(b).
func (c *Context) BesselClifford(b, z Value) Value {
	if c.leastModulus(z).Float64() < nearOrigin {
		return c.pFq(nil, []Value{b}, z, true)
	}
	return c.solve(gaussEquation{b: b, r: Int(1)}, z, func(w *Context, k int, z Value) Value {
		y := w.besselCliffordAt(w.plus(b, k), z)
		if allReal(b, z) {
			return y.RealPart()
		}
		return y
	})
}

// besselCliffordAt uses ₀F₁(; a + 1/2; z) = e^(−x/2)·M(a, 2a, x), where x = 4√z.
func (c *Context) besselCliffordAt(b, z Value) Value {
	if a := c.Sub(b, fraction(1, 2)); c.leastModulus(z).Float64() > max(Machine, a.Float64()*a.Float64()) {
		x := c.Mul(Int(4), c.Sqrt(z))
		if first, ok := c.asymptoticU(a, c.twice(a), x); ok {
			if second, ok := c.asymptoticU(a, c.twice(a), x.Neg()); ok {
				rising, quarter := c.Exp(c.half(x)), c.Quo(x, Int(4))
				sum := c.Add(c.Quo(c.Mul(first, c.Pow(quarter.Neg(), a.Neg())), rising), c.product(second, c.Pow(quarter, a.Neg()), rising))
				return c.Quo(sum, c.twice(c.Sqrt(c.Pi())))
			}
		}
	}
	return c.pFq(nil, []Value{b}, z, true)
}

// Tricomi returns U(a, b, z), which is cut along the negative axis.
func (c *Context) Tricomi(a, b, z Value) Value {
	if n, isPolynomial := a.negatedCount(); isPolynomial {
		return c.product(alternating(n), c.Gamma(Int(n+1)), c.Laguerre(Int(n), c.plus(b, -1), z))
	}
	if z.Constant().IsZero() {
		switch gap := c.Sub(Int(1), b); {
		case z.IsSeries():
		case gap.isRightOfZero():
			return c.Mul(c.Gamma(gap), c.reciprocalGamma(c.Add(a, gap)))
		case (gap.IsZero() || gap.Neg().isRightOfZero()) && c.reciprocalGamma(a).ExcludesZero():
			Fail(errPole)
		}
		Fail(ErrNoRule)
	}
	z.requireOneSide()
	return c.special(z.isPositive(), func(w *Context) Value {
		return w.solve(gaussEquation{b: b, s: Int(1), r: a}, z, func(w *Context, k int, z Value) Value {
			return w.product(alternating(k), w.risingProduct(a, k), w.tricomiAt(w.plus(a, k), w.plus(b, k), z))
		})
	}, a, b, z)
}

// tricomiAt takes the asymptotic series, or else the connection with M (DLMF 13.2.42).
func (c *Context) tricomiAt(a, b, z Value) Value {
	if y, ok := c.asymptoticU(a, b, z); ok {
		return c.Mul(y, c.Pow(z, a.Neg()))
	}
	return c.overSine(b, func(epsilon Value) Value {
		b := c.Add(b, epsilon)
		gap := c.Sub(Int(1), b)
		return c.Sub(
			c.Mul(c.pFq([]Value{a}, []Value{b}, z, true), c.reciprocalGamma(c.Add(a, gap))),
			c.product(c.pFq([]Value{c.Add(a, gap)}, []Value{c.plus(gap, 1)}, z, true), c.Pow(z, gap), c.reciprocalGamma(a)))
	}, a, b)
}
