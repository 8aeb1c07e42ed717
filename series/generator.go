package series

import (
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A generator with body g is the function G with G(−1) = 0 and G(n) − G(n−1) = g*(n)
// for every integer n, where g* is g, and 0 at the integers where g is undefined.
// So G is defined everywhere, and G(hi) − G(lo) is the sum of g wherever that is.

// summandAt returns g*(k), with the bindings applied.
func (s *scope) summandAt(a *atom, k poly.Poly, bindings ...binding) (out form) {
	var integers, reals []binding
	for _, b := range bindings {
		if s.isInteger(b.v) {
			integers = append(integers, b)
		} else {
			reals = append(reals, b)
		}
	}
	if _, none := catch[undefined](func() { out = s.subst(a.body, append(integers, binding{a.bound, s.poly(k)})...) }); none {
		return nil
	}
	return s.subst(out, reals...)
}

// signedSum returns Σ_{k=0}^{upper} f(k), or −Σ_{k=upper+1}^{−1} f(k) where that range is the wrong way round.
func (s *scope) signedSum(upper poly.Poly, f summand) form {
	if s.atLeast(plus(upper, 1)) {
		return s.sum("k", constant(0), upper, f)
	}
	return s.sum("k", plus(upper, 1), constant(-1), f).neg()
}

// through applies a linear operation to each term of a generator.
func (s *scope) through(a *atom, upper poly.Poly, operation function) form {
	return s.signedSum(upper, func(in *scope, k poly.Poly) form { return operation(in, in.summandAt(a, k)) })
}

// outside applies a linear operation in v to a term, with a finite sum that depends on v taken outside. It returns false if there is none.
func (s *scope) outside(t term, v poly.Var, operation function) (form, bool) {
	x, ok := t.mono.find(func(x factor) bool {
		return x.kind == generator && x.body.has(v) && x.order() > 0 && len(x.args) > 0 && !x.args[0].has(v)
	})
	if !ok {
		return nil, false
	}
	s.use("exchange of a finite sum with an integral or a limit")
	rest := s.mul(s.without(t, x.atom), s.normal(x.atom, x.exp.Sub(whole(1))))
	upper, _ := x.args[0].poly()
	return s.through(x.atom, upper, func(in *scope, g form) form { return operation(in, in.mul(g, rest)) }), true
}

// generatorAt returns G(upper). The atom's argument has no constant, so that G(n+1) and G(n) share one.
func (s *scope) generatorAt(a *atom, upper poly.Poly) (out form) {
	shift, fixed := upper.Constant()
	bare := upper.Sub(shift.Poly())
	if fixed {
		bare, shift = constant(-1), shift.Add(poly.Int(1))
	} else if simpler, ok := s.beyondWall(a, upper); ok {
		return simpler
	} else {
		out = s.lone(atom{kind: generator, body: a.body, bound: a.bound, args: []form{s.poly(bare)}})
	}
	within(shift.Abs().Float64(), limits.Terms, "terms in a sum that is written out")
	n := exponent(shift)
	for i := 1; i <= n; i++ {
		out = s.add(out, s.summandAt(a, plus(bare, i)))
	}
	for i := 0; i > n; i-- {
		out = s.sub(out, s.summandAt(a, plus(bare, i)))
	}
	return out
}

// beyondWall simplifies G(upper) where a factorial in the body makes g* zero: below k = wall for (k − wall)!, above it for (wall − k)!.
func (s *scope) beyondWall(a *atom, upper poly.Poly) (form, bool) {
	if len(a.body) != 1 {
		return nil, false
	}
	for x := range a.body.factors() {
		if x.kind != factorial {
			continue
		}
		p, ok := x.args[0].poly()
		slope := coefficient(p, a.bound)
		if c, _ := p.Constant(); !ok || !c.IsInt() || p.TotalDegree() != 1 || !s.allInteger(p) || !slope.Abs().Is(1) {
			continue
		}
		wall := a.bound.Poly().Sub(p.Scale(slope))
		gap, fixed := upper.Sub(wall).Constant()
		switch {
		case slope.Is(-1) && !fixed && s.surely(upper.Sub(wall)):
			return s.generatorAt(a, wall), true
		case slope.Is(-1) || !s.surely(wall):
		case s.surely(plus(wall.Sub(upper), -1)):
			return nil, true
		case fixed && !wall.IsZero():
			return s.writeOut(wall, gap, func(in *scope, k poly.Poly) form { return in.summandAt(a, k) }), true
		}
	}
	return nil, false
}

// rebuildGenerator sums a generator anew if the bindings change its body.
func (s *scope) rebuildGenerator(a *atom, args []form, bindings []binding) form {
	g := func(in *scope, k poly.Poly) form { return in.summandAt(a, k, bindings...) }
	if len(args) == 0 {
		return s.series("k", constant(0), g)
	}
	upper, ok := s.integer(args[0])
	if !ok {
		panic(unable{"a bound of a sum is not an integer polynomial"})
	}
	if len(bindings) == 0 {
		return s.generatorAt(a, upper)
	}
	return s.signedSum(upper, g)
}

// series returns Σ_{k≥lo} f(k), the limit of its partial sums.
func (s *scope) series(name string, lo poly.Poly, f summand) (out form) {
	s.use("infinite series, as limits of their partial sums")
	n := s.fresh("N", true)
	var opaque []*atom
	sp, open := catchSplit(n, func() {
		in := s.binding(frame{v: n, near: &place{side: 1, infinite: true}, series: &opaque})
		out = in.limitAtInfinity(in.sum(name, lo, n.Poly(), f), n)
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
	for x := range out.factors() {
		opaque = slices.DeleteFunc(opaque, func(a *atom) bool { return a == x.atom })
	}
	if open || len(opaque) > 0 {
		panic(unable{"the convergence of a series is not known"})
	}
	return out
}

// sumToInfinity returns G(∞) for a hypergeometric body, or false if that diverges.
func (s *scope) sumToInfinity(a *atom, n poly.Var) (form, bool) {
	g := s.summandAt(a, n.Poly())
	if len(g) != 1 || len(a.body) != 1 || a.depth > 1 {
		panic(unable{"the convergence of a series is not known"})
	}
	size := s.growthOf(g[0], n)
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
