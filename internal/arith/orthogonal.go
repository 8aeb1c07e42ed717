package arith

// This file has the classical orthogonal polynomials, as sums. Those without a parameter take any degree.

// terminating returns ₂F₁(−n, b; g; (1 − x)/2).
func (c *Context) terminating(n, b, g, x Value) Value {
	return c.Hypergeometric([]Value{n.Neg(), b}, []Value{g}, c.half(c.Sub(Int(1), x)))
}

// ChebyshevT returns Tₙ(x).
func (c *Context) ChebyshevT(n, x Value) Value { return c.terminating(n, n, fraction(1, 2), x) }

// ChebyshevU returns Uₙ(x).
func (c *Context) ChebyshevU(n, x Value) Value {
	if c.plus(n, 1).IsZero() {
		return Value{}
	}
	return c.Mul(c.plus(n, 1), c.terminating(n, c.plus(n, 2), fraction(3, 2), x))
}

// Legendre returns Pₙ(x).
func (c *Context) Legendre(n, x Value) Value { return c.terminating(n, c.plus(n, 1), Int(1), x) }

// Hermite returns Hₙ(x), with the weight exp(−x²).
func (c *Context) Hermite(degree, x Value) Value {
	return c.accurately(func(w *Context) Value {
		square := w.Mul(x, x)
		if n, ok := degree.Int(); ok && n >= 0 { // it is (−4)ᵐ·m!·(2x)^odd·Lₘ^(odd − 1/2)(x²), for n = 2m + odd
			m, odd := n/2, n&1
			return w.product(w.PowInt(Int(-4), m), w.Gamma(Int(m+1)), w.PowInt(w.twice(x), odd), w.Laguerre(Int(m), fraction(2*odd-1, 2), square))
		}
		a := w.half(degree.Neg())
		if x.isRightOfZero() && w.lower(x.re).Log2() > 1 { // there the two terms below cancel
			return w.Mul(w.Pow(Int(2), degree), w.Tricomi(a, fraction(1, 2), square))
		}
		next := w.Add(a, fraction(1, 2))
		even := w.Mul(w.kummer(a, fraction(1, 2), square), w.reciprocalGamma(next))
		odd := w.product(x, w.kummer(next, fraction(3, 2), square), w.reciprocalGamma(a))
		return w.product(w.Pow(Int(2), degree), w.Pi(), w.Sub(even, odd))
	}, degree, x)
}

// Laguerre returns Lₙᵃ(x) = Σ C(n + a, n − k)·(−x)ᵏ/k!. Unless a is 0, n must be whole.
func (c *Context) Laguerre(degree, a, x Value) Value {
	if a.IsZero() {
		return c.Hypergeometric([]Value{degree.Neg()}, []Value{Int(1)}, x)
	}
	n := degree.count()
	return c.accurately(func(w *Context) Value {
		total, choose := Int(1), Int(1)
		for k := n; k > 0; k-- {
			choose = w.Quo(w.Mul(choose, w.plus(a, k)), Int(n-k+1))
			total = w.Sub(choose, w.Quo(w.Mul(total, x), Int(k)))
		}
		return total
	}, a, x)
}

// Jacobi returns Pₙ^(a,b)(x) = Σ C(n + a, n − k)·(n + a + b + 1)ₖ/k!·((x − 1)/2)ᵏ, for a whole n.
func (c *Context) Jacobi(degree, a, b, x Value) Value {
	n := degree.count()
	return c.accurately(func(w *Context) Value {
		total, choose, u := Int(1), Int(1), w.half(w.plus(x, -1))
		for k := n; k > 0; k-- {
			choose = w.Quo(w.Mul(choose, w.plus(a, k)), Int(n-k+1))
			total = w.Add(choose, w.Quo(w.product(total, u, w.plus(w.Add(a, b), n+k)), Int(k)))
		}
		return total
	}, a, b, x)
}

// Gegenbauer returns Cₙᵃ(x) = Σ (−1)ᵏ·(a)ₙ₋ₖ·(2x)ⁿ⁻²ᵏ/(k!·(n − 2k)!), for a whole n.
func (c *Context) Gegenbauer(degree, a, x Value) Value {
	n := degree.count()
	return c.accurately(func(w *Context) Value {
		m, total, square := n/2, Int(1), w.product(Int(4), x, x)
		for k := range m { // Horner's rule, from the highest power down
			total = w.Sub(Int(1), w.Quo(w.product(total, square, w.plus(a, n-k-1), Int(k+1)), Int((n-2*k)*(n-2*k-1))))
		}
		return w.Quo(w.product(total, alternating(m), w.risingProduct(a, n-m), w.PowInt(w.twice(x), n&1)), w.Gamma(Int(m+1)))
	}, a, x)
}
