// Package prover decides whether two formulas are equal for every value of their symbols.
//
// A formula is evaluated to a normal form: a sum of products of atoms (powers,
// exponentials, factorials, irreducible sums) with rational functions as
// coefficients. Two formulas are equal if their forms cancel. A form that does
// not cancel proves nothing: only a witness refutes.
//
// Most rules hold under a condition, such as n ≥ 0 for n! = n·(n−1)!. A rule asks
// its scope for the sign that it needs. If the facts do not settle it, the
// evaluation is abandoned, and the owner of the innermost variable in the
// question splits its range: a sum or an integral into subranges, the claim
// into regions of its parameters. So every small value is treated exactly, and
// the thresholds are computed and never guessed.
//
// This package holds the strategy. The rules are in the packages under it.
package prover

import (
	"context"

	"example.org/verify/exprtree"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/sorts"
)

type node = *exprtree.Expr

// A Prover works on one domain. The formulas that it is given must be well formed.
type Prover struct {
	sorts.Domain
	Budget int // of work, in operations on terms; 0 is the default

	recording bool // Compare writes out the steps of a proof
}

func (pr Prover) problem(ctx context.Context, formulas ...node) *region.Problem {
	p := region.NewProblem(ctx, pr.Domain, pr.Budget, formulas...)
	p.Recording = pr.recording
	return p
}

// proverOf returns the prover of which p is a problem.
func proverOf(p *region.Problem) Prover { return Prover{Domain: p.Domain, Budget: p.Budget} }
