package function

import (
	"math"

	"example.org/verify/exprtree"
)

var hyperbolic = []*Function{
	{
		Name: "sinh", Op: exprtree.Sinh, Arity: 1, Spellings: []string{"senh"}, Inverse: "asinh", Odd: true, Increasing: true,
		Derivative: func(x node) node { return of(exprtree.Cosh, x) },
		Float:      unary(math.Sinh),
	},
	{
		Name: "cosh", Op: exprtree.Cosh, Arity: 1, Inverse: "acosh",
		Derivative: func(x node) node { return of(exprtree.Sinh, x) },
		Float:      unary(math.Cosh),
	},
	{
		Name: "tanh", Op: exprtree.Tanh, Arity: 1, Inverse: "atanh", Odd: true, Increasing: true,
		Definition: unary(func(x node) node { return div(of(exprtree.Sinh, x), of(exprtree.Cosh, x)) }),
		Derivative: func(x node) node { return reciprocal(square(of(exprtree.Cosh, x))) },
		AtInfinity: func() node { return num(1) },
		Float:      unary(math.Tanh),
	},
	{
		Name: "coth", Op: exprtree.Call, Arity: 1, Inverse: "acoth", Odd: true,
		Definition: unary(func(x node) node { return div(of(exprtree.Cosh, x), of(exprtree.Sinh, x)) }),
		Derivative: func(x node) node { return neg(reciprocal(square(of(exprtree.Sinh, x)))) },
		AtInfinity: func() node { return num(1) },
		Float:      unary(func(x float64) float64 { return 1 / math.Tanh(x) }),
	},
	{
		Name: "asinh", Op: exprtree.Call, Arity: 1, Spellings: []string{"arcsinh", "arsinh"}, Odd: true, Increasing: true,
		Definition: unary(func(x node) node { return log(add(x, sqrt(add(square(x), num(1))))) }),
		Derivative: func(x node) node { return reciprocal(sqrt(add(square(x), num(1)))) },
		Float:      unary(math.Asinh),
	},
}
