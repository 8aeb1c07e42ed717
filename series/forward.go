package series

import (
	"slices"

	"example.org/verify/exprtree"
)

// Two functions of t > 0 with one Laplace transform are equal wherever they are
// continuous (Lerch), and two with different transforms are not. So a claim about
// an inverse transform is decided even where the poles have no closed form, and
// impulses, which have no values, are compared as well.

// time returns the symbol at which the sides take an inverse transform, an impulse or a step, if there is just one.
func (c *comparison) time() (name string, ok bool) {
	for _, op := range []exprtree.Op{exprtree.InverseLaplace, exprtree.Delta, exprtree.Heaviside} {
		var names []string
		for e := range exprtree.Minus(c.left, c.right).All() {
			if e.Op() == op {
				names = append(names, exprtree.Free(e.Arg(len(e.Args())-1))...)
			}
		}
		names = slices.DeleteFunc(names, func(n string) bool { return !slices.Contains(c.symbols, n) || slices.Contains(c.Integers, n) })
		if len(names) > 0 {
			return names[0], true
		}
	}
	return "", false
}

// transformed returns the comparison of the sides' transforms, with the names of the two variables.
func (c *comparison) transformed() (other *comparison, t, s string, ok bool) {
	if t, ok = c.time(); !ok || exprtree.Minus(c.left, c.right).Has(exprtree.Equal, exprtree.NotEqual) { // a transform does not see single points
		return nil, "", "", false
	}
	for s = "s"; slices.Contains(c.symbols, s); {
		s += "'"
	}
	domain := c.Domain
	domain.Conditions = slices.DeleteFunc(slices.Clone(c.Conditions), func(e node) bool { return e.Uses(t) })
	domain.Budget = c.Budget / 2
	left, right := exprtree.Named(exprtree.Laplace, t, c.left, exprtree.Sym(s)), exprtree.Named(exprtree.Laplace, t, c.right, exprtree.Sym(s))
	return &comparison{problem: domain.problem(c.ctx, left, right), left: left, right: right}, t, s, true
}

// proveByTransform shows that the transforms are equal for large s.
func (c *comparison) proveByTransform() (out Comparison, proved bool) {
	far, t, s, ok := c.transformed()
	if !ok || !takenAt(c.left, t) && !takenAt(c.right, t) {
		return out, false
	}
	far.large = s
	leaves, _ := far.survey(far.whole, far.cancel)
	if leaves = far.persist(leaves); slices.ContainsFunc(leaves, leaf.isOpen) {
		return out, false
	}
	far.use("Lerch's theorem: the sides have one transform")
	v := far.environment(far.whole.values).lookup(s).vars()[0]
	for i, l := range leaves { // no divisor is 0 for large s
		leaves[i].ledger.divisors = slices.DeleteFunc(l.ledger.divisors, func(d form) bool { return d.has(v) })
	}
	out = far.conclude(leaves)
	out.Added, out.Generators = append(out.Added, t+" > 0"), nil
	return out, true
}

// refuteByTransform looks for a value of s at which the transforms differ.
func (c *comparison) refuteByTransform() (out Comparison, found bool) {
	near, t, _, ok := c.transformed()
	inverts := exprtree.Minus(c.left, c.right).Has(exprtree.InverseLaplace)
	// The transforms may differ through times that the conditions leave out.
	if !ok || slices.ContainsFunc(c.Conditions, func(e node) bool {
		return e.Uses(t) && (!inverts || e.Op() > exprtree.LessEq || !e.Arg(0).Is(0) || !e.Arg(1).Same(exprtree.Sym(t)))
	}) {
		return out, false
	}
	leaves, _ := near.survey(near.whole, near.cancel)
	out, found = near.refute(opened(leaves))
	out.Transformed = true
	return out, found
}

// takenAt reports whether e has a value only for t ≥ 0, since an inverse transform at t is one of its terms or factors.
func takenAt(e node, t string) bool {
	switch e.Op() {
	case exprtree.InverseLaplace:
		return e.Arg(1).Same(exprtree.Sym(t))
	case exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div:
		return slices.ContainsFunc(e.Args(), func(arg node) bool { return takenAt(arg, t) })
	}
	return false
}

// withoutIdleImpulses drops the impulses that the domain's conditions keep away
// from. An inverse transform keeps those at 0, though it is taken at t > 0.
func (c *comparison) withoutIdleImpulses(f form) form {
	if !f.holds(impulse) {
		return f
	}
	stated, env := c.newScope(), c.environment(c.whole.values)
	for _, condition := range c.Conditions {
		for e := range condition.All() {
			if e.Op() != exprtree.Less && e.Op() != exprtree.LessEq || e != condition && !slices.Contains(condition.Args(), e) {
				continue
			}
			bound := constraint{signs: nought | positive}
			if e.Op() == exprtree.Less && !exprtree.Minus(c.left, c.right).Has(exprtree.InverseLaplace) {
				bound.signs = positive
			}
			if try(func() { bound.of = c.whole.eval(exprtree.Minus(e.Arg(1), e.Arg(0)), env) }) == nil {
				stated.impose(bound)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(f), func(t term) bool {
		x, ok := t.mono.find(func(x factor) bool { return x.kind == impulse })
		if !ok {
			return false
		}
		p, _ := x.args[0].poly()
		return !stated.options(p).zero
	})
}
