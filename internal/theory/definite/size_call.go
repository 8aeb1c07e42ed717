package definite

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/theory/definite/algebra"
)

func (n approach) ofCall(e *expr) size {
	last := len(e.Args) - 1
	z := e.Args[last]
	require(!add(e.Args[:last]...).Has(n.t))
	arg, bounded := n.size(z), size{coef: num(1), rate: num(0), power: num(0), isBound: true}
	at, isFinite := n.finite(arg)
	isReal := n.scope.Between(n.t, num(0), algebra.Infinity).IsReal(z)
	switch {
	case e.IsCall("abs"):
		arg.isBound = true
		return arg
	case e.IsCall("sign", "heaviside"), !isFinite && isReal && e.IsCall("sin", "cos"):
		return bounded
	case e.IsCall("log", "asinh", "acosh") && (!isFinite || e.Name == "log" && at.Is(0)):
		require(!arg.isBound && n.scope.IsNonzero(arg.coef) && (!arg.rate.Is(0) || n.scope.IsNonzero(arg.power)))
		if !arg.rate.Is(0) {
			bounded = n.size(arg.rate)
		} else {
			bounded.coef, bounded.logs = arg.power, 1
		}
		bounded.isBound = e.Name != "log"
		return bounded
	case !isFinite && !isReal && e.IsCall("erf", "erfc", "erfi"): // along the ray, |erf z| ≤ |z|·max(1, |e^(−z²)|)
		c, r, ok := algebra.Monomial(z, n.t)
		require(ok)
		square := algebra.Expand(mul(c, c, num(map[bool]int{true: 1, false: -1}[e.Name == "erfi"])))
		if arg.isBound = true; !n.scope.IsNonnegative(neg(n.scope.Re(square))) {
			arg.rate = mul(n.scope.Refine(call("abs", n.scope.Re(square))), pow(n.t, add(r, r)))
		}
		return arg
	case !isFinite:
		require(isReal && !arg.isBound && n.compare(arg, bounded) > 0)
		return n.atInfinity(e, n.sign(n.scope, mul(arg.coef, pow(num(-1), num(arg.logs)))))
	case at.Is(0) && e.IsCall("besselk", "bessely", "expint", "gamma_upper"):
		return n.ofSingular(e)
	case at.Is(0) && e.IsCall("besselj", "besseli", "Ei", "Ci", "Chi", "gamma_lower"):
		return n.size(firstTerms(e.Record(), e.Record().NearZero, e.Args))
	}
	at = n.scope.Refine(algebra.Factor(at))
	isEdge := isReal && e.IsCall("asin", "acosh") || e.IsCall("polylog") && at.Is(1) && n.isPositive(sub(e.Args[0], num(1)))
	require(isEdge || isRegular(n.scope, e, at)) // a function is continuous up to such a branch point
	value := call(e.Name, append(e.Args[:last:last], at)...)
	if value.Is(0) || e.IsCall("polylog") && at.Is(0) || e.IsCall("acosh") && at.Is(1) {
		return n.ofVanishing(e)
	}
	return constantSize(value)
}

// ofSingular bounds a function that has the terms z^α and z^β at 0, and a logarithm if the two are one.
func (n approach) ofSingular(e *expr) size {
	v, z := e.Args[0], e.Args[1]
	exponents := [2]*expr{v, neg(v)}
	switch e.Name {
	case "expint":
		exponents = [2]*expr{num(0), sub(v, num(1))}
	case "gamma_upper":
		if n.isPositive(v) {
			return constantSize(call("gamma", v))
		}
		exponents = [2]*expr{num(0), v}
	}
	arg := n.size(z)
	require(arg.rate.Is(0))
	s, other := n.ofPower(arg, exponents[0]), n.ofPower(arg, exponents[1])
	if n.compare(other, s) > 0 {
		s = other
	}
	s.logs, s.isBound = s.logs+1, true
	return s
}

func firstTerms(fn *function.Function, x function.Expansion, args []*expr) *expr {
	require(x.Term != "")
	return algebra.Instance(args, func(params ...node) node {
		term := fn.TermAt(x, exprtree.Int(0), params...)
		if x.Lead != "" {
			return exprtree.New(exprtree.Add, fn.At(x.Lead, params...), term)
		}
		return term
	}).Rewrite(func(e *expr) *expr {
		if e.IsCall("rf") && e.Args[1].Is(0) {
			return num(1)
		}
		return e
	})
}

// atInfinity returns the size of a function whose real argument tends to ∞ with the given sign.
func (n approach) atInfinity(e *expr, sign int) size {
	z := e.Args[len(e.Args)-1]
	require(sign != 0)
	switch {
	case e.IsCall("atan"):
		return constantSize(mul(num(sign), half(), algebra.Pi))
	case e.IsCall("erfc") && sign < 0:
		return constantSize(num(2))
	case e.Record().AtInfinity != nil && e.Record().Odd:
		return constantSize(mul(num(sign), algebra.FromTree(e.Record().AtInfinity(), nil)))
	case e.IsCall("gamma_lower") && sign > 0:
		return constantSize(call("gamma", e.Args[0]))
	case e.IsCall("besselj", "besseli") && e.Args[0].IsInt() && sign < 0:
		s := n.atInfinity(call(e.Name, e.Args[0], neg(z)), 1)
		s.isBound = true
		return s
	case e.IsCall("laguerre", "hermite", "legendre", "chebyshevt", "chebyshevu") && isRegular(n.scope, e, z):
		s := n.size(z)
		return size{num(1), mul(s.rate, e.Args[0]), mul(s.power, e.Args[0]), s.logs * anyLogs, true}
	case e.IsCall("Ei"):
		return n.size(div(algebra.Exp(z), z))
	}
	require(sign > 0 && e.Record().NearInfinity.When == "")
	return n.size(n.scope.Between(n.t, num(0), algebra.Infinity).Refine(firstTerms(e.Record(), e.Record().NearInfinity, e.Args)))
}
