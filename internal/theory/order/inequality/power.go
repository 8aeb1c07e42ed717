package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/theory/order/budget"
	"example.org/verify/poly"
)

// A power of a positive base is split by the factors of the base and by the terms of the exponent, and a logarithm
// by the factors of its argument. So the laws of powers hold between the rational functions, and need no facts.

func (k *kernel) power(base, exponent poly.Frac) poly.Frac {
	c, isNumber := exponent.Rat()
	if n, ok := c.Int(); isNumber && ok && max(n, -n) <= maxPower {
		return k.pow(base, n)
	}
	sign := k.sign(base)
	switch {
	case sign == zero && k.sign(exponent) == positive:
		return poly.Frac{}
	case sign == zero, sign != positive && (!isNumber || c.IsInt()):
		return k.signedPower(base, exponent, sign)
	}
	product := constant(1)
	for _, f := range k.positiveFactors(base, sign == positive) {
		product = k.mul(product, k.powerOfFactor(f.base, k.mul(exponent, constant(f.times))))
	}
	return product
}

// signedPower returns a power whose base may be 0 or negative.
func (k *kernel) signedPower(base, exponent poly.Frac, sign signs) poly.Frac {
	if p, isPolynomial := exponent.Poly(); isPolynomial && len(p.Vars()) > 0 {
		c, _ := p.Constant()
		rest := exponent.Sub(c.Frac())
		n, isSmall := c.Int()
		if staysDefined := sign.Within(nonzero) || n > 0 && k.sign(rest).Within(nonnegative); isSmall && n != 0 && staysDefined {
			return k.mul(k.signedPower(base, rest, sign), k.power(base, c.Frac()))
		}
	}
	if half := k.quo(exponent, constant(2)); k.isWhole(half) && !half.IsZero() {
		return k.pow(k.power(base, half), 2)
	}
	v, isNew := k.intern(atom{tree: build.Power(k.tree(base), k.tree(exponent))})
	if !isNew {
		return v
	}
	if sign.Within(nonnegative) {
		k.assume(v, nonnegative)
	} else if sign.Within(nonzero) {
		k.assume(v, nonzero)
	}
	gap := k.sub(constant(1), k.mul(base, base))
	if gap.IsZero() {
		k.assume(k.sub(constant(1), k.mul(v, v)), zero)
	}
	if gap.IsZero() || k.sign(gap).Within(nonnegative) && k.sign(exponent).Within(nonnegative) {
		k.withinOne(v)
	}
	return v
}

func (k *kernel) withinOne(v poly.Frac) {
	k.assume(constant(1).Sub(v), nonnegative)
	k.assume(constant(1).Add(v), nonnegative)
}

// A factor is a base that stands some number of times in a product.
type factor struct {
	base  poly.Frac
	times int
}

// positiveFactors splits a value that is ≥ 0 into factors that are. If it is not 0, neither are they.
func (k *kernel) positiveFactors(f poly.Frac, isNonzero bool) (out []factor) {
	if f.IsZero() {
		budget.Abandon()
	}
	unit, above := k.Factor(f.Num())
	all := slices.Clone(above)
	for _, d := range f.Den() {
		all = append(all, poly.Factor{Base: d.Base, Exp: -d.Exp})
	}
	// Beside a factor that may be 0, the rest may be negative.
	isUnsigned := func(g poly.Factor) bool { return g.Exp%2 != 0 && k.signOfPoly(g.Base).Direction() == 0 }
	mustBeStrict := !isNonzero && slices.ContainsFunc(all, isUnsigned)
	rest := constant(unit.Sign())
	for _, g := range all {
		base, sign := g.Base.Frac(), k.signOfPoly(g.Base)
		switch {
		case isUnsigned(g), mustBeStrict && g.Exp > 0 && sign&zero != 0:
			rest = k.mul(rest, k.pow(base, g.Exp))
			continue
		case sign.Direction() < 0 && g.Exp%2 != 0:
			rest = rest.Neg()
		}
		out = append(out, factor{k.absolute(base), g.Exp})
	}
	if c, isNumber := rest.Rat(); !isNumber {
		out = append(out, factor{rest, 1})
	} else if c.Sign() < 0 { // the value is 0, or the scope is empty
		return []factor{{f, 1}}
	}
	return slices.Concat(out, primeFactors(unit.Abs().Num(), 1), primeFactors(unit.Den(), -1))
}

// primeFactors splits off the small ones of a positive integer, and gives each power a sign.
func primeFactors(n poly.Rat, sign int) (out []factor) {
	const (
		greatestPrime = 50
		longest       = 256
	)
	for p := 2; p < greatestPrime && !n.Is(1) && n.Bits() < longest; p++ {
		count := 0
		for ; n.Quo(poly.Int(p)).IsInt(); count++ {
			n = n.Quo(poly.Int(p))
		}
		if count > 0 {
			out = append(out, factor{constant(p), sign * count})
		}
	}
	if !n.Is(1) {
		out = append(out, factor{n.Frac(), sign})
	}
	return out
}

// soleAtom returns the atom that f is, if it is one.
func (k *kernel) soleAtom(f poly.Frac) (atom, bool) {
	vars := f.Vars()
	if len(vars) != 1 || !isAtom(vars[0]) || !f.Sub(vars[0].Poly().Frac()).IsZero() {
		return atom{}, false
	}
	return k.atomOf(vars[0]), true
}

// powerOfFactor returns a power of a base that is not split further, or of e if the base is given as 0.
func (k *kernel) powerOfFactor(base, exponent poly.Frac) poly.Frac {
	if a, ok := k.soleAtom(base); ok && (a.kind == power || a.kind == root) {
		return k.powerOfFactor(a.argument, k.mul(a.exponent, exponent))
	}
	product := constant(1)
	for _, t := range k.terms(exponent) {
		product = k.mul(product, k.powerOfTerm(base, t))
	}
	return product
}

// A term is a number times a monomial, or times a monomial over a denominator.
type term struct {
	coefficient poly.Rat
	unit        poly.Frac
}

// terms returns those of the polynomial part of f and of the remainder.
func (k *kernel) terms(f poly.Frac) (out []term) {
	below := poly.Int(1).Poly()
	for _, d := range f.Den() {
		below = k.Mul(below, k.Pow(d.Base, d.Exp))
	}
	_, lead := firstTerm(below)
	for rest := f.Num(); !rest.IsZero(); {
		c, first := firstTerm(rest)
		if q, divides := first.Quo(lead); divides {
			c, q = firstTerm(q)
			out, rest = append(out, term{c, q.Scale(c.Inv()).Frac()}), rest.Sub(k.Mul(q, below))
		} else {
			out, rest = append(out, term{c, k.quo(first.Scale(c.Inv()).Frac(), below.Frac())}), rest.Sub(first)
		}
	}
	return out
}

// firstTerm returns the leading term of p, and its coefficient.
func firstTerm(p poly.Poly) (poly.Rat, poly.Poly) {
	for c, powers := range p.Terms() {
		product := c.Poly()
		for _, w := range powers {
			product = product.Mul(w.Var.Poly().Pow(w.Exp))
		}
		return c, product
	}
	return poly.Rat{}, p
}

// share writes c as n times the part that all uses of a name have in common. A c that would make n too large is its own part.
func (k *kernel) share(name string, c poly.Rat, most int) (n int, part poly.Rat) {
	old := poly.Int(max(k.parts[name], 1))
	parts := old.Mul(c.Mul(old).Den())
	count, isSmall := parts.Int()
	n, fits := c.Mul(parts).Int()
	if !isSmall || !fits || count > most || max(n, -n) > most {
		return c.Sign(), c.Abs()
	}
	k.isStale = k.isStale || k.parts[name] != 0 && k.parts[name] != count
	k.parts[name] = count
	return n, parts.Inv()
}

// maxMultiple bounds the power of an atom that stands for one term of an exponent.
const maxMultiple = 24

func (k *kernel) powerOfTerm(base poly.Frac, t term) poly.Frac {
	_, isNumber := t.unit.Rat()
	if n, ok := t.coefficient.Int(); isNumber && ok && !base.IsZero() && max(n, -n) <= maxPower {
		return k.pow(base, n)
	}
	for _, v := range t.unit.Vars() {
		if a := k.atomOf(v); base.IsZero() && a.kind == logarithm {
			if slope, _, ok := k.linearIn(t.unit, v); ok {
				return k.powerOfFactor(a.argument, k.mul(slope, t.coefficient.Frac()))
			}
		}
	}
	n, part := k.share(k.tree(base).String()+"^"+k.tree(t.unit).String(), t.coefficient, maxMultiple)
	a := atom{kind: power, argument: base, exponent: k.mul(t.unit, part.Frac())}
	switch a.tree = build.Power(k.tree(base), k.tree(a.exponent)); {
	case base.IsZero():
		a.tree = exprtree.New(exprtree.Exp, k.tree(a.exponent))
	case isNumber && part.Inv().Is(2):
		a.kind, a.tree = root, exprtree.New(exprtree.Sqrt, k.tree(base))
	case isNumber:
		a.kind = root
	default:
		a.isInteger = k.isWhole(base) && k.isWhole(a.exponent) && k.sign(a.exponent).Within(nonnegative)
	}
	v, isNew := k.intern(a)
	if isNew {
		k.describePower(v, a)
	}
	return k.pow(v, n)
}

// index returns q for a root that is the power 1/q, and else 0.
func (a atom) index() int {
	c, _ := a.exponent.Rat()
	if a.kind != root || !c.Num().Is(1) {
		return 0
	}
	if q, ok := c.Den().Int(); ok && q <= maxMultiple {
		return q
	}
	return 0
}

// describePower adds the sign of a new power, the equation of a root, and its order among 1 and the powers that share its base or its exponent.
func (k *kernel) describePower(v poly.Frac, a atom) {
	growth := positive
	if !a.argument.IsZero() {
		growth = k.sign(a.argument.Sub(constant(1)))
	}
	if a.kind == power || k.sign(a.argument) == positive {
		k.assume(v, positive)
	} else {
		k.assume(v, nonnegative)
	}
	if q := a.index(); q > 0 {
		k.assume(k.sub(k.pow(v, q), a.argument), zero)
	}
	k.assume(v.Sub(constant(1)), growth.Times(k.sign(a.exponent)))
	for i, b := range k.atoms[:len(k.atoms)-1] {
		w := (firstAtom + poly.Var(i)).Poly().Frac()
		switch {
		case b.kind != a.kind:
		case a.kind == power && k.sub(a.argument, b.argument).IsZero():
			k.assume(v.Sub(w), growth.Times(k.sign(k.sub(a.exponent, b.exponent))))
		case !a.argument.IsZero() && !b.argument.IsZero() && k.sub(a.exponent, b.exponent).IsZero():
			k.assume(v.Sub(w), k.sign(a.exponent).Times(k.sign(k.sub(a.argument, b.argument))))
		}
	}
}
