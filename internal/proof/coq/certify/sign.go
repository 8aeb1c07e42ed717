package certify

import (
	"slices"

	"example.org/verify/internal/proof/coq/term"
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
