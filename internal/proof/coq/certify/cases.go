package certify

import (
	"slices"
	"strings"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/poly"
)

// A question abandons a proof, which starts again once where the relation holds and once where it fails.
type question struct{ relation *term.Term }

// Abandons makes it a signal.
func (question) Abandons() {}

// maxHypotheses bounds those of a lemma, and so the depth of its cases.
const maxHypotheses = 24

// prove returns a lemma that gives the goal. It answers every question itself.
func (c *certifier) prove(given hypotheses, goal *term.Term) *Lemma {
	given = given.about(goal)
	return c.lemma(given, goal, func() (proof script) {
		if proof = c.contradiction(given); proof != nil {
			return proof
		}
		if proof = c.eliminate(given, goal); proof != nil {
			return proof
		}
		if proof = c.openAbsolute(given, goal); proof != nil {
			return proof
		}
		if q, asked := signal.Catch[question](func() { proof = c.directly(given, goal) }); asked {
			return c.split(given, goal, q.relation)
		}
		return proof
	})
}

// decide reports whether a relation holds, and asks if that is not known.
func (c *certifier) decide(given hypotheses, relation *term.Term) bool {
	if c.known(given, relation) {
		return true
	}
	if c.known(given, relation.Negation()) {
		return false
	}
	if _, isLinear := c.gap(relation); !isLinear && relation.Args[0].Sort == term.Real {
		plain := term.New(relation.Op, zero, c.fractionTerm(c.normal(given, term.New(term.Sub, relation.Args[1], relation.Args[0]))))
		if _, isLinear = c.gap(plain); isLinear {
			relation = plain // linear arithmetic can use the answer
		}
	}
	panic(question{relation})
}

// atLeastZero decides whether an affine polynomial in integers is.
func (c *certifier) atLeastZero(given hypotheses, p poly.Poly) bool {
	if c.nonnegative(given, p) {
		return true
	}
	var left, right poly.Poly
	for coefficient, powers := range p.Terms() {
		if monomial := form.TermPoly(coefficient, powers); coefficient.Sign() > 0 {
			right = right.Add(monomial)
		} else {
			left = left.Sub(monomial)
		}
	}
	return c.decide(given, term.New(term.LessEq, c.integerTerm(left), c.integerTerm(right)))
}

var dichotomies = map[term.Sort]map[term.Op]word{
	term.Integer: {term.Less: "Z.lt_ge_cases", term.LessEq: "Z.le_gt_cases", term.Equal: "Z.eq_decidable"},
	term.Real:    {term.Less: "Rlt_or_le", term.LessEq: "Rle_or_lt", term.Equal: "Req_dec"},
}

func (c *certifier) split(given hypotheses, goal, relation *term.Term) script {
	if relation.Op == term.NotEqual {
		relation = relation.Negation()
	}
	variables, asked := term.Free(append(slices.Clip(given), goal)...), term.Free(relation)
	foreign := slices.ContainsFunc(asked, func(v *term.Term) bool { return !slices.ContainsFunc(variables, v.Uses) })
	if foreign || len(asked) == 0 || given.has(relation) || given.has(relation.Negation()) || len(given) >= maxHypotheses {
		panic(unable("the proof depends on whether %v", relation))
	}
	a, b, negation := relation.Args[0], relation.Args[1], relation.Negation()
	return do("destruct ($ $ $) as [$ | $]; [exact $ | exact $]", dichotomies[a.Sort][relation.Op], a, b,
		c.pool.name(relation), c.pool.name(negation), c.prove(given.with(relation), goal), c.prove(given.with(negation), goal))
}

// contradiction returns a proof of anything, if linear arithmetic refutes the hypotheses.
func (c *certifier) contradiction(given hypotheses) script {
	for _, sort := range []term.Sort{term.Integer, term.Real} {
		a := c.arithmetic(given, sort)
		if !a.feasible() || slices.ContainsFunc(given, func(h *term.Term) bool {
			p, ok := c.gap(h)
			return ok && h.Op == term.NotEqual && h.Args[0].Sort == sort && a.implies(term.Equal, p)
		}) {
			return do("exfalso; $", a.tactic)
		}
	}
	return nil
}

// eliminate proves the goal with a variable replaced, if the hypotheses leave one of them no choice.
func (c *certifier) eliminate(given hypotheses, goal *term.Term) script {
	for _, h := range slices.Backward(given) {
		v, value, reason := c.solve(given, h)
		if v == nil {
			continue
		}
		var kept hypotheses
		var before, after []string
		for _, old := range given {
			replaced := old.Subst(v, value)
			before, after = append(before, string(c.pool.name(old))), append(after, "_")
			if !c.trivial(replaced) {
				after[len(after)-1], kept = string(c.intros(kept, replaced)), kept.with(replaced)
			}
		}
		return do("assert (Heq : $) by $; revert $; rewrite Heq; intros $; exact $", word(term.New(term.Equal, v, value).String()), reason,
			word(strings.Join(before, " ")), word(strings.Join(after, " ")), c.prove(kept, goal.Subst(v, value)))
	}
	return nil
}

// trivial reports whether a hypothesis says nothing.
func (c *certifier) trivial(h *term.Term) bool {
	if p, ok := c.gap(h); ok {
		return arithmetic{Ring: c.reals}.implies(h.Op, p)
	}
	return h.Op == term.Equal && h.Args[0].Same(h.Args[1])
}

// solve returns a variable and its value, with the tactic that shows it, if the sides of a hypothesis must be equal.
func (c *certifier) solve(given hypotheses, h *term.Term) (v, value *term.Term, reason word) {
	if h.Op == term.Equal && h.Args[0].Op == term.Variable && !h.Args[1].Uses(h.Args[0]) {
		return h.Args[0], h.Args[1], "assumption"
	}
	p, ok := c.gap(h)
	if !ok || h.Op == term.NotEqual {
		return nil, nil, ""
	}
	sort := h.Args[0].Sort
	a := c.arithmetic(given, sort)
	if h.Op == term.Less && sort == term.Integer {
		p = form.Plus(p, -1)
	}
	if _, p = p.Primitive(); !a.implies(term.Equal, p) {
		return nil, nil, ""
	}
	for _, x := range slices.Backward(p.Vars()) {
		slope := form.Coefficient(p, x)
		rest := x.Poly().Sub(p.Scale(slope.Inv()))
		switch {
		case sort == term.Real && !c.IsInteger(x):
			return c.atoms[x], c.polynomialTerm(rest), a.tactic
		case sort == term.Integer && slope.Abs().Is(1):
			return c.atoms[x].Args[0], c.integerTerm(rest), a.tactic
		}
	}
	return nil, nil, ""
}
