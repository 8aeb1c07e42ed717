package certify

import (
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/poly"
)

// An interval encloses a positive constant, with a term that proves it.
type interval struct {
	lo, hi poly.Rat
	proof  script
}

// The digits of the first and the last enclosures that are tried.
const (
	firstDigits = 3
	lastDigits  = 96
)

// positiveConstant proves that a polynomial in exponentials and roots of numbers is above 0, or returns nil.
// Each monomial gets rational bounds, and lra adds them up.
func (c *certifier) positiveConstant(given hypotheses, t *term.Term) script {
	if t.Op != term.Add && t.Op != term.Sub || len(term.Free(t)) > 0 {
		return nil
	}
	p, ok := c.normal(given, t).Poly()
	if !ok || !c.polynomialTerm(p).Same(t) {
		return nil
	}
	for digits := firstDigits; digits <= lastDigits; digits *= 2 {
		var least, greatest poly.Rat
		var proof script
		for coefficient, powers := range p.Terms() {
			m, ok := c.encloseMonomial(powers, digits)
			if !ok {
				return nil
			}
			if len(powers) > 0 {
				proof = do("$pose proof $; ", proof, m.proof)
			}
			if coefficient.Sign() < 0 {
				m.lo, m.hi = m.hi, m.lo
			}
			least, greatest = least.Add(coefficient.Mul(m.lo)), greatest.Add(coefficient.Mul(m.hi))
		}
		if least.Sign() > 0 {
			return do("$lra", proof)
		}
		if greatest.Sign() <= 0 {
			break
		}
	}
	return nil
}

func (c *certifier) encloseMonomial(powers []poly.Power, digits int) (product interval, ok bool) {
	product = interval{lo: poly.Int(1), hi: poly.Int(1)}
	for i, power := range powers {
		atom := c.atoms[power.Var]
		base, ok := c.encloseAtom(atom, digits)
		if !ok {
			return product, false
		}
		c.Spend(digits * power.Exp)
		factor := base
		if power.Exp > 1 {
			factor = c.enclosure(term.Raise(atom, power.Exp), base.lo.Pow(power.Exp), base.hi.Pow(power.Exp), digits,
				do("apply (pow_enclosure $ _ _ $); lra", count(power.Exp), base.proof))
		}
		if i > 0 {
			factor = interval{product.lo.Mul(factor.lo), product.hi.Mul(factor.hi), do("(mult_enclosure $ $ ltac:(lra) ltac:(lra))", product.proof, factor.proof)}
		}
		product = factor
	}
	return product, true
}

// enclosure states bounds, rounded outwards, as a lemma.
func (c *certifier) enclosure(t *term.Term, lo, hi poly.Rat, digits int, proof script) interval {
	scale := poly.Int(10).Pow(digits)
	lo, hi = lo.Mul(scale).Floor().Quo(scale), hi.Neg().Mul(scale).Floor().Neg().Quo(scale)
	bounds := term.New(term.And, term.New(term.LessEq, term.Rat(lo, term.Real), t), term.New(term.LessEq, t, term.Rat(hi, term.Real)))
	return interval{lo, hi, do("$", c.state(nil, bounds, proof))}
}

func (c *certifier) encloseAtom(atom *term.Term, digits int) (interval, bool) {
	if atom.Op != term.Exp && atom.Op != term.Sqrt {
		return interval{}, false
	}
	x, isNumber := c.normal(nil, atom.Args[0]).Rat()
	scale := poly.Int(10).Pow(digits)
	switch {
	case !isNumber || x.Sign() <= 0:
		return interval{}, false
	case atom.Op == term.Sqrt:
		root := floorRoot(x.Mul(scale).Mul(scale))
		return c.enclosure(atom, root.Quo(scale), root.Add(poly.Int(1)).Quo(scale), digits, do("apply sqrt_enclosure; lra")), true
	}
	// A unit is at most 1, so the remainder of Taylor's series is between one and three times its first term.
	sum, last, n := poly.Int(1), poly.Int(1), 0
	for ; n == 0 || last.Mul(scale).Cmp(poly.Int(1)) > 0; n++ {
		last = last.Mul(x).Quo(poly.Int(n + 1))
		sum = sum.Add(last)
	}
	return c.enclosure(atom, sum, sum.Add(last).Add(last), digits, do("enclose_exp $%nat", count(n-1))), true
}
