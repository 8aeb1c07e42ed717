package function

// A Mellin is the transform ∫₀^∞ zˢ⁻¹f(z) dz of a function in its argument, as a quotient of Γ.
// Outside its strip the formula is the finite part of the integral.
type Mellin struct {
	Params      string  // of the function, with the argument last
	Transform   Formula // in s and the other parameters
	Least, Most Formula // the bounds on re(s) for convergence; "" for none
	Oscillates  bool    // about 0 as z → ∞, with a phase that is linear in z
}

// MellinOf returns the transform of a function. The sources are sections of the DLMF.
func MellinOf(name string) (Mellin, bool) {
	const wave, cylinder = "sqrt(pi)*2^(s - 1)", "2^(s - 1)*gamma((s + v)/2)"
	switch name {
	case "sin": // 5.9
		return Mellin{"z", wave + "*gamma((1 + s)/2)/gamma(1 - s/2)", "-1", "1", true}, true
	case "cos":
		return Mellin{"z", wave + "*gamma(s/2)/gamma((1 - s)/2)", "0", "1", true}, true
	case "atan": // 1.14
		return Mellin{"z", "gamma((1 + s)/2)*gamma((1 - s)/2)*gamma(-s/2)/(4*gamma(1 - s/2))", "-1", "0", false}, true
	case "erf": // 7.14
		return Mellin{"z", "gamma((1 + s)/2)*gamma(-s/2)/(2*sqrt(pi)*gamma(1 - s/2))", "-1", "0", false}, true
	case "erfc":
		return Mellin{"z", "gamma((1 + s)/2)*gamma(s/2)/(2*sqrt(pi)*gamma(1 + s/2))", "0", "", false}, true
	case "gamma_upper": // 8.14
		return Mellin{"a z", "gamma(a + s)*gamma(s)/gamma(1 + s)", "max(0, -a)", "", false}, true
	case "expint": // 8.19
		return Mellin{"v z", "gamma(s)*gamma(s + v - 1)/gamma(s + v)", "max(0, 1 - v)", "", false}, true
	case "Si": // 6.14
		return Mellin{"z", wave + "*gamma((1 + s)/2)*gamma(-s/2)/(2*gamma(1 - s/2)^2)", "-1", "0", false}, true
	case "Ci":
		return Mellin{"z", "-" + wave + "*gamma(s/2)^2/(2*gamma((1 - s)/2)*gamma(1 + s/2))", "0", "2", true}, true
	case "besselj": // 10.22
		return Mellin{"v z", cylinder + "/gamma(1 + (v - s)/2)", "-v", "3/2", true}, true
	case "bessely":
		return Mellin{"v z", cylinder + "*gamma((s - v)/2)/(gamma((s - v - 1)/2)*gamma((3 + v - s)/2))", "abs(v)", "3/2", true}, true
	case "besselk": // 10.43
		return Mellin{"v z", cylinder + "*gamma((s - v)/2)/2", "abs(v)", "", false}, true
	case "airyai": // 9.10
		return Mellin{"z", "3^((4*s - 7)/6)*gamma(s/3)*gamma((s + 1)/3)/(2*pi)", "0", "", false}, true
	}
	return Mellin{}, false
}
