package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
)

// A variable is a random symbol, or a term of a random sequence or process.
type variable struct {
	node
	many bool // its index is bound, so that it stands for many terms
}

func (v variable) same(w variable) bool { return v.Same(w.node) }

func (m *model) isVariable(e node) bool { return isNamed(e) && m.random[e.Name()] }

func (m *model) isRandom(e node) bool {
	return m.isVariable(e) || slices.ContainsFunc(e.Args(), m.isRandom)
}

func isConditional(e node) bool {
	s, ok := function.StatisticOf(e)
	return ok && s == function.Expectation && len(e.Args()) == 2
}

// variables returns those of which some formulas are functions, in order of first appearance.
func (m *model) variables(formulas ...node) (found []variable) {
	var visit func(e node, bound []string)
	visit = func(e node, bound []string) {
		switch {
		case isConditional(e):
			visit(e.Arg(1), bound)
		case m.isVariable(e):
			if slices.ContainsFunc(e.Args(), m.isRandom) {
				giveUp("the index of %v is random", e)
			}
			v := variable{e, slices.ContainsFunc(bound, e.Uses)}
			if !slices.ContainsFunc(found, func(old variable) bool { return old.same(v) && old.many == v.many }) {
				found = append(found, v)
			}
		default:
			for i, arg := range e.Args() {
				if i == 0 && e.Op().Binds() {
					visit(arg, append(slices.Clip(bound), e.Name()))
				} else {
					visit(arg, bound)
				}
			}
		}
	}
	for _, e := range formulas {
		visit(e, nil)
	}
	return found
}

// twins returns the names that are assumed to have the distribution of the given one, which is among them.
func (m *model) twins(name string) []string {
	return twinsIn(m.groups, name)
}

// twinsIn joins the groups of one distribution that share a name. The order of the names is the same for each of them.
func twinsIn(groups []sorts.Independence, name string) (twins []string) {
	reached := []string{name}
	isJoined := func(g sorts.Independence) bool {
		return g.Identical && slices.ContainsFunc(g.Names, func(other string) bool { return slices.Contains(reached, other) })
	}
	for {
		for _, g := range groups {
			for _, other := range g.Names {
				if isJoined(g) && !slices.Contains(twins, other) {
					twins = append(twins, other)
				}
			}
		}
		if len(twins) <= len(reached) {
			return twins
		}
		reached, twins = twins, nil
	}
}

// representative returns one variable for all that are assumed to be distributed as v is.
func (m *model) representative(v variable) node {
	switch twins := m.twins(v.Name()); {
	case len(twins) == 0, len(v.Args()) > 0 && !m.hasIdenticalTerms(v.Name()):
		return v.node
	default:
		return exprtree.Sym(twins[0])
	}
}

// areAlike reports whether two variables are assumed to have one distribution.
func (m *model) areAlike(v, w variable) bool {
	a, hasLaw := m.law(v)
	if b, both := m.law(w); hasLaw || both {
		return a.family == b.family && slices.EqualFunc(a.values, b.values, node.Same)
	}
	return len(m.twins(v.Name())) > 0 && m.representative(v).Same(m.representative(w))
}

// law returns that of a variable, if it is known.
func (m *model) law(v variable) (law, bool) {
	if s := m.substituted; s != nil && s.variable.Same(v.node) {
		return s.law, true
	}
	for _, name := range append([]string{v.Name()}, m.twins(v.Name())...) {
		d, ok := m.laws[name]
		if !ok {
			continue
		}
		indices := map[string]node{}
		if d.Term != nil && len(v.Args()) > 0 {
			if len(v.Args()) != len(d.Term.Args()) {
				giveUp("%v has other indices than %v", v.node, d.Term)
			}
			for i, index := range d.Term.Args() {
				indices[index.Name()] = v.Arg(i)
			}
		}
		l, err := lawOf(d.Family, mapped(d.Parameters, func(e node) node { return e.Subst(indices) }))
		must(err)
		return l, true
	}
	return law{}, false
}

func (m *model) hasLaw(v variable) bool {
	_, ok := m.law(v)
	return ok
}

// ancestors returns the variables that the law of v holds, those that theirs hold, and so on. Validate has ruled out a cycle.
func (m *model) ancestors(v variable) (found []variable) {
	l, ok := m.law(v)
	if !ok {
		return nil
	}
	for _, parent := range m.variables(l.values...) {
		must(m.meter.Spend(nodeWork))
		found = union(found, append([]variable{parent}, m.ancestors(parent)...))
	}
	return found
}

func union(a, b []variable) []variable {
	for _, v := range b {
		if !slices.ContainsFunc(a, v.same) {
			a = append(slices.Clip(a), v)
		}
	}
	return a
}

func isSubset(a, b []variable) bool {
	return every(a, func(v variable) bool { return slices.ContainsFunc(b, v.same) })
}

// hasIndependentTerms reports whether the terms of a sequence are assumed to be mutually independent.
func (m *model) hasIndependentTerms(name string) bool {
	return slices.ContainsFunc(m.groups, func(g sorts.Independence) bool { return slices.Equal(g.Names, []string{name}) })
}

func (m *model) hasIdenticalTerms(name string) bool {
	return slices.ContainsFunc(m.groups, func(g sorts.Independence) bool { return g.Identical && slices.Equal(g.Names, []string{name}) })
}

// areIndependent reports whether the variables of a, taken together, are independent of those of b.
//
// One fact must list all their names, since pairwise independence is not mutual. A name may be in both if it is
// that of a sequence with independent terms, and the terms differ. A variable whose law holds another is
// independent of nothing, since an author who says so may mean it given the other.
func (r *reducer) areIndependent(a, b []variable) bool {
	if len(a) == 0 || len(b) == 0 {
		return true
	}
	var names []string
	for _, v := range slices.Concat(a, b) {
		if len(r.ancestors(v)) > 0 {
			return false
		}
		if !slices.Contains(names, v.Name()) {
			names = append(names, v.Name())
		}
	}
	for _, v := range a {
		if slices.ContainsFunc(b, func(w variable) bool {
			return v.Name() == w.Name() && (!r.hasIndependentTerms(v.Name()) || !r.areDistinct(v, w))
		}) {
			return false
		}
	}
	return slices.ContainsFunc(r.groups, func(g sorts.Independence) bool {
		return every(names, func(name string) bool { return slices.Contains(g.Names, name) })
	})
}

// mayCoincide reports whether two variables are terms of one sequence whose indices could be equal or not.
func (r *reducer) mayCoincide(v, w variable) bool {
	return v.Name() == w.Name() && len(v.Args()) == len(w.Args()) && !v.many && !w.many && !v.same(w) && !r.areDistinct(v, w)
}

// areDistinct reports whether two terms of a sequence are known to have different indices.
func (r *reducer) areDistinct(v, w variable) bool {
	if v.many || w.many || len(v.Args()) != len(w.Args()) {
		return false
	}
	for i, index := range v.Args() {
		_, isNumber := index.Rat()
		if _, both := w.Arg(i).Rat(); isNumber && both && !tidy(index).Same(tidy(w.Arg(i))) {
			return true
		}
	}
	return slices.ContainsFunc(r.distinct, func(pair [2]variable) bool {
		return pair[0].same(v) && pair[1].same(w) || pair[0].same(w) && pair[1].same(v)
	})
}

// jointLaw returns the variables with their ancestors, in an order in which they can be integrated out, or false if their joint law is not known.
// Each is independent of those after it, or has its law given them.
func (r *reducer) jointLaw(variables []variable) (order []variable, known bool) {
	rest := slices.Clone(variables)
	for _, v := range variables {
		rest = union(rest, r.ancestors(v))
	}
	if !every(rest, func(v variable) bool { return !v.many && r.hasLaw(v) }) {
		return nil, false
	}
	for len(rest) > 0 {
		i := slices.IndexFunc(rest, func(v variable) bool { return r.comesFirst(v, others(rest, v)) })
		if i < 0 {
			return nil, false
		}
		order, rest = append(order, rest[i]), others(rest, rest[i])
	}
	return order, true
}

// comesFirst reports whether the law of v, given some other variables, is its own.
func (r *reducer) comesFirst(v variable, given []variable) bool {
	return isSubset(given, r.ancestors(v)) || r.areIndependent([]variable{v}, given)
}

func others(list []variable, v variable) []variable {
	return slices.DeleteFunc(slices.Clone(list), v.same)
}
