package audit

import (
	"context"
	"iter"
	"slices"

	"example.org/verify/identities"
	"example.org/verify/internal/parallel"
)

// A ProofWriter gives steps the steps of their proofs, a batch at a time, so that those of a long document are never all in memory.
// A nil ProofWriter leaves them out.
type ProofWriter struct {
	ctx     context.Context
	written map[*Step]*Step // the first ones, since a short report is often written in several formats
	err     error
}

const (
	proofBatch = 256
	keptProofs = 1_000
)

// NewProofWriter returns one that works under a context.
func NewProofWriter(ctx context.Context) *ProofWriter {
	return &ProofWriter{ctx: ctx, written: map[*Step]*Step{}}
}

// Err returns the context's error or an internal one, if that has cut a sequence short.
func (w *ProofWriter) Err() error {
	if w == nil {
		return nil
	}
	return w.err
}

// WriteOut yields the index of each step, and a copy in which it and its repairs have the steps of their proofs.
func (w *ProofWriter) WriteOut(steps []*Step) iter.Seq2[int, *Step] {
	if w == nil {
		return func(yield func(int, *Step) bool) {
			for i, s := range steps {
				repack := s.Unpack()
				whole := *s
				if repack(); !yield(i, &whole) {
					return
				}
			}
		}
	}
	return func(yield func(int, *Step) bool) {
		for first := 0; first < len(steps) && w.err == nil; first += proofBatch {
			batch := slices.Clone(steps[first:min(first+proofBatch, len(steps))])
			w.err = parallel.Do(w.ctx, len(batch), func(i int) (err error) {
				batch[i], err = w.withProofs(batch[i])
				return err
			})
			for i := 0; i < len(batch) && w.err == nil; i++ {
				if len(w.written) < keptProofs {
					w.written[steps[first+i]] = batch[i]
				}
				if !yield(first+i, batch[i]) {
					return
				}
			}
		}
	}
}

func (w *ProofWriter) withProofs(s *Step) (_ *Step, err error) {
	if known := w.written[s]; known != nil {
		return known, nil
	}
	defer s.Unpack()()
	full := *s
	if full.Result, err = s.WithProofSteps(w.ctx); err != nil {
		return nil, err
	}
	restoring, err := identities.Result{Repairs: s.Restore}.WithProofSteps(w.ctx)
	full.Restore = restoring.Repairs
	return &full, err
}
