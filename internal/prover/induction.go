package prover

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/poly"
)

// A sum whose summand holds its bound, such as Σ C(n,k), is a generator that does
// not cancel against its closed form. But Gosper reduction writes the sums at n,
// n−1, n−2, … in the same few generators, so the differences D of the two sides
// are linearly dependent:
//
//	D(n) = c₁·D(n−1) + … + cᵣ·D(n−r),   with rational cⱼ.
//
// That is Zeilberger's creative telescoping, with the boundary terms kept. If the
// earlier points lie in the domain, the claim at n follows from the claim there.
// Each pole of a cⱼ and each edge of the domain splits off the initial values.
//
// The induction is well founded across all regions at once: a step raises no
// symbol, and lowers one that its region bounds from below.

// maxOrder bounds the order of a recurrence.
const maxOrder = 5

// induction reports whether the claim in a region follows from the claim at smaller integers.
func (c *comparison) induction(g region.Region, env *normalize.Environment) bool {
	d := c.difference(g.Scope, env)
	for _, v := range g.Variables() {
		inSummand := false
		for x := range d.Factors() {
			inSummand = inSummand || (x.Kind == form.Generator || x.Kind == form.Primitive) && x.Has(v)
		}
		proved := false
		rewind := g.Checkpoint()
		if inSummand && descends(g, v) {
			scope.Attempt(func() { proved = c.recurrence(g, v, d) })
		}
		if proved {
			c.Use("a recurrence in the bound, by creative telescoping, with its initial values")
			return true
		}
		rewind()
	}
	return false
}

// descends reports whether lowering the variable v is a step of a well-founded order.
func descends(g region.Region, v poly.Var) bool {
	bounded := false
	for _, value := range g.Values {
		p, ok := value.Poly()
		if !value.Has(v) {
			continue
		}
		if !ok || !g.AllInteger(p) || p.TotalDegree() != 1 || form.Coefficient(p, v).Sign() < 0 {
			return false
		}
		lo, _ := polyhedron.Bounds(g.Ring, g.Facts, p)
		bounded = bounded || lo.Finite
	}
	return bounded
}

// stepsBack returns the values of the symbols, so many steps down in v.
func stepsBack(g region.Region, v poly.Var, steps int) []form.Form {
	values := slices.Clone(g.Values)
	for i, value := range values {
		values[i] = g.Subst(value, scope.Binding{V: v, Value: g.Poly(form.Plus(v.Poly(), -steps))})
	}
	return values
}

// recurrence looks for one that gives d from the differences at earlier values of v.
func (c *comparison) recurrence(g region.Region, v poly.Var, d form.Form) bool {
	var earlier []form.Form
	for order := 1; order <= maxOrder; order++ {
		env := c.Environment(stepsBack(g, v, order))
		if !c.SurelyAdmits(g.Scope, env) {
			return false
		}
		// The claim says nothing of an earlier point at which it divides by 0. Only a divisor that holds an index has not been asked.
		divisors := len(c.Obligations.Divisors)
		earlier = append(earlier, c.difference(g.Scope, env))
		if slices.ContainsFunc(c.Obligations.Divisors[divisors:], func(f form.Form) bool { return len(f) > 1 && f.Has(v) && !g.IsFree(f) }) {
			return false
		}
		c.Obligations.Divisors = c.Obligations.Divisors[:divisors]
		if weights, ok := combination(g.Scope, d, earlier); ok {
			terms := make([]scope.Weighted, len(weights))
			for i, weight := range weights {
				terms[i] = scope.Weighted{Weight: weight, Form: earlier[i]}
			}
			g.CheckCombination(proof.Recurrence, terms, d)
			return true
		}
	}
	return false
}

// combination returns rational weights, with no pole at the integers in scope, under which some forms add up to f.
func combination(s *scope.Scope, f form.Form, of []form.Form) ([]poly.Frac, bool) {
	rows := map[*form.Mono]int{}
	column := func(g form.Form) (out []poly.Frac) {
		for _, t := range g {
			if _, ok := rows[t.Mono]; !ok {
				rows[t.Mono] = len(rows)
			}
			out = append(out, make([]poly.Frac, len(rows)-len(out))...)
			out[rows[t.Mono]] = t.Coef
		}
		return out
	}
	columns := make([][]poly.Frac, len(of))
	for i, g := range of {
		columns[i] = column(g)
	}
	weights, ok := s.Solve(columns, column(f))
	for i, weight := range weights {
		f = s.Sub(f, s.Scale(of[i], s.Guard(weight)))
	}
	return weights, ok && len(f) == 0
}
