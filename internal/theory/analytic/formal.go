package analytic

import (
	"cmp"
	"context"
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

// prove seeks a proof by cancellation, for a claim in which a survey found no fault. That survey is its second opinion.
// A proof needs a point in general position at which both sides have a value: it would be empty, or rest on a thin set, without one.
func (c Claim) prove(ctx context.Context, seen survey) (found Finding, err error) {
	if !seen.hasValue && !c.hasInfiniteSum() {
		return found, ctx.Err()
	}
	meter := limits.NewMeter(ctx, c.work()/proofShare)
	facts := newOracle(ctx, c, meter)
	lemmas, ok := field.Prove(field.Problem{Left: c.Left, Right: c.Right, Domain: c.Domain, Implies: facts.implies, Meter: meter})
	if !ok || facts.err != nil {
		return found, cmp.Or(facts.err, ctx.Err())
	}
	found.Confirmed = seen.general > 0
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
	for _, lemma := range lemmas {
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

func (c Claim) hasInfiniteSum() bool {
	return slices.ContainsFunc(slices.Collect(c.difference().All()), func(e node) bool { return e.Op() == exprtree.Sum && e.Arg(2).Has(exprtree.Infinity) })
}

// estimatesAgree is the second opinion where no enclosure is to be had: the estimates of the sides overlap at some points, and at each that has them.
func (c Claim) estimatesAgree(ctx context.Context) bool {
	const wanted = 3
	work := c.work() / surveyShare
	s := &surveyor{Claim: c, meter: limits.NewMeter(ctx, work), principal: c.hasComplexSymbol(), method: ball.Quick, evaluators: map[int]*ball.Evaluator{}}
	points, agreed := newSampler(c.Domain, c.Left, c.Right), 0
	for attempt := 0; attempt < maxAttempts && agreed < wanted && s.meter.Left() > 0; attempt++ {
		p := points.draw(attempt, true)
		if !s.admits(p) {
			continue
		}
		ev, left, right, err := s.sides(p, roughBits)
		var differs bool
		if err == nil && arith.Try(func() { differs = ev.Sub(left, right).ExcludesZero() }) == nil {
			if differs {
				return false
			}
			agreed++
		}
		if len(p) == 0 {
			break
		}
	}
	return agreed > 0
}
