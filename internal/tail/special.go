package tail

import (
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/function"
)

// singular expands a function whose argument grows, or tends to a point at which it has no power series.
func (r *Ray) singular(f *function.Function, args []node, xs []expansion) expansion {
	const deepest = 12
	if r.depth++; r.depth > deepest {
		r.depth--
		arith.Fail(arith.ErrNoRule)
	}
	defer func() { r.depth-- }()
	if out, ok := r.bySeries(f, xs); ok {
		return out
	}
	if out, ok := r.majorant(f, args, xs); ok {
		return out
	}
	z, isReal := xs[len(xs)-1], !slices.ContainsFunc(xs, func(x expansion) bool { return !x.isReal })
	for _, rule := range &formulas {
		if rule.name != f.Name || len(strings.Fields(rule.params)) != len(args) || !r.liesIn(z, rule.where) {
			continue
		}
		// A formula for a far argument passes through the plane, and the value is real all the same.
		isRoundabout := rule.where == farPositive
		defer func(before bool) { r.Principal = before }(r.Principal)
		r.Principal = isRoundabout || r.Principal && rule.where != onTheLine
		var out expansion
		if err := r.attempt(func() { out = r.expand(rule.is.With(rule.params, args...)) }); err != nil {
			arith.Fail(arith.WithoutVerdict(err))
		}
		if isRoundabout && isReal && !strings.HasPrefix(f.Name, "hankel") {
			return r.asReal(out)
		}
		return out
	}
	arith.Fail(arith.ErrNoRule)
	return z
}

func (r *Ray) isFar(z expansion) bool { return len(z.terms) > 0 && z.terms[0].bound.trend() > 0 }

// liesIn reports whether an argument does on the whole ray. It fails if that is still open.
func (r *Ray) liesIn(z expansion, where region) bool {
	switch where {
	case anywhere:
		return true
	case onTheLine:
		return z.isReal
	case positive:
		return z.isReal && r.sign(z) > 0
	case negative:
		return z.isReal && r.sign(z) < 0
	case far:
		return r.isFar(z)
	case farRight:
		return r.isFar(z) && r.sign(r.realPart(z)) > 0
	case farPositive:
		return r.isFar(z) && r.liesIn(z, positive)
	case farNegative:
		return r.isFar(z) && r.liesIn(z, negative)
	case nearZero:
		return len(z.terms) > 0 && r.vanishes(z.terms[0].bound.order) && r.liesIn(z, positive)
	}
	isFractional := func(t term) bool {
		_, isWhole := t.c.Int()
		return !isWhole || !t.isOne() && (t.exp != nil || !isOne(t.power) || !t.logs.IsZero())
	}
	return r.place.Integers && z.remainder.isZero() && !slices.ContainsFunc(z.terms, isFractional) && r.liesIn(z, farPositive)
}

// bySeries expands the functions with which the formulas end.
func (r *Ray) bySeries(f *function.Function, xs []expansion) (out expansion, ok bool) {
	z, fixed := xs[len(xs)-1], make([]value, len(xs)-1)
	for i := range fixed {
		if !xs[i].isConstant() {
			return out, false
		}
		fixed[i] = r.values(xs[i])
	}
	switch name := f.Name; {
	case name == "hyperu" && r.isFar(z):
		return r.tricomi(fixed[0], fixed[1], z), true
	case name == "gamma" && r.liesIn(z, farRight):
		return r.gamma(z), true
	case name == "loggamma" && r.liesIn(z, farRight):
		return r.add(r.sub(r.mul(r.plus(z, fraction(r.Context, -1, 2)), r.log(z)), z), r.stirling(z)), true
	case name == "digamma" && r.liesIn(z, farRight):
		return r.digamma(z), true
	case name == "zeta" && len(fixed) == 0 && r.liesIn(z, farPositive):
		return r.dirichlet(z), true
	case name == "zeta" && len(fixed) == 1 && isPositive(fixed[0]) && r.liesIn(z, farPositive):
		return r.hurwitz(fixed[0], z), true
	case name == "polylog" && !r.isFar(z) && r.liesIn(r.sub(r.constant(arith.Int(1)), z), nearZero):
		return r.polylogNearOne(fixed[0], r.log(z)), true
	case name == "elliptic_k" && !r.isFar(z) && r.liesIn(r.sub(r.constant(arith.Int(1)), z), nearZero):
		return r.ellipticNearOne(r.sub(r.constant(arith.Int(1)), z)), true
	case name == "besselk" || name == "bessely":
		if n, isWhole := fixed[0].Int(); isWhole && r.liesIn(z, nearZero) {
			return r.secondKind(name == "besselk", n, z), true
		}
	case slices.Contains([]string{"chebyshevt", "chebyshevu", "legendre", "hermite", "laguerre", "assoc_laguerre", "gegenbauer", "jacobi"}, name):
		return r.polynomial(f, fixed, z)
	}
	return out, false
}

// tricomi expands U(a, b, z), with Olver's bound for its worst region (DLMF 13.7(ii)), which falls as |z| grows.
func (r *Ray) tricomi(a, b value, z expansion) expansion {
	w := r.scaled(r.reciprocal(z), arith.Int(-1))
	size := r.supremum(r.boundOf(w))
	sigma := r.Modulus(r.Sub(b, r.Add(a, a))).Mul(size).Float64()
	spread := r.Modulus(r.Mul(a, r.Sub(a, b))).Add(r.Modulus(b).Shift(-1)).Add(arith.MagnitudeOf(0.51, 0)).Mul(size).Float64()
	if sigma > 0.25 || size.Log2() > -3 || spread > 8 {
		arith.Fail(arith.ErrWide)
	}
	c, other := arith.Int(1), r.Sub(a, b)
	sum := r.series(w, r.most, func(k int) coefficient {
		if k > 0 {
			c = r.Quo(r.Mul(c, r.Mul(r.Add(a, arith.Int(k-1)), r.Add(other, arith.Int(k)))), arith.Int(k))
		}
		factor := 3.01 * float64(2*k+1) * math.Pow(1+2*sigma*sigma, float64(k)) * math.Exp(5.4*spread)
		return coefficient{c, r.Modulus(c).Mul(arith.MagnitudeOf(factor, 0))}
	})
	lead := r.power(z, a.Neg())
	sum.isReal = z.isReal && a.IsReal() && b.IsReal()
	if sum.isReal && r.sign(z) < 0 && !sum.remainder.isZero() { // that is its cut
		if sum.isReal = false; !r.Principal {
			arith.Fail(arith.ErrNoRule)
		}
	}
	return r.mul(lead, sum)
}

// bernoulliSeries returns Σ B₂ⱼ·weight(j)/z²ʲ⁻² over j ≥ 1. The three that are used here err by less than their first
// omitted term for z > 0, and Stirling's two by less than 2ʲ⁺¹ times that in the right half-plane (DLMF 5.11(ii), 25.11(xii)).
func (r *Ray) bernoulliSeries(z expansion, weight func(j int) value) expansion {
	w := r.power(z, arith.Int(-2))
	r.supremum(r.boundOf(w))
	sum := r.series(w, r.most, func(k int) coefficient {
		c := r.Mul(r.BernoulliPolynomial(arith.Int(2*k+2), value{}), weight(k+1))
		if z.isReal {
			return coefficient{c, r.Modulus(c)}
		}
		return coefficient{c, r.Modulus(c).Shift(k + 2)}
	})
	sum.isReal = z.isReal
	return sum
}

// stirling returns log Γ(z) − (z − 1/2)·log z + z.
func (r *Ray) stirling(z expansion) expansion {
	sum := r.bernoulliSeries(z, func(j int) value { return fraction(r.Context, 1, 2*j*(2*j-1)) })
	return r.plus(r.mul(sum, r.reciprocal(z)), r.Log(r.Sqrt(r.Add(r.Pi(), r.Pi()))))
}

// gamma sets apart αᶻ for z = αX + …, which then cancels exactly in a quotient of factorials.
func (r *Ray) gamma(z expansion) expansion {
	alpha, shifted := z.terms[0].c, r.plus(z, fraction(r.Context, -1, 2))
	if !isPositive(alpha) {
		alpha = arith.Int(1)
	}
	log := r.log(r.scaled(z, r.PowInt(alpha, -1)))
	return r.mul(r.raised(alpha, shifted), r.exp(r.add(r.sub(r.mul(shifted, log), z), r.stirling(z))))
}

func (r *Ray) digamma(z expansion) expansion {
	w := r.reciprocal(z)
	sum := r.bernoulliSeries(z, func(j int) value { return fraction(r.Context, 1, 2*j) })
	return r.sub(r.log(z), r.mul(w, r.plus(r.mul(w, sum), fraction(r.Context, 1, 2))))
}

// hurwitz expands ζ(s, z) for s > 0.
func (r *Ray) hurwitz(s value, z expansion) expansion {
	sum := r.bernoulliSeries(z, func(j int) value { return r.Quo(r.Rising(s, arith.Int(2*j-1)), r.Gamma(arith.Int(2*j+1))) })
	integral := r.scaled(z, r.PowInt(r.Sub(s, arith.Int(1)), -1))
	return r.mul(r.power(z, s.Neg()), r.plus(r.add(integral, r.mul(sum, r.reciprocal(z))), fraction(r.Context, 1, 2)))
}

// dirichlet expands ζ(s) for a large s. From s = 3 on, the terms after 1 + 2⁻ˢ + 3⁻ˢ add up to less than 3·4⁻ˢ.
func (r *Ray) dirichlet(s expansion) expansion {
	if r.sign(r.plus(s, arith.Int(-3))) <= 0 {
		arith.Fail(arith.ErrWide)
	}
	term := func(n int) expansion { return r.raised(fraction(r.Context, 1, n), s) }
	rest := expansion{remainder: r.boundOf(r.scaled(term(4), arith.Int(3))), isReal: true}
	return r.add(term(1), term(2), term(3), rest)
}

// polylogNearOne expands Liₙ(e^μ) = μⁿ⁻¹/(n − 1)!·(Hₙ₋₁ − log(−μ)) + Σ_{k≠n−1} ζ(n − k)·μᵏ/k!, for μ < 0. No coefficient exceeds 2.
func (r *Ray) polylogNearOne(s value, mu expansion) expansion {
	n, isWhole := s.Int()
	if !isWhole || n < 1 {
		arith.Fail(arith.ErrNoRule)
	} else if r.supremum(r.boundOf(mu)).Log2() > -1 {
		arith.Fail(arith.ErrWide)
	}
	sum := r.series(mu, r.most, func(k int) coefficient {
		c := value{}
		if k != n-1 {
			c = r.OverGamma(r.Zeta(arith.Int(n-k)), arith.Int(k+1))
		}
		return coefficient{c, arith.MagnitudeOf(4, 0)}
	})
	logarithm := r.sub(r.constant(r.Harmonic(arith.Int(n-1), arith.Int(1))), r.log(r.scaled(mu, arith.Int(-1))))
	return r.add(sum, r.mul(r.scaled(r.power(mu, arith.Int(n-1)), r.OverGamma(arith.Int(1), s)), logarithm))
}

// secondKind expands Kₙ or Yₙ near 0, by the derivatives of I or J in the order, at ±n (DLMF 10.2.4 and 10.27.5).
func (r *Ray) secondKind(isModified bool, n int, z expansion) expansion {
	half, sign := r.scaled(z, fraction(r.Context, 1, 2)), arith.Int(1-2*(n&1))
	square := r.mul(half, half)
	if !isModified {
		square = r.scaled(square, arith.Int(-1))
	}
	derivative := func(order int) expansion {
		part := func(k int) expansion {
			return r.compose(func(w value) value {
				return r.BesselClifford(arith.Variable(2, 1, arith.Int(order+1)), w).Coefficient(2, k)
			}, square)
		}
		return r.mul(r.power(half, arith.Int(order)), r.add(r.mul(r.log(half), part(0)), part(1)))
	}
	if isModified {
		return r.scaled(r.add(derivative(n), derivative(-n)), r.Quo(sign, arith.Int(-2)))
	}
	return r.scaled(r.add(derivative(n), r.scaled(derivative(-n), sign)), r.PowInt(r.Pi(), -1))
}

// polynomial expands one of a fixed degree, by Horner's rule.
func (r *Ray) polynomial(f *function.Function, fixed []value, z expansion) (out expansion, ok bool) {
	degree, isWhole := fixed[0].Int()
	if !isWhole || degree < 0 {
		return out, false
	}
	coefs := f.Enclose(r.Context, append(fixed, arith.Variable(1, degree, value{}))...)
	for out.isReal = true; degree >= 0; degree-- {
		out = r.plus(r.mul(out, z), coefs.Coefficient(1, degree))
	}
	return out, true
}

// majorant bounds a function whose whole order grows, at a fixed argument.
func (r *Ray) majorant(f *function.Function, args []node, xs []expansion) (out expansion, ok bool) {
	size, ok := majorants(f.Name)
	if !ok || len(xs) > 2 || len(xs) == 2 && !xs[1].isConstant() || !r.liesIn(xs[0], counting) {
		return out, false
	}
	x := append(slices.Clip(args), exprtree.Int(0))[1]
	return expansion{remainder: r.boundOf(r.expand(size.With("n x", args[0], x))), isReal: xs[len(xs)-1].isReal}, true
}

// ellipticNearOne expands K(1 − u), which is log(4/√u) times between 1 + u/8 and 1 + u/4 (DLMF 19.9.2).
func (r *Ray) ellipticNearOne(u expansion) expansion {
	if r.supremum(r.boundOf(u)).Log2() > -1 {
		arith.Fail(arith.ErrWide)
	}
	share := r.somewhereIn(r.Hull(fraction(r.Context, 1, 8), fraction(r.Context, 1, 4)))
	return r.mul(r.plus(r.scaled(r.log(u), fraction(r.Context, -1, 2)), r.Log(arith.Int(4))), r.plus(r.mul(u, share), arith.Int(1)))
}
