package certify

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/proof/coq/term"
)

// invert proves "there is a function that is the inverse of this transform, and …". The prover proposes the function.
func (c *certifier) invert(given hypotheses, goal *term.Term) (proof script) {
	transform := goal.Args[1].Args[0].Args[1]
	t := given.fresh(term.Var("t", term.Real), goal)
	inverse := exprtree.Named(exprtree.InverseLaplace, transform.Args[0].Name, transform.Args[1].Formula(), t.Formula())
	about := given.about(transform)
	c.check(given, t, c.proposals(about.with(term.New(term.Less, zero, t)), []*term.Term{transform}, inverse), func(f *term.Term) {
		c.askOfDivisors(about, f.At(t))
		proof = c.witness(given, goal, f)
	})
	return proof
}

// transformsBack proves that a function is continuous, and has the given transform for all large s.
func (c *certifier) transformsBack(given hypotheses, goal *term.Term) script {
	f, transform := goal.Args[0], goal.Args[1]
	t, s := given.fresh(f.Args[0], goal), given.fresh(transform.Args[0], goal)
	_, smooth := c.smooth(given, f, t)
	value := term.New(term.Laplace, s, f)
	bounds := c.forLarge(given, s, zero, func(within hypotheses) { c.normal(within, term.New(term.Sub, transform.At(s), value)) })
	return do("split; [intro $; exact (C1_continuous $) | $]", t, smooth,
		c.eventually(given, s, bounds, term.New(term.And, value.Convergence(), term.New(term.Equal, value, transform.At(s)))))
}
