package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
)

// This file has the inequalities between unknown moments that a claim with an order may need.

// knowBounds records them for the unknowns that a reduction has.
func (r *reducer) knowBounds(reduced []node) {
	for e := range add(reduced...).All() {
		// An absolute value is a function of the constants in it, and so is no plain unknown.
		if mean := r.restored(e); e.Op() == exprtree.Apply && len(exprtree.Free(e)) == 0 && mean.Name() == string(function.Expectation) {
			r.boundAbsolute(mean.Arg(0), e)
		}
	}
	for _, u := range slices.Clone(r.unknowns) {
		if u.places > 0 {
			continue
		}
		value := exprtree.Sym(u.name)
		switch s, _ := function.StatisticOf(u.template); {
		case s == function.Covariance: // Cauchy and Schwarz
			r.know(atMost(pow(value, 2), mul(r.expectVariance(u.template.Arg(0)), r.expectVariance(u.template.Arg(1)))))
		case s == function.Variance:
			r.boundVariance(u.template.Arg(0), value)
		case s == function.Expectation && len(u.template.Args()) == 1:
			r.boundExpectation(u.template.Arg(0), value)
		}
	}
}

func (r *reducer) expectVariance(x node) node {
	if r.hasLaw(variable{node: x}) {
		return r.reduce(function.Variance.Of(x))
	}
	x = r.representative(variable{node: x})
	return r.covariance(x, x)
}

// boundsOf returns the assumed inequalities between a variable and constants.
func (r *reducer) boundsOf(x node) []node {
	return slices.DeleteFunc(slices.Clone(r.pointwise), func(c node) bool {
		i := slices.IndexFunc(c.Args(), x.Same)
		return !inspect.IsInequality(c) || i < 0 || r.isRandom(c.Arg(1-i))
	})
}

// boundMean records that the mean of a variable keeps each bound that is assumed of its values.
func (r *reducer) boundMean(x, mean node) {
	for _, c := range r.boundsOf(x) {
		r.know(build.Replaced(c, x, mean))
	}
}

// boundVariance records that Var X ≤ (b − m)(m − a) for a ≤ X ≤ b with the mean m, since E[(b − X)(X − a)] ≥ 0.
func (r *reducer) boundVariance(x, variance node) {
	for _, below := range r.boundsOf(x) {
		for _, above := range r.boundsOf(x) {
			if below.Arg(1).Same(x) && above.Arg(0).Same(x) {
				mean := r.expect(x)
				r.know(atMost(variance, mul(sub(above.Arg(1), mean), sub(mean, below.Arg(0)))))
			}
		}
	}
}

// boundExpectation records the bounds on the mean of f that come of a variance being at least 0.
func (r *reducer) boundExpectation(f, mean node) {
	switch {
	case r.isVariable(f):
		r.boundMean(f, mean)
	case f.Op() == exprtree.Pow && f.Arg(1).Is(2) && isConditional(f.Arg(0)) && r.isVariable(f.Arg(0).Arg(0)):
		y := f.Arg(0).Arg(0)
		r.know(atMost(pow(r.expect(y), 2), mean), atMost(mean, r.expect(pow(y, 2))))
	}
}

// boundAbsolute records that 0 ≤ E|X| ≤ √E[X²], if f is |X|.
func (r *reducer) boundAbsolute(f, mean node) {
	if f.Op() == exprtree.Abs && f.Arg(0).Op() == exprtree.Symbol {
		square := r.expect(pow(f.Arg(0), 2))
		r.bounds = append(r.bounds, atMost(num(0), mean), atMost(pow(mean, 2), square))
	}
}
