package probability

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// Reduced is some formulas without their statistics.
type Reduced struct {
	Formulas []*exprtree.Expr
	Written  []*exprtree.Expr   // the same with statistics for the unknown moments, if the name of one means nothing outside
	Domain   sorts.Domain       // of their symbols, among which are the unknown moments
	Added    []sorts.Hypothesis // what the reduction assumes
	Exact    bool               // every point of the domain belongs to some distribution that the facts allow
}

// Reduce writes formulas as scalar ones. The error wraps series.ErrUnable or series.ErrUndefined, or is one that Compare returns.
func Reduce(ctx context.Context, d sorts.Domain, budget int, formulas ...*exprtree.Expr) (out Reduced, err error) {
	err = limits.Attempt(func() {
		r := newModel(ctx, d, cmp.Or(budget, limits.Work), formulas...).newReducer(false)
		out.Formulas, out.Domain = r.scalar()
		r.knowBounds(out.Formulas)
		out.Domain = withRelations(out.Domain, slices.DeleteFunc(r.bounds, func(c node) bool { return slices.ContainsFunc(out.Domain.Conditions, c.Same) }))
		out.Added, out.Exact = r.assumed, !r.loose
		if slices.ContainsFunc(r.unknowns, func(u unknown) bool { return u.places > 0 }) {
			out.Written = mapped(out.Formulas, r.restored)
		}
	})
	return out, err
}

// Simplify works out the statistics of a formula as far as the facts allow. The errors are those of Reduce.
func Simplify(ctx context.Context, e *exprtree.Expr, d sorts.Domain, budget int) (out series.Simplification, err error) {
	for _, tabled := range []bool{false, true} {
		var r *reducer
		err = limits.Attempt(func() {
			r = newModel(ctx, d, cmp.Or(budget, limits.Work), e).newReducer(tabled)
			out = r.simplify()
		})
		if r != nil && !r.showsFaults() && errors.Is(err, series.ErrUndefined) && !errors.As(err, new(nonexistent)) {
			err = fmt.Errorf("%w: the expectation of a term has no value", series.ErrUnable)
		}
		isOpen := err == nil && (out.Formula.Has(exprtree.Integral, exprtree.Sum) || len(out.Special) > 0)
		if r == nil || len(r.laws) == 0 || !isOpen && !errors.Is(err, series.ErrUnable) {
			break
		}
	}
	return out, err
}

func (r *reducer) simplify() series.Simplification {
	formulas, d := r.scalar()
	found, err := r.prover(d).Simplify(r.ctx, formulas[0])
	must(err)
	found.Formula, found.Added = r.restored(found.Formula), append(sorts.Strings(r.assumed), found.Added...)
	if slices.ContainsFunc(found.Added, func(text string) bool { return strings.Contains(text, "#") }) {
		found.Added = append(slices.DeleteFunc(found.Added, func(text string) bool { return strings.Contains(text, "#") }), sorts.SidesDefined.String())
	}
	r.formulas = append(r.formulas, found.Formula)
	r.meter.Reset(r.budget)
	if len(found.Special) == 0 && !found.Formula.Has(exprtree.InverseLaplace, exprtree.Antiderivative) {
		if _, err = r.confirm(nil); errors.Is(err, crosscheck.ErrDoubt) {
			giveUp("%v", err)
		}
		must(err)
	}
	return found
}
