package indefinite

import (
	"context"
	"errors"
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// Simplify works out a formula, with some choice of the constants of its indefinite integrals.
// The errors are those of series.Domain.Simplify.
//
// The prover integrates each piece of a piecewise integrand with a constant of its own. So its answer
// is compared with the formula, and if the pieces do not join, each integral is taken from 0.
func Simplify(ctx context.Context, e *exprtree.Expr, d sorts.Domain) (series.Simplification, error) {
	prover := series.Domain{Integers: d.Integers, Conditions: d.Conditions}
	if e = cancelDerivatives(e); !hasPiecewiseIntegrand(e) {
		return prover.Simplify(ctx, e)
	}
	for _, candidate := range []node{e, fromZero(e)} {
		found, err := prover.Simplify(ctx, candidate)
		if errors.Is(err, series.ErrUnable) || errors.Is(err, series.ErrUndefined) {
			continue
		}
		if err != nil {
			return found, err
		}
		if same, err := Compare(ctx, Equation{e, found.Formula, d}, 0); err != nil || same.Outcome == series.Equal {
			return found, err
		}
	}
	return series.Simplification{}, fmt.Errorf("%w: no antiderivative was found whose pieces join; give the integral its limits", series.ErrUnable)
}

// fromZero gives each indefinite integral the limits 0 and its point.
func fromZero(e node) node {
	if e = e.Map(fromZero); e.Op() != exprtree.Antiderivative {
		return e
	}
	return exprtree.Named(exprtree.Integral, e.Name(), e.Arg(0), exprtree.Int(0), e.Arg(1))
}
