package arith

import (
	"slices"

	"example.org/verify/poly"
)

// This file has what the functions with a cut share. On its cut a function has the value that
// the logarithm's gives it, which is continuous from above on the negative axis.

// isNegative reports whether the constant term is surely a negative real number.
func (x Value) isNegative() bool {
	sign, ok := x.Sign()
	return ok && sign < 0
}

// isPositive reports whether the constant term is surely a positive real number.
func (x Value) isPositive() bool {
	sign, ok := x.Sign()
	return ok && sign > 0
}

// isRightOfZero reports whether the real part of the constant term is surely positive.
func (x Value) isRightOfZero() bool { return Value{re: x.re}.isPositive() }

// isInteger reports whether x is exactly a small integer.
func (x Value) isInteger() bool {
	_, ok := x.Int()
	return ok
}

// negatedCount returns n, if x is exactly −n for a small integer n ≥ 0. Those are the poles of Γ.
func (x Value) negatedCount() (int, bool) {
	n, ok := x.Int()
	return -n, ok && n <= 0
}

// requireOneSide fails unless x keeps off the negative axis, or stays on it.
func (x Value) requireOneSide() {
	switch sign, ok := x.imag().sign(); {
	case x.isRightOfZero():
	case !ok:
		Fail(ErrWide)
	case sign == 0 && x.IsSeries() && !x.IsReal():
		Fail(ErrNoRule)
	}
}

func allReal(args ...Value) bool {
	return !slices.ContainsFunc(args, func(x Value) bool { return !x.IsReal() })
}

// special returns a function that is computed on principal branches. isReal says that it is real if its arguments are.
func (c *Context) special(isReal bool, f func(w *Context) Value, args ...Value) Value {
	x := c.accurately(f, args...)
	switch {
	case !allReal(args...):
	case isReal:
		return x.RealPart()
	case c.Principal || x.IsReal():
	case x.ImaginaryPart().ExcludesZero():
		Fail(errNotReal)
	default:
		Fail(ErrWide)
	}
	return x
}

// Conjugate returns that of x.
func (c *Context) Conjugate(x Value) Value { return c.Sub(x.RealPart(), c.Mul(I(), x.ImaginaryPart())) }

// Arg returns the angle of x, above −π and up to π.
func (c *Context) Arg(x Value) Value {
	if !x.isRightOfZero() {
		c.Note(x.ImaginaryPart())
	}
	if x.IsSeries() {
		return c.working(0).Log(x).ImaginaryPart()
	}
	return Value{re: c.argument(x)}
}

// Asin returns −i·log(ix + √(1 − x²)).
func (c *Context) Asin(x Value) Value { return c.Quo(c.Asinh(c.Mul(I(), x)), I()) }

// Asinh returns log(x + √(1 + x²)). The sum and the difference are reciprocals, so the one that does not cancel is taken.
func (c *Context) Asinh(x Value) Value {
	return c.accurately(func(w *Context) Value {
		root := w.Sqrt(w.Add(Int(1), w.Mul(x, x)))
		sum, difference := w.Add(root, x), w.Sub(root, x)
		if w.Upper(sum.Constant()).Less(w.Upper(difference.Constant())) {
			return w.Log(difference).Neg()
		}
		return w.Log(sum)
	}, x)
}

// Acosh returns log(x + √(x + 1)·√(x − 1)).
func (c *Context) Acosh(x Value) Value {
	return c.accurately(func(w *Context) Value {
		return w.Mul(Int(2), w.Log(w.Add(w.Sqrt(w.half(w.plus(x, 1))), w.Sqrt(w.half(w.plus(x, -1))))))
	}, x)
}

// Atanh returns (log(1 + x) − log(1 − x))/2.
func (c *Context) Atanh(x Value) Value {
	return c.accurately(func(w *Context) Value { return w.half(w.Sub(w.Log(w.plus(x, 1)), w.Log(w.Sub(Int(1), x)))) }, x)
}

// These keep the formulas of the special functions short.

func fraction(p, q int) Value                { return Rat(poly.Int(p).Quo(poly.Int(q))) }
func (c *Context) plus(x Value, n int) Value { return c.Add(x, Int(n)) }
func (c *Context) half(x Value) Value        { return c.Quo(x, Int(2)) }
func (c *Context) twice(x Value) Value       { return c.Mul(x, Int(2)) }
func (c *Context) timesI(x Value) Value      { return c.Mul(I(), x) }

func (c *Context) product(x Value, factors ...Value) Value {
	for _, factor := range factors {
		x = c.Mul(x, factor)
	}
	return x
}

func (c *Context) sinPi(x Value) Value {
	sin, _ := c.SinCos(c.Mul(c.Pi(), x))
	return sin
}

// powerOfI returns iˣ.
func (c *Context) powerOfI(x Value) Value { return c.Exp(c.timesI(c.half(c.Mul(c.Pi(), x)))) }

func alternating(n int) Value { return Int(1 - 2*(n&1)) }
