package normalize

import (
	"slices"

	"example.org/verify/exprtree"
)

// Reversed returns a double integral in the other order, if Fubini's or Tonelli's theorem evidently allows that:
//
//	∫ A ∫_{p(x)}^{q(x)} B dy dx = ∫_ℝ ∫ ([p(x) < y < q(x)] − [q(x) < y < p(x)])·A·B dx dy.
//
// Either the region is bounded and the integrand is bounded on it, or the integrand is positive and
// the inner range has one orientation.
func Reversed(e *exprtree.Expr) (*exprtree.Expr, bool) {
	if e.Op() != exprtree.Integral {
		return nil, false
	}
	x, factors := e.Name(), []*exprtree.Expr{e.Arg(0)}
	if e.Arg(0).Op() == exprtree.Mul {
		factors = slices.Clone(e.Arg(0).Args())
	}
	i := slices.IndexFunc(factors, func(f *exprtree.Expr) bool { return f.Op() == exprtree.Integral && f.Uses(x) })
	if i < 0 {
		return nil, false
	}
	inner, y := factors[i], exprtree.Sym(exprtree.Fresh("y", e))
	factors[i] = inner.Arg(0).Subst(map[string]*exprtree.Expr{inner.Name(): y})
	body, p, q := exprtree.Join(exprtree.Mul, factors...), inner.Arg(1), inner.Arg(2)
	bounded := !e.Has(exprtree.Infinity) && isLocallyBounded(exprtree.New(exprtree.Add, body, p, q), x, y.Name())
	positive := body.Op() == exprtree.Exp && !body.Has(exprtree.Imaginary, exprtree.Sqrt, exprtree.Log) && q.Op() == exprtree.Infinity
	if !bounded && !positive {
		return nil, false
	}
	between := func(lo, hi *exprtree.Expr) *exprtree.Expr {
		return exprtree.New(exprtree.And, exprtree.New(exprtree.Less, lo, y), exprtree.New(exprtree.Less, y, hi))
	}
	signed := exprtree.New(exprtree.Cases, between(p, q), body, between(q, p), exprtree.New(exprtree.Neg, body), exprtree.Int(0))
	infinity := exprtree.New(exprtree.Infinity)
	return exprtree.Named(exprtree.Integral, y.Name(), e.With(signed, e.Arg(1), e.Arg(2)), exprtree.New(exprtree.Neg, infinity), infinity), true
}

// isLocallyBounded reports whether a formula is bounded on each bounded set of the variables. An unknown function is taken to be smooth.
func isLocallyBounded(e *exprtree.Expr, variables ...string) bool {
	varies := func(part *exprtree.Expr) bool { return slices.ContainsFunc(variables, part.Uses) }
	if !varies(e) {
		return true
	}
	switch e.Op() {
	case exprtree.Div:
		if top := e.Arg(0); top.Op() == exprtree.Sin && top.Arg(0).Same(e.Arg(1)) {
			return !top.Has(exprtree.Imaginary) && isLocallyBounded(top, variables...)
		}
		return !varies(e.Arg(1)) && isLocallyBounded(e.Arg(0), variables...)
	case exprtree.Pow:
		return e.Arg(1).Op() == exprtree.Number && isLocallyBounded(e.Arg(0), variables...)
	case exprtree.Symbol, exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Exp, exprtree.Sin, exprtree.Cos, exprtree.Abs, exprtree.Sqrt, exprtree.Apply:
		return !slices.ContainsFunc(e.Args(), func(arg *exprtree.Expr) bool { return !isLocallyBounded(arg, variables...) })
	}
	return false
}
