package tail

import (
	"cmp"
	"slices"

	"example.org/verify/internal/arith"
)

// A monomial is Xᵖ·(log X)ᵏ times an exponential, for complex p and k. The zero monomial is 1.
type monomial struct {
	power, logs value
	exp         *exponential
}

// An exponential is ρˣ·e^Q, and nil stands for 1. Those that are known to be equal are the same pointer.
// The ratio ρ is 1 unless X is whole. It is kept apart since 4ˣ/2²ˣ cancels exactly, and log 4 − 2·log 2 does not.
type exponential struct {
	ratio    value
	exponent []summand // Q, from the greatest down

	growth     []rate // the logarithm of its size, from the greatest down
	isPositive bool
	number     int
	inverse    *exponential
}

// A summand is c·Xᵖ·(log X)ᵏ, which outgrows log X. Its p and k are short rationals, and not negative.
type summand struct {
	c, power, logs value
}

func (s summand) rate() rate { return rate{above(s.c), s.power.Float64(), s.logs.Float64()} }

func (s summand) isLinear() bool { return isOne(s.power) && s.logs.IsZero() }

func isOne(x value) bool {
	n, ok := x.Int()
	return ok && n == 1
}

func (m monomial) isOne() bool { return m.exp == nil && m.power.IsZero() && m.logs.IsZero() }

func (m monomial) isPositive() bool {
	return m.power.IsReal() && m.logs.IsReal() && (m.exp == nil || m.exp.isPositive)
}

// isWave reports whether the size of e is 1.
func (e *exponential) isWave() bool { return e == nil || len(e.growth) == 0 }

func (e *exponential) rank() int {
	if e == nil {
		return 0
	}
	return e.number
}

// compareGrowth says which of two exponentials seems the greater, far out.
func compareGrowth(a, b *exponential) int {
	var x, y []rate
	if a != nil {
		x = a.growth
	}
	if b != nil {
		y = b.growth
	}
	for ; len(x) > 0 || len(y) > 0; x, y = x[1:], y[1:] {
		switch {
		case len(y) == 0 || len(x) > 0 && x[0].compare(y[0]) > 0:
			return cmp.Compare(x[0].c, 0)
		case len(x) == 0 || x[0].compare(y[0]) < 0:
			return cmp.Compare(0, y[0].c)
		case x[0].c != y[0].c:
			return cmp.Compare(x[0].c, y[0].c)
		}
	}
	return 0
}

func (r *Ray) isSame(x, y value) bool {
	return x.Complex128() == y.Complex128() && r.Sub(x, y).IsZero()
}

// exponential returns ρˣ times that of the sum.
func (r *Ray) exponential(ratio value, summands []summand) *exponential {
	const most = 4000
	r.Spend(8 + len(r.exponentials)/8)
	slices.SortStableFunc(summands, func(a, b summand) int { return b.rate().compare(a.rate()) })
	var exponent []summand
	for _, s := range summands {
		if last := len(exponent) - 1; last >= 0 && exponent[last].rate().compare(s.rate()) == 0 {
			s.c, exponent = r.Add(s.c, exponent[last].c), exponent[:last]
		}
		if !s.c.IsZero() {
			exponent = append(exponent, s)
		}
	}
	if len(exponent) == 0 && isOne(ratio) {
		return nil
	}
	isSame := func(a, b summand) bool { return r.isSame(a.c, b.c) && a.rate().compare(b.rate()) == 0 }
	for _, old := range r.exponentials {
		if slices.EqualFunc(old.exponent, exponent, isSame) && r.isSame(old.ratio, ratio) {
			return old
		}
	}
	if len(r.exponentials) == most {
		arith.Fail(arith.ErrNoRule)
	}
	e := &exponential{ratio: ratio, exponent: exponent, number: len(r.exponentials) + 1}
	e.isPositive = isPositive(ratio) && !slices.ContainsFunc(exponent, func(s summand) bool { return !s.c.IsReal() })
	e.growth = r.growthOf(e)
	r.exponentials = append(r.exponentials, e)
	return e
}

func (r *Ray) growthOf(e *exponential) (growth []rate) {
	linear := summand{c: r.Log(r.Abs(e.ratio)), power: arith.Int(1)}
	var summands []summand
	for _, s := range e.exponent {
		if s.isLinear() {
			linear.c = r.Add(linear.c, s.c)
		} else {
			summands = append(summands, s)
		}
	}
	for _, s := range append(summands, linear) {
		if s.c.RealPart().IsZero() {
			continue
		}
		if size := r.Upper(s.c.RealPart()).Log2(); max(size, -size) > 200 || s.rate().c == 0 {
			arith.Fail(arith.ErrRange)
		}
		growth = append(growth, s.rate())
	}
	slices.SortFunc(growth, func(a, b rate) int { return b.compare(a) })
	return growth
}

// mapped returns the exponential with another ratio, and other coefficients.
func (r *Ray) mapped(e *exponential, ratio, coefficient func(value) value) *exponential {
	if e == nil {
		return nil
	}
	exponent := slices.Clone(e.exponent)
	for i := range exponent {
		exponent[i].c = coefficient(exponent[i].c)
	}
	return r.exponential(ratio(e.ratio), exponent)
}

// inverse links the two, so that their product is 1 even where their coefficients are not exact.
func (r *Ray) inverse(e *exponential) *exponential {
	if e == nil {
		return nil
	}
	if e.inverse == nil {
		e.inverse = r.mapped(e, func(x value) value { return r.PowInt(x, -1) }, value.Neg)
		e.inverse.inverse = e
	}
	return e.inverse
}

func (r *Ray) product(a, b *exponential) *exponential {
	switch {
	case a == nil || b == nil:
		return cmp.Or(a, b)
	case a.inverse == b:
		return nil
	case a.number > b.number:
		a, b = b, a
	}
	e, ok := r.products[[2]*exponential{a, b}]
	if !ok {
		e = r.exponential(r.Mul(a.ratio, b.ratio), slices.Concat(a.exponent, b.exponent))
		r.products[[2]*exponential{a, b}] = e
	}
	return e
}

func (r *Ray) mulMonomials(a, b monomial) monomial {
	return monomial{r.Add(a.power, b.power), r.Add(a.logs, b.logs), r.product(a.exp, b.exp)}
}

// powerOf returns mᵃ, for a positive m or a whole a.
func (r *Ray) powerOf(m monomial, a value) monomial {
	out := monomial{power: r.Mul(m.power, a), logs: r.Mul(m.logs, a)}
	if isOne(a.Neg()) {
		out.exp = r.inverse(m.exp)
	} else {
		out.exp = r.mapped(m.exp, func(x value) value { return r.Pow(x, a) }, func(c value) value { return r.Mul(c, a) })
	}
	return out
}

// at returns the sum of some terms at N.
func (r *Ray) at(terms []term) (total value) {
	power := func(p, k value) value {
		if k.IsZero() {
			return r.Pow(r.start, p)
		}
		return r.Mul(r.Pow(r.start, p), r.Pow(r.Log(r.start), k))
	}
	for _, t := range terms {
		x := r.Mul(t.c, power(t.power, t.logs))
		if t.exp != nil {
			var exponent value
			for _, s := range t.exp.exponent {
				exponent = r.Add(exponent, r.Mul(s.c, power(s.power, s.logs)))
			}
			if x = r.Mul(x, r.Exp(exponent)); !isOne(t.exp.ratio) {
				x = r.Mul(x, r.Pow(t.exp.ratio, r.start))
			}
		}
		total = r.Add(total, x)
	}
	return total
}
