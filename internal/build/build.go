// Package build makes the formulas that a rule writes, as opposed to those that an author wrote. It leaves out
// terms that are 0, factors that are 1 and double signs, and works out nothing else.
package build

import (
	"slices"

	"example.org/verify/exprtree"
)

type node = *exprtree.Expr

// Neg returns −e.
func Neg(e node) node {
	switch {
	case e.Is(0):
		return e
	case e.Op() == exprtree.Neg:
		return e.Arg(0)
	}
	return exprtree.New(exprtree.Neg, e)
}

// Plus returns the sum of the terms.
func Plus(terms ...node) node { return exprtree.Join(exprtree.Add, without(0, terms)...) }

// Minus returns a − b.
func Minus(a, b node) node { return Plus(a, Neg(b)) }

// Times returns the product of the factors. A factor 0 stays, since another may have no value.
func Times(factors ...node) node { return exprtree.Join(exprtree.Mul, without(1, factors)...) }

// TimesDefined returns the product of factors that are known to have values, so that a factor 0 makes it 0.
func TimesDefined(factors ...node) node {
	if slices.ContainsFunc(factors, func(e node) bool { return e.Is(0) }) {
		return exprtree.Int(0)
	}
	return Times(factors...)
}

// Over returns a/b.
func Over(a, b node) node {
	if b.Is(1) {
		return a
	}
	return exprtree.New(exprtree.Div, a, b)
}

// Power returns base^exponent.
func Power(base, exponent node) node {
	if exponent.Is(1) {
		return base
	}
	return exprtree.New(exprtree.Pow, base, exponent)
}

// At returns e with a value in place of a free symbol.
func At(e node, name string, value node) node { return e.Subst(map[string]node{name: value}) }

// Defined returns e with the definitions put in, one after another.
func Defined(e node, definitions []exprtree.Definition) node {
	for _, d := range definitions {
		e = d.Apply(e)
	}
	return e
}

// Replaced returns e with a value in place of each part that is the same as old. It also looks under binders,
// so the caller sees to it that they bind no symbol of old or of the value.
func Replaced(e, old, value node) node {
	if e.Same(old) {
		return value
	}
	return e.Map(func(arg node) node { return Replaced(arg, old, value) })
}

// ReplacedOutside is Replaced, but leaves each binder as it is unless it is old itself.
func ReplacedOutside(e, old, value node) node {
	switch {
	case e.Same(old):
		return value
	case e.Op().Binds():
		return e
	}
	return e.Map(func(arg node) node { return ReplacedOutside(arg, old, value) })
}

func without(n int, operands []node) []node {
	return slices.DeleteFunc(slices.Clone(operands), func(e node) bool { return e.Is(n) })
}
