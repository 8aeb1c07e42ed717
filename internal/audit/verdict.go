package audit

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/resolve"
)

// One rule gives the verdict on a step, from its readings:
//
//   - It is proved if it holds in a reading that the document supports.
//   - It is refuted if it fails in its likely reading, no alternative to that is known, and there are signs that it is meant so.
//   - It is suspect if it fails in its likely reading, no alternative is as likely, and there is evidence of a slip.
//   - Otherwise it is undecided if it claims something, and given if it does not.

// judgeInContext is the second attempt, with the document's facts at hand. It gives the step its final verdict.
func (j *judge) judgeInContext() {
	if j.decided {
		return
	}
	j.judgeReadings()
	// If the left side cannot be compared (it contains E[X], or an unbound index), compare with the side before it.
	if j.Against == 0 && !j.isSettled() && j.sign == identities.Equal && !resolve.IsName(j.right.Expr) && j.leftIsIncomparable() {
		step, direct, written := *j.Step, j.left, j.written
		if j.useEarlierLeftSide() {
			if j.attempt(); !j.decided {
				j.judgeReadings()
			}
		}
		if !j.isSettled() {
			*j.Step, j.left, j.written = step, direct, written
		}
	}
	if j.Against != 0 {
		j.addContext(fmt.Sprintf("judged against the expression on line %d, as the one before it cannot be compared", j.Against))
	}
	j.suspectMisprint()
}

func (j *judge) isSettled() bool {
	return j.Verdict == identities.Proved || j.Verdict == identities.Refuted || j.Suspect != ""
}

func (j *judge) leftIsIncomparable() bool {
	hasStraySymbol := j.Cause == Unstated && len(j.left.escaped) > 0
	return len(sides{j.left.Expr, j.right.Expr}.unmatchedUnknowns()) > 0 || resolve.IsName(j.left.Expr) || hasStraySymbol
}

// judgeReadings applies the rule.
func (j *judge) judgeReadings() {
	r := j.written
	if r.holds() {
		j.prove(r)
		return
	}
	j.kind = j.kindOf(r)
	var found withFacts
	if j.mayRestOnFacts(r) {
		found = j.search(r)
	}
	var statistical reading
	if !found.holding.holds() {
		statistical = j.tryStatistical()
	}
	switch {
	case found.holding.holds():
		j.prove(found.holding)
	case statistical.holds():
		j.prove(statistical)
	case found.excusing.left != nil:
		j.leave(r, j.factAlternative(found.excusing))
	case !j.judgeAsConsequence(r):
		j.judgeFailure(found.likely, statistical)
	}
}

// judgeFailure gives the verdict on a step that holds in no reading, from those in which it is likely to be meant:
// as it stands, with the facts that make its sides comparable, and with its statistics.
func (j *judge) judgeFailure(withFacts []reading, statistical reading) {
	r := j.failing(j.written)
	if j.isMarkedClaim() && len(withFacts) > 0 {
		r = j.try(withFacts[0], fullWork)
	}
	if j.isMarkedClaim() && statistical.left != nil && r.both().Has(exprtree.Opaque) {
		r = statistical // an arbitrary value for E[X] would be no witness
	}
	if j.isMarkedClaim() && j.Known(j.at.Formula).Ambiguity(r.equation()) == nil {
		j.refute(r)
		return
	}
	open, isFound := j.findFailure(r)
	for i := 0; i < len(withFacts) && !isFound; i++ {
		if f := j.underHypotheses(j.try(withFacts[i], guessWork)); f.fails() {
			var others []alternative
			if others, isFound = j.findFailure(f); len(open) == 0 || !open[0].isGiven {
				open = others
			}
		}
	}
	if !isFound && statistical.fails() {
		_, isFound = j.findFailure(statistical)
		isFound = isFound || j.suspectByLaw(statistical)
	}
	if isFound || j.suspectUndecided(r, open) {
		return
	}
	// With no word that it follows, a formula that cannot be held against the name's earlier one gives it a new meaning.
	isNewMeaning := len(withFacts) == 0 || j.opens() && (!j.isAlone() || isLiteral(r.right))
	if j.kind == restatement && !j.isAsserted() && isNewMeaning && (j.opens() || r.left.Op() != exprtree.Opaque) {
		j.kind = definition
	}
	j.leave(j.written, open...)
}

// mayRestOnFacts reports whether the document's other equations could settle a step. What it supposes needs no proof.
func (j *judge) mayRestOnFacts(r reading) bool {
	isIntroduced := j.kind == hypothesis || j.kind == definition && (j.opens() || j.cue.Has(introducing))
	isAboutNames := len(r.unmatched()) > 0 || r.fails() || resolve.HasUnknown(r.both())
	return !isIntroduced && isAboutNames
}

// failing returns the reading in which a step is to be held against its alternatives. Where no theory
// decides it with the sorts that the document suggests, that is the one for numbers.
func (j *judge) failing(r reading) reading {
	if plain, _, differs := j.asDeclared(r); differs && r.wasTried() && r.result.Verdict == identities.Undecided {
		if plain = j.try(plain, guessWork); plain.fails() {
			return plain
		}
	}
	return r
}

// prove records a reading that holds, unless something in the document speaks against it.
func (j *judge) prove(r reading) {
	j.hasHeld = true
	if symbol, ok := j.nonNumber(r.sides); ok && !r.areAlike() && !linearIn(r.both(), r.symbols()) {
		j.hasHeld = false // its skeleton may hold whatever that symbol is
		j.undecided(Unclear, "it holds for numbers, but "+symbol.String())
	} else if symbol, ok := j.letterReadAsConstant(r); ok {
		j.undecided(Unclear, fmt.Sprintf("it holds for the constant %s, but line %d gives that letter another meaning", symbol.Name, symbol.Place.Line))
	} else if reason := j.vacuity(r); reason != "" {
		j.undecided(Unstated, reason)
	} else if a, ok := j.groundless(r); ok {
		j.leave(j.written, a)
	} else if tied, isTied := j.withTies(r); isTied && !tied.holds() {
		a := tieAlternative(tied)
		j.undecided(a.cause, a.reason)
	} else {
		j.record(r)
	}
}

func (j *judge) refute(r reading) {
	if r.fails() {
		r.result.Repairs = j.repairs(r)
	}
	j.record(r)
}

// findFailure calls the step refuted or suspect, if the rule does so for a reading. Otherwise it returns the alternatives to that reading.
func (j *judge) findFailure(r reading) (open []alternative, isFound bool) {
	if j.kind == definition && !r.isStatistical {
		return nil, false
	}
	open = j.alternatives(r)
	if !r.fails() {
		return open, false
	}
	if len(open) == 0 {
		if !j.judgeByEvidence(r) {
			return []alternative{unsupported(r)}, false
		}
	} else if open[0].isLikely || j.unbound(r) != "" && j.escape(r) != "" || !j.suspect(r, open) {
		return open, false
	}
	if reason := j.escape(r); reason != "" && j.Verdict == identities.Refuted {
		j.Fault, j.Reason = identities.Unbound, reason
	}
	return nil, true
}

// suspect calls the step so, if there is evidence of a slip in a reading that fails.
func (j *judge) suspect(r reading, open []alternative) bool {
	evidence, ok := j.evidenceOfSlip(r, open)
	if ok {
		r.result.Repairs = evidence.repairs
		j.recordSuspect(r, evidence.reason)
	}
	return ok
}

func (j *judge) recordSuspect(r reading, reason string) {
	j.record(r)
	j.Verdict, j.Cause, j.Confirmed, j.Suspect, j.Reason = identities.Undecided, NoCause, false, reason, reason
}

// leave gives the verdict on a step that is neither proved nor found wrong, with the likeliest alternative as its reason.
func (j *judge) leave(r reading, open ...alternative) {
	isWorkedOn := r.wasTried() && !r.fails()
	switch fault := j.unbound(r); {
	case j.kind == definition:
		j.given("it defines " + resolve.Written(j.namedSide(r.sides)) + ", or gives it a value")
	case r.result.Verdict == identities.Checked:
		j.record(r)
	case len(open) > 0 && open[0].isGiven:
		j.given(open[0].reason)
	case !j.kind.claims():
		j.given(j.kind.String())
	case fault != "":
		j.undecided(NoCause, fault)
		j.Fault = identities.Unbound
	case r.result.Fault != identities.NoFault && j.mayLackValue(r, open):
		j.undecided(OutOfReach, r.result.Reason+", which its chain may mean to show")
	case isWorkedOn && (j.isComparable(r.sides) || r.result.Fault != identities.NoFault || len(open) == 0):
		j.record(r)
	case len(open) > 0:
		j.undecided(open[0].cause, open[0].reason)
	default:
		j.undecided(Unstated, "nothing that was read determines its sides; "+claimAdvice)
	}
}

// factNotes lists the facts of a reading.
func (r reading) factNotes() string {
	var notes []string
	for _, o := range r.facts {
		notes = append(notes, o.Note())
	}
	return strings.Join(notes, " and ")
}

// factAlternative is the reading in which a step holds by facts that cannot prove it.
func (j *judge) factAlternative(r reading) alternative {
	ended := slices.IndexFunc(r.facts, func(o offer) bool { return !o.reach.InForce() })
	if ended >= 0 {
		return likely(Unstated, `it holds %s, which is not in force here; "%% verify: let %s" would settle it`, r.factNotes(), r.facts[ended].Definition)
	}
	repeated := max(slices.IndexFunc(r.facts, j.repeats), 0)
	return given(fmt.Sprintf("it repeats line %d, and is judged there", r.facts[repeated].Place.Line))
}
