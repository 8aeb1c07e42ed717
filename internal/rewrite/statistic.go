package rewrite

import (
	"slices"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/poly"
)

// An expectation is linear. Nothing is independent.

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
		x.assume(isFixed(a.head))
	default:
		x.assume(isNotRandom(a.head))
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
	isFunction := strings.Contains(a.text, "()") || strings.HasPrefix(a.head, `\`) // as an indicator is
	return isFunction && a.has(isVariate) || len(a.args) > 0 && x.isGiven(func(g *atom) bool { return g.text == a.text })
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
	hasTranspose := slices.ContainsFunc(x.sides, func(side node) bool { return side.Has(x.isTransposed) })
	isMatrix := a.shape != scalar && (sort != Unstated || hasTranspose || !slices.Contains([]string{"X", "Y", "Z"}, a.head))
	mayBeRandom := sort == Random || vocabulary.IsCapital(a.head) && sort != Number && !isMatrix && !x.counts[a.text]
	return mayBeRandom && !x.isGiven(func(g *atom) bool { return g.text == a.head })
}
