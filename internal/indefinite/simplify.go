package indefinite

import (
	"context"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// Simplify works out a formula, with some choice of the constants of its indefinite integrals
// by which their pieces join. The budget is as for Compare. The errors are those of series.Domain.Simplify.
func Simplify(ctx context.Context, e *exprtree.Expr, d sorts.Domain, budget int) (series.Simplification, error) {
	c := &comparer{ctx: ctx, budget: budget}
	e, err := c.chosen(withoutNeedlessIntegrals(e), d)
	if err != nil {
		return series.Simplification{}, err
	}
	return c.prover(d).Simplify(ctx, e)
}
