package function

import "example.org/verify/internal/arith"

// The names of the constants.
const (
	EulerGamma = "EulerGamma"
	Catalan    = "Catalan"
)

// zetaFamily holds ζ, its kin, and the classical sequences and constants.
func zetaFamily() []*Function {
	one := arith.Int(1)
	return []*Function{
		{Name: EulerGamma, Spellings: []string{"%gamma"}, Enclose: enclosure0((*context).EulerGamma)},
		{Name: Catalan, Spellings: []string{"%catalan"}, Enclose: enclosure0((*context).Catalan)},
		{
			Name: "zeta", Spellings: []string{"Zeta"}, Letter: Letter{"zeta", 0, 0}, Enclose: enclosure((*context).Zeta),
			Facts: Facts{
				Params: "s", Representation: "zeta(s, 1)", Poles: formulas{"s = 1"},
				Identities: []Identity{
					{isWhole("s/2"), "(-1)^(s/2 + 1)*bernoulli(s, 0)*(2*pi)^s/(2*s!)"}, {isWhole("-s"), "-bernoulli(1 - s, 1)/(1 - s)"},
				},
				NearInfinity: Expansion{Term: "(k + 1)^(-s)"},
				Near: []Local{
					series("1", "", "1/(s - 1)", "stieltjes(k)*(1 - s)^k/k!"),
				},
				Reduce: reduceZeta,
			},
		},
		{
			Name: "zeta", Spellings: []string{"HurwitzZeta"}, Letter: Letter{"zeta", 0, 0}, Enclose: enclosure2((*context).HurwitzZeta),
			Facts: Facts{
				Params: "s z", Partials: formulas{1: "-s*zeta(s + 1, z)"},
				Recurrences: []Recurrence{{In: "z", Terms: formulas{"1", "-1"}, Rest: "z^(-s)"}},
				Identities: []Identity{
					{"z = 1", "zeta(s)"}, {"z = 1/2", "(2^s - 1)*zeta(s)"}, {isWhole("-s"), "-bernoulli(1 - s, z)/(1 - s)"},
					{"s = 2 & z = 1/4", "pi^2 + 8*Catalan"}, {"s = 2 & z = 3/4", "pi^2 - 8*Catalan"},
				},
				Poles: formulas{"s = 1", gammaPoles}, Cuts: formulas{negativeAxis}, Real: formulas{positive, isInteger("s")},
				NearInfinity: Expansion{Term: "bernoulli(k, 1)*rf(s, k - 1)/(k!*z^(s + k - 1))"},
				Near: []Local{
					{In: "s", At: "1", Expansion: Expansion{"re(z) > 0", "1/(s - 1)", "stieltjes(k, z)*(1 - s)^k/k!"}},
				},
				Reduce: reduceHurwitz,
			},
		},
		{
			Name: "stieltjes", Spellings: []string{"StieltjesGamma"},
			Enclose: enclosure(func(c *context, n value) value { return c.Stieltjes(n, one) }),
			Facts:   Facts{Params: "n", Equals: "stieltjes(n, 1)", Domain: formulas{isWhole("n")}},
		},
		{
			Name: "stieltjes", Spellings: []string{"StieltjesGamma"}, Enclose: enclosure2((*context).Stieltjes),
			Facts: Facts{
				Params: "n z", Recurrences: []Recurrence{{In: "z", Terms: formulas{"1", "-1"}, Rest: "log(z)^n/z"}},
				Identities: []Identity{{"n = 0", "-digamma(z)"}},
				Domain:     formulas{isWhole("n")}, Poles: formulas{gammaPoles}, Cuts: formulas{negativeAxis}, Real: formulas{positive, "n = 0"},
				Reduce: whereNumber(isZero, "-digamma(z)", "n z"),
			},
		},
		{
			Name: "polylog", Spellings: []string{"PolyLog"}, Letter: Letter{"Li", 1, 0}, Enclose: enclosure2((*context).Polylog),
			Facts: Facts{
				Params: "s z", Partials: formulas{1: "polylog(s - 1, z)/z"},
				Identities: []Identity{
					{zero, "0"}, {"s = 1", "-log(1 - z)"}, {"s = 0", "z/(1 - z)"},
					{"z = 1 & re(s) > 1", "zeta(s)"}, {"z = -1 & s != 1", "(2^(1 - s) - 1)*zeta(s)"},
					{"s = 2 & z = 1/2", "pi^2/12 - log(2)^2/2"}, {"s = 3 & z = 1/2", "7*zeta(3)/8 - pi^2*log(2)/12 + log(2)^3/6"},
					{"s = 2 & z = 2", "pi^2/4 - %i*pi*log(2)"},
					{"s = 2 & z = %i", "-pi^2/48 + %i*Catalan"}, {"s = 2 & z = -%i", "-pi^2/48 - %i*Catalan"},
				},
				Poles: formulas{"z = 1 & re(s) <= 1"}, Cuts: formulas{fromOne}, Real: formulas{"z <= 1", isWhole("-s")},
				NearZero: Expansion{Term: "z^(k + 1)/(k + 1)^s"},
				Near: []Local{
					exactly("1", "s = 2", "pi^2/6 - log(z)*log(1 - z) - polylog(2, 1 - z)"), // DLMF 25.12.6
					{At: "1", Expansion: Expansion{When: "im(s) = 0 & re(s) >= 3", Lead: "zeta(s) - (1 - z)*zeta(s - 1)"}, Remainder: "(1 - z)^2*log(1 - z)"},
					exactly("-inf", isWhole("s - 2"), "-(-1)^s*polylog(s, 1/z) - log(-z)^s/s! + 2*sum(polylog(2*j, -1)*log(-z)^(s - 2*j)/(s - 2*j)!, j, 1, floor(s/2))"),
				},
				Reduce: reducePolylog,
			},
		},
		{
			Name: "bernoulli", Letter: Letter{"B", 1, 0},
			Enclose: enclosure(func(c *context, n value) value { return c.BernoulliPolynomial(n, one) }),
			Facts:   Facts{Params: "n", Equals: "bernoulli(n, 1)", Domain: formulas{isWhole("n")}},
		},
		{
			Name: "bernoulli", Spellings: []string{"BernoulliB"}, Letter: Letter{"B", 1, 0}, Enclose: enclosure2((*context).BernoulliPolynomial),
			Facts: Facts{
				Params: "n z", Representation: "-n*zeta(1 - n, z)", Partials: formulas{1: "n*bernoulli(n - 1, z)"},
				Recurrences: []Recurrence{{In: "z", Terms: formulas{"-1", "1"}, Rest: "n*z^(n - 1)"}},
				Identities: []Identity{
					{isWhole("(n - 3)/2") + " & z*(z - 1) = 0", "0"}, {isWhole("n - 2") + " & z = 1", "bernoulli(n, 0)"},
					{isWhole("n") + " & z = 1/2", "(2^(1 - n) - 1)*bernoulli(n, 0)"},
				},
				Domain: formulas{isWhole("n")}, Reduce: reduceBernoulli,
			},
		},
		{
			Name: "fibonacci", Spellings: []string{"Fibonacci", "fib"}, Letter: Letter{"F", 1, 0}, Enclose: enclosure((*context).Fibonacci),
			Facts: Facts{
				Params: "n", Equals: "(((1 + sqrt(5))/2)^n - cos(pi*n)/((1 + sqrt(5))/2)^n)/sqrt(5)",
				Recurrences: []Recurrence{{In: "n", Terms: formulas{"1", "1", "-1"}}},
				Identities:  []Identity{{"n = 0", "0"}, {"n = 1", "1"}},
				Reduce:      func(args ...node) node { return fibonacciNumber(args[0], 0, 1) },
			},
		},
		{
			Name: "lucas", Spellings: []string{"LucasL"}, Letter: Letter{"L", 1, 0}, Enclose: enclosure((*context).Lucas),
			Facts: Facts{
				Params: "n", Equals: "((1 + sqrt(5))/2)^n + cos(pi*n)/((1 + sqrt(5))/2)^n",
				Recurrences: []Recurrence{{In: "n", Terms: formulas{"1", "1", "-1"}}},
				Identities:  []Identity{{"n = 0", "2"}, {"n = 1", "1"}},
				Reduce:      func(args ...node) node { return fibonacciNumber(args[0], 2, 1) },
			},
		},
	}
}
