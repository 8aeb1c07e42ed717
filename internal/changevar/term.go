package changevar

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/build"
	"example.org/verify/internal/sorts"
)

// A term is a coefficient times an integral, a sum or a product. Its variable has a name that nothing else has.
type term struct {
	coefficient, binder node
	variable            string
	body                node
}

func (t term) lower() node { return t.binder.Arg(1) }
func (t term) upper() node { return t.binder.Arg(2) }

// at returns the coefficient times the body at a value of the variable.
func (t term) at(value node) node {
	return build.Times(t.coefficient, build.At(t.body, t.variable, value))
}

// A pair is two terms of one kind. A map gives the variable of u as a formula in that of x.
type pair struct {
	x, u   term
	domain sorts.Domain
	hints  []node        // the equations among the conditions that are about the variables, and so about no symbol of the terms
	table  *approx.Table // for the estimates by which maps are sifted
}

func (p pair) swapped() pair { return pair{p.u, p.x, p.domain, p.hints, p.table} }

func (p pair) variable() node { return exprtree.Sym(p.x.variable) }

func pairOf(a, b node, d sorts.Domain) (pair, bool) {
	x, isTerm := termOf(a)
	u, isOther := termOf(b)
	if !isTerm || !isOther || x.binder.Op() != u.binder.Op() {
		return pair{}, false
	}
	var hints []node
	d.Conditions = slices.DeleteFunc(slices.Clone(d.Conditions), func(c node) bool {
		if c.Op() != exprtree.Equal || c.Arg(0).Op() != exprtree.Symbol {
			return false
		}
		name := c.Arg(0).Name()
		isHint := (name == x.binder.Name() || name == u.binder.Name()) && !a.Uses(name) && !b.Uses(name)
		if isHint {
			hints = append(hints, c)
		}
		return isHint
	})
	taken := append(exprtree.Free(append([]node{a, b}, d.Conditions...)...), d.Integers...)
	for _, t := range []*term{&x, &u} {
		for t.variable = t.binder.Name(); slices.Contains(taken, t.variable); {
			t.variable += "'"
		}
		t.body, taken = build.At(t.binder.Arg(0), t.binder.Name(), exprtree.Sym(t.variable)), append(taken, t.variable)
	}
	return pair{x, u, d, hints, &approx.Table{Budget: maxSpecialWork}}, true
}

// termOf finds the first integral, sum or product that is a factor of e.
func termOf(e node) (term, bool) {
	switch e.Op() {
	case exprtree.Integral, exprtree.Antiderivative, exprtree.Sum, exprtree.Product:
		return term{coefficient: exprtree.Int(1), binder: e}, true
	case exprtree.Neg, exprtree.Div, exprtree.Mul:
		for i, factor := range e.Args() {
			if t, ok := termOf(factor); ok && (e.Op() != exprtree.Div || i == 0) {
				args := slices.Clone(e.Args())
				args[i] = t.coefficient
				if t.coefficient = e.With(args...); e.Op() == exprtree.Mul {
					t.coefficient = build.Times(args...)
				}
				return t, true
			}
		}
	}
	return term{}, false
}

// summands returns the terms of a sum, each with its sign.
func summands(e node) (terms []node) {
	switch {
	case e.Op() == exprtree.Add:
		for _, arg := range e.Args() {
			terms = append(terms, summands(arg)...)
		}
	case e.Op() == exprtree.Neg && e.Arg(0).Op() == exprtree.Add:
		for _, inner := range summands(e.Arg(0)) {
			terms = append(terms, build.Neg(inner))
		}
	default:
		terms = []node{e}
	}
	return terms
}

// infinite returns 1 for ∞, −1 for −∞, and 0 for any other bound.
func infinite(bound node) int {
	switch bound.Op() {
	case exprtree.Infinity:
		return 1
	case exprtree.Neg:
		return -infinite(bound.Arg(0))
	}
	return 0
}

// between returns a domain in which a variable lies between two bounds, or false if an infinite one rules that out.
func between(d sorts.Domain, lower, variable, upper node, relation exprtree.Op) (sorts.Domain, bool) {
	if infinite(lower) == 0 {
		d = d.With(sorts.Relation{Condition: exprtree.New(relation, lower, variable)})
	}
	if infinite(upper) == 0 {
		d = d.With(sorts.Relation{Condition: exprtree.New(relation, variable, upper)})
	}
	return d, infinite(lower) <= 0 && infinite(upper) >= 0
}
