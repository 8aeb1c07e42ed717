package function

import "example.org/verify/internal/arith"

// orPrincipal is the enclosure of an inverse function: its real formula where that applies, and else its principal value.
func orPrincipal(onTheLine, inThePlane func(*context, value) value) func(*context, ...value) value {
	return enclosure(func(c *context, x value) (y value) {
		if !x.IsReal() {
			return inThePlane(c, x)
		}
		isPrincipal := c.Principal
		c.Principal = false
		err := arith.Try(func() { y = onTheLine(c, x) })
		switch c.Principal = isPrincipal; {
		case isPrincipal && arith.IsNotReal(err):
			return inThePlane(c, x)
		case err != nil:
			arith.Fail(err)
		}
		return y
	})
}

// ofReciprocal returns x ↦ f(1/x).
func ofReciprocal(f func(*context, value) value) func(*context, value) value {
	return func(c *context, x value) value { return f(c, c.PowInt(x, -1)) }
}

func complexArccosine(c *context, x value) value {
	return c.Sub(c.Quo(c.Pi(), arith.Int(2)), c.Asin(x))
}
