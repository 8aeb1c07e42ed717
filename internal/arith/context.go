// Package arith computes with complex balls, and with truncated power series over them.
//
// A ball is a midpoint and a radius. Each operation adds its rounding error to the radius, and
// each series has a proven remainder, so the true value always lies in the ball. Short rationals
// and rational multiples of π stay exact, which is how a value is ever known to be 0.
package arith

import (
	"errors"
	"math"

	"example.org/verify/internal/limits"
)

// The ways in which an operation fails. Only ErrDomain says that there is no value.
var (
	// ErrDomain is wrapped by each error that reports a point outside the domain of a function.
	ErrDomain = errors.New("it has no value")
	// ErrWide reports a ball that is too wide for an operation. More precision may help.
	ErrWide = errors.New("a value cannot be told from 0")
	// ErrRange reports a value whose binary exponent does not fit 30 bits.
	ErrRange = errors.New("a value is past 10^±300,000,000")
	// ErrNoRule reports a value that may exist, and that there is no way to enclose.
	ErrNoRule = errors.New("a part of the value has no numerical rule")
)

// Undefined is an ErrDomain with its cause.
type Undefined string

func (u Undefined) Error() string { return string(u) }
func (Undefined) Unwrap() error   { return ErrDomain }

const (
	errDivision Undefined = "a division by 0"
	errNegative Undefined = "a logarithm or root of a negative number"
	errPole     Undefined = "a function is taken at a pole"
	errNotReal  Undefined = "a function is taken where it has no real value"
)

// IsNotReal reports whether an error says only that a value is not real, so that Context.Principal would give one.
func IsNotReal(err error) bool { return errors.Is(err, errNegative) || errors.Is(err, errNotReal) }

// IsFailure reports whether an error is one of the ways in which an operation fails, and not that of a meter.
func IsFailure(err error) bool {
	return errors.Is(err, ErrDomain) || errors.Is(err, ErrNoRule) || errors.Is(err, ErrRange) || errors.Is(err, ErrWide)
}

// WithoutVerdict turns an ErrDomain into ErrNoRule, where it was a method that had no value, and the formula may have one.
func WithoutVerdict(err error) error {
	if errors.Is(err, ErrDomain) {
		return ErrNoRule
	}
	return err
}

// Machine is the precision of float64. It is some twenty times quicker than any other, but takes
// exp, log, sin, cos, atan, erf and Γ from package math, on trust to libraryError.
const Machine = 53

// A Context computes at one precision, and pays a meter. Its operations fail by a panic, which Try turns into an error.
type Context struct {
	// AlmostEverywhere lets a step at a ball that holds its jump be the ball of both of its values.
	AlmostEverywhere bool
	// Underflow lets an exponential that is too small for a midpoint be a ball about 0, and no ErrRange.
	Underflow bool
	// Principal gives a function its principal value at real arguments at which it has no real one. Otherwise that is an ErrDomain.
	Principal bool
	// Branches is a hash of the signs that Branch has returned. Where it changes, a formula has changed its piece.
	Branches uint64

	prec       int
	enough     int  // bits, past which a special function makes no effort; 0 for the precision
	isProven   bool // it takes nothing from package math but the square root, even at Machine precision
	factorials []realBall
	*shared
}

// New returns a context with so many bits of precision, which is at least Machine.
func New(meter *limits.Meter, prec int) *Context {
	return &Context{prec: max(prec, Machine), shared: &shared{meter: meter}}
}

// Precision returns the bits that a midpoint keeps.
func (c *Context) Precision() int { return c.prec }

// Rough returns a context with the same settings and meter, at Machine precision. It takes nothing on trust that c does not.
// Its special functions aim at so many bits, or at all for 0.
func (c *Context) Rough(bits int) *Context {
	rough := *c
	rough.enough = bits
	rough.prec, rough.isProven, rough.factorials = Machine, c.isProven || c.prec > Machine, nil
	return &rough
}

// wider returns a context with more bits.
func (c *Context) wider(bits int) *Context {
	return &Context{prec: c.prec + max(bits, 1), shared: c.shared}
}

type failure struct{ error }

// Fail ends the innermost Try with an error.
func Fail(err error) { panic(failure{err}) }

// Try runs a computation, and returns the error with which it failed.
func Try(compute func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			err = r.error
		default:
			panic(r)
		}
	}()
	compute()
	return nil
}

// Spend pays the meter. The unit is one operation at Machine precision.
func (c *Context) Spend(work int) {
	if err := c.meter.Spend(work); err != nil {
		Fail(err)
	}
}

// ProductWork is the cost of a product at a precision, where the shorter operand has so many bits.
func ProductWork(prec, shorter int) int {
	return 5 + int(float64(prec)*math.Sqrt(float64(shorter+64))/8192)
}
