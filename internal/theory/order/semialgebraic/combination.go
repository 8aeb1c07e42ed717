package semialgebraic

import (
	"slices"

	"example.org/verify/poly"
)

// A reach says which consequences of the facts a combination may use.
type reach uint8

const (
	factsAlone reach = iota // and the monomials whose sign is known
	pairs                   // also products of two facts, multiples of equations, and squares of binomials
	triples                 // also products of three facts, and of a higher degree
)

// maxConsequences bounds the columns of one linear program.
const maxConsequences = 1500

// contradicts reports whether a combination of consequences shows that one more fact cannot hold with the others.
func (s *System) contradicts(denied Fact, r reach) bool {
	var inequalities, equations []Fact
	degree := 2
	for _, f := range append(s.uprightFacts(), denied) {
		if degree = max(degree, f.P.TotalDegree()); f.isInequality() {
			inequalities = append(inequalities, f)
		} else if f.Is == Zero {
			equations = append(equations, f)
		}
	}
	all := append([]Fact{{one(), Positive}}, inequalities...)
	if r > factsAlone {
		all = append(all, s.products(inequalities, int(r)+1, degree+int(r)-1)...)
		equations = s.multiples(equations, slices.Concat(inequalities, equations))
		all = append(all, s.squares(denied.P, slices.Concat(inequalities, equations))...)
	}
	for _, f := range equations {
		all = append(all, Fact{f.P, Nonnegative}, Fact{f.P.Neg(), Nonnegative})
	}
	for _, m := range s.monomials(all) {
		if m.TotalDegree() > 1 {
			if f := (Fact{m, termwise(m, s.signOfVariable)}).upright(); f.isInequality() {
				all = append(all, f)
			}
		}
	}
	return s.cancels(all)
}

// monomials returns those of the facts, each once.
func (s *System) monomials(facts []Fact) (all []poly.Poly) {
	for _, f := range facts {
		s.Spend(2 * f.P.Len())
		for _, powers := range f.P.Terms() {
			all = append(all, monomial(powers))
		}
	}
	return distinct(all)
}

func distinct(list []poly.Poly) []poly.Poly {
	slices.SortFunc(list, poly.Poly.Compare)
	return slices.CompactFunc(list, func(a, b poly.Poly) bool { return a.Compare(b) == 0 })
}

// products returns those of from two to so many facts, up to a degree.
func (s *System) products(facts []Fact, most, degree int) (out []Fact) {
	var extend func(product Fact, from, count int)
	extend = func(product Fact, from, count int) {
		for i := from; i < len(facts) && count < most && len(out) < maxConsequences; i++ {
			if f := facts[i]; product.P.TotalDegree()+f.P.TotalDegree() <= degree {
				longer := Fact{s.Mul(product.P, f.P), product.Is.Times(f.Is)}
				out = append(out, longer)
				extend(longer, i, count+1)
			}
		}
	}
	for i, f := range facts {
		extend(f, i, 1)
	}
	return out
}

// multiples returns the equations, and each multiple by a monomial that shares a term with one of the facts.
func (s *System) multiples(equations, facts []Fact) (out []Fact) {
	if len(equations) == 0 {
		return nil
	}
	targets := s.monomials(facts)
	for _, f := range equations {
		factors := []poly.Poly{one()}
		for _, term := range s.monomials([]Fact{f}) {
			s.Spend(len(targets))
			for _, target := range targets {
				if q, divides := target.Quo(term); divides && term.TotalDegree() > 0 {
					factors = append(factors, q)
				}
			}
		}
		for _, m := range distinct(factors) {
			out = append(out, Fact{s.Mul(m, f.P), Zero})
		}
	}
	return out
}

// maxSquared bounds the monomials of which squares are made, for one multiplier.
const maxSquared = 16

// squares returns products μ·(a ± c·b)² of monomials that may cancel terms of the facts, where μ is ≥ 0.
func (s *System) squares(p poly.Poly, facts []Fact) (out []Fact) {
	var multipliers []poly.Poly
	roots := map[string][]poly.Poly{}
	for _, m := range s.monomials(append(facts, Fact{P: one()})) {
		root, rest := splitSquare(m)
		if termwise(rest, s.signOfVariable).Within(Nonnegative) {
			multipliers, roots[key(rest)] = append(multipliers, rest), append(roots[key(rest)], root)
		}
	}
	for _, mu := range distinct(multipliers) {
		halves := withMeans(roots[key(mu)])
		for i, a := range halves {
			for _, b := range halves[:i] {
				for _, c := range ratios(p, mu, a, b) {
					out = append(out, Fact{s.Mul(mu, s.Pow(a.Add(b.Scale(c)), 2)), Nonnegative})
				}
			}
		}
		if len(out) > maxConsequences {
			break
		}
	}
	return out
}

// splitSquare writes a monomial as root²·rest, where rest has no square.
func splitSquare(m poly.Poly) (root, rest poly.Poly) {
	root, rest = one(), one()
	for _, v := range m.Vars() {
		root, rest = root.Mul(v.Poly().Pow(m.Degree(v)/2)), rest.Mul(v.Poly().Pow(m.Degree(v)%2))
	}
	return root, rest
}

// withMeans adds to some monomials each geometric mean of two that is a monomial.
func withMeans(monomials []poly.Poly) []poly.Poly {
	monomials = monomials[:min(len(monomials), maxSquared)]
	all := slices.Clone(monomials)
	for i, a := range monomials {
		for _, b := range monomials[:i] {
			if mean, rest := splitSquare(a.Mul(b)); rest.TotalDegree() == 0 {
				all = append(all, mean)
			}
		}
	}
	if all = distinct(all); len(all) > maxSquared {
		return monomials
	}
	return all
}

// ratios returns ±1, and the c for which μ·(a + c·b)² completes a square in p.
func ratios(p, mu, a, b poly.Poly) []poly.Rat {
	out := []poly.Rat{poly.Int(1), poly.Int(-1)}
	square, mixed := coefficient(p, mu.Mul(a).Mul(a)), coefficient(p, mu.Mul(a).Mul(b))
	if !square.IsZero() && !mixed.IsZero() {
		if c := mixed.Quo(square.Add(square)); !c.Abs().Is(1) {
			out = append(out, c)
		}
	}
	return out
}

// coefficient returns that of a monomial in p.
func coefficient(p, m poly.Poly) poly.Rat {
	for _, wanted := range m.Terms() {
		for c, powers := range p.Terms() {
			if slices.Equal(powers, wanted) {
				return c
			}
		}
	}
	return poly.Rat{}
}
