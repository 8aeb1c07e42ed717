package series

import (
	"slices"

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
func (c *comparison) induction(g region, env *environment) bool {
	d := c.difference(g.scope, env)
	for _, v := range g.variables() {
		inSummand := false
		for x := range d.factors() {
			inSummand = inSummand || (x.kind == generator || x.kind == primitive) && x.has(v)
		}
		proved := false
		if inSummand && g.descends(v) {
			if sp, open := try(func() { proved = c.recurrence(g, v, d) }).(split); open {
				panic(sp)
			}
		}
		if proved {
			c.use("a recurrence in the bound, by creative telescoping, with its initial values")
			return true
		}
	}
	return false
}

// descends reports whether lowering the variable v is a step of a well-founded order.
func (g region) descends(v poly.Var) bool {
	bounded := false
	for _, value := range g.values {
		p, ok := value.poly()
		if !value.has(v) {
			continue
		}
		if !ok || !g.allInteger(p) || p.TotalDegree() != 1 || coefficient(p, v).Sign() < 0 {
			return false
		}
		lo, _ := g.bounds(g.facts, p)
		bounded = bounded || lo.finite
	}
	return bounded
}

// earlier returns the values of the symbols, so many steps down in v.
func (g region) earlier(v poly.Var, steps int) []form {
	values := slices.Clone(g.values)
	for i, value := range values {
		values[i] = g.subst(value, binding{v, g.poly(plus(v.Poly(), -steps))})
	}
	return values
}

// recurrence looks for one that gives d from the differences at earlier values of v.
func (c *comparison) recurrence(g region, v poly.Var, d form) bool {
	var earlier []form
	for order := 1; order <= maxOrder; order++ {
		env := c.environment(g.earlier(v, order))
		if !c.admits(g.scope, env) {
			return false
		}
		earlier = append(earlier, c.difference(g.scope, env))
		if _, ok := g.combination(d, earlier); ok {
			return true
		}
	}
	return false
}

// combination returns rational weights, with no pole at the integers in scope, under which some forms add up to f.
func (s *scope) combination(f form, of []form) ([]poly.Frac, bool) {
	rows := map[*mono]int{}
	column := func(g form) (out []poly.Frac) {
		for _, t := range g {
			if _, ok := rows[t.mono]; !ok {
				rows[t.mono] = len(rows)
			}
			out = append(out, make([]poly.Frac, len(rows)-len(out))...)
			out[rows[t.mono]] = t.coef
		}
		return out
	}
	columns := make([][]poly.Frac, len(of))
	for i, g := range of {
		columns[i] = column(g)
	}
	weights, ok := s.solve(columns, column(f))
	for i, weight := range weights {
		f = s.sub(f, s.scale(of[i], s.guard(weight)))
	}
	return weights, ok && len(f) == 0
}
