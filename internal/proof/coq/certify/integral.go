package certify

import (
	"example.org/verify/internal/proof/coq/term"
)

// integral replaces ∫ f from a to b by F(b) − F(a). The prover proposes F. The lemma shows that F has a
// continuous derivative between a and b, and that this is f. Where their order is not known, it shows that everywhere.
func (c *certifier) integral(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	a, b, f := atom.Args[0], atom.Args[1], atom.Args[2]
	x := given.fresh(f.Args[0], atom)
	lemma, order := word("integral_anywhere"), script{}
	var between []*term.Term
	for _, way := range []struct {
		lemma  word
		lo, hi *term.Term
	}{{"integral_upwards", a, b}, {"integral_downwards", b, a}} {
		if ordered := term.New(term.LessEq, way.lo, way.hi); between == nil && c.known(given, ordered) {
			lemma, order = way.lemma, do(" $", c.prove(given, ordered))
			between = []*term.Term{term.New(term.LessEq, way.lo, x), term.New(term.LessEq, x, way.hi)}
		}
	}
	if c.normal(given, term.New(term.Sub, b, a)).IsZero() {
		return zero, do("apply integral_point; $", c.equal(given, a, b))
	}
	within, partial := given.with(between...), atom.With(a, x, f)
	found := c.proposals(within, []*term.Term{partial}, partial.Formula())
	if found[0].value.Has(term.Integral) {
		return nil, nil // it has no closed form, and cancels only against itself
	}
	c.check(given, x, found, func(antiderivative *term.Term) {
		to = term.New(term.Sub, antiderivative.At(b), antiderivative.At(a))
		c.askOfDivisors(given, to)
		derivative, smooth := c.smooth(within, antiderivative, x)
		proof = do("apply ($ $ $ $ $ $$); intros $ $; exact (conj $ $)", lemma, antiderivative, derivative, f, a, b, order,
			x, c.intros(given, between...), smooth, c.prove(within, term.New(term.Equal, f.At(x), derivative.At(x))))
	})
	return to, proof
}
