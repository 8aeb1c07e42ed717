package certify

import (
	"math/big"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// squareRoot takes one square factor out of the root.
func (c *certifier) squareRoot(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	value := c.normal(given, atom.Args[0])
	if x, ok := value.Rat(); ok && x.Sign() >= 0 {
		if root := floorRoot(x.Num()).Quo(floorRoot(x.Den())); root.Mul(root).Cmp(x) == 0 {
			written := term.Rat(root, term.Real)
			return written, do("refine (eq_trans (f_equal sqrt _) (sqrt_square $ _)); [$ | lra]", written, c.equal(given, atom.Args[0], term.New(term.Mul, written, written)))
		}
	}
	factor, ok := c.squareFactor(value)
	if !ok {
		return c.canonicalArguments(given, atom)
	}
	outside, inside := c.fractionTerm(factor), c.fractionTerm(c.Times(value, c.Raised(factor, -2)))
	return term.New(term.Mul, term.New(term.Abs, outside), atom.With(inside)),
		do("apply sqrt_split; $", c.equal(given, atom.Args[0], term.New(term.Mul, term.Raise(outside, 2), inside)))
}

// squareFactor returns one whose square, taken out of f, leaves a simpler radicand.
func (c *certifier) squareFactor(f poly.Frac) (poly.Frac, bool) {
	unit, factors := c.Factors(f)
	for _, factor := range factors {
		if factor.Exp/2 != 0 {
			return c.Raised(factor.Base.Frac(), factor.Exp/2), true
		}
	}
	if !unit.IsInt() {
		return unit.Den().Inv().Frac(), true
	}
	n, _ := unit.Abs().Int()
	p := leastPrime(n, 2)
	return form.Integer(p), p > 0
}

// floorRoot returns the whole part of the square root of x ≥ 0.
func floorRoot(x poly.Rat) poly.Rat {
	return poly.FromBig(new(big.Rat).SetInt(new(big.Int).Sqrt(x.Floor().Big().Num())))
}
