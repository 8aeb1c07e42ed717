package probability

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
)

// density returns that of a distribution or of a random formula at a point, or its mass there.
func (r *reducer) density(of, x node) node {
	if function.IsDistribution(of) {
		l, err := lawOf(of.Name(), of.Args())
		must(err)
		r.use(proof.Distribution)
		return r.guarded(l, variable{node: of}, func() node { return r.densityAt(l, x) })
	}
	if r.isRandom(x) && r.isVariable(of) && r.hasLaw(variable{node: of}) && len(r.ancestors(variable{node: of})) == 0 {
		l, _ := r.law(variable{node: of})
		return r.guarded(l, variable{node: of}, func() node {
			if x.Same(of) { // it lies in its own support
				return l.at(l.density, x)
			}
			return r.densityAt(l, x)
		})
	}
	switch variables := r.variables(of); {
	case r.isRandom(x) || len(variables) == 0:
		giveUp("the density of %v at %v is not known", of, x)
	case !every(variables, r.hasLaw):
		return r.unknown(function.Density.Of(of, x))
	case !r.isContinuous(of):
		return r.expect(iverson(equal(of, x)))
	}
	if l, ok := r.ownLaw(of); ok {
		r.use(proof.Distribution)
		return r.guarded(l, variable{node: of}, func() node { return r.densityAt(l, x) })
	}
	y := exprtree.Fresh("y", append([]node{of, x}, r.formulas...)...)
	slope := exprtree.Named(exprtree.Diff, y, num(0), num(1), x)
	return slope.With(r.within([]node{slope}, func() node { return r.expect(iverson(atMost(of, exprtree.Sym(y)))) }), num(1), x)
}

// ownLaw returns the law of a variable, or of a sum of independent ones.
func (r *reducer) ownLaw(e node) (law, bool) {
	if v := (variable{node: e}); r.isVariable(e) {
		l, ok := r.law(v)
		return l, ok && len(r.ancestors(v)) == 0
	}
	total := exprtree.Sym(exprtree.Fresh("S", e))
	l, value, ok := r.lawOfSum(e, total)
	if ok && value.Same(total) {
		r.use(proof.SumOfIndependent)
	}
	return l, ok && value.Same(total)
}

// InSupport returns the hypotheses under which each value that the formulas compare a variable with is one that it can take.
// An author who gives a density or a distribution function often leaves them unsaid.
func InSupport(ctx context.Context, d sorts.Domain, formulas ...*exprtree.Expr) (hypotheses []sorts.Hypothesis) {
	_ = limits.Attempt(func() { // what cannot be read adds none
		m := newModel(ctx, d, limits.AuditWork, formulas...)
		whole := exprtree.Join(exprtree.Add, m.formulas...)
		for e := range whole.All() {
			if s, _ := function.StatisticOf(e); !inspect.IsRelation(e) && s != function.Density || len(e.Args()) != 2 {
				continue
			}
			for i, subject := range e.Args() {
				x := e.Arg(1 - i)
				l, ok := m.lawIn(subject)
				if symbols := exprtree.Free(x); !ok || m.isRandom(x) || len(symbols) == 0 || !every(symbols, whole.Uses) {
					continue
				}
				for _, c := range slices.DeleteFunc(l.support(x), m.isRandom) {
					hypotheses = sorts.Include(hypotheses, sorts.Relation{Condition: c})
				}
				if l.discrete && x.Op() == exprtree.Symbol {
					hypotheses = sorts.Include(hypotheses, sorts.Declaration{Name: x.Name(), Sort: sorts.Integer})
				}
			}
		}
	})
	return hypotheses
}

// lawIn returns the law that a formula names, or that of a variable, or a law with the support of a sum or an extremum of variables that are never negative.
func (m *model) lawIn(e node) (law, bool) {
	if function.IsDistribution(e) {
		l, err := lawOf(e.Name(), e.Args())
		return l, err == nil
	}
	variables := m.variables(e)
	if len(variables) == 0 {
		return law{}, false
	}
	l, ok := m.law(variables[0])
	return l, ok && (m.isVariable(e) || l.from == "0" && l.to == "inf" && !e.Has(exprtree.Neg, exprtree.Log))
}

// densityAt is 0 outside the support. A density has no value of its own at an end, where authors differ.
func (r *reducer) densityAt(l law, x node) node {
	inside := l.support(x)
	switch {
	case l.discrete && !r.isInteger(x):
		giveUp("%v has a mass at integers only; assume that %v is one", l, x)
	case len(inside) == 0:
		return l.at(l.density, x)
	case l.discrete:
		return cases(exprtree.Join(exprtree.And, inside...), l.at(l.density, x), num(0))
	}
	args := []node{exprtree.Join(exprtree.And, inside...), l.at(l.density, x)}
	for _, c := range inside {
		args = append(args, less(c.Arg(1), c.Arg(0)), num(0))
	}
	return cases(args...)
}
