package indefinite_test

import (
	"strings"
	"testing"

	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/series"
)

// Verdicts on many more claims are in identities/testdata/indefinite.claims.

func equation(t *testing.T, claim string) indefinite.Equation {
	t.Helper()
	r, err := parser.ParseChain(claim, parser.Options{})
	if err != nil {
		t.Fatal(claim, err)
	}
	return indefinite.Equation{Left: r.Expr.Arg(0), Right: r.Expr.Arg(1)}
}

func TestAWitnessBelongsToTheReducedEquation(t *testing.T) {
	for claim, want := range map[string]indefinite.Reduction{
		"diff(integrate(x,x),x) = 1":     indefinite.Unreduced,
		"integrate(x,x) = x^2":           indefinite.Differentiated,
		"exp(x)*integrate(x,x) = x^2":    indefinite.Solved,
		"a*integrate(x,x) = a*x^2/2 + 5": indefinite.Vanishing,
	} {
		found, err := indefinite.Compare(t.Context(), equation(t, claim), 0)
		if err != nil || found.Outcome != series.Unequal || found.Reduction != want {
			t.Errorf("%s: got %+v, %v", claim, found, err)
		}
	}
}

func TestAWitnessLiesOffTheJumps(t *testing.T) {
	found, err := indefinite.Compare(t.Context(), equation(t, "integrate(cases(x<=2,-1,x),x) = -x"), 0)
	if err != nil || found.Outcome != series.Unequal || found.Witness[0].Value.Is(2) || found.Left.String() != found.Witness[0].Value.String() {
		t.Errorf("got %+v, %v", found, err)
	}
}

func TestAJumpIsNamed(t *testing.T) {
	found, err := indefinite.Compare(t.Context(), equation(t, "integrate(0,x) = cases(x>2,1,0)"), 0)
	if err != nil || !strings.Contains(found.Reason, "jumps at x = 2, from 0 to 1") {
		t.Errorf("got %q, %v", found.Reason, err)
	}
}

func TestReduce(t *testing.T) {
	e := indefinite.Reduce(equation(t, "integrate(integrate(sin(x),x),x) = -sin(x)"))
	if got, want := e.Left.String()+" = "+e.Right.String(), "sin(x) = diff(diff(-sin(x), x), x)"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSimplifiedPiecesJoin(t *testing.T) {
	for claim, rise := range map[string]string{
		"integrate(exp(abs(x)),x) = 0":                           "2*exp(2) - 2",
		"integrate(abs(x-1),x) = 0":                              "5",
		"integrate(cases(x>1,1,0),x) = 0":                        "1",
		"integrate(sqrt(x^2+x^4),x) = 0":                         "(10*sqrt(5) - 2)/3",
		"integrate(sqrt(x^2-2*x+1)+x,x) = 0":                     "5",
		"x*between(integrate(atan(1/x)^2/(1+x^2),x),x,-1,1) = 0": "7*pi^3/24",
	} {
		found, err := indefinite.Simplify(t.Context(), equation(t, claim).Left, sorts.Domain{}, 0)
		if err != nil {
			t.Fatal(claim, err)
		}
		e := equation(t, "limit("+found.Formula.String()+",x,2) - limit("+found.Formula.String()+",x,-2) = "+rise)
		if same, err := (series.Domain{}).Compare(t.Context(), e.Left, e.Right); err != nil || same.Outcome != series.Equal {
			t.Errorf("%s: %v does not rise by %s from -2 to 2; %v", claim, found.Formula, rise, err)
		}
	}
}

func TestSimplifiedPiecesJoinBesideAPole(t *testing.T) {
	for claim, rise := range map[string]string{
		"integrate(abs(x-1)/x,x) = 0":     "1/2",
		"integrate(cot(x),x) = 0":         "log(sin(2)) - log(sin(1/2))",
		"integrate(max(x,1)/x,x) = 0":     "1 + log(2)",
		"integrate(abs(x-1)/(x+1),x) = 0": "1/2 + 2*log(8/9)",
	} {
		found, err := indefinite.Simplify(t.Context(), equation(t, claim).Left, sorts.Domain{}, 0)
		if err != nil {
			t.Fatal(claim, err)
		}
		e := equation(t, "between("+found.Formula.String()+",x,1/2,2) = "+rise)
		if same, err := (series.Domain{}).Compare(t.Context(), e.Left, e.Right); err != nil || same.Outcome != series.Equal {
			t.Errorf("%s: %v does not rise by %s from 1/2 to 2; %v", claim, found.Formula, rise, err)
		}
	}
}
