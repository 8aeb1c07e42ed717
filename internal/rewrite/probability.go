package rewrite

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/poly"
)

// A conditional probability is a quotient of joint ones, from which the product rule and Bayes' rule follow.

const (
	joint          = "joint "
	densityByNames = "each density is that of the variables that its arguments name"
)

// probability returns a probability or a density. A letter that the step never writes with a condition may be any function.
func (e *evaluator) probability(n node, label *polynomial, in scope) *polynomial {
	events, conditions := n.Args[0].Args, n.Args[1].Args
	isRelation := func(event node) bool { return event.Kind == skeleton.Relation }
	if n.Head != "" && !e.conditioned[n.Head] && !slices.ContainsFunc(events, isRelation) && !(n.Text == skeleton.Probability && slices.ContainsFunc(events, isEvent)) || len(events) == 0 {
		return e.name(&skeleton.Node{Kind: skeleton.Uninterpreted, Text: n.Head + " of", Head: n.Head, Args: slices.Concat(events, n.Args[2].Args)}, in)
	}
	if isKernel(events, conditions) {
		return e.function(n.Head+" from", e.function("list", e.all(events, in)...), e.function("list", e.all(conditions, in)...), label)
	}
	isValue := func(event node) bool { return event.IsNamed() && !isCapital(event) }
	if n.Text == skeleton.Density || slices.ContainsFunc(events, isValue) {
		e.assume(densityByNames)
	}
	together := func(some []node) *polynomial {
		if n.Text == skeleton.Density {
			return e.jointOf(n.Text, label, e.all(some, in))
		}
		return e.split(nil, some, in, func(events []*polynomial) *polynomial { return e.jointOf(n.Text, label, events) })
	}
	return e.multiply(together(slices.Concat(events, conditions)), e.inverse(together(conditions)))
}

// isKernel reports whether the arguments of a probability are values of one variable, as in P(s′ | s) and p(j | i), and so name none.
func isKernel(events, conditions []node) bool {
	all := slices.Concat(events, conditions)
	for i, a := range all {
		isRival := func(b node) bool {
			areStates := skeleton.IsCounter(a.Text) && skeleton.IsCounter(b.Text) && len(all) == 2 && len(events) == 1
			return a.Equals(b) || areStates || a.Head == b.Head && a.Text != b.Text && strings.TrimRight(a.Text, "'") == strings.TrimRight(b.Text, "'")
		}
		if a.IsNamed() && !isCapital(a) && slices.ContainsFunc(all[:i], isRival) {
			return true
		}
	}
	return false
}

// split returns a measure of the set where some events, which are worked out, and some others all happen. That of "not A, and B" is that of B less that of A and B.
func (e *evaluator) split(events []*polynomial, others []node, in scope, measure func([]*polynomial) *polynomial) *polynomial {
	if len(others) == 0 {
		return measure(events)
	}
	event, isNegated := e.event(others[0], in)
	if plain, isComplement := complemented(others[0]); isComplement {
		event, isNegated = e.evaluate(plain, in), true
	}
	with := e.split(append(slices.Clip(events), event), others[1:], in, measure)
	if isNegated {
		return e.subtract(e.split(events, others[1:], in, measure), with)
	}
	return with
}

func (e *evaluator) jointOf(name string, label *polynomial, events []*polynomial) *polynomial {
	if len(events) == 0 {
		return e.one
	}
	x := atom{kind: applied, text: joint + name, args: []*polynomial{e.set(events...), label}}
	if !slices.ContainsFunc(events, func(p *polynomial) bool { a, _ := p.atom(); return a == nil || a.kind != applied }) && name == skeleton.Probability {
		x.kind = mean
	}
	return e.value(x)
}

// event returns a relation as "p > 0" or "p = 0", or as the negation of that. Anything else is its own event.
// Both sides may be divided by a constant that the step divides by.
func (e *evaluator) event(n node, in scope) (event *polynomial, isNegated bool) {
	if n.Kind != skeleton.Relation {
		return e.evaluate(n, in), false
	}
	sides := e.all(n.Args, in)
	if n.Text == "=" && sides[1].isZero() && e.IsBinary(n.Args[0]) {
		e.assume(n.Args[0].Head + " is 0 or 1")
		event, _ = e.event(n.With(n.Args[0], skeleton.Int(1)), in)
		return event, true
	}
	gap := e.subtract(sides[0], sides[1])
	if !gap.isScalar() && n.Text != "=" || slices.ContainsFunc(n.Args, e.isNoNumber) || gap.isZero() {
		return e.value(atom{kind: applied, text: n.Text, args: sides}), false
	}
	for _, f := range e.commonFactors(gap) {
		if x := f.base; x.kind == named && x.head != "" && (e.scalars[x.text] && !vocabulary.IsCapital(x.head) && e.SortOf(x.head) != Random || e.counts[x.text]) && len(gap.terms) > 1 {
			e.assume(x.head + " > 0")
			gap = e.timesFactor(gap, factor{base: x, power: f.power.negated()})
		}
	}
	if gap = gap.scaled(content(gap).Inv()); n.Text == "<" || n.Text == "≥" {
		gap = gap.negated()
	}
	if n.Text == "=" || n.Text == "≠" {
		return e.function("zero", e.set(gap, gap.negated())), n.Text == "≠"
	}
	return e.function("positive", gap), n.Text == "≤" || n.Text == "≥"
}

// marginal returns the sum or the integral of a monomial over all values of a variable that only one joint probability has, or else nil.
func (e *evaluator) marginal(b node, v *atom, m *monomial) *polynomial {
	if !strings.HasPrefix(b.Args[1].Text, skeleton.Whole) || b.Variable == nil {
		return nil
	}
	moves := func(f factor) bool { return slices.Contains(f.base.free, v) || f.power.uses(v) }
	i := slices.IndexFunc(m.scalars, moves)
	if i < 0 || slices.ContainsFunc(m.factors()[i+1:], moves) || !strings.HasPrefix(m.scalars[i].base.text, joint) || !m.scalars[i].power.is(1) {
		return nil
	}
	x := m.scalars[i].base
	events, _ := x.args[0].atom()
	rest := slices.DeleteFunc(slices.Clone(events.args), func(p *polynomial) bool { return p.uses(v) })
	if len(rest) != len(events.args)-1 || x.args[1].uses(v) || !slices.ContainsFunc(events.args, func(p *polynomial) bool { return e.isOutcome(p, v, b.Variable) }) {
		return nil
	}
	e.assume("the sum or integral is over all values of " + b.Variable.Head)
	others := e.product(poly.Int(1), nil, slices.Concat(m.scalars[:i], m.scalars[i+1:]), m.word)
	return e.under(m.bound, e.multiply(others, e.jointOf(strings.TrimPrefix(x.text, joint), x.args[1], rest)))
}

// isOutcome reports whether an event is the variable x of a binder, or X = x.
func (e *evaluator) isOutcome(event *polynomial, v *atom, written node) bool {
	x, c := event.atom()
	if x == nil || !c.Is(1) {
		return false
	}
	if x.text != "zero" {
		return x == v || x.text == written.Text+"@"+written.Head
	}
	either, _ := x.args[0].atom()
	gap := either.args[0]
	value, _ := e.subtract(gap, gap.without(v)).atom()
	return value == v && len(gap.terms) == 2 && content(gap).Is(1) && gap.terms[0].coefficient.Add(gap.terms[1].coefficient).IsZero()
}
