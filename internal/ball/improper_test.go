package ball

import (
	"errors"
	"flag"
	"strings"
	"testing"

	"example.org/verify/internal/limits"
)

var thinning = flag.Int("thinning", 10, "one in so many classical values is enclosed to 30 digits")

var classical = []string{
	// singular ends and points
	"integrate(log(x)*log(1 - x), x, 0, 1) = 2 - pi^2/6",
	"integrate(1/sqrt(1 - x^2), x, -1, 1) = pi",
	"integrate(x^(-99/100), x, 0, 1) = 100",
	"integrate(1/(x*log(x)^2), x, 0, 1/2) = 1/log(2)",
	"integrate(log(sin(x)), x, 0, pi) = -pi*log(2)",
	"integrate(1/sqrt(abs(x - 1/3)), x, 0, 1) = 2*sqrt(1/3) + 2*sqrt(2/3)",
	"integrate(abs(sin(3*x)), x, 0, 2) = (3 + cos(6))/3",
	"integrate(sin(x)/x, x, -2, 1) = Si(1) + Si(2)",
	"integrate(log(gamma(x)), x, 0, 1) = log(2*pi)/2",
	"integrate(polylog(2, x)/x, x, 0, 1) = zeta(3)",
	"integrate(acos(x), x, 0, 1) = 1",
	"integrate(x^(%i - 1/2), x, 1, 0) = -1/(%i + 1/2)",
	// infinite ranges
	"integrate(exp(-x)*log(x), x, 0, inf) = -EulerGamma",
	"integrate(x/(exp(x) - 1), x, 0, inf) = pi^2/6",
	"integrate(x^(-1/3)/(1 + x), x, 0, inf) = 2*pi/sqrt(3)",
	"integrate(exp(-(x - 40)^2), x, -inf, inf) = sqrt(pi)",
	"integrate(exp(-cosh(x)), x, 0, inf) = besselk(0, 1)",
	"integrate(exp(-log(x)^2), x, 0, inf) = sqrt(pi)*exp(1/4)",
	"integrate(1/cosh(x)^2, x, -inf, inf) = 2",
	"integrate(erfc(x), x, 0, inf) = 1/sqrt(pi)",
	"integrate(besselk(0, x), x, 0, inf) = pi/2",
	"integrate(t/((t^2 + 1)*(exp(2*pi*t) - 1)), t, 0, inf) = EulerGamma/2 - 1/4",
	// waves
	"integrate(sin(x)/x, x, 0, inf) = pi/2",
	"integrate(sin(x)^2/x^2, x, -inf, inf) = pi",
	"integrate(x*sin(x)/(1 + x^2), x, 0, inf) = pi/(2*e)",
	"integrate(exp(%i*x)/(1 + x^2), x, -inf, inf) = pi/e",
	"integrate(cos(x^2), x, 0, inf) = sqrt(pi/8)",
	"integrate(sin(1/x), x, 0, 1) = sin(1) - Ci(1)",
	"integrate(besselj(0, x), x, 0, inf) = 1",
	// transforms
	"laplace(besselj(1, 2*t), t, 3) = (1 - 3/sqrt(13))/2",
	"laplace(bessely(0, t), t, 2) = -2*asinh(2)/(pi*sqrt(5))",
	"laplace(exp(t)*erfc(sqrt(t)), t, 4) = 1/6",
	"laplace(heaviside(t - 3/7)*t, t, 1) = 10/7*exp(-3/7)",
	"laplace(exp(-exp(t)), t, 2) = gamma_upper(-2, 1)",
	// series and products
	"sum(1/k^3, k, 1, inf) = zeta(3)",
	"sum((-1)^k/sqrt(k), k, 1, inf) = (sqrt(2) - 1)*zeta(1/2)",
	"sum(log(k)/k^2, k, 1, inf) = -diff(zeta(s), s, 1, 2)",
	"sum(harmonic(k)/k^2, k, 1, inf) = 2*zeta(3)",
	"sum(sin(k)/k, k, 1, inf) = (pi - 1)/2",
	"sum(binomial(2*k, k)/(4^k*(2*k + 1)), k, 0, inf) = pi/2",
	"sum(binomial(1/2, k), k, 0, inf) = sqrt(2)",
	"sum(1/(k^2 + 1), k, -inf, inf) = pi*coth(pi)",
	"sum(3^k/k!, k, 0, inf) = exp(3)",
	"sum(zeta(k) - 1, k, 2, inf) = 1",
	"sum(fibonacci(k)/2^k, k, 0, inf) = 2",
	"sum(legendre(k, 1/3)/2^k, k, 0, inf) = sqrt(12/11)",
	"product(4*k^2/(4*k^2 - 1), k, 1, inf) = pi/2",
	"product(cos(1/2^k), k, 1, inf) = sin(1)",
	// limits
	"limit((1 + 1/x)^x, x, inf) = e",
	"limit(x - gamma(1/x), x, inf) = EulerGamma",
	"limit((sin(x) - x)/x^3, x, 0) = -1/6",
	"limit(n!*exp(n)/n^(n + 1/2), n, inf) = sqrt(2*pi)",
}

func TestClassicalValuesAreEnclosed(t *testing.T) {
	for i, equation := range classical {
		for _, options := range []Options{{Precision: 64, Accuracy: 20}, {Precision: 160, Accuracy: 108}} {
			isDear := strings.Contains(equation, "integrate(bessel") || strings.Contains(equation, "(gamma(x))") || strings.Contains(equation, "(polylog")
			if options.Precision > 64 && (testing.Short() || i%*thinning != 0 || isDear) {
				continue
			}
			meter := limits.NewMeter(t.Context(), limits.Work)
			holds(t, NewEvaluator(meter, options), equation, Enclosed, options.Accuracy-6)
			t.Log(options.Accuracy, "bits for", limits.Work-meter.Left(), "work:", equation)
		}
	}
}

func TestWhatDivergesHasNoEnclosure(t *testing.T) {
	for formula := range strings.SplitSeq("integrate(1/x, x, 1, inf); integrate(1/(x*log(x)), x, 2, inf); integrate(1/x, x, -1, 1); "+
		"integrate(sin(x), x, 0, inf); integrate(sin(x)^2/x, x, 1, inf); integrate(abs(sin(x))/x, x, 1, inf); integrate(x, x, -inf, inf); "+
		"integrate(exp(-x)/(x - 1000), x, 0, inf); integrate(exp(-x)/(x^2 - 2)^2, x, 0, inf); integrate(exp(-x)*tan(x), x, 0, inf); "+
		"integrate(1/x^2 + 1/(10^30*x), x, 1, inf); integrate(exp(-x + x^2/10^9), x, 0, inf); integrate(x^(%i - 1), x, 0, 1); "+
		"integrate(besselj(0, x)^2, x, 0, inf); integrate(cos(x)*besselj(0, x), x, 0, inf); laplace(1/t, t, 1); laplace(besseli(0, 2*t), t, 1); "+
		"sum(1/k, k, 1, inf); sum((-1)^k, k, 0, inf); sum(1/(k*log(k)), k, 2, inf); sum(cos(2*pi*k)/k, k, 1, inf); sum(1/k^(1 + 1/k), k, 1, inf); "+
		"sum((-1)^k/(sqrt(k) + (-1)^k), k, 2, inf); sum(k!/1000^k, k, 0, inf); sum(binomial(2*k, k)/4^k, k, 0, inf); sum(1/(k - 500)^2, k, 0, inf); "+
		"product(1 + 1/k, k, 1, inf); product(-1 + 1/k^2, k, 2, inf); limit(sin(x), x, inf); limit(sign(x), x, 0); limit(x*sin(1/x)/x, x, 0)", "; ") {
		ev := NewEvaluator(limits.NewMeter(t.Context(), limits.Work), Options{Precision: 64, Accuracy: 16})
		if x, err := ev.Value(read(t, formula)); !errors.Is(err, ErrNoRule) && !errors.Is(err, ErrDomain) {
			t.Errorf("%s is %v (%v)", formula, x.Complex128(), err)
		}
	}
}
