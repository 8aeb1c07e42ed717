package gruntz

import (
	"slices"
	"strconv"

	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// wave returns what a function of u is known as if it stays between two numbers.
func (g *engine) wave(name string, u *expr, lo, hi int) *kernel {
	return g.kernel("wave "+name+strconv.Itoa(u.id), &kernel{kind: wave, traits: oscillates, lo: lo, hi: hi, tree: named(name).Call(g.tree(u))})
}

// bounded returns an unknown value of its own, with unknown bounds.
func (g *engine) bounded(label string, t traits) *expr {
	return g.of(g.kernel("bounded "+label, &kernel{kind: wave, traits: oscillates | t&maybeComplex}))
}

// requirePeriod asks for x to be taken by its residues, if that makes integers of the terms of a polynomial in it.
func (g *engine) requirePeriod(u *expr) {
	for _, t := range u.terms {
		if n, ok := t.coef.Den().Int(); ok && n > 1 && n <= maxPower && g.isIntegerMonomial(t) && g.ofTerm(t).has(varies) {
			fail(period(n))
		}
	}
}

// phase splits a real value into the terms of its expansion that grow, and a bounded rest. Failing that, it is all phase.
func (g *engine) phase(u *expr) (phase, rest *expr) {
	const mostTerms = 6
	rest = u
	isSplit := g.isKnown(func() bool {
		for range mostTerms {
			size := g.estimate(rest)
			if !size.isUnbounded(g) {
				return true
			}
			rest = g.sub(rest, g.mul(size.coef, g.monomialValue(size.monomial)))
		}
		return false
	})
	if !isSplit {
		rest = g.zero
	}
	return g.sub(u, rest), rest
}

// withoutIntegers leaves out the terms that are integers.
func (g *engine) withoutIntegers(u *expr) *expr {
	g.requirePeriod(u)
	return g.collect(slices.DeleteFunc(slices.Clone(u.terms), func(t term) bool { return g.isInteger(g.ofTerm(t)) }))
}

// sinCos returns the sine and the cosine, by the addition theorems if the argument has a phase that grows.
func (g *engine) sinCos(u *expr) (sin, cos *expr) {
	if u.has(maybeComplex) && u.has(varies) && g.estimate(u).isUnbounded(g) {
		up, down := g.exp(g.mul(g.i(), u)), g.exp(g.neg(g.mul(g.i(), u)))
		return g.scaled(g.mul(g.i(), g.sub(down, up)), half()), g.scaled(g.add(up, down), half())
	}
	phase, rest := g.zero, u
	if u.has(varies) {
		phase, rest = g.phase(u)
	}
	if rest.has(maybeComplex) != u.has(maybeComplex) || phase.has(maybeComplex) {
		giveUp()
	}
	sin, cos = g.zero, g.one
	if rest != g.zero {
		sign := poly.Int(rest.terms[0].coef.Sign())
		sin, cos = g.scaled(g.regular(named("sin"), g.scaled(rest, sign)), sign), g.regular(named("cos"), g.scaled(rest, sign))
	}
	turn := g.scaled(g.pi(), poly.Int(2))
	if phase = g.mul(turn, g.withoutIntegers(g.quo(phase, turn))); phase == g.zero {
		return sin, cos
	}
	sign := poly.Int(phase.terms[0].coef.Sign())
	waveCos, sine := g.of(g.wave("cos", g.scaled(phase, sign), -1, 1)), g.wave("sin", g.scaled(phase, sign), -1, 1)
	sine.square = g.sub(g.one, g.mul(waveCos, waveCos))
	waveSin := g.scaled(g.of(sine), sign)
	return g.add(g.mul(waveSin, cos), g.mul(waveCos, sin)), g.sub(g.mul(waveCos, cos), g.mul(waveSin, sin))
}

// floor returns that of a real value: exactly if it settles down but for integer terms, and else with a wave as its fractional part.
func (g *engine) floor(u *expr) *expr {
	if u.has(maybeComplex) {
		giveUp()
	}
	if !u.has(varies | oscillates) {
		if g.isInteger(u) {
			return u
		} else if u.has(parametric) {
			return g.opaque(named(function.Floor).Call(g.tree(u)))
		}
		return g.number(g.floorOf(u))
	}
	phase, _ := g.phase(u)
	whole := g.sub(phase, g.withoutIntegers(phase))
	rest := g.sub(u, whole)
	var step *expr
	if g.isKnown(func() bool {
		at, direction := g.destination(rest)
		if direction != 0 || at.has(oscillates) && at.has(parametric) {
			return false
		} else if at.has(oscillates) {
			step = g.number(g.floorOf(at))
			return g.compare(at, step) > 0
		}
		if step = g.floor(at); g.compare(step, at) == 0 && g.eventualSign(g.sub(rest, at)) < 0 {
			step = g.sub(step, g.one)
		}
		return true
	}) {
		return g.add(whole, step)
	}
	return g.sub(u, g.of(g.wave(function.Frac, u, 0, 1)))
}

// abs returns the modulus. Where the sign is not settled, that is a bounded multiple of the leading monomial.
func (g *engine) abs(u *expr) (out *expr) {
	if u.has(maybeComplex) {
		if !u.has(varies | oscillates | formal) {
			return g.part("abs", u)
		}
		return g.pow(g.norm(g.parts(u)), g.number(half()))
	}
	err := g.attempt(func() { out = g.scaled(u, poly.Int(g.eventualSign(u))) })
	switch {
	case err == nil:
		return out
	case !u.has(varies | oscillates):
		return g.part("abs", u)
	case !u.has(oscillates):
		fail(err)
	}
	if k := u.terms[0].loneKernel(); k != nil && k.kind == wave && k.lo < k.hi && u == g.of(k) {
		return g.of(g.wave("abs", u, 0, max(-k.lo, k.hi)))
	}
	return g.mul(g.bounded("abs"+strconv.Itoa(u.id), 0), g.monomialValue(g.lead(u).monomial))
}
