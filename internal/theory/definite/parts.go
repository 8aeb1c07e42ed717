package definite

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/definite/algebra"
)

// hasSimplerDerivative reports whether e applies a function whose derivative is simpler than it is.
func (p integral) hasSimplerDerivative(e *expr) bool {
	return e.Has(p.x) && e.IsCall("log", "asin", "atan", "asinh", "acosh", "atanh", "erf", "erfc", "erfi", "fresnels", "fresnelc",
		"Ei", "expint", "Si", "Ci", "Shi", "Chi", "gamma_upper", "gamma_lower", "polylog")
}

// byParts differentiates the factors that become simpler by it, and integrates the rest.
// The constant of that antiderivative is chosen so that the product has limits at both ends.
func (p integral) byParts() *expr {
	u, rest := p.f.Partition(func(f *expr) bool {
		base, k := f.AsPower()
		return isCount(k) && (p.hasSimplerDerivative(base) || base.Kind == algebra.Sum && contains(base, p.hasSimplerDerivative))
	})
	require(!u.Is(1))
	return p.withParts(u, p.antiderivative(rest, !contains(u, func(e *expr) bool { return e.IsCall("log", "polylog") })))
}

// byPolynomialParts differentiates a power of x, if the rest has an antiderivative.
func (p integral) byPolynomialParts() *expr {
	u, rest := p.f.Partition(func(f *expr) bool { base, k := f.AsPower(); return base.Same(p.x) && isCount(k) })
	require(!u.Is(1) && !rest.Is(1))
	return p.withParts(u, p.antiderivative(rest, true))
}

// withParts integrates u·dv.
func (p integral) withParts(u, v *expr) *expr {
	require(isSmooth(p.in, u, p.x) && isSmooth(p.in, v, p.x))
	slope := p.in.Refine(algebra.Diff(u, p.x).Rewrite(atSpecialValue))
	with := func(zero *expr) func() *expr {
		return func() *expr {
			v := v
			if zero != nil {
				v = sub(v, p.limit(v, zero))
			}
			if algebra.IsRational(v, p.x) {
				v = algebra.Factor(v)
			}
			ends := sub(p.limit(mul(u, v), p.b), p.limit(mul(u, v), p.a))
			return p.reduced(proof.ByParts, p.scope.Refine(ends), p.with(neg(mul(v, slope))))
		}
	}
	return p.first(with(nil), with(p.a), with(p.b))
}

// antiderivative returns one that has no function that f lacks, but perhaps a logarithm. It is checked by differentiation.
func (p integral) antiderivative(f *expr, mayHaveLogarithm bool) *expr {
	if v, ok := p.attempt(func() *expr { return p.ofPowerOfBase(f, mayHaveLogarithm) }); ok {
		return v
	}
	f = waves(f, p.x)
	var terms []*expr
	for _, t := range p.products(f) {
		terms = append(terms, p.first(
			func() *expr {
				require(t.isPlain() && t.exponent.Is(0) && !t.power.Is(0))
				return powerRule(mul(t.rational, pow(p.x, t.power)), p.x)
			},
			func() *expr {
				require(t.isPlain() && t.power.Is(0))
				rest, weight := gaussianParts(t.rational, t.exponent, p.x)
				require(weight.Is(0))
				return mul(rest, algebra.Exp(t.exponent))
			},
			func() *expr { return p.ofPowerOfBase(t.whole, mayHaveLogarithm) },
			func() *expr {
				require(t.isPlain() && t.power.Is(0) && t.exponent.Is(0))
				whole, parts := fractions(p.scope, t.rational, p.x)
				sum := powerRule(whole, p.x)
				for _, part := range parts {
					if !algebra.IsZero(part.coef) {
						sum = add(sum, mul(part.coef, form("(x - r)^(1 - k)/(1 - k)", "x r k", p.x, part.root, num(part.order))))
					}
				}
				return sum
			},
		))
	}
	v := add(terms...)
	require(algebra.IsZero(algebra.ExpandIn(sub(algebra.Diff(v, p.x), f), p.x)))
	return v
}

// byPowerRule integrates c·g′·gᵏ at once, before a sum in g′ is taken apart.
func (p integral) byPowerRule() *expr {
	v := p.ofPowerOfBase(p.f, true)
	require(isSmooth(p.in, v, p.x) && isSmooth(p.in, p.f, p.x))
	return p.settled(proof.FundamentalTheorem, sub(p.limit(v, p.b), p.limit(v, p.a)))
}

// ofPowerOfBase integrates c·g′·gᵏ.
func (p integral) ofPowerOfBase(f *expr, mayHaveLogarithm bool) *expr {
	var attempts []func() *expr
	for _, factor := range f.Factors() {
		if g, k := factor.AsPower(); g.Has(p.x) && !k.Has(p.x) {
			attempts = append(attempts, func() *expr {
				c := algebra.Factor(div(f, mul(factor, algebra.Diff(g, p.x))))
				if require(!c.Has(p.x)); k.Is(-1) && mayHaveLogarithm {
					return mul(c, call("log", mul(num(p.in.Sign(g)), g)))
				}
				return div(mul(c, factor, g), add(k, num(1)))
			})
		}
	}
	return p.first(attempts...)
}

// ofDerivative integrates the derivative of a polylogarithm, or of log Γ or ψ.
func (p integral) ofDerivative(t product) *expr {
	require(len(t.others) == 1)
	var v *expr
	switch f := t.others[0]; {
	case f.IsCall("polylog"):
		v = call("polylog", add(f.Args[0], num(1)), f.Args[1])
	case f.IsCall("digamma"):
		v = call("loggamma", f.Args[0])
	default:
		require(f.IsCall("polygamma") && p.scope.IsNonnegative(sub(f.Args[0], num(1))))
		v = call("polygamma", sub(f.Args[0], num(1)), f.Args[1])
	}
	c := algebra.Factor(div(t.whole, algebra.Diff(v, p.x)))
	require(!c.Has(p.x) && isSmooth(p.in, v, p.x))
	return mul(c, sub(p.limit(v, p.b), p.limit(v, p.a)))
}

// A claimedPrimitive is the other side of a claim about an integral that ends at a symbol. It may be an antiderivative in that symbol.
type claimedPrimitive struct{ formula, end *expr }

// primitiveIn returns the one that a claim offers, or nil.
func primitiveIn(left, right node) (found *claimedPrimitive) {
	for _, sides := range [][2]node{{left, right}, {right, left}} {
		for e := range sides[0].All() {
			for i := 1; e.Op() == exprtree.Integral && i <= 2; i++ {
				if end := e.Arg(i); end.Op() == exprtree.Symbol && sides[1].Uses(end.Name()) {
					algebra.Try(func() { found = &claimedPrimitive{algebra.FromTree(sides[1], nil), algebra.Sym(end.Name())} })
				}
			}
		}
	}
	return found
}

// byClaim uses the fundamental theorem, if the claim's other side is a smooth antiderivative, but for a constant factor.
func (p integral) byClaim() *expr {
	require(p.claimed != nil && p.depth == 1 && (p.a.Same(p.claimed.end) || p.b.Same(p.claimed.end)) && !p.f.Has(p.claimed.end))
	v := p.in.Refine(p.claimed.formula.Replace(p.claimed.end, p.x))
	require(isSmooth(p.in, v, p.x) && isSmooth(p.in, p.f, p.x))
	slope := algebra.Diff(v, p.x)
	for _, c := range []*expr{p.outside, neg(p.outside)} {
		if lemmas, ok := cancels(p.in, slope, mul(c, p.f)); ok && p.scope.IsNonzero(c) {
			for _, lemma := range lemmas {
				p.record(p.in, lemma.Rule, lemma.Left, lemma.Right)
			}
			return p.settled(proof.SpecialAntiderivative, div(sub(p.limit(v, p.b), p.limit(v, p.a)), c))
		}
	}
	algebra.GiveUp()
	return nil
}

// byParameter writes a factor F(g) as the integral of the derivative of F(qg) in q: from 0 to 1 for log(1 + g), atan and erf, and from ∞ to 1
// for the functions that vanish at ∞. That derivative has one sign for each x, so by Tonelli's theorem the order may be changed if the integral converges absolutely.
func (p integral) byParameter() *expr {
	i := slices.IndexFunc(p.f.Factors(), func(f *expr) bool {
		return f.IsCall("atan", "erf", "erfc", "expint", "gamma_upper") || f.IsCall("log") && !f.Args[0].Same(p.x)
	})
	require(i >= 0)
	factor, q := p.f.Factors()[i], p.fresh("q")
	last := len(factor.Args) - 1
	rest, g := div(p.f, factor), factor.Args[last]
	require(!contains(rest, p.hasSimplerDerivative) && p.in.IsReal(factor) && !add(factor.Args[:last]...).Has(p.x))
	scaled, lo, hi := call(factor.Name, append(factor.Args[:last:last], mul(q, g))...), num(0), num(1)
	switch factor.Name {
	case "log": // the constant term is taken out, if it is positive: log(c + g) = log c + log(1 + g/c)
		c := g.Without(p.x)
		require(p.scope.Sign(c) > 0)
		if scaled = form("log(1 + q*(g - 1))", "g q", g, q); !c.Is(1) {
			factor = call("log", algebra.Expand(div(g, c)))
			return add(p.with(mul(rest, call("log", c))).value(), p.with(mul(rest, factor)).byParameter())
		}
	case "erfc", "expint", "gamma_upper":
		require(p.in.Sign(g) > 0)
		scaled, lo, hi = neg(scaled), num(1), algebra.Infinity
	}
	return p.underIntegral(mul(rest, algebra.Diff(scaled, q)).Rewrite(atSpecialValue), q, lo, hi)
}

// byDamping writes a factor e^(−cx)/x on the half line as the integral of e^(−qx) from c to ∞: division by t is integration of the transform.
func (p integral) byDamping() *expr {
	require(p.a.Is(0) && p.b.IsInfinite())
	i := slices.IndexFunc(p.f.Factors(), (*expr).IsExp)
	j := slices.IndexFunc(p.f.Factors(), func(f *expr) bool { base, k := f.AsPower(); return base.Same(p.x) && k.IsInt() && !isCount(k) })
	require(i >= 0 && j >= 0)
	c, r, ok := algebra.Monomial(neg(p.f.Factors()[i].Args[1]), p.x)
	require(ok && r.Is(1) && p.scope.Sign(c) > 0)
	q := p.fresh("q")
	return p.underIntegral(mul(p.f, p.x, algebra.Exp(mul(sub(c, q), p.x))), q, c, algebra.Infinity)
}

// underIntegral changes the order, where the integrand is the integral of f in q, and f has one sign for each x.
func (p integral) underIntegral(f, q, lo, hi *expr) *expr {
	require(p.nesting == 0)
	p.requireConvergence()
	p.nesting++
	defer func() { p.nesting-- }()
	inner := p.integrationIn(p.scope.Between(q, lo, hi), p.x).over(f, p.a, p.b)
	p.record(p.scope, proof.Parameter, p.tree(), exprtree.Named(exprtree.Integral, q.Name, inner.tree(), lo.Tree(), hi.Tree()))
	return p.integrationIn(p.scope, q).over(inner.value(), lo, hi).value()
}
