package term

import (
	"example.org/verify/exprtree"
	"example.org/verify/internal/sorts"
)

var relations = map[exprtree.Op]Op{exprtree.Less: Less, exprtree.LessEq: LessEq, exprtree.Equal: Equal, exprtree.NotEqual: NotEqual}

// Condition translates a relation, or a conjunction of relations.
func (t Translator) Condition(e *exprtree.Expr) *Term {
	if e.Op() == exprtree.And {
		var all []*Term
		for _, arg := range e.Args() {
			all = append(all, t.Condition(arg))
		}
		return Chain(And, all...)
	}
	if t.isInteger(e.Arg(0)) && t.isInteger(e.Arg(1)) && !e.Has(exprtree.Abs, exprtree.Min, exprtree.Max) {
		return New(relations[e.Op()], t.Integer(e.Arg(0)), t.Integer(e.Arg(1)))
	}
	return New(relations[e.Op()], t.reals(e.Args())...)
}

// Hypotheses translates assumptions. A sort is the type of its variable, and needs no hypothesis. An assumption
// that is put in words is left out, which makes a theorem about all values the stronger.
func (t Translator) Hypotheses(list []sorts.Hypothesis) (out []*Term) {
	for _, h := range list {
		switch h := h.(type) {
		case sorts.Relation:
			for _, relation := range (sorts.Domain{Conditions: []*exprtree.Expr{h.Condition}}).Relations() {
				out = append(out, t.Condition(relation))
			}
		case sorts.IntegerFrom:
			out = append(out, t.Condition(exprtree.New(exprtree.LessEq, h.Least, exprtree.Sym(h.Name))))
		case sorts.Conjunction:
			out = append(out, t.Hypotheses(h)...)
		case sorts.Disjunction:
			out = append(out, t.disjunction(h)...)
		case sorts.Multiple, sorts.NonInteger:
			panic(unable("the library cannot state that %v", h))
		}
	}
	return out
}

func (t Translator) disjunction(members sorts.Disjunction) []*Term {
	var alternatives []*Term
	for _, member := range members {
		all := t.Hypotheses([]sorts.Hypothesis{member})
		if len(all) == 0 {
			return nil
		}
		alternatives = append(alternatives, Chain(And, all...))
	}
	return []*Term{Chain(Or, alternatives...)}
}
