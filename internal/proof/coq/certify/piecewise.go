package certify

import (
	"slices"

	"example.org/verify/internal/proof/coq/term"
)

// negations has the lemmas by which each relation between reals fails where its negation holds.
var negations = map[term.Op]word{term.Less: "Rle_not_lt", term.LessEq: "Rlt_not_le"}

// choice takes the branch of an If that its test selects.
func (c *certifier) choice(given hypotheses, atom *term.Term) (*term.Term, script) {
	test := atom.Args[0]
	if c.decide(given, test) {
		return atom.Args[1], do("apply if_true; exact $", c.prove(given, test))
	}
	fails := c.prove(given, test.Negation())
	switch {
	case test.Op == term.Equal:
		return atom.Args[2], do("apply if_false; exact $", fails)
	case test.Args[0].Sort == term.Integer:
		return atom.Args[2], do("apply if_false; pose proof $; lia", fails)
	}
	return atom.Args[2], do("apply if_false, $; exact $", negations[test.Op], fails)
}

// extremum replaces an absolute value, a minimum or a maximum by the argument that it selects.
func (c *certifier) extremum(given hypotheses, atom *term.Term) (*term.Term, script) {
	a, b := zero, atom.Args[len(atom.Args)-1]
	if atom.Op != term.Abs {
		a = atom.Args[0]
	}
	rising, falling := term.New(term.LessEq, a, b), term.New(term.LessEq, b, a)
	order, side := rising, 0
	if !c.known(given, rising) && (c.known(given, falling) || !c.decide(given, rising)) {
		order, side = falling, 1
	}
	branch := map[term.Op][2]struct {
		value *term.Term
		lemma word
	}{
		term.Abs: {{b, "Rabs_pos_eq"}, {term.New(term.Neg, b), "Rabs_left1"}},
		term.Min: {{a, "Rmin_left"}, {b, "Rmin_right"}},
		term.Max: {{b, "Rmax_right"}, {a, "Rmax_left"}},
	}[atom.Op][side]
	if given.has(rising.Negation()) {
		return branch.value, do("apply $, Rlt_le; assumption", branch.lemma)
	}
	return branch.value, do("apply $; exact $", branch.lemma, c.prove(given, order))
}

// openAbsolute proves a goal with −b < a < b in place of a hypothesis |a| < b, if there is one.
func (c *certifier) openAbsolute(given hypotheses, goal *term.Term) script {
	for i, h := range given {
		if h.Op == term.Less && h.Args[0].Op == term.Abs {
			a, b := h.Args[0].Args[0], h.Args[1]
			bounds := []*term.Term{term.New(term.Less, a, b), term.New(term.Less, term.New(term.Neg, b), a)}
			return do("destruct (Rabs_def2 $ $ $) as [$]; exact $", a, b, c.pool.name(h), c.intros(given, bounds...),
				c.prove(slices.Delete(slices.Clone(given), i, i+1).with(bounds...), goal))
		}
	}
	return nil
}

func hasExtremum(t *term.Term) bool { return t.Has(term.Abs, term.Min, term.Max) }

// withoutExtrema returns an atom with the absolute values, minima and maxima of its integer arguments decided, or nil if it has none.
func (c *certifier) withoutExtrema(given hypotheses, atom *term.Term) *term.Term {
	if !slices.ContainsFunc(atom.Args, func(arg *term.Term) bool { return arg.Sort == term.Integer && hasExtremum(arg) }) {
		return nil
	}
	var decided func(t *term.Term) *term.Term
	decided = func(t *term.Term) *term.Term {
		args := slices.Clone(t.Args)
		for i, arg := range args {
			if arg.Sort == term.Integer {
				args[i] = decided(arg)
			}
		}
		if t.Op == term.Abs {
			args = append(args, term.New(term.Neg, args[0]))
		} else if t.Op != term.Min && t.Op != term.Max {
			return t.With(args...)
		}
		gap := c.affine(term.New(term.Sub, args[1], args[0]))
		if rising := !c.nonnegative(given, gap.Neg()) && c.atLeastZero(given, gap); rising == (t.Op == term.Min) {
			return args[0]
		}
		return args[1]
	}
	return decided(atom)
}
