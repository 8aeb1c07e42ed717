package entail

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/build"
	"example.org/verify/poly"
)

// byCombination proves an equation by an identity: the difference of its sides is Σ mᵢ·(that of premise i).
func (s *solver) byCombination(sys system, goal Equation) (finding, bool) {
	premises := slices.DeleteFunc(slices.Clone(sys.premises), func(p premise) bool { return !p.isEquality() })
	r := s.newRing()
	wanted := r.frac(goal.gap())
	gaps := mapEach(premises, func(p premise) poly.Frac { return r.frac(p.gap()) })
	if r.failed || wanted.IsZero() {
		return finding{}, false
	}
	cofactors, ok := r.cofactors(wanted.Num(), mapEach(gaps, poly.Frac.Num))
	if !ok {
		return finding{}, false
	}
	found := finding{outcome: Follows, method: "a combination of the premises"}
	var terms []node
	for i, c := range cofactors {
		if !c.IsZero() {
			m := c.Mul(gaps[i].Num()).Frac().Mul(gaps[i].Inv()).Mul(wanted).Mul(wanted.Num().Frac().Inv())
			terms, found.used = append(terms, build.Times(r.fracTree(m), premises[i].gap())), union(found.used, premises[i].origin)
		}
	}
	if len(terms) == 1 {
		found.method = "a multiple of the premise"
	}
	identity, proved := s.prove(sys, goal.gap(), exprtree.Join(exprtree.Add, terms...))
	return found.with(identity), proved
}

// An operation is done to both sides of an equation.
type operation struct {
	name  string
	apply func(node) node
}

func operations() []operation {
	named := func(name string) func(node) node { return func(e node) node { return call(name, e) } }
	return []operation{
		{"a multiple", func(e node) node { return e }},
		{"the square", func(e node) node { return raised(e, 2) }},
		{"the cube", func(e node) node { return raised(e, 3) }},
		{"the reciprocal", func(e node) node { return over(exprtree.Int(1), e) }},
		{"the square root", named("sqrt")},
		{"the logarithm", named("log")},
		{"the exponential", named("exp")},
	}
}

// byCongruence proves an equation that does one thing to both sides of a premise. It needs no solution of the
// premise, and leaves the laws of the functions to the prover.
func (s *solver) byCongruence(sys system, goal Equation) (finding, bool) {
	points := sys.generic()
	for _, p := range slices.Backward(sys.premises) {
		if !p.isEquality() {
			continue
		}
		try := func(method string, identity Equation, in system) (finding, bool) {
			if seemFalse([]Equation{identity}, points) {
				return finding{}, false
			}
			shown, proved := s.prove(in, identity.Left, identity.Right)
			return finding{outcome: Follows, method: method, evidence: evidence{used: []int{p.origin}}}.with(shown), proved
		}
		for _, op := range operations() {
			image := p.mapped(op.apply).gap()
			if c, ok := ratio(goal.gap(), image, points); ok {
				if found, ok := try(op.name+" of both sides", Equation{Left: goal.gap(), Right: build.Times(exprtree.Num(c), image)}, sys); ok {
					return found, true
				}
			}
		}
		for _, rule := range []Equation{p.Equation, p.reversed()} {
			if _, isNumber := rule.Left.Rat(); isNumber {
				continue
			}
			if rewritten := goal.mapped(func(e node) node { return replaced(e, rule) }); !rewritten.same(goal) {
				if found, ok := try("one side of the premise for the other", rewritten, sys); ok {
					return found, true
				}
			}
		}
	}
	return finding{}, false
}

// ratio returns the simple fraction that a/b seems to be.
func ratio(a, b node, points []approx.Point) (poly.Rat, bool) {
	for _, at := range points {
		if c, ok := approx.Fraction(approx.At(a, at) / approx.At(b, at)); ok {
			return c, true
		}
	}
	return poly.Rat{}, false
}

// replaced puts the right side of an equation for its left, outside any binder.
func replaced(e node, rule Equation) node {
	switch {
	case e.Same(rule.Left):
		return rule.Right
	case isBinder(e):
		return e
	}
	return e.Map(func(arg node) node { return replaced(arg, rule) })
}
