package prover

import (
	"context"
	"errors"

	"example.org/verify/internal/bug"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
)

// Steps returns the proof of a statement that has been proved. It runs the same comparison
// again, on the same budget, and records it, so a verdict costs nothing for steps that nobody wants.
// A proof that cannot be written out is one step, whose rule says why: the verdict stands. The error is the context's.
func Steps(ctx context.Context, s *proof.Statement) (proof.Proof, error) {
	if len(s.Steps) > 0 {
		return s.Steps, nil
	}
	if len(s.Premises) == 0 {
		found, err := Prover{Domain: s.Domain, Budget: s.Budget, recording: true}.Compare(ctx, s.Left, s.Right)
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case errors.Is(err, bug.Err):
			return nil, err
		case err != nil || found.Outcome != Equal:
			return proof.Proof{s.Step(proof.Unwritten)}, nil
		case len(found.steps) == 0:
			return proof.Proof{s.Step(proof.TooLong)}, nil
		}
		return found.steps, nil
	}
	var steps proof.Proof
	var uses []int
	for _, premise := range s.Premises {
		own, err := Steps(ctx, premise)
		if err != nil {
			return nil, err
		}
		uses = append(uses, steps.Include(own))
	}
	return steps.Conclude(s.Step(s.Rule, uses...)), nil
}

func (c *comparison) statement(added []sorts.Hypothesis) *proof.Statement {
	return &proof.Statement{Left: c.left, Right: c.right, Domain: c.Domain, Added: added, Budget: c.Budget}
}
