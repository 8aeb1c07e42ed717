package identities_test

import (
	"slices"
	"strings"
	"testing"

	"example.org/verify/identities"
)

func TestAProofAssumesNoMoreThanItNeeds(t *testing.T) {
	for _, c := range []struct{ claim, assume, assumptions, defaults, note string }{
		{claim: "2^x*2^y = 2^(x+y)"},
		{claim: "diff(2^x,x) = 2^x*log(2)"},
		{claim: "x^a*x = x^(a+1)", assume: "x>0", assumptions: "x > 0"},
		{claim: "integrate(x^n,x,1,2) = (2^(n+1)-1)/(n+1)", assumptions: "n != -1"},
		{claim: "2^x*sin(pi*x) = 0", assumptions: "x integer >= 1", defaults: "x integer >= 1"},
		{claim: "2^(x+1)*(-1)^(2*n) = 2*2^x", assumptions: "n integer >= 1", defaults: "n integer >= 1"},
		{claim: "sum(1,k,1,n) = n", assumptions: "n integer >= 1", defaults: "n integer >= 1"},
		{claim: "sum(1,k,1,n) = n", assume: "n>=0", assumptions: "n integer >= 0", defaults: "n integer"},
		{claim: "sum(1,k,1,n) = n", assume: "n integer>=0", assumptions: "n integer >= 0"},
		{claim: "limit((-1)^n/n,n,inf) = 0", assumptions: "n integer", defaults: "n integer"},
		{claim: "limit(sin(pi*n),n,inf) = 0", assume: "n integer", assumptions: "n integer"},
		{claim: "limit(2^(-n),n,inf) = 0"},
		{claim: "2^x = 2^x", assume: "x real", assumptions: "x real"},
		{claim: "x^n*x = x^(n+1)", assumptions: "n integer >= 1", defaults: "n integer >= 1", note: "it is also proved for real n"},
		{claim: "2^x*2 = 2^(x+1) = 2^(x+1)*cos(2*pi*x)", assumptions: "x integer >= 1", defaults: "x integer >= 1"},
	} {
		var opts identities.Options
		if c.assume != "" {
			opts.Assume = []string{c.assume}
		}
		r, err := identities.Check(t.Context(), c.claim, opts)
		hasNote := c.note == "" || slices.ContainsFunc(r.Notes, func(note string) bool { return strings.HasPrefix(note, c.note) })
		if err != nil || r.Verdict != identities.Proved || !hasNote {
			t.Errorf("%s: %v, with the notes %q; %v", c.claim, r.Verdict, r.Notes, err)
		}
		if assumptions, defaults := strings.Join(r.Assumptions, "; "), strings.Join(r.Defaults, "; "); assumptions != c.assumptions || defaults != c.defaults {
			t.Errorf("%s: assumes %q with the defaults %q, want %q and %q", c.claim, assumptions, defaults, c.assumptions, c.defaults)
		}
	}
}
