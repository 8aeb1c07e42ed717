package scope

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// Parts is a term taken apart by how each factor depends on a variable.
type Parts struct {
	Coef     poly.Frac
	Fixed    form.Form     // free of the variable
	Exponent form.Form     // of all exponentials together
	Powers   []form.Factor // of polynomials in the variable, with exponents free of it
	Others   []form.Factor
}

// Decompose takes a term apart by how each factor depends on x.
func (s *Scope) Decompose(t form.Term, x poly.Var) Parts {
	moving, fixed := s.Separate(t.Mono, x)
	p := Parts{Coef: t.Coef, Fixed: fixed.Form()}
	for _, f := range moving.Factors {
		switch {
		case f.Kind == form.Exponential && !s.Normal(f.Atom, form.Integer(1)).Contains(form.Unknown):
			p.Exponent = s.Add(p.Exponent, s.Scale(f.Args[0], f.Exp))
		case f.Kind == form.Power && !f.Atom.Has(x):
			p.Exponent = s.Add(p.Exponent, s.LogOf(f))
		case f.Kind == form.Power && !f.Exp.Has(x) && len(f.Args[0]) == 1 && f.Args[0][0].Mono == s.Unit:
			p.Powers = append(p.Powers, f)
		default:
			p.Others = append(p.Others, f)
		}
	}
	return p
}

// A Laurent is one term of an expansion in whole powers of a base.
type Laurent struct {
	Coef  form.Form
	Order int
}

// InPowersOf expands c in powers of a base that is linear in x, if c has no other pole.
func (s *Scope) InPowersOf(c poly.Frac, base form.Form, x poly.Var) (terms []Laurent, ok bool) {
	zero, slope := s.Root(base, x)
	y := s.Fresh("y", false)
	moved, isFrac := s.At(s.Frac(c), x, s.Add(zero, s.Mul(s.Variable(y), s.Inverse(slope)))).Frac()
	lowest := 0
	for _, d := range moved.Den() {
		if d.Base.Compare(y.Poly()) == 0 {
			lowest = -d.Exp
		}
	}
	coefs, ok := form.Coefficients(moved.Mul(y.Poly().Pow(-lowest).Frac()), y)
	for i, coef := range coefs {
		if !coef.IsZero() {
			terms = append(terms, Laurent{s.Frac(coef), lowest + i})
		}
	}
	return terms, ok && isFrac
}

// ConstantRatio returns f/g, if neither is 0 and that is free of x.
func (s *Scope) ConstantRatio(f, g form.Form, x poly.Var) (form.Form, bool) {
	top, below := s.Clear(f)
	bottom, above := s.Clear(g)
	if top, bottom = s.Mul(top, above), s.Mul(bottom, below); len(top) == 0 {
		return nil, false
	}
	for _, t := range bottom {
		if c := s.Mul(top[:1], s.Pow(form.Form{t}, -1)); !c.Has(x) && len(s.Sub(top, s.Mul(c, bottom))) == 0 {
			return s.Mul(top[:1], s.Inverse(form.Form{t})), true
		}
	}
	return nil, false
}

// A PartialFraction is a basic rational function, a power of the variable over a power of one factor, times a coefficient.
type PartialFraction struct{ Coef, Basic poly.Frac }

// PartialFractions returns the partial fractions of c in v.
func (s *Scope) PartialFractions(c poly.Frac, v poly.Var) (out []PartialFraction) {
	polynomial, poles := s.Apart(c, v)
	collect := func(coefs []poly.Frac, den poly.Frac) {
		for i, coef := range coefs {
			if !coef.IsZero() {
				out = append(out, PartialFraction{s.Guard(coef), v.Poly().Pow(i).Frac().Mul(den)})
			}
		}
	}
	collect(polynomial, form.Integer(1))
	for _, pole := range poles {
		collect(pole.Num, pole.Base.Frac().Pow(-pole.Order))
	}
	return out
}

// Rate returns r, if the exponent of the parts is r·x. A derivative would not see a term that is constant piece by piece.
func (s *Scope) Rate(p Parts, x poly.Var) (rate form.Form, ok bool) {
	rate = s.Mul(p.Exponent, s.Pow(s.Variable(x), -1))
	return rate, !rate.Has(x)
}
