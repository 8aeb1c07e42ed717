package rewrite

import (
	"errors"
	"slices"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// This file has powers, fractions and logarithms.

var errUndefined = errors.New("a part has no value")

const (
	sidesDefined  = "each side is defined"
	positiveBases = "each factor under a root, a real power or a logarithm is positive"
)

func isDenominator(f factor) bool {
	return (f.base.kind == group || f.base.isSine()) && f.power.constantTerm().Sign() < 0
}

// vanishes reports whether p is 0 over a common denominator. One that has a bound variable is cleared under the binders.
func (a *algebra) vanishes(p *polynomial) bool {
	if p = a.numerator(p); p.isZero() {
		return true
	}
	if !slices.ContainsFunc(p.terms, func(t term) bool { return slices.ContainsFunc(t.scalars, isDenominator) }) {
		return false
	}
	for rest := slices.Clone(p.terms); len(rest) > 0; {
		var bodies []*polynomial
		bound := rest[0].bound
		rest = slices.DeleteFunc(rest, func(t term) bool {
			if slices.Equal(t.bound, bound) {
				bodies = append(bodies, single(t.coefficient, a.monomial(nil, t.scalars, t.word)))
			}
			return slices.Equal(t.bound, bound)
		})
		if !a.numerator(a.add(bodies...)).isZero() {
			return false
		}
	}
	return true
}

// numerator multiplies p by the sums in its denominators that have no bound variable.
func (a *algebra) numerator(p *polynomial) *polynomial {
	for len(p.terms) > 1 {
		var bound []*atom
		var all []factor
		for _, t := range p.terms {
			bound, all = union(bound, t.bound), append(all, t.scalars...)
		}
		i := slices.IndexFunc(all, func(f factor) bool { return isDenominator(f) && !meet(f.base.free, bound) })
		if i < 0 {
			break
		}
		p = a.timesFactor(p, factor{base: all[i].base, power: a.constant(all[i].power.constantTerm().Floor().Neg())})
	}
	return p
}

// timesFactor multiplies each term by a scalar, which cancels before it is multiplied out.
func (a *algebra) timesFactor(p *polynomial, f factor) *polynomial {
	return a.multiplyOpen(p, a.monomial(nil, []factor{f}, nil))
}

func (a *algebra) multiplyOpen(p *polynomial, by *monomial) *polynomial {
	return a.linear(p, func(m *monomial) *polynomial {
		m = a.apart(m, by)
		return a.product(poly.Int(1), m.bound, slices.Concat(m.scalars, by.scalars), m.word)
	})
}

// wholePower multiplies out p^n. Only a number may have a negative n.
func (a *algebra) wholePower(p *polynomial, n int) *polynomial {
	if c, ok := p.number(); ok {
		a.spend(c.Bits() * min(max(n, -n), limits.Work))
		return a.constant(c.Pow(n))
	}
	power := a.one
	for range n {
		a.spend(1)
		power = a.multiply(power, p)
	}
	return power
}

func (a *algebra) inverse(p *polynomial) *polynomial { return a.power(p, a.integer(-1)) }

// isIntegral reports whether each coefficient of an exponent is a multiple of n.
func isIntegral(exponent *polynomial, n int) bool {
	return !slices.ContainsFunc(exponent.terms, func(t term) bool { return !t.coefficient.Quo(poly.Int(n)).IsInt() })
}

func (a *algebra) power(base, exponent *polynomial) *polynomial {
	c, isNumber := exponent.number()
	n, isWhole := c.Int()
	isWhole = isWhole && isNumber
	switch {
	case isWhole && n > 0:
		return a.wholePower(base, n)
	case !exponent.isScalar():
		return a.function("power", base, exponent)
	case !base.isScalar():
		return a.wordPower(base, exponent)
	case a.vanishes(base):
		limits.Abandon(errUndefined)
	}
	if a.assume(sidesDefined); !isWhole {
		a.positives = append(a.positives, base)
	}
	if !isWhole && hasPhase(base) {
		return a.raised(a.grouped(base), exponent)
	}
	coefficient, factors := a.factorize(base, !isIntegral(exponent, 1))
	factors = append(factors, a.primes(coefficient)...)
	if !isWhole && (len(factors) > 1 || len(factors) == 1 && !factors[0].power.is(1)) {
		a.assume(positiveBases)
	}
	power := a.one
	var raised []factor
	for _, f := range factors {
		if f.power = a.multiply(f.power, exponent); f.base.text == euler {
			power = a.exponential(f.power)
		} else {
			raised = append(raised, f)
		}
	}
	return a.multiply(power, a.product(poly.Int(1), nil, raised, nil))
}

// factorize writes a scalar as a number times powers. Under a root the number is positive, and an even power stays whole: √(x²) is not x.
func (a *algebra) factorize(p *polynomial, isUnderRoot bool) (c poly.Rat, factors []factor) {
	if c = content(p); len(p.terms) == 1 && !isUnderRoot {
		c = p.terms[0].coefficient
	}
	p = p.scaled(c.Inv())
	common := a.commonFactors(p)
	if isUnderRoot && !slices.ContainsFunc(p.terms, func(t term) bool { return t.coefficient.Sign() > 0 }) {
		common = nil // √(−x) is not √(−1)·√x
	}
	for _, f := range common {
		p = a.timesFactor(p, factor{base: f.base, power: f.power.negated()})
		if isUnderRoot && isIntegral(f.power, 2) && f.base.kind != number && f.base.text != euler && !isMagnitude(f.base) {
			size, isNumber := f.power.number()
			if f.power = f.power.scaled(poly.Int(2).Inv()); !isNumber || size.Sign() != 0 {
				f.base = a.grouped(a.raised(f.base, a.integer(2)))
			}
		}
		factors = append(factors, f)
	}
	if !p.is(1) {
		factors = append(factors, factor{base: a.grouped(p), power: a.one})
	}
	return c, factors
}

// hasPhase reports whether p has a factor e^{iθ}, so that its powers and its logarithm have branches.
func hasPhase(p *polynomial) bool {
	hasFactor := func(p *polynomial, test func(factor) bool) bool {
		return slices.ContainsFunc(p.terms, func(t term) bool { return slices.ContainsFunc(t.scalars, test) })
	}
	isUnit := func(f factor) bool { return f.base.text == "i" || f.base.text == "%i" }
	return hasFactor(p, func(f factor) bool { return f.base.text == euler && hasFactor(f.power, isUnit) })
}

func isMagnitude(x *atom) bool { return x.kind == applied && (x.text == "abs" || x.text == "norm") }

func (a *algebra) grouped(p *polynomial) *atom {
	return a.intern(atom{kind: group, args: []*polynomial{p}})
}

// content returns the least absolute value of a coefficient, which no order of the terms changes.
func content(p *polynomial) poly.Rat {
	if p.isZero() {
		return poly.Int(1)
	}
	return slices.MinFunc(p.terms, func(s, t term) int { return s.coefficient.Abs().Cmp(t.coefficient.Abs()) }).coefficient.Abs()
}

// commonFactors returns the least power of each scalar that has no bound variable, where its powers in the terms differ by numbers.
func (a *algebra) commonFactors(p *polynomial) (common []factor) {
	var bound, bases []*atom
	for _, t := range p.terms {
		bound = union(bound, t.bound)
		for _, f := range t.scalars {
			bases = union(bases, []*atom{f.base})
		}
	}
	for _, base := range bases {
		least := a.exponentOf(base, p.terms[0].monomial)
		for _, t := range p.terms[1:] {
			power := a.exponentOf(base, t.monomial)
			if gap, ok := a.subtract(power, least).number(); !ok {
				least = a.zero
				break
			} else if gap.Sign() < 0 {
				least = power
			}
		}
		if !least.isZero() && !meet(base.free, bound) && !slices.ContainsFunc(bound, least.uses) {
			common = append(common, factor{base: base, power: least})
		}
	}
	return common
}

func (a *algebra) exponentOf(base *atom, m *monomial) *polynomial {
	if i := slices.IndexFunc(m.scalars, func(f factor) bool { return f.base == base }); i >= 0 {
		return m.scalars[i].power
	}
	return a.zero
}

// primes writes a number other than 0 as powers of −1 and of primes. A part with no small factor stays whole.
func (a *algebra) primes(c poly.Rat) (factors []factor) {
	const largestTried = 100
	add := func(base poly.Rat, power int) {
		factors = append(factors, factor{base: a.intern(atom{kind: number, args: []*polynomial{a.constant(base)}}), power: a.integer(power)})
	}
	if c.Sign() < 0 {
		add(poly.Int(-1), 1)
	}
	for i, rest := range []poly.Rat{c.Abs().Num(), c.Den()} {
		for prime := 2; prime < largestTried && !rest.Is(1); prime++ {
			times := 0
			for ; rest.Quo(poly.Int(prime)).IsInt(); rest = rest.Quo(poly.Int(prime)) {
				a.spend(1 + rest.Bits()/64)
				times++
			}
			if times > 0 {
				add(poly.Int(prime), times*(1-2*i))
			}
		}
		if !rest.Is(1) {
			add(rest, 1-2*i)
		}
	}
	return factors
}

const euler = "e"

// logarithm returns that of a product as a sum.
func (a *algebra) logarithm(p *polynomial) *polynomial {
	if !p.isScalar() || hasPhase(p) {
		return a.function("log", p)
	}
	if a.vanishes(p) {
		limits.Abandon(errUndefined)
	}
	a.positives = append(a.positives, p)
	c, factors := a.factorize(p, false)
	if factors = append(factors, a.primes(c)...); len(factors) > 1 || len(factors) == 1 && !factors[0].power.is(1) {
		a.assume(positiveBases)
	}
	terms := []*polynomial{}
	for _, f := range factors {
		if f.base.text == euler {
			terms = append(terms, f.power)
		} else {
			terms = append(terms, a.multiply(f.power, a.value(atom{kind: logarithm, text: "log", args: []*polynomial{a.raised(f.base, a.one)}})))
		}
	}
	return a.add(terms...)
}

// hasOppositeBases reports whether some formula and its negative both stand under a root or a logarithm, so that not both are positive.
func (a *algebra) hasOppositeBases() bool {
	keys := map[string]bool{}
	return slices.ContainsFunc(a.positives, func(p *polynomial) bool {
		_, isNumber := p.number()
		keys[a.key(p, nil)] = true
		return !isNumber && keys[a.key(p.negated(), nil)]
	})
}

// exponential returns e^p, in which a multiple of one logarithm gives a power.
func (a *algebra) exponential(p *polynomial) *polynomial {
	if !p.isScalar() {
		return a.function("exp", p)
	}
	isLogarithm := func(f factor) bool { return f.base.kind == logarithm }
	var rest []term
	power := a.one
	for _, t := range p.terms {
		i := slices.IndexFunc(t.scalars, isLogarithm)
		if i < 0 || len(t.bound) > 0 || !t.scalars[i].power.is(1) || slices.ContainsFunc(t.scalars[i+1:], isLogarithm) {
			rest = append(rest, t)
			continue
		}
		exponent := a.product(t.coefficient, nil, slices.Concat(t.scalars[:i], t.scalars[i+1:]), nil)
		power = a.multiply(power, a.power(t.scalars[i].base.args[0], exponent))
	}
	return a.multiply(power, a.raised(a.intern(atom{text: euler, head: euler, isFixed: true}), &polynomial{terms: rest}))
}

// set returns some values as one, in no order and with none twice.
func (a *algebra) set(members ...*polynomial) *polynomial {
	members = slices.SortedFunc(slices.Values(members), func(p, q *polynomial) int { return strings.Compare(a.key(p, nil), a.key(q, nil)) })
	members = slices.CompactFunc(members, func(p, q *polynomial) bool { return p.key == q.key })
	return a.raised(a.intern(atom{kind: applied, text: "set", args: members, isSymmetric: true}), a.one)
}
