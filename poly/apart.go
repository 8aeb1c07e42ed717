package poly

import "slices"

// A Pole is one partial fraction: Σ Num[i]·vⁱ over Base^Order, where Num has a
// lower degree in v than Base, and its coefficients are free of v.
type Pole struct {
	Base  Poly
	Order int
	Num   []Frac
}

// Apart returns the partial fractions of f in v: the coefficients of its
// polynomial part, from the constant up, and its poles. It returns false if the
// denominator is too large to be split into coprime factors.
//
// For f = n/(pᵐ·q) the numerator over pᵐ is a = n/q modulo p. Then n − a·q is a
// multiple of p, and what is left has a pole of lower order.
func (f Frac) Apart(v Var) (whole []Frac, poles []Pole, ok bool) {
	var moving, fixed []Factor
	for _, d := range f.den {
		if d.Base.Degree(v) > 0 {
			moving = append(moving, d)
		} else {
			fixed = append(fixed, d)
		}
	}
	num := over(f.num, v, fixed)
	degree := 0
	for _, d := range moving {
		degree += d.Exp * d.Base.Degree(v)
	}
	if len(num) <= degree && !slices.ContainsFunc(moving, func(d Factor) bool { return d.Base.Degree(v) > 1 }) {
		return nil, linearPoles(num, moving, v), true
	}
	return apart(num, moving, v)
}

func apart(num dense[Frac], moving []Factor, v Var) (whole []Frac, poles []Pole, ok bool) {
	for i, d := range moving {
		base, rest := over(d.Base, v, nil), over(expand(moving[i+1:]), v, nil)
		inverse, ok := rest.inverse(base)
		if !ok {
			return nil, nil, false
		}
		for order := d.Exp; order > 0; order-- {
			a := num.mod(base).mul(inverse).mod(base)
			num, _ = num.sub(a.mul(rest)).divide(base)
			if len(a) > 0 {
				poles = append(poles, Pole{d.Base, order, slices.Clip(a)})
			}
		}
	}
	return num, poles, true
}

// linearPoles is apart for a proper fraction with linear factors. It never expands
// the denominator: the numerators over the powers of a factor y are the first
// coefficients of the rest of the fraction, as a power series in y.
func linearPoles(num dense[Frac], factors []Factor, v Var) (poles []Pole) {
	for i, d := range factors {
		own := over(d.Base, v, nil)
		slope := own[1].Inv()
		at := dense[Frac]{own[0].Mul(slope).Neg(), slope} // v, in y
		var shifted dense[Frac]
		for _, c := range slices.Backward(num) {
			shifted = shifted.mul(at).sub(dense[Frac]{c.Neg()})
			shifted = shifted[:min(len(shifted), d.Exp)]
		}
		series := make([]Frac, d.Exp)
		copy(series, shifted)
		for _, other := range slices.Concat(factors[:i], factors[i+1:]) {
			c := over(other.Base, v, nil)
			inverse, rate := c[0].Add(c[1].Mul(at[0])).Inv(), c[1].Mul(slope)
			for range other.Exp {
				var before Frac
				for k := range series {
					before = series[k].Sub(rate.Mul(before)).Mul(inverse)
					series[k] = before
				}
			}
		}
		for k, c := range series {
			if !c.IsZero() {
				poles = append(poles, Pole{d.Base, d.Exp - k, []Frac{c}})
			}
		}
	}
	return poles
}

// over returns p/den as a polynomial in v.
func over(p Poly, v Var, den []Factor) dense[Frac] {
	var out dense[Frac]
	for _, c := range p.Coeffs(v) {
		out = append(out, cancel(c, den))
	}
	return out.trim()
}
