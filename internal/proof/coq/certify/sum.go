package certify

import (
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof/coq/term"
	"example.org/verify/internal/prover/form"
	"example.org/verify/poly"
)

// A sum is replaced by a closed form F, which the prover finds with the upper bound as a symbol of its own.
// The lemma checks F(lo) = u(lo) and F(k) = F(k−1) + u(k). F may hold generators, the sums that have
// no simpler form. Those are atoms, and their upper bounds are moved as the arguments of factorials are.
// Products go the same way.

// operation returns the one that a sum or a product repeats, and its value on an empty range.
func operation(atom *term.Term) (term.Op, *term.Term) {
	if atom.Op == term.Sum {
		return term.Add, zero
	}
	return term.Mul, one
}

func generatorKey(sum *term.Term) string { return sum.Args[0].Key() + " " + sum.Args[2].Key() }

func (c *certifier) noteGenerators(t *term.Term) {
	if t.Op == term.Sum {
		c.generators[generatorKey(t)] = true
	}
	for _, arg := range t.Args {
		c.noteGenerators(arg)
	}
}

func (c *certifier) isGenerator(atom *term.Term) bool {
	return atom.Op == term.Sum && c.generators[generatorKey(atom)]
}

func (c *certifier) sum(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	lo, hi, f := atom.Args[0], atom.Args[1], atom.Args[2]
	length := form.Plus(c.affine(hi).Sub(c.affine(lo)), 1)
	if n, fixed := form.Small(length.Frac()); fixed && n > 0 && n <= limits.CertifiedTerms {
		return c.writeOut(given, atom, n)
	}
	if c.isGenerator(atom) && length.TotalDegree() > 0 && c.atLeastZero(given, length) {
		return c.shiftGenerator(given, atom)
	}
	op, empty := operation(atom)
	if !c.atLeastZero(given, form.Plus(length, -1)) {
		return empty, do("apply $_empty; lia", atom.Op)
	}
	if c.isGenerator(atom) {
		panic(unable("%v has too many terms", atom))
	}
	k := given.fresh(f.Args[0], atom)
	last, partial := term.New(term.LessEq, k, hi), atom.With(lo, k, f)
	found := c.partialSums(given, partial, last)
	if c.isGenerator(atom) {
		return c.sum(given, atom)
	}
	c.check(given, k, found, func(closed *term.Term) {
		to = closed.At(hi)
		c.askOfDivisors(given, to)
		later, before := term.New(term.Less, lo, k), closed.At(term.New(term.Sub, k, term.Int(1, term.Integer)))
		proof = do("apply ($_telescopes $); [lia | exact $ | intros $ $; exact $]", atom.Op, closed,
			c.prove(given, term.New(term.Equal, closed.At(lo), f.At(lo))), k, c.intros(given, later, last),
			c.prove(given.with(later, last), term.New(term.Equal, closed.At(k), term.New(op, before, f.At(k)))))
	})
	return to, proof
}

// partialSums returns the proposals for a sum up to a variable. The prover hears of the end of the range only if
// that bears on the summand, since it would split the other symbols by it.
func (c *certifier) partialSums(given hypotheses, partial, last *term.Term) (found []proposal) {
	within := given.with(term.New(term.LessEq, partial.Args[0], partial.Args[1]))
	linked := term.Free(append(given.about(partial.Args[2]), partial.Args[2])...)
	if !slices.ContainsFunc(linked, last.Args[1].Uses) && attempt(func() { found = c.proposals(within, []*term.Term{partial}, partial.Formula()) }) {
		return found
	}
	return c.proposals(within.with(last), []*term.Term{partial}, partial.Formula())
}

// block is the most terms that one lemma writes out. Coq's field multiplies all their denominators.
const block = 6

// writeOut takes terms out of a range that has n. Where its bounds are symbolic that is the last term.
// A long range of numbers is added up a block at a time.
func (c *certifier) writeOut(given hypotheses, atom *term.Term, n int) (to *term.Term, proof script) {
	if len(term.Free(atom.Args[:2]...)) > 0 {
		return c.lastTerm(atom)
	}
	lo, skipped := c.integer(atom.Args[0]), (n-1)/block*block
	op, to := operation(atom)
	if skipped > 0 {
		to = c.upTo(atom, form.Plus(lo, skipped-1))
	}
	for i := skipped; i < n; i++ {
		to = term.New(op, to, atom.Args[2].At(c.integerTerm(form.Plus(lo, i))))
	}
	if skipped == 0 {
		return to, do("reflexivity")
	}
	total := c.factoredOrExpanded(atom, c.normal(given, to))
	return total, do("exact $", c.prove(given, term.New(term.Equal, to, total)))
}

// factoredOrExpanded writes the value of a product in factors, and that of a sum in terms.
func (c *certifier) factoredOrExpanded(atom *term.Term, value poly.Frac) *term.Term {
	if atom.Op == term.Product && !value.IsZero() {
		return c.factoredTerm(value)
	}
	return c.fractionTerm(value)
}

func (c *certifier) upTo(atom *term.Term, hi poly.Poly) *term.Term {
	return atom.With(atom.Args[0], c.integerTerm(hi), atom.Args[2])
}

func (c *certifier) lastTerm(atom *term.Term) (*term.Term, script) {
	op, _ := operation(atom)
	hi, f := atom.Args[1], atom.Args[2]
	return term.New(op, c.upTo(atom, form.Plus(c.integer(hi), -1)), f.At(hi)), do("apply ($_last _ $ _ $); lia", atom.Op, hi, f)
}

// shiftGenerator moves the upper bound towards the canonical one. The range is known not to run backwards.
func (c *certifier) shiftGenerator(given hypotheses, atom *term.Term) (to *term.Term, proof script) {
	hi, f := c.integer(atom.Args[1]), atom.Args[2]
	switch above, _ := c.offset(given, hi, form.Plus(c.integer(atom.Args[0]), -1)); {
	case above > 0:
		return c.lastTerm(atom)
	case above < 0:
		next := c.upTo(atom, form.Plus(hi, 1))
		return term.New(term.Sub, next, f.At(next.Args[1])), do("apply (sum_next _ _ $ $); lia", next.Args[1], f)
	case !atom.Same(c.upTo(atom, hi)):
		return c.upTo(atom, hi), do("f_equal; lia")
	}
	return nil, nil
}
