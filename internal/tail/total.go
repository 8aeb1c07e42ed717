package tail

import (
	"slices"

	"example.org/verify/internal/arith"
)

// An integral and a sum are found alike. The greatest term t has an approximate primitive T, which vanishes far out, with
// T′ = t + e or T(X + 1) − T(X) = t + e for a smaller e. So t gives way to −T(N) and −e. That is integration by parts, or the
// Euler–Maclaurin formula, with a remainder that the arithmetic bounds. A result exists only if that bound converges.

// A primitive returns T and e. It is false where there is none.
type primitive func(t term) (whole term, excess expansion, ok bool)

// Integral encloses that of the formula over the ray, from its lower end to its upper end. An error below the tolerance is good enough.
func (r *Ray) Integral(tolerance arith.Magnitude) arith.Value {
	f := r.expand(r.Body)
	if !r.Damping.IsZero() {
		f = r.mul(f, r.exp(r.scaled(r.variable(), r.Damping.Neg())))
	}
	if r.place.IsFinite {
		f = r.mul(f, r.single(arith.Int(1), monomial{power: arith.Int(-2)}))
	}
	return r.accumulate(f, tolerance, r.antiderivative, r.integralOf)
}

// Sum encloses that of the formula over the ray, which is one of integers.
func (r *Ray) Sum(tolerance arith.Magnitude) arith.Value {
	return r.accumulate(r.expand(r.Body), tolerance, r.antidifference, r.sumOf)
}

// Product encloses that of the formula likewise. Its factors must tend to 1.
func (r *Ray) Product(tolerance arith.Magnitude) arith.Value {
	f := r.expand(r.Body)
	if len(f.terms) == 0 || !f.terms[0].isOne() || !isOne(f.terms[0].c) {
		arith.Fail(arith.ErrNoRule)
	}
	return r.Exp(r.accumulate(r.log(f), tolerance, r.antidifference, r.sumOf))
}

func (r *Ray) accumulate(f expansion, tolerance arith.Magnitude, primitive primitive, measure func(bound) (arith.Magnitude, bool)) value {
	const hopeless = 8 // bits by which the bound has grown again
	var done []term
	var least arith.Magnitude
	isReal, best := f.isReal, -1
	for step := 0; step <= 4*r.most; step++ {
		if size, ok := measure(r.boundOf(f)); ok && (best < 0 || size.Less(least)) {
			best, least = step, size
		} else if ok && least.Shift(hopeless).Less(size) {
			break
		}
		floor, _ := measure(f.remainder)
		if best >= 0 && !tolerance.Max(floor.Shift(1)).Less(least) || len(f.terms) == 0 {
			break
		}
		if size, ok := measure(f.terms[0].bound); ok { // a small term needs few bits
			r.bits = max(hopeless, min(r.bits, size.Log2()-tolerance.Log2()+hopeless))
		}
		whole, excess, ok := primitive(f.terms[0])
		if !ok || !r.vanishes(whole.bound.order) {
			if best < 0 && (f.terms[0].bound.exp.isWave() || f.terms[0].bound.trend() > 0) {
				arith.Fail(arith.ErrNoRule)
			}
			break
		}
		done, f = append(done, whole), r.sub(f.without(0), excess)
	}
	if best < 0 {
		arith.Fail(arith.ErrWide)
	}
	return realIf(isReal, r.Sub(r.disc(least, isReal), r.at(done[:best])))
}

// overPower returns the T whose derivative starts with a term Xᵖ·(log X)ᵏ, and the quotient of the two monomials.
func (r *Ray) overPower(t term) (whole term, gain monomial, ok bool) {
	gain.power = arith.Int(1)
	divisor := r.Add(t.power, gain.power)
	if divisor.IsZero() {
		gain.logs = arith.Int(1)
		divisor = r.Add(t.logs, gain.logs)
	}
	if !divisor.ExcludesZero() {
		return whole, gain, false
	}
	return r.term(r.Quo(t.c, divisor), r.mulMonomials(t.monomial, gain)), gain, true
}

func (r *Ray) antiderivative(t term) (whole term, excess expansion, ok bool) {
	var summands []summand
	if t.exp != nil {
		summands = t.exp.exponent
	}
	var slope []term // of log T, less the term that gives t
	logarithmic := func(c, power, logs value) {
		if !c.IsZero() {
			slope = append(slope, r.term(c, monomial{power: r.Sub(power, arith.Int(1)), logs: logs}))
		}
	}
	for _, s := range summands {
		logarithmic(r.Mul(s.c, s.power), s.power, s.logs)
		logarithmic(r.Mul(s.c, s.logs), s.power, r.Sub(s.logs, arith.Int(1)))
	}
	if t.exp == nil {
		whole, _, ok = r.overPower(t)
	} else if ok = slope[0].c.ExcludesZero(); ok {
		whole = r.term(r.Quo(t.c, slope[0].c), r.mulMonomials(t.monomial, r.powerOf(slope[0].monomial, arith.Int(-1))))
	}
	if !ok {
		return whole, excess, false
	}
	logarithmic(whole.power, value{}, value{})
	logarithmic(whole.logs, value{}, arith.Int(-1))
	return whole, r.mul(expansion{terms: []term{whole}}, r.collected(expansion{terms: slope[1:]})), true
}

func (r *Ray) antidifference(t term) (whole term, excess expansion, ok bool) {
	ratio := arith.Int(1) // of the exponential at X + 1 to that at X
	if t.exp != nil {
		if slices.ContainsFunc(t.exp.exponent, func(s summand) bool { return !s.isLinear() }) {
			return whole, excess, false
		}
		if ratio = t.exp.ratio; len(t.exp.exponent) > 0 {
			ratio = r.Mul(ratio, r.Exp(t.exp.exponent[0].c))
		}
	}
	gap, cancelled := r.Sub(ratio, arith.Int(1)), []monomial{{}}
	switch {
	case gap.IsZero():
		var gain monomial
		whole, gain, ok = r.overPower(r.term(t.c, monomial{power: t.power, logs: t.logs}))
		cancelled = append(cancelled, r.powerOf(gain, arith.Int(-1)))
	case gap.ExcludesZero():
		whole, ok = r.term(r.Quo(t.c, gap), t.monomial), true
	}
	if !ok {
		return whole, excess, false
	}
	excess = r.shifted(whole.monomial)
	for _, m := range cancelled {
		i := slices.IndexFunc(excess.terms, func(t term) bool { return r.isSame(t.power, m.power) && r.isSame(t.logs, m.logs) })
		if i < 0 {
			return whole, excess, false
		}
		excess = excess.without(i)
	}
	return whole, r.mul(r.single(r.Mul(whole.c, ratio), whole.monomial), excess), true
}

// shifted returns the quotient of Xᵖ·(log X)ᵏ at X + 1 by its value at X.
func (r *Ray) shifted(m monomial) expansion {
	next := r.plus(r.single(arith.Int(1), monomial{power: arith.Int(-1)}), arith.Int(1))
	out := r.power(next, m.power)
	if m.logs.IsZero() {
		return out
	}
	logs := r.mul(r.log(next), r.single(arith.Int(1), monomial{logs: arith.Int(-1)}))
	return r.mul(out, r.power(r.plus(logs, arith.Int(1)), m.logs))
}
