package audit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax"
)

// A judge works on one step.
type judge struct {
	ctx context.Context
	*auditor
	*link
}

func (j *judge) claim(s sides, conditions ...node) identities.Claim {
	c := identities.Claim{Left: s.left, Right: s.right, Assumptions: j.assumed(s, j.formula), Budget: limits.AuditWork}
	// A document's n ≥ 0 does not make n a real.
	for _, name := range exprtree.Free(conditions...) {
		if slices.Contains(counts(s.both()), name) {
			c.Assumptions.Integers = append(c.Assumptions.Integers, name)
		}
	}
	c.Assumptions.Conditions = append(c.Assumptions.Conditions, conditions...)
	return c
}

// decide asks the prover. What it refuses is undecided, so that the rest of the document goes on.
func (j *judge) decide(s sides, conditions ...node) identities.Result {
	r, err := j.claim(s, conditions...).Decide(j.ctx)
	if err != nil {
		return identities.Result{Left: s.left, Right: s.right, Reason: err.Error()}
	}
	return r
}

// compare is decide on a smaller budget, for a reading that is only a guess.
func (j *judge) compare(s sides) identities.Result {
	c := j.claim(s)
	c.Budget /= 8
	r, _ := c.Decide(j.ctx) // what is refused is undecided
	return r
}

// conclude gives the step a verdict that has a reason and no evidence.
func (j *judge) conclude(verdict identities.Verdict, cause Cause, reason string) {
	j.Result = identities.Result{Verdict: verdict, Left: j.left.Expr, Right: j.right.Expr, Reason: reason}
	if j.Cause, j.Leans = cause, nil; verdict != identities.Undecided {
		j.Cause = NoCause
	}
}

func (j *judge) given(reason string) { j.conclude(identities.Given, NoCause, reason) }

func (j *judge) undecided(cause Cause, reason string) {
	j.conclude(identities.Undecided, cause, reason)
}

func (j *judge) lean(note string) {
	if !slices.Contains(j.Notes, note) {
		j.Notes, j.Leans = append(slices.Clip(j.Notes), note), append(j.Leans, note)
	}
}

// record gives the step the prover's result, with what its reading leans on.
func (j *judge) record(r identities.Result, notes ...string) {
	j.Result, j.Cause, j.Leans = r, NoCause, nil
	for _, note := range slices.Concat(j.left.Notes, j.right.Notes, notes) {
		j.lean(note)
	}
	if r.Verdict == identities.Proved {
		j.Left, j.Right = j.left.Expr, j.right.Expr
	} else if r.Verdict == identities.Undecided && r.Fault == identities.NoFault {
		j.Cause = OutOfReach
	}
}

// stated returns the step in one reading, with the directives' definitions put in. A side is nil if it has no such reading.
func (j *judge) stated(other syntax.Ambiguity) (sides, []string) {
	s := sides{j.left.reading(other), j.right.reading(other)}
	if s.left == nil || s.right == nil {
		return sides{}, nil
	}
	return j.obey(s, j.formula)
}

func (j *judge) insists() bool {
	_, ok := j.marked(j.link, document.Claim)
	return ok
}

// try is the first attempt at a step, with nothing from the rest of the document but its directives.
func (j *judge) try() {
	j.settled = true
	if d, ok := j.marked(j.link, document.Skip); ok {
		j.given("skipped, as " + d.Place.String() + " asks")
		return
	}
	switch {
	case j.defines:
		j.given("a definition")
	case j.run.lists && len(j.run.links) == 1 && (j.left.Expr == nil || isName(j.left.Expr)):
		j.given("a list of values")
	case j.right.Expr == nil:
		j.unreadable(j.right, "right")
	case j.left.Expr == nil && !j.standIn():
		j.unreadable(j.left, "left")
	default:
		j.attempt()
	}
}

func (j *judge) unreadable(m *member, side string) {
	j.undecided(Unreadable, fmt.Sprintf("the %s side is not read: %v", side, m.err))
	if stop, ok := errors.AsType[*syntax.Error](m.err); ok && stop.Macro != "" {
		j.Cause, j.Macro = UnknownMacro, stop.Macro
		j.Reason += fmt.Sprintf(`; a \newcommand{%s}{…} in a --context file would define it`, stop.Macro)
	} else if j.index == 0 && len(j.left.Tokens) == 1 && j.left.Tokens[0].Kind == syntax.Prose {
		j.given("it gives a value to something that is named in words")
	} else if j.index == 0 && j.left.Expr != nil && isName(j.left.Expr) {
		j.given(fmt.Sprintf("it defines %s, by something that is not read: %v", syntax.Plain(j.left.Expr), m.err))
	}
}

// standIn takes, as the left side, the last earlier member that the right side can be compared with.
func (j *judge) standIn() bool {
	const lookBack = 8
	for _, m := range slices.Backward(j.run.members[max(j.index-lookBack, 0):j.index]) {
		if m.Expr != nil && !isName(m.Expr) && m.Expr.Op() != exprtree.Number && len(sides{m.Expr, j.right.Expr}.strangers()) == 0 {
			j.left, j.Against = m, m.line
			return true
		}
	}
	return false
}

// attempt decides the step in its usual reading, and in the others if that does not prove it.
func (j *judge) attempt() {
	s, notes := j.stated(0)
	// A name that the other side lacks makes no identity.
	names := func(name, other node) bool {
		return (name.Op() == exprtree.Symbol || isUnknown(name)) && !contains(other, func(e node) bool { return key(e) == key(name) })
	}
	hopeless := names(s.left, s.right) || names(s.right, s.left) ||
		j.left.Ambiguous|j.right.Ambiguous == 0 && (len(s.strangers()) > 0 || j.lone(s) && len(s.unmatched()) > 0) && differs(s)
	if j.settled = false; hopeless && !j.insists() {
		j.undecided(Unstated, "")
		return
	}
	if slices.ContainsFunc(s.strangers(), s.cannotCancel) && !j.insists() {
		j.undecided(Unstated, "")
	} else {
		j.record(j.decide(s), notes...)
	}
	for other := range (j.left.Ambiguous | j.right.Ambiguous).Others() {
		if s, notes := j.stated(other); s.left != nil && j.Verdict != identities.Proved && !slices.ContainsFunc(s.strangers(), s.cannotCancel) && !differs(s) {
			if r := j.compare(s); r.Verdict == identities.Proved {
				j.record(r, append(notes, other.Texts()...)...)
				j.Left, j.Right = j.left.reading(other), j.right.reading(other)
			}
		}
	}
	j.settled = j.Verdict == identities.Proved
}

// settle is the second attempt, with the document's facts at hand. It gives the step its final verdict.
func (j *judge) settle() {
	if !j.settled {
		j.weighUp()
	}
	// A member with an opaque value or a stray symbol says nothing, and the one before it may.
	if j.Verdict != identities.Proved && j.Against == 0 && !j.settled && !isName(j.right.Expr) &&
		(len(sides{j.left.Expr, j.right.Expr}.strangers()) > 0 || isName(j.left.Expr) || j.Cause == Unstated && len(j.left.escaped) > 0) {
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
		j.given("it defines " + syntax.Plain(s.left) + ", or gives it a value")
		return
	}
	v := j.weigh(s, first)
	if j.lone(s) && v.evidence == never {
		j.rule(v)
		return
	}
	var found finding
	if len(s.unmatched()) > 0 || first.Verdict == identities.Refuted || hasUnknown(s.both()) {
		found = j.search(s, v.evidence != never)
	}
	switch {
	case found.holds != nil && j.admits(found.holds.used):
		j.record(found.proof, append(notes, found.holds.notes()...)...)
	case found.holds != nil && v.verdict != identities.Given:
		last := found.holds.used[len(found.holds.used)-1]
		j.undecided(Unstated, fmt.Sprintf("it holds %s, which is not in force here; \"%% verify: let %s\" would settle it",
			joined(found.holds.notes()), last.equation()))
	case found.holds != nil:
		j.rule(v)
	case v.evidence != never:
		j.confirm(s, first, v, notes)
	case found.fails == nil || !j.confirmWith(*found.fails, notes):
		*j.Step = step
		j.rule(v)
	}
}

// defines reports whether the first step of a chain has the shape of a definition.
func defines(s sides) bool {
	switch s.left.Op() {
	case exprtree.Symbol:
		return !s.right.Uses(s.left.Name()) || !evaluates(s.right)
	case exprtree.Pi, exprtree.Exp:
		return len(exprtree.Free(s.left)) == 0 && size(s.left) <= 2 && !evaluates(s.right)
	}
	return isUnknown(s.left)
}

// lone reports whether the step is an equation on its own, with nothing in it to work out.
func (j *judge) lone(s sides) bool {
	return len(j.run.links) == 1 && !j.run.mixed && !evaluates(s.both()) && !(isName(s.left) && s.left.Op() == exprtree.Diff)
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
	// A change of variable is no substitution, and neither is what is said of a random variable.
	const most = 2
	original := sides{j.left.Expr, j.right.Expr}.both()
	if len(exprtree.Free(j.right.Expr)) == 0 || len(r.used) > most || slices.ContainsFunc(r.used, func(f *fact) bool {
		return f.pattern.Has(exprtree.Opaque) || isName(f.value) || f.pattern.Op() == exprtree.Symbol && contains(original, func(e node) bool {
			return e.Op().Binds() && e.Op() != exprtree.Diff && (e.Name() == f.pattern.Name() || f.value.Uses(e.Name()))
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
		if v.evidence = max(v.evidence, nearMiss); slices.ContainsFunc(r.used, func(f *fact) bool { return f.formula < j.formula-near }) {
			return false
		}
	}
	j.undecided(Unstated, "")
	j.confirm(r.sides, result, v, append(notes, r.notes()...))
	return j.Verdict == identities.Refuted
}

// confirm refutes a step that fails, unless something short of an error explains that.
func (j *judge) confirm(s sides, r identities.Result, v ruling, notes []string) {
	own := j.conditionsOn(s, true)
	if len(own) > 0 {
		if r = j.decide(s, own...); r.Verdict != identities.Refuted {
			r.Fault = identities.NoFault
			j.record(r, notes...)
			return
		}
	}
	if excuse, ok := j.excuse(s, r, own); ok {
		if near := j.conditionsOn(s, false); excuse.cause == Restricted && len(near) > 0 {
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
	r.Repairs, _ = j.claim(s, own...).Repairs(j.ctx) // the refutation stands without them
	if v.evidence > plain && !j.nearMiss(s, &r, v.evidence) {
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
		r.Repairs, _ = j.claim(sides{r.Left, r.Right}).Repairs(j.ctx) // the refutation stands without them
	}
	j.record(r, notes...)
}

// conditionsOn returns the inequalities that are stated about the symbols of a step: those
// of its own formula, or else for each symbol the nearest one in its section.
func (j *judge) conditionsOn(s sides, own bool) (found []node) {
	symbols := exprtree.Free(s.both())
	for _, name := range symbols {
		near := around(j.conditions[name], func(c condition) int { return c.formula }, j.formula, 4)
		near = slices.DeleteFunc(near, func(c condition) bool {
			return own && c.formula != j.formula || !j.inForce(c.formula) || len(without(exprtree.Free(c.relation), symbols)) > 0
		})
		distance := func(c condition) int { return max(c.formula-j.formula, j.formula-c.formula) }
		slices.SortStableFunc(near, func(a, b condition) int { return cmp.Compare(distance(a), distance(b)) })
		if len(near) > 0 && !slices.Contains(found, near[0].relation) {
			found = append(found, near[0].relation)
		}
	}
	return found
}

// inForce reports whether what a formula states covers the step: it stands earlier
// in the step's section or in one that holds it, or just after the step, as a "where" does.
func (j *judge) inForce(formula int) bool {
	const where = 3
	return j.doc.Formulas[formula].Section.Holds(j.formula) && formula <= j.formula+where
}

func (j *judge) admits(facts []*fact) bool {
	return !slices.ContainsFunc(facts, func(f *fact) bool { return !j.inForce(f.formula) })
}
