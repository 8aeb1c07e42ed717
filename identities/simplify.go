package identities

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
	"example.org/verify/series"
)

// ErrOutOfReach reports a formula that has no value, or whose value cannot be found.
var ErrOutOfReach = errors.New("out of reach")

var errNoClosedForm = fmt.Errorf("%w: an inverse transform has no closed form here", ErrOutOfReach)

// Simplified is a formula in its simplest form. It has been proved equal to the one that was read.
type Simplified struct {
	Reading     *exprtree.Expr
	Formula     *exprtree.Expr
	Assumptions []string
	Notes       []string
}

// Simplify works out the sums, integrals and transforms of e. The error wraps
// ErrOutOfReach, or is one that Claim.Decide returns.
func (a Assumptions) Simplify(ctx context.Context, e *exprtree.Expr) (Simplified, error) {
	a = a.complete(e)
	found, err := a.domain(0).Simplify(ctx, e)
	if err != nil {
		return Simplified{}, reach(err)
	}
	if found.Formula.Has(exprtree.InverseLaplace) {
		return Simplified{}, fmt.Errorf("%w; it reduces to %s, which check and eval can take", errNoClosedForm, found.Formula.String())
	}
	notes := distinct(found.Special, conventions(e, found.Formula))
	if e.Has(exprtree.Antiderivative) {
		notes = append(notes, "an indefinite integral is given without its constant")
	}
	return Simplified{e, found.Formula, a.list(found.Added), notes}, nil
}

// Evaluate returns a formula without free symbols to so many significant digits,
// correctly rounded, with ties to even. A value that has fewer digits is given
// exactly. The error wraps ErrOutOfReach, or is the context's, or names a bad argument.
func Evaluate(ctx context.Context, e *exprtree.Expr, digits int) (string, error) {
	if free := exprtree.Free(e); len(free) > 0 {
		return "", fmt.Errorf("no value is given for %s", strings.Join(free, ", "))
	}
	if digits < 1 {
		return "", errors.New("the number of digits must be at least 1")
	}
	if err := limits.Check(float64(digits), limits.Digits, "digits"); err != nil {
		return "", err
	}
	if e.Has(exprtree.Antiderivative) {
		return "", fmt.Errorf("%w: an indefinite integral has no one value", ErrOutOfReach)
	}
	text, err := series.Domain{}.Round(ctx, e, digits)
	return text, reach(err)
}

// An unreachable is ErrOutOfReach in the words of its cause.
type unreachable struct{ error }

func (unreachable) Is(target error) bool { return target == ErrOutOfReach }

func reach(err error) error {
	for _, cause := range []error{series.ErrUnable, series.ErrUndefined, limits.ErrBudget, ball.ErrNoRule, ball.ErrDomain, ball.ErrUnresolved} {
		if errors.Is(err, cause) {
			return unreachable{err}
		}
	}
	return err
}
