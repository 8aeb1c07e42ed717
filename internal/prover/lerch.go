package prover

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
)

// Two functions of t > 0 with one Laplace transform are equal wherever they are
// continuous (Lerch), and two with different transforms are not. So a claim about
// an inverse transform is decided even where the poles have no closed form, and
// impulses, which have no values, are compared as well.

// timeSymbol returns the symbol at which the sides take an inverse transform, an impulse or a step, if there is just one.
func (c *comparison) timeSymbol() (name string, ok bool) {
	for _, op := range []exprtree.Op{exprtree.InverseLaplace, exprtree.Delta, exprtree.Heaviside} {
		var names []string
		for e := range exprtree.Minus(c.left, c.right).All() {
			if e.Op() == op {
				names = append(names, exprtree.Free(e.Arg(len(e.Args())-1))...)
			}
		}
		names = slices.DeleteFunc(names, func(n string) bool { return !slices.Contains(c.Symbols, n) || slices.Contains(c.Integers, n) })
		if len(names) > 0 {
			return names[0], true
		}
	}
	return "", false
}

// transformed returns the comparison of the sides' transforms, with the names of the two variables.
func (c *comparison) transformed() (other *comparison, t, s string, ok bool) {
	if t, ok = c.timeSymbol(); !ok {
		return nil, "", "", false
	}
	for s = "s"; slices.Contains(c.Symbols, s); {
		s += "'"
	}
	domain := proverOf(c.Problem)
	domain.Conditions = slices.DeleteFunc(slices.Clone(c.Conditions), func(e node) bool { return e.Uses(t) })
	domain.Budget, domain.recording = c.Budget/2, c.Recording
	left, right := exprtree.Named(exprtree.Laplace, t, c.left, exprtree.Sym(s)), exprtree.Named(exprtree.Laplace, t, c.right, exprtree.Sym(s))
	return &comparison{Problem: domain.problem(c.Ctx, left, right), left: left, right: right}, t, s, true
}

// proveByTransform shows that the transforms are equal for large s.
func (c *comparison) proveByTransform() (out Comparison, proved bool) {
	far, t, s, ok := c.transformed()
	if !ok || !takenAt(c.left, t) && !takenAt(c.right, t) || !c.continuousIn(t) {
		return out, false
	}
	far.large = s
	leaves, _ := far.Survey(far.Whole, far.cancel)
	if leaves = far.retry(leaves); slices.ContainsFunc(leaves, region.Leaf.IsOpen) {
		return out, false
	}
	far.Use("Lerch's theorem: the sides have one transform")
	v := far.Environment(far.Whole.Values).Lookup(s).Vars()[0]
	for i, l := range leaves { // no divisor is 0 for large s
		leaves[i].Obligations.Divisors = slices.DeleteFunc(l.Obligations.Divisors, func(d form.Form) bool { return d.Has(v) })
	}
	out = far.conclude(leaves)
	out.Added, out.Generators = sorts.Include(out.Added, sorts.Relation{Condition: isPositive(t)}), nil
	if len(out.steps) > 0 {
		out.steps = append(out.steps, c.statement(out.Added).Step(proof.Lerch, len(out.steps)-1))
	}
	return out, out.Outcome == Equal
}

// refuteByTransform looks for a value of s at which the transforms differ.
func (c *comparison) refuteByTransform() (out Comparison, found bool) {
	near, t, _, ok := c.transformed()
	inverts := exprtree.Minus(c.left, c.right).Has(exprtree.InverseLaplace)
	// The transforms may differ through times that the conditions leave out.
	if !ok || slices.ContainsFunc(c.Conditions, func(e node) bool {
		return e.Uses(t) && (!inverts || !inspect.IsInequality(e) || !e.Arg(0).Is(0) || !e.Arg(1).Same(exprtree.Sym(t)))
	}) {
		return out, false
	}
	for e := range exprtree.Minus(c.left, c.right).All() {
		if e.Op() == exprtree.Delta && !e.Uses(t) { // the time is another symbol, and a value for that would make the impulse vanish
			return out, false
		}
	}
	leaves, _ := near.Survey(near.Whole, near.cancel)
	out, found = near.refute(region.Open(leaves))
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
func (c *comparison) withoutIdleImpulses(f form.Form) form.Form {
	if !f.Contains(form.Impulse) {
		return f
	}
	stated, env := c.NewScope(), c.Environment(c.Whole.Values)
	for _, condition := range c.Conditions {
		for e := range condition.All() {
			if !inspect.IsInequality(e) || e != condition && !slices.Contains(condition.Args(), e) {
				continue
			}
			bound := region.Constraint{Signs: region.Zero | region.Positive}
			if e.Op() == exprtree.Less && !exprtree.Minus(c.left, c.right).Has(exprtree.InverseLaplace) {
				bound.Signs = region.Positive
			}
			if signal.Try(func() { bound.Of = normalize.Value(c.Whole.Scope, exprtree.Minus(e.Arg(1), e.Arg(0)), env) }) == nil {
				region.Impose(stated, bound)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(f), func(t form.Term) bool {
		x, ok := t.Mono.Find(func(x form.Factor) bool { return x.Kind == form.Impulse })
		if !ok {
			return false
		}
		p, _ := x.Args[0].Poly()
		return !stated.PossibleSigns(p).Zero
	})
}

// isPositive returns the condition t > 0.
func isPositive(t string) node { return exprtree.New(exprtree.Less, exprtree.Int(0), exprtree.Sym(t)) }
