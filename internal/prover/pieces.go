package prover

import (
	"context"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/sorts"
)

// A Piece is the normal form of a formula in one region.
type Piece struct {
	Where   sorts.Conjunction
	Formula node // each sum in it is a generator
}

// Pieces returns the normal form of e in each region where it has a value, the most general first.
// Nothing is read back or compared: it is for a caller that checks the result itself, and whose meter pays.
//
// The error is one that Simplify returns.
func (pr Prover) Pieces(ctx context.Context, meter *limits.Meter, e *exprtree.Expr) (pieces []Piece, err error) {
	defer recoverError(&err)
	p := pr.problem(ctx, e)
	p.Meter, p.KeepsGenerators = meter, true
	leaves, forms := formsOf(p, e)
	for _, l := range mostGeneralFirst(leaves) {
		pieces = append(pieces, Piece{region.Hypotheses(p.Whole.Scope, l.Path), printer.Tree(l.Scope, forms[l.Scope])})
	}
	return pieces, nil
}
