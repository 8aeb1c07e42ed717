package function

import (
	"math"

	"example.org/verify/exprtree"
)

var piecewise = []*Function{
	{
		Name: "abs", Op: exprtree.Abs, Arity: 1,
		Derivative: func(x node) node { return div(x, of(exprtree.Abs, x)) },
		Float:      unary(math.Abs),
	},
	{
		Name: "min", Op: exprtree.Min, Arity: 2,
		Float: func(args ...float64) float64 { return min(args[0], args[1]) },
	},
	{
		Name: "max", Op: exprtree.Max, Arity: 2,
		Float: func(args ...float64) float64 { return max(args[0], args[1]) },
	},
	{
		Name: "heaviside", Op: exprtree.Heaviside, Arity: 1, Spellings: []string{"heavisidetheta", "unitstep", "unit_step", "hstep"},
		Float: unary(func(x float64) float64 { return (1 + x/math.Abs(x)) / 2 }),
	},
	{
		Name: "delta", Op: exprtree.Delta, Arity: 1, Spellings: []string{"diracdelta"},
	},
}
