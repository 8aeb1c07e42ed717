package arith

import (
	"math"
	"slices"
)

// Hypergeometric returns ₚF_q(a; b; z). It continues ₁F₀ and ₂F₁ to the plane cut from 1 on, where they are
// continuous from below. Any other that does not converge everywhere has a rule only inside the unit circle.
func (c *Context) Hypergeometric(a, b []Value, z Value) Value {
	degree, isPolynomial := lastTerm(a)
	for _, lower := range b {
		switch n, isPole := lower.Constant().negatedCount(); {
		case !isPole || isPolynomial && degree < n:
		case isPolynomial && degree == n: // authors differ on whether the two cancel
			Fail(ErrNoRule)
		default:
			Fail(errPole)
		}
	}
	a, b = c.cancelled(a, b)
	isReal := isPolynomial || len(a) <= len(b) || c.Sub(Int(1), z).isPositive() || c.plus(z, -1).IsZero()
	return c.special(isReal, func(w *Context) Value {
		switch p, q := len(a), len(b); {
		case isPolynomial || z.IsZero():
		case p == 0 && q == 0:
			return w.Exp(z)
		case p == 1 && q == 0:
			return w.Pow(w.Sub(Int(1), z), a[0].Neg())
		case p == 0 && q == 1:
			return w.Mul(w.Gamma(b[0]), w.BesselClifford(b[0], z))
		case p == 1 && q == 1:
			return w.Mul(w.Gamma(b[0]), w.kummer(a[0], b[0], z))
		case p == 2 && q == 1:
			return w.gauss(a[0], a[1], b[0], z)
		}
		return w.pFq(a, b, z, false)
	}, slices.Concat(a, b, []Value{z})...)
}

// cancelled leaves out the parameters that stand both above and below.
func (c *Context) cancelled(a, b []Value) (upper, lower []Value) {
	lower = slices.Clone(b)
	for _, x := range a {
		if i := slices.IndexFunc(lower, func(y Value) bool { return c.Sub(x, y).IsZero() }); i >= 0 {
			lower = slices.Delete(lower, i, i+1)
		} else {
			upper = append(upper, x)
		}
	}
	return upper, lower
}

// lastTerm returns the index at which upper parameters end a series, if they do.
func lastTerm(a []Value) (last int, ends bool) {
	for _, x := range a {
		if n, ok := x.negatedCount(); ok && (!ends || n < last) {
			last, ends = n, true
		}
	}
	return last, ends
}

// pFq sums the hypergeometric series. The regularized one is divided by each Γ(b), and so has no poles.
func (c *Context) pFq(a, b []Value, z Value, regularized bool) Value {
	last, ends := lastTerm(a)
	if z.Constant().IsZero() && (!ends || z.Degree() < last) { // its higher powers are cut off
		last, ends = z.Degree(), true
	}
	// Before this index the sum is multiplied by each b + n, and the term is not divided.
	cleared := 0
	for _, x := range b {
		if regularized {
			cleared = max(cleared, c.steps(0.5-x.Float64()))
		}
	}
	var tail *hypergeometricTail
	if !ends {
		z = z.each(c.inexact)
		tail = c.newTail(a, b, z)
	}
	term, total := Int(1), Value{}
	for n := 0; ; n++ {
		if tail != nil && n >= cleared {
			if rest, ok := tail.from(n, term); ok && tail.isNegligible(rest, c.Upper(total)) {
				total = tail.withRemainder(total, rest)
				break
			}
		}
		if total = c.Add(total, term); ends && n >= max(last, cleared) {
			break
		}
		above, below := Int(1), Int(1)
		for _, x := range a {
			above = c.Mul(above, c.plus(x, n))
		}
		for _, x := range b {
			below = c.Mul(below, c.plus(x, n))
		}
		if n < cleared {
			total, below = c.Mul(total, below), Int(1)
		}
		term = c.Quo(c.product(term, z, above), c.Mul(below, Int(n+1)))
	}
	for _, x := range b {
		if regularized {
			total = c.Quo(total, c.Gamma(c.plus(x, cleared)))
		}
	}
	return total
}

// A hypergeometricTail bounds the rest of a series by a geometric one.
type hypergeometricTail struct {
	polydisc
	a, b []disc // b ends with the 1 of n!
	z    Magnitude
	next Magnitude // bounds the next term, unless it is 0
}

func (c *Context) newTail(a, b []Value, z Value) *hypergeometricTail {
	const nearOne, mostBits = 0.999, 24
	t := &hypergeometricTail{polydisc: c.polydisc(slices.Concat(a, b, []Value{z})...)}
	for _, x := range a {
		t.a = append(t.a, t.disc(x))
	}
	for _, x := range b {
		t.b = append(t.b, t.disc(x))
	}
	t.b, t.z = append(t.b, disc{center: 1}), t.most(z)
	switch surplus := len(t.b) - len(t.a); {
	case surplus < 0, surplus == 0 && t.z.Float64() > nearOne:
		Fail(ErrNoRule)
	case surplus > 0 && t.z.Log2() > mostBits*surplus:
		Fail(ErrRange)
	}
	return t
}

// from bounds the sum of the terms from the nth on, which is given. It must be called for each n in turn.
func (t *hypergeometricTail) from(n int, term Value) (rest Magnitude, ok bool) {
	ratio := t.z
	for i, b := range t.b {
		least := b.least(n)
		switch {
		case least <= 0:
			return rest, false
		case i < len(t.a): // |a + k|/|b + k| ≤ 1 + |a − b|/|b + k|
			ratio = ratio.times((1 + t.a[i].distance(b)/least) * slack)
		default:
			ratio = ratio.times(slack / least)
		}
	}
	size := t.most(term)
	if !t.next.IsZero() && t.next.Less(size) { // the radius of a complex term may outgrow it
		size = t.next
	}
	t.next = size.Mul(ratio)
	gap := 1 - ratio.Float64()*slack
	return size.times(slack / math.Max(gap, ulp)), gap > 0x1p-11
}
