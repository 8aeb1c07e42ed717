package scope

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// AnyRoot returns one of the square roots of z, for a function in which their sign does not matter.
func (s *Scope) AnyRoot(z form.Form) form.Form {
	if c, ok := z.Frac(); ok {
		unit, factors := s.Factors(c)
		if !slices.ContainsFunc(factors, func(f poly.Factor) bool { return f.Exp%2 != 0 }) && len(factors) > 0 {
			out := s.AnyRoot(s.Rat(unit))
			for _, f := range factors {
				out = s.Scale(out, f.Base.Frac().Pow(f.Exp/2))
			}
			return out
		}
	}
	if s.SignOf(s.Real(z)) < 0 {
		return s.Mul(s.I(), s.Sqrt(z.Neg()))
	}
	return s.Sqrt(z)
}

// Zeros solves f = 0 for a real variable in which f is linear, or for its only one if it is a quadratic.
func (s *Scope) Zeros(f form.Form) []Binding {
	reals := slices.DeleteFunc(slices.Clone(f.Vars()), func(v poly.Var) bool { return v == form.Pi || s.IsInteger(v) })
	for _, constantOnly := range []bool{true, false} {
		for _, v := range reals {
			if slices.ContainsFunc(f, func(t form.Term) bool { _, ok := form.Coefficients(t.Coef, v); return !ok || t.Mono.Has(v) }) {
				continue
			}
			if slope := s.Derivative(f, v); !slope.Has(v) && (slope.IsConstant() || !constantOnly) && s.SignOf(slope) != 0 {
				at, _ := s.Root(f, v)
				return []Binding{{v, at}}
			}
		}
	}
	if p, ok := f.Poly(); ok && len(p.Vars()) == 1 && len(reals) == 1 && p.TotalDegree() == 2 {
		c := p.Coeffs(reals[0])
		root, over := s.Sqrt(s.Poly(discriminant(c))), s.Pow(s.Poly(c[2].Add(c[2])), -1)
		return []Binding{{reals[0], s.Mul(s.Sub(root, s.Poly(c[1])), over)}, {reals[0], s.Mul(s.Add(root, s.Poly(c[1])), over).Neg()}}
	}
	return nil
}

// The angles that PeriodicZeros tries are the multiples of a turn over turnParts, and it takes degrees up to maxWaveDegree.
const (
	turnParts     = 24
	maxWaveDegree = 8
)

// PeriodicZeros solves f = 0, where f is a polynomial in z = e^(iθ) with constant coefficients, and θ is a polynomial.
// It returns values of which f is 0 just where one is an integer, or nothing unless the roots that it finds are all that f has.
func (s *Scope) PeriodicZeros(f form.Form) (integers []poly.Frac) {
	var angles []poly.Frac
	var coefs []form.Form
	for _, t := range f {
		wave, c := s.splitWave(t)
		var angle form.Form
		for _, x := range wave.Factors {
			angle = s.Add(angle, s.ImaginaryPart(s.Scale(x.Args[0], x.Exp)))
		}
		p, ok := angle.Poly()
		if !ok || !c.IsConstant() {
			return nil
		}
		angles, coefs = append(angles, p.Frac()), append(coefs, c)
	}
	theta, degrees, ok := commonDivisor(angles)
	if !ok {
		return nil
	}
	missing := slices.Max(degrees)
	for part := 0; part < turnParts && missing <= maxWaveDegree; part++ {
		turns := poly.Int(part).Quo(poly.Int(turnParts))
		if n := s.multiplicity(coefs, degrees, s.Exp(s.Mul(s.I(), s.Poly(form.Pi.Poly().Scale(turns.Add(turns)))))); n > 0 {
			missing -= n
			integers = append(integers, theta.Mul(form.Pi.Poly().Scale(poly.Int(2)).Frac().Inv()).Sub(turns.Frac()))
		}
	}
	if missing != 0 {
		return nil
	}
	return integers
}

// commonDivisor writes each angle as the least plus a multiple of one angle θ, by degrees that are coprime.
func commonDivisor(angles []poly.Frac) (theta poly.Frac, degrees []int, ok bool) {
	i := slices.IndexFunc(angles, func(a poly.Frac) bool { return !a.Sub(angles[0]).IsZero() })
	if i < 0 {
		return theta, nil, false
	}
	_, unit := angles[i].Sub(angles[0]).Num().Primitive()
	var multiples poly.Poly // a variable for each angle, so that its content is their gcd
	ratios := make([]poly.Rat, len(angles))
	for j, a := range angles {
		if ratios[j], ok = a.Sub(angles[0]).Mul(unit.Frac().Inv()).Rat(); !ok {
			return theta, nil, false
		}
		multiples = multiples.Add(poly.Var(j).Poly().Scale(ratios[j].Abs()))
	}
	gcd, _ := multiples.Primitive()
	least := slices.MinFunc(ratios, poly.Rat.Cmp)
	for _, r := range ratios {
		n, small := r.Sub(least).Quo(gcd).Int()
		if !small {
			return theta, nil, false
		}
		degrees = append(degrees, n)
	}
	return unit.Scale(gcd).Frac(), degrees, true
}

// multiplicity returns that of a root z ≠ 0 of Σ cⱼ·z^dⱼ: how often z·d/dz can be applied before the value is not 0.
func (s *Scope) multiplicity(coefs []form.Form, degrees []int, z form.Form) (n int) {
	for ; n < slices.Max(degrees); n++ {
		var value form.Form
		for j, c := range coefs {
			value = s.Add(value, s.Scale(s.Mul(c, s.Pow(z, degrees[j])), poly.Int(degrees[j]).Pow(n).Frac()))
		}
		if len(value) > 0 {
			break
		}
	}
	return n
}
