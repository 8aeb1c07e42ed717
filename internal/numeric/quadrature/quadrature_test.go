package quadrature

import (
	"context"
	"errors"
	"testing"

	"example.org/verify/internal/numeric"
	"example.org/verify/internal/numeric/numerictest"
)

const backlog = "lambda*integrate(integrate(integrate(lambda^P*u^(P-1)*exp(-lambda*u)/(P-1)!, u, 0, v), v, 0, w), w, 0, t)"

func check(ctx context.Context, t testing.TB, formula, at, value string) (int, error) {
	t.Helper()
	return Check(ctx, numerictest.Parse(t, formula), numerictest.Values(t, at), value)
}

func TestKnownValues(t *testing.T) {
	for _, c := range numerictest.Backlog(t) {
		numerictest.Judges(t, c.At, c.Value, func(value string) (int, error) { return check(t.Context(), t, backlog, c.At, value) })
	}
}

// Each closed form gets its value from the evaluator.
func TestClosedForms(t *testing.T) {
	for _, c := range []struct{ integral, closed, at string }{
		{"integrate(u^79, u, 0, t)", "t^80/80", "t=3"},
		{"integrate(integrate(sin(a*u), u, 0, t), t, 0, t)", "t/a - sin(a*t)/a^2", "a=7 t=3"},
		{"integrate(integrate(cosh(u), u, 1, v), v, 1, t)", "cosh(t) - cosh(1) - (t - 1)*sinh(1)", "t=-2"},
		{"2 + integrate(exp(-a*u) - exp(-b*u), u, 0, t)", "2 + (1 - exp(-a*t))/a - (1 - exp(-b*t))/b", "a=1/3 b=5 t=2"},
		{"integrate(sum(u^k/k!, k, 0, P - 1) + 1, u, 0, t)", "t", "P=0 t=2"},
		{"integrate(cos(pi*u), u, 0, t)", "sin(pi*t)/pi", "t=1/3"},
		{"integrate(1/(1 + u), u, 0, t)", "log(1 + t)", "t=3"},
		{"integrate(sqrt(1 + u), u, 0, t)", "14/3", "t=3"},
		{"integrate((a*u)^P*exp(-a*u)/(u*(P - 1)!), u, 0, t)", "1 - exp(-a*t)*(1 + a*t)", "P=2 a=3 t=2"},
		{"integrate(2^u, u, 0, t)", "7/log(2)", "t=3"},
		// Jumps and kinks.
		{"integrate(integrate(heaviside(u - a)*exp(a - u), u, 0, v), v, 0, t)", "t - a - 1 + exp(a - t)", "a=1/3 t=2"},
		{"integrate(abs(u - 1) + max(u, 2) + min(u, 1), u, 0, t)", "23/2", "t=3"},
		// A peak that a rule with few panels would miss, and so would the next.
		{"integrate(1 + a*exp(-a*u), u, 0, t)", "2 - exp(-a)", "a=600 t=1"},
		// The limits of apd, and of a float64.
		{"integrate(exp(-u), u, t, t + 1)", "exp(-t)*(1 - exp(-1))", "t=25000"},
		{"integrate(exp(u), u, t, t + 1)", "exp(t)*(exp(1) - 1)", "t=200000"},
		{"integrate(exp(-u), u, 0, t)", "1 - exp(-t)", "t=1e-400"},
		{"integrate(exp(u - t) + exp(t), u, 0, 1)", "exp(t)", "t=150000"},
		{"integrate(u^P/P!, u, 0, t)", "t^(P + 1)/(P + 1)!", "P=1000 t=3"},
	} {
		judge := func(value string) (int, error) { return check(t.Context(), t, c.integral, c.at, value) }
		numerictest.Judges(t, c.integral+" at "+c.at, numerictest.Value(t, c.closed, c.at), judge)
	}
}

func TestAbstentions(t *testing.T) {
	for _, c := range []struct {
		integral, at string
		want         numeric.Abstention
	}{
		{"integrate(1 + a*exp(-a*u), u, 0, 1)", "a=1e12", ErrSteep}, // every rule would agree on 1
		{"integrate(1 + P*u^P, u, 0, 1)", "P=1000000", ErrSteep},
		{backlog, "P=100000 lambda=2 t=50000", ErrSteep},
		{backlog, "P=0 lambda=2 t=1", ErrSingular},
		{"integrate(1/sqrt(u), u, 0, 1)", "", ErrSingular},
		{"integrate(1/(u^2 + 1e-30), u, -1, 1)", "", ErrSingular},
		{"integrate(exp(-u^2), u, 0, 1)", "", ErrNonlinear},
		{"integrate(heaviside(u^2 - 2), u, 0, 2)", "", ErrNonlinear},
		{"integrate(delta(u - 1), u, 0, 2)", "", "it has no rule for delta"},
		{"integrate(integrate(u*v, u, 0, v), v, 0, 1)", "", "the integrals do not reduce to one"},
		{"integrate(integrate(u, u, 1, v), v, 0, 1)", "", "the integrals do not reduce to one"},
		{"integrate(v*integrate(u, u, 0, v), v, 0, 1)", "", "the integrals do not reduce to one"},
		{"integrate(a, u, 0, 1)", "", "a has no value"},
		{"integrate(log(-2), u, 0, 1)", "", numeric.ErrUndefined},
		{"integrate(exp(u), u, t, t + 1)", "t=300000", numeric.ErrRange},
		{"integrate(u^100, u, 0, t)", "t=1e-2000", numeric.ErrRange},
		{"integrate(((1 + 1e-200*u) - 1)*1e200 + 1, u, 0, 2)", "", numeric.ErrConvergence}, // every precision loses the first term
	} {
		if digits, err := check(t.Context(), t, c.integral, c.at, "1.5"); !errors.Is(err, c.want) {
			t.Errorf("%s at %s: %d digits, error %v, want %v", c.integral, c.at, digits, err, c.want)
		}
	}
}

func TestAValueWithoutDigitsIsRefused(t *testing.T) {
	for _, value := range []string{"0", "", "Inf", "x"} {
		if _, err := check(t.Context(), t, "integrate(u, u, 0, 1)", "", value); !errors.Is(err, numeric.ErrValue) {
			t.Errorf("%q: error %v", value, err)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := check(ctx, t, "integrate(u, u, 0, 1)", "", "0.5"); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}

func BenchmarkCheck(b *testing.B) {
	c := numerictest.Backlog(b)[0]
	for b.Loop() {
		if _, err := check(b.Context(), b, backlog, c.At, c.Value); err != nil {
			b.Fatal(err)
		}
	}
}
