// Package sorts says what kind of thing each symbol is, and what is assumed of it.
//
// It holds the one rule for which symbols are integers. A symbol is what it is declared to be.
// Failing that, its roles in the formulas decide: see Domain.Defaults for free symbols,
// Domain.OfLimit for the variable of a limit, and Document for what a document changes.
package sorts

// A Sort is the kind of value that a name stands for. The zero Sort is Real.
type Sort uint8

// The sorts.
const (
	Real Sort = iota
	Integer
	Function
	Complex
	Random
	Matrix
	Vector
)

func (s Sort) String() string {
	return [...]string{"real", "integer", "function", "complex", "random", "matrix", "vector"}[s]
}

// beyondReals lists the sorts whose values are no real numbers, so that the prover must never meet them.
var beyondReals = []Sort{Matrix, Vector, Random, Complex}
