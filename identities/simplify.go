package identities

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/substitution"
	"example.org/verify/internal/theory/definite"
	"example.org/verify/internal/theory/matrix"
	"example.org/verify/internal/theory/probability"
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
func (a Assumptions) Simplify(ctx context.Context, e *exprtree.Expr) (_ Simplified, err error) {
	defer bug.Recover(&err)
	if err := a.validate(e); err != nil {
		return Simplified{}, err
	}
	domain := sorts.Domain(a)
	if tie := substitution.FindTie(relationsOfConstants(domain), e); tie != nil {
		return Simplified{}, unreachable{tie}
	}
	domain = domain.WithDefaults(domain.Defaults(e))
	var found series.Simplification
	switch {
	case matrix.Takes(domain, e):
		found, err = matrix.Simplify(ctx, e, domain)
	case probability.Applies(domain, e):
		found, err = probability.Simplify(ctx, e, domain, 0)
	default:
		found, err = simplifyNumbers(ctx, e, domain)
	}
	if err != nil {
		return Simplified{}, asOutOfReach(err)
	}
	if found.Formula.Has(exprtree.InverseLaplace) {
		return Simplified{}, fmt.Errorf("%w; it reduces to %v, which check and eval can take", errNoClosedForm, found.Formula)
	}
	notes := distinct(found.Special, conventions(e, found.Formula))
	if e.Has(exprtree.Antiderivative) {
		notes = append(notes, "an indefinite integral is given without its constant")
	}
	return Simplified{e, found.Formula, listAssumptions(domain, found.Added, e), notes}, nil
}

// simplifyNumbers asks the prover for the reals, and then the theory of definite integrals for what that leaves.
func simplifyNumbers(ctx context.Context, e *exprtree.Expr, d sorts.Domain) (series.Simplification, error) {
	found, err := indefinite.Simplify(ctx, e, d, 0)
	if errors.Is(err, series.ErrUnable) || err == nil && definite.HasIntegral(found.Formula) {
		if closed, ok, failure := definite.Simplify(ctx, e, d); ok || failure != nil {
			return closed, failure
		}
	}
	return found, err
}

// Evaluate returns a formula without free symbols to so many significant digits,
// correctly rounded, with ties to even. A value that has fewer digits is given
// exactly. The error wraps ErrOutOfReach, ErrMalformed or ErrInternal, or is the context's, or names a bad argument.
func Evaluate(ctx context.Context, e *exprtree.Expr, digits int) (_ string, err error) {
	defer bug.Recover(&err)
	if err := function.CheckValue(e); err != nil {
		return "", err
	}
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
	if e, err = withoutMatrices(ctx, e); err != nil {
		return "", err
	}
	text, err := series.Domain{}.Round(ctx, e, digits)
	if errors.Is(err, series.ErrUnable) && !e.Has(exprtree.InverseLaplace) { // an integral without an enclosure may have a closed form
		if closed, ok, failure := definite.Simplify(ctx, e, sorts.Domain{}); failure != nil {
			return "", failure
		} else if ok {
			text, err = series.Domain{}.Round(ctx, closed.Formula, digits)
		}
	}
	return text, asOutOfReach(err)
}

// An unreachable is ErrOutOfReach in the words of its cause.
type unreachable struct{ error }

func (unreachable) Is(target error) bool { return target == ErrOutOfReach }

// asOutOfReach returns an error that wraps ErrOutOfReach in place of one that says the same, and any other as it is.
func asOutOfReach(err error) error {
	if errors.Is(err, ErrInternal) {
		return err
	}
	for _, cause := range []error{series.ErrUnable, series.ErrUndefined, limits.ErrBudget, ball.ErrNoRule, ball.ErrDomain, ball.ErrUnresolved} {
		if errors.Is(err, cause) {
			return unreachable{err}
		}
	}
	return err
}
