package gruntz

import (
	"cmp"
	"slices"
)

// A scale stands for a comparability class: the functions whose logarithms grow like its own, up to a constant.
// Its representative is 1/ω, which is x under some logarithms, or else eʰ, where all parts of h vary more slowly.
type scale struct {
	depth int // of the logarithms
	h     *expr
	log   monomial // to which h is asymptotic; nil unless it is an exponential
}

// A monomial is a product of real powers of scales, the most rapidly varying first.
type monomial []scalePower

type scalePower struct {
	scale *scale
	power *expr // a constant, which may be 0 at special values of the symbols only until its sign is asked
}

func (g *engine) logScale(depth int) *scale {
	for len(g.logScales) <= depth {
		g.logScales = append(g.logScales, &scale{depth: len(g.logScales), h: g.logarithmic(len(g.logScales) + 1)})
	}
	return g.logScales[depth]
}

func (g *engine) logOf(s *scale) monomial {
	if s.log != nil {
		return s.log
	}
	return monomial{{g.logScale(s.depth + 1), g.one}}
}

// scaleOf returns the class of eᵘ, for a u that grows and whose parts vary more slowly than that.
// A new class is represented by u itself, unless its expansion is finite: taking out one term after another might never end.
func (g *engine) scaleOf(u *expr) *scale {
	size := g.estimate(u)
	m := size.monomial
	if len(m) == 1 && m[0].scale.log == nil && m[0].scale.depth > 0 && g.compare(m[0].power, g.one) == 0 {
		return g.logScale(m[0].scale.depth - 1)
	}
	if i := slices.IndexFunc(g.scales, func(s *scale) bool { return g.compareMonomials(s.log, m) == 0 }); i >= 0 {
		return g.scales[i]
	}
	s := &scale{log: m, h: g.monomialValue(m)}
	if slices.ContainsFunc(u.terms, func(t term) bool { return !t.isPowerProduct() }) {
		if s.h = g.quo(u, size.coef); s.h.has(maybeComplex) || size.coef.has(oscillates) {
			giveUp()
		}
	}
	g.scales = append(g.scales, s)
	return s
}

// isPowerProduct reports whether a term is a constant times powers of x and its logarithms.
func (t term) isPowerProduct() bool {
	return (t.exponent == nil || !t.exponent.has(varies)) && !slices.ContainsFunc(t.factors, func(f factor) bool { return f.kind != variable && f.has(varies) })
}

// compareScales orders classes by the rapidity with which they vary. That of the constants is nil.
func (g *engine) compareScales(s, t *scale) int {
	switch g.spend(1); {
	case s == t:
		return 0
	case s == nil:
		return -1
	case t == nil:
		return 1
	case s.log == nil && t.log == nil:
		return cmp.Compare(t.depth, s.depth)
	}
	return g.compareMonomials(g.logOf(s), g.logOf(t))
}

// compareMonomials returns the sign of log(a/b) for a large x.
func (g *engine) compareMonomials(a, b monomial) (order int) {
	for order == 0 && len(a)+len(b) > 0 {
		switch {
		case len(b) == 0 || len(a) > 0 && g.compareScales(a[0].scale, b[0].scale) > 0:
			order, a = g.sign(a[0].power), a[1:]
		case len(a) == 0 || a[0].scale != b[0].scale:
			order, b = -g.sign(b[0].power), b[1:]
		default:
			order, a, b = g.compare(a[0].power, b[0].power), a[1:], b[1:]
		}
	}
	return order
}

// trend is 1 for a monomial that tends to ∞, −1 for one that tends to 0, and 0 for 1.
func (g *engine) trend(m monomial) int { return g.compareMonomials(m, nil) }

// compare orders real constants.
func (g *engine) compare(a, b *expr) int {
	if a == b {
		return 0
	}
	p, isRational := a.rat()
	if q, ok := b.rat(); ok && isRational {
		return p.Cmp(q)
	}
	return g.sign(g.sub(a, b))
}

func (g *engine) monomialValue(m monomial) *expr {
	product := g.one
	for _, p := range m {
		if p.scale.log == nil {
			product = g.mul(product, g.pow(g.logarithmic(p.scale.depth), p.power))
		} else {
			product = g.mul(product, g.exponential(g.mul(p.power, p.scale.h)))
		}
	}
	return product
}

func (g *engine) faster(s, t *scale) *scale {
	if g.compareScales(s, t) < 0 {
		return t
	}
	return s
}

// mrv returns the class of the most rapidly varying subexpressions.
func (g *engine) mrv(e *expr) *scale {
	if e.has(varies) && e.mrv == nil {
		var most *scale
		for _, t := range e.terms {
			for _, f := range t.factors {
				most = g.faster(most, g.mrvOfKernel(f.kernel))
			}
			most = g.faster(most, g.mrvOfExponential(t.exponent))
		}
		e.mrv = most
	}
	return e.mrv
}

func (g *engine) mrvOfKernel(k *kernel) (most *scale) {
	if k.kind == variable {
		return g.logScale(k.order)
	}
	for _, arg := range k.args {
		most = g.faster(most, g.mrv(arg))
	}
	return most
}

func (g *engine) mrvOfExponential(u *expr) *scale {
	if u == nil || !u.has(varies) {
		return nil
	}
	if size := g.estimate(u); size.isUnbounded(g) && g.compareMonomials(size.monomial, g.logOf(g.mrv(u))) > 0 {
		return g.scaleOf(u)
	}
	return g.mrv(u)
}
