package probability

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/proof"
)

// integral returns the expectation of f over some variables, as a sum or an integral against the law of each, the first innermost.
func (r *reducer) integral(f node, order []variable) node {
	// The formula of a moment says itself whether that exists.
	if !r.tabled || !every(r.expand(f), r.isPolynomial) {
		r.requireAbsolute(f, order)
	}
	return r.nested(f, order)
}

func (r *reducer) nested(f node, order []variable) node {
	for _, v := range order {
		l, _ := r.law(v)
		f = r.guarded(l, v, func() node { return r.against(f, v.node, l) })
	}
	return f
}

// against returns the expectation of f over one variable.
func (r *reducer) against(f, v node, l law) node {
	holds := func(e node) bool { return slices.ContainsFunc(slices.Collect(e.All()), v.Same) }
	if r.tabled && l.moment != "" {
		terms := expander{r, holds}.terms(f)
		if every(terms, func(t term) bool { return every(t.factors, func(f factor) bool { return f.base.Same(v) }) }) {
			r.use(proof.MomentFormula)
			return add(mapped(terms, func(t term) node {
				if len(t.factors) == 0 {
					return t.tree()
				}
				return t.under(mul(t.coefficient, l.rawMoment(t.factors[0].power)))
			})...)
		}
	}
	isPiecewise := f.Has(exprtree.Cases, exprtree.Min, exprtree.Max, exprtree.Abs)
	if l.base != "" && l.value != "x" && (!isPiecewise || r.tabled) {
		return r.against(r.inverted(replace(f, v, l.at(l.value, v)), v, l.baseLaw()), v, l.baseLaw())
	}
	r.use(proof.Distribution)
	name := r.dummy(l, f)
	return l.over(name, replace(f, v, exprtree.Sym(name)))
}

// inverted solves the inequalities of f for a variable that has been given another law.
func (r *reducer) inverted(f, v node, l law) node {
	if !f.Has(exprtree.Cases) {
		return f
	}
	outer := r.substituted
	defer func() { r.substituted = outer }()
	r.substituted = &substitute{v, l}
	return sumOf(r.expand(f))
}

// dummy returns a name for the value of a variable that nothing else has.
func (m *model) dummy(l law, f node) string {
	taken := slices.Concat([]node{f}, l.values, m.formulas, m.reals.Conditions, mapped(m.reals.Integers, exprtree.Sym))
	letters := "x y z u w"
	if l.discrete {
		letters = "k j i l"
	}
	for letter := range strings.FieldsSeq(letters) {
		if exprtree.Fresh(letter, taken...) == letter {
			return letter
		}
	}
	return exprtree.Fresh(letters[:1], taken...)
}
