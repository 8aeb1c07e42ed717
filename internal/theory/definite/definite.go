// Package definite works out the definite integrals and Laplace transforms that have no elementary antiderivative,
// and decides claims about them by comparing closed forms.
//
// Substitutions, integration by parts and cuts of the range lead to terms that partial fractions, residues or Mellin transforms
// evaluate. Each rule shows that its integral converges. A condition that this needs is taken from the assumptions, or else is added and listed.
package definite

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic"
	"example.org/verify/internal/theory/definite/algebra"
	"example.org/verify/series"
)

// workShare is the part of a claim's budget that this package may take.
const workShare = 3

const principalNote = "where an integrand is not real, its principal value is used"

// A search is the work on one claim or formula.
type search struct {
	ctx    context.Context
	meter  *limits.Meter
	budget int
}

func newSearch(ctx context.Context, budget int) search {
	return search{ctx, limits.NewMeter(ctx, cmp.Or(budget, limits.Work)/workShare), budget}
}

// run does some work. The error is an internal one or the context's: work that is out of reach or of budget only ends.
func (s search) run(work func()) error {
	if err := limits.Attempt(work); errors.Is(err, bug.Err) {
		return err
	}
	return s.ctx.Err()
}

// must abandons the search on an error that is no mere refusal.
func must(err error) {
	if errors.Is(err, bug.Err) {
		limits.Abandon(err)
	}
	require(err == nil)
}

// HasIntegral reports whether e has a definite integral, a Laplace transform or an inverse one.
func HasIntegral(e node) bool {
	return e.Has(exprtree.Integral, exprtree.Laplace, exprtree.InverseLaplace)
}

// applies reports whether the formulas are for this package. Its rules need a domain with interior points.
func applies(d sorts.Domain, formulas ...node) bool {
	isEquation := func(c node) bool { return c.Has(exprtree.Equal) }
	return slices.ContainsFunc(formulas, HasIntegral) && !slices.ContainsFunc(d.Relations(), isEquation)
}

// Continue takes up a claim in real symbols where the prover for the reals has left it, and hands on to analytic.Continue what stays open.
func Continue(ctx context.Context, c analytic.Claim, onReals indefinite.Comparison) (analytic.Finding, error) {
	isOpen := onReals.Outcome == series.Unknown || onReals.Outcome == series.EqualWhereTried || onReals.Outcome == series.NoValue
	if !isOpen || !applies(c.Domain, c.Left, c.Right) {
		return analytic.Continue(ctx, c, onReals)
	}
	return decideOr(ctx, c, func() (analytic.Finding, error) { return analytic.Continue(ctx, c, onReals) })
}

// Compare decides a claim with complex symbols, where analytic.Compare leaves it open.
func Compare(ctx context.Context, c analytic.Claim) (analytic.Finding, error) {
	found, err := analytic.Compare(ctx, c)
	if err != nil || found.Outcome == series.Equal || found.Outcome == series.Unequal || !applies(c.Domain, c.Left, c.Right) || c.HasLimitInPlane() {
		return found, err
	}
	return decideOr(ctx, c, func() (analytic.Finding, error) { return found, nil })
}

func decideOr(ctx context.Context, c analytic.Claim, otherwise func() (analytic.Finding, error)) (found analytic.Finding, err error) {
	s, cases := newSearch(ctx, c.Budget), maxCases
	if c.IsComplex() { // a case may go to the prover for the reals
		cases = 0
	}
	if err := s.run(func() { found = s.decide(c, cases) }); err != nil || found.Outcome == series.Equal || found.Outcome == series.Unequal {
		return found, err
	}
	other, err := otherwise()
	if err == nil && other.Outcome == series.Unknown && found.Outcome == series.EqualWhereTried {
		return found, nil
	}
	return other, err
}

// A reduction holds closed forms, and what they rest on.
type reduction struct {
	*evaluation
	values []*expr
	added  []sorts.Hypothesis
	edges  []*expr // values that were taken to be positive, where the domain has them nonnegative
}

// maxAdded bounds the conditions of convergence that are added to a claim, and maxCases the signs on which it is split.
const maxAdded, maxCases = 3, 2

// reduce runs some work on a domain. If that fails for want of a condition of convergence, it adds the condition and starts again.
// Without values, the result tells which signs were missing.
func (s search) reduce(d sorts.Domain, formulas []node, room int, work func(*evaluation) []*expr) reduction {
	r := reduction{evaluation: &evaluation{base: algebra.NewScope(s.ctx, s.meter, d), taken: exprtree.Free(slices.Concat(formulas, d.Relations())...)}}
	if algebra.Try(func() {
		values := work(r.evaluation)
		for _, v := range values {
			requireValueAtIntegers(r.base, v)
		}
		r.values = values
	}) || room == 0 {
		return r
	}
	const alternatives = 2
	for _, wanted := range r.wanted[:min(len(r.wanted), alternatives)] {
		condition := sorts.Relation{Condition: algebra.IsPositive(wanted)}
		if next := s.reduce(d.With(condition), formulas, room-1, work); next.values != nil {
			next.added = append([]sorts.Hypothesis{condition}, next.added...)
			if r.base.IsNonnegative(wanted) {
				next.edges = append(next.edges, wanted)
			}
			return next
		}
	}
	return r
}

// decide compares the closed forms of the sides, in each case of the signs that they depend on.
func (s search) decide(c analytic.Claim, cases int) (found analytic.Finding) {
	isProved := func() bool { return found.Outcome == series.Equal }
	var byTransform analytic.Finding
	var unknown []*expr
	if algebra.Try(func() { byTransform = s.byLerch(c, &unknown) }); byTransform.Outcome == series.Equal {
		return byTransform
	}
	r := s.reduce(c.Domain, []node{c.Left, c.Right}, maxAdded, func(ev *evaluation) []*expr {
		ev.claimed = primitiveIn(c.Left, c.Right)
		return []*expr{ev.value(ev.base, c.Left), ev.value(ev.base, c.Right)}
	})
	if r.values != nil {
		algebra.Try(func() { found = s.compare(c, r) })
	}
	if unknown = slices.Concat(unknown, r.unknown, r.edges); cases > 0 && len(unknown) > 0 && (r.values == nil || len(r.added) > 0 && isProved()) {
		algebra.Try(func() { found = s.byCases(c, unknown[0], cases-1) })
	}
	if !isProved() && found.Outcome != series.Unequal && byTransform.Outcome != series.Unequal && cases == maxCases {
		algebra.Try(func() { found = s.whereReal(c) })
	}
	if byTransform.Outcome == series.Unequal && found.Outcome != series.Unequal && !isProved() {
		return byTransform
	}
	return found
}

// compare decides a claim by its closed forms, and puts the verdict to the second opinion, which reads the integrals as written.
func (s search) compare(c analytic.Claim, r reduction) analytic.Finding {
	closed := c
	closed.Domain = c.Domain.With(r.added...)
	found, lemmas := s.compareClosed(closed, r.base, r.values)
	examiner := crosscheck.Examiner{Domain: c.Domain, Budget: c.Budget}
	switch found.Outcome {
	case series.Equal:
		found = s.proved(c, r, lemmas, proof.Substitution)
	case series.Unequal:
		var err error
		found.Confirmed, err = examiner.Witness(s.ctx, c.Left, c.Right, crosscheck.Witness{At: found.Witness, Left: found.Left, Right: found.Right})
		require(!r.mayBeComplex || found.Confirmed)
		leavesReals := found.UsesPrincipalValues() || exprtree.Minus(found.Left, found.Right).Has(exprtree.Imaginary)
		require(err == nil || !leavesReals) // the claim as written may have no value there
		must(err)
		found.Notes, found.Compared = nil, indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.Domain}
		found.Statement = &proof.Statement{Left: c.Left, Right: c.Right, Domain: c.Domain, Budget: c.Budget}
	case series.EqualWhereTried:
		require(!r.mayBeComplex)
		found.Notes, found.Added, found.Reason = nil, sorts.Strings(r.added), "the closed forms of the sides were not shown to be equal"
	}
	return found
}

// compareClosed decides whether two closed forms are equal. A proof needs a point at which they have a value.
func (s search) compareClosed(c analytic.Claim, scope *algebra.Scope, values []*expr) (analytic.Finding, []proof.Step) {
	left, right := canonical(scope, values[0]), canonical(scope, values[1])
	c.Left, c.Right = left.Tree(), right.Tree()
	lemmas, isEqual := cancels(scope, left, right)
	if isEqual { // the survey then has only to find a point
		c.Right = c.Left
		if !right.Same(left) {
			c.Left = exprtree.New(exprtree.Add, c.Left, exprtree.New(exprtree.Mul, exprtree.Int(0), right.Tree()))
		}
	}
	if c.IsComplex() {
		found, err := analytic.Compare(s.ctx, c)
		if must(err); found.Outcome == series.Equal && !isEqual {
			lemmas = []proof.Step{found.Statement.Step(proof.Cancellation)}
		}
		return found, lemmas
	}
	found, err := analytic.Continue(s.ctx, c, indefinite.Comparison{})
	must(err)
	// The other provers leave out the points at which a formula is not real, and a closed form may pass through such values.
	isReal := left.IsConstant() && right.IsConstant() || scope.IsReal(left) && scope.IsReal(right)
	switch {
	case isEqual && found.Outcome == series.EqualWhereTried:
		found.Outcome = series.Equal
	case found.Outcome == series.Equal && !isEqual:
		require(isReal)
		lemmas = found.Statement.Steps
	case found.Outcome == series.EqualWhereTried && isReal:
		other, err := series.Domain{Integers: c.Domain.Integers, Conditions: c.Domain.Conditions, Budget: s.meter.Left() / 4}.Compare(s.ctx, c.Left, c.Right)
		if err == nil && other.Outcome == series.Equal && len(other.Added) == 0 {
			found.Outcome, lemmas = series.Equal, []proof.Step{{Left: c.Left, Right: c.Right, Rule: proof.Algebra}}
		}
	}
	return found, lemmas
}

// proved returns the finding that a claim follows from a reduction and some lemmas, unless the second opinion speaks against it.
func (s search) proved(c analytic.Claim, r reduction, lemmas []proof.Step, last proof.Rule) (found analytic.Finding) {
	require(!c.HasUndefinedPart(s.ctx))
	added := slices.Clone(r.added)
	stated := algebra.NewScope(s.ctx, s.meter, c.Domain.With(r.added...))
	if !isDefined(stated, exprtree.Minus(c.Left, c.Right)) || !sameDomain(r.base, r.values[0]) || !sameDomain(r.base, r.values[1]) {
		added = append(added, sorts.SidesDefined)
	}
	var err error
	found.Confirmed, err = crosscheck.Examiner{Domain: c.Domain, Budget: c.Budget}.Identity(s.ctx, c.Left, c.Right, added...)
	if require(err == nil || len(r.added) == 0); !r.mayBeComplex || !errors.Is(err, crosscheck.ErrDoubt) { // the claim may fail outside what was added
		must(err)
	}
	if r.mayBeComplex && !found.Confirmed {
		found.Notes = []string{principalNote}
	}
	found.Outcome, found.Added = series.Equal, sorts.Strings(added)
	found.Compared = indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.Domain}
	found.Statement = &proof.Statement{Left: c.Left, Right: c.Right, Domain: c.Domain, Added: added, Budget: c.Budget}
	var steps proof.Proof
	var uses []int
	rules := r.rules
	for _, lemma := range slices.Concat(r.steps, lemmas) {
		if lemma.Uses = nil; lemma.Assumptions == nil {
			lemma.Assumptions = r.base.Domain.Hypotheses()
		}
		uses, rules = append(uses, steps.Add(lemma)), append(rules, lemma.Rule)
	}
	if last != proof.Substitution {
		rules = append(rules, last)
	}
	for _, rule := range rules {
		if !slices.Contains(found.Rules, rule.String()) {
			found.Rules = append(found.Rules, rule.String())
		}
	}
	slices.Sort(uses)
	if found.Statement.Steps = steps.Conclude(found.Statement.Step(last, slices.Compact(uses)...)); len(steps) >= limits.ProofSteps {
		found.Statement.Steps = proof.Proof{found.Statement.Step(proof.TooLong)}
	}
	return found
}
