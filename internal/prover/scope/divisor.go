package scope

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// This file tells a division by 0 in the formula, which leaves it undefined, from one in a rule, which only fails the rule.

// vanishesAt reports whether an irreducible polynomial is 0 whatever its real variables are.
func (s *Scope) vanishesAt(p poly.Poly) bool {
	if s.AllInteger(p) {
		irreducible := p.TotalDegree() > 1 && len(p.Vars()) == 1 && p.TotalDegree() <= 8 // so it has no integer root
		return !irreducible && s.Sign(p) == 0
	}
	v := p.Vars()[slices.IndexFunc(p.Vars(), func(v poly.Var) bool { return !s.IsInteger(v) })]
	coefs := slices.DeleteFunc(p.Coeffs(v), poly.Poly.IsZero)
	slices.SortStableFunc(coefs, func(a, b poly.Poly) int { return a.TotalDegree() - b.TotalDegree() })
	return !slices.ContainsFunc(coefs, func(c poly.Poly) bool { return !s.Vanishes(s.Poly(c)) })
}

// Vanishes reports whether f is 0 whatever its real variables are. It splits on
// the integers at which that is so, and takes a sum of atoms as not 0.
func (s *Scope) Vanishes(f form.Form) bool {
	if len(f) != 1 {
		return s.IsZero(f)
	}
	if _, isConstant := f[0].Coef.Num().Constant(); isConstant || !slices.ContainsFunc(f[0].Coef.Num().Vars(), s.IsInteger) {
		return false
	}
	_, factors := s.Factors(f[0].Coef.Num().Frac())
	return slices.ContainsFunc(factors, func(f poly.Factor) bool { return s.vanishesAt(f.Base) })
}

var byZero = signal.Undefined{Why: "it divides by 0"}

// defined checks that no factor of a denominator vanishes for the integers in scope.
func (s *Scope) defined(c poly.Frac) {
	for _, d := range c.Den() {
		if slices.ContainsFunc(d.Base.Vars(), s.IsInteger) && s.vanishesAt(d.Base) {
			panic(byZero)
		}
	}
}

// Guard is defined for a coefficient that a rule brings in, whose poles say nothing about the formula.
func (s *Scope) Guard(c poly.Frac) poly.Frac {
	if _, failed := signal.Catch[signal.Undefined](func() { s.defined(c) }); failed {
		panic(signal.Unable{Why: "a rule would divide by 0"})
	}
	return c
}

// divisor checks a form by which the formula itself divides, and records that it is not 0.
func (s *Scope) divisor(f form.Form) {
	if s.Vanishes(f) {
		panic(byZero)
	}
	if f.IsConstant() {
		if len(f) > 1 && s.IsReal(f) {
			s.numericSign(f)
		}
		return
	}
	s.Obligations.Divisors = append(s.Obligations.Divisors, f)
}

// Inverse returns 1/f for a rule that divides by f. For no integers in scope may f be identically 0.
func (s *Scope) Inverse(f form.Form) form.Form {
	if s.Vanishes(f) {
		panic(signal.Unable{Why: "a rule would divide by 0"})
	}
	out := s.Pow(f, -1)
	for _, t := range out {
		s.Guard(t.Coef)
	}
	for x := range out.Factors() {
		if x.Kind == form.Reciprocal {
			s.apartFromZero(x.Args[0])
		}
	}
	return out
}

// apartFromZero checks that a sum of atoms is identically 0 for no integers in scope.
func (s *Scope) apartFromZero(f form.Form) {
	vars := f.Vars()
	if !slices.ContainsFunc(vars, s.IsInteger) && !f.IsConstant() {
		return
	}
	// Two terms cancel for all reals only if their quotient is constant, which an exponent with a real variable rules out.
	if len(f) == 2 {
		for x := range s.Mul(f[:1], s.Pow(f[1:], -1)).Factors() {
			moves := slices.ContainsFunc(form.Union(x.Vars, x.Exp.Vars()), func(v poly.Var) bool { return v != form.Pi && !s.IsInteger(v) })
			if moves && !x.Kind.HasWholeExponent() && !s.Vanishes(s.Frac(x.Exp)) {
				return
			}
		}
	}
	if s.SignOf(f) == 0 {
		panic(signal.Unable{Why: "a rule would divide by 0"})
	}
}

// IsNonzero splits the scope on the values of the reals, too, at which f is 0.
func (s *Scope) IsNonzero(f form.Form) bool {
	if f.Contains(form.Unknown) {
		s.Provided(sorts.DenominatorsNonzero)
		return !s.Vanishes(f)
	}
	return s.SignOf(s.RealPart(f)) != 0 || s.SignOf(s.ImaginaryPart(f)) != 0
}
