package series

import (
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/function"
	"example.org/verify/internal/prover"
	"example.org/verify/internal/sorts"
)

// The ways in which a formula can have no value here.
var (
	// ErrUndefined reports a formula that has no value, such as 1/0 or a divergent integral.
	ErrUndefined = prover.ErrUndefined
	// ErrUnable reports a formula outside the class that is decided.
	ErrUnable = prover.ErrUnable
	// ErrContradiction reports assumptions that no values satisfy.
	ErrContradiction = prover.ErrContradiction
)

// A Domain says which values the symbols take. A symbol is real unless it is listed.
type Domain struct {
	Integers   []string
	Conditions []*exprtree.Expr
	Budget     int // of work, in operations on terms; 0 is the default
}

// prover returns the prover for the domain, unless a condition or one of the formulas is malformed.
func (d Domain) prover(formulas ...*exprtree.Expr) (prover.Prover, error) {
	for _, e := range formulas {
		if err := function.CheckValue(e); err != nil {
			return prover.Prover{}, err
		}
	}
	for _, c := range d.Conditions {
		if err := function.CheckCondition(c); err != nil {
			return prover.Prover{}, err
		}
	}
	reals, err := sorts.Domain{Integers: d.Integers, Conditions: d.Conditions}.ForReals(formulas...)
	if err != nil {
		return prover.Prover{}, fmt.Errorf("%w: %w", ErrUnable, err)
	}
	return prover.Prover{Domain: reals, Budget: d.Budget}, nil
}

// examiner returns the second opinion on what a prover finds.
func examiner(p prover.Prover) crosscheck.Examiner {
	return crosscheck.Examiner{Domain: p.Domain, Budget: p.Budget}
}
