package field

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
	"example.org/verify/poly"
)

// log returns the principal logarithm.
func (f *field) log(u value) value {
	return f.logWithin(u, func() interval { return f.argumentOf(u) })
}

// logModulus returns log |u|.
func (f *field) logModulus(u value) value {
	some := f.anyLog(f.cancelled(u))
	return f.add(some, f.conjugate(some)).scaled(ratio(1, 2))
}

// logWithin returns some logarithm of u, plus the multiple of 2πi that brings its imaginary part among the possible arguments of u.
func (f *field) logWithin(u value, argument func() interval) value {
	u = f.cancelled(u)
	some, turn := f.anyLog(u), f.piI().scaled(poly.Int(2))
	if span, isBounded := f.imaginarySpan(some); isBounded {
		k, ok := span.turnsInto(principalRange())
		if !ok {
			k, ok = span.turnsInto(argument())
		}
		if ok {
			return f.add(some, turn.scaled(k))
		}
	}
	// Positive multiples have one unwinding number.
	if size := u.num[0].coef.Abs(); !size.Is(1) {
		return f.add(f.logOfRational(size), f.logWithin(u.scaled(size.Inv()), argument))
	}
	i := f.find(step, nil, u)
	if i < 0 {
		tree := function.Formula("(log(u) - v)/(2*pi*%i)").With("u v", f.tree(u), f.tree(some))
		i = f.adjoin(&generator{kind: step, args: []value{u}, tree: tree, isDiscrete: true, isInteger: true}, "unwinding")
		f.generators[i].logarithm = some
	}
	return f.add(f.generators[i].logarithm, f.mul(turn, generatorValue(i)))
}

// anyLog returns a logarithm of u, on no particular branch, as a sum over its factors.
func (f *field) anyLog(u value) value {
	total := f.logOfPolynomial(u.num)
	for _, d := range u.den {
		total = f.sub(total, f.logOfPolynomial(d.base).scaled(poly.Int(d.exponent)))
	}
	return total
}

func (f *field) logOfPolynomial(p polynomial) (total value) {
	if !f.isRegular(p) {
		giveUp()
	}
	common, rest := p.content()
	for i, k := range common {
		if k == 0 {
			continue
		}
		if g := f.generators[i]; g.kind == exponential {
			total = f.add(total, g.args[0].scaled(poly.Int(int(k))))
		} else {
			total = f.add(total, f.logGenerator(generatorValue(i)).scaled(poly.Int(int(k))))
		}
	}
	f.preferGaussSums(rest)
	if known, ok := f.logOfCyclotomic(rest); ok {
		return f.add(total, known)
	}
	if related, ok := f.logByRelation(rest); ok {
		return f.add(total, related)
	}
	size := rest[0].coef.Abs()
	return f.add(total, f.logOfRational(size), f.logGenerator(value{num: rest.scaled(size.Inv())}))
}

// preferGaussSums asks for √2, √3 and √5 to be written with roots of unity, if a complex constant has them: its argument may be a part of π.
func (f *field) preferGaussSums(p polynomial) {
	used := p.generators()
	if !used.has(zeta) || !f.isConstant(value{num: p}) {
		return
	}
	f.some(used&^(1<<zeta), func(g *generator) bool {
		prime, _ := value{num: g.power}.int()
		if order := map[int]int{2: 8, 3: 3, 5: 5}[prime]; g.degree == 2 && order > 0 && f.order*order <= maxOrder {
			f.rootOfUnity(ratio(2, order))
		}
		return false
	})
}

// logByRelation finds a logarithm that is there already, whose argument divides p or is a multiple of its inverse.
func (f *field) logByRelation(p polynomial) (value, bool) {
	for i, g := range f.generators {
		if g.kind != logarithm || len(g.args[0].num) == 1 {
			continue
		}
		old := g.args[0].num
		lead, base := f.monic(old)
		if q, ok := f.quotient(p, base); ok && old.isCyclotomic() == p.isCyclotomic() {
			if q = f.times(q, f.cyclotomicInverse(lead)); !old.isCyclotomic() || len(q) == 1 {
				return f.add(generatorValue(i), f.logOfPolynomial(q)), true
			}
		}
		if f.some(p.generators()&old.generators(), func(g *generator) bool { return g.degree > 0 }) {
			if product := f.times(p, old); len(product) == 1 {
				return f.sub(f.logOfPolynomial(product), generatorValue(i)), true
			}
		}
	}
	return value{}, false
}

// logOfCyclotomic returns that of a root of unity times the square root of a rational.
func (f *field) logOfCyclotomic(p polynomial) (value, bool) {
	if !p.isCyclotomic() {
		return value{}, false
	}
	if len(p) == 1 {
		angle := ratio(2*int(p[0].monomial[zeta]), f.order).Add(ratio(1-p[0].coef.Sign(), 2))
		return f.add(f.logOfRational(p[0].coef.Abs()), f.piI().scaled(angle)), true
	}
	norm, ok := f.times(p, f.conjugate(value{num: p}).num).rat()
	if !ok {
		return value{}, false
	}
	k := slices.IndexFunc(f.roots, f.times(p, p).scaled(norm.Inv()).equal)
	if k < 0 {
		return value{}, false
	}
	// p = ±√norm·e^(πik/order), and an enclosure tells which.
	angle := ratio(k, f.order)
	_, x, ok := f.enclose(function.Formula("re(u*exp(-pi*%i*"+angle.String()+"))"), value{num: p})
	sign, _ := x.Sign()
	return f.add(f.logOfRational(norm).scaled(ratio(1, 2)), f.piI().scaled(angle.Add(ratio(1-sign, 2)))), ok && x.ExcludesZero()
}

// logOfRational returns that of q > 0, by its small primes.
func (f *field) logOfRational(q poly.Rat) (total value) {
	const largestPrime = 1000
	for side, n := range []poly.Rat{q.Num(), q.Den()} {
		for p := 2; p < largestPrime && !n.Is(1); p++ {
			for f.spend(1); n.Quo(poly.Int(p)).IsInt(); n = n.Quo(poly.Int(p)) {
				total = f.add(total, f.logGenerator(integer(p)).scaled(poly.Int(1-2*side)))
			}
		}
		if !n.Is(1) {
			total = f.add(total, f.logGenerator(number(n)).scaled(poly.Int(1-2*side)))
		}
	}
	return total
}

// logGenerator returns a logarithm of u as a generator: that of −u, if u is known to lie on the left.
func (f *field) logGenerator(u value) value {
	if i := f.find(logarithm, nil, u); i >= 0 {
		return generatorValue(i)
	}
	if i := f.find(logarithm, nil, u.neg()); i >= 0 {
		return f.add(generatorValue(i), f.piI())
	}
	var shift value
	if !f.isPositive(u, true) && f.isPositive(u.neg(), true) {
		u, shift = u.neg(), f.piI()
	}
	g := &generator{kind: logarithm, args: []value{u}, tree: exprtree.New(exprtree.Log, f.tree(u)), argument: f.argumentOf(u)}
	return f.add(generatorValue(f.adjoin(g, "log")), shift)
}

// isVanishingLogarithm reports whether a constant is a multiple of a logarithm of 1 that is too small to be any but 0, as in Machin's formula.
func (f *field) isVanishingLogarithm(v value) (ok bool) {
	if !f.isConstant(v) || !f.some(v.generators(), isLogarithm) {
		return false
	}
	f.try(func() {
		_, p := f.monic(v.num)
		scale := poly.Int(1)
		for _, t := range p {
			scale = scale.Mul(t.coef.Mul(scale).Den())
		}
		whole := value{num: p.scaled(scale)}
		if ok = f.equal(f.exp(whole), integer(1)); ok {
			_, margin, isEnclosed := f.enclose("1 - abs(im(u))", whole)
			sign, _ := margin.Sign()
			ok = isEnclosed && margin.ExcludesZero() && sign > 0
			f.record(proof.LogarithmOfOne, f.tree(whole), exprtree.Int(0))
		}
	})
	return ok
}
