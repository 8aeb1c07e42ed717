package arith

// This file has the incomplete gamma functions and their special cases: error functions and exponential integrals.

// GammaUpper returns Γ(a, x) = e⁻ˣ·U(1 − a, 1 − a, x). For a whole a it is (a−1)!·e⁻ˣ·Σ_{k<a} xᵏ/k!.
func (c *Context) GammaUpper(a, x Value) Value {
	if n, ok := a.Int(); ok && n > 0 {
		total := Int(1)
		for k := n - 1; k > 0; k-- {
			total = c.Add(Int(1), c.Quo(c.Mul(total, x), Int(k)))
		}
		return c.Mul(c.Mul(total, c.Gamma(a)), c.Exp(x.Neg()))
	}
	if a.IsZero() {
		return c.ExpIntegral(Int(1), x)
	}
	if a.isRightOfZero() && c.leastModulus(x).Float64() < nearOrigin+a.Float64() {
		return c.special(x.isPositive(), func(w *Context) Value { return w.Sub(w.Gamma(a), w.GammaLower(a, x)) }, a, x)
	}
	b := c.Sub(Int(1), a)
	return c.Mul(c.Exp(x.Neg()), c.Tricomi(b, b, x))
}

// GammaLower returns γ(a, x) = xᵃe⁻ˣ·Σ xⁿ/(a(a+1)…(a+n)).
func (c *Context) GammaLower(a, x Value) Value {
	if _, isPole := a.Constant().negatedCount(); isPole {
		Fail(errPole)
	}
	if a.isInteger() && (x.isComplex() || x.Float64() > a.Float64()) {
		return c.Sub(c.Gamma(a), c.GammaUpper(a, x)) // which cancels little here
	}
	weight := func(w *Context, a Value) Value { return w.Mul(w.Pow(x, a), w.Exp(x.Neg())) }
	if x.IsSeries() && !a.IsSeries() {
		return c.primitive(func(x Value) Value { return c.GammaLower(a, x) }, x, func() Value { return weight(c, c.plus(a, -1)) })
	}
	return c.special(x.isPositive(), func(w *Context) Value {
		if x.isRightOfZero() && w.leastModulus(x).Float64() > float64(w.prec)+4*w.Modulus(a).Float64() {
			fading := w.working(0)
			fading.Underflow = true
			return w.Sub(w.Gamma(a), fading.GammaUpper(a, x))
		}
		if x.IsReal() && x.Float64() > 0 {
			return w.Mul(w.Quo(weight(w, a), a), w.pFq([]Value{Int(1)}, []Value{w.plus(a, 1)}, x, false))
		}
		return w.product(w.Pow(x, a), w.Gamma(a), w.kummer(a, w.plus(a, 1), x.Neg()))
	}, a, x)
}

// Erf returns the error function.
func (c *Context) Erf(x Value) Value {
	switch {
	case x.series() != nil:
		return c.primitive(c.Erf, x, func() Value { return c.gaussian(x) })
	case !x.isComplex():
		return Value{re: c.erf(x.re)}
	case x.re.isZero():
		return c.timesI(c.Erfi(x.ImaginaryPart()))
	}
	return c.Quo(c.Erfi(c.timesI(x)), I())
}

// Erfi returns erf(ix)/i = 2x/√π·M(1/2, 3/2, x²).
func (c *Context) Erfi(x Value) Value {
	return c.accurately(func(w *Context) Value { return w.Mul(x, w.kummer(fraction(1, 2), fraction(3, 2), w.Mul(x, x))) }, x)
}

// Erfc returns 1 − erf x, without cancellation.
func (c *Context) Erfc(x Value) Value {
	least := c.lower(x.re).Float64()
	switch isFar := x.isRightOfZero() && least*least > float64(c.prec); {
	case x.series() != nil:
		return c.primitive(c.Erfc, x, func() Value { return c.gaussian(x).Neg() })
	case !x.isComplex() && (!isFar || c.accuracy(x) < Machine/2):
		return Value{re: c.erfc(x.re)}
	}
	return c.accurately(func(w *Context) Value {
		if square := w.Mul(x, x); x.isRightOfZero() && least > 1 {
			if y, ok := w.asymptoticU(fraction(1, 2), fraction(1, 2), square); ok {
				return w.Quo(w.Mul(y, w.Exp(square.Neg())), w.Mul(x, w.Sqrt(w.Pi())))
			}
		}
		return w.Sub(Int(1), w.Erf(x))
	}, x)
}

// gaussian returns the derivative of erf.
func (c *Context) gaussian(x Value) Value {
	return c.Quo(c.Mul(Int(2), c.Exp(c.Mul(x, x).Neg())), c.Sqrt(c.Pi()))
}

// Fresnel returns S(z) and C(z), from C ± i·S = z·M(1/2, 3/2, ±iπz²/2).
func (c *Context) Fresnel(z Value) (sin, cos Value) {
	if z.IsSeries() || c.accuracy(z) < Machine/2 {
		part := func(i int) Value {
			return c.bySlope(z, func(z Value) Value { return pick(i)(c.fresnelAt(z)) }, func(z Value) Value {
				return pick(i)(c.SinCos(c.half(c.product(c.Pi(), z, z))))
			})
		}
		return part(0), part(1)
	}
	return c.fresnelAt(z)
}

func pick(i int) func(x, y Value) Value { return func(x, y Value) Value { return [...]Value{x, y}[i] } }

func (c *Context) fresnelAt(z Value) (sin, cos Value) {
	both := func(w *Context, z Value) (sin, cos Value) {
		spiral := func(sign int) Value {
			angle := w.product(fraction(sign, 2), w.Pi(), z, z)
			return w.Mul(z, w.Hypergeometric([]Value{fraction(1, 2)}, []Value{fraction(3, 2)}, w.timesI(angle)))
		}
		forward := spiral(1)
		if z.IsReal() {
			return forward.ImaginaryPart(), forward.RealPart()
		}
		backward := spiral(-1)
		return w.half(w.timesI(w.Sub(backward, forward))), w.half(w.Add(forward, backward))
	}
	sin = c.accurately(func(w *Context) Value {
		sin, cos = both(w, z)
		return sin
	}, z)
	return sin, cos
}

// ExpIntegral returns E_ν(z) = ∫₁^∞ e⁻ᶻᵗ/t^ν dt = e⁻ᶻ·U(1, 2 − ν, z).
func (c *Context) ExpIntegral(nu, z Value) Value {
	if n, ok := nu.Int(); !ok || n != 1 {
		return c.Mul(c.Exp(z.Neg()), c.Tricomi(Int(1), c.Sub(Int(2), nu), z))
	}
	if z.Constant().IsZero() {
		Fail(errPole)
	}
	z.requireOneSide()
	return c.special(z.isPositive(), func(w *Context) Value {
		return w.bySlope(z, func(z Value) Value {
			return w.accurately(func(w *Context) Value {
				if y, ok := w.asymptoticU(Int(1), Int(1), z); ok {
					return w.Quo(w.Mul(y, w.Exp(z.Neg())), z)
				}
				return w.Sub(w.einSeries(z), w.Add(w.EulerGamma(), w.Log(z)))
			})
		}, func(z Value) Value { return w.Quo(w.Exp(z.Neg()), z).Neg() })
	}, z)
}

func (c *Context) einSeries(z Value) Value {
	return c.Mul(z, c.pFq([]Value{Int(1), Int(1)}, []Value{Int(2), Int(2)}, z.Neg(), false))
}

// ein returns the entire function ∫₀ᶻ (1 − e⁻ᵗ)/t dt = E₁(z) + log z + γ.
func (c *Context) ein(z Value) Value {
	if c.leastModulus(z).Float64() < nearOrigin {
		return c.einSeries(z)
	}
	return c.bySlope(z, func(z Value) Value {
		return c.special(true, func(w *Context) Value {
			if y, ok := w.asymptoticU(Int(1), Int(1), z); ok {
				return w.Add(w.Quo(w.Mul(y, w.fadingExp(z.Neg())), z), w.Add(w.EulerGamma(), w.Log(z)))
			}
			return w.einSeries(z)
		}, z)
	}, func(z Value) Value { return c.Quo(c.Sub(Int(1), c.fadingExp(z.Neg())), z) })
}

// Ei returns the exponential integral. On the negative axis it is real, and so midway between its values on the two sides.
func (c *Context) Ei(z Value) Value {
	z.requireOneSide()
	return c.special(true, func(w *Context) Value {
		if !z.Neg().isRightOfZero() {
			return w.Sub(w.Add(w.EulerGamma(), w.Log(z)), w.ein(z.Neg()))
		}
		return w.Sub(w.timesI(w.Mul(Int(signOf(z.imag())), w.Pi())), w.ExpIntegral(Int(1), z.Neg()))
	}, z)
}

// LogIntegral returns li(z) = Ei(log z).
func (c *Context) LogIntegral(z Value) Value {
	if z.IsZero() {
		return z
	}
	return c.special(z.isPositive(), func(w *Context) Value { return w.Ei(w.Log(z)) }, z)
}

// einParts returns the odd and the even part of ein.
func (c *Context) einParts(z Value) (odd, even Value) {
	forward := c.ein(z)
	if c.Upper(z.RealPart()).IsZero() { // ein(−z) is the conjugate
		return c.timesI(forward.ImaginaryPart()), forward.RealPart()
	}
	backward := c.ein(z.Neg())
	return c.half(c.Sub(forward, backward)), c.half(c.Add(forward, backward))
}

// Shi returns ∫₀ᶻ sinh(t)/t dt.
func (c *Context) Shi(z Value) Value {
	return c.special(true, func(w *Context) Value { odd, _ := w.einParts(z); return odd }, z)
}

// Si returns ∫₀ᶻ sin(t)/t dt.
func (c *Context) Si(z Value) Value { return c.timesI(c.Shi(c.timesI(z))).Neg() }

// Chi returns γ + log z + ∫₀ᶻ (cosh t − 1)/t dt.
func (c *Context) Chi(z Value) Value { return c.cosineIntegral(z, z) }

// Ci returns γ + log z + ∫₀ᶻ (cos t − 1)/t dt.
func (c *Context) Ci(z Value) Value { return c.cosineIntegral(z, c.timesI(z)) }

func (c *Context) cosineIntegral(z, turned Value) Value {
	return c.special(z.isPositive(), func(w *Context) Value {
		_, even := w.einParts(turned)
		return w.Sub(w.Add(w.EulerGamma(), w.Log(z)), even)
	}, z)
}

// Sinc returns sin(z)/z, and 1 at 0.
func (c *Context) Sinc(z Value) Value {
	if c.leastModulus(z).Log2() <= 0 && c.Modulus(z).Log2() < 4 {
		return c.pFq(nil, []Value{fraction(3, 2)}, c.Quo(c.Mul(z, z), Int(-4)), false)
	}
	sin, _ := c.SinCos(z)
	return c.Quo(sin, z)
}
