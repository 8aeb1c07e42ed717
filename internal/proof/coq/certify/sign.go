package certify

import (
	"slices"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// known reports whether a relation can be proved without cases.
func (c *certifier) known(given hypotheses, relation *term.Term) bool {
	return c.relation(given, relation) != nil
}

var byDifference = map[term.Op]word{term.Less: "lt_by", term.LessEq: "le_by", term.NotEqual: "neq_by"}

// relation proves one from the signs of the factors of the difference of its sides, or returns nil.
func (c *certifier) relation(given hypotheses, goal *term.Term) script {
	if proof := c.linear(given, goal); proof != nil || goal.Args[0].Sort == term.Integer {
		return proof
	}
	written := term.New(term.Sub, goal.Args[1], goal.Args[0])
	difference := c.normal(given, written)
	var canonical *term.Term
	var proof script
	switch {
	case goal.Op == term.Equal && difference.IsZero():
		return c.equation(given, goal)
	case goal.Op == term.Equal:
	case difference.IsZero():
		canonical, proof = zero, c.linear(given, term.New(goal.Op, zero, zero))
	case slices.ContainsFunc(difference.Vars(), func(v poly.Var) bool { return c.atoms[v].Op == term.Sum }): // no law gives the sign of a sum
	case goal.Op == term.NotEqual:
		canonical, proof = c.nonzeroProduct(given, difference)
	default:
		canonical, proof = c.positiveProduct(given, difference, goal.Op)
	}
	if proof == nil {
		return nil
	}
	return do("apply ($ $); [$ | $]", byDifference[goal.Op], canonical, c.equal(given, written, canonical), proof)
}

// linear proves a relation by linear arithmetic or as a hypothesis, or returns nil.
func (c *certifier) linear(given hypotheses, goal *term.Term) script {
	if given.has(goal) {
		return do("assumption")
	}
	p, ok := c.gap(goal)
	if !ok {
		return nil
	}
	if a := c.arithmetic(given, goal.Args[0].Sort); a.implies(goal.Op, p) {
		return do("$", a.tactic)
	}
	if goal.Args[0].Sort == term.Integer || !c.AllInteger(p) || p.IsZero() {
		return nil
	}
	// lia knows more of integers than lra does.
	scale, whole := p.Primitive()
	whole = whole.Scale(poly.Int(scale.Sign()))
	z := c.integerTerm(whole)
	switch {
	case goal.Op == term.NotEqual && c.arithmetic(given, term.Integer).implies(goal.Op, whole):
		return do("destruct (proj1 (Z.lt_gt_cases 0 $) ltac:(lia)); linear", z)
	case goal.Op == term.LessEq || goal.Op == term.Less:
		if c.arithmetic(given, term.Integer).implies(goal.Op, whole) {
			return do("assert $ by lia; linear", term.New(goal.Op, term.Int(0, term.Integer), z))
		}
	}
	return nil
}

// positiveProduct writes f as a product of factors that are each above 0, or at least 0, and proves that it is.
func (c *certifier) positiveProduct(given hypotheses, f poly.Frac, op term.Op) (*term.Term, script) {
	unit, factors := c.Factors(f)
	for i, factor := range factors {
		if c.positive(given, c.polynomialTerm(factor.Base), term.LessEq) == nil {
			factors[i].Base = factor.Base.Neg()
			unit = unit.Mul(poly.Int(-1).Pow(factor.Exp))
		}
	}
	product := c.productTerm(unit, factors)
	return product, c.positive(given, product, op)
}

// positive proves 0 < t or 0 <= t from the parts of a canonical term, or returns nil.
func (c *certifier) positive(given hypotheses, t *term.Term, op term.Op) script {
	c.Spend(10)
	if proof := c.linear(given, term.New(op, zero, t)); proof != nil {
		return proof
	}
	for _, law := range signLaws {
		if law.of != t.Op || law.gives == term.LessEq && op == term.Less {
			continue
		}
		if proof := c.bySignLaw(given, t, law); proof != nil && law.gives != op {
			return do("apply Rlt_le; $", proof)
		} else if proof != nil {
			return proof
		}
	}
	if t.Op == term.Pow && t.Exponent()%2 == 0 && op == term.LessEq {
		return do("apply (even_power _ $)", count(t.Exponent()/2))
	}
	if u := exponentLessOne(t); u != nil {
		if proof := c.positive(given, u, term.Less); proof != nil {
			return do("apply $exp_above_1; $", map[term.Op]word{term.LessEq: "Rlt_le, "}[op], proof)
		}
	}
	return c.positiveConstant(given, t)
}

// exponentLessOne returns u if t is exp u − 1, and else nil.
func exponentLessOne(t *term.Term) *term.Term {
	if t.Op == term.Sub && t.Args[0].Op == term.Exp && t.Args[1].Same(one) {
		return t.Args[0].Args[0]
	}
	return nil
}

// A signLaw is a lemma that puts 0 in a relation to a term, if it stands in some relations to its first arguments.
type signLaw struct {
	of    term.Op
	gives term.Op
	lemma word
	needs []term.Op
}

var signLaws = []signLaw{
	{term.Add, term.LessEq, "Rplus_le_le_0_compat", []term.Op{term.LessEq, term.LessEq}},
	{term.Add, term.Less, "Rplus_le_lt_0_compat", []term.Op{term.LessEq, term.Less}},
	{term.Add, term.Less, "Rplus_lt_le_0_compat", []term.Op{term.Less, term.LessEq}},
	{term.Mul, term.LessEq, "Rmult_le_pos", []term.Op{term.LessEq, term.LessEq}},
	{term.Mul, term.Less, "Rmult_lt_0_compat", []term.Op{term.Less, term.Less}},
	{term.Inv, term.Less, "Rinv_0_lt_compat", []term.Op{term.Less}},
	{term.Pow, term.LessEq, "pow_le", []term.Op{term.LessEq}},
	{term.Pow, term.Less, "pow_lt", []term.Op{term.Less}},
	{term.Power, term.LessEq, "power_nonnegative", []term.Op{term.LessEq}},
	{term.Power, term.Less, "powerRZ_lt", []term.Op{term.Less}},
	{term.Sqrt, term.LessEq, "sqrt_pos", nil},
	{term.Sqrt, term.Less, "sqrt_lt_R0", []term.Op{term.Less}},
	{term.Factorial, term.Less, "factorial_positive", []term.Op{term.LessEq}},
	{term.Exp, term.Less, "exp_pos", nil},
	{term.Pi, term.Less, "PI_RGT_0", nil},
}

func (c *certifier) bySignLaw(given hypotheses, t *term.Term, law signLaw) script {
	var premises []fragment
	for i, op := range law.needs {
		premise := c.linear(given, term.New(op, term.Int(0, t.Args[i].Sort), t.Args[i]))
		if premise == nil && t.Args[i].Sort == term.Real {
			premise = c.positive(given, t.Args[i], op)
		}
		if premise == nil {
			return nil
		}
		premises = append(premises, premise)
	}
	return do("apply $$", law.lemma, do([]string{"", "; $", "; [$ | $]"}[len(premises)], premises...))
}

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
		proof = c.dividesHypothesis(given, i, p)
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
	if again, ok := signal.Try(func() {
		difference := c.normal(others, term.New(term.Sub, b, a))
		if _, divides := difference.Num().Quo(p); divides && !difference.IsZero() {
			cofactor := c.fractionTerm(c.Times(difference, c.Raised(p.Frac(), -1)))
			proof = do("apply (factor_nonzero $ $ _ $); [$ | $]", a, b, cofactor, apart,
				c.equal(others, term.New(term.Sub, b, a), term.New(term.Mul, factor, cofactor)))
		}
	}).(finerUnit); ok {
		panic(again)
	}
	return proof
}
