package order

import (
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/verify/internal/bug"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/internal/theory/probability"
	"example.org/verify/series"
)

// A reduction is a claim between scalars, from which one about random variables or matrices follows.
type reduction struct {
	scalar       verdict.Claim
	added        []sorts.Hypothesis
	isEquivalent bool // a counterexample to it is one to the original
}

func ofProbability(ctx context.Context, c verdict.Claim) (reduction, error) {
	found, err := probability.Reduce(ctx, c.Domain, c.Budget, c.Left, c.Right)
	if err != nil {
		return reduction{}, err
	}
	c.Left, c.Right, c.Domain = found.Formulas[0], found.Formulas[1], found.Domain
	return reduction{c, found.Added, found.Exact}, nil
}

func ofMatrices(ctx context.Context, c verdict.Claim) (reduction, error) {
	sides, domain, err := matrix.Scalars(ctx, c.Domain, c.Left, c.Right)
	if err != nil {
		return reduction{}, err
	}
	c.Left, c.Right, c.Domain = sides[0], sides[1], domain
	return reduction{scalar: c}, nil
}

// compareReduced decides a claim through the scalar one that another theory gives.
func compareReduced(ctx context.Context, c verdict.Claim, reduce func(context.Context, verdict.Claim) (reduction, error)) (verdict.Finding, error) {
	r, err := reduce(ctx, c)
	switch {
	case errors.Is(err, bug.Err), errors.Is(err, series.ErrContradiction), ctx.Err() != nil:
		return verdict.Finding{}, errors.Join(err, ctx.Err())
	case errors.Is(err, series.ErrUndefined):
		fault := verdict.Undecided("%s", strings.TrimPrefix(err.Error(), series.ErrUndefined.Error()+": "))
		fault.Outcome = series.NoValue
		return fault, nil
	case err != nil:
		return verdict.Undecided("%v", err), nil
	}
	for _, approach := range sorts.Facts[sorts.Approach](c.Domain) {
		r.scalar.Domain = r.scalar.Domain.With(approach)
	}
	found, err := compareScalars(ctx, r.scalar)
	switch {
	case err != nil:
		return found, err
	case found.Fails() && !r.isEquivalent:
		return verdict.Undecided("it does not follow from the signs and bounds that are known of its parts"), nil
	case found.Fails():
		refuted := c.Refuted(found.Witness, found.Left, found.Right)
		refuted.Notes, refuted.Added = found.Notes, sorts.Strings(r.added)
		return refuted, nil
	case !found.Holds():
		return found, nil
	}
	steps := found.Statement.Steps
	proved := c.Proved(sorts.Include(slices.Clip(r.added), found.Statement.Added...), steps, proof.Substitution, len(steps)-1)
	// The evaluator has seen the scalar claim alone.
	proved.Notes = append(found.Notes, "in scalars it is "+relation.Link(r.scalar.Left, c.Relation, r.scalar.Right).String())
	return proved, nil
}
