// Package holonomic finds linear recurrences and differential equations with polynomial coefficients, by closure
// (Zeilberger, "A holonomic systems approach to special functions identities", 1990).
//
// A formula is a polynomial in finitely many atoms, such as Jᵥ(z) and Jᵥ′(z), over the rational functions of its variable. The records
// say what the shift or the derivative makes of each atom. So the images of the formula lie in a space of finite dimension, and the first
// linear relation between them is the equation. The atoms need not be independent: a relation that is missed only raises the order.
//
// Each divisor on the way is kept, and must be shown not to be 0: at any index from some one on, and off a thin set of the continuous symbols.
// What is returned holds off such a set. A claim then holds on it by continuity, so no formula is taken that jumps in those symbols.
package holonomic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/field"
)

type node = *exprtree.Expr

// A Problem is a formula as a function of one of its symbols.
type Problem struct {
	Formula  node
	Variable string
	Domain   sorts.Domain // of the other symbols, with the sort of the variable
	// Implies reports whether a relation is known to hold throughout a domain.
	Implies func(d sorts.Domain, relation node) bool
	Meter   *limits.Meter
}

const maxOrder = 8

// unable is the panic that ends a search. It does not leave the package.
type unable struct{}

func giveUp() { panic(unable{}) }

// try reports whether a computation came to an end.
func try(compute func()) (ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (unable{}) {
			panic(r)
		}
	}()
	compute()
	return true
}

func (p Problem) spend(work int) {
	if p.Meter.Spend(work) != nil {
		giveUp()
	}
}

// about returns a formula as a question to the field.
func (p Problem) about(e node) field.Problem {
	return field.Problem{Left: e, Right: exprtree.Int(0), Domain: p.Domain, Meter: p.Meter, Implies: func(relation node) bool { return p.Implies(p.Domain, relation) }}
}

// from returns the problem with an integer symbol that has a least value.
func (p Problem) from(name string, least int) Problem {
	p.Domain = p.Domain.With(sorts.Declaration{Name: name, Sort: sorts.Integer}, sorts.Relation{Condition: exprtree.New(exprtree.LessEq, exprtree.Int(least), exprtree.Sym(name))})
	return p
}

// fresh returns a name that neither the formula nor the domain has.
func (p Problem) fresh(name string) string {
	return exprtree.Fresh(name, append(p.Domain.Relations(), p.Formula, exprtree.Sym(p.Variable))...)
}

// isPositive reports whether a formula is real and above 0, throughout the domain.
func (p Problem) isPositive(e node) bool {
	if q, ok := e.Rat(); ok {
		return q.Sign() > 0
	}
	return p.Implies(p.Domain, exprtree.New(exprtree.Less, exprtree.Int(0), e))
}

func (p Problem) isInteger(e node) bool { return sorts.IsIntegerValued(e, p.Domain) }

// MayJump reports whether a formula may be discontinuous in a symbol that is no integer, other than across a cut.
func MayJump(e node, d sorts.Domain) bool {
	isContinuous := func(name string) bool { return d.SortOf(name) != sorts.Integer }
	free := slices.DeleteFunc(exprtree.Free(e), func(name string) bool { return !isContinuous(name) })
	return slices.ContainsFunc(slices.Collect(e.All()), func(part node) bool {
		f, isFunction := function.Of(part)
		isLimit := part.Op().Binds() && (part.Has(exprtree.Infinity) || part.Op() == exprtree.Integral)
		isPiecewise := isFunction && f.Jumps || part.Op() == exprtree.Cases
		return (isLimit || isPiecewise || part.Op() == exprtree.Pow && part.Arg(0).Is(0)) && slices.ContainsFunc(free, part.Uses)
	})
}
