package region_test

import (
	"testing"

	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/provertest"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/sorts"
)

func explore(t *testing.T, formula string, conditions ...string) (*region.Problem, []region.Leaf) {
	t.Helper()
	e := provertest.Parse(t, formula)
	p := region.NewProblem(t.Context(), provertest.Domain(t, conditions...), 0, e)
	leaves, err := p.Survey(p.Whole, func(g region.Region, env *normalize.Environment) { normalize.Value(g.Scope, e, env) })
	if err != nil || len(region.Open(leaves)) > 0 {
		t.Fatal(formula, err, region.Open(leaves))
	}
	return p, leaves
}

func TestAdded(t *testing.T) {
	for formula, want := range map[string]string{
		"sqrt(x)": "x >= 0", "log(1-x)": "x < 1", "(n-2)!": "n >= 2", "1/(a-b)": "a != b", "abs(x)": "",
		"integrate(x^a,x,0,1)": "a > -1", "x^a": "x > 0, or x = 0 and a >= 0", "limit(a*exp(-s*x),x,inf)": "s >= 0",
	} {
		p, leaves := explore(t, formula)
		if got := sorts.Conjunction(p.Added(leaves)).String(); got != want {
			t.Errorf("%s has a value where %q, want %q", formula, got, want)
		}
	}
}

func TestHasPoint(t *testing.T) {
	for _, c := range []struct {
		formula, condition string
		want               bool
	}{
		{"x", "x^2+y^2=1", true}, {"x", "x^3+x=1", true}, {"x", "x^3>10^9", true}, {"x", "sin(x)=1", true}, {"n", "n^2=49", true},
		{"x", "x^4+x+1=0", false}, {"x", "exp(x)<x", false}, {"n", "n^2=m^2+2", false}, {"1/(x^3+x-1)", "x^3+x=1", false}, {"log(x-exp(x))", "x>0", false},
	} {
		if p, leaves := explore(t, c.formula, c.condition); p.HasPoint(leaves) != c.want {
			t.Errorf("%s where %s has a point: %v", c.formula, c.condition, !c.want)
		}
	}
}
