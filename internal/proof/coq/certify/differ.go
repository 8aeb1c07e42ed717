package certify

import (
	"example.org/verify/internal/proof/coq/term"
)

// maxOrder bounds the derivatives at 0 that are tried.
const maxOrder = 3

// differ proves "there is a t > 0 at which these two differ", for all values of the other symbols at once.
// Either their difference has a derivative at 0 that is not 0, or t = 1 serves.
func (c *certifier) differ(given hypotheses, goal *term.Term) (proof script) {
	t := given.fresh(goal.Args[0], goal)
	written := goal.At(t).Args[1].Args
	difference := term.New(term.Sub, written[0], written[1])
	if attemptWithoutCases(func() { proof = c.differNearZero(given, goal.At(t), t, difference) }) ||
		attempt(func() { proof = c.differNearZero(given, goal.At(t), t, c.fractionTerm(c.normal(given, difference))) }) {
		return proof
	}
	return c.witness(given, goal, one)
}

// differNearZero works on a form of the difference. As it is written it needs the fewest cases, and its normal form has no integral.
func (c *certifier) differNearZero(given hypotheses, body, t, difference *term.Term) script {
	positive, apart := body.Args[0], body.Args[1]
	written := term.New(term.Sub, apart.Args[0], apart.Args[1])
	of := func(body *term.Term) *term.Term { return term.New(term.Lambda, t, body) }
	return do("apply (differ_somewhere $ $ $); [intros $ $; exact $ | $]", of(apart.Args[0]), of(apart.Args[1]), of(difference),
		t, c.intros(given, positive), c.prove(given.with(positive), term.New(term.Equal, written, difference)), c.notVanishing(given, of(difference), maxOrder))
}

// notVanishing proves that a function is not 0 on all of t > 0, by one of its first derivatives at 0.
func (c *certifier) notVanishing(given hypotheses, f *term.Term, orders int) (proof script) {
	if attempt(func() {
		nonzero := c.prove(given, term.New(term.NotEqual, f.At(zero), zero))
		_, smooth := c.smoothAt(given, f, zero)
		proof = do("exact (by_value_at_0 $ $)", smooth, nonzero)
	}) {
		return proof
	}
	t := f.Args[0]
	if orders == 0 {
		panic(unable("no derivative of a low order shows that %v is not 0", f.At(t)))
	}
	derivative, smooth := c.smooth(given, f, t)
	return do("apply (by_derivative $ $); [intro $; exact $ | $]", f, derivative, t, smooth, c.notVanishing(given, derivative, orders-1))
}
