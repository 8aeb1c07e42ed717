package holonomic_test

import (
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/build"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic/holonomic"
	"example.org/verify/poly"
)

type node = *exprtree.Expr

// problem has an oracle that knows only the relations between constants.
func problem(t *testing.T, formula function.Formula, variable string) holonomic.Problem {
	t.Helper()
	return holonomic.Problem{
		Formula: formula.With(""), Variable: variable, Domain: sorts.Domain{Integers: []string{"n"}}, Meter: limits.NewMeter(t.Context(), 2_000_000),
		Implies: func(_ sorts.Domain, relation node) bool {
			holds, err := evaluator(t).Holds(relation)
			return holds && err == nil
		},
	}
}

func evaluator(t *testing.T) *ball.Evaluator {
	t.Helper()
	return ball.NewEvaluator(limits.NewMeter(t.Context(), 2_000_000), ball.Options{Precision: 128})
}

func requireZero(t *testing.T, e node, n int) {
	t.Helper()
	at := map[string]node{"n": exprtree.Int(n), "x": exprtree.Num(poly.Int(2).Quo(poly.Int(7))), "a": exprtree.Num(poly.Int(5).Quo(poly.Int(11)))}
	if value, err := evaluator(t).Value(e.Subst(at)); err != nil || value.ExcludesZero() || value.Radius().Log2() > -40 {
		t.Errorf("%v is not 0 at n = %d; %v", e, n, err)
	}
}

func TestRecurrencesHold(t *testing.T) {
	for formula, want := range map[function.Formula]struct{ order, from int }{
		"fibonacci(n)^2":                     {3, 0},
		"legendre(2*n, x)/n!":                {2, 0},
		"harmonic(n)*x^n":                    {2, 0},
		"besselj(a - n, x)":                  {2, 0},
		"(n - 3)*2^n":                        {1, 4},
		"1/gamma(n - 2)":                     {1, 3},
		"sin(a*n)*rf(a, n)":                  {2, 0},
		"hyp2f1(-n, n + a, 1/3, x)":          {2, 0},
		"hyp1f1(a + n, 1/2 + 2*n, x)":        {2, 0},
		"sum(hermite(k, x)/k!, k, 0, n + 1)": {3, 0},
	} {
		r, ok := holonomic.RecurrenceOf(problem(t, formula, "n"), 0)
		if !ok || len(r.Terms)-1 != want.order || r.From != want.from {
			t.Errorf("%s has the recurrence %v from %d", formula, r.Terms, r.From)
			continue
		}
		var terms []node
		for j, coef := range r.Terms {
			terms = append(terms, build.Times(coef, build.At(formula.With(""), "n", build.Plus(exprtree.Sym("n"), exprtree.Int(j)))))
		}
		for n := range 3 {
			requireZero(t, build.Plus(terms...), r.From+n)
		}
	}
}

func TestEquationsHold(t *testing.T) {
	for formula, order := range map[function.Formula]int{
		"besselj(a, x)^2": 3, "exp(a*asin(x))": 2, "airyai(x^2)*log(1 + x)": 4, "polylog(3, x)/(1 - x)": 4, "cosh(sqrt(x))": 2, "hyp2f1(a, 1/3, 1/2, x^3)": 2,
	} {
		germ, ok := holonomic.GermAt(problem(t, formula, "x"), 0, holonomic.Range{})
		if !ok || len(germ.Equation)-1 != order || len(germ.Coefficients) == 0 {
			t.Errorf("%s has the equation %v, and the coefficients %v", formula, germ.Equation, germ.Coefficients)
			continue
		}
		var terms []node
		for j, coef := range germ.Equation {
			terms = append(terms, build.Times(coef, exprtree.Named(exprtree.Diff, "x", formula.With(""), exprtree.Int(j), exprtree.Sym("x"))))
		}
		requireZero(t, build.Plus(terms...), 0)
	}
}
