package field

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// bigOperator writes out a sum or a product with a fixed number of terms, and finds the sums that ψ and ζ are made for, and the hypergeometric ones.
func (f *field) bigOperator(e node, env environment) value {
	first, isSeries := f.eval(e.Arg(1), env), e.Arg(2).Op() == exprtree.Infinity
	var last value
	if !isSeries {
		last = f.eval(e.Arg(2), env)
		if n, ok := f.sub(last, first).int(); ok {
			return f.writtenOut(e, env, first, small(poly.Int(n+1), maxPower))
		}
	}
	if f.inSum || !f.isInteger(first) || !isSeries && !(f.isInteger(last) && f.isPositive(f.define("b - a + 1", "a b", first, last), true)) {
		giveUp()
	}
	outer := f.state
	f.inSum = true
	k := f.fresh("index", sorts.Integer)
	summand := func(at value) value { return f.cancelled(f.eval(e.Arg(0), env.with(e.Name(), at))) }
	var total value
	isSum, rule := e.Op() == exprtree.Sum, proof.RationalSeries
	ok := isSum && f.try(func() { total = f.sumOfPowers(e, env, k, first, last, isSeries) })
	// The terms of a convergent series may be grouped, which takes a periodic sign out of them.
	for period := 1; !ok && isSum && isSeries && period <= 4; period *= 2 {
		ok = f.try(func() {
			var group value
			for j := range period {
				member := summand(f.add(first, generatorValue(k).scaled(poly.Int(period)), integer(j)))
				if group = f.add(group, member); !member.fallsLike(k, 1) {
					giveUp()
				}
			}
			total = f.rationalSeries(f.cancelled(group), k)
		})
	}
	if !ok && !isSeries {
		ok, rule = f.try(func() { total = f.byMultiplication(e, env, k, first, f.add(f.sub(last, first), integer(1))) }), proof.Multiplication
	}
	if !ok && isSum && isSeries {
		ok, rule = f.try(func() {
			count := f.count()
			total = f.eulerSum(summand(f.add(first, generatorValue(count))), count)
		}), proof.EulerSum
	}
	if f.mayWiden = f.mayWiden || !ok; !ok && f.expands && (isSum || isSeries) {
		ok, rule = f.try(func() { total = f.byTermRatio(e, env, first, last, isSeries) }), proof.TermRatio
	}
	if f.state = outer; !ok {
		giveUp()
	}
	if len(env) == 0 {
		f.record(rule, e, f.tree(total))
	}
	return total
}

// fresh returns a symbol that the claim does not have.
func (f *field) fresh(name string, sort sorts.Sort) int {
	return f.symbol(exprtree.Fresh(name, append(f.Domain.Relations(), f.Left, f.Right)...), sort)
}

// count returns an index that starts at 0.
func (f *field) count() int {
	k := f.fresh("count", sorts.Integer)
	f.generators[k].isWhole = true
	return k
}

func (f *field) writtenOut(e node, env environment, first value, count int) value {
	total, join := integer(0), f.add
	if e.Op() == exprtree.Product {
		total, join = integer(1), f.mul
	}
	for j := range count {
		total = join(total, f.eval(e.Arg(0), env.with(e.Name(), f.add(first, integer(j)))))
	}
	return total
}

// sumOfPowers returns a sum of c·(z ± k)⁻ˢ, by the recurrence of ζ(s, ·), or by that of the polygamma function if s is a positive integer.
func (f *field) sumOfPowers(e node, env environment, k int, first, last value, isSeries bool) value {
	inner := env.with(e.Name(), generatorValue(k))
	summand := f.eval(e.Arg(0), inner)
	for _, part := range closedParts(e.Arg(0)) {
		base, exponent := part, exprtree.Int(1)
		if part.Op() == exprtree.Pow {
			base, exponent = part.Arg(0), part.Arg(1)
		}
		if !base.Uses(e.Name()) || exponent.Uses(e.Name()) {
			continue
		}
		z, from, to := f.eval(base, inner), f.eval(base, env.with(e.Name(), first)), value{}
		if !isSeries {
			to = f.eval(base, env.with(e.Name(), last))
		}
		if slope := f.sub(z, from); !isSeries && f.equal(slope, f.sub(first, generatorValue(k))) {
			from, to = to, from
		} else if !f.equal(slope, f.sub(generatorValue(k), first)) {
			continue
		}
		for _, s := range []value{f.eval(exponent, env), f.eval(exponent, env).neg()} {
			if c := f.cancelled(f.mul(summand, f.pow(z, s))); !f.symbolsOf(c).has(k) {
				return f.mul(c, f.powerSum(s, from, to, isSeries))
			}
		}
	}
	giveUp()
	return value{}
}

func (f *field) powerSum(s, from, to value, isSeries bool) value {
	formula := function.Formula("zeta(s, a) - zeta(s, b + 1)")
	switch {
	case isSeries && !f.isPositive(f.sub(s, integer(1)), false):
		giveUp()
	case isSeries:
		formula = "zeta(s, a)"
	case f.isInteger(s) && f.isPositive(s, false):
		formula = "(-1)^s*(polygamma(s - 1, a) - polygamma(s - 1, b + 1))/(s - 1)!"
	}
	return f.within(formula.With(""), build.Named("s a b", []value{s, from, to}), true)
}

// A pole is a root of a summand's denominator, with its multiplicity.
type pole struct {
	at    value
	order int
}

// rationalSeries returns the sum over k ≥ 0 of a rational function that falls like 1/k², by partial fractions:
// c/(k − r)ʲ adds up to c·ζ(j, −r), and the terms with j = 1, whose coefficients cancel, to −c·ψ(−r).
func (f *field) rationalSeries(summand value, k int) (total value) {
	if !summand.fallsLike(k, 2) {
		giveUp()
	}
	for _, part := range f.partialFractions(summand, k) {
		total = f.add(total, f.mul(part.coef, f.define("cases(j = 1, -digamma(-r), zeta(j, -r))", "j r", integer(part.order), part.at)))
	}
	return total
}

// A partialFraction is coef/(k − at)^order.
type partialFraction struct {
	coef value
	pole
}

// partialFractions returns those of a rational function of the generator k, without its polynomial part. From here on divisors are the rule's own.
func (f *field) partialFractions(v value, k int) (parts []partialFraction) {
	if f.some(v.generators()&^(1<<k), func(g *generator) bool { return g.symbols.has(k) }) {
		giveUp()
	}
	f.inRule = true
	numerator, poles := f.polesOf(v, k)
	for i, p := range poles {
		regular := numerator
		for _, other := range without(poles, i) {
			regular = f.mul(regular, f.powInt(f.sub(generatorValue(k), other.at), -other.order))
		}
		for j := p.order; j > 0; j-- {
			parts = append(parts, partialFraction{f.at(regular, k, p.at), pole{p.at, j}})
			regular = f.derive(regular, k).scaled(ratio(1, p.order-j+1))
		}
	}
	return parts
}

// fallsLike reports whether the degree of a value in the generator k is at most −order.
func (v value) fallsLike(k, order int) bool {
	degree := func(p polynomial) int {
		return int(slices.MaxFunc(p, func(a, b term) int { return int(a.monomial[k] - b.monomial[k]) }).monomial[k])
	}
	for _, d := range v.den {
		order -= d.exponent * degree(d.base)
	}
	return v.isZero() || degree(v.num)+order <= 0
}

// polesOf writes a rational function of k as a polynomial over ∏ (k − r)ᵐ. The factors of its denominator must be linear or quadratic.
func (f *field) polesOf(v value, k int) (numerator value, poles []pole) {
	include := func(at value, order int) {
		if i := slices.IndexFunc(poles, func(p pole) bool { return f.equal(p.at, at) }); i >= 0 {
			poles[i].order += order
		} else {
			poles = append(poles, pole{f.cancelled(at), order})
		}
	}
	numerator = value{num: v.num}
	if v.isZero() {
		return numerator, nil
	}
	if common, _ := v.num.content(); common[k] < 0 {
		numerator = f.mul(numerator, f.powInt(generatorValue(k), -int(common[k])))
		include(value{}, -int(common[k]))
	}
	for _, d := range v.den {
		c := f.coefficients(d.base, k)
		numerator = f.mul(numerator, f.powInt(f.checked(c[len(c)-1]), -d.exponent))
		switch len(c) {
		case 1:
		case 2:
			include(f.quo(c[0], c[1]).neg(), d.exponent)
		case 3:
			root := f.anyRoot(f.define("b^2 - 4*a*c", "c b a", c...))
			for _, r := range []value{root, root.neg()} {
				include(f.define("(r - b)/(2*a)", "r b a", r, c[1], c[2]), d.exponent)
			}
		default:
			giveUp()
		}
	}
	return numerator, poles
}

// anyRoot returns one of the square roots of u.
func (f *field) anyRoot(u value) value {
	if u.isZero() {
		return u
	}
	return f.exp(f.anyLog(u).scaled(ratio(1, 2)))
}

// coefficients returns those of a polynomial in the generator k, lowest first.
func (f *field) coefficients(p polynomial, k int) (coefs []value) {
	for _, t := range p {
		for len(coefs) <= int(t.monomial[k]) {
			coefs = append(coefs, value{})
		}
		coefs[t.monomial[k]] = f.add(coefs[t.monomial[k]], value{num: polynomial{{t.coef, t.without(k)}}})
	}
	return coefs
}
