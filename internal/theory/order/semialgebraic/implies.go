package semialgebraic

import (
	"slices"

	"example.org/verify/poly"
)

// A Method is the way in which a goal was proved. The zero Method says that it was not.
type Method uint8

// The methods.
const (
	Unproved Method = iota
	BySigns
	ByCombination
	ByOrthant
	ByElimination
	ByDecomposition
)

// maxEliminations bounds the variables that are eliminated in a row by inequalities.
const maxEliminations = 4

// Implies proves that p is Positive or Nonnegative wherever the facts hold, or else returns Unproved.
func (s *System) Implies(p poly.Poly, want Signs) Method {
	s, goal := s.solved(Fact{p, want})
	if s.isPlainlyEmpty() {
		return BySigns
	}
	return s.implies(goal, maxEliminations)
}

// IsEmpty reports whether the facts are shown to contradict each other.
func (s *System) IsEmpty() bool { return s.Implies(poly.Poly{}, Positive) != Unproved }

func (s *System) implies(goal Fact, depth int) Method {
	if s.Sign(goal.P).Within(goal.Is) {
		return BySigns
	}
	goal = s.withoutSignedFactors(goal)
	linked, own := s.about(goal.P), s.over(goal.P.Vars())
	if len(goal.P.Vars()) == 0 && depth < maxEliminations {
		return Unproved
	}
	isSmall := len(linked.variables(goal.P)) <= 2
	if isSmall {
		if point, decided := linked.counterexample(goal, 4); decided && point == nil {
			return ByDecomposition
		} else if decided {
			return Unproved
		}
	}
	decomposes := func(in *System) func() bool {
		return func() bool {
			point, decided := in.counterexample(goal, 1)
			return decided && point == nil
		}
	}
	isFirst := depth == maxEliminations
	switch {
	case s.Try(8, func() bool { return linked.onOrthant(goal) }):
		return ByOrthant
	case s.Try(6, func() bool { return linked.contradicts(goal.negation(), pairs) }):
		return ByCombination
	case depth > 0 && s.Try(3, func() bool { return linked.eliminates(goal, depth-1) }):
		return ByElimination
	case len(own.facts) < len(linked.facts) && s.Try(4, decomposes(own)), isFirst && !isSmall && s.Try(2, decomposes(linked)):
		return ByDecomposition
	case isFirst && s.Try(2, func() bool { return linked.contradicts(goal.negation(), triples) }):
		return ByCombination
	}
	return Unproved
}

// withoutSignedFactors returns a goal that implies the given one, and lacks the factors whose sign is known.
func (s *System) withoutSignedFactors(goal Fact) Fact {
	if goal.P.TotalDegree() < 2 {
		return goal
	}
	unit, factors := s.Factor(goal.P)
	rest := poly.Int(unit.Sign()).Poly()
	for _, f := range factors {
		switch signs := s.Sign(f.Base).Pow(f.Exp); {
		case signs.Within(goal.Is):
		case signs.Neg().Within(goal.Is):
			rest = rest.Neg()
		default:
			rest = s.Mul(rest, s.Pow(f.Base, 2-f.Exp%2))
		}
	}
	if rest.TotalDegree() == 0 {
		return goal
	}
	return Fact{rest, goal.Is}
}

// solved removes each variable that an equation gives as a quotient whose denominator has a known sign.
func (s *System) solved(goal Fact) (*System, Fact) {
	for _, equation := range s.facts {
		if equation.Is != Zero {
			continue
		}
		for _, v := range equation.P.Vars() {
			a, b, ok := linear(equation.P, v)
			if !ok {
				continue
			}
			sign := s.Sign(a)
			if sign != Positive && sign != Negative {
				continue
			}
			if sign == Negative {
				a, b = a.Neg(), b.Neg()
			}
			facts := []Fact{{a, Positive}}
			for _, f := range s.facts {
				facts = append(facts, Fact{s.Subst(f.P, v, b.Neg(), a), f.Is})
			}
			return New(s.Budget).withFactored(facts).solved(Fact{s.Subst(goal.P, v, b.Neg(), a), goal.Is})
		}
	}
	return s, goal
}

// withFactored is With, but leaves out the powers of one variable that say no more than another fact does.
func (s *System) withFactored(facts []Fact) *System {
	isPower := func(f Fact) bool { return f.P.Len() == 1 && f.P.TotalDegree() > 1 }
	s = s.With(slices.DeleteFunc(slices.Clone(facts), isPower)...)
	for _, f := range facts {
		if isPower(f) && !termwise(f.P, s.signOfVariable).Within(f.Is) {
			s = s.With(f)
		}
	}
	return s
}

// eliminates proves a goal through others that lack one of its variables, in which it has degree one or two.
func (s *System) eliminates(goal Fact, depth int) bool {
	holds := func(p poly.Poly, want Signs) bool { return s.implies(Fact{p, want}, depth) != Unproved }
	for _, v := range slices.Backward(goal.P.Vars()) {
		c := goal.P.Coeffs(v)
		if len(c) == 3 && s.Try(3, func() bool {
			discriminant := s.Mul(c[1], c[1]).Sub(s.Mul(c[2], c[0]).Scale(poly.Int(4)))
			return holds(c[2], goal.Is) && holds(discriminant.Neg(), goal.Is) && holds(c[0], Nonnegative)
		}) {
			return true
		}
		if len(c) != 2 {
			continue
		}
		slope := s.Sign(c[1])
		for _, f := range s.uprightFacts() {
			// If p = c₁v + c₀ and f = a·v + b rise together, then |a|·p is |c₁|·f plus what is left to prove.
			a, b, ok := linear(f.P, v)
			if !ok || !f.isInequality() || slope.Direction() == 0 || s.Sign(a) != Only(slope.Direction()) {
				continue
			}
			rest, want := s.Mul(a, c[0]).Sub(s.Mul(c[1], b)).Scale(poly.Int(slope.Direction())), goal.Is
			if f.Is == Positive && slope.Within(Nonzero) {
				want = Nonnegative
			}
			if s.Try(3, func() bool { return holds(rest, want) }) {
				return true
			}
		}
	}
	return false
}
