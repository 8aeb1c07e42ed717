package audit

import (
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
)

// This file holds the questions about a formula's structure on which the audit's decisions rest.

func isUnknown(e node) bool {
	return e.Op() == exprtree.Apply || e.Op() == exprtree.Index || e.Op() == exprtree.Opaque
}

func hasUnknown(e node) bool { return e.Has(exprtree.Apply, exprtree.Index, exprtree.Opaque) }

// isAtom reports whether e is an unknown value, or the derivative of one.
func isAtom(e node) bool { return isUnknown(e) || e.Op() == exprtree.Diff && isUnknown(e.Arg(0)) }

// isName reports whether e only names something: x, f(t), f'(0), E[X], or the transform of such a thing.
func isName(e node) bool {
	if e.Op() == exprtree.Laplace || e.Op() == exprtree.InverseLaplace {
		return isAtom(e.Arg(0))
	}
	return e.Op() == exprtree.Symbol || isAtom(e)
}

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
	switch op := e.Op(); {
	case len(moving) == 0:
		return true
	case op == exprtree.Add, op == exprtree.Neg, len(moving) == 1 && (op == exprtree.Mul || (op == exprtree.Div || op.Binds()) && moving[0] == e.Arg(0)):
		return !slices.ContainsFunc(moving, func(arg node) bool { return !linearIn(arg, names) })
	}
	return false
}

// addsConstant reports whether a symbol is a term of e, as a constant of integration is.
func addsConstant(e node, name string) bool {
	return e.Op() == exprtree.Add && slices.ContainsFunc(e.Args(), exprtree.Sym(name).Same)
}

// evaluates reports whether e holds something to work out: a sum, integral, limit, transform or derivative.
func evaluates(e node) bool {
	return !isAtom(e) && (e.Op().Binds() || slices.ContainsFunc(e.Args(), evaluates))
}

// runsOver reports whether e sums or integrates over a name.
func runsOver(e node, name string) bool {
	return contains(e, func(n node) bool {
		return n.Name() == name && n.Op().Binds() && n.Op() != exprtree.Antiderivative && n.Op() != exprtree.Diff && n.Op() != exprtree.Limit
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

// key returns the name of a symbol, or that of an unknown with its kind, such as "f(1".
func key(e node) string {
	switch e.Op() {
	case exprtree.Apply:
		return e.Name() + "(" + strconv.Itoa(len(e.Args()))
	case exprtree.Index:
		return e.Name() + "[" + strconv.Itoa(len(e.Args()))
	case exprtree.Opaque:
		return e.Name() + " "
	}
	return e.Name()
}

// spoken returns an unknown's key as a message gives it.
func spoken(key string) string {
	if opaque, ok := strings.CutSuffix(key, " "); ok {
		return opaque
	}
	return key[:strings.LastIndexAny(key, "([")]
}

// written returns e in the plain syntax, and an opaque value as its author wrote it.
func written(e node) string {
	if e.Op() == exprtree.Opaque {
		return e.Name()
	}
	return e.String()
}

// unknowns returns the keys of the unknown functions and values in e.
func unknowns(e node) (keys []string) {
	for n := range e.All() {
		if isUnknown(n) && !slices.Contains(keys, key(n)) {
			keys = append(keys, key(n))
		}
	}
	return keys
}

// atoms returns the unknown values in e, outermost only.
func atoms(e node) (found []node) {
	if isAtom(e) {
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

// names returns the keys of the unknowns, the symbols, and the names of the functions.
func (s sides) names() []string {
	names := append(unknowns(s.both()), exprtree.Free(s.both())...)
	for _, name := range unknowns(s.both()) {
		names = append(names, spoken(name))
	}
	return names
}

func (s sides) strangers() []string { return oneSided(unknowns(s.left), unknowns(s.right)) }

// cannotCancel reports whether an unknown stands in the sides once, and not beside a 0 that could do away with it.
func (s sides) cannotCancel(name string) bool {
	times := 0
	for e := range s.both().All() {
		if key(e) == name || e.Op() == exprtree.Mul && slices.ContainsFunc(e.Args(), func(factor node) bool { return factor.Is(0) }) {
			times++
		}
	}
	return times == 1
}

// unmatched returns the symbols and unknowns that only one side has.
func (s sides) unmatched() []string {
	return append(s.strangers(), oneSided(exprtree.Free(s.left), exprtree.Free(s.right))...)
}

// inBounds returns the symbols in the bounds of the sums and products of e, and with all, in those of its integrals too.
func inBounds(e node, all bool) (names []string) {
	for n := range e.All() {
		if op := n.Op(); op == exprtree.Sum || op == exprtree.Product || all && (op == exprtree.Integral || op == exprtree.Bar) {
			names = append(names, exprtree.Free(n.Args()[1:]...)...)
		}
	}
	return names
}

// counts returns the symbols of e that are integers by convention.
func counts(e node) []string {
	names := inBounds(e, false)
	for n := range e.All() {
		switch n.Op() {
		case exprtree.Factorial:
			names = append(names, exprtree.Free(n)...)
		case exprtree.Pow, exprtree.Binomial, exprtree.Diff:
			names = append(names, exprtree.Free(n.Arg(1))...)
		}
	}
	return names
}

func isCapital(e node) bool { return e.Op() == exprtree.Symbol && e.Name()[0] < 'a' }
