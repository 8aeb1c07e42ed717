package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/proof"
)

// A reducer writes the statistics of a formula as sums, integrals and unknown moments.
type reducer struct {
	*model
	tabled bool // the moments of a law come from its record, and not from its density

	binders  []node        // around the place that is being reduced, outermost first
	distinct [][2]variable // terms of sequences whose indices differ there
	unknowns []unknown
	stated   []statedMoment
	bounds   []node // on the unknowns, such as that a variance is not negative
	rules    []proof.Rule
	slope    Slope // by which an integrand may be a tangent, or nil

	// loose says that the reduction has values that the formula cannot take, so that its counterexamples show nothing.
	loose bool
	// split says that an expectation that may not exist was taken term by term, so that a term without a value shows nothing.
	split bool
}

func (r *reducer) use(rule proof.Rule) {
	if !slices.Contains(r.rules, rule) {
		r.rules = append(r.rules, rule)
	}
}

// within runs a reduction under some binders, of which the first is the innermost.
func (r *reducer) within(binders []node, reduce func() node) node {
	outer := r.binders
	defer func() { r.binders = outer }()
	for _, b := range slices.Backward(binders) {
		r.binders = append(slices.Clip(r.binders), b)
	}
	return reduce()
}

// reduce works out each statistic of e, from the inside.
func (r *reducer) reduce(e node) node {
	if s, ok := function.StatisticOf(e); ok {
		e = r.statistic(s, e.Map(r.reduce))
		r.spend(e)
		return e
	}
	if !e.Op().Binds() {
		return e.Map(r.reduce)
	}
	args := []node{r.within([]node{e}, func() node { return r.reduce(e.Arg(0)) })}
	return e.With(append(args, mapped(e.Args()[1:], r.reduce)...)...)
}

func (r *reducer) statistic(s function.Statistic, e node) node {
	if s == function.Density {
		return r.density(e.Arg(0), e.Arg(1))
	}
	r.refuseCapture(e)
	mean := r.expectSymmetric
	if given := e.Args()[s.Operands():]; len(given) > 0 {
		mean = func(f node) node { return r.expectGiven(f, flattened(exprtree.And, given)) }
	}
	if s == function.Probability {
		return mean(r.indicatorOf(e.Arg(0)))
	}
	return fromMeans(s, e.Args(), mean)
}

// fromMeans is the definition of each statistic of values.
func fromMeans(s function.Statistic, operands []node, mean func(node) node) node {
	variance := func(x node) node { return sub(mean(pow(x, 2)), pow(mean(x), 2)) }
	switch x := operands[0]; s {
	case function.Expectation:
		return mean(x)
	case function.Variance:
		return variance(x)
	}
	x, y := operands[0], operands[1]
	covariance := sub(mean(mul(x, y)), mul(mean(x), mean(y)))
	if s == function.Covariance {
		return covariance
	}
	return div(covariance, mul(sqrt(variance(x)), sqrt(variance(y))))
}

// refuseCapture gives up if a binder inside a statistic binds a symbol of the law of a variable under it.
func (r *reducer) refuseCapture(e node) {
	for part := range e.All() {
		if !part.Op().Binds() {
			continue
		}
		for _, v := range r.variables(part.Arg(0)) {
			if l, ok := r.law(v); ok && !v.Uses(part.Name()) && slices.Contains(exprtree.Free(l.values...), part.Name()) {
				giveUp("the distribution of %v varies with %s inside an expectation; state it for %[1]v(%[2]s)", v.node, part.Name())
			}
		}
	}
}

// expect returns the expectation of a formula whose own statistics have been reduced.
func (r *reducer) expect(f node) node {
	if !r.isRandom(f) {
		return f
	}
	if count, ok := r.randomBound(f); ok {
		return r.expect(r.givenCount(f, count))
	}
	if r.tabled {
		f = r.withPositiveParts(f)
	}
	// A high power of a sum of n terms would part into many cases, by which of its indices are equal.
	if f.Op() == exprtree.Pow && f.Has(exprtree.Sum) && isWhole(f.Arg(1)) && !f.Arg(1).Is(2) {
		if e := r.bySum(f); e != nil {
			return e
		}
	}
	terms := r.expand(f)
	if len(terms) > 1 {
		order, isKnown := r.jointLaw(r.variables(f))
		exists := r.surelyExists(f)
		isWhole := isKnown && !hasConditional(f) && (!exists || len(order) == 1 && !f.Has(exprtree.Cases))
		if isWhole && (!r.tabled || !every(terms, r.isPolynomial)) {
			return r.integral(f, order)
		}
		r.split = r.split || !exists
		r.use(proof.LinearExpectation)
	}
	return add(mapped(terms, func(t term) node {
		return t.under(mul(t.coefficient, r.within(t.sums, func() node { return r.expectProduct(t.factors) })))
	})...)
}

func (r *reducer) expectSymmetric(f node) node {
	if !slices.ContainsFunc(r.variables(f), r.hasLaw) {
		f = r.symmetrized(f)
	}
	return r.expect(f)
}

// maxExchanged bounds the variables over whose orders a formula is averaged.
const maxExchanged = 3

// symmetrized returns the mean of f over all orders of its variables, if they are independent copies of one.
// That has the same expectation, and is told by fewer unknowns.
func (r *reducer) symmetrized(f node) node {
	variables := r.variables(f)
	if len(variables) < 2 || len(variables) > maxExchanged || hasConditional(f) || !every(variables, func(v variable) bool {
		return r.areAlike(v, variables[0]) && r.areIndependent([]variable{v}, others(variables, v))
	}) || every(r.expand(f), r.isPolynomial) {
		return f
	}
	orders := []node{f}
	for i, v := range variables[1:] {
		for _, g := range orders {
			for _, w := range variables[:i+1] {
				aside := exprtree.Sym(place(0))
				orders = append(orders, build.Replaced(build.Replaced(build.Replaced(g, v.node, aside), w.node, v.node), aside, w.node))
			}
		}
	}
	return div(add(orders...), num(len(orders)))
}

func (r *reducer) isPolynomial(t term) bool {
	return every(t.factors, func(f factor) bool { return r.isVariable(f.base) })
}

// expectProduct returns the expectation of a product of factors.
func (r *reducer) expectProduct(factors []factor) node {
	if len(factors) == 0 {
		return num(1)
	}
	f := product(factors)
	r.spend(f)
	if e := r.byCoincidence(f, r.expect); e != nil {
		return e
	}
	if e := r.byTower(factors); e != nil {
		return e
	}
	if block, rest := r.independentBlock(factors); len(rest) > 0 {
		r.use(proof.Independence)
		return mul(r.expectProduct(block), r.expectProduct(rest))
	}
	if e := r.ofProducts(factors); e != nil {
		return e
	}
	if e := r.byEqualShares(factors); e != nil {
		return e
	}
	if e := r.bySum(f); e != nil {
		return e
	}
	if order, ok := r.jointLaw(r.variables(f)); ok && !hasConditional(f) {
		return r.integral(f, order)
	}
	return r.moment(factors)
}

// byCoincidence parts the case in which two terms of a sequence in f are one from that in which they are not. It returns nil if there are no such terms.
func (r *reducer) byCoincidence(f node, then func(node) node) node {
	variables := r.variables(f)
	for i, v := range variables {
		j := slices.IndexFunc(variables[:i], func(w variable) bool { return r.mayCoincide(v, w) })
		if j < 0 {
			continue
		}
		w := variables[j]
		var conditions []node
		for k, index := range v.Args() {
			conditions = append(conditions, equal(index, w.Arg(k)))
		}
		same := then(build.Replaced(f, v.node, w.node))
		outer := r.distinct
		defer func() { r.distinct = outer }()
		r.distinct = append(slices.Clip(outer), [2]variable{v, w})
		return cases(exprtree.Join(exprtree.And, conditions...), same, then(f))
	}
	return nil
}

// independentBlock parts factors into some that are independent of the rest, and the rest, which is empty if there is no such way.
func (r *reducer) independentBlock(factors []factor) (block, rest []factor) {
	of := func(factors []factor) []variable { return r.variables(product(factors)) }
	for _, first := range factors {
		block, rest = []factor{first}, slices.DeleteFunc(slices.Clone(factors), func(f factor) bool { return f.base == first.base })
		for {
			i := slices.IndexFunc(rest, func(f factor) bool { return !r.areIndependent(of(block), of([]factor{f})) })
			if i < 0 {
				break
			}
			block, rest = append(block, rest[i]), slices.Delete(rest, i, i+1)
		}
		if len(rest) > 0 && r.areIndependent(of(block), of(rest)) {
			return r.merged(block), rest
		}
	}
	return factors, nil
}

// ofProducts returns the expectation of products over one range whose factors are independent, as the product of their expectations, or nil.
func (r *reducer) ofProducts(factors []factor) node {
	first := factors[0].base
	index := exprtree.Sym(exprtree.Fresh("i", product(factors)))
	var bodies []node
	for _, f := range factors {
		e := f.base
		if e.Op() != exprtree.Product || !e.Arg(1).Same(first.Arg(1)) || !e.Arg(2).Same(first.Arg(2)) || isInfinite(e.Arg(2)) || r.isRandom(e.With(num(0), e.Arg(1), e.Arg(2))) {
			return nil
		}
		bodies = append(bodies, pow(e.Arg(0).Subst(map[string]node{e.Name(): index}), f.power))
	}
	if !r.areIndependentCopies(r.variables(bodies...), index) {
		return nil
	}
	r.use(proof.Independence)
	over := exprtree.Named(exprtree.Product, index.Name(), num(1), first.Arg(1), first.Arg(2))
	each := r.within([]node{over}, func() node { return r.expect(mul(bodies...)) })
	return over.With(each, first.Arg(1), first.Arg(2))
}

// areIndependentCopies reports whether some variables are terms at one index, and those at different values of it are independent.
func (r *reducer) areIndependentCopies(variables []variable, index node) bool {
	return every(variables, func(v variable) bool {
		isAtIndex := len(v.Args()) == 1 && v.Arg(0).Same(index) && !v.many
		return isAtIndex && r.hasIndependentTerms(v.Name()) && len(r.ancestors(v)) == 0 && r.areIndependent([]variable{v}, others(variables, v))
	})
}
