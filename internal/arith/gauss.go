package arith

import "math/cmplx"

// This file continues ₂F₁(a, b; c; z) to the cut plane. Its third parameter is called g here, and is no pole.

func (c *Context) gauss(a, b, g, z Value) Value {
	gap, excess := c.Sub(Int(1), z), c.Sub(g, c.Add(a, b))
	mirrored := []Value{c.Sub(g, a), c.Sub(g, b)}
	if _, ends := lastTerm(mirrored); ends && !gap.Constant().IsZero() { // Euler's transformation
		return c.Mul(c.Pow(gap, excess), c.pFq(mirrored, []Value{g}, z, false))
	}
	switch {
	case c.Modulus(z).Float64() < 0.5:
		return c.pFq([]Value{a, b}, []Value{g}, z, false)
	case gap.IsZero() && excess.isRightOfZero(): // Gauss's sum
		return c.product(c.Gamma(g), c.Gamma(excess), c.reciprocalGamma(mirrored[0]), c.reciprocalGamma(mirrored[1]))
	case gap.IsZero() && (excess.IsZero() || excess.isNegative()) && c.Mul(c.reciprocalGamma(a), c.reciprocalGamma(b)).ExcludesZero():
		Fail(errPole)
	case gap.Constant().IsZero():
		Fail(ErrNoRule)
	}
	gap.requireOneSide()
	return c.solve(gaussEquation{kappa: Int(1), b: g, s: c.plus(c.Add(a, b), 1), r: c.Mul(a, b)}, z, func(w *Context, k int, z Value) Value {
		factor := w.Quo(w.Mul(w.risingProduct(a, k), w.risingProduct(b, k)), w.risingProduct(g, k))
		return w.Mul(factor, w.gaussAt(w.plus(a, k), w.plus(b, k), w.plus(g, k), z))
	})
}

// gaussAt takes the expansion whose variable is least (DLMF 15.8.1, 15.8.2 and 15.8.4). One of them is below 0.86.
func (c *Context) gaussAt(a, b, g, z Value) Value {
	const enough = 0.7 // the expansions that need no Γ are preferred up to this
	x, gap := z.Complex128(), c.Sub(Int(1), z)
	atZero, pfaff, atOne, atInfinity, atHalf := cmplx.Abs(x), cmplx.Abs(x/(x-1)), cmplx.Abs(1-x), 1/cmplx.Abs(x), cmplx.Abs(x/(x-2))
	if cmplx.IsInf(x) {
		pfaff, atHalf = 1, 1
	}
	regularized := func(a, b, g, z Value) Value { return c.pFq([]Value{a, b}, []Value{g}, z, true) }
	switch best := max(enough, min(atZero, pfaff, atOne, atInfinity, atHalf)); {
	case atZero <= min(best, pfaff):
		return c.pFq([]Value{a, b}, []Value{g}, z, false)
	case pfaff <= best:
		return c.Mul(c.Pow(gap, a.Neg()), c.pFq([]Value{a, c.Sub(g, b)}, []Value{g}, c.Quo(z.Neg(), gap), false))
	case atHalf <= best && atOne > 0.5:
		return c.gaussAboutHalf(a, b, g, z)
	case atOne <= atInfinity:
		return c.Mul(c.Gamma(g), c.overSine(c.Sub(g, c.Add(a, b)), func(epsilon Value) Value {
			ga, gb := c.Sub(c.Add(g, epsilon), a), c.Sub(c.Add(g, epsilon), b)
			excess := c.Sub(ga, b)
			return c.Sub(
				c.product(regularized(a, b, c.Sub(Int(1), excess), gap), c.reciprocalGamma(ga), c.reciprocalGamma(gb)),
				c.product(regularized(ga, gb, c.plus(excess, 1), gap), c.Pow(gap, excess), c.reciprocalGamma(a), c.reciprocalGamma(b)))
		}, a, b, g))
	}
	term := func(a, b Value) Value {
		series := regularized(a, c.plus(c.Sub(a, g), 1), c.plus(c.Sub(a, b), 1), c.Quo(Int(1), z))
		return c.product(series, c.Pow(z.Neg(), a.Neg()), c.reciprocalGamma(b), c.reciprocalGamma(c.Sub(g, a)))
	}
	return c.Mul(c.Gamma(g), c.overSine(c.Sub(b, a), func(epsilon Value) Value {
		return c.Sub(term(a, c.Add(b, epsilon)), term(c.Add(b, epsilon), a))
	}, a, b, g))
}

// gaussAboutHalf sums (1 − z/2)⁻ᵃ·Σ (a)ₙ/n!·(z/(z − 2))ⁿ·φₙ (López and Temme, 2013), which reaches e^(±iπ/3).
// Here φₙ = ₂F₁(−n, b; g; 2), and (g + n)·φₙ₊₁ = n·φₙ₋₁ + (g − 2b)·φₙ, which bounds its growth.
func (c *Context) gaussAboutHalf(a, b, g, z Value) Value {
	p := c.polydisc(a, b, g, z)
	step, drift := c.Quo(z, c.plus(z, -2)).each(c.inexact), c.Sub(g, c.twice(b))
	upper, lower, size := p.disc(a), p.disc(g), p.most(step)
	if size.Float64() > 0.95 {
		Fail(ErrWide)
	}
	push := p.disc(drift).most(0) + lower.most(0)
	weight, before, phi, total, reach := Int(1), Value{}, Int(1), Value{}, powerOfTwo(0)
	for n := 0; ; n++ {
		if least := lower.least(n); least > 0 {
			ratio := size.Float64() * (1 + upper.most(-1)/float64(n+1)) * (1 + push/least) * slack
			if rest := reach.Mul(p.most(phi).Max(p.most(before))).Shift(6); ratio < 1-0x1p-6 && p.isNegligible(rest, c.Upper(total)) {
				return c.Mul(p.withRemainder(total, rest), c.Pow(c.Sub(Int(1), c.half(z)), a.Neg()))
			}
		}
		total = c.Add(total, c.Mul(weight, phi))
		weight, reach = c.Quo(c.product(weight, step, c.plus(a, n)), Int(n+1)), reach.Mul(size).times(upper.most(n)/float64(n+1)*slack)
		before, phi = phi, c.Quo(c.Add(c.Mul(Int(n), before), c.Mul(drift, phi)), c.plus(g, n)).each(c.inexact)
	}
}

// IncompleteBeta returns ∫₀ˣ tᵃ⁻¹(1 − t)ᵇ⁻¹ dt = xᵃ/a·₂F₁(a, 1 − b; a + 1; x), continued in a and x.
func (c *Context) IncompleteBeta(a, b, x Value) Value {
	_, isPole := a.Constant().negatedCount()
	if isPole || x.IsZero() && !a.isRightOfZero() || c.plus(x, -1).IsZero() && !b.isRightOfZero() {
		Fail(ErrNoRule) // a difference of two may have a value
	}
	return c.Mul(c.Quo(c.Pow(x, a), a), c.Hypergeometric([]Value{a, c.Sub(Int(1), b)}, []Value{c.plus(a, 1)}, x))
}
