package gruntz

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/poly"
)

func half() poly.Rat { return poly.Int(1).Quo(poly.Int(2)) }

func (g *engine) pi() *expr {
	return g.of(g.kernel("pi", &kernel{kind: opaque, tree: exprtree.New(exprtree.Pi), isPositive: true}))
}

func (g *engine) i() *expr {
	return g.of(g.kernel("i", &kernel{kind: opaque, tree: exprtree.New(exprtree.Imaginary), traits: maybeComplex, square: g.integer(-1)}))
}

func (g *engine) baseOf(e *expr) *kernel {
	return g.kernel("base", &kernel{kind: base, args: []*expr{e}})
}

// powInt returns a whole power. A divisor must stay away from 0, unless it is a constant of the problem's own.
func (g *engine) powInt(e *expr, n int) *expr {
	switch {
	case n < 0:
		return g.powInt(g.inverse(e), -n)
	case n == 0:
		return g.one
	case len(e.terms) == 1:
		return g.termPower(e.terms[0], n)
	case n > maxExpanded && e != g.zero:
		return g.raised(g.baseOf(e), poly.Int(n))
	}
	return g.mul(slices.Repeat([]*expr{e}, n)...)
}

func (g *engine) termPower(t term, n int) *expr {
	g.spend(t.coef.Bits() * max(n, -n) / 8)
	out := term{coef: t.coef.Pow(n)}
	for _, f := range t.factors {
		out.factors = append(out.factors, factor{f.kernel, f.power.Mul(poly.Int(n))})
	}
	if t.exponent != nil {
		out.exponent = g.scaled(t.exponent, poly.Int(n))
	}
	return g.collect(g.appendReduced(nil, out))
}

func (g *engine) inverse(e *expr) *expr {
	if !e.has(formal) {
		if e == g.zero || g.lead(e).coef == g.zero {
			fail(ErrUndefined)
		}
		divisor := e
		if len(e.terms) == 1 && !g.inRule {
			divisor, _ = g.partition(e.terms[0], func(f *expr) bool { return f.has(varies | oscillates) })
		}
		if g.inRule || divisor.has(varies|oscillates) {
			g.requireNonzero(g.lead(divisor).coef)
		}
	}
	if len(e.terms) == 1 {
		return g.termPower(e.terms[0], -1)
	}
	unit := e.terms[0].coef.Inv()
	return g.scaled(g.raised(g.baseOf(g.scaled(e, unit)), poly.Int(-1)), unit)
}

// positivePart takes out of a value the factors that are positive by their form.
func (g *engine) positivePart(e *expr) (positive term, rest *expr) {
	if len(e.terms) > 1 {
		size := e.terms[0].coef.Abs()
		return term{coef: size}, g.scaled(e, size.Inv())
	}
	taken, rest := g.partition(e.terms[0], func(f *expr) bool {
		return !f.has(maybeComplex|formal) && (f.terms[0].exponent != nil || f.terms[0].factors[0].isPositive)
	})
	positive = taken.terms[0]
	positive.coef = e.terms[0].coef.Abs()
	return positive, g.scaled(rest, positive.coef.Inv())
}

// pow returns a principal power.
func (g *engine) pow(e, exponent *expr) *expr {
	q, isNumber := exponent.rat()
	switch {
	case isNumber && q.IsInt():
		return g.powInt(e, small(q))
	case e == g.zero || !e.has(formal) && g.lead(e).coef == g.zero:
		if g.eventualSign(exponent) < 0 {
			fail(ErrUndefined)
		}
		return g.integer(1 - g.eventualSign(exponent))
	case isNumber && q.Sign() > 0 && !e.has(varies|maybeComplex|formal) && g.isNotNegative(e):
		return g.root(e, q)
	case !e.has(maybeComplex|formal) && g.eventualSign(e) < 0:
		return g.mul(g.powerOfMinusOne(exponent), g.pow(g.neg(e), exponent))
	case !isNumber:
		return g.exp(g.mul(exponent, g.log(e)))
	}
	if side := g.sideOfCut(e); side != 0 {
		return g.mul(g.exp(g.scaled(g.mul(g.pi(), g.i()), q.Mul(poly.Int(side)))), g.pow(g.neg(e), exponent))
	}
	if q.Sign() < 0 {
		g.inverse(e)
	}
	return g.root(e, q)
}

// powerOfMinusOne is real at the integers. Between them it is so now and then, which is neither ErrNotReal nor a value.
func (g *engine) powerOfMinusOne(exponent *expr) *expr {
	angle := g.mul(g.pi(), exponent)
	switch {
	case g.isInteger(exponent):
		_, cos := g.sinCos(angle)
		return cos
	case g.isPrincipal:
		return g.exp(g.mul(g.i(), angle))
	}
	if q, ok := exponent.rat(); ok && !q.Den().Mul(half()).IsInt() { // a real odd root may be meant
		giveUp()
	}
	if g.requirePeriod(exponent); exponent.has(parametric|oscillates|maybeComplex) || g.estimate(exponent).isUnbounded(g) {
		giveUp()
	}
	fail(ErrNotReal)
	return nil
}

// root returns a fractional power of a value that is off the cut, or a constant that is not negative.
func (g *engine) root(e *expr, q poly.Rat) *expr {
	positive, rest := g.positivePart(e)
	var factors []*expr
	for _, p := range g.primePowers(positive.coef) {
		k := g.baseOf(g.number(p.prime))
		k.isPositive = true
		factors = append(factors, g.raised(k, q.Mul(poly.Int(p.power))))
	}
	for _, f := range positive.factors {
		factors = append(factors, g.raised(f.kernel, f.power.Mul(q)))
	}
	if positive.exponent != nil {
		factors = append(factors, g.exponential(g.scaled(positive.exponent, q)))
	}
	if rest != g.one {
		k := rest.terms[0].loneKernel()
		if k == nil || rest != g.of(k) || k.square != nil {
			k = g.baseOf(rest)
		}
		k.isPositive = !rest.has(maybeComplex | formal)
		factors = append(factors, g.raised(k, q))
	}
	return g.mul(factors...)
}

type primePower struct {
	prime poly.Rat // or a number without small factors
	power int
}

func (g *engine) primePowers(q poly.Rat) (powers []primePower) {
	const largest = 200
	for side, n := range []poly.Rat{q.Num(), q.Den()} {
		for p := 2; p < largest && !n.Is(1); p++ {
			found := primePower{prime: poly.Int(p)}
			for g.spend(1); n.Quo(found.prime).IsInt(); n = n.Quo(found.prime) {
				g.spend(1 + n.Bits()/64)
				found.power += 1 - 2*side
			}
			if found.power != 0 {
				powers = append(powers, found)
			}
		}
		if !n.Is(1) {
			powers = append(powers, primePower{n, 1 - 2*side})
		}
	}
	return powers
}

// log returns the principal logarithm.
func (g *engine) log(e *expr) *expr {
	if e == g.zero || !e.has(formal) && g.lead(e).coef == g.zero {
		fail(ErrUndefined)
	}
	if side := g.sideOfCut(e); side != 0 {
		return g.add(g.log(g.neg(e)), g.mul(g.pi(), g.i(), g.integer(side)))
	}
	if e.has(maybeComplex) && !e.has(formal) {
		g.requireNonzero(g.lead(e).coef)
	}
	atom := func(e *expr) *expr { return g.of(g.kernel("log", &kernel{kind: logarithm, args: []*expr{e}})) }
	positive, rest := g.positivePart(e)
	var terms []*expr
	for _, p := range g.primePowers(positive.coef) {
		terms = append(terms, g.scaled(atom(g.number(p.prime)), poly.Int(p.power)))
	}
	for _, f := range positive.factors {
		switch f.kind {
		case variable:
			terms = append(terms, g.scaled(g.logarithmic(f.order+1), f.power))
		case base:
			terms = append(terms, g.scaled(g.log(f.args[0]), f.power))
		default:
			terms = append(terms, g.scaled(atom(g.of(f.kernel)), f.power))
		}
	}
	if positive.exponent != nil {
		terms = append(terms, positive.exponent)
	}
	if rest != g.one {
		terms = append(terms, atom(rest))
	}
	return g.add(terms...)
}

// exponential returns eᵘ as it stands. The imaginary part of u must be bounded.
func (g *engine) exponential(u *expr) *expr {
	return g.ofTerm(term{coef: poly.Int(1), exponent: g.orNil(u)})
}

// exp returns eᵘ, with powers for its multiples of logarithms, and waves for an imaginary part that grows.
func (g *engine) exp(u *expr) *expr {
	var factors []*expr
	var rest []term
	for _, t := range u.terms {
		switch k := t.loneKernel(); {
		case k != nil && k.kind == variable && k.order > 0:
			factors = append(factors, g.pow(g.logarithmic(k.order-1), g.number(t.coef)))
		case k != nil && k.kind == logarithm && t.coef.Abs().Cmp(poly.Int(maxExpanded)) <= 0:
			factors = append(factors, g.pow(k.args[0], g.number(t.coef)))
		default:
			rest = append(rest, t)
		}
	}
	u = g.collect(rest)
	if u.has(maybeComplex) && !u.has(formal) {
		if u.has(varies) && g.estimate(u).isUnbounded(g) || !u.has(varies|parametric) {
			if g.attempt(func() { g.parts(u) }) != nil { // the terms that grow may have parts, though the whole has none
				var bounded *expr
				u, bounded = g.phase(u)
				factors = append(factors, g.exponential(bounded))
			}
			re, im := g.polar(g.parts(u))
			return g.mul(append(factors, g.add(re, g.mul(g.i(), im)))...)
		}
	}
	return g.mul(append(factors, g.exponential(u))...)
}
