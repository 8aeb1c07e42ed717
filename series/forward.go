package series

import (
	"slices"

	"example.org/verify/exprtree"
)

// Two functions of t > 0 with one Laplace transform are equal wherever they are
// continuous (Lerch), and two with different transforms are not. So a claim about
// an inverse transform is decided even where the poles have no closed form, and
// impulses, which have no values, are compared as well.

// time returns the symbol at which the sides take an inverse transform or an impulse, if there is just one.
func (c *comparison) time() (name string, ok bool) {
	for _, op := range []exprtree.Op{exprtree.InverseLaplace, exprtree.Delta} {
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

// byTransform compares the transforms of the sides.
func (c *comparison) byTransform(open []leaf) (out Comparison, ok bool) {
	t, ok := c.time()
	both := exprtree.Minus(c.left, c.right)
	if !ok || both.Has(exprtree.Equal, exprtree.NotEqual) { // a transform does not see single points
		return out, false
	}
	domain := c.Domain
	domain.Conditions = slices.DeleteFunc(slices.Clone(c.Conditions), func(e node) bool { return e.Uses(t) })
	s := exprtree.Fresh("s", append(slices.Clip(c.Conditions), exprtree.Join(exprtree.Add, symbols(c.symbols)...))...)
	transform := func(e, at node) node { return exprtree.Named(exprtree.Laplace, t, e, at) }
	sides := func(at func(node) node) *comparison {
		left, right := at(c.left), at(c.right)
		return &comparison{problem: domain.problem(c.ctx, left, right), left: left, right: right}
	}
	if takenAt(c.left, t) || takenAt(c.right, t) {
		far := sides(func(e node) node { return transform(e, exprtree.Sym(s)) })
		leaves, _ := far.survey(far.whole, func(g region, env *environment) {
			v := g.fresh(s, false)
			if _, failed := catch[undefined](func() {
				g.beside(v, infinity(1), func(in *scope) { far.cancel(region{scope: in}, env.with(s, in.variable(v))) })
			}); failed {
				panic(noInverse)
			}
		})
		if len(opened(leaves)) == 0 {
			far.use("Lerch's theorem: the sides have one transform")
			out = far.conclude(leaves)
			out.Added, out.Generators = append(out.Added, t+" > 0"), nil
			return out, true
		}
	}
	// The transforms may differ through times that the conditions leave out.
	for _, e := range c.Conditions {
		if e.Uses(t) && !(both.Has(exprtree.InverseLaplace) && e.Op() <= exprtree.LessEq && e.Arg(0).Is(0) && e.Arg(1).Same(exprtree.Sym(t))) {
			return out, false
		}
	}
	if !slices.ContainsFunc(open, func(l leaf) bool { return l.signal == notCancelled }) {
		return out, false
	}
	near := sides(func(e node) node { return transform(e, exprtree.Sym(s)) })
	leaves, _ := near.survey(near.whole, near.cancel)
	out, ok = near.refute(opened(leaves))
	out.Transformed = true
	return out, ok
}

func symbols(names []string) []node {
	out := make([]node, len(names))
	for i, name := range names {
		out[i] = exprtree.Sym(name)
	}
	return out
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
