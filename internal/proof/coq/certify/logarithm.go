package certify

import (
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// logarithm takes one positive factor out of the argument. That of a canonical logarithm is a prime, or has no such factor.
func (c *certifier) logarithm(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	written := atom.Args[0]
	if written.Op == term.Exp {
		return written.Args[0], do("apply ln_exp")
	}
	value := c.normal(given, written)
	if value.Sub(form.Integer(1)).IsZero() {
		return c.specialValue(given, atom, one, zero, "_1")
	}
	positive := func(f poly.Frac) *term.Term { return term.New(term.Less, zero, c.fractionTerm(f)) }
	factor, ok := c.firstFactor(given, value)
	if !ok || !c.known(given, positive(factor)) {
		return c.canonicalArguments(given, atom)
	}
	first, rest := c.fractionTerm(factor), c.Times(value, c.Raised(factor, -1))
	switch inverse := c.Raised(factor, -1); {
	case !rest.Sub(form.Integer(1)).IsZero() && c.known(given, positive(rest)):
		return term.New(term.Add, atom.With(first), atom.With(c.fractionTerm(rest))), do("apply ln_split; [$ | exact $ | exact $]",
			c.equal(given, written, term.New(term.Mul, first, c.fractionTerm(rest))), c.prove(given, positive(factor)), c.prove(given, positive(rest)))
	case rest.Sub(form.Integer(1)).IsZero() && isReciprocal(factor):
		below := c.fractionTerm(inverse)
		return term.New(term.Neg, atom.With(below)), do("apply ln_inverse; [$ | exact $]", c.equal(given, written, term.New(term.Inv, below)), c.prove(given, positive(inverse)))
	}
	return c.canonicalArguments(given, atom)
}

func isReciprocal(factor poly.Frac) bool {
	x, isNumber := factor.Rat()
	return len(factor.Den()) > 0 || isNumber && !x.IsInt()
}

// firstFactor returns an irreducible factor of f or the reciprocal of one, with the sign that makes it positive if that is known.
func (c *certifier) firstFactor(given hypotheses, f poly.Frac) (poly.Frac, bool) {
	if f.IsZero() {
		return f, false
	}
	unit, factors := c.Factors(f)
	above, _ := unit.Abs().Num().Int()
	below, _ := unit.Den().Int()
	switch {
	case leastPrime(above, 1) > 0:
		return form.Integer(leastPrime(above, 1)), true
	case leastPrime(below, 1) > 0:
		return form.Integer(leastPrime(below, 1)).Inv(), true
	case len(factors) == 0:
		return f, false
	}
	base := factors[0].Base
	if c.positive(given, c.polynomialTerm(base), term.LessEq) == nil {
		base = base.Neg()
	}
	return c.Raised(base.Frac(), min(max(factors[0].Exp, -1), 1)), true
}

// arctangent gives the two values that Coq has lemmas for.
func (c *certifier) arctangent(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	switch n, ok := form.Small(c.normal(given, atom.Args[0])); {
	case ok && n == 0:
		return c.specialValue(given, atom, zero, zero, "_0")
	case ok && n == 1:
		return c.specialValue(given, atom, one, term.New(term.Div, term.New(term.Pi), term.Int(4, term.Real)), "_1")
	}
	return c.canonicalArguments(given, atom)
}
