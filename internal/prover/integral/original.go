package integral

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// ofOriginal integrates tⁿ·e^(−st)·f(t) from 0 to ∞, where f is known by its transform F. That is (−d/ds)ⁿ F.
func (s *integration) ofOriginal(p scope.Parts) (out form.Form) {
	f := p.Others[0]
	at := s.Derivative(p.Exponent, s.x).Neg()
	if s.lo.Infinite || !s.hi.Infinite || s.hi.Side < 0 || f.Order() != 1 || f.Body.Has(s.x) || len(p.Powers) > 0 || at.Has(s.x) ||
		len(s.Sub(f.Args[0], s.Sub(s.Variable(s.x), s.lo.At))) > 0 {
		panic(NoAntiderivative)
	}
	terms, ok := s.InPowersOf(p.Coef, f.Args[0], s.x)
	if !ok || terms[0].Order < 0 {
		panic(NoAntiderivative)
	}
	rightOfPoles(s.Scope, f.Atom, s.RealPart(at))
	for _, t := range terms {
		g := f.Body
		for range t.Order {
			g = s.Derivative(g, f.Bound).Neg()
		}
		out = s.Add(out, s.Mul(t.Coef, s.At(g, f.Bound, at)))
	}
	return s.Mul(out, p.Fixed, s.Exp(s.At(p.Exponent, s.x, s.lo.At)))
}

// rightOfPoles checks that a transform converges at a real value: by Routh's test where all is numeric, else as a proviso.
func rightOfPoles(s *scope.Scope, a *form.Atom, at form.Form) {
	if f, ok := s.Innermost(at.Has); ok && f.Near != nil && f.Near.Infinite {
		return
	}
	edge, fixed := at.Rat()
	p, isPoly := at.Poly()
	c, numeric := a.Body.Frac()
	if numeric = numeric && len(a.Vars) == len(a.Args[0].Vars()) && len(c.Vars()) == 1; numeric && (fixed || isPoly && s.KnownNonnegative(p)) {
		if !slices.ContainsFunc(c.Den(), func(d poly.Factor) bool {
			return !stable(d.Base.Subst(a.Bound, a.Bound.Poly().Add(edge.Poly())), a.Bound)
		}) {
			return
		}
		if fixed {
			panic(limit.Diverges)
		}
	}
	if at.IsConstant() {
		panic(signal.Unable{Why: "it is not known whether a transform converges"})
	}
	s.Provided(sorts.RightOfPoles)
}

// stable reports whether every root of a polynomial with a positive leading coefficient has a negative real part.
func stable(p poly.Poly, v poly.Var) bool {
	var row []poly.Rat
	for _, c := range slices.Backward(p.Coeffs(v)) {
		x, _ := c.Constant()
		row = append(row, x)
	}
	for ; len(row) > 1; row = row[1:] {
		if row[1].Sign() <= 0 {
			return false
		}
		ratio := row[0].Quo(row[1])
		for i := 2; i+1 < len(row); i += 2 {
			row[i] = row[i].Sub(ratio.Mul(row[i+1]))
		}
	}
	return true
}
