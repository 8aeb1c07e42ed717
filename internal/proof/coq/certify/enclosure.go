package certify

import (
	"math"
	"math/big"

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
	lastDigits  = 48
)

// positiveConstant proves that a polynomial in π and in elementary functions of numbers is above 0, or returns nil.
// Each monomial gets rational bounds, and lra adds them up.
func (c *certifier) positiveConstant(given hypotheses, t *term.Term) script {
	if t.Op == term.Mul || t.Op == term.Pow || t.Op == term.Inv || len(term.Free(t)) > 0 {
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
		if !ok || base.lo.Sign() < 0 {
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

// encloseAtom has the library's series for each canonical constant. The argument of an exponential, a sine or a cosine is a unit, and so at most 1.
func (c *certifier) encloseAtom(atom *term.Term, digits int) (interval, bool) {
	if atom.Op == term.Pi {
		lo, hi, n := alternating(digits, 1, func(k int) poly.Rat { // π/4 = 2·atan(1/3) + atan(1/7)
			return poly.Int(8).Quo(poly.Int(3).Pow(2*k + 1)).Add(poly.Int(4).Quo(poly.Int(7).Pow(2*k + 1))).Quo(poly.Int(2*k + 1))
		})
		return c.enclosure(atom, lo, hi, digits, do("apply (PI_enclosure $); add_up", count(n))), true
	}
	if len(atom.Args) != 1 || atom.Args[0].Sort != term.Real {
		return interval{}, false
	}
	x, isNumber := c.normal(nil, atom.Args[0]).Rat()
	if !isNumber || x.Sign() <= 0 {
		return interval{}, false
	}
	switch atom.Op {
	case term.Sqrt:
		scale := poly.Int(10).Pow(digits)
		root := floorRoot(x.Mul(scale).Mul(scale))
		return c.enclosure(atom, root.Quo(scale), root.Add(poly.Int(1)).Quo(scale), digits, do("apply sqrt_enclosure; lra")), true
	case term.Exp:
		return c.encloseExp(x, digits), true
	case term.Sin, term.Cos:
		first := map[term.Op]int{term.Sin: 1, term.Cos: 0}[atom.Op]
		lo, hi, n := alternating(digits, 2, func(k int) poly.Rat { return x.Pow(2*k + first).Quo(poly.Product(1, 2*k+first)) })
		return c.enclosure(atom, lo, hi, digits, do("enclose_$ $ $%nat", atom.Op, atom.Args[0], count(n))), true
	case term.Ln:
		return c.encloseLn(atom, x, digits)
	}
	return interval{}, false
}

// alternating returns the partial sum of Σ (−1)ᵏ·size(k) up to k = 2n + 1, and that plus size(2n + next), for the first n at which they are close.
// With next = 1 the second has a term less, and with next = 2 a term more.
func alternating(digits, next int, size func(k int) poly.Rat) (lo, hi poly.Rat, n int) {
	for scale := poly.Int(10).Pow(digits); ; n++ {
		lo = lo.Add(size(2 * n)).Sub(size(2*n + 1))
		if gap := size(2*n + next); gap.Mul(scale).Cmp(poly.Int(1)) <= 0 {
			return lo, lo.Add(gap), n
		}
	}
}

// encloseExp takes 0 < x ≤ 1. The remainder of Taylor's series is then between one and three times its first term.
func (c *certifier) encloseExp(x poly.Rat, digits int) interval {
	sum, last, n := poly.Int(1), poly.Int(1), 0
	for scale := poly.Int(10).Pow(digits); n == 0 || last.Mul(scale).Cmp(poly.Int(1)) > 0; n++ {
		last = last.Mul(x).Quo(poly.Int(n + 1))
		sum = sum.Add(last)
	}
	return c.enclosure(term.New(term.Exp, term.Rat(x, term.Real)), sum, sum.Add(last).Add(last), digits, do("enclose_exp $%nat", count(n-1)))
}

// maxLnDigits is what float64 gives of a logarithm. That is a guess, which the enclosures of two exponentials confirm.
const maxLnDigits = 12

func (c *certifier) encloseLn(atom *term.Term, x poly.Rat, digits int) (interval, bool) {
	digits = min(digits, maxLnDigits)
	guess, scale := math.Log(x.Float64()), poly.Int(10).Pow(digits)
	if guess < 0.5 || guess > maxLnDigits {
		return interval{}, false
	}
	n := int(guess) + 2
	middle := poly.FromBig(big.NewRat(int64(math.Round(guess/float64(n)*scale.Float64())), 1))
	u, v := middle.Sub(poly.Int(2)).Quo(scale), middle.Add(poly.Int(2)).Quo(scale)
	below, above := c.encloseExp(u, digits+1), c.encloseExp(v, digits+1)
	if below.hi.Pow(n).Cmp(x) > 0 || above.lo.Pow(n).Cmp(x) < 0 {
		return interval{}, false
	}
	return c.enclosure(atom, u.Mul(poly.Int(n)), v.Mul(poly.Int(n)), digits,
		do("apply (ln_enclosure $ _ _ _ $ $); change (Z.of_nat $) with $; lra", count(n), below.proof, above.proof, count(n), term.Int(n, term.Integer))), true
}
