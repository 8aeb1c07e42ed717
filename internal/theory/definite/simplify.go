package definite

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/definite/algebra"
	"example.org/verify/series"
)

// Simplify works out the integrals and transforms of a formula, and reports whether it could. The error is an internal one, or the context's.
func Simplify(ctx context.Context, e node, d sorts.Domain) (found series.Simplification, ok bool, err error) {
	if d, err = d.ForReals(e); err != nil || !applies(d, e) {
		return found, false, nil
	}
	s := newSearch(ctx, 0)
	err = s.run(func() {
		r := s.reduce(d, []node{e}, maxAdded, func(ev *evaluation) []*expr { return []*expr{ev.value(ev.base, e)} })
		require(r.values != nil && !r.mayBeComplex)
		formula := s.presented(r.base, r.values[0], !e.Has(exprtree.Imaginary))
		added := slices.Clone(r.added)
		if !sameDomain(r.base, algebra.FromTree(formula, nil)) {
			added = append(added, sorts.SidesDefined)
		}
		_, err := crosscheck.Examiner{Domain: d.With(r.added...)}.Identity(ctx, e, formula)
		must(err)
		found, ok = series.Simplification{Formula: formula, Added: sorts.Strings(added)}, true
	})
	return found, ok && err == nil, err
}

// sameDomain reports whether a closed form is known to have a value throughout the scope.
func sameDomain(scope *algebra.Scope, e *expr) bool {
	return !contains(e, func(part *expr) bool { return part.Kind == algebra.Symbol && !isSmooth(scope, e, part) })
}

// isDefined reports whether each part of a formula that is outside its integrals is known to have a value throughout the scope.
// Parts are taken one by one, since simplification would cancel x/x.
func isDefined(scope *algebra.Scope, e node) (is bool) {
	if len(exprtree.Free(e)) == 0 {
		return true
	} else if e.Op().Binds() {
		return !slices.ContainsFunc(e.Args()[1:], func(arg node) bool { return !isDefined(scope, arg) })
	}
	if slices.ContainsFunc(e.Args(), func(arg node) bool { return !isDefined(scope, arg) }) {
		return false
	}
	algebra.Try(func() {
		switch e.Op() {
		case exprtree.Add, exprtree.Neg, exprtree.Mul:
			is = true
		case exprtree.Div:
			is = scope.IsNonzero(algebra.FromTree(e.Arg(1), nil))
		default:
			is = sameDomain(scope, algebra.FromTree(e, nil))
		}
	})
	return is
}

// presented returns the shortest of some ways to write a closed form, without i if it is real and that can be done.
func (s search) presented(scope *algebra.Scope, e *expr, isReal bool) node {
	e = scope.Refine(e.Rewrite(atSpecialValue))
	if e.Has(algebra.I) {
		e = canonical(scope, e)
	}
	if isReal && e.Has(algebra.I) {
		algebra.Try(func() {
			re := scope.Refine(scope.Re(algebra.Expand(e)))
			require(!re.Has(algebra.I))
			e = re
		})
	}
	ways := []node{e.Tree(), algebra.Factor(e).Tree()}
	algebra.Try(func() { ways = append(ways, algebra.Expand(e).Tree(), algebra.Factor(algebra.Expand(e)).Tree()) })
	shortest := func() node {
		return slices.MinFunc(ways, func(a, b node) int { return inspect.Size(a) - inspect.Size(b) })
	}
	if e.IsConstant() || scope.IsReal(e) {
		d := series.Domain{Integers: scope.Domain.Integers, Conditions: scope.Domain.Conditions, Budget: s.meter.Left()/8 + 1}
		if other, err := d.Simplify(s.ctx, shortest()); err == nil && len(other.Added)+len(other.Special) == 0 && !other.Formula.Has(exprtree.Cases) {
			ways = append(ways, other.Formula)
		}
	}
	return withFactoredExponents(shortest())
}

// withFactoredExponents writes e^(−at − bt) as e^(−t(a + b)).
func withFactoredExponents(e node) node {
	if e.Op() != exprtree.Exp {
		return e.Map(withFactoredExponents)
	}
	if factored := e.With(algebra.Factor(algebra.FromTree(e.Arg(0), nil)).Tree()); inspect.Size(factored) < inspect.Size(e) {
		return factored
	}
	return e
}
