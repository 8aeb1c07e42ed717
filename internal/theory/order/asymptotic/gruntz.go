package asymptotic

import (
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/gruntz"
	"example.org/verify/internal/theory/order/verdict"
)

// problem returns a formula near the point, as Gruntz's algorithm takes it.
func (a *approach) problem(e node) gruntz.Problem {
	d := a.claim.Domain
	return gruntz.Problem{
		Body: e, Variable: a.Name, Point: a.Point, Side: a.Side, IsInteger: d.OfLimit(a.limit(e)) == sorts.Integer,
		Domain: d, Meter: limits.NewMeter(a.ctx, 2*a.work()),
		Implies: func(condition node) bool {
			kind, isOrder := map[exprtree.Op]relation.Kind{exprtree.Less: relation.Less, exprtree.LessEq: relation.LessEq}[condition.Op()]
			return isOrder && a.proves(verdict.Claim{Left: condition.Arg(0), Right: condition.Arg(1), Relation: kind, Domain: d}) != nil
		},
	}
}

// byGruntz returns the growth of f/g from its leading term. It is false for a quotient that Gruntz's algorithm does not take.
func (a *approach) byGruntz(f, g node) (found growth, ok bool) {
	if !a.mayAsk() {
		return found, false
	}
	ratio := build.Over(f, g)
	value, err := gruntz.Limit(a.problem(ratio))
	if err != nil {
		return growth{class: bounded}, errors.Is(err, gruntz.ErrBounded)
	}
	found = growth{class: bounded, limit: value, steps: proof.Proof{{Left: a.limit(ratio), Right: value, Rule: proof.Limit, Assumptions: a.claim.Domain.Hypotheses()}}}
	switch {
	case gruntz.Direction(value) != 0:
		found.class = unbounded
	case value.Is(0):
		found.class = vanishing
	case a.isNonzero(value):
		found.class = commensurate
	}
	return found, true
}

// nonvanishing returns the conditions under which the divisor of a quotient is not 0 near the point.
// The limit of a quotient holds only where that has values, but a claim with O has a meaning elsewhere too.
func (a *approach) nonvanishing(divisor node) (added []sorts.Hypothesis) {
	if divisor == nil || !slices.ContainsFunc(exprtree.Free(divisor), func(name string) bool { return name != a.Name }) {
		return nil
	}
	if terms, err := gruntz.Expand(a.problem(divisor), 1); err == nil && len(terms) > 0 {
		divisor = terms[0].Coefficient
	}
	for _, factor := range factorsOf(divisor) {
		if free := exprtree.Free(factor); len(free) > 0 && !slices.Contains(free, a.Name) && !a.isNonzero(factor) {
			added = append(added, sorts.Relation{Condition: exprtree.New(exprtree.NotEqual, factor, exprtree.Int(0))})
		}
	}
	return added
}

// factorsOf returns those of a numerator.
func factorsOf(e node) (factors []node) {
	switch e.Op() {
	case exprtree.Neg, exprtree.Div:
		return factorsOf(e.Arg(0))
	case exprtree.Mul:
		for _, arg := range e.Args() {
			factors = append(factors, factorsOf(arg)...)
		}
		return factors
	}
	return []node{e}
}
