// Package precedence ranks how tightly the nodes of a formula hold together in print.
package precedence

// A Level is such a rank. An operand that holds less tightly than its place demands gets brackets.
type Level int

// The levels, from the loosest up.
const (
	Sum Level = iota
	Negation
	Product
	Power
	Atom
)
