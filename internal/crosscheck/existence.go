package crosscheck

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
)

// existence examines the conditions that the prover added, under which the sides should have values.
// Where they are alternatives, it examines each. Otherwise it is enough that a point has agreed.
func (x Examiner) existence(ctx context.Context, c claim, added []sorts.Hypothesis, agreed bool) error {
	regions := alternatives(added)
	if agreed && len(regions) == 1 || len(instances(c.formulas(), gaussian)) > 0 {
		return nil
	}
	ex, _ := x.begin(ctx)
	under := func(conditions ...node) claim {
		return claim{left: c.left, right: c.right, conditions: slices.Concat(c.conditions, conditions)}
	}
	general := agreed // whether a region without an equation may have points; that none is found shows nothing
	for _, region := range regions {
		conditions, complete := conditionsOf(region)
		if !complete && len(exprtree.Free(c.formulas()...)) > 0 { // a hypothesis in words may leave few points
			general = true
			continue
		}
		switch at, sure, cause := ex.emptiness(under(conditions...), false); {
		case cause == nil || ctx.Err() != nil:
			isSpecial := slices.ContainsFunc(conditions, func(e node) bool { return e.Op() == exprtree.Equal })
			general = general || !isSpecial && (at != nil || !ex.contradict(under(conditions...).conditions))
		case sure && complete && len(regions) == 1:
			return bug.Errorf("%sa side that was proved equal to another has no value, nor had it at any point tried: %v", at.where(), cause)
		default:
			return fmt.Errorf("%w: %sa side seems to have no value: %s", ErrDoubt, at.where(), cause.Error())
		}
	}
	if !general {
		if at, sure, cause := ex.emptiness(under(), false); sure && cause != nil {
			return fmt.Errorf("%w: a side seems to have a value in special cases at most: %s%s", ErrDoubt, at.where(), cause.Error())
		}
	}
	return ctx.Err()
}

// eventually examines whether the sides keep their values as the integers grow, under the added conditions.
func (x Examiner) eventually(ctx context.Context, c claim, added []sorts.Hypothesis) error {
	const large = 8 // as the values of a plan are
	conditions, complete := conditionsOf(added)
	for _, name := range exprtree.Free(c.left, c.right) {
		if x.Domain.ListsInteger(name) {
			conditions = append(conditions, exprtree.New(exprtree.LessEq, exprtree.Int(large), exprtree.Sym(name)))
		}
	}
	ex, _ := x.begin(ctx)
	if !complete || len(instances(c.formulas(), gaussian)) > 0 {
		return nil
	}
	if at, sure, cause := ex.emptiness(claim{left: c.left, right: c.right, conditions: slices.Concat(c.conditions, conditions)}, true); sure && cause != nil {
		return fmt.Errorf("%w: a side seems to have a value for small integers only: %s%s", ErrDoubt, at.where(), cause.Error())
	}
	return ctx.Err()
}

// alternatives returns the first few conjunctions of which some hypotheses are the disjunction.
func alternatives(hypotheses []sorts.Hypothesis) []sorts.Conjunction {
	const most = 8
	regions := []sorts.Conjunction{nil}
	for _, h := range hypotheses {
		var choices []sorts.Conjunction
		switch h := h.(type) {
		case sorts.Conjunction:
			choices = alternatives(h)
		case sorts.Disjunction:
			for i := range h {
				choices = append(choices, alternatives(h[i:i+1])...)
			}
		default:
			choices = []sorts.Conjunction{{h}}
		}
		var product []sorts.Conjunction
		for _, region := range regions {
			for _, choice := range choices {
				product = append(product, slices.Concat(region, choice))
			}
		}
		regions = product[:min(len(product), most)]
	}
	return regions
}

// emptiness returns why a side has no value at the last point tried, if that is so at every one.
// It is not sure if there are few points, or mere signs of that.
func (ex *examination) emptiness(c claim, large bool) (at point, sure bool, cause error) {
	const rounds, enough = 8, 3
	s, both, seen := newSampler(ex, c), exprtree.Minus(c.left, c.right), map[string]bool{}
	var plans []plan
	for round := range rounds {
		plans = append(plans, plan{round: round, large: large})
	}
	sure = true
	for _, p := range append(plans, s.interior()...) {
		if len(seen) > 0 && (cause == nil || p.zeros != nil) {
			break
		}
		ex.within(ex.budget/2, func() {
			if next, ok := s.sample(p); ok && !seen[next.String()] {
				var confirmed bool
				at, seen[next.String()] = next, true
				confirmed, cause = ex.absence(at, both)
				sure = sure && confirmed
			}
		})
	}
	return at, sure && (len(seen) >= enough || len(s.symbols) == 0), cause
}

// absence returns why e seems to have no value at a point, or nil.
func (ex *examination) absence(at point, e node) (confirmed bool, cause error) {
	_, quick := ex.values(setting{arith.Machine, ball.Quick}, at, e)
	if quick == nil {
		return false, nil
	}
	switch again := ex.reconsider(at, e, quick); {
	case confirms(again, quick):
		confirmed, cause = true, quick
	case errors.Is(quick, ball.ErrDiverges) && errors.Is(again, limits.ErrBudget):
		cause = quick
	default:
		cause = ex.suspicion(at, e)
	}
	if ex.disproves(at, e, cause) {
		return false, nil
	}
	return confirmed, cause
}

// disproves reports whether e has an enclosure, and so a value, though its samples have shown a sign of divergence.
func (ex *examination) disproves(at point, e node, sign error) bool {
	if !ball.IsSuspect(sign) {
		return false
	}
	defer ex.meter.Reset(ex.meter.Left())
	ex.meter.Reset(limits.AppealWork / 4)
	_, err := ex.values(setting{arith.Machine + appealBits, ball.Rigorous}, at, e)
	return err == nil
}

// suspicion returns a sign that a series, an integral or a limit in e has no value, or nil.
func (ex *examination) suspicion(at point, e node) error {
	if !e.Has(exprtree.Limit, exprtree.Infinity, exprtree.Integral, exprtree.Laplace) {
		return nil
	}
	defer ex.meter.Reset(ex.meter.Left())
	ex.meter.Reset(max(ex.budget/2, limits.AuditWork/16))
	if _, err := ex.values(setting{affordable(e), ball.Sceptical}, at, e); ball.IsSuspect(err) && !errors.Is(err, ball.ErrDiverges) {
		return err
	}
	return nil
}

// lacksValue reports whether a careful evaluation confirms the error of a quick one, that e has no value or diverges.
func (ex *examination) lacksValue(at point, e node, quick error) bool {
	return confirms(ex.reconsider(at, e, quick), quick) && !ex.disproves(at, e, quick)
}

func confirms(again, quick error) bool {
	both := func(kind error) bool { return errors.Is(again, kind) && errors.Is(quick, kind) }
	return both(ball.ErrDomain) || both(ball.ErrDiverges)
}

// reconsider returns the error of a careful evaluation, if a quick one has found that e has no value or diverges.
func (ex *examination) reconsider(at point, e node, quick error) error {
	s := careful
	if errors.Is(quick, ball.ErrDiverges) {
		s = setting{arith.Machine, ball.Thorough}
	} else if !errors.Is(quick, ball.ErrDomain) {
		return nil
	}
	defer ex.meter.Reset(ex.meter.Left())
	ex.meter.Reset(limits.AppealWork / 8)
	_, err := ex.values(s, at, e)
	return err
}
