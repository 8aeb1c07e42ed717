package certify

import (
	"example.org/verify/internal/proof/coq/term"
)

// A slope is a derivative, as the library's lemmas build it, with their proof that it is continuous.
type slope struct {
	value *term.Term
	proof script // a term
}

// smooth returns the derivative of a function at a variable, as a function, and the lemma C1 for the two.
func (c *certifier) smooth(given hypotheses, f, x *term.Term) (*term.Term, *Lemma) {
	s := c.differentiate(given, f.At(x), x)
	derivative := term.New(term.Lambda, x, s.value)
	return derivative, c.state(given, term.New(term.C1, f, derivative, x), do("exact $", s.proof))
}

func (c *certifier) differentiate(given hypotheses, t, x *term.Term) slope {
	c.Spend(10)
	if !t.Uses(x) {
		return slope{zero, do("(C1_const $ $)", t, x)}
	}
	of := func(i int) slope { return c.differentiate(given, t.Args[i], x) }
	switch t.Op {
	case term.Variable:
		return slope{one, do("(C1_id $)", x)}
	case term.Add, term.Sub:
		a, b := of(0), of(1)
		return slope{t.With(a.value, b.value), do("($ $ $)", map[term.Op]word{term.Add: "C1_plus", term.Sub: "C1_minus"}[t.Op], a.proof, b.proof)}
	case term.Neg:
		a := of(0)
		return slope{t.With(a.value), do("(C1_opp $)", a.proof)}
	case term.Div:
		return c.differentiate(given, term.New(term.Mul, t.Args[0], term.New(term.Inv, t.Args[1])), x)
	case term.Mul:
		return productRule(t, x, of(0), of(1))
	case term.Sum:
		return c.termwise(given, t, x)
	case term.If:
		return c.branchwise(given, t, x)
	}
	if t.Op == term.Pow && t.Exponent() == 0 {
		return slope{zero, do("(C1_const 1 $)", x)}
	}
	outer := c.outerSlope(given, t)
	inner := of(0)
	return slope{term.New(term.Mul, inner.value, outer.value), do("(C1_comp $ $)", inner.proof, outer.proof)}
}

func productRule(t, x *term.Term, a, b slope) slope {
	left, right := t.With(a.value, t.Args[1]), t.With(t.Args[0], b.value)
	switch {
	case !t.Args[0].Uses(x):
		return slope{right, do("(C1_scale $ $)", t.Args[0], b.proof)}
	case !t.Args[1].Uses(x):
		return slope{left, do("(C1_times $ $)", t.Args[1], a.proof)}
	}
	return slope{term.New(term.Add, left, right), do("(C1_mult $ $)", a.proof, b.proof)}
}

// index returns a new variable for a sum, and the hypotheses that it lies in the range.
func index(given hypotheses, sum *term.Term, others ...*term.Term) (k, first, last *term.Term) {
	k = given.fresh(sum.Args[2].Args[0], append(others, sum)...)
	return k, term.New(term.LessEq, sum.Args[0], k), term.New(term.LessEq, k, sum.Args[1])
}

func (c *certifier) termwise(given hypotheses, sum, x *term.Term) slope {
	k, first, last := index(given, sum, x)
	summand := sum.Args[2].At(k)
	s := c.differentiate(given.with(first, last), summand, x)
	both := []*term.Term{k, x}
	return slope{sum.With(sum.Args[0], sum.Args[1], term.New(term.Lambda, k, s.value)), do("(C1_sum $ $ $ $ $ (fun $ $ => $))",
		term.Bind(term.Lambda, both, summand), term.Bind(term.Lambda, both, s.value), sum.Args[0], sum.Args[1], x, k, c.intros(given, first, last), s.proof)}
}

// branchwise differentiates an If whose test is one of integers.
func (c *certifier) branchwise(given hypotheses, t, x *term.Term) slope {
	holds, fails := t.Args[0], t.Args[0].Negation()
	if holds.Args[0].Sort != term.Integer {
		panic(unable("the library has no derivative of %v", t))
	}
	a, b := c.differentiate(given.with(holds), t.Args[1], x), c.differentiate(given.with(fails), t.Args[2], x)
	of := func(body *term.Term) *term.Term { return term.New(term.Lambda, x, body) }
	return slope{t.With(holds, a.value, b.value), do("(C1_if _ ($) $ $ $ $ $ (fun $ => $) (fun Hnot => let $ : $ := ltac:(lia) in $))", word(holds.Test()),
		of(t.Args[1]), of(a.value), of(t.Args[2]), of(b.value), x, c.intros(given, holds), a.proof, c.intros(given, fails), fails, b.proof)}
}

// outerSlope returns the derivative of a function by its first argument, for the chain rule.
func (c *certifier) outerSlope(given hypotheses, t *term.Term) slope {
	u := t.Args[0]
	where := func(op term.Op, a, b *term.Term) *Lemma { return c.prove(given, term.New(op, a, b)) }
	switch t.Op {
	case term.Inv:
		return slope{term.New(term.Neg, term.New(term.Inv, term.Raise(u, 2))), do("(C1_inv $ $)", u, where(term.NotEqual, u, zero))}
	case term.Pow:
		n := t.Exponent()
		return slope{term.New(term.Mul, term.Int(n, term.Real), term.Raise(u, n-1)), do("(C1_pow $ $)", count(n-1), u)}
	case term.Power:
		n, none := t.Args[1], term.Int(0, term.Integer)
		rule := term.New(term.Mul, term.AsReal(n), t.With(u, term.New(term.Sub, n, term.Int(1, term.Integer))))
		if c.nonnegative(given, c.integer(n)) || !c.known(given, term.New(term.NotEqual, u, zero)) && c.atLeastZero(given, c.affine(n)) {
			return slope{term.New(term.If, term.New(term.LessEq, n, none), zero, rule), do("(C1_power $ $ $)", n, u, where(term.LessEq, none, n))}
		}
		return slope{rule, do("(C1_power_nonzero $ $ $)", n, u, where(term.NotEqual, u, zero))}
	case term.Exp:
		return slope{t, do("(C1_exp $)", u)}
	case term.Sin:
		return slope{term.New(term.Cos, u), do("(C1_sin $)", u)}
	case term.Cos:
		return slope{term.New(term.Neg, term.New(term.Sin, u)), do("(C1_cos $)", u)}
	case term.Atan:
		return slope{term.New(term.Inv, term.New(term.Add, one, term.Raise(u, 2))), do("(C1_atan $)", u)}
	case term.Ln:
		return slope{term.New(term.Inv, u), do("(C1_ln $ $)", u, where(term.Less, zero, u))}
	case term.Sqrt:
		return slope{term.New(term.Inv, term.New(term.Mul, term.Int(2, term.Real), t)), do("(C1_sqrt $ $)", u, where(term.Less, zero, u))}
	}
	panic(unable("the library has no derivative of %v", t))
}

// closedFunction returns f with its integrals and derivatives worked out, at a variable.
func (c *certifier) closedFunction(given hypotheses, f, x *term.Term) *term.Term {
	if !f.Has(term.Integral, term.Derive, term.Series, term.Laplace, term.ImproperIntegral, term.Limit) {
		return f
	}
	return term.New(term.Lambda, x, c.fractionTerm(c.normal(given, f.At(x))))
}

// smoothAt is smooth at any point. It returns a term that proves C1 there.
func (c *certifier) smoothAt(given hypotheses, f, point *term.Term) (*term.Term, script) {
	x := given.fresh(f.Args[0], f, point)
	there := term.New(term.Equal, x, point)
	derivative, lemma := c.smooth(given.with(there), f, x)
	return derivative, do("((fun $ ($ : $) => $) $ eq_refl)", x, c.pool.name(there), there, lemma, point)
}

func (c *certifier) derivative(given hypotheses, atom *term.Term) (*term.Term, script) {
	f, point := atom.Args[0], atom.Args[1]
	x := given.fresh(f.Args[0], atom)
	closed := c.closedFunction(given, f, x)
	derivative, smooth := c.smoothAt(given, closed, point)
	return derivative.At(point), do("refine (derivative_by $ $ $ $ _ $); intro $; exact $", closed, derivative, f, point, smooth,
		x, c.prove(given, term.New(term.Equal, f.At(x), closed.At(x))))
}
