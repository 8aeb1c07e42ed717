package certify

import (
	"math/big"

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
		return c.specialValue(given, atom, zero, map[term.Op]int{term.Sin: 0, term.Cos: 1}[atom.Op], "_0")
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
		return c.specialValue(given, atom, quarter, map[term.Op]int{term.Sin: 1, term.Cos: 0}[atom.Op], "_PI2")
	}
	return c.canonicalArguments(given, atom)
}

// specialValue replaces an atom whose argument equals at, by the lemma of Coq's that has the function's name and the given suffix.
func (c *certifier) specialValue(given hypotheses, atom, at *term.Term, value int, suffix word) (*term.Term, script) {
	return term.Int(value, term.Real), do("refine (eq_trans (f_equal $ _) $$); $", atom.Op, atom.Op, suffix, c.equal(given, atom.Args[0], at))
}

// elementary gives a root, a logarithm or an arctangent the exact values that Coq has lemmas for.
func (c *certifier) elementary(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	if to, proof = c.canonicalArguments(given, atom); to != nil {
		return to, proof
	}
	x, isNumber := c.normal(given, atom.Args[0]).Rat()
	switch {
	case atom.Op == term.Ln && atom.Args[0].Op == term.Exp:
		return atom.Args[0].Args[0], do("apply ln_exp")
	case !isNumber:
	case atom.Op == term.Ln && x.Is(1):
		return zero, do("exact ln_1")
	case atom.Op == term.Atan && x.IsZero():
		return zero, do("exact atan_0")
	case atom.Op == term.Atan && x.Is(1):
		return term.New(term.Div, term.New(term.Pi), term.Int(4, term.Real)), do("exact atan_1")
	case atom.Op == term.Sqrt && x.Sign() >= 0:
		if root := floorRoot(x.Num()).Quo(floorRoot(x.Den())); root.Mul(root).Cmp(x) == 0 {
			return term.Rat(root, term.Real), do("apply sqrt_lem_1; lra")
		}
	}
	return nil, nil
}

// floorRoot returns the whole part of the square root of x ≥ 0.
func floorRoot(x poly.Rat) poly.Rat {
	return poly.FromBig(new(big.Rat).SetInt(new(big.Int).Sqrt(x.Floor().Big().Num())))
}

// square returns what the square of an atom equals, and the proof that the difference is 0, if the library knows.
func (c *certifier) square(given hypotheses, atom *term.Term) (*term.Term, script) {
	switch {
	case atom.Op == term.Sin:
		return term.New(term.Sub, one, term.Raise(term.New(term.Cos, atom.Args[0]), 2)), do("apply pythagoras")
	case atom.Op == term.Power && atom.Args[0].Same(term.Int(-1, term.Real)):
		return one, do("apply sign_squared")
	case atom.Op == term.Sqrt:
		if natural := term.New(term.LessEq, zero, atom.Args[0]); c.decide(given, natural) {
			return atom.Args[0], do("exact (sqrt_squared _ $)", c.prove(given, natural))
		}
	}
	return nil, nil
}

// byRelation divides what is left of an equation by a relation such as sin² + cos² − 1, and proves the rest.
func (c *certifier) byRelation(given hypotheses, goal *term.Term, left residual) script {
	for _, v := range left.Num().Vars() {
		if left.Num().Degree(v) < 2 {
			continue
		}
		square, proof := c.square(given, c.atoms[v])
		if square == nil {
			continue
		}
		var quotient poly.Frac
		value, coefficients := c.normal(given, square), left.Num().Coeffs(v)
		carried := make([]poly.Frac, len(coefficients))
		for j := len(coefficients) - 1; j >= 2; j-- {
			top := c.Total(coefficients[j].Frac(), carried[j])
			quotient, carried[j-2] = c.Total(quotient, c.Times(top, v.Poly().Pow(j-2).Frac())), c.Times(top, value)
		}
		q := c.fractionTerm(c.over(quotient, left.Den()))
		relation := term.New(term.Sub, term.Raise(c.atoms[v], 2), square)
		rest := term.New(term.Equal, goal.Args[0], term.New(term.Add, goal.Args[1], term.New(term.Mul, q, relation)))
		return do("apply (modulo $ $); [$ | exact $]", q, relation, proof, c.prove(given, rest))
	}
	return nil
}
