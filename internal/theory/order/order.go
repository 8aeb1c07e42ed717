// Package order decides the claims that are no plain equations: inequalities, approximations and orders of growth.
package order

import (
	"context"

	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix"
	"example.org/verify/internal/theory/order/asymptotic"
	"example.org/verify/internal/theory/order/digits"
	"example.org/verify/internal/theory/order/inequality"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/internal/theory/probability"
)

// Takes reports whether a claim is one for this theory.
func Takes(c verdict.Claim) bool { return c.Relation != relation.Equal || asymptotic.Takes(c) }

// Compare decides a claim that the theory takes. The errors are those of series.Domain.Compare.
func Compare(ctx context.Context, c verdict.Claim) (verdict.Finding, error) {
	switch {
	case probability.Applies(c.Domain, c.Left, c.Right):
		if err := probability.CheckRanges(ctx, c.Domain, c.Budget, c.Left, c.Right); err != nil {
			return verdict.Finding{}, err
		}
		return byTheory(ctx, c, distributionWitness, ofMoments, ofIntegrands)
	case matrix.Takes(c.Domain, c.Left, c.Right):
		return byTheory(ctx, c, matrixWitness, ofMatrices)
	}
	return compareScalars(ctx, c)
}

func compareScalars(ctx context.Context, c verdict.Claim) (verdict.Finding, error) {
	reals, err := c.Domain.ForReals(c.Left, c.Right)
	if err != nil {
		return verdict.Undecided("%v", err), nil
	}
	approaches := sorts.Facts[sorts.Approach](c.Domain)
	if c.Relation == relation.Asymptotic || c.Relation == relation.Equal || asymptotic.HasTerm(c) {
		for _, approach := range approaches {
			reals = reals.With(approach)
		}
		c.Domain = reals
		return asymptotic.Compare(ctx, c)
	}
	if c.Domain = reals; c.Relation == relation.Approximate {
		return digits.Compare(ctx, c)
	}
	found, err := inequality.Compare(ctx, c)
	if found.Fails() && len(approaches) > 0 {
		return verdict.Undecided("it fails at some points, but may hold as %v; state the range in which it should", approaches[0]), err
	}
	return found, err
}
