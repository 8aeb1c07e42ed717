package field

import (
	"slices"

	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// eulerSum returns the sum over all whole k of zᵏ·(r(k)·Hₖ + q(k)), for a rational z and rational functions with poles at negative integers.
// Partial fractions leave Σ zⁿ·Hₙ/nˢ and Σ zⁿ/nˢ. At z = 1 those with s = 1 diverge, but the whole converges and so their coefficients cancel.
func (f *field) eulerSum(summand value, k int) (total value) {
	z, summand := f.withoutGeometricFactor(summand, k)
	falls := func(v value) bool {
		switch size := z.Abs().Cmp(poly.Int(1)); {
		case size != 0:
			return size < 0
		case z.Sign() < 0:
			return v.fallsLike(k, 1)
		}
		return v.fallsLike(k, 2)
	}
	psi := slices.IndexFunc(f.generators, func(g *generator) bool {
		return g.kind == special && g.function.Name == "digamma" && g.symbols.has(k) && summand.generators().has(slices.Index(f.generators, g))
	})
	if !falls(summand) {
		giveUp()
	}
	if psi >= 0 {
		coefs := f.coefficients(summand.num, psi)
		for _, part := range f.integerFractions(f.mul(coefs[len(coefs)-1], value{constant(poly.Int(1)), summand.den}), k) {
			total = f.add(total, f.mul(part.coef, f.harmonicSeries(part, z)))
			summand = f.sub(summand, f.mul(part.coef, part.term(f, k), f.define("harmonic(k + m)", "k m", generatorValue(k), integer(part.shift))))
		}
	}
	for _, part := range f.integerFractions(f.cancelled(summand), k) {
		total = f.add(total, f.mul(part.coef, f.plainSeries(part, z)))
	}
	return total
}

// withoutGeometricFactor writes a value as zᵏ times one that has no exponential in k.
func (f *field) withoutGeometricFactor(v value, k int) (z poly.Rat, rest value) {
	if v.isZero() {
		giveUp()
	}
	powers := f.partWith(v.num[0].monomial, k)
	for i, g := range f.generators {
		if g.kind != exponential {
			powers[i] = 0
		}
	}
	factor := value{num: polynomial{{poly.Int(1), powers}}}
	z, ok := f.cancelled(f.quo(f.at(factor, k, f.add(generatorValue(k), integer(1))), factor)).rat()
	if !ok || !f.equal(f.at(factor, k, value{}), integer(1)) {
		giveUp()
	}
	return z, f.quo(v, factor)
}

// An integerFraction is coef/(k + shift)^order, for a shift ≥ 1. For an order ≤ 0 it is coef·binomial(k, −order), with the shift 0.
type integerFraction struct {
	coef         value
	shift, order int
}

func (p integerFraction) term(f *field, k int) value {
	if p.order <= 0 {
		return f.define("binomial(k, j)", "k j", generatorValue(k), integer(-p.order))
	}
	return f.powInt(f.add(generatorValue(k), integer(p.shift)), -p.order)
}

// integerFractions returns those of a rational function of the generator k.
func (f *field) integerFractions(v value, k int) (parts []integerFraction) {
	for _, part := range f.partialFractions(v, k) {
		root, ok := part.at.int()
		if !ok || root >= 0 || root < -maxShift {
			giveUp()
		}
		parts = append(parts, integerFraction{part.coef, -root, part.order})
		v = f.sub(v, f.mul(part.coef, parts[len(parts)-1].term(f, k)))
	}
	for j := 0; !v.isZero(); j++ { // Newton's forward differences
		if v = f.cancelled(v); j > maxShift {
			giveUp()
		}
		parts = append(parts, integerFraction{coef: f.at(v, k, value{}), order: -j})
		v = f.sub(f.at(v, k, f.add(generatorValue(k), integer(1))), v)
	}
	return parts
}

// plainSeries returns Σ zᵏ times the term of a fraction.
func (f *field) plainSeries(p integerFraction, z poly.Rat) value {
	switch {
	case p.order <= 0:
		return f.series("z^(-s)/(1 - z)^(1 - s)", "0", p, z)
	case p.order == 1 && z.Is(1):
		return f.series("0", "1", p, z)
	}
	return f.series("polylog(s, z)", "1", p, z)
}

// harmonicSeries returns Σ zᵏ·H(k + shift) times the term of a fraction. The sum at z = 1 is Euler's.
func (f *field) harmonicSeries(p integerFraction, z poly.Rat) value {
	var whole function.Formula
	switch {
	case p.order <= 0:
		whole = "z^(-s)/(1 - z)^(1 - s)*(harmonic(-s) - log(1 - z))"
	case p.order == 1 && z.Is(1):
		whole = "0"
	case p.order == 1:
		whole = "polylog(2, z) + log(1 - z)^2/2"
	case z.Is(1):
		whole = "(1 + s/2)*zeta(s + 1) - sum(zeta(j + 1)*zeta(s - j), j, 1, s - 2)/2"
	case p.order == 2 && z.Is(-1):
		whole = "-5*zeta(3)/8"
	case p.order == 2 && z.Sign() > 0:
		whole = "polylog(3, z) - polylog(3, 1 - z) + log(1 - z)*polylog(2, 1 - z) + log(z)*log(1 - z)^2/2 + zeta(3)"
	default:
		giveUp()
	}
	return f.series(whole, "harmonic(n)", p, z)
}

// series returns a sum from n = shift on, divided by z^shift, given the whole sum and the numerator of its term.
func (f *field) series(whole, numerator function.Formula, p integerFraction, z poly.Rat) value {
	return f.define("("+whole+" - sum("+numerator+"*z^n/n^s, n, 1, m - 1))/z^m", "s m z", integer(p.order), integer(p.shift), number(z))
}
