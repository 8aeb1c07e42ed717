package function

import (
	"math"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

var special = []*Function{
	{
		Name: "erf", Op: exprtree.Erf, Arity: 1, Odd: true, Increasing: true,
		Derivative: func(x node) node { return div(mul(num(2), of(exprtree.Exp, neg(square(x)))), sqrt(pi())) },
		AtInfinity: func() node { return num(1) },
		Enclose:    enclosure((*arith.Context).Erf),
		Float:      unary(math.Erf),
	},
	{
		Name: "erfc", Op: exprtree.Call, Arity: 1,
		Definition: unary(func(x node) node { return sub(num(1), of(exprtree.Erf, x)) }),
		Derivative: func(x node) node { return div(mul(num(-2), of(exprtree.Exp, neg(square(x)))), sqrt(pi())) },
		AtInfinity: func() node { return num(0) },
		Enclose:    enclosure((*arith.Context).Erfc),
		Float:      unary(math.Erfc),
	},
	{
		Name: "factorial", Op: exprtree.Factorial, Arity: 1,
		Enclose: enclosure(func(c *arith.Context, x arith.Value) arith.Value { return c.Gamma(c.Add(x, arith.Int(1))) }),
		Float:   unary(func(x float64) float64 { return gamma(x + 1) }),
	},
	{
		Name: "gamma", Op: exprtree.Gamma, Arity: 1, Typeset: "Gamma",
		Enclose: enclosure((*arith.Context).Gamma),
		Float:   unary(gamma),
	},
	{
		Name: "binomial", Op: exprtree.Binomial, Arity: 2,
		Enclose: func(c *arith.Context, args ...arith.Value) arith.Value { return c.Binomial(args[0], args[1]) },
		Float:   func(args ...float64) float64 { return binomial(args[0], args[1]) },
	},
	{
		Name: "gamma_lower", Op: exprtree.GammaLower, Arity: 2, Spellings: []string{"lowergamma", "gamma_incomplete_lower"}, Typeset: "gamma",
		Definition: func(args ...node) node {
			return sub(of(exprtree.Gamma, args[0]), exprtree.New(exprtree.GammaUpper, args...))
		},
		Enclose: func(c *arith.Context, args ...arith.Value) arith.Value { return c.GammaLower(args[0], args[1]) },
	},
	{
		Name: "gamma_upper", Op: exprtree.GammaUpper, Arity: 2, Spellings: []string{"uppergamma", "gamma_incomplete"}, Typeset: "Gamma",
		Enclose: func(c *arith.Context, args ...arith.Value) arith.Value { return c.GammaUpper(args[0], args[1]) },
	},
}

// gamma is infinite at its poles, so that 1/n! is 0 for a negative n.
func gamma(x float64) float64 {
	if x <= 0 && x == math.Floor(x) {
		return math.Inf(1)
	}
	return math.Gamma(x)
}

// binomial is n(n−1)…(n−k+1)/k! for a whole k of moderate size.
func binomial(n, k float64) float64 {
	const longest = 60_000
	if k != math.Floor(k) || k > longest {
		return math.NaN()
	}
	if k < 0 {
		return 0
	}
	product := 1.0
	for i := 0.0; i < k; i++ {
		product *= (n - i) / (i + 1)
	}
	return product
}
