package entail

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/substitution"
)

// statedFunctions reads a goal as the definitions of functions or sequences, of which the premises
// have more than the value at one point: it solves a differential, difference or functional equation.
func (sys system) statedFunctions(goal []Equation) (rules []*substitution.Rule, ok bool) {
	for _, e := range goal {
		rule, isRule := e.asRule(initialValues(e)...)
		if !isRule || len(rule.Params) == 0 {
			return nil, false
		}
		rules = append(rules, rule)
	}
	return rules, slices.ContainsFunc(rules, sys.withGoal().needs)
}

// putBack returns a system whose goal is that the stated functions satisfy the premises about them, and those premises.
// The others remain premises. A general solution, which has constants of its own, need not meet the initial values.
func (sys system) putBack(rules []*substitution.Rule) (system, []premise, error) {
	var values, initial []node
	var variables []string
	var consistent []Equation
	for _, rule := range rules {
		values, variables = append(values, rule.Value), union(variables, rule.Params...)
		for _, term := range initialValues(Equation{Left: rule.Pattern, Right: rule.Value}) {
			initial = append(initial, term)
			consistent = append(consistent, Equation{Left: put(rule.Value, rule.Params[0], term.Arg(0)), Right: term})
		}
	}
	hasConstants := len(without(exprtree.Free(values...), append(exprtree.Free(sides(sys.given()...)...), variables...)...)) > 0
	var about, others []premise
	for _, p := range sys.premises {
		switch uses := usesOf(p.gap(), rules); {
		case !slices.ContainsFunc(uses, func(use node) bool { return !slices.ContainsFunc(initial, use.Same) }):
			others = append(others, p)
		case !hasConstants || len(exprtree.Free(uses...)) > 0:
			about = append(about, p)
		}
	}
	sys.premises = others
	out, err := sys.withGoal(mapEach(about, func(p premise) Equation { return p.Equation })...).withRules(rules)
	for i := 0; i < len(consistent) && len(about) > 0; i++ {
		out.goals[0], about = append(out.goals[0], consistent[i]), append(about, premise{consistent[i], about[0].origin})
	}
	return out, about, err
}

// initialValues returns the terms such as a₀ on the right of an equation for aₙ.
func initialValues(e Equation) []node {
	return parts(func(n node) bool {
		return n.Op() == e.Left.Op() && n.Name() == e.Left.Name() && len(n.Args()) == 1 && len(e.Left.Args()) == 1 && len(exprtree.Free(n)) == 0
	}, e.Right)
}

// usesOf returns the outermost values of the defined functions in e.
func usesOf(e node, rules []*substitution.Rule) (uses []node) {
	j, isJet := jetOf(e)
	for _, rule := range rules {
		if isJet && j.name == rule.Pattern.Name() {
			return []node{e}
		}
	}
	for _, arg := range e.Args() {
		uses = append(uses, usesOf(arg, rules)...)
	}
	return uses
}

// mayDetermine reports whether a premise constrains functions at each value of a variable.
// One number, such as f(0) or ∫₀¹ f, leaves them open, so that no formula for them is its solution.
func (p premise) mayDetermine(rules []*substitution.Rule) bool {
	hasVariable := func(rule *substitution.Rule) bool { return slices.ContainsFunc(rule.Params, p.gap().Uses) }
	isTransform := func(e node) bool { // its kernel has a variable
		return isBinder(e) && hasOpenPart(e) && (e.Op() == exprtree.Laplace || len(without(exprtree.Free(e.Arg(0)), e.Name())) > 0)
	}
	return len(variablesOf(p.Equation)) > 0 || slices.ContainsFunc(rules, hasVariable) || len(parts(isTransform, p.gap())) > 0
}

// putFunctionsBack judges goals that state functions, and returns false if they do not.
func (s *solver) putFunctionsBack(sys system) (finding, bool) {
	all := finding{outcome: Solves, method: "putting the solution back"}
	for _, goal := range sys.goals {
		rules, ok := sys.statedFunctions(goal)
		if !ok {
			return finding{}, false
		}
		check, about, err := sys.putBack(rules)
		if err != nil || !slices.ContainsFunc(about, func(p premise) bool { return p.mayDetermine(rules) }) {
			return finding{}, false
		}
		for i, p := range about {
			one := check.withGoal(check.goals[0][i])
			one.used, one.familiar = union(one.used, p.origin), exprtree.Free(one.formulas()...)
			found := s.byAlgebra(one.connected())
			if !found.outcome.holds() {
				return s.notSolved(sys, goal, p, found), true
			}
			all = all.with(found.evidence)
		}
	}
	return all, true
}

// notSolved words the failure of a premise at stated functions, and gives it a sieve for the edits of those.
func (s *solver) notSolved(sys system, goal []Equation, p premise, found finding) finding {
	found.evidence = found.noting(putBackNote(p.Equation))
	stated, given := names(sides(goal...)...), names(sides(sys.given()...)...)
	variables := exprtree.Free(mapEach(goal, func(e Equation) node { return e.Left })...)
	// A constant of the solution's own may be one that is yet to be found, and a function that it leaves out is yet to be given.
	if open := union(without(stated, append(given, variables...)...), without(functionNames(p.gap()), stated...)...); len(open) > 0 && found.outcome == Fails {
		found.reason = "it fails unless something more is known of " + strings.Join(open, ", ")
	}
	// A constant may be the value at one point, or x′ may be no derivative at all.
	if isConstant := len(without(variables, exprtree.Free(goal[0].Right)...)) == len(variables); isConstant && found.outcome == Fails {
		return finding{outcome: Unrelated, reason: "it gives a value that the earlier equations do not determine"}
	}
	miss := func(edited Equation, at approx.Point) (gap, scale float64) {
		rules, ok := sys.statedFunctions(append([]Equation{sys.read(edited)}, goal[1:]...))
		check, _, err := sys.putBack(rules)
		if !ok || err != nil {
			return 1, 1
		}
		for i, e := range check.goals[0] { // weights that are far from any simple ratio keep two misses from cancelling
			own, size := residual(e, at)
			gap, scale = gap+own/(1+0.737*float64(i)), scale+size
		}
		return gap, scale
	}
	points := sys.generic()
	if len(found.sieves) > 0 && len(found.used) > 1 { // other premises tie its parameters
		points = found.sieves[0].points
	}
	found.sieves = []sieve{{points, miss}}
	return found
}

// asFirstIntegral judges a goal without derivatives against one premise of the first order, which it solves implicitly
// if the premise follows from it and its derivative. So x² + y² = C solves y·y′ = −x. The same goes for higher orders.
func (s *solver) asFirstIntegral(sys system) (finding, bool) {
	goal := sys.conclusion()
	if len(sys.stated()) > 1 || !goal.isEquality() {
		return finding{}, false
	}
	i := slices.IndexFunc(sys.premises, func(p premise) bool {
		variable, order := highestOrder(p.gap())
		_, own := highestOrder(goal.gap())
		return p.isEquality() && order > own && dependsOn(goal.gap(), variable)
	})
	if i < 0 {
		return finding{}, false
	}
	p := sys.premises[i]
	converse := sys.withGoal(p.Equation)
	converse.premises = slices.Clone(sys.premises)
	converse.premises[i].Equation = goal
	converse.familiar = exprtree.Free(p.gap())
	extended, _ := s.withOperatorsApplied(converse)
	found := s.byAlgebra(extended)
	if found.outcome != Follows {
		return finding{}, false
	}
	variable, _ := highestOrder(p.gap())
	found.asSolution = []string{forEvery(goal, variable)}
	found.provisos = without(found.provisos, found.asSolution...)
	found.outcome, found.method = Solves, "differentiating the solution"
	return found, true
}
