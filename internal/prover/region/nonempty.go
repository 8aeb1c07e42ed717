package region

import (
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/polyhedron"
	"example.org/verify/internal/prover/scope"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// Anything holds on an empty set, and a region may be empty though no split has shown it. So a
// result stands only once a point is found at which the conditions hold and the formulas have a value.

// samples is the number of points that are tried in one leaf.
const samples = 160

// HasPoint reports whether one of the leaves with a value is shown not to be empty.
func (p *Problem) HasPoint(leaves []Leaf) (found bool) {
	leaves = slices.DeleteFunc(slices.Clone(leaves), func(l Leaf) bool { return !l.HasValue() })
	defer func(outer scope.Obligations, rules []string) { p.Obligations, p.Rules = outer, rules }(p.Obligations, p.Rules)
	_ = p.Limited(p.Budget/4, func() { // past the budget, no point has been found
		// The simplest point of some leaf nearly always serves.
		found = slices.ContainsFunc(leaves, func(l Leaf) bool { return p.hasSample(l, 1) }) ||
			slices.ContainsFunc(leaves, func(l Leaf) bool { return p.hasSample(l, samples) || p.changesSign(l) })
	})
	return found
}

func (p *Problem) hasSample(l Leaf, count int) bool {
	if conditions, ok := p.withoutUnknowns(l); ok {
		return count > 1 && p.satisfiable(conditions)
	}
	for ranks := range l.Scattered(count) {
		if p.isInside(l, l.pins(ranks), l.constraints) {
			return true
		}
	}
	return false
}

// isInside reports whether a point meets the domain's conditions and the given constraints, and makes no divisor of the leaf 0.
func (p *Problem) isInside(l Leaf, pins []scope.Binding, constraints []Constraint) (inside bool) {
	values, ok := l.valuesAt(pins)
	if !ok {
		return false
	}
	s, env := p.NewScope(), p.Environment(values)
	fails := func(c Constraint) bool {
		c.Of = s.Subst(c.Of, pins...)
		if c.classified {
			_, whole := s.Integer(c.Of)
			return whole == (c.integrality == scope.Fractional)
		}
		return !c.Signs.has(s.SignOf(c.Of))
	}
	vanishes := func(d form.Form) bool {
		return l.IsFree(d) && !d.Contains(form.Unknown) && !s.IsNonzero(s.Subst(d, pins...))
	}
	signal.Try(func() {
		inside = !slices.ContainsFunc(constraints, fails) && !slices.ContainsFunc(l.Obligations.Divisors, vanishes) &&
			!slices.ContainsFunc(p.Conditions, func(c *exprtree.Expr) bool { return !normalize.Holds(s, c, env) })
	})
	return inside
}

// IsFree reports whether f holds no variable but the region's, and so no index.
func (g Region) IsFree(f form.Form) bool {
	vars := g.Variables()
	return !slices.ContainsFunc(f.Vars(), func(v poly.Var) bool { return v != form.Pi && !slices.Contains(vars, v) })
}

// changesSign reports whether a leaf is a convex set cut by one polynomial equation, and two points of that set give the
// polynomial opposite signs. By the intermediate value theorem, it has a zero between them.
func (p *Problem) changesSign(l Leaf) (changes bool) {
	if len(l.Known) != 1 || l.Known[0].Sign != 0 || len(l.Classified) > 0 || len(l.Divisors()) > 0 || slices.ContainsFunc(l.Variables(), l.IsInteger) {
		return false
	}
	equation, isPoly := l.Known[0].Of.Poly()
	var seen signs
	signal.Try(func() {
		if !isPoly || slices.ContainsFunc(p.Conditions, func(c *exprtree.Expr) bool { return !normalize.Holds(l.Scope, c, p.Environment(l.Values)) }) {
			return
		}
		for ranks := range l.Scattered(samples) {
			s, pins := p.NewScope(), l.pins(ranks)
			if !slices.ContainsFunc(l.Facts, func(f polyhedron.Fact) bool { return s.SignOf(s.Subst(s.Poly(f.P), pins...)) <= 0 }) {
				seen |= 1 << (1 + s.SignOf(s.Subst(s.Poly(equation), pins...)))
			}
		}
	})
	return seen.has(-1) && seen.has(1)
}

// withoutUnknowns returns the conditions of a leaf with a new symbol for each value that an unknown
// function decides, since such a function can be chosen to give it. It returns false if there is none.
func (p *Problem) withoutUnknowns(l Leaf) (conditions []*exprtree.Expr, ok bool) {
	hasUnknown := func(e *exprtree.Expr) bool { return e.Has(exprtree.Apply, exprtree.Index, exprtree.Opaque) }
	if !slices.ContainsFunc(p.Conditions, hasUnknown) && !slices.ContainsFunc(l.Path, func(c Constraint) bool { return c.Of.Contains(form.Unknown) }) {
		return nil, false
	}
	conditions = slices.Clone(p.Conditions)
	for _, c := range l.Path {
		conditions = append(conditions, Relation(p.Whole.Scope, c))
	}
	var abstract func(e *exprtree.Expr) *exprtree.Expr
	abstract = func(e *exprtree.Expr) *exprtree.Expr {
		if inspect.IsUnknown(e) || e.Op().Binds() && hasUnknown(e) {
			return exprtree.Sym(strconv.Quote(e.String()))
		}
		return e.Map(abstract)
	}
	for i, c := range conditions {
		conditions[i] = abstract(c)
	}
	return conditions, true
}

// satisfiable reports whether some conditions on this problem's integers and any reals are shown to hold at a point.
func (p *Problem) satisfiable(conditions []*exprtree.Expr) bool {
	other := NewProblem(p.Ctx, sorts.Domain{Integers: p.Integers, Conditions: conditions}, p.Budget/4)
	leaves, err := other.Survey(other.Whole, func(Region, *normalize.Environment) {})
	return err == nil && other.HasPoint(leaves)
}
