package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
)

// closed returns a reduced formula for the prover. What is still random in it stands for its value at one outcome.
func (r *reducer) closed(e node) node {
	if isConditional(e) {
		return r.unknown(e)
	}
	return e.Map(r.closed)
}

// scalar returns the formulas of the model, reduced, and the domain of their symbols.
func (r *reducer) scalar() ([]node, sorts.Domain) {
	r.refuseTruncation()
	var relations []node
	for _, c := range r.moments {
		if !r.state(c) {
			relations = append(relations, c)
		}
	}
	formulas := mapped(r.formulas, func(e node) node { return r.closed(r.reduce(e)) })
	// A relation that cannot be reduced is left out, which only weakens what can be proved.
	var facts []node
	for _, c := range relations {
		if reason := tolerate(func() { facts = append(facts, r.closed(r.reduce(c))) }); reason != "" {
			r.loose = true
		}
	}
	// A rational identity needs no bounds, and each would double the prover's cases.
	if len(r.moments) > 0 || !every(formulas, isRational) {
		facts = append(facts, r.bounds...)
	}
	d := withRelations(r.valuesOf(r.variables(formulas...)), facts)
	r.loose = r.loose || len(r.pointwise) > 0 || len(r.unknowns) > 0
	return formulas, d
}

func isRational(e node) bool {
	isArithmetic := isNamed(e) || slices.Contains([]exprtree.Op{exprtree.Number, exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div}, e.Op())
	return (isArithmetic || e.Op() == exprtree.Pow && isWhole(e.Arg(1))) && every(e.Args(), isRational)
}

func withRelations(d sorts.Domain, relations []node) sorts.Domain {
	for _, c := range relations {
		d = d.With(sorts.Relation{Condition: c})
	}
	return d
}

// valuesOf returns the domain, with what is known of the values of some variables as if they were real symbols.
func (r *reducer) valuesOf(variables []variable) sorts.Domain {
	var facts []sorts.Hypothesis
	relate := func(relations ...node) {
		for _, c := range relations {
			facts = append(facts, sorts.Relation{Condition: c})
		}
	}
	for _, v := range variables {
		l, hasLaw := r.law(v)
		r.loose = r.loose || !hasLaw || len(variables) > 1 || v.Op() != exprtree.Symbol
		if v.Op() != exprtree.Symbol {
			continue
		}
		switch {
		case r.events[v.Name()]:
			relate(atMost(num(0), v.node), atMost(v.node, num(1)))
		case hasLaw && len(r.ancestors(v)) == 0:
			r.requireValid(l, v)
			relate(l.support(v.node)...)
		case hasLaw:
			r.loose = true
		}
		if r.events[v.Name()] || r.integers[v.Name()] || hasLaw && l.discrete {
			facts = append(facts, sorts.Declaration{Name: v.Name(), Sort: sorts.Integer})
		}
	}
	for _, c := range r.pointwise {
		if isSubset(r.variables(c), variables) && !slices.ContainsFunc(slices.Collect(c.All()), inspect.IsUnknown) {
			relate(c)
		}
	}
	return r.domain().With(facts...)
}
