// Package sorts says what kind of thing each symbol is, and what is assumed of it.
package sorts

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
)

// A Sort is the kind of value that a name stands for. The zero Sort is Real.
type Sort uint8

// The sorts.
const (
	Real Sort = iota
	Integer
	Function
)

func (s Sort) String() string { return [...]string{"real", "integer", "function"}[s] }

// A Domain says which values the symbols take. A symbol is real unless it is listed.
type Domain struct {
	Integers   []string
	Conditions []*exprtree.Expr
}

// OfLimit returns the sort of the variable of a limit.
func (d Domain) OfLimit(limit *exprtree.Expr) Sort {
	if limit.Arg(1).Has(exprtree.Infinity) && (slices.Contains(d.Integers, limit.Name()) || inspect.CountsWith(limit.Arg(0), limit.Name())) {
		return Integer
	}
	return Real
}
