// Package signal abandons an evaluation: the formula has no value, it is outside the class, or a limit is met.
// A signal travels as a panic, so that rules read as plain mathematics. None leaves the prover.
package signal

import (
	"example.org/verify/internal/limits"
)

// Within halts if a size is past its limit.
func Within(size float64, limit int, what string) {
	if err := limits.Check(size, limit, what); err != nil {
		panic(Halt{err})
	}
}

// A Signal abandons an evaluation.
type Signal interface{ Abandons() }

// Undefined says that the formula has no value here.
type Undefined struct {
	Why string
	// ByConvention marks a point that a convention leaves out, such as a jump. It is no mistake of the author's.
	ByConvention bool
}

// Unable says that the formula lies outside the class.
type Unable struct{ Why string }

// Halt carries a limit, the end of the budget, or a cancellation.
type Halt struct{ Err error }

// Abandons makes it a signal.
func (Undefined) Abandons() {}

// Abandons makes it a signal.
func (Unable) Abandons() {}

// Abandons makes it a signal.
func (Halt) Abandons() {}

// Try runs f, and returns the signal that ended it, or nil. A halt passes through.
func Try(f func()) (sig Signal) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case Halt:
			panic(r)
		case Signal:
			sig = r
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

// Catch runs f, and returns a signal of the kind S if that ended it. Others pass through.
func Catch[S Signal](f func()) (caught S, ok bool) {
	sig := Try(f)
	if caught, ok = sig.(S); sig != nil && !ok {
		panic(sig)
	}
	return caught, ok
}
