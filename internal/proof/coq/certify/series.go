package certify

import (
	"slices"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// The partial sum of a series is written, for large m, as a sum of products of sequences whose limits the library
// knows: mʲ·rᵐ with |r| < 1, mʲ·zᵐ/m!, 1/(m + a), and the partial sums of exp.

// A sequence is a term in m with its limit, and a term that proves it.
type sequence struct {
	term, limit *term.Term
	proof       script
}

func constantSequence(t *term.Term) sequence { return sequence{t, t, do("(approaches_const $)", t)} }

func (a sequence) plus(b sequence) sequence {
	return sequence{term.New(term.Add, a.term, b.term), term.New(term.Add, a.limit, b.limit), do("(approaches_plus $ $)", a.proof, b.proof)}
}

func (a sequence) times(b sequence) sequence {
	return sequence{term.New(term.Mul, a.term, b.term), term.New(term.Mul, a.limit, b.limit), do("(approaches_mult $ $)", a.proof, b.proof)}
}

func (a sequence) raised(n int) sequence {
	return sequence{term.Raise(a.term, n), term.Raise(a.limit, n), do("(approaches_pow $ $)", count(n), a.proof)}
}

// series returns the sum of one, and the proof that it converges to that.
func (c *certifier) series(given hypotheses, atom *term.Term) (*term.Term, script) {
	lo, f := atom.Args[0], atom.Args[1]
	m := given.fresh(term.Var("m", term.Integer), atom)
	partial := term.New(term.Sum, lo, m, f)
	var total sequence
	bounds := c.forLarge(given, m, term.Int(0, term.Integer), func(within hypotheses) {
		value := c.normal(within, partial)
		c.askOfBases(within, value, m)
		products, coefficients, ok := c.collect(value, func(v poly.Var) bool { return !c.isSymbol(v) && c.atoms[v].Uses(m) })
		if !ok {
			panic(unable("the library cannot sum %v", atom))
		}
		total = constantSequence(zero)
		for i, product := range products {
			total = total.plus(c.sequence(given, m, product, coefficients[i]))
		}
	})
	return total.limit, do("apply (series_is $ $ $); $", lo, f, total.proof, c.eventually(given, m, bounds, term.New(term.Equal, partial, total.term)))
}

// sequence finds the limit of a product of atoms in m, times a rational function of m.
func (c *certifier) sequence(given hypotheses, m *term.Term, product, coefficient poly.Frac) sequence {
	sums, powerOfM := c.hypergeometric(given, m, product)
	total := constantSequence(zero)
	whole, poles := c.partialFractions(coefficient, m)
	for j, weight := range whole {
		if !weight.IsZero() {
			total = total.plus(constantSequence(c.fractionTerm(weight)).times(powerOfM(j)))
		}
	}
	for _, p := range poles {
		simple := sequence{term.New(term.Inv, term.New(term.Add, term.AsReal(m), p.shift)), zero, do("(approaches_pole $)", p.shift)}
		total = total.plus(constantSequence(p.weight).times(simple.raised(p.order)).times(powerOfM(0)))
	}
	return sums.times(total)
}

// hypergeometric splits a product of atoms into its partial sums of exp and the rest, and gives the rest times each power of m.
func (c *certifier) hypergeometric(given hypotheses, m *term.Term, product poly.Frac) (sums sequence, powerOfM func(j int) sequence) {
	none := unable("the library cannot take the limit of %v", c.fractionTerm(product))
	ratio, overFactorial := form.Integer(1), false
	sums = constantSequence(one)
	for _, v := range product.Vars() {
		degree, _ := form.Leading(product, v)
		switch atom := c.atoms[v]; {
		case atom.Op == term.Sum && degree > 0:
			sums = sums.times(c.exponentialSeries(given, m, atom).raised(degree))
		case atom.Op == term.Power && atom.Args[1].Same(m) && !atom.Args[0].Uses(m):
			ratio = c.Times(ratio, c.Raised(c.normal(given, atom.Args[0]), degree))
		case atom.Op == term.Exp:
			ratio = c.Times(ratio, c.Raised(c.normal(given, atom.With(c.rate(given, v.Poly().Frac(), term.AsReal(m)))), degree))
		case atom.Op == term.Factorial && degree == -1 && atom.Args[0].Same(m):
			overFactorial = true
		default:
			panic(none)
		}
	}
	r := c.factoredTerm(ratio)
	return sums, func(j int) sequence {
		t := term.New(term.Mul, term.Raise(term.AsReal(m), j), term.New(term.Power, r, m))
		above, below := term.New(term.Less, term.Int(-1, term.Real), r), term.New(term.Less, r, one)
		switch {
		case overFactorial:
			return sequence{term.New(term.Div, t, term.New(term.Factorial, m)), zero, do("(approaches_factorial $ $)", count(j), r)}
		case j == 0 && r.Same(one):
			return constantSequence(one)
		case slices.ContainsFunc([]*term.Term{above, below}, func(bound *term.Term) bool { return !c.decide(given, bound) }):
			panic(none)
		}
		return sequence{t, zero, do("(approaches_geometric $ $ $ $)", count(j), r, c.prove(given, above), c.prove(given, below))}
	}
}

// exponentialSeries finds the limit of a generator Σ zᵏ/k!.
func (c *certifier) exponentialSeries(given hypotheses, m, sum *term.Term) sequence {
	f, start := sum.Args[2], term.Int(0, term.Integer)
	if !sum.Args[0].Same(start) || !sum.Args[1].Same(m) || f.Uses(m) {
		panic(unable("the library cannot take the limit of %v", sum))
	}
	z, k := c.fractionTerm(c.normal(given, f.At(term.Int(1, term.Integer)))), given.fresh(f.Args[0], sum)
	summand := term.New(term.Equal, f.At(k), term.New(term.Div, term.New(term.Power, z, k), term.New(term.Factorial, k)))
	all := c.prove(given, term.New(term.Forall, k, term.New(term.Implies, term.New(term.LessEq, start, k), summand)))
	return sequence{sum, term.New(term.Exp, z), do("(approaches_exp $ $ $)", z, f, all)}
}
