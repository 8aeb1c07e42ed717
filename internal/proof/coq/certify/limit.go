package certify

import (
	"slices"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// limit returns the value of a limit, a series, an improper integral or a transform, and the lemma that it converges and has that value.
func (c *certifier) limit(given hypotheses, atom *term.Term) (value *term.Term, both *Lemma) {
	from, f := atom.Args[0], atom.Args[1]
	var proof script
	switch {
	case atom.Op == term.Series:
		value, proof = c.series(given, atom)
	case atom.Op == term.Limit && from.Op != term.Infinity:
		value, proof = c.atPoint(given, f, from)
	case atom.Op == term.Limit:
		value, proof = c.atInfinity(given, f, zero)
	default:
		if atom.Op == term.Laplace {
			t := term.Fresh(f.Args[0], atom)
			kernel := term.New(term.Exp, term.New(term.Mul, term.New(term.Neg, from), t))
			from, f = zero, term.New(term.Lambda, t, term.New(term.Mul, kernel, f.At(t)))
		}
		b := term.Fresh(term.Var("b", term.Real), atom)
		value, proof = c.atInfinity(given, term.New(term.Lambda, b, term.New(term.Integral, from, b, f)), from)
	}
	return value, c.state(given, term.New(term.And, atom.Convergence(), term.New(term.Equal, atom, value)), proof)
}

// atPoint finds the limit of a function where it has a derivative.
func (c *certifier) atPoint(given hypotheses, f, point *term.Term) (*term.Term, script) {
	_, smooth := c.smoothAt(given, f, point)
	return f.At(point), do("exact (limit_at_point $)", smooth)
}

// atInfinity writes a function, past a point, as a constant, plus partial fractions, plus decaying exponentials times functions of slow growth.
func (c *certifier) atInfinity(given hypotheses, f, from *term.Term) (value *term.Term, proof script) {
	x := given.fresh(f.Args[0], f, from)
	bounds := c.forLarge(given, x, from, func(within hypotheses) { c.normal(within, f.At(x)) })
	within := given.with(bounds...)
	exponentials, factors, ok := c.collect(c.normal(within, f.At(x)), func(v poly.Var) bool { return c.atoms[v].Op == term.Exp && c.atoms[v].Uses(x) })
	if !ok {
		panic(unable("the library cannot take the limit of %v", f.At(x)))
	}
	var rational poly.Frac
	if at := slices.IndexFunc(exponentials, func(e poly.Frac) bool { return len(e.Vars()) == 0 }); at >= 0 {
		rational = factors[at]
	}
	constant, poles := c.partialFractions(rational, x)
	if value = zero; len(constant) > 0 {
		value = c.fractionTerm(constant[0])
	}
	if len(constant) > 1 || value.Uses(x) {
		panic(unable("the library cannot take the limit of %v", c.fractionTerm(rational)))
	}
	sum, tends := value, do("(tends_const $)", value)
	for _, p := range poles {
		sum = term.New(term.Add, sum, term.New(term.Mul, p.weight, term.Raise(term.New(term.Inv, term.New(term.Add, x, p.shift)), p.order)))
		tends = do("(tends_pole $ $ $ $)", p.weight, p.shift, count(p.order-1), tends)
	}
	for i, e := range exponentials {
		if len(e.Vars()) == 0 {
			continue
		}
		factor, rate := c.fractionTerm(factors[i]), c.rate(within, e, x)
		decays := term.New(term.Less, rate, zero)
		if !c.decide(given, decays) {
			panic(unable("%v does not decay", c.fractionTerm(e)))
		}
		sum = term.New(term.Add, sum, term.New(term.Mul, factor, term.New(term.Exp, term.New(term.Mul, rate, x))))
		tends = do("(tends_decay $ $ $ $)", rate, tends, c.slow(given, factor, x), c.prove(given, decays))
	}
	return value, do("apply (limit_at_infinity $ $); $", f, tends, c.eventually(given, x, bounds, term.New(term.Equal, f.At(x), sum)))
}

// rate returns r, if a product of exponentials is exp(r·x).
func (c *certifier) rate(given hypotheses, exponentials poly.Frac, x *term.Term) *term.Term {
	var exponent poly.Frac
	for _, v := range exponentials.Vars() {
		degree, _ := form.Leading(exponentials, v)
		exponent = c.Total(exponent, c.normal(given, c.atoms[v].Args[0]).Mul(form.Integer(degree)))
	}
	rate := c.fractionTerm(c.Times(exponent, c.variable(x).Poly().Frac().Inv()))
	if slices.ContainsFunc(term.Free(x), rate.Uses) {
		panic(unable("the library cannot take the limit of %v", c.fractionTerm(exponentials)))
	}
	return rate
}

var slowLaws = map[term.Op]word{term.Add: "slow_plus", term.Sub: "slow_minus", term.Mul: "slow_mult"}

// slow returns a proof, as a term, that t grows more slowly in x than any exponential.
func (c *certifier) slow(given hypotheses, t, x *term.Term) script {
	of := func(i int) script { return c.slow(given, t.Args[i], x) }
	if !t.Uses(x) {
		return do("(slow_const $)", t)
	}
	switch t.Op {
	case term.Variable:
		return do("slow_id")
	case term.Add, term.Sub, term.Mul:
		return do("($ $ $)", slowLaws[t.Op], of(0), of(1))
	case term.Div:
		return c.slow(given, term.New(term.Mul, t.Args[0], term.New(term.Inv, t.Args[1])), x)
	case term.Neg:
		return do("(slow_opp $)", of(0))
	case term.Pow:
		return do("(slow_pow $ $)", count(t.Exponent()), of(0))
	case term.Power:
		return do("(slow_power $ $ $)", t.Args[1], of(0), c.prove(given, term.New(term.LessEq, term.Int(0, term.Integer), t.Args[1])))
	case term.Sin, term.Cos:
		return do("(slow_$ $)", t.Op, term.New(term.Lambda, x, t.Args[0]))
	case term.Sum:
		k, first, last := index(given, t, x)
		summand := t.Args[2].At(k)
		return do("(slow_sum $ $ $ (fun $ $ => $))", term.Bind(term.Lambda, []*term.Term{k, x}, summand), t.Args[0], t.Args[1],
			k, c.intros(given, first, last), c.slow(given.with(first, last), summand, x))
	}
	panic(unable("the library has no bound on the growth of %v", t))
}

// A pole is the partial fraction weight/(x + shift)^order.
type pole struct {
	weight, shift *term.Term
	order         int
}

// partialFractions returns the coefficients of the polynomial part of f in a variable, from the constant up, and its poles, which must be linear.
func (c *certifier) partialFractions(f poly.Frac, x *term.Term) (whole []poly.Frac, poles []pole) {
	v := c.variable(term.AsReal(x))
	whole, parts := c.Apart(f, v)
	for _, part := range parts {
		slope, rest, isLinear := form.Linear(part.Base, v)
		if !isLinear || slices.ContainsFunc([]poly.Frac{slope.Frac(), rest.Frac(), part.Num[0]}, func(g poly.Frac) bool { return c.fractionTerm(g).Uses(x) }) {
			panic(unable("the library cannot take the limit of %v", c.fractionTerm(f)))
		}
		weight := c.Times(part.Num[0], c.Raised(slope.Frac(), -part.Order))
		poles = append(poles, pole{c.fractionTerm(weight), c.fractionTerm(c.Times(rest.Frac(), slope.Frac().Inv())), part.Order})
	}
	return whole, poles
}
