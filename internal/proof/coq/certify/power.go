package certify

import (
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// The base of a canonical power is −1, a prime or an irreducible polynomial. If it is not 0, the exponent is a
// product of symbols. If it may be 0, the laws of powers hold for natural exponents only: the exponent
// is then the least of its class that is known to be natural.

func (c *certifier) power(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	base, exponent := atom.Args[0], c.integer(atom.Args[1])
	if fixed, ok := exponent.Constant(); ok {
		signal.Within(fixed.Abs().Float64(), limits.CertifiedTerms, "for an exponent in a certificate")
		if n, _ := fixed.Int(); n >= 0 {
			return term.Raise(base, n), do("apply power_nat; lia")
		}
		return c.oppositePower(base, exponent)
	}
	if to, proof = distribute(atom); to != nil {
		return to, proof
	}
	value := c.normal(given, base)
	if value.IsZero() {
		return c.powerOfZero(given, atom)
	}
	if to, proof = c.congruence(given, atom, 0, c.primeFactors(value)); to != nil {
		return to, proof
	}
	if nonzero := c.knownNonzero(given, value.Num()); nonzero != nil {
		return c.powerOfNonzero(atom, nonzero)
	}
	return c.naturalPower(given, atom, value.Num())
}

// distribute takes a power of a product, of a quotient or of another power apart.
func distribute(atom *term.Term) (to *term.Term, proof script) {
	base, n := atom.Args[0], atom.Args[1]
	of := func(i int) *term.Term { return term.New(term.Power, base.Args[i], n) }
	switch x, isLiteral := base.Literal(); {
	case isLiteral && x.Is(1):
		return one, do("apply powerRZ_R1")
	case isLiteral && x.Is(-1):
	case base.Op == term.Neg:
		return term.New(term.Mul, term.New(term.Power, term.Int(-1, term.Real), n), of(0)), do("exact (power_of_opp $ $)", base.Args[0], n)
	case base.Op == term.Mul:
		return base.With(of(0), of(1)), do("apply powerRZ_mult")
	case base.Op == term.Div:
		return base.With(of(0), of(1)), do("apply power_of_quotient")
	case base.Op == term.Inv:
		return base.With(of(0)), do("apply powerRZ_inv'")
	case base.Op == term.Pow:
		return base.With(of(0)), do("apply power_of_pow")
	case base.Op == term.Exp:
		return base.With(term.New(term.Mul, term.AsReal(n), base.Args[0])), do("apply power_of_exp")
	case base.Op == term.Power:
		return base.With(base.Args[0], term.New(term.Mul, base.Args[1], n)), do("apply power_of_power")
	}
	return nil, nil
}

// maxPrime bounds the trial divisors of a whole base.
const maxPrime = 1000

// primeFactors is factoredTerm, with a whole number written as a product of primes.
func (c *certifier) primeFactors(f poly.Frac) *term.Term {
	if n, ok := form.Small(f); ok {
		if p := leastPrime(n, 1); p > 0 && p < n {
			return term.New(term.Mul, term.Int(p, term.Real), term.Int(n/p, term.Real))
		}
	}
	return c.factoredTerm(f)
}

// leastPrime returns the least small prime whose first or second power divides n, or 0.
func leastPrime(n, power int) int {
	for p := 2; p <= n && p < maxPrime; p++ {
		if n%p == 0 && (power == 1 || n/p%p == 0) {
			return p
		}
	}
	return 0
}

func (c *certifier) powerOf(base *term.Term, exponent poly.Poly) *term.Term {
	return term.New(term.Power, base, c.integerTerm(exponent))
}

func (c *certifier) oppositePower(base *term.Term, exponent poly.Poly) (*term.Term, script) {
	return term.New(term.Inv, c.powerOf(base, exponent.Neg())), do("apply power_opp; lia")
}

// productOfPowers takes a part off an exponent.
func (c *certifier) productOfPowers(base *term.Term, exponent, part poly.Poly) *term.Term {
	return term.New(term.Mul, c.powerOf(base, part), c.powerOf(base, exponent.Sub(part)))
}

// canonicalExponent writes the exponent as its polynomial does, or returns nil if it is.
func (c *certifier) canonicalExponent(atom *term.Term) (to *term.Term, proof script) {
	if to = c.powerOf(atom.Args[0], c.integer(atom.Args[1])); to.Same(atom) {
		return nil, nil
	}
	return to, do("apply f_equal; lia")
}

func (c *certifier) powerOfZero(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	if to, proof = c.congruence(given, atom, 0, zero); to != nil {
		return to, proof
	}
	exponent := c.affine(atom.Args[1])
	if c.atLeastZero(given, form.Plus(exponent, -1)) || !c.atLeastZero(given, exponent) {
		return zero, do("apply power_of_zero; lia")
	}
	return term.Raise(zero, 0), do("apply power_nat; lia")
}

func (c *certifier) powerOfNonzero(atom *term.Term, nonzero *Lemma) (to *term.Term, proof script) {
	base, exponent := atom.Args[0], c.integer(atom.Args[1])
	for coefficient, powers := range exponent.Terms() {
		signal.Within(coefficient.Abs().Float64(), limits.CertifiedTerms, "for an exponent in a certificate")
		part := form.TermPoly(poly.Int(coefficient.Sign()), powers)
		if part.Compare(exponent) != 0 {
			return c.productOfPowers(base, exponent, part), do("apply power_plus; [lia | exact $]", nonzero)
		}
		if coefficient.Sign() < 0 {
			return c.oppositePower(base, exponent)
		}
	}
	return c.canonicalExponent(atom)
}

func (c *certifier) naturalPower(given hypotheses, atom *term.Term, base poly.Poly) (to *term.Term, proof script) {
	exponent := c.integer(atom.Args[1])
	if exponent.TotalDegree() > 1 || !c.boundedBelow(given, exponent) {
		c.nonzero(given, base)
	}
	if !c.atLeastZero(given, exponent) {
		return c.oppositePower(atom.Args[0], exponent)
	}
	var parts []poly.Poly
	if slack, _ := c.least(given, exponent); slack > 0 {
		parts = append(parts, form.Constant(slack))
	}
	for _, v := range exponent.Vars() {
		if least, bounded := c.least(given, v.Poly()); bounded && form.Coefficient(exponent, v).Sign() > 0 {
			parts = append(parts, form.Plus(v.Poly(), -least))
		}
	}
	for _, part := range parts {
		if rest := exponent.Sub(part); !rest.IsZero() && c.nonnegative(given, rest) {
			return c.productOfPowers(atom.Args[0], exponent, part), do("apply power_plus_nat; lia")
		}
	}
	return c.canonicalExponent(atom)
}

// askOfBases asks whether the base is 0, of each power in f whose exponent has one of some variables. Where it is not, more powers cancel.
func (c *certifier) askOfBases(given hypotheses, f poly.Frac, variables ...*term.Term) {
	for _, v := range f.Vars() {
		if atom := c.atoms[v]; atom.Op == term.Power && slices.ContainsFunc(variables, atom.Args[1].Uses) && c.knownNonzero(given, v.Poly()) == nil {
			c.askIfZero(given, v.Poly())
		}
	}
}
