package exprtree

// The fast way from a tree to its form.
//
// The factors of a product are gathered into one summand, with its factorials
// left uncomputed, and that is pushed down through sums and brackets. Each leaf
// then adds into the one result, and no form is built on the way.
//
// Inside a sum the index i stays symbolic. A summand is then hypergeometric:
//
//	c · qⁱ · ∏ (a + b·i)ⁿ · ∏ (a + b·i)!ⁿ · λᵈ · e^(rate·x) · x^(a + b·i)
//
// The basis adds one more factorial. Two factorials that differ by a constant
// cancel to linear factors, and the others give the ratio of each term to the one
// before, so no factorial is computed twice.
//
// The shortcuts know no conventions. Wherever a factor is 0 or a factorial's
// argument is negative, they hand over to frame.go.

import (
	"math"
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A line is the integer start + slope·i.
type line struct{ start, slope int }

func (l line) at(i int) int     { return l.start + l.slope*i }
func (l line) plus(m line) line { return line{l.start + m.start, l.slope + m.slope} }
func (l line) neg() line        { return line{-l.start, -l.slope} }

// small reports whether l is small enough to be multiplied without overflow.
func (l line) small() bool { return max(l.start, -l.start, l.slope, -l.slope) <= limits.Exponent }

// A raised is a line, or its factorial, to a power.
type raised struct {
	line
	exp int
}

// maxRaised bounds the power of a linear factor or a factorial, and the distance at which two factorials cancel.
const maxRaised = 8

type summand struct {
	c, q       poly.Rat
	linear     []raised
	factorials []raised
	rate       rate
	degree     line // of λ, beside x
	power      line // of x
}

func unit() summand { return summand{c: poly.Int(1), q: poly.Int(1)} }

// affine returns e as a + b·i, if it plainly is that.
func (x *expander) affine(e *Expr) (a, b poly.Rat, ok bool) {
	switch e.op {
	case Number:
		return e.num, b, true
	case Symbol:
		i := x.place(e.name)
		switch {
		case i == none || !x.scope[i].integer:
			return a, b, false
		case i == x.index:
			return a, poly.Int(1), true
		}
		return poly.Int(x.scope[i].value), b, true
	case Neg:
		a, b, ok = x.affine(e.args[0])
		return a.Neg(), b.Neg(), ok
	case Add, Mul, Div:
		a, b, ok = x.affine(e.args[0])
		for i := 1; ok && i < len(e.args); i++ {
			c, d, known := x.affine(e.args[i])
			switch {
			case known && e.op == Add:
				a, b = a.Add(c), b.Add(d)
			case known && e.op == Mul && (b.IsZero() || d.IsZero()):
				a, b = a.Mul(c), a.Mul(d).Add(b.Mul(c))
			case known && e.op == Div && d.IsZero() && !c.IsZero():
				a, b = a.Quo(c), b.Quo(c)
			default:
				ok = false
			}
		}
	}
	return a, b, ok
}

// line is affine for small integers.
func (x *expander) line(e *Expr) (line, bool) {
	a, b, ok := x.affine(e)
	start, whole := a.Int()
	slope, wholeSlope := b.Int()
	l := line{start, slope}
	return l, ok && whole && wholeSlope && l.small()
}

// gather multiplies s by eⁿ. One factor to the first power that fits no summand,
// such as a bracket, may be left in rest. It reports whether that was all.
func (x *expander) gather(s *summand, e *Expr, n line, divides bool, rest **Expr) bool {
	fixed := n.slope == 0
	switch e.op {
	case Mul:
		for _, factor := range e.args {
			if !x.gather(s, factor, n, divides, rest) {
				return false
			}
		}
		return true
	case Neg:
		return x.scale(s, poly.Int(-1), n) && x.gather(s, e.args[0], n, divides, rest)
	case Div:
		return x.gather(s, e.args[0], n, divides, rest) && x.gather(s, e.args[1], n.neg(), true, rest)
	case Pow:
		if m, ok := x.line(e.args[1]); ok && (fixed || m.slope == 0) {
			n = line{n.start * m.start, n.start*m.slope + n.slope*m.start}
			return n.small() && x.gather(s, e.args[0], n, divides || m.start < 0, rest)
		}
	case Exp:
		if fixed && (x.index == none || !e.Uses(x.scope[x.index].name)) {
			var ok bool
			s.rate, ok = s.rate.plus(n.start, x.rate(e.args[0]))
			return ok
		}
	case Factorial:
		if l, ok := x.line(e.args[0]); ok {
			return raise(&s.factorials, l, n)
		}
	case Binomial:
		top, ok := x.line(e.args[0])
		if k, known := x.line(e.args[1]); ok && known {
			return raise(&s.factorials, top, n) && raise(&s.factorials, k, n.neg()) && raise(&s.factorials, top.plus(k.neg()), n.neg())
		}
	case Symbol:
		switch x.place(e.name) {
		case ratePlace:
			s.degree = s.degree.plus(n)
			return s.degree.small()
		case x.time:
			s.degree, s.power = s.degree.plus(n.neg()), s.power.plus(n)
			return s.degree.small() && s.power.small()
		}
	}
	if a, b, ok := x.affine(e); ok {
		if b.IsZero() {
			return !a.IsZero() && x.scale(s, a, n)
		}
		l, ok := x.line(e)
		return ok && raise(&s.linear, l, n)
	}
	if *rest != nil || divides || n != (line{start: 1}) {
		return false
	}
	*rest = e
	return true
}

// plainRate returns the rate of exp(e), if e is plainly a product c·λⁿ·t.
func (x *expander) plainRate(e *Expr) (rate, bool) {
	s := unit()
	var rest *Expr
	ok := !x.plain && x.gather(&s, e, line{start: 1}, false, &rest) && rest == nil
	return rate{s.c, s.degree.start}, ok && len(s.factorials) == 0 && s.rate.c.IsZero() && s.power == line{start: 1}
}

// raise appends lⁿ to a list that other summands may share.
func raise(list *[]raised, l, n line) bool {
	*list = append(slices.Clip(*list), raised{l, n.start})
	return n.slope == 0 && max(n.start, -n.start) <= maxRaised
}

// scale multiplies s by cⁿ, for c ≠ 0.
func (x *expander) scale(s *summand, c poly.Rat, n line) bool {
	s.c = s.c.Mul(x.raise(c, n.start))
	if n.slope != 0 {
		s.q = s.q.Mul(x.raise(c, n.slope))
	}
	return x.afford(float64(s.c.Bits() + s.q.Bits()))
}

// raise returns cⁿ, for c ≠ 0.
func (x *expander) raise(c poly.Rat, n int) poly.Rat {
	if n == 1 || c.Is(1) || !x.afford(float64(c.Bits()-1)*math.Abs(float64(n))) {
		return c
	}
	return c.Pow(n)
}

// add adds s·e to b. No index is symbolic in either.
func (x *expander) add(b *builder, e *Expr, s summand) {
	if !x.spend(nodeWork + len(b.families)/8) {
		return
	}
	gathered := s
	var rest *Expr
	switch {
	case e.op == Add:
		for _, term := range e.args {
			x.add(b, term, s)
		}
	case e.op == Sum:
		x.addSum(b, e, s)
	case !x.gather(&gathered, e, line{start: 1}, false, &rest) || rest == e || gathered.regularTo(0, 0) < 0:
		x.addForm(b, x.node(e), s)
	case rest != nil:
		x.add(b, rest, gathered)
	default:
		x.addRun(b, gathered, 0, 0)
	}
}

// addForm adds s·f to b.
func (x *expander) addForm(b *builder, f Form, s summand) {
	var scale builder
	x.addRun(&scale, s, 0, 0)
	factor := scale.form()
	if term, ok := factor.single(); ok && term.coef[0].Is(1) && term.low == 0 && term.rate.c.IsZero() {
		for i := range f.families { // a power of λ, and nothing else holds f
			f.families[i].degree += term.degree
			x.require(max(f.families[i].degree, -f.families[i].degree) <= limits.Exponent)
		}
	} else {
		f = x.times(f, factor)
	}
	if len(b.families) == 0 {
		b.families = f.families
		return
	}
	for _, family := range f.families {
		b.addFamily(family, false)
	}
}

// addSum adds s times a sum: by runs of terms where it can, and else term by term.
func (x *expander) addSum(b *builder, sum *Expr, s summand) {
	var parts []summand
	compiled, tried := false, false
	x.over(sum, func(first, last int) int {
		place := len(x.scope) - 1
		if !tried { // an empty sum never looks at its summand
			outer := x.index
			x.index = place
			parts, compiled = x.compile(parts, sum.args[0], s)
			x.index, tried = outer, true
		}
		for _, part := range parts {
			last = part.regularTo(first, last)
		}
		if !compiled || last < first {
			x.scope[place].value = first
			x.add(b, sum.args[0], s)
			return first
		}
		for _, part := range parts {
			x.addRun(b, part, first, last)
		}
		return last
	})
}

// compile appends to parts the summands that add up to s·e, and reports whether there are such.
func (x *expander) compile(parts []summand, e *Expr, s summand) (_ []summand, ok bool) {
	var rest *Expr
	switch {
	case !x.gather(&s, e, line{start: 1}, false, &rest):
		return nil, false
	case rest == nil:
		return append(parts, s), s.degree.slope == 0
	}
	ok = rest.op == Add
	for i := 0; ok && i < len(rest.args); i++ {
		parts, ok = x.compile(parts, rest.args[i], s)
	}
	return parts, ok
}
