package audit

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/resolve"
)

// judgeInContext is the second attempt, with the document's facts at hand. It gives the step its final verdict.
func (j *judge) judgeInContext() {
	if !j.decided {
		j.judgeNonIdentity()
	}
	// If the left side cannot be compared (it contains E[X], or an unbound index), compare with the side before it.
	isOpen := j.Verdict != identities.Proved && j.Against == 0 && !j.decided
	if isOpen && !resolve.IsName(j.right.Expr) && j.leftIsIncomparable() {
		step, direct := *j.Step, j.left
		if j.useEarlierLeftSide() {
			if j.attempt(); !j.decided {
				j.judgeNonIdentity()
			}
		}
		if j.Verdict != identities.Proved && j.Verdict != identities.Refuted {
			*j.Step, j.left = step, direct
		}
	}
	if j.withdrawUnsafeVerdict(); j.Against != 0 {
		j.addContext(fmt.Sprintf("judged against the expression on line %d, as the one before it cannot be compared", j.Against))
	}
}

func (j *judge) leftIsIncomparable() bool {
	hasStraySymbol := j.Cause == Unstated && len(j.left.escaped) > 0
	return len(sides{j.left.Expr, j.right.Expr}.unmatchedUnknowns()) > 0 || resolve.IsName(j.left.Expr) || hasStraySymbol
}

// judgeNonIdentity gives a verdict to a step that is no identity as it stands: by its shape, or under the document's facts.
func (j *judge) judgeNonIdentity() {
	s, notes := j.stated(0)
	first, step := j.Result, *j.Step
	if j.isMarkedClaim() {
		j.recordWithRepairs(first, notes)
		return
	}
	if j.index == 0 && defines(s) {
		j.given("it defines " + resolve.Written(s.left) + ", or gives it a value")
		return
	}
	v := j.classify(s, first)
	if first.Verdict == identities.Refuted && v.evidence != plain && v.fault == identities.NoFault && j.isOutlier(s) {
		v.evidence = plain
	}
	if j.isLoneEquation(s) && v.evidence == never {
		j.adopt(v)
		return
	}
	var found finding
	if len(s.unmatched()) > 0 || first.Verdict == identities.Refuted || resolve.HasUnknown(s.both()) {
		found = j.search(s, v.evidence != never)
	}
	switch {
	case found.proved != nil && j.admits(found.proved.used):
		j.record(found.proof, append(notes, found.proved.notes()...)...)
		j.restsOnFacts = true
	case found.proved != nil && v.verdict != identities.Given:
		last := found.proved.used[len(found.proved.used)-1]
		j.undecided(Unstated, fmt.Sprintf("it holds %s, which is not in force here; \"%% verify: let %s\" would settle it",
			joined(found.proved.notes()), last.Definition))
	case found.proved != nil:
		j.adopt(v)
	case v.evidence != never:
		j.refuteUnlessExplained(s, first, v, notes)
	case found.failing == nil || !j.refuteWithFacts(*found.failing, notes):
		*j.Step = step
		j.adopt(v)
	}
}

// isOutlier reports whether one side of the step stands between two members that are equal, and has no name that they lack.
// Whatever the prose says of those names, the chain did not need it.
func (j *judge) isOutlier(s sides) bool {
	if j.Against != 0 || len(s.unmatchedUnknowns()) > 0 {
		return false
	}
	between := func(odd, neighbour node, far int) bool {
		hasMember := 0 <= far && far < len(j.run.members) && j.run.members[far].Expr != nil
		if !hasMember || resolve.IsName(odd) || len(exprtree.Free(odd)) == 0 {
			return false
		}
		ends, _ := j.withLets(sides{neighbour, j.run.members[far].Expr})
		hasNoNewName := len(without(exprtree.Free(odd), exprtree.Free(neighbour))) == 0 && len(ends.unmatchedUnknowns()) == 0
		return hasNoNewName && j.proves(ends)
	}
	return between(s.right, s.left, j.index+2) || between(s.left, s.right, j.index-1)
}

// defines reports whether the first step of a chain has the shape of a definition.
func defines(s sides) bool {
	switch s.left.Op() {
	case exprtree.Symbol:
		return !s.right.Uses(s.left.Name()) || !resolve.HasOperator(s.right)
	case exprtree.Pi, exprtree.Exp:
		return len(exprtree.Free(s.left)) == 0 && inspect.Size(s.left) <= 2 && !resolve.HasOperator(s.right)
	}
	return inspect.IsUnknown(s.left)
}

// isLoneEquation reports whether the step is an equation on its own or after an arrow, with nothing in it to work out.
func (j *judge) isLoneEquation(s sides) bool {
	alone := len(j.run.links) == 1 && !j.run.mixed || j.run.implied && j.index == 0
	return alone && !resolve.HasOperator(s.both()) && !(resolve.IsName(s.left) && s.left.Op() == exprtree.Diff)
}

// adopt gives the verdict for a step that is not refuted. One with no reason keeps the prover's.
func (j *judge) adopt(v classification) {
	if v.reason != "" {
		j.conclude(v.verdict, v.cause, v.reason)
		j.Fault = v.fault
	}
	if j.Fault != identities.NoFault {
		j.Cause = NoCause
	}
}

// refuteWithFacts tries to refute the step with some of the document's definitions put in.
func (j *judge) refuteWithFacts(r reading, notes []string) bool {
	if j.index == 0 && j.right.Expr.Op() == exprtree.Symbol { // it may give the name a new meaning
		return false
	}
	const most = 2
	if len(exprtree.Free(j.right.Expr)) == 0 || len(r.used) > most || slices.ContainsFunc(r.used, j.isUnfitToRefute) {
		return false
	}
	result := j.compare(r.sides)
	v := j.classify(r.sides, result)
	if v.evidence == never {
		return false
	}
	if v.fault == identities.NoFault { // a definition may be stale, so it must be close by, and a mere failure is not enough
		const near = 12 // formulas
		if v.evidence = max(v.evidence, nearMiss); slices.ContainsFunc(r.used, func(f *fact) bool { return f.formula < j.formula-near }) ||
			j.left.Ambiguous|j.right.Ambiguous != 0 {
			return false
		}
	}
	j.undecided(Unstated, "")
	j.refuteUnlessExplained(r.sides, result, v, append(notes, r.notes()...))
	return j.Verdict == identities.Refuted
}

// isUnfitToRefute reports whether a fact may be no substitution: a change of variable, what is said of a random variable, a renaming, or a special case.
func (j *judge) isUnfitToRefute(f *fact) bool {
	changesVariable := f.Pattern.Op() == exprtree.Symbol && contains(sides{j.left.Expr, j.right.Expr}.both(), func(e node) bool {
		return e.Op().Binds() && e.Op() != exprtree.Diff && (e.Name() == f.Pattern.Name() || f.Value.Uses(e.Name()))
	})
	return changesVariable || f.Pattern.Has(exprtree.Opaque) || resolve.IsName(f.Value) || f.hasSpecialValue()
}

// refuteUnlessExplained refutes a step that fails, unless something short of an error explains that.
func (j *judge) refuteUnlessExplained(s sides, r identities.Result, v classification, notes []string) {
	own := j.OwnInequalities(j.formula, exprtree.Free(s.both()))
	if len(own) > 0 {
		if r = j.decide(s, own...); r.Verdict != identities.Refuted {
			r.Fault = identities.NoFault
			j.record(r, notes...)
			return
		}
	}
	if explanation, ok := j.explainFailure(s, r, own); ok {
		if near := j.InequalitiesInScope(j.formula, exprtree.Free(s.both())); explanation.cause == Restricted && len(near) > 0 {
			if r := j.decide(s, near...); r.Verdict == identities.Proved {
				j.record(r, append(notes, "the section states the inequalities among the assumptions")...)
				return
			}
		}
		if v.verdict == identities.Given && explanation.verdict != identities.Given {
			explanation = v
		}
		j.adopt(explanation)
		return
	}
	if v.evidence == signSlip && !j.signSlip(s) {
		j.adopt(v)
		return
	}
	r.Repairs = j.repairs(s, own...)
	if v.evidence == nearMiss && !j.nearMiss(s, &r) {
		j.adopt(v)
		return
	}
	if j.record(r, notes...); v.fault != identities.NoFault {
		j.Fault, j.Reason = v.fault, v.reason
	}
}

// recordWithRepairs records a result as it is, with repairs if it is a refutation.
func (j *judge) recordWithRepairs(r identities.Result, notes []string) {
	if r.Verdict == identities.Refuted {
		r.Repairs = j.repairs(sides{r.Left, r.Right})
	}
	j.record(r, notes...)
}

// inScope reports whether what a formula states covers the step.
func (j *judge) inScope(formula int) bool { return j.InScope(formula, j.formula) }

// admits reports whether a proof of the step may rest on the facts.
func (j *judge) admits(facts []*fact) bool {
	return !slices.ContainsFunc(facts, func(f *fact) bool {
		return !j.inScope(f.formula) || f.formula > j.formula && len(f.run.links) > 1 // a later result may rest on the step
	})
}
