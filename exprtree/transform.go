package exprtree

// Laplace transforms, both ways. With u = s/λ,
//
//	L{e^(ax)·xᵏ/k!} = 1/(λ·(u − a)ᵏ⁺¹),
//
// so the coefficients of a form are the partial fractions of its transform.
// Inverting finds them from the Taylor series at each pole. The forward transform
// puts them over one denominator again. Neither uses the other, nor an integral.

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A Transform is a proper rational function of s whose poles are rational multiples of λ, in lowest terms.
//
// It is Σ λᵈ·Nᵈ(v) / ∏ (u − pole)^order, where v is u less the first pole. About
// that pole, the one of highest order, the longest factor is a bare power of v.
type Transform struct {
	poles      []pole
	numerators map[int]taylor // by d; none is 0
}

type pole struct {
	at    poly.Rat
	order int
}

func sortPoles(poles []pole) {
	slices.SortFunc(poles, func(p, q pole) int { return cmp.Or(cmp.Compare(q.order, p.order), p.at.Cmp(q.at)) })
}

// A taylor is a polynomial in v, or the start of a series, from the constant up.
type taylor []poly.Rat

// timesLinear returns p·(v + c), in the storage of p.
func (x *expander) timesLinear(p taylor, c poly.Rat) taylor {
	p = append(p, poly.Rat{})
	if x.affordPass(p, c) {
		for i := len(p) - 1; i > 0; i-- {
			p[i] = p[i].Mul(c).Add(p[i-1])
		}
		p[0] = p[0].Mul(c)
	}
	return p
}

// affordPass pays for one pass over p that multiplies or divides by c.
func (x *expander) affordPass(p taylor, c poly.Rat) bool {
	bits := max(p[0].Bits(), p[len(p)/2].Bits(), p[len(p)-1].Bits()) + c.Bits()
	return x.require(bits <= limits.NumberBits) && x.spend(len(p)*(1+bits/64))
}

// shifted returns the first n coefficients of p(v + c), by Horner's rule.
func (x *expander) shifted(p taylor, c poly.Rat, n int) taylor {
	out := make(taylor, n, n+1)
	if c.IsZero() {
		copy(out, p)
		return out
	}
	for _, coefficient := range slices.Backward(p) {
		out = x.timesLinear(out, c)[:n]
		out[0] = out[0].Add(coefficient)
	}
	return out
}

// The variables of a transform as a poly.Frac.
const (
	varU poly.Var = iota
	varRate
)

// λ, and s = λu.
var rateFraction, frequencyFraction = varRate.Poly().Frac(), varRate.Poly().Mul(varU.Poly()).Frac()

// Transform reads a formula in s as a Transform. The error is ErrNoForm or that of the context.
func (f Frame) Transform(ctx context.Context, e *Expr) (Transform, error) {
	x := f.expander(ctx)
	x.scope[x.time].name = f.Frequency
	fraction := x.fraction(e, false)
	t, degree, order, unit := Transform{numerators: map[int]taylor{}}, 0, 0, poly.Int(1)
	for _, factor := range fraction.Den() {
		if factor.Base.Compare(rateFraction.Num()) == 0 {
			degree = -factor.Exp
		} else if x.require(factor.Base.Degree(varRate) == 0 && factor.Base.Degree(varU) == 1) {
			coefficients := factor.Base.Coeffs(varU)
			constant, _ := coefficients[0].Constant()
			lead, _ := coefficients[1].Constant()
			t.poles = append(t.poles, pole{constant.Quo(lead).Neg(), factor.Exp})
			order, unit = order+factor.Exp, unit.Mul(x.raise(lead, -factor.Exp))
		}
	}
	top := fraction.Num().Degree(varU)
	if !x.require(fraction.IsZero() || top < order) {
		return Transform{}, x.err
	}
	sortPoles(t.poles)
	for c, powers := range fraction.Num().Terms() {
		var exp [2]int
		for _, p := range powers {
			exp[p.Var] = p.Exp
		}
		d, k := degree+exp[varRate], exp[varU]
		p := t.numerators[d]
		p = append(p, make(taylor, max(k+1-len(p), 0))...)
		p[k], t.numerators[d] = c.Mul(unit), p
	}
	for d, p := range t.numerators {
		t.numerators[d] = x.shifted(p, t.poles[0].at, len(p))
	}
	return t, x.err
}

// fraction returns e, or 1/e, as a rational function of u and λ. Inversion goes
// down to the factors, so that a power in a denominator is never multiplied out.
func (x *expander) fraction(e *Expr, invert bool) poly.Frac {
	var value poly.Frac
	switch {
	case !x.spend(nodeWork):
		return value
	case e.op == Mul:
		value = x.fraction(e.args[0], invert)
		for _, factor := range e.args[1:] {
			value = x.fractionTimes(value, x.fraction(factor, invert))
		}
		return value
	case e.op == Div:
		divisor := x.fraction(e.args[1], !invert)
		x.require(!divisor.IsZero())
		return x.fractionTimes(x.fraction(e.args[0], invert), divisor)
	case e.op == Pow:
		n := x.integer(e.args[1])
		value = x.fraction(e.args[0], invert != (n < 0))
		if !x.require(n >= 0 || !value.IsZero()) {
			return value
		}
		return x.fractionPower(value, max(n, -n))
	case e.op == Neg:
		return x.fraction(e.args[0], invert).Neg()
	case e.op == Add:
		for _, term := range e.args {
			addend := x.fraction(term, false)
			if x.affordPolynomial(poly.SizeOf(slices.Concat(value.Den(), addend.Den())...)) {
				value = value.Add(addend)
			}
		}
	case e.op == Symbol && x.place(e.name) == ratePlace:
		value = rateFraction
	case e.op == Symbol && x.place(e.name) == x.time:
		value = frequencyFraction
	case x.require(!e.Uses(x.scope[x.time].name)):
		value = x.constant(e).Frac()
	}
	if invert && x.require(!value.IsZero()) && x.affordPolynomial(poly.SizeOf(value.Den()...)) {
		return value.Inv()
	}
	return value
}

func (x *expander) fractionPower(f poly.Frac, n int) poly.Frac {
	for _, factor := range f.Den() {
		x.require(factor.Exp*n <= limits.Exponent)
	}
	if !x.affordPolynomial(poly.SizeOf(poly.Factor{Base: f.Num(), Exp: n})) {
		return poly.Frac{}
	}
	return f.Pow(n)
}

func (x *expander) fractionTimes(f, g poly.Frac) poly.Frac {
	if !x.spend(f.Num().Len() * g.Num().Len()) {
		return poly.Frac{}
	}
	return f.Mul(g)
}

// affordPolynomial pays for multiplying a polynomial out.
func (x *expander) affordPolynomial(size poly.Size) bool {
	work := size.Terms * size.Terms * (1 + size.Bits/64)
	return x.require(work <= formWork && size.Bits <= limits.NumberBits && size.Degree <= limits.Exponent) && x.spend(int(work))
}

// Inverse returns the inverse transform. The error is ErrNoForm, if that is too large, or that of the context.
func (t Transform) Inverse(ctx context.Context) (Form, error) {
	x := metered(ctx)
	var b builder
	for d, numerator := range t.numerators {
		for i, p := range t.poles {
			// The series of all but this pole's own factor, in w = u − pole.
			series := x.shifted(numerator, p.at.Sub(t.poles[0].at), p.order)
			for j, other := range t.poles {
				if j != i {
					x.divide(series, p.at.Sub(other.at), other.order)
				}
			}
			slices.Reverse(series)
			b.families = append(b.families, family{rate{c: p.at}, d + 1, 0, series})
		}
	}
	if x.err != nil {
		return Form{}, x.err
	}
	slices.SortFunc(b.families, family.compare)
	return b.form(), nil
}

// divide divides a series in w by (w + c)ⁿ, in place.
func (x *expander) divide(series taylor, c poly.Rat, n int) {
	inverse := c.Inv()
	if n > 2*len(series) {
		x.timesBinomialSeries(series, inverse, n)
		return
	}
	for ; n > 0 && x.affordPass(series, c); n-- {
		var before poly.Rat
		for i, a := range series {
			before = a.Sub(before).Mul(inverse)
			series[i] = before
		}
	}
}

// timesBinomialSeries multiplies a series, in place, by (w + 1/q)⁻ⁿ = Σ C(−n, k)·qⁿ⁺ᵏ·wᵏ.
func (x *expander) timesBinomialSeries(series taylor, q poly.Rat, n int) {
	factor := make(taylor, len(series))
	factor[0] = x.raise(q, n)
	for k := 1; k < len(factor) && x.afford(float64(factor[k-1].Bits())); k++ {
		factor[k] = factor[k-1].Mul(q).Mul(poly.Int(1 - n - k)).Quo(poly.Int(k))
	}
	for i := len(series) - 1; i >= 0 && x.affordPass(series[:i+1], factor[i]); i-- {
		var sum poly.Rat
		for k, a := range series[:i+1] {
			sum = sum.Add(a.Mul(factor[i-k]))
		}
		series[i] = sum
	}
}

// Laplace returns the transform of f. The error is ErrNoForm, if that is no Transform, or that of the context.
func (f Form) Laplace(ctx context.Context) (Transform, error) {
	x := metered(ctx)
	if !f.smooth() {
		return Transform{}, ErrNoForm
	}
	t := Transform{numerators: map[int]taylor{}}
	for _, family := range f.families {
		if n := len(t.poles) - 1; n >= 0 && t.poles[n].at.Cmp(family.rate.c) == 0 {
			t.poles[n].order = max(t.poles[n].order, family.high()+1)
		} else {
			t.poles = append(t.poles, pole{family.rate.c, family.high() + 1})
		}
	}
	sortPoles(t.poles)
	for _, family := range slices.Backward(f.families) { // the rate 0, which is first, has mostly the fewest terms
		top, shift := x.overAllPoles(family, t.poles)
		sum := t.numerators[family.degree-1]
		if sum == nil && shift == 0 {
			t.numerators[family.degree-1] = top
			continue
		}
		sum = append(sum, make(taylor, max(shift+len(top)-len(sum), 0))...)
		for i, c := range top {
			sum[shift+i] = sum[shift+i].Add(c)
		}
		t.numerators[family.degree-1] = sum
	}
	for d, p := range t.numerators {
		for len(p) > 0 && p[len(p)-1].IsZero() {
			p = p[:len(p)-1]
		}
		t.numerators[d] = p
	}
	return t, x.err
}

// overAllPoles returns the numerator top·v^shift of a family's transform over the whole denominator.
func (x *expander) overAllPoles(f family, poles []pole) (top taylor, shift int) {
	own := slices.IndexFunc(poles, func(p pole) bool { return p.at.Cmp(f.rate.c) == 0 })
	n, centre := poles[own].order, poles[0].at
	top = make(taylor, n, n+slack)
	for k := range top {
		top[n-1-k] = f.at(k)
	}
	if own != 0 {
		top, shift = x.shifted(top, centre.Sub(f.rate.c), n), poles[0].order
	}
	for i, p := range poles {
		for j := 0; j < p.order && i != 0 && i != own && x.err == nil; j++ {
			top = x.timesLinear(top, centre.Sub(p.at))
		}
	}
	return top, shift
}

// Equal reports whether t and u are the same function.
func (t Transform) Equal(u Transform) bool {
	return slices.EqualFunc(t.poles, u.poles, func(p, q pole) bool { return p.order == q.order && sameNumber(p.at, q.at) }) &&
		maps.EqualFunc(t.numerators, u.numerators, func(p, q taylor) bool { return slices.EqualFunc(p, q, sameNumber) })
}
