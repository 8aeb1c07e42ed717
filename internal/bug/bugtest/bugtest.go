// Package bugtest injects a fault into metered work, for tests of how a bug is reported.
package bugtest

import (
	"context"
	"runtime"
	"strings"
	"sync/atomic"
)

// A Fault is a context that panics once, as a bug would, when a meter of work looks at it.
// Every attempt of the prover and of the evaluator starts with such a look, in whichever goroutine it runs.
type Fault struct {
	context.Context
	at    int64
	looks atomic.Int64
}

// At returns a context that fails at the given look, counted from 1. With 0 it only counts.
func At(ctx context.Context, look int) *Fault { return &Fault{Context: ctx, at: int64(look)} }

// Looks returns how often meters have looked at the context.
func (f *Fault) Looks() int { return int(f.looks.Load()) }

// Err is the parent's, or else the fault: an index out of range.
func (f *Fault) Err() error {
	if caller, _, _, _ := runtime.Caller(1); strings.HasSuffix(runtime.FuncForPC(caller).Name(), "Meter).Spend") && f.looks.Add(1) == f.at {
		return []error{}[f.at]
	}
	return f.Context.Err()
}

// Sweep calls work without a fault, and then with one at each of up to so many looks, evenly spaced.
// It returns the number of faults that it injected.
func Sweep(ctx context.Context, faults int, work func(ctx context.Context, faulty bool)) (injected int) {
	counter := At(ctx, 0)
	work(counter, false)
	for look := 1; look <= counter.Looks(); look += counter.Looks()/faults + 1 {
		work(At(ctx, look), true)
		injected++
	}
	return injected
}
