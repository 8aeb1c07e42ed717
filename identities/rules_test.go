package identities_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"example.org/verify/identities"
)

// A simplification is read back and compared, so this tests the rules that write a form as a formula.
func TestLeftSidesOfRulesSimplify(t *testing.T) {
	data, err := os.ReadFile("testdata/rules.claims")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if k, ok := readClaim(line); ok && k.Expect == "proved" {
			left, _, _ := strings.Cut(k.Claim, " = ")
			if _, err := identities.Simplify(t.Context(), left, identities.Options{Assume: k.Assume}); err != nil {
				t.Errorf("%s: %v", left, err)
			}
		}
	}
}

func TestAddedConditions(t *testing.T) {
	for claim, want := range map[string][]string{
		"ilt(1/((s+a)*(s+b)),s,t) = (exp(-a*t)-exp(-b*t))/(b-a)":              {"t >= 0", "a != b"},
		"ilt(1/(s^2+2*a*s+b),s,t) = exp(-a*t)*sin(sqrt(b-a^2)*t)/sqrt(b-a^2)": {"t >= 0", "a^2 < b"},
		"ilt(1/(s^2+1)^3,s,t) = ((3-t^2)*sin(t)-3*t*cos(t))/8":                {"t >= 0"},
		"ilt(1/(s+a)^n,s,t) = t^(n-1)*exp(-a*t)/(n-1)!":                       {"n integer >= 1", "t > 0, or t = 0 and n >= 2"},
		"integrate(x^(k/2-1)*exp(-x/2),x,0,inf) = 2^(k/2)*gamma(k/2)":         {"k > 0"},
		"integrate(1/(x^2+a^3),x,-inf,inf) = pi/a^(3/2)":                      {"a > 0"},
		"sinh(acosh(x)) = sqrt(x^2-1)":                                        {"x >= 1"},
		"sqrt(gamma(x+1)) = sqrt(x)*sqrt(gamma(x))":                           {"x > 0"},
		"laplace(sinh(a*t)*sin(a*t),t,s) = 2*a^2*s/(s^4+4*a^4)":               {"a < s", "a + s > 0"},
		"(log(x)+log(y))/log(y) = log(x)/log(y)+1":                            {"x > 0", "y > 0", "log(y) != 0"},
		"heaviside(t)^2 = heaviside(t)":                                       nil,
	} {
		r, err := identities.Check(t.Context(), claim, identities.Options{})
		if err != nil || r.Verdict != identities.Proved || !slices.Equal(r.Assumptions, want) {
			t.Errorf("%s: %v assuming %q, want %q: %v", claim, r.Verdict, r.Assumptions, want, err)
		}
	}
}
