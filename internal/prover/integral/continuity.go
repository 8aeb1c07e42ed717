package integral

import (
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// requireContinuous asks for the sign of everything at whose zeros f may jump or be singular, at any depth:
// arctan(1/x) jumps where its argument has a pole. Each question splits the range, so that no such point lies inside it.
func (s *integration) requireContinuous(f form.Form) {
	for _, t := range f {
		s.requireNoPole(t.Coef)
	}
	for x := range f.Factors() {
		if s.requireNoPole(x.Exp); !x.Atom.Has(s.x) {
			continue
		}
		for _, arg := range x.Args {
			s.requireContinuous(arg)
		}
		p, isPoly := x.Exp.Poly()
		switch x.Kind {
		case form.Exponential:
		case form.Power:
			if _, whole := s.EvidentInteger(s.Poly(p)); !isPoly || !whole || !s.in.KnownNonnegative(p) {
				s.requireNoZero(x.Args[0])
			}
		case form.Reciprocal, form.Logarithm, form.Step:
			s.requireNoZero(x.Args[0])
		case form.Factorial:
			if x.Order() > 0 && s.in.SignOf(s.Add(x.Args[0], s.Int(1))) <= 0 {
				panic(signal.Unable{Why: "a factorial may have a pole in the range of an integral"})
			}
			continue
		}
		if x.Kind.HasWholeExponent() && x.Order() < 0 {
			s.requireNoZero(s.Normal(x.Atom, form.Integer(1)))
		}
	}
}

func (s *integration) requireNoPole(c poly.Frac) {
	for _, d := range c.Den() {
		if d.Base.Degree(s.x) > 0 {
			s.requireNoZero(s.Poly(d.Base))
		}
	}
}

func (s *integration) requireNoZero(f form.Form) {
	if s.in.SignOf(s.Real(f)) == 0 {
		panic(scope.RuleDividesByZero)
	}
}
