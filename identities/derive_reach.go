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

// maxUnfactored bounds, in a run over several P, what P adds to the degree of a denominator that is not given in factors.
// Factoring one takes a time that is exponential in its degree, and seldom leaves factors whose roots are at hand.
const maxUnfactored = 10

// An inverter finds the inverse at each P of one run.
type inverter struct {
	*Derivation
	isRange bool
	general func() (*exprtree.Expr, error) // the formula for every P, if it needs no further condition; the error is internal
}

func (d *Derivation) inverter(ctx context.Context, values []int) inverter {
	return inverter{d, len(values) > 1, sync.OnceValues(func() (*exprtree.Expr, error) {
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
	var obstacle error
	if v.isRange && p.unfactoredDegree() > maxUnfactored {
		obstacle = fmt.Errorf("%w: a denominator of so high a degree is factored only if this %s is asked for alone", ErrOutOfReach, p.Frame.Parameter)
	} else if derived, err := p.invert(ctx, at); err == nil {
		derived.Confirmed, err = p.confirm(ctx, derived, v.General)
		return derived, err
	} else if obstacle = err; !isOutOfReach(err) {
		return at, err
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

// unfactoredDegree returns the most that the problem's value of P adds to the degree in s of a sum by which the transform divides.
func (p Problem) unfactoredDegree() (degree int) {
	if p.FromDefinition {
		return 0
	}
	for e := range p.Transform.All() {
		for _, f := range powersOf(e, false) {
			if f.below && f.base.Op() == exprtree.Add && f.base.Uses(p.Frame.Parameter) {
				degree = max(degree, p.degree(f.base)-p.at(0).degree(f.base))
			}
		}
	}
	return degree
}

// degree estimates that of a rational function of s, from the way it is written.
func (p Problem) degree(e *exprtree.Expr) (degree int) {
	switch e.Op() {
	case exprtree.Symbol:
		if e.Name() == p.Frame.Frequency {
			return 1
		}
	case exprtree.Pow:
		n, _ := p.valueOf(powersOf(e, false)[0].exponent, p.Frame.Value)
		return min(max(n, -n)*p.degree(e.Arg(0)), limits.Exponent)
	case exprtree.Add, exprtree.Neg, exprtree.Div:
		for _, arg := range e.Args() {
			degree = max(degree, p.degree(arg))
		}
	case exprtree.Mul:
		for _, arg := range e.Args() {
			degree += p.degree(arg)
		}
	}
	return degree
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
