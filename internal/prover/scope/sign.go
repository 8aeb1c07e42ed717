package scope

import (
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// Compare returns the sign of a − b.
func (s *Scope) Compare(a, b Point) int {
	switch {
	case a.Infinite && b.Infinite:
		return (a.Side - b.Side) / 2
	case a.Infinite:
		return a.Side
	case b.Infinite:
		return -b.Side
	}
	return s.SignOf(s.Real(s.Sub(a.At, b.At)))
}

// PossibleSigns returns the signs that the facts leave to an affine polynomial.
func (s *Scope) PossibleSigns(p poly.Poly) SignSet {
	if a, ok := s.evident(p); ok {
		return a
	}
	key := form.PolyKey(p)
	a, ok := s.Answers[key]
	if !ok {
		a.Negative, a.Positive = polyhedron.Possible(s.Ring, s.Facts, polyhedron.Fact{P: p.Neg(), Strict: true}), polyhedron.Possible(s.Ring, s.Facts, polyhedron.Fact{P: p, Strict: true})
		a.Zero = a.Negative == a.Positive || a.Positive && polyhedron.Possible(s.Ring, s.Facts, polyhedron.Fact{P: p.Neg()}) || a.Negative && polyhedron.Possible(s.Ring, s.Facts, polyhedron.Fact{P: p})
		s.Answers[key] = a
	}
	return a
}

// evident answers at once for a polynomial that exceeds a fact by a positive constant, or whose negative does.
func (s *Scope) evident(p poly.Poly) (a SignSet, ok bool) {
	for _, f := range s.Facts {
		for _, sign := range [...]int{1, -1} {
			if gap, parallel := polyhedron.Offset(p, f.P, sign); parallel && (gap.Sign() == sign || gap.IsZero() && f.Strict) {
				return SignSet{Negative: sign < 0, Positive: sign > 0}, true
			}
		}
	}
	return a, false
}

// Nonnegative reports whether p ≥ 0, and splits the scope if it cannot tell.
func (s *Scope) Nonnegative(p poly.Poly) bool {
	if c, isConstant := p.Constant(); isConstant {
		return c.Sign() >= 0
	}
	f, bound := s.Innermost(func(v poly.Var) bool { return p.Degree(v) > 0 })
	if bound && f.Near != nil && f.Near.Side == 0 && s.IsInteger(f.V) {
		at, _ := f.Near.At.Poly()
		return s.Nonnegative(p.Subst(f.V, at))
	}
	if p.TotalDegree() > 1 || !s.AllInteger(p) || bound && f.Near != nil {
		if _, weak := s.evidentSign(p); weak > 0 {
			return true
		}
		return s.Sign(p) >= 0
	}
	if slices.ContainsFunc(s.Facts, func(f polyhedron.Fact) bool { return f.P.Compare(p) == 0 }) {
		return true
	}
	a := s.PossibleSigns(p)
	if a.Negative && (a.Zero || a.Positive) {
		panic(Split{Of: s.Poly(polyhedron.Tighten(s.Ring, polyhedron.Fact{P: p}).P)})
	}
	return !a.Negative
}

// KnownNonnegative reports whether p ≥ 0 is known without a split.
func (s *Scope) KnownNonnegative(p poly.Poly) (ok bool) {
	signal.Try(func() { ok = s.Nonnegative(p) })
	return ok
}

// valueOf returns the constant that an integer polynomial equals, where the facts bound it on both sides.
func (s *Scope) valueOf(p poly.Poly) poly.Poly {
	if p.TotalDegree() > 1 {
		panic(signal.Unable{Why: "the argument of a factorial is not affine"})
	}
	for n := 0; ; n++ {
		s.Spend(1)
		if !s.Nonnegative(form.Plus(p, -n-1)) {
			return form.Constant(n)
		}
	}
}

// Sign returns the sign of p, and splits the scope if it cannot tell.
func (s *Scope) Sign(p poly.Poly) int {
	if c, isConstant := p.Constant(); isConstant {
		return c.Sign()
	}
	if f, ok := s.Innermost(func(v poly.Var) bool { return p.Degree(v) > 0 }); ok && f.Near != nil {
		return s.recordSign(s.Poly(p), s.signNear(s.Poly(p), f))
	}
	switch {
	case s.Poly(p).IsConstant():
		return s.numericSign(s.Poly(p))
	case p.TotalDegree() > 1:
		return s.nonlinearSign(p)
	case s.AllInteger(p) && !s.Nonnegative(p):
		return -1
	case s.AllInteger(p) && s.Nonnegative(p.Neg()):
		return 0
	case s.AllInteger(p):
		return 1
	}
	switch s.PossibleSigns(p) {
	case SignSet{Negative: true}:
		return -1
	case SignSet{Positive: true}:
		return 1
	case SignSet{Zero: true}:
		return 0
	}
	_, q := p.Primitive()
	panic(Split{Of: s.Poly(q)})
}

// AtCorner says that a formula changes its form at the very point where it is differentiated. The derivative takes that up.
var AtCorner = signal.Undefined{Why: "it is taken at a corner or a jump", ByConvention: true}

// signNear returns the sign of f where the variable of a frame is near its place.
func (s *Scope) signNear(f form.Form, at Frame) int {
	if at.Near.Infinite {
		p, _ := f.Poly()
		for degree, c := range slices.Backward(p.Coeffs(at.V)) {
			if sign := s.Sign(c); sign != 0 && degree%2 == 1 {
				return sign * at.Near.Side
			} else if sign != 0 {
				return sign
			}
		}
		return 0
	}
	for direction := 1; f.Has(at.V); direction *= at.Near.Side {
		s.Spend(50)
		if _, isPoly := f.Poly(); !isPoly && at.Near.Side != 0 {
			s.operators.SplitOnSingularities(s, f, at.V, at.Near.At)
		}
		if sign := s.SignOf(s.At(f, at.V, at.Near.At)); sign != 0 || s.IsInteger(at.V) {
			return sign * direction
		}
		if at.Near.Side == 0 {
			panic(AtCorner)
		}
		if f.ContainsIn(form.Unknown, at.V) {
			panic(signal.Unable{Why: "the sign of an unknown function beside one of its zeros is not known"})
		}
		if f = s.Derivative(f, at.V); !f.Has(at.V) {
			return s.SignOf(f) * direction * at.Near.Side
		}
	}
	return s.SignOf(f)
}

func (s *Scope) nonlinearSign(p poly.Poly) int {
	if strict, _ := s.evidentSign(p); strict != 0 {
		return strict
	}
	unit, factors := s.Factors(p.Frac())
	if len(factors) > 1 || factors[0].Exp > 1 {
		return unit.Sign() * s.signOfFactors(factors)
	}
	// A quadratic with a negative discriminant has the sign of its leading coefficient.
	var semidefinite []poly.Var
	for _, v := range p.Vars() {
		if c := p.Coeffs(v); len(c) == 3 {
			if negative, nonpositive := s.evidentSign(discriminant(c)); negative < 0 {
				return s.Sign(c[2])
			} else if nonpositive < 0 {
				semidefinite = append(semidefinite, v)
			}
		}
	}
	if at, ok := s.Innermost(s.Poly(p).Has); ok && !s.IsInteger(at.V) && p.Degree(at.V) == 2 {
		return s.quadraticSign(p, at.V)
	}
	// The zeros of a sum of squares cannot be solved for as they stand, but those of its terms can.
	if _, bound := s.Innermost(s.Poly(p).Has); !bound {
		for _, v := range semidefinite {
			if c := p.Coeffs(v); s.Sign(discriminant(c)) < 0 {
				return s.Sign(c[2])
			}
		}
		for c, powers := range p.Terms() {
			if isSumOfSquares(p) && s.Sign(form.TermPoly(c, powers)) != 0 {
				return c.Sign()
			}
		}
	}
	return s.askSign(s.Poly(p))
}

// quadraticSign asks about the discriminant in a bound variable, and then about the linear factors, at whose zeros a range can be split.
func (s *Scope) quadraticSign(p poly.Poly, v poly.Var) int {
	c := p.Coeffs(v)
	lead, d := s.Sign(c[2]), s.Poly(discriminant(c))
	switch {
	case lead == 0:
		return s.Sign(c[1].Mul(v.Poly()).Add(c[0]))
	case s.SignOf(d) < 0:
		return lead
	}
	slope, root := s.Poly(p.Diff(v)), s.Sqrt(d)
	return lead * s.SignOf(s.Sub(slope, root)) * s.SignOf(s.Add(slope, root))
}

func discriminant(c []poly.Poly) poly.Poly { return c[1].Pow(2).Sub(c[0].Mul(c[2]).Scale(poly.Int(4))) }

// isSumOfSquares reports whether the terms of p have even powers only, and coefficients of one sign.
func isSumOfSquares(p poly.Poly) bool {
	for c, powers := range p.Terms() {
		if c.Sign() != form.LeadingSign(p) || slices.ContainsFunc(powers, func(w poly.Power) bool { return w.Exp%2 == 1 }) {
			return false
		}
	}
	return true
}

func (s *Scope) signOfFactors(factors []poly.Factor) int {
	product := 1
	for _, f := range factors {
		if f.Exp < 0 && f.Exp%2 == 0 { // at its zero the form is unbounded, unless its numerator is 0 too, which is asked
			continue
		}
		sign := s.Sign(f.Base)
		if f.Exp%2 == 0 {
			sign *= sign
		}
		product *= sign
	}
	return product
}

// evidentSign finds a sign that needs no split: once each variable is counted from a
// bound that it has, all terms have one sign. p has the strict sign, and is 0 or has the weak one.
func (s *Scope) evidentSign(p poly.Poly) (strict, weak int) {
	bounded := map[poly.Var]polyhedron.Bound{}
	if p.Len()*p.TotalDegree() > 2000 {
		return 0, 0
	}
	s.Spend(8 * p.Len() * p.TotalDegree())
	for _, v := range p.Vars() {
		if lo, hi := polyhedron.Bounds(s.Ring, s.Facts, v.Poly()); lo.Finite && (lo.At.Sign() >= 0 || !hi.Finite && p.Degree(v)%2 == 1) {
			p, bounded[v] = p.Subst(v, v.Poly().Add(lo.At.Poly())), lo
		} else if hi.Finite && hi.At.Sign() <= 0 {
			p, bounded[v] = p.Subst(v, hi.At.Poly().Sub(v.Poly())), hi
		}
	}
	weak = form.LeadingSign(p)
	for c, powers := range p.Terms() {
		positive := true
		for _, power := range powers {
			if !bounded[power.Var].Finite && power.Exp%2 == 1 {
				return 0, 0
			}
			positive = positive && bounded[power.Var].Strict
		}
		if c.Sign() != weak {
			return 0, 0
		}
		if positive {
			strict = weak
		}
	}
	return strict, weak
}
