package function

// integralFamily holds the integrals of elementary functions that are not elementary.
func integralFamily() []*Function {
	const ( // the terms of the auxiliary functions at ∞ (DLMF 6.12(ii) and 7.12(ii))
		wave    = "k!/z^(k + 1)"
		fresnel = "rf(1/2, k)*(2/(pi*z^2))^k/(pi*z)"
	)
	constant := func(f Formula) func() node { return func() node { return f.With("") } }
	return []*Function{
		{
			Name: "sinc", Spellings: []string{"Sinc"}, Enclose: enclosure((*context).Sinc),
			Facts: Facts{
				Params: "z", Equals: "cases(z = 0, 1, sin(z)/z)", Representation: "hyp0f1(3/2, -z^2/4)",
				Partials: formulas{"(cos(z) - sinc(z))/z"}, Equation: formulas{"z", "2", "z"},
				NearZero: Expansion{Term: "(-1)^k*z^(2*k)/(2*k + 1)!"},
			},
		},
		{
			Name: "erfi", Spellings: []string{"Erfi"}, Odd: true, Increasing: true, Enclose: enclosure((*context).Erfi),
			Facts: Facts{
				Params: "z", Analytic: true, Representation: "2*z/sqrt(pi)*hyp1f1(1/2, 3/2, z^2)",
				Partials: formulas{"2*exp(z^2)/sqrt(pi)"}, Equation: formulas{"0", "-2*z", "1"},
				NearZero:     Expansion{Term: "2/sqrt(pi)*z^(2*k + 1)/(k!*(2*k + 1))"},
				NearInfinity: Expansion{Term: "exp(z^2)/sqrt(pi)*rf(1/2, k)/z^(2*k + 1)"},
			},
		},
		{
			Name: "fresnels", Spellings: []string{"FresnelS", "fresnel_s"}, Odd: true, AtInfinity: constant("1/2"),
			Enclose: enclosure(func(c *context, z value) value { sin, _ := c.Fresnel(z); return sin }),
			Facts: Facts{
				Params: "z", Analytic: true, Representation: "pi*z^3/6*hyp1f2(3/4, 3/2, 7/4, -pi^2*z^4/16)",
				Partials: formulas{"sin(pi*z^2/2)"}, Equation: formulas{"0", "pi^2*z^3", "-1", "z"},
				NearZero:     Expansion{Term: "(-1)^k*(pi/2)^(2*k + 1)*z^(4*k + 3)/((2*k + 1)!*(4*k + 3))"},
				NearInfinity: Expansion{Lead: "1/2", Term: "-cos(pi*z^2/2 - k*pi/2)*" + fresnel},
			},
		},
		{
			Name: "fresnelc", Spellings: []string{"FresnelC", "fresnel_c"}, Odd: true, AtInfinity: constant("1/2"),
			Enclose: enclosure(func(c *context, z value) value { _, cos := c.Fresnel(z); return cos }),
			Facts: Facts{
				Params: "z", Analytic: true, Representation: "z*hyp1f2(1/4, 1/2, 5/4, -pi^2*z^4/16)",
				Partials: formulas{"cos(pi*z^2/2)"}, Equation: formulas{"0", "pi^2*z^3", "-1", "z"},
				NearZero:     Expansion{Term: "(-1)^k*(pi/2)^(2*k)*z^(4*k + 1)/((2*k)!*(4*k + 1))"},
				NearInfinity: Expansion{Lead: "1/2", Term: "sin(pi*z^2/2 - k*pi/2)*" + fresnel},
			},
		},
		{
			Name: "Ei", Spellings: []string{"ExpIntegralEi", "expintegral_ei"}, Enclose: enclosure((*context).Ei),
			Facts: Facts{
				Params: "z", Representation: "EulerGamma + (log(z) - log(1/z))/2 + z*hyp2f2(1, 1, 2, 2, z)",
				Partials: formulas{"exp(z)/z"}, Equation: formulas{"0", "1 - z", "z"},
				Identities: []Identity{{"im(z) = 0 & re(z) < 0", "-expint(1, -z)"}},
				Poles:      formulas{zero}, Cuts: formulas{negativeAxis},
				NearZero:     Expansion{Lead: "EulerGamma + (log(z) - log(1/z))/2", Term: "z^(k + 1)/((k + 1)*(k + 1)!)"},
				NearInfinity: Expansion{Term: "exp(z)*" + wave},
			},
		},
		{
			Name: "expint", Spellings: []string{"ExpIntegralE", "expintegral_e", "Ei"}, Letter: Letter{"E", 1, 0}, Enclose: enclosure2((*context).ExpIntegral),
			Facts: Facts{
				Params: "v z", Representation: "z^(v - 1)*gamma_upper(1 - v, z)",
				Partials: formulas{1: "-expint(v - 1, z)"}, Equation: formulas{"1 - v", "z + 2 - v", "z"},
				Recurrences: []Recurrence{{In: "v", Terms: formulas{"z", "v"}, Rest: "exp(-z)"}},
				Identities:  []Identity{{"v = 0", "exp(-z)/z"}, {"z = 0 & re(v) > 1", "1/(v - 1)"}},
				Poles:       formulas{"z = 0 & re(v) <= 1"}, Cuts: formulas{negativeAxis}, Real: formulas{"z >= 0", isWhole("-v")},
				NearZero:     Expansion{When: "v = 1", Lead: "-EulerGamma - log(z)", Term: "-(-z)^(k + 1)/((k + 1)*(k + 1)!)"},
				NearInfinity: Expansion{Term: "exp(-z)*(-1)^k*rf(v, k)/z^(k + 1)"},
				Near: []Local{
					series("0", isWhole("v - 2"), "(-z)^(v - 1)/(v - 1)!*(digamma(v) - log(z)) + sum((-z)^j/(j!*(v - 1 - j)), j, 0, v - 2)", // DLMF 8.19.8
						"-(-z)^(v + k)/((v + k)!*(k + 1))"),
				},
				Reduce: whereNumber(isNegatedCount, "z^(v - 1)*gamma_upper(1 - v, z)", "v z"),
			},
		},
		{
			Name: "li", Spellings: []string{"LogIntegral", "expintegral_li"}, Enclose: enclosure((*context).LogIntegral),
			Facts: Facts{
				Params: "z", Representation: "Ei(log(z))", Partials: formulas{"1/log(z)"}, Identities: []Identity{{zero, "0"}},
				Poles: formulas{"z = 1"}, Cuts: formulas{"im(z) = 0 & re(z) <= 1"}, Real: formulas{"z >= 0"},
				NearInfinity: Expansion{Term: "z*k!/log(z)^(k + 1)"},
			},
		},
		{
			Name: "Si", Spellings: []string{"SinIntegral", "expintegral_si"}, Odd: true, AtInfinity: constant("pi/2"), Enclose: enclosure((*context).Si),
			Facts: Facts{
				Params: "z", Representation: "z*hyp1f2(1/2, 3/2, 3/2, -z^2/4)",
				Partials: formulas{"sin(z)/z"}, Equation: formulas{"0", "z", "2", "z"}, Identities: []Identity{{zero, "0"}},
				NearZero:     Expansion{Term: "(-1)^k*z^(2*k + 1)/((2*k + 1)*(2*k + 1)!)"},
				NearInfinity: Expansion{Lead: "pi/2", Term: "-cos(z - k*pi/2)*" + wave},
			},
		},
		{
			Name: "Ci", Spellings: []string{"CosIntegral", "expintegral_ci"}, AtInfinity: constant("0"), Enclose: enclosure((*context).Ci),
			Facts: Facts{
				Params: "z", Representation: "EulerGamma + log(z) - z^2/4*hyp2f3(1, 1, 2, 2, 3/2, -z^2/4)",
				Partials: formulas{"cos(z)/z"}, Equation: formulas{"0", "z", "2", "z"},
				Poles: formulas{zero}, Cuts: formulas{negativeAxis}, Real: formulas{positive},
				NearZero:     Expansion{Lead: "EulerGamma + log(z)", Term: "(-1)^(k + 1)*z^(2*k + 2)/((2*k + 2)*(2*k + 2)!)"},
				NearInfinity: Expansion{Term: "sin(z - k*pi/2)*" + wave},
			},
		},
		{
			Name: "Shi", Spellings: []string{"SinhIntegral", "expintegral_shi"}, Odd: true, Increasing: true, Enclose: enclosure((*context).Shi),
			Facts: Facts{
				Params: "z", Representation: "z*hyp1f2(1/2, 3/2, 3/2, z^2/4)",
				Partials: formulas{"sinh(z)/z"}, Equation: formulas{"0", "-z", "2", "z"}, Identities: []Identity{{zero, "0"}},
				NearZero:     Expansion{Term: "z^(2*k + 1)/((2*k + 1)*(2*k + 1)!)"},
				NearInfinity: Expansion{Term: "exp(z)/2*" + wave},
			},
		},
		{
			Name: "Chi", Spellings: []string{"CoshIntegral", "expintegral_chi"}, Enclose: enclosure((*context).Chi),
			Facts: Facts{
				Params: "z", Representation: "EulerGamma + log(z) + z^2/4*hyp2f3(1, 1, 2, 2, 3/2, z^2/4)",
				Partials: formulas{"cosh(z)/z"}, Equation: formulas{"0", "-z", "2", "z"},
				Poles: formulas{zero}, Cuts: formulas{negativeAxis}, Real: formulas{positive},
				NearZero:     Expansion{Lead: "EulerGamma + log(z)", Term: "z^(2*k + 2)/((2*k + 2)*(2*k + 2)!)"},
				NearInfinity: Expansion{Term: "exp(z)/2*" + wave},
			},
		},
	}
}
