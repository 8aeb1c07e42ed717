package entail

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
)

// A premise is an equation with the index of the one in the problem that it comes from.
type premise struct {
	Equation
	origin int
}

// A system is a problem on its way to an answer.
type system struct {
	premises   []premise
	goals      [][]Equation // alternatives, each of equations that hold together; the first of all is the conclusion
	integers   []string
	conditions []node
	familiar   []string // symbols of the premises that may no longer show in them
	// constrained says that an equation for a symbol does not define it, as a budget constraint does not define the
	// income in a Lagrangian. The symbol is then held fixed in a derivative.
	constrained bool
	evidence    // of the steps that led here

	// read does to an edit of the conclusion what those steps did to the conclusion.
	read func(Equation) Equation
}

// Evidence is what a finding rests on.
type evidence struct {
	used        []int
	assumptions []sorts.Hypothesis
	provisos    []string // assumptions that no formula states
	notes       []string
	lemmas      []proof.Step
}

func (e evidence) and(more evidence) evidence {
	return evidence{
		union(e.used, more.used...), sorts.Include(slices.Clip(e.assumptions), more.assumptions...),
		union(e.provisos, more.provisos...), union(e.notes, more.notes...), slices.Concat(e.lemmas, more.lemmas),
	}
}

func (e evidence) noting(note string) evidence { return e.and(evidence{notes: []string{note}}) }

// assumed returns the evidence that consists of some conditions.
func assumed(conditions ...node) (e evidence) {
	for _, c := range conditions {
		e.assumptions = sorts.Include(e.assumptions, sorts.Relation{Condition: c})
	}
	return e
}

func union[T comparable](list []T, more ...T) []T {
	list = slices.Clip(list)
	for _, x := range more {
		if !slices.Contains(list, x) {
			list = append(list, x)
		}
	}
	return list
}

func without[T comparable](list []T, unwanted ...T) []T {
	return slices.DeleteFunc(slices.Clone(list), func(x T) bool { return slices.Contains(unwanted, x) })
}

// systemOf returns a problem as a system, or the reason why it is none that is decided here.
func systemOf(p Problem) (system, string) {
	sys := system{integers: p.Domain.Integers, conditions: p.Domain.Relations(), read: func(e Equation) Equation { return e }}
	for i, e := range p.Premises {
		sys.premises = append(sys.premises, premise{e, i})
	}
	sys.goals = [][]Equation{append([]Equation{p.Conclusion}, p.Also...)}
	for _, e := range p.Or {
		sys.goals = append(sys.goals, []Equation{e})
	}
	for _, e := range sys.equations() {
		if !e.isEquality() && !e.Relation.IsOrder() {
			return sys, "nothing is concluded from or about " + e.Relation.Mark()
		}
	}
	for _, e := range sys.formulas() {
		if err := function.CheckValue(e); err != nil {
			return sys, err.Error()
		}
	}
	if err := limits.Check(float64(inspect.Size(sys.formulas()...)), limits.EntailmentNodes, "nodes in the equations"); err != nil {
		return sys, err.Error()
	}
	for _, name := range names(sys.formulas()...) {
		// An equation between random variables holds outcome by outcome, where they are numbers.
		if sort := p.Domain.SortOf(name); sort != sorts.Real && sort != sorts.Integer && sort != sorts.Random {
			return sys, name + " is declared " + sort.String() + ", and equations are only solved for real numbers"
		}
	}
	return sys, ""
}

func (sys system) conclusion() Equation { return sys.goals[0][0] }

func (sys system) given() (list []Equation) {
	for _, p := range sys.premises {
		list = append(list, p.Equation)
	}
	return list
}

func (sys system) stated() []Equation { return slices.Concat(sys.goals...) }

func (sys system) equations() []Equation { return append(sys.given(), sys.stated()...) }

func (sys system) formulas() []node { return sides(sys.equations()...) }

func sides(equations ...Equation) (list []node) {
	for _, e := range equations {
		list = append(list, e.Left, e.Right)
	}
	return list
}

func (sys system) origins() (e evidence) {
	for _, p := range sys.premises {
		e.used = union(e.used, p.origin)
	}
	return e
}

// mapped returns the system with each of its formulas rewritten.
func (sys system) mapped(f func(node) node) system {
	out := sys
	out.premises, out.goals, out.conditions = nil, nil, nil
	for _, p := range sys.premises {
		out.premises = append(out.premises, premise{p.mapped(f), p.origin})
	}
	for _, goal := range sys.goals {
		out.goals = append(out.goals, mapEach(goal, func(e Equation) Equation { return e.mapped(f) }))
	}
	out.conditions = mapEach(sys.conditions, func(c node) node { return c.Map(f) })
	out.read = func(e Equation) Equation { return sys.read(e).mapped(f) }
	return out
}

func mapEach[T, U any](list []T, f func(T) U) []U {
	out := make([]U, len(list))
	for i, x := range list {
		out[i] = f(x)
	}
	return out
}

// withGoal returns the system with one goal for all of its own.
func (sys system) withGoal(goal ...Equation) system {
	sys.goals = [][]Equation{goal}
	return sys
}

// assuming returns the system under a further condition, which its finding lists.
func (sys system) assuming(condition node) system {
	sys.conditions, sys.evidence = append(slices.Clip(sys.conditions), condition), sys.and(assumed(condition))
	return sys
}

// connected drops the premises to which no chain of shared names leads from the goals.
func (sys system) connected() system {
	reached := names(sides(sys.stated()...)...)
	for _, name := range reached { // Y may be the transform of y
		if lower := strings.ToLower(name); slices.Contains(functionNames(sides(sys.given()...)...), lower) {
			reached = union(reached, lower)
		}
	}
	touches := func(p premise) bool {
		return slices.ContainsFunc(names(p.Left, p.Right), func(name string) bool { return slices.Contains(reached, name) })
	}
	for range sys.premises {
		for _, p := range sys.premises {
			if touches(p) {
				reached = union(reached, names(p.Left, p.Right)...)
			}
		}
	}
	sys.premises = slices.DeleteFunc(slices.Clone(sys.premises), func(p premise) bool { return !touches(p) })
	return sys
}

// names returns the free symbols of the formulas, and their unknown functions and sequences.
func names(formulas ...node) []string {
	return union(exprtree.Free(formulas...), functionNames(formulas...)...)
}

func functionNames(formulas ...node) (list []string) {
	for _, e := range parts(inspect.IsUnknown, formulas...) {
		list = union(list, e.Name())
	}
	return list
}

// parts returns the nodes of the formulas that pass a test, parents first.
func parts(test func(node) bool, formulas ...node) (list []node) {
	for _, e := range formulas {
		for part := range e.All() {
			if test(part) {
				list = append(list, part)
			}
		}
	}
	return list
}

func mentions(e node, name string) bool { return slices.Contains(names(e), name) }

func isOp(op exprtree.Op) func(node) bool { return func(e node) bool { return e.Op() == op } }

func isBinder(e node) bool { return e.Op().Binds() }

func put(e node, name string, value node) node { return e.Subst(map[string]node{name: value}) }

func positive(e node) node    { return exprtree.New(exprtree.Less, exprtree.Int(0), e) }
func nonnegative(e node) node { return exprtree.New(exprtree.LessEq, exprtree.Int(0), e) }
func nonzero(e node) node     { return exprtree.New(exprtree.NotEqual, e, exprtree.Int(0)) }
func minus(e node) node       { return exprtree.New(exprtree.Neg, e) }
func over(a, b node) node     { return exprtree.New(exprtree.Div, a, b) }
func power(a, b node) node    { return exprtree.New(exprtree.Pow, a, b) }
