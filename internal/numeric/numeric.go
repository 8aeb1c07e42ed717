// Package numeric holds what the two numerical cross-checks of a derivation have in common: a formula
// with values put in, its evaluation in an arithmetic that each brings along, and the comparison.
//
// It takes nothing from the rest of the project but the tree. Its results are estimates, not enclosures.
package numeric

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
)

const (
	// ComparedDigits is the most digits that are compared.
	ComparedDigits = 40
	// RequiredDigits is the fewest that count as agreement.
	RequiredDigits = 20
	// settledDigits is how far two estimates must agree before they may contradict a value.
	settledDigits = RequiredDigits + 5
	// ampleDigits is the agreement with a value that is not worth a finer estimate.
	ampleDigits = 30
)

// Values gives symbols their values.
type Values map[string]*big.Rat

// An Abstention is the reason why a method cannot judge.
type Abstention string

func (a Abstention) Error() string { return string(a) }

// The reasons that do not depend on the method.
const (
	ErrConvergence Abstention = "no convergence"
	ErrRange       Abstention = "a number is out of range"
	ErrUndefined   Abstention = "a part has no real value"
	ErrLarge       Abstention = "the formula is too large"
)

// abandoned carries an error from deep in an evaluation to Try, so that formulas read as formulas.
type abandoned struct{ err error }

// Abstain abandons the evaluation, up to Try.
func Abstain(reason Abstention) { panic(abandoned{reason}) }

// Poll abandons the evaluation if the context has ended.
func Poll(ctx context.Context) {
	if err := ctx.Err(); err != nil {
		panic(abandoned{err})
	}
}

// Try returns the result of f, or why it was abandoned: an Abstention, or the error of a context.
func Try[T any](f func() T) (result T, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case abandoned:
			err = r.err
		default:
			panic(r)
		}
	}()
	return f(), nil
}

// ErrValue reports that the value to compare with is not a decimal number other than 0.
var ErrValue = errors.New("no digits to compare")

// Estimates yields ever finer estimates of one number, each with the calculator that made it.
type Estimates[T any] func(yield func(Calculator[T], Number[T]) bool)

// Compare returns the number of leading digits, up to ComparedDigits, in which the estimates have a value,
// given as a decimal. Fewer than RequiredDigits is a disagreement, and is returned only if two estimates
// in a row agree with each other, and rounding has left them their digits. Otherwise the error is an Abstention.
func Compare[T any](estimates Estimates[T], value string) (int, error) {
	if x, _, err := big.ParseFloat(value, 10, 64, big.ToZero); err != nil || x.Sign() == 0 || x.IsInf() {
		return 0, fmt.Errorf("%w: %q", ErrValue, value)
	}
	return Try(func() (best int) {
		var previous *Number[T]
		for c, estimate := range estimates {
			claimed := c.Parse(value)
			digits := agreement(c, estimate, claimed)
			settled := previous != nil && estimate.Digits() >= settledDigits && agreement(c, *previous, estimate) >= settledDigits
			if settled || digits >= ampleDigits {
				return digits
			}
			previous, best = &estimate, max(best, digits)
		}
		if best < RequiredDigits {
			Abstain(ErrConvergence)
		}
		return best
	})
}

// agreement returns the greatest n, up to ComparedDigits, with |x − y| ≤ 10⁻ⁿ·|y|.
func agreement[T any](c Calculator[T], x, y Number[T]) (n int) {
	miss, size, ten := c.Abs(c.Sub(x, y)), c.Abs(y), c.Int(10)
	for ; n < ComparedDigits; n++ {
		if miss = c.Mul(miss, ten); c.Sign(c.Sub(size, miss)) < 0 {
			break
		}
	}
	return n
}

// log2Sum returns log₂(2ᵃ + 2ᵇ).
func log2Sum(a, b float64) float64 {
	if a, b = max(a, b), min(a, b); !(a-b < 20) {
		return a
	}
	return a + math.Log2(1+math.Exp2(b-a))
}
