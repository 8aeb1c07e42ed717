package scope

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/function"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// A floor is found in three steps. Terms with integer values come out of it, with an integer variable split
// into residues where its coefficient is a fraction. A free variable that is left unbounded is written as
// d·q + r with 0 ≤ r < d, where d is the denominator, and then q comes out too. What remains is bounded,
// and is compared with the integers in turn.

// maxFloorSteps bounds the integers with which a value is compared.
const maxFloorSteps = 64

var unknownFloor = signal.Unable{Why: "a floor takes too many values"}

// FloorOf returns ⌊f⌋.
func (s *Scope) FloorOf(f form.Form) form.Form {
	if x, ok := f.Rat(); ok {
		return s.Rat(x.Floor())
	}
	s.Use("floors, by residues and remainders")
	whole, rest := s.wholeTerms(s.Real(f))
	return s.Add(whole, s.floorOfRest(rest))
}

func (s *Scope) floorOfRest(f form.Form) form.Form {
	if x, ok := f.Rat(); ok {
		return s.Rat(x.Floor())
	}
	if f.IsConstant() {
		return s.floorFrom(f, s.floorEstimate(f))
	}
	at, bound := s.Innermost(f.Has)
	switch {
	case bound && at.Near != nil && at.Near.Infinite:
		panic(unknownFloor)
	case bound && at.Near != nil:
		return s.floorFrom(f, s.FloorOf(s.At(f, at.V, at.Near.At)))
	}
	if c, isFrac := f.Frac(); isFrac {
		if s.isBounded(c.Num(), s.denominator(c)) {
			return s.floorFrom(f, nil)
		}
		s.askForQuotient(c)
	}
	if bound && !s.IsInteger(at.V) { // the integral is cut at each step
		return s.floorFrom(f, nil)
	}
	// An atom is taken to be smooth in the bound reals, so it may hold none.
	if slices.ContainsFunc(s.Frames, func(at Frame) bool { return f.Has(at.V) && (at.Near != nil || !s.IsInteger(at.V)) }) {
		panic(unknownFloor)
	}
	return s.Unknown(form.Atom{Kind: form.Unknown, Op: exprtree.Call, Name: function.Floor, Args: []form.Form{f}, Orders: []int{0}})
}

// wholeTerms takes out of f the terms that have integer values.
func (s *Scope) wholeTerms(f form.Form) (whole, rest form.Form) {
	for _, t := range f {
		if s.hasResidueOne(t) {
			whole = s.Add(whole, s.Sub(form.Form{t}, s.Frac(t.Coef)))
		}
	}
	for _, t := range s.Sub(f, whole) {
		if t.Mono == s.Unit {
			whole = s.Add(whole, s.Poly(s.wholePolynomial(t.Coef)))
		} else if c, isPoly := t.Coef.Poly(); isPoly && hasIntegerCoefficients(c) && s.AllInteger(c) && s.isWhole(t.Mono) {
			whole = s.Add(whole, form.Form{t})
		}
	}
	return whole, s.Sub(f, whole)
}

// hasResidueOne reports whether a term is c·Bᵛ, where the integer B leaves the remainder 1 by the common denominator of
// the polynomial c, so that c·(Bᵛ − 1) is whole. If a power of B does, it asks for the residue of v.
func (s *Scope) hasResidueOne(t form.Term) bool {
	c, isPoly := t.Coef.Poly()
	if !isPoly || t.Mono == s.Unit || hasIntegerCoefficients(c) || !s.AllInteger(c) || !s.isWhole(t.Mono) {
		return false
	}
	content, _ := c.Primitive()
	variables, base := t.Mono.Form().Vars(), poly.Int(1)
	for _, x := range t.Mono.Factors {
		exponent, _ := x.Exp.Poly()
		if x.Kind != form.Power || len(variables) != 1 || exponent.Len() != 1 || exponent.TotalDegree() != 1 {
			return false
		}
		b, _ := x.Args[0].Rat()
		slope, isSmall := form.Coefficient(exponent, variables[0]).Int()
		if !isSmall || slope < 0 || slope > maxModulus*maxModulus {
			return false
		}
		base = base.Mul(b.Pow(slope))
	}
	for order := 1; order <= maxModulus; order++ {
		if !base.Pow(order).Sub(poly.Int(1)).Quo(content.Den()).IsInt() {
			continue
		}
		if order > 1 {
			panic(Split{V: variables[0], Modulus: order})
		}
		return true
	}
	return false
}

// isWhole reports whether m is a product of floors, and of powers of integers whose exponents are not negative.
func (s *Scope) isWhole(m *form.Mono) bool {
	_, other := m.Find(func(x form.Factor) bool {
		exponent, isPoly := x.Exp.Poly()
		if !isPoly || !hasIntegerCoefficients(exponent) || !s.AllInteger(exponent) || !s.KnownNonnegative(exponent) {
			return true
		}
		if x.Kind == form.Power {
			base, isNumber := x.Args[0].Rat()
			return !isNumber || !base.IsInt()
		}
		return x.Kind != form.Unknown || x.Op != exprtree.Call
	})
	return !other
}

func hasIntegerCoefficients(p poly.Poly) bool {
	for c := range p.Terms() {
		if !c.IsInt() {
			return false
		}
	}
	return true
}

// wholePolynomial returns the part of the quotient of c's numerator by its denominator that has integer values.
func (s *Scope) wholePolynomial(c poly.Frac) (whole poly.Poly) {
	quotient, isPoly := c.Poly()
	if !isPoly {
		quotient = s.polynomialPart(c)
	}
	for coefficient, powers := range quotient.Terms() {
		if t := form.TermPoly(coefficient, powers); len(powers) == 0 {
			whole = whole.Add(coefficient.Floor().Poly())
		} else if s.integerValued(t) {
			whole = whole.Add(t)
		}
	}
	return whole
}

// polynomialPart returns the multiples of the denominator among the terms of the numerator, divided by it.
func (s *Scope) polynomialPart(c poly.Frac) (quotient poly.Poly) {
	d := s.denominator(c)
	for _, v := range c.Num().Vars() {
		if d.Degree(v) > 0 {
			continue
		}
		for power, coefficient := range c.Num().Coeffs(v) {
			if ratio, isPoly := coefficient.Frac().Mul(d.Frac().Inv()).Poly(); power > 0 && isPoly && !ratio.IsZero() {
				t := ratio.Mul(v.Poly().Pow(power))
				return t.Add(s.polynomialPart(c.Sub(t.Frac())))
			}
		}
	}
	return quotient
}

func (s *Scope) denominator(c poly.Frac) poly.Poly {
	d := form.Constant(1)
	for _, factor := range c.Den() {
		d = d.Mul(factor.Base.Pow(factor.Exp))
	}
	return d
}

// isBounded reports whether p/d is known to be no larger than the integers that are tried. It asks for the sign of d.
func (s *Scope) isBounded(p, d poly.Poly) bool {
	reach := d.Scale(poly.Int(maxFloorSteps / 2 * s.Sign(d)))
	return s.surelyNonnegative(reach.Sub(p)) && s.surelyNonnegative(reach.Add(p))
}

func (s *Scope) surelyNonnegative(p poly.Poly) bool {
	if p.TotalDegree() == 1 {
		return !s.PossibleSigns(p).Negative
	}
	return s.KnownNonnegative(p)
}

// askForQuotient asks for a free variable of c to be divided by its denominator, if that brings a whole part out.
func (s *Scope) askForQuotient(c poly.Frac) {
	d := s.denominator(c)
	if slices.ContainsFunc(s.Frames, func(at Frame) bool { return d.Degree(at.V) > 0 }) {
		return
	}
	for _, v := range c.Num().Vars() {
		_, bound := s.Innermost(func(w poly.Var) bool { return w == v })
		if bound || v == form.Pi || v >= form.Placeholder || s.Vars[v].Remainder || d.Degree(v) > 0 || c.Num().Degree(v) > 1 {
			continue
		}
		slope, isConstant := c.Num().Coeffs(v)[1].Constant()
		if !isConstant || s.isBounded(v.Poly().Scale(slope), d) {
			continue
		}
		divisor := d.Scale(slope.Den().Mul(poly.Int(s.Sign(d))))
		if !s.IsInteger(v) || s.AllInteger(divisor) && hasIntegerCoefficients(divisor) {
			panic(Split{V: v, Of: s.Variable(v), Divisor: divisor})
		}
	}
}

// floorFrom finds the floor of f by comparing it with the integers around a guess.
func (s *Scope) floorFrom(f, guess form.Form) form.Form {
	reaches := func(n form.Form) bool {
		gap := s.Sub(f, n)
		if p, isPoly := gap.Poly(); isPoly && p.TotalDegree() == 1 {
			_, bound := s.Innermost(gap.Has)
			return !bound && s.surelyNonnegative(p) || s.Nonnegative(p)
		}
		return s.SignOf(gap) >= 0
	}
	for range maxFloorSteps {
		if above := s.Add(guess, s.Int(1)); !reaches(guess) {
			guess = s.Sub(guess, s.Int(1))
		} else if reaches(above) {
			guess = above
		} else {
			return guess
		}
	}
	panic(unknownFloor)
}

// floorEstimate guesses the floor of a constant.
func (s *Scope) floorEstimate(f form.Form) form.Form {
	x := math.Floor(new(approx.Evaluator).Value(s.operators.Tree(s, f)))
	if !(math.Abs(x) < 1<<52) {
		return nil
	}
	return s.Int(int(x))
}
