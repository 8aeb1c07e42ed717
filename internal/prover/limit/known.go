package limit

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/poly"
)

// knownSeries recognizes a convergent series by the ratio of its terms, as Petkovšek, Wilf and Zeilberger do (A = B, chapter 3).
func knownSeries(s *scope.Scope, a *form.Atom) (form.Form, bool) {
	z, ratio, ok := s.TermRatio(a)
	if !ok {
		return nil, false
	}
	k := a.Bound.Poly()
	shifted := func(num, den int) poly.Frac { return k.Add(poly.Int(num).Quo(poly.Int(den)).Poly()).Frac() }
	is := func(want poly.Frac) bool { return ratio.Sub(want).IsZero() }
	first := func(n int) form.Form { return s.SummandAt(a, form.Constant(n)) }
	one := s.Int(1)
	// (k + a)/(k + 1) is the binomial series.
	order := ratio.Mul(shifted(1, 1)).Sub(k.Frac())
	switch {
	case len(first(0)) > 0 && is(shifted(1, 1).Inv()):
		return s.Mul(first(0), s.Exp(z)), true
	case len(first(0)) > 0 && !order.Has(a.Bound):
		return s.Mul(first(0), s.Raise(s.Sub(one, z), s.Frac(order.Neg()))), true
	case len(first(0)) > 0 && is(shifted(1, 1).Mul(shifted(1, 2)).Inv()):
		return s.Mul(first(0), s.Cosh(s.Scale(s.AnyRoot(z), form.Integer(2)))), true
	case len(first(0)) > 0 && is(shifted(1, 1).Mul(shifted(3, 2)).Inv()):
		w := s.Scale(s.AnyRoot(z), form.Integer(2))
		return s.Mul(first(0), s.Sinh(w), s.Inverse(w)), true
	case !s.IsReal(z):
	case len(first(0)) == 0 && is(k.Frac().Mul(shifted(1, 1).Inv())):
		return s.Mul(first(1), s.Log(s.Sub(one, z)).Neg(), s.Inverse(z)), true
	case is(shifted(1, 2).Mul(shifted(3, 2).Inv())):
		w := s.AnyRoot(z)
		if !s.IsReal(w) {
			w = s.ImaginaryPart(w)
			return s.Mul(first(0), s.Atan(w), s.Inverse(w)), true
		}
		return s.Mul(first(0), s.Sub(s.Log(s.Add(one, w)), s.Log(s.Sub(one, w))), s.Inverse(s.Add(w, w))), true
	}
	return zetaSeries(s, a, z)
}

// zetaSeries sums 1/k²ᵐ, (−1)ᵏ/k²ᵐ and 1/(2k+1)²ᵐ, by Euler's (m + ½)·ζ(2m) = Σ_{0<j<m} ζ(2j)·ζ(2m−2j).
func zetaSeries(s *scope.Scope, a *form.Atom, z form.Form) (form.Form, bool) {
	t := a.Body[0]
	sign, isNumber := z.Rat()
	_, other := t.Mono.Find(func(x form.Factor) bool { return x.Atom != s.MinusOne })
	den := t.Coef.Den()
	if !isNumber || other || len(den) != 1 || den[0].Exp%2 != 0 || den[0].Exp > 64 || t.Coef.Num().Compare(form.Constant(1)) != 0 {
		return nil, false
	}
	m := den[0].Exp / 2
	zeta := []poly.Rat{{}, poly.Int(6).Inv()}
	for n := 2; n <= m; n++ {
		var total poly.Rat
		for j := 1; j < n; j++ {
			total = total.Add(zeta[j].Mul(zeta[n-j]))
		}
		zeta = append(zeta, total.Quo(poly.Int(n).Add(form.Half)))
	}
	all, k := form.Pi.Poly().Pow(2*m).Scale(zeta[m]), a.Bound.Poly()
	even := all.Scale(form.Half.Pow(2 * m))
	switch {
	case den[0].Base.Compare(k) == 0 && sign.Is(1):
		return s.Poly(all), true
	case den[0].Base.Compare(k) == 0:
		return s.Poly(even.Add(even).Sub(all)), true
	}
	return s.Poly(all.Sub(even)), sign.Is(1) && den[0].Base.Compare(form.Plus(k.Add(k), 1)) == 0
}
