package changevar

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// isSmoothKind reports whether a map is real, and made of functions that are continuous wherever they have a value.
func isSmoothKind(g node, variable string) bool {
	for e := range g.All() {
		f, isFunction := function.Of(e)
		isRough := isFunction && (f.Jumps || f.Op == exprtree.Delta) || e.Op() == exprtree.Cases || e.Op().Binds() || e.Op() == exprtree.Opaque
		if e.Op() == exprtree.Imaginary || e.Op() == exprtree.Infinity || isRough && e.Uses(variable) {
			return false
		}
	}
	return g.Uses(variable)
}

// concerns reports whether a hypothesis speaks of a variable.
func concerns(h sorts.Hypothesis, variable string) bool {
	return slices.Contains(exprtree.Free(proof.Formulas(h)...), variable)
}

func (p pair) isAboutVariable(h sorts.Hypothesis) bool { return concerns(h, p.x.variable) }

// substitute proves that two integrals are equal by a map, for each order that the limits may be in.
func (m *matcher) substitute(p pair, s substitution) (all argument, ok bool) {
	a, b, c, d := p.x.lower(), p.x.upper(), p.u.lower(), p.u.upper()
	pulled := p.pulledBack(s.to)
	if s.reverses {
		c, d, pulled = d, c, build.Neg(pulled)
	}
	if p.x.body.Has(exprtree.Delta) || p.u.body.Has(exprtree.Delta) { // an impulse at a limit counts on one side only
		return all, false
	}
	for _, ends := range [][4]node{{a, b, c, d}, {b, a, d, c}} {
		in, isPossible := between(p.domain, ends[0], p.variable(), ends[1], exprtree.Less)
		if !isPossible {
			continue
		}
		smooth, result := m.isSmooth(p, s.to, in)
		if result == vacuous {
			continue
		}
		start, starts := m.tendsTo(p, s.to, ends[0], ends[1], 1, ends[2])
		if result != proved || !starts {
			return all, false
		}
		end, reaches := m.tendsTo(p, s.to, ends[1], ends[0], -1, ends[3])
		if !reaches {
			return all, false
		}
		integrands, result := m.lemma(p.x.at(p.variable()), pulled, in)
		if integrands.added, ok = apartFrom(integrands.added, p.x.variable); result != proved || !ok {
			return all, false
		}
		all = all.and(smooth).and(start).and(end).and(integrands)
	}
	if infinite(a) == 0 && infinite(b) == 0 { // with equal limits, the other integral must have them too
		equal := p.domain.With(sorts.Relation{Condition: exprtree.New(exprtree.Equal, a, b)})
		if _, result := m.ask(bounded(c), bounded(d), equal); result == open {
			all.added = sorts.Include(all.added, sorts.Relation{Condition: exprtree.New(exprtree.NotEqual, a, b)})
		}
	}
	all.added = sorts.Include(all.added, sorts.SidesDefined)
	if !s.to.Same(p.variable()) {
		all.rules = append(all.rules, "the change of variable "+p.u.variable+" = "+m.tidy(s.to, p.domain).String())
	}
	return all, ok
}

// isSmooth shows that a map and its derivative have a value at every point of a range.
func (m *matcher) isSmooth(p pair, g node, in sorts.Domain) (argument, outcome) {
	both := exprtree.New(exprtree.Add, g, p.slope(g))
	shown, result := m.ask(both, both, in)
	shown.added = slices.DeleteFunc(slices.Clone(shown.added), func(h sorts.Hypothesis) bool { return m.isNeverBroken(h, p.variable(), in) })
	for _, h := range shown.added {
		if _, inWords := h.(sorts.Proviso); inWords || p.isAboutVariable(h) {
			return argument{}, open
		}
	}
	if slices.ContainsFunc(slices.Collect(g.All()), func(e node) bool { return inspect.IsUnknown(e) && e.Uses(p.x.variable) }) {
		shown.added = sorts.Include(shown.added, sorts.SmoothMap)
	}
	return argument{added: shown.added}, result
}

// isNeverBroken shows that a condition a ≠ b on a variable holds all through its range, as cos x ≠ 0 does between 0 and π/2.
func (m *matcher) isNeverBroken(h sorts.Hypothesis, variable node, in sorts.Domain) bool {
	r, isRelation := h.(sorts.Relation)
	if !isRelation || r.Condition.Op() != exprtree.NotEqual || !concerns(h, variable.Name()) {
		return false
	}
	_, result := m.ask(variable, variable, in.With(sorts.Relation{Condition: exprtree.New(exprtree.Equal, r.Condition.Args()...)}))
	return result == vacuous
}

// bounded returns the arctangent of a bound, by which an infinite one is compared as any other.
func bounded(e node) node {
	if sign := infinite(e); sign != 0 {
		return build.Over(build.Times(exprtree.Int(sign), exprtree.New(exprtree.Pi)), exprtree.Int(2))
	}
	return exprtree.New(exprtree.Atan, e)
}

// tendsTo shows the limit of a map at one end of a range, from the given side.
func (m *matcher) tendsTo(p pair, g, end, other node, side int, value node) (argument, bool) {
	d := p.domain.With(sorts.Declaration{Name: p.x.variable, Sort: sorts.Real})
	in, _ := between(p.domain, end, p.variable(), other, exprtree.Less)
	if side < 0 {
		in, _ = between(p.domain, other, p.variable(), end, exprtree.Less)
	}
	rise := build.Times(exprtree.Int(-side*infinite(value)), p.slope(g)) // which is positive if g runs steadily to an infinite value
	if infinite(end) != 0 {
		side = 0
	} else if infinite(other) == 0 && len(exprtree.Free(end, other)) > 0 {
		d = d.With(sorts.Relation{Condition: map[int]node{1: exprtree.New(exprtree.Less, end, other), -1: exprtree.New(exprtree.Less, other, end)}[side]})
	}
	limitIs := func(e, value node) (argument, bool) {
		shown, result := m.ask(exprtree.Named(exprtree.Limit, p.x.variable, e, end, exprtree.Int(side)), value, d)
		return shown, result == proved
	}
	if infinite(value) == 0 {
		return limitIs(g, value)
	}
	if size, ok := limitIs(build.Over(exprtree.Int(1), g), exprtree.Int(0)); ok {
		if steady, result := m.ask(exprtree.New(exprtree.Abs, rise), rise, in); result == proved && !slices.ContainsFunc(steady.added, p.isAboutVariable) {
			return size.and(steady), true
		}
		if sign, ok := limitIs(build.Over(exprtree.New(exprtree.Abs, g), g), exprtree.Int(infinite(value))); ok {
			return size.and(sign), true
		}
	}
	return limitIs(bounded(g), bounded(value))
}

// apartFrom drops the conditions on a variable that leave out single values of it, which an integral does not see.
// It returns false if one leaves out more.
func apartFrom(added []sorts.Hypothesis, variable string) (kept []sorts.Hypothesis, ok bool) {
	for _, h := range added {
		r, isRelation := h.(sorts.Relation)
		if !concerns(h, variable) {
			kept = append(kept, h)
		} else if !isRelation || r.Condition.Op() != exprtree.NotEqual {
			return nil, false
		}
	}
	return kept, true
}

// tidy returns the prover's form of e, if that is shorter.
func (m *matcher) tidy(e node, d sorts.Domain) node {
	found, err := series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: m.budget}.Simplify(m.ctx, e)
	if err != nil || inspect.Size(found.Formula) >= inspect.Size(e) {
		return e
	}
	return found.Formula
}

// indefinitePair returns the first indefinite integrals of the two sides, if each has a variable that the other side and the conditions lack.
func indefinitePair(e indefinite.Equation) (pair, bool) {
	first := func(side node) node {
		terms := summands(side)
		i := slices.IndexFunc(terms, func(e node) bool { t, ok := termOf(e); return ok && t.binder.Op() == exprtree.Antiderivative })
		return terms[max(i, 0)]
	}
	p, ok := pairOf(first(e.Left), first(e.Right), e.Domain)
	if !ok || p.x.binder.Op() != exprtree.Antiderivative {
		return p, false
	}
	for _, t := range []*term{&p.x, &p.u} {
		point := t.binder.Arg(1)
		if point.Op() != exprtree.Symbol {
			return p, false
		}
		t.body, t.variable = build.At(t.body, t.variable, point), point.Name()
	}
	return p, !e.Right.Uses(p.x.variable) && !e.Left.Uses(p.u.variable)
}

// inOneVariable proves an equation between indefinite integrals in different variables, by a map that it then assumes.
func (m *matcher) inOneVariable(e indefinite.Equation) (argument, bool) {
	p, ok := indefinitePair(e)
	if !ok {
		return argument{}, false
	}
	for _, p := range []pair{p, p.swapped()} {
		if slices.Contains(exprtree.Free(e.Domain.Relations()...), p.u.variable) {
			continue
		}
		holdsAt := func(g node) (argument, bool) {
			shown, result := m.ask(build.At(e.Left, p.u.variable, g), build.At(e.Right, p.u.variable, g), e.Domain)
			return shown, result == proved
		}
		// ∫ y dy = ∫ x dx separates variables. It does not say that they are one, nor that one is the other's negative.
		if _, isRenaming := holdsAt(exprtree.Sym(p.x.variable)); isRenaming {
			break
		}
		for _, s := range p.substitutions() {
			g := m.tidy(s.to, e.Domain)
			if shown, ok := holdsAt(g); ok {
				stated := sorts.Relation{Condition: exprtree.New(exprtree.Equal, exprtree.Sym(p.u.variable), g)}
				return argument{added: []sorts.Hypothesis{stated}, rules: []string{"the change of variable " + stated.String()}}.and(shown), true
			}
		}
	}
	return argument{}, false
}
