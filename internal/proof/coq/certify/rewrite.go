package certify

import (
	"slices"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// A rule replaces an atom. The zero rule says that the atom is canonical.
type rule struct {
	to    *term.Term
	lemma *Lemma
}

// A residual is the difference of the sides of an equation, in canonical atoms.
type residual = poly.Frac

// A rewriter does what the library's tactics apply_rules and field do, and collects the lemmas that they need.
type rewriter struct {
	*certifier
	given hypotheses
	uses  []*Lemma
}

func (c *certifier) rewriter(given hypotheses) *rewriter {
	return &rewriter{certifier: c, given: given}
}

// normal returns a real term as a rational function of canonical atoms.
func (c *certifier) normal(given hypotheses, t *term.Term) poly.Frac {
	return c.rewriter(given).value(t)
}

func (r *rewriter) use(l *Lemma) { r.uses = form.Include(r.uses, l) }

// algebra returns the proof of an equation whose sides the rewriter has found equal.
func (r *rewriter) algebra() (proof script) {
	for _, l := range r.uses {
		proof = append(proof, do("use $; ", l)...)
	}
	return do("$algebra", proof)
}

func (r *rewriter) value(t *term.Term) poly.Frac {
	r.Spend(1)
	switch t.Op {
	case term.Number, term.Variable, term.IZR:
		return r.integer(t).Frac()
	case term.Add:
		return r.Total(r.value(t.Args[0]), r.value(t.Args[1]))
	case term.Sub:
		return r.Total(r.value(t.Args[0]), r.value(t.Args[1]).Neg())
	case term.Mul:
		return r.Times(r.value(t.Args[0]), r.value(t.Args[1]))
	case term.Div:
		return r.Times(r.value(t.Args[0]), r.reciprocal(t.Args[1]))
	case term.Neg:
		return r.value(t.Args[0]).Neg()
	case term.Inv:
		return r.reciprocal(t.Args[0])
	case term.Pow:
		return r.Raised(r.value(t.Args[0]), t.Exponent())
	}
	if value, ok := r.replaced(t); ok {
		return value
	}
	return r.variable(t).Poly().Frac()
}

// reciprocal returns 1/t. What field is left to divide by is an irreducible polynomial in canonical atoms, and is not 0.
func (r *rewriter) reciprocal(t *term.Term) poly.Frac {
	switch t.Op {
	case term.Mul:
		return r.Times(r.reciprocal(t.Args[0]), r.reciprocal(t.Args[1]))
	case term.Div:
		return r.Times(r.value(t.Args[1]), r.reciprocal(t.Args[0]))
	case term.Neg:
		return r.reciprocal(t.Args[0]).Neg()
	case term.Inv:
		return r.value(t.Args[0])
	case term.Pow:
		return r.Raised(r.reciprocal(t.Args[0]), t.Exponent())
	case term.Number:
		if !t.Value.IsZero() {
			return t.Value.Inv().Frac()
		}
	}
	if value, ok := r.replaced(term.New(term.Inv, t)); ok {
		return value
	}
	divisor := r.normal(r.given, t)
	r.use(r.nonzero(r.given, divisor.Num()))
	return r.Raised(divisor, -1)
}

// replaced returns the value of what a rule puts in place of an atom.
func (r *rewriter) replaced(atom *term.Term) (poly.Frac, bool) {
	defer r.Nest()()
	given := r.given.about(atom)
	key := given.key(atom)
	found, ok := r.rules[key]
	if !ok {
		if to, proof := r.step(given, atom); to != nil {
			found = rule{to, r.state(given, term.New(term.Equal, atom, to), proof)}
		}
		r.rules[key] = found
	}
	if found.to == nil {
		return poly.Frac{}, false
	}
	r.use(found.lemma)
	return r.value(found.to), true
}

// step returns what replaces an atom, with the proof, or nil if the atom is canonical.
func (c *certifier) step(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	if to = c.withoutExtrema(given, atom); to != nil {
		return to, do("f_equal; lia")
	}
	switch atom.Op {
	case term.Inv:
		return c.inverse(given, atom.Args[0])
	case term.If:
		return c.choice(given, atom)
	case term.Abs, term.Min, term.Max:
		return c.extremum(given, atom)
	case term.Factorial:
		return c.factorial(given, atom)
	case term.Binomial:
		return c.binomial(given, atom)
	case term.Power:
		return c.power(given, atom)
	case term.Exp:
		return c.exponential(given, atom)
	case term.Sin, term.Cos:
		return c.circular(given, atom)
	case term.Sqrt:
		return c.squareRoot(given, atom)
	case term.Ln:
		return c.logarithm(given, atom)
	case term.Atan:
		return c.arctangent(given, atom)
	case term.Sum, term.Product:
		return c.sum(given, atom)
	case term.Integral:
		return c.integral(given, atom)
	case term.Derive:
		return c.derivative(given, atom)
	case term.Limit, term.Series, term.ImproperIntegral, term.Laplace:
		value, both := c.limit(given, atom)
		return value, do("exact (proj2 $)", both)
	}
	return c.canonicalArguments(given, atom)
}

// canonicalArguments writes the first real argument that is not canonical as one that is.
func (c *certifier) canonicalArguments(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	for i, arg := range atom.Args {
		if arg.Sort == term.Real {
			if to, proof = c.congruence(given, atom, i, c.fractionTerm(c.normal(given, arg))); to != nil {
				return to, proof
			}
		}
	}
	return nil, nil
}

// congruence replaces a real argument by an equal one. It returns nil if that is the same.
func (c *certifier) congruence(given hypotheses, atom *term.Term, i int, arg *term.Term) (to *term.Term, proof script) {
	if atom.Args[i].Same(arg) {
		return nil, nil
	}
	x, args := given.fresh(term.Var("x", term.Real), atom), slices.Clone(atom.Args)
	args[i] = x
	f := term.New(term.Lambda, x, atom.With(args...))
	return f.At(arg), do("refine (@f_equal R R $ $ $ _); $", f, atom.Args[i], arg, c.equal(given, atom.Args[i], arg))
}

// inverse factors a divisor. Coq's 1/0 is 0, which serves where a theorem's sides have no value.
func (c *certifier) inverse(given hypotheses, divisor *term.Term) (to *term.Term, proof script) {
	if divisor.Op == term.Factorial && !hasExtremum(divisor) {
		if to, proof = c.inverseFactorial(given, divisor); to != nil {
			return to, proof
		}
	}
	value := c.normal(given, divisor)
	if value.IsZero() {
		return zero, do("apply inv_zero; $", c.equal(given, divisor, zero))
	}
	return c.congruence(given, term.New(term.Inv, divisor), 0, c.factoredTerm(value))
}
