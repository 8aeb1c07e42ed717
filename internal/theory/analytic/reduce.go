package analytic

import (
	"cmp"
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// reduce seeks a proof that leads a claim back to simpler ones, where cancellation has failed and the sides agree at general points.
func (c Claim) reduce(ctx context.Context, seen survey) (found Finding, err error) {
	const leastWork = 100_000
	isEnclosed := len(seen.general) > 0
	if c.work() < leastWork || !isEnclosed && (!c.hasSeries() || !c.estimatesAgree(ctx)) {
		return found, nil
	}
	s := &search{ctx: ctx, meter: limits.NewMeter(ctx, c.work()/proofShare), principal: seen.principal}
	simpler := c
	simpler.Budget = c.work() / proofShare // which ends the recursion
	conclusion := func(rule proof.Rule, steps proof.Proof) (Finding, error) {
		var added []sorts.Hypothesis
		if len(exprtree.Free(c.Left, c.Right)) > 0 {
			added = append(added, sorts.SidesDefined)
		}
		uses := make([]int, len(steps))
		for i := range uses {
			uses[i] = i
		}
		found := c.provedFrom(added, steps, rule, uses)
		found.Rules, found.Confirmed = []string{rule.String()}, true
		return found, cmp.Or(s.internal, ctx.Err())
	}
	if isEnclosed && len(exprtree.Free(c.Left, c.Right)) == 0 {
		if rule, ok := c.byAlgebraicNumbers(ctx, seen.principal); ok {
			return conclusion(rule, nil)
		}
	}
	for _, method := range []struct {
		rule  proof.Rule
		steps func(Claim) (proof.Proof, bool)
	}{
		{proof.Cases, s.byBothSigns}, {proof.Induction, s.byRecurrence}, {proof.InitialValues, s.byDifferentialEquation},
		{proof.EqualDerivatives, s.byDerivative}, {proof.Cases, s.byHalfPlanes},
	} {
		if steps, ok := method.steps(simpler); ok {
			return conclusion(method.rule, steps)
		}
	}
	return found, cmp.Or(s.internal, ctx.Err())
}

// lemmas proves claims, each wherever its sides have values.
func (s *search) lemmas(claims ...Claim) (steps proof.Proof, ok bool) {
	for _, c := range claims {
		found := s.compare(c)
		if found.Outcome != series.Equal || !addsNothing(found) {
			return nil, false
		}
		steps.Add(found.Statement.Step(proof.Algebra))
	}
	return steps, true
}

// byBothSigns proves a claim with the modulus of an integer, for each sign of that.
func (s *search) byBothSigns(c Claim) (proof.Proof, bool) {
	free := exprtree.Free(c.Left, c.Right)
	for e := range c.difference().All() {
		if e.Op() != exprtree.Abs || !sorts.IsIntegerValued(e.Arg(0), c.Domain) || !all(exprtree.Free(e), func(name string) bool { return slices.Contains(free, name) }) {
			continue
		}
		var cases []Claim
		for _, u := range []node{e.Arg(0), build.Neg(e.Arg(0))} {
			own := c
			own.Left, own.Right = build.ReplacedOutside(c.Left, e, u), build.ReplacedOutside(c.Right, e, u)
			own.Domain = c.Domain.With(sorts.Relation{Condition: exprtree.New(exprtree.LessEq, exprtree.Int(0), u)})
			cases = append(cases, own)
		}
		return s.lemmas(cases...)
	}
	return nil, false
}
