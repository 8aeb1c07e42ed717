// Package evidence gathers what a report shows beside a derivation: its proof,
// numerical second opinions, a stable form, and the values behind tables and plots.
package evidence

import (
	"cmp"
	"context"
	"errors"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/parallel"
	"example.org/verify/poly"
)

// Evidence is a derivation with its supporting material. What cannot be had is left out.
type Evidence struct {
	*identities.Derivation

	Theorem   Theorem    // why the general formula is the inverse transform
	Arguments []Argument // for each variant

	Checks    []CrossCheck
	Unchecked string // why there is no check

	Tail   *exprtree.Expr // the general formula without its cancellation, proved equal to it
	Losses []Loss

	Overview []Sweep    // the derived formula and the refuted variants together
	Practice []Practice // for each variant

	Further []identities.Binding // the values of the symbols that no Point holds, in all numbers and curves

	least int
	rates [2]poly.Rat             // two values of λ that meet the assumptions, if there are two
	stop  context.CancelCauseFunc // ends all jobs
}

// Gather collects the evidence for a derivation that is not brief. The error
// wraps identities.ErrDisagreement or bug.Err, or is the context's.
func Gather(ctx context.Context, d *identities.Derivation) (*Evidence, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	e := newEvidence(ctx, d, stop)
	jobs := []func(context.Context) error{e.crossCheck, e.sweep, e.proveTheorem, e.argue, e.stabilize}
	err := parallel.Do(ctx, len(jobs), func(i int) error { return jobs[i](ctx) })
	if err = cmp.Or(context.Cause(ctx), err); err != nil {
		return nil, err
	}
	return e, nil
}

func newEvidence(ctx context.Context, d *identities.Derivation, stop context.CancelCauseFunc) *Evidence {
	e := &Evidence{Derivation: d, stop: stop}
	e.findLeast(ctx)
	e.chooseValues(ctx)
	return e
}

// failed reports whether a value or a proof could not be had. The evidence can do without it, unless the cause is a bug.
func (e *Evidence) failed(err error) bool {
	if errors.Is(err, bug.Err) {
		e.stop(err)
	}
	return err != nil
}

func (e *Evidence) decide(ctx context.Context, left, right *exprtree.Expr) (identities.Verdict, error) {
	r, err := identities.Claim{Left: left, Right: right, Assumptions: e.Assumptions()}.Decide(ctx)
	return r.Verdict, err
}

// Least returns the least P of the problem.
func (e *Evidence) Least() int { return e.least }
