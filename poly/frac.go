package poly

import (
	"slices"
	"strconv"
)

// A Frac is a rational function: a polynomial over a product of factors.
//
// The denominator stays factored, so reducing a fraction takes trial divisions
// and no gcd, and its poles can be read off. A Frac is 0 exactly if its numerator is.
type Frac struct {
	num Poly
	den []Factor // as Poly.Factor orders them; none divides num
}

// Frac returns p as a rational function.
func (p Poly) Frac() Frac { return Frac{num: p} }

// Frac returns x as a rational function.
func (x Rat) Frac() Frac { return Frac{num: x.Poly()} }

// Num returns the numerator.
func (f Frac) Num() Poly { return f.num }

// Den returns the factors of the denominator, which the caller must not modify.
func (f Frac) Den() []Factor { return f.den }

// IsZero reports whether f is 0.
func (f Frac) IsZero() bool { return f.num.IsZero() }

// Poly returns the numerator, and whether it is the whole of f.
func (f Frac) Poly() (Poly, bool) { return f.num, len(f.den) == 0 }

// Rat returns f as a number, if it is one.
func (f Frac) Rat() (Rat, bool) {
	c, ok := f.num.Constant()
	return c, ok && len(f.den) == 0
}

// Has reports whether f depends on v.
func (f Frac) Has(v Var) bool {
	return f.num.Degree(v) > 0 || slices.ContainsFunc(f.den, func(d Factor) bool { return d.Base.Degree(v) > 0 })
}

// Vars returns the variables of f in ascending order.
func (f Frac) Vars() []Var {
	vars := f.num.Vars()
	for _, d := range f.den {
		vars = d.Base.addVars(vars)
	}
	return vars
}

// cancel returns num/den in lowest terms.
func cancel(num Poly, den []Factor) Frac {
	if num.IsZero() {
		return Frac{}
	}
	if _, constant := num.Constant(); constant || len(den) == 0 {
		return Frac{num, den}
	}
	kept := den // until a factor cancels
	for i, d := range slices.Backward(den) {
		var n int
		if num, n = num.remove(d.Base, d.Exp); n == d.Exp {
			kept = slices.Concat(kept[:i], kept[i+1:])
		} else if n > 0 {
			kept = slices.Clone(kept)
			kept[i].Exp -= n
		}
	}
	return Frac{num, kept}
}

// merge joins two denominators. combine gives a base's exponent from its two old ones.
func merge(a, b []Factor, combine func(base Poly, i, j int) int) []Factor {
	out := make([]Factor, 0, len(a)+len(b))
	for len(a) > 0 || len(b) > 0 {
		order := len(b) - len(a)
		if len(a) > 0 && len(b) > 0 {
			order = a[0].Base.Compare(b[0].Base)
		}
		var base Poly
		var i, j int
		if order <= 0 {
			base, i, a = a[0].Base, a[0].Exp, a[1:]
		}
		if order >= 0 {
			base, j, b = b[0].Base, b[0].Exp, b[1:]
		}
		out = append(out, Factor{base, combine(base, i, j)})
	}
	return out
}

// Add returns f + g.
func (f Frac) Add(g Frac) Frac {
	switch {
	case f.IsZero():
		return g
	case g.IsZero():
		return f
	case len(f.den)+len(g.den) == 0:
		return Frac{num: f.num.Add(g.num)}
	}
	a, b := f.num, g.num
	den := merge(f.den, g.den, func(base Poly, i, j int) int {
		if i < j {
			a = a.Mul(base.Pow(j - i))
		} else if j < i {
			b = b.Mul(base.Pow(i - j))
		}
		return max(i, j)
	})
	return cancel(a.Add(b), den)
}

// Sub returns f − g.
func (f Frac) Sub(g Frac) Frac {
	if len(f.den)+len(g.den) == 0 {
		return Frac{num: f.num.Sub(g.num)}
	}
	return f.Add(g.Neg())
}

// Neg returns −f.
func (f Frac) Neg() Frac { return Frac{f.num.Neg(), f.den} }

// Mul returns f·g.
func (f Frac) Mul(g Frac) Frac {
	if f.IsZero() || g.IsZero() {
		return Frac{}
	}
	if len(f.den)+len(g.den) == 0 {
		return Frac{num: f.num.Mul(g.num)}
	}
	a, b := cancel(f.num, g.den), cancel(g.num, f.den)
	num := a.num.Mul(b.num)
	switch {
	case len(a.den) == 0:
		return Frac{num, b.den}
	case len(b.den) == 0:
		return Frac{num, a.den}
	}
	return Frac{num, merge(a.den, b.den, func(_ Poly, i, j int) int { return i + j })}
}

// Inv returns 1/f. It panics if f is 0.
func (f Frac) Inv() Frac {
	unit, den := f.num.Factor()
	return Frac{expand(f.den).Scale(unit.Inv()), den}
}

func expand(factors []Factor) Poly {
	p := Int(1).Poly()
	for _, f := range factors {
		p = p.Mul(f.Base.Pow(f.Exp))
	}
	return p
}

// Pow returns fⁿ. It panics if f is 0 and n is negative.
func (f Frac) Pow(n int) Frac {
	switch {
	case n < 0:
		return f.Inv().Pow(-n)
	case n == 0:
		return Int(1).Frac()
	case n == 1:
		return f
	}
	den := slices.Clone(f.den)
	for i := range den {
		den[i].Exp *= n
	}
	return Frac{f.num.Pow(n), den}
}

// Subst returns f with p in place of v, or false if the denominator becomes 0.
func (f Frac) Subst(v Var, p Poly) (Frac, bool) {
	if !f.Has(v) {
		return f, true
	}
	if len(f.den) == 0 {
		return f.num.Subst(v, p).Frac(), true
	}
	inverse := Int(1).Frac()
	for _, d := range f.den {
		part := Frac{Int(1).Poly(), []Factor{d}}
		if d.Base.Degree(v) > 0 {
			base := d.Base.Subst(v, p)
			if base.IsZero() {
				return Frac{}, false
			}
			part = base.Frac().Pow(-d.Exp)
		}
		inverse = inverse.Mul(part)
	}
	return f.num.Subst(v, p).Frac().Mul(inverse), true
}

// Diff returns the derivative with respect to v.
func (f Frac) Diff(v Var) Frac {
	out := cancel(f.num.Diff(v), f.den)
	for _, d := range f.den {
		out = out.Sub(f.Mul(cancel(d.Base.Diff(v).Scale(Int(d.Exp)), []Factor{{d.Base, 1}})))
	}
	return out
}

// Text returns f with the variables named by name.
func (f Frac) Text(name func(Var) string) string {
	text := f.num.Text(name)
	if len(f.den) > 0 {
		text = "(" + text + ")"
	}
	for _, d := range f.den {
		text += "/(" + d.Base.Text(name) + ")"
		if d.Exp > 1 {
			text += "^" + strconv.Itoa(d.Exp)
		}
	}
	return text
}
