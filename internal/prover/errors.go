package prover

import (
	"errors"
	"fmt"

	"example.org/verify/internal/bug"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
)

// The ways in which a formula can have no value here.
var (
	// ErrUndefined reports a formula that has no value, such as 1/0 or a divergent integral.
	ErrUndefined = errors.New("undefined")
	// ErrUnable reports a formula outside the class that is decided.
	ErrUnable = errors.New("out of reach")
	// ErrContradiction reports assumptions that no values satisfy.
	ErrContradiction = errors.New("the assumptions contradict each other")
)

// recoverError, when deferred, turns a signal into an error.
func recoverError(err *error) {
	switch r := recover().(type) {
	case nil:
	case signal.Halt:
		*err = r.Err
	case signal.Undefined:
		*err = fmt.Errorf("%w: %s", ErrUndefined, r.Why)
	case signal.Unable:
		*err = fmt.Errorf("%w: %s", ErrUnable, r.Why)
	case scope.Split:
		*err = fmt.Errorf("%w: the sign of a value cannot be found", ErrUnable)
	default:
		*err = bug.Errorf("the prover panicked: %v", r)
	}
}
