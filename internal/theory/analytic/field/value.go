package field

import (
	"slices"

	"example.org/verify/poly"
)

// A value is a fraction whose denominator stays factored. It is 0 if its numerator is.
type value struct {
	num polynomial
	den []factor
}

// A factor is a power of a monic polynomial without content.
type factor struct {
	base     polynomial
	exponent int
}

func number(q poly.Rat) value       { return value{num: constant(q)} }
func integer(n int) value           { return number(poly.Int(n)) }
func ratio(a, b int) poly.Rat       { return poly.Int(a).Quo(poly.Int(b)) }
func generatorValue(i int) value    { return value{num: polynomial{{poly.Int(1), single(i, 1)}}} }
func (v value) isZero() bool        { return len(v.num) == 0 }
func (v value) neg() value          { return v.scaled(poly.Int(-1)) }
func (v value) leadsNegative() bool { return !v.isZero() && v.num[0].coef.Sign() < 0 }

func (v value) scaled(q poly.Rat) value { return fraction(v.num.scaled(q), v.den) }

func fraction(num polynomial, den []factor) value {
	if len(num) == 0 {
		return value{}
	}
	return value{num, den}
}

func (v value) rat() (poly.Rat, bool) {
	q, ok := v.num.rat()
	return q, ok && len(v.den) == 0
}

func (v value) int() (int, bool) {
	q, isRational := v.rat()
	n, ok := q.Int()
	return n, isRational && ok
}

func (v value) generators() set {
	s := v.num.generators()
	for _, d := range v.den {
		s |= d.base.generators()
	}
	return s
}

// offset splits a value into its rational term and the rest.
func (v value) offset() (rest value, c poly.Rat) {
	for k, t := range v.num {
		if len(v.den) == 0 && t.monomial == (monomial{}) {
			return value{num: slices.Delete(slices.Clone(v.num), k, k+1)}, t.coef
		}
	}
	return v, c
}

// small returns an integer of bounded size, or gives up.
func small(q poly.Rat, bound int) int {
	n, ok := q.Int()
	if !ok || n > bound || n < -bound {
		giveUp()
	}
	return n
}

func exponentIn(den []factor, base polynomial) int {
	if i := slices.IndexFunc(den, func(d factor) bool { return d.base.equal(base) }); i >= 0 {
		return den[i].exponent
	}
	return 0
}

// joined returns the factors of both lists, with the exponents of each combined.
func joined(a, b []factor, combine func(j, k int) int) (out []factor) {
	for _, d := range slices.Concat(a, b) {
		if exponentIn(out, d.base) == 0 {
			out = append(out, factor{d.base, combine(exponentIn(a, d.base), exponentIn(b, d.base))})
		}
	}
	return out
}

func (f *field) add(values ...value) (total value) {
	for _, v := range values {
		den := joined(total.den, v.den, func(j, k int) int { return max(j, k) })
		total = fraction(f.plus(f.numeratorOver(total, den), f.numeratorOver(v, den)), den)
	}
	return total
}

func (f *field) numeratorOver(v value, den []factor) polynomial {
	for _, d := range den {
		if k := d.exponent - exponentIn(v.den, d.base); k > 0 && !v.isZero() {
			v.num = f.times(v.num, f.raised(d.base, k))
		}
	}
	return v.num
}

func (f *field) sub(a, b value) value  { return f.add(a, b.neg()) }
func (f *field) equal(a, b value) bool { return f.sub(a, b).isZero() }
func (f *field) quo(a, b value) value  { return f.mul(a, f.inverse(b)) }

func (f *field) mul(values ...value) value {
	product := values[0]
	for _, v := range values[1:] {
		product = fraction(f.times(product.num, v.num), joined(product.den, v.den, func(j, k int) int { return j + k }))
	}
	return product
}

func (f *field) powInt(v value, k int) value {
	if k == 0 {
		return integer(1)
	} else if k < 0 {
		v, k = f.inverse(v), -k
	}
	return fraction(f.raised(v.num, k), joined(v.den, nil, func(j, _ int) int { return small(poly.Int(j*k), maxExponent) }))
}

// inverse returns 1/v. That v ≠ 0 is for the caller to know.
func (f *field) inverse(v value) value {
	if v.isZero() {
		giveUp()
	}
	out := value{num: f.numeratorOver(integer(1), v.den)}
	common, rest := v.num.content()
	for i, g := range f.generators {
		if k := int(common[i]); k != 0 && g.degree > 0 {
			out = f.mul(out, value{num: polynomial{{poly.Int(1), single(i, g.degree-k)}}}, f.inverse(value{num: g.power}))
		} else if k != 0 {
			out = f.mul(out, value{num: polynomial{{poly.Int(1), single(i, -k)}}})
		}
	}
	if g := f.lastGenerator(rest); g > pi && f.generators[g].degree == 2 && f.isConstant(value{num: rest}) {
		if norm := f.times(rest, rest.mirrored(g)); f.excludesZero(value{num: norm}) {
			return f.mul(out, value{num: rest.mirrored(g)}, f.inverse(value{num: norm}))
		}
	}
	lead, base := f.monic(rest)
	if out = f.mul(out, value{num: f.cyclotomicInverse(lead)}); len(base) == 1 {
		return out
	}
	return f.mul(out, value{constant(poly.Int(1)), []factor{{base, 1}}})
}

func (f *field) lastGenerator(p polynomial) (last int) {
	used := p.generators()
	for i := range f.generators {
		if used.has(i) {
			last = i
		}
	}
	return last
}

// cancelled returns the value without the factors of its denominator that divide its numerator.
func (f *field) cancelled(v value) value {
	out := value{num: v.num}
	for _, d := range v.den {
		for ; d.exponent > 0; d.exponent-- {
			q, ok := f.quotient(out.num, d.base)
			if !ok {
				out.den = append(out.den, d)
				break
			}
			out.num = q
		}
	}
	return fraction(out.num, out.den)
}

// mapped returns the image of a value under the homomorphism that takes each generator to its image.
func (f *field) mapped(v value, image func(g int) value) value {
	of := func(p polynomial) (total value) {
		for _, t := range p {
			product := number(t.coef)
			for i, k := range t.monomial {
				if k != 0 {
					product = f.mul(product, f.powInt(image(i), int(k)))
				}
			}
			total = f.add(total, product)
		}
		return total
	}
	out := of(v.num)
	for _, d := range v.den {
		out = f.mul(out, f.powInt(f.checked(of(d.base)), -d.exponent))
	}
	return out
}
