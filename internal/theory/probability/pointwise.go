package probability

import (
	"cmp"
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// If each side is linear in expectations, it is the expectation of one formula. Where these two are equal
// at every outcome, so are the sides. This finds what the unknown moments cannot: that
// max(X, Y) + min(X, Y) is X + Y, or that a count is the sum of the indicators of its exceeding each k.

// integrand returns the formula whose expectation is e.
func (r *reducer) integrand(e node) node {
	s, isStatistic := function.StatisticOf(e)
	holding := slices.DeleteFunc(slices.Clone(e.Args()), func(arg node) bool { return !function.HasStatistic(arg) })
	inFirst := len(holding) == 1 && holding[0] == e.Arg(0)
	switch {
	case !isStatistic && len(holding) == 0 && !r.isRandom(e):
		return e
	case isStatistic && len(e.Args()) == 1 && s == function.Expectation:
		return r.withMoments(e.Arg(0))
	case isStatistic && len(e.Args()) == 1 && s == function.Probability:
		return r.withMoments(r.indicatorOf(e.Arg(0)))
	case isStatistic && len(e.Args()) == 1 && s == function.Variance:
		return r.withMoments(pow(sub(e.Arg(0), function.Expectation.Of(e.Arg(0))), 2))
	case e.Op() == exprtree.Add, e.Op() == exprtree.Neg, e.Op() == exprtree.Mul && len(holding) == 1, e.Op() == exprtree.Div && inFirst:
		return e.Map(r.integrand)
	case (e.Op() == exprtree.Sum || e.Op() == exprtree.Integral || e.Op() == exprtree.Diff) && inFirst && !r.isInLaw(e.Name()):
		return r.underBinder(e)
	case r.slope != nil && !isStatistic:
		return r.tangent(e)
	}
	giveUp("a side is not linear in expectations")
	return nil
}

// withMoments reduces the statistics inside an integrand, which are constants there.
func (r *reducer) withMoments(f node) node {
	if f = r.reduce(f); hasConditional(f) {
		giveUp("an integrand holds a conditional expectation")
	}
	return f
}

func (m *model) isInLaw(name string) bool {
	for _, d := range m.laws {
		if slices.Contains(namesIn(d.Parameters...), name) {
			return true
		}
	}
	return m.random[name]
}

// underBinder takes an expectation out of a sum, an integral or a derivative. An infinite range needs a probability as its body (Tonelli).
func (r *reducer) underBinder(e node) node {
	isFiniteSum := e.Op() == exprtree.Sum && !isInfinite(e.Arg(1)) && !isInfinite(e.Arg(2))
	isProbability := func(e node) bool { return e.Op() == exprtree.Call && e.Name() == string(function.Probability) }
	switch body := e.Arg(0); {
	case e.Op() == exprtree.Diff && !slices.ContainsFunc(slices.Collect(body.All()), isProbability) && !body.Has(exprtree.Cases, exprtree.Heaviside):
		r.assume(sorts.DerivativeUnderExpectation)
	case e.Op() == exprtree.Diff:
		giveUp("the derivative of a probability is not that of an indicator")
	case !isFiniteSum && !r.isWeightedProbability(e):
		giveUp("an expectation is not shown to commute with an infinite sum or an integral")
	}
	return e.With(append([]node{r.within([]node{e}, func() node { return r.integrand(e.Arg(0)) })}, mapped(e.Args()[1:], r.integrand)...)...)
}

// isWeightedProbability reports whether the body of a sum or an integral is never negative at any outcome.
func (r *reducer) isWeightedProbability(e node) bool {
	body := r.integrand(e.Arg(0))
	x := exprtree.Sym(e.Name())
	d := r.valuesOf(r.variables(body))
	if slices.Contains(exprtree.Free(d.Conditions...), e.Name()) {
		return false
	}
	for _, c := range []node{atMost(e.Arg(1), x), atMost(x, e.Arg(2))} {
		if !isInfinite(c) {
			d = d.With(sorts.Relation{Condition: c})
		}
	}
	found, err := r.prover(d).Compare(r.ctx, exprtree.New(exprtree.Abs, body), body)
	must(fatal(err))
	return found.Outcome == series.Equal && len(found.Added) == 0 && (e.Op() == exprtree.Sum || isInfinite(e.Arg(2)) || r.implies(atMost(e.Arg(1), e.Arg(2))))
}

// pointwiseProof returns the proof that the integrands of the sides are equal, if they are at every outcome.
func (r *reducer) pointwiseProof() (series.Comparison, bool) {
	sides, d := r.integrands()
	found, err := r.prover(d).Compare(r.ctx, sides[0], sides[1])
	must(fatal(err))
	if found.Outcome != series.Equal {
		return found, false
	}
	for _, h := range proof.StatementOf(found).Added {
		if formulas := proof.Formulas(h); (len(formulas) == 0 || slices.ContainsFunc(formulas, r.isRandom)) && !r.followsFromExistence(h, sides) {
			return found, false // it may fail with some probability
		}
	}
	r.use(proof.Pointwise)
	return found, true
}

// followsFromExistence reports whether a condition only says that a divisor of some integrands is not 0. It is not, if their expectations exist.
func (r *reducer) followsFromExistence(h sorts.Hypothesis, integrands []node) bool {
	stated, ok := h.(sorts.Relation)
	whole := add(integrands...)
	if !ok || stated.Condition.Op() != exprtree.NotEqual || whole.Has(exprtree.Cases, exprtree.Sum, exprtree.Product, exprtree.Integral) {
		return false
	}
	gap := sub(stated.Condition.Arg(0), stated.Condition.Arg(1))
	return slices.ContainsFunc(slices.Collect(whole.All()), func(e node) bool {
		return e.Op() == exprtree.Div && r.isRandom(e.Arg(1)) && (len(r.expand(sub(gap, e.Arg(1)))) == 0 || len(r.expand(add(gap, e.Arg(1)))) == 0)
	})
}

// integrands returns those of the formulas, and the domain of their values at one outcome.
func (r *reducer) integrands() ([]node, sorts.Domain) {
	r.refuseTruncation()
	for _, c := range r.moments {
		r.state(c)
	}
	formulas := mapped(r.formulas, r.integrand)
	variables := r.variables(formulas...)
	if slices.ContainsFunc(variables, r.hasLaw) && !every(formulas, r.surelyExists) {
		giveUp("an expectation is not shown to exist")
	}
	r.assume(sorts.ExpectationsExist)
	return mapped(formulas, r.symmetrized), r.valuesOf(variables)
}

// Integrands writes each formula as the expectation of one without statistics, whose random variables are real symbols.
// A relation between those that holds with no further condition holds between the formulas. The errors are those of Reduce.
func Integrands(ctx context.Context, d sorts.Domain, budget int, slope Slope, formulas ...*exprtree.Expr) (out Reduced, err error) {
	err = limits.Attempt(func() {
		r := newModel(ctx, d, cmp.Or(budget, limits.Work), formulas...).newReducer(false)
		r.slope = slope
		out.Formulas, out.Domain = r.integrands()
		out.Domain, out.Added = withRelations(out.Domain, r.bounds), r.assumed
	})
	return out, err
}
