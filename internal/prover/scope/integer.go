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

// EvidentInteger is integer for a caller that wants no split.
func (s *Scope) EvidentInteger(f form.Form) (p poly.Poly, ok bool) {
	signal.Try(func() { p, ok = s.Integer(f) })
	return p, ok
}

// Floor returns ⌊p/m⌋ for an integer polynomial, and asks for the residues that this needs.
func (s *Scope) Floor(p poly.Poly, m poly.Rat) poly.Poly {
	p = p.Scale(m.Inv())
	if !s.integerValued(p) {
		panic(signal.Unable{Why: "a bound of a sum is not an integer polynomial"})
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

// integralityOf returns that of a rational function with a real variable, and splits the scope if it cannot tell.
// A value that moves with a bound real, or with π, is an integer at isolated points only, which do not count.
func (s *Scope) integralityOf(e poly.Frac) Integrality {
	for _, v := range e.Vars() {
		if v != form.Pi && !s.IsBoundReal(v) {
			continue
		}
		if slope := s.Frac(e.Diff(v)); slices.ContainsFunc(slope.Vars(), s.IsBoundReal) || s.IsNonzero(slope) {
			return Fractional
		}
		panic(signal.Unable{Why: "it is not known whether a value is an integer"})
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
