package certify

import (
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// The argument of a canonical exponential, sine or cosine is a unit: a monomial over a whole number, of which
// every multiple of that monomial in the theorem is a whole multiple.

// finerUnit says that a unit has been divided, so that atoms which were canonical no longer are.
type finerUnit struct{}

// Abandons makes it a signal.
func (finerUnit) Abandons() {}

// unit writes the first term of an argument other than 0 as n times a unit. Each family of functions has its own units.
func (c *certifier) unit(family term.Op, arg poly.Frac) (n int, unit poly.Frac) {
	var coefficient poly.Rat
	for first, powers := range arg.Num().Terms() {
		coefficient, unit = first, form.TermPoly(poly.Int(1), powers).Frac()
		break
	}
	unit = c.over(unit, arg.Den())
	key := family.String() + unit.Text(form.VarName)
	if _, seen := c.units[key]; !seen {
		c.units[key] = coefficient.Den()
		if family == term.Sin && unit.Sub(form.Pi.Poly().Frac()).IsZero() { // a quarter turn has known values
			c.units[key] = poly.Int(2)
		}
	}
	multiple := coefficient.Mul(c.units[key])
	signal.Within(multiple.Num().Abs().Float64(), limits.CertifiedTerms, "for a multiple of an argument in a certificate")
	if !multiple.IsInt() {
		c.units[key] = c.units[key].Mul(multiple.Den())
		panic(finerUnit{})
	}
	n, _ = multiple.Int()
	return n, unit.Mul(c.units[key].Inv().Frac())
}

func (c *certifier) exponential(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	written := atom.Args[0]
	arg := c.normal(given, written)
	if arg.IsZero() {
		return one, do("apply exp_zero; $", c.equal(given, written, zero))
	}
	n, unit := c.unit(term.Exp, arg)
	if n < 0 {
		opposite := c.fractionTerm(arg.Neg())
		return term.New(term.Inv, atom.With(opposite)), do("apply exp_opp; $", c.equal(given, written, term.New(term.Neg, opposite)))
	}
	if !arg.Sub(unit).IsZero() {
		u, rest := c.fractionTerm(unit), c.fractionTerm(arg.Sub(unit.Mul(form.Integer(n))))
		whole := term.New(term.Add, term.New(term.Mul, term.Int(n, term.Real), u), rest)
		return term.New(term.Mul, term.Raise(atom.With(u), n), atom.With(rest)),
			do("apply exp_split; change (Z.of_nat $) with $; $", count(n), term.Int(n, term.Integer), c.equal(given, written, whole))
	}
	if to, proof = c.canonicalArguments(given, atom); to == nil && written.Op == term.Ln {
		if positive := term.New(term.Less, zero, written.Args[0]); c.decide(given, positive) {
			return written.Args[0], do("exact (exp_ln _ $)", c.prove(given, positive))
		}
	}
	return to, proof
}

func (c *certifier) circular(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	written := atom.Args[0]
	arg := c.normal(given, written)
	if arg.IsZero() {
		return c.specialValue(given, atom, zero, map[term.Op]*term.Term{term.Sin: zero, term.Cos: one}[atom.Op], "_0")
	}
	n, unit := c.unit(term.Sin, arg)
	switch {
	case n < 0:
		opposite := c.fractionTerm(arg.Neg())
		if to = atom.With(opposite); atom.Op == term.Sin {
			to = term.New(term.Neg, to)
		}
		return to, do("apply $_opp; $", atom.Op, c.equal(given, written, term.New(term.Neg, opposite)))
	case !arg.Sub(unit).IsZero():
		u, rest := c.fractionTerm(unit), c.fractionTerm(arg.Sub(unit))
		times := func(f, g term.Op) *term.Term { return term.New(term.Mul, term.New(f, u), term.New(g, rest)) }
		if to = term.New(term.Add, times(term.Sin, term.Cos), times(term.Cos, term.Sin)); atom.Op == term.Cos {
			to = term.New(term.Sub, times(term.Cos, term.Cos), times(term.Sin, term.Sin))
		}
		return to, do("apply $_split; $", atom.Op, c.equal(given, written, term.New(term.Add, u, rest)))
	case unit.Sub(form.Pi.Poly().Scale(form.Half).Frac()).IsZero():
		quarter := term.New(term.Div, term.New(term.Pi), term.Int(2, term.Real))
		return c.specialValue(given, atom, quarter, map[term.Op]*term.Term{term.Sin: one, term.Cos: zero}[atom.Op], "_PI2")
	}
	return c.canonicalArguments(given, atom)
}

// specialValue replaces an atom whose argument equals at, by the lemma of Coq's that has the function's name and the given suffix.
func (c *certifier) specialValue(given hypotheses, atom, at, value *term.Term, suffix word) (*term.Term, script) {
	return value, do("refine (eq_trans (f_equal $ _) $$); $", atom.Op, atom.Op, suffix, c.equal(given, atom.Args[0], at))
}
