package audit

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
)

// A step that holds with some equations of the document put in is proved only if they are facts at that step. An equation may
// as well be a goal, a value at one point, or left over from another example, and a step may be a condition that they happen to meet.

// How many statements before a step a fact is far away, close by, and right by it.
const (
	farStatements   = 60
	closeStatements = 8
	nextStatements  = 3
)

// isAtHand reports whether a fact is cited, belongs to the proof of the step, or stands within so many statements of it.
func (j *judge) isAtHand(o offer, statements int) bool {
	return j.isWithin(o, statements) || j.isProvedAt(o.from.at)
}

// isWithin reports whether a fact is cited, or stands within so many statements of the step.
func (j *judge) isWithin(o offer, statements int) bool {
	distance := j.run.number - o.from.run.number
	return max(distance, -distance) <= statements || j.Cites(j.at, o.from.at)
}

// isSpecialCase reports whether a fact only merges two symbols or two unknowns, or makes a name 0 or 1. Much that is false, or that
// has other reasons, holds then. A text takes up such a case for a few lines, and leaves it without a word.
func (f *fact) isSpecialCase() bool {
	return f.Value.Is(0) || f.Value.Is(1) || f.mergesNames()
}

func (f *fact) mergesNames() bool {
	areAlike := f.Pattern.Op() == f.Value.Op() || f.Pattern.Name() == f.Value.Name()
	return resolve.IsName(f.Pattern) && resolve.IsName(f.Value) && areAlike && f.Pattern.Op() != exprtree.Opaque
}

// isCaseLeft reports whether a fact is a special case that need not hold any more, or not yet. An inequality between two names
// is trivial where they are merged, and so is not stated for that case.
func (j *judge) isCaseLeft(o offer) bool {
	switch {
	case !o.isSpecialCase() || o.from.defines:
		return false
	case j.sign.IsOrder() && o.mergesNames(), j.at.Before(o.from.at):
		return !j.isWithin(o, 1)
	}
	return !j.isWithin(o, closeStatements) || !j.isWithin(o, nextStatements) && j.keepsApart(o)
}

// keepsApart reports whether a fact merges two symbols, and a statement between it and the step has their difference.
func (j *judge) keepsApart(o offer) bool {
	isDifference := func(e node) bool {
		has := func(a, b node) bool {
			return slices.ContainsFunc(e.Args(), a.Same) && slices.ContainsFunc(e.Args(), negated(b).Same)
		}
		return e.Op() == exprtree.Add && (has(o.Pattern, o.Value) || has(o.Value, o.Pattern))
	}
	for r := o.from.run.after; o.mergesNames() && r != nil && r.number < j.run.number; r = r.after {
		if slices.ContainsFunc(r.members, func(m *member) bool { return m.Expr != nil && contains(m.Expr, isDifference) }) {
			return true
		}
	}
	return false
}

// restatesModel reports whether the step, with no word that it follows, gives a name a formula that is its earlier one in a special case.
func (j *judge) restatesModel(r reading) bool {
	name := j.written.left
	givesName := func(o offer) bool { return o.Pattern.Op() == name.Op() && o.Pattern.Name() == name.Name() }
	isOtherCase := func(o offer) bool { return !givesName(o) && o.isSpecialCase() }
	isFormula := !sides{j.written.right, j.written.right}.isNumeric()
	return j.isAlone() && !j.isAsserted() && resolve.IsName(name) && isFormula &&
		slices.ContainsFunc(r.facts, givesName) && slices.ContainsFunc(r.facts, isOtherCase)
}

// exceedsIntegers reports whether a fact gives a function at the integers, and the step has it at what need not be one.
func (j *judge) exceedsIntegers(o offer) bool {
	isInteger := func(name string, at resolve.Pos) bool {
		return j.Symbol(name, at).Sort == sorts.Integer || len(name) == 1 && strings.ContainsAny(name, "ijklmn")
	}
	if o.Pattern.Op() != exprtree.Apply || len(o.Pattern.Args()) != 1 || len(o.Params) != 1 || !isInteger(o.Params[0], o.from.at) {
		return false
	}
	mayBeReal := func(name string) bool { return !isInteger(name, j.at) }
	return !o.from.defines && !o.from.cue.Has(resolve.Defines|resolve.Explains) && contains(j.written.both(), func(e node) bool {
		return resolve.Key(e) == resolve.Key(o.Pattern) && (e.Has(exprtree.Div) || slices.ContainsFunc(exprtree.Free(e), mayBeReal))
	})
}

// groundless returns the alternative that stands against a proof by facts, if there is one.
func (j *judge) groundless(r reading) (alternative, bool) {
	for _, o := range r.facts {
		if o.from.run == j.run || o.from.at == j.at { // its own chain, or a hint over its sign
			continue
		}
		if doubt := j.doubtAbout(o); doubt != "" {
			return likely(Unstated, `it holds %s, but %s; "%% verify: let %s" would settle it`, r.factNotes(), doubt, o.Definition), true
		}
	}
	if r.mixesCases() {
		return likely(Unstated, "it holds %s, but those may be two cases", r.factNotes()), true
	}
	if j.restatesModel(r) {
		return likely(Unstated, "it holds %s, but it may state another case", r.factNotes()), true
	}
	return alternative{}, false
}

// mixesCases reports whether a reading has two values for one name from different chains, of which one is a number.
func (r reading) mixesCases() bool {
	return slices.ContainsFunc(r.facts, func(o offer) bool {
		return isLiteral(o.Value) && slices.ContainsFunc(r.facts, func(other offer) bool { return o.from.run.isRivalOf(other.from.run) })
	})
}

// isRivalOf reports whether two chains start with one name.
func (r *run) isRivalOf(other *run) bool {
	return r != other && r.namesSomething() && r.members[0].isSpeltAs(other.members[0])
}

// isUncorroborated reports whether the step shows no trace of a fact's value, as it would if its author had put that in.
func (j *judge) isUncorroborated(o offer) bool {
	written := namesOf(j.written.sides)
	brought := without(namesOf(sides{o.Value, o.Value}), o.Params)
	return j.sign.IsOrder() || slices.Contains(written, o.Subject()) && len(brought) > 0 && len(without(brought, written)) == len(brought)
}

// doubtAbout says why a fact of another chain may be none at the step, or returns "".
func (j *judge) doubtAbout(o offer) string {
	source := o.from
	isUnmarked := source.run.links[0].cue == 0 && !source.defines && !source.run.implied && source.at.Formula != j.at.Formula
	isDeclared := source.defines || source.cue.Has(introducing)
	isLater := j.at.Before(source.at) && source.line > j.End.Line && !j.isProvedAt(source.at)
	switch {
	case j.opens() && j.sharesTableWith(source):
		return "that is another cell of its table"
	case isUnmarked && j.opens() && (o.Pattern.Same(j.written.left) || !o.isStated()) && j.answers(source), j.isGoal(source):
		return "that may be what is to be shown"
	case j.isCaseLeft(o):
		return "that is a special case, which may not be meant here"
	case j.exceedsIntegers(o):
		return "that may be known for integers only"
	case isUnmarked && j.opens() && !source.run.namesSomething() && !j.isAtHand(o, nextStatements):
		return "nothing says that the equation is a fact"
	case j.mayBeCondition(o) && !j.isAtHand(o, nextStatements):
		return "it may be a condition of another case"
	case j.isAlone() && !j.isAsserted() && !isDeclared && !j.isAtHand(o, farStatements),
		j.fileOf(source) != j.Place.File && !j.isAtHand(o, farStatements) && j.isUncorroborated(o):
		return "that may belong to another example"
	case j.mayBeStaleValue(o):
		return "that value may belong to another example"
	case j.isAtOnePoint(o):
		return "that is a value at one point"
	case isLater && !isDeclared && o.Pattern.Op() != exprtree.Symbol:
		return "that is a later result"
	}
	return ""
}

// isGoal reports whether the words say that another link is yet to be shown, and the step does not cite it.
func (j *judge) isGoal(other *link) bool {
	return other.cue.Has(resolve.Aims) && !other.cue.Has(introducing) && !other.defines && !j.Cites(j.at, other.at)
}

// mayBeCondition reports whether the step has the shape of one that a fact may happen to meet: an inequality, or a number for a name.
func (j *judge) mayBeCondition(o offer) bool {
	isAsserted, isNumber := j.run.links[0].isAsserted(), sides{o.Value, o.Value}.isNumeric()
	if j.sign.IsOrder() {
		return o.Value.Is(0) || isNumber && isDecimal(o.Value) || !isAsserted && (isNumber || resolve.IsName(j.written.left) && isLiteral(j.written.right))
	}
	return !isAsserted && j.isAlone() && resolve.IsName(j.written.left) && isLiteral(j.written.right) && !(isNumber && len(o.Params) == 0)
}

// mayBeStaleValue reports whether a number or an explicit matrix that is not close by happens to meet a lone equation that no words assert.
func (j *judge) mayBeStaleValue(o offer) bool {
	isValue := func(e node) bool {
		return !slices.ContainsFunc(exprtree.Free(e), func(name string) bool { return !vocabulary.NamesIdentity(name) })
	}
	s := j.written.sides
	isCondition := isValue(s.left) && len(s.left.Args()) == 0 || isValue(s.right) && len(s.right.Args()) == 0
	return j.isAlone() && !j.isAsserted() && isCondition && o.Pattern.Op() == exprtree.Symbol && isValue(o.Value) && !j.isAtHand(o, 2*closeStatements)
}

// isAtOnePoint reports whether a fact fixes a symbol of which the step goes on to speak in general: both
// sides still have it, as after "about x = a", or it is the name that the step gives a formula.
func (j *judge) isAtOnePoint(o offer) bool {
	s, name := j.written.sides, o.Pattern.Name()
	if !j.opens() || o.Pattern.Op() != exprtree.Symbol || len(o.Value.Args()) > 0 {
		return false
	}
	put, _ := o.putInto(s)
	isInvariance := j.isAlone() && !j.isAsserted() && o.Value.Is(0) && put.areAlike() && !o.Pattern.Same(s.left) && !o.Pattern.Same(s.right) // as in f(t) = f(0)
	return (s.left.Uses(name) && s.right.Uses(name) || isInvariance) && !j.isAtHand(o, 1) || o.Value.Is(0) && o.Pattern.Same(s.left) && len(exprtree.Free(s.right)) > 0
}

// namesSomething reports whether a chain starts with a name, as a definition does.
func (r *run) namesSomething() bool {
	return r.members[0].Expr != nil && resolve.IsName(r.members[0].Expr)
}

// answers reports whether the step stands in the solution of the exercise or the example in which another stands.
func (j *judge) answers(other *link) bool {
	solution, task := j.ScopeAt(j.at).Enclosing(resolve.Proof), j.ScopeAt(other.at)
	return solution != nil && solution.Of != nil && solution.Of.Contains(task) && !solution.Contains(task)
}

// sharesTableWith reports whether another link stands in a different formula of the step's table.
func (j *judge) sharesTableWith(other *link) bool {
	scope := j.doc.Formulas[j.at.Formula].Scope
	return scope != nil && scope.Kind == document.TableScope && other.at.Formula != j.at.Formula && j.doc.Formulas[other.at.Formula].Scope == scope
}
