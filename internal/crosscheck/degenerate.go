package crosscheck

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
)

// degenerate returns the plans of points at which a rule for general values may fail, the likeliest first.
func (s *sampler) degenerate() (plans []plan) {
	var done []node
	add := func(locus node, others []node) {
		if len(done) < maxLoci && !slices.ContainsFunc(others, locus.Same) {
			done, plans = append(done, locus), append(plans, plan{zeros: []node{locus}})
		}
	}
	zero := func(e node, shifts ...int) {
		for _, shift := range shifts {
			shifted := e
			if shift != 0 {
				shifted = exprtree.Minus(e, exprtree.Int(shift))
			}
			if !s.isFrequency(e) {
				add(shifted, done)
			}
		}
	}
	var integers, reals []node
	for _, name := range exprtree.Free(s.left, s.right) {
		if x := exprtree.Sym(name); s.isInteger(name) {
			integers = append(integers, x)
		} else if !s.isFrequency(x) {
			reals = append(reals, x)
		}
	}
	if len(integers) > 0 {
		plans = append(plans, plan{simplest: true})
	}
	if len(integers) > 0 && len(s.frequencies) > 0 { // at a large frequency a late term is too small to see
		plans = append(plans, plan{simplest: true, round: smallRound})
	}
	for _, e := range s.loci(resonances) {
		zero(e, 0)
	}
	plans = append(plans, s.branches()...)
	edges := s.loci(boundaries)
	for _, e := range edges {
		zero(e, 1, -1, 0)
	}
	for _, e := range slices.Concat(reals, integers, s.loci(singularities)) {
		zero(e, 0)
	}
	for _, x := range slices.Concat(reals, integers) {
		zero(x, 1, -1)
	}
	if plans = append(plans, plan{large: true}); len(reals) > 1 {
		plans = append(plans, plan{zeros: reals})
	}
	unpaired := done // the pairs differ from each other
	for _, symbols := range [][]node{reals, integers} {
		for i, a := range symbols[:min(len(symbols), maxPaired)] {
			for _, b := range symbols[:i] {
				add(exprtree.Minus(a, b), unpaired)
				add(exprtree.New(exprtree.Add, a, b), unpaired)
			}
		}
	}
	plans = append(plans, slices.Concat(variants(done, integers), s.negativeBases(), s.coincidences())...)
	if len(edges) > 0 && len(reals) > 1 {
		plans = append(plans, crossings(done)...)
	}
	return append(plans, s.margins(edges)...)
}

// variants returns the plans that meet each locus with the least of the other integers, and at its second root.
func variants(loci, integers []node) (plans []plan) {
	for _, e := range loci {
		if slices.ContainsFunc(integers, func(n node) bool { return !e.Uses(n.Name()) }) {
			plans = append(plans, plan{simplest: true, zeros: []node{e}})
		}
		if e.Has(exprtree.Pow, exprtree.Abs) && slices.ContainsFunc(slices.Collect(e.All()), isEven) {
			plans = append(plans, plan{round: negativeRound, zeros: []node{e}})
		}
	}
	return plans
}

// crossings returns the plans of other points on each locus. It may cross a boundary, and matter on the far side only.
func crossings(loci []node) (plans []plan) {
	for _, p := range []plan{{whole: true}, {round: negativeRound}, {round: smallRound}} {
		for _, e := range loci[:min(len(loci), maxCombinations)] {
			p.zeros = []node{e}
			plans = append(plans, p)
		}
	}
	return plans
}

// margins returns the plans of points close beside each boundary between reals, where a piece may be narrow.
func (s *sampler) margins(edges []node) (plans []plan) {
	for _, e := range edges[:min(len(edges), maxCombinations)] {
		if slices.ContainsFunc(exprtree.Free(e), s.isReal) {
			plans = append(plans, plan{zeros: []node{exprtree.Minus(e, fraction(1, 37))}}, plan{zeros: []node{exprtree.Minus(e, fraction(-1, 37))}})
		}
	}
	return plans
}

// interior returns the plans of points just inside each inequality of the domain, and midway between two.
// They serve where the domain is too narrow or too far away for the usual values.
func (s *sampler) interior() (plans []plan) {
	var slacks []node
	for _, c := range s.conditions {
		if inspect.IsInequality(c) && !c.Has(exprtree.Infinity) && len(slacks) < maxPaired {
			slacks = append(slacks, exprtree.Minus(c.Arg(1), c.Arg(0)))
		}
	}
	for i, slack := range slacks {
		for _, value := range append([]node{exprtree.Int(1), fraction(1, 37), fraction(1, 1<<20)}, slacks[:i]...) {
			plans = append(plans, plan{zeros: []node{exprtree.Minus(slack, value)}})
		}
	}
	return plans
}

// branches returns the plans of points in each case of a formula, with values of either sign, and whole ones.
func (s *sampler) branches() (plans []plan) {
	var visit func(e node, path plan)
	visit = func(e node, path plan) {
		if e.Op() != exprtree.Cases {
			for _, arg := range e.Args() {
				visit(arg, path)
			}
			return
		}
		for args := e.Args(); len(args) > 0 && len(plans) < 3*maxCombinations; args = args[min(2, len(args)):] {
			inside, value := path, args[0]
			if len(args) > 1 {
				if !s.areFree(args[0]) {
					return
				}
				inside, value, path = path.meeting(args[0]), args[1], path.failing(args[0])
			}
			negative, whole := inside, inside
			negative.round, whole.whole = negativeRound, true
			plans = append(plans, inside, negative, whole)
			visit(value, inside)
		}
	}
	visit(exprtree.Minus(s.left, s.right), plan{})
	return plans
}

// negativeBases returns the plans at which real exponents are whole, one or two at a time, so that negative numbers have those powers.
func (s *sampler) negativeBases() (plans []plan) {
	var exponents []node
	var negative []plan
	for e := range exprtree.Minus(s.left, s.right).All() {
		if e.Op() != exprtree.Pow || len(exponents) == maxPaired {
			continue
		}
		if s.areFree(e) && len(exprtree.Free(e.Arg(0))) > 0 && slices.ContainsFunc(exprtree.Free(e.Arg(1)), s.isReal) {
			exponents = append(exponents, e.Arg(1))
			negative = append(negative, plan{round: negativeRound, exponents: true}.meeting(exprtree.New(exprtree.Less, e.Arg(0), exprtree.Int(0))))
		}
	}
	is := func(e node, n int) node { return exprtree.New(exprtree.Equal, e, exprtree.Int(n)) }
	for i, a := range exponents {
		odd := negative[i].meeting(is(a, 3))
		plans = append(plans, odd, negative[i].meeting(is(a, 2)))
		for _, b := range exponents {
			if !b.Same(a) && len(plans) < maxCombinations {
				plans = append(plans, odd.meeting(is(b, 2)))
			}
		}
	}
	return plans
}

// areFree reports whether a point gives a value to each symbol of a part of the claim.
func (s *sampler) areFree(e node) bool {
	return !slices.ContainsFunc(exprtree.Free(e), func(name string) bool { return !slices.Contains(s.symbols, name) })
}

// The most formulas that are set to 0, symbols of one sort that are set equal in pairs, and plans of each kind that combines conditions.
const (
	maxLoci         = 400
	maxPaired       = 12
	maxCombinations = 24
)

// coincidences returns the plans at which two singularities meet, as r = 1 and x = 2π do in rⁿ·cos(nx).
// A limit may exist there, and at neither alone.
func (s *sampler) coincidences() (plans []plan) {
	if !exprtree.Minus(s.left, s.right).Has(exprtree.Limit, exprtree.Infinity) {
		return nil
	}
	loci := slices.DeleteFunc(s.loci(singularities), s.isFrequency)
	for i, a := range loci {
		for _, b := range loci[:i] {
			if len(plans) >= maxCombinations {
				return plans
			} else if !slices.ContainsFunc(exprtree.Free(a), b.Uses) {
				plans = append(plans, plan{zeros: []node{a, b}})
			}
		}
	}
	return plans
}

// isFrequency reports whether e is the symbol of a transform. That diverges where it is 0 or less, which is costly to find.
func (s *sampler) isFrequency(e node) bool {
	return e.Op() == exprtree.Symbol && slices.Contains(s.frequencies, e.Name())
}
