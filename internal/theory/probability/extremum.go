package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
)

// The greatest of n independent copies is at most t if each is, so its distribution function is Fⁿ. This file
// writes each statistic of such an extremum as one of a single copy, before the reduction and the search for a witness.

// withoutExtrema returns a formula without them.
func (r *reducer) withoutExtrema(e node) node {
	i := slices.IndexFunc(slices.Collect(e.All()), function.IsExtremumOfTerms)
	if i < 0 {
		return e
	}
	extremum := slices.Collect(e.All())[i]
	s, isStatistic := function.StatisticOf(e)
	switch {
	case e == extremum, e.Op().Binds() && extremum.Uses(e.Name()):
		giveUp("the least or greatest of several terms is known only under E, Var and Pr")
	case !isStatistic:
		return e.Map(r.withoutExtrema)
	case len(e.Args()) > 1 || r.isRandom(build.Replaced(e, extremum, num(0))) || function.HasStatistic(e.Arg(0)):
		giveUp("the least or greatest of several terms is known only where nothing else is random")
	}
	first, last := extremum.Arg(0), extremum.Arg(1)
	count := add(last.Arg(0), neg(first.Arg(0)), num(1))
	if !r.isVariable(first) || !r.hasIdenticalTerms(first.Name()) || len(r.ancestors(variable{node: first})) > 0 {
		giveUp(`the terms of %s are not assumed to be independent copies; assume "%[1]s iid"`, first.Name())
	} else if !r.isInteger(count) {
		giveUp("%v is not shown to be a number of terms", count)
	} else if atLeastOne := atMost(num(1), count); !r.implies(atLeastOne) {
		r.require(atLeastOne)
	}
	if s == function.Probability {
		return ofExtremeEvent(e.Arg(0), extremum, count)
	}
	// One copy is the extremum if the others all lie on one side of it.
	weight := mul(count, build.Power(r.beaten(variable{node: first}, extremum.Name() == function.Greatest), sub(count, num(1))))
	return fromMeans(s, e.Args(), func(f node) node { return function.Expectation.Of(mul(build.Replaced(f, extremum, first), weight)) })
}

// ofExtremeEvent returns the probability of an inequality that has an extremum as a side.
func ofExtremeEvent(event, extremum, count node) node {
	side := slices.IndexFunc(event.Args(), extremum.Same)
	if !inspect.IsInequality(event) || side < 0 || slices.ContainsFunc(slices.Collect(event.Arg(1-side).All()), extremum.Same) {
		giveUp("the least or greatest of several terms is not a side of %v", event)
	}
	one := function.Probability.Of(build.Replaced(event, extremum, extremum.Arg(0)))
	if needsAll := (extremum.Name() == function.Greatest) == (side == 0); needsAll {
		return build.Power(one, count)
	}
	return sub(num(1), build.Power(sub(num(1), one), count))
}

// beaten returns the probability that a copy of a continuous variable lies below it, or above it, as a formula in that variable.
func (r *reducer) beaten(v variable, isBelow bool) node {
	l, hasLaw := r.law(v)
	if !hasLaw || l.discrete || len(r.requireValid(l, v)) > 0 {
		giveUp("the moments of the least or greatest of several terms need a continuous distribution")
	}
	x := exprtree.Sym(r.dummy(l, v.node))
	whole := l.over(r.dummy(l, x), num(1))
	part := whole.With(whole.Arg(0), x, whole.Arg(2))
	if isBelow {
		part = whole.With(whole.Arg(0), whole.Arg(1), x)
	}
	closed, err := r.prover(withRelations(r.here(), l.support(x))).Simplify(r.ctx, part)
	if must(fatal(err)); err != nil || len(closed.Added)+len(closed.Special) > 0 {
		giveUp("the distribution function of %v has no closed form here", l)
	}
	return build.At(closed.Formula, x.Name(), v.node)
}

// withPositiveParts writes the greater or lesser of two formulas in normal variables by the positive part of their difference, which is normal too.
func (r *reducer) withPositiveParts(e node) node {
	if e = e.Map(r.withPositiveParts); e.Op() != exprtree.Max && e.Op() != exprtree.Min || !every(e.Args(), r.isRandom) {
		return e
	}
	if !every(r.variables(e), func(v variable) bool { l, ok := r.law(v); return ok && l.name == "Normal" }) {
		return e
	}
	excess := exprtree.New(exprtree.Max, sub(e.Arg(0), e.Arg(1)), num(0))
	if e.Op() == exprtree.Max {
		return add(e.Arg(1), excess)
	}
	return sub(e.Arg(0), excess)
}
