// Package evidence gathers what a report shows beside a derivation: its steps,
// numerical second opinions, a stable form, and the values behind tables and plots.
package evidence

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/parallel"
)

// Evidence is a derivation with its supporting material. What cannot be had is left out.
type Evidence struct {
	*identities.Derivation

	Steps    []Step // the integrals, the innermost first
	Inverted bool   // the general formula is proved to be the inverse transform too
	Checks   []CrossCheck

	Tail   *exprtree.Expr // the general formula without its cancellation, proved equal to it
	Losses []Loss

	Overview []Sweep    // the derived formula and the refuted variants together
	Practice []Practice // for each variant

	stop context.CancelCauseFunc // ends all jobs
}

// A Step is one integral, worked out for every P.
type Step struct {
	Variable  string
	Integrand *exprtree.Expr // with the inner integrals worked out
	Upper     *exprtree.Expr
	Value     *exprtree.Expr
}

// Gather collects the evidence for a derivation that is not brief. The error
// wraps identities.ErrDisagreement or bug.Err, or is the context's.
func Gather(ctx context.Context, d *identities.Derivation) (*Evidence, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	e := &Evidence{Derivation: d, stop: stop}
	jobs := []func(context.Context) error{e.crossCheck, e.sweep, e.findSteps, e.invert, e.stabilize}
	err := parallel.Do(ctx, len(jobs), func(i int) error { return jobs[i](ctx) })
	if err = cmp.Or(context.Cause(ctx), err); err != nil {
		return nil, err
	}
	return e, nil
}

// failed reports whether a value or a proof could not be had. The evidence can do without it, unless the cause is a bug.
func (e *Evidence) failed(err error) bool {
	if errors.Is(err, bug.Err) {
		e.stop(err)
	}
	return err != nil
}

// findSteps works the integrals out one at a time, each from the one before.
func (e *Evidence) findSteps(ctx context.Context) error {
	if e.Integral == nil || e.General == nil {
		return nil
	}
	var failure error
	var work func(n *exprtree.Expr) *exprtree.Expr
	work = func(n *exprtree.Expr) *exprtree.Expr {
		if n = n.Map(work); n.Op() != exprtree.Integral || failure != nil {
			return n
		}
		assumptions := e.Assumptions()
		assumptions.Conditions = append(assumptions.Conditions, exprtree.New(exprtree.LessEq, n.Arg(1), n.Arg(2)))
		var found identities.Simplified
		if found, failure = assumptions.Simplify(ctx, n); failure != nil {
			return n
		}
		e.Steps = append(e.Steps, Step{n.Name(), n.Arg(0), n.Arg(2), found.Formula})
		return found.Formula
	}
	if work(e.Integral); errors.Is(failure, identities.ErrOutOfReach) {
		e.Steps, failure = nil, nil
	}
	return failure
}

// invert holds the general formula, which came from the integral, against the transform.
func (e *Evidence) invert(ctx context.Context) error {
	if e.Integral == nil || e.General == nil {
		return nil
	}
	verdict, err := e.decide(ctx, e.Inverse(), e.General)
	if verdict == identities.Refuted {
		return fmt.Errorf("%w: %s is not the inverse transform", identities.ErrDisagreement, e.General.String())
	}
	e.Inverted = verdict == identities.Proved
	return err
}

func (e *Evidence) decide(ctx context.Context, left, right *exprtree.Expr) (identities.Verdict, error) {
	r, err := identities.Claim{Left: left, Right: right, Assumptions: e.Assumptions()}.Decide(ctx)
	return r.Verdict, err
}

// Varies reports whether the transform or a variant depends on P.
func (e *Evidence) Varies() bool {
	return e.Transform.Uses(e.Frame.Parameter) ||
		slices.ContainsFunc(e.Variants, func(v identities.Judgement) bool { return v.Reading.Uses(e.Frame.Parameter) })
}
