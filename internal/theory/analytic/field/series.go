package field

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/poly"
)

// A termRatio is a rational function of the index k, as z·∏(k + a)/∏(k + b).
type termRatio struct {
	z            value
	upper, lower []value
}

// split factors a rational function of the generator k. Its factors must be linear or quadratic.
func (f *field) split(v value, k int) termRatio {
	if v.isZero() || f.some(v.generators()&^(1<<k), func(g *generator) bool { return g.symbols.has(k) }) {
		giveUp()
	}
	r := termRatio{z: integer(1)}
	for _, d := range append([]factor{{v.num, -1}}, v.den...) {
		common, rest := d.base.content()
		factors := append(f.factored(rest, k), factor{generatorValue(k).num, int(common[k])})
		r.z = f.mul(r.z, f.powInt(value{num: polynomial{{poly.Int(1), common.without(k)}}}, -d.exponent))
		for _, own := range factors {
			lead, poles := f.polesOf(value{constant(poly.Int(1)), []factor{{own.base, 1}}}, k)
			times := own.exponent * d.exponent // below the line
			r.z = f.mul(r.z, f.powInt(lead, times))
			for _, p := range poles {
				if roots := slices.Repeat([]value{p.at.neg()}, p.order*max(times, -times)); times > 0 {
					r.lower = append(r.lower, roots...)
				} else {
					r.upper = append(r.upper, roots...)
				}
			}
		}
	}
	r.upper = slices.DeleteFunc(r.upper, func(a value) bool {
		j := slices.IndexFunc(r.lower, func(b value) bool { return f.equal(a, b) })
		if j >= 0 && f.avoidsPoles(gammaFunction(), []value{a}) {
			r.lower = without(r.lower, j)
			return true
		}
		return false
	})
	return r
}

// factored returns the factors of a polynomial without content, in which the generators count as independent.
func (f *field) factored(p polynomial, k int) []factor {
	const longest, highest, termCost = 60, 12, 200
	if !p.generators().has(k) {
		return []factor{{p, 1}}
	} else if len(p) > longest || len(f.coefficients(p, k)) > highest {
		giveUp()
	}
	f.spend(termCost * len(p))
	var whole poly.Poly
	for _, t := range p {
		product := t.coef.Poly()
		for i, e := range t.monomial {
			if e != 0 {
				product = product.Mul(poly.Var(i).Poly().Pow(small(poly.Int(int(e)), highest)))
			}
		}
		whole = whole.Add(product)
	}
	unit, found := whole.Factor()
	factors := []factor{{constant(unit), 1}}
	for _, own := range found {
		var terms []term
		for coef, powers := range own.Base.Terms() {
			t := term{coef: coef}
			for _, power := range powers {
				t.monomial[power.Var] = int16(power.Exp)
			}
			terms = append(terms, t)
		}
		factors = append(factors, factor{f.collect(terms), own.Exp})
	}
	return factors
}

// at returns a value with another in place of the symbol k.
func (f *field) at(v value, k int, by value) value {
	images := map[int]value{k: by}
	return f.mapped(v, func(i int) value {
		g := f.generators[i]
		if _, isKnown := images[i]; !g.symbols.has(k) {
			return generatorValue(i)
		} else if isKnown {
			return images[i]
		}
		var args []value
		for _, arg := range g.args {
			args = append(args, f.at(arg, k, by))
		}
		switch g.kind {
		case exponential:
			images[i] = f.exp(args[0])
		case special:
			images[i] = f.call(g.function, args...)
		default:
			giveUp()
		}
		return images[i]
	})
}

// similarParts parts a summand by the factors of its terms that are not rational in the index k.
func (f *field) similarParts(v value, k int) (parts []value) {
	var keys []monomial
	for _, t := range v.num {
		key := f.partWith(t.without(k), k)
		i := slices.Index(keys, key)
		if i < 0 {
			i, keys, parts = len(keys), append(keys, key), append(parts, value{den: v.den})
		}
		parts[i].num = append(parts[i].num, t)
	}
	return parts
}

// withoutConstantFactor leaves out of one of the similarParts what plainly does not depend on k.
func (f *field) withoutConstantFactor(v value, k int) value {
	v.den = slices.DeleteFunc(slices.Clone(v.den), func(d factor) bool { return !f.symbolsOf(value{num: d.base}).has(k) })
	if first := v.num[0].monomial; !slices.ContainsFunc(v.num, func(t term) bool { return t.monomial[k] != first[k] }) {
		v.num = polynomial{{poly.Int(1), f.partWith(first, k)}}
	}
	return v
}

// partWith returns the factors of a monomial that depend on the symbol k.
func (f *field) partWith(m monomial, k int) monomial {
	for i, g := range f.generators {
		if !g.symbols.has(k) {
			m[i] = 0
		}
	}
	return m
}

// hypergeometricSum returns the sum of a term in the whole number k, up to last or without end, as values of ₚF_q.
// A finite sum must end where its terms do. The parts of a series must have different arguments:
// then no singularity cancels, and each part converges, in Abel's sense, where the whole does.
func (f *field) hypergeometricSum(summand func(value) value, k int, last *value) (total value) {
	const mostParts = 4
	parts := f.similarParts(summand(generatorValue(k)), k)
	if len(parts) > mostParts {
		giveUp()
	}
	var arguments []value
	for _, part := range parts {
		shape := f.withoutConstantFactor(part, k)
		r := f.split(f.quo(f.at(shape, k, f.add(generatorValue(k), integer(1))), shape), k)
		r.upper, r.z = append(r.upper, integer(1)), f.cancelled(r.z)
		p, q := len(r.upper), len(r.lower)
		switch isEntire := p <= q; {
		case max(p, q) > function.MostParameters || slices.ContainsFunc(r.lower, func(b value) bool { return !f.avoidsPoles(gammaFunction(), []value{b}) }):
			giveUp()
		case last != nil:
			if !slices.ContainsFunc(r.upper, func(a value) bool { return f.add(a, *last).isZero() }) {
				giveUp()
			}
		case p > q+1, !isEntire && len(parts) > 1 && slices.ContainsFunc(append(arguments, integer(1)), func(z value) bool { return !f.isNonzero(f.sub(z, r.z)) }):
			giveUp()
		}
		// A part may have k·Γ(k) for k!, and so its first term comes from the second.
		first := summand(value{})
		if len(parts) > 1 {
			step := f.mul(append([]value{r.z}, r.upper...)...)
			if !f.isNonzero(step) {
				giveUp()
			}
			first = f.quo(f.mul(append([]value{f.at(part, k, integer(1))}, r.lower...)...), step)
		}
		arguments = append(arguments, r.z)
		params := build.Parameters(p + q + 1)
		series := function.Hypergeometric(params[:p], params[p:p+q], params[p+q])
		total = f.add(total, f.mul(first, f.within(series, build.Bound(slices.Concat(r.upper, r.lower, []value{r.z})), true)))
	}
	return total
}

// rationalProduct returns ∏(k + a)/∏(k + b) over all whole k, which is ∏Γ(b)/∏Γ(a) if Σa = Σb (DLMF 5.8.5).
func (f *field) rationalProduct(factor value, k int) value {
	r, product := f.split(factor, k), integer(1)
	if len(r.upper) != len(r.lower) || !f.equal(r.z, integer(1)) || !f.equal(f.add(r.upper...), f.add(r.lower...)) {
		giveUp()
	}
	for i, a := range r.upper {
		if !f.avoidsPoles(gammaFunction(), r.lower[i:i+1]) {
			giveUp()
		}
		product = f.mul(product, f.define("gamma(b)/gamma(a)", "a b", a, r.lower[i]))
	}
	return product
}

// byTermRatio returns a hypergeometric sum, or an infinite product of a rational function.
func (f *field) byTermRatio(e node, env environment, first, last value, isInfinite bool) value {
	const mostSkipped = 2
	k := f.count()
	member := func(j value) value { return f.eval(e.Arg(0), env.with(e.Name(), f.add(first, j))) }
	switch count := f.sub(last, first); {
	case e.Op() == exprtree.Product:
		return f.rationalProduct(member(generatorValue(k)), k)
	case !isInfinite && f.isPositive(count, true):
		return f.hypergeometricSum(member, k, &count)
	}
	var head, rest value
	for skipped := 0; isInfinite && skipped <= mostSkipped; skipped++ { // a first term that is 0 has no ratio
		later := func(j value) value { return member(f.add(j, integer(skipped))) }
		if f.try(func() { rest = f.hypergeometricSum(later, k, nil) }) {
			return f.add(head, rest)
		}
		head = f.add(head, member(integer(skipped)))
	}
	giveUp()
	return value{}
}
