package definite

import (
	"slices"

	"example.org/verify/internal/function"
	"example.org/verify/internal/theory/definite/algebra"
	"example.org/verify/poly"
)

// A powerSeries is coef·xᵖᵒʷᵉʳ·pFq(upper; lower; w·xʳ).
type powerSeries struct {
	coef, power  *expr
	upper, lower []*expr
	w, r         *expr
}

// asSeries writes a function of c·xʳ with hypergeometric series. The order of a Bessel function of the second kind has ε added to it, and log x is (xᵋ − 1)/ε.
func (p integral) asSeries(f, eps *expr) (out []powerSeries) {
	require(len(f.Args) > 0)
	base, exponent := f.AsPower()
	z := f.Args[len(f.Args)-1]
	switch {
	case f.IsExp():
		f = call("hyp0f0", exponent)
	case f.Kind == algebra.Power:
		u, v, r, ok := p.binomial(base)
		require(ok && (exponent.IsInt() || p.scope.Sign(u) > 0))
		f = mul(pow(u, exponent), call("hyp1f0", neg(exponent), neg(mul(div(v, u), pow(p.x, r)))))
	case f.IsCall("sin"):
		f = form("z*hyp0f1(3/2, -z^2/4)", "z", z)
	case f.IsCall("cos"):
		f = form("hyp0f1(1/2, -z^2/4)", "z", z)
	case f.IsCall("erfc"):
		f = form("1 - erf(z)", "z", z)
	case f.IsCall("besselk"): // DLMF 10.27.4 and 10.2.3, with π/sin πv = Γ(v)Γ(1 − v)
		f = form("gamma(v)*gamma(1 - v)*(besseli(-v, z) - besseli(v, z))/2", "v z", add(f.Args[0], eps), z)
	case f.IsCall("bessely"):
		f = form("gamma(v)*gamma(1 - v)*(besselj(v, z)*cos(pi*v) - besselj(-v, z))/pi", "v z", add(f.Args[0], eps), z)
	}
	f = f.Rewrite(func(e *expr) *expr {
		if e.Kind != algebra.Function || !e.Has(p.x) || e.Record().Representation == "" {
			return e
		}
		return form(e.Record().Representation, e.Record().Params, e.Args...)
	})
	for _, t := range algebra.ExpandIn(p.in.Refine(f).Replace(call("log", p.x), form("(x^e - 1)/e", "x e", p.x, eps)), p.x).Terms() {
		s := powerSeries{w: num(0), r: num(1)}
		var ok bool
		if i := slices.IndexFunc(t.Factors(), isHypergeometric); i >= 0 {
			h := t.Factors()[i]
			s.upper, s.lower = parameters(h)
			s.w, s.r, ok = algebra.Monomial(h.Args[len(h.Args)-1], p.x)
			require(ok && !add(slices.Concat(s.upper, s.lower)...).Has(p.x))
			t = div(t, h)
		}
		s.coef, s.power, ok = algebra.Monomial(t, p.x)
		require(ok)
		out = append(out, s)
	}
	return out
}

// ofSeries integrates a hypergeometric series against a kernel, term by term. Fubini's theorem allows it where the series of moduli
// converges: for a small argument at least, if the kernel decays exponentially or the range is finite. The rest is analytic continuation.
func (p integral) ofSeries(t product) *expr {
	return p.mellinSum(t, func(m monomial) *expr {
		factors := p.apart(m.factors)
		// A special function is tried as the series before an exponential is.
		slices.SortStableFunc(factors, func(a, b *expr) int { return int(b.Kind) - int(a.Kind) })
		for i, f := range factors {
			if value, ok := p.attempt(func() *expr {
				weight, eps := p.kernels(slices.Delete(slices.Clone(factors), i, i+1)), p.fresh("epsilon")
				require(len(weight) == 1)
				var terms []*expr
				for _, s := range p.asSeries(f, eps) {
					terms = append(terms, mul(s.coef, p.termwise(s, weight[0], add(m.s, s.power))))
				}
				return laurent(p.scope, add(terms...), eps, 0)
			}); ok {
				return value
			}
		}
		algebra.GiveUp()
		return nil
	})
}

// termwise returns Σ cₖ·wᵏ·G(s + rk), where G is the transform of the weight and the cₖ are those of the series.
func (p integral) termwise(series powerSeries, weight kernel, s *expr) *expr {
	if series.w.Is(0) {
		return weight.at(p.scope, s)
	}
	ratio := div(series.r, weight.r)
	require(ratio.Kind == algebra.Number && ratio.Value.Sign() > 0)
	excess := len(series.lower) + 1 - len(series.upper)
	switch {
	case weight.isCompact:
		require(excess > 0 || excess == 0 && isOffCut(p.in, sub(num(1), mul(series.w, pow(p.x, series.r)))))
	case weight.decay != nil && excess > 0:
		// The series grows like exp(d·(w·xʳ)^(1/d)) for d = excess, in each of the d directions.
		switch faster := ratio.Value.Quo(poly.Int(excess)).Cmp(weight.order.Value); {
		case faster == 0 && excess == 1:
			require(p.needs(p.scope)(algebra.Expand(sub(weight.decay, p.scope.Re(series.w)))))
		case faster == 0 && excess == 2:
			growth := mul(num(2), p.scope.Re(anyRoot(p.scope, algebra.Factor(series.w))))
			require(p.needs(p.scope)(sub(weight.decay, growth)) && p.needs(p.scope)(add(weight.decay, growth)))
		default:
			require(faster < 0)
		}
	default:
		algebra.GiveUp()
	}
	// Against an exponential, the argument of the sum is off its cut wherever the integral converges. Against another weight that is to be shown.
	k := p.fresh("k")
	for _, sections := range []int{1, 2} { // the even and the odd terms apart, if the slopes are halves
		if value, ok := p.attempt(func() *expr {
			var terms []*expr
			for j := range sections {
				n := add(mul(num(sections), k), num(j))
				term := div(weight.at(p.scope, add(s, mul(series.r, n))), call("gamma", add(n, num(1))))
				terms = append(terms, mul(pow(series.w, num(j)), p.sumOver(term, series, n, k, pow(series.w, num(sections)), weight.isExponential && sections == 1)))
			}
			return add(terms...)
		}); ok {
			return value
		}
	}
	algebra.GiveUp()
	return nil
}

// sumOver returns Σₖ term·wᵏ·∏(a)ₙ/∏(b)ₙ, where n is linear in k.
func (p integral) sumOver(term *expr, series powerSeries, n, k, w *expr, isOffItsCut bool) *expr {
	first := term.Replace(k, num(0))
	for side, list := range [][]*expr{series.upper, series.lower} {
		for _, a := range list {
			term = mul(term, pow(call("gamma", add(a, n)), num(1-2*side)))
			if !n.Replace(k, num(0)).Is(0) {
				first = mul(first, pow(a, num(1-2*side)))
			}
		}
	}
	q := gammaQuotient(p.scope, term, k)
	require(len(q.above[1])+len(q.below[1]) == 0)
	upper, lower := cancel(append(q.above[0], num(1)), q.below[0])
	// A lower parameter at a pole would make the first terms 0, and the ratio of later ones to those meaningless.
	require(!slices.ContainsFunc(lower, func(b *expr) bool { return isCount(neg(b)) }) && len(upper) <= len(lower)+1 && len(lower) <= function.MostParameters)
	z := algebra.Factor(div(w, q.z))
	require(isOffItsCut || len(upper) <= len(lower) || isOffCut(p.scope, sub(num(1), z)))
	return mul(first, p.closedForm(hypergeometric(upper, lower, z)))
}
