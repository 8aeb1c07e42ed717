// Package inspect answers the questions about a formula's tree that several packages ask,
// and that exprtree need not export.
package inspect

import (
	"example.org/verify/exprtree"
	"strings"
)

// Size returns the number of nodes in the formulas.
func Size(formulas ...*exprtree.Expr) (n int) {
	for _, e := range formulas {
		for range e.All() {
			n++
		}
	}
	return n
}

// IsUnknown reports whether e is a value of a function or sequence about which nothing is known.
func IsUnknown(e *exprtree.Expr) bool {
	return e.Op() == exprtree.Apply || e.Op() == exprtree.Index || e.Op() == exprtree.Opaque
}

// IsInequality reports whether e is a < b or a ≤ b.
func IsInequality(e *exprtree.Expr) bool { return e.Op() == exprtree.Less || e.Op() == exprtree.LessEq }

// IsRelation reports whether e relates two values.
func IsRelation(e *exprtree.Expr) bool {
	return IsInequality(e) || e.Op() == exprtree.Equal || e.Op() == exprtree.NotEqual
}

// IsCondition reports whether e is true or false, and not a value.
func IsCondition(e *exprtree.Expr) bool {
	return IsRelation(e) || e.Op() == exprtree.And || e.Op() == exprtree.Is
}

// IsUsualVariable reports whether a letter stands by custom for any argument, so that f(x) = 0 says more than f(a) = 0.
func IsUsualVariable(name string) bool {
	return len(name) == 1 && strings.ContainsAny(name, "xyztsnmkij")
}

// IsInfinite reports whether e is ∞ or −∞.
func IsInfinite(e *exprtree.Expr) bool {
	return e.Op() == exprtree.Infinity || e.Op() == exprtree.Neg && IsInfinite(e.Arg(0))
}
