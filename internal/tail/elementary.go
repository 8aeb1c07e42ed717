package tail

import (
	"math"
	"slices"

	"example.org/verify/internal/arith"
)

// compose returns g(f) for a bounded f = c + d, by Taylor's theorem. The remainder is a mean of the next coefficient
// over the values of f. The function g takes a power series, and must fail on a ball where it is not smooth.
func (r *Ray) compose(g func(value) value, f expansion) expansion {
	c, d := r.splitConstant(f)
	if f.isConstant() {
		return r.constant(g(c))
	}
	size := r.supremum(r.boundOf(d))
	most := r.most
	if bits := -size.Log2(); bits > 0 {
		most = min(most, leastTerms+2*r.bits/bits)
	}
	onAll := r.roughly(func() value { return g(arith.Variable(1, most, r.Add(c, r.disc(size, d.isReal)))) })
	atCentre := g(arith.Variable(1, most, c))
	out := r.series(d, most, func(k int) coefficient {
		if k == 0 { // which may be exact, where a series is not
			return coefficient{g(c), r.Modulus(onAll)}
		}
		return coefficient{atCentre.Coefficient(1, k), r.Modulus(onAll.Coefficient(1, k))}
	})
	out.isReal = d.isReal && onAll.IsReal() && atCentre.IsReal()
	return out
}

// BoundBits are enough for a bound.
const BoundBits = 16

// roughly computes a bound, which needs few bits.
func (r *Ray) roughly(compute func() value) value {
	defer func(c *arith.Context) { r.Context = c }(r.Context)
	r.Context = r.Rough(BoundBits)
	return compute()
}

// exp takes the terms that grow into a monomial, and the rest through Taylor's theorem.
func (r *Ray) exp(f expansion) expansion {
	var m monomial
	var summands []summand
	small := expansion{remainder: f.remainder, isReal: f.isReal}
	for _, t := range f.terms {
		switch {
		case t.bound.trend() <= 0:
			small.terms = append(small.terms, t)
			continue
		case t.exp == nil && t.power.IsZero() && isOne(t.logs):
			m.power = r.Add(m.power, t.c)
		case t.isSummand():
			summands = append(summands, summand{t.c, t.power, t.logs})
		default:
			return r.fading(f)
		}
		small.isReal = small.isReal && t.c.IsReal()
	}
	if f.remainder.trend() > 0 && !f.remainder.isZero() {
		return r.fading(f)
	}
	m.exp = r.exponential(arith.Int(1), summands)
	out := r.mul(r.single(arith.Int(1), m), r.compose(func(x value) value { return r.Exp(x) }, small))
	out.isReal = out.isReal || f.isReal
	return out
}

func (t term) isSummand() bool {
	const shortBits = 24
	p, isRational := t.power.Rat()
	k, isShort := t.logs.Rat()
	isShort = isRational && isShort && p.Bits() < shortBits && k.Bits() < shortBits
	return t.exp == nil && isShort && (p.Sign() > 0 && k.Sign() >= 0 || p.IsZero() && k.Float64() > 1)
}

// fading bounds eᶠ, where the real part of f is below −δ·m, for a monomial m that grows at least as X does.
func (r *Ray) fading(f expansion) expansion {
	m, unit := r.splitLead(f)
	if !m.isPositive() || r.Sub(value{}, f.terms[0].c).Float64() <= 0 {
		arith.Fail(arith.ErrNoRule)
	}
	reciprocal := r.term(arith.Int(1), r.powerOf(m, arith.Int(-1))).bound
	reciprocal.power++
	height := above(r.values(unit)) / r.supremum(reciprocal).Shift(1).Float64() // is above the real part of f(N)
	if !(height <= -1) {
		arith.Fail(arith.ErrWide)
	}
	rate := r.Quo(arith.Int(int(math.Ceil(max(height, -1<<20)))), r.start)
	fall := r.term(arith.Int(1), monomial{exp: r.exponential(arith.Int(1), []summand{{c: rate, power: arith.Int(1)}})})
	return expansion{remainder: fall.bound, isReal: f.isReal}
}

func (r *Ray) log(f expansion) expansion {
	m, unit := r.splitLead(f)
	if !m.isPositive() || !m.logs.IsZero() {
		arith.Fail(arith.ErrNoRule)
	}
	parts := []expansion{r.compose(func(x value) value { return r.Log(x) }, unit), r.single(m.power, monomial{logs: arith.Int(1)})}
	if m.exp != nil {
		parts = append(parts, r.single(r.Log(m.exp.ratio), monomial{power: arith.Int(1)}))
		for _, s := range m.exp.exponent {
			parts = append(parts, r.single(s.c, monomial{power: s.power, logs: s.logs}))
		}
	}
	return r.add(parts...)
}

// power returns fᵃ.
func (r *Ray) power(f expansion, a value) expansion {
	const short = 64
	n, isWhole := a.Int()
	if isWhole && n >= 0 && n < short {
		out := r.constant(arith.Int(1))
		for ; n > 0; n >>= 1 {
			if n&1 == 1 {
				out = r.mul(out, f)
			}
			if n > 1 {
				f = r.mul(f, f)
			}
		}
		return out
	}
	m, unit := r.splitLead(f)
	if !isWhole && !m.isPositive() {
		arith.Fail(arith.ErrNoRule)
	}
	out := r.mul(r.single(arith.Int(1), r.powerOf(m, a)), r.compose(func(x value) value { return r.Pow(x, a) }, unit))
	out.isReal = out.isReal || isWhole && f.isReal
	return out
}

func (r *Ray) reciprocal(f expansion) expansion { return r.power(f, arith.Int(-1)) }

// raised returns bᶠ. On the integers, b^(αX) is (b^α)ˣ.
func (r *Ray) raised(b value, f expansion) expansion {
	if !b.ExcludesZero() {
		arith.Fail(arith.ErrNoRule)
	}
	i := slices.IndexFunc(f.terms, func(t term) bool { return t.exp == nil && isOne(t.power) && t.logs.IsZero() })
	if !r.place.Integers || i < 0 {
		return r.exp(r.scaled(f, r.logOfBase(b)))
	}
	c, rest := r.splitConstant(f.without(i))
	ratio, factor := r.powerOfBase(b, f.terms[i].c), r.powerOfBase(b, c)
	out := r.single(factor, monomial{exp: r.exponential(ratio, nil)})
	if out.isReal = ratio.IsReal() && factor.IsReal(); rest.isConstant() {
		return out
	}
	return r.mul(out, r.exp(r.scaled(rest, r.logOfBase(b))))
}

// A negative base may have powers at some points of the ray, so that the lack of its logarithm shows nothing.
func (r *Ray) logOfBase(b value) value {
	if sign, _ := b.Sign(); sign < 0 && b.IsReal() && !r.Principal {
		arith.Fail(arith.ErrNoRule)
	}
	return r.Log(b)
}

func (r *Ray) powerOfBase(b, a value) value {
	if _, isWhole := a.Int(); !isWhole {
		r.logOfBase(b)
	}
	return r.Pow(b, a)
}

// wave returns the cosine of f, or its sine.
func (r *Ray) wave(f expansion, isSine bool) expansion {
	var rising, falling expansion
	if err := r.attempt(func() { rising = r.exp(r.scaled(f, arith.I())) }); err != nil && f.isReal {
		r.isPiecewise = true // it oscillates, by no exponential that is on record
		return r.somewhereIn(r.disc(arith.MagnitudeOf(1, 0), true))
	} else if err != nil {
		arith.Fail(err)
	}
	if len(rising.terms) == 1 && rising.remainder.isZero() {
		falling = r.reciprocal(rising)
	} else {
		falling = r.exp(r.scaled(f, arith.I().Neg()))
	}
	out := r.scaled(r.add(rising, falling), fraction(r.Context, 1, 2))
	if isSine {
		out = r.scaled(r.sub(falling, rising), r.Quo(arith.I(), arith.Int(2)))
	}
	out.isReal = f.isReal
	return out
}

// sign returns the one that a real function has on the whole ray.
func (r *Ray) sign(f expansion) int {
	if len(f.terms) == 0 && f.remainder.isZero() {
		return 0
	}
	m, unit := r.splitLead(f)
	if !f.isReal || !m.isPositive() {
		arith.Fail(arith.ErrNoRule)
	}
	sign, ok := r.values(unit).Sign()
	if !ok {
		arith.Fail(arith.ErrWide)
	}
	return sign
}

func (r *Ray) abs(f expansion) (out expansion) {
	if r.attempt(func() {
		if f.isReal {
			out = r.scaled(f, arith.Int(r.sign(f)))
		} else {
			out = r.power(r.asReal(r.mul(f, r.conjugate(f))), fraction(r.Context, 1, 2))
		}
	}) != nil {
		r.isPiecewise = true
		return expansion{remainder: r.boundOf(f), isReal: true}
	}
	return out
}
