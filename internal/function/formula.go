package function

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

// The records state their formulas with these, since the parser stands on this package.

type node = *exprtree.Expr

func num(n int) node                 { return exprtree.Int(n) }
func pi() node                       { return exprtree.New(exprtree.Pi) }
func add(terms ...node) node         { return exprtree.New(exprtree.Add, terms...) }
func sub(a, b node) node             { return exprtree.Minus(a, b) }
func mul(factors ...node) node       { return exprtree.New(exprtree.Mul, factors...) }
func div(a, b node) node             { return exprtree.New(exprtree.Div, a, b) }
func neg(x node) node                { return exprtree.New(exprtree.Neg, x) }
func square(x node) node             { return exprtree.New(exprtree.Pow, x, num(2)) }
func reciprocal(x node) node         { return div(num(1), x) }
func sqrt(x node) node               { return exprtree.New(exprtree.Sqrt, x) }
func log(x node) node                { return exprtree.New(exprtree.Log, x) }
func less(a, b node) node            { return exprtree.New(exprtree.Less, a, b) }
func equal(a, b node) node           { return exprtree.New(exprtree.Equal, a, b) }
func cases(args ...node) node        { return exprtree.New(exprtree.Cases, args...) }
func of(op exprtree.Op, x node) node { return exprtree.New(op, x) }
func call(name string, x node) node  { return exprtree.Named(exprtree.Call, name, x) }

// unary adapts a function of one argument to a field that takes any number.
func unary[T node | float64](f func(T) T) func(...T) T {
	return func(args ...T) T { return f(args[0]) }
}

// enclosure is unary for the field Enclose.
func enclosure(f func(*arith.Context, arith.Value) arith.Value) func(*arith.Context, ...arith.Value) arith.Value {
	return func(c *arith.Context, args ...arith.Value) arith.Value { return f(c, args[0]) }
}
