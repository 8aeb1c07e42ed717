package asymptotic

import (
	"errors"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/gruntz"
	"example.org/verify/internal/theory/order/verdict"
)

// byGruntz returns the growth of f/g from its leading term. It is false for a quotient that Gruntz's algorithm does not take.
func (a *approach) byGruntz(f, g node) (found growth, ok bool) {
	if !a.mayAsk() {
		return found, false
	}
	d, ratio := a.claim.Domain, build.Over(f, g)
	limit := exprtree.Named(exprtree.Limit, a.Name, ratio, a.Point, exprtree.Int(a.Side))
	value, err := gruntz.Limit(gruntz.Problem{
		Body: ratio, Variable: a.Name, Point: a.Point, Side: a.Side, IsInteger: d.OfLimit(limit) == sorts.Integer,
		Domain: d, Meter: limits.NewMeter(a.ctx, 2*a.work()),
		Implies: func(condition node) bool {
			kind, isOrder := map[exprtree.Op]relation.Kind{exprtree.Less: relation.Less, exprtree.LessEq: relation.LessEq}[condition.Op()]
			return isOrder && a.proves(verdict.Claim{Left: condition.Arg(0), Right: condition.Arg(1), Relation: kind, Domain: d}) != nil
		},
	})
	if err != nil {
		return growth{class: bounded}, errors.Is(err, gruntz.ErrBounded)
	}
	found = growth{class: bounded, limit: value, steps: proof.Proof{{Left: limit, Right: value, Rule: proof.Limit, Assumptions: d.Hypotheses()}}}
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
