package integral

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// This file holds the definite integrals that have a closed form though their antiderivatives have none.

// vanishingAt returns a power of a linear base that is 0 at the given end, and the base's slope.
func (s *integration) vanishingAt(p scope.Parts, end Endpoint) (x form.Factor, slope form.Form, ok bool) {
	for _, x := range p.Powers {
		if slope = s.Derivative(x.Args[0], s.x); !slope.Has(s.x) && len(s.At(x.Args[0], s.x, end.At)) == 0 {
			return x, slope, true
		}
	}
	return x, nil, false
}

// gamma uses ∫₀^∞ yᵉ·e^(−a·y) dy = e!/aᵉ⁺¹, for e > −1 and a > 0.
func (s *integration) gamma(p scope.Parts) (out form.Form, ok bool) {
	x, slope, ok := s.vanishingAt(p, s.lo)
	rate := s.Derivative(p.Exponent, s.x)
	if !ok || len(p.Powers) > 1 || s.hi.Side < 0 || len(rate) == 0 || rate.Has(s.x) {
		return nil, false
	}
	terms, ok := s.InPowersOf(p.Coef, x.Args[0], s.x)
	if _, isWhole := s.EvidentInteger(s.Frac(x.Exp)); !ok || !isWhole && !s.IsReal(rate) {
		return nil, false
	}
	if s.SignOf(s.RealPart(rate)) >= 0 {
		panic(limit.Diverges)
	}
	for _, t := range terms {
		e := s.Frac(x.Exp.Add(form.Integer(t.Order)))
		next := s.Add(e, s.Int(1))
		if s.SignOf(next) <= 0 {
			// The divergence at 0 may cancel against another term.
			if len(s.Sub(s.Variable(s.x), x.Args[0])) > 0 || t.Order < -1 {
				panic(partDiverges)
			}
			panic(limit.Diverges)
		}
		out = s.Add(out, s.AsRule(func() form.Form {
			return s.Mul(t.Coef, s.Raise(slope, e), s.FactorialOf(e), s.Raise(rate.Neg(), next.Neg()))
		}))
	}
	return s.Mul(out, p.Fixed, s.Exp(s.At(p.Exponent, s.x, s.lo.At))), true
}

// stretchedGamma uses ∫₀^∞ xᵃ⁻¹·e^(−c·xᵏ) dx = Γ(a/k)/(|k|·c^(a/k)), for c > 0 and a/k > 0.
func (s *integration) stretchedGamma(t form.Term, p scope.Parts) (form.Form, bool) {
	_, isPolynomial := p.Exponent.Poly()
	if len(s.lo.At) > 0 || s.hi.Side < 0 || len(p.Exponent) != 1 || !s.IsReal(p.Exponent) || isPolynomial && len(p.Powers) == 0 {
		return nil, false
	}
	// x·f′/f is the exponent of a power of x.
	degree := func(f form.Form) form.Form { return s.Mul(s.Variable(s.x), s.in.Derivative(f, s.x), s.Pow(f, -1)) }
	power := s.Mul(form.Form{t}, s.Exp(p.Exponent.Neg()))
	k, a := degree(p.Exponent), s.Add(degree(power), s.Int(1))
	if k.Has(s.x) || a.Has(s.x) {
		return nil, false
	}
	c, sign := s.At(p.Exponent, s.x, s.Int(1)).Neg(), s.SignOf(k)
	if s.SignOf(c) <= 0 || s.SignOf(a)*sign <= 0 {
		panic(signal.Unable{Why: "a part of an integral may diverge"})
	}
	order := s.Mul(a, s.Inverse(k))
	return s.AsRule(func() form.Form {
		return s.Mul(s.At(power, s.x, s.Int(1)), s.FactorialOf(s.Sub(order, s.Int(1))), s.Raise(c, order.Neg()), s.Inverse(k), s.Int(sign))
	}), true
}

// beta uses ∫₀ᴸ yᵃ·(L − y)ᵇ dy = Lᵃ⁺ᵇ⁺¹·a!·b!/(a+b+1)!, for a, b > −1.
func (s *integration) beta(p scope.Parts) (out form.Form, ok bool) {
	left, up, ok := s.vanishingAt(p, s.lo)
	right, down, okToo := s.vanishingAt(p, s.hi)
	if !ok || !okToo || len(p.Powers) != 2 || len(p.Exponent) > 0 {
		return nil, false
	}
	// The poles at the right end go into its power.
	b, c := s.Frac(right.Exp), p.Coef
	base, _ := right.Args[0].Frac()
	for _, d := range p.Coef.Den() {
		if d.Base.Degree(s.x) > 0 && len(s.At(s.Poly(d.Base), s.x, s.hi.At)) == 0 {
			b, c = s.Sub(b, s.Int(d.Exp)), c.Mul(base.Pow(d.Exp))
		}
	}
	terms, ok := s.InPowersOf(c, left.Args[0], s.x)
	length := s.Sub(s.hi.At, s.lo.At)
	for _, t := range terms {
		a := s.Frac(left.Exp.Add(form.Integer(t.Order)))
		if s.SignOf(s.Add(a, s.Int(1))) <= 0 || s.SignOf(s.Add(b, s.Int(1))) <= 0 {
			panic(limit.Diverges)
		}
		out = s.Add(out, s.AsRule(func() form.Form {
			return s.Mul(t.Coef, length, s.Raise(s.Mul(up, length), a), s.Raise(s.Mul(down, length).Neg(), b),
				s.FactorialOf(a), s.FactorialOf(b), s.OverFactorial(s.Add(s.Add(a, b), s.Int(1))))
		}))
	}
	return s.Mul(out, p.Fixed), ok
}

// overPower integrates, from 0 to ∞, a sum of terms c·xᵐ·e^(−ax) of which some have m < 0. Each
// of those diverges at 0. If their sum does not, it is that of their finite parts (Frullani, Dirichlet),
//
//	c·(−a)ⁿ/n!·(Hₙ − log a),   n = −m − 1,
//
// in which Euler's constant cancels. It returns false for an integrand of another shape.
func (s *integration) overPower(f form.Form) (out form.Form, ok bool) {
	if s.lo.Infinite || len(s.lo.At) > 0 || !s.hi.Infinite || s.hi.Side < 0 {
		return nil, false
	}
	type part struct {
		scope.Laurent
		a form.Form
	}
	var parts []part
	x := s.Variable(s.x)
	for _, t := range f {
		p := s.in.Decompose(t, s.x)
		rate, isLinear := s.Rate(p, s.x)
		a := rate.Neg()
		if len(p.Others)+len(p.Powers) > 0 || !isLinear {
			return nil, false
		}
		terms, isLaurent := s.InPowersOf(p.Coef, x, s.x)
		if !isLaurent {
			return nil, false
		}
		for _, l := range terms {
			parts, ok = append(parts, part{scope.Laurent{Coef: s.Mul(l.Coef, p.Fixed), Order: l.Order}, a}), ok || l.Order < 0 && len(a) > 0
		}
	}
	if !ok {
		return nil, false
	}
	if !s.IsZero(limit.OfForm(s.Scope, s.Mul(f, x), s.x, scope.Point{Side: 1})) {
		panic(limit.Diverges)
	}
	for _, p := range parts {
		re, im, n := s.RealPart(p.a), s.ImaginaryPart(p.a), -p.Order-1
		damping := s.SignOf(re)
		switch {
		case damping < 0 || damping == 0 && (n < 0 || n == 0 && s.SignOf(im) == 0):
			panic(limit.Diverges)
		case n < 0:
			out = s.Add(out, s.Mul(p.Coef, s.FactorialOf(s.Int(p.Order)), s.Pow(p.a, n)))
		case damping > 0 || s.SignOf(im) != 0:
			angle := s.Poly(form.Pi.Poly().Scale(form.Half))
			if damping > 0 {
				angle = s.Atan(s.Mul(im, s.Pow(re, -1)))
			} else {
				angle = s.Scale(angle, form.Integer(s.SignOf(im)))
			}
			finite := s.Add(s.Scale(s.Log(s.Mul(p.a, s.Conjugate(p.a))), form.Half.Frac()), s.Mul(s.I(), angle)).Neg()
			for k := 1; k <= n; k++ {
				finite = s.Add(finite, s.Rat(poly.Int(k).Inv()))
			}
			out = s.Add(out, s.Mul(p.Coef, s.Pow(p.a.Neg(), n), s.OverFactorial(s.Int(n)), finite))
		}
	}
	return out, true
}
