package arith

// Polylog returns Liₛ(z) = Σ zᵏ/kˢ, continued to the plane cut from 1 on. On the cut it is continuous from below.
func (c *Context) Polylog(s, z Value) Value {
	gap := c.Sub(Int(1), z)
	_, isRational := s.negatedCount()
	switch {
	case gap.IsZero() && c.plus(s, -1).isRightOfZero():
		return c.Zeta(s)
	case gap.IsZero() && s.isInteger():
		Fail(errPole)
	case gap.Constant().IsZero():
		Fail(ErrNoRule)
	case !isRational:
		gap.requireOneSide()
	}
	return c.special(isRational || gap.isPositive(), func(w *Context) Value { return w.polylog(s, z) }, s, z)
}

func (c *Context) polylog(s, z Value) Value {
	const small = 0.6
	n, isInteger := s.Int()
	switch {
	case isInteger && n <= 0:
		return c.rationalPolylog(-n, z)
	case isInteger && n == 1:
		return c.Log(c.Sub(Int(1), z)).Neg()
	case c.Modulus(z).Float64() < small:
		return c.polylogSeries(s, z)
	case z.IsSeries(): // Liₛ(z·eᵘ) = Σ Liₛ₋ₖ(z)·uᵏ/k!
		coefs := make([]Value, 0, 1)
		for k := range z.Degree() + 1 {
			coefs = append(coefs, c.Quo(c.polylog(c.plus(s, -k), z.Constant()), c.Gamma(Int(k+1))))
		}
		return c.taylor(coefs, c.Log(c.plus(c.Quo(z.WithoutConstant(), z.Constant()), 1)))
	case isInteger && n < Machine:
		// The slope needs few bits, and no value at a point.
		return c.bySlope(z, func(z Value) Value { return c.jonquiere(s, z) }, func(z Value) Value {
			rough := c.Rough(0)
			if c.leastModulus(c.Sub(Int(1), z)).Log2() < -Machine/2 {
				rough = c
			}
			return c.Quo(rough.polylog(Int(n-1), z), z)
		})
	}
	return c.jonquiere(s, z)
}

// rationalPolylog returns Li₋ₙ(z), a polynomial in u = z/(1 − z), since z·d/dz is u(1 + u)·d/du.
func (c *Context) rationalPolylog(n int, z Value) Value {
	coefs := []Value{{}, Int(1)}
	for range n {
		coefs = append(coefs, Value{})
		for k := len(coefs) - 1; k > 0; k-- {
			coefs[k] = c.Add(c.Mul(Int(k), coefs[k]), c.Mul(Int(k-1), coefs[k-1]))
		}
	}
	return c.taylor(coefs, c.Quo(z, c.Sub(Int(1), z)))
}

// polylogSeries sums the series. From k on, a term is at most |z|·(1 + 1/k)^σ times the last, where σ ≥ max(0, −Re s).
func (c *Context) polylogSeries(s, z Value) (total Value) {
	if z.Constant().IsZero() { // its higher powers are cut off
		for k := z.Degree(); k > 0; k-- {
			total = c.Mul(c.Add(total, c.Pow(Int(k), s.Neg())), z)
		}
		return total
	}
	p := c.polydisc(s, z)
	sigma, size := c.steps(-p.disc(s).leftmost()), p.most(z)
	power, reach := z.each(c.inexact), size
	for k := 1; ; k++ {
		total = c.Add(total, c.Mul(power, c.Pow(Int(k), s.Neg())))
		power, reach = c.Mul(power, z), reach.Mul(size)
		// Past 4σ the ratio is below 0.65·e^(1/4), so the tail is below 8 times its first term.
		if k >= 4*sigma {
			if rest := reach.Shift(3 + sigma*MagnitudeOf(float64(k+1), 0).Log2()); p.isNegligible(rest, c.Upper(total)) {
				return p.withRemainder(total, rest)
			}
		}
	}
}

// jonquiere returns Γ(v)/(2π)ᵛ·(iᵛ·ζ(v, 1/2 + u) + i⁻ᵛ·ζ(v, 1/2 − u)), for v = 1 − s and u = log(−z)/(2πi).
func (c *Context) jonquiere(s, z Value) Value {
	turn := c.twice(c.Pi())
	u := c.Quo(c.Log(z.Neg()).Neg(), turn)
	u = c.timesI(u)
	sum := func(epsilon Value) Value {
		v := c.Sub(Int(1), c.Add(s, epsilon))
		term := func(phase, u Value) Value {
			return c.Mul(c.powerOfI(phase), c.eulerMaclaurin(v, c.Add(fraction(1, 2), u), false))
		}
		return c.Add(term(v, u), term(v.Neg(), u.Neg()))
	}
	if n, ok := s.Constant().Int(); ok && n <= 0 {
		Fail(ErrNoRule)
	}
	return c.product(c.overSine(s, sum, s, z), c.reciprocalGamma(s), c.Pow(turn, c.plus(s, -1)))
}
