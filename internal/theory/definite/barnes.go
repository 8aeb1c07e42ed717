package definite

import (
	"slices"

	"example.org/verify/internal/function"
	"example.org/verify/internal/theory/definite/algebra"
)

// A quotient is coef·z⁻ᵘ·∏Γ(a + u)·∏Γ(c − u), over like products, in a variable u.
type quotient struct {
	coef, z      *expr
	above, below [2][]*expr // the a and the c
}

// gammaQuotient reads a product of Γ and powers, whose slopes in u are integers, by Gauss's multiplication formula.
func gammaQuotient(s *algebra.Scope, e, u *expr) quotient {
	const steepest = 6
	free, bound := e.Separate(u)
	q := quotient{coef: free, z: num(1)}
	for factors := slices.Clone(bound.Factors()); len(factors) > 0; factors = factors[1:] {
		base, exponent := factors[0].AsPower()
		if !base.Has(u) {
			intercept, slope, ok := algebra.Linear(exponent, u)
			require(ok && (s.Sign(base) > 0 || slope.IsInt() && isOffCut(s, base)))
			q.coef, q.z = mul(q.coef, pow(base, intercept)), mul(q.z, pow(base, neg(slope)))
			continue
		}
		count, isInt := exponent.Int()
		if require(isInt); !base.IsCall("gamma") { // a + nu is n·Γ(v + 1)/Γ(v), for v = u + a/n
			_, slope, ok := algebra.Linear(base, u)
			require(ok && slope.Kind == algebra.Number)
			slope = algebra.Num(slope.Value.Abs())
			v := div(base, slope)
			q.coef, factors = mul(q.coef, pow(slope, exponent)), append(factors, pow(call("gamma", add(v, num(1))), exponent), pow(call("gamma", v), neg(exponent)))
			continue
		}
		intercept, slope, ok := algebra.Linear(base.Args[0], u)
		require(ok)
		n, isInt := slope.Int()
		side, list := min(1, max(0, -n)), &q.above
		if n = max(n, -n); count < 0 {
			list = &q.below
		}
		require(isInt && n <= steepest && max(count, -count) <= steepest)
		q.coef = mul(q.coef, pow(form("(2*pi)^((1 - n)/2)*n^(a - 1/2)", "n a", num(n), intercept), exponent))
		q.z = mul(q.z, pow(num(n), neg(mul(slope, exponent))))
		for j := range n {
			list[side] = append(list[side], slices.Repeat([]*expr{div(add(intercept, num(j)), num(n))}, max(count, -count))...)
		}
	}
	for side := range 2 {
		q.above[side], q.below[side] = cancel(q.above[side], q.below[side])
	}
	q.z = s.Refine(q.z)
	return q
}

// mirrored returns the quotient in −u.
func (q quotient) mirrored() quotient {
	return quotient{q.coef, div(num(1), q.z), [2][]*expr{q.above[1], q.above[0]}, [2][]*expr{q.below[1], q.below[0]}}
}

// discontinuous returns Weber and Schafheitlin's integral of two waves (DLMF 10.22.56), as the sum of the residues on the side where that converges.
// Equal frequencies have been shown to converge absolutely, if at all, and so are a limit, which is Gauss's sum.
func (p integral) discontinuous(q quotient) *expr {
	gap := algebra.Factor(sub(q.z, num(1)))
	side := p.sign(p.scope, gap)
	if require(side != 0 || gap.Is(0)); side > 0 {
		q = q.mirrored()
	}
	switch shape := [4]int{len(q.above[0]), len(q.above[1]), len(q.below[0]), len(q.below[1])}; {
	case shape == [4]int{0, 1, 0, 1} && side != 0:
		return num(0)
	case shape == [4]int{1, 0, 1, 0} && side != 0:
		return mul(q.coef, form("z^a*(1 - z)^(d - a - 1)/gamma(d - a)", "a d z", q.above[0][0], q.below[0][0], q.z))
	case shape != [4]int{1, 1, 1, 1}:
		algebra.GiveUp()
	}
	formula := function.Formula("z^a*gamma(a + c)/(gamma(d - a)*gamma(a + b))*hyp2f1(a + c, 1 + a - d, a + b, z)")
	if side == 0 {
		formula = "gamma(a + c)*gamma(b + d - a - c - 1)/(gamma(d - a)*gamma(b - c)*gamma(b + d - 1))"
	}
	return mul(q.coef, form(formula, "a c d b z", q.above[0][0], q.above[1][0], q.below[0][0], q.below[1][0], q.z)).Rewrite(p.closedForm)
}

// cancel removes what two lists share.
func cancel(a, b []*expr) (restA, restB []*expr) {
	restB = slices.Clone(b)
	for _, e := range a {
		if i := slices.IndexFunc(restB, func(other *expr) bool { return algebra.Expand(sub(e, other)).Is(0) }); i >= 0 {
			restB = slices.Delete(restB, i, i+1)
		} else {
			restA = append(restA, e)
		}
	}
	return restA, restB
}

// ofConvolution integrates a power of x times two kernels by Parseval's formula, ∫ xˢ⁻¹f·g dx = (1/2πi)∫ F(u)·G(s − u) du.
// One transform must decay exponentially along the path. Both sides are analytic in s and in the exponents wherever the integral converges.
func (p integral) ofConvolution(t product) *expr {
	return p.mellinSum(t, func(m monomial) *expr {
		k := p.kernels(m.factors)
		if len(k) == 1 {
			return k[0].at(p.scope, m.s)
		}
		require(len(k) == 2)
		decays := slices.ContainsFunc(k, func(k kernel) bool { return !k.isWave && !k.isCompact && p.scope.Sign(k.c) > 0 })
		require(decays || !slices.ContainsFunc(p.apart(m.factors), func(f *expr) bool { return !f.IsCall("sin", "cos", "besselj") }) && k[0].r.Same(k[1].r))
		ratio := div(k[0].r, k[1].r)
		require(ratio.Kind == algebra.Number)
		u := p.fresh("u")
		for _, scale := range []int{1, 2, 3, 6} { // the least that makes each slope whole
			unit := mul(num(scale*p.scope.Sign(k[0].r)), k[0].r, algebra.Num(ratio.Value.Den()))
			var q quotient
			if algebra.Try(func() {
				q = gammaQuotient(p.scope, mul(unit, k[0].at(p.scope, mul(unit, u)), k[1].at(p.scope, sub(m.s, mul(unit, u)))), u)
			}) {
				require(p.scope.Sign(k[0].c) > 0 && p.scope.Sign(k[1].c) > 0 || scale == 1 && ratio.Value.Abs().Is(1))
				if !decays {
					return p.discontinuous(q)
				}
				return p.barnes(q)
			}
		}
		algebra.GiveUp()
		return nil
	})
}

// barnes returns the inverse Mellin transform of a quotient, if that is one of the classical functions (DLMF 10.32.13, 13.4.17, 15.6.6, 16.18).
func (p integral) barnes(q quotient) *expr {
	if len(q.above[0]) < len(q.above[1]) {
		q = q.mirrored()
	}
	require(isOffCut(p.scope, q.z))
	var formula function.Formula
	var params string
	switch [4]int{len(q.above[0]), len(q.above[1]), len(q.below[0]), len(q.below[1])} {
	case [4]int{1, 0, 0, 0}:
		formula, params = "z^a*exp(-z)", "a"
	case [4]int{1, 1, 0, 0}:
		formula, params = "gamma(a + c)*z^a/(1 + z)^(a + c)", "a c"
	case [4]int{2, 0, 0, 0}:
		formula, params = "2*z^((a + b)/2)*besselk(a - b, 2*sqrt(z))", "a b"
	case [4]int{2, 0, 1, 0}:
		formula, params = "z^a*exp(-z)*hyperu(c - b, 1 + a - b, z)", "a b c"
	case [4]int{2, 1, 0, 0}:
		formula, params = "gamma(a + c)*gamma(b + c)*z^a*hyperu(a + c, 1 + a - b, z)", "a b c"
	case [4]int{2, 2, 0, 0}:
		formula = "gamma(a + c)*gamma(a + d)*gamma(b + c)*gamma(b + d)/gamma(a + b + c + d)*z^a*hyp2f1(a + c, a + d, a + b + c + d, 1 - z)"
		params = "a b c d"
	default:
		algebra.GiveUp()
	}
	return mul(q.coef, form(formula, params+" z", slices.Concat(q.above[0], q.above[1], q.below[0], []*expr{q.z})...)).Rewrite(p.closedForm)
}
