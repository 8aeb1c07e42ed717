package audit

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/document"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/internal/syntax/token"
	"example.org/verify/series"
)

// A judge works on one step.
type judge struct {
	ctx context.Context
	*auditor
	*link
	restsOnFacts bool // the search has proved the step
}

// guard runs a part of the work on the step. After an internal error in it, the step is undecided for good.
func (j *judge) guard(work func(*judge)) {
	if j.failure != nil {
		return
	}
	j.keepInternal(func() (err error) {
		defer bug.Recover(&err)
		work(j)
		return nil
	}())
	j.markFailure()
}

// keepInternal records an internal error. Any other, such as a limit of size, only loses one attempt.
func (l *link) keepInternal(err error) {
	if l.failure == nil && errors.Is(err, bug.Err) {
		l.failure = err
	}
}

// markFailure takes back all that was found about a step whose work met an internal error.
func (l *link) markFailure() {
	if l.failure != nil {
		result := identities.Result{Left: l.left.Expr, Right: l.right.Expr, Reason: l.failure.Error()}
		*l.Step = Step{Result: result, Place: l.Place, Label: l.Label, Cause: InternalError, order: l.order}
	}
}

func (j *judge) claim(s sides, inequalities ...node) identities.Claim {
	domain := j.Domain(j.formula, inequalities, s.left, s.right)
	return identities.Claim{Left: s.left, Right: s.right, Assumptions: identities.Assumptions(domain), Budget: limits.AuditWork}
}

// decide asks the prover. What it refuses is undecided, so that the rest of the document goes on.
func (j *judge) decide(s sides, inequalities ...node) identities.Result {
	r, err := j.claim(s, inequalities...).Decide(j.ctx)
	if j.keepInternal(err); err != nil {
		return identities.Result{Left: s.left, Right: s.right, Reason: err.Error()}
	}
	return r
}

// guessWork is the budget for a reading that is only a guess.
const guessWork = limits.AuditWork / 8

// compare is decide on a smaller budget, for a reading that is only a guess.
func (j *judge) compare(s sides) identities.Result {
	c := j.claim(s)
	c.Budget = guessWork
	r, err := c.Decide(j.ctx)
	j.keepInternal(err)
	return r
}

// outcome compares sides whose result is never shown, and so spares the residual and the proof for all reals.
func (j *judge) outcome(s sides, budget int) series.Outcome {
	d := j.Domain(j.formula, nil, s.left, s.right)
	found, err := indefinite.Compare(j.ctx, indefinite.Equation{Left: s.left, Right: s.right, Domain: d.WithDefaults(d.Defaults(s.left, s.right))}, budget)
	j.keepInternal(err)
	return found.Outcome
}

// proves reports whether the sides of a guess are equal. Floating point spares the prover those that plainly are not.
func (j *judge) proves(s sides) bool {
	return !differNumerically(s) && j.outcome(s, guessWork) == series.Equal
}

// repairs returns those of the right side, if any are found.
func (j *judge) repairs(s sides, inequalities ...node) []identities.Repair {
	found, err := j.claim(s, inequalities...).Repairs(j.ctx)
	j.keepInternal(err)
	return found
}

// conclude gives the step a verdict that has a reason and no evidence.
func (j *judge) conclude(verdict identities.Verdict, cause Cause, reason string) {
	j.Result = identities.Result{Verdict: verdict, Left: j.left.Expr, Right: j.right.Expr, Reason: reason}
	if j.Cause, j.Context = cause, nil; verdict != identities.Undecided {
		j.Cause = NoCause
	}
}

func (j *judge) given(reason string) { j.conclude(identities.Given, NoCause, reason) }

func (j *judge) undecided(cause Cause, reason string) {
	j.conclude(identities.Undecided, cause, reason)
}

func (j *judge) addContext(note string) {
	if !slices.Contains(j.Notes, note) {
		j.Notes, j.Context = append(slices.Clip(j.Notes), note), append(j.Context, note)
	}
}

// record gives the step the prover's result, with what its reading rests on.
func (j *judge) record(r identities.Result, notes ...string) {
	j.Result, j.Cause, j.Context = r, NoCause, nil
	for _, note := range slices.Concat(j.left.Notes, j.right.Notes, notes) {
		j.addContext(note)
	}
	if r.Verdict == identities.Proved {
		j.Left, j.Right = j.left.Expr, j.right.Expr
	} else if r.Verdict == identities.Undecided && r.Fault == identities.NoFault {
		j.Cause = OutOfReach
	}
}

// withLets returns sides with the directives' definitions put in, and a note for each. Where that fails they stay as they are.
func (j *judge) withLets(s sides) (_ sides, notes []string) {
	equation, used, _ := j.WithLets(j.formula, s.equation()) // attempt reports the error
	for _, d := range used {
		notes = append(notes, d.Note())
	}
	return sidesOf(equation), notes
}

// stated returns the step in one reading, with the directives' definitions put in. A side is nil if it has no such reading.
func (j *judge) stated(other parser.Ambiguity) (sides, []string) {
	s := sides{j.left.reading(other), j.right.reading(other)}
	if s.left == nil || s.right == nil {
		return sides{}, nil
	}
	return j.withLets(s)
}

// isMarkedClaim reports whether a directive says that the step is meant as an identity.
func (j *judge) isMarkedClaim() bool {
	_, ok := j.Marked(document.Claim, j.formula, j.Place, j.Label)
	return ok
}

// judgeAlone is the first attempt at a step, with nothing from the rest of the document but its directives.
func (j *judge) judgeAlone() {
	j.decided = true
	if d, ok := j.Marked(document.Skip, j.formula, j.Place, j.Label); ok {
		j.given("skipped, as " + d.Place.String() + " asks")
		return
	}
	switch {
	case j.defines:
		j.given("a definition")
	case j.run.lists && len(j.run.links) == 1 && (j.left.Expr == nil || resolve.IsName(j.left.Expr)):
		j.given("a list of values")
	case j.right.Expr == nil:
		j.unreadable(j.right, "right")
	case j.left.Expr == nil && !j.useEarlierLeftSide():
		j.unreadable(j.left, "left")
	default:
		j.attempt()
	}
}

func (j *judge) unreadable(m *member, side string) {
	j.keepInternal(m.err)
	j.undecided(Unreadable, fmt.Sprintf("the %s side is not read: %v", side, m.err))
	if stop, ok := errors.AsType[*parser.Error](m.err); ok && stop.Macro != "" {
		j.Cause, j.Macro = UnknownMacro, stop.Macro
		j.Reason += fmt.Sprintf(`; a \newcommand{%s}{…} in a --context file would define it`, stop.Macro)
	} else if j.index == 0 && len(j.left.Tokens) == 1 && j.left.Tokens[0].Kind == token.Prose {
		j.given("it gives a value to something that is named in words")
	} else if j.index == 0 && j.left.Expr != nil && resolve.IsName(j.left.Expr) {
		j.given(fmt.Sprintf("it defines %s, by something that is not read: %v", resolve.Written(j.left.Expr), m.err))
	}
}

// useEarlierLeftSide takes, as the left side, the last earlier member that the right side can be compared with.
func (j *judge) useEarlierLeftSide() bool {
	const lookBack = 8
	for _, m := range slices.Backward(j.run.members[max(j.index-lookBack, 0):j.index]) {
		if m.Expr != nil && !resolve.IsName(m.Expr) && m.Expr.Op() != exprtree.Number && len(sides{m.Expr, j.right.Expr}.unmatchedUnknowns()) == 0 {
			j.left, j.Against = m, m.line
			return true
		}
	}
	return false
}

// attempt decides the step in its usual reading, and in the others if that does not prove it.
func (j *judge) attempt() {
	if _, _, err := j.WithLets(j.formula, sides{j.left.Expr, j.right.Expr}.equation()); err != nil {
		j.undecided(Unclear, "its definitions cannot be put in: "+err.Error())
		j.decided = true
		return
	}
	s, notes := j.stated(0)
	if j.decided = false; j.isPlainlyNoIdentity(s) && !j.isMarkedClaim() {
		j.undecided(Unstated, "")
		return
	}
	if s.hasUncancelledUnknown() && !j.isMarkedClaim() {
		j.undecided(Unstated, "")
	} else {
		j.record(j.decide(s), notes...)
		j.proveForPositiveBases(s, notes)
	}
	for other := range (j.left.Ambiguous | j.right.Ambiguous).Others() {
		if j.Verdict == identities.Proved {
			break
		}
		if s, notes := j.stated(other); s.left != nil && !s.hasUncancelledUnknown() && !differNumerically(s) {
			if r := j.compare(s); r.Verdict == identities.Proved {
				j.record(r, append(notes, other.Texts()...)...)
				j.Left, j.Right = j.left.reading(other), j.right.reading(other)
			}
		}
	}
	j.decided = j.Verdict == identities.Proved
}

// proveForPositiveBases takes up a step that is out of reach, with x > 0 for each power xʳ whose exponent is real.
func (j *judge) proveForPositiveBases(s sides, notes []string) {
	if j.Cause != OutOfReach {
		return
	}
	var positive []node
	for _, name := range j.Domain(j.formula, nil, s.left, s.right).BasesOfRealPowers(s.left, s.right) {
		positive = append(positive, isPositive(name))
	}
	if len(positive) == 0 {
		return
	}
	if r := j.decide(s, positive...); r.Verdict == identities.Proved {
		j.record(r, append(notes, "a power with a real exponent is taken to have a positive base")...)
	}
}

func isPositive(name string) node {
	return exprtree.New(exprtree.Less, exprtree.Int(0), exprtree.Sym(name))
}

// isPlainlyNoIdentity reports whether the prover need not be asked: a side is a name that
// the other lacks, or the sides have different names and differ in floating point.
func (j *judge) isPlainlyNoIdentity(s sides) bool {
	isLackingName := func(name, other node) bool {
		isName := name.Op() == exprtree.Symbol || inspect.IsUnknown(name)
		return isName && !contains(other, func(e node) bool { return resolve.Key(e) == resolve.Key(name) })
	}
	if isLackingName(s.left, s.right) || isLackingName(s.right, s.left) {
		return true
	}
	namesDiffer := len(s.unmatchedUnknowns()) > 0 || j.isLoneEquation(s) && len(s.unmatched()) > 0
	return namesDiffer && j.left.Ambiguous|j.right.Ambiguous == 0 && differNumerically(s)
}
