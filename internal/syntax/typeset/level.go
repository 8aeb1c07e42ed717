package typeset

import "example.org/verify/exprtree"

// A level is how tightly a node holds together in print. An operand that holds
// less tightly than its place demands gets brackets.
type level int

const (
	sumLevel level = iota
	negLevel
	productLevel
	powerLevel
	atomLevel
)

func plainLevel(e node) level {
	switch e.Op() {
	case exprtree.Add:
		return sumLevel
	case exprtree.Neg:
		return negLevel
	case exprtree.Mul, exprtree.Div:
		return productLevel
	case exprtree.Pow, exprtree.Factorial:
		return powerLevel
	}
	return atomLevel
}

// relation returns a relation's operands, turned so that a number stands on the right, and its index in a list of
// the marks for <, ≤, =, ≠, > and ≥.
func relation(e node) (left, right node, mark int) {
	left, right, mark = e.Arg(0), e.Arg(1), int(e.Op()-exprtree.Less)
	if _, number := left.Rat(); number && e.Op() <= exprtree.LessEq && len(exprtree.Free(right)) > 0 {
		return right, left, mark + 4
	}
	return left, right, mark
}

// atOwnVariable reports whether a derivative or antiderivative is taken at its own variable.
func atOwnVariable(e node) bool {
	point := e.Arg(len(e.Args()) - 1)
	return point.Op() == exprtree.Symbol && point.Name() == e.Name()
}
