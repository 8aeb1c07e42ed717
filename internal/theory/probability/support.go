package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// overSupport asks whether a relation holds at each value that the laws of its variables allow. The outcome is Equal if it does, and Unequal if not.
func (r *reducer) overSupport(c node) series.Outcome {
	d := r.here()
	for _, v := range r.variables(c) {
		l, hasLaw := r.law(v)
		if !hasLaw {
			return series.Unknown
		}
		value := exprtree.Sym(r.dummy(l, add(append(d.Relations(), c.Args()...)...)))
		c, d = build.Replaced(c, v.node, value), withRelations(d, slices.Concat(l.support(value), slices.DeleteFunc(l.conditions(), isTrue)))
		if l.discrete {
			d = d.With(sorts.Declaration{Name: value.Name(), Sort: sorts.Integer})
		}
	}
	p := r.prover(d)
	p.Budget /= signShare
	found, err := p.Compare(r.ctx, iverson(c), num(1))
	if must(fatal(err)); found.Outcome == series.Equal && len(found.Added) > 0 {
		return series.Unknown
	}
	return found.Outcome
}

// refuseTruncation gives up if a statistic is taken of a variable with a law, and a bound is assumed of it that the law does not keep.
// Its author means an event that is given, or has made a slip.
func (r *reducer) refuseTruncation() {
	for _, c := range r.pointwise {
		variables := r.variables(c)
		if !inspect.IsInequality(c) || len(variables) != 1 || !function.HasStatistic(r.formulas...) || !slices.Contains(namesIn(r.formulas...), variables[0].Name()) {
			continue
		}
		// A bound with a symbol in it may be a condition on that symbol.
		if l, ok := r.law(variables[0]); ok && len(namesIn(append(l.support(variables[0].node), c)...)) == 1 && r.overSupport(c) == series.Unequal {
			giveUp("%v is assumed, and fails for some values of %v; state it as an event that is given", c, l)
		}
	}
}

// requireInRange assumes that a term is one of those whose law is stated, where facts restrict the indices of the general term.
func (r *reducer) requireInRange(v variable) {
	general := r.laws[v.Name()].Term
	if general == nil || len(general.Args()) != len(v.Args()) {
		return
	}
	at := map[string]node{}
	for i, index := range general.Args() {
		if !slices.Contains(exprtree.Free(r.formulas...), index.Name()) {
			at[index.Name()] = v.Arg(i)
		}
	}
	for _, stated := range r.reals.Relations() {
		switch c := stated.Subst(at); {
		case c.Same(stated) || r.isBound(c) || r.implies(c):
		case r.has(c, 0):
			giveUp("the distribution of %v is stated for %v, and %v is no such term", general, stated, v.node)
		default:
			r.require(c)
		}
	}
}
