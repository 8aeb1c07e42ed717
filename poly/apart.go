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

// over returns p/den as a polynomial in v.
func over(p Poly, v Var, den []Factor) dense[Frac] {
	var out dense[Frac]
	for _, c := range p.Coeffs(v) {
		out = append(out, cancel(c, den))
	}
	return out.trim()
}
