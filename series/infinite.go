package series

import (
	"slices"

	"example.org/verify/poly"
)

// An infinite series is the limit of its partial sums. Those are reduced like any
// other sum, and what is left are generators at ∞: each converges by the growth of
// its terms, and is recognized by their ratio.

var unknownConvergence = unable{"the convergence of a series is not known"}

// series returns Σ_{k≥lo} f(k), the limit of its partial sums.
func (s *scope) series(name string, lo poly.Poly, f summand) (out form) {
	s.use("infinite series, as limits of their partial sums")
	n := s.fresh("N", true)
	var opaque []*atom
	sp, open := catchSplit(n, func() {
		in := s.binding(frame{v: n, near: &place{side: 1, infinite: true}, series: &opaque})
		partial := in.sum(name, lo, n.Poly(), f)
		// A part that was taken to converge may be what cancels the growth of the others.
		if u, failed := catch[undefined](func() { out = in.limitAtInfinity(partial, n) }); failed && len(opaque) > 0 {
			panic(unknownConvergence)
		} else if failed {
			panic(u)
		}
	})
	if open && sp.modulus > 0 { // each residue class is a series of its own
		m := poly.Int(sp.modulus)
		if _, failed := catch[undefined](func() {
			out = nil
			for residue := range sp.modulus {
				out = s.add(out, s.series(name, s.floor(plus(lo, sp.modulus-1-residue), m),
					func(in *scope, j poly.Poly) form { return f(in, plus(j.Scale(m), residue)) }))
			}
		}); !failed {
			return out
		}
	}
	// A series that cancelled was taken to converge, which the formula does not need.
	parts := len(opaque)
	for x := range out.factors() {
		opaque = slices.DeleteFunc(opaque, func(a *atom) bool { return a == x.atom })
	}
	if open || len(opaque) > 0 || !out.holds(unknown) && parts > 1 {
		panic(unknownConvergence)
	}
	return out
}

// sumToInfinity returns G(∞) for a hypergeometric body, or false if that diverges.
func (s *scope) sumToInfinity(a *atom, n poly.Var) (form, bool) {
	g := s.summandAt(a, n.Poly())
	if len(g) != 1 || len(a.body) != 1 || a.depth > 1 {
		panic(unknownConvergence)
	}
	size := s.growthOf(g[0], n)
	if size.trend == 0 {
		s.keepsDegree(g[0].coef, n)
	}
	if size.trend == 0 && size.oscillates {
		size.trend = s.sign(size.degreePoly())
	} else if size.trend == 0 {
		size.trend = s.sign(plus(size.degreePoly(), 1))
	}
	if size.trend >= 0 {
		return nil, false
	}
	if value, ok := s.knownSeries(a); ok {
		return value, true
	}
	return s.lone(atom{kind: generator, body: a.body, bound: a.bound}), true
}

// termRatio returns g(k+1)/g(k) for a hypergeometric body, as z·ρ(k), where ρ has monic factors.
func (s *scope) termRatio(a *atom) (z form, ratio poly.Frac, ok bool) {
	k := a.bound
	if len(a.body) != 1 || slices.ContainsFunc(a.body[0].mono.factors, func(x factor) bool { return !hypergeometric(x, k) }) {
		return nil, ratio, false
	}
	z, ratio = s.ratioOf(a.body[0].mono, k)
	next, _ := a.body[0].coef.Subst(k, plus(k.Poly(), 1))
	ratio = ratio.Mul(next).Mul(a.body[0].coef.Inv())
	_, lead := leading(ratio, k)
	return s.scale(z, lead), ratio.Mul(lead.Inv()), true
}

// knownSeries recognizes a convergent series by the ratio of its terms, as Petkovšek, Wilf and Zeilberger do (A = B, chapter 3).
func (s *scope) knownSeries(a *atom) (form, bool) {
	z, ratio, ok := s.termRatio(a)
	if !ok {
		return nil, false
	}
	k := a.bound.Poly()
	shifted := func(num, den int) poly.Frac { return k.Add(poly.Int(num).Quo(poly.Int(den)).Poly()).Frac() }
	is := func(want poly.Frac) bool { return ratio.Sub(want).IsZero() }
	first := func(n int) form { return s.summandAt(a, constant(n)) }
	one := s.int(1)
	// (k + a)/(k + 1) is the binomial series.
	order := ratio.Mul(shifted(1, 1)).Sub(k.Frac())
	switch {
	case len(first(0)) > 0 && is(shifted(1, 1).Inv()):
		return s.mul(first(0), s.exp(z)), true
	case len(first(0)) > 0 && !order.Has(a.bound):
		return s.mul(first(0), s.raise(s.sub(one, z), s.frac(order.Neg()))), true
	case len(first(0)) > 0 && is(shifted(1, 1).Mul(shifted(1, 2)).Inv()):
		return s.mul(first(0), s.cosh(s.scale(s.anyRoot(z), whole(2)))), true
	case len(first(0)) > 0 && is(shifted(1, 1).Mul(shifted(3, 2)).Inv()):
		w := s.scale(s.anyRoot(z), whole(2))
		return s.mul(first(0), s.sinh(w), s.inverse(w)), true
	case !s.isReal(z):
	case len(first(0)) == 0 && is(k.Frac().Mul(shifted(1, 1).Inv())):
		return s.mul(first(1), s.log(s.sub(one, z)).neg(), s.inverse(z)), true
	case is(shifted(1, 2).Mul(shifted(3, 2).Inv())):
		w := s.anyRoot(z)
		if !s.isReal(w) {
			w = s.imaginaryPart(w)
			return s.mul(first(0), s.odd(arctangent, w), s.inverse(w)), true
		}
		return s.mul(first(0), s.sub(s.log(s.add(one, w)), s.log(s.sub(one, w))), s.inverse(s.add(w, w))), true
	}
	return s.zetaSeries(a, z)
}

// anyRoot returns one of the square roots of z, for a function in which their sign does not matter.
func (s *scope) anyRoot(z form) form {
	if c, ok := z.frac(); ok {
		unit, factors := s.factors(c)
		if !slices.ContainsFunc(factors, func(f poly.Factor) bool { return f.Exp%2 != 0 }) && len(factors) > 0 {
			out := s.anyRoot(s.rat(unit))
			for _, f := range factors {
				out = s.scale(out, f.Base.Frac().Pow(f.Exp/2))
			}
			return out
		}
	}
	if s.signOf(s.real(z)) < 0 {
		return s.mul(s.i(), s.sqrt(z.neg()))
	}
	return s.sqrt(z)
}

// zetaSeries sums 1/k²ᵐ, (−1)ᵏ/k²ᵐ and 1/(2k+1)²ᵐ, by Euler's (m + ½)·ζ(2m) = Σ_{0<j<m} ζ(2j)·ζ(2m−2j).
func (s *scope) zetaSeries(a *atom, z form) (form, bool) {
	t := a.body[0]
	sign, isNumber := z.rat()
	_, other := t.mono.find(func(x factor) bool { return x.atom != s.minusOne })
	den := t.coef.Den()
	if !isNumber || other || len(den) != 1 || den[0].Exp%2 != 0 || den[0].Exp > 64 || t.coef.Num().Compare(constant(1)) != 0 {
		return nil, false
	}
	m := den[0].Exp / 2
	zeta := []poly.Rat{{}, poly.Int(6).Inv()}
	for n := 2; n <= m; n++ {
		var total poly.Rat
		for j := 1; j < n; j++ {
			total = total.Add(zeta[j].Mul(zeta[n-j]))
		}
		zeta = append(zeta, total.Quo(poly.Int(n).Add(half)))
	}
	all, k := pi.Poly().Pow(2*m).Scale(zeta[m]), a.bound.Poly()
	even := all.Scale(half.Pow(2 * m))
	switch {
	case den[0].Base.Compare(k) == 0 && sign.Is(1):
		return s.poly(all), true
	case den[0].Base.Compare(k) == 0:
		return s.poly(even.Add(even).Sub(all)), true
	}
	return s.poly(all.Sub(even)), sign.Is(1) && den[0].Base.Compare(plus(k.Add(k), 1)) == 0
}
