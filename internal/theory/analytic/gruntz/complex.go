package gruntz

import "example.org/verify/poly"

// parts returns the real and the imaginary part. Of the complex values that vary, it knows powers, logarithms and exponentials.
func (g *engine) parts(e *expr) (re, im *expr) {
	if !e.has(maybeComplex) {
		return e, g.zero
	} else if e.has(formal) {
		giveUp()
	}
	re, im = g.zero, g.zero
	for _, t := range e.terms {
		if g.ofTerm(t).has(maybeComplex) {
			c, rest := g.partition(t, func(f *expr) bool { return f.has(maybeComplex) })
			a, b := g.partsOfProduct(c.terms[0])
			re, im = g.add(re, g.mul(rest, a)), g.add(im, g.mul(rest, b))
		} else {
			re = g.add(re, g.ofTerm(t))
		}
	}
	return re, im
}

func (g *engine) partsOfProduct(t term) (re, im *expr) {
	re, im = g.one, g.zero
	times := func(a, b *expr) {
		re, im = g.sub(g.mul(re, a), g.mul(im, b)), g.add(g.mul(re, b), g.mul(im, a))
	}
	for _, f := range t.factors {
		switch c := g.raised(f.kernel, f.power); {
		case c == g.i():
			times(g.zero, g.one)
		case f.has(varies|oscillates) || f.kind == base && f.power.IsInt():
			times(g.partsOfPower(f))
		default:
			times(g.part("re", c), g.part("im", c))
		}
	}
	if t.exponent != nil {
		times(g.polar(g.parts(t.exponent)))
	}
	return re, im
}

// polar returns the parts of e^(size + i·angle).
func (g *engine) polar(size, angle *expr) (re, im *expr) {
	sin, cos := g.sinCos(angle)
	return g.mul(g.exp(size), cos), g.mul(g.exp(size), sin)
}

func (g *engine) partsOfPower(f factor) (re, im *expr) {
	if f.kind != base && f.kind != logarithm {
		giveUp()
	}
	re, im = g.parts(f.args[0])
	logParts := func() (size, angle *expr) {
		return g.scaled(g.log(g.norm(re, im)), half()), g.elementary("atan2", []*expr{im, re})
	}
	if f.kind == logarithm {
		re, im = logParts()
	}
	if !f.power.IsInt() {
		size, angle := logParts()
		return g.polar(g.scaled(size, f.power), g.scaled(angle, f.power))
	}
	if f.power.Sign() < 0 {
		norm := g.inverse(g.norm(re, im))
		re, im = g.mul(re, norm), g.neg(g.mul(im, norm))
	}
	if f.power.Abs().Cmp(poly.Int(maxExpanded)) > 0 {
		giveUp()
	}
	return g.parts(g.powInt(g.add(re, g.mul(g.i(), im)), small(f.power.Abs())))
}

func (g *engine) norm(re, im *expr) *expr { return g.add(g.mul(re, re), g.mul(im, im)) }

// sideOfCut returns 1 or −1 for a value whose argument tends to π or to −π, and 0 for one that stays away from the cut.
func (g *engine) sideOfCut(e *expr) int {
	switch {
	case e.has(formal):
		return 0
	case !e.has(maybeComplex):
		if g.eventualSign(e) >= 0 {
			return 0
		} else if !g.isPrincipal {
			fail(ErrNotReal)
		}
		return 1
	case !e.has(varies | oscillates):
		return 0
	}
	re, im := g.parts(g.lead(e).coef)
	if g.isKnown(func() bool { return g.sign(re) > 0 }) {
		return 0
	} else if !g.isZero(im) {
		g.requireNonzero(im)
		return 0
	}
	g.requireNonzero(re)
	if _, im = g.parts(e); g.eventualSign(im) < 0 {
		return -1
	}
	return 1
}

// part returns re, im, abs or arg of a complex constant.
func (g *engine) part(name string, c *expr) *expr {
	tree := named(name).Call(g.tree(c))
	if !c.has(parametric) {
		if simpler := g.simplified(tree); simpler != nil {
			return g.build(simpler, nil)
		}
	}
	return g.of(g.kernel(tree.String(), &kernel{kind: opaque, tree: tree, traits: c.traits &^ maybeComplex}))
}
