package analytic

import (
	"cmp"
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// reduce seeks a proof that leads a claim back to simpler ones, where cancellation has failed and the sides agree at general points.
func (c Claim) reduce(ctx context.Context, seen survey) (found Finding, err error) {
	const leastWork = 100_000
	if len(seen.general) == 0 || c.work() < leastWork {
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
	if len(exprtree.Free(c.Left, c.Right)) == 0 {
		if rule, ok := c.byAlgebraicNumbers(ctx, seen.principal); ok {
			return conclusion(rule, nil)
		}
	}
	for _, method := range []struct {
		rule  proof.Rule
		steps func(Claim) (proof.Proof, bool)
	}{{proof.Cases, s.byBothSigns}, {proof.Induction, s.byRecurrence}, {proof.EqualDerivatives, s.byDerivative}} {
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

// byRecurrence proves that a formula with a sum is a function of the table, if it has the function's recurrence in n and its first values.
func (s *search) byRecurrence(c Claim) (proof.Proof, bool) {
	for _, sides := range [][2]node{{c.Left, c.Right}, {c.Right, c.Left}} {
		call, formula := sides[0], sides[1]
		f, ok := function.Of(call)
		if !ok || len(f.Recurrences) == 0 || !formula.Has(exprtree.Sum) || f.Recurrences[0].In != "n" || f.Recurrences[0].Rest != "" {
			continue
		}
		r, n := f.Recurrences[0], call.Arg(0)
		first, others, ok := c.leastValue(n)
		if !ok || slices.Contains(exprtree.Free(call.Args()[1:]...), n.Name()) {
			continue
		}
		var claims []Claim
		var terms []node
		for j, coef := range r.Terms {
			terms = append(terms, build.Times(f.At(coef, call.Args()...), build.At(formula, n.Name(), build.Plus(n, exprtree.Int(j)))))
			if at := (point{{Name: n.Name(), Value: exprtree.Int(first + j)}}); j < len(r.Terms)-1 {
				claims = append(claims, Claim{Left: at.into(call), Right: at.into(formula), Domain: others, Budget: c.Budget})
			}
		}
		facts := newOracle(s.ctx, c, s.meter)
		ok = facts.isNonzero(f.At(r.Terms[len(r.Terms)-1], call.Args()...))
		if s.keep(facts.err); !ok {
			continue
		}
		// A term without a value would break the chain, so the recurrence must hold with no condition at all.
		step := s.compare(Claim{Left: build.Plus(terms...), Right: exprtree.Int(0), Domain: c.Domain, Budget: c.Budget})
		if step.Outcome != series.Equal || len(step.Added) > 0 {
			continue
		}
		if steps, ok := s.lemmas(claims...); ok {
			steps.Add(step.Statement.Step(proof.Recurrence))
			return steps, true
		}
	}
	return nil, false
}

// leastValue returns that of an integer symbol on which the domain has no other condition, and the domain without that.
func (c Claim) leastValue(n node) (least int, others sorts.Domain, ok bool) {
	if n.Op() != exprtree.Symbol || c.Domain.SortOf(n.Name()) != sorts.Integer {
		return 0, others, false
	}
	others = c.boundSorts()
	for _, condition := range c.Domain.Relations() {
		if !condition.Uses(n.Name()) {
			others = others.With(sorts.Relation{Condition: condition})
			continue
		}
		q, isNumber := condition.Arg(0).Rat()
		bound, isWhole := q.Int()
		if !isWhole || !isNumber || condition.Op() != exprtree.LessEq || !condition.Arg(1).Same(n) {
			return 0, others, false
		} else if !ok || bound > least {
			least, ok = bound, true
		}
	}
	return least, others, ok
}
