// Package build makes the formulas that a rule writes, as opposed to those that an author wrote. It leaves out
// terms that are 0, factors that are 1 and double signs, and works out nothing else.
package build

import (
	"slices"
	"strconv"

	"example.org/verify/exprtree"
)

// Neg returns −e.
func Neg(e *exprtree.Expr) *exprtree.Expr {
	switch {
	case e.Is(0):
		return e
	case e.Op() == exprtree.Neg:
		return e.Arg(0)
	}
	return exprtree.New(exprtree.Neg, e)
}

// Plus returns the sum of the terms.
func Plus(terms ...*exprtree.Expr) *exprtree.Expr {
	return exprtree.Join(exprtree.Add, without(0, terms)...)
}

// Minus returns a − b.
func Minus(a, b *exprtree.Expr) *exprtree.Expr { return Plus(a, Neg(b)) }

// Times returns the product of the factors. A factor 0 stays, since another may have no value.
func Times(factors ...*exprtree.Expr) *exprtree.Expr {
	return exprtree.Join(exprtree.Mul, without(1, factors)...)
}

// TimesDefined returns the product of factors that are known to have values, so that a factor 0 makes it 0.
func TimesDefined(factors ...*exprtree.Expr) *exprtree.Expr {
	if slices.ContainsFunc(factors, func(e *exprtree.Expr) bool { return e.Is(0) }) {
		return exprtree.Int(0)
	}
	return Times(factors...)
}

// Over returns a/b.
func Over(a, b *exprtree.Expr) *exprtree.Expr {
	if b.Is(1) {
		return a
	}
	return exprtree.New(exprtree.Div, a, b)
}

// Power returns base^exponent.
func Power(base, exponent *exprtree.Expr) *exprtree.Expr {
	if exponent.Is(1) {
		return base
	}
	return exprtree.New(exprtree.Pow, base, exponent)
}

// At returns e with a value in place of a free symbol.
func At(e *exprtree.Expr, name string, value *exprtree.Expr) *exprtree.Expr {
	return e.Subst(map[string]*exprtree.Expr{name: value})
}

// Defined returns e with the definitions put in, one after another.
func Defined(e *exprtree.Expr, definitions []exprtree.Definition) *exprtree.Expr {
	for _, d := range definitions {
		e = d.Apply(e)
	}
	return e
}

// Replaced returns e with a value in place of each part that is the same as old. It also looks under binders,
// so the caller sees to it that they bind no symbol of old or of the value.
func Replaced(e, old, value *exprtree.Expr) *exprtree.Expr {
	if e.Same(old) {
		return value
	}
	return e.Map(func(arg *exprtree.Expr) *exprtree.Expr { return Replaced(arg, old, value) })
}

// ReplacedOutside is Replaced, but leaves each binder as it is unless it is old itself.
func ReplacedOutside(e, old, value *exprtree.Expr) *exprtree.Expr {
	switch {
	case e.Same(old):
		return value
	case e.Op().Binds():
		return e
	}
	return e.Map(func(arg *exprtree.Expr) *exprtree.Expr { return ReplacedOutside(arg, old, value) })
}

func without(n int, operands []*exprtree.Expr) []*exprtree.Expr {
	return slices.DeleteFunc(slices.Clone(operands), func(e *exprtree.Expr) bool { return e.Is(n) })
}

// Parameters returns the symbols that stand for n arguments in the formula of a function's record.
func Parameters(n int) []*exprtree.Expr {
	params := make([]*exprtree.Expr, n)
	for i := range params {
		params[i] = exprtree.Sym("x" + strconv.Itoa(i))
	}
	return params
}
