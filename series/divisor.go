package series

import (
	"slices"

	"example.org/verify/poly"
)

// This file tells a division by 0 in the formula, which leaves it undefined, from one in a rule, which only fails the rule.

// vanishesAt reports whether an irreducible polynomial is 0 whatever its real variables are.
func (s *scope) vanishesAt(p poly.Poly) bool {
	if s.allInteger(p) {
		irreducible := p.TotalDegree() > 1 && len(p.Vars()) == 1 && p.TotalDegree() <= 8 // so it has no integer root
		return !irreducible && s.sign(p) == 0
	}
	v := p.Vars()[slices.IndexFunc(p.Vars(), func(v poly.Var) bool { return !s.isInteger(v) })]
	coefs := slices.DeleteFunc(p.Coeffs(v), poly.Poly.IsZero)
	slices.SortStableFunc(coefs, func(a, b poly.Poly) int { return a.TotalDegree() - b.TotalDegree() })
	return !slices.ContainsFunc(coefs, func(c poly.Poly) bool { return !s.vanishes(s.poly(c)) })
}

// vanishes reports whether f is 0 whatever its real variables are. It splits on
// the integers at which that is so, and takes a sum of atoms as not 0.
func (s *scope) vanishes(f form) bool {
	if len(f) != 1 {
		return s.isZero(f)
	}
	if _, isConstant := f[0].coef.Num().Constant(); isConstant || !slices.ContainsFunc(f[0].coef.Num().Vars(), s.isInteger) {
		return false
	}
	_, factors := s.factors(f[0].coef.Num().Frac())
	return slices.ContainsFunc(factors, func(f poly.Factor) bool { return s.vanishesAt(f.Base) })
}

var byZero = undefined{why: "it divides by 0"}

// defined checks that no factor of a denominator vanishes for the integers in scope.
func (s *scope) defined(c poly.Frac) {
	for _, d := range c.Den() {
		if slices.ContainsFunc(d.Base.Vars(), s.isInteger) && s.vanishesAt(d.Base) {
			panic(byZero)
		}
	}
}

// guard is defined for a coefficient that a rule brings in, whose poles say nothing about the formula.
func (s *scope) guard(c poly.Frac) poly.Frac {
	if _, failed := catch[undefined](func() { s.defined(c) }); failed {
		panic(unable{"a rule would divide by 0"})
	}
	return c
}

// divisor checks a form by which the formula itself divides, and records that it is not 0.
func (s *scope) divisor(f form) {
	if s.vanishes(f) {
		panic(byZero)
	}
	if f.isConstant() {
		if len(f) > 1 && s.isReal(f) {
			s.numericSign(f)
		}
		return
	}
	s.ledger.divisors = append(s.ledger.divisors, f)
}

// inverse returns 1/f for a rule that divides by f. For no integers in scope may f be identically 0.
func (s *scope) inverse(f form) form {
	if s.vanishes(f) {
		panic(unable{"a rule would divide by 0"})
	}
	out := s.pow(f, -1)
	for _, t := range out {
		s.guard(t.coef)
	}
	for x := range out.factors() {
		if x.kind == reciprocal {
			s.apartFromZero(x.args[0])
		}
	}
	return out
}

// apartFromZero checks that a sum of atoms is identically 0 for no integers in scope.
func (s *scope) apartFromZero(f form) {
	vars := f.vars()
	if !slices.ContainsFunc(vars, s.isInteger) && !f.isConstant() {
		return
	}
	// Two terms cancel for all reals only if their quotient is constant, which an exponent with a real variable rules out.
	if len(f) == 2 {
		for x := range s.mul(f[:1], s.pow(f[1:], -1)).factors() {
			moves := slices.ContainsFunc(union(x.vars, x.exp.Vars()), func(v poly.Var) bool { return v != pi && !s.isInteger(v) })
			if moves && x.kind <= power && !s.vanishes(s.frac(x.exp)) {
				return
			}
		}
	}
	if s.signOf(f) == 0 {
		panic(unable{"a rule would divide by 0"})
	}
}
