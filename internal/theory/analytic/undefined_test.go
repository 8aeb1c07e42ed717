package analytic

import "testing"

func TestAnUndefinedPartBesideAnIntegralIsFound(t *testing.T) {
	for line, want := range map[string]bool{
		"integrate(u, u, 1, 1) = log(kronecker_delta(2, 1)) - log(kronecker_delta(2, 1))": true,
		"integrate(u, u, 0, x)/(floor(n) - n) = 1 | n integer":                            true,
		"integrate(u, u, 0, x)/gamma(0) = 0":                                              false,
		"integrate(u, u, 0, x) = log(-x) | x > 0":                                         false,
		"cases(x^2 < 0, log(0), integrate(u, u, 0, x)) = 1/x":                             false,
	} {
		if got := readClaim(t, line).HasUndefinedPart(t.Context()); got != want {
			t.Errorf("%s: got %v", line, got)
		}
	}
}
