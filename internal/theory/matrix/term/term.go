// Package term gives each part of a formula its size. It turns the tree as written into terms, in which a product of
// matrices, a multiple by a scalar and an inverse are different nodes, and it infers the sizes by unification.
//
// It holds definitions alone, such as ⟨x, y⟩ = xᵀy, and no law. The normal form and the evaluator both start from it.
package term

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

type node = *exprtree.Expr

// An Op is the kind of a term. Its comment gives the fields that it uses.
type Op uint8

// The kinds of terms.
const (
	Scalar     Op = iota // Expr, which has no matrix in it
	Name                 // Variable, with its Subscripts, or its Argument and the Order of its derivative
	Unit                 // the column with a 1 in the row that its one of Subscripts gives
	Identity             // nothing
	Zero                 // nothing
	Add                  // two or more Args
	Product              // two Args, of which neither is a scalar
	Scale                // a scalar, and any term
	Transpose            // one Arg
	Inverse              // one Arg, which may be a scalar
	Power                // one Arg, and the exponent Expr: a whole number from 2 on, or a formula
	Root                 // the positive definite square root of one Arg, a Name
	Exp                  // the exponential of one Arg
	Trace                // one Arg
	Det                  // one Arg
	Cross                // two Args
	Norm                 // one Arg, and Expr, which is 1 or ∞
	Call                 // the scalar function Expr, in which Placeholder(i) stands for Args[i]
	Blocks               // Args row by row, Width in each
	Binder               // the sum, integral or limit Expr, with one Arg in place of its body
	Derivative           // the Diff node Expr, by a scalar, with one Arg in place of its body
	Gradient             // of Args[0] by the Name Args[1], with a row for each row of that
)

// A Term is a value with its size. A scalar has one row and one column.
type Term struct {
	Op         Op
	Rows, Cols *Size
	Args       []*Term
	Expr       *exprtree.Expr
	Width      int

	Variable   *Variable
	Subscripts []*exprtree.Expr
	Argument   *exprtree.Expr
	Order      int
}

// A Variable is a named matrix or vector, or a sequence or function of them.
type Variable struct {
	Name       string
	Rows, Cols *Size
	Properties []sorts.Property
	Rooted     bool // its square root is taken
}

// Is reports whether the variable has one of the properties.
func (v *Variable) Is(properties ...sorts.Property) bool {
	return slices.ContainsFunc(properties, func(p sorts.Property) bool { return slices.Contains(v.Properties, p) })
}

// IsSymmetric reports whether a property makes the variable its own transpose.
func (v *Variable) IsSymmetric() bool {
	return v.Is(sorts.Symmetric, sorts.Diagonal, sorts.PositiveDefinite)
}

// Part returns the name of an entry or a block, which has neither the face nor the sort of the variable.
func (v *Variable) Part(row, column int) string {
	return fmt.Sprintf("r%dc%d_%s", row+1, column+1, strings.ReplaceAll(v.Name, "_", "sub"))
}

// IsScalar reports whether t has one row and one column.
func (t *Term) IsScalar() bool { return t.Rows.IsOne() && t.Cols.IsOne() }

// Any reports whether t or a term under it satisfies a test.
func (t *Term) Any(test func(*Term) bool) bool {
	return test(t) || slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Any(test) })
}

// Has reports whether t holds a term of one of the given kinds.
func (t *Term) Has(ops ...Op) bool {
	return t.Any(func(part *Term) bool { return slices.Contains(ops, part.Op) })
}

// With returns t with other arguments, and the size of the first.
func (t *Term) With(arg *Term) *Term {
	changed := *t
	changed.Args, changed.Rows, changed.Cols = []*Term{arg}, arg.Rows, arg.Cols
	return &changed
}

// Placeholder returns the symbol that stands for an argument of a Call. No formula can name it.
func Placeholder(i int) *exprtree.Expr { return exprtree.Sym("#" + string(rune('a'+i))) }

// Of returns the term of a formula that has no matrix in it.
func Of(e *exprtree.Expr) *Term { return &Term{Op: Scalar, Rows: One, Cols: One, Expr: e} }

// IdentityOf returns the identity of a size.
func IdentityOf(n *Size) *Term { return &Term{Op: Identity, Rows: n, Cols: n} }

// ZeroOf returns the zero of a size.
func ZeroOf(rows, cols *Size) *Term { return &Term{Op: Zero, Rows: rows, Cols: cols} }

// Sum returns the sum of one or more terms whose sizes fit.
func Sum(terms ...*Term) *Term {
	if len(terms) == 1 {
		return terms[0]
	}
	return &Term{Op: Add, Rows: terms[0].Rows, Cols: terms[0].Cols, Args: terms}
}

// Times returns the product of terms whose sizes fit. Any of them may be a scalar.
func Times(a *Term, more ...*Term) *Term {
	for _, b := range more {
		switch {
		case a.IsScalar():
			a = &Term{Op: Scale, Rows: b.Rows, Cols: b.Cols, Args: []*Term{a, b}}
		case b.IsScalar():
			a = &Term{Op: Scale, Rows: a.Rows, Cols: a.Cols, Args: []*Term{b, a}}
		default:
			a = &Term{Op: Product, Rows: a.Rows, Cols: b.Cols, Args: []*Term{a, b}}
		}
	}
	return a
}

// Negated returns −t.
func (t *Term) Negated() *Term { return Times(Of(exprtree.Int(-1)), t) }

// Transposed returns tᵀ.
func (t *Term) Transposed() *Term {
	return &Term{Op: Transpose, Rows: t.Cols, Cols: t.Rows, Args: []*Term{t}}
}

// Inverted returns the inverse of a square term.
func (t *Term) Inverted() *Term {
	return &Term{Op: Inverse, Rows: t.Rows, Cols: t.Cols, Args: []*Term{t}}
}

// Reduced returns the Trace or the Det of a square term.
func (t *Term) Reduced(op Op) *Term { return &Term{Op: op, Rows: One, Cols: One, Args: []*Term{t}} }

// Called returns a scalar function of terms.
func Called(template *exprtree.Expr, args ...*Term) *Term {
	return &Term{Op: Call, Rows: One, Cols: One, Expr: template, Args: args}
}

// Joined returns the value of Blocks from the values of its Args, each of which is a list of rows.
func Joined[M ~[][]E, E any](blocks []M, width int) (m M) {
	for row := range slices.Chunk(blocks, width) {
		for i := range row[0] {
			var line []E
			for _, block := range row {
				line = append(line, block[i]...)
			}
			m = append(m, line)
		}
	}
	return m
}
