package audit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/document"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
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
func (j *judge) stated(other parser.Ambiguity) (sides, []string) {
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
	if stop, ok := errors.AsType[*parser.Error](m.err); ok && stop.Macro != "" {
		j.Cause, j.Macro = UnknownMacro, stop.Macro
		j.Reason += fmt.Sprintf(`; a \newcommand{%s}{…} in a --context file would define it`, stop.Macro)
	} else if j.index == 0 && len(j.left.Tokens) == 1 && j.left.Tokens[0].Kind == token.Prose {
		j.given("it gives a value to something that is named in words")
	} else if j.index == 0 && j.left.Expr != nil && isName(j.left.Expr) {
		j.given(fmt.Sprintf("it defines %s, by something that is not read: %v", written(j.left.Expr), m.err))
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
