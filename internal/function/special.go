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
		Facts: Facts{
			Params: "z", Representation: "2*z/sqrt(pi)*hyp1f1(1/2, 3/2, -z^2)", Equation: formulas{"0", "2*z", "1"},
			NearZero:     Expansion{Term: "2/sqrt(pi)*(-1)^k*z^(2*k + 1)/(k!*(2*k + 1))"},
			NearInfinity: Expansion{Lead: "1", Term: "-exp(-z^2)/sqrt(pi)*(-1)^k*rf(1/2, k)/z^(2*k + 1)"},
		},
	},
	{
		Name: "erfc", Op: exprtree.Call, Arity: 1,
		Definition: unary(func(x node) node { return sub(num(1), of(exprtree.Erf, x)) }),
		Derivative: func(x node) node { return div(mul(num(-2), of(exprtree.Exp, neg(square(x)))), sqrt(pi())) },
		AtInfinity: func() node { return num(0) },
		Enclose:    enclosure((*arith.Context).Erfc),
		Float:      unary(math.Erfc),
		Facts: Facts{
			Params: "z", Equation: formulas{"0", "2*z", "1"},
			NearInfinity: Expansion{Term: "exp(-z^2)/sqrt(pi)*(-1)^k*rf(1/2, k)/z^(2*k + 1)"},
		},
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
		Facts: Facts{
			Params: "z", Representation: "exp(loggamma(z))", Partials: formulas{"gamma(z)*digamma(z)"},
			Recurrences: []Recurrence{{In: "z", Terms: formulas{"z", "-1"}}}, Poles: formulas{gammaPoles},
			Near: []Local{
				exactly("-inf", "", "pi/(sin(pi*z)*gamma(1 - z))"),
			},
		},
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
		Facts: Facts{
			Params: "a z", Representation: "z^a/a*hyp1f1(a, a + 1, -z)",
			Partials: formulas{1: "z^(a - 1)*exp(-z)"}, Equation: formulas{"0", "z + 1 - a", "z"},
			Recurrences: []Recurrence{{In: "a", Terms: formulas{"a", "-1"}, Rest: "z^a*exp(-z)"}},
			Poles:       formulas{"re(a) <= 0"}, Cuts: formulas{negativeAxis}, Real: formulas{"z >= 0", "floor(a) = a"},
			NearZero: Expansion{Term: "(-1)^k*z^(a + k)/(k!*(a + k))"},
		},
	},
	{
		Name: "gamma_upper", Op: exprtree.GammaUpper, Arity: 2, Spellings: []string{"uppergamma", "gamma_incomplete"}, Typeset: "Gamma",
		Enclose: func(c *arith.Context, args ...arith.Value) arith.Value { return c.GammaUpper(args[0], args[1]) },
		Facts: Facts{
			Params: "a z", Representation: "exp(-z)*hyperu(1 - a, 1 - a, z)",
			Partials: formulas{1: "-z^(a - 1)*exp(-z)"}, Equation: formulas{"0", "z + 1 - a", "z"},
			Recurrences: []Recurrence{{In: "a", Terms: formulas{"-a", "1"}, Rest: "z^a*exp(-z)"}},
			Identities:  []Identity{{"z = 0 & re(a) > 0", "gamma(a)"}, {"a = 0", "expint(1, z)"}},
			Poles:       formulas{"z = 0 & re(a) <= 0"}, Cuts: formulas{negativeAxis}, Real: formulas{"z >= 0", "floor(a) = a & a > 0"},
			NearInfinity: Expansion{Term: "exp(-z)*ff(a - 1, k)*z^(a - 1 - k)"},
			Near: []Local{
				exactly("0", isGammaPole("a"), "z^a*expint(1 - a, z)"), exactly("0", "re(a) > 0", "gamma(a) - gamma_lower(a, z)"),
				series("0", "sin(pi*a) != 0", "gamma(a)", "-(-1)^k*z^(a + k)/(k!*(a + k))"),
				exactly("-inf", isWhole("a - 1"), "exp(-z)*sum(ff(a - 1, j)*z^(a - 1 - j), j, 0, a - 1)"),
			},
			Reduce: reduceUpperGamma,
		},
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
