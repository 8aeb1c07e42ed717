package order

import (
	"context"

	"example.org/verify/exprtree"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/inequality"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/internal/theory/probability"
	"example.org/verify/series"
)

func ofMoments(ctx context.Context, c verdict.Claim) (reduction, error) {
	found, err := probability.Reduce(ctx, c.Domain, c.Budget, c.Left, c.Right)
	return reductionTo(c, found), err
}

// ofIntegrands compares the formulas of which the sides are the expectations.
func ofIntegrands(ctx context.Context, c verdict.Claim) (reduction, error) {
	if !c.Relation.IsOrder() {
		return reduction{}, series.ErrUnable
	}
	found, err := probability.Integrands(ctx, c.Domain, c.Budget, inequality.Slope, c.Left, c.Right)
	r := reductionTo(c, found)
	r.isPointwise = true
	return r, err
}

func reductionTo(c verdict.Claim, found probability.Reduced) reduction {
	if len(found.Formulas) == 2 {
		c.Left, c.Right, c.Domain = found.Formulas[0], found.Formulas[1], found.Domain
	}
	return reduction{scalar: c, written: found.Written, added: found.Added, isEquivalent: found.Exact}
}

// distributionWitness seeks a distribution in which an inequality fails.
func distributionWitness(ctx context.Context, c verdict.Claim) (series.Comparison, error) {
	if !c.Relation.IsOrder() && c.Relation != relation.NotEqual {
		return series.Comparison{}, nil
	}
	judge := func(left, right *exprtree.Expr, d sorts.Domain, budget int) (series.Comparison, error) {
		found, err := inequality.Compare(ctx, verdict.Claim{Left: left, Right: right, Relation: c.Relation, Domain: d, Budget: budget})
		return found.Comparison.Comparison, err
	}
	return probability.Counterexample(ctx, indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.Domain}, c.Work()/4+1, judge)
}
