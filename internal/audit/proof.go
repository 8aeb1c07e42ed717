package audit

import (
	"context"

	"example.org/verify/identities"
	"example.org/verify/internal/parallel"
)

// WriteOutProofs gives each proved step, and each repair, the steps of its proof. The error is the context's, or an internal one.
func WriteOutProofs(ctx context.Context, reports ...*Report) error {
	var steps []*Step
	for s := range Steps(reports...) {
		steps = append(steps, s)
	}
	return parallel.Do(ctx, len(steps), func(i int) error {
		s := steps[i]
		result, err := s.WithProofSteps(ctx)
		if err != nil {
			return err
		}
		restoring, err := identities.Result{Repairs: s.Restore}.WithProofSteps(ctx)
		s.Result, s.Restore = result, restoring.Repairs
		return err
	})
}
