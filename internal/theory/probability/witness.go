package probability

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// instanceShare is the part of the budget, one in so many, that the claim in one instance gets.
const instanceShare = 8

// instances yields some, the simplest first, until visit returns true. It returns why the first that could not be made was not.
func (m *model) instances(visit func(*instance) bool) (reason string) {
	var lengths []map[string]node
	reason = tolerate(func() { lengths = m.lengthsOf() })
	for seed, d := range slices.Concat(designs, designs) {
		for k, choice := range lengths {
			if k > 0 && k != 1+seed%2 {
				continue
			}
			done, isOnly := false, false
			why := tolerate(func() {
				in := m.newInstance(choice)
				isOnly = len(in.finite) == 0
				if in.draw(d, seed); !isOnly || seed == 0 || in.coupled != nil || k > 0 {
					done = visit(in)
				}
			})
			if reason == "" && seed == 0 {
				reason = why
			}
			if done || isOnly && seed > 1 || m.meter.Left() == 0 {
				return reason
			}
		}
	}
	return reason
}

// A Judge decides the claim between two scalar formulas. Its outcome is Unequal, with a witness, if that fails.
type Judge func(left, right *exprtree.Expr, d sorts.Domain, budget int) (series.Comparison, error)

// Counterexample looks for a distribution that the facts allow, in which a claim between two formulas fails.
// The outcome is Unequal or Unknown. The error is one that Compare returns.
func Counterexample(ctx context.Context, e indefinite.Equation, budget int, judge Judge) (out series.Comparison, err error) {
	err = limits.Attempt(func() {
		tolerate(func() {
			m := newModel(ctx, e.Domain, cmp.Or(budget, limits.Work), e.Left, e.Right)
			if out, _ = m.refute(judge); out.Outcome == series.Unequal || m.partial || len(m.moments) > 0 {
				return
			}
			for _, lengths := range m.lengthsOf() {
				if in := m.newInstance(lengths); len(in.finite) > 0 && out.Outcome != series.Unequal {
					in.draw(certain, 0)
					out = in.refute(judge)
				}
			}
		})
	})
	return out, fatal(err)
}

func (m *model) equality(left, right node, d sorts.Domain, budget int) (series.Comparison, error) {
	return series.Domain{Integers: d.Integers, Conditions: d.Conditions, Budget: budget}.Compare(m.ctx, left, right)
}

// refute looks for an instance in which the claim fails.
func (m *model) refute(judge Judge) (out series.Comparison, reason string) {
	if m.partial {
		return out, "a letter in it may be random too; declare each that is, or declare it real"
	}
	reason = m.instances(func(in *instance) bool {
		out = in.refute(judge)
		return out.Outcome == series.Unequal
	})
	return out, reason
}

// independently returns a reducer for the variables of the instance that have a law.
func (in *instance) independently() *reducer {
	all := sorts.Independence{}
	m := *in.model
	m.groups, m.moments, m.pointwise = slices.Clone(m.groups), nil, nil
	for _, v := range in.lawful {
		if !slices.Contains(all.Names, v.Name()) {
			all.Names, m.groups = append(all.Names, v.Name()), append(m.groups, sorts.Independence{Names: []string{v.Name()}})
		}
	}
	m.groups = append(m.groups, all)
	m.laws = map[string]sorts.Distribution{}
	for name, d := range in.laws {
		m.laws[name] = withValues(d, in.lengths)
	}
	return &reducer{model: &m, tabled: true}
}

func (in *instance) refute(judge Judge) series.Comparison {
	const maxPoints = 4 // the outcomes at which sides that are random are compared
	in.overLaws = func(f node) node {
		if in.isRandom(f) {
			return function.Expectation.Of(f)
		}
		return f
	}
	var tried [][]node
	for _, o := range in.outcomes {
		sides := in.sides(o)
		if len(tried) == maxPoints || slices.ContainsFunc(tried, func(old []node) bool { return slices.EqualFunc(old, sides, node.Same) }) {
			continue
		}
		tried = append(tried, sides)
		r, d := in.independently(), in.domain()
		r.formulas, r.moments = sides, slices.DeleteFunc(d.Relations(), func(c node) bool { return !function.HasStatistic(c) })
		r.reals, r.assumed = sorts.Domain{Integers: d.Integers, Conditions: slices.DeleteFunc(d.Relations(), func(c node) bool { return function.HasStatistic(c) })}, nil
		for _, v := range in.lawful { // also of one that is coupled away
			l, _ := r.law(v)
			r.requireValid(l, v)
		}
		scalars, domain := r.scalar()
		if r.loose {
			giveUp("no distribution is found in which it can be worked out")
		}
		found, err := judge(scalars[0], scalars[1], domain, in.budget/instanceShare)
		if must(fatal(err)); found.Outcome == series.Unequal {
			found.Witness = in.witness(found.Witness, o, slices.ContainsFunc(in.formulas, in.isRandomValue))
			if found.Added = sorts.Strings(slices.Concat(in.assumed, r.assumed)); in.coupled == nil && len(in.lawful) > 0 && !in.isAllIndependent() {
				found.Added = append(found.Added, "in this witness the variables with a distribution are independent of the others")
			}
			return found
		}
		if !slices.ContainsFunc(in.formulas, in.isRandomValue) {
			break
		}
	}
	return series.Comparison{}
}

// isAllIndependent reports whether the facts say that each variable with a law is independent of each other variable.
func (in *instance) isAllIndependent() bool {
	return every(in.lawful, func(v variable) bool {
		return every(others(slices.Concat(in.finite, in.lawful), v), func(w variable) bool { return in.mayNotShareDie(v, w) })
	})
}

// isRandomValue reports whether the value of a formula depends on the outcome.
func (m *model) isRandomValue(e node) bool {
	if s, ok := function.StatisticOf(e); ok && s != function.Density {
		return !every(flattened(exprtree.And, e.Args()[s.Operands():]), m.isEvent)
	}
	return m.isVariable(e) || slices.ContainsFunc(e.Args(), m.isRandomValue)
}

// witness returns the prover's point with the distribution, and with the outcome if that matters.
func (in *instance) witness(point []exprtree.Definition, o outcome, showsOutcome bool) []exprtree.Definition {
	value := func(e node) node {
		for _, d := range point {
			e = d.Apply(e)
		}
		if e = tidy(e); isNumber(e) {
			return e
		}
		found, err := in.prover(sorts.Domain{}).Simplify(in.ctx, e)
		if must(fatal(err)); err != nil {
			return e
		}
		return found.Formula
	}
	at := slices.DeleteFunc(slices.Clone(point), func(d exprtree.Definition) bool { return strings.HasPrefix(d.Name, "#") })
	at = slices.Concat(in.lengthBindings(), at, in.describe(value))
	if in.coupled != nil {
		at = append(at, exprtree.Definition{Name: in.coupled.Arg(0).String(), Value: value(in.coupled.Arg(1))})
	}
	for i, v := range in.finite {
		if showsOutcome {
			at = append(at, exprtree.Definition{Name: v.String(), Value: value(o.values[i])})
		}
	}
	return at
}

func isNumber(e node) bool {
	_, ok := e.Rat()
	return ok
}

// confirmations is the number of instances in which a proof is put to the evaluator.
const confirmations = 3

// confirm puts a proved claim, in some instances, to the independent evaluator. The error is its disagreement or its doubt.
func (m *model) confirm(added []sorts.Hypothesis) (agrees bool, err error) {
	tried := 0
	m.instances(func(in *instance) bool {
		sides, d := in.sides(in.outcomes[len(in.outcomes)-1]), in.domain()
		if slices.ContainsFunc(sides, in.isRandom) {
			return true
		}
		for _, h := range added {
			if c, ok := h.(sorts.Relation); ok && !function.HasStatistic(c.Condition) && !in.isRandom(c.Condition) {
				d = d.With(sorts.Relation{Condition: in.written(c.Condition)})
			}
		}
		// A side may have no value in this instance, as a probability given an event that it lacks has none.
		gap := exprtree.Minus(sides[0], sides[1])
		if len(exprtree.Free(append(d.Relations(), gap)...)) == 0 && len(in.finite) > 0 && !ball.Exists(m.ctx, m.meter, gap) {
			return len(in.lawful) > 0
		}
		var ok bool
		ok, err = crosscheck.Examiner{Domain: d, Budget: m.budget / confirmations}.Identity(m.ctx, sides[0], sides[1], sorts.SidesDefined)
		if agrees = agrees || ok; errors.Is(err, crosscheck.ErrDoubt) && len(in.finite) > 0 {
			err = nil
		}
		tried++
		return err != nil || tried >= confirmations && agrees || tried == 2*confirmations || len(in.lawful) > 0
	})
	return agrees && err == nil, err
}

// confirmWitness puts a refutation in which every variable has a law to the independent evaluator.
func (m *model) confirmWitness(found series.Comparison) (agrees bool, err error) {
	tolerate(func() {
		lengths := map[string]node{}
		for _, choice := range m.lengthsOf() {
			for _, d := range found.Witness {
				if choice[d.Name] != nil {
					lengths[d.Name] = d.Value
				}
			}
		}
		in := m.newInstance(lengths)
		in.draw(designs[0], 0)
		if sides := in.sides(in.outcomes[0]); len(in.finite) == 0 && !slices.ContainsFunc(sides, in.isRandom) {
			w := crosscheck.Witness{At: found.Witness, Left: found.Left, Right: found.Right, Transformed: found.Transformed}
			w.At = slices.DeleteFunc(slices.Clone(w.At), func(d exprtree.Definition) bool { return lengths[d.Name] != nil })
			agrees, err = crosscheck.Examiner{Domain: in.domain(), Budget: m.budget}.Witness(m.ctx, sides[0], sides[1], w)
		}
	})
	return agrees, err
}
