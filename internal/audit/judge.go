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
	"example.org/verify/internal/limits"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/series"
)

// A judge works on one step.
type judge struct {
	ctx context.Context
	*auditor
	*link
	offers map[string][]offer // the facts about each name that bear on the step, once they are looked up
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
		*l.Step = Step{Result: result, Place: l.Place, Start: l.Start, End: l.End, Number: l.Number, Label: l.Label, Cause: InternalError, order: l.order}
	}
}

// claim returns a reading as the prover takes it.
func (j *judge) claim(r reading, budget int) identities.Claim {
	return identities.Claim{Left: r.left, Right: r.right, Relation: j.sign, Assumptions: identities.Assumptions(j.domain(r)), Budget: budget}
}

// domain returns the values that the symbols have in a reading.
func (j *judge) domain(r reading) sorts.Domain {
	return j.completions(j.statedDomain(r), r.sides, 1)[0]
}

// statedDomain returns them as far as the document says.
func (j *judge) statedDomain(r reading) sorts.Domain {
	least := resolve.Suggested
	if r.declaredOnly {
		least = resolve.Declared
	}
	d := j.DomainAt(j.at, least, r.hypotheses, r.left, r.right)
	if r.isStatistical {
		return d
	}
	return d.Pointwise()
}

// The budgets for the likely reading, and for one that is only a guess.
const (
	fullWork  = limits.AuditWork
	guessWork = limits.AuditWork / 8
)

// try returns a reading with the prover's result. What that refuses is undecided, so that the rest of the document goes on.
func (j *judge) try(r reading, budget int) reading {
	var err error
	if r.result, err = j.askDecision(j.claim(r, budget)); err != nil {
		j.keepInternal(err)
		r.result = identities.Result{Left: r.left, Right: r.right, Reason: err.Error()}
	}
	return r
}

// verdictIn returns the prover's on a reading, with other values for its symbols.
func (j *judge) verdictIn(r reading, d sorts.Domain) identities.Verdict {
	c := j.claim(r, guessWork)
	c.Assumptions = identities.Assumptions(d)
	result, err := j.askDecision(c)
	j.keepInternal(err)
	return result.Verdict
}

// areEqual reports whether the sides of a reading are proved equal. No result is shown, which spares the residual and the proof for all reals.
func (j *judge) areEqual(r reading, budget int) bool {
	return !j.plainlyFails(r) && j.outcome(r, budget) == series.Equal
}

func (j *judge) outcome(r reading, budget int) series.Outcome {
	d := j.domain(r)
	if _, err := d.ForReals(r.left, r.right); err != nil || r.both().Has(exprtree.Call) { // it may be one for a theory
		switch r = j.try(r, budget); {
		case r.holds():
			return series.Equal
		case r.fails():
			return series.Unequal
		}
		return series.Unknown
	}
	outcome, err := j.askOutcome(indefinite.Equation{Left: r.left, Right: r.right, Domain: d.WithDefaults(d.Defaults(r.left, r.right))}, budget)
	j.keepInternal(err)
	return outcome
}

// repairs returns those of the right side, if any are found.
func (j *judge) repairs(r reading) []identities.Repair {
	found, err := j.askRepairs(j.claim(r, fullWork))
	j.keepInternal(err)
	return found
}

// conclude gives the step a verdict that has a reason and no evidence.
func (j *judge) conclude(verdict identities.Verdict, cause Cause, reason string) {
	j.Result = identities.Result{Verdict: verdict, Left: j.left.Expr, Right: j.right.Expr, Reason: reason}
	j.Cause, j.Context, j.Suspect = cause, nil, ""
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

// record gives the step the result of a reading, with what that rests on. A proved step shows its sides as they are written.
func (j *judge) record(r reading) {
	if assumption := j.impossibleAssumption(r); assumption != "" {
		j.undecided(OutOfReach, "the proof that was found assumes "+assumption+", which nothing satisfies")
		return
	}
	j.Result, j.Cause, j.Context, j.Suspect, j.grounds = r.result, NoCause, nil, "", r.allGrounds()
	for _, note := range slices.Concat(j.left.Notes, j.right.Notes, r.notes) {
		j.addContext(note)
	}
	switch {
	case r.holds() && r.isStatistical:
		j.Left, j.Right = j.left.statistical(r.spelling), j.right.statistical(r.spelling)
	case r.holds():
		j.Left, j.Right = j.left.reading(r.spelling), j.right.reading(r.spelling)
	case j.Verdict == identities.Undecided && j.Fault == identities.NoFault:
		j.Cause = OutOfReach
	}
}

// isMarkedClaim reports whether a directive says that the step is meant as an identity.
func (j *judge) isMarkedClaim() bool {
	_, ok := j.Marked(document.Claim, j.at.Formula, j.Place, j.Label)
	return ok
}

// judgeAlone is the first attempt at a step, with none of the document's other equations.
func (j *judge) judgeAlone() {
	j.decided = true
	if d, ok := j.Marked(document.Skip, j.at.Formula, j.Place, j.Label); ok {
		j.given("skipped, as " + d.Place.String() + " asks")
		return
	}
	switch {
	case j.defines:
		j.given("a definition")
	case j.run.lists && len(j.run.links) == 1 && (j.left.Expr == nil || resolve.IsName(j.left.Expr)):
		j.given("a list of values")
	case j.sign != relation.Equal && j.statesRange() && !j.isMarkedClaim():
		j.given(hypothesis.String())
	case j.judgeExpansion():
	case j.right.Expr == nil:
		j.unreadable(j.right, "right")
	case j.left.Expr == nil && !j.useEarlierLeftSide():
		j.unreadable(j.left, "left")
	default:
		j.attempt()
	}
}

// unreadable gives the verdict on a step with a side that is not read.
func (j *judge) unreadable(m *member, side string) {
	j.keepInternal(m.err)
	j.undecided(Unreadable, fmt.Sprintf("the %s side is not read: %v", side, m.err))
	if stop, ok := errors.AsType[*parser.Error](m.err); ok && stop.Macro != "" {
		j.Cause, j.Macro = UnknownMacro, stop.Macro
		j.Reason += fmt.Sprintf(`; a \newcommand{%s}{…} in a --context file would define it`, stop.Macro)
	} else if m == j.right && j.lacksLastTerm() {
		j.suspectAsWritten("the row ends with a sign, and no term follows it")
	} else if reason := j.claimsNothing(); reason != "" {
		j.given(fmt.Sprintf("%s, with a side that is not read: %v", reason, m.err))
	}
}

// useEarlierLeftSide takes, as the left side, the last earlier member that the right side can be compared with.
func (j *judge) useEarlierLeftSide() bool {
	const lookBack = 8
	first, _ := j.equalities()
	for _, m := range slices.Backward(j.run.members[max(j.index-lookBack, first):j.index]) {
		if m.Expr != nil && !resolve.IsName(m.Expr) && len(m.Tokens) > 1 && m.Expr.Op() != exprtree.Number && len(sides{m.Expr, j.right.Expr}.unmatchedUnknowns()) == 0 {
			j.left, j.Against = m, m.line
			return true
		}
	}
	return false
}

// attempt tries the step in each reading of its own text.
func (j *judge) attempt() {
	if _, _, err := j.WithLets(j.at.Formula, sides{j.left.Expr, j.right.Expr}.equation()); err != nil {
		j.undecided(Unclear, "its definitions cannot be put in: "+err.Error())
		j.decided = true
		return
	}
	j.written = j.withCountsAsNumbers(j.spelled(0))
	if j.isMarkedClaim() || !j.isPlainlyNoIdentity(j.written) {
		j.written = j.underHypotheses(j.tryInFull(j.written))
	}
	if !j.written.holds() && !j.written.hasLackingName() {
		j.written = j.likeliestSpelling(j.written)
	}
	j.record(j.written)
	j.decided = false
}

// isPlainlyNoIdentity reports whether the prover need not be asked: a side is a name that the other
// lacks, an unknown cannot cancel, or the sides have different names and differ in floating point.
func (j *judge) isPlainlyNoIdentity(r reading) bool {
	s := r.sides
	if j.hasIdentityMatrix(r) && !resolve.IsName(s.left) {
		return false
	}
	if j.sign != relation.Equal {
		return j.sign == relation.Approximate && !s.isNumeric()
	}
	if contains(s.both(), isOrderOfGrowth) {
		return resolve.IsName(s.left) && !isOrderOfGrowth(s.left)
	}
	if s.hasLackingName() || s.hasUncancelledUnknown() {
		return true
	}
	namesDiffer := len(s.unmatchedUnknowns()) > 0 || j.isLoneEquation(s) && len(s.unmatched()) > 0
	return namesDiffer && j.askDiffer(s)
}
