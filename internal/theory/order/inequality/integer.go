package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/poly"
)

// maxEnumerated bounds the values of an integer that are gone through one by one.
const maxEnumerated = 128

// byLattice cuts out the gap between two integers in which the goal fails for reals.
func (s *scope) byLattice(g goal) *derivation {
	if g.depth <= 0 || len(s.integers) == 0 && !g.value.Has(exprtree.Call) {
		return nil
	}
	k, values := s.express(g.value)
	p := k.cleared(values[0])
	for _, c := range k.all().Counterexample(p, g.want) {
		a, floor := k.atomOf(c.Var), c.Lo.Floor()
		if a.isInteger && (!c.IsRational() || !c.Lo.IsInt()) {
			deeper := g.deeper(g.value, g.want)
			return s.byAll(g, proof.Cases, task{s.with(fact{build.Minus(a.tree, exprtree.Num(floor)), nonpositive}), deeper},
				task{s.with(fact{build.Minus(a.tree, exprtree.Num(floor.Add(poly.Int(1)))), nonnegative}), deeper})
		}
	}
	return nil
}

// byIntegers tries each integer symbol in turn.
func (s *scope) byIntegers(g goal) *derivation {
	var attempts []func() *derivation
	for _, n := range exprtree.Free(g.value) {
		if s.isInteger(n) && g.depth > 0 {
			attempts = append(attempts, func() *derivation { return s.overIntegers(g, n) })
		}
	}
	return s.shared(attempts)
}

// overIntegers goes through a short range. In a long one, it proves the first few values one by one, and the rest by induction or as reals.
func (s *scope) overIntegers(g goal, n string) *derivation {
	iv := s.intervalOf(n)
	least := iv.ends[0].value
	if least == nil {
		if iv.ends[1].value == nil {
			return s.cutAt(g.deeper(g.value, g.want), n, number(0))
		}
		mirror := func(e node) node { return build.At(e, n, build.Neg(exprtree.Sym(n))) }
		return s.byAll(g, proof.Substitution, task{s.scopeOf(s.mapped(mirror)), g.deeper(mirror(g.value), g.want)})
	}
	if iv.ends[0].by == positive || !iv.outer.isWhole(least) {
		return s.asReal(g, n)
	}
	value := func(i int) node { return iv.outer.simplified(build.Plus(least, number(i))) }
	initial := func(count int) (tasks []task) {
		for i := range count {
			tasks = append(tasks, task{s.with(fact{build.Minus(exprtree.Sym(n), value(i)), zero}), g.deeper(g.value, g.want)})
		}
		return tasks
	}
	if greatest := iv.ends[1].value; greatest != nil {
		length, isNumber := iv.outer.simplified(build.Minus(greatest, least)).Rat()
		if count, ok := length.Floor().Int(); isNumber && ok && count < maxEnumerated {
			return s.byAll(g, proof.Cases, initial(count+1)...)
		}
	}
	for _, count := range []int{0, 1, 2, 3, 5, 8, 16, 32} {
		tail := s
		if count > 0 {
			tail = s.with(beyond(n, value(count), 1, nonnegative))
		}
		var d *derivation
		s.Mostly(func() bool {
			s.Try(2, func() bool { d = tail.asReal(g, n); return d != nil })
			if d == nil {
				d = tail.byInduction(g, n)
			}
			return d != nil
		})
		if d == nil {
			continue
		} else if count == 0 {
			return d
		}
		first := s.byAll(g, proof.Cases, initial(count)...)
		if first != nil {
			first.premises = append(first.premises, d)
		}
		return first
	}
	return nil
}

// asReal proves a goal for the real values of an integer symbol.
func (s *scope) asReal(g goal, n string) *derivation {
	if _, ok := derivative(g.value, n); !ok {
		return nil
	}
	reals := s.intervalOf(n).whole(false)
	if !reals.isDefined(g.value) {
		return nil
	}
	return s.byAll(g, proof.Substitution, task{reals, g.deeper(g.value, g.want)})
}

// byInduction proves f(n) ≥ 0 from its first value and f(n+1) ≥ λ·f(n), with a λ ≥ 0 that cancels a sum, a power or a factorial.
// Where instead f(n+1) ≤ λ·f(n), the quotient of f by that term falls, and stays above its limit.
func (s *scope) byInduction(g goal, n string) *derivation {
	iv := s.intervalOf(n)
	whole := iv.whole(true)
	if iv.ends[0].by != nonnegative || !iv.outer.isWhole(iv.ends[0].value) || !whole.isDefined(g.value) {
		return nil
	}
	step, successor := whole, build.Plus(exprtree.Sym(n), number(1))
	if last := iv.ends[1]; last.value != nil {
		step = whole.with(fact{build.Minus(last.value, successor), last.by})
	}
	next, ok := step.advanced(g.value, n)
	if !ok || !step.isDefined(next) {
		return nil
	}
	lemmas, premises := step.signsOfBinders(g)
	step = step.with(lemmas...)
	base := task{whole.with(fact{build.Minus(exprtree.Sym(n), iv.ends[0].value), zero}), g.deeper(g.value, g.want)}
	var attempts []func() *derivation
	for _, r := range step.ratios(g.value, next, n) {
		gain := step.simplified(build.Minus(next, build.TimesDefined(r.lambda, g.value)))
		attempts = append(attempts, func() *derivation {
			return s.byAll(g, proof.Induction, base, task{step, g.deeper(r.lambda, g.want)}, task{step, g.deeper(gain, nonnegative)})
		}, func() *derivation {
			if iv.ends[1].value != nil || !step.isPlausible(build.Neg(gain)) || !whole.holds(fact{r.term, positive}) {
				return nil
			}
			limit := iv.limitAt(1, whole.simplified(build.Over(g.value, r.term)))
			if limit == nil {
				return nil
			}
			return s.byAll(g, proof.Descent, task{iv.outer, g.deeper(limit, nonnegative)}, task{step, g.deeper(build.Neg(gain), g.want)})
		})
	}
	d := s.first(append(attempts, func() *derivation {
		assuming := step.with(fact{g.value, g.want})
		return s.briefly(8*briefWork, func() *derivation { return s.byAll(g, proof.Induction, base, task{assuming, goal{next, g.want, 0}}) })
	})...)
	if d != nil {
		d.premises = append(d.premises, premises...)
	}
	return d
}

// A ratio is that of a term's value at n + 1 to its value at n.
type ratio struct{ term, lambda node }

// ratios returns those of the terms of f(n) in each atom that f(n+1) has too, and 1. Each has a value in the scope.
func (s *scope) ratios(now, next node, n string) (out []ratio) {
	k, values := s.express(now, next)
	for _, v := range slices.Backward(k.dependent(values[0], n)) {
		a, _, isLinear := k.linearIn(values[0], v)
		b, _, staysLinear := k.linearIn(values[1], v)
		if !isAtom(v) || !isLinear || !staysLinear || !k.sign(a).Within(nonzero) {
			continue
		}
		term := k.tree(k.mul(a, v.Poly().Frac()).Mul(constant(k.sign(a).Direction())))
		r := ratio{number(0), k.tree(k.quo(b, a))}
		if after, ok := s.advanced(term, n); ok && s.simplified(build.Minus(after, build.TimesDefined(r.lambda, term))).Is(0) {
			r.term = term
		} else if r.lambda.Is(1) {
			continue
		}
		if !slices.ContainsFunc(out, func(old ratio) bool { return old.lambda.Same(r.lambda) }) {
			out = append(out, r)
		}
	}
	return append(out, ratio{number(1), number(1)})
}

// maxPeeled bounds the members by which a sum or a product may grow in one step.
const maxPeeled = 4

// advanced returns e at n + 1, with each sum and product written through its value at n.
func (s *scope) advanced(e node, n string) (out node, ok bool) {
	successor := build.Plus(exprtree.Sym(n), number(1))
	switch {
	case !e.Uses(n):
		return e, true
	case e.Op() == exprtree.Symbol || e.Op() == exprtree.Integral:
		return build.At(e, n, successor), true
	case !e.Op().Binds():
		ok = true
		out = e.Map(func(arg node) node {
			moved, fine := s.advanced(arg, n)
			ok = ok && fine
			return moved
		})
		return out, ok
	case e.Name() != n && e.Arg(0).Uses(n), inspect.IsInfinite(e.Arg(1)), inspect.IsInfinite(e.Arg(2)):
		return e, false
	}
	// The members that come at the upper end, and those that go at the lower.
	var members [2][]node
	for i, bound := range e.Args()[1:] {
		move, isNumber := s.simplified(build.Minus(build.At(bound, n, successor), bound)).Rat()
		count, isSmall := move.Int()
		if !isNumber || !isSmall || count < 0 || count > maxPeeled {
			return e, false
		}
		for j := range count {
			members[i] = append(members[i], build.At(e.Arg(0), e.Name(), build.Plus(bound, number(i+j))))
		}
	}
	length := build.Plus(build.Minus(e.Arg(2), e.Arg(1)), number(1))
	if len(members[0]) > len(members[1]) || !s.holds(fact{length, nonnegative}) {
		return e, false
	}
	longer, gone := joined(e, append([]node{e}, members[1]...)...), joined(e, members[0]...)
	if e.Op() == exprtree.Product {
		return build.Over(longer, gone), true
	}
	return build.Minus(longer, gone), true
}
