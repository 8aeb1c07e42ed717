// Package exprtree holds formulas: the immutable tree that keeps what an author
// wrote, and the exact normal form Σ e^(rate·t)·polynomial that a formula has
// once its integer parameter is fixed.
//
// Nothing is simplified when a tree is built, since a diff and a repair must
// point at the printed term.
package exprtree

import (
	"slices"

	"example.org/verify/poly"
)

// An Op is the kind of a node. Its comment gives the node's arguments.
type Op uint8

// Leaves and arithmetic.
const (
	Number    Op = iota // an integer or a decimal, never negative
	Symbol              // named
	Pi                  // π
	Imaginary           // √−1
	Infinity            // +∞, as a bound
	Add                 // two or more terms; a − b is Add(a, Neg(b))
	Mul                 // two or more factors
	Neg                 // x
	Div                 // numerator, denominator
	Pow                 // base, exponent
)

// Functions of one argument, unless more are given.
const (
	Exp Op = iota + 20
	Log
	Sqrt
	Abs
	Sin
	Cos
	Tan
	Sinh
	Cosh
	Tanh
	Atan
	Erf
	Factorial
	Gamma
	Heaviside
	Delta
	Min        // a, b
	Max        // a, b
	Binomial   // n, k
	GammaLower // order, x
	GammaUpper // order, x
)

// Call is a function that has no Op of its own, such as asin(x). The node's name is the function's, in the plain syntax.
const Call Op = 50

// Named values about which nothing is known.
const (
	Apply  Op = iota + 60 // f(arguments)
	Index                 // a_(subscripts)
	Opaque                // such as E[X]; the arguments are the symbols in its name
)

// Conditions, and the choice between them.
const (
	Less     Op = iota + 70 // a, b
	LessEq                  // a, b
	Equal                   // a, b
	NotEqual                // a, b
	And                     // two or more conditions
	Cases                   // condition, value, condition, value, …, and perhaps a last value for "otherwise"
	Is                      // an assumption that is no relation: the subjects of its name, as in "A matrix", or X and the parameters of X ~ Name(…)
)

// Binders. The node's name is a variable that is bound in the first argument alone.
const (
	Sum            Op = iota + 100 // summand, lower bound, upper bound
	Product                        // factor, lower bound, upper bound
	Integral                       // integrand, lower bound, upper bound
	Bar                            // F, a, b: F(b) − F(a), as limits
	Antiderivative                 // integrand, point
	Diff                           // function, order, point
	Limit                          // function, point, side (−1, 0 or 1)
	Laplace                        // function, value of s
	InverseLaplace                 // transform, value of t
)

// Binds reports whether nodes of this kind bind a variable.
func (op Op) Binds() bool {
	switch op {
	case Sum, Product, Integral, Bar, Antiderivative, Diff, Limit, Laplace, InverseLaplace:
		return true
	}
	return false
}

// unknown reports whether nodes of this kind are named values about which nothing is known.
func (op Op) unknown() bool { return op == Apply || op == Index || op == Opaque }

// A Span is a range of bytes in the source. A node that no one wrote has the zero Span.
type Span struct{ Start, End int }

// An Expr is a node of a formula. It is immutable.
type Expr struct {
	op    Op
	below opSet // the kinds of the nodes under it
	name  string
	num   poly.Rat
	args  []*Expr
	span  Span
}

// New returns a node without a name. It keeps args, which must not be modified.
func New(op Op, args ...*Expr) *Expr { return &Expr{op: op, below: opsOf(args), args: args} }

// Named returns a symbol, a Call, an unknown value or a binder. It keeps args, which must not be modified.
func Named(op Op, name string, args ...*Expr) *Expr {
	return &Expr{op: op, below: opsOf(args), name: name, args: args}
}

// Sym returns a symbol.
func Sym(name string) *Expr { return Named(Symbol, name) }

// Num returns a rational: an integer or a quotient of two, under a Neg if it is negative.
func Num(x poly.Rat) *Expr {
	switch {
	case x.Sign() < 0:
		return New(Neg, Num(x.Neg()))
	case !x.IsInt():
		return New(Div, Num(x.Num()), Num(x.Den()))
	}
	return &Expr{op: Number, num: x}
}

// Decimal returns the number x ≥ 0 that was written as literal, which becomes its name.
func Decimal(x poly.Rat, literal string) *Expr { return &Expr{op: Number, num: x, name: literal} }

// Int returns an integer, as Num does.
func Int(n int) *Expr { return Num(poly.Int(n)) }

// Op returns the kind of e.
func (e *Expr) Op() Op { return e.op }

// Name returns the name of a symbol, a Call or an unknown value, or a binder's variable.
func (e *Expr) Name() string { return e.name }

// Args returns the arguments, which the caller must not modify.
func (e *Expr) Args() []*Expr { return e.args }

// Arg returns the argument with index i.
func (e *Expr) Arg(i int) *Expr { return e.args[i] }

// Span returns where e stands in its source.
func (e *Expr) Span() Span { return e.span }

// Rat returns the value of a number, a negated number or a quotient of such.
func (e *Expr) Rat() (poly.Rat, bool) {
	switch e.op {
	case Neg:
		x, ok := e.args[0].Rat()
		return x.Neg(), ok
	case Div:
		if x, ok := e.args[0].Rat(); ok {
			if y, ok := e.args[1].Rat(); ok && !y.IsZero() {
				return x.Quo(y), true
			}
		}
	}
	return e.num, e.op == Number
}

// Is reports whether e is written as the integer n.
func (e *Expr) Is(n int) bool {
	x, ok := e.Rat()
	return ok && x.Is(n) && e.op != Div
}

// At returns e with another span.
func (e *Expr) At(span Span) *Expr {
	moved := *e
	moved.span = span
	return &moved
}

// With returns e with other arguments.
func (e *Expr) With(args ...*Expr) *Expr {
	changed := *e
	changed.args, changed.below = args, opsOf(args)
	return &changed
}

// Same reports whether e and f are the same tree, wherever they stand.
func (e *Expr) Same(f *Expr) bool {
	return e == f || e.op == f.op && (e.name == f.name || e.op == Number) && e.num.Cmp(f.num) == 0 &&
		slices.EqualFunc(e.args, f.args, (*Expr).Same)
}
