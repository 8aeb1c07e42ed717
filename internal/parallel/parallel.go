// Package parallel spreads numbered jobs over all cores, with the outcome of a plain loop.
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Do calls job(0) to job(n−1), and starts no more after a failure or a cancellation.
//
// It returns the error of the first job that fails, in their order and not in
// time, so the message does not depend on the machine. A job's panic reaches the caller.
func Do(ctx context.Context, n int, job func(i int) error) error {
	var (
		next     atomic.Int64
		mu       sync.Mutex
		first    = n
		failure  error
		panicked any
	)
	work := func() {
		defer func() {
			if r := recover(); r != nil {
				next.Store(int64(n))
				mu.Lock()
				defer mu.Unlock()
				panicked = r
			}
		}()
		for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
			if err := job(i); err != nil {
				next.Store(int64(n))
				mu.Lock()
				if i < first {
					first, failure = i, err
				}
				mu.Unlock()
			}
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
	if panicked != nil {
		panic(panicked)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return failure
}
