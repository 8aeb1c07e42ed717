package audit

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/function"
	"example.org/verify/internal/resolve"
)

// Where a step may rest on something that was not read, more than a failure must speak against it. One small edit
// is the usual evidence. These are the others: it contradicts what it presents itself as resting on, or is plainly the wrong way round.

// evidenceOfSlip looks for some in a reading that fails, beside the alternatives that are open.
func (j *judge) evidenceOfSlip(r reading, open []alternative) (evidence, bool) {
	isInDoubt := slices.ContainsFunc(open, func(a alternative) bool { return a.isDoubt })
	if j.sign.IsOrder() && !isInDoubt {
		return j.reversal(r)
	}
	if len(j.notations(r)) > 0 || slices.ContainsFunc(r.facts, func(o offer) bool { return o.isOneCase(j.written.both()) }) {
		return evidence{}, false
	}
	if found, ok := j.smallEdit(r); ok || isInDoubt {
		return found, ok
	}
	for _, reason := range []func(reading) string{j.inexactDecimal, j.conflict, j.oneTermOff, j.commutation} {
		if text := reason(r); text != "" {
			return evidence{text, j.repairs(r)}, true
		}
	}
	return evidence{}, false
}

// isOneCase reports whether a fact gives a number to a function, or to a symbol that a formula differentiates. It is then most often the value on one piece, or at one point.
func (o offer) isOneCase(formula node) bool {
	return sides{o.Value, o.Value}.isNumeric() && (len(o.Params) > 0 || formula.Has(exprtree.Diff) && !formula.Uses(o.Subject()))
}

// oneTermOff describes a lone equation that is an expansion but for one term, or returns "".
func (j *judge) oneTermOff(r reading) string {
	if !j.isLoneEquation(r.sides) || !r.lacksOneTerm() {
		return ""
	}
	return fmt.Sprintf("it fails as it stands, and is an identity but for the one term %v", r.result.Residual)
}

// conflict describes how a step contradicts the lines that determine its sides, or returns "". It takes more
// than a failure, since a name may be used anew: the step must present itself as resting on those lines.
func (j *judge) conflict(r reading) string {
	if len(r.facts) == 0 || slices.ContainsFunc(r.facts, func(o offer) bool { return o.reach < resolve.Near || !o.isStated() }) {
		return ""
	}
	first := r.facts[0]
	isConclusion := first.Pattern.Same(j.written.left) || first.Pattern.Same(j.written.right) || first.Pattern.Op() != exprtree.Symbol
	if j.isProvedAt(first.from.at) && !j.isProvedAt(j.at) && isConclusion {
		return fmt.Sprintf("its proof arrives at %v (line %d), which differs", first.Definition, first.Place.Line)
	}
	isDefined := func(name string) bool { return j.isDetermined(exprtree.Sym(name)) }
	if resolve.HasUnknown(r.both()) || j.isLinearAlgebra(r) && slices.ContainsFunc(r.symbols(), isDefined) {
		return ""
	}
	if j.evaluatesGivens(r) {
		return "it fails " + r.factNotes()
	}
	isCited := !slices.ContainsFunc(r.facts, func(o offer) bool { return !o.isFirm() && !j.Cites(j.at, o.from.at) })
	isWorkedOut := j.cue.Has(resolve.Substitutes) && (resolve.IsName(j.written.left) || !j.opens()) && (len(r.facts) > 1 || !first.Pattern.Same(j.written.left))
	isValueOfFunction := len(first.Params) > 0 && !first.Pattern.Same(j.written.left) && resolve.IsName(j.written.left)
	if j.kind.claims() && (isWorkedOut || isCited && (isValueOfFunction || !j.opens())) {
		return "it fails " + r.factNotes()
	}
	return ""
}

// evaluatesGivens reports whether the step works out a formula in names that the words have just set to explicit
// matrices or complex numbers. Unlike a letter for a real number, such a name is no unknown of a later equation.
func (j *judge) evaluatesGivens(r reading) bool {
	isExplicit := func(e node) bool { return e.Has(exprtree.Imaginary) || function.HasMatrixOperator(e) }
	isGiven := func(o offer) bool {
		return o.isFresh && len(exprtree.Free(o.Pattern.Args()...)) == 0 && (isExplicit(o.Value) || isComplexLiteral(o.Value))
	}
	isSupposed := j.kind == hypothesis || j.isToBeSolved() || resolve.IsName(j.written.left)
	isDeterminant := function.MatrixOperatorOf(r.left) == function.Det && len(exprtree.Free(r.right)) > 0 // a characteristic polynomial
	return (r.isNumeric() || isDeterminant && len(without(r.unmatched(), []string{"I"})) == 0) && !isSupposed && !slices.ContainsFunc(r.facts, func(o offer) bool { return !isGiven(o) })
}

// reversal is the evidence against an inequality: that the opposite one holds throughout.
func (j *judge) reversal(r reading) (evidence, bool) {
	isBound := func(side node) bool { return resolve.IsName(side) || side.Is(0) }
	mayBeNewCase := len(r.hypotheses) > 0 && (isBound(r.left) || isBound(r.right))
	if len(r.facts) > 0 || mayBeNewCase || j.left.Ambiguous|j.right.Ambiguous != 0 || j.isAlone() && !j.cue.Has(resolve.Asserts) {
		return evidence{}, false
	}
	repairs := j.repairs(r)
	opposite := j.claim(r, guessWork)
	opposite.Relation = j.sign.Reversed().Weakened()
	result, err := j.askDecision(opposite)
	if j.keepInternal(err); result.Verdict != identities.Proved {
		return evidence{}, false
	}
	return evidence{j.failsAs(r) + ", and the opposite inequality holds throughout", repairs}, true
}
