package matrix

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/matrix/term"
)

// An expectation is taken as the mean over any number of equally likely outcomes. What the laws of sums show for such means holds for
// each distribution that has the expectations, and a witness is such a distribution. Outside an expectation, a random name is a name like any other.

// outcomes is the symbol for their number.
const outcomes = "outcomes"

// overOutcomes returns an equation with a mean for each expectation, variance and covariance. The error wraps term.ErrUnable.
func overOutcomes(e indefinite.Equation) (_ indefinite.Equation, err error) {
	if !function.HasStatistic(append(e.Domain.Relations(), e.Left, e.Right)...) {
		return e, nil
	}
	d, count := e.Domain, exprtree.Sym(outcomes)
	var mean func(e node, outcome node) node
	mean = func(e node, outcome node) node {
		s, isStatistic := function.StatisticOf(e)
		centred := func(x node) node { return exprtree.Minus(x, function.Expectation.Of(x)) }
		isRandom := e.Name() != "" && !e.Op().Binds() && e.Op() != exprtree.Call && d.Is(e.Name(), sorts.Random) && outcome != nil
		switch {
		case isRandom && e.Op() != exprtree.Apply:
			return exprtree.Named(exprtree.Index, e.Name(), append(slices.Clone(e.Args()), outcome)...)
		case !isStatistic && !isRandom:
			return e.Map(func(arg node) node { return mean(arg, outcome) })
		case isRandom || len(e.Args()) != s.Operands():
		case s == function.Expectation:
			index := exprtree.Fresh("omega", e)
			return exprtree.New(exprtree.Div, exprtree.Named(exprtree.Sum, index, mean(e.Arg(0), exprtree.Sym(index)), exprtree.Int(1), count), count)
		case s == function.Variance || s == function.Covariance:
			return mean(function.Expectation.Of(exprtree.New(exprtree.Mul, centred(e.Arg(0)), function.Transpose.Of(centred(e.Arg(len(e.Args())-1))))), nil)
		}
		err = fmt.Errorf("%w: beside matrices, %v is not worked out", term.ErrUnable, e)
		return e
	}
	e.Left, e.Right, e.Domain.Conditions = mean(e.Left, nil), mean(e.Right, nil), slices.Clone(d.Conditions)
	for i, c := range d.Conditions {
		if c.Op() != exprtree.Is {
			e.Domain.Conditions[i] = mean(c, nil)
		}
	}
	e.Domain = e.Domain.With(sorts.IntegerFrom{Name: outcomes, Least: exprtree.Int(1)})
	return e, err
}

// withMoments returns the domain with the mean and the covariance of each normal vector of which the formulas take a statistic.
func withMoments(d sorts.Domain, formulas ...node) sorts.Domain {
	for _, h := range sorts.Facts[sorts.Distribution](d) {
		x := exprtree.Sym(h.Name)
		if h.Family != "Normal" || h.Term != nil || len(h.Parameters) != 2 || !function.HasStatistic(formulas...) {
			continue
		}
		for i, s := range []function.Statistic{function.Expectation, function.Variance} {
			d = d.With(sorts.Relation{Condition: exprtree.New(exprtree.Equal, s.Of(x), h.Parameters[i])})
		}
	}
	return d
}

// randomDoubt says why a witness may not meet what is assumed of the random names of an equation, or returns "".
func randomDoubt(e indefinite.Equation) string {
	used, hasStatistic := names(append(e.Domain.Relations(), e.Left, e.Right)...), function.HasStatistic(e.Left, e.Right)
	for _, h := range sorts.Facts[sorts.Distribution](e.Domain) {
		if slices.Contains(used, h.Name) && (hasStatistic || h.Family != "Normal") {
			return "a witness is not held to the assumption " + h.String()
		}
	}
	if !hasStatistic {
		return ""
	}
	if independences := sorts.Facts[sorts.Independence](e.Domain); len(independences) > 0 {
		return "a witness is not held to the assumption " + independences[0].String()
	}
	for _, c := range e.Domain.Relations() {
		if !function.HasStatistic(c) && slices.ContainsFunc(names(c), func(name string) bool { return e.Domain.Is(name, sorts.Random) }) {
			return "a witness is not held to " + c.String() + " at each outcome"
		}
	}
	return ""
}
