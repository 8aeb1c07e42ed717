package rewrite

import (
	"maps"
	"slices"

	"example.org/verify/internal/syntax/skeleton"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/poly"
)

// This file has sums, products, integrals, extrema and limits.

// A rangeForm is a way to write a range between two bounds.
type rangeForm uint8

const (
	asWritten  rangeForm = iota
	byEnds               // Σ from a to b is S(b + 1) − S(a), for the partial sums S; so ranges split and join
	fromZero             // it is S(b − a + 1), with the index shifted
	rangeForms           // their number
)

const (
	convergent    = "each sum and integral converges absolutely"
	orderedBounds = "no sum runs backwards"
)

// A dependence says which names may vary with a binder's variable, though they do not show it. Each gets it as one more argument.
type dependence struct {
	name  string
	value *polynomial
	hides func(node) bool

	isContinuous bool // the binder is no sum or product, whose terms show their index by custom
}

func isConstant(name, variable string) string { return name + " does not depend on " + variable }

// leavesBinder reports whether a name that is written without a binder's variable also stands outside each binder of that.
func (e *evaluator) leavesBinder(name node, variable string) bool {
	var standsIn func(n node) bool
	standsIn = func(n node) bool {
		isInside := n.Variable != nil && n.Variable.Head == variable
		return !isInside && (n.Equals(name) || slices.ContainsFunc(n.Args, standsIn))
	}
	return variable != "" && name.Text != euler && name.Text != skeleton.Infinity && !name.Uses(variable) && slices.ContainsFunc(e.sides, standsIn)
}

func sameLetter(a, b string) bool {
	first, _ := vocabulary.Undecorated(a)
	second, _ := vocabulary.Undecorated(b)
	return first == second
}

// doubtful returns the names that a binder may run over besides its variable.
func (e *evaluator) doubtful(b node, in scope) []string {
	mayBindAny := b.Variable == nil && len(b.Args[1].Args) > 0 && len(b.Args[1].Args[0].Args) > 0 // as under (i, j) ∈ E
	return slices.DeleteFunc(slices.Clone(b.MayBind), func(name string) bool { return in.values[name] != nil || e.unbound[name] && !mayBindAny })
}

// within returns the scope of a binder's body, in which its variable has a value.
func (e *evaluator) within(b node, value *polynomial, in scope) scope {
	head, doubtful := "", e.doubtful(b, in)
	inner := scope{values: map[string]*polynomial{}}
	if maps.Copy(inner.values, in.values); b.Variable != nil {
		if head = b.Variable.Head; b.Variable.Kind == skeleton.Name && e.shapeOf(b.Variable) == scalar {
			inner.values[head] = value
		} else {
			delete(inner.values, head)
		}
	}
	shows := func(n node) bool {
		isDoubtful := n.Kind == skeleton.Name && slices.Contains(doubtful, n.Text)
		return n.IsNamed() && (isDoubtful || n.IsMacro() || head != "" && (sameLetter(n.Head, head) || e.Depends(n.Head, head)))
	}
	hides := shows
	if !b.Args[0].Has(shows) {
		hides = func(n node) bool { return !e.unbound[n.Text] || b.Text != skeleton.Sum }
	}
	inner.hidden = append(slices.Clip(in.hidden), dependence{head, value, hides, b.Text != skeleton.Sum && b.Text != skeleton.Product})
	return inner
}

func (e *evaluator) binder(b node, in scope) *polynomial {
	if e.depth == len(e.binders) {
		e.binders = append(e.binders, e.newVariable())
	}
	v := e.binders[e.depth]
	e.depth++
	defer func() { e.depth-- }()
	body := func(at *polynomial) *polynomial { return e.evaluate(b.Args[0], e.within(b, at, in)) }
	switch b.Text {
	case skeleton.Sum, skeleton.Integral:
		return e.total(b, b.Text, v, body, in)
	case skeleton.Product:
		if body(e.raised(v, e.one)).isScalar() {
			assumed := e.assumed // an identity between products of positive numbers is one between polynomials
			logarithm := e.total(b, skeleton.Sum, v, func(at *polynomial) *polynomial { return e.logarithmOfParts(b.Args[0], e.within(b, at, in)) }, in)
			if !slices.Contains(assumed, positiveBases) && !b.Has(func(n node) bool { return n.Kind == skeleton.Pow || n.Kind == skeleton.Function }) {
				e.assumed = slices.DeleteFunc(e.assumed, func(condition string) bool { return condition == positiveBases })
			}
			return e.exponential(logarithm)
		}
	}
	return e.extremum(b, v, body(e.raised(v, e.one)), in)
}

// weighted returns a body under a binder, with the range that has a text and arguments.
func (e *evaluator) weighted(v *atom, body *polynomial, text string, args ...*polynomial) *polynomial {
	span := e.intern(atom{kind: weight, text: text, args: append([]*polynomial{e.raised(v, e.one)}, args...)})
	return e.under([]*atom{v}, e.multiply(e.raised(span, e.one), body))
}

// total returns a sum or an integral.
func (e *evaluator) total(b node, operator string, v *atom, body func(at *polynomial) *polynomial, in scope) *polynomial {
	span, at := b.Args[1], e.raised(v, e.one)
	if operator == skeleton.Integral || span.Kind != skeleton.Interval || span.Args[1].Text == skeleton.Infinity {
		e.assume(convergent)
	}
	if span.Kind != skeleton.Interval || len(e.doubtful(b, in)) > 0 || operator == skeleton.Sum && slices.ContainsFunc(span.Args, mayBeFractional) {
		return e.overSet(b, operator, v, body(at), in)
	}
	lo, hi := e.evaluate(span.Args[0], in), e.evaluate(span.Args[1], in)
	isUnbounded := func(p *polynomial) bool {
		return p.has(func(x *atom) bool { return x.text == skeleton.Infinity || x.head == "" && x.kind == named })
	}
	if operator == skeleton.Sum && !isUnbounded(hi) {
		hi = e.add(hi, e.one)
	}
	whole, constant := body(at), e.zero
	if !isUnbounded(lo) && !isUnbounded(hi) {
		if constant = whole.without(v); operator == skeleton.Sum && !constant.isZero() {
			e.assume(orderedBounds)
		}
	}
	varying := func(at *polynomial) *polynomial { return e.subtract(body(at), constant) }
	count := e.multiply(constant, e.subtract(hi, lo))
	switch {
	case e.ranges == asWritten, operator == skeleton.Integral && e.ranges == fromZero:
		return e.add(count, e.weighted(v, e.subtract(whole, constant), operator, lo, hi))
	case operator == skeleton.Integral:
		return e.add(count, e.subtract(e.weighted(v, varying(at), operator, hi), e.weighted(v, varying(at), operator, lo)))
	}
	if e.assume(orderedBounds); e.ranges == byEnds || isUnbounded(lo) {
		return e.add(count, e.subtract(e.partialSum(v, varying, hi, 1), e.partialSum(v, varying, lo, 1)))
	}
	if !isUnbounded(hi) {
		hi = e.subtract(hi, lo)
	}
	return e.add(count, e.partialSum(v, func(at *polynomial) *polynomial { return varying(e.add(at, lo)) }, hi, 0))
}

// mayBeFractional reports whether the bound of a sum looks like a real number, as n/2, √n, log n and x do.
func mayBeFractional(bound node) bool {
	switch bound.Kind {
	case skeleton.Number:
		return !bound.Value.IsInt()
	case skeleton.Name:
		return bound.Text == "x" || bound.Text == "y" || bound.Text == "z"
	case skeleton.Uninterpreted:
		return false
	}
	return bound.Kind == skeleton.Div || bound.Text == "log" || slices.ContainsFunc(bound.Args, mayBeFractional)
}

// without returns the terms that lack a variable.
func (p *polynomial) without(v *atom) *polynomial {
	return &polynomial{terms: slices.DeleteFunc(slices.Clone(p.terms), func(t term) bool { return slices.Contains(t.free, v) })}
}

// partialSum returns the sum from a start to before an end. The terms that a small number in the end adds or takes are written out.
func (e *evaluator) partialSum(v *atom, body func(at *polynomial) *polynomial, end *polynomial, start int) *polynomial {
	const mostWritten = 4
	offset, isNumber := end.number()
	if isNumber {
		offset = offset.Sub(poly.Int(start))
	}
	n, isWhole := offset.Int()
	if !isWhole || max(n, -n) > mostWritten {
		n, isNumber = 0, false
	}
	base, sum := e.add(end, e.integer(-n)), e.zero
	if !isNumber {
		sum = e.weighted(v, body(e.raised(v, e.one)), skeleton.Sum, e.integer(start), base)
	}
	for k := min(n, 0); k < max(n, 0); k++ {
		sum = e.add(sum, body(e.add(base, e.integer(k))).scaled(poly.Int(max(min(n, 1), -1))))
	}
	return sum
}

// overSet returns a sum or an integral whose range is not interpreted.
func (e *evaluator) overSet(b node, operator string, v *atom, body *polynomial, in scope) *polynomial {
	span := e.rangeOf(b, v, in)
	return e.linear(body, func(m *monomial) *polynomial {
		if marginal := e.marginal(b, v, m); marginal != nil {
			return marginal
		}
		return e.weighted(v, m.unit(), operator+" over", span)
	})
}

// rangeOf returns that of a binder as one value.
func (e *evaluator) rangeOf(b node, v *atom, in scope) *polynomial {
	span := b.Args[1]
	if span.Kind == skeleton.Uninterpreted && span.Head != "" { // an antiderivative
		return e.function(span.Text, e.evaluate(b.Variable, in))
	}
	inner := e.within(b, e.raised(v, e.one), in)
	doubtful, own := e.doubtful(b, in), &inner.hidden[len(inner.hidden)-1]
	own.hides, own.isContinuous = func(n node) bool { return slices.Contains(doubtful, n.Text) }, false
	args := e.all(span.Args, inner)
	if b.Variable != nil && inner.values[b.Variable.Text] == nil {
		args = append(args, e.evaluate(b.Variable, inner))
	}
	return e.value(atom{kind: applied, text: span.With().String(), args: args})
}

// extremum returns a binder that is not linear. A term without its variable comes out of it, or counts for nothing in an argmax.
func (e *evaluator) extremum(b node, v *atom, body *polynomial, in scope) *polynomial {
	operator, constant, c := b.Text, e.zero, poly.Int(1)
	if operator != skeleton.Product && body.uses(v) {
		constant = body.without(v)
		body = e.subtract(body, constant)
		c = content(body)
	}
	bound := func(operator string, body *polynomial) *polynomial {
		return e.weighted(v, e.raised(e.intern(atom{kind: applied, text: "body", args: []*polynomial{body}}), e.one), operator, e.rangeOf(b, v, in))
	}
	x := atom{kind: applied, text: operator, args: []*polynomial{bound(operator, body.scaled(c.Inv()))}}
	if opposite := opposites(operator); opposite != "" && len(operator) > len("min") { // argmin f is argmax −f
		x.text, x.isSymmetric, x.args = "arg", true, append(x.args, bound(opposite, body.scaled(c.Inv().Neg())))
		return e.value(x)
	} else if operator == "min" || operator == "inf" {
		x.text, x.args[0], c = opposite, bound(opposite, body.scaled(c.Inv().Neg())), c.Neg()
	}
	if !body.isScalar() {
		x.shape = matrix
	}
	return e.add(constant, e.value(x).scaled(c))
}

var opposites = vocabulary.Table("max: min", "sup: inf", "argmax: argmin", "argmin: argmax")
