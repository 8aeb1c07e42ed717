package probability

import (
	"cmp"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
)

func hasConditional(e node) bool {
	return isConditional(e) || slices.ContainsFunc(e.Args(), hasConditional)
}

func (m *model) isEvent(e node) bool {
	return inspect.IsRelation(e) || function.IsConnective(e) || isNamed(e) && m.events[e.Name()]
}

// expectGiven returns the expectation of f given some events and variables.
func (r *reducer) expectGiven(f node, given []node) node {
	if len(given) == 1 {
		if e := cmp.Or(r.byBayes(f, given[0]), r.givenTotal(f, given[0])); e != nil {
			r.use(proof.Conditioning)
			return e
		}
	}
	var events []node
	var variables []variable
	values := map[node]node{} // of the variables that are given by an equation
	for _, g := range given {
		switch {
		case g.Op() == exprtree.Equal && r.isVariable(g.Arg(0)) && !r.isRandom(g.Arg(1)) && r.isContinuous(g.Arg(0)):
			variables, values[g.Arg(0)] = append(variables, variable{node: g.Arg(0)}), g.Arg(1)
		case r.isEvent(g):
			r.refuseNull(g)
			events = append(events, r.indicatorOf(g))
		case r.isVariable(g):
			variables = union(variables, []variable{{node: g}})
		case r.isRandom(g):
			giveUp("only events and random variables can be given, and %v is neither", g)
		default:
			giveUp(`%v is given, and is neither an event nor a random variable; assume "%[1]v random"`, g)
		}
	}
	mean := r.expectSymmetric
	if len(variables) > 0 {
		mean = func(f node) node { return r.conditional(f, variables) }
	}
	r.use(proof.Conditioning)
	e := mean(mul(append([]node{f}, events...)...))
	if len(events) > 0 {
		e = div(e, mean(mul(events...)))
	}
	if len(values) > 0 && hasConditional(e) {
		giveUp("what is given has probability 0, and the conditional distribution is not known")
	}
	for _, v := range variables {
		if value := values[v.node]; value != nil {
			l, _ := r.law(v)
			if e = build.Replaced(e, v.node, value); len(l.support(value)) > 0 {
				e = cases(exprtree.Join(exprtree.And, l.support(value)...), e)
			}
		}
	}
	return e
}

// byBayes returns the expectation of a formula in the parameters of a continuous variable, given its value, or else nil.
// Each value of the parameters is weighted by the density that it gives.
func (r *reducer) byBayes(f, given node) node {
	if given.Op() != exprtree.Equal || !r.isVariable(given.Arg(0)) || r.isRandom(given.Arg(1)) || !r.isContinuous(given.Arg(0)) {
		return nil
	}
	v := variable{node: given.Arg(0)}
	if !r.isRandom(f) || hasConditional(f) || !isSubset(r.variables(f), r.ancestors(v)) {
		return nil
	}
	l, _ := r.law(v)
	likelihood := r.guarded(l, v, func() node { return r.densityAt(l, given.Arg(1)) })
	return div(r.expect(mul(f, likelihood)), r.expect(likelihood))
}

// givenTotal returns the expectation of an affine formula in independent copies, given their sum, or else nil.
// By symmetry each has an equal share of the sum.
func (r *reducer) givenTotal(f, total node) node {
	count, isCopy := r.copiesIn(total)
	if count == nil || !r.surelyExists(f) {
		return nil
	}
	var values []node
	for _, t := range r.expand(f) {
		switch {
		case len(t.factors) == 0:
			values = append(values, t.tree())
		case len(t.sums) == 0 && isCopy(product(t.factors)):
			values = append(values, div(mul(t.coefficient, total), count))
		default:
			return nil
		}
	}
	r.assume(sorts.ExpectationsExist)
	return add(values...)
}

// copiesIn returns how many independent copies a formula adds up, with the test for one of them. The count is nil if it is no such sum.
func (r *reducer) copiesIn(total node) (count node, isCopy func(node) bool) {
	if terms := flattened(exprtree.Add, []node{total}); len(terms) > 1 && every(terms, r.isVariable) {
		variables := r.variables(total)
		if len(variables) == len(terms) && every(variables, func(v variable) bool {
			return r.areAlike(v, variables[0]) && r.areIndependent([]variable{v}, others(variables, v))
		}) {
			return num(len(terms)), func(e node) bool { return slices.ContainsFunc(terms, e.Same) }
		}
	}
	if total.Op() != exprtree.Sum || isInfinite(total) || r.isRandom(exprtree.Minus(total.Arg(1), total.Arg(2))) {
		return nil, nil
	}
	term, from, to := total.Arg(0), total.Arg(1), total.Arg(2)
	isGeneral := r.isVariable(term) && len(term.Args()) == 1 && term.Arg(0).Same(exprtree.Sym(total.Name()))
	if !isGeneral || !r.hasIdenticalTerms(term.Name()) || len(r.ancestors(variable{node: term})) > 0 {
		return nil, nil
	}
	return add(to, neg(from), num(1)), func(e node) bool {
		isTerm := r.isVariable(e) && e.Name() == term.Name() && len(e.Args()) == 1
		return isTerm && r.isInteger(e.Arg(0)) && r.implies(atMost(from, e.Arg(0))) && r.implies(atMost(e.Arg(0), to))
	}
}

func (m *model) isContinuous(e node) bool {
	return slices.ContainsFunc(m.variables(e), func(v variable) bool {
		l, ok := m.law(v)
		return ok && !l.discrete
	})
}

// refuseNull gives up on an equation between continuous variables, for which the quotient of two probabilities is not what is meant.
func (m *model) refuseNull(event node) {
	for e := range event.All() {
		if e.Op() == exprtree.Equal && m.isContinuous(e) {
			giveUp("the event %v may have probability 0, and only the value of one variable can be given so", e)
		}
	}
}

// conditional returns the expectation of f given some variables. What is known is taken out, what is independent is
// averaged, what has a law given them is integrated, and any other part stays as E[… | …].
func (r *reducer) conditional(f node, given []variable) node {
	isKnown := func(e node) bool { return isSubset(r.variables(e), given) }
	if isKnown(f) {
		return f
	}
	if count, ok := r.randomBound(f); ok && len(given) == 1 && given[0].same(count) {
		return r.givenCount(f, count)
	}
	return add(mapped(r.expand(f), func(t term) node {
		known := slices.DeleteFunc(slices.Clone(t.factors), func(f factor) bool { return !isKnown(f.base) })
		rest := slices.DeleteFunc(slices.Clone(t.factors), func(f factor) bool { return isKnown(f.base) })
		return t.under(mul(t.coefficient, product(known), r.within(t.sums, func() node { return r.conditionalProduct(rest, given) })))
	})...)
}

func (r *reducer) conditionalProduct(factors []factor, given []variable) node {
	f := product(factors)
	if r.areIndependent(r.variables(f), given) {
		return r.expect(f)
	}
	if len(factors) == 1 && isConditional(f) && isSubset(given, r.variables(f)) {
		r.use(proof.Tower)
		return r.conditional(f.Arg(0), given)
	}
	if block, rest := r.independentBlock(factors); len(rest) > 0 {
		for _, parts := range [][2][]factor{{block, rest}, {rest, block}} {
			if r.areIndependent(r.variables(product(parts[0])), union(r.variables(product(parts[1])), given)) {
				return mul(r.expectProduct(parts[0]), r.conditionalProduct(parts[1], given))
			}
		}
	}
	if order, ok := r.orderGiven(r.variables(f), given); ok && !hasConditional(f) {
		r.split = r.split || !r.surelyExists(f)
		return r.integral(f, order)
	}
	names := mapped(given, func(v variable) node { return v.node })
	slices.SortFunc(names, byText)
	return function.Expectation.Of(f, exprtree.Join(exprtree.And, names...))
}

// orderGiven returns the variables that are not given, if each has its own law given those after it and the given ones.
func (r *reducer) orderGiven(variables, given []variable) (order []variable, ok bool) {
	rest := slices.DeleteFunc(slices.Clone(variables), func(v variable) bool { return slices.ContainsFunc(given, v.same) })
	for len(rest) > 0 {
		i := slices.IndexFunc(rest, func(v variable) bool {
			l, hasLaw := r.law(v)
			after := union(others(rest, v), given)
			return hasLaw && !v.many && isSubset(r.variables(l.values...), after) && r.comesFirst(v, after)
		})
		if i < 0 {
			return nil, false
		}
		order, rest = append(order, rest[i]), others(rest, rest[i])
	}
	return order, true
}

// byTower returns the expectation of a product with a conditional expectation in it by the tower rule, or nil.
// The rule is E[h·Z] = E[h·E[Z | G]] for a function h of G. It is read from the right if the product has one
// conditional expectation, and else from the left, so that equal values get one form.
func (r *reducer) byTower(factors []factor) node {
	for i, f := range factors {
		if !isConditional(f.base) {
			continue
		}
		given := r.variables(f.base)
		rest := slices.Delete(slices.Clone(factors), i, i+1)
		switch h := product(rest); {
		case f.power == 1 && !hasConditional(h) && isSubset(r.variables(h), given):
			r.use(proof.Tower)
			return r.expect(mul(h, f.base.Arg(0)))
		case !hasConditional(h) && !isSubset(r.variables(h), given):
			r.use(proof.Tower)
			return r.expect(mul(f.tree(), r.conditional(h, given)))
		}
	}
	return nil
}

// randomBound returns a variable in the bound of a sum or a product of other random variables.
func (r *reducer) randomBound(f node) (variable, bool) {
	for e := range f.All() {
		if (e.Op() == exprtree.Sum || e.Op() == exprtree.Product) && r.isRandom(e.Arg(0)) {
			bounds := r.variables(e.Args()[1:]...)
			if len(bounds) > 0 && bounds[0].Op() == exprtree.Symbol && len(others(r.variables(e.Arg(0)), bounds[0])) > 0 {
				return bounds[0], true
			}
		}
	}
	return variable{}, false
}

// givenCount returns the expectation of f given a number of terms that is independent of them, in closed form if there is one.
func (r *reducer) givenCount(f node, count variable) node {
	if !r.areIndependent([]variable{count}, others(r.variables(f), count)) {
		giveUp(`%v counts random terms, and is not assumed to be independent of them; assume that it is`, count.node)
	}
	r.use(proof.Conditioning)
	l, hasLaw := r.law(count)
	if hasLaw && (!l.discrete || !l.isNonnegative()) {
		giveUp("%v counts terms, and its distribution is not one of a count", count.node)
	}
	if !hasLaw {
		r.assume(sorts.IntegerFrom{Name: count.Name(), Least: num(0)})
	}
	// The count is a constant for a while, as the variable of a sum over its values is.
	name := exprtree.Fresh("n", append([]node{f}, r.formulas...)...)
	over := exprtree.Named(exprtree.Sum, name, num(0), num(0), exprtree.New(exprtree.Infinity))
	e := r.within([]node{over}, func() node {
		e := r.expect(build.Replaced(f, count.node, exprtree.Sym(name)))
		closed, err := r.prover(r.here()).Simplify(r.ctx, e)
		if must(fatal(err)); err == nil && len(closed.Added)+len(closed.Special) == 0 {
			return closed.Formula
		}
		return e
	})
	return e.Subst(map[string]node{name: count.node})
}
