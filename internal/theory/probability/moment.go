package probability

import (
	"cmp"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
)

// An expectation that no rule works out is an unknown of the prover's: a function of the constants in it,
// so that E[exp(a·t·X)] is that of E[exp(t·X)] at another point. An identity that holds for all such functions holds.

// An unknown is a statistic with places for its constants.
type unknown struct {
	name     string
	template node
	places   int
}

func place(i int) string { return "#" + strconv.Itoa(i+1) }

func byText(a, b node) int { return cmp.Compare(a.String(), b.String()) }

func inOrder(terms []term) []term {
	slices.SortStableFunc(terms, func(a, b term) int { return byText(a.under(product(a.factors)), b.under(product(b.factors))) })
	return terms
}

// moment returns the expectation of a product as an unknown. That of two variables is told by their covariance and their means.
func (r *reducer) moment(factors []factor) node {
	r.assume(sorts.ExpectationsExist)
	r.loose = true
	f := product(factors)
	if variables := r.variables(f); len(variables) == 1 && !variables[0].many && !hasConditional(f) {
		f = build.Replaced(f, variables[0].node, r.representative(variables[0]))
	}
	if value := r.lookUp(function.Expectation.Of(f)); value != nil {
		return value
	}
	pair := flattened(exprtree.Mul, []node{f})
	if f.Op() == exprtree.Pow && f.Arg(1).Is(2) {
		pair = []node{f.Arg(0), f.Arg(0)}
	}
	switch {
	case every(factors, func(f factor) bool { return r.isIndicator(f.base) }):
		return r.probability(f)
	case len(pair) == 2 && every(pair, r.isVariable):
		return add(r.covariance(pair[0], pair[1]), mul(r.expect(pair[0]), r.expect(pair[1])))
	}
	return r.unknown(function.Expectation.Of(r.joined(f)))
}

func (r *reducer) probability(indicators node) node {
	events := mapped(flattened(exprtree.Mul, []node{indicators}), func(e node) node {
		if isIverson(e) {
			return e.Arg(0)
		}
		return e
	})
	p := r.unknown(function.Probability.Of(exprtree.Join(exprtree.And, events...)))
	r.know(atMost(num(0), p), atMost(p, num(1)))
	return p
}

func (r *reducer) covariance(x, y node) node {
	if x.Same(y) {
		v := cmp.Or(r.lookUp(function.Variance.Of(x)), r.unknown(function.Variance.Of(x)))
		r.know(atMost(num(0), v))
		return v
	}
	one, other := function.Covariance.Of(x, y), function.Covariance.Of(y, x)
	if value := cmp.Or(r.lookUp(one), r.lookUp(other)); value != nil {
		return value
	}
	if x.Name() == y.Name() && len(x.Args()) == len(y.Args()) { // one function of two indices, which is symmetric
		return div(add(r.unknown(one), r.unknown(other)), num(2))
	}
	return r.unknown(one)
}

// know records relations that hold of some unknowns, if they are between plain symbols.
func (r *reducer) know(relations ...node) {
	for _, c := range relations {
		if !r.isBound(c) && !c.Has(exprtree.Apply, exprtree.Index) && !slices.ContainsFunc(r.bounds, c.Same) {
			r.bounds = append(r.bounds, c)
		}
	}
}

// joined returns a product with its exponentials as one.
func (r *reducer) joined(f node) node {
	var exponents, rest []node
	for _, factor := range flattened(exprtree.Mul, []node{f}) {
		switch {
		case factor.Op() == exprtree.Exp:
			exponents = append(exponents, factor.Arg(0))
		case factor.Op() == exprtree.Pow && factor.Arg(0).Op() == exprtree.Exp && isWhole(factor.Arg(1)):
			exponents = append(exponents, mul(factor.Arg(1), factor.Arg(0).Arg(0)))
		default:
			rest = append(rest, factor)
		}
	}
	if len(exponents) > 0 {
		rest = append(rest, exprtree.New(exprtree.Exp, add(exponents...)))
	}
	return exprtree.Join(exprtree.Mul, rest...)
}

// unknown returns the prover's name for a statistic, applied to the constants in it.
func (r *reducer) unknown(statistic node) node {
	r.loose = true
	var constants []node
	hole := func(e node) node {
		constants = append(constants, e)
		return exprtree.Sym(place(len(constants) - 1))
	}
	template := statistic.Map(func(e node) node { return r.abstract(e, hole, true) })
	for _, name := range r.parametersOf(statistic) {
		hole(exprtree.Sym(name))
	}
	i := slices.IndexFunc(r.unknowns, func(u unknown) bool { return u.template.Same(template) && u.places == len(constants) })
	if i < 0 {
		i, r.unknowns = len(r.unknowns), append(r.unknowns, unknown{template.String(), template, len(constants)})
	}
	if len(constants) == 0 {
		return exprtree.Sym(r.unknowns[i].name)
	}
	return exprtree.Named(exprtree.Apply, r.unknowns[i].name, constants...)
}

// parametersOf returns the symbols on which a statistic depends through the laws of its variables.
func (m *model) parametersOf(statistic node) []string {
	var values []node
	for e := range statistic.All() {
		if !m.isVariable(e) {
			continue
		}
		for _, v := range append(m.ancestors(variable{node: e}), variable{node: e}) {
			if l, ok := m.law(v); ok {
				values = append(values, l.values...)
			}
		}
	}
	isIndex := func(name string) bool { return binds(statistic, name) }
	return slices.DeleteFunc(exprtree.Free(values...), func(name string) bool { return m.random[name] || isIndex(name) })
}

// abstract returns e with a hole for each constant. An argument of a function is expanded first, unless e is a product of factors already.
func (r *reducer) abstract(e node, hole func(node) node, isExpanded bool) node {
	asFactor := func(e node) node { return r.abstract(e, hole, true) }
	asArgument := func(e node) node { return r.abstract(e, hole, false) }
	switch {
	case !r.isRandom(e):
		return hole(e)
	case r.isVariable(e) && isExpanded:
		return e.Map(hole)
	case e.Op().Binds():
		holes := map[string]node{}
		for _, name := range exprtree.Free(e) {
			if !r.random[name] {
				holes[name] = hole(exprtree.Sym(name))
			}
		}
		return e.Subst(holes)
	case isExpanded && e.Op() == exprtree.Pow && isWhole(e.Arg(1)) && r.isVariable(e.Arg(0)):
		return e.With(asFactor(e.Arg(0)), e.Arg(1))
	case isExpanded && (e.Op() == exprtree.Mul || function.IsConnective(e)), isConditional(e):
		return e.Map(asFactor)
	case e.Op() == exprtree.Cases, e.Op() == exprtree.And:
		return e.Map(asFactor)
	case isExpanded && e.Op() == exprtree.Pow && isWhole(e.Arg(1)):
		return e.With(asArgument(e.Arg(0)), e.Arg(1))
	case isExpanded:
		return e.Map(asArgument)
	}
	return exprtree.Join(exprtree.Add, mapped(inOrder(r.expand(e)), func(t term) node {
		if len(t.sums) > 0 || len(t.factors) == 0 {
			return asFactor(t.tree())
		}
		return exprtree.New(exprtree.Mul, hole(t.coefficient), asFactor(product(t.factors)))
	})...)
}

// restored returns a formula of the prover's with each unknown as the statistic that it stands for.
func (r *reducer) restored(e node) node {
	if e.Op().Binds() && slices.ContainsFunc(r.unknowns, func(u unknown) bool { return u.name == e.Name() }) { // as a derivative at an unknown does
		name := exprtree.Fresh("x", append([]node{e}, r.formulas...)...)
		body := e.Arg(0).Subst(map[string]node{e.Name(): exprtree.Sym(name)})
		e = exprtree.Named(e.Op(), name, append([]node{body}, e.Args()[1:]...)...)
	}
	if e = e.Map(r.restored); !isNamed(e) {
		return e
	}
	i := slices.IndexFunc(r.unknowns, func(u unknown) bool { return u.name == e.Name() && u.places == len(e.Args()) })
	if i < 0 {
		return e
	}
	values := map[string]node{}
	for k, arg := range e.Args() {
		values[place(k)] = arg
	}
	return tidy(r.restored(r.unknowns[i].template).Subst(values)) // a sum with a random bound may hold an earlier unknown
}

func (r *reducer) restoredHypothesis(h sorts.Hypothesis) sorts.Hypothesis {
	switch h := h.(type) {
	case sorts.Relation:
		return sorts.Relation{Condition: r.restored(h.Condition)}
	case sorts.Conjunction:
		return sorts.Conjunction(mapped(h, r.restoredHypothesis))
	case sorts.Disjunction:
		return sorts.Disjunction(mapped(h, r.restoredHypothesis))
	}
	return h
}
