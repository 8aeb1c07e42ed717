package tail

import "example.org/verify/internal/function"

// A region is a set of arguments z on which a formula holds.
type region uint8

const (
	anywhere    region = iota
	onTheLine          // real, and the formula is then taken without principal values
	positive           // real and above 0
	negative           // real and below 0
	far                // unbounded
	farRight           // unbounded, with a positive real part
	farPositive        // real, and tending to +∞
	farNegative        // real, and tending to −∞
	nearZero           // real, and tending to 0 from above
	counting           // a whole X plus a whole number, and tending to +∞
)

// A formula writes a function with others that have an expansion where Taylor's theorem gives it none.
// The region is that of the last parameter. These are not the prover's formulas, so that no mistake is shared with it.
type formula struct {
	name, params string
	where        region
	is           function.Formula
}

// formulas are tried in order. At real arguments in its region each is real, but those of Hankel's functions.
// Their source is the DLMF, chapters 4 to 13 and 25.
var formulas = [...]formula{
	{"tan", "z", anywhere, "sin(z)/cos(z)"},
	{"cot", "z", anywhere, "cos(z)/sin(z)"},
	{"sec", "z", anywhere, "1/cos(z)"},
	{"csc", "z", anywhere, "1/sin(z)"},
	{"sinc", "z", anywhere, "sin(z)/z"},
	{"sinh", "z", anywhere, "(exp(z) - exp(-z))/2"},
	{"cosh", "z", anywhere, "(exp(z) + exp(-z))/2"},
	{"tanh", "z", anywhere, "sinh(z)/cosh(z)"},
	{"coth", "z", anywhere, "cosh(z)/sinh(z)"},
	{"sech", "z", anywhere, "1/cosh(z)"},
	{"csch", "z", anywhere, "1/sinh(z)"},
	{"atan", "z", farRight, "pi/2 - atan(1/z)"},
	{"atan", "z", farNegative, "-atan(-z)"},
	{"acot", "z", onTheLine, "atan(1/z)"},
	{"asin", "z", onTheLine, "2*atan(z/(1 + sqrt((1 - z)*(1 + z))))"},
	{"acos", "z", onTheLine, "pi/2 - asin(z)"},
	{"asec", "z", onTheLine, "acos(1/z)"},
	{"acsc", "z", onTheLine, "asin(1/z)"},
	{"asinh", "z", farPositive, "log(z + sqrt(z^2 + 1))"},
	{"asinh", "z", farNegative, "-asinh(-z)"},
	{"acosh", "z", onTheLine, "log(z + sqrt(z - 1)*sqrt(z + 1))"},
	{"atanh", "z", onTheLine, "log((1 + z)/(1 - z))/2"},
	{"acoth", "z", onTheLine, "atanh(1/z)"},
	{"max", "a z", onTheLine, "cases(a < z, z, a)"},
	{"min", "a z", onTheLine, "cases(a < z, a, z)"},
	{"frac", "z", onTheLine, "z - floor(z)"},
	{function.Kronecker, "a z", onTheLine, "cases(a = z, 1, 0)"},

	{"factorial", "z", anywhere, "gamma(z + 1)"},
	{"gamma", "z", nearZero, "gamma(z + 1)/z"},
	{"gamma", "z", onTheLine, "pi/(sin(pi*z)*gamma(1 - z))"},
	{"loggamma", "z", nearZero, "loggamma(z + 1) - log(z)"},
	{"digamma", "z", nearZero, "digamma(z + 1) - 1/z"},
	{"digamma", "z", onTheLine, "digamma(1 - z) - pi*cot(pi*z)"},
	{"polygamma", "m z", positive, "cases(m = 0, digamma(z), (-1)^(m + 1)*m!*zeta(m + 1, z))"},
	{"harmonic", "z", onTheLine, "digamma(z + 1) + EulerGamma"},
	{"zeta", "s z", nearZero, "z^(-s) + zeta(s, z + 1)"},
	{"harmonic", "z m", onTheLine, "cases(m = 1, harmonic(z), zeta(m) - zeta(m, z + 1))"},
	{"rf", "a z", farPositive, "gamma(a + z)/gamma(a)"},
	{"rf", "a z", onTheLine, "exp(loggamma(a + z) - loggamma(a))"},
	{"ff", "a z", counting, "cases(a < z - 1, (-1)^z*rf(-a, z), a!/(a - z)!)"},
	{"ff", "a z", onTheLine, "rf(a - z + 1, z)"},
	{"binomial", "a z", counting, "ff(a, z)/z!"},
	{"binomial", "a z", positive, "rf(a - z + 1, z)/z!"},
	{"beta", "a z", onTheLine, "gamma(a)*gamma(z)/gamma(a + z)"},
	{"fibonacci", "z", counting, "(((1 + sqrt(5))/2)^z - ((1 - sqrt(5))/2)^z)/sqrt(5)"},
	{"lucas", "z", counting, "((1 + sqrt(5))/2)^z + ((1 - sqrt(5))/2)^z"},

	{"erfc", "z", farRight, "exp(-z^2)*hyperu(1/2, 1/2, z^2)/sqrt(pi)"},
	{"erfc", "z", far, "2 - erfc(-z)"},
	{"erf", "z", far, "1 - erfc(z)"},
	{"erfi", "z", farPositive, "%i*(exp(z^2)*hyperu(1/2, 1/2, -z^2)/sqrt(pi) - 1)"},
	{"erfi", "z", farNegative, "-erfi(-z)"},
	{"fresnelc", "z", farPositive, "1/2 - re(" + spiral + ")"},
	{"fresnels", "z", farPositive, "1/2 - im(" + spiral + ")"},
	{"fresnelc", "z", farNegative, "-fresnelc(-z)"},
	{"fresnels", "z", farNegative, "-fresnels(-z)"},
	{"gamma_upper", "a z", far, "exp(-z)*hyperu(1 - a, 1 - a, z)"},
	{"gamma_upper", "a z", nearZero, "cases(a = 0, expint(1, z), a > 0, gamma(a) - gamma_lower(a, z), (gamma_upper(a + 1, z) - z^a*exp(-z))/a)"},
	{"gamma_lower", "a z", farPositive, "gamma(a) - gamma_upper(a, z)"},
	{"gamma_lower", "a z", nearZero, "z^a/a*hyp1f1(a, a + 1, -z)"},
	{"expint", "v z", far, "exp(-z)*hyperu(1, 2 - v, z)"},
	{"expint", "v z", nearZero, "cases(v = 1, z*hyp2f2(1, 1, 2, 2, -z) - EulerGamma - log(z), z^(v - 1)*gamma_upper(1 - v, z))"},
	{"Ei", "z", farPositive, "-expint(1, -z) - %i*pi"},
	{"Ei", "z", nearZero, "EulerGamma + log(z) + z*hyp2f2(1, 1, 2, 2, z)"},
	{"Ei", "z", negative, "-expint(1, -z)"},
	{"li", "z", positive, "Ei(log(z))"},
	{"Si", "z", farPositive, "pi/2 + im(expint(1, %i*z))"},
	{"Si", "z", farNegative, "-Si(-z)"},
	{"Ci", "z", farPositive, "-re(expint(1, %i*z))"},
	{"Ci", "z", nearZero, "EulerGamma + log(z) - z^2/4*hyp2f3(1, 1, 2, 2, 3/2, -z^2/4)"},
	{"Shi", "z", positive, "(Ei(z) + expint(1, z))/2"},
	{"Shi", "z", farNegative, "-Shi(-z)"},
	{"Chi", "z", positive, "(Ei(z) - expint(1, z))/2"},

	{"besselk", "v z", far, "sqrt(pi)*(2*z)^v*exp(-z)*hyperu(v + 1/2, 2*v + 1, 2*z)"},
	{"besselk", "v z", nearZero, "pi/2*(besseli(-v, z) - besseli(v, z))/sin(pi*v)"},
	{"besseli", "v z", farPositive, "(exp(-%i*pi*v)*besselk(v, z) - besselk(v, -z))/(%i*pi)"},
	{"besseli", "v z", nearZero, "(z/2)^v*hyp0f1(v + 1, z^2/4)/gamma(v + 1)"},
	{"hankel1", "v z", farPositive, "2/pi*exp(-%i*pi*(v + 1)/2)*besselk(v, -%i*z)"},
	{"hankel2", "v z", farPositive, "2/pi*exp(%i*pi*(v + 1)/2)*besselk(v, %i*z)"},
	{"hankel1", "v z", nearZero, "besselj(v, z) + %i*bessely(v, z)"},
	{"hankel2", "v z", nearZero, "besselj(v, z) - %i*bessely(v, z)"},
	{"besselj", "v z", farPositive, "(hankel1(v, z) + hankel2(v, z))/2"},
	{"besselj", "v z", nearZero, "(z/2)^v*hyp0f1(v + 1, -z^2/4)/gamma(v + 1)"},
	{"besselj", "v z", negative, "(-1)^v*besselj(v, -z)"},
	{"besseli", "v z", negative, "(-1)^v*besseli(v, -z)"},
	{"bessely", "v z", farPositive, "(hankel1(v, z) - hankel2(v, z))/(2*%i)"},
	{"bessely", "v z", nearZero, "(besselj(v, z)*cos(pi*v) - besselj(-v, z))/sin(pi*v)"},
	{"airyai", "z", farPositive, "sqrt(z/3)/pi*besselk(1/3, " + rising + ")"},
	{"airyaiprime", "z", farPositive, "-z/(pi*sqrt(3))*besselk(2/3, " + rising + ")"},
	{"airybi", "z", farPositive, "sqrt(z/3)*(besseli(1/3, " + rising + ") + besseli(-1/3, " + rising + "))"},
	{"airybiprime", "z", farPositive, "z/sqrt(3)*(besseli(2/3, " + rising + ") + besseli(-2/3, " + rising + "))"},
	{"airyai", "z", farNegative, "sqrt(-z)/3*(besselj(1/3, " + waving + ") + besselj(-1/3, " + waving + "))"},
	{"airyaiprime", "z", farNegative, "-z/3*(besselj(2/3, " + waving + ") - besselj(-2/3, " + waving + "))"},
	{"airybi", "z", farNegative, "sqrt(-z/3)*(besselj(-1/3, " + waving + ") - besselj(1/3, " + waving + "))"},
	{"airybiprime", "z", farNegative, "-z/sqrt(3)*(besselj(-2/3, " + waving + ") + besselj(2/3, " + waving + "))"},
	{"hyp1f1", "a b z", farPositive, "gamma(b)*(exp(-%i*pi*a)*hyperu(a, b, z)/gamma(b - a) + exp(%i*pi*(b - a))*exp(z)*hyperu(b - a, b, -z)/gamma(a))"},
	{"hyp1f1", "a b z", farNegative, "exp(z)*hyp1f1(b - a, b, -z)"},
	{"polylog", "s z", farNegative, "cases(s = 2, -polylog(2, 1/z) - log(-z)^2/2 - pi^2/6, s = 3, polylog(3, 1/z) - log(-z)^3/6 - pi^2/6*log(-z))"},
}

// majorants bound the size of a function of a whole n > 0 and a complex x. Those of Hermite and Bernoulli come from Cauchy's
// estimate and from |Bₖ| ≤ 4·k!/(2π)ᵏ, and the other polynomials' from the ellipse through x that has the foci ±1.
func majorants(name string) (size function.Formula, ok bool) {
	const (
		axis    = "((abs(x - 1) + abs(x + 1))/2)"
		ellipse = "cases(im(x) = 0 & abs(x) <= 1, 1, (" + axis + " + sqrt(" + axis + "^2 - 1))^n)"
	)
	switch name {
	case "chebyshevt", "legendre":
		return ellipse, true
	case "chebyshevu":
		return "(n + 1)*" + ellipse, true
	case "besselj", "besseli":
		return "(abs(x)/2)^n*exp(abs(x))/n!", true
	case "laguerre":
		return "exp(2*sqrt(abs(x))*sqrt(n))", true
	case "hermite":
		return "n!*exp(abs(x)*sqrt(2*n) + n/2)/(n/2)^(n/2)", true
	case "bernoulli":
		return "4*n!*exp(2*pi*abs(x))/(2*pi)^n", true
	}
	return "", false
}

const (
	spiral         = "(1 + %i)/2*exp(%i*pi*z^2/2)*hyperu(1/2, 1/2, -%i*pi*z^2/2)/sqrt(pi)"
	rising, waving = "2/3*z^(3/2)", "2/3*(-z)^(3/2)"
)
