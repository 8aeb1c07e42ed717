package definite

import (
	"slices"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/theory/definite/algebra"
)

// byEuler removes the square root of a quadratic A·((x − c)² ± m²), by a rational parametrization of the conic.
func (p integral) byEuler() *expr {
	var radicands []*expr
	for _, part := range p.f.Parts() {
		if base, k := part.AsPower(); base.Has(p.x) && !k.IsInt() && mul(num(2), k).IsInt() && !slices.ContainsFunc(radicands, base.Same) {
			radicands = append(radicands, base)
		}
	}
	coefs := algebra.Coefficients(mul(radicands...), p.x)
	require(len(coefs) == 3 && !slices.ContainsFunc(radicands, func(base *expr) bool { return p.in.Sign(base) <= 0 }))
	centre := algebra.Factor(div(coefs[1], mul(num(-2), coefs[2])))
	gap := algebra.Factor(sub(div(coefs[0], coefs[2]), mul(centre, centre)))
	opens, gapSign := p.sign(p.scope, coefs[2]), p.sign(p.scope, gap)
	require(opens != 0 && gapSign != 0)
	m := p.scope.Refine(algebra.Sqrt(mul(num(gapSign), gap)))
	y := func(end *expr) *expr { return algebra.Factor(div(sub(end, centre), m)) }
	if opens < 0 { // y = 2u/(1 + u²) for |u| < 1, where atan u is half of asin y
		var ends []*expr
		next := p.substituted(p.f.Replace(p.x, form("c + 2*m*u/(1 + u^2)", "c m u", centre, m, p.x)), form("2*m*u/(1 + u^2)", "m u", m, p.x), p.a, p.b, func(end *expr) *expr {
			ends = append(ends, y(end))
			return form("y/(1 + sqrt(1 - y^2))", "y", y(end))
		}, sub(num(1), p.x), add(num(1), p.x))
		value := p.reduced(proof.ChangeOfVariable, num(0), next)
		for i, u := range []*expr{next.a, next.b} {
			if sign, angle := call("atan", u).Coefficient(); angle.IsCall("atan") {
				value = value.Replace(angle, mul(half(), algebra.Num(sign), call("asin", ends[i])))
			}
		}
		return value
	}
	direction, facts := 1, []*expr{p.x}
	if gapSign < 0 { // y = ±(u + 1/u)/2 for u > 1; otherwise y = (u − 1/u)/2 for u > 0
		direction, facts = p.side(centre), append(facts, sub(p.x, num(1)))
	}
	lo, hi := p.ordered(direction)
	return p.substitute(form("c + d*m*(u - g/u)/2", "c d m g u", centre, num(direction), m, num(gapSign), p.x), lo, hi, func(end *expr) *expr {
		if end.IsInfinite() {
			return map[bool]*expr{true: algebra.Infinity, false: num(0)}[signOfInfinity(end) == direction]
		}
		return form("y + sqrt(y^2 + g)", "y g", mul(num(direction), y(end)), num(gapSign))
	}, facts...)
}
