package probability

import (
	"maps"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
)

// An instance is one joint distribution that the facts allow. Each sum of random terms has a fixed length, the
// variables without a law take a few values, and those with one are independent of all that their laws do not hold, or are coupled.
//
// In it a statistic is its definition: a sum over the outcomes, and integrals against the densities. That shares
// no rule with a reducer, so an instance gives both the witness of a refutation and the second opinion on a proof.
type instance struct {
	*model
	lengths    map[string]node // the values of the symbols in indices and bounds
	finite     []variable      // those without a law
	lawful     []variable      // those with one
	outcomes   []outcome
	coupled    node   // an equation that gives one of those with a law by another, or nil
	conditions []node // on the symbols of the outcomes

	// overLaws returns the expectation of a formula in the variables that have a law.
	overLaws func(node) node
}

// An outcome gives each variable without a law a value.
type outcome struct {
	probability node
	values      []node
}

// maxCount is the greatest value of a variable that counts terms.
const maxCount = 3

// lengthsOf returns some values for the symbols that say which random variables the formulas hold.
func (m *model) lengthsOf() (choices []map[string]node) {
	const most, maxSymbols = 3, 5
	var names []string
	for e := range exprtree.Join(exprtree.Add, m.formulas...).All() {
		switch {
		case m.isVariable(e) && e.Op() == exprtree.Index:
			names = append(names, exprtree.Free(e.Args()...)...)
		case m.rangesOverVariables(e):
			names = append(names, exprtree.Free(e.Args()[1:]...)...)
		}
	}
	names = slices.DeleteFunc(exprtree.Free(m.formulas...), func(name string) bool { return m.random[name] || !slices.Contains(names, name) })
	if len(names) > maxSymbols {
		giveUp("too many symbols index its random variables")
	}
	values := []int{2, 3, 1, 4}
	for n := 0; n < 1<<(2*len(names)) && len(choices) < most; n++ {
		at, lengths := approx.Point{}, map[string]node{}
		for i, name := range names {
			value := values[(n>>(2*i)+2*i)%len(values)]
			at[name], lengths[name] = float64(value), num(value)
		}
		if every(m.domain().Relations(), func(c node) bool {
			isSettled := every(namesIn(c), func(name string) bool { return lengths[name] != nil })
			return !isSettled || (&approx.Evaluator{At: at}).Value(c) == 1
		}) {
			choices = append(choices, lengths)
		}
	}
	return choices
}

// rangesOverVariables reports whether e is a sum or a product whose index tells random variables apart.
func (m *model) rangesOverVariables(e node) bool {
	if e.Op() != exprtree.Sum && e.Op() != exprtree.Product {
		return false
	}
	return slices.ContainsFunc(slices.Collect(e.Arg(0).All()), func(part node) bool { return m.isVariable(part) && part.Uses(e.Name()) })
}

// newInstance returns one with the given lengths, as yet without outcomes.
func (m *model) newInstance(lengths map[string]node) *instance {
	in := &instance{model: m, lengths: lengths}
	in.overLaws = in.byDensities
	formulas := mapped(m.formulas, in.written)
	for _, c := range slices.Concat(m.moments, m.pointwise) {
		if len(in.freeIndices(c)) == 0 {
			formulas = append(formulas, in.written(c))
		}
	}
	var all []variable
	for e := range exprtree.Join(exprtree.Add, formulas...).All() {
		if m.isVariable(e) {
			all = union(all, append([]variable{{node: e}}, m.ancestors(variable{node: e})...))
		}
	}
	for _, v := range all {
		isNumbered := every(v.Args(), isWhole)
		if !isNumbered && slices.ContainsFunc(others(all, v), func(w variable) bool { return w.Name() == v.Name() }) {
			giveUp("it is not known which terms of %s are the same", v.Name())
		}
		if len(m.ancestors(v)) > 0 && slices.ContainsFunc(m.groups, func(g sorts.Independence) bool { return slices.Contains(g.Names, v.Name()) }) {
			giveUp("%s is assumed independent, and its distribution holds another random variable; that may be meant given the other", v.Name())
		}
		switch {
		case m.hasLaw(v):
			in.lawful = append(in.lawful, v)
		case !isNumbered && !every(exprtree.Free(v.Args()...), func(name string) bool { return !binds(exprtree.Join(exprtree.Add, formulas...), name) }):
			giveUp("it holds infinitely many terms of %s", v.Name())
		default:
			in.finite = append(in.finite, v)
		}
	}
	return in
}

// written returns a formula with the lengths put in, and its sums over random variables written out.
func (in *instance) written(e node) node {
	var write func(e node) node
	write = func(e node) node {
		must(in.meter.Spend(nodeWork))
		if in.isVariable(e) {
			return e.Map(tidy)
		}
		if e.Op().Binds() && in.isVariable(exprtree.Sym(e.Name())) { // an outcome gives no value to a bound name
			bound := exprtree.Sym(exprtree.Fresh("bound", e))
			body := e.Arg(0).Subst(map[string]node{e.Name(): bound})
			e = exprtree.Named(e.Op(), bound.Name(), append([]node{body}, e.Args()[1:]...)...)
		}
		if !in.rangesOverVariables(e) {
			return e.Map(write)
		}
		from, fromKnown := wholeNumber(e.Arg(1))
		to, toKnown := wholeNumber(e.Arg(2))
		if count := e.Arg(2); in.isVariable(count) && !in.hasLaw(variable{node: count}) {
			neutral := exprtree.Join(map[exprtree.Op]exprtree.Op{exprtree.Sum: exprtree.Add, exprtree.Product: exprtree.Mul}[e.Op()])
			e, to, toKnown = e.With(cases(atMost(exprtree.Sym(e.Name()), count), e.Arg(0), neutral), e.Arg(1), count), maxCount, true
		}
		if !fromKnown || !toKnown || to-from > maxPower || from-to > maxPower {
			giveUp("the terms of %v cannot be listed", e)
		}
		return write(writtenOut(e, from, to))
	}
	return write(e.Subst(in.lengths))
}

// freeIndices returns the symbols by which a relation speaks of every term of a sequence.
func (in *instance) freeIndices(c node) (names []string) {
	for e := range c.All() {
		if in.isVariable(e) {
			names = append(names, slices.DeleteFunc(exprtree.Free(e.Args()...), func(name string) bool { return !c.Uses(name) })...)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(names)))
}

// instancesOf returns a relation for each term of which it may speak.
func (in *instance) instancesOf(c node) (relations []node) {
	indices := in.freeIndices(c)
	if len(indices) == 0 {
		for _, v := range in.variables(c) {
			if len(v.Args()) == 0 && len(in.twins(v.Name())) == 0 && hasTerms(v.Name(), in.formulas...) {
				giveUp("%v may be meant for each term of %v", c, v.node)
			}
		}
		return []node{in.written(c)}
	}
	if len(indices) > 1 {
		giveUp("no distribution is sought that meets %v for all its indices", c)
	}
	all := slices.Concat(in.finite, in.lawful)
	for _, general := range in.variables(c) {
		isShifted := slices.ContainsFunc(general.Args(), func(index node) bool { return index.Uses(indices[0]) && index.Op() != exprtree.Symbol })
		if isShifted || general.Uses(indices[0]) && slices.ContainsFunc(all, variable{node: exprtree.Sym(general.Name())}.same) {
			giveUp("no distribution is sought that meets %v for all its indices", c)
		}
	}
	for _, v := range all {
		for _, index := range v.Args() {
			one := in.written(c.Subst(map[string]node{indices[0]: index}))
			if own := in.variables(one); !isSubset(own, all) && slices.ContainsFunc(own, v.same) {
				giveUp("%v ties %v to a variable that the claim does not have", one, v.node)
			} else if isSubset(own, all) && !slices.ContainsFunc(relations, one.Same) {
				relations = append(relations, one)
			}
		}
	}
	return relations
}

// at returns the value of a formula at an outcome. That of an event is 1 or 0.
func (in *instance) at(e node, o outcome) node {
	must(in.meter.Spend(nodeWork))
	if s, ok := function.StatisticOf(e); ok {
		return in.statistic(s, e, o)
	}
	if in.isVariable(e) {
		if i := slices.IndexFunc(in.finite, variable{node: e}.same); i >= 0 {
			return o.values[i]
		}
		if in.coupled != nil && e.Same(in.coupled.Arg(0)) {
			return in.coupled.Arg(1)
		}
		if !in.hasLaw(variable{node: e}) {
			giveUp("%v is no variable of the claim", e)
		}
	}
	return e.Map(func(arg node) node { return in.at(arg, o) })
}

func (in *instance) statistic(s function.Statistic, e node, o outcome) node {
	if s == function.Density {
		giveUp("a density is not found from its definition")
	}
	var events []node
	outcomes := in.outcomes
	for _, given := range flattened(exprtree.And, e.Args()[s.Operands():]) {
		if in.isEvent(given) {
			in.refuseNull(given)
			events = append(events, in.indicatorOf(given))
			continue
		}
		outcomes = slices.DeleteFunc(slices.Clone(outcomes), func(other outcome) bool { return !in.agree(given, o, other) })
	}
	total := func(f node) node {
		return add(mapped(outcomes, func(o outcome) node { return mul(o.probability, in.overLaws(tidy(in.at(f, o)))) })...)
	}
	mean := total
	if len(e.Args()) > s.Operands() {
		mean = func(f node) node { return div(total(mul(append([]node{f}, events...)...)), total(mul(events...))) }
	}
	if s == function.Probability {
		return mean(in.indicatorOf(e.Arg(0)))
	}
	return fromMeans(s, e.Args(), mean)
}

// agree reports whether a formula that is given has one value at two outcomes.
func (in *instance) agree(given node, a, b outcome) bool {
	if i := slices.IndexFunc(in.finite, variable{node: given}.same); i >= 0 {
		return a.values[i].Same(b.values[i])
	}
	gap, isNumber := tidy(sub(in.at(given, a), in.at(given, b))).Rat()
	if !isNumber || !in.isRandom(given) {
		giveUp("what is given has a distribution, or values that are no numbers")
	}
	return gap.IsZero()
}

// byDensities integrates each variable out against its density, before any that its law holds.
func (in *instance) byDensities(f node) node {
	for {
		variables := in.variables(f)
		if len(variables) == 0 {
			return f
		}
		v := slices.MaxFunc(variables, func(a, b variable) int { return len(in.ancestors(a)) - len(in.ancestors(b)) })
		l, _ := in.law(v)
		if l.values = mapped(l.values, in.written); !every(in.variables(l.values...), in.hasLaw) || v.many {
			giveUp("the distribution of %v holds a variable that has none", v.node)
		}
		name := in.dummy(l, f)
		f = l.over(name, build.Replaced(f, v.node, exprtree.Sym(name)))
		in.spend(f)
	}
}

// sides returns the formulas at an outcome, which matters only if something in them is random.
func (in *instance) sides(o outcome) []node {
	return mapped(in.formulas, func(e node) node { return in.at(in.written(e), o) })
}

// domain returns that of the symbols, in which each fact holds of this distribution.
func (in *instance) domain() sorts.Domain {
	whole := in.model.domain()
	d := sorts.Domain{Integers: slices.DeleteFunc(slices.Clone(whole.Integers), func(name string) bool { return in.lengths[name] != nil })}
	relations := slices.Concat(mapped(whole.Relations(), in.written), in.conditions)
	for _, c := range in.moments {
		for _, each := range in.instancesOf(c) {
			outcomes := in.outcomes
			if !in.isRandomValue(each) {
				outcomes = outcomes[:1]
			}
			relations = append(relations, mapped(outcomes, func(o outcome) node { return in.at(each, o) })...)
		}
	}
	for _, c := range in.pointwise {
		for _, each := range in.instancesOf(c) {
			if slices.ContainsFunc(in.variables(each), in.hasLaw) {
				giveUp("%v is assumed of a variable with a distribution, which is not shown to meet it; state it as an event that is given", c)
			}
			relations = append(relations, mapped(in.outcomes, func(o outcome) node { return in.at(each, o) })...)
		}
	}
	for _, c := range relations {
		if c = tidy(c); !slices.ContainsFunc(d.Conditions, c.Same) && !isTrue(c) {
			d = d.With(sorts.Relation{Condition: c})
		}
	}
	return d
}

// isTrue reports whether a relation is one between numbers that holds.
func isTrue(c node) bool {
	gap, ok := sub(c.Arg(1), c.Arg(0)).Rat()
	switch {
	case !ok || !inspect.IsRelation(c):
		return false
	case gap.IsZero():
		return c.Op() == exprtree.LessEq || c.Op() == exprtree.Equal
	}
	return c.Op() == exprtree.NotEqual || gap.Sign() > 0 && c.Op() != exprtree.Equal
}

// lengthBindings returns the lengths as a part of a witness.
func (in *instance) lengthBindings() (at []exprtree.Definition) {
	for _, name := range slices.Sorted(maps.Keys(in.lengths)) {
		at = append(at, exprtree.Definition{Name: name, Value: in.lengths[name]})
	}
	return at
}
