package definite

import "example.org/verify/internal/theory/definite/algebra"

// ofRadical integrates P/√Q, for a polynomial P and a quadratic Q. Each step removes the leading term of P with a derivative (xᵏ√Q)′,
// which leaves a multiple of ∫ 1/√Q: an inverse sine or a logarithm.
func (p integral) ofRadical(t product) *expr {
	require(len(t.others) == 1 && t.logs.Is(0) && t.power.Is(0) && t.exponent.Is(0) && !p.a.IsInfinite() && !p.b.IsInfinite())
	radicand, exponent := t.others[0].AsPower()
	q := algebra.Coefficients(radicand, p.x)
	require(exponent.Same(half()) && len(q) == 3 && p.in.Sign(radicand) > 0)
	c := algebra.Coefficients(algebra.Factor(mul(t.rational, radicand)), p.x)
	require(c != nil)
	rest := num(0)
	for n := len(c) - 1; n > 0; n-- {
		k := algebra.Factor(div(c[n], mul(num(n), q[2])))
		rest, c[n-1] = add(rest, mul(k, pow(p.x, num(n-1)))), sub(c[n-1], mul(k, algebra.Ratio(2*n-1, 2), q[1]))
		if n > 1 {
			c[n-2] = sub(c[n-2], mul(k, num(n-1), q[0]))
		}
	}
	// Q = a·(y² + gap)
	y, opens := add(p.x, algebra.Factor(div(q[1], mul(num(2), q[2])))), p.sign(p.scope, q[2])
	gap := algebra.Factor(form("c/a - b^2/(4*a^2)", "c b a", q...))
	require(opens != 0)
	var angle *expr
	switch a := mul(num(opens), q[2]); {
	case opens < 0:
		angle = form("asin(y/sqrt(-g))/sqrt(a)", "y g a", y, gap, a)
	case p.scope.Sign(gap) > 0:
		angle = form("asinh(y/sqrt(g))/sqrt(a)", "y g a", y, gap, a)
	default:
		require(p.in.Sign(y) != 0)
		angle = form("k*log(k*y + sqrt(q/a))/sqrt(a)", "k y q a", num(p.in.Sign(y)), y, radicand, a)
		require(p.scope.IsNonzero(gap))
	}
	primitive := add(mul(rest, t.others[0]), mul(algebra.Factor(c[0]), angle))
	at := func(end *expr) *expr { return p.scope.Refine(primitive.Replace(p.x, end).Rewrite(factorSum)) }
	return sub(at(p.b), at(p.a))
}
