package identities

import (
	"slices"
	"testing"

	"example.org/verify/internal/syntax/parser"
)

func TestAWrongChangeOfVariableIsMended(t *testing.T) {
	for _, c := range []struct{ claim, fact, mended string }{
		{"integrate(x*exp(x^4), x, 0, 1) = integrate(exp(u^2), u, 0, 1)", "", "integrate(exp(u^2), u, 0, 1)/2"},
		{"integrate(2*x*f(x^2), x, 1, 3) = integrate(f(u), u, 1, 3)", "", "integrate(f(u), u, 1, 9)"},
		{"integrate(f(sin(x))*cos(x), x, 0, pi/2) = integrate(f(u), u, 0, pi/2)", "", "integrate(f(u), u, 0, 1)"},
		{"integrate(f(x), x, 0, inf) = integrate(f(u^2), u, 0, inf)", "", "integrate(f(u^2)*(2*u), u, 0, inf)"},
		{"integrate(f(x), x, 0, inf) = integrate(f(exp(u))*exp(u), u, 0, inf)", "", "integrate(f(exp(u))*exp(u), u, -inf, inf)"},
		{"integrate(exp(-(a*x)^3)/(1 + a*x), x, 0, inf) = integrate(exp(-u^3)/(1 + u), u, 0, inf)", "a > 0", "integrate(exp(-u^3)/(1 + u)*(1/a), u, 0, inf)"},
	} {
		opts := parser.Options{Functions: map[string]bool{"f": true}}
		read, err := parser.ParseChain(c.claim, opts)
		if err != nil {
			t.Fatal(err)
		}
		claim := Claim{Left: read.Expr.Arg(0), Right: read.Expr.Arg(1)}
		if fact, err := parser.ParseCondition(c.fact, opts); err == nil {
			claim.Assumptions.Conditions = append(claim.Assumptions.Conditions, fact.Expr)
		}
		repairs, err := claim.Repairs(t.Context())
		var got []string
		for _, r := range repairs {
			got = append(got, r.Formula.String())
		}
		if err != nil || !slices.Contains(got, c.mended) {
			t.Errorf("%s: got %q, %v; want %s", c.claim, got, err, c.mended)
		}
	}
}
