package analytic

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/field"
	"example.org/verify/series"
)

// cancel seeks a proof by cancellation, for a claim in which a survey found no fault. That survey is its second opinion.
// A proof needs a point in general position at which both sides have a value: it would be empty, or rest on a thin set, without one.
func (c Claim) cancel(ctx context.Context, seen survey) (found Finding, err error) {
	if !seen.hasValue && !c.hasSeries() && !c.hasInfiniteProduct() {
		return found, ctx.Err()
	}
	meter := limits.NewMeter(ctx, c.work()/proofShare)
	facts := newOracle(ctx, c, meter)
	result := field.Prove(field.Problem{Left: c.Left, Right: c.Right, Domain: c.Domain, Implies: facts.implies, Meter: meter})
	if result.Residual != nil && !seen.hasValue && facts.err == nil {
		return c.byResidual(ctx, result.Residual), ctx.Err()
	}
	if !result.IsProved || facts.err != nil {
		return found, cmp.Or(facts.err, ctx.Err())
	}
	found.Confirmed = len(seen.general) > 0
	if !seen.hasValue {
		if found.Confirmed = c.estimatesAgree(ctx); !found.Confirmed {
			return found, ctx.Err()
		}
	}
	var added []sorts.Hypothesis
	if len(exprtree.Free(c.Left, c.Right)) > 0 {
		added = append(added, sorts.SidesDefined)
	}
	found.Outcome, found.Added, found.Statement = series.Equal, sorts.Strings(added), c.statement(added...)
	found.Compared = indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.Domain}
	var steps proof.Proof
	var uses []int
	for _, lemma := range result.Steps {
		lemma.Assumptions = c.Domain.Hypotheses()
		if uses = append(uses, steps.Add(lemma)); !slices.Contains(found.Rules, lemma.Rule.String()) {
			found.Rules = append(found.Rules, lemma.Rule.String())
		}
	}
	found.Rules = append(found.Rules, proof.Cancellation.String())
	if found.Statement.Steps = steps.Conclude(found.Statement.Step(proof.Cancellation, uses...)); len(steps) >= limits.ProofSteps {
		found.Statement.Steps = proof.Proof{found.Statement.Step(proof.TooLong)}
	}
	return found, ctx.Err()
}

// byResidual refutes a claim whose series have closed forms. The enclosure of what is left must
// exclude 0 at a point where the estimates of the sides converge, and differ too.
func (c Claim) byResidual(ctx context.Context, residual node) Finding {
	closed := c
	closed.Left, closed.Right = residual, exprtree.Int(0)
	s := closed.surveyor(ctx, true)
	for p, differs := range c.estimates(ctx) {
		var seen survey
		if s.visit(p, true, rough, &seen); differs && seen.differs {
			return c.refuted(survey{witness: p})
		}
	}
	return Finding{}
}

// estimatesAgree is the second opinion where no enclosure is to be had.
func (c Claim) estimatesAgree(ctx context.Context) (agree bool) {
	for _, differs := range c.estimates(ctx) {
		if agree = !differs; differs {
			break
		}
	}
	return agree
}

// estimates yields a few points in general position at which estimates of the sides converge, and whether they differ there.
func (c Claim) estimates(ctx context.Context) iter.Seq2[point, bool] {
	return func(yield func(point, bool) bool) {
		s, points := c.surveyor(ctx, c.hasComplexSymbol()), newSampler(c.Domain, c.Left, c.Right)
		s.method = ball.Quick
		for attempt, wanted := 0, leastPoints; attempt < maxAttempts && wanted > 0 && s.meter.Left() > 0; attempt++ {
			p := points.draw(attempt, true)
			var differs bool
			if s.admits(p) {
				ev, left, right, err := s.sides(p, rough.efforts[0])
				if err == nil && arith.Try(func() { differs = ev.Sub(left, right).ExcludesZero() }) == nil {
					if wanted--; !yield(p, differs) {
						return
					}
				}
			}
			if len(p) == 0 {
				return
			}
		}
	}
}

func (c Claim) hasInfiniteProduct() bool {
	return slices.ContainsFunc(slices.Collect(c.difference().All()), func(e node) bool { return e.Op() == exprtree.Product && e.Arg(2).Op() == exprtree.Infinity })
}
