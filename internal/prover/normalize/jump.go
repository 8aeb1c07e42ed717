package normalize

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
)

// mayHoldImpulse reports whether a derivative is that of cases, or a higher one of a function with corners.
// Taken piece by piece it is right at each point, but its integral would miss the impulses.
func mayHoldImpulse(diff *exprtree.Expr) bool {
	body := diff.Arg(0)
	return MayJump(body) || body.Has(exprtree.Abs, exprtree.Min, exprtree.Max) && (!diff.Arg(1).Is(1) || body.Has(exprtree.Diff, exprtree.Heaviside))
}

// MayJump reports whether e may be discontinuous at a point where it has a value.
func MayJump(e *exprtree.Expr) bool {
	for n := range e.All() {
		f, isFunction := function.Of(n)
		switch {
		case isFunction && f.Jumps, n.Op() == exprtree.Cases:
			return true
		case n.Op() == exprtree.Limit && n.Arg(1).Has(exprtree.Infinity):
			return true
		case n.Op() == exprtree.Pow && (n.Arg(0).Is(0) || n.Arg(1).Has(exprtree.Abs, exprtree.Min, exprtree.Max)): // 0⁰ is 1, among zeros
			return true
		}
	}
	return false
}
