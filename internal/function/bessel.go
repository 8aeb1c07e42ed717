package function

// besselFamily holds the Bessel and Airy functions. Their Wronskians are DLMF 10.5, 10.28 and 9.2.7.
func besselFamily() []*Function {
	const ( // the coefficients of Hankel's expansion, and the phase of its waves (DLMF 10.17)
		hankel = "rf(1/2 - v, k)*rf(1/2 + v, k)/(k!*(-2*z)^k)"
		phase  = "(z - v*pi/2 - pi/4 + k*pi/2)"
	)
	const logarithmic = "(2*log(z/2) - digamma(k + 1) - digamma(v + k + 1))*(z/2)^(v + 2*k)/(k!*(v + k)!)"
	cuts, firstKindPoles := formulas{negativeAxis}, formulas{"z = 0 & re(v) < 0 & sin(pi*v) != 0", "z = 0 & re(v) = 0 & v != 0"}
	firstKindCuts, firstKindReal := formulas{negativeAxis + " & sin(pi*v) != 0"}, formulas{"z >= 0", isInteger("v")}
	modified := formulas{"-z^2 - v^2", "z", "z^2"}
	cylinder := func(name Formula, f *Function) *Function {
		f.Name, f.Params, f.Equation = string(name), "v z", formulas{"z^2 - v^2", "z", "z^2"}
		f.Partials = formulas{1: "(" + name + "(v - 1, z) - " + name + "(v + 1, z))/2"}
		f.Recurrences = []Recurrence{{In: "v", Terms: formulas{"z", "-2*(v + 1)", "z"}}}
		return f
	}
	return append([]*Function{
		cylinder("besselj", &Function{
			Spellings: []string{"BesselJ", "bessel_j"}, Letter: Letter{"J", 1, 0}, Enclose: enclosure2((*context).BesselJ),
			Facts: Facts{
				Representation: "(z/2)^v*hyp0f1(v + 1, -z^2/4)/gamma(v + 1)",
				Identities: []Identity{
					{"v = 0 & z = 0", "1"}, {"re(v) > 0 & z = 0", "0"}, {isWhole("-v - 1"), "(-1)^v*besselj(-v, z)"},
					{"v = 1/2", "cases(z = 0, 0, sqrt(2/pi)*sin(z)/sqrt(z))"}, {"v = -1/2", "sqrt(2/pi)*cos(z)/sqrt(z)"},
				},
				Poles: firstKindPoles, Cuts: firstKindCuts, Real: firstKindReal,
				Relations:    formulas{"besselj(v + 1, z)*besselj(-v, z) + besselj(v, z)*besselj(-v - 1, z) + 2*sin(pi*v)/(pi*z)"},
				NearZero:     Expansion{Term: "(-1)^k*(z/2)^(v + 2*k)/(k!*gamma(v + k + 1))"},
				NearInfinity: Expansion{Term: "sqrt(2/(pi*z))*cos" + phase + "*" + hankel},
				Near: []Local{
					exactly("-inf", isInteger("v"), "(-1)^v*besselj(v, -z)"),
				},
			},
		}),
		cylinder("bessely", &Function{
			Spellings: []string{"BesselY", "bessel_y"}, Letter: Letter{"Y", 1, 0}, Enclose: enclosure2((*context).BesselY),
			Facts: Facts{
				Representation: "(besselj(v, z)*cos(pi*v) - besselj(-v, z))/sin(pi*v)",
				Identities: []Identity{
					{isWhole("-v - 1"), "(-1)^v*bessely(-v, z)"}, {isInteger("v + 1/2"), "(-1)^(v + 1/2)*besselj(-v, z)"},
				},
				Poles: formulas{zero}, Cuts: cuts, Real: formulas{positive},
				Relations:    formulas{"besselj(v + 1, z)*bessely(v, z) - besselj(v, z)*bessely(v + 1, z) - 2/(pi*z)"},
				NearZero:     Expansion{When: "v = 0", Term: "2/pi*(log(z/2) - digamma(k + 1))*(-z^2/4)^k/k!^2"},
				NearInfinity: Expansion{Term: "sqrt(2/(pi*z))*sin" + phase + "*" + hankel},
				Near: []Local{
					series("0", isWhole("v - 1"), "-sum((v - j - 1)!/j!*(z/2)^(2*j - v), j, 0, v - 1)/pi", // DLMF 10.8.1
						"(-1)^k/pi*"+logarithmic),
				},
			},
		}),
		cylinder("hankel1", &Function{
			Spellings: []string{"HankelH1", "hankel_1"}, Enclose: enclosure2(func(c *context, v, z value) value { return c.Hankel(1, v, z) }),
			Facts: Facts{
				Representation: "besselj(v, z) + %i*bessely(v, z)", Poles: formulas{zero}, Cuts: cuts, Real: formulas{},
				NearInfinity: Expansion{Term: "sqrt(2/(pi*z))*exp(%i*" + phase + ")*" + hankel},
			},
		}),
		cylinder("hankel2", &Function{
			Spellings: []string{"HankelH2", "hankel_2"}, Enclose: enclosure2(func(c *context, v, z value) value { return c.Hankel(-1, v, z) }),
			Facts: Facts{
				Representation: "besselj(v, z) - %i*bessely(v, z)", Poles: formulas{zero}, Cuts: cuts, Real: formulas{},
				NearInfinity: Expansion{Term: "sqrt(2/(pi*z))*exp(-%i*" + phase + ")*" + hankel},
			},
		}),
		{
			Name: "besseli", Spellings: []string{"BesselI", "bessel_i"}, Letter: Letter{"I", 1, 0}, Enclose: enclosure2((*context).BesselI),
			Facts: Facts{
				Params: "v z", Representation: "(z/2)^v*hyp0f1(v + 1, z^2/4)/gamma(v + 1)",
				Partials: formulas{1: "(besseli(v - 1, z) + besseli(v + 1, z))/2"}, Equation: modified,
				Recurrences: []Recurrence{{In: "v", Terms: formulas{"z", "-2*(v + 1)", "-z"}}},
				Identities: []Identity{
					{"v = 0 & z = 0", "1"}, {"re(v) > 0 & z = 0", "0"}, {isWhole("-v - 1"), "besseli(-v, z)"},
					{"v = 1/2", "cases(z = 0, 0, sqrt(2/pi)*sinh(z)/sqrt(z))"}, {"v = -1/2", "sqrt(2/pi)*cosh(z)/sqrt(z)"},
				},
				Poles: firstKindPoles, Cuts: firstKindCuts, Real: firstKindReal,
				Relations:    formulas{"besseli(v, z)*besseli(-v - 1, z) - besseli(v + 1, z)*besseli(-v, z) + 2*sin(pi*v)/(pi*z)"},
				NearZero:     Expansion{Term: "(z/2)^(v + 2*k)/(k!*gamma(v + k + 1))"},
				NearInfinity: Expansion{Term: "exp(z)/sqrt(2*pi*z)*(-1)^k*" + hankel},
				Near: []Local{
					exactly("-inf", isInteger("v"), "(-1)^v*besseli(v, -z)"),
				},
			},
		},
		{
			Name: "besselk", Spellings: []string{"BesselK", "bessel_k"}, Letter: Letter{"K", 1, 0}, Enclose: enclosure2((*context).BesselK),
			Facts: Facts{
				Params: "v z", Representation: "sqrt(pi)*(2*z)^v*exp(-z)*hyperu(v + 1/2, 2*v + 1, 2*z)",
				Partials: formulas{1: "-(besselk(v - 1, z) + besselk(v + 1, z))/2"}, Equation: modified,
				Recurrences: []Recurrence{{In: "v", Terms: formulas{"z", "2*(v + 1)", "-z"}}},
				Identities: []Identity{
					{"re(v) < 0", "besselk(-v, z)"}, {"v = 1/2", "sqrt(pi/2)*exp(-z)/sqrt(z)"},
					{"sin(pi*v) != 0 & z != 0", "pi/2*(besseli(-v, z) - besseli(v, z))/sin(pi*v)"},
				},
				Poles: formulas{zero}, Cuts: cuts, Real: formulas{positive},
				Relations:    formulas{"besseli(v, z)*besselk(v + 1, z) + besseli(v + 1, z)*besselk(v, z) - 1/z"},
				NearZero:     Expansion{When: "v = 0", Term: "(digamma(k + 1) - log(z/2))*(z^2/4)^k/k!^2"},
				NearInfinity: Expansion{Term: "sqrt(pi/(2*z))*exp(-z)*" + hankel},
				Near: []Local{
					series("0", isWhole("v - 1"), "sum((-1)^j*(v - j - 1)!/j!*(z/2)^(2*j - v), j, 0, v - 1)/2", // DLMF 10.31.1
						"-(-1)^v/2*"+logarithmic),
				},
			},
		},
	}, airyFamily()...)
}

func airyFamily() []*Function {
	const (
		even, odd           = "hyp0f1(2/3, z^3/9)/(3^(2/3)*gamma(2/3))", "z*hyp0f1(4/3, z^3/9)/(3^(1/3)*gamma(1/3))"
		evenSlope, oddSlope = "z^2/2*hyp0f1(5/3, z^3/9)/(3^(2/3)*gamma(2/3))", "hyp0f1(1/3, z^3/9)/(3^(1/3)*gamma(1/3))"
		// The coefficients at ∞ (DLMF 9.7), and at 0.
		far, farSlope   = "rf(1/6, k)*rf(5/6, k)/k!*(3/(4*z^(3/2)))^k/(sqrt(pi)*z^(1/4))", "rf(-1/6, k)*rf(7/6, k)/k!*(3/(4*z^(3/2)))^k*z^(1/4)/sqrt(pi)"
		near, nearSlope = "3^((k - 2)/3)*gamma((k + 1)/3)*z^k/(pi*k!)", "3^((k - 1)/3)*gamma((k + 2)/3)*z^k/(pi*k!)"
		// On the negative axis they are Bessel functions (DLMF 9.6.6–9).
		below, above           = "besselj(-1/3, 2/3*(-z)^(3/2))", "besselj(1/3, 2/3*(-z)^(3/2))"
		belowSlope, aboveSlope = "besselj(-2/3, 2/3*(-z)^(3/2))", "besselj(2/3, 2/3*(-z)^(3/2))"
		decay, growth          = "(-1)^k*exp(-2/3*z^(3/2))/2*", "exp(2/3*z^(3/2))*"
	)
	airy := func(enclose func(*context, int, value) value, order int, f *Function, atZero Formula) *Function {
		f.Params, f.Analytic, f.Equation = "z", true, [...]formulas{{"-z", "0", "1"}, {"-z^2", "-1", "z"}}[order]
		f.Enclose = enclosure(func(c *context, z value) value { return enclose(c, order, z) })
		f.Values = func() []Value { return []Value{{num(0), atZero.With("")}} }
		f.Identities = []Identity{{zero, atZero}}
		return f
	}
	return []*Function{
		airy((*context).AiryAi, 0, &Function{Name: "airyai", Spellings: []string{"AiryAi", "airy_ai", "Ai"}, Typeset: "Ai", Facts: Facts{
			Representation: even + " - " + odd, Partials: formulas{"airyaiprime(z)"},
			NearZero: Expansion{Term: "sin(2*pi*(k + 1)/3)*" + near}, NearInfinity: Expansion{Term: decay + far},
			Near: []Local{exactly("-inf", "", "sqrt(-z)/3*("+above+" + "+below+")")},
		}}, "1/(3^(2/3)*gamma(2/3))"),
		airy((*context).AiryBi, 0, &Function{Name: "airybi", Spellings: []string{"AiryBi", "airy_bi", "Bi"}, Typeset: "Bi", Facts: Facts{
			Representation: "sqrt(3)*(" + even + " + " + odd + ")", Partials: formulas{"airybiprime(z)"},
			Relations: formulas{"airyai(z)*airybiprime(z) - airyaiprime(z)*airybi(z) - 1/pi"},
			NearZero:  Expansion{Term: "2*sin(2*pi*(k + 1)/3)^2*" + near}, NearInfinity: Expansion{Term: growth + far},
			Near: []Local{exactly("-inf", "", "sqrt(-z/3)*("+below+" - "+above+")")},
		}}, "1/(3^(1/6)*gamma(2/3))"),
		airy((*context).AiryAi, 1, &Function{Name: "airyaiprime", Spellings: []string{"AiryAiPrime", "airy_dai"}, Facts: Facts{
			Representation: evenSlope + " - " + oddSlope, Partials: formulas{"z*airyai(z)"},
			NearZero: Expansion{Term: "sin(2*pi*(k + 2)/3)*" + nearSlope}, NearInfinity: Expansion{Term: "-" + decay + farSlope},
			Near: []Local{exactly("-inf", "", "-z/3*("+aboveSlope+" - "+belowSlope+")")},
		}}, "-1/(3^(1/3)*gamma(1/3))"),
		airy((*context).AiryBi, 1, &Function{Name: "airybiprime", Spellings: []string{"AiryBiPrime", "airy_dbi"}, Facts: Facts{
			Representation: "sqrt(3)*(" + evenSlope + " + " + oddSlope + ")", Partials: formulas{"z*airybi(z)"},
			NearZero: Expansion{Term: "2*sin(2*pi*(k + 2)/3)^2*" + nearSlope}, NearInfinity: Expansion{Term: growth + farSlope},
			Near: []Local{exactly("-inf", "", "-z/sqrt(3)*("+aboveSlope+" + "+belowSlope+")")},
		}}, "3^(1/6)/gamma(1/3)"),
	}
}
