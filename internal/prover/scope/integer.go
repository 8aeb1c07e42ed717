package scope

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// maxModulus bounds the residues into which a variable is split.
const maxModulus = 24

// integerValued reports whether p is a polynomial in integers plus a constant. Where a
// coefficient is a fraction, it asks for the residue of a variable, which clears it.
func (s *Scope) integerValued(p poly.Poly) bool {
	if !s.AllInteger(p) {
		return false
	}
	for c, powers := range p.Terms() {
		if len(powers) > 0 && !c.IsInt() {
			modulus, ok := c.Den().Int()
			if !ok || modulus > maxModulus {
				return false
			}
			panic(Split{V: powers[0].Var, Modulus: modulus})
		}
	}
	return true
}

// Integer returns f as a polynomial, if all its values are integers.
func (s *Scope) Integer(f form.Form) (poly.Poly, bool) {
	p, ok := f.Poly()
	if !ok || !s.integerValued(p) {
		return p, false
	}
	c, _ := p.Constant()
	return p, c.IsInt()
}

// EvidentInteger is Integer for a caller that wants no split.
func (s *Scope) EvidentInteger(f form.Form) (p poly.Poly, ok bool) {
	signal.Try(func() { p, ok = s.Integer(f) })
	return p, ok
}

// FractionalBound ends a sum whose range cannot be written.
var FractionalBound = signal.Unable{Why: "a bound of a sum is not an integer polynomial"}

// Floor returns ⌊p/m⌋ for an integer polynomial, and asks for the residues that this needs.
func (s *Scope) Floor(p poly.Poly, m poly.Rat) poly.Poly {
	p = p.Scale(m.Inv())
	if !s.integerValued(p) {
		panic(FractionalBound)
	}
	c, _ := p.Constant()
	return p.Add(c.Floor().Sub(c).Poly())
}

// An Integrality says whether a value is an integer, and which.
type Integrality uint8

// The integralities.
const (
	Fractional Integrality = iota // no integer
	Even
	Odd
)

// A Classified is a value with its integrality, which a split has given.
type Classified struct {
	Of form.Form
	Is Integrality
}

var unknownIntegrality = signal.Unable{Why: "it is not known whether a value is an integer"}

// integralityOf returns that of a rational function with a real variable, and splits the scope if it cannot tell.
// A value that moves with a bound real is an integer at isolated points only, which do not count. One that moves with π alone is none.
func (s *Scope) integralityOf(e poly.Frac) Integrality {
	moving := slices.DeleteFunc(slices.Clone(e.Vars()), func(v poly.Var) bool { return !s.IsBoundReal(v) })
	if !slices.ContainsFunc(e.Vars(), func(v poly.Var) bool { return v != form.Pi && !s.IsInteger(v) }) {
		moving = []poly.Var{form.Pi}
	}
	if slices.ContainsFunc(moving, func(v poly.Var) bool { return s.IsNonzeroIn(e.Diff(v).Num(), moving) }) {
		return Fractional
	} else if len(moving) > 0 {
		panic(unknownIntegrality)
	}
	rest, whole := s.FractionalPart(e)
	for _, c := range s.Classified {
		if c.Of.Key() != rest.Key() {
			continue
		}
		if c.Is == Fractional || s.isEven(whole) {
			return c.Is
		}
		return Even + Odd - c.Is
	}
	panic(Split{Of: rest, Integrality: true})
}

// FractionalPart writes e as whole ± rest, where whole has integer values, and rest has no such terms and does not look negative.
func (s *Scope) FractionalPart(e poly.Frac) (rest form.Form, whole poly.Poly) {
	if p, ok := e.Poly(); ok {
		for c, powers := range p.Terms() {
			if t := form.TermPoly(c, powers); len(powers) > 0 && c.IsInt() && s.AllInteger(t) {
				whole = whole.Add(t)
			}
		}
	}
	e = e.Sub(whole.Frac())
	if form.LeadingSign(e.Sub(s.ConstantPart(e).Frac()).Num()) < 0 {
		e = e.Neg()
	}
	floor := s.ConstantPart(e).Floor()
	return s.Frac(e.Sub(floor.Frac())), whole.Add(floor.Poly())
}

// isEven reports whether an integer polynomial is even, and asks for the residues that this needs.
func (s *Scope) isEven(p poly.Poly) bool {
	_, even := s.Integer(s.Poly(p.Scale(form.Half)))
	return even
}

// isFractional reports whether f is no integer. It splits the scope, or gives up, if it cannot tell.
func (s *Scope) isFractional(f form.Form) bool {
	if p, ok := f.Poly(); ok && s.integerValued(p) {
		c, _ := p.Constant()
		return !c.IsInt()
	}
	c, ok := f.Frac()
	if !ok || !slices.ContainsFunc(c.Vars(), func(v poly.Var) bool { return !s.IsInteger(v) }) {
		panic(unknownIntegrality)
	}
	return s.integralityOf(c) == Fractional
}
