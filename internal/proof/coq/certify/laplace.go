package certify

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/signal"
)

// invert proves "there is a function that is the inverse of this transform, and …". The prover proposes the function.
func (c *certifier) invert(given hypotheses, goal *term.Term) (proof script) {
	transform := goal.Args[1].Args[0].Args[1]
	t := given.fresh(term.Var("t", term.Real), goal)
	inverse := exprtree.Named(exprtree.InverseLaplace, transform.Args[0].Name, transform.Args[1].Formula(), t.Formula())
	about := given.about(transform)
	c.check(given, t, c.proposals(about.with(term.New(term.Less, zero, t)), []*term.Term{transform}, inverse), func(f *term.Term) {
		c.normal(about, f.At(t)) // a divisor that may be 0 is a case of the caller's
		proof = c.witness(given, goal, f)
	})
	return proof
}

// maxAbscissas bounds the values that s must be put to the right of.
const maxAbscissas = 8

// transformsBack proves that a function is continuous, and has the given transform for all large s.
// Each question about s is answered by moving s further to the right.
func (c *certifier) transformsBack(given hypotheses, goal *term.Term) script {
	f, transform := goal.Args[0], goal.Args[1]
	t, s := given.fresh(f.Args[0], goal), given.fresh(transform.Args[0], goal)
	_, smooth := c.smooth(given, f, t)
	value := term.New(term.Laplace, s, f)
	bounds := hypotheses{term.New(term.Less, zero, s)}
	for {
		q, asked := signal.Catch[question](func() { c.normal(given.with(bounds...), term.New(term.Sub, transform.At(s), value)) })
		if !asked {
			break
		}
		if !q.relation.Uses(s) {
			panic(q)
		}
		bounds = append(bounds, term.New(term.Less, c.abscissa(q.relation, s), s))
		signal.Within(float64(len(bounds)), maxAbscissas, "poles in a certificate")
	}
	var eventually script
	for _, bound := range slices.Backward(bounds) {
		eventually = do("$apply (eventually_above $); ", eventually, bound.Args[0])
	}
	return do("split; [intro $; exact (C1_continuous $) | $exists 0; intros $ _ $; exact $]", t, smooth, eventually, s, c.intros(given, bounds...),
		c.prove(given.with(bounds...), term.New(term.And, value.Convergence(), term.New(term.Equal, value, transform.At(s)))))
}

// abscissa returns the value of s at which the sides of a linear relation meet.
func (c *certifier) abscissa(relation, s *term.Term) *term.Term {
	p, ok := c.gap(relation)
	v := c.variable(s)
	if !ok || form.Coefficient(p, v).IsZero() {
		panic(unable("the proof depends on whether %v", relation))
	}
	return c.polynomialTerm(v.Poly().Sub(p.Scale(form.Coefficient(p, v).Inv())))
}
