package audit

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/resolve"
)

// settle is the second attempt, with the document's facts at hand. It gives the step its final verdict.
func (j *judge) settle() {
	if !j.settled {
		j.weighUp()
	}
	// A member with an opaque value or a stray symbol says nothing, and the one before it may.
	if j.Verdict != identities.Proved && j.Against == 0 && !j.settled && !resolve.IsName(j.right.Expr) &&
		(len(sides{j.left.Expr, j.right.Expr}.strangers()) > 0 || resolve.IsName(j.left.Expr) || j.Cause == Unstated && len(j.left.escaped) > 0) {
		step, direct := *j.Step, j.left
		if j.standIn() {
			if j.attempt(); !j.settled {
				j.weighUp()
			}
		}
		if j.Verdict != identities.Proved && j.Verdict != identities.Refuted {
			*j.Step, j.left = step, direct
		}
	}
	if j.Against != 0 {
		j.lean(fmt.Sprintf("judged against the expression on line %d, as the one before it cannot be compared", j.Against))
	}
}

func (j *judge) weighUp() {
	s, notes := j.stated(0)
	first, step := j.Result, *j.Step
	if j.insists() {
		j.refuteOr(first, notes)
		return
	}
	if j.index == 0 && defines(s) {
		j.given("it defines " + resolve.Written(s.left) + ", or gives it a value")
		return
	}
	v := j.weigh(s, first)
	if first.Verdict == identities.Refuted && v.evidence != plain && v.fault == identities.NoFault && j.oddOneOut(s) {
		v.evidence = plain
	}
	if j.lone(s) && v.evidence == never {
		j.rule(v)
		return
	}
	var found finding
	if len(s.unmatched()) > 0 || first.Verdict == identities.Refuted || resolve.HasUnknown(s.both()) {
		found = j.search(s, v.evidence != never)
	}
	switch {
	case found.holds != nil && j.admits(found.holds.used):
		j.record(found.proof, append(notes, found.holds.notes()...)...)
	case found.holds != nil && v.verdict != identities.Given:
		last := found.holds.used[len(found.holds.used)-1]
		j.undecided(Unstated, fmt.Sprintf("it holds %s, which is not in force here; \"%% verify: let %s\" would settle it",
			joined(found.holds.notes()), last.Definition))
	case found.holds != nil:
		j.rule(v)
	case v.evidence != never:
		j.confirm(s, first, v, notes)
	case found.fails == nil || !j.confirmWith(*found.fails, notes):
		*j.Step = step
		j.rule(v)
	}
}

// oddOneOut reports whether one side of the step stands between two members that are equal, and has no name that they lack.
// Whatever the prose says of those names, the chain did not need it.
func (j *judge) oddOneOut(s sides) bool {
	if j.Against != 0 || len(s.strangers()) > 0 {
		return false
	}
	between := func(odd, neighbour node, far int) bool {
		if far < 0 || far >= len(j.run.members) || j.run.members[far].Expr == nil || resolve.IsName(odd) || len(exprtree.Free(odd)) == 0 {
			return false
		}
		ends, _ := j.withLets(sides{neighbour, j.run.members[far].Expr})
		return len(without(exprtree.Free(odd), exprtree.Free(neighbour))) == 0 && len(ends.strangers()) == 0 &&
			!differs(ends) && j.compare(ends).Verdict == identities.Proved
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

// lone reports whether the step is an equation on its own or after an arrow, with nothing in it to work out.
func (j *judge) lone(s sides) bool {
	alone := len(j.run.links) == 1 && !j.run.mixed || j.run.implied && j.index == 0
	return alone && !resolve.HasOperator(s.both()) && !(resolve.IsName(s.left) && s.left.Op() == exprtree.Diff)
}

// rule gives the verdict for a step that is not refuted. One with no reason keeps the prover's.
func (j *judge) rule(v ruling) {
	if v.reason != "" {
		j.conclude(v.verdict, v.cause, v.reason)
		j.Fault = v.fault
	}
	if j.Fault != identities.NoFault {
		j.Cause = NoCause
	}
}

// confirmWith tries to refute the step with some of the document's definitions put in.
func (j *judge) confirmWith(r reading, notes []string) bool {
	if j.index == 0 && j.right.Expr.Op() == exprtree.Symbol { // it may give the name a new meaning
		return false
	}
	// A change of variable is no substitution, and neither is what is said of a random variable.
	const most = 2
	original := sides{j.left.Expr, j.right.Expr}.both()
	if len(exprtree.Free(j.right.Expr)) == 0 || len(r.used) > most || slices.ContainsFunc(r.used, func(f *fact) bool {
		return f.Pattern.Has(exprtree.Opaque) || resolve.IsName(f.Value) || f.Value.Is(0) || f.Value.Is(1) || f.Pattern.Op() == exprtree.Symbol && contains(original, func(e node) bool {
			return e.Op().Binds() && e.Op() != exprtree.Diff && (e.Name() == f.Pattern.Name() || f.Value.Uses(e.Name()))
		})
	}) {
		return false
	}
	result := j.compare(r.sides)
	v := j.weigh(r.sides, result)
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
	j.confirm(r.sides, result, v, append(notes, r.notes()...))
	return j.Verdict == identities.Refuted
}

// confirm refutes a step that fails, unless something short of an error explains that.
func (j *judge) confirm(s sides, r identities.Result, v ruling, notes []string) {
	own := j.OwnInequalities(j.formula, exprtree.Free(s.both()))
	if len(own) > 0 {
		if r = j.decide(s, own...); r.Verdict != identities.Refuted {
			r.Fault = identities.NoFault
			j.record(r, notes...)
			return
		}
	}
	if excuse, ok := j.excuse(s, r, own); ok {
		if near := j.InequalitiesInScope(j.formula, exprtree.Free(s.both())); excuse.cause == Restricted && len(near) > 0 {
			if r := j.decide(s, near...); r.Verdict == identities.Proved {
				j.record(r, append(notes, "the section states the inequalities among the assumptions")...)
				return
			}
		}
		if v.verdict == identities.Given && excuse.verdict != identities.Given {
			excuse = v
		}
		j.rule(excuse)
		return
	}
	if v.evidence == signSlip && !j.signSlip(s) {
		j.rule(v)
		return
	}
	r.Repairs = j.repairs(s, own...)
	if v.evidence == nearMiss && !j.nearMiss(s, &r) {
		j.rule(v)
		return
	}
	if j.record(r, notes...); v.fault != identities.NoFault {
		j.Fault, j.Reason = v.fault, v.reason
	}
}

// refuteOr records a result as it is, with repairs if it is a refutation.
func (j *judge) refuteOr(r identities.Result, notes []string) {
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
