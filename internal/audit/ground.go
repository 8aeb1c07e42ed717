package audit

import (
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/resolve"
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
	distance := j.run.number - o.from.run.number
	return max(distance, -distance) <= statements || j.Cites(j.at, o.from.at) || j.isProvedAt(o.from.at)
}

// groundless returns the alternative that stands against a proof by facts, if there is one.
func (j *judge) groundless(r reading) (alternative, bool) {
	for _, o := range r.facts {
		if o.from.run == j.run || o.from.at == j.at { // its own chain, or a hint over its sign
			continue
		}
		if original := j.originalIn(o.from.run); original != nil {
			return given(fmt.Sprintf("it repeats line %d, and is judged there", original.line)), true
		}
		if doubt := j.doubtAbout(o); doubt != "" {
			return likely(Unstated, `it holds %s, but %s; "%% verify: let %s" would settle it`, r.factNotes(), doubt, o.Definition), true
		}
	}
	return alternative{}, false
}

// originalIn returns the link of a chain of which the step is a copy, unless that defines a name. It returns nil if there is none.
func (j *judge) originalIn(other *run) *link {
	if j.opens() && resolve.IsName(j.written.left) { // it gives the name again, with the same definitions put in
		return nil
	}
	for _, l := range other.links {
		s := sides{other.members[l.index].Expr, l.right.Expr}
		isDefinition := l.opens() && (l.defines || l.cue.Has(introducing))
		if s.left != nil && s.right != nil && l.sign == j.sign && !isDefinition && (premise{sides: s}).isCopiedBy(j.written.sides) {
			return l
		}
	}
	return nil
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
	case isUnmarked && j.opens() && (o.Pattern.Same(j.written.left) || !o.isStated()) && j.answers(source):
		return "that may be what is to be shown"
	case isUnmarked && j.opens() && !source.run.namesSomething() && !j.isAtHand(o, nextStatements):
		return "nothing says that the equation is a fact"
	case j.mayBeCondition(o) && !j.isAtHand(o, nextStatements):
		return "it may be a condition of another case"
	case j.isAlone() && !j.isAsserted() && !isDeclared && !j.isAtHand(o, farStatements):
		return "that may belong to another example"
	case j.isAtOnePoint(o):
		return "that is a value at one point"
	case isLater && !isDeclared && o.Pattern.Op() != exprtree.Symbol:
		return "that is a later result"
	}
	return ""
}

// mayBeCondition reports whether the step has the shape of one that a fact may happen to meet: an inequality, or a number for a name.
func (j *judge) mayBeCondition(o offer) bool {
	isAsserted, isNumber := j.run.links[0].isAsserted(), sides{o.Value, o.Value}.isNumeric()
	if j.sign.IsOrder() {
		return o.Value.Is(0) || !isAsserted && (isNumber || resolve.IsName(j.written.left) && isLiteral(j.written.right))
	}
	return !isAsserted && j.isAlone() && resolve.IsName(j.written.left) && isLiteral(j.written.right) && !(isNumber && len(o.Params) == 0)
}

// isAtOnePoint reports whether a fact fixes a symbol of which the step goes on to speak in general: both
// sides still have it, as after "about x = a", or it is the name that the step gives a formula.
func (j *judge) isAtOnePoint(o offer) bool {
	s, name := j.written.sides, o.Pattern.Name()
	if !j.opens() || o.Pattern.Op() != exprtree.Symbol || len(o.Value.Args()) > 0 {
		return false
	}
	return s.left.Uses(name) && s.right.Uses(name) && !j.isAtHand(o, 1) || o.Value.Is(0) && o.Pattern.Same(s.left) && len(exprtree.Free(s.right)) > 0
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
