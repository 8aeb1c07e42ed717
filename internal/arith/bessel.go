package arith

// This file has the Bessel and Airy functions, as confluent hypergeometric functions.

// BesselJ returns J_ν(z) = (z/2)^ν·₀F₁(; ν + 1; −z²/4)/Γ(ν + 1).
func (c *Context) BesselJ(nu, z Value) Value { return c.besselOfFirstKind(-1, nu, z) }

// BesselI returns I_ν(z), which has +z²/4 there.
func (c *Context) BesselI(nu, z Value) Value { return c.besselOfFirstKind(1, nu, z) }

func (c *Context) besselOfFirstKind(sign int, nu, z Value) Value {
	if n, ok := nu.Int(); ok && n < 0 {
		return c.Mul(c.PowInt(Int(sign), -n), c.besselOfFirstKind(sign, Int(-n), z))
	}
	return c.special(nu.isInteger() || z.isPositive(), func(w *Context) Value {
		half := w.half(z)
		return w.Mul(w.Pow(half, nu), w.BesselClifford(w.plus(nu, 1), w.product(Int(sign), half, half)))
	}, nu, z)
}

// BesselK returns K_ν(z) = √π·(2z)^ν·e⁻ᶻ·U(ν + 1/2, 2ν + 1, 2z), which is even in ν.
func (c *Context) BesselK(nu, z Value) Value {
	if z.Constant().IsZero() {
		Fail(errPole)
	}
	if nu.Float64() < 0 {
		nu = nu.Neg()
	}
	return c.special(z.isPositive(), func(w *Context) Value {
		a, x := w.Add(nu, fraction(1, 2)), w.twice(z)
		return w.product(w.Sqrt(w.Pi()), w.Pow(x, nu), w.Exp(z.Neg()), w.Tricomi(a, w.twice(a), x))
	}, nu, z)
}

// Hankel returns J_ν(z) ± i·Y_ν(z), for the sign ±1. It is complex by right.
func (c *Context) Hankel(sign int, nu, z Value) Value {
	if z.Constant().IsZero() {
		Fail(errPole)
	}
	z.requireOneSide()
	return c.accurately(func(w *Context) Value {
		if !z.isRightOfZero() && sign != sideOf(z) {
			return w.Sub(w.twice(w.BesselJ(nu, z)), w.Hankel(-sign, nu, z))
		}
		turned := w.Mul(Int(-sign), w.timesI(z)) // DLMF 10.27.8
		return w.product(w.Quo(Int(2), w.Pi()), w.powerOfI(w.Mul(Int(-sign), w.plus(nu, 1))), w.BesselK(nu, turned))
	}, nu, z)
}

// sideOf returns −1 below the real line, and else 1.
func sideOf(z Value) int {
	if z.imag().float64() < 0 || z.ImaginaryPart().isNegative() {
		return -1
	}
	return 1
}

// BesselY returns Y_ν(z), from the Hankel function that is the smaller.
func (c *Context) BesselY(nu, z Value) Value {
	if q, ok := c.Add(nu, fraction(1, 2)).Int(); ok { // it is ±J₋ᵥ, which may have a value at 0
		return c.Mul(alternating(q), c.BesselJ(nu.Neg(), z))
	}
	return c.special(z.isPositive(), func(w *Context) Value {
		if allReal(nu, z) && z.isPositive() && !nu.IsSeries() && w.Modulus(z).Float64() < float64(w.prec)/2 {
			return w.besselYNear(nu, z)
		}
		side := sideOf(z)
		hankel := w.Hankel(side, nu, z)
		if allReal(nu, z) && z.isPositive() {
			return hankel.ImaginaryPart()
		}
		return w.Mul(Int(side), w.timesI(w.Sub(w.BesselJ(nu, z), hankel)))
	}, nu, z)
}

// besselYNear stays on the real line, by Y_ν = (J_ν·cos πν − J₋ᵥ)/sin πν. Y_ν/(z/2)^ν has the equation of ₀F₁ at −z²/4, as J_ν has.
func (c *Context) besselYNear(nu, z Value) Value {
	half := c.half(z)
	return c.Mul(c.Pow(half, nu), c.solve(gaussEquation{b: c.plus(nu, 1), r: Int(1)}, c.Mul(half, half).Neg(), func(w *Context, k int, x Value) Value {
		return w.Quo(w.overSine(w.plus(nu, k), func(epsilon Value) Value {
			order := w.Add(w.plus(nu, k), epsilon)
			_, cos := w.SinCos(w.Mul(w.Pi(), order))
			part := func(order Value) Value { return w.pFq(nil, []Value{w.plus(order, 1)}, x, true) }
			return w.Sub(w.Mul(cos, part(order)), w.Mul(w.Pow(x.Neg(), order.Neg()), part(order.Neg())))
		}), w.Pi())
	}))
}

// AiryAi returns Ai(z), or for the order 1 its derivative.
func (c *Context) AiryAi(order int, z Value) Value {
	return c.special(true, func(w *Context) Value {
		if least := w.lower(z.re); !z.isRightOfZero() || least.Log2() < 3 || least.Shift(1).Less(w.upper(z.imag()).times(1.2)) {
			return w.Sub(w.airyParts(order, z))
		}
		// Where it decays the parts cancel (DLMF 9.6.1 and 9.6.2).
		root := w.Sqrt(z)
		k := w.BesselK(fraction(order+1, 3), w.product(fraction(2, 3), z, root))
		return w.Quo(w.product(alternating(order), w.PowInt(root, order+1), k), w.Mul(w.Pi(), w.Sqrt(Int(3))))
	}, z)
}

// AiryBi returns Bi(z), or for the order 1 its derivative.
func (c *Context) AiryBi(order int, z Value) Value {
	return c.special(true, func(w *Context) Value { return w.Mul(w.Sqrt(Int(3)), w.Add(w.airyParts(order, z))) }, z)
}

// airyParts returns the two series in z³ whose difference is Ai, or Ai′.
func (c *Context) airyParts(order int, z Value) (first, second Value) {
	part := func(thirds, power int) Value {
		scale := c.Pow(Int(3), fraction(-thirds, 3))
		return c.product(scale, c.PowInt(z, power), c.BesselClifford(fraction(thirds, 3), c.Quo(c.PowInt(z, 3), Int(9))))
	}
	if order == 0 {
		return part(2, 0), part(4, 1)
	}
	return part(5, 2), part(1, 0)
}
