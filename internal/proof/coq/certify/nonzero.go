package certify

import (
	"slices"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// nonzeroProduct writes f as a product, and proves that it is not 0.
func (c *certifier) nonzeroProduct(given hypotheses, f poly.Frac) (*term.Term, script) {
	factors := []poly.Factor{{Base: f.Num(), Exp: 1}}
	unit := poly.Int(1)
	if _, isNumber := f.Rat(); isNumber || len(term.Free(c.fractionTerm(f))) > 0 {
		unit, factors = c.Factors(f)
	} else { // an enclosure takes a constant as it is
		for _, d := range f.Den() {
			factors = append(factors, poly.Factor{Base: d.Base, Exp: -d.Exp})
		}
	}
	product, proof := term.Rat(unit, term.Real), do("lra")
	for _, factor := range factors {
		l := c.knownNonzero(given, factor.Base)
		if l == nil {
			return nil, nil
		}
		power, reason := term.Raise(c.polynomialTerm(factor.Base), max(factor.Exp, -factor.Exp)), do("apply pow_nonzero; exact $", l)
		if factor.Exp < 0 {
			power, reason = term.New(term.Inv, power), do("apply Rinv_neq_0_compat; $", reason)
		}
		product, proof = term.New(term.Mul, product, power), do("apply Rmult_integral_contrapositive_currified; [$ | $]", proof, reason)
	}
	return product, proof
}

// nonzero returns the lemma that an irreducible polynomial is not 0. If that is not known it asks, or gives up.
func (c *certifier) nonzero(given hypotheses, p poly.Poly) *Lemma {
	if l := c.knownNonzero(given, p); l != nil {
		return l
	}
	c.askIfZero(given, p)
	panic(unable("it cannot be shown that %v is not 0", c.polynomialTerm(p)))
}

// askIfZero asks a question whose answers say whether a polynomial is 0, if it finds one.
func (c *certifier) askIfZero(given hypotheses, p poly.Poly) {
	if v, ok := single(p); ok && c.atoms[v].Op == term.Power {
		c.askIfZero(given, c.normal(given, c.atoms[v].Args[0]).Num())
		return
	}
	if c.AllInteger(p) && p.TotalDegree() == 1 {
		if c.atLeastZero(given, p) {
			c.atLeastZero(given, form.Plus(p, -1))
		}
		return
	}
	for _, v := range slices.Backward(p.Vars()) {
		slope, rest, isLinear := form.Linear(p, v)
		if k, isConstant := slope.Constant(); isLinear && isConstant && c.atoms[v].Op == term.Variable {
			if root := c.polynomialTerm(rest.Scale(k.Neg().Inv())); !root.Uses(c.atoms[v]) {
				panic(question{term.New(term.Equal, c.atoms[v], root)})
			}
		}
	}
}

// knownNonzero returns the lemma that a polynomial is not 0, or nil.
func (c *certifier) knownNonzero(given hypotheses, p poly.Poly) *Lemma {
	t := c.polynomialTerm(p)
	goal := term.New(term.NotEqual, t, zero)
	given = given.about(goal)
	proof := c.linear(given, goal)
	if proof == nil {
		proof = c.hasSign(given, p)
	}
	if proof == nil && t.Op == term.Power {
		if base := c.knownNonzero(given, c.normal(given, t.Args[0]).Num()); base != nil {
			proof = do("apply powerRZ_NOR; exact $", base)
		}
	}
	if u := exponentLessOne(t); proof == nil && u != nil {
		if apart := c.relation(given, term.New(term.NotEqual, u, zero)); apart != nil {
			proof = do("apply exp_apart_from_1; $", apart)
		}
	}
	for i := 0; proof == nil && i < len(given); i++ {
		if given[i].Op == term.Forall {
			proof = c.byInstance(given, given[i], p)
		} else {
			proof = c.dividesHypothesis(given, i, p)
		}
	}
	if proof == nil {
		return nil
	}
	return c.state(given, goal, proof)
}

func (c *certifier) hasSign(given hypotheses, p poly.Poly) script {
	if proof := c.positive(given, c.polynomialTerm(p), term.Less); proof != nil {
		return do("apply Rgt_not_eq; unfold Rgt; $", proof)
	}
	opposite := c.polynomialTerm(p.Neg())
	if proof := c.positive(given, opposite, term.Less); proof != nil {
		return do("apply (opposite_nonzero _ $); [$ | $]", opposite, proof, c.equal(given, c.polynomialTerm(p), term.New(term.Neg, opposite)))
	}
	return nil
}

// dividesHypothesis proves that p is not 0, if it divides the difference of two sides that hypothesis i keeps apart.
func (c *certifier) dividesHypothesis(given hypotheses, i int, p poly.Poly) (proof script) {
	h, others := given[i], slices.Delete(slices.Clone(given), i, i+1)
	if h.Op != term.NotEqual && h.Op != term.Less {
		return nil
	}
	a, b, factor := term.AsReal(h.Args[0]), term.AsReal(h.Args[1]), c.polynomialTerm(p)
	if slices.ContainsFunc(term.Free(factor), func(v *term.Term) bool { return !h.Uses(v) }) {
		return nil
	}
	apart := do("lra")
	if h.Args[0].Sort == term.Integer {
		apart = do("apply eq_IZR_contrapositive; lia")
	}
	attemptWithoutCases(func() {
		difference := c.normal(others, term.New(term.Sub, b, a))
		if _, divides := difference.Num().Quo(p); divides && !difference.IsZero() {
			cofactor := c.fractionTerm(c.Times(difference, c.Raised(p.Frac(), -1)))
			proof = do("apply (factor_nonzero $ $ _ $); [$ | $]", a, b, cofactor, apart,
				c.equal(others, term.New(term.Sub, b, a), term.New(term.Mul, factor, cofactor)))
		}
	})
	return proof
}

// byInstance proves that an affine p is not 0, from a hypothesis that a divisor is not 0 at any index of a range.
func (c *certifier) byInstance(given hypotheses, h *term.Term, p poly.Poly) script {
	k := given.fresh(h.Args[0], c.polynomialTerm(p))
	claim := h.At(k)
	for claim.Op == term.Implies {
		claim = claim.Args[1]
	}
	divisor, ok := c.gap(claim)
	first := slices.IndexFunc(p.Vars(), func(v poly.Var) bool { return !c.IsInteger(v) })
	if !ok || claim.Op != term.NotEqual || k.Sort != term.Integer || first < 0 || p.TotalDegree() != 1 {
		return nil
	}
	index, v := c.variable(term.AsReal(k)), p.Vars()[first]
	slope := form.Coefficient(divisor, index)
	if slope.IsZero() {
		return nil
	}
	at := index.Poly().Sub(divisor.Sub(p.Scale(form.Coefficient(divisor, v).Quo(form.Coefficient(p, v)))).Scale(slope.Inv()))
	if scale, _ := at.Primitive(); !c.AllInteger(at) || !at.IsZero() && !scale.IsInt() {
		return nil
	}
	instance, applied := h.At(c.integerTerm(at)), do("$ $", c.pool.name(h), c.integerTerm(at))
	for ; instance.Op == term.Implies; instance = instance.Args[1] {
		if c.linear(given, instance.Args[0]) == nil {
			return nil
		}
		applied = do("$ $", applied, c.prove(given, instance.Args[0]))
	}
	if more := given.with(instance); len(more) > len(given) {
		if proof := c.dividesHypothesis(more, len(given), p); proof != nil {
			return do("pose proof ($) as $; $", applied, c.pool.name(instance), proof)
		}
	}
	return nil
}
