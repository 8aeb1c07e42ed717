package ball_test

import (
	"errors"
	"testing"

	"example.org/verify/internal/ball"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/poly"
)

func TestBacklogIntegral(t *testing.T) {
	for _, c := range []struct {
		stock, rate, time int
		want              string
	}{
		{5, 2, 3, "1.07241524952505317202470861818"},
		{20, 1, 5, "2.92914073918496821839943444845e-8"},
		{20, 1, 1, "3.73794421455885832987440626358e-22"},
	} {
		if got := ball.RoundRat(ball.BacklogIntegral(c.stock, poly.Int(c.rate), poly.Int(c.time)), 30); got != c.want {
			t.Errorf("%+v: %s", c, got)
		}
	}
}

func TestTalbot(t *testing.T) {
	const none = ""
	for transform, want := range map[string]string{
		"(2/(2+s))^5*2/s^3": "1.072415249525053172024709",
		"1/(s^2+1)":         "0.1411200080598672221007448", // sin 3
		"-1/(1-s)":          "20.08553692318766774092853",  // e³
		"exp(-s)/s":         none,
		"1/(s+a)":           none,
		"s^(1/2)":           none,
	} {
		r, err := parser.Parse(transform, parser.Options{})
		if err != nil {
			t.Fatal(err)
		}
		x, err := ball.Talbot(t.Context(), r.Expr, "s", poly.Int(3), 56)
		if got := ball.RoundRat(x, 25); errors.Is(err, ball.ErrNoRule) != (want == none) || want != none && got != want {
			t.Errorf("%s: %s, error %v", transform, got, err)
		}
	}
}
