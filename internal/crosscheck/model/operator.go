package model

import (
	"math"
	"slices"
	"strings"

	"example.org/verify/internal/syntax/skeleton"
)

// A sample is a value of a binder's variable, with its weight.
type sample struct{ at, weight float64 }

// fewPoints is how many a range has that is not interpreted, and how many outcomes there are.
const fewPoints = 3

func (m *model) binder(b node, p point) value {
	samples := m.samples(b, p)
	if samples == nil {
		return undefined()
	}
	values := make([]value, len(samples))
	for i, s := range samples {
		values[i] = m.value(b.Args[0], m.within(b, s.at, p))
	}
	switch b.Text {
	case skeleton.Sum, skeleton.Integral:
		total := scalar(0)
		for i, s := range samples {
			total = total.plus(values[i].scaled(s.weight))
		}
		return total
	case skeleton.Product:
		product := scalar(1)
		for i, s := range samples {
			product = product.times(m.power(values[i], scalar(s.weight)))
		}
		return product
	}
	return m.extremum(b.Text, samples, values)
}

// extremum returns the greatest or the least of some values, or the place of that. A limit is the value at the first place.
func (m *model) extremum(operator string, samples []sample, values []value) value {
	best, sign := 0, 1.0
	if strings.HasSuffix(operator, "min") || operator == "inf" {
		sign = -1
	}
	for i, v := range values {
		if m.isPartial = m.isPartial || !v.isScalar(); operator != "lim" && sign*v.number() > sign*values[best].number() {
			best = i
		}
	}
	if strings.HasPrefix(operator, "arg") {
		return scalar(samples[best].at + 0*values[best].length()) // which has no value if that has none
	}
	return values[best]
}

// within returns the point at which a binder's variable has a value.
func (m *model) within(b node, at float64, p point) point {
	if b.Variable == nil || b.Variable.Kind != skeleton.Name {
		return p
	}
	p.moves = slices.DeleteFunc(slices.Clone(p.moves), func(outer move) bool { return outer.variable.Equals(b.Variable) })
	if shape := m.ShapeOf(b.Variable); shape != Scalar {
		return p.binding(b.Variable.Text, m.arbitrary("variable", shape, []value{scalar(at)}))
	}
	return p.binding(b.Variable.Text, scalar(at))
}

// samples returns those of a binder's range, or nil if it has no value.
func (m *model) samples(b node, p point) []sample {
	span, isLinear := b.Args[1], isDiscrete(b) || b.Text == skeleton.Integral
	if span.Kind == skeleton.Interval && isLinear {
		lo, hi := m.value(span.Args[0], p).number(), m.value(span.Args[1], p).number()
		if isDiscrete(b) {
			return integersBetween(lo, hi)
		}
		return gaussLegendre(lo, hi)
	}
	m.isPartial = m.isPartial || span.Head != "" && m.hasDerivative // an antiderivative
	var samples []sample
	for k := range fewPoints {
		s := sample{at: float64(k + 1)}
		if s.weight = 0.5 + m.wave(span.Text, k, m.all(span.Args, m.within(b, s.at, p))); !isLinear {
			s.at += s.weight
		}
		samples = append(samples, s)
	}
	return samples
}

func integersBetween(lo, hi float64) []sample {
	const most = 40
	if count := hi - lo + 1; lo != math.Floor(lo) || hi != math.Floor(hi) || !(count >= 0 && count <= most) {
		return nil
	}
	samples := []sample{}
	for k := range int(hi - lo + 1) {
		samples = append(samples, sample{lo + float64(k), 1})
	}
	return samples
}

// gaussLegendre returns the rule with seven points.
func gaussLegendre(lo, hi float64) []sample {
	middle, half := (lo+hi)/2, (hi-lo)/2
	samples := []sample{{middle, half * 512 / 1225}}
	for _, s := range []sample{{0.4058451513773972, 0.3818300505051189}, {0.7415311855993945, 0.2797053914892766}, {0.9491079123427585, 0.1294849661688697}} {
		samples = append(samples, sample{middle - half*s.at, half * s.weight}, sample{middle + half*s.at, half * s.weight})
	}
	return samples
}

// derivative takes central differences of the fourth order.
func (m *model) derivative(n node, p point) value {
	const h, highest = 1.0 / 1024, 3
	variable, order := n.Args[1], 1.0
	if len(n.Args) > 2 {
		order = m.value(n.Args[2], p).number()
	}
	if !variable.IsNamed() || m.ShapeOf(variable) != Scalar || order != math.Floor(order) || !(order >= 0 && order <= highest) {
		return m.lawless(n.Text, m.all(n.Args[1:], p)).times(m.value(n.Args[0], p))
	}
	var rate func(order int, by float64) value
	rate = func(order int, by float64) value {
		if order == 0 {
			moved := p
			moved.moves = append(slices.Clip(p.moves), move{variable, by})
			return m.value(n.Args[0], moved)
		}
		across := func(step float64) value { return rate(order-1, by+step).minus(rate(order-1, by-step)) }
		return across(h).scaled(8).minus(across(2 * h)).scaled(1 / (12 * h))
	}
	return rate(int(order), 0)
}

// statistic returns a mean over a few outcomes. What is given, and a subscript, only change their weights.
func (m *model) statistic(n node, p point) value {
	operands, conditions, labels := n.Args[0].Args, n.Args[1].Args, n.Args[2].Args
	base := p
	base.outcome = 0
	given := m.all(labels, base)
	if n.Text == skeleton.Probability || n.Text == skeleton.Density {
		return scalar(m.joint(slices.Concat(operands, conditions), given, base) / m.joint(conditions, given, base))
	}
	m.isPartial = m.isPartial || len(conditions) > 0 || len(labels) > 1 || len(labels[0].Args) > 0
	given = append(given, scalar(m.joint(conditions, nil, base)))
	mean := func(factors ...node) value {
		total, mass := scalar(0), 0.0
		for p.outcome = 0; p.outcome < fewPoints; p.outcome++ {
			weight := 0.2 + m.wave("outcome", p.outcome, given)
			total, mass = total.plus(fold(m.all(factors, p), value.times).scaled(weight)), mass+weight
		}
		return total.scaled(1 / mass)
	}
	switch {
	case n.Text == skeleton.Expectation && len(operands) == 1:
		return mean(operands[0])
	case n.Text == skeleton.Variance && len(operands) == 1, n.Text == skeleton.Covariance && len(operands) == 2:
		first, second := operands[0], operands[len(operands)-1]
		if x, y := mean(first), mean(second); x.isScalar() && y.isScalar() {
			return mean(first, second).minus(x.times(y))
		}
	}
	return m.lawless(n.Text, append(m.all(operands, base), given...))
}

// joint returns a positive number that depends on a set of events, and is 1 for none. It is not additive, as a probability is.
func (m *model) joint(events []node, labels []value, p point) float64 {
	if len(events) == 0 {
		return 1
	}
	m.isPartial = true
	var marks []float64
	for _, event := range m.all(events, p) {
		marks = append(marks, m.wave("event", 0, []value{event}))
	}
	slices.Sort(marks)
	marks = slices.Compact(marks)
	return m.arbitrary("joint", Scalar, append(slices.Clip(labels), scalar(5*dot(marks, marks)))).number() / 2
}
