package definite

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/definite/algebra"
)

// Formulas cancel, and rules divide by, what is not written as 0. That is sound if its zeros are isolated:
// an integral does not see them, and is continuous in its parameters, as its closed form is where that has a value.

// examine looks at each part of an integrand as it is written, since simplification would cancel one that has no value, or no real one.
// The point is one inside the range.
func (ev *evaluation) examine(in *algebra.Scope, e node, x, point *expr) {
	if e.Op().Binds() {
		return
	}
	for _, arg := range e.Args() {
		ev.examine(in, arg, x, point)
	}
	if len(e.Args()) == 0 || HasIntegral(e) || e.Op() == exprtree.Add || e.Op() == exprtree.Mul || e.Op() == exprtree.Neg {
		return
	}
	part := ev.value(in, e)
	if e.Op() == exprtree.Div {
		part = div(num(1), ev.value(in, e.Arg(1)))
	}
	for _, f := range part.Factors() {
		if base, exponent := f.AsPower(); base != algebra.E && in.Sign(exponent) <= 0 {
			hasIsolatedZeros := !isPiecewise(in, base) && isNonzeroSomewhere(in.Refine(base).Replace(x, point), in)
			require(hasIsolatedZeros || in.IsNonzero(base))
		}
		hasRealArguments := !slices.ContainsFunc(f.Args, func(arg *expr) bool { return !in.IsReal(arg) })
		ev.mayBeComplex = ev.mayBeComplex || f.Has(x) && hasRealArguments && !in.IsReal(f)
	}
}

// pointBetween returns one at which no common integrand has a zero.
func pointBetween(a, b *expr) *expr {
	share := algebra.Ratio(37, 101)
	switch {
	case a.IsInfinite() && b.IsInfinite():
		return share
	case a.IsInfinite():
		return sub(b, share)
	case b.IsInfinite():
		return add(a, share)
	}
	return add(a, mul(share, sub(b, a)))
}

// isNonzeroSomewhere reports whether a formula is known not to be 0 identically, by its value at one point.
func isNonzeroSomewhere(e *expr, scope *algebra.Scope) (is bool) {
	algebra.Try(func() {
		for i, name := range exprtree.Free(e.Tree()) {
			e = e.Replace(algebra.Sym(name), algebra.Ratio(53+i*i, 47+2*i))
		}
		is = scope.IsNonzero(e)
	})
	return is
}

// isPiecewise reports whether a formula may be constant on a part of the scope only: it has a jump, or a sum with a corner or a cut.
func isPiecewise(scope *algebra.Scope, e *expr) bool {
	isBroken := func(p *expr) bool {
		switch {
		case p.IsConstant():
			return false
		case p.Kind == algebra.Power:
			return !p.Args[1].IsInt() && !p.Args[0].IsConstant() && !isOffCut(scope, p.Args[0])
		case p.IsCall("atan"):
			return contains(p, func(q *expr) bool { base, k := q.AsPower(); return scope.Sign(k) < 0 && !scope.IsNonzero(base) })
		}
		return p.IsCall("abs") || p.IsCall("log", "asin", "acosh", "atanh") && !isRegular(scope, p, p.Args[0])
	}
	return contains(e, func(p *expr) bool {
		return isJump(p) && !p.IsConstant() || p.Kind == algebra.Sum && contains(p, isBroken)
	})
}

func isJump(e *expr) bool { return e.IsCall("heaviside", "sign", "floor", "ceiling", "mod", "arg") }

// requireIsolatedPoles gives up if a closed form may lack a value on a whole interval of a parameter, as 1/⌊a⌋ and 1/(a + |a|) do.
func requireIsolatedPoles(scope *algebra.Scope, e *expr) {
	for _, part := range e.Parts() {
		switch {
		case part.Kind == algebra.Power && !isCount(part.Args[1]) && isPiecewise(scope, part.Args[0]):
			require(scope.Sign(part.Args[1]) > 0 || scope.IsNonzero(part.Args[0]))
		case part.Kind == algebra.Function && !isJump(part) && !part.IsCall("abs", "re", "im", "asin", "atan", "asinh", "acosh"):
			require(!slices.ContainsFunc(part.Args, func(arg *expr) bool { return isPiecewise(scope, arg) }) || isRegular(scope, part, part.Args[len(part.Args)-1]))
		}
	}
}

// requireValueAtIntegers gives up if a formula may have a pole for some value of the integers and all of the other symbols.
func requireValueAtIntegers(scope *algebra.Scope, e *expr) {
	hasInteger := func(e *expr) bool {
		return contains(e, func(p *expr) bool { return p.Kind == algebra.Symbol && scope.Domain.SortOf(p.Name) == sorts.Integer })
	}
	for _, part := range e.Parts() {
		switch base, exponent := part.AsPower(); {
		case !hasInteger(base) || part.Kind == algebra.Sum || part.Kind == algebra.Product:
		case part.Kind == algebra.Power:
			require(scope.Sign(exponent) > 0 || scope.IsNonzero(base))
		case part.Kind == algebra.Function && !part.IsCall("sin", "cos", "abs", "atan", "erf", "erfc"):
			last := part.Args[len(part.Args)-1]
			require(part.IsCall("gamma", "digamma", "log", "gamma_upper", "gamma_lower", "besselj", "besseli", "besselk") && (!hasInteger(last) || isOffCut(scope, last)) ||
				part.IsCall("zeta") && scope.Sign(sub(part.Args[0], num(1))) > 0 && isOffCut(scope, last))
		}
	}
}
