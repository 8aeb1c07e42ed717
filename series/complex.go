package series

import "example.org/verify/poly"

// Sines and cosines are held as exponentials of imaginary arguments, with i = (−1)^(1/2).
// So the addition formulas are the law of exponents, and need no rules.

func (r *ring) i() form { return r.normal(r.minusOne, half.Frac()) }

// imaginary reports whether m has the factor i.
func (r *ring) imaginary(m *mono) bool {
	f, ok := m.find(func(f factor) bool { return f.atom == r.minusOne })
	return ok && !r.constantPart(f.exp).IsZero()
}

// conjugate returns the complex conjugate. Atoms other than powers and exponentials are real.
func (r *ring) conjugate(f form) form {
	if !f.holds(power) {
		return f
	}
	return r.mapTerms(f, func(t term) form {
		out := r.frac(t.coef)
		for _, x := range t.mono.factors {
			switch {
			case x.atom == r.minusOne:
				out = r.mul(out, r.normal(x.atom, x.exp.Neg()))
			case x.kind == exponential:
				out = r.mul(out, r.exponentials(r.scale(r.conjugate(x.args[0]), x.exp)))
			case x.kind == power:
				out = r.mul(out, r.normal(r.base(r.conjugate(x.args[0])), x.exp))
			default:
				out = r.mul(out, r.normal(x.atom, x.exp))
			}
		}
		return out
	})
}

func (r *ring) isReal(f form) bool { return len(r.sub(f, r.conjugate(f))) == 0 }

func (r *ring) realPart(f form) form { return r.scale(r.add(f, r.conjugate(f)), half.Frac()) }

func (r *ring) imaginaryPart(f form) form { return r.realPart(r.mul(f, r.i()).neg()) }

// real returns f, which must be real.
func (r *ring) real(f form) form {
	if !r.isReal(f) {
		panic(unable{"it applies a real function to a complex value"})
	}
	return f
}

// turn returns e^(i·e) for the atom e^i. The multiple of π in e is reduced to
// at most an eighth of a turn either way, and a multiple of π/12 becomes radicals.
func (r *ring) turn(a *atom, e poly.Frac) form {
	var q poly.Rat
	if coefs, ok := coefficients(e, pi); ok && len(coefs) > 1 {
		q = r.constantPart(coefs[1])
	}
	quarters := q.Mul(poly.Int(2)).Add(half).Floor()
	out := r.normal(r.minusOne, quarters.Mul(half).Frac())
	taken := quarters.Mul(half)
	if twelfths, ok := q.Sub(taken).Mul(poly.Int(12)).Int(); ok && twelfths != 0 {
		root := func(n int) form { return r.normal(r.base(r.int(n)), half.Frac()) }
		// e^(iπ/12) = (√6 + √2)/4 + i·(√6 − √2)/4
		first := r.mul(root(2), r.add(r.add(root(3), r.int(1)), r.mul(r.i(), r.sub(root(3), r.int(1)))))
		out, taken = r.mul(out, r.pow(r.scale(first, poly.Int(4).Inv().Frac()), twelfths)), q
	}
	if e = e.Sub(pi.Poly().Scale(taken).Frac()); e.IsZero() {
		return out
	}
	return r.mul(out, r.mono([]factor{{a, e}}).form())
}

// polar writes a sum of numbers that is not real as size·e^angle, if the angle is i times a multiple of π/12.
func (s *scope) polar(f form) (size, angle form, ok bool) {
	if len(f) < 2 || !f.isConstant() || s.isReal(f) {
		return nil, nil, false
	}
	for twelfths := -11; twelfths <= 11; twelfths++ {
		angle = s.mul(s.i(), s.poly(pi.Poly().Scale(poly.Int(twelfths).Quo(poly.Int(12)))))
		if size = s.mul(f, s.exp(angle.neg())); s.isReal(size) && s.signOf(size) > 0 {
			return size, angle, true
		}
	}
	return nil, nil, false
}

// turnByArctangent returns e^t for a term t = i·n·arctan x, which is ((1 + ix)/√(1 + x²))ⁿ.
func (s *scope) turnByArctangent(t term) (form, bool) {
	x, ok := t.mono.find(func(x factor) bool { return x.kind == arctangent })
	n, isSmall := small(t.coef)
	if !ok || !isSmall || x.order() != 1 || s.without(term{t.mono, whole(1)}, x.atom).key() != s.i().key() {
		return nil, false
	}
	turn := s.mul(s.add(s.int(1), s.mul(s.i(), x.args[0])), s.pow(s.sqrt(s.add(s.int(1), s.mul(x.args[0], x.args[0]))), -1))
	if n < 0 {
		turn, n = s.conjugate(turn), -n
	}
	return s.pow(turn, n), true
}

// wave returns (e^(rate·x) + sign·e^(−rate·x))/2, from which the four circular and hyperbolic functions follow.
func (s *scope) wave(rate, x form, sign int) form {
	x = s.mul(rate, x)
	return s.scale(s.add(s.exp(x), s.scale(s.exp(x.neg()), whole(sign))), half.Frac())
}

func (s *scope) cos(x form) form  { return s.wave(s.i(), x, 1) }
func (s *scope) sin(x form) form  { return s.mul(s.i().neg(), s.wave(s.i(), x, -1)) }
func (s *scope) cosh(x form) form { return s.wave(s.int(1), x, 1) }
func (s *scope) sinh(x form) form { return s.wave(s.int(1), x, -1) }
