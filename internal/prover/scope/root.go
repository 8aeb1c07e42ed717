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
		root, over := s.Sqrt(s.Poly(c[1].Pow(2).Sub(c[0].Mul(c[2]).Scale(poly.Int(4))))), s.Pow(s.Poly(c[2].Add(c[2])), -1)
		return []Binding{{reals[0], s.Mul(s.Sub(root, s.Poly(c[1])), over)}, {reals[0], s.Mul(s.Add(root, s.Poly(c[1])), over).Neg()}}
	}
	return nil
}
