package model

import (
	"math"
	"slices"

	"example.org/verify/internal/syntax/skeleton"
)

func (m *model) all(formulas []node, p point) []value {
	values := make([]value, len(formulas))
	for i, n := range formulas {
		values[i] = m.value(n, p)
	}
	return values
}

func (m *model) value(n node, p point) value {
	if m.nodes++; m.nodes > mostNodes {
		return undefined()
	}
	switch n.Kind {
	case skeleton.Number:
		return scalar(n.Value.Float64())
	case skeleton.Name, skeleton.Uninterpreted:
		return m.name(n, p)
	case skeleton.Binder:
		return m.binder(n, p)
	case skeleton.Derivative:
		return m.derivative(n, p)
	case skeleton.Statistic:
		return m.statistic(n, p)
	case skeleton.Pow:
		if base := m.value(n.Args[0], p); base.isScalar() || !m.IsTranspose(n) {
			return m.power(base, m.value(n.Args[1], p))
		}
		return m.value(n.Args[0], p).transposed()
	case skeleton.Function:
		return m.function(n.Text, m.all(n.Args, p))
	case skeleton.Norm, skeleton.Inner:
		return m.metric(n, m.all(n.Args, p))
	}
	return m.arithmetic(n, m.all(n.Args, p))
}

func (m *model) arithmetic(n node, args []value) value {
	switch n.Kind {
	case skeleton.Add:
		return fold(args, value.plus)
	case skeleton.Neg:
		return args[0].scaled(-1)
	case skeleton.Div:
		return args[0].times(args[1].inverse())
	case skeleton.Transpose:
		return args[0].transposed()
	case skeleton.Mul, skeleton.Dot, skeleton.Cross:
		if isColumn := func(v value) bool { return v.rows > v.columns }; n.Kind == skeleton.Dot && isColumn(args[0]) && isColumn(args[1]) {
			return args[0].inner(args[1])
		}
		return fold(args, value.times)
	case skeleton.Bilinear:
		m.isPartial = true
		return args[0].times(m.arbitrary(n.Text, Matrix, nil)).times(args[1])
	case skeleton.Linear:
		m.isPartial = true
		return m.arbitrary(n.Text, Matrix, args[1:]).times(args[0])
	}
	return m.lawless(n.With().String(), args)
}

func fold(args []value, op func(v, w value) value) value {
	result := args[0]
	for _, arg := range args[1:] {
		result = op(result, arg)
	}
	return result
}

// lawless stands in for an operation whose laws a model does not know.
func (m *model) lawless(text string, args []value) value {
	if m.isPartial = true; slices.ContainsFunc(args, func(v value) bool { return !v.isScalar() }) {
		return m.arbitrary(text, Matrix, args)
	}
	return m.arbitrary(text, Scalar, args)
}

func (m *model) power(base, exponent value) value {
	const highest = 16
	switch n := exponent.number(); {
	case base.isScalar() && exponent.isScalar():
		return scalar(math.Pow(base.number(), n))
	case base.rows > base.columns && n == 2: // the square of a vector is that of its length
		return base.inner(base)
	case base.isSquare() && n == math.Floor(n) && math.Abs(n) <= highest:
		return base.power(int(n))
	}
	return m.lawless("power", []value{base, exponent})
}

func (m *model) function(name string, args []value) value {
	switch {
	case len(args) == 1 && name == "trace":
		return scalar(args[0].trace())
	case len(args) == 1 && name == "det":
		return scalar(args[0].determinant())
	case len(args) == 1 && name == "abs" && !args[0].isScalar():
		return m.arbitrary(name, Scalar, args)
	case slices.ContainsFunc(args, func(v value) bool { return !v.isScalar() }):
	case name == "max":
		return fold(args, func(v, w value) value { return scalar(max(v.number(), w.number())) })
	case name == "min":
		return fold(args, func(v, w value) value { return scalar(min(v.number(), w.number())) })
	case name == "binom":
		n, k := args[0].number(), args[1].number()
		return scalar(factorial(n) / factorial(k) / factorial(n-k))
	case len(args) == 1 && elementary(name) != nil:
		return scalar(elementary(name)(args[0].number()))
	}
	return m.lawless(name, args)
}

func factorial(x float64) float64 { return math.Gamma(x + 1) }

func elementary(name string) func(float64) float64 {
	return map[string]func(float64) float64{
		"exp": math.Exp, "log": math.Log, "abs": math.Abs, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "gamma": math.Gamma, "!": factorial,
	}[name]
}

// metric returns an inner product or a norm, which is Euclid's times a factor that goes with its subscript.
func (m *model) metric(n node, args []value) value {
	label, weight := n.Args[len(args)-1], 1.0
	if label.Text != "" && label.Text != "2 " {
		weight = 0.5 + m.wave("metric", 0, args[len(args)-1:])
	}
	if n.Kind == skeleton.Norm {
		return scalar(weight * args[0].length())
	}
	return args[0].inner(args[1]).scaled(weight * weight)
}
