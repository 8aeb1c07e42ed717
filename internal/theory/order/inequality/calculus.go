package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/proof"
	"example.org/verify/poly"
)

// A function that is smooth on an interval is least at an end if it is monotone, or rises and then falls. Each
// derivative is a goal of its own, so that Taylor's bounds follow by repetition. Where the least value lies inside,
// the interval is cut there, and where no formula gives that place, enclosures cover all but the neighbourhoods of the ends.

// byCalculus tries each real symbol in turn, first those that stand in atoms.
func (s *scope) byCalculus(g goal) *derivation {
	if g.depth <= 0 {
		return nil
	}
	inAtoms := exprtree.Free(outside(g.value, func(e node) bool { return !isRational(e) && len(e.Args()) > 0 && isOperand(e) })...)
	var attempts []func() *derivation
	for _, x := range slices.Concat(inAtoms, slices.DeleteFunc(exprtree.Free(g.value), func(x string) bool { return slices.Contains(inAtoms, x) })) {
		if _, ok := derivative(g.value, x); ok && !s.isInteger(x) {
			attempts = append(attempts, func() *derivation { return s.along(g, x) })
		}
	}
	return s.shared(attempts)
}

func isOperand(e node) bool {
	return e.Op() != exprtree.Add && e.Op() != exprtree.Mul && e.Op() != exprtree.Neg && e.Op() != exprtree.Div
}

// shared is first, for attempts of which none is likelier to succeed than the others.
func (s *scope) shared(attempts []func() *derivation) (d *derivation) {
	for i, attempt := range attempts {
		if s.Try(min(len(attempts)-i, 2), func() bool { d = attempt(); return d != nil }) {
			return d
		}
	}
	return nil
}

// along proves a goal by the calculus in one symbol.
func (s *scope) along(g goal, x string) *derivation {
	iv := s.intervalOf(x)
	c := s.nextBound(x)
	for _, e := range iv.ends {
		if c == nil && e.by == nonnegative && !slices.Contains(s.cuts, cutName(x, e.value)) {
			c = e.value
		}
	}
	if c != nil {
		return s.cutAt(g, x, c)
	}
	if iv.ends[0].by == nonnegative || iv.ends[1].by == nonnegative {
		return nil
	}
	inside := s
	if !iv.isWhole() {
		inside = iv.whole(false)
	}
	forms := slices.DeleteFunc(s.formsOf(g, x), func(f node) bool { return !inside.isSmooth(f, x) })
	var attempts []func() *derivation
	for _, rule := range []func(goal, *interval) *derivation{inside.byMonotony, inside.byTurningPoint, inside.byConcavity} {
		for _, f := range forms {
			attempts = append(attempts, func() *derivation { return rule(g.on(f), iv) })
		}
	}
	d := s.first(append(attempts, func() *derivation { return s.byNeighbourhoods(g, iv) })...)
	if d == nil || d.shown.value == g.value {
		return d
	}
	return s.follows(g, proof.Factors, d)
}

// formsOf returns formulas that have the sign that a goal wants only if its own has: the core divided by the
// coefficient of a function that differentiation removes, the core itself, and the formula as it is.
func (s *scope) formsOf(g goal, x string) (forms []node) {
	c := s.coreOf(g)
	p := c.product().Frac()
	for _, v := range c.dependent(p, x) {
		if a := c.atomOf(v); a.kind != logarithm && a.kind != rising && a.tree.Op() != exprtree.Integral {
			continue
		}
		if weight, _, ok := c.linearIn(p, v); ok && len(c.dependent(weight, x)) > 0 {
			if sign := c.sign(weight); sign == positive || sign == negative {
				forms = append(forms, c.tree(c.quo(p, weight.Mul(constant(sign.Direction())))))
				break
			}
		}
	}
	forms = append(forms, c.tree(p))
	if own := s.simplified(g.value); !slices.ContainsFunc(forms, own.Same) && !s.isMultiple(own, c.tree(p), x) {
		forms = append(forms, own)
	}
	return forms
}

// isMultiple reports whether the quotient of two formulas is free of x.
func (s *scope) isMultiple(a, b node, x string) bool {
	k, values := s.express(a, b)
	return values[1].IsZero() || len(k.dependent(k.quo(values[0], values[1]), x)) == 0
}

func (s *scope) slopeOf(e node, x string) (node, bool) {
	slope, ok := derivative(e, x)
	if !ok {
		return nil, false
	}
	return s.simplified(slope), true
}

// byMonotony proves a goal from its limit at one end, and the sign of its derivative.
func (s *scope) byMonotony(g goal, iv *interval) *derivation {
	slope, ok := s.slopeOf(g.value, iv.x)
	for i := 0; ok && i < 2; i++ {
		growth := signed(inward(i), slope)
		if !s.isPlausible(growth) {
			continue
		}
		limit := iv.limitAt(i, g.value)
		if limit == nil {
			continue
		}
		atEnd, inside := nonnegative, nonnegative
		switch {
		case g.want == nonnegative || s.isNotAlwaysZero(g.value, iv.x):
		case iv.outer.seemsZero(limit):
			inside = positive
		default:
			atEnd = positive
		}
		tasks := []task{{iv.outer, g.deeper(limit, atEnd)}, {s, g.deeper(growth, inside)}}
		if d := s.byAll(g, proof.Monotony, tasks...); d != nil {
			return d
		}
		if atEnd == positive {
			return s.byAll(g, proof.Monotony, task{iv.outer, g.deeper(limit, nonnegative)}, task{s, g.deeper(growth, positive)})
		}
	}
	return nil
}

// isNotAlwaysZero reports whether a formula in x alone is shown to be positive at a point of the scope.
// If it is analytic and monotone, and never negative, it is then 0 nowhere inside.
func (s *scope) isNotAlwaysZero(e node, x string) bool {
	if len(s.symbols) > 1 && len(exprtree.Free(append(s.values(), e)...)) > 1 || hasUnknown(e) {
		return false
	}
	for _, p := range s.samples()[:min(len(s.samples()), 2)] {
		if value := p.exact()[x]; value != nil && s.admits(map[string]node{x: value}) && s.signAt(build.At(e, x, value)) == positive {
			return true
		}
	}
	return false
}

// byConcavity proves a goal from its limits at both ends, if its derivative can only change from positive to negative.
func (s *scope) byConcavity(g goal, iv *interval) *derivation {
	slope, ok := s.slopeOf(g.value, iv.x)
	if !ok || s.isPlausible(slope) || s.isPlausible(build.Neg(slope)) {
		return nil
	}
	// For a strict goal the fall is strict, so that the formula is constant nowhere.
	for _, trend := range s.formsOf(goal{value: slope, want: positive}, iv.x) {
		bend, ok := s.slopeOf(trend, iv.x)
		if !ok || !s.isSmooth(trend, iv.x) || !s.isPlausible(build.Neg(bend)) {
			continue
		}
		lo, hi := iv.limitAt(0, g.value), iv.limitAt(1, g.value)
		if lo == nil || hi == nil {
			return nil
		}
		return s.byAll(g, proof.Concavity, task{iv.outer, g.deeper(lo, nonnegative)}, task{iv.outer, g.deeper(hi, nonnegative)}, task{s, g.deeper(build.Neg(bend), g.want)})
	}
	return nil
}

// byTurningPoint cuts the interval where the derivative, or else the formula, seems to be 0.
func (s *scope) byTurningPoint(g goal, iv *interval) *derivation {
	slope, ok := s.slopeOf(g.value, iv.x)
	if !ok {
		return nil
	}
	guesses := []node{number(0), number(1)}
	for _, name := range exprtree.Free(g.value) {
		guesses = append(guesses, exprtree.Sym(name))
	}
	guesses = slices.DeleteFunc(guesses, func(c node) bool {
		return c.Uses(iv.x) || !iv.outer.seemsZero(build.At(slope, iv.x, c)) && !iv.outer.seemsZero(build.At(g.value, iv.x, c))
	})
	for _, c := range append(guesses, s.solve(slope, iv.x)...) {
		if !slices.Contains(s.cuts, cutName(iv.x, c)) && iv.mayHold(c) {
			return s.cutAt(g.deeper(g.value, g.want), iv.x, c)
		}
	}
	return nil
}

// byNeighbourhoods proves a goal in one variable near each end of its interval, and by enclosures between.
func (s *scope) byNeighbourhoods(g goal, iv *interval) *derivation {
	if s.isLocal || len(exprtree.Free(g.value)) > 1 || hasUnknown(g.value) {
		return nil
	}
	var premises []*derivation
	middle := s
	for i := range iv.ends {
		var d *derivation
		for _, c := range iv.marksNear(i) {
			near := s.region
			near.isLocal, near.facts = true, append(slices.Clip(s.facts), beyond(iv.x, exprtree.Num(c), -inward(i), positive))
			if s.Try(3, func() bool { d = s.scopeOf(near).prove(g.deeper(g.value, g.want)); return d != nil }) {
				middle = middle.with(beyond(iv.x, exprtree.Num(c), inward(i), nonnegative))
				break
			}
		}
		if premises = append(premises, d); d == nil {
			return nil
		}
	}
	return s.follows(g, proof.Cases, append(premises, middle.byEnclosure(g))...)
}

// marksNear returns numbers that come ever nearer to an end.
func (iv *interval) marksNear(i int) (marks []poly.Rat) {
	own, isFinite := iv.rationalEnd(i)
	other, otherIsFinite := iv.rationalEnd(1 - i)
	if !isFinite && iv.ends[i].value != nil {
		return nil
	}
	step := poly.Int(inward(i))
	if isFinite && otherIsFinite && other.Sub(own).Abs().Cmp(poly.Int(1)) < 0 {
		step = other.Sub(own)
	}
	for _, scale := range []int{2, 8, 64, 1024} {
		if isFinite {
			marks = append(marks, nearby(own.Add(step.Quo(poly.Int(scale))).Float64(), step.Abs().Float64()/float64(8*scale)))
		} else {
			marks = append(marks, other.Floor().Sub(step.Mul(poly.Int(scale))))
		}
	}
	return marks
}
