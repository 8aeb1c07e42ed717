package function

// hypergeometricKin holds Tricomi's and Lambert's functions, and the elliptic integrals, which take the parameter m = k².
func hypergeometricKin() []*Function {
	elliptic := func(power int) func(*context, ...value) value {
		return enclosure(func(c *context, m value) value { return c.CompleteElliptic(power, m) })
	}
	const logarithmic = "digamma(k + 1) - digamma(k + 1/2) - log(1 - z)/2" // DLMF 19.12
	const radicand = "(1 - m*sin(z)^2)"
	incomplete := formulas{"im(z) = 0 & im(m) = 0 & re(m) < 1", "im(z) = 0 & im(m) = 0 & abs(z) < pi/2 & re" + radicand + " > 0"}
	return []*Function{
		{
			Name: "hyperu", Spellings: []string{"HypergeometricU", "KummerU", "kummer_u"}, Letter: Letter{"U", 0, 0}, Enclose: enclosure3((*context).Tricomi),
			Facts: Facts{
				Params:         "a b z",
				Representation: "gamma(1 - b)/gamma(a - b + 1)*hyp1f1(a, b, z) + gamma(b - 1)/gamma(a)*z^(1 - b)*hyp1f1(a - b + 1, 2 - b, z)",
				Partials:       formulas{2: "-a*hyperu(a + 1, b + 1, z)"}, Equation: formulas{"-a", "b - z", "z"},
				Recurrences: []Recurrence{
					{In: "a", Terms: formulas{"1", "b - 2*a - 2 - z", "(a + 1)*(a - b + 2)"}}, {In: "b", Terms: formulas{"b - a", "-b - z", "z"}},
				},
				Identities: []Identity{
					{"a = 0", "1"}, {"b = a + 1", "z^(-a)"}, {"a = b & z != 0", "exp(z)*gamma_upper(1 - a, z)"},
					{"z = 0 & re(b) < 1", "gamma(1 - b)/gamma(a - b + 1)"},
				},
				Poles: formulas{"z = 0 & re(b) >= 1"}, Cuts: formulas{negativeAxis}, Real: formulas{"z >= 0", isGammaPole("a")},
				NearInfinity: Expansion{Term: "(-1)^k*rf(a, k)*rf(a - b + 1, k)/(k!*z^(a + k))"},
			},
		},
		{
			Name: "elliptic_k", Spellings: []string{"elliptic_kc"}, Enclose: elliptic(-1),
			Facts: Facts{
				Params: "z", Representation: "pi/2*hyp2f1(1/2, 1/2, 1, z)",
				Partials: formulas{"(elliptic_e(z) - (1 - z)*elliptic_k(z))/(2*z*(1 - z))"}, Equation: formulas{"-1/4", "1 - 2*z", "z*(1 - z)"},
				Identities: []Identity{{zero, "pi/2"}, {"z = 1/2", "gamma(1/4)^2/(4*sqrt(pi))"}, {"z = -1", "gamma(1/4)^2/(4*sqrt(2*pi))"}},
				Poles:      formulas{"z = 1"}, Cuts: formulas{fromOne}, Real: formulas{"z <= 1"},
				NearZero: Expansion{Term: "pi/2*(rf(1/2, k)/k!)^2*z^k"},
				Near: []Local{
					series("1", "", "", "(rf(1/2, k)/k!)^2*(1 - z)^k*("+logarithmic+")"),
				},
			},
		},
		{
			Name: "elliptic_e", Spellings: []string{"elliptic_ec"}, Enclose: elliptic(1),
			Facts: Facts{
				Params: "z", Representation: "pi/2*hyp2f1(-1/2, 1/2, 1, z)",
				Partials: formulas{"(elliptic_e(z) - elliptic_k(z))/(2*z)"}, Equation: formulas{"1/4", "1 - z", "z*(1 - z)"},
				Identities: []Identity{{zero, "pi/2"}, {"z = 1", "1"}},
				Cuts:       formulas{fromOne}, Real: formulas{"z <= 1"},
				Relations: formulas{"elliptic_e(z)*elliptic_k(1 - z) + (elliptic_e(1 - z) - elliptic_k(1 - z))*elliptic_k(z) - pi/2"},
				NearZero:  Expansion{Term: "pi/2*rf(-1/2, k)*rf(1/2, k)/k!^2*z^k"},
				Near: []Local{
					series("1", "", "1", "rf(1/2, k)*rf(3/2, k)/(2*k!*(k + 1)!)*(1 - z)^(k + 1)*("+logarithmic+" - 1/((2*k + 1)*(2*k + 2)))"),
				},
			},
		},
		{
			Name: "elliptic_f", Enclose: enclosure2((*context).EllipticF),
			Facts: Facts{
				Params: "z m", Partials: formulas{"1/sqrt" + radicand}, Domain: incomplete,
				Identities: []Identity{{zero, "0"}, {"m = 0", "z"}, {"z = pi/2", "elliptic_k(m)"}},
			},
		},
		{
			Name: "elliptic_e", Enclose: enclosure2((*context).EllipticE),
			Facts: Facts{
				Params: "z m", Partials: formulas{"sqrt" + radicand}, Domain: incomplete,
				Identities: []Identity{{zero, "0"}, {"m = 0", "z"}, {"z = pi/2", "elliptic_e(m)"}},
			},
		},
		{
			Name: "LambertW", Spellings: []string{"ProductLog", "lambert_w", "lambertw"}, Letter: Letter{"W", 0, 0},
			Enclose: enclosure(func(c *context, z value) value { return c.LambertW(z, value{}) }),
			Facts: Facts{
				Params: "z", Partials: formulas{"1/(z + exp(LambertW(z)))"},
				Identities: []Identity{{zero, "0"}, {"z = exp(1)", "1"}, {"z = -exp(-1)", "-1"}},
				Cuts:       formulas{"im(z) = 0 & re(z) <= -exp(-1)"}, Real: formulas{"z >= -exp(-1)"},
				Relations: formulas{"LambertW(z)*exp(LambertW(z)) - z"},
				NearZero:  Expansion{Term: "(-k - 1)^k*z^(k + 1)/(k + 1)!"},
				Near: []Local{
					{At: "inf", Remainder: "(log(log(z))/log(z))^3", Expansion: Expansion{ // DLMF 4.13.10
						Lead: "log(z) - log(log(z))*(1 - 1/log(z) + (2 - log(log(z)))/(2*log(z)^2))",
					}},
				},
			},
		},
		{
			Name: "LambertW", Enclose: enclosure2((*context).LambertW),
			Facts: Facts{
				Params: "z n", Partials: formulas{"1/(z + exp(LambertW(z, n)))"}, Identities: []Identity{{"n = 0", "LambertW(z)"}},
				Relations: formulas{"LambertW(z, n)*exp(LambertW(z, n)) - z"},
				Domain:    formulas{isInteger("n")}, Poles: formulas{"z = 0 & n != 0"}, Cuts: formulas{negativeAxis},
				Real: formulas{"n = 0 & z >= -exp(-1)", "n = -1 & z >= -exp(-1) & z < 0"},
			},
		},
	}
}
