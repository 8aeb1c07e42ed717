package arith

import (
	"math"
	"slices"
)

// This file keeps the enclosures of the special functions narrow. Their formulas cancel, so they are
// computed with more bits, and at the middle of a ball, whose radius then counts once only.

// working returns a Principal context with so many more bits.
func (c *Context) working(bits int) *Context {
	return &Context{Principal: true, Underflow: c.Underflow, prec: c.prec + bits, enough: c.enough, isProven: c.isProven, shared: c.shared}
}

// accuracy returns the bits to which the constant term of x is known, up to the precision.
func (c *Context) accuracy(x Value) int {
	if x = x.Constant(); x.Radius().IsZero() {
		return c.prec
	}
	return min(c.prec, c.Upper(x).Log2()-x.Radius().Log2())
}

// accurately computes f with more and more bits, until it is about as accurate as its arguments, or gains no more.
func (c *Context) accurately(f func(w *Context) Value, args ...Value) Value {
	const guard, mostGrowth = 24, 8
	goal, extra := c.prec, guard
	for _, x := range args {
		goal = min(goal, c.accuracy(x))
	}
	if goal -= guard / 2; c.prec == Machine {
		goal, extra = goal-guard/3, 0
	}
	if c.enough > 0 {
		goal = min(goal, c.enough)
	}
	x := f(c.working(extra))
	for got := c.accuracy(x); got < goal && extra < mostGrowth*c.prec; got = c.accuracy(x) {
		more, before := goal-got+2*guard, x.Constant().Radius()
		if got <= 1 { // how much cancels is not yet known
			more = c.prec + extra
		}
		extra += more
		if x = f(c.working(extra)); before.Shift(-more / 2).Less(x.Constant().Radius()) {
			break
		}
	}
	if c.prec > Machine {
		return x
	}
	return x.each(func(part realBall) realBall {
		if part.long() == nil || part.isPiMultiple() {
			return part
		}
		return c.inexact(part)
	})
}

// center returns a point of a ball, and how far the ball reaches from it.
func (c *Context) center(z Value) (Value, Magnitude) {
	return z.each(func(part realBall) realBall {
		if part.isExact() {
			return part
		}
		if part, _ = c.midpoint(part); part.long().size.IsZero() {
			return realBall{}
		}
		return part
	}), z.Radius()
}

// blur widens a ball, off the real line too unless it is known to be real.
func (c *Context) blur(x Value, by Magnitude, isReal bool) Value {
	if isReal {
		return c.Widen(x, by)
	}
	return complexBall(c.widen(x.re, by), c.widen(x.imag(), by))
}

// bySlope returns f(z), from f at a point and its derivative. No cut of f may cross z.
func (c *Context) bySlope(z Value, atPoint, slope func(Value) Value) Value {
	if z.IsSeries() {
		return c.primitive(func(x Value) Value { return c.bySlope(x, atPoint, slope) }, z, func() Value { return slope(z) })
	}
	middle, radius := c.center(z)
	if radius.IsZero() {
		return atPoint(middle)
	}
	return c.Add(atPoint(middle), c.Mul(slope(z), c.blur(Value{}, radius, z.IsReal())))
}

// taylor returns Σ coefs[k]·xᵏ.
func (c *Context) taylor(coefs []Value, x Value) (total Value) {
	for _, coef := range slices.Backward(coefs) {
		total = c.Add(c.Mul(total, x), coef)
	}
	return total
}

// freshVariable returns a number for a variable that is higher than any in the given values.
func freshVariable(args ...Value) int {
	number := 0
	for _, x := range args {
		number = max(number, x.variable())
	}
	return number + 1
}

// overSine returns π·f(0)/sin(πd). At an integer d, where f(0) must be 0, it is the limit of π·f(ε)/sin(π(d + ε)).
// args are all that f depends on.
func (c *Context) overSine(d Value, f func(epsilon Value) Value, args ...Value) Value {
	n, isInteger := d.Constant().Int()
	if !isInteger {
		return c.Quo(c.Mul(c.Pi(), f(Value{})), c.sinPi(d))
	}
	if d.IsSeries() {
		Fail(ErrNoRule)
	}
	number := freshVariable(args...)
	return c.Mul(alternating(n), f(Variable(number, 1, Value{})).Coefficient(number, 1))
}

// A constantKey names the series of a function about a rational.
type constantKey struct {
	function, at        string
	order, prec, enough int
}

// remembered returns a function of x, which is a ball or a ball plus a variable. About a rational it is computed once.
func (c *Context) remembered(function string, x Value, compute func() Value) Value {
	const mostKept = 1 << 10
	q, isRational := x.Constant().Rat()
	if !isRational || q.Bits() > exactBits {
		return compute()
	}
	key := constantKey{function, q.String(), x.Degree(), c.prec, c.enough}
	y, ok := c.constants[key]
	if c.Spend(1); !ok {
		if y = compute(); c.constants == nil || len(c.constants) == mostKept {
			c.constants = map[constantKey]Value{}
		}
		c.constants[key] = y
	}
	return y
}

// A gaussEquation is z(1 − κz)·y″ + (b − s·z)·y′ = r·y, which each hypergeometric function of the second order satisfies.
type gaussEquation struct{ kappa, b, s, r Value }

// solve returns a solution at z, from its value (for k = 0) and derivative (for k = 1) at a point. No cut may cross z.
func (c *Context) solve(eq gaussEquation, z Value, derivative func(w *Context, k int, at Value) Value) Value {
	ball := z.Constant()
	middle, radius := ball, Magnitude{}
	if !slices.ContainsFunc([]Value{eq.b, eq.s, eq.r}, Value.IsSeries) {
		middle, radius = c.center(ball)
	}
	at := func(k int) Value {
		return c.accurately(func(w *Context) Value { return derivative(w, k, middle) }, eq.b, eq.s, eq.r, middle)
	}
	if radius.IsZero() && !z.IsSeries() {
		return at(0)
	}
	lead, friction := c.Mul(ball, c.Sub(Int(1), c.Mul(eq.kappa, ball))), c.Sub(eq.b, c.Mul(eq.s, ball))
	y := []Value{at(0), at(1)}
	if !radius.IsZero() {
		least := c.leastModulus(ball).Mul(c.leastModulus(c.Sub(Int(1), c.Mul(eq.kappa, ball))))
		c.gronwall(y, radius, least, friction, eq.r, allReal(ball, eq.b, eq.s, eq.r, y[0], y[1]))
	}
	bend := c.Sub(Int(1), c.twice(c.Mul(eq.kappa, ball)))
	for k := 0; k+2 <= z.Degree(); k++ {
		pull := c.Add(eq.r, c.Mul(Int(k), c.Add(eq.s, c.Mul(eq.kappa, Int(k-1)))))
		drag := c.Mul(Int(k+1), c.Add(friction, c.Mul(bend, Int(k))))
		y = append(y, c.Quo(c.Sub(c.Mul(pull, y[k]), c.Mul(drag, y[k+1])), c.Mul(lead, Int((k+1)*(k+2)))))
	}
	return c.taylor(y, z.WithoutConstant())
}

// gronwall widens y and y′ to hold their values within a radius, where p·y″ = r·y − q·y′ and |p| is about least, or more.
// With λ² ≥ |r/p|, the greater of λ|y| and |y′| grows no faster than at the rate λ + |q/p|.
func (c *Context) gronwall(y []Value, radius, least Magnitude, q, r Value, isReal bool) {
	const mostGrowth, margin = 64, 1.001
	if least.IsZero() {
		Fail(ErrWide)
	}
	lambda := c.Modulus(r).Quo(least).sqrt().times(margin)
	rate := lambda.Add(c.Modulus(q).Quo(least)).times(margin)
	growth := rate.Mul(radius).Float64()
	if growth > mostGrowth {
		Fail(ErrWide)
	}
	step := lambda.Mul(c.Modulus(y[0])).Max(c.Modulus(y[1])).times(math.Exp(growth) * margin).Mul(radius)
	y[0], y[1] = c.blur(y[0], step, isReal), c.blur(y[1], step.Mul(rate), isReal)
}
