// Package semialgebraic decides the sign of a polynomial where other polynomials have given signs. All its arithmetic is exact.
//
// It goes from cheap to costly: the signs of terms and factors; a combination of the facts, their products and squares,
// found by linear programming; substitutions that leave no negative coefficient; the elimination of a variable of degree
// one or two; and a cylindrical decomposition, which is complete and also finds counterexamples.
package semialgebraic

import (
	"slices"
	"strconv"

	"example.org/verify/internal/theory/order/budget"
	"example.org/verify/poly"
)

// A Fact says that a polynomial has one of some signs.
type Fact struct {
	P  poly.Poly
	Is Signs
}

// upright returns the fact with a polynomial that is not said to be negative or nonpositive.
func (f Fact) upright() Fact {
	if f.Is == Negative || f.Is == Nonpositive {
		return Fact{f.P.Neg(), f.Is.Neg()}
	}
	return f
}

func (f Fact) isInequality() bool { return f.Is == Positive || f.Is == Nonnegative }

func (f Fact) negation() Fact { return Fact{f.P, f.Is.Not()}.upright() }

// A System is some facts about real variables.
type System struct {
	*budget.Budget
	facts []Fact
	signs map[string]Signs // that Sign has found
}

// New returns a system without facts.
func New(b *budget.Budget) *System { return &System{Budget: b, signs: map[string]Signs{}} }

// With returns the system with more facts.
func (s *System) With(facts ...Fact) *System {
	out := New(s.Budget)
	out.facts = slices.Clone(s.facts)
	for _, f := range facts {
		s.Spend(4 + len(out.facts))
		c, isConstant := f.P.Constant()
		if f.Is == Any || isConstant && Only(c.Sign()).Within(f.Is) {
			continue
		}
		if !isConstant {
			c, f.P = f.P.Primitive()
			f.Is = f.Is.Times(Only(c.Sign()))
		}
		if i := slices.IndexFunc(out.facts, func(old Fact) bool { return old.P.Compare(f.P) == 0 }); i >= 0 {
			out.facts[i].Is &= f.Is
		} else {
			out.facts = append(out.facts, f)
		}
	}
	return out
}

// isPlainlyEmpty reports whether one fact alone can never hold.
func (s *System) isPlainlyEmpty() bool {
	return slices.ContainsFunc(s.facts, func(f Fact) bool { return f.Is == 0 || f.P.TotalDegree() == 0 })
}

// uprightFacts returns the facts, each turned upright.
func (s *System) uprightFacts() []Fact {
	out := make([]Fact, len(s.facts))
	for i, f := range s.facts {
		out[i] = f.upright()
	}
	return out
}

// where returns the system of those facts that pass a test.
func (s *System) where(keep func(Fact) bool) *System {
	out := New(s.Budget)
	for _, f := range s.facts {
		if keep(f) {
			out.facts = append(out.facts, f)
		}
	}
	return out
}

// over returns the facts that have no variables but the given ones.
func (s *System) over(vars []poly.Var) *System {
	return s.where(func(f Fact) bool {
		return !slices.ContainsFunc(f.P.Vars(), func(v poly.Var) bool { return !slices.Contains(vars, v) })
	})
}

// about returns the facts that share a variable with p, directly or through each other. For a constant it is all of them.
func (s *System) about(p poly.Poly) *System {
	vars := p.Vars()
	if len(vars) == 0 {
		return s
	}
	for {
		s.Spend(2 * len(s.facts))
		linked := s.where(func(f Fact) bool {
			return slices.ContainsFunc(vars, func(v poly.Var) bool { return f.P.Degree(v) > 0 })
		})
		more := linked.variables(p)
		if len(more) == len(vars) {
			return linked
		}
		vars = more
	}
}

// variables returns those of the facts and of p, ascending.
func (s *System) variables(p poly.Poly) []poly.Var {
	vars := slices.Clone(p.Vars())
	for _, f := range s.facts {
		vars = append(vars, f.P.Vars()...)
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}

func key(p poly.Poly) string {
	return p.Text(func(v poly.Var) string { return "v" + strconv.Itoa(int(v)) })
}

// stated returns the signs that one fact gives to a polynomial.
func (s *System) stated(p poly.Poly) Signs {
	c, p := p.Primitive()
	for _, f := range s.facts {
		if f.P.Compare(p) == 0 {
			return f.Is.Times(Only(c.Sign()))
		}
	}
	return Any
}

// Sign returns signs among which that of p is. It makes only cheap inferences.
func (s *System) Sign(p poly.Poly) Signs {
	if c, isConstant := p.Constant(); isConstant {
		return Only(c.Sign())
	}
	s.Spend(4 + 2*p.Len())
	name := key(p)
	signs, known := s.signs[name]
	if !known {
		signs = s.findSign(p)
		s.signs[name] = signs
	}
	return signs
}

func isSettled(s Signs) bool { return s&(s-1) == 0 }

func (s *System) findSign(p poly.Poly) Signs {
	signs := s.stated(p)
	if isSettled(signs) {
		return signs
	}
	if p.TotalDegree() == 1 {
		return s.where(func(f Fact) bool { return f.P.TotalDegree() == 1 }).narrowed(p, signs)
	}
	if signs &= termwise(p, s.signOfVariable); isSettled(signs) {
		return signs
	}
	unit, factors := s.Factor(p)
	if len(factors) > 1 || factors[0].Exp > 1 {
		product := Only(unit.Sign())
		for _, f := range factors {
			product = product.Times(s.Sign(f.Base).Pow(f.Exp))
		}
		return signs & product
	}
	if signs &= termwise(s.shifted(p)); isSettled(signs) {
		return signs
	}
	return s.narrowed(p, signs)
}

// narrowed removes each sign of p that a linear combination of the facts rules out.
func (s *System) narrowed(p poly.Poly, signs Signs) Signs {
	linked := s.about(p)
	if len(linked.facts) == 0 {
		return signs
	}
	for _, side := range []Signs{Negative, Positive} {
		if signs&side != 0 && linked.contradicts(Fact{p, side}.upright(), factsAlone) {
			if signs &^= side; signs&Zero != 0 && linked.contradicts(Fact{p, side | Zero}.upright(), factsAlone) {
				signs &^= Zero
			}
			break
		}
	}
	return signs
}

func (s *System) signOfVariable(v poly.Var) Signs { return s.Sign(v.Poly()) }

// termwise returns the signs of p that follow from those of its variables.
func termwise(p poly.Poly, of func(poly.Var) Signs) Signs {
	total := Zero
	for c, powers := range p.Terms() {
		term := Only(c.Sign())
		for _, w := range powers {
			term = term.Times(of(w.Var).Pow(w.Exp))
		}
		if total = total.Plus(term); total == Any {
			break
		}
	}
	return total
}

// linear returns a and b if p is a·v + b, where neither has v and a is not 0.
func linear(p poly.Poly, v poly.Var) (a, b poly.Poly, ok bool) {
	if p.Degree(v) != 1 {
		return a, b, false
	}
	coefficients := p.Coeffs(v)
	return coefficients[1], coefficients[0], true
}

func one() poly.Poly { return poly.Int(1).Poly() }

// monomial returns the product of some powers.
func monomial(powers []poly.Power) poly.Poly {
	product := one()
	for _, w := range powers {
		product = product.Mul(w.Var.Poly().Pow(w.Exp))
	}
	return product
}
