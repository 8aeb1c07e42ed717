package definite

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic"
	"example.org/verify/internal/theory/definite/algebra"
	"example.org/verify/series"
)

// byLerch decides that an inverse transform is a given function of t, by transforming that.
// Two piecewise continuous functions are equal for t > 0 if and only if their transforms are equal for all large s. It tells which signs it missed.
func (s search) byLerch(c analytic.Claim, unknown *[]*expr) analytic.Finding {
	inverse, claimed := c.Left, c.Right
	if claimed.Op() == exprtree.InverseLaplace {
		inverse, claimed = claimed, inverse
	}
	require(inverse.Op() == exprtree.InverseLaplace && inverse.Arg(1).Op() == exprtree.Symbol && !claimed.Has(exprtree.InverseLaplace))
	t := algebra.Sym(inverse.Arg(1).Name())
	require(!inverse.Arg(0).Uses(t.Name) && c.Domain.SortOf(t.Name) == sorts.Real)
	afterZero := sorts.Relation{Condition: algebra.IsPositive(t)}
	d := c.Domain
	d.Conditions = slices.DeleteFunc(slices.Clone(d.Conditions), func(condition node) bool { return condition.Uses(t.Name) })
	require(!slices.ContainsFunc(d.Relations(), func(condition node) bool { return condition.Uses(t.Name) }))

	var far *algebra.Scope
	r := s.reduce(d, []node{c.Left, c.Right}, maxAdded, func(ev *evaluation) []*expr {
		frequency := ev.fresh("s")
		far = ev.base.WithLarge(frequency)
		ev.bound = append(ev.bound, t)
		after := ev.base.Between(t, num(0), algebra.Infinity)
		require(isPiecewiseSmooth(after, ev.valueUpToIntegrals(after, claimed), t))
		ev.steps, ev.rules = nil, nil
		values := []*expr{
			ev.value(far, inverse.Arg(0).Subst(map[string]node{inverse.Name(): frequency.Tree()})),
			ev.value(far, exprtree.Named(exprtree.Laplace, t.Name, claimed, frequency.Tree())),
		}
		if inverse != c.Left {
			slices.Reverse(values)
		}
		return values
	})
	*unknown = r.unknown
	require(r.values != nil)
	r.values = []*expr{canonical(far, r.values[0]), canonical(far, r.values[1])}
	transformed := c
	transformed.Domain = far.Assuming(*far.ForLarge...).Domain
	found, lemmas := s.compareClosed(transformed, far, r.values)
	if found.Outcome == series.Equal {
		r.base, r.added = far.Assuming(*far.ForLarge...), sorts.Include(r.added, afterZero)
		if slices.ContainsFunc(c.Domain.Relations(), afterZero.Condition.Same) {
			r.added = r.added[:len(r.added)-1]
		}
		require(s.hasPoint(c, far, t, r.added))
		r.assumeLarge(far)
		r.mayBeComplex = false // the claimed function is no integrand of the claim's
		return s.proved(c, r, lemmas, proof.Lerch)
	}
	// The transforms may differ through times that the conditions leave out.
	coversAllTimes := !slices.ContainsFunc(c.Domain.Relations(), func(condition node) bool { return condition.Uses(t.Name) && !condition.Same(afterZero.Condition) })
	require(found.Outcome == series.Unequal && coversAllTimes && !r.mayBeComplex && s.isAnalyticFrom(found.Witness, far.Large, r.values))
	var err error
	witness := crosscheck.Witness{At: found.Witness, Left: found.Left, Right: found.Right, Transformed: true}
	found.Confirmed, err = crosscheck.Examiner{Domain: c.Domain, Budget: c.Budget}.Witness(s.ctx, c.Left, c.Right, witness)
	must(err)
	found.Notes, found.Transformed, found.Compared = nil, true, indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.Domain}
	found.Statement = &proof.Statement{Left: c.Left, Right: c.Right, Domain: c.Domain, Budget: c.Budget}
	return found
}

// valueUpToIntegrals returns a function of t that is piecewise smooth only if e is. An integral from 0 to t is continuous, and counts as t.
func (ev *evaluation) valueUpToIntegrals(scope *algebra.Scope, e node) *expr {
	if _, ok := runningIntegral(e); ok {
		return algebra.Sym(e.Arg(2).Name())
	}
	return ev.value(scope, e)
}

// runningIntegral returns the name t, if e is ∫ g from 0 to t, and g does not hold t.
func runningIntegral(e node) (string, bool) {
	if e.Op() != exprtree.Integral || !e.Arg(1).Is(0) || e.Arg(2).Op() != exprtree.Symbol {
		return "", false
	}
	return e.Arg(2).Name(), e.Name() == e.Arg(2).Name() || !e.Arg(0).Uses(e.Arg(2).Name())
}

// isAnalyticFrom reports whether transforms are analytic from a witness's frequency on. If they differ there, they then do so for some large s too.
func (s search) isAnalyticFrom(witness []exprtree.Definition, frequency *expr, transforms []*expr) bool {
	from := num(0)
	transforms = slices.Clone(transforms)
	for _, d := range witness {
		if d.Name == frequency.Name {
			from = algebra.FromTree(d.Value, nil)
			continue
		}
		for i, f := range transforms {
			transforms[i] = f.Replace(algebra.Sym(d.Name), algebra.FromTree(d.Value, nil))
		}
	}
	beyond := algebra.NewScope(s.ctx, s.meter, sorts.Domain{}).Between(frequency, from, algebra.Infinity)
	return !slices.ContainsFunc(transforms, func(f *expr) bool { return !isSmooth(beyond, f, frequency) })
}
