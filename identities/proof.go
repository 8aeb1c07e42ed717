package identities

import (
	"context"
	"slices"

	"example.org/verify/internal/bug"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover"
)

// WithProofSteps returns the result with the steps of each proof in it: its own, those of its links, and those of its repairs.
// It takes about as long as the proofs did, and changes no verdict. The error is the context's, or wraps ErrInternal.
func (r Result) WithProofSteps(ctx context.Context) (_ Result, err error) {
	defer bug.Recover(&err)
	r.Steps, r.Repairs = slices.Clone(r.Steps), slices.Clone(r.Repairs)
	for i, link := range r.Steps {
		if r.Steps[i], err = link.WithProofSteps(ctx); err != nil {
			return Result{}, err
		}
	}
	for i := range r.Repairs {
		if r.Repairs[i].Steps, err = writeOut(ctx, &r.Repairs[i].carrier); err != nil {
			return Result{}, err
		}
	}
	if r.Verdict != Proved || proof.StatementOf(r) == nil {
		return r, nil
	}
	var outline Outline
	if r.Proof != nil {
		outline = *r.Proof
	}
	if len(r.Steps) > 0 { // the links have their steps now
		r.carrier = chainOf(r.Steps)
	}
	if outline.Steps, err = writeOut(ctx, &r.carrier); err != nil {
		return Result{}, err
	}
	r.Proof = &outline
	return r, nil
}

// chainOf returns the statement that relates the ends of a chain whose links are proved.
// In one such as a < b > c, that is said of the longest run at its end whose relations compose.
func chainOf(links []Result) carrier {
	first := len(links) - 1
	whole := &proof.Statement{Right: links[first].Right, Relation: links[first].Relation, Rule: proof.Transitivity}
	for ; first > 0; first-- {
		composed, follows := links[first-1].Relation.Then(whole.Relation)
		if !follows {
			break
		}
		whole.Relation = composed
	}
	whole.Left = links[first].Left
	for _, link := range links[first:] {
		whole.Follows(proof.StatementOf(link))
	}
	return proof.Carry(whole)
}

// writeOut gives a carrier the statement with its steps, and returns those.
func writeOut(ctx context.Context, c *carrier) (steps []ProofStep, err error) {
	if proof.StatementOf(c) == nil {
		return nil, nil
	}
	written := *proof.StatementOf(c)
	if written.Steps, err = prover.Steps(ctx, &written); err != nil {
		return nil, err
	}
	*c = proof.Carry(&written)
	for _, s := range written.Steps {
		steps = append(steps, ProofStep{s.Left, s.Right, s.Relation, s.Rule.String(), s.Uses, s.Facts()})
	}
	return steps, nil
}
