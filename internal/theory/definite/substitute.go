package definite

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/definite/algebra"
)

// Each substitution is a smooth monotone map, so the two integrals converge together, and are equal.

// substitute puts h(x) for x. The new range is from image(lo) to image(hi), where lo and hi are the old ends in the order that makes it rise.
func (p integral) substitute(h, lo, hi *expr, image func(end *expr) *expr, facts ...*expr) *expr {
	return p.reduced(proof.ChangeOfVariable, num(0), p.substituted(p.f.Replace(p.x, h), h, lo, hi, image, facts...))
}

// substituted returns the new integral, where f has h(x) for x already.
func (p integral) substituted(f, h, lo, hi *expr, image func(end *expr) *expr, facts ...*expr) integral {
	f = mul(f, algebra.Factor(algebra.Diff(h, p.x)))
	if lo.Same(p.b) {
		f = neg(f)
	}
	tidy := func(end *expr) *expr {
		if end = image(end); end.IsInfinite() {
			return end
		}
		return algebra.Expand(p.scope.Refine(algebra.Factor(end)))
	}
	return p.over(f, tidy(lo), tidy(hi), facts...)
}

// ordered returns the ends, in the order in which a map that rises (1) or falls (−1) takes them to a rising range.
func (p integral) ordered(direction int) (lo, hi *expr) {
	if require(direction != 0); direction > 0 {
		return p.a, p.b
	}
	return p.b, p.a
}

func infinity(sign int) *expr { return mul(num(sign), algebra.Infinity) }

func signOfInfinity(end *expr) int {
	coef, _ := end.Coefficient()
	return coef.Sign()
}

// commonUnit returns the largest g of which all the values are whole multiples, if their ratios are rational. Its sign is that of the first.
func commonUnit(values []*expr) *expr {
	require(len(values) > 0)
	above, below := 0, 1
	for _, v := range values {
		ratio := algebra.Factor(div(v, values[0]))
		n, isSmall := ratio.Value.Num().Int()
		d, isShort := ratio.Value.Den().Int()
		const largest = 1000
		require(ratio.Kind == algebra.Number && isSmall && isShort && max(n, -n, d, below) <= largest)
		above, below = gcd(above, n), below/gcd(below, d)*d
	}
	return mul(values[0], algebra.Ratio(above, below))
}

// byExponential puts u = e^(gx), for a rate g that divides all the rates in sums and under functions. An infinite end goes to 0.
func (p integral) byExponential() *expr {
	var rates []*expr
	for _, f := range p.f.Factors() {
		for _, part := range f.Parts() {
			if part.Kind == algebra.Power && part != f && !part.Args[0].Has(p.x) && part.Has(p.x) {
				if _, rate, ok := algebra.Linear(mul(part.Args[1], p.scope.Refine(call("log", part.Args[0]))), p.x); ok && p.scope.IsReal(rate) {
					rates = append(rates, rate)
				}
			}
		}
	}
	g := commonUnit(rates)
	direction := -1
	if !p.b.IsInfinite() || p.a.IsInfinite() {
		direction = 1
	}
	g = mul(num(direction*p.sign(p.scope, g)), g)
	require(!g.Is(0))
	lo, hi := p.ordered(direction)
	h := div(call("log", p.x), g)
	f := p.f.Rewrite(func(e *expr) *expr {
		if e.Kind == algebra.Power && !e.Args[0].Has(p.x) && e.Has(p.x) {
			return algebra.Exp(mul(e.Args[1], p.scope.Refine(call("log", e.Args[0]))))
		}
		return e
	})
	return p.reduced(proof.ChangeOfVariable, num(0), p.substituted(f.Replace(p.x, h), h, lo, hi, func(end *expr) *expr {
		switch {
		case !end.IsInfinite():
			return algebra.Exp(mul(g, end))
		case signOfInfinity(end) == direction:
			return algebra.Infinity
		}
		return num(0)
	}, p.x))
}

// powers returns g and r, where the integrand is xʳ times a function of xᵍ and of log x.
func (p integral) powers() (g, outer *expr) {
	require(p.in.Sign(p.x) > 0)
	var inner []*expr
	var collect func(e *expr)
	collect = func(e *expr) {
		if base, exponent := e.AsPower(); base.Same(p.x) {
			inner = append(inner, exponent)
		} else if !e.Same(call("log", p.x)) {
			for _, arg := range e.Args {
				collect(arg)
			}
		}
	}
	outer = num(0)
	for _, f := range p.f.Factors() {
		if base, exponent := f.AsPower(); base.Same(p.x) {
			outer = exponent
		} else {
			collect(f)
		}
	}
	require(!add(append(inner, outer)...).Has(p.x))
	g = commonUnit(inner)
	if rises := func(r *expr) bool { return p.scope.Sign(r) > 0 }; p.sign(p.scope, g) < 0 && slices.ContainsFunc(inner, rises) {
		g = neg(g)
	}
	return g, outer
}

// byWholePower puts u = xᵍ for the largest g that leaves only whole powers of u.
func (p integral) byWholePower() *expr {
	g, outer := p.powers()
	return p.toPower(commonUnit([]*expr{g, add(outer, num(1))}))
}

// byLowerDegree is byWholePower for a rational function, which then has fewer partial fractions.
// On the half line, one of a high power of x is better left to the Mellin transform.
func (p integral) byLowerDegree() *expr {
	const highest = 6
	require(algebra.IsRational(p.f, p.x))
	if g, _ := p.powers(); p.a.Is(0) && p.b.IsInfinite() && p.scope.Sign(sub(g, num(highest))) > 0 {
		return p.byPower()
	}
	return p.byWholePower()
}

// byPower puts u = xᵍ, if x stands in sums and under functions only by powers of xᵍ.
func (p integral) byPower() *expr {
	g, _ := p.powers()
	return p.toPower(g)
}

func (p integral) toPower(g *expr) *expr {
	require(!g.Is(1))
	direction := p.scope.Sign(g)
	lo, hi := p.ordered(direction)
	return p.substitute(pow(p.x, div(num(1), g)), lo, hi, func(end *expr) *expr {
		if end.IsInfinite() || end.Is(0) {
			return map[bool]*expr{true: algebra.Infinity, false: num(0)}[end.IsInfinite() == (direction > 0)]
		}
		require(p.scope.Sign(end) > 0)
		return pow(end, g)
	}, p.x)
}

// byInversion takes (a, ∞) to (0, 1/a).
func (p integral) byInversion() *expr {
	require(p.b.IsInfinite() && !p.a.IsInfinite() && p.scope.Sign(p.a) > 0)
	return p.toPower(num(-1))
}

// byLinearBase takes a linear base of a power or argument of a function as the variable, or the ratio of two such bases.
func (p integral) byLinearBase() *expr {
	var bases []*expr
	for _, part := range p.f.Parts() {
		isOwn := part.Kind == algebra.Function && len(part.Args) > 0 && !part.IsCall("sin", "cos") || part.Kind == algebra.Power && !part.Args[1].IsInt()
		if !isOwn {
			continue
		}
		u := part.Args[len(part.Args)-1]
		if part.Kind == algebra.Power {
			u = part.Args[0]
		}
		if _, _, ok := algebra.Linear(u, p.x); ok && !slices.ContainsFunc(bases, u.Same) {
			bases = append(bases, u)
		}
	}
	var attempts []func() *expr
	for _, u := range bases {
		if intercept, slope, _ := algebra.Linear(u, p.x); !intercept.Is(0) {
			attempts = append(attempts, func() *expr { return p.toLinear(div(intercept, slope), p.sign(p.scope, slope)) })
		}
	}
	if len(bases) == 2 {
		attempts = append(attempts, func() *expr { return p.toRatio(bases[0], bases[1]) })
	}
	if len(bases) > 0 && !p.a.IsInfinite() && !p.b.IsInfinite() {
		attempts = append(attempts, func() *expr { return p.toRatio(sub(p.x, p.a), sub(p.b, p.x)) })
	}
	if !p.a.Is(0) && !p.a.IsInfinite() && p.b.IsInfinite() {
		attempts = append(attempts, func() *expr { return p.toLinear(neg(p.a), 1) })
	}
	return p.first(attempts...)
}

// toLinear puts u = ±(x + c).
func (p integral) toLinear(c *expr, direction int) *expr {
	require(p.scope.IsReal(c))
	lo, hi := p.ordered(direction)
	return p.substitute(sub(mul(num(direction), p.x), c), lo, hi, func(end *expr) *expr {
		if end.IsInfinite() {
			return mul(num(direction), end)
		}
		return mul(num(direction), add(end, c))
	})
}

// toRatio puts u = (a + bx)/(c + dx), where both are positive.
func (p integral) toRatio(above, below *expr) *expr {
	require(!p.hasRatio && p.in.Sign(above) > 0 && p.in.Sign(below) > 0)
	p.hasRatio = true
	defer func() { p.hasRatio = false }()
	a, b, _ := algebra.Linear(above, p.x)
	c, d, _ := algebra.Linear(below, p.x)
	direction := p.scope.Sign(algebra.Expand(sub(mul(b, c), mul(a, d))))
	lo, hi := p.ordered(direction)
	return p.substitute(form("(c*u - a)/(b - d*u)", "a b c d u", a, b, c, d, p.x), lo, hi, func(end *expr) *expr {
		if end.IsInfinite() {
			return div(b, d)
		} else if algebra.IsZero(below.Replace(p.x, end)) {
			return algebra.Infinity
		}
		return div(above, below).Replace(p.x, end)
	}, p.x, mul(num(direction), sub(b, mul(d, p.x))))
}

// byLogarithm puts u = log x, or −log x where that is positive.
func (p integral) byLogarithm() *expr {
	log := call("log", p.x)
	require(p.f.Has(log) && p.in.Sign(p.x) > 0 && !contains(p.f, func(e *expr) bool { return e.Kind == algebra.Sum && e.Has(p.x) && !e.Has(log) }))
	direction := 1
	if p.in.Sign(log) < 0 {
		direction = -1
	}
	lo, hi := p.ordered(direction)
	return p.substitute(algebra.Exp(mul(num(direction), p.x)), lo, hi, func(end *expr) *expr {
		if end.IsInfinite() {
			return end
		} else if end.Is(0) {
			return infinity(-direction)
		}
		return mul(num(direction), call("log", end))
	})
}

// byChainRule puts u = g(x) for a part g of the integrand, if f/g′ is a function of g, and g′ has one sign.
func (p integral) byChainRule() *expr {
	var attempts []func() *expr
	var seen []*expr
	u := p.fresh("u")
	for _, g := range p.f.Parts()[1:] {
		if _, _, isLinear := algebra.Linear(g, p.x); !g.Has(p.x) || isLinear || slices.ContainsFunc(seen, g.Same) {
			continue
		}
		seen = append(seen, g)
		attempts = append(attempts, func() *expr {
			p.scope.Spend(5 * len(p.f.Key()))
			slope := algebra.Diff(g, p.x)
			f := algebra.Factor(div(p.f.Replace(g, u), slope.Replace(g, u))).Replace(g, u)
			if g.IsCall("sin", "cos") {
				f = withoutSquares(f, call(map[string]string{"sin": "cos", "cos": "sin"}[g.Name], g.Args[0]), sub(num(1), mul(u, u)))
			}
			require(!f.Has(p.x) && isSmooth(p.in, g, p.x))
			direction := p.in.Sign(slope)
			lo, hi := p.ordered(direction)
			return p.reduced(proof.ChangeOfVariable, num(0), p.over(mul(num(direction), f.Replace(u, p.x)), p.extendedLimit(g, lo, -1), p.extendedLimit(g, hi, 1)))
		})
	}
	return p.first(attempts...)
}

// withoutSquares puts a value for the square of v in each even power.
func withoutSquares(e, v, square *expr) *expr {
	return e.Rewrite(func(e *expr) *expr {
		if base, k := e.AsPower(); base.Same(v) && mul(half(), k).IsInt() {
			return pow(square, mul(half(), k))
		}
		return e
	})
}

// extendedLimit returns the limit of a monotone function at an end, which is the infinity of the given sign if it is unbounded.
func (p integral) extendedLimit(g, end *expr, sign int) *expr {
	near, s := p.sizeAt(g, end)
	if value, ok := near.finite(s); ok {
		return algebra.Expand(p.scope.Refine(value))
	}
	require(!s.isBound && p.scope.IsNonzero(s.coef) && near.compare(s, constantSize(num(1))) > 0)
	return infinity(sign)
}
