package series

import (
	"errors"
	"fmt"
	"runtime"
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A signal abandons an evaluation. It travels as a panic, and never leaves the package.
type signal interface{ signal() }

// A split asks the owner of a variable to tell cases apart.
type split struct {
	// Either the sign of a form is wanted. If it is a polynomial in integers
	// alone, the cases are ≥ 0 and < 0. Otherwise they are > 0, = 0 and < 0.
	of form
	// Or the residue of an integer variable is wanted.
	v       poly.Var
	modulus int
}

// undefined says that the formula has no value here.
type undefined struct {
	why string
	// mild marks a point that a convention leaves out, such as a jump. It is no mistake of the author's.
	mild bool
}

// unable says that the formula lies outside the class.
type unable struct{ why string }

// halt carries a limit, the end of the budget, or a cancellation.
type halt struct{ err error }

func (split) signal()     {}
func (undefined) signal() {}
func (unable) signal()    {}
func (halt) signal()      {}

func (sp split) has(v poly.Var) bool { return sp.modulus > 0 && sp.v == v || sp.of.has(v) }

// try runs f, and returns the signal that ended it, or nil. A halt passes through.
func try(f func()) (sig signal) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case split, undefined, unable:
			sig, _ = r.(signal)
		default:
			panic(r)
		}
	}()
	f()
	return nil
}

// catch runs f, and returns a signal of the kind S if that ended it. Others pass through.
func catch[S signal](f func()) (caught S, ok bool) {
	sig := try(f)
	if caught, ok = sig.(S); sig != nil && !ok {
		panic(sig)
	}
	return caught, ok
}

// catchSplit runs f, and returns the split that ended it, if that concerns v.
func catchSplit(v poly.Var, f func()) (split, bool) {
	sp, ok := catch[split](f)
	if ok && !sp.has(v) {
		panic(sp)
	}
	return sp, ok
}

// limited runs f on a budget of its own. It returns the limit that f met, if any. Only a cancellation passes through.
func (r *ring) limited(budget int, f func()) (err error) {
	outer := r.meter
	r.meter = limits.NewMeter(r.ctx, budget)
	defer func() {
		r.meter = outer
		switch h := recover().(type) {
		case nil:
		case halt:
			if err = h.err; r.ctx.Err() != nil {
				panic(halt{r.ctx.Err()})
			}
		default:
			panic(h)
		}
	}()
	f()
	return nil
}

// The ways in which a formula can have no value here.
var (
	// ErrUndefined reports a formula that has no value, such as 1/0 or a divergent integral.
	ErrUndefined = errors.New("undefined")
	// ErrUnable reports a formula outside the class that is decided.
	ErrUnable = errors.New("out of reach")
	// ErrContradiction reports assumptions that no values satisfy.
	ErrContradiction = errors.New("the assumptions contradict each other")
)

// settle, when deferred, turns a signal into an error.
func settle(err *error) {
	switch r := recover().(type) {
	case nil:
	case halt:
		*err = r.err
	case undefined:
		*err = fmt.Errorf("%w: %s", ErrUndefined, r.why)
	case unable:
		*err = fmt.Errorf("%w: %s", ErrUnable, r.why)
	case split:
		*err = fmt.Errorf("%w: the sign of a value cannot be found", ErrUnable)
	case runtime.Error: // a bug here costs one claim, and not a whole audit
		*err = fmt.Errorf("%w: internal error, please report it: %w", ErrUnable, r)
	default:
		panic(r)
	}
}

// add appends x unless the list holds it.
func add[T comparable](list []T, x T) []T {
	if slices.Contains(list, x) {
		return list
	}
	return append(list, x)
}
