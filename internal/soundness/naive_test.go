package soundness

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
)

type node = *exprtree.Expr

// A point gives values to symbols, and bodies in x to unknown functions.
type point struct {
	*evaluator
	name  string
	value value
	body  node
	outer *point
}

// An evaluator holds what the points of one trial share.
type evaluator struct {
	fuel     int            // the nodes that it may still visit
	numbers  map[node]value // read once
	constant value          // of integration
}

// fuel bounds one evaluation. A double integral takes most of it.
const fuel = 400_000

func origin() *point {
	return &point{evaluator: &evaluator{numbers: map[node]value{}, constant: whole(0)}}
}

func (p *point) with(name string, v value) *point {
	return &point{evaluator: p.evaluator, name: name, value: v, outer: p}
}

func (p *point) withFunction(name string, body node) *point {
	return &point{evaluator: p.evaluator, name: name, body: body, outer: p}
}

func (p *point) find(name string) *point {
	for ; p != nil; p = p.outer {
		if p.name == name {
			return p
		}
	}
	panic(tooHard)
}

func (p *point) String() string {
	var parts []string
	for q := p; q.outer != nil; q = q.outer {
		if q.body == nil && p.find(q.name) == q {
			parts = append(parts, fmt.Sprintf("%s=%v", q.name, q.value))
		}
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

// at returns the value of a formula. One that is known only roughly, or depends on a constant of integration, is too hard.
func (p *point) at(e node) (value, failure) {
	return attempt(func() value {
		p.fuel, p.constant = fuel, whole(0)
		v := p.eval(e)
		if v.err > (1+v.size())/10 {
			panic(tooHard)
		}
		if e.Has(exprtree.Antiderivative) {
			for _, p.constant = range []value{fraction(5, 7), whole(-40), whole(40)} {
				if hasSteps(e) || antiderivatives(e) > 1 || v.differs(p.eval(e)) {
					panic(tooHard)
				}
			}
		}
		return v
	})
}

// hasSteps reports whether a formula has a part that jumps. It may then be the same for a few constants, and not for all.
func hasSteps(e node) bool {
	f, isFunction := function.Of(e)
	return e.Op() == exprtree.Cases || isFunction && f.Jumps || slices.ContainsFunc(e.Args(), hasSteps)
}

// antiderivatives counts those of a formula. All get the same constant, so it may cancel where there are two.
func antiderivatives(e node) (n int) {
	for part := range e.All() {
		if part.Op() == exprtree.Antiderivative {
			n++
		}
	}
	return n
}

func (p *point) eval(e node) value {
	if p.fuel--; p.fuel < 0 {
		panic(tooHard)
	}
	switch e.Op() {
	case exprtree.Number:
		return p.number(e)
	case exprtree.Symbol:
		return p.find(e.Name()).value
	case exprtree.Pi:
		return piMultiple(1, 1, 1)
	case exprtree.Imaginary:
		return value{z: 1i}
	case exprtree.Add:
		return p.fold(e.Args(), value.add)
	case exprtree.Mul:
		return p.fold(e.Args(), value.mul)
	case exprtree.Neg:
		return p.eval(e.Arg(0)).neg()
	case exprtree.Div:
		return p.eval(e.Arg(0)).mul(p.reciprocal(e.Arg(1)))
	case exprtree.Pow:
		return p.fold(e.Args(), value.pow)
	case exprtree.Cases:
		return p.cases(e.Args())
	case exprtree.Apply:
		return p.with("x", p.eval(e.Arg(0))).eval(p.find(e.Name()).body)
	}
	if e.Op().Binds() {
		return p.binder(e)
	}
	return p.call(e)
}

func (p *point) number(e node) value {
	v, ok := p.numbers[e]
	if !ok {
		written, _ := e.Rat()
		x := written.Big()
		if x.Num().IsInt64() && x.Denom().IsInt64() {
			v = fraction(x.Num().Int64(), x.Denom().Int64())
		} else {
			rounded, _ := x.Float64()
			v = sample(rounded).blurred(0)
		}
		p.numbers[e] = v
	}
	return v
}

func (p *point) fold(args []node, op func(a, b value) value) value {
	total := p.eval(args[0])
	for _, arg := range args[1:] {
		total = op(total, p.eval(arg))
	}
	return total
}

// reciprocal has 1/n! = 0 for a negative integer n, also where n! is one of several factors.
func (p *point) reciprocal(e node) value {
	switch e.Op() {
	case exprtree.Mul:
		total := p.reciprocal(e.Arg(0))
		for _, factor := range e.Args()[1:] {
			total = total.mul(p.reciprocal(factor))
		}
		return total
	case exprtree.Factorial:
		if n := p.eval(e.Arg(0)); n.isWhole() && n.sign() < 0 {
			return whole(0)
		}
	}
	return p.eval(e).inverse()
}

func (p *point) cases(args []node) value {
	for ; len(args) > 1; args = args[2:] {
		if p.holds(args[0]) {
			return p.eval(args[1])
		}
	}
	if len(args) == 0 {
		panic(undefined)
	}
	return p.eval(args[0])
}

func (p *point) holds(condition node) bool {
	switch op := condition.Op(); {
	case op == exprtree.And:
		return !slices.ContainsFunc(condition.Args(), func(part node) bool { return !p.holds(part) })
	case op == exprtree.Less && infinity(condition.Arg(1)) > 0:
		return true
	}
	switch sign := p.fold(condition.Args(), value.sub).sign(); condition.Op() {
	case exprtree.Less:
		return sign < 0
	case exprtree.LessEq:
		return sign <= 0
	case exprtree.Equal:
		return sign == 0
	default:
		return sign != 0
	}
}

// infinity returns the sign of a bound that is infinite, and 0 for any other.
func infinity(e node) int {
	switch e.Op() {
	case exprtree.Infinity:
		return 1
	case exprtree.Neg:
		return -infinity(e.Arg(0))
	}
	return 0
}

// bound evaluates a bound, which may be infinite.
func (p *point) bound(e node) value {
	if sign := infinity(e); sign != 0 {
		return sample(math.Inf(sign))
	}
	v := p.eval(e)
	if !v.isReal() {
		panic(tooHard)
	}
	return v
}

func (a value) isInfinite() bool { return math.IsInf(real(a.z), 0) }

// A curve is the body of a binder, as a function of its variable.
type curve struct {
	*point
	formula  node
	variable string
}

func (c curve) of(x value) value { return c.with(c.variable, x).eval(c.formula) }

// try is like of, and returns a failure. With no fuel left it gives up altogether.
func (c curve) try(x value) (value, failure) {
	v, why := attempt(func() value { return c.of(x) })
	if c.fuel < 0 {
		panic(tooHard)
	}
	return v, why
}

// part returns another formula as a curve in the same variable.
func (c curve) part(e node) curve { return curve{c.point, e, c.variable} }

func (p *point) binder(e node) value {
	c, x := curve{p, e.Arg(0), e.Name()}, p.bound(e.Arg(1))
	if takesImpulses := e.Op() == exprtree.Integral || e.Op() == exprtree.Laplace || e.Op() == exprtree.Sum; c.hasImpulses() && !takesImpulses {
		panic(tooHard)
	}
	switch e.Op() {
	case exprtree.Sum:
		return c.accumulate(x, p.bound(e.Arg(2)), whole(0), value.add)
	case exprtree.Product:
		return c.accumulate(x, p.bound(e.Arg(2)), whole(1), value.mul)
	case exprtree.Integral:
		return c.integral(x, p.bound(e.Arg(2)))
	case exprtree.Bar:
		return c.between(x, p.bound(e.Arg(2)))
	case exprtree.Antiderivative:
		return c.integral(fraction(7, 10), x).add(p.constant)
	case exprtree.Diff:
		return c.derivative(x.integer(), p.eval(e.Arg(2)))
	case exprtree.Limit:
		return c.limit(x, int(p.eval(e.Arg(2)).integer()))
	case exprtree.Laplace:
		return c.transform(x)
	default:
		return c.inverseTransform(x)
	}
}
