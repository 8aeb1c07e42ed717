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
		Enclose:    orPrincipal(areaSine, (*arith.Context).Asinh),
		Float:      unary(math.Asinh),
	},
	{
		Name: "sech", Op: exprtree.Call, Arity: 1,
		Definition: unary(func(x node) node { return reciprocal(of(exprtree.Cosh, x)) }),
		Derivative: func(x node) node { return neg(mul(call("sech", x), of(exprtree.Tanh, x))) },
		AtInfinity: func() node { return num(0) },
		Enclose:    enclosure(func(c *arith.Context, x arith.Value) arith.Value { return c.PowInt(hyperbolicCosine(c, x), -1) }),
		Float:      unary(func(x float64) float64 { return 1 / math.Cosh(x) }),
	},
	{
		Name: "csch", Op: exprtree.Call, Arity: 1, Spellings: []string{"cosech"}, Odd: true,
		Definition: unary(func(x node) node { return reciprocal(of(exprtree.Sinh, x)) }),
		Derivative: func(x node) node { return neg(mul(call("csch", x), call("coth", x))) },
		AtInfinity: func() node { return num(0) },
		Enclose:    enclosure(func(c *arith.Context, x arith.Value) arith.Value { return c.PowInt(hyperbolicSine(c, x), -1) }),
		Float:      unary(func(x float64) float64 { return 1 / math.Sinh(x) }),
	},
	{
		Name: "acosh", Op: exprtree.Call, Arity: 1, Spellings: []string{"arccosh", "arcosh"},
		Definition: unary(func(x node) node { return log(add(x, sqrt(sub(square(x), num(1))))) }),
		Derivative: func(x node) node { return reciprocal(sqrt(sub(square(x), num(1)))) },
		Enclose: orPrincipal(func(c *arith.Context, x arith.Value) arith.Value { // cosh 2y = 1 + 2·sinh² y
			return c.Mul(arith.Int(2), areaSine(c, c.Sqrt(c.Quo(c.Sub(x.Real(), arith.Int(1)), arith.Int(2)))))
		}, (*arith.Context).Acosh),
		Float: unary(math.Acosh),
	},
	{
		Name: "atanh", Op: exprtree.Call, Arity: 1, Spellings: []string{"arctanh", "artanh"}, Odd: true,
		Definition: unary(func(x node) node { return div(sub(log(add(num(1), x)), log(sub(num(1), x))), num(2)) }),
		Derivative: func(x node) node { return reciprocal(sub(num(1), square(x))) },
		Enclose:    orPrincipal(areaTangent, (*arith.Context).Atanh),
		Float:      unary(math.Atanh),
	},
	{
		Name: "acoth", Op: exprtree.Call, Arity: 1, Spellings: []string{"arccoth", "arcoth"}, Odd: true,
		Definition: unary(func(x node) node { return div(log(div(add(x, num(1)), sub(x, num(1)))), num(2)) }),
		Derivative: func(x node) node { return reciprocal(sub(num(1), square(x))) },
		AtInfinity: func() node { return num(0) },
		Enclose:    orPrincipal(ofReciprocal(areaTangent), ofReciprocal((*arith.Context).Atanh)),
		Float:      unary(func(x float64) float64 { return math.Atanh(1 / x) }),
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

// areaTangent is the area whose hyperbolic sine is x/√(1 − x²).
func areaTangent(c *arith.Context, x arith.Value) arith.Value {
	return areaSine(c, c.Quo(x, c.Sqrt(c.Mul(c.Sub(arith.Int(1), x.Real()), c.Add(arith.Int(1), x)))))
}
