package skeleton

import (
	"slices"

	"example.org/verify/internal/syntax/token"
	"example.org/verify/internal/syntax/vocabulary"
)

// This file reads the operators that bind a variable, and derivatives.

// binder reads the scripts and the body of a sum, a product, an extremum or a limit.
func (r *reader) binder(operator string) *Node {
	s := r.scripts()
	body := r.signed(r.product)
	var after []*Node
	binders := r.ranges(operator, s, body)
	if operator == Product && body.Kind == Mul { // it ends with the last factor that has an index
		last := len(body.Args)
		for last > 0 && !slices.ContainsFunc(binders, func(b *Node) bool { return b.covers(body.Args[last-1]) }) {
			last--
		}
		if last > 0 {
			body, after = joined(Mul, body.Args[:last]), body.Args[last:]
		}
	}
	for _, b := range slices.Backward(binders) {
		body = b.With(body, b.Args[1])
	}
	return joined(Mul, append([]*Node{body}, after...))
}

// covers reports whether a formula has a variable of a binder.
func (n *Node) covers(part *Node) bool {
	isVariable := func(e *Node) bool { return e.Head == n.Variable.Head }
	if n.Variable != nil && n.Variable.Kind != Name {
		return part.Has(isVariable)
	}
	return n.Variable != nil && part.Uses(n.Variable.Text)
}

// widened gives a binder that is a term of a sum the later terms that have its variable.
func widened(terms []*Node) []*Node {
	for i := 0; i+1 < len(terms); i++ {
		b := terms[i]
		if b.Kind != Binder || b.Text == Product || b.Text == Integral || slices.ContainsFunc(terms[:i], b.covers) {
			continue
		}
		last := len(terms) - 1
		for last > i && !b.covers(terms[last]) {
			last--
		}
		isRival := func(term *Node) bool {
			return term.Has(func(e *Node) bool { return e.Kind == Binder && e.Text == b.Text })
		}
		if last > i && (b.Variable.Kind == Name || !slices.ContainsFunc(terms[i+1:last+1], isRival)) {
			body := joined(Add, widened(append([]*Node{b.Args[0]}, terms[i+1:last+1]...)))
			terms = slices.Replace(terms, i, last+1, b.With(body, b.Args[1]))
		}
	}
	return terms
}

// ranges returns the binders that some scripts state, outermost first, with no bodies.
func (r *reader) ranges(operator string, s scripts, body *Node) (binders []*Node) {
	over := func(variable, span *Node, mayBind []string) *Node {
		return &Node{Kind: Binder, Text: operator, Args: []*Node{nil, span}, Variable: variable, MayBind: mayBind}
	}
	counts := operator == Sum || operator == Product
	sides := split(s.below, item.isRelation)
	if variables := r.list(sides[0], isMark(",")); len(variables) > 0 && !slices.ContainsFunc(variables, func(n *Node) bool { return n.Kind != Name }) {
		for _, v := range variables {
			switch {
			case len(sides) == 1 && s.above == nil:
				binders = append(binders, over(v, wholeRange(v), nil))
			case counts && len(sides) == 2 && s.below[len(sides[0])].is("=") && s.above != nil && !slices.ContainsFunc(sides[1], isMark(",", ";")):
				binders = append(binders, over(v, newNode(Interval, "", r.level(sides[1]), r.level(s.above)), nil))
			}
		}
		if binders != nil {
			return binders
		}
	}
	variable, others := r.variableOf(s.below)
	if s.below == nil {
		for part := range body.All() {
			if part.Kind == Name && IsCounter(part.Text) {
				others = append(others, part.Text)
			}
		}
	}
	if counts && s.above == nil && variable != nil && variable.Kind == Name && IsCounter(variable.Text) {
		if span := r.interval(s.below, variable); span != nil {
			return []*Node{over(variable, span, others)}
		}
	}
	span := newNode(Uninterpreted, "range", r.verbatim(s.below), r.verbatim(s.above))
	if len(s.below) == 3 && s.below[1].is("∈") && isAlphabet(s.below[2]) {
		span.Text = Whole
	}
	return []*Node{over(variable, span, others)}
}

// isAlphabet reports whether a set has the script capital that custom gives to all the values of a variable.
func isAlphabet(set item) bool {
	letter, styles := vocabulary.Undecorated(set.Text)
	return slices.Contains(styles, "cal") && letter >= "W"
}

// wholeRange returns the range that is not stated. It is one for all counters, and else that of its letter.
func wholeRange(variable *Node) *Node {
	if IsCounter(variable.Text) {
		return newNode(Uninterpreted, Whole)
	}
	return newNode(Uninterpreted, Whole+" "+variable.Text)
}

// variableOf returns the variable that a script surely states, or nil, and the other letters that it may bind.
func (r *reader) variableOf(script []item) (variable *Node, others []string) {
	clauses := split(script, isMark(",", ";", ":"))
	sides := split(clauses[0], item.isRelation)
	own := 0
	isBetween := len(sides) > 2 && clauses[0][len(sides[0])].is("<", "≤")
	if isBetween || len(sides) == 2 && len(namesIn(sides[0])) == 0 {
		own = 1
	}
	if variable = r.level(sides[own]); !variable.IsNamed() {
		return nil, namesIn(script)
	}
	if len(clauses) == 1 && len(sides) == 2 && clauses[0][len(sides[0])].is("=", "∈", "→", "∼") || len(clauses) == 1 && len(sides) == 3 && own == 1 {
		return variable, nil
	}
	return variable, slices.DeleteFunc(namesIn(script), func(name string) bool { return name == variable.Head })
}

// interval returns the integers that one or two inequalities leave a variable, or nil.
func (r *reader) interval(script []item, variable *Node) *Node {
	sides := split(script, item.isRelation)
	if len(sides) > 3 || len(sides) < 2 || slices.ContainsFunc(script, isMark(",", ";", ":")) {
		return nil
	}
	bounds, at := []*Node{newNode(Uninterpreted, "first"), named(Infinity)}, -1
	for i, side := range sides[:len(sides)-1] {
		at += len(side) + 1
		sign, other, isUpper := script[at], sides[i+1], script[at].is("<", "≤")
		if len(side) != 1 || !side[0].isName(variable.Text) {
			other, isUpper = side, !isUpper
		}
		if !sign.is("<", "≤", ">", "≥") || sign.Loose {
			return nil
		}
		bound, step, end := r.level(other), Int(1), 0
		if isUpper {
			step, end = Int(-1), 1
		}
		if bounds[end] = bound; sign.is("<", ">") {
			bounds[end] = newNode(Add, "", bound, step)
		}
	}
	return newNode(Interval, "", bounds...)
}

// integral reads so many integrals after their one sign.
func (r *reader) integral(times int) *Node {
	s := r.scripts()
	if times > 1 && (s.below != nil || s.above != nil) {
		return r.fail()
	}
	integrand, differential := r.integrand(times - 1)
	if differential == nil {
		return r.fail()
	}
	for range times - 1 {
		integrand = append([]item{{Token: token.Token{Kind: token.Command, Text: Integral}}}, integrand...)
	}
	n := &Node{Kind: Binder, Text: Integral, Variable: r.level(differential)}
	var factors []*Node
	if len(integrand) > 0 {
		factors = append(factors, r.level(integrand))
	}
	if start := r.at; len(integrand) == 0 && r.startsFactor() {
		factors = append(factors, r.product())
	} else if r.peek().Calls(Integral) {
		if inner := r.power(); n.covers(inner) {
			factors = append(factors, inner)
		} else if !r.failed {
			r.at = start
		}
	}
	span := newNode(Uninterpreted, "range", r.verbatim(s.below), r.verbatim(s.above))
	switch {
	case n.Variable.Kind != Name:
		span.Args, n.MayBind = append(span.Args, n.Variable), namesIn(differential[1:])
	case s.below == nil && s.above == nil: // an antiderivative is a function of its variable
		span = &Node{Kind: Uninterpreted, Text: Whole + " " + n.Variable.Text, Head: n.Variable.Text}
	case s.below != nil && s.above != nil && !slices.ContainsFunc(s.below, item.isRelation):
		span = newNode(Interval, "", r.level(s.below), r.level(s.above))
	case vocabulary.IsCapital(n.Variable.Text) || n.Variable.Text == "mu" || n.Variable.Text == "nu": // a measure is not renamed
		span.Text += " " + n.Variable.Text
	}
	return n.With(joined(Mul, append(factors, Int(1))[:max(len(factors), 1)]), span)
}

// integrand reads up to the differential of an integral, past those of some inner ones. The differential is nil if there is none.
func (r *reader) integrand(inner int) (integrand, differential []item) {
	for r.peek().Kind != token.End && !r.peek().isRelation() {
		start := r.at
		t := r.next()
		switch {
		case t.is("_", "^"):
			r.script()
		case t.Calls(Integral), t.Calls("iint"), t.Calls("iiint"):
			inner += len(t.Text) - len("nt")
		case t.isName("d") && isVariable(r.peek()) && inner > 0:
			inner--
		case t.isName("d") && isVariable(r.peek()):
			r.next()
			if r.scripts(); r.peek().marks == round && len(integrand) > 0 {
				r.at++
			}
			return integrand, r.items[start+1 : r.at]
		case t.Calls("frac") && inner == 0 && endsInDifferential(r.peek().inner) && !slices.ContainsFunc(r.ahead(1).inner, isD):
			top, bottom := r.next(), r.next()
			end := len(top.inner) - 2
			one := item{Token: token.Token{Kind: token.Number, Text: "1"}}
			numerator := bracket(top.Token, top.Token, braces, append(slices.Clone(top.inner[:end]), one)[:max(end, 1)])
			return append(integrand, t, numerator, bottom), top.inner[end+1:]
		}
		integrand = append(integrand, r.items[start:r.at]...)
	}
	return nil, nil
}

func isD(t item) bool { return t.isName("d") || t.Calls("partial") }

func isVariable(t item) bool {
	return t.Kind == token.Name && t.Text != "d" || t.Kind == token.Command && !isKnown(t.Text)
}

func endsInDifferential(items []item) bool {
	n := len(items)
	return n >= 2 && items[n-2].isName("d") && items[n-1].Kind == token.Name && !slices.ContainsFunc(items, isMark("+", "-"))
}

// leibniz reads a fraction as a derivative, with what that applies to. It returns nil, having read nothing, if it is none.
func (r *reader) leibniz(top, bottom []item) *Node {
	if len(top) == 0 || len(bottom) < 2 || !isD(top[0]) || bottom[0].Text != top[0].Text || bottom[1].Kind == token.Punct && bottom[1].marks == "" {
		return nil
	}
	above := &reader{Options: r.Options, items: top, at: 1}
	order := above.scripts().above
	var n *Node
	if above.at < len(top) {
		n = r.level(top[above.at:])
	} else {
		n = r.differentiated()
	}
	variables := split(bottom[1:], isD)
	if order == nil && len(variables) > 1 {
		return r.fail()
	}
	for _, written := range slices.Backward(variables) {
		variable := r.level(written)
		switch {
		case order != nil && variable.Kind == Pow:
			n = newNode(Derivative, top[0].Text, n, variable.Args[0], variable.Args[1])
		case order != nil && len(variables) == 1:
			return r.fail()
		default:
			n = newNode(Derivative, top[0].Text, n, variable)
		}
	}
	return n
}

// mayBeDerivative reports whether both parts of a fraction start with one unknown macro, which may be the author's ∂ or d.
func mayBeDerivative(top, bottom []item) bool {
	if len(top) == 0 || len(bottom) < 2 || top[0].Kind != token.Command || isKnown(top[0].Text) || !bottom[0].Calls(top[0].Text) {
		return false
	}
	return !bottom[1].isBraced && isVariable(bottom[1]) && !slices.ContainsFunc(bottom, isMark("+", "-"))
}

func (r *reader) differentiated() *Node {
	if r.peek().isBracket(round, square, curly) {
		return r.power()
	}
	return r.signed(r.run)
}

// differentialOperator reads ∂ₓ or ∇, with the one factor that it applies to.
func (r *reader) differentialOperator(name string) *Node {
	s := r.scripts()
	switch {
	case name == "nabla":
		operator := name
		if r.peek().is("·") {
			operator += r.next().Command
		}
		scripts := newNode(Uninterpreted, "", r.verbatim(s.below), r.verbatim(s.above))
		return newNode(Linear, operator, r.power(), scripts)
	case s.below == nil:
		return r.fail()
	case s.above == nil:
		return newNode(Derivative, name, r.power(), r.level(s.below))
	}
	return newNode(Derivative, name, r.power(), r.level(s.below), r.verbatim(s.above))
}
