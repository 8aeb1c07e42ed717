package rewrite

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/poly"
)

// An expectation is linear. A conditional probability is a quotient of joint ones, from which the product rule
// and Bayes' rule follow. Nothing is independent.

const (
	joint          = "joint "
	densityByNames = "each density is that of the variables that its arguments name"
)

func (e *evaluator) statistic(n node, in scope) *polynomial {
	// The X = 1 of a sentence is an event, and no value for the X of a statistic.
	defer func(rules []*rule) { e.rules = rules }(e.rules)
	e.rules = slices.DeleteFunc(slices.Clone(e.rules), func(r *rule) bool { return r.givesNumber() && r.name.IsNamed() })
	operands, conditions := n.Args[0].Args, n.Args[1].Args
	label := e.function("label", e.all(n.Args[2].Args, in)...)
	if n.Text == skeleton.Probability || n.Text == skeleton.Density {
		return e.probability(n, label, in)
	}
	values := e.all(operands, in)
	events := slices.DeleteFunc(slices.Clone(conditions), func(c node) bool { return !isEvent(c) })
	x := expectation{evaluator: e, label: label, conditions: e.all(slices.DeleteFunc(slices.Clone(conditions), isEvent), in), events: events, in: in}
	if script := n.Args[2].Args[0]; len(script.Args) > 0 && script.Args[0].IsNamed() {
		x.script, x.isDrawn = e.evaluate(script.Args[0], in), strings.Contains(script.Text, "∼")
	}
	x.isWhole = len(x.conditions) == 0 && len(n.Args[2].Args[0].Args) == 0
	switch {
	case n.Text == skeleton.Expectation && len(values) == 1:
		return x.of(values[0], values[0])
	case areScalars(values) && (n.Text == skeleton.Variance && len(values) == 1 || n.Text == skeleton.Covariance && len(values) == 2):
		first, second := values[0], values[len(values)-1]
		both := e.multiply(first, second)
		return e.subtract(x.of(both, both), e.multiply(x.of(first, both), x.of(second, both)))
	}
	return e.function(n.Text, append(values, label, e.set(e.all(conditions, in)...))...)
}

type expectation struct {
	*evaluator
	label      *polynomial
	conditions []*polynomial // the variables that are given
	events     []node
	in         scope
	isWhole    bool // it is given no variable, and its label names none

	script  *polynomial // the first name of its subscript, or nil
	isDrawn bool        // that is the x of x ∼ p
}

// isEvent reports whether a condition is a relation, or a letter that is customary for an event.
func isEvent(n node) bool {
	_, isComplement := complemented(n)
	return n.Kind == skeleton.Relation || isComplement || n.Kind == skeleton.Name && (n.Text == "A" || n.Text == "B" || n.Text == "E")
}

// complemented returns the event A, if n is Ā or Aᶜ.
func complemented(n node) (node, bool) {
	if n.Kind == skeleton.Pow && n.Args[1].Text == "c" && n.Args[0].IsNamed() && isCapital(n.Args[0]) {
		return n.Args[0], true
	}
	letter, isBarred := strings.CutPrefix(n.Head, "bar")
	if !isBarred || len(letter) != 1 || letter > "F" {
		return nil, false
	}
	return &skeleton.Node{Kind: n.Kind, Text: strings.TrimPrefix(n.Text, "bar"), Head: letter, Args: n.Args}, true
}

// of returns the expectation of p, which is a part of the operand. If nothing in that seems random, all may be.
func (x expectation) of(p, operand *polynomial) *polynomial {
	x.assume("each expectation exists")
	isBlind := !slices.ContainsFunc(operand.terms, func(t term) bool { return slices.ContainsFunc(t.factors(), x.isRandom) })
	isRandom := func(f factor) bool { return x.isRandom(f) || isBlind && f.base.kind == named }
	return x.linear(p, func(m *monomial) *polynomial {
		if slices.ContainsFunc(m.scalars, func(f factor) bool { return f.base.kind == weight && x.isRandom(f) }) {
			return x.ofRandom(m.unit())
		}
		var fixed, random []factor
		for _, f := range m.scalars {
			if isRandom(f) {
				random = append(random, f)
			} else {
				fixed = append(fixed, f)
			}
		}
		from, to := 0, len(m.word)
		for from < to && !isRandom(m.word[from]) {
			from++
		}
		for to > from && !isRandom(m.word[to-1]) {
			to--
		}
		for _, f := range slices.Concat(fixed, m.word[:from], m.word[to:]) {
			x.assumeFixed(f.base, f.base.kind == weight)
		}
		inner := x.ofRandom(x.monomial(nil, random, m.word[from:to]).unit())
		return x.under(m.bound, x.multiply(x.product(poly.Int(1), nil, fixed, m.word[:from]), inner, x.word(m.word[to:])))
	})
}

// assumeFixed lists the names of an atom that was taken out of the expectation. Of a range's, only a capital may be random.
func (x expectation) assumeFixed(a *atom, isRange bool) {
	switch {
	case a.kind == mean || a.text == euler || x.isGiven(func(g *atom) bool { return g == a || g.text == a.head }):
	case a.kind == applied && a.text == skeleton.Expectation:
	case a.kind != named:
		for _, arg := range a.args {
			for _, t := range arg.terms {
				for _, f := range t.factors() {
					x.assumeFixed(f.base, isRange)
				}
			}
		}
	case a.head == "" || isRange && !vocabulary.IsCapital(a.head):
	case len(x.conditions) > 0:
		x.assume(a.head + " is fixed by what is given")
	default:
		x.assume(a.head + " is not random")
	}
}

// ofRandom returns the expectation of a monomial that has no constant factor. Given an event, it is E[X; A]/Pr(A).
func (x expectation) ofRandom(p *polynomial) *polynomial {
	if p.is(1) {
		return p
	}
	if len(x.events) == 0 {
		return x.on(p, nil)
	}
	weighed := x.split(nil, x.events, x.in, func(events []*polynomial) *polynomial { return x.on(p, events) })
	given := x.set(x.conditions...)
	chance := x.split(nil, x.events, x.in, func(events []*polynomial) *polynomial {
		if len(x.conditions) == 0 {
			return x.jointOf(skeleton.Probability, x.label, events)
		}
		all := x.jointOf(skeleton.Probability, x.label, slices.Concat(events, x.conditions))
		members, _ := given.atom()
		return x.multiply(all, x.inverse(x.jointOf(skeleton.Probability, x.label, members.args)))
	})
	return x.multiply(weighed, x.inverse(chance))
}

// on returns the expectation of a monomial where some events happen, and of 0 elsewhere.
func (x expectation) on(p *polynomial, events []*polynomial) *polynomial {
	if inner, _ := p.atom(); inner != nil && inner.text == skeleton.Expectation && inner.kind == applied && x.isWhole && len(events) == 0 {
		where, _ := inner.args[3].atom()
		if x.key(inner.args[1], nil) == x.key(x.label, nil) && len(where.args) == 0 { // the tower rule
			return x.on(inner.args[0], nil)
		}
	}
	value := atom{kind: applied, text: skeleton.Expectation, args: []*polynomial{p, x.label, x.set(x.conditions...), x.set(events...)}}
	if x.isWhole {
		value.kind = mean
	}
	if word := p.terms[0].word; len(word) > 0 {
		if value.shape = matrix; isVector(word) {
			value.shape = column
		}
		if word[0].isRow() && isVector(x.reversed(word)) {
			return x.transpose(x.on(x.transpose(p), events))
		}
	}
	return x.value(value)
}

func (x expectation) isRandom(f factor) bool {
	return x.varies(f.base) || x.hasRandom(f.power) || f.base.text == euler && !f.isExponential()
}

func (x expectation) isGiven(matches func(*atom) bool) bool {
	return slices.ContainsFunc(x.conditions, func(c *polynomial) bool { given, _ := c.atom(); return given != nil && matches(given) })
}

// showsRandom reports whether the notation itself makes a name random: it is drawn in the subscript, it has a later time than that,
// it is a function of a random capital, or it is another term of a sequence that is given.
func (x expectation) showsRandom(a *atom) bool {
	isDrawn := func(part *atom) bool {
		drawn, _ := x.script.atom()
		return drawn != nil && drawn.head != "" && part.head == drawn.head
	}
	isLater := func(arg *polynomial) bool {
		lead, ok := x.subtract(arg, x.script).number()
		return ok && lead.Sign() > 0
	}
	if x.script != nil && (x.isDrawn && a.has(isDrawn) || slices.ContainsFunc(a.args, isLater)) {
		return true
	}
	isVariate := func(part *atom) bool {
		return part != a && part.kind == named && vocabulary.IsCapital(part.head) && x.SortOf(part.head) != Number && !x.isGiven(func(g *atom) bool { return g == part })
	}
	return strings.Contains(a.text, "()") && a.has(isVariate) || len(a.args) > 0 && x.isGiven(func(g *atom) bool { return g.text == a.text })
}

func (x expectation) hasRandom(p *polynomial) bool {
	return slices.ContainsFunc(p.terms, func(t term) bool { return slices.ContainsFunc(t.factors(), x.isRandom) })
}

// varies reports whether an atom may be random, given the conditions. A name is not if the step has it outside
// every expectation, and it is either given or no capital. A capital is not if it is known as a number or a matrix, or counts the terms of a sum.
func (x expectation) varies(a *atom) bool {
	switch {
	case a.kind == mean || a.kind == variable || a.kind == number || a.text == euler || a.text == "pi" || a.kind == named && a.head != "" && x.isGiven(func(g *atom) bool { return g == a }):
		return false
	case a.kind == applied && a.text == skeleton.Expectation:
		return x.key(a.args[1], nil) != x.key(x.label, nil) || x.key(a.args[2], nil) != x.key(x.set(x.conditions...), nil)
	case a.kind != named:
		return slices.ContainsFunc(a.args, x.hasRandom)
	case a.head == "":
		return len(a.args) > 0
	case !a.isFixed || x.showsRandom(a):
		return true
	}
	sort := x.SortOf(a.head)
	mayBeRandom := sort == Random || vocabulary.IsCapital(a.head) && sort != Number && a.shape == scalar && !x.counts[a.text]
	return mayBeRandom && !x.isGiven(func(g *atom) bool { return g.text == a.head })
}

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
