package grid

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/probability"
	"example.org/verify/series"
)

// withoutStatistics returns a formula about random variables at a point, as one without symbols.
// That is its closed form if it has one, and else its sum or integral.
func withoutStatistics(ctx context.Context, e *exprtree.Expr, d sorts.Domain, values map[string]*exprtree.Expr) (*exprtree.Expr, error) {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if d.Is(name, sorts.Random) {
			return nil, fmt.Errorf("%s is a random variable, and cannot be given a value", name)
		}
	}
	e, d = e.Subst(values), probability.WithValues(d, values)
	closed, err := probability.Simplify(ctx, e, d, 0)
	value := closed.Formula
	if errors.Is(err, series.ErrUnable) || errors.Is(err, limits.ErrBudget) {
		if reduced, failure := probability.Reduce(ctx, d, 0, e); failure != nil || reduced.Exact {
			if err = failure; err == nil {
				value = reduced.Formulas[0]
			}
		}
	}
	switch {
	case errors.Is(err, series.ErrUnable), errors.Is(err, series.ErrUndefined), errors.Is(err, limits.ErrBudget):
		return nil, fmt.Errorf("%w: %v", identities.ErrOutOfReach, err) //nolint:errorlint // its cause is for the reader alone
	case err != nil:
		return nil, err
	case probability.Applies(sorts.Domain{}.With(sorts.Facts[sorts.Hypothesis](d)...), value):
		return nil, fmt.Errorf(`%v has no one value; give each random variable a distribution, as in --assume "X ~ Poisson(2)", and say which are independent`, value)
	}
	return value, needsValue(value, nil)
}
