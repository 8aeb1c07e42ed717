package prover

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
)

// LeavesUndefined reports whether a fact on one value of an unknown leaves a term of a side without a value, as x₁ < 0 does to Σ log xᵢ.
// What is proved wherever the sides have values then says nothing.
func (pr Prover) LeavesUndefined(ctx context.Context, left, right *exprtree.Expr) bool {
	facts := exprtree.Join(exprtree.And, pr.Conditions...)
	if !hasUnknown(facts) {
		return false
	}
	whole := exprtree.Minus(left, right)
	isBound := func(name string) bool { return !whole.Uses(name) && !facts.Uses(name) }
	pr.Budget = failureWork
	return slices.ContainsFunc(failuresAt(whole, facts), func(failure node) bool {
		if slices.ContainsFunc(exprtree.Free(failure), isBound) || failure.Has(exprtree.Sum, exprtree.Product, exprtree.Integral) {
			return false
		}
		found, err := pr.Compare(ctx, exprtree.New(exprtree.Cases, failure, exprtree.Int(0), exprtree.Int(1)), exprtree.Int(0))
		return err == nil && found.Outcome == Equal
	})
}

// failureWork is the budget of the question whether the facts imply one condition.
const failureWork = 20_000

// failureOf returns the condition under which a logarithm, a root or a quotient has no value, and nil for any other node.
func failureOf(e node) node {
	zero := exprtree.Int(0)
	switch e.Op() {
	case exprtree.Log:
		return exprtree.New(exprtree.LessEq, e.Arg(0), zero)
	case exprtree.Div:
		return exprtree.New(exprtree.Equal, e.Arg(1), zero)
	case exprtree.Sqrt:
		return exprtree.New(exprtree.Less, e.Arg(0), zero)
	case exprtree.Pow:
		if n, isNumber := e.Arg(1).Rat(); isNumber && !n.IsInt() {
			return exprtree.New(exprtree.Less, e.Arg(0), zero)
		}
	}
	return nil
}

// failuresAt returns the conditions on unknowns under which a part of e has no value, at each place of which the facts speak.
func failuresAt(e, facts node) (failures []node) {
	for _, arg := range e.Args() {
		failures = append(failures, failuresAt(arg, facts)...)
	}
	if failure := failureOf(e); failure != nil && hasUnknown(failure) {
		return append(failures, failure)
	} else if !e.Op().Binds() {
		return failures
	}
	var places []node
	for use := range e.Arg(0).All() {
		for stated := range facts.All() {
			if !inspect.IsUnknown(use) || !inspect.IsUnknown(stated) || use.Name() != stated.Name() || len(use.Args()) != len(stated.Args()) {
				continue
			}
			for i, index := range use.Args() {
				if at := placeOf(e.Name(), index, stated.Arg(i)); at != nil && !isPastBounds(at, e) && !slices.ContainsFunc(places, at.Same) {
					places = append(places, at)
				}
			}
		}
	}
	for _, failure := range slices.Clone(failures) {
		for _, at := range places {
			if failure.Uses(e.Name()) && len(failures) < mostFailures {
				failures = append(failures, build.At(failure, e.Name(), at))
			}
		}
	}
	return failures
}

// mostFailures bounds the conditions that nested sums multiply.
const mostFailures = 64

// isPastBounds reports whether a place is a number outside the range of a sum or a product.
func isPastBounds(at, binder node) bool {
	isBelow := func(a, b node) bool { return len(exprtree.Free(a, b)) == 0 && approx.At(exprtree.Minus(a, b), nil) < 0 }
	return (binder.Op() == exprtree.Sum || binder.Op() == exprtree.Product) && (isBelow(at, binder.Arg(1)) || isBelow(binder.Arg(2), at))
}

// placeOf returns the value of a variable at which an index that is that variable, or a shift of it, has a given value. It returns nil for any other.
func placeOf(variable string, index, value node) node {
	x := exprtree.Sym(variable)
	switch {
	case index.Same(x):
		return value
	case index.Op() == exprtree.Add && index.Arg(0).Same(x) && !build.Plus(index.Args()[1:]...).Uses(variable):
		return build.Minus(value, build.Plus(index.Args()[1:]...))
	}
	return nil
}
