package definite

import (
	"slices"

	"example.org/verify/internal/theory/definite/algebra"
)

// byRoot inverts R(√s)·e^(−c√s) by the partial fractions of √s·R. Each is a derivative in a or in c of
//
//	e^(−c√s)/(√s·(√s + a)), which is the transform of e^(ac + a²t)·erfc(a√t + c/(2√t)).
func (v inversion) byRoot(f *expr) *expr {
	c, r, rest := v.exponential(f)
	require(c.Is(0) || r.Same(half()) && v.scope.Sign(c) > 0)
	w, a, k := v.fresh("w"), v.fresh("a"), v.fresh("c")
	rest = mul(w, v.scope.Between(w, num(0), algebra.Infinity).Refine(rest.Replace(v.s, mul(w, w))))
	require(algebra.IsRational(rest, w))
	whole, parts := fractions(v.scope, rest, w)
	var terms []*expr
	heat := form("exp(-c^2/(4*t))/sqrt(pi*t)", "c t", k, v.t)
	for n, coef := range algebra.Coefficients(whole, w) {
		require(n == 0 || !c.Is(0))
		terms, heat = append(terms, mul(coef, heat)), neg(algebra.Diff(heat, k))
	}
	for _, part := range parts {
		g := form("exp(a*c + a^2*t)*erfc(a*sqrt(t) + c/(2*sqrt(t)))", "a c t", a, k, v.t)
		for j := 1; j < part.order; j++ {
			g = algebra.Expand(div(algebra.Diff(g, a), num(-j)))
		}
		terms = append(terms, mul(part.coef, g.Replace(a, neg(part.root))))
	}
	return collected(v.scope.Between(v.t, num(0), algebra.Infinity).Refine(add(terms...).Replace(k, c)).Rewrite(func(e *expr) *expr {
		if e.IsCall("erfc") && c.Is(0) && slices.ContainsFunc(parts, func(part fraction) bool { return !part.root.Is(0) && v.scope.Sign(part.root) >= 0 }) {
			return sub(num(1), call("erf", e.Args[0]))
		}
		return e
	}), v.t)
}

// collected expands a function of t, and factors the coefficient of each term.
func collected(f, t *expr) *expr {
	var kernels, coefs []*expr
	for _, term := range algebra.ExpandIn(f, t).Terms() {
		coef, kernel := term.Separate(t)
		if i := slices.IndexFunc(kernels, kernel.Same); i >= 0 {
			coefs[i] = add(coefs[i], coef)
		} else {
			kernels, coefs = append(kernels, kernel), append(coefs, coef)
		}
	}
	for i := range kernels {
		kernels[i] = mul(algebra.Factor(coefs[i]), kernels[i])
	}
	return add(kernels...)
}

// byConic inverts a function of s and the root R of (s + p)² ∓ m². With w = s + p + R both are rational in w, and
//
//	w⁻ᵛ/R and w⁻ᵛ are the transforms of e^(−pt)·Z_v(mt)/mᵛ and of v/t times that, where Z is I or J.
//
// A higher power of R in the denominator comes from a factor tⁿ.
func (v inversion) byConic(f *expr) *expr {
	var radicands []*expr
	for _, part := range f.Parts() {
		if base, k := part.AsPower(); base.Has(v.s) && !k.IsInt() && algebra.IsRational(base, v.s) && !slices.ContainsFunc(radicands, base.Same) {
			radicands = append(radicands, base)
		}
	}
	coefs := algebra.Coefficients(mul(radicands...), v.s)
	require(len(coefs) == 3)
	p := algebra.Factor(div(coefs[1], mul(num(2), coefs[2])))
	gap := algebra.Factor(sub(mul(p, p), div(coefs[0], coefs[2])))
	sign := v.sign(v.scope, gap)
	require(sign != 0)
	m, w := v.scope.Refine(algebra.Sqrt(mul(num(sign), gap))), v.fresh("w")
	bessel := func(order *expr) *expr {
		return div(call(besselOfSign(sign), order, mul(m, v.t)), pow(m, order))
	}
	// In units of m, s + p = m·(w ± 1/w)/2 and R = m·(w ∓ 1/w)/2, for w > 1.
	in := v.scope.Between(w, num(1), algebra.Infinity)
	g := algebra.Factor(in.Refine(f.Replace(v.s, form("m*(w + k/w)/2 - p", "m w k p", m, w, num(sign), p)).Rewrite(factorSum)))
	root := form("m*(w - k/w)/2", "m w k", m, w, num(sign))
	each := func(g *expr, inverse func(order *expr) *expr) *expr {
		return algebra.ExpandIn(algebra.Factor(g), w).MapTerms(func(term *expr) *expr {
			c, r, ok := algebra.Monomial(term, w)
			require(ok)
			return mul(c, pow(m, neg(r)), inverse(neg(r)))
		})
	}
	return mul(algebra.Exp(neg(mul(p, v.t))), collected(v.first(
		func() *expr {
			return each(g, func(order *expr) *expr { require(v.scope.Sign(order) > 0); return div(mul(order, bessel(order)), v.t) })
		},
		func() *expr { return v.overRoot(g, root, w, func(g *expr) *expr { return each(mul(g, root), bessel) }) },
	), v.t))
}

func factorSum(e *expr) *expr {
	if e.Kind == algebra.Sum {
		return algebra.Factor(e)
	}
	return e
}

// overRoot inverts g(w), whose poles lie at the zeros of R. By Hermite's reduction g = h − dH/ds, where R·h has no such pole, and −d/ds is a factor t.
func (v inversion) overRoot(g, root, w *expr, simple func(*expr) *expr) *expr {
	if value, ok := v.attempt(func() *expr { return simple(g) }); ok {
		return value
	}
	v.depth++
	require(v.depth < maxDepth && algebra.IsRational(g, w))
	whole, parts := fractions(v.scope, mul(g, root, pow(w, num(-1))), w) // ds = R·dw/w
	h, primitive := whole, num(0)
	for _, part := range parts {
		if part.root.Is(0) {
			h = add(h, div(part.coef, pow(w, num(part.order))))
		} else if !algebra.IsZero(part.coef) {
			primitive = sub(primitive, mul(part.coef, form("(x - r)^(1 - k)/(1 - k)", "x r k", w, part.root, num(part.order))))
		}
	}
	require(!primitive.Is(0))
	above, below := algebra.Fraction(algebra.Factor(primitive), w)
	primitive = div(algebra.Expand(above), algebra.Expand(below)) // which joins conjugate poles
	return add(simple(div(mul(h, w), root)), mul(v.t, v.overRoot(algebra.Factor(primitive), root, w, simple)))
}
