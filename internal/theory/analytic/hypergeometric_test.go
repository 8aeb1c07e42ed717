package analytic

import (
	"slices"
	"testing"

	"example.org/verify/series"
)

func TestAProofLeavesOutThePolesOfALowerParameter(t *testing.T) {
	const condition = "b > 0, or b is no integer"
	for line, want := range map[string]bool{
		"hyper([a], [b], x) = exp(x)*hyper([b - a], [b], -x)":                 true, // it fails at a = −1, b = −2
		"hyper([a], [b], x) = exp(x)*hyper([b - a], [b], -x) | b > 1":         false,
		"hyper([1], [b], x) = 1 + x/b*hyper([1], [b + 1], x)":                 false,
		"hyper([-n, 1], [b], x) = hyper([1, -n], [b], x) | n integer; n >= 0": false,
	} {
		c := readClaim(t, line)
		var found Finding
		found.Outcome, found.Statement = series.Equal, c.statement()
		found, err := c.ExcludeLowerPoles(t.Context(), found)
		if err != nil || slices.Equal(found.Added, []string{condition}) != want || len(found.Added) != len(found.Statement.Added) {
			t.Errorf("%s: got %q, %v", line, found.Added, err)
		}
	}
}
