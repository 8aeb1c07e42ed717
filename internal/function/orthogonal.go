package function

import "example.org/verify/internal/arith"

// orthogonalFamily holds the classical orthogonal polynomials. Those without a parameter take any degree, as hypergeometric functions.
func orthogonalFamily() []*Function {
	const fractional = " & sin(pi*n) != 0"
	cuts, poles := formulas{"im(z) = 0 & re(z) <= -1" + fractional}, formulas{"z = -1" + fractional}
	isReal, whole := formulas{"z >= -1", isInteger("n")}, formulas{isWhole("n")}
	chebyshev := []Recurrence{{In: "n", Terms: formulas{"1", "-2*z", "1"}}}
	return []*Function{
		{
			Name: "chebyshevt", Spellings: []string{"ChebyshevT", "chebyshev_t"}, Letter: Letter{"T", 1, 0}, Enclose: enclosure2((*context).ChebyshevT),
			Facts: Facts{
				Params: "n z", Representation: "hyp2f1(-n, n, 1/2, (1 - z)/2)",
				Partials: formulas{1: "n*chebyshevu(n - 1, z)"}, Equation: formulas{"n^2", "-z", "1 - z^2"}, Recurrences: chebyshev,
				Identities: []Identity{
					{"n = 0", "1"}, {"n = 1", "z"}, {"z = 1", "1"}, {zero, "cos(pi*n/2)"}, {"z = -1", "cos(pi*n)"}, {"re(n) < 0", "chebyshevt(-n, z)"},
				},
				Cuts: cuts, Real: isReal,
				Reduce: polynomial("n z", func(n int) int { return -n }, "cases(n = 0, 1, n/2*sum((-1)^j*binomial(n - j, j)/(n - j)*(2*z)^(n - 2*j), j, 0, floor(n/2)))"),
			},
		},
		{
			Name: "chebyshevu", Spellings: []string{"ChebyshevU", "chebyshev_u"}, Letter: Letter{"U", 1, 0}, Enclose: enclosure2((*context).ChebyshevU),
			Facts: Facts{
				Params: "n z", Representation: "(n + 1)*hyp2f1(-n, n + 2, 3/2, (1 - z)/2)",
				Partials: formulas{1: "((n + 1)*chebyshevt(n + 1, z) - z*chebyshevu(n, z))/(z^2 - 1)"},
				Equation: formulas{"n*(n + 2)", "-3*z", "1 - z^2"}, Recurrences: chebyshev,
				Identities: []Identity{
					{"n = -1", "0"}, {"n = 0", "1"}, {"n = 1", "2*z"}, {"z = 1", "n + 1"}, {zero, "cos(pi*n/2)"},
					{"z = -1 & " + isInteger("n"), "(-1)^n*(n + 1)"}, {"re(n) < -1", "-chebyshevu(-n - 2, z)"},
				},
				Poles: poles, Cuts: cuts, Real: isReal,
				Reduce: polynomial("n z", nil, "sum((-1)^j*binomial(n - j, j)*(2*z)^(n - 2*j), j, 0, floor(n/2))"),
			},
		},
		{
			Name: "legendre", Spellings: []string{"LegendreP", "legendre_p"}, Letter: Letter{"P", 1, 0}, Enclose: enclosure2((*context).Legendre),
			Facts: Facts{
				Params: "n z", Representation: "hyp2f1(-n, n + 1, 1, (1 - z)/2)",
				Partials: formulas{1: "n*(z*legendre(n, z) - legendre(n - 1, z))/(z^2 - 1)"}, Equation: formulas{"n*(n + 1)", "-2*z", "1 - z^2"},
				Recurrences: []Recurrence{{In: "n", Terms: formulas{"n + 1", "-(2*n + 3)*z", "n + 2"}}},
				Identities: []Identity{
					{"n = 0", "1"}, {"n = 1", "z"}, {"z = 1", "1"}, {"z = -1 & " + isWhole("n"), "(-1)^n"},
					{zero, "sqrt(pi)/(gamma((1 - n)/2)*gamma(n/2 + 1))"}, {"re(n) < -1/2", "legendre(-n - 1, z)"},
				},
				Poles: poles, Cuts: cuts, Real: isReal,
				Reduce: polynomial("n z", func(n int) int { return -n - 1 }, "sum((-1)^j*binomial(n, j)*binomial(2*n - 2*j, n)*z^(n - 2*j), j, 0, floor(n/2))/2^n"),
			},
		},
		{
			Name: "hermite", Spellings: []string{"HermiteH"}, Letter: Letter{"H", 1, 0}, Enclose: enclosure2((*context).Hermite),
			Facts: Facts{
				Params:         "n z",
				Representation: "2^n*sqrt(pi)*(hyp1f1(-n/2, 1/2, z^2)/gamma((1 - n)/2) - 2*z*hyp1f1((1 - n)/2, 3/2, z^2)/gamma(-n/2))",
				Partials:       formulas{1: "2*n*hermite(n - 1, z)"}, Equation: formulas{"2*n", "-2*z", "1"},
				Recurrences: []Recurrence{{In: "n", Terms: formulas{"2*(n + 1)", "-2*z", "1"}}},
				Identities:  []Identity{{"n = 0", "1"}, {"n = 1", "2*z"}, {zero, "2^n*sqrt(pi)/gamma((1 - n)/2)"}},
				Reduce:      polynomial("n z", nil, "n!*sum((-1)^j*(2*z)^(n - 2*j)/(j!*(n - 2*j)!), j, 0, floor(n/2))"),
			},
		},
		{
			Name: "laguerre", Spellings: []string{"LaguerreL"}, Letter: Letter{"L", 1, 0},
			Enclose: enclosure2(func(c *context, n, z value) value { return c.Laguerre(n, arith.Int(0), z) }),
			Facts: Facts{
				Params: "n z", Representation: "hyp1f1(-n, 1, z)",
				Partials: formulas{1: "n*(laguerre(n, z) - laguerre(n - 1, z))/z"}, Equation: formulas{"n", "1 - z", "z"},
				Recurrences: []Recurrence{{In: "n", Terms: formulas{"n + 1", "z - 2*n - 3", "n + 2"}}},
				Identities:  []Identity{{"n = 0", "1"}, {"n = 1", "1 - z"}, {zero, "1"}},
				Reduce:      polynomial("n z", nil, "sum(binomial(n, j)*(-z)^j/j!, j, 0, n)"),
			},
		},
		{
			Name: "assoc_laguerre", Spellings: []string{"LaguerreL", "gen_laguerre"}, Letter: Letter{"L", 1, 1}, Enclose: enclosure3((*context).Laguerre),
			Facts: Facts{
				Params: "n a z", Representation: "rf(a + 1, n)/n!*hyp1f1(-n, a + 1, z)",
				Partials: formulas{2: "assoc_laguerre(n, a, z) - assoc_laguerre(n, a + 1, z)"}, Equation: formulas{"n", "a + 1 - z", "z"},
				Recurrences: []Recurrence{
					{In: "n", Terms: formulas{"n + a + 1", "z - 2*n - a - 3", "n + 2"}}, {In: "a", Terms: formulas{"n + a + 1", "-(a + 1 + z)", "z"}},
				},
				Identities: []Identity{{"n = 0", "1"}, {"n = 1", "a + 1 - z"}, {"a = 0", "laguerre(n, z)"}, {"z = 0 & " + whole[0], "binomial(n + a, n)"}},
				Domain:     formulas{whole[0], "a = 0"},
				Reduce:     polynomial("n a z", nil, "sum(binomial(n + a, n - j)*(-z)^j/j!, j, 0, n)"),
			},
		},
		{
			Name: "gegenbauer", Spellings: []string{"GegenbauerC", "ultraspherical"}, Letter: Letter{"C", 1, 1}, Enclose: enclosure3((*context).Gegenbauer),
			Facts: Facts{
				Params: "n a z", Representation: "rf(2*a, n)/n!*hyp2f1(-n, n + 2*a, a + 1/2, (1 - z)/2)",
				Partials: formulas{2: "2*a*gegenbauer(n - 1, a + 1, z)"}, Equation: formulas{"n*(n + 2*a)", "-(2*a + 1)*z", "1 - z^2"},
				Recurrences: []Recurrence{{In: "n", Terms: formulas{"n + 2*a", "-2*(n + a + 1)*z", "n + 2"}}},
				Identities: []Identity{
					{"n = 0", "1"}, {"n = 1", "2*a*z"}, {"z = 1 & " + whole[0], "rf(2*a, n)/n!"},
					{"a = 1 & " + whole[0], "chebyshevu(n, z)"}, {"a = 1/2 & " + whole[0], "legendre(n, z)"},
				},
				Domain: whole,
				Reduce: polynomial("n a z", nil, "sum((-1)^j*rf(a, n - j)*(2*z)^(n - 2*j)/(j!*(n - 2*j)!), j, 0, floor(n/2))"),
			},
		},
		{
			Name: "jacobi", Spellings: []string{"JacobiP", "jacobi_p"}, Letter: Letter{"P", 1, 2},
			Enclose: func(c *context, x ...value) value { return c.Jacobi(x[0], x[1], x[2], x[3]) },
			Facts: Facts{
				Params: "n a b z", Representation: "rf(a + 1, n)/n!*hyp2f1(-n, n + a + b + 1, a + 1, (1 - z)/2)",
				Partials: formulas{3: "(n + a + b + 1)/2*jacobi(n - 1, a + 1, b + 1, z)"},
				Equation: formulas{"n*(n + a + b + 1)", "b - a - (a + b + 2)*z", "1 - z^2"},
				Recurrences: []Recurrence{{In: "n", Terms: formulas{
					"2*(n + a + 1)*(n + b + 1)*(2*n + a + b + 4)",
					"-(2*n + a + b + 3)*((2*n + a + b + 4)*(2*n + a + b + 2)*z + a^2 - b^2)",
					"2*(n + 2)*(n + a + b + 2)*(2*n + a + b + 2)",
				}}},
				Identities: []Identity{
					{"n = 0", "1"}, {"n = 1", "(a - b + (a + b + 2)*z)/2"}, {"a = 0 & b = 0 & " + whole[0], "legendre(n, z)"},
					{"z = 1 & " + whole[0], "binomial(n + a, n)"}, {"z = -1 & " + whole[0], "(-1)^n*binomial(n + b, n)"},
				},
				Domain: whole,
				Reduce: polynomial("n a b z", nil, "sum(binomial(n + a, n - j)*binomial(n + b, j)*((z - 1)/2)^j*((z + 1)/2)^(n - j), j, 0, n)"),
			},
		},
	}
}
