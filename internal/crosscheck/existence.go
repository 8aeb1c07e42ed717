package crosscheck

import (
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
)

// existence disagrees if a proof is empty: under the conditions that the prover
// added, a side has no value, or plainly diverges, at every point that is tried.
func (x Examiner) existence(ctx context.Context, left, right node, added []sorts.Hypothesis) error {
	const rounds, enough = 8, 3
	ex, _ := x.begin(ctx)
	conditions, complete := conditionsOf(added)
	c := claim{left: left, right: right, conditions: slices.Concat(x.Domain.Relations(), conditions)}
	if !complete || len(instances(c.formulas())) > 0 {
		return nil
	}
	s, both, seen := newSampler(ex, c), exprtree.Minus(left, right), map[string]bool{}
	var at point
	var cause error
	for round := range rounds {
		empty := true
		ex.within(ex.budget/2, func() {
			if p, ok := s.sample(plan{round: round}); ok && !seen[p.String()] {
				at, seen[p.String()] = p, true
				_, cause = ex.values(setting{arith.Machine, ball.Quick}, at, both)
				empty = ex.lacksValue(at, both, cause)
			}
		})
		if !empty {
			return ctx.Err()
		}
	}
	if len(seen) < enough && len(s.symbols) > 0 || cause == nil {
		return ctx.Err()
	}
	return bug.Errorf("%sa side that was proved equal to another has no value, nor had it at any point tried: %v", at.where(), cause)
}

// lacksValue reports whether a careful evaluation confirms the error of a quick one, that e has no value or diverges.
func (ex *examination) lacksValue(at point, e node, quick error) bool {
	s, want := careful, ball.ErrDomain
	if errors.Is(quick, ball.ErrDiverges) {
		s, want = setting{arith.Machine, ball.Thorough}, ball.ErrDiverges
	}
	if !errors.Is(quick, want) {
		return false
	}
	defer ex.meter.Reset(ex.meter.Left())
	ex.meter.Reset(limits.AppealWork / 8)
	_, err := ex.values(s, at, e)
	return errors.Is(err, want)
}
