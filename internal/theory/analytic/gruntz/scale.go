package gruntz

import (
	"cmp"
	"slices"
)

// A scale stands for a comparability class: the functions whose logarithms grow like its own, up to a constant.
// Its representative is 1/ω, which is x under some logarithms, or else the exponential of a monomial that grows.
type scale struct {
	depth int      // of the logarithms
	log   monomial // nil unless it is an exponential
}

// A monomial is a product of real powers of scales, the most rapidly varying first.
type monomial []scalePower

type scalePower struct {
	scale *scale
	power *expr // a constant, which may be 0 at special values of the symbols only until its sign is asked
}

func (g *engine) logScale(depth int) *scale {
	for len(g.logScales) <= depth {
		g.logScales = append(g.logScales, &scale{depth: len(g.logScales)})
	}
	return g.logScales[depth]
}

func (g *engine) logOf(s *scale) monomial {
	if s.log != nil {
		return s.log
	}
	return monomial{{g.logScale(s.depth + 1), g.one}}
}

// scaleOf returns the class of the exponential of a monomial that grows.
func (g *engine) scaleOf(m monomial) *scale {
	if len(m) == 1 && m[0].scale.log == nil && m[0].scale.depth > 0 && g.compare(m[0].power, g.one) == 0 {
		return g.logScale(m[0].scale.depth - 1)
	}
	if i := slices.IndexFunc(g.scales, func(s *scale) bool { return g.compareMonomials(s.log, m) == 0 }); i >= 0 {
		return g.scales[i]
	}
	g.scales = append(g.scales, &scale{log: m})
	return g.scales[len(g.scales)-1]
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
		product = g.mul(product, g.exp(g.mul(p.power, g.monomialValue(g.logOf(p.scale)))))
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
	if size := g.estimate(u); size.isUnbounded(g) {
		return g.faster(g.mrv(u), g.scaleOf(size.monomial))
	}
	return g.mrv(u)
}
