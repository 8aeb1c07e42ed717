package audit

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

// A reading is one way to understand a step that the prover can be asked about.
type reading struct {
	sides
	spelling      parser.Ambiguity // the spellings that are not read as usual
	hypotheses    []node
	isStatistical bool     // E, Var and Pr are operators, and no opaque values
	declaredOnly  bool     // a sort that the document only suggests is left out
	facts         []offer  // that were put in
	grounds       []ground // the other equations that it uses
	notes         []string // all that it rests on
	result        identities.Result
}

func (r reading) holds() bool { return r.result.Verdict == identities.Proved }

func (r reading) fails() bool { return r.result.Verdict == identities.Refuted }

// wasTried reports whether the prover has been asked.
func (r reading) wasTried() bool { return r.result.Left != nil }

// of returns the same reading of other sides, which is yet to be tried.
func (r reading) of(s sides) reading {
	r.sides, r.result = s, identities.Result{}
	return r
}

func (r reading) noting(notes ...string) reading {
	r.notes = slices.Concat(r.notes, notes)
	return r
}

func (r reading) assuming(hypotheses ...node) reading {
	r.hypotheses = slices.Concat(r.hypotheses, hypotheses)
	return r
}

// withLets returns the reading of sides with the directives' definitions put in. Where that fails they stay as they are.
func (j *judge) withLets(s sides) reading {
	equation, used, _ := j.WithLets(j.at.Formula, s.equation()) // attempt reports the error
	r := reading{sides: sidesOf(equation)}
	for _, d := range used {
		r.notes = append(r.notes, d.Note(j.Place))
	}
	return r
}

// spelled returns the step with some ambiguous spellings read the other way. Its sides are nil if that gives no formula.
func (j *judge) spelled(other parser.Ambiguity) reading {
	s := sides{j.left.reading(other), j.right.reading(other)}
	if s.left == nil || s.right == nil {
		return reading{}
	}
	r := j.withLets(s).noting(other.Texts()...)
	r.spelling = other
	return r
}

// otherSpellings returns the readings of the step's text besides the usual one.
func (j *judge) otherSpellings() (others []reading) {
	for other := range (j.left.Ambiguous | j.right.Ambiguous).Others() {
		isUsual := func() bool {
			return j.left.reading(other).Same(j.left.Expr) && j.right.reading(other).Same(j.right.Expr)
		}
		if r := j.spelled(other); r.left != nil && !isUsual() {
			others = append(others, r)
		}
	}
	return others
}

// tryInFull tries the likely reading. Algebra that floating point cannot tell from an identity is worth the budget of a whole claim.
func (j *judge) tryInFull(r reading) reading {
	r = j.try(r, fullWork)
	isOpen := !r.holds() && !r.fails() && r.result.Fault == identities.NoFault
	if isOpen && j.sign == identities.Equal && !resolve.HasOperator(r.both()) && r.seemEqual() {
		return j.try(r, limits.Work)
	}
	return r
}

// likeliestSpelling returns a spelling in which the step holds. Failing that it is the usual one, unless i
// stands on one side only in that: it is then √−1.
func (j *judge) likeliestSpelling(usual reading) reading {
	likeliest := usual
	for _, r := range j.otherSpellings() {
		if r.hasUncancelledUnknown() || j.plainlyFails(r) {
			continue
		}
		if r = j.try(r, guessWork); r.holds() {
			return r
		}
		if r.both().Has(exprtree.Imaginary) && len(r.unmatched()) < len(likeliest.unmatched()) {
			likeliest = r
		}
	}
	return likeliest
}

// plainlyFails reports whether floating point shows that the prover need not be asked.
func (j *judge) plainlyFails(r reading) bool {
	if !j.sign.IsOrder() {
		isRestricted := slices.ContainsFunc(r.sample()[:2], func(at approx.Point) bool { return !satisfies(at, r.hypotheses) })
		return j.sign == identities.Equal && !isRestricted && j.askDiffer(r.sides) && !contains(r.both(), isOrderOfGrowth) && !j.hasIdentityMatrix(r)
	}
	return slices.ContainsFunc(r.sample(), func(at approx.Point) bool {
		gap := approx.Gap(r.left, r.right, at)
		return (j.sign.Ascends() && gap < 0 || !j.sign.Ascends() && gap > 0) && satisfies(at, j.domain(r).Relations())
	})
}

// hypothesesOn returns the inequalities in force about the symbols of some sides, nearest first.
// One that restricts no symbol but those that nearer ones do may contradict them, and is left out unless it stands as near.
func (j *judge) hypothesesOn(s sides) (found []node) {
	const most = 6
	symbols := s.symbols()
	var restricted []string
	var last resolve.Hypothesis
	for _, h := range j.Hypotheses(j.at, symbols) {
		names := exprtree.Free(h.Relation)
		isOwn := slices.ContainsFunc(j.run.links, func(l *link) bool { return l.at == h.At })
		isUsable := h.Reach.InForce() && h.Relation.Op() != exprtree.Equal && !isOwn && len(without(names, symbols)) == 0
		isNew := len(without(names, restricted)) > 0 || len(found) > 0 && j.ScopeAt(h.At) == j.ScopeAt(last.At)
		mayBeClaim := j.sign.IsOrder() && h.Cue == 0 && !isRange(h.Relation) // such as the goal, or another case
		if isUsable && isNew && !mayBeClaim && len(found) < most && !j.saysTheSame(h.Relation, s) {
			found, restricted, last = append(found, h.Relation), append(restricted, names...), h
		}
	}
	return found
}

// isRange reports whether each inequality of a relation has a name or a constant on one side.
func isRange(condition node) bool {
	if condition.Op() == exprtree.And {
		return !slices.ContainsFunc(condition.Args(), func(part node) bool { return !isRange(part) })
	}
	return slices.ContainsFunc(condition.Args(), func(side node) bool {
		return resolve.IsName(side) || len(exprtree.Free(side)) == 0
	})
}

// saysTheSame reports whether a hypothesis is the inequality that is being judged, or has it as a part.
func (j *judge) saysTheSame(hypothesis node, s sides) bool {
	return j.sign.IsOrder() && contains(hypothesis, j.sign.Condition(s.left, s.right).Same)
}

// underHypotheses takes up a reading that was tried and does not hold, with what the document assumes of its symbols.
func (j *judge) underHypotheses(r reading) reading {
	if r.holds() {
		return r
	}
	if hypotheses := j.hypothesesOn(r.sides); len(hypotheses) > 0 {
		narrow := r.assuming(hypotheses...)
		if r.fails() && witnessSatisfies(r.result.Witness, hypotheses) {
			return narrow
		}
		budget := guessWork
		if r.fails() {
			budget = fullWork
		}
		if narrow = j.try(narrow, budget); narrow.holds() {
			return narrow.noting("the document states the inequalities among the assumptions")
		} else if narrow.fails() || r.fails() {
			narrow.result.Fault = identities.NoFault
			return narrow
		}
	}
	if r.result.Verdict != identities.Undecided || r.result.Fault != identities.NoFault {
		return r
	}
	if bases := j.domain(r).BasesOfRealPowers(r.left, r.right); len(bases) > 0 {
		if positive := j.try(r.assuming(arePositive(bases)...), fullWork); positive.holds() {
			return positive.noting("a power with a real exponent is taken to have a positive base")
		}
	}
	return r
}

func arePositive(names []string) (conditions []node) {
	for _, name := range names {
		conditions = append(conditions, exprtree.New(exprtree.Less, exprtree.Int(0), exprtree.Sym(name)))
	}
	return conditions
}

// satisfies reports whether no condition is false at a point.
func satisfies(at approx.Point, conditions []node) bool {
	return !slices.ContainsFunc(conditions, func(c node) bool { return (&approx.Evaluator{At: at}).Value(c) == 0 })
}

// witnessSatisfies reports whether a witness gives each symbol of the conditions a rational value, at which they are true.
func witnessSatisfies(w *identities.Witness, conditions []node) bool {
	at := approx.Point{}
	for _, b := range w.At {
		if x, ok := b.Value.Rat(); ok {
			at[b.Name] = x.Float64()
		}
	}
	lacksValue := func(name string) bool { _, ok := at[name]; return !ok }
	return !slices.ContainsFunc(exprtree.Free(conditions...), lacksValue) && satisfies(at, conditions)
}

// asDeclared returns a reading without the sorts that the document only suggests, and one symbol that has such a sort.
func (j *judge) asDeclared(r reading) (_ reading, suggested resolve.Symbol, differs bool) {
	if r.declaredOnly {
		return r, suggested, false
	}
	for _, s := range j.Symbols(j.at, r.left, r.right) {
		if s.Evidence == resolve.Suggested && s.Object == resolve.NoObject && !isScalarSort(s) {
			r.declaredOnly = true
			return r.of(r.sides), s, true
		}
	}
	return r, suggested, false
}

// withCountsAsNumbers leaves out the suggested sorts, if each letter that may be a vector or a matrix stands where only an integer can.
func (j *judge) withCountsAsNumbers(r reading) reading {
	plain, _, differs := j.asDeclared(r)
	if !differs {
		return r
	}
	counts := countingSymbols(r.both())
	if slices.ContainsFunc(j.Symbols(j.at, r.left, r.right), func(s resolve.Symbol) bool {
		return s.Evidence == resolve.Suggested && !isScalarSort(s) && (s.Sort == sorts.Complex || !slices.Contains(counts, s.Name))
	}) {
		return r
	}
	return plain
}

// letterReadAsConstant returns e or i, if the document declares it a number of its own and the reading takes it for the constant.
func (j *judge) letterReadAsConstant(r reading) (resolve.Symbol, bool) {
	w := writing{r.sides, j}
	isPowerOfE := func(e node) bool { return e.Op() == exprtree.Exp && e.Arg(0).Op() == exprtree.Number }
	for _, constant := range []struct {
		letter string
		isRead bool
	}{{"e", contains(r.both(), isPowerOfE)}, {"i", r.both().Has(exprtree.Imaginary)}} {
		if s := j.Symbol(constant.letter, j.at); constant.isRead && w.spells(constant.letter) && s.IsNumber() && s.Sort == sorts.Real {
			return s, true
		}
	}
	return resolve.Symbol{}, false
}

// nonNumber returns a symbol of the sides that stands for something which no theory takes, such as a set or an element of a group.
func (j *judge) nonNumber(s sides) (resolve.Symbol, bool) {
	for _, symbol := range j.Symbols(j.at, s.left, s.right) {
		if symbol.Object != resolve.NoObject {
			return symbol, true
		}
	}
	return resolve.Symbol{}, false
}

func isScalarSort(s resolve.Symbol) bool {
	return s.Sort == sorts.Real || s.Sort == sorts.Integer || s.Sort == sorts.Function || s.Sort == sorts.Random
}
