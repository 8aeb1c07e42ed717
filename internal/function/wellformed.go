package function

import (
	"errors"
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
)

// ErrMalformed reports a tree that means nothing, such as sin(x, y). Only a program can build one.
var ErrMalformed = errors.New("malformed formula")

// CheckValue returns an error that wraps ErrMalformed unless e is a well-formed value: each
// node has the arguments of its kind, and conditions stand only where cases test them.
func CheckValue(e node) error { return check(e, false) }

// CheckCondition is CheckValue for a relation, or a conjunction of relations.
func CheckCondition(e node) error { return check(e, true) }

func check(e node, condition bool) error {
	if e == nil {
		return fmt.Errorf("%w: a node is nil", ErrMalformed)
	}
	if s, ok := StatisticOf(e); ok && !condition {
		return s.check(e)
	}
	n := len(e.Args())
	switch known, fits := arity(e); {
	case !known:
		return fmt.Errorf("%w: the node %v %q is of no known kind", ErrMalformed, e.Op(), e.Name())
	case !fits:
		return fmt.Errorf("%w: the node %v %q does not take %d arguments", ErrMalformed, e.Op(), e.Name(), n)
	case condition && !inspect.IsCondition(e):
		return fmt.Errorf("%w: a value stands where a condition should", ErrMalformed)
	case !condition && inspect.IsCondition(e):
		return fmt.Errorf("%w: a condition stands where a value should", ErrMalformed)
	}
	for i, arg := range e.Args() {
		if arg != nil && arg.Op() == exprtree.Is {
			return fmt.Errorf("%w: the assumption %q stands inside a formula", ErrMalformed, arg.Name())
		}
		if err := check(arg, e.Op() == exprtree.And || e.Op() == exprtree.Cases && i%2 == 0 && i+1 < n); err != nil {
			return err
		}
	}
	if e.Op() == exprtree.Limit && !e.Arg(2).Is(0) && !e.Arg(2).Is(1) && !e.Arg(2).Is(-1) {
		return fmt.Errorf("%w: the side of a limit is -1, 0 or 1", ErrMalformed)
	}
	return nil
}

// arity reports whether a node is of a known kind, and whether it has as many arguments as that takes.
func arity(e node) (known, fits bool) {
	n := len(e.Args())
	if f, ok := Of(e); ok {
		return true, n == f.Arity
	}
	if MatrixOperatorOf(e) != "" {
		return true, fitsMatrixOperator(e)
	}
	switch e.Op() {
	case exprtree.Number, exprtree.Symbol, exprtree.Pi, exprtree.Imaginary, exprtree.Infinity:
		return true, n == 0
	case exprtree.Neg:
		return true, n == 1
	case exprtree.Add, exprtree.Mul, exprtree.And: // one operand has a plain meaning, though no reader makes it
		return true, n >= 1
	case exprtree.Apply, exprtree.Index, exprtree.Opaque:
		return true, true
	case exprtree.Is:
		return true, n >= 1
	case exprtree.Cases:
		return true, n >= 2
	case exprtree.Div, exprtree.Pow, exprtree.Less, exprtree.LessEq, exprtree.Equal, exprtree.NotEqual,
		exprtree.Antiderivative, exprtree.Laplace, exprtree.InverseLaplace:
		return true, n == 2
	case exprtree.Sum, exprtree.Product, exprtree.Integral, exprtree.Bar, exprtree.Diff, exprtree.Limit:
		return true, n == 3
	}
	return false, false
}
