package limit

import (
	"cmp"
	"slices"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/poly"
)

// Divergence leaves a region out of a proof, so it must hold at every point of the region, and not only in general
// position. It is shown as in any comparison test: among the terms of the greatest modulus, those
// of one frequency have coefficients whose sum is not 0, and no other term can cancel them.

// dominant returns that sum of terms, or false if it may be 0.
func dominant(s *scope.Scope, terms []growth, v poly.Var) (growth, bool) {
	top := terms[:1:1]
	for _, g := range terms[1:] {
		switch order := compareModuli(s, g, top[0]); {
		case order > 0:
			top = []growth{g}
		case order == 0:
			top = append(top, g)
		}
	}
	first := top[0]
	for _, g := range top[1:] {
		if !oscillates(s, quotient(s, g, first), v) {
			first.constant = s.Add(first.constant, g.constant)
		}
	}
	return first, s.IsNonzero(first.constant)
}

// quotient returns the growth of g/h, without its constant.
func quotient(s *scope.Scope, g, h growth) growth {
	q := growth{tower: g.tower.Sub(h.tower), ratio: s.Mul(g.ratio, s.Inverse(h.ratio)), degree: g.degree.Sub(h.degree), logs: g.logs - h.logs}
	q.exponent = make([]form.Form, max(len(g.exponent), len(h.exponent)))
	copy(q.exponent, g.exponent)
	for n, c := range h.exponent {
		q.exponent[n] = s.Sub(q.exponent[n], c)
	}
	return q
}

// compareModuli returns the sign of log|g/h| for large values, constants aside.
func compareModuli(s *scope.Scope, g, h growth) int {
	q := quotient(s, g, h)
	if trend := q.exponentialTrend(s); trend != 0 {
		return trend
	}
	return cmp.Or(s.SignOf(s.Frac(q.degree)), cmp.Compare(q.logs, 0))
}

// oscillates reports whether a term of constant modulus, powers of v aside, turns for ever. It splits on the frequency.
// At the integers, one that is a multiple of 2π does not count.
func oscillates(s *scope.Scope, g growth, v poly.Var) bool {
	turns := func(c form.Form) bool { return s.IsNonzero(s.ImaginaryPart(c)) }
	if !s.IsInteger(v) {
		return slices.ContainsFunc(g.exponent[1:], turns)
	}
	if slices.ContainsFunc(g.exponent[2:], turns) {
		panic(unknownLimit)
	}
	return s.IsNonzero(s.Sub(s.Mul(g.ratio, s.Exp(g.exponent[1])), s.Int(1)))
}

// hasNoLimit reports whether a sum of terms, none of which has a limit in general position, is shown to have none.
func hasNoLimit(s *scope.Scope, terms []growth, v poly.Var) bool {
	// How fast the partial sums of a divergent series grow is not known, so they must stand alone.
	if i := slices.IndexFunc(terms, func(g growth) bool { return g.divergent }); i >= 0 {
		return len(terms) == 1 && !terms[i].oscillates && s.IsNonzero(terms[i].constant)
	}
	g, ok := dominant(s, terms, v)
	return ok && (g.trend > 0 || g.logs > 0 || oscillates(s, g, v))
}

// IntegralDiverges reports whether the integral of f up to ∞ is shown to diverge. v is large in this scope.
func IntegralDiverges(s *scope.Scope, f form.Form, v poly.Var) bool {
	var terms []growth
	for _, t := range f {
		g := growthOf(s, t, v)
		if g.trend < 0 {
			continue
		}
		if splitOnDenominators(s, t, v); slices.ContainsFunc(g.exponent[2:], func(c form.Form) bool { return !s.IsReal(c) }) {
			return false // it may turn fast enough to converge
		}
		terms = append(terms, g)
	}
	if len(terms) == 0 {
		return false
	}
	g, ok := dominant(s, terms, v)
	return ok && (g.trend > 0 || !g.summable(s, v))
}

// summable reports whether the sum or integral of a term converges, if powers of v decide that. One that oscillates
// must tend to 0, by Dirichlet's test, and any other must fall faster than 1/(v·log v).
func (g growth) summable(s *scope.Scope, v poly.Var) bool {
	below := func(degree, logs int) bool {
		return cmp.Or(s.SignOf(s.Frac(g.degree.Sub(form.Integer(degree)))), cmp.Compare(g.logs, logs)) < 0
	}
	if !g.oscillates {
		return below(-1, -1)
	}
	if !below(0, 0) {
		return false
	}
	if below(-1, -1) {
		return true
	}
	if g.slow { // Dirichlet's test needs a monotone factor
		panic(unknownLimit)
	}
	return oscillates(s, g, v)
}

// FallsFasterThanLog reports whether a real f is shown to tend to −∞ faster than log v, so that e^f decays faster than any power.
func FallsFasterThanLog(s *scope.Scope, f form.Form, v poly.Var) bool {
	var terms []growth
	for _, t := range f {
		terms = append(terms, growthOf(s, t, v))
	}
	if len(terms) == 0 {
		return false
	}
	g, ok := dominant(s, terms, v)
	return ok && !g.oscillates && cmp.Or(g.trend, s.SignOf(s.Frac(g.degree)), cmp.Compare(g.logs, 1)) > 0 && s.SignOf(g.constant) < 0
}
