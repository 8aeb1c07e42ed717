package entail

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/edit"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
)

// The most repairs that are offered, the most candidates that are decided, and the most questions with which the prover works out edits under binders.
const (
	maxRepairs = 3
	maxTried   = 8
	maxSifting = 8
)

// A repairer is one search for edits of a conclusion.
type repairer struct {
	*solver
	written system
	sieves  []sieve
	sifting int // the questions that the sieves have asked
	tried   []Equation
	found   []identities.Repair
}

// repairs returns the single edits after which the conclusion follows: all of one kind, the likeliest that has any.
func (s *solver) repairs(written system, failure finding) []identities.Repair {
	goal := written.conclusion()
	sieves := slices.DeleteFunc(slices.Clone(failure.sieves), func(s sieve) bool { return len(s.points) == 0 })
	if len(sieves) == 0 || inspect.Size(goal.gap())*(len(exprtree.Free(written.formulas()...))+4) > limits.RepairEdits {
		return nil
	}
	r := &repairer{solver: s, written: written, sieves: sieves}
	if !goal.isEquality() {
		r.reverse()
	}
	catalogs := mapEach([]node{goal.Right, goal.Left}, func(side node) *edit.Catalog { return edit.List(side, written.integers, written.formulas()...) })
	common := func(c *edit.Catalog, _ editor) []edit.Change { return c.Common }
	rare := func(c *edit.Catalog, _ editor) []edit.Change { return c.Rare }
	for _, list := range []func(*edit.Catalog, editor) []edit.Change{common, r.numerical, rare} {
		for i, c := range catalogs {
			mend := editorOf(goal, i == 1)
			if len(r.found) > 0 {
				return r.found
			}
			for _, change := range list(c, mend) {
				if mended := mend(change); r.seemsToFollow(mended) {
					before, after := change.Show(c.Root)
					r.try(mended, identities.Edit{Action: change.Action, Before: before, After: after}, edit.Apply(c.Root, change))
				}
			}
		}
	}
	return r.found
}

// An editor makes a change to one side of the conclusion.
type editor func(edit.Change) Equation

func editorOf(goal Equation, onLeft bool) editor {
	return func(c edit.Change) Equation {
		if onLeft {
			return Equation{edit.Apply(goal.Left, c), goal.Right, goal.Relation}
		}
		return Equation{goal.Left, edit.Apply(goal.Right, c), goal.Relation}
	}
}

// numerical returns the changes of coefficients and numbers that make up for the miss at one point of a sieve.
func (r *repairer) numerical(c *edit.Catalog, mend editor) (changes []edit.Change) {
	if !r.written.conclusion().isEquality() { // any number that is large enough would do
		return nil
	}
	for _, s := range r.sieves {
		miss := func(change edit.Change) float64 {
			gap, _ := r.miss(s, mend(change), s.points[0])
			return gap
		}
		whole := miss(edit.Change{To: c.Root})
		for _, term := range c.Terms {
			if change, ok := c.Rescaled(term, 1-whole/(whole-miss(edit.Change{At: term, To: exprtree.Int(0)}))); ok {
				changes = append(changes, change)
			}
		}
		for _, at := range c.Numbers {
			changes = append(changes, c.Renumberings(at, miss)...)
		}
	}
	return changes
}

// miss is the sieve's, for as long as the budget lasts.
func (r *repairer) miss(s sieve, mended Equation, at approx.Point) (gap, scale float64) {
	if r.meter.Spend(4*inspect.Size(mended.gap())) != nil {
		return 1, 1
	}
	asked, allowed := r.questions, r.allowed
	r.allowed = min(allowed, asked+maxSifting-r.sifting)
	defer func() { r.sifting, r.allowed = r.sifting+r.questions-asked, allowed }()
	return s.miss(mended, at)
}

// seemsToFollow reports whether a mended conclusion has a value at some point of a sieve, and holds at each such.
func (r *repairer) seemsToFollow(mended Equation) bool {
	return slices.ContainsFunc(r.sieves, func(s sieve) (hasValue bool) {
		for _, at := range s.points {
			gap, scale := r.miss(s, mended, at)
			if !math.IsNaN(gap) && !meets(mended.Relation, gap, scale) {
				return false
			}
			hasValue = hasValue || !math.IsNaN(gap)
		}
		return hasValue
	})
}

// reverse tries an inequality the other way round.
func (r *repairer) reverse() {
	goal := r.written.conclusion()
	mended := Equation{goal.Left, goal.Right, goal.Relation.Reversed()}
	after := mended.Relation.Condition(goal.Left, goal.Right)
	r.try(mended, identities.Edit{Action: "reverse", Before: goal.Relation.Condition(goal.Left, goal.Right), After: after}, after)
}

// try offers an edit if the mended conclusion follows, and says something that no premise does in the same words.
func (r *repairer) try(mended Equation, e identities.Edit, side node) {
	isCopy := func(old Equation) bool { return old.same(mended) || old.reversed().same(mended) }
	if len(r.found) == maxRepairs || len(r.tried) == maxTried || slices.ContainsFunc(slices.Concat(r.tried, r.written.equations()), isCopy) {
		return
	}
	if mended.seemsIdentity(r.written) {
		return
	}
	r.tried = append(r.tried, mended)
	sys := r.written
	sys.goals = slices.Clone(sys.goals)
	sys.goals[0] = append([]Equation{mended}, sys.goals[0][1:]...)
	if outcome := r.decide(sys).outcome; outcome == Follows || outcome == Solves {
		r.found = append(r.found, identities.Repair{Edits: []identities.Edit{e}, Formula: side})
	}
}

func (e Equation) seemsIdentity(sys system) bool {
	points := sys.generic()
	return e.isEquality() && len(points) > 0 && !slices.ContainsFunc(points, func(at approx.Point) bool { return !e.seemsTrue(at) })
}
