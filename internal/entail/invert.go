package entail

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
)

// isNonzeroConstant reports whether a formula has no symbol, and an enclosure without 0.
func (s *solver) isNonzeroConstant(e node) bool {
	if len(exprtree.Free(e)) > 0 {
		return false
	}
	_, err := ball.Sign(s.ctx, s.meter, e)
	return err == nil
}

func call(name string, arg node) node {
	f, _ := function.Named(name)
	return f.Call(arg)
}

func isPeriodic(f *function.Function) bool {
	return slices.Contains([]string{"sin", "cos", "tan"}, f.Name)
}

// isInvertible reports whether an equation atom = w gives one for the atom's argument. If w has all the symbols
// of the atom, that is only simpler for a root, an absolute value, a logarithm or an exponential.
func isInvertible(atom node, isShared bool) bool {
	if atom.Op() == exprtree.Pow {
		return !isShared
	}
	f, ok := function.Of(atom)
	return ok && (slices.Contains([]string{"sqrt", "abs", "log", "exp"}, f.Name) ||
		!isShared && (isPeriodic(f) || slices.Contains([]string{"asin", "acos", "atan", "sinh", "asinh", "tanh", "atanh"}, f.Name)))
}

func between(lo, e, hi node, op exprtree.Op) []node {
	return []node{exprtree.New(op, lo, e), exprtree.New(op, e, hi)}
}

// invert returns the parts of a branch on which an invertible atom has the value w. Of a periodic function it takes one period.
func (e eliminator) invert(b branch, atom, w node) []branch {
	u := atom.Arg(0)
	if atom.Op() == exprtree.Pow {
		return e.invertPower(b, atom, w)
	}
	one, pi := exprtree.Int(1), exprtree.New(exprtree.Pi)
	half := over(pi, exprtree.Int(2))
	isShared := len(without(exprtree.Free(u), exprtree.Free(w)...)) == 0
	only := func(value node, conditions ...node) []branch {
		if b = b.where(conditions...); isShared {
			value = e.simplify(b.system, value)
		}
		return []branch{b.equating(u, value)}
	}
	switch f, _ := function.Of(atom); f.Name {
	case "exp":
		return only(call("log", w), positive(w))
	case "log":
		return only(call("exp", w))
	case "sqrt":
		return only(raised(w, 2), nonnegative(w))
	case "abs":
		b = b.where(nonnegative(w))
		return []branch{b.selectedBy(nonnegative(u)).equating(u, w), b.selectedBy(nonnegative(minus(u))).equating(u, minus(w))}
	case "asin":
		return only(call("sin", w), between(minus(half), w, half, exprtree.LessEq)...)
	case "acos":
		return only(call("cos", w), between(exprtree.Int(0), w, pi, exprtree.LessEq)...)
	case "atan":
		return only(call("tan", w), between(minus(half), w, half, exprtree.Less)...)
	case "sinh":
		return only(call("asinh", w))
	case "asinh":
		return only(call("sinh", w))
	case "tanh":
		return only(call("atanh", w), between(minus(one), w, one, exprtree.Less)...)
	case "atanh":
		return only(call("tanh", w))
	case "tan":
		b.evidence = b.and(assumed(between(minus(half), u, half, exprtree.Less)...))
		return only(call("atan", w))
	case "cos":
		b = b.where(between(minus(one), w, one, exprtree.LessEq)...)
		b.evidence = b.and(assumed(between(minus(pi), u, pi, exprtree.LessEq)...))
		return []branch{b.selectedBy(nonnegative(u)).equating(u, call("acos", w)), b.selectedBy(nonnegative(minus(u))).equating(u, minus(call("acos", w)))}
	}
	b = b.where(between(minus(one), w, one, exprtree.LessEq)...)
	b.evidence = b.and(assumed(between(minus(half), u, build.Times(exprtree.Int(3), half), exprtree.LessEq)...))
	return []branch{
		b.selectedBy(exprtree.New(exprtree.LessEq, u, half)).equating(u, call("asin", w)),
		b.selectedBy(exprtree.New(exprtree.LessEq, half, u)).equating(u, exprtree.Minus(pi, call("asin", w))),
	}
}

// invertPower solves uᶜ = w for positive u: for the exponent if that holds the subject or the base is constant, and else for the base.
func (e eliminator) invertPower(b branch, atom, w node) []branch {
	base, exponent := atom.Arg(0), atom.Arg(1)
	if len(exprtree.Free(base)) == 0 && !(approx.At(base, nil) > 0 && e.isNonzeroConstant(call("log", base))) {
		b.pending = append(slices.Clip(b.pending), exprtree.Minus(atom, w))
		return []branch{b}
	}
	b = b.provided(positive(base)).where(positive(w))
	if len(without(exprtree.Free(base), exprtree.Free(w, exponent)...)) == 0 && len(exprtree.Free(exponent)) > 0 || exponent.Uses(e.subject) {
		b = b.provided(exprtree.New(exprtree.NotEqual, base, exprtree.Int(1)))
		return []branch{b.equating(exponent, over(call("log", w), call("log", base)))}
	}
	return []branch{b.provided(nonzero(exponent)).equating(base, power(w, over(exprtree.Int(1), exponent)))}
}
