package crosscheck

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

// A view is a claim that follows from another, with the definitions that its unknown functions got.
type view struct {
	claim
	functions point
}

// views returns the ways in which a claim is examined, the most telling first.
func (c claim) views(d sorts.Domain) []view {
	instantiated := func(of shape) view {
		v := view{c, instances(c.formulas(), of)}
		for _, f := range v.functions {
			v.claim = v.mapped(f.Apply)
		}
		return v
	}
	first := instantiated(gaussian)
	views := []view{{first.differentiated(), first.functions}}
	if transformed, ok := first.transformed(d); ok {
		views = append(views, view{transformed, first.functions})
	}
	if len(first.functions) > 0 && c.seesSignOrGrowth() {
		views = append(views, instantiated(line))
	}
	return views
}

// seesSignOrGrowth reports whether a claim might hold for all functions that are positive and decay, and not for others.
// One with an integral or a transform is left out: it may rest on a listed hypothesis that a line does not meet.
func (c claim) seesSignOrGrowth() bool {
	both := exprtree.Minus(c.left, c.right)
	return both.Has(exprtree.Limit, exprtree.Abs, exprtree.Sqrt, exprtree.Log, exprtree.Min, exprtree.Max, exprtree.Heaviside, exprtree.Cases) &&
		!both.Has(exprtree.Integral, exprtree.Antiderivative, exprtree.Laplace, exprtree.InverseLaplace)
}

// variable returns the symbol at which the sides take their first indefinite integral.
func (c claim) variable() (name string, ok bool) {
	both := exprtree.Minus(c.left, c.right)
	for e := range both.All() {
		if e.Op() == exprtree.Antiderivative {
			return e.Arg(1).Name(), e.Arg(1).Op() == exprtree.Symbol && both.Uses(e.Arg(1).Name())
		}
	}
	return "", false
}

// differentiated returns a claim about indefinite integrals as one about derivatives, which have no arbitrary constant.
func (c claim) differentiated() claim {
	if x, ok := c.variable(); ok {
		derivative := func(e node) node { return exprtree.Named(exprtree.Diff, x, e, exprtree.Int(1), exprtree.Sym(x)) }
		c.left, c.right, c.subject = derivative(c.left), derivative(c.right), "the derivatives of "+c.subject
	}
	return c
}

// transformed returns a claim about inverse transforms or impulses as one about transforms, which
// see what values at points do not. It is false unless the claim is made for all positive times.
func (c claim) transformed(d sorts.Domain) (claim, bool) {
	both := exprtree.Minus(c.left, c.right)
	t, ok := timeOf(both)
	if !ok || d.ListsInteger(t) || slices.Contains(exprtree.Free(c.exceptions...), t) {
		return c, false
	}
	afterZero := func(op exprtree.Op) node { return exprtree.New(op, exprtree.Int(0), exprtree.Sym(t)) }
	c.conditions = slices.DeleteFunc(slices.Clone(c.conditions), func(e node) bool {
		return e.Same(afterZero(exprtree.LessEq)) || e.Same(afterZero(exprtree.Less)) && both.Has(exprtree.InverseLaplace)
	})
	s := exprtree.Sym(exprtree.Fresh("s", c.formulas()...))
	c.left, c.right = exprtree.Named(exprtree.Laplace, t, c.left, s), exprtree.Named(exprtree.Laplace, t, c.right, s)
	c.subject = "the transforms of " + c.subject
	return c, !slices.Contains(exprtree.Free(c.conditions...), t)
}

// timeOf returns the symbol at which a term or factor of e takes an inverse transform or an impulse.
func timeOf(e node) (name string, ok bool) {
	switch e.Op() {
	case exprtree.InverseLaplace:
		return e.Arg(1).Name(), e.Arg(1).Op() == exprtree.Symbol
	case exprtree.Diff:
		return e.Arg(2).Name(), e.Arg(2).Op() == exprtree.Symbol && e.Arg(0).Has(exprtree.Delta, exprtree.Heaviside)
	case exprtree.Delta:
		if symbols := exprtree.Free(e); len(symbols) == 1 {
			return symbols[0], true
		}
	case exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div, exprtree.Cases:
		for _, arg := range e.Args() {
			if name, ok = timeOf(arg); ok {
				break
			}
		}
	}
	return name, ok
}
