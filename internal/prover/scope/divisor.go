package scope

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// This file tells a division by 0 in the formula, which leaves it undefined, from one in a rule, which only fails the rule.
//
// A rule that divides by d owes a proof that d is not 0. Where no variable of d is in general position, it is paid here, by a
// split. Otherwise the zeros of d have points arbitrarily near that are not zeros, and a finite sum, a derivative or a
// proper integral is continuous in its parameters. So d stays in the form, as a denominator, until a limit is taken, which splits on it.

// isGeneric reports whether a variable is in general position: it is real, and in no equation. π is transcendental, which serves as well.
func (s *Scope) isGeneric(v poly.Var) bool { return !s.IsInteger(v) && !slices.Contains(s.Tied, v) }

// isTied reports whether an equation that was not solved may make f zero.
func (s *Scope) isTied(f form.Form) bool {
	if slices.ContainsFunc(s.Known, func(k KnownSign) bool { return k.Sign == 0 && k.Of.Contains(form.Unknown) }) && f.Contains(form.Unknown) {
		return true
	}
	return len(s.Tied) > 0 && slices.ContainsFunc(f.Vars(), func(v poly.Var) bool { return slices.Contains(s.Tied, v) })
}

// vanishesAt reports whether an irreducible polynomial is 0 whatever its generic variables are.
func (s *Scope) vanishesAt(p poly.Poly) bool {
	if s.AllInteger(p) {
		irreducible := p.TotalDegree() > 1 && len(p.Vars()) == 1 && p.TotalDegree() <= 8 // so it has no integer root
		return !irreducible && s.Sign(p) == 0
	}
	tied := s.isTied(s.Poly(p))
	i := slices.IndexFunc(p.Vars(), func(v poly.Var) bool { return s.isGeneric(v) && (v != form.Pi || !tied) })
	if i < 0 {
		return s.Sign(p) == 0
	}
	coefs := slices.DeleteFunc(p.Coeffs(p.Vars()[i]), poly.Poly.IsZero)
	slices.SortStableFunc(coefs, func(a, b poly.Poly) int { return a.TotalDegree() - b.TotalDegree() })
	return !slices.ContainsFunc(coefs, func(c poly.Poly) bool { return !s.Vanishes(s.Poly(c)) })
}

// Vanishes reports whether f is 0 whatever its generic variables are. It splits on the other
// variables where that is so. It takes a sum of atoms as not 0, unless an equation ties it.
func (s *Scope) Vanishes(f form.Form) bool {
	if f = s.ResolveSteps(f, func(form.Factor) bool { return true }); len(f) != 1 { // a step is 0 on an open set
		return s.IsZero(f) || s.isTied(f) && s.HasSignZero(f)
	}
	if s.isTied(f[0].Mono.Form()) && slices.ContainsFunc(f[0].Mono.Factors, s.factorVanishes) {
		return true
	}
	if !s.mayVanish(f[0].Coef.Num()) {
		return false
	}
	_, factors := s.Factors(f[0].Coef.Num().Frac())
	return slices.ContainsFunc(factors, func(f poly.Factor) bool { return s.vanishesAt(f.Base) })
}

// mayVanish reports whether p has a variable that is not in general position.
func (s *Scope) mayVanish(p poly.Poly) bool {
	return slices.ContainsFunc(p.Vars(), func(v poly.Var) bool { return !s.isGeneric(v) })
}

// factorVanishes asks whether a factor is 0.
func (s *Scope) factorVanishes(x form.Factor) bool {
	switch x.Kind {
	case form.Exponential, form.Reciprocal:
		return false
	case form.Power:
		return s.Vanishes(x.Args[0])
	case form.Factorial:
		return x.Order() < 0 && s.IsGammaPole(x.Args[0])
	}
	return x.Order() > 0 && s.HasSignZero(s.Normal(x.Atom, form.Integer(1)))
}

// HasSignZero reports whether a real or complex form is 0, and splits the scope if it cannot tell.
func (s *Scope) HasSignZero(f form.Form) bool {
	if s.IsReal(f) {
		return s.SignOf(f) == 0
	}
	if norm := s.Mul(f, s.Conjugate(f)); len(norm) == 1 {
		return s.SignOf(norm) == 0
	}
	return s.SignOf(s.RealPart(f)) == 0 && s.SignOf(s.ImaginaryPart(f)) == 0
}

// defined checks that no factor of a denominator vanishes whatever its generic variables are.
func (s *Scope) defined(c poly.Frac) {
	for _, d := range c.Den() {
		if s.mayVanish(d.Base) && s.vanishesAt(d.Base) {
			panic(form.DivisionByZero)
		}
	}
}

// Guard is the check of defined, for a coefficient that a rule brings in, whose poles say nothing about the formula.
func (s *Scope) Guard(c poly.Frac) poly.Frac {
	if _, failed := signal.Catch[signal.Undefined](func() { s.defined(c) }); failed {
		panic(RuleDividesByZero)
	}
	return c
}

// divisor checks a form by which the formula itself divides, and records that it is not 0.
func (s *Scope) divisor(f form.Form) {
	if f = s.ResolveSteps(f, func(form.Factor) bool { return true }); s.Vanishes(f) {
		panic(form.DivisionByZero)
	}
	if f.IsConstant() {
		if len(f) > 1 && s.IsReal(f) {
			s.numericSign(f)
		}
		return
	}
	// A range cannot be cut at the zeros of a sum of atoms, but a region can.
	if _, bound := s.Innermost(f.Has); !bound && !f.Contains(form.Unknown) && s.vanishesAtIntegers(f) {
		panic(form.DivisionByZero)
	}
	s.Obligations.Divisors = append(s.Obligations.Divisors, f)
}

// RuleDividesByZero ends an evaluation in which a rule cannot pay what it owes.
var RuleDividesByZero = signal.Unable{Why: "a rule would divide by 0"}

// Inverse returns 1/f for a rule that divides by f, which must not vanish.
func (s *Scope) Inverse(f form.Form) form.Form {
	if s.Vanishes(f) {
		panic(RuleDividesByZero)
	}
	out := s.Pow(f, -1)
	for _, t := range out {
		s.Guard(t.Coef)
	}
	if len(f) == 1 && s.vanishesAtIntegers(f) {
		panic(RuleDividesByZero)
	}
	for x := range out.Factors() {
		if x.Kind == form.Reciprocal && s.vanishesAtIntegers(x.Args[0]) {
			panic(RuleDividesByZero)
		}
	}
	return out
}

// isGenericSymbol is isGeneric for the variables that take a continuum of values, as π does not.
func (s *Scope) isGenericSymbol(v poly.Var) bool { return v != form.Pi && s.isGeneric(v) }

// vanishesAtIntegers is Vanishes for the atoms of f. It splits on the integers at which log n or 2ⁿ − 4 is 0.
func (s *Scope) vanishesAtIntegers(f form.Form) bool {
	if !slices.ContainsFunc(f.Vars(), s.IsInteger) && !f.IsConstant() {
		return false
	}
	if len(f) == 1 {
		return slices.ContainsFunc(f[0].Mono.Factors, func(x form.Factor) bool {
			return (x.Kind == form.Logarithm || x.Kind == form.Analytic) && !slices.ContainsFunc(x.Vars, s.isGenericSymbol) && s.factorVanishes(x)
		})
	}
	// Two terms cancel for all reals only if their quotient is constant, which an exponent with a real variable rules out.
	if len(f) == 2 {
		for x := range s.Mul(f[:1], s.Pow(f[1:], -1)).Factors() {
			moves := slices.ContainsFunc(form.Union(x.Vars, x.Exp.Vars()), s.isGenericSymbol)
			if moves && !x.Kind.HasWholeExponent() && !s.Vanishes(s.Frac(x.Exp)) {
				return false
			}
		}
	}
	return s.HasSignZero(f)
}

// IsNonzero splits the scope on the values of the reals, too, at which f is 0.
func (s *Scope) IsNonzero(f form.Form) bool {
	if len(f) != 1 {
		return !s.HasSignZero(f)
	}
	// A product is 0 where a factor is, which asks for fewer signs.
	_, factors := s.Factors(f[0].Coef)
	return !slices.ContainsFunc(factors, func(x poly.Factor) bool { return s.Sign(x.Base) == 0 }) &&
		!slices.ContainsFunc(f[0].Mono.Factors, func(x form.Factor) bool {
			if x.Kind == form.Power || x.Kind == form.Reciprocal {
				return !s.IsNonzero(x.Args[0])
			}
			return s.factorVanishes(x)
		})
}

// IsNonzeroIn reports whether p is not 0 as a polynomial in the given variables. It splits on its coefficients.
func (s *Scope) IsNonzeroIn(p poly.Poly, vars []poly.Var) bool {
	if len(vars) == 0 {
		return s.IsNonzero(s.Poly(p))
	}
	return slices.ContainsFunc(p.Coeffs(vars[0]), func(c poly.Poly) bool { return s.IsNonzeroIn(c, vars[1:]) })
}
