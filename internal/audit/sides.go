package audit

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
)

type node = *exprtree.Expr

// Sides are the two formulas of a step, in one reading.
type sides struct{ left, right node }

func (s sides) both() node { return exprtree.Minus(s.right, s.left) }

func (s sides) equation() node { return exprtree.New(exprtree.Equal, s.left, s.right) }

func sidesOf(equation node) sides { return sides{equation.Arg(0), equation.Arg(1)} }

func (s sides) swapped() sides { return sides{s.right, s.left} }

func (s sides) apply(f func(node) node) sides { return sides{f(s.left), f(s.right)} }

func (s sides) symbols() []string { return exprtree.Free(s.left, s.right) }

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

// isNumeric reports whether the sides name nothing.
func (s sides) isNumeric() bool { return len(s.symbols()) == 0 && !resolve.HasUnknown(s.both()) }

// areAlike reports whether the sides are one formula, but for the order and the grouping of terms and factors.
func (s sides) areAlike() bool { return canonical(s.left) == canonical(s.right) }

// canonical writes e with its terms and factors sorted, its signs gathered and its squares as products.
func canonical(e node) string {
	sorted := func(factors []node) string {
		var texts []string
		for _, factor := range factors {
			if factor.Op() == exprtree.Pow && factor.Arg(1).Is(2) {
				factor = factor.Arg(0)
				texts = append(texts, canonicalFactor(factor))
			}
			texts = append(texts, canonicalFactor(factor))
		}
		slices.Sort(texts)
		return strings.Join(texts, "*")
	}
	negative, above, below := factorsOf(e)
	return fmt.Sprint(negative, sorted(above), "/", sorted(below))
}

func canonicalFactor(e node) string {
	if len(e.Args()) == 0 {
		return e.String()
	}
	var args []string
	for _, arg := range e.Args() {
		args = append(args, canonical(arg))
	}
	if e.Op() == exprtree.Add {
		slices.Sort(args)
	}
	return fmt.Sprint(e.Op(), e.Name(), args)
}

// factorsOf returns the sign of a term, and its factors other than 1 above and below the bar.
func factorsOf(e node) (negative bool, above, below []node) {
	if op := e.Op(); op != exprtree.Neg && op != exprtree.Mul && op != exprtree.Div {
		if e.Is(1) {
			return false, nil, nil
		}
		return false, []node{e}, nil
	}
	negative = e.Op() == exprtree.Neg
	for i, arg := range e.Args() {
		sign, over, under := factorsOf(arg)
		if e.Op() == exprtree.Div && i == 1 {
			over, under = under, over
		}
		negative, above, below = negative != sign, append(above, over...), append(below, under...)
	}
	return negative, above, below
}

func (s sides) unmatchedUnknowns() []string {
	return oneSided(resolve.Unknowns(s.left), resolve.Unknowns(s.right))
}

// unmatched returns the symbols and unknowns that only one side has.
func (s sides) unmatched() []string {
	return append(s.unmatchedUnknowns(), oneSided(authorsSymbols(s.left), authorsSymbols(s.right))...)
}

// authorsSymbols returns the free symbols of e, without those that stand for what a notation leaves open, such as the sign of ±.
func authorsSymbols(e node) []string {
	made := []string{vocabulary.SignChoice, vocabulary.FirstIndex, vocabulary.LastIndex}
	return slices.DeleteFunc(without(exprtree.Free(e), made), vocabulary.IsCardinality)
}

// hasLackingName reports whether a side is a symbol or an unknown value that the other lacks.
func (s sides) hasLackingName() bool {
	lacks := func(other, name node) bool {
		isName := name.Op() == exprtree.Symbol || inspect.IsUnknown(name)
		return isName && !contains(other, func(e node) bool { return resolve.Key(e) == resolve.Key(name) })
	}
	return lacks(s.right, s.left) || lacks(s.left, s.right)
}

// hasUncancelledUnknown reports whether an unknown stands in the sides once, and not beside a 0 that could do away with it.
func (s sides) hasUncancelledUnknown() bool {
	return slices.ContainsFunc(s.unmatchedUnknowns(), func(name string) bool {
		times := 0
		for e := range s.both().All() {
			if resolve.Key(e) == name || e.Op() == exprtree.Mul && slices.ContainsFunc(e.Args(), isZero) {
				times++
			}
		}
		return times == 1
	})
}

// sample returns points at which to try the sides in floating point. That may spare the prover a reading, or withhold a
// refutation, and it never gives a verdict.
func (s sides) sample() []approx.Point { return approx.Sample(s.both(), countingSymbols(s.both())) }

// plainlyDiffer reports whether the sides are far apart at two points.
func (s sides) plainlyDiffer() bool {
	return !slices.ContainsFunc(s.sample()[:2], func(at approx.Point) bool {
		gap := approx.Gap(s.left, s.right, at)
		return !(gap > 0 || gap < 0)
	})
}

// seemEqual reports whether the sides agree at the first points of the sample.
func (s sides) seemEqual() bool {
	return !slices.ContainsFunc(s.sample()[:4], func(at approx.Point) bool { return approx.Gap(s.left, s.right, at) != 0 })
}

func isZero(e node) bool { return e.Is(0) }

// isLiteral reports whether e is a number with nothing to work out.
func isLiteral(e node) bool {
	return e.Op() == exprtree.Number || isPercentage(e) || e.Op() == exprtree.Neg && isLiteral(e.Arg(0))
}

// isFraction reports whether e is one number over another.
func isFraction(e node) bool {
	return e.Op() == exprtree.Div && isLiteral(e.Arg(0)) && isLiteral(e.Arg(1))
}

// isPercentage reports whether e was written with a per cent sign.
func isPercentage(e node) bool {
	return e.Op() == exprtree.Div && e.Arg(1).Is(100) && e.Arg(1).Span() == (exprtree.Span{})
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

// termsOf returns the terms of a sum, and anything else as its one term.
func termsOf(e node) []node {
	if e.Op() == exprtree.Add {
		return e.Args()
	}
	return []node{e}
}

// hasTerm reports whether a symbol is one of several terms of e, as a constant of integration is.
func hasTerm(e node, name string) bool {
	return e.Op() == exprtree.Add && slices.ContainsFunc(e.Args(), exprtree.Sym(name).Same)
}

// runsOver reports whether e sums or integrates over a name.
func runsOver(e node, name string) bool {
	return contains(e, func(n node) bool {
		isLocal := n.Op() == exprtree.Antiderivative || n.Op() == exprtree.Diff || n.Op() == exprtree.Limit
		return n.Name() == name && n.Op().Binds() && !isLocal
	})
}

func contains(e node, test func(node) bool) bool { return find(e, test) != nil }

// find returns the first node of e that passes a test, or nil.
func find(e node, test func(node) bool) node {
	for n := range e.All() {
		if test(n) {
			return n
		}
	}
	return nil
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

// includes reports whether each node of some is the same as one of all.
func includes(all, some []node) bool {
	return !slices.ContainsFunc(some, func(e node) bool { return !slices.ContainsFunc(all, e.Same) })
}

// without returns the names that are in none of the other lists.
func without(names []string, others ...[]string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return slices.ContainsFunc(others, func(list []string) bool { return slices.Contains(list, name) })
	})
}

// oneSided returns the names that are in one list and not in the other.
func oneSided(a, b []string) []string { return append(without(a, b), without(b, a)...) }

// inBounds returns the symbols in the bounds of the sums, products and integrals of e.
func inBounds(e node) (names []string) {
	for n := range e.All() {
		if op := n.Op(); op == exprtree.Sum || op == exprtree.Product || op == exprtree.Integral || op == exprtree.Bar {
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
