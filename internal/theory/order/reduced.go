package order

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/series"
)

// A reduction is a claim between scalars, from which one about random variables or matrices follows.
type reduction struct {
	scalar       verdict.Claim
	written      []*exprtree.Expr // its sides for a reader, if they have names that mean nothing outside
	added        []sorts.Hypothesis
	isEquivalent bool // a counterexample to it is one to the original
	isPointwise  bool // it must hold for every outcome, with no added condition
}

type reducer func(context.Context, verdict.Claim) (reduction, error)

// fatal returns the errors that end the work on a claim.
func fatal(ctx context.Context, err error) error {
	if errors.Is(err, bug.Err) || errors.Is(err, series.ErrContradiction) {
		return err
	}
	return ctx.Err()
}

// byTheory tries each reduction of a claim, and then the theory's own search for a witness.
func byTheory(ctx context.Context, c verdict.Claim, witness func(context.Context, verdict.Claim) (series.Comparison, error), reducers ...reducer) (verdict.Finding, error) {
	reason := ""
	for _, reduce := range reducers {
		found, err := byReduction(ctx, c, reduce)
		if err != nil || found.Outcome != series.Unknown {
			return found, err
		}
		reason = cmp.Or(reason, found.Reason)
	}
	found, err := witness(ctx, c)
	if err != nil || found.Outcome != series.Unequal {
		return verdict.Undecided("%s", reason), fatal(ctx, err)
	}
	refuted := c.Refuted(found.Witness, found.Left, found.Right)
	refuted.Confirmed, refuted.Added = found.Confirmed, found.Added
	return refuted, nil
}

// byReduction decides a claim through a scalar one. That does not confirm it, since the evaluator sees the scalar claim alone.
func byReduction(ctx context.Context, c verdict.Claim, reduce reducer) (verdict.Finding, error) {
	r, err := reduce(ctx, c)
	if errors.Is(err, series.ErrUndefined) {
		fault := verdict.Undecided("%s", strings.TrimPrefix(err.Error(), series.ErrUndefined.Error()+": "))
		fault.Outcome = series.NoValue
		return fault, nil
	} else if err != nil {
		return verdict.Undecided("%v", err), fatal(ctx, err)
	}
	for _, approach := range sorts.Facts[sorts.Approach](c.Domain) {
		r.scalar.Domain = r.scalar.Domain.With(approach)
	}
	found, err := compareScalars(ctx, r.scalar)
	switch isProved := found.Holds() && (!r.isPointwise || len(found.Added) == 0); {
	case err != nil:
		return found, err
	case isProved:
		return r.proved(c, found), nil
	case !r.isEquivalent && found.Outcome != series.Unknown:
		return verdict.Undecided("it does not follow from the signs and bounds that are known of its parts"), nil
	case found.Fails():
		refuted := c.Refuted(found.Witness, found.Left, found.Right)
		refuted.Notes, refuted.Added = found.Notes, sorts.Strings(r.added)
		return refuted, nil
	}
	return found, nil
}

func (r reduction) proved(c verdict.Claim, scalar verdict.Finding) verdict.Finding {
	steps := scalar.Statement.Steps
	found := c.Proved(sorts.Include(slices.Clip(r.added), scalar.Statement.Added...), steps, proof.Substitution, len(steps)-1)
	found.Notes = scalar.Notes
	if len(r.written) == 2 { // the scalar steps would have those names too
		r.scalar.Left, r.scalar.Right = r.written[0], r.written[1]
		found.Statement.Steps = proof.Proof{found.Statement.Step(proof.Substitution)}
	}
	switch reduced := relation.Link(r.scalar.Left, c.Relation, r.scalar.Right).String(); {
	case r.isPointwise:
		found.Notes = append(found.Notes, "it is the expectation of "+reduced)
	case !r.scalar.Left.Same(c.Left) || !r.scalar.Right.Same(c.Right):
		found.Notes = append(found.Notes, "in scalars it is "+reduced)
	}
	return found
}
