package identities

// What is done at a P where the inverse is out of reach. It costs that P alone, and never the run.

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
)

// An inverter finds the inverse at each P of one run.
type inverter struct {
	*Derivation
	general func() (*exprtree.Expr, error) // the formula for every P, if it needs no further condition; the error is internal
}

func (d *Derivation) inverter(ctx context.Context) inverter {
	return inverter{d, sync.OnceValues(func() (*exprtree.Expr, error) {
		found, err := d.workOut(ctx, d.source())
		if err != nil || len(d.Beyond(found.Assumptions)) > 0 {
			return nil, onlyInternal(err)
		}
		return found.Formula, nil
	})}
}

// derive returns the function at the problem's value of P, confirmed against the formula for every P.
// Where it is too large to derive on its own, it is taken from that formula.
func (v inverter) derive(ctx context.Context, p Problem) (Instance, error) {
	at := Instance{P: p.Frame.Value, frame: p.Frame}
	derived, obstacle := p.invert(ctx, at)
	if obstacle == nil {
		var err error
		derived.Confirmed, err = p.confirm(ctx, derived, v.General)
		return derived, err
	}
	if !isOutOfReach(obstacle) {
		return at, obstacle
	}
	if general, err := v.general(); err != nil {
		return at, err
	} else if general != nil {
		if derived, err := at.read(ctx, general); err != nil || derived.formed {
			return derived, err
		}
	}
	at.tree, at.Reason, at.obstacle = at.fix(p.source()), obstacle.Error(), obstacle
	if errors.Is(obstacle, errNoClosedForm) {
		at.Reason = errNoClosedForm.Error() // what it reduces to can fill pages
	}
	return at, nil
}

func isOutOfReach(err error) bool {
	_, isTooLarge := errors.AsType[*limits.Error](err)
	return isTooLarge || errors.Is(err, ErrOutOfReach)
}

// standsAsItIs reports whether an instance that is out of reach is still of use to judge variants by.
func (p Problem) standsAsItIs(in Instance) bool {
	return errors.Is(in.obstacle, errNoClosedForm) || p.FromDefinition && errors.Is(in.obstacle, ErrOutOfReach)
}

// checkReach returns an error if nothing at all was derived, and no variant was judged.
func (d *Derivation) checkReach() error {
	isOfUse := func(in Instance) bool { return in.obstacle == nil || len(d.judged()) > 0 && d.standsAsItIs(in) }
	if d.General != nil || slices.ContainsFunc(d.Derived, isOfUse) {
		return nil
	}
	first, verb := d.Derived[0], "invert"
	source := d.Transform
	if d.FromDefinition {
		source, verb = d.Definition, "work out"
	}
	return d.stated.source.Errorf("%w", d.about(first.P, fmt.Errorf("cannot %s %v: %w", verb, first.fix(source), first.obstacle)))
}
