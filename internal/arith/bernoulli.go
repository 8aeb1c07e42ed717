package arith

import (
	"math/big"

	"example.org/verify/poly"
)

// evenBernoulli returns B₂ₖ = (−1)ᵏ⁻¹·2k·Tₖ/(4ᵏ(4ᵏ − 1)), from the tangent numbers Tₖ by Brent and Harvey's recurrence.
func (c *Context) evenBernoulli(k int) realBall {
	const mostIndex = 1 << 14
	if k < len(c.bernoulli) {
		return c.bernoulli[k]
	}
	if k > mostIndex {
		Fail(ErrRange)
	}
	n := max(k+k/2, 16)
	c.Spend(n * n * (1 + n/256))
	tangent, scratch := make([]big.Int, n+1), new(big.Int)
	tangent[1].SetInt64(1)
	for i := 2; i <= n; i++ {
		tangent[i].Mul(&tangent[i-1], big.NewInt(int64(i-1)))
	}
	for i := 2; i <= n; i++ {
		for j := i; j <= n; j++ {
			scratch.Mul(&tangent[j-1], big.NewInt(int64(j-i)))
			tangent[j].Add(scratch, tangent[j].Mul(&tangent[j], big.NewInt(int64(j-i+2))))
		}
	}
	if c.bernoulli == nil {
		c.bernoulli = []realBall{whole(1)}
	}
	for i := len(c.bernoulli); i <= n; i++ {
		power := new(big.Int).Lsh(big.NewInt(1), uint(2*i))
		power.Mul(power, new(big.Int).Sub(power, big.NewInt(1)))
		scratch.Mul(&tangent[i], big.NewInt(int64(2*i*(2*(i&1)-1))))
		c.bernoulli = append(c.bernoulli, exact(poly.FromBig(new(big.Rat).SetFrac(scratch, power))))
	}
	return c.bernoulli[k]
}

// BernoulliPolynomial returns Bₙ(x) = Σ C(n, k)·Bₖ·xⁿ⁻ᵏ, for a whole n.
func (c *Context) BernoulliPolynomial(order, x Value) Value {
	n := order.count()
	if at, ok := x.Int(); ok && n > 1 && (at == 0 || at == 1) {
		if n&1 == 1 {
			return Value{}
		}
		return Value{re: c.evenBernoulli(n / 2)}
	}
	return c.accurately(func(w *Context) Value {
		w.evenBernoulli(n / 2)
		total, choose := Int(1), Int(1)
		for k := 1; k <= n; k++ {
			total, choose = w.Mul(total, x), w.Quo(w.Mul(choose, Int(n-k+1)), Int(k))
			if k == 1 {
				total = w.Sub(total, w.half(choose))
			} else if k&1 == 0 {
				total = w.Add(total, w.Mul(choose, Value{re: w.evenBernoulli(k / 2)}))
			}
		}
		return total
	}, x)
}

// count returns an order that must be a whole number.
func (x Value) count() int {
	n, ok := x.Int()
	if !ok || n < 0 {
		Fail(ErrNoRule)
	}
	return n
}

// Fibonacci returns Fₙ, and off the integers (φⁿ − cos(πn)·φ⁻ⁿ)/√5.
func (c *Context) Fibonacci(n Value) Value {
	if k, ok := n.Int(); ok {
		return c.accurately(func(w *Context) Value { f, _ := w.fibonacciPair(k); return f })
	}
	return c.accurately(func(w *Context) Value { return w.Quo(w.Sub(w.binet(n)), w.Sqrt(Int(5))) }, n)
}

// Lucas returns Lₙ, and off the integers φⁿ + cos(πn)·φ⁻ⁿ.
func (c *Context) Lucas(n Value) Value {
	if k, ok := n.Int(); ok {
		return c.accurately(func(w *Context) Value { f, next := w.fibonacciPair(k); return w.Sub(w.twice(next), f) })
	}
	return c.accurately(func(w *Context) Value { return w.Add(w.binet(n)) }, n)
}

func (c *Context) binet(n Value) (rising, falling Value) {
	rising = c.Pow(c.half(c.plus(c.Sqrt(Int(5)), 1)), n)
	_, cos := c.SinCos(c.Mul(c.Pi(), n))
	return rising, c.Quo(cos, rising)
}

// fibonacciPair returns Fₙ and Fₙ₊₁, by doubling.
func (c *Context) fibonacciPair(n int) (f, next Value) {
	if n == 0 || n == -1 {
		return Int(-n), Int(1 + n)
	}
	f, next = c.fibonacciPair(n >> 1)
	f, next = c.Mul(f, c.Sub(c.twice(next), f)), c.Add(c.Mul(f, f), c.Mul(next, next))
	if n&1 == 1 {
		return next, c.Add(f, next)
	}
	return f, next
}
