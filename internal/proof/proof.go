// Package proof holds a proof as data: identities that the prover checked, each of which can be checked again without it.
package proof

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
)

// A Step says that two formulas are equal, or else related, wherever its assumptions hold and both have a value.
// It stands alone: a symbol that is not declared in it is real, and may mean something else in another step.
type Step struct {
	Left, Right *exprtree.Expr
	Relation    relation.Kind
	Assumptions []sorts.Hypothesis
	Rule        Rule
	Uses        []int // the indices of earlier steps, ascending
}

// implies reports whether another step is s, with no fewer assumptions.
func (s Step) implies(other Step) bool {
	return s.Left.Same(other.Left) && s.Right.Same(other.Right) && s.Relation == other.Relation &&
		!slices.ContainsFunc(s.Assumptions, func(h sorts.Hypothesis) bool { return !sorts.Contains(other.Assumptions, h) })
}

// A Proof is a list of steps, of which the last is the claim.
type Proof []Step

// Add appends a step, unless an earlier one says as much, and returns its index.
func (p *Proof) Add(step Step) int {
	if i := slices.IndexFunc(*p, func(old Step) bool { return old.implies(step) }); i >= 0 {
		return i
	}
	step.Uses = slices.Compact(slices.Sorted(slices.Values(step.Uses)))
	*p = append(*p, step)
	return len(*p) - 1
}

// Include adds the steps of another proof, and returns the index of its claim.
func (p *Proof) Include(other Proof) int {
	index := make([]int, len(other))
	for i, step := range other {
		index[i] = p.Add(step.renumbered(index))
	}
	return index[len(other)-1]
}

// of returns the proof of one step: those that it rests on, and then itself.
func (p Proof) of(last int) (out Proof) {
	needed, index := make([]bool, last+1), make([]int, last+1)
	needed[last] = true
	for i, step := range slices.Backward(p[:last+1]) {
		for _, j := range step.Uses {
			needed[j] = needed[j] || needed[i]
		}
	}
	for i, step := range p[:last+1] {
		if needed[i] {
			index[i], out = len(out), append(out, step.renumbered(index))
		}
	}
	return out
}

func (s Step) renumbered(index []int) Step {
	s.Uses = slices.Clone(s.Uses)
	for i, j := range s.Uses {
		s.Uses[i] = index[j]
	}
	return s
}

// Conclude returns the proof of a claim that follows from some steps of p. It leaves out those that the claim does not rest on.
func (p Proof) Conclude(claim Step) Proof {
	last := p.Add(claim)
	out := p.of(last)
	out[len(out)-1].Assumptions = claim.Assumptions
	return out
}
