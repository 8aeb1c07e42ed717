package talbot

import (
	"context"
	"errors"
	"math/big"
	"testing"

	"example.org/verify/internal/numeric"
	"example.org/verify/internal/numeric/numerictest"
)

const backlog = "(lambda/(lambda + s))^P*lambda/s^3"

func check(ctx context.Context, t testing.TB, formula, at, value string) (int, error) {
	t.Helper()
	values := numerictest.Values(t, at)
	return Transform{numerictest.Parse(t, formula), "s", values}.Check(ctx, values["t"], value)
}

func TestKnownValues(t *testing.T) {
	for _, c := range numerictest.Backlog(t) {
		numerictest.Judges(t, c.At, c.Value, func(value string) (int, error) { return check(t.Context(), t, backlog, c.At, value) })
	}
}

// Each inverse is from a table of transforms, and gets its value from the evaluator.
func TestTransformPairs(t *testing.T) {
	for _, c := range []struct{ transform, inverse, at string }{
		{"1/(s^2 + 1)", "sin(t)", "t=3"},
		{"1/(s^2 + 1)", "sin(t)", "t=20"},
		{"1/((s + 50)^2 + 1)", "exp(-50*t)*sin(t)", "t=3"},
		{"1/((s - 50)^2 - 2)", "exp(50*t)*sinh(sqrt(2)*t)/sqrt(2)", "t=3"},
		{"s/(s + a)", "-a*exp(-a*t)", "a=3 t=1"},
		{"1/((s + a)*(s + b))", "(exp(-a*t) - exp(-b*t))/(b - a)", "a=1/3 b=7 t=2"},
		{"1/(1 - s/(s + a))/s^2", "t + 1/a", "a=1/3 t=2"},
		{"1/(s*((1 + s)^2 - 1))", "t/2 - 1/4 + exp(-2*t)/4", "t=2"},
		{"1/(s^2 + pi^2)", "sin(pi*t)/pi", "t=1/3"},
		{"sum(binomial(P, k)/s^(k + 1), k, 0, P)", "sum(binomial(P, k)*t^k/k!, k, 0, P)", "P=7 t=2"},
		{"(a/(a + s))^P/s", "1", "P=0 a=2 t=2"},
		// Delays.
		{"exp(-a*s)/(s + 1)", "exp(a - t)", "a=2 t=3"},
		{"(1 - exp(-a*s))/s^2", "t", "a=2 t=1"},
		{"(1 + exp(-pi*s))/(s^2 + 1) + 1/s", "1", "t=4"},
		{"1/(exp(s + 1)*s^2)", "exp(-1)*(t - 1)", "t=3"},
		{"((1 - exp(-s))/s)^20", "sum((-1)^k*binomial(20, k)*(t - k)^19, k, 0, 10)/19!", "t=21/2"},
		// Cuts.
		{"1/sqrt(s)", "1/sqrt(pi*t)", "t=3"},
		{"(2/(2 + s))^(3/2)", "2^(3/2)*sqrt(t)*exp(-2*t)*2/sqrt(pi)", "t=3"},
		{"log(s + 2) - log(s - 1)", "(exp(t) - exp(-2*t))/t", "t=3"},
		// The limits of bigfloat, and of a float64.
		{"1/(s + 1)", "exp(-t)", "t=745"},
		{"1/(s + 1)", "exp(-t)", "t=1480"},
		{"1/(s - 1)", "exp(t)", "t=100000"},
		{"1/(s*(s + 1))", "1 - exp(-t)", "t=1e-400"},
		{"a/(s*(s + a))", "1", "a=1e400 t=1"},
		{"log(a)/s", "log(a)", "a=1.00000000000000000001 t=1"},
		{"(-2)^3/s", "-8", "t=1"},
		{"P!/(s + 1)^(P + 1)", "t^P*exp(-t)", "P=150 t=150"},
	} {
		numerictest.Judges(t, c.transform+" at "+c.at, numerictest.Value(t, c.inverse, c.at), func(value string) (int, error) {
			return check(t.Context(), t, c.transform, c.at, value)
		})
	}
}

func TestAbstentions(t *testing.T) {
	for _, c := range []struct {
		transform, at string
		want          numeric.Abstention
	}{
		{"1/s + 1/(s^2 + 10^8)", "t=1", ErrOutside}, // every contour would agree on 1
		{"1/(s*(1 - exp(-s)))", "t=3/2", ErrSingularity},
		{"1/sqrt(s^2 + 1)", "t=1", ErrSingularity},
		{"1/(1 + sqrt(s))", "t=1", ErrSingularity},
		{"exp(s^2)", "t=1", ErrSingularity},
		{"exp(-s)/s", "t=1", ErrAtDelay},
		{"exp(s)/s", "t=1", "a delay is negative"},
		{"erf(s)", "t=1", "it has no rule for erf"},
		{"1/(s + a)", "t=1", "a has no value"},
		{"log(-2)/s", "t=1", numeric.ErrUndefined},
		{"(-2)^(1/2)/s", "t=1", numeric.ErrUndefined},
		{"1/(s + 1)", "t=2e9", numeric.ErrRange},
		{"1/(s - 1)", "t=1e30", numeric.ErrRange},
		{"1/s^(10^9)", "t=1", numeric.ErrRange},
		{"sum(1/(s + k), k, 1, 10^6)", "t=1", numeric.ErrLarge},
		{"((1 + 1e-400/(s + 1)) - 1)*1e400 + 1/s", "t=1", numeric.ErrConvergence}, // every precision loses the first term
		{backlog, "P=100000 lambda=2 t=50000", numeric.ErrConvergence},
	} {
		if digits, err := check(t.Context(), t, c.transform, c.at, "1.5"); !errors.Is(err, c.want) {
			t.Errorf("%s at %s: %d digits, error %v, want %v", c.transform, c.at, digits, err, c.want)
		}
	}
}

func TestLastDelay(t *testing.T) {
	f := Transform{numerictest.Parse(t, "(1 - exp(-a*p))^3/p"), "p", numerictest.Values(t, "a=5/2")}
	if delay, err := f.LastDelay(); delay != 7.5 || err != nil {
		t.Errorf("%v, error %v", delay, err)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := check(ctx, t, "1/s", "t=1", "1"); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}

// At the greatest precision the race detector would see bigfloat store more of π.
func TestExpAndLogInParallel(t *testing.T) {
	a := contours[len(contours)-1].arithmetic().real
	for _, x := range []string{"-745", "-2976", "1e-100", "0.5", "1e8"} {
		t.Run(x, func(t *testing.T) {
			t.Parallel()
			x := a.Parse(x)
			if miss := new(big.Float).Sub(a.Log(a.Exp(x)), x); a.Size(miss) > max(a.Size(x), 0)+8-maxBits {
				t.Errorf("log(exp(x)) is off by %g", miss)
			}
		})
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
