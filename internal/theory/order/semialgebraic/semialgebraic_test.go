package semialgebraic

import (
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/verify/internal/theory/order/budget"
	"example.org/verify/poly"
)

var x, y, z = poly.Var(0).Poly(), poly.Var(1).Poly(), poly.Var(2).Poly()

func n(c int) poly.Poly { return poly.Int(c).Poly() }

func TestSignsAgreeWithNumbers(t *testing.T) {
	for _, a := range []int{-2, -1, 0, 1, 2} {
		for _, b := range []int{-2, -1, 0, 1, 2} {
			s, u := Only(poly.Int(a).Sign()), Only(poly.Int(b).Sign())
			if !Only(poly.Int(a+b).Sign()).Within(s.Plus(u)) || Only(poly.Int(a*b).Sign()) != s.Times(u) || Only(poly.Int(a*a).Sign()) != s.Pow(2) {
				t.Errorf("the signs of %d and %d combine wrongly", a, b)
			}
		}
	}
}

func TestDecompositionVisitsCellsOfEachDimension(t *testing.T) {
	two := x.Pow(2).Sub(n(2))
	for _, c := range []struct {
		name  string
		p     poly.Poly
		want  Signs
		facts []Fact
		holds bool
	}{
		{"an irrational double root", two.Pow(2), Positive, nil, false},
		{"an isolated point at a root of a root", two.Pow(2).Add(y.Pow(2).Sub(x).Pow(2)), Positive, nil, false},
		{"that point left out", two.Pow(2).Add(y.Pow(2).Sub(x).Pow(2)), Positive, []Fact{{x.Sub(n(1)), Negative}}, true},
		{"an infimum that is not attained", x.Pow(2).Add(x.Mul(y).Sub(n(1)).Pow(2)), Positive, nil, true},
		{"a domain without an interior", x.Sub(n(1)), Nonnegative, []Fact{{x.Pow(2).Add(y.Pow(2)), Nonpositive}}, false},
		{"a flat polyhedron", y, Nonnegative, []Fact{{x.Sub(y), Nonnegative}, {y.Sub(x), Nonnegative}}, false},
		{"a circle", n(1).Sub(x.Mul(y).Scale(poly.Int(2))), Nonnegative, []Fact{{x.Pow(2).Add(y.Pow(2)).Sub(n(1)), Zero}}, true},
		{"its tangent points", n(1).Sub(x.Mul(y).Scale(poly.Int(2))), Positive, []Fact{{x.Pow(2).Add(y.Pow(2)).Sub(n(1)), Zero}}, false},
		{"a ball", n(2).Sub(x).Sub(y).Sub(z), Positive, []Fact{{x.Pow(2).Add(y.Pow(2)).Add(z.Pow(2)).Sub(n(1)), Negative}}, true},
	} {
		at, decided := New(budget.New(t.Context(), 4_000_000)).With(c.facts...).counterexample(Fact{c.p, c.want}, 1)
		if !decided || (at == nil) != c.holds {
			t.Errorf("%s: decided %v, with the point %v", c.name, decided, at)
		}
	}
}

func randomPoly(r *rand.Rand, vars []poly.Poly, degree int) (p poly.Poly) {
	for range 1 + r.IntN(3) {
		term := n(r.IntN(5) - 2)
		for range r.IntN(degree + 1) {
			term = term.Mul(vars[r.IntN(len(vars))])
		}
		p = p.Add(term)
	}
	return p
}

// violation returns whether the facts hold and the goal fails at a point of a grid of halves.
func violation(facts []Fact, goal Fact, left int) bool {
	if left == 0 {
		holds := func(f Fact) bool {
			c, _ := f.P.Constant()
			return Only(c.Sign()).Within(f.Is)
		}
		return !holds(goal) && !slices.ContainsFunc(facts, func(f Fact) bool { return !holds(f) })
	}
	for i := -4; i <= 4; i++ {
		put := func(f Fact) Fact { return Fact{f.P.Subst(poly.Var(left-1), poly.Int(i).Quo(poly.Int(2)).Poly()), f.Is} }
		var fixed []Fact
		for _, f := range facts {
			fixed = append(fixed, put(f))
		}
		if violation(fixed, put(goal), left-1) {
			return true
		}
	}
	return false
}

func TestEachMethodIsSoundOnAGrid(t *testing.T) {
	r, proofs := rand.New(rand.NewPCG(7, 7)), map[string]int{}
	for i := range 400 {
		vars := []poly.Poly{x, y, z}[:1+i%3]
		var facts []Fact
		for range r.IntN(4) {
			facts = append(facts, Fact{randomPoly(r, vars, 1+r.IntN(4)/3), []Signs{Positive, Nonnegative, Nonnegative, Nonpositive, Zero, Nonzero}[r.IntN(6)]})
		}
		goal := Fact{randomPoly(r, vars, 1).Pow(2).Add(randomPoly(r, vars, 2)), []Signs{Positive, Nonnegative}[r.IntN(2)]}
		isFalse := violation(facts, goal, len(vars))
		for name, method := range map[string]func(*System) bool{
			"signs":       func(s *System) bool { return s.Sign(goal.P).Within(goal.Is) },
			"orthant":     func(s *System) bool { return s.onOrthant(goal) },
			"combination": func(s *System) bool { return s.contradicts(goal.negation(), triples) },
			"elimination": func(s *System) bool { return s.eliminates(goal, 2) },
			"all":         func(s *System) bool { return s.Implies(goal.P, goal.Is) != Unproved },
			"decomposition": func(s *System) bool {
				at, decided := s.counterexample(goal, 1)
				return decided && at == nil
			},
		} {
			b := budget.New(t.Context(), 50_000)
			if !b.Try(1, func() bool { return method(New(b).With(facts...)) }) {
				continue
			}
			if proofs[name]++; isFalse {
				t.Errorf("case %d: %s proves a goal about %s that fails on the grid", i, name, key(goal.P))
			}
		}
	}
	for name, count := range proofs {
		if count < 20 || len(proofs) < 6 {
			t.Errorf("%s proves only %d goals, and %d methods prove any", name, count, len(proofs))
		}
	}
}
