// Package series decides whether two formulas are equal for every value of
// their symbols, symbolic bounds of sums included.
//
// A formula is evaluated to a normal form: a sum of products of atoms (powers,
// exponentials, factorials, irreducible sums) with rational functions as
// coefficients. Two formulas are equal if their forms cancel. A form that does
// not cancel proves nothing: only a confirmed witness refutes.
//
// Most rules hold under a condition, such as n ≥ 0 for n! = n·(n−1)!. A rule asks
// its scope for the sign that it needs. If the facts do not settle it, the
// evaluation is abandoned, and the owner of the innermost variable in the
// question splits its range: a sum or an integral into subranges, the claim
// into regions of its parameters. So every small value is treated exactly, and
// the thresholds are computed and never guessed.
//
// A rule may divide by a polynomial that holds a real variable, without a
// split. For fixed integers both sides are continuous where they are defined,
// so an identity that holds off the polynomial's zeros holds on them too. Each
// operation that can break continuity (a step, cases, a limit) splits three
// ways, and the claim is evaluated anew on the boundary.
//
// docs/method.md gives the class that is decided.
package series
