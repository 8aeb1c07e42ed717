package arith

import (
	"math"
	"math/cmplx"
)

// This file has the Hurwitz zeta function, and what is built of it.

// eulerMaclaurin returns ζ(s, a), or without its pole ζ(s, a) − 1/(s − 1). For x = a + N that is
//
//	Σ_{k<N} (a + k)⁻ˢ + x¹⁻ˢ/(s − 1) + x⁻ˢ·(1/2 + Σ_{j≤M} B₂ⱼ/(2j)!·(s)₂ⱼ₋₁/x²ʲ⁻¹) + R,
//
// where |R| ≤ 4·|(s)₂ₘ|/(2π)²ᴹ·∫₀^∞ |(x + t)^(−s−2M)| dt (Johansson, 2015).
func (c *Context) eulerMaclaurin(s, a Value, withoutPole bool) Value {
	p := c.polydisc(s, a)
	exponent, bits := p.disc(s), float64(c.prec+p.step*p.degree)
	far := bits/3 + exponent.most(0)/3 + 2
	if !s.isInteger() && bits < 1024 { // a power costs more than a Bernoulli number
		far -= bits / 6
	}
	if exponent.leftmost() > bits && a.isPositive() { // the terms fall at once
		far = min(far, 2*a.Float64()+2)
	}
	n, total := c.steps(far-a.Float64()), Value{}
	for k := range n {
		total = c.Add(total, c.Pow(c.plus(a, k), s.Neg()))
	}
	x := c.plus(a, n).each(c.inexact)
	power, left := c.Pow(x, s.Neg()), p.least(x.RealPart())
	if !x.isRightOfZero() || left.Log2() < 2 {
		Fail(ErrWide)
	}
	if withoutPole {
		log := c.Log(x)
		total = c.Sub(total, c.Mul(log, c.Hypergeometric([]Value{Int(1)}, []Value{Int(2)}, c.Mul(c.Sub(Int(1), s), log))))
	} else {
		total = c.Add(total, c.Quo(c.Mul(power, x), c.plus(s, -1)))
	}
	total = c.Add(total, c.half(power))
	// |(x + t)⁻ˢ| ≤ |x + t|^(−Re s)·exp(|Im s|·|arg x|), and |x + t| ≥ left + t.
	angle := min(math.Pi/2, p.most(x.ImaginaryPart()).Quo(left).Float64())
	size := (math.Abs(imag(exponent.center))+exponent.radius)*angle*math.Log2E + (1-exponent.leftmost())*(math.Log2(left.m)+float64(left.e))
	if size = max(size, -maxExponent); size > maxExponent {
		Fail(ErrRange)
	}
	rest, term, square := powerOfTwo(int(size)+4), c.Quo(c.Mul(power, s), c.twice(x)), c.Mul(x, x)
	for j := 1; ; j++ {
		total = c.Add(total, c.Mul(term, Value{re: c.evenBernoulli(j)}))
		ratio := MagnitudeOf(exponent.most(2*j-2)*exponent.most(2*j-1)/(4*math.Pi*math.Pi), 0).Quo(left).Quo(left)
		rest = rest.Mul(ratio)
		converges := exponent.leftmost()+float64(2*j) >= 2
		if converges && (p.isNegligible(rest, c.Upper(total)) || ratio.Log2() > 0) {
			p.isReal = p.isReal && total.IsReal()
			return p.withRemainder(total, rest)
		}
		term = c.Quo(c.product(term, c.plus(s, 2*j-1), c.plus(s, 2*j)), c.Mul(square, Int((2*j+1)*(2*j+2))))
	}
}

// HurwitzZeta returns ζ(s, a) = Σ (a + k)⁻ˢ, continued in s.
func (c *Context) HurwitzZeta(s, a Value) Value {
	if n, ok := s.Constant().Int(); ok && n == 1 {
		Fail(errPole)
	}
	if n, ok := s.negatedCount(); ok {
		return c.Quo(c.BernoulliPolynomial(Int(n+1), a), Int(-n-1))
	}
	return c.special(a.isPositive() || s.isInteger(), func(w *Context) Value { return w.eulerMaclaurin(s, a, false) }, s, a)
}

// Zeta returns Riemann's ζ(s). On the left it takes the functional equation.
func (c *Context) Zeta(s Value) Value {
	if s.Float64() > -2 {
		return c.HurwitzZeta(s, Int(1))
	}
	if n, ok := s.negatedCount(); ok && n < c.prec {
		return c.HurwitzZeta(s, Int(1))
	}
	return c.special(true, func(w *Context) Value {
		mirror := w.Sub(Int(1), s)
		return w.product(Int(2), w.Pow(w.twice(w.Pi()), mirror.Neg()), w.sinPi(w.half(s)), w.Gamma(mirror), w.Zeta(mirror))
	}, s)
}

// Digamma returns ψ(z) = Γ′(z)/Γ(z), which is minus the constant term of ζ(s, z) at s = 1.
func (c *Context) Digamma(z Value) Value {
	if _, isPole := z.Constant().negatedCount(); isPole {
		Fail(errPole)
	}
	return c.special(true, func(w *Context) Value {
		if z.Float64() < -4 {
			sin, cos := w.SinCos(w.Mul(w.Pi(), z))
			return w.Sub(w.Digamma(w.Sub(Int(1), z)), w.Quo(w.Mul(w.Pi(), cos), sin))
		}
		return w.eulerMaclaurin(Int(1), z, true).Neg()
	}, z)
}

// Polygamma returns the derivative of ψ of a whole order.
func (c *Context) Polygamma(order, z Value) Value {
	m := order.count()
	if m == 0 {
		return c.Digamma(z)
	}
	return c.product(alternating(m+1), c.Gamma(Int(m+1)), c.HurwitzZeta(Int(m+1), z))
}

// Stieltjes returns γₙ(a), where ζ(s, a) = 1/(s − 1) + Σ γₙ(a)·(1 − s)ⁿ/n!.
func (c *Context) Stieltjes(order, a Value) Value {
	n, number := order.count(), freshVariable(a)
	if _, isPole := a.Constant().negatedCount(); isPole {
		Fail(errPole)
	}
	return c.special(a.isPositive() || n == 0, func(w *Context) Value {
		return w.product(alternating(n), w.Gamma(Int(n+1)), w.eulerMaclaurin(Variable(number, n, Int(1)), a, true).Coefficient(number, n))
	}, a)
}

// Harmonic returns Σ_{k≤n} k⁻ᵐ, which is ζ(m) − ζ(m, n + 1) for any n.
func (c *Context) Harmonic(n, m Value) Value {
	return c.special(c.plus(n, 1).isPositive() || m.isInteger(), func(w *Context) (total Value) {
		count, isInteger := n.Int()
		switch _, isPolynomial := m.negatedCount(); {
		case isInteger && count >= 0 && count <= w.prec:
			for k := range count {
				total = w.Add(total, w.Pow(Int(k+1), m.Neg()))
			}
			return total
		case isPolynomial || cmplx.Abs(m.Complex128()-1) > 0.5:
			return w.Sub(w.Zeta(m), w.HurwitzZeta(m, w.plus(n, 1)))
		}
		return w.Sub(w.eulerMaclaurin(m, Int(1), true), w.eulerMaclaurin(m, w.plus(n, 1), true))
	}, n, m)
}

// EulerGamma returns Euler's constant.
func (c *Context) EulerGamma() Value {
	return c.remembered("Euler", Value{}, func() Value { return c.Digamma(Int(1)).Neg() })
}

// Catalan returns Catalan's constant.
func (c *Context) Catalan() Value {
	return c.remembered("Catalan", Value{}, func() Value {
		return c.Quo(c.Sub(c.HurwitzZeta(Int(2), fraction(1, 4)), c.Mul(c.Pi(), c.Pi())), Int(8))
	})
}
