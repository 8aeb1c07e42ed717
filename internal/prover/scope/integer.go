package scope

import (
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
