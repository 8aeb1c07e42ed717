package audit

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
)

// This file holds the questions about a formula's structure on which the audit's decisions rest.

func isLiteral(e node) bool {
	return e.Op() == exprtree.Number || e.Op() == exprtree.Neg && e.Arg(0).Op() == exprtree.Number
}

// isQuantity reports whether e is a number with nothing to work out: a literal, a percentage or π. Two of them are set equal across units.
func isQuantity(e node) bool { return isLiteral(e) || isPercentage(e) || e.Op() == exprtree.Pi }

// isPercentage reports whether e was written with a per cent sign.
func isPercentage(e node) bool {
	return e.Op() == exprtree.Div && e.Arg(1).Is(100) && e.Arg(1).Span() == (exprtree.Span{})
}

// isRounding reports whether a decimal stands for π or for a percentage.
func (s sides) isRounding() bool {
	isDecimal := func(e node) bool { return e.Op() == exprtree.Number && strings.Contains(e.Name(), ".") }
	return isDecimal(s.left) && !isLiteral(s.right) || isDecimal(s.right) && !isLiteral(s.left)
}

// linearIn reports whether e is written as a sum of multiples of the given symbols, and of terms without them.
func linearIn(e node, names []string) bool {
	moving := slices.DeleteFunc(slices.Clone(e.Args()), func(arg node) bool { return !slices.ContainsFunc(names, arg.Uses) })
	if len(moving) == 0 {
		return true
	}
	op := e.Op()
	linearInFirst := (op == exprtree.Div || op.Binds()) && moving[0] == e.Arg(0)
	isMultiple := len(moving) == 1 && (op == exprtree.Mul || linearInFirst)
	isLinear := op == exprtree.Add || op == exprtree.Neg || isMultiple
	return isLinear && !slices.ContainsFunc(moving, func(arg node) bool { return !linearIn(arg, names) })
}

// addsConstant reports whether a symbol is a term of e, as a constant of integration is.
func addsConstant(e node, name string) bool {
	return e.Op() == exprtree.Add && slices.ContainsFunc(e.Args(), exprtree.Sym(name).Same)
}

// runsOver reports whether e sums or integrates over a name.
func runsOver(e node, name string) bool {
	return contains(e, func(n node) bool {
		isLocal := n.Op() == exprtree.Antiderivative || n.Op() == exprtree.Diff || n.Op() == exprtree.Limit
		return n.Name() == name && n.Op().Binds() && !isLocal
	})
}

func contains(e node, test func(node) bool) bool {
	for n := range e.All() {
		if test(n) {
			return true
		}
	}
	return false
}

// atoms returns the unknown values in e, outermost only.
func atoms(e node) (found []node) {
	if resolve.IsAtom(e) {
		return []node{e}
	}
	for _, arg := range e.Args() {
		found = append(found, atoms(arg)...)
	}
	return found
}

// without returns the names that are in none of the other lists.
func without(names []string, others ...[]string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return slices.ContainsFunc(others, func(list []string) bool { return slices.Contains(list, name) })
	})
}

// oneSided returns the names that are in one list and not in the other.
func oneSided(a, b []string) []string { return append(without(a, b), without(b, a)...) }

// Sides are the two formulas of a step, in one reading.
type sides struct{ left, right node }

func (s sides) both() node { return exprtree.Minus(s.right, s.left) }

func (s sides) equation() node { return exprtree.New(exprtree.Equal, s.left, s.right) }

func sidesOf(equation node) sides { return sides{equation.Arg(0), equation.Arg(1)} }

func (s sides) apply(f func(node) node) sides { return sides{f(s.left), f(s.right)} }

// with returns the sides with one node replaced.
func (s sides) with(old, by node) sides {
	var put func(e node) node
	put = func(e node) node {
		if e == old {
			return by
		}
		return e.Map(put)
	}
	return s.apply(put)
}

func (s sides) unmatchedUnknowns() []string {
	return oneSided(resolve.Unknowns(s.left), resolve.Unknowns(s.right))
}

func (s sides) hasUncancelledUnknown() bool {
	return slices.ContainsFunc(s.unmatchedUnknowns(), s.cannotCancel)
}

// cannotCancel reports whether an unknown stands in the sides once, and not beside a 0 that could do away with it.
func (s sides) cannotCancel(name string) bool {
	times := 0
	for e := range s.both().All() {
		if resolve.Key(e) == name || e.Op() == exprtree.Mul && slices.ContainsFunc(e.Args(), func(factor node) bool { return factor.Is(0) }) {
			times++
		}
	}
	return times == 1
}

// unmatched returns the symbols and unknowns that only one side has.
func (s sides) unmatched() []string {
	return append(s.unmatchedUnknowns(), oneSided(exprtree.Free(s.left), exprtree.Free(s.right))...)
}

// inBounds returns the symbols in the bounds of the sums and products of e, and with all, in those of its integrals too.
func inBounds(e node, all bool) (names []string) {
	for n := range e.All() {
		isIntegral := n.Op() == exprtree.Integral || n.Op() == exprtree.Bar
		if n.Op() == exprtree.Sum || n.Op() == exprtree.Product || all && isIntegral {
			names = append(names, exprtree.Free(n.Args()[1:]...)...)
		}
	}
	return names
}

// countingSymbols returns those of e that stand where an integer is usual.
func countingSymbols(e node) []string {
	roles := sorts.Roles(e)
	return slices.DeleteFunc(exprtree.Free(e), func(name string) bool { return !roles[name].Has(sorts.Defaulting) })
}

func isCapital(e node) bool { return e.Op() == exprtree.Symbol && e.Name()[0] < 'a' }
