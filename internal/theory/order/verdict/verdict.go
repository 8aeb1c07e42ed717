// Package verdict holds what the parts of the theory of order are asked, and builds their answers.
package verdict

import (
	"cmp"
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// A Claim relates two well-formed formulas in real symbols.
type Claim struct {
	Left, Right *exprtree.Expr
	Relation    relation.Kind
	Domain      sorts.Domain
	Budget      int             // 0 is the default
	Functions   map[string]bool // that the user declared; O or Θ among them is no order of growth
}

// A Finding is the answer to a claim. Its outcome is Equal if the claim holds, and Unequal if it fails.
type Finding struct {
	indefinite.Comparison
	Notes []string // the readings that it rests on
}

// Holds reports whether the claim is proved.
func (f Finding) Holds() bool { return f.Outcome == series.Equal }

// Fails reports whether the claim is refuted.
func (f Finding) Fails() bool { return f.Outcome == series.Unequal }

// Work returns the claim's budget.
func (c Claim) Work() int { return cmp.Or(c.Budget, limits.Work) }

// Undecided returns the finding that gives only a reason.
func Undecided(format string, args ...any) (f Finding) {
	f.Reason = fmt.Sprintf(format, args...)
	return f
}

func (c Claim) finding(outcome series.Outcome, added []sorts.Hypothesis) (f Finding) {
	f.Outcome, f.Added = outcome, sorts.Strings(added)
	f.Compared = indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.Domain}
	f.Statement = &proof.Statement{Left: c.Left, Right: c.Right, Relation: c.Relation, Domain: c.Domain, Added: added, Budget: c.Budget}
	return f
}

// Proved returns the finding that the claim follows by a rule from some of the steps, under the added hypotheses.
func (c Claim) Proved(added []sorts.Hypothesis, steps proof.Proof, rule proof.Rule, uses ...int) Finding {
	f := c.finding(series.Equal, added)
	f.Statement.Steps = steps.Conclude(f.Statement.Step(rule, uses...))
	seen := map[proof.Rule]bool{proof.Substitution: true, proof.Algebra: true}
	for _, s := range f.Statement.Steps {
		if !seen[s.Rule] {
			seen[s.Rule], f.Rules = true, append(f.Rules, s.Rule.String())
		}
	}
	if len(f.Statement.Steps) > limits.ProofSteps {
		f.Statement.Steps = proof.Proof{f.Statement.Step(proof.TooLong)}
	}
	return f
}

// Refuted returns the finding that the claim fails at a point, where its sides have the given values.
func (c Claim) Refuted(at []exprtree.Definition, left, right *exprtree.Expr) Finding {
	f := c.finding(series.Unequal, nil)
	f.Witness, f.Left, f.Right = at, left, right
	return f
}
