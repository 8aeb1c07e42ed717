package definite

import (
	"slices"
	"strings"
	"testing"

	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/function"
	"example.org/verify/internal/sorts"
)

func domainOf(conditions ...function.Formula) (d sorts.Domain) {
	for _, c := range conditions {
		d.Conditions = append(d.Conditions, c.With(""))
	}
	return d
}

// Each of these has a principal value, a finite part or an analytic continuation, which the rules must not take for its value.
func TestDivergentIntegralsGetNoValue(t *testing.T) {
	for _, text := range []string{
		"integrate(tan(x), x, 0, pi)", "integrate(x/(1 + x^2), x, -inf, inf)", "integrate(sin(x)^2/x, x, -inf, inf)", "integrate(cos(x)/x, x, -inf, inf)",
		"integrate(exp(-x)/x, x, 0, inf)", "integrate(exp(-x)/x^(3/2), x, 0, inf)", "integrate(sqrt(x)*sin(x), x, 0, inf)", "integrate(sqrt(x)/(1 + x), x, 0, inf)",
		"integrate(x*besselj(0, x), x, 0, inf)", "integrate(besselj(0, x)^2, x, 0, inf)", "integrate(1/(1 + 2*cos(x)), x, 0, 2*pi)", "integrate(log(x)/(x - 2), x, 0, 3)",
		"integrate(1/(sqrt(x)*(1 - x)), x, 0, inf)", "integrate(x*sin(x^2), x, 0, inf)", "integrate(1/(exp(x) - 1), x, 0, inf)", "integrate(sqrt(x)/(1 - x), x, 0, 1)",
		"integrate(erf(x), x, 0, inf)", "integrate(cos(x)/(x^2 - 1), x, -inf, inf)", "integrate(x^2*cos(x)/(x^2 + 1), x, -inf, inf)", "laplace(besseli(0, t), t, 1)",
		"integrate((exp(-x) - 2*exp(-2*x))/x, x, 0, inf)", "integrate(exp(x)/x, x, -inf, 1)", "integrate(1/log(x), x, 0, 2)",
		// These have no value on half of the range.
		"integrate(heaviside(x)/heaviside(x), x, -1, 1)", "integrate((x + abs(x))/(x + abs(x)), x, -1, 1)", "integrate(sqrt(x)^2, x, -1, 1)",
		"integrate((log(x^2) - 2*log(x))/(log(x^2) - 2*log(x)), x, 1, 2)", "integrate((asin(sin(x)) - x)/(asin(sin(x)) - x), x, 1, 9)",
		// These have none at all.
		"integrate((sqrt(x^2) - x)/(sqrt(x^2) - x), x, 0, 1)", "integrate((sin(x)^2 + cos(x)^2 - 1)/(sin(x)^2 + cos(x)^2 - 1), x, 0, 1)",
		"integrate(x*((sin(a)^2 + cos(a)^2 - 1)/(sin(a)^2 + cos(a)^2 - 1)), x, 0, 1)",
	} {
		if found, ok, err := Simplify(crosscheck.Off(t.Context()), read(t, text), sorts.Domain{}); ok || err != nil {
			t.Errorf("%s gives %v, %v", text, found.Formula, err)
		}
	}
}

func TestSimplifyListsTheConditionsOfConvergence(t *testing.T) {
	for _, c := range []struct {
		text   string
		domain sorts.Domain
		want   string
		added  []string
	}{
		{"integrate(exp(-x)*log(x), x, 0, inf)", domainOf(), "-EulerGamma", nil},
		{"laplace(besselj(0, t), t, s)", domainOf(), "1/sqrt(1 + s^2)", []string{"s > 0"}},
		{"laplace(besseli(0, 2*t), t, s)", domainOf("s > 0"), "1/sqrt(s^2 - 4)", []string{"s > 2"}},
		{"ilt(exp(-sqrt(s))/s, s, t)", domainOf(), "erfc(1/(2*sqrt(t)))", []string{"t > 0"}},
		{"ilt(s/(s^2 + 1)^(3/2), s, t)", domainOf("t > 0"), "t*besselj(0, t)", nil},
		{"ilt(exp(-1/s)/s, s, t)", domainOf("t > 0"), "besselj(0, 2*sqrt(t))", nil},
		{"ilt(log(1 + 1/s), s, t)", domainOf("t > 0"), "1/t - exp(-t)/t", nil},
	} {
		found, ok, err := Simplify(t.Context(), read(t, c.text), c.domain)
		if !ok || err != nil {
			t.Errorf("%s is out of reach: %v", c.text, err)
		} else if found.Formula.String() != c.want || !slices.Equal(found.Added, c.added) {
			t.Errorf("%s is %v if %s, want %s if %q", c.text, found.Formula, strings.Join(found.Added, ", "), c.want, c.added)
		}
	}
}
