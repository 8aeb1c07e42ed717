package field

import (
	"example.org/verify/internal/arith"
	"example.org/verify/poly"
)

// An interval holds angles, in units of π. The zero interval holds 0 alone.
type interval struct {
	lo, hi             poly.Rat
	loIsOpen, hiIsOpen bool
}

func principalRange() interval { return interval{poly.Int(-1), poly.Int(1), true, false} }

func halves(lo, hi int, isOpen bool) interval {
	return interval{ratio(lo, 2), ratio(hi, 2), isOpen, isOpen}
}

func (a interval) isZero() bool { return a.lo.IsZero() && a.hi.IsZero() }

func (a interval) plus(b interval) interval {
	return interval{a.lo.Add(b.lo), a.hi.Add(b.hi), a.loIsOpen || b.loIsOpen, a.hiIsOpen || b.hiIsOpen}
}

func (a interval) scaled(q poly.Rat) interval {
	if q.Sign() < 0 {
		return interval{a.hi.Mul(q), a.lo.Mul(q), a.hiIsOpen, a.loIsOpen}
	}
	return interval{a.lo.Mul(q), a.hi.Mul(q), a.loIsOpen, a.hiIsOpen}
}

// turnsInto returns the number of whole turns after which the interval meets another, if only one number does that.
func (a interval) turnsInto(target interval) (poly.Rat, bool) {
	turns := target.plus(a.scaled(poly.Int(-1))).scaled(ratio(1, 2))
	first, last := turns.lo.Neg().Floor().Neg(), turns.hi.Floor()
	if turns.loIsOpen && turns.lo.IsInt() {
		first = first.Add(poly.Int(1))
	}
	if turns.hiIsOpen && turns.hi.IsInt() {
		last = last.Sub(poly.Int(1))
	}
	return first, first.Cmp(last) == 0
}

// argumentOf bounds the principal argument of u, where u ≠ 0.
func (f *field) argumentOf(u value) interval {
	if f.isConstant(u) {
		return f.argumentOfConstant(u)
	}
	switch isRight := f.implies("re(u) >= 0", u); {
	case f.implies("im(u) = 0", u):
		if isRight {
			return interval{}
		} else if f.implies("re(u) <= 0", u) {
			return halves(2, 2, false)
		}
		return halves(0, 2, false)
	case isRight:
		return halves(-1, 1, f.implies("re(u) > 0", u))
	case f.implies("im(u) >= 0", u):
		return halves(0, 2, f.implies("im(u) > 0", u))
	case f.implies("im(u) < 0", u):
		return halves(-2, 0, true)
	case f.implies("abs(u) + re(u) > 0", u):
		return halves(-2, 2, true)
	}
	return principalRange()
}

func (f *field) argumentOfConstant(u value) (span interval) {
	var isReal bool
	if f.try(func() { isReal = f.equal(u, f.conjugate(u)) }); isReal && f.sign(u) != 0 {
		return halves(1-f.sign(u), 1-f.sign(u), false)
	}
	ev, angle, ok := f.enclose("arg(u)/pi", u)
	if !ok || arith.Try(func() { span.lo, span.hi = ev.Ends(ev.Widen(angle, arith.MagnitudeOf(1, -40))) }) != nil {
		return principalRange()
	}
	return span
}

// imaginarySpan bounds the imaginary part of a sum of logarithms and exponents.
func (f *field) imaginarySpan(v value) (span interval, isBounded bool) {
	var isReal bool
	if f.some(v.generators(), func(g *generator) bool { return g.kind == step }) && f.try(func() { isReal = f.imaginaryPart(v).isZero() }) && isReal {
		return span, true
	}
	rest := value{den: v.den}
	for _, t := range v.num {
		switch last := f.lastGenerator(polynomial{t}); {
		case len(v.den) == 0 && t.monomial == f.piI().num[0].monomial:
			span = span.plus(interval{lo: t.coef, hi: t.coef})
		case len(v.den) == 0 && t.monomial == single(last, 1) && f.generators[last].kind == logarithm:
			span = span.plus(f.generators[last].argument.scaled(t.coef))
		default:
			rest.num = append(rest.num, t)
		}
	}
	if f.some(rest.generators(), func(g *generator) bool { return g.kind == step }) || !f.try(func() { rest = f.imaginaryPart(fraction(rest.num, rest.den)) }) {
		return span, false
	}
	switch {
	case rest.isZero():
		return span, true
	case f.isConstant(rest):
		var own interval
		ev, angle, ok := f.enclose("re(u)/pi", rest)
		ok = ok && arith.Try(func() { own.lo, own.hi = ev.Ends(ev.Widen(angle, arith.MagnitudeOf(1, -40))) }) == nil
		return span.plus(own), ok
	case f.implies("re(u) > -pi/2", rest) && f.implies("re(u) < pi/2", rest):
		return span.plus(halves(-1, 1, true)), true
	}
	return span.plus(principalRange()), f.implies("re(u) > -pi", rest) && f.implies("re(u) <= pi", rest)
}
