// Package interpret looks for the slip in a step that no prover settles, by random interpretation of its skeleton.
//
// Each name gets a random value, and each part that is not interpreted a random function (model.go), such that some of the
// document's equations hold (fact.go, theory.go). A true step may fail there, since it may rest on any other fact. But if it
// fails in every such model, and holds in three independent ones after one small edit (edit.go), its author most likely meant
// the edited step. Floating point proves and refutes nothing: what is found is evidence of a slip, and no more.
package interpret

import (
	"slices"

	"example.org/verify/internal/syntax/skeleton"
)

// A Fact is an equation that a step may rest on.
type Fact struct {
	Left, Right *skeleton.Node
	IsSupposed  bool // it holds for its own indices only
	IsCloseBy   bool // the step may be drawn from it as a whole
}

// A Step is an equation, with the facts at hand, nearest first.
type Step struct {
	Left, Right *skeleton.Node
	Facts       []Fact
	Budget      int // the terms that may be evaluated
}

// A Slip is an edit after which a step holds.
type Slip struct {
	Change        Change
	At            *skeleton.Node // what is changed
	Within        string         // the head of the innermost name around that, or ""
	Before, After string
	Times         int // how often that is changed, all on one side
	IsOnLeft      bool
	Facts         []int    // with which the step then holds, by their indices
	Dropped       []string // the heads of the names that the step and those facts then no longer have
	Repeated      []string // those of the names that stood there once, and then stand there again
	Size          int      // of the step, in terms
}

type search struct {
	*usage
	root  *term // its arguments are the sides
	sides []*term
}

// Slips returns the edits after which a step holds, with the fewest facts that any does. There are none if it holds as it stands.
func (s Step) Slips() []Slip {
	root := apply(skeleton.List, compile(s.Left), compile(s.Right))
	var facts []*equation
	var formulas []*term
	for i, f := range s.Facts {
		e := &equation{f, i, compile(f.Left), compile(f.Right)}
		facts, formulas = append(facts, e), append(formulas, e.left, e.right)
	}
	const mostLone = 2
	all := theories(root.args, facts)
	near := slices.DeleteFunc(slices.Clone(all), func(th theory) bool { return len(th.loneNames(root.args)) > mostLone })
	if len(near) == 0 {
		return nil
	}
	search := &search{survey(root.args, formulas, s.Budget), root, root.args}
	if slices.ContainsFunc(all, func(th theory) bool { return search.mayHold(th.model(search.usage, 0, "")) }) {
		return nil
	}
	for _, th := range near {
		if slips := search.slipsIn(th); len(slips) > 0 || search.work < 0 {
			return slips
		}
	}
	return nil
}
