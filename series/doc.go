// Package series decides whether two formulas are equal for every value of
// their symbols, symbolic bounds of sums included.
//
// Two formulas are equal if their normal forms cancel in each of the regions into
// which the parameters split. A form that does not cancel proves nothing: only a
// confirmed witness refutes.
//
// docs/method.md gives the class that is decided, and why a verdict holds.
package series
