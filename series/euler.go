package series

import "example.org/verify/poly"

// This file holds the definite integrals that have a closed form though their antiderivatives have none.

// vanishingAt returns a power of a linear base that is 0 at the given end, and the base's slope.
func (s *integration) vanishingAt(p parts, end limit) (x factor, slope form, ok bool) {
	for _, x := range p.powers {
		if slope = s.derivative(x.args[0], s.x); !slope.has(s.x) && len(s.at(x.args[0], s.x, end.at)) == 0 {
			return x, slope, true
		}
	}
	return x, nil, false
}

// gamma uses ∫₀^∞ yᵉ·e^(−a·y) dy = e!/aᵉ⁺¹, for e > −1 and a > 0.
func (s *integration) gamma(p parts) (out form, ok bool) {
	x, slope, ok := s.vanishingAt(p, s.lo)
	rate := s.derivative(p.exponent, s.x)
	if !ok || len(p.powers) > 1 || s.hi.side < 0 || len(rate) == 0 || rate.has(s.x) {
		return nil, false
	}
	terms, ok := s.inPowersOf(p.coef, x.args[0], s.x)
	if _, isWhole := s.evidentInteger(s.frac(x.exp)); !ok || !isWhole && !s.isReal(rate) {
		return nil, false
	}
	if s.signOf(s.realPart(rate)) >= 0 {
		panic(diverges)
	}
	for _, t := range terms {
		e := s.frac(x.exp.Add(whole(t.order)))
		next := s.add(e, s.int(1))
		if s.signOf(next) <= 0 {
			// The divergence at 0 may cancel against another term.
			if len(s.sub(s.variable(s.x), x.args[0])) > 0 || t.order < -1 {
				panic(unable{"a part of an integral diverges"})
			}
			panic(diverges)
		}
		out = s.add(out, s.quietly(func() form {
			return s.mul(t.coef, s.raise(slope, e), s.factorialOf(e), s.raise(rate.neg(), next.neg()))
		}))
	}
	return s.mul(out, p.fixed, s.exp(s.at(p.exponent, s.x, s.lo.at))), true
}

// stretchedGamma uses ∫₀^∞ xᵃ⁻¹·e^(−c·xᵏ) dx = Γ(a/k)/(|k|·c^(a/k)), for c > 0 and a/k > 0.
func (s *integration) stretchedGamma(t term, p parts) (form, bool) {
	_, isPolynomial := p.exponent.poly()
	if len(s.lo.at) > 0 || s.hi.side < 0 || len(p.exponent) != 1 || !s.isReal(p.exponent) || isPolynomial && len(p.powers) == 0 {
		return nil, false
	}
	// x·f′/f is the exponent of a power of x.
	degree := func(f form) form { return s.mul(s.variable(s.x), s.in.derivative(f, s.x), s.pow(f, -1)) }
	power := s.mul(form{t}, s.exp(p.exponent.neg()))
	k, a := degree(p.exponent), s.add(degree(power), s.int(1))
	if k.has(s.x) || a.has(s.x) {
		return nil, false
	}
	c, sign := s.at(p.exponent, s.x, s.int(1)).neg(), s.signOf(k)
	if s.signOf(c) <= 0 || s.signOf(a)*sign <= 0 {
		panic(unable{"a part of an integral may diverge"})
	}
	order := s.mul(a, s.inverse(k))
	return s.quietly(func() form {
		return s.mul(s.at(power, s.x, s.int(1)), s.factorialOf(s.sub(order, s.int(1))), s.raise(c, order.neg()), s.inverse(k), s.int(sign))
	}), true
}

// beta uses ∫₀ᴸ yᵃ·(L − y)ᵇ dy = Lᵃ⁺ᵇ⁺¹·a!·b!/(a+b+1)!, for a, b > −1.
func (s *integration) beta(p parts) (out form, ok bool) {
	left, up, ok := s.vanishingAt(p, s.lo)
	right, down, okToo := s.vanishingAt(p, s.hi)
	if !ok || !okToo || len(p.powers) != 2 || len(p.exponent) > 0 {
		return nil, false
	}
	// The poles at the right end go into its power.
	b, c := s.frac(right.exp), p.coef
	base, _ := right.args[0].frac()
	for _, d := range p.coef.Den() {
		if d.Base.Degree(s.x) > 0 && len(s.at(s.poly(d.Base), s.x, s.hi.at)) == 0 {
			b, c = s.sub(b, s.int(d.Exp)), c.Mul(base.Pow(d.Exp))
		}
	}
	terms, ok := s.inPowersOf(c, left.args[0], s.x)
	length := s.sub(s.hi.at, s.lo.at)
	for _, t := range terms {
		a := s.frac(left.exp.Add(whole(t.order)))
		if s.signOf(s.add(a, s.int(1))) <= 0 || s.signOf(s.add(b, s.int(1))) <= 0 {
			panic(diverges)
		}
		out = s.add(out, s.quietly(func() form {
			return s.mul(t.coef, length, s.raise(s.mul(up, length), a), s.raise(s.mul(down, length).neg(), b),
				s.factorialOf(a), s.factorialOf(b), s.overFactorial(s.add(s.add(a, b), s.int(1))))
		}))
	}
	return s.mul(out, p.fixed), ok
}

// overPower integrates, from 0 to ∞, a sum of terms c·xᵐ·e^(−ax) of which some have m < 0. Each
// of those diverges at 0. If their sum does not, it is that of their finite parts (Frullani, Dirichlet),
//
//	c·(−a)ⁿ/n!·(Hₙ − log a),   n = −m − 1,
//
// in which Euler's constant cancels. It returns false for an integrand of another shape.
func (s *integration) overPower(f form) (out form, ok bool) {
	if s.lo.infinite || len(s.lo.at) > 0 || !s.hi.infinite || s.hi.side < 0 {
		return nil, false
	}
	type part struct {
		laurent
		a form
	}
	var parts []part
	x := s.variable(s.x)
	for _, t := range f {
		p := s.in.dissect(t, s.x)
		a := s.derivative(p.exponent, s.x).neg()
		if len(p.others)+len(p.powers) > 0 || a.has(s.x) {
			return nil, false
		}
		terms, isLaurent := s.inPowersOf(p.coef, x, s.x)
		if !isLaurent {
			return nil, false
		}
		for _, l := range terms {
			parts, ok = append(parts, part{laurent{s.mul(l.coef, p.fixed), l.order}, a}), ok || l.order < 0 && len(a) > 0
		}
	}
	if !ok {
		return nil, false
	}
	if !s.isZero(s.limit(s.mul(f, x), s.x, place{side: 1})) {
		panic(diverges)
	}
	for _, p := range parts {
		re, im, n := s.realPart(p.a), s.imaginaryPart(p.a), -p.order-1
		damping := s.signOf(re)
		switch {
		case damping < 0 || damping == 0 && (n < 0 || n == 0 && s.signOf(im) == 0):
			panic(diverges)
		case n < 0:
			out = s.add(out, s.mul(p.coef, s.factorialOf(s.int(p.order)), s.pow(p.a, n)))
		case damping > 0 || s.signOf(im) != 0:
			angle := s.poly(pi.Poly().Scale(half))
			if damping > 0 {
				angle = s.odd(arctangent, s.mul(im, s.pow(re, -1)))
			} else {
				angle = s.scale(angle, whole(s.signOf(im)))
			}
			finite := s.add(s.scale(s.log(s.mul(p.a, s.conjugate(p.a))), half.Frac()), s.mul(s.i(), angle)).neg()
			for k := 1; k <= n; k++ {
				finite = s.add(finite, s.rat(poly.Int(k).Inv()))
			}
			out = s.add(out, s.mul(p.coef, s.pow(p.a.neg(), n), s.overFactorial(s.int(n)), finite))
		}
	}
	return out, true
}
