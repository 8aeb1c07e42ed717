package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
)

// byBinders goes through the rules for sums, products and integrals, but for induction.
func (s *scope) byBinders(g goal) *derivation {
	if len(binders(g.value)) == 0 || g.depth <= 0 {
		return nil
	}
	var d *derivation
	for _, rule := range []func(goal) *derivation{s.byMembers, s.byClosedForm, s.bySignsOfBinders, s.byIntegralTest, s.byMajorant} {
		if s.Try(3, func() bool { d = rule(g); return d != nil }) {
			return d
		}
	}
	return nil
}

// byClosedForm works out a finite sum, a product or a proper integral. Where the result has a condition, the other case is a goal of its own.
func (s *scope) byClosedForm(g goal) *derivation {
	for _, b := range binders(g.value) {
		if s.worked[b.String()] {
			continue
		}
		found, err := s.workedOut(b)
		if err != nil || found.Formula.Same(b) {
			continue
		}
		in, tasks := s, []task(nil)
		for _, h := range found.Added {
			r, isRelation := h.(sorts.Relation)
			if !isRelation {
				return nil
			}
			for _, f := range factsOf(elementary(r.Condition)) {
				if !in.isDefined(f.value) {
					return nil
				}
				tasks, in = append(tasks, task{in.with(fact{f.value, f.is.Not()}), g.deeper(g.value, g.want)}), in.with(f)
			}
		}
		closed := elementary(found.Formula)
		if len(found.Special) > len(tasks) || !in.isDefined(closed) {
			continue
		}
		for _, rest := range binders(closed) {
			s.worked[rest.String()] = true
		}
		return s.byAll(g, proof.ClosedForm, append(tasks, task{in, g.deeper(build.ReplacedOutside(g.value, b, closed), g.want)})...)
	}
	return nil
}

// ends returns the signs by which the variable of a binder lies inside its ends, as far as they count.
func ends(binder node) signs {
	if binder.Op() == exprtree.Integral {
		return positive
	}
	return nonnegative
}

// length returns that of a range: the number of terms of a sum. It is nil if the range is infinite.
func length(binder node) node {
	lo, hi := binder.Arg(1), binder.Arg(2)
	switch {
	case inspect.IsInfinite(lo) || inspect.IsInfinite(hi):
		return nil
	case binder.Op() == exprtree.Integral:
		return build.Minus(hi, lo)
	}
	return build.Plus(build.Minus(hi, lo), number(1))
}

// runs reports whether a range has a length of the given signs. An empty sum has none below 0.
func (s *scope) runs(binder node, by signs) bool {
	if size := length(binder); size != nil {
		return binder.Op() != exprtree.Integral && by == nonnegative || s.holds(fact{size, by})
	}
	return s.ascends(binder, by)
}

// byMembers joins the sums or the integrals over one range, spreads the other terms evenly over it, and compares member by member.
func (s *scope) byMembers(g goal) *derivation {
	k, values := s.express(g.value)
	var first node
	var inside *scope
	var x string
	var members []node
	rest := values[0]
	for _, v := range values[0].Vars() {
		b := k.atomOf(v).tree
		if b.Op() != exprtree.Sum && b.Op() != exprtree.Integral {
			continue
		}
		if first == nil {
			first = b
			inside, x = s.rangeOf(b, ends(b))
		}
		weight, others, isLinear := k.linearIn(rest, v)
		if isLinear && b.Op() == first.Op() && b.Arg(1).Same(first.Arg(1)) && b.Arg(2).Same(first.Arg(2)) {
			members, rest = append(members, build.TimesDefined(k.tree(weight), build.At(b.Arg(0), b.Name(), exprtree.Sym(x)))), others
		}
	}
	if len(members) == 0 || !s.runs(first, nonnegative) {
		return nil
	}
	member, others := build.Plus(members...), k.tree(rest)
	isLong := s.runs(first, positive)
	return s.first(func() *derivation {
		if g.want == positive && isLong && s.seemsZero(others) {
			return s.byAll(g, proof.Members, task{inside, g.deeper(member, positive)}, task{s, g.deeper(others, nonnegative)})
		}
		return s.byAll(g, proof.Members, task{inside, g.deeper(member, nonnegative)}, task{s, g.deeper(others, g.want)})
	}, func() *derivation {
		size := length(first)
		switch {
		case size == nil || others.Is(0):
			return nil
		case isLong:
			return s.byAll(g, proof.Members, task{inside, g.deeper(build.Plus(member, build.Over(others, size)), g.want)})
		case slices.Contains(s.cuts, size.String()):
			return nil
		}
		r := s.region
		r.cuts = append(slices.Clip(r.cuts), size.String())
		in := s.scopeOf(r)
		return s.byAll(g, proof.Cases, task{in.with(fact{size, nonpositive}), g}, task{in.with(fact{size, positive}), g})
	})
}

// signsOfBinders returns the signs of the sums, products and integrals of a goal whose members have one, with their proofs.
func (s *scope) signsOfBinders(g goal) (facts []fact, proofs []*derivation) {
	for _, b := range binders(g.value) {
		if !s.runs(b, nonnegative) {
			continue
		}
		inside, x := s.rangeOf(b, ends(b))
		body := build.At(b.Arg(0), b.Name(), exprtree.Sym(x))
		wants := []signs{nonnegative}
		if b.Op() == exprtree.Product || s.runs(b, positive) {
			wants = []signs{positive, nonnegative}
		}
		for _, want := range wants {
			if d := s.briefly(briefWork, func() *derivation { return inside.prove(goal{body, want, sideDepth}) }); d != nil {
				facts, proofs = append(facts, fact{b, want}), append(proofs, s.follows(goal{value: b, want: want}, proof.Members, d))
				break
			}
		}
	}
	return facts, proofs
}

func (s *scope) bySignsOfBinders(g goal) *derivation {
	facts, proofs := s.signsOfBinders(g)
	if len(facts) == 0 {
		return nil
	}
	d := s.briefly(briefWork, func() *derivation { return s.with(facts...).byAlgebra(g) })
	return s.follows(g, proof.Substitution, append(proofs, d)...)
}

// byIntegralTest puts a bound in place of a sum in which the goal is linear: the whole series, or its first terms and an integral.
func (s *scope) byIntegralTest(g goal) *derivation {
	k, values := s.express(g.value)
	var attempts []func() *derivation
	for _, v := range values[0].Vars() {
		sum := k.atomOf(v).tree
		weight, rest, isLinear := k.linearIn(values[0], v)
		if sum.Op() != exprtree.Sum || !isLinear || inspect.IsInfinite(sum.Arg(1)) || hasUnknown(sum) {
			continue
		}
		sign := k.sign(weight)
		if sign != positive && sign != negative {
			continue
		}
		t := integralTest{s, g, sum, sign == negative, func(bound node) node { return build.Plus(build.TimesDefined(k.tree(weight), bound), k.tree(rest)) }}
		attempts = append(attempts, t.bySeries)
		for _, kept := range []int{0, 1, 3} {
			attempts = append(attempts, func() *derivation { return t.byIntegral(kept) })
		}
	}
	return s.first(attempts...)
}

// byMajorant bounds a sum or an integral in which the goal is linear, by putting for one factor of its body the value at an end.
func (s *scope) byMajorant(g goal) *derivation {
	k, values := s.express(g.value)
	var attempts []func() *derivation
	for _, v := range values[0].Vars() {
		b := k.atomOf(v).tree
		weight, rest, isLinear := k.linearIn(values[0], v)
		if b.Op() != exprtree.Sum && b.Op() != exprtree.Integral || !isLinear || length(b) == nil || k.sign(weight).Direction() == 0 {
			continue
		}
		inside, x := s.rangeOf(b, ends(b))
		for _, body := range frozen(b) {
			bound := b.With(body, b.Arg(1), b.Arg(2))
			gap := build.At(signed(k.sign(weight).Direction(), build.Minus(b.Arg(0), body)), b.Name(), exprtree.Sym(x))
			attempts = append(attempts, func() *derivation {
				bounded := build.Plus(build.TimesDefined(k.tree(weight), bound), k.tree(rest))
				if !inside.isPlausible(gap) || !s.isPlausible(bounded) || !s.runs(b, nonnegative) || !s.isDefined(bound) {
					return nil
				}
				return s.byAll(g, proof.Members, task{inside, g.deeper(gap, nonnegative)}, task{s, g.deeper(bounded, g.want)})
			})
		}
	}
	return s.first(attempts...)
}

// frozen returns the body of a binder with one factor, or its denominator, taken at one end.
func frozen(binder node) (bodies []node) {
	body := binder.Arg(0)
	if body.Op() != exprtree.Mul && body.Op() != exprtree.Div {
		return nil
	}
	for i, factor := range body.Args() {
		for _, end := range binder.Args()[1:] {
			if factor.Uses(binder.Name()) && !end.Uses(binder.Name()) {
				factors := slices.Clone(body.Args())
				factors[i] = build.At(factor, binder.Name(), end)
				bodies = append(bodies, body.With(factors...))
			}
		}
	}
	return bodies
}

// An integralTest seeks an upper or a lower bound of a sum, with which a goal still holds.
type integralTest struct {
	*scope
	goal    goal
	sum     node
	isUpper bool
	put     func(bound node) node
}

func (t integralTest) bySeries() *derivation {
	series := t.sum.With(t.sum.Arg(0), t.sum.Arg(1), exprtree.New(exprtree.Infinity))
	if !t.isUpper || inspect.IsInfinite(t.sum.Arg(2)) {
		return nil
	}
	inside, x := t.rangeOf(series, nonnegative)
	body := build.At(series.Arg(0), series.Name(), exprtree.Sym(x))
	if !inside.isPlausible(body) || !inside.isDefined(body) {
		return nil
	}
	total := t.byProver(series)
	if total == nil || len(binders(total)) > 0 {
		return nil
	}
	// The terms that are left out are positive, if the goal is strict.
	return t.byAll(t.goal, proof.Members, task{inside, t.goal.deeper(body, t.goal.want)}, task{t.scope, t.goal.deeper(t.put(total), nonnegative)})
}

// byIntegral keeps some first terms as they are. The rest, if they are monotone, differ from the integral by between the first and the last of them.
func (t integralTest) byIntegral(kept int) *derivation {
	s, g, name := t.scope, t.goal, t.sum.Name()
	lo, hi := s.simplified(build.Plus(t.sum.Arg(1), number(kept))), t.sum.Arg(2)
	var tasks []task
	if !inspect.IsInfinite(hi) && !s.holds(fact{build.Minus(hi, lo), nonnegative}) {
		if slices.Contains(s.cuts, t.sum.String()) {
			return nil
		}
		r := s.region
		r.cuts = append(slices.Clip(r.cuts), t.sum.String())
		tasks, s = []task{{s.scopeOf(r).with(fact{build.Minus(hi, lo), negative}), g.deeper(g.value, g.want)}}, s.with(fact{build.Minus(hi, lo), nonnegative})
	}
	integral := exprtree.Named(exprtree.Integral, name, t.sum.Arg(0), lo, hi)
	inside, x := s.rangeOf(integral, nonnegative)
	body := build.At(t.sum.Arg(0), name, exprtree.Sym(x))
	if !inside.isSmooth(body, x) {
		return nil
	}
	slope, ok := inside.slopeOf(body, x)
	if !ok {
		return nil
	}
	falls := inside.isPlausible(build.Neg(slope))
	if falls {
		slope = build.Neg(slope)
	}
	terms := []node{s.byProver(integral)}
	switch {
	case terms[0] == nil || len(binders(terms[0])) > 0 || inspect.IsInfinite(hi) && !falls:
		return nil
	case falls == t.isUpper:
		terms = append(terms, build.At(body, x, lo))
	case !inspect.IsInfinite(hi): // the terms of a series that converges tend to 0
		terms = append(terms, build.At(body, x, hi))
	}
	for i := range kept {
		terms = append(terms, build.At(body, x, build.Plus(t.sum.Arg(1), number(i))))
	}
	return t.byAll(g, proof.IntegralTest, append(tasks, task{inside, g.deeper(slope, nonnegative)}, task{s, g.deeper(t.put(build.Plus(terms...)), g.want)})...)
}
