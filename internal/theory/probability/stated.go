package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/substitution"
)

// A statedMoment is an assumption that gives a moment its value, for every value of its indices that the formulas do not hold.
type statedMoment struct {
	pattern, value node
	indices        []string
}

// statedMoment returns a relation as one, if it is the value of a mean, a variance or a covariance of variables without a law.
// So is that of any other moment of a general term, which no relation between the prover's unknowns could say.
func (m *model) statedMoment(c node) (statedMoment, bool) {
	if c.Op() != exprtree.Equal {
		return statedMoment{}, false
	}
	pattern, value := c.Arg(0), c.Arg(1)
	if !function.HasStatistic(pattern) {
		pattern, value = value, pattern
	}
	s, ok := function.StatisticOf(pattern)
	if !ok || len(pattern.Args()) != s.Operands() || function.HasStatistic(value) || m.isRandom(value) || s == function.Correlation || s == function.Density {
		return statedMoment{}, false
	}
	variables := m.variables(pattern)
	var indices []string
	for _, v := range variables {
		for _, index := range v.Args() {
			if index.Op() == exprtree.Symbol && !slices.Contains(exprtree.Free(m.formulas...), index.Name()) {
				indices = append(indices, index.Name())
			}
		}
	}
	isPower := s == function.Expectation && pattern.Arg(0).Op() == exprtree.Pow && len(indices) > 0
	if !isPower && !every(pattern.Args(), m.isVariable) || len(variables) == 1 && m.hasLaw(variables[0]) {
		return statedMoment{}, false
	}
	if s == function.Probability {
		pattern = function.Expectation.Of(pattern.Args()...)
	}
	if len(variables) == 1 && !slices.ContainsFunc(indices, value.Uses) {
		pattern = build.Replaced(pattern, variables[0].node, m.representative(variables[0]))
	}
	return statedMoment{pattern, value, indices}, true
}

// state takes a relation as the value of a moment, and reports whether it could.
func (r *reducer) state(c node) bool {
	s, ok := r.statedMoment(c)
	if ok = ok && r.lookUp(s.pattern) == nil; ok {
		r.stated, r.loose = append(r.stated, s), true
		switch {
		case slices.ContainsFunc(s.indices, s.value.Uses):
		case s.pattern.Name() == string(function.Variance):
			r.know(atMost(num(0), s.value))
		case r.isIndicator(s.pattern.Arg(0)) && len(s.pattern.Args()) == 1:
			r.know(atMost(num(0), s.value), atMost(s.value, num(1)))
		}
	}
	return ok
}

// lookUp returns the stated value of a statistic, or nil.
func (r *reducer) lookUp(statistic node) node {
	for _, s := range r.stated {
		if at, ok := s.match(statistic); ok && r.isInRange(s, at) {
			return s.value.Subst(at)
		}
	}
	return nil
}

// isInRange reports whether some values of the indices of a stated moment meet what is assumed of those.
func (r *reducer) isInRange(s statedMoment, at map[string]node) bool {
	operands := s.pattern.Args()
	// Two terms of one sequence are looked up only once their indices are known to differ.
	areTwoTerms := len(operands) == 2 && operands[0].Name() == operands[1].Name() && len(operands[0].Args()) == 1 && len(operands[1].Args()) == 1
	isOtherIndex := func(name string) bool {
		isIndex := slices.ContainsFunc(r.variables(r.moments...), func(v variable) bool { return v.Uses(name) })
		return isIndex && !slices.Contains(s.indices, name) && !slices.Contains(exprtree.Free(r.formulas...), name)
	}
	return every(r.reals.Relations(), func(c node) bool {
		isApart := areTwoTerms && c.Op() == exprtree.NotEqual &&
			every(operands, func(v node) bool { return slices.ContainsFunc(c.Args(), v.Arg(0).Same) })
		restricts := slices.ContainsFunc(s.indices, c.Uses) && !slices.ContainsFunc(exprtree.Free(c), isOtherIndex)
		return !restricts || isApart || r.implies(c.Subst(at))
	})
}

func (s statedMoment) match(statistic node) (map[string]node, bool) {
	return substitution.Match(s.pattern, statistic, func(name string) bool { return slices.Contains(s.indices, name) })
}

func valueOf(statistic node, stated []statedMoment) node {
	for _, s := range stated {
		if at, ok := s.match(statistic); ok {
			return s.value.Subst(at)
		}
	}
	return nil
}
