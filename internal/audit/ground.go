package audit

import (
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/document"
	"example.org/verify/internal/resolve"
)

// A step that holds with some equations of the document put in is proved only if they are facts at that step. An equation may
// as well be a goal, a value at one point, or left over from another example, and a step may be a condition that they happen to meet.

// How many statements before a step a fact is close by, and how many it is right by it.
const (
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
	s, head, source := j.written.sides, j.run.links[0], o.from
	isUnmarked := source.run.links[0].cue == 0 && !source.defines && !source.run.implied && source.at.Formula != j.at.Formula
	isConclusion := j.opens() && (o.Pattern.Same(s.left) || !o.isStated())
	mayBeCondition := !head.isAsserted() && (j.sign.IsOrder() || j.isAlone() && resolve.IsName(s.left) && isLiteral(s.right))
	isValue := o.Pattern.Op() == exprtree.Symbol && len(o.Value.Args()) == 0
	switch {
	case j.opens() && j.sharesTableWith(source):
		return "that is another cell of its table"
	case isUnmarked && isConclusion && j.answers(source):
		return "that may be what is to be shown"
	case isUnmarked && j.opens() && !source.run.namesSomething() && !j.isAtHand(o, nextStatements):
		return "nothing says that the equation is a fact"
	case mayBeCondition && !j.isAtHand(o, closeStatements) && !source.defines && !source.cue.Has(resolve.Defines),
		mayBeCondition && j.sign.IsOrder() && isValue && !j.isAtHand(o, nextStatements):
		return "it may be a condition of another case"
	case isValue && j.opens() && s.left.Uses(o.Pattern.Name()) && s.right.Uses(o.Pattern.Name()) && !j.isAtHand(o, 1):
		return "both sides still have " + o.Pattern.Name()
	case j.at.Before(source.at) && source.line > j.End.Line && o.Pattern.Op() != exprtree.Symbol && !source.cue.Has(introducing) && !source.defines && !j.isProvedAt(source.at):
		return "that is a later result"
	}
	return ""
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
