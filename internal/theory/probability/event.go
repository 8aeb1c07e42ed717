package probability

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// indicatorOf returns the formula that is 1 on an event and 0 elsewhere, as a polynomial in those of its relations and names.
func (m *model) indicatorOf(event node) node {
	switch {
	case inspect.IsRelation(event):
		return iverson(event)
	case !function.IsConnective(event):
		if !isNamed(event) || !m.events[event.Name()] {
			giveUp("%v is no event; write a relation such as %[1]v = 1", event)
		}
		return event
	case event.Name() == function.Not:
		return sub(num(1), m.indicatorOf(event.Arg(0)))
	case event.Name() == function.Or:
		return sub(num(1), mul(mapped(event.Args(), func(e node) node { return sub(num(1), m.indicatorOf(e)) })...))
	}
	return mul(mapped(event.Args(), m.indicatorOf)...)
}

// withoutIndicators writes each indicator of an event as a polynomial.
func (m *model) withoutIndicators(e node) node {
	if e = e.Map(m.withoutIndicators); e.Op() == exprtree.Call && e.Name() == string(function.Indicator) {
		return m.indicatorOf(e.Arg(0))
	}
	return e
}

// indicator expands that of a condition.
func (x expander) indicator(c node) []term {
	switch {
	case !x.varies(c):
		return constant(iverson(c))
	case c.Op() == exprtree.And:
		return x.times(mapped(c.Args(), x.indicator)...)
	case c.Op() == exprtree.NotEqual:
		return x.complement(x.indicator(equal(c.Arg(0), c.Arg(1))))
	}
	if variables := x.variables(c); len(variables) == 1 && x.isBernoulli(variables[0].node) && !variables[0].many && !hasConditional(c) {
		v := variables[0].node // its two values are told apart by itself
		return x.terms(add(mul(iverson(build.Replaced(c, v, num(0))), sub(num(1), v)), mul(iverson(build.Replaced(c, v, num(1))), v)))
	}
	if parts := x.ofExtremum(c); parts != nil {
		return parts
	}
	if !every(x.variables(c), x.hasLaw) {
		return x.canonical(c)
	}
	if x.tabled {
		c = x.withWholeBound(c)
	}
	if solved := x.solved(c); solved != nil {
		return solved
	}
	if x.varies(c.Arg(0)) && x.varies(c.Arg(1)) {
		c = c.With(sub(c.Arg(0), c.Arg(1)), num(0))
	}
	return atom(iverson(c))
}

// withWholeBound rounds the constant with which an inequality compares a discrete variable.
func (x expander) withWholeBound(c node) node {
	i := slices.IndexFunc(c.Args(), x.isVariable)
	if !inspect.IsInequality(c) || i < 0 || x.isContinuous(c) || x.isRandom(c.Arg(1-i)) || sorts.IsIntegerValued(c.Arg(1-i), x.here()) {
		return c
	}
	floor := func(e node) node { return exprtree.Named(exprtree.Call, function.Floor, e) }
	sides := slices.Clone(c.Args())
	if roundsDown := (i == 0) == (c.Op() == exprtree.LessEq); roundsDown {
		sides[1-i] = floor(sides[1-i])
	} else {
		sides[1-i] = neg(floor(neg(sides[1-i])))
	}
	return c.With(sides...)
}

// ofExtremum expands an inequality with a least or a greatest of two values as a side, or returns nil.
func (x expander) ofExtremum(c node) []term {
	for i, side := range c.Args() {
		isExtremum := side.Op() == exprtree.Min || side.Op() == exprtree.Max
		if !inspect.IsInequality(c) || !isExtremum || !every(side.Args(), x.varies) {
			continue
		}
		each := mapped(side.Args(), func(value node) []term {
			sides := slices.Clone(c.Args())
			sides[i] = value
			return x.indicator(c.With(sides...))
		})
		if needsBoth := (side.Op() == exprtree.Max) == (i == 0); needsBoth {
			return x.times(each...)
		}
		return x.complement(x.times(mapped(each, x.complement)...))
	}
	return nil
}

// canonical writes the indicator of a relation by those of u ≤ c and u = c, where u has no constant term and starts with no minus sign.
// So the probabilities of an event and of its opposite are told by the same unknowns.
func (x expander) canonical(c node) []term {
	terms := x.terms(sub(c.Arg(0), c.Arg(1)))
	isFixed := func(t term) bool { return len(t.factors) == 0 }
	bound := neg(sumOf(slices.DeleteFunc(slices.Clone(terms), func(t term) bool { return !isFixed(t) })))
	if terms = slices.DeleteFunc(terms, isFixed); len(terms) == 0 {
		return constant(iverson(c.With(num(0), bound)))
	}
	terms = inOrder(terms)
	scale, isNumber := terms[0].coefficient.Rat()
	by := num(1)
	if isNumber {
		by = exprtree.Num(scale.Inv())
	} else if terms[0].coefficient.Op() == exprtree.Neg {
		by = num(-1)
	}
	u, bound := sumOf(x.times(constant(by), terms)), mul(by, bound)
	upTo, at := atom(iverson(atMost(u, bound))), atom(iverson(equal(u, bound)))
	below := x.collected(slices.Concat(upTo, x.times(constant(num(-1)), at)))
	sign, _ := by.Rat()
	switch isStrict := c.Op() == exprtree.Less; {
	case c.Op() == exprtree.Equal:
		return at
	case sign.Sign() > 0 && isStrict:
		return below
	case sign.Sign() > 0:
		return upTo
	case isStrict:
		return x.complement(upTo)
	}
	return x.complement(below)
}

// solved expands an inequality between a constant and an increasing or decreasing function of one random formula,
// by an inequality for that formula. It returns nil if that takes away no exponential, logarithm or root.
func (x expander) solved(c node) []term {
	g, bound, isUpper := c.Arg(0), c.Arg(1), true
	if !x.varies(g) {
		g, bound, isUpper = bound, g, false
	}
	if !inspect.IsInequality(c) || x.varies(bound) || !x.isInvertible(g) {
		return nil
	}
	relation := func(g, bound node, isUpper bool) []term {
		if isUpper {
			return x.indicator(c.With(g, bound))
		}
		return x.indicator(c.With(bound, g))
	}
	// where expands a case, with a value that is 1 outside it, so that what is made of that has one everywhere.
	where := func(condition, value node, then func(value node) []term) []term {
		return x.times(constant(iverson(condition)), then(cases(condition, value, num(1))))
	}
	inner := g.Arg(slices.IndexFunc(g.Args(), x.varies))
	rest := slices.DeleteFunc(slices.Clone(g.Args()), x.varies)
	switch g.Op() {
	case exprtree.Neg:
		return relation(inner, neg(bound), !isUpper)
	case exprtree.Add:
		return relation(inner, sub(bound, add(rest...)), isUpper)
	case exprtree.Log:
		return relation(inner, exprtree.New(exprtree.Exp, bound), isUpper)
	case exprtree.Mul, exprtree.Div:
		k := mul(rest...)
		if g.Op() == exprtree.Div {
			k = div(num(1), k)
		}
		return x.collected(slices.Concat(
			where(less(num(0), k), k, func(k node) []term { return relation(inner, div(bound, k), isUpper) }),
			where(less(k, num(0)), k, func(k node) []term { return relation(inner, div(bound, k), !isUpper) }),
			x.times(constant(iverson(equal(k, num(0)))), relation(num(0), bound, isUpper))))
	}
	// The others are positive, or are 0 only where their argument is.
	inverse, inRange := func(y node) node { return exprtree.New(exprtree.Log, y) }, less(num(0), bound)
	if g.Op() != exprtree.Exp {
		inverse, inRange = func(y node) node { return pow(y, 2) }, atMost(num(0), bound)
	}
	if g.Op() == exprtree.Pow {
		p := g.Arg(1)
		inverse = func(y node) node { return exprtree.New(exprtree.Pow, y, div(num(1), p)) }
	}
	terms := where(inRange, bound, func(y node) []term { return relation(inner, inverse(y), isUpper) })
	if isUpper {
		return terms
	}
	return x.collected(slices.Concat(terms, x.complement(constant(iverson(inRange)))))
}

// isInvertible reports whether g is an exponential, a logarithm or a root, under sums with and products by constants.
func (x expander) isInvertible(g node) bool {
	varying := slices.DeleteFunc(slices.Clone(g.Args()), func(e node) bool { return !x.varies(e) })
	if len(varying) != 1 {
		return false
	}
	switch g.Op() {
	case exprtree.Exp:
		return true
	case exprtree.Log, exprtree.Sqrt:
		return x.isNonnegative(g.Arg(0)) || x.overSupport(atMost(num(0), g.Arg(0))) == series.Equal
	case exprtree.Pow:
		return varying[0] == g.Arg(0) && x.isNonnegative(g.Arg(0)) && !isWhole(g.Arg(1)) && x.implies(less(num(0), g.Arg(1)))
	case exprtree.Neg, exprtree.Add, exprtree.Mul:
		return x.isInvertible(varying[0])
	case exprtree.Div:
		return varying[0] == g.Arg(0) && x.isInvertible(varying[0])
	}
	return false
}

func isWhole(e node) bool {
	_, ok := wholeNumber(e)
	return ok
}
