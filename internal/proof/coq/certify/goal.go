package certify

import (
	"strings"

	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/signal"
)

// directly proves a goal by its outermost connective. It may ask a question.
func (c *certifier) directly(given hypotheses, goal *term.Term) script {
	if given.has(goal) {
		return do("assumption")
	}
	switch goal.Op {
	case term.Forall, term.Implies:
		return c.introduce(given, goal)
	case term.And:
		return do("exact (conj $ $)", c.prove(given, goal.Args[0]), c.prove(given, goal.Args[1]))
	case term.Or:
		var proof script
		if attempt(func() { proof = do("left; exact $", c.prove(given, goal.Args[0])) }) {
			return proof
		}
		return do("right; exact $", c.prove(given, goal.Args[1]))
	case term.Exists:
		if goal.Args[0].Sort == term.Function {
			return c.invert(given, goal)
		}
		return c.differ(given, goal)
	case term.IsInverseLaplace:
		return c.transformsBack(given, goal)
	case term.Converges, term.SeriesConverges, term.IntegralConverges, term.LaplaceConverges:
		_, both := c.limit(given, goal.Convergent())
		return do("exact (proj1 $)", both)
	}
	if goal.Op == term.Equal && goal.Args[0].Sort == term.Real {
		return c.equation(given, goal)
	}
	if proof := c.relation(given, goal); proof != nil {
		return proof
	}
	panic(unable("it cannot be shown that %v", goal))
}

func (c *certifier) introduce(given hypotheses, goal *term.Term) script {
	var names []string
	taken := []*term.Term{goal}
	for ; goal.Op == term.Forall || goal.Op == term.Implies; goal = goal.Args[1] {
		if goal.Op == term.Implies {
			names, given = append(names, string(c.intros(given, goal.Args[0]))), given.with(goal.Args[0])
			continue
		}
		v := given.fresh(goal.Args[0], taken...)
		names, taken, goal = append(names, v.Name), append(taken, v), goal.With(v, goal.At(v))
	}
	return do("intros $; exact $", word(strings.Join(names, " ")), c.prove(given, goal))
}

// witness proves that there is a value, by giving it.
func (c *certifier) witness(given hypotheses, goal, value *term.Term) script {
	return do("exists $; exact $", value, c.prove(given, goal.At(value)))
}

// equation proves that two reals are equal.
func (c *certifier) equation(given hypotheses, goal *term.Term) script {
	if goal.Args[0].Same(goal.Args[1]) {
		return do("reflexivity")
	}
	r := c.rewriter(given)
	difference := r.value(term.New(term.Sub, goal.Args[0], goal.Args[1]))
	if difference.IsZero() {
		return r.algebra()
	}
	for _, way := range []func(hypotheses, *term.Term, residual) script{c.byRelation, c.byRecurrence} {
		if proof := way(given, goal, difference); proof != nil {
			return proof
		}
	}
	c.askOfBases(given, difference, term.Free(goal)...)
	panic(signal.Unable{Why: "the library's rules do not bring the sides to one form"})
}

// equal returns a tactic that shows two reals to be equal. Two polynomials need no lemma.
func (c *certifier) equal(given hypotheses, a, b *term.Term) script {
	if p, ok := c.polynomial(term.New(term.Sub, a, b)); ok && p.IsZero() {
		return do("algebra")
	}
	return do("exact $", c.prove(given, term.New(term.Equal, a, b)))
}
