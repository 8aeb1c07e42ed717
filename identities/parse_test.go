package identities_test

import (
	"slices"
	"testing"

	"example.org/verify/identities"
)

func TestParseSaysThatALimitRunsOverIntegers(t *testing.T) {
	for formula, want := range map[string][]string{
		"limit(sin(pi*x)+(-1/2)^x,x,inf)": {"a limit is taken for x integer"},
		"limit((1/2)^x,x,inf)":            nil,
	} {
		if r, err := identities.Parse(t.Context(), formula, identities.Options{}); err != nil || !slices.Equal(r.Notes, want) {
			t.Errorf("%s: got %q, want %q; %v", formula, r.Notes, want, err)
		}
	}
}
