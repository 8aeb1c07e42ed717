package entail

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
)

// An equation in an unknown function may hold for every value of its variable. It can then be differentiated, shifted, summed,
// integrated or transformed. The goals show which of these is meant, and the reading is listed as an assumption.

// maxDerived bounds the equations that are derived from one premise, and so the orders of derivatives.
const maxDerived = 6

// withOperatorsApplied adds the premises that bring in the unknown values of the goals. It returns false if there are none.
func (s *solver) withOperatorsApplied(sys system) (system, bool) {
	out := sys
	goals := exprtree.Join(exprtree.Add, sides(sys.stated()...)...)
	for _, p := range sys.premises {
		if !p.isEquality() || p.isPointValue() {
			continue
		}
		derived := slices.Concat(derivatives(p.Equation, goals), s.instances(p.Equation, goals), underBinders(p.Equation, goals))
		if transform, links, ok := transformed(p.Equation, goals); ok {
			derived = append(derived, transform)
			for _, link := range links {
				out.premises, out.provisos = append(slices.Clip(out.premises), premise{link, p.origin}), union(out.provisos, link.String())
			}
		}
		for _, d := range derived[:min(len(derived), maxDerived)] {
			out.premises, out.provisos = append(slices.Clip(out.premises), premise{d.Equation, p.origin}), union(out.provisos, forEvery(p.Equation, d.variable))
		}
	}
	return out, len(out.premises) > len(sys.premises)
}

// A corollary follows from an equation that holds for every value of a variable.
type corollary struct {
	Equation
	variable string
}

// dependsOn reports whether a formula has an unknown function or sequence of a variable.
func dependsOn(e node, variable string) bool {
	if isBinder(e) && !e.Uses(variable) {
		return false
	}
	return inspect.IsUnknown(e) && e.Op() != exprtree.Opaque && e.Uses(variable) ||
		e.Op() == exprtree.Diff && e.Arg(2).Uses(variable) && hasOpenPart(e.Arg(0)) ||
		slices.ContainsFunc(e.Args(), func(arg node) bool { return dependsOn(arg, variable) })
}

// highestOrder returns the highest derivative of an unknown function in a formula, and the symbol at which it is taken.
func highestOrder(e node) (variable string, order int) {
	for _, arg := range e.Args() {
		if v, n := highestOrder(arg); n > order {
			variable, order = v, n
		}
	}
	if e.Op() == exprtree.Diff && hasOpenPart(e.Arg(0)) && e.Arg(2).Op() == exprtree.Symbol {
		n, _ := wholeNumber(e.Arg(1))
		return e.Arg(2).Name(), order + n
	}
	return variable, order
}

// derivatives differentiates an equation up to the order of the goals.
func derivatives(e Equation, goals node) (list []corollary) {
	variable, wanted := highestOrder(goals)
	_, own := highestOrder(e.gap())
	for n := 1; n <= min(wanted-own, maxDerived) && dependsOn(e.gap(), variable); n++ {
		list = append(list, corollary{e.mapped(func(side node) node { return derivative(side, variable, n) }), variable})
	}
	return list
}

// instances takes an equation at the other values of its variable at which it has an unknown value of the goals.
func (s *solver) instances(e Equation, goals node) (list []corollary) {
	if e.Left.Op() == exprtree.Symbol && !e.Right.Uses(e.Left.Name()) { // it gives that symbol one value
		return nil
	}
	own := outerJets(e.gap())
	for _, wanted := range outerJets(goals) {
		isAt := func(j jet) bool { return j.name == wanted.name && slices.EqualFunc(j.at, wanted.at, s.areAlike) }
		if len(wanted.at) != 1 || slices.ContainsFunc(own, isAt) {
			continue
		}
		for _, j := range own {
			symbols := exprtree.Free(j.at...)
			if j.name != wanted.name || j.order != wanted.order || len(j.at) != 1 || len(symbols) != 1 {
				continue
			}
			r := s.newRing()
			variable := exprtree.Sym(symbols[0])
			if _, isShift := r.frac(exprtree.Minus(j.at[0], variable)).Rat(); !isShift {
				continue
			}
			at := r.fracTree(r.frac(exprtree.New(exprtree.Add, exprtree.Minus(wanted.at[0], j.at[0]), variable)))
			instance := corollary{e.mapped(func(side node) node { return put(side, symbols[0], at) }), symbols[0]}
			if !r.failed && !slices.ContainsFunc(list, func(old corollary) bool { return old.same(instance.Equation) }) {
				list = append(list, instance)
			}
		}
	}
	return list
}

// outerJets returns the values of unknown functions that stand under no binder.
func outerJets(e node) (list []jet) {
	if j, ok := jetOf(e); ok {
		return []jet{j}
	} else if isBinder(e) {
		return nil
	}
	for _, arg := range e.Args() {
		list = append(list, outerJets(arg)...)
	}
	return list
}

// variablesOf returns the symbols of which an equation has an unknown function.
func variablesOf(e Equation) []string {
	return slices.DeleteFunc(exprtree.Free(e.gap()), func(name string) bool { return !dependsOn(e.gap(), name) })
}

// underBinders sums, integrates or transforms an equation in one variable as the goals do.
func underBinders(e Equation, goals node) (list []corollary) {
	variables := variablesOf(e)
	isLinear := func(b node) bool {
		return (b.Op() == exprtree.Sum || b.Op() == exprtree.Integral || b.Op() == exprtree.Laplace) && hasOpenPart(b.Arg(0))
	}
	for _, b := range parts(isLinear, goals) {
		if len(variables) != 1 || len(without(functionNames(b), functionNames(e.gap())...)) > 0 {
			continue
		}
		image := corollary{e.mapped(func(side node) node {
			return exprtree.Named(b.Op(), variables[0], append([]node{side}, b.Args()[1:]...)...)
		}), variables[0]}
		if !slices.ContainsFunc(list, func(old corollary) bool { return old.same(image.Equation) }) {
			list = append(list, image)
		}
	}
	return list
}

// transformed takes the Laplace transform of an equation in y(t), if the goals have Y or Y(s) in its place. The links say so.
func transformed(e Equation, goals node) (transform corollary, links []Equation, ok bool) {
	variables := variablesOf(e)
	if len(variables) != 1 || goals.Uses(variables[0]) {
		return transform, nil, false
	}
	t, frequency := variables[0], exprtree.Sym("s")
	for _, name := range functionNames(e.gap()) {
		capital := strings.ToUpper(name)
		uses := parts(func(n node) bool {
			return n.Name() == capital && (n.Op() == exprtree.Symbol || n.Op() == exprtree.Apply)
		}, goals)
		if capital == name || len(uses) == 0 || mentions(e.gap(), capital) {
			continue
		}
		if args := uses[0].Args(); len(args) == 1 && args[0].Op() == exprtree.Symbol {
			frequency = args[0]
		}
		links = append(links, Equation{Left: uses[0], Right: exprtree.Named(exprtree.Laplace, t, exprtree.Named(exprtree.Apply, name, exprtree.Sym(t)), frequency)})
	}
	transform = corollary{e.mapped(func(side node) node { return exprtree.Named(exprtree.Laplace, t, side, frequency) }), t}
	return transform, links, len(links) > 0 && goals.Uses(frequency.Name())
}
