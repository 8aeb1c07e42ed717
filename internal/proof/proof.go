// Package proof holds a proof as data: identities that the prover checked, each of which can be checked again without it.
package proof

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

// A Rule says what kind of identity a step is.
type Rule uint8

// The rules.
const (
	Derivative   Rule = iota // F′ = f, where F is continuous on the range of an integral
	Telescoping              // T(k) − T(k−1) = u(k), on the range of a sum
	Recurrence               // the difference of the sides is a combination of those at smaller integers
	Cancellation             // the claim in one region, where the sides have one normal form
	Induction                // the claim in one region, from a recurrence and the claim at smaller integers
	Cases                    // the claim, from its regions
	Lerch                    // the claim, since its sides are continuous and have one Laplace transform
)

func (r Rule) String() string {
	return [...]string{"derivative", "telescoping", "recurrence", "cancellation", "induction", "cases", "Lerch's theorem"}[r]
}

// A Step says that two formulas are equal, under its assumptions.
type Step struct {
	Left, Right *exprtree.Expr
	Assumptions []sorts.Hypothesis
	Rule        Rule
	Uses        []int // the indices of earlier steps
}

// A Proof is a list of steps, of which the last is the claim.
type Proof []Step

// Add appends a step, unless the proof has it, and returns its index.
func (p *Proof) Add(step Step) int {
	assumptions := sorts.Conjunction(step.Assumptions).String()
	for i, old := range *p {
		if old.Rule == step.Rule && old.Left.Same(step.Left) && old.Right.Same(step.Right) && sorts.Conjunction(old.Assumptions).String() == assumptions {
			return i
		}
	}
	*p = append(*p, step)
	return len(*p) - 1
}
