package tail

import (
	"cmp"
	"math"
	"slices"

	"example.org/verify/internal/arith"
)

// Bounds are computed in float64, and each is raised by much more than its rounding.

// slack is the part by which a sum of floats is raised, of the sizes of its terms.
const slack = 0x1p-40

// An order is the positive function Xᵖ·(log X)ᵏ·|e^Q|. Its exponents are multiples of 2⁻²⁰, so that they add exactly.
type order struct {
	power, logs float64
	exp         *exponential
}

// A bound says that a function is at most size·m(X)/m(N) on the ray, where m is the order. The zero bound is that of 0.
type bound struct {
	size arith.Magnitude
	order
}

func (b bound) isZero() bool { return b.size.IsZero() }

// A rate is c·Xᵖ·(log X)ᵏ, where c is rounded upwards.
type rate struct{ c, power, logs float64 }

func (a rate) compare(b rate) int {
	return cmp.Or(cmp.Compare(a.power, b.power), cmp.Compare(a.logs, b.logs))
}

// above returns a float that is at least the real part of x.
func above(x value) float64 {
	mid := x.Float64()
	return mid + x.RealPart().Radius().Float64()*(1+slack) + math.Abs(mid)*slack
}

// exponentAbove returns an exponent of an order that is at least the real part of x.
func exponentAbove(x value) float64 {
	const gridBits, shortBits = 20, 24
	y := above(x)
	if q, ok := x.RealPart().Rat(); ok && q.Bits() < shortBits {
		y = q.Float64()
	}
	if !(math.Abs(y) < 1<<gridBits) {
		arith.Fail(arith.ErrRange)
	}
	return math.Ceil(y*(1<<gridBits)) / (1 << gridBits)
}

// total returns at least the sum of some rates at N.
func (r *Ray) total(rates ...rate) (sum float64) {
	for _, a := range rates {
		x := a.c * math.Exp(a.power*r.logN) * math.Pow(r.logN, a.logs)
		sum += x + math.Abs(x)*slack
	}
	return sum
}

// sizeAt returns at least the value of an order at N.
func (r *Ray) sizeAt(m order) arith.Magnitude {
	const farthest = 1 << 40
	bits := r.total(rate{c: m.power, logs: 1}, rate{c: m.logs * math.Log(r.logN)})
	if m.exp != nil {
		bits += r.total(m.exp.growth...)
	}
	if bits = max(bits*math.Log2E, -farthest); !(bits < farthest) {
		arith.Fail(arith.ErrRange)
	}
	whole := math.Floor(bits)
	return arith.MagnitudeOf(math.Exp2(bits-whole+(1+math.Abs(bits))*slack), int(whole))
}

// slope returns a σ with m(X)/m(Y) ≤ (X/Y)^σ for all X ≥ Y ≥ N, or +∞. It bounds X·(log m)′.
func (r *Ray) slope(m order) float64 {
	slope := m.power + r.total(rate{c: max(m.logs, 0), logs: -1})
	if m.exp == nil || len(m.exp.growth) == 0 {
		return slope
	}
	// X·Q′ is its first rate, which is negative and grows, times a sum that can only rise from its value at N.
	var rates []rate
	for _, a := range m.exp.growth {
		for _, part := range [...]rate{{a.c * a.power, a.power, a.logs}, {a.c * a.logs, a.power, a.logs - 1}} {
			if part.c > 0 || part.c < 0 && len(rates) == 0 {
				rates = append(rates, part)
			}
		}
	}
	lead := rates[0]
	gains := func(a rate) bool {
		return a.logs > lead.logs && a.power-lead.power+(a.logs-lead.logs)/r.logN > -slack
	}
	fall := r.total(rates...)
	if !(fall <= 0) || slices.ContainsFunc(rates[1:], gains) {
		return math.Inf(1)
	}
	return slope + fall*(1-slack) + math.Abs(slope)*slack
}

// trend returns the sign of the logarithm of an order, far out.
func (m order) trend() int {
	if m.exp != nil && len(m.exp.growth) > 0 {
		return cmp.Compare(m.exp.growth[0].c, 0)
	}
	return rate{power: m.power, logs: m.logs}.compare(rate{})
}

func (r *Ray) vanishes(m order) bool { return m.trend() < 0 }

func (r *Ray) requireVanishing(m order) {
	if !r.vanishes(m) {
		arith.Fail(arith.ErrNoRule)
	}
}

func (r *Ray) mulBounds(a, b bound) bound {
	if a.isZero() || b.isZero() {
		return bound{}
	}
	return bound{a.size.Mul(b.size), order{a.power + b.power, a.logs + b.logs, r.product(a.exp, b.exp)}}
}

// addBounds takes an order that outgrows both from N on.
func (r *Ray) addBounds(a, b bound) bound {
	switch {
	case a.isZero():
		return b
	case b.isZero():
		return a
	}
	r.Spend(1)
	size := a.size.Add(b.size)
	var gap *exponential
	if !a.exp.isWave() || !b.exp.isWave() {
		gap = r.product(b.exp, r.inverse(a.exp))
	}
	overA, overB := r.slope(order{b.power - a.power, b.logs - a.logs, gap}), r.slope(order{a.power - b.power, a.logs - b.logs, r.inverse(gap)})
	switch {
	case overA <= 0:
		return bound{size, a.order}
	case overB <= 0:
		return bound{size, b.order}
	case gap.isWave():
		return bound{size, order{max(a.power, b.power), max(a.logs, b.logs), a.exp}}
	case overB < overA:
		a, overA = b, overB
	}
	if overA > 1<<10 {
		arith.Fail(arith.ErrWide)
	}
	a.power += math.Ceil(overA)
	return bound{size, a.order}
}

// supremum bounds a function on the whole ray.
func (r *Ray) supremum(b bound) arith.Magnitude {
	switch {
	case b.isZero() || r.slope(b.order) <= 0:
	case b.trend() > 0:
		arith.Fail(arith.ErrNoRule)
	default:
		arith.Fail(arith.ErrWide)
	}
	return b.size
}

// integralOf bounds the integral of a function from N on, if that is finite.
func (r *Ray) integralOf(b bound) (size arith.Magnitude, ok bool) {
	if b.isZero() {
		return size, true
	}
	length := -1 / (r.slope(b.order) + 1)
	if b.exp.isWave() && b.power <= -1 && b.logs < -1 && !(length > 0 && length < r.logN) {
		length = -r.logN / (b.logs + 1)
	}
	if !(length > 0 && length < 1<<16) {
		return size, false
	}
	return b.size.Mul(r.Upper(r.start)).Mul(arith.MagnitudeOf(length*(1+0x1p-16), 0)), true
}

// sumOf bounds the sum likewise. An order with a finite integral falls, so the first term and the integral do.
func (r *Ray) sumOf(b bound) (arith.Magnitude, bool) {
	size, ok := r.integralOf(b)
	return size.Add(b.size), ok
}
