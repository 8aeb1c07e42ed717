package definite

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/analytic/field"
	"example.org/verify/internal/theory/definite/algebra"
)

// canonical writes functions that differ only by a turn of the argument with one of them, so that results and claims can cancel.
func canonical(scope *algebra.Scope, e *expr) *expr {
	return scope.Refine(e.Rewrite(func(e *expr) *expr {
		if e.Kind != algebra.Function || len(e.Args) == 0 {
			return e
		}
		z := e.Args[len(e.Args)-1]
		switch e.Name {
		case "fresnels": // DLMF 7.5.8
			return form("((1 + %i)*erf(sqrt(pi)*(1 + %i)*z/2) + (1 - %i)*erf(sqrt(pi)*(1 - %i)*z/2))/4", "z", z)
		case "fresnelc":
			return form("((1 - %i)*erf(sqrt(pi)*(1 + %i)*z/2) + (1 + %i)*erf(sqrt(pi)*(1 - %i)*z/2))/4", "z", z)
		case "li":
			if scope.Sign(z) > 0 {
				return form("Ei(log(z))", "z", z)
			}
		case "asin", "atan":
			return angleOf(scope, e)
		case "asinh":
			return form("log(z + sqrt(z^2 + 1))", "z", z)
		case "acosh":
			if scope.IsNonnegative(sub(z, num(1))) {
				return form("log(z + sqrt(z^2 - 1))", "z", z)
			}
		case "erfi":
			return form("-%i*erf(%i*z)", "z", z)
		case "expint":
			if scope.IsNonzero(z) {
				return mul(pow(z, sub(e.Args[0], num(1))), upperGamma(scope, sub(num(1), e.Args[0]), z))
			}
		case "gamma_upper":
			return upperGamma(scope, e.Args[0], z)
		case "Shi", "Chi": // DLMF 6.5.3
			if scope.Sign(z) > 0 {
				return form("(Ei(z) + k*Ei(-z))/2", "z k", z, num(map[string]int{"Shi": -1, "Chi": 1}[e.Name]))
			}
		}
		return e
	}))
}

// angleOf returns an inverse sine or tangent of a constant as a rational multiple of π, if a guess proves right. Other inverse tangents get an argument below 1.
func angleOf(scope *algebra.Scope, e *expr) *expr {
	const parts = 120 // of π
	below, ok := algebra.Floor(form("n*u/pi", "n u", num(parts), e))
	if above, _ := algebra.Floor(form("-n*u/pi", "n u", num(parts), e)); ok && below == -above && 2*max(below, above) < parts {
		angle := mul(algebra.Ratio(below, parts), algebra.Pi)
		if _, isEqual := cancels(scope, call(e.Name[1:], angle), e.Args[0]); isEqual {
			return angle
		}
	}
	if z := e.Args[0]; e.Name == "atan" && z.IsConstant() && scope.Sign(sub(z, num(1))) > 0 {
		return form("pi/2 - atan(1/z)", "z", z)
	}
	return e
}

// upperGamma returns Γ(a, z). At a whole a ≤ 0 it is written with Ei, Si and Ci, if z lies on an axis (DLMF 6.2, 6.5, 8.8.2).
func upperGamma(scope *algebra.Scope, a, z *expr) *expr {
	const lowest = -20
	n, ok := a.Int()
	if !ok || n > 0 || n < lowest {
		return atSpecialValue(call("gamma_upper", a, z))
	} else if n < 0 {
		return form("(g - z^a*exp(-z))/a", "g a z", upperGamma(scope, num(n+1), z), a, z)
	}
	re, im := scope.Split(z)
	switch x, y := scope.Sign(re), scope.Sign(im); {
	case algebra.IsZero(im) && x != 0:
		return form("-Ei(-z) + k*pi*%i", "z k", z, num(min(x, 0)))
	case algebra.IsZero(re) && y != 0:
		return form("-Ci(y) + k*%i*(Si(y) - pi/2)", "y k", mul(num(y), im), num(y))
	}
	return call("expint", num(1), z)
}

func isStep(e *expr) bool { return e.IsCall("heaviside") }

// cancels reports whether two formulas are proved equal on principal branches, with the theorems that this took.
func cancels(scope *algebra.Scope, left, right *expr) (steps []proof.Step, ok bool) {
	left, right = canonical(scope, left), canonical(scope, right)
	if left.Same(right) {
		return nil, true
	}
	gap := algebra.ExpandWhere(sub(left, right), func(sum *expr) bool { return contains(sum, isStep) })
	if i := slices.IndexFunc(gap.Parts(), isStep); i >= 0 { // a claim that is linear in a unit step holds if its two coefficients are 0
		step := gap.Parts()[i]
		before, slope, isLinear := algebra.Linear(gap.Replace(step, algebra.Sym("#")), algebra.Sym("#"))
		if !isLinear {
			return nil, false
		}
		own, isZero := cancels(scope, before, num(0))
		others, isFlat := cancels(scope, slope, num(0))
		return append(own, others...), isZero && isFlat
	}
	result := field.Prove(field.Problem{Left: left.Tree(), Right: right.Tree(), Domain: scope.Domain, Meter: scope.Meter, Implies: scope.Implies})
	return result.Steps, result.IsProved
}
