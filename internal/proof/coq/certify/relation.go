package certify

import (
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/poly"
)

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
