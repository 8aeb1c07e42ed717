package evidence

import (
	"testing"

	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

func TestBacklogIntegral(t *testing.T) {
	ev := ball.NewEvaluator(limits.NewMeter(t.Context(), limits.Work), ball.Options{Precision: estimateBits})
	rule := gaussRule(ev.Context)
	for _, c := range []struct {
		stock, rate, time int
		want              string
	}{
		{5, 2, 3, "1.07241524952505317202470861818"},
		{20, 1, 5, "2.92914073918496821839943444845e-8"},
		{20, 1, 1, "3.73794421455885832987440626358e-22"},
	} {
		if got := ball.RoundRat(middle(ev, backlogIntegral(ev.Context, rule, c.stock, poly.Int(c.rate), poly.Int(c.time))), 30); got != c.want {
			t.Errorf("%+v: %s", c, got)
		}
	}
}
