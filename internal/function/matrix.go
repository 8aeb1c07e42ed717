package function

import "example.org/verify/exprtree"

// A MatrixOperator is the name of a Call node whose arguments or value are matrices or vectors.
// It is no function of the table: only internal/theory/matrix gives it a meaning.
type MatrixOperator string

// The operators. Each comment gives the node's arguments.
const (
	Transpose MatrixOperator = "transpose" // A
	Det       MatrixOperator = "det"       // A
	Trace     MatrixOperator = "trace"     // A
	Inner     MatrixOperator = "inner"     // x, y
	Cross     MatrixOperator = "cross"     // x, y
	Norm      MatrixOperator = "norm"      // x, and perhaps p; without p it is Euclid's
	AnyNorm   MatrixOperator = "anynorm"   // x; a document does not say which norm it is
	Frobenius MatrixOperator = "frobenius" // A
	Gradient  MatrixOperator = "gradient"  // f, and perhaps its variable
	Entry     MatrixOperator = "entry"     // x and i, or A, i and j
	Matrix    MatrixOperator = "matrix"    // rows of one length
	Row       MatrixOperator = "row"       // entries or blocks; it stands only in a Matrix
)

// Of returns the node that applies the operator.
func (o MatrixOperator) Of(args ...*exprtree.Expr) *exprtree.Expr {
	return exprtree.Named(exprtree.Call, string(o), args...)
}

// Takes reports whether o is an operator of so many arguments.
func (o MatrixOperator) Takes(n int) bool {
	switch o {
	case Transpose, Det, Trace, AnyNorm, Frobenius:
		return n == 1
	case Inner, Cross:
		return n == 2
	case Norm, Gradient:
		return n == 1 || n == 2
	case Entry:
		return n == 2 || n == 3
	case Matrix, Row:
		return n >= 1
	}
	return false
}

// MatrixOperatorOf returns the operator that a node applies, or "".
func MatrixOperatorOf(e node) MatrixOperator {
	if o := MatrixOperator(e.Name()); e.Op() == exprtree.Call && (o.Takes(1) || o.Takes(2)) {
		return o
	}
	return ""
}

// HasMatrixOperator reports whether a formula applies one anywhere.
func HasMatrixOperator(e node) bool {
	for part := range e.All() {
		if MatrixOperatorOf(part) != "" {
			return true
		}
	}
	return false
}

// ExplicitMatrix returns the node with the given rows.
func ExplicitMatrix(rows ...[]*exprtree.Expr) *exprtree.Expr {
	args := make([]node, len(rows))
	for i, row := range rows {
		args[i] = Row.Of(row...)
	}
	return Matrix.Of(args...)
}

// fitsMatrixOperator reports whether the node of an operator has the arguments that this takes.
func fitsMatrixOperator(e node) bool {
	o := MatrixOperatorOf(e)
	for _, arg := range e.Args() {
		if arg == nil {
			return false
		}
		if o == Matrix && (MatrixOperatorOf(arg) != Row || len(arg.Args()) != len(e.Arg(0).Args())) {
			return false
		}
	}
	return o.Takes(len(e.Args()))
}
