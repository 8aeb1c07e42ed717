package definite

import (
	"example.org/verify/internal/theory/definite/algebra"
)

// ofGaussian integrates a polynomial times the exponential of one of degree 1 or 2.
func (p integral) ofGaussian(t product) *expr {
	require(t.isPlain() && t.power.Is(0))
	rest, weight := gaussianParts(t.rational, t.exponent, p.x)
	c := algebra.Coefficients(t.exponent, p.x)
	at := func(end *expr, direction int) *expr {
		value := num(0)
		if !end.IsInfinite() {
			value = mul(rest, algebra.Exp(t.exponent)).Replace(p.x, end)
		}
		if weight.Is(0) {
			return value
		}
		// ∫ e^(−ax² + bx) = √π/(2√a)·e^(b²/4a)·erf(√a·x − b/(2√a)), for either root. With re(a) ≥ 0 and the principal one, erf tends to ±1.
		a, sigmoid := algebra.Factor(neg(c[2])), num(direction)
		root := p.scope.Refine(algebra.Sqrt(a))
		if !end.IsInfinite() {
			sigmoid = form("erf(r*x - b/(2*r))", "r x b", root, end, c[1])
		}
		return add(value, mul(weight, sigmoid, form("sqrt(pi)/(2*r)*exp(b^2/(4*a))", "r a b", root, a, c[1])))
	}
	if len(c) == 3 && (p.a.IsInfinite() || p.b.IsInfinite()) {
		decay := algebra.Expand(neg(p.scope.Re(c[2])))
		require(decay.Is(0) && p.scope.IsNonzero(c[2]) || p.needs(p.scope)(decay))
	}
	if p.b.IsInfinite() && len(c) == 2 {
		p.requireNoGrowth(neg(c[1]))
	}
	return sub(at(p.b, 1), at(p.a, -1))
}

// requireNoGrowth gives up unless e^(−cx) decays, or is a wave.
func (p integral) requireNoGrowth(c *expr) {
	decay := algebra.Expand(p.scope.Re(c))
	require(decay.Is(0) && p.sign(p.scope, algebra.Expand(mul(c, algebra.I))) != 0 || p.needs(p.scope)(decay))
}

// gaussianParts returns R and w, where ∫ P·eᵘ = R·eᵘ + w·∫ eᵘ. Each step removes the leading term of P with a derivative (xᵏeᵘ)′.
func gaussianParts(f, u, x *expr) (rest, weight *expr) {
	coefs, slope := algebra.Coefficients(f, x), algebra.Coefficients(algebra.Diff(u, x), x)
	require(coefs != nil && len(slope) > 0 && len(slope) <= 2 && !u.Is(0))
	rest, d := num(0), len(slope)-1
	for n := len(coefs) - 1; n >= d; n-- {
		c := algebra.Factor(div(coefs[n], slope[d]))
		if rest = add(rest, mul(c, pow(x, num(n-d)))); d == 1 {
			coefs[n-1] = sub(coefs[n-1], mul(c, slope[0]))
		}
		if n > d {
			coefs[n-d-1] = sub(coefs[n-d-1], mul(c, num(n-d)))
		}
	}
	if d == 0 {
		return rest, num(0)
	}
	return rest, algebra.Factor(coefs[0])
}

// ofExponential integrates e^(−cx) times powers of x, or times a rational function, with the incomplete gamma function.
func (p integral) ofExponential(t product) *expr {
	c, r, ok := algebra.Monomial(neg(t.exponent), p.x)
	require(ok && r.Is(1) && t.isPlain() && !p.a.IsInfinite())
	if p.b.IsInfinite() {
		p.requireNoGrowth(c)
	}
	// upper is the integral of yˢ⁻¹e^(−cy) from y to ∞, continued to all c.
	upper := func(s, c, y *expr) *expr {
		switch {
		case y.IsInfinite():
			return num(0)
		case algebra.IsZero(y):
			eps := p.fresh("epsilon")
			return laurent(p.scope, form("gamma(s)/c^s", "s c", add(s, eps), c), eps, 0)
		}
		return form("gamma_upper(s, c*y)/c^s", "s c y", s, c, y)
	}
	whole, parts := fractions(p.scope, t.rational, p.x)
	for k, coef := range algebra.Coefficients(whole, p.x) {
		parts = append(parts, fraction{coef, num(0), -k})
	}
	var terms []*expr
	for _, part := range parts {
		s, rate, side := add(t.power, num(1-part.order)), c, 1
		if require(t.power.Is(0) || part.root.Is(0)); part.coef.Is(0) {
			continue
		}
		ends := [2]*expr{sub(p.a, part.root), sub(p.b, part.root)}
		if p.scope.IsReal(part.root) {
			side = p.side(part.root)
			require(side > 0 || t.power.Is(0))
			rate, ends = mul(num(side), c), [2]*expr{mul(num(side), ends[0]), mul(num(side), ends[1])}
		} else { // the path of cy is a ray that must not cross the cut
			require(isOffCut(p.in, mul(c, sub(p.x, part.root))) && isOffCut(p.scope, mul(c, ends[0])) && (p.b.IsInfinite() || isOffCut(p.scope, mul(c, ends[1]))))
		}
		change := sub(upper(s, rate, ends[0]), upper(s, rate, ends[1]))
		terms = append(terms, mul(part.coef, pow(num(side), num(part.order+1)), algebra.Exp(neg(mul(c, part.root))), change))
	}
	return add(terms...)
}
