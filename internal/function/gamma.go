package function

import "example.org/verify/internal/arith"

// gammaFamily holds what is built of Γ.
func gammaFamily() []*Function {
	return []*Function{
		{
			Name: "loggamma", Spellings: []string{"LogGamma", "log_gamma", "lnGAMMA"}, Enclose: enclosure((*context).LogGamma),
			Facts: Facts{
				Params: "z", Partials: formulas{"digamma(z)"},
				Recurrences: []Recurrence{{In: "z", Terms: formulas{"-1", "1"}, Rest: "log(z)"}},
				Identities:  []Identity{{"im(z) = 0 & re(z) > 0", "log(gamma(z))"}},
				Poles:       formulas{gammaPoles}, Cuts: formulas{negativeAxis}, Real: formulas{positive},
				NearZero:     Expansion{Lead: "-log(z) - EulerGamma*z", Term: "zeta(k + 2)*(-z)^(k + 2)/(k + 2)"},
				NearInfinity: Expansion{Lead: "(z - 1/2)*log(z) - z + log(2*pi)/2", Term: "bernoulli(2*k + 2)/((2*k + 2)*(2*k + 1)*z^(2*k + 1))"},
				Reduce:       whereNumber(isPositive, "log(gamma(z))", "z"),
			},
		},
		{
			Name: "digamma", Spellings: []string{"PolyGamma", "Psi"}, Letter: Letter{"psi", 0, 0}, Enclose: enclosure((*context).Digamma),
			Facts: Facts{
				Params: "z", Representation: "polygamma(0, z)", Partials: formulas{"polygamma(1, z)"},
				Recurrences:  []Recurrence{{In: "z", Terms: formulas{"-1", "1"}, Rest: "1/z"}},
				Identities:   []Identity{{"z = 1", "-EulerGamma"}, {"z = 1/2", "-EulerGamma - 2*log(2)"}},
				Poles:        formulas{gammaPoles},
				NearZero:     Expansion{Lead: "-1/z - EulerGamma", Term: "-zeta(k + 2)*(-z)^(k + 1)"},
				NearInfinity: Expansion{Lead: "log(z) - 1/(2*z)", Term: "-bernoulli(2*k + 2)/((2*k + 2)*z^(2*k + 2))"},
				Reduce:       reduceDigamma,
			},
		},
		{
			Name: "polygamma", Spellings: []string{"PolyGamma", "Psi"}, Letter: Letter{"psi", 0, 1}, Enclose: enclosure2((*context).Polygamma),
			Facts: Facts{
				Params: "m z", Partials: formulas{1: "polygamma(m + 1, z)"},
				Recurrences: []Recurrence{{In: "z", Terms: formulas{"-1", "1"}, Rest: "(-1)^m*m!/z^(m + 1)"}},
				Identities:  []Identity{{"m = 0", "digamma(z)"}, {isWhole("m - 1"), "(-1)^(m + 1)*m!*zeta(m + 1, z)"}},
				Domain:      formulas{isWhole("m")}, Poles: formulas{gammaPoles},
				NearZero:     Expansion{When: "m >= 1", Lead: "(-1)^(m + 1)*m!/z^(m + 1)", Term: "(-1)^(m + k + 1)*(m + k)!/k!*zeta(m + k + 1)*z^k"},
				NearInfinity: Expansion{When: "m >= 1", Term: "(-1)^(m + 1)*bernoulli(k, 1)*(m + k - 1)!/(k!*z^(m + k))"},
				Reduce:       reducePolygamma,
			},
		},
		{
			Name: "harmonic", Spellings: []string{"HarmonicNumber", "harmonic_number"}, Letter: Letter{"H", 1, 0},
			Enclose: enclosure(func(c *context, n value) value { return c.Harmonic(n, arith.Int(1)) }),
			Facts: Facts{
				Params: "z", Representation: "digamma(z + 1) + EulerGamma", Partials: formulas{"polygamma(1, z + 1)"},
				Recurrences:  []Recurrence{{In: "z", Terms: formulas{"-1", "1"}, Rest: "1/(z + 1)"}},
				Identities:   []Identity{{isWhole("z"), "sum(1/j, j, 1, z)"}},
				Poles:        formulas{isGammaPole("z + 1")},
				NearZero:     Expansion{Term: "-zeta(k + 2)*(-z)^(k + 1)"},
				NearInfinity: Expansion{Lead: "log(z) + EulerGamma + 1/(2*z)", Term: "-bernoulli(2*k + 2)/((2*k + 2)*z^(2*k + 2))"},
				Reduce:       whereNumber(isCount, "sum(1/j, j, 1, z)", "z"),
			},
		},
		{
			Name: "harmonic", Spellings: []string{"HarmonicNumber"}, Letter: Letter{"H", 1, 1}, Enclose: enclosure2((*context).Harmonic),
			Facts: Facts{
				Params: "n m", Representation: "zeta(m) - zeta(m, n + 1)", Partials: formulas{"m*zeta(m + 1, n + 1)"},
				Recurrences: []Recurrence{{In: "n", Terms: formulas{"-1", "1"}, Rest: "(n + 1)^(-m)"}},
				Identities:  []Identity{{isWhole("n"), "sum(1/j^m, j, 1, n)"}, {"m = 1", "harmonic(n)"}},
				Poles:       formulas{isGammaPole("n + 1")}, Real: formulas{"n > -1", isInteger("m")},
				Reduce: whereNumber(isCount, "sum(1/j^m, j, 1, n)", "n m"),
			},
		},
		{
			Name: "rf", Spellings: []string{"RisingFactorial", "Pochhammer", "pochhammer"}, Enclose: enclosure2((*context).Rising),
			Facts: Facts{
				Params: "x n", Representation: "gamma(x + n)/gamma(x)",
				Partials:    formulas{"rf(x, n)*(digamma(x + n) - digamma(x))", "rf(x, n)*digamma(x + n)"},
				Recurrences: []Recurrence{{In: "n", Terms: formulas{"x + n", "-1"}}, {In: "x", Terms: formulas{"x + n", "-x"}}},
				Identities:  []Identity{{isWhole("n"), "n!*binomial(x + n - 1, n)"}, {"re(x) > 0", "gamma(x + n)/gamma(x)"}},
				Poles:       formulas{isGammaPole("x + n")},
				Reduce:      func(args ...node) node { return factorialPower(args[0], args[1], 1) },
			},
		},
		{
			Name: "ff", Spellings: []string{"FallingFactorial", "FactorialPower"},
			Enclose: enclosure2(func(c *context, x, n value) value { return c.Rising(c.Add(c.Sub(x, n), arith.Int(1)), n) }),
			Facts: Facts{
				Params: "x n", Representation: "gamma(x + 1)/gamma(x - n + 1)",
				Partials:    formulas{"ff(x, n)*(digamma(x + 1) - digamma(x - n + 1))", "ff(x, n)*digamma(x - n + 1)"},
				Recurrences: []Recurrence{{In: "n", Terms: formulas{"x - n", "-1"}}, {In: "x", Terms: formulas{"x + 1", "n - x - 1"}}},
				Identities:  []Identity{{isWhole("n"), "n!*binomial(x, n)"}, {"re(x) > -1", "gamma(x + 1)/gamma(x - n + 1)"}},
				Poles:       formulas{isGammaPole("x + 1")},
				Reduce:      func(args ...node) node { return factorialPower(args[0], args[1], -1) },
			},
		},
		{
			Name: "factorial2", Spellings: []string{"Factorial2", "double_factorial", "doublefactorial"}, Enclose: enclosure((*context).DoubleFactorial),
			Facts: Facts{
				Params: "n", Recurrences: []Recurrence{{In: "n", Terms: formulas{"n + 2", "0", "-1"}}},
				Identities: []Identity{
					{isInteger("n/2"), "2^(n/2)*(n/2)!"},
					{isWhole("(n + 1)/2"), "(n + 1)!/(2^((n + 1)/2)*((n + 1)/2)!)"},
					{isInteger("(n + 1)/2"), "2^((n + 1)/2)*gamma(n/2 + 1)/sqrt(pi)"},
				},
				Domain: formulas{isInteger("n")}, Poles: formulas{isGammaPole("n/2 + 1")},
			},
		},
		{
			Name: "beta", Spellings: []string{"Beta"}, Typeset: "Beta", Letter: Letter{"B", 0, 0}, Enclose: enclosure2((*context).Beta),
			Facts: Facts{
				Params: "a b", Equals: "gamma(a)*gamma(b)/gamma(a + b)",
				Partials:    formulas{"beta(a, b)*(digamma(a) - digamma(a + b))", "beta(a, b)*(digamma(b) - digamma(a + b))"},
				Recurrences: []Recurrence{{In: "a", Terms: formulas{"a", "-a - b"}}, {In: "b", Terms: formulas{"b", "-a - b"}}},
				Poles:       formulas{isGammaPole("a"), isGammaPole("b")},
			},
		},
		incompleteBeta("betainc", "1", func(*context, value, value) value { return arith.Int(1) }),
		incompleteBeta("betainc_regularized", "beta(a, b)", (*context).Beta),
	}
}

// incompleteBeta is the integral of tᵃ⁻¹(1 − t)ᵇ⁻¹ from x to z, over a divisor.
func incompleteBeta(name string, divisor Formula, enclose func(c *context, a, b value) value) *Function {
	return &Function{
		Name: name,
		Enclose: func(c *context, args ...value) value {
			a, b := args[0], args[1]
			return c.Quo(c.Sub(c.IncompleteBeta(a, b, args[3]), c.IncompleteBeta(a, b, args[2])), enclose(c, a, b))
		},
		Facts: Facts{
			Params:         "a b x z",
			Representation: "(z^a*hyp2f1(a, 1 - b, a + 1, z) - x^a*hyp2f1(a, 1 - b, a + 1, x))/a/" + divisor,
			Partials:       formulas{2: "-x^(a - 1)*(1 - x)^(b - 1)/" + divisor, 3: "z^(a - 1)*(1 - z)^(b - 1)/" + divisor},
			Equation:       formulas{"0", "(a + b - 2)*z - a + 1", "z*(1 - z)"},
			Identities: []Identity{
				{"x = 0 & z = 1 & re(a) > 0 & re(b) > 0", "beta(a, b)/" + divisor}, {"x = z & re(a) > 0 & re(b) > 0", "0"},
			},
			Poles: formulas{"re(a) <= 0", "re(b) <= 0"}, Cuts: formulas{negativeAxis, fromOne},
			Real: formulas{"x >= 0 & x <= 1 & z >= 0 & z <= 1"},
		},
	}
}
