package limit

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/poly"
)

// hopital finds the limit of a quotient of functions that are smooth at the point.
func hopital(s *scope.Scope, f form.Form, x poly.Var, point form.Form) (form.Form, bool) {
	const maxDerivatives = 12
	num, den := s.Clear(f)
	for i := 0; i < len(num); i++ {
		poles := s.Int(1)
		for _, d := range num[i].Coef.Den() {
			if d.Base.Degree(x) > 0 {
				poles = s.Scale(poles, s.Raised(d.Base.Frac(), d.Exp))
			}
		}
		for _, g := range num[i].Mono.Factors {
			if g.Kind.HasWholeExponent() && g.Has(x) && g.Order() < 0 {
				poles = s.Mul(poles, s.Normal(g.Atom, g.Exp.Neg()))
			}
		}
		if poles.Has(x) {
			num, den, i = s.Mul(num, poles), s.Mul(den, poles), -1
		}
	}
	for range maxDerivatives {
		top, ok := s.ValueAt(num, x, point)
		bottom, okToo := s.ValueAt(den, x, point)
		switch {
		case !ok || !okToo:
			return nil, false
		case s.IsNonzero(bottom):
			return s.Mul(top, s.Inverse(bottom)), true
		case !s.Vanishes(bottom):
			panic(unknownLimit)
		case len(top) == 1 && !top.Contains(form.Unknown) && s.IsNonzero(top):
			panic(Diverges)
		case !s.Vanishes(top):
			return nil, false
		}
		num, den = s.Derivative(num, x), s.Derivative(den, x)
	}
	return nil, false
}
