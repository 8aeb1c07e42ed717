package field

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

const maxIndex = 120 // of a root

// exp returns eᵘ, as a product with one factor for each term of u.
func (f *field) exp(u value) value {
	u = f.cancelled(u)
	product := integer(1)
	for _, t := range u.num {
		product = f.mul(product, f.expOfTerm(t.coef, value{polynomial{{poly.Int(1), t.monomial}}, u.den}))
	}
	return product
}

// expOfTerm returns e^(q·d) as a power of the generator e^(d/N), where N is the common denominator of all such q.
// The generator is algebraic if d is a logarithm, or πi times an integer.
func (f *field) expOfTerm(q poly.Rat, d value) value {
	turns := d.num[0].times(&f.piI().num[0].monomial, -1)
	if len(d.den) == 0 && turns == (monomial{}) {
		return f.rootOfUnity(q)
	}
	key, den := f.key(d), small(q.Den(), maxIndex)
	index := f.indices[key]
	if index == 0 || index%den != 0 {
		isUsed := index > 0 && f.find(exponential, nil, d.scaled(ratio(1, index))) >= 0
		index = small(poly.Int(max(index, 1)/gcd(max(index, 1), den)*den), maxIndex)
		if f.indices[key] = index; isUsed {
			panic(restart{})
		}
	}
	k := small(q.Mul(poly.Int(index)), maxExponent)
	g := &generator{kind: exponential, args: []value{d.scaled(ratio(1, index))}}
	if last := f.lastGenerator(d.num); len(d.den) == 0 && f.generators[last].kind == logarithm && d.num[0].monomial == single(last, 1) {
		radicand := f.generators[last].args[0]
		g.degree, g.power = index, radicand.num
		g.tree = exprtree.New(exprtree.Pow, f.tree(radicand), exprtree.Num(ratio(1, index)))
		if p, ok := radicand.int(); ok && index%2 == 0 {
			if root, ok := f.gaussSum(p); ok {
				g.degree, g.power = index/2, root
			}
		}
	} else if len(d.den) == 0 && f.isIntegerMonomial(turns) {
		g.degree, g.power = 2*index, constant(poly.Int(1))
	}
	if g.degree == 1 {
		return f.powInt(value{num: g.power}, k)
	}
	i := f.find(exponential, nil, g.args...)
	if i < 0 {
		if g.tree == nil {
			g.tree = exprtree.New(exprtree.Exp, f.tree(g.args[0]))
		}
		i = f.adjoin(g, "exp")
	}
	return f.powInt(generatorValue(i), k)
}

// pow returns the principal power. For the terms of the exponent that are integers, any logarithm of the base will do.
func (f *field) pow(base, exponent value) value {
	if k, ok := exponent.int(); ok {
		if k < 0 {
			f.checked(base)
		}
		return f.powInt(base, small(poly.Int(k), maxPower))
	}
	if base = f.cancelled(base); base.isZero() && f.isPositive(exponent, false) {
		return base
	}
	if f.inRule && !f.isPositive(exponent, false) && !f.isNonzero(base) {
		giveUp()
	}
	var whole, rest value
	for _, t := range exponent.num {
		if part := (value{polynomial{t}, exponent.den}); f.isInteger(part) {
			whole = f.add(whole, part)
		} else {
			rest = f.add(rest, part)
		}
	}
	whole, k := whole.offset()
	product := f.powInt(base, small(k, maxPower))
	if !whole.isZero() {
		product = f.mul(product, f.exp(f.mul(whole, f.anyLog(base))))
	}
	if !rest.isZero() {
		product = f.mul(product, f.exp(f.mul(rest, f.log(base))))
	}
	return product
}

// conjugate returns the complex conjugate.
func (f *field) conjugate(v value) value {
	isRule := f.inRule
	f.inRule = false // the divisors are those of v
	v = f.mapped(v, func(i int) value {
		g := f.generators[i]
		if g.conjugate == nil {
			c := f.conjugateOf(i)
			g.conjugate = &c
		}
		return *g.conjugate
	})
	f.inRule = isRule
	return v
}

func (f *field) conjugateOf(i int) value {
	switch g, self := f.generators[i], generatorValue(i); {
	case i == zeta:
		return value{num: f.root(-1)}
	case i == pi, g.kind == step, g.kind == logarithm && g.argument.isZero():
		return self
	case g.kind == symbol:
		twin := &generator{tree: function.Formula("conjugate(z)").With("z", g.tree), symbols: g.symbols, conjugate: &self}
		return generatorValue(f.adjoin(twin, fmt.Sprint("conjugate", g.name)))
	case g.kind == exponential:
		return f.exp(f.conjugate(g.args[0]))
	case g.kind == logarithm:
		return f.sub(f.logWithin(f.mul(g.args[0], f.conjugate(g.args[0])), func() interval { return interval{} }), self)
	case g.function.HasFacts() && (len(g.function.Cuts) == 0 && g.function.Real == nil || f.isOffItsCuts(g)): // Schwarz's reflection principle
		args := slices.Clone(g.args)
		for k, arg := range args {
			args[k] = f.conjugate(arg)
		}
		return f.call(g.function, args...)
	}
	giveUp()
	return value{}
}

// isOffItsCuts reports whether a polynomial or a hypergeometric function is known to stay off its cuts, about which it is symmetric.
func (f *field) isOffItsCuts(g *generator) bool {
	_, _, isHypergeometric := function.HypergeometricShape(g.function.Name)
	isPolynomial := g.function.Index("n") == 0 && g.function.Index("z") > 0 && len(g.function.Equation) > 0
	return (isHypergeometric || isPolynomial) && !slices.ContainsFunc(g.function.Cuts, func(cut function.Formula) bool {
		holds, known := f.decide(cut.With(""), build.Named(g.function.Params, g.args), false)
		return holds || !known
	})
}

func (f *field) imaginaryPart(v value) value {
	return f.mul(f.sub(f.conjugate(v), v), f.i()).scaled(ratio(1, 2))
}

// floor takes out the integer terms, and keeps the rest as a step.
func (f *field) floor(fn *function.Function, u value) value {
	rest, c := u.offset()
	if f.isInteger(rest) {
		return f.add(rest, number(c.Floor()))
	}
	u = f.sub(u, number(c.Floor()))
	i := f.find(step, fn, u)
	if i < 0 {
		i = f.adjoin(&generator{kind: step, function: fn, args: []value{u}, tree: fn.Call(f.tree(u)), isDiscrete: true, isInteger: true}, fn.Name)
	}
	return f.add(generatorValue(i), number(c.Floor()))
}
