package interpret

import (
	"math"
	"math/cmplx"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
)

// Each operator is given a meaning that obeys its usual laws, and is cheap: a range that is not known has three
// points, a sample space has three outcomes, and a derivative is a difference quotient.

const (
	points    = 3
	lastIndex = 40 // of a series, where a geometric one has converged
	increment = 1e-4
)

func (m *model) binder(t *term) complex128 {
	span := t.args[1]
	if span.kind != skeleton.Interval || t.variable == nil {
		return m.overPoints(t)
	}
	from, to, isEndless := m.of(span.args[0]), m.of(span.args[1]), span.args[1].isName(skeleton.Infinity)
	if t.text == skeleton.Integral && !span.has(func(end *term) bool { return end.isName(skeleton.Infinity) }) {
		return m.integral(t, from, to)
	}
	if isEndless {
		to = lastIndex
	}
	count := real(to-from) + 1
	if t.text == skeleton.Integral || !(math.Abs(count-math.Round(count)) < 1e-9 && count >= 0 && count <= 2*lastIndex) {
		return m.overPoints(t)
	}
	return fold(t.text, int(math.Round(count)), func(i int) complex128 { return m.bodyAt(t, from+complex(float64(i), 0)) })
}

func (m *model) bodyAt(t *term, x complex128) complex128 {
	outer := len(m.bound)
	for i, letter := range t.mayBind {
		m.bound = append(m.bound, binding{key: letter, value: x*x + complex(float64(i), 0)})
	}
	if t.variable != nil {
		m.bound = append(m.bound, binding{t.variable.key, m.place(t.variable), x})
	}
	value := m.of(t.args[0])
	m.bound = m.bound[:outer]
	return value
}

// fold combines some values as an operator does. For want of a better meaning, a limit is their mean.
func fold(operator string, count int, value func(int) complex128) complex128 {
	var total complex128
	if operator == skeleton.Product {
		total = 1
	}
	for i := range count {
		switch x := value(i); operator {
		case skeleton.Product:
			total *= x
		case "max", "sup", "argmax", "min", "inf", "argmin":
			if isLeast := strings.Contains(operator, "in"); i == 0 || isLeast == (real(x) < real(total)) {
				total = x
			}
		case "lim":
			total += x / complex(float64(count), 0)
		default:
			total += x
		}
	}
	return total
}

// overPoints evaluates a binder on a few points that its range determines, whatever its variable is called.
func (m *model) overPoints(t *term) complex128 {
	var first complex128
	if t.variable != nil {
		first = m.under(binding{t.variable.key, m.place(t.variable), 1}, t.args[1])
	} else {
		first = m.of(t.args[1])
	}
	value := fold(t.text, points, func(i int) complex128 { return m.bodyAt(t, first*complex(1+0.3*float64(i), 0)) })
	if strings.HasPrefix(t.text, "arg") {
		return m.arbitrary(t.key, value)
	}
	return value
}

// integral is the Gauss–Legendre rule of six points.
func (m *model) integral(t *term, from, to complex128) (total complex128) {
	middle, half := (from+to)/2, (to-from)/2
	for _, node := range [][2]complex128{{0.2386191860831969, 0.4679139345726910}, {0.6612093864662645, 0.3607615730481386}, {0.9324695142031521, 0.1713244923791704}} {
		total += node[1] * (m.bodyAt(t, middle-half*node[0]) + m.bodyAt(t, middle+half*node[0]))
	}
	return total * half
}

// difference returns the central difference quotient of a first or a second order. A function that
// does not move most likely depends on its variable in a way that is not written, and has no value.
func difference(order int, f func(step complex128) complex128) complex128 {
	above, below := f(increment), f(-increment)
	switch {
	case above == below:
		return undefined()
	case order == 1:
		return (above - below) / (2 * increment)
	}
	return (above - 2*f(0) + below) / (increment * increment)
}

func (m *model) derivative(t *term) complex128 {
	body, variable, order := t.args[0], t.args[1], 1
	if len(t.args) > 2 {
		order = 2
	}
	if !variable.isNamed() || order == 2 && !t.args[2].is(2) {
		return m.arbitrary(t.key, m.place(t))
	}
	at, x := m.place(variable), m.of(variable)
	return difference(order, func(step complex128) complex128 {
		m.shifts = append(m.shifts, binding{variable.key, at, step})
		value := m.under(binding{variable.key, at, x + step}, body)
		m.shifts = m.shifts[:len(m.shifts)-1]
		return value
	})
}

// primed returns f′(x) or f″(x).
func (m *model) primed(t *term) complex128 {
	last := len(t.args) - 1
	x, argument := m.of(t.args[last]), name(skeleton.Hole, "")
	f := name(strings.ReplaceAll(t.text, "'", ""), t.head, append(t.args[:last:last], argument)...)
	return difference(strings.Count(t.text, "'"), func(step complex128) complex128 {
		return m.under(binding{key: argument.key, value: x + step}, f)
	})
}

func (m *model) statistic(t *term) complex128 {
	operands, conditions := t.args[0].args, t.args[1].args
	measure := m.place(t.args[2])
	if t.text == skeleton.Probability || t.text == skeleton.Density {
		given := m.events(conditions)
		return m.joint(given+m.events(operands), measure) / m.joint(given, measure)
	}
	if len(operands) == 0 || len(operands) > 2 {
		return undefined()
	}
	measure += m.events(conditions)
	var total, first, second, product complex128
	outer := m.outcome
	for m.outcome = 1; m.outcome <= points; m.outcome++ {
		p := m.arbitrary(key(m.outcome), measure)
		x := m.of(operands[0])
		y := x
		if len(operands) == 2 {
			y = m.of(operands[1])
		}
		total, first, second, product = total+p, first+p*x, second+p*y, product+p*x*y
	}
	if m.outcome = outer; t.text == skeleton.Expectation {
		return first / total
	}
	return product/total - first*second/(total*total)
}

// events returns a number for some that are taken together, in any order.
func (m *model) events(list []*term) (sum complex128) {
	for _, event := range list {
		sum += cmplx.Exp(m.of(event))
	}
	return sum
}

// joint returns their probability. A conditional one is a quotient of two such, so that the product rule holds.
func (m *model) joint(events, measure complex128) complex128 {
	if events == 0 {
		return 1
	}
	return m.arbitrary(keyOf(skeleton.Probability), events+measure)
}
