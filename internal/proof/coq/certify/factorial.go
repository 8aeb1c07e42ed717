package certify

import (
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// Of the factorials (L + c)! with one linear part L, the canonical one has the least c ≥ 0 for which L + c ≥ 0 is known.
// The others are moved to it one step at a time.

// offset returns how far an affine polynomial lies above the canonical one of its class, which is to be at least floor.
// It returns false if the class has no lower bound.
func (c *certifier) offset(given hypotheses, p, floor poly.Poly) (int, bool) {
	slack, ok := c.least(given, p.Sub(floor))
	constant, _ := p.Constant()
	signal.Within(constant.Abs().Float64(), limits.CertifiedTerms, "for a shift in a certificate")
	shift, _ := constant.Int()
	return min(slack, shift), ok
}

func (c *certifier) factorialOf(p poly.Poly) *term.Term {
	return term.New(term.Factorial, c.integerTerm(p))
}

func (c *certifier) factorial(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	p := c.affine(atom.Args[0])
	if !c.atLeastZero(given, p) {
		return zero, do("apply factorial_negative; lia")
	}
	above, _ := c.offset(given, p, poly.Poly{})
	if n, ok := form.Small(p.Frac()); ok {
		return term.Rat(poly.Product(1, n), term.Real), do("apply (factorial_value $); [lia | now vm_compute]", count(n))
	}
	switch next := form.Plus(p, 1); {
	case above > 0:
		return term.New(term.Mul, term.AsReal(atom.Args[0]), c.factorialOf(form.Plus(p, -1))), do("apply factorial_last; lia")
	case above < 0:
		return term.New(term.Div, c.factorialOf(next), term.AsReal(c.integerTerm(next))), do("apply factorial_next; lia")
	case !atom.Same(c.factorialOf(p)):
		return c.factorialOf(p), do("f_equal; lia")
	}
	return nil, nil
}

// inverseFactorial moves 1/n! upwards, which needs no sign.
func (c *certifier) inverseFactorial(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	p := c.affine(atom.Args[0])
	if above, bounded := c.offset(given, p, poly.Poly{}); !bounded || above >= 0 || c.nonnegative(given, form.Plus(p.Neg(), -1)) {
		return nil, nil
	}
	next := form.Plus(p, 1)
	return term.New(term.Div, term.AsReal(c.integerTerm(next)), c.factorialOf(next)), do("apply inv_factorial_next; lia")
}

// binomial writes one as factorials if its upper index is a natural number and its lower one is symbolic, and else as it is defined.
func (c *certifier) binomial(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	x, k := atom.Args[0], atom.Args[1]
	p, isPolynomial := c.polynomial(x)
	lower, isFixed := c.integer(k).Constant()
	if scale, _ := p.Primitive(); isPolynomial && c.AllInteger(p) && p.TotalDegree() <= 1 && (p.IsZero() || scale.IsInt()) {
		if (!isFixed || lower.Sign() > 0 && c.nonnegative(given, p)) && c.atLeastZero(given, p) {
			n := c.integerTerm(p)
			factorials := term.New(term.Mul, term.New(term.Factorial, k), term.New(term.Factorial, term.New(term.Sub, n, k)))
			return term.New(term.Div, term.New(term.Factorial, n), factorials), do("apply (binomial_factorials $); [algebra | lia]", n)
		}
	}
	if !isFixed && (!isPolynomial || !c.AllInteger(p)) {
		panic(unable("the library has no rules for %v, whose upper index is real", atom))
	}
	j := term.Fresh(term.Var("j", term.Integer), atom)
	factor := term.New(term.Lambda, j, term.New(term.Add, term.New(term.Sub, x, term.AsReal(j)), one))
	return term.New(term.Div, term.New(term.Product, term.Int(1, term.Integer), k, factor), term.New(term.Factorial, k)), do("reflexivity")
}
