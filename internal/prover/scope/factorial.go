package scope

import (
	"math"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// FactorialOf returns f!, which is undefined at the negative integers.
//
// The atom is a! for the argument a without its constant, so that (n+1)! and n!
// share one. (a+c)! = a!·(a+1)…(a+c) needs both a + c ≥ 0 and a ≥ 0.
func (s *Scope) FactorialOf(f form.Form) form.Form { return s.factorialPower(f, 1) }

// factorialPower returns f! or 1/f!, for the sign 1 or −1. The second spares factoring a product of known factors.
func (s *Scope) factorialPower(f form.Form, sign int) form.Form {
	of := func(arg form.Form) form.Form {
		return s.Normal(s.Intern(form.Atom{Kind: form.Factorial, Args: []form.Form{arg}}), form.Integer(sign))
	}
	c, ok := s.Real(f).Frac()
	if !ok {
		return of(f)
	}
	shift := s.ConstantPart(c)
	p, isPoly := c.Poly()
	isWhole := isPoly && s.integerValued(p)
	if isWhole && shift.Sub(shift.Floor()).Cmp(form.Half) == 0 {
		return s.Pow(s.halfFactorial(p.Add(form.Half.Poly())), sign)
	}
	bare := c.Sub(shift.Floor().Frac())
	if isWhole && shift.IsInt() {
		if !s.Nonnegative(p) {
			panic(signal.Undefined{Why: "it takes the factorial of a negative integer"})
		}
		if bare.IsZero() {
			size := shift.Float64()
			signal.Within(size*math.Log2(size/math.E+1), limits.NumberBits, "bits in a number")
			s.Spend(int(size) / 4)
			return s.Rat(poly.Product(1, form.Exponent(shift)).Pow(sign))
		}
		if !s.Nonnegative(bare.Num()) {
			return s.factorialPower(s.Poly(s.valueOf(p)), sign)
		}
	}
	from := bare
	if sign < 0 {
		from = c
	}
	return s.Scale(of(s.Frac(bare)), s.Rising(from, sign*form.Exponent(shift.Floor())))
}

// WrittenFactorial is FactorialOf for one in the formula. It records the poles that a real argument may meet.
func (s *Scope) WrittenFactorial(f form.Form) form.Form {
	out, sign := s.FactorialOf(f), 0
	if p, ok := f.Poly(); !f.IsConstant() && !(ok && s.AllInteger(p)) && (signal.Try(func() { sign = s.SignOf(s.Add(f, s.Int(1))) }) != nil || sign <= 0) {
		s.Provided(sorts.NoGammaPole)
		s.Obligations.Divisors = append(s.Obligations.Divisors, s.Pow(out[0].Mono.Form(), -1)) // 1/Γ is 0 at its poles
	}
	return out
}

// halfFactorial returns (n − ½)! = (2n)!·√π/(4ⁿ·n!), or for n < 0 its reflection (−1)ⁿ·π/(−n − ½)!.
func (s *Scope) halfFactorial(n poly.Poly) form.Form {
	if !s.Nonnegative(n) {
		return s.Mul(s.Normal(s.MinusOne, n.Frac()), s.Variable(form.Pi), s.Pow(s.halfFactorial(n.Neg()), -1))
	}
	below := s.Mul(s.Raise(s.Int(4), s.Poly(n)), s.FactorialOf(s.Poly(n)))
	return s.Mul(s.FactorialOf(s.Poly(n.Add(n))), s.Sqrt(s.Variable(form.Pi)), s.Pow(below, -1))
}

// OverFactorial returns 1/f!, which is 0 at the negative integers.
func (s *Scope) OverFactorial(f form.Form) form.Form {
	if p, ok := s.Integer(f); ok && !s.Nonnegative(p) {
		return nil
	}
	return s.factorialPower(f, -1)
}

// Binomial returns n(n−1)…(n−k+1)/k!, and 0 for k < 0.
func (s *Scope) Binomial(n, k form.Form) form.Form {
	lower, ok := s.Integer(k)
	if !ok {
		// At a pole of n! it has a value for a whole k alone, which is no limit of those around it.
		if _, isNumber := k.Rat(); !isNumber && s.IsGammaPole(n) && !s.isFractional(k) {
			panic(signal.Unable{Why: "a binomial coefficient is taken at a pole"})
		}
		return s.Mul(s.FactorialOf(n), s.OverFactorial(k), s.OverFactorial(s.Sub(n, k)))
	}
	if !s.Nonnegative(lower) {
		return nil
	}
	upper, isInteger := s.Integer(n)
	_, isNumber := n.Rat()
	if count, ok := form.Small(lower.Frac()); ok && !(isInteger && isNumber && count > 8) {
		s.SpendLongProduct(count, !n.IsConstant())
		out := s.OverFactorial(k)
		for i := range count {
			out = s.Mul(out, s.Sub(n, s.Int(i)))
		}
		return out
	}
	if isInteger && s.Nonnegative(upper) {
		if !s.Nonnegative(upper.Sub(lower)) {
			return nil
		}
		return s.Mul(s.FactorialOf(n), s.OverFactorial(k), s.OverFactorial(s.Sub(n, k)))
	}
	if at, bound := s.Innermost(n.Has); !isInteger && bound && at.Near != nil && at.Near.Infinite && !k.Has(at.V) && s.SignOf(n) > 0 {
		return s.Mul(s.FactorialOf(n), s.OverFactorial(k), s.OverFactorial(s.Sub(n, k))) // for Stirling's formula
	}
	// Negating the upper index: C(n, k) = (−1)ᵏ·(k−n−1)!/(k!·(−n−1)!).
	negated := s.Sub(s.Int(-1), n)
	return s.Mul(s.Normal(s.MinusOne, lower.Frac()), s.FactorialOf(s.Add(k, negated)), s.OverFactorial(k), s.OverFactorial(negated))
}

// IsGammaPole reports whether f! has no value, and splits the scope if it cannot tell.
func (s *Scope) IsGammaPole(f form.Form) bool {
	if s.SignOf(s.Add(f, s.Int(1))) > 0 {
		return false
	}
	return !s.isFractional(f)
}
