package analytic

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
)

func (o *oracle) isPositive(e node) bool {
	return o.implies(exprtree.New(exprtree.Less, exprtree.Int(0), e))
}

func (o *oracle) isNonzero(e node) bool {
	return o.isPositive(e) || o.isPositive(build.Neg(e)) || o.isPositive(build.Power(e, exprtree.Int(2)))
}

// isAnalytic reports whether a formula is real and analytic in a symbol, throughout the domain.
func (o *oracle) isAnalytic(e node, name string) bool {
	if !e.Uses(name) || e.Op() == exprtree.Symbol {
		return true
	} else if !all(e.Args(), func(arg node) bool { return o.isAnalytic(arg, name) }) {
		return false
	}
	switch e.Op() {
	case exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Exp, exprtree.Sin, exprtree.Cos, exprtree.Sinh, exprtree.Cosh, exprtree.Tanh, exprtree.Atan:
		return true
	case exprtree.Div:
		return !e.Arg(1).Uses(name) || o.isNonzero(e.Arg(1))
	case exprtree.Pow:
		if q, ok := e.Arg(1).Rat(); ok && q.IsInt() {
			return q.Sign() >= 0 || o.isNonzero(e.Arg(0))
		}
		return o.isPositive(e.Arg(0))
	case exprtree.Log, exprtree.Sqrt:
		return o.isPositive(e.Arg(0))
	}
	f, ok := function.Of(e)
	switch {
	case !ok:
		return false
	case e.Op() == exprtree.Abs || f.Name == "acot":
		return o.isNonzero(e.Arg(0))
	case f.Definition != nil:
		return o.isAnalytic(f.Definition(e.Args()...), name)
	}
	others := slices.Delete(slices.Clone(e.Args()), f.Main(), f.Main()+1)
	return f.HasFacts() && f.Domain == nil && !slices.Contains(exprtree.Free(others...), name) &&
		all(slices.Concat(f.Poles, f.Cuts), func(condition function.Formula) bool { return o.rulesOut(f.At(condition, e.Args()...)) })
}

// rulesOut reports whether a condition fails throughout the domain.
func (o *oracle) rulesOut(condition node) bool {
	switch a, b := condition.Arg(0), condition.Arg(1); condition.Op() {
	case exprtree.And:
		return slices.ContainsFunc(condition.Args(), o.rulesOut)
	case exprtree.LessEq:
		return o.implies(exprtree.New(exprtree.Less, b, a))
	case exprtree.Less:
		return o.implies(exprtree.New(exprtree.LessEq, b, a))
	case exprtree.Equal:
		return !function.Is(a, function.Im) && o.isNonzero(exprtree.Minus(a, b))
	}
	return false
}

// isNeverReal reports whether a root, a logarithm or an inverse function has no real value anywhere in the domain.
func (o *oracle) isNeverReal(e node) bool {
	switch {
	case e.Op() == exprtree.Cases:
		return false
	case slices.ContainsFunc(e.Args(), o.isNeverReal):
		return true
	case function.Is(e, "asin", "acos", "atanh"):
		return o.isPositive(exprtree.Minus(build.Power(e.Arg(0), exprtree.Int(2)), exprtree.Int(1)))
	case function.Is(e, "acosh"):
		return o.isPositive(exprtree.Minus(exprtree.Int(1), e.Arg(0)))
	}
	return (e.Op() == exprtree.Log || e.Op() == exprtree.Sqrt) && o.isPositive(build.Neg(e.Arg(0)))
}
