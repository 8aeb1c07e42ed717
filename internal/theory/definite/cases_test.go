package definite

import (
	"slices"
	"testing"

	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic"
	"example.org/verify/series"
)

func TestCasesListConditionsThatCanHold(t *testing.T) {
	for _, c := range []struct {
		left, right   string
		domain        sorts.Domain
		with, without string
	}{
		// It converges for c > 0 if a > 0, and for c < 0 if a < 0.
		{"integrate(x^(c - 1)*exp(-x^a), x, 0, inf)", "gamma(c/a)/abs(a)", domainOf(), "a > 0", "c < 0"},
		// It holds at a = 0 too.
		{"integrate(exp(-a*x)*besselj(0, x), x, 0, inf)", "1/sqrt(a^2 + 1)", domainOf("a >= 0"), "", "a > 0"},
	} {
		claim := analytic.Claim{Left: read(t, c.left), Right: read(t, c.right), Domain: c.domain}
		found, err := Continue(crosscheck.Off(t.Context()), claim, indefinite.Comparison{})
		if err != nil || found.Outcome != series.Equal || c.with != "" && !slices.Contains(found.Added, c.with) || slices.Contains(found.Added, c.without) {
			t.Errorf("%s is %v if %q: %v", c.left, found.Outcome, found.Added, err)
		}
	}
}
