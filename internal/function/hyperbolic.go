package function

import (
	"math"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

var hyperbolic = []*Function{
	{
		Name: "sinh", Op: exprtree.Sinh, Arity: 1, Spellings: []string{"senh"}, Inverse: "asinh", Odd: true, Increasing: true,
		Derivative: func(x node) node { return of(exprtree.Cosh, x) },
		Enclose:    enclosure(hyperbolicSine),
		Float:      unary(math.Sinh),
	},
	{
		Name: "cosh", Op: exprtree.Cosh, Arity: 1, Inverse: "acosh",
		Derivative: func(x node) node { return of(exprtree.Sinh, x) },
		Enclose:    enclosure(hyperbolicCosine),
		Float:      unary(math.Cosh),
	},
	{
		Name: "tanh", Op: exprtree.Tanh, Arity: 1, Inverse: "atanh", Odd: true, Increasing: true,
		Definition: unary(func(x node) node { return div(of(exprtree.Sinh, x), of(exprtree.Cosh, x)) }),
		Derivative: func(x node) node { return reciprocal(square(of(exprtree.Cosh, x))) },
		AtInfinity: func() node { return num(1) },
		Enclose:    enclosure(hyperbolicTangent),
		Float:      unary(math.Tanh),
	},
	{
		Name: "coth", Op: exprtree.Call, Arity: 1, Inverse: "acoth", Odd: true,
		Definition: unary(func(x node) node { return div(of(exprtree.Cosh, x), of(exprtree.Sinh, x)) }),
		Derivative: func(x node) node { return neg(reciprocal(square(of(exprtree.Sinh, x)))) },
		AtInfinity: func() node { return num(1) },
		Enclose:    enclosure(func(c *arith.Context, x arith.Value) arith.Value { return c.PowInt(hyperbolicTangent(c, x), -1) }),
		Float:      unary(func(x float64) float64 { return 1 / math.Tanh(x) }),
	},
	{
		Name: "asinh", Op: exprtree.Call, Arity: 1, Spellings: []string{"arcsinh", "arsinh"}, Odd: true, Increasing: true,
		Definition: unary(func(x node) node { return log(add(x, sqrt(add(square(x), num(1))))) }),
		Derivative: func(x node) node { return reciprocal(sqrt(add(square(x), num(1)))) },
		Enclose:    enclosure(areaSine),
		Float:      unary(math.Asinh),
	},
}

func hyperbolicSine(c *arith.Context, x arith.Value) arith.Value {
	sinh, _ := c.SinhCosh(x)
	return sinh
}

func hyperbolicCosine(c *arith.Context, x arith.Value) arith.Value {
	_, cosh := c.SinhCosh(x)
	return cosh
}

// hyperbolicTangent takes one exponential, which is at most 1, so that a wide ball stays within ±1.
func hyperbolicTangent(c *arith.Context, x arith.Value) arith.Value {
	if x.Float64() < 0 {
		return hyperbolicTangent(c, x.Neg()).Neg()
	}
	decay := c.Exp(c.Mul(arith.Int(-2), x))
	return c.Quo(c.Sub(arith.Int(1), decay), c.Add(arith.Int(1), decay))
}

// areaSine solves sinh y = x for eʸ, on the side where nothing cancels.
func areaSine(c *arith.Context, x arith.Value) arith.Value {
	if x.Real().Float64() < 0 {
		return areaSine(c, x.Neg()).Neg()
	}
	return c.Log(c.Add(x, c.Sqrt(c.Add(arith.Int(1), c.Mul(x, x)))))
}
