package evidence

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"example.org/verify/identities"
	"example.org/verify/internal/sorts"
)

// argued returns the arguments about some formulas for one transform.
func argued(t *testing.T, transform string, formulas ...string) *Evidence {
	t.Helper()
	opts := identities.DeriveOptions{P: []int{1, 2, 3}, Transform: transform}
	for i, formula := range formulas {
		opts.Variants = append(opts.Variants, identities.Variant{Name: fmt.Sprint(i), Formula: formula})
	}
	ctx, stop := context.WithCancelCause(t.Context())
	defer stop(nil)
	e := newEvidence(ctx, derive(t, opts), stop)
	if err := e.argue(ctx); err != nil {
		t.Fatal(err)
	}
	return e
}

func TestThePublishedVariantsAreWrongForEveryP(t *testing.T) {
	e := argued(t, "")
	for i, want := range []struct {
		order int
		value string
		rest  bool
	}{{1, "-P*(P + 1)", false}, {0, "-P*(P + 1)/lambda", true}, {0, "-P*(P + 1)/lambda", false}} {
		w, right := e.Arguments[i].Wrong, e.Arguments[i].Right
		if w == nil || w.From != 1 || w.Kind != AtZero || w.Order != want.order || w.Value.String() != want.value || w.Sign != -1 || w.At != nil {
			t.Errorf("variant %d: %+v", i, w)
		}
		if right == nil || right.Collected == nil {
			t.Fatalf("variant %d: the repair has the proof %+v", i, right)
		}
		c := right.Collected
		if got := c.Coefficients.Left.String() + " = " + c.Coefficients.Right.String(); got != "P*(P + 1) - 2*P*k + k*(k - 1) = (P - k)*(P - k + 1)" || (c.Rest != nil) != want.rest {
			t.Errorf("variant %d: %s, with the rest %v", i, got, c.Rest)
		}
	}
}

func TestEachKindOfProbe(t *testing.T) {
	const density, erlang = "t^(P-1)*exp(-lambda*t)/(P-1)!", "(lambda/(s+lambda))^P/s"
	for _, c := range []struct {
		transform, variant string
		kind               ProbeKind
		from               int
		value              string
		sampled            bool
	}{
		{"1/(s+lambda)^P", density + " + P*t^3", AtZero, 1, "6*P", false},
		{"1/(s+lambda)^P", density + " + (P - 5)*t", AtZero, 6, "P - 5", false},
		{"1/(s+lambda)^P", density + " + (-1)^P*t", AtZero, 1, "(-1)^P", false},
		{"1/(s+lambda)^P", density + " + (a - lambda)*P*t", AtZero, 1, "-P*(lambda - a)", true},
		{"1/(s+lambda)^P", density + " + t/(P - 1)", AtZero, 2, "1/(P - 1)", false},
		{"1/(s+lambda)^P", "t^(P-1)*exp(-lambda*t)/P!", InTheLimit, 2, "-(P - 1)/P!", false},
		{"1/(s+lambda)^P", "t^(P-1)*exp(lambda*t)/(P-1)!", AtPoint, 1, "exp(lambda)/(P - 1)! - exp(-lambda)/(P - 1)!", false},
		{"1/(s+lambda)^P", density + " + P*delta(t)", Transformed, 1, "P", false},
		{erlang, "1 - exp(-lambda*t)*sum((lambda*t)^k/k!, k, 0, P)", InTheLimit, 1, "-lambda^P/P!", false},
		{erlang, "2 - 2*exp(-lambda*t)*sum((lambda*t)^k/k!, k, 0, P - 1)", InTheLimit, 1, "1", false},
	} {
		w := argued(t, c.transform, c.variant).Arguments[0].Wrong
		if w == nil {
			t.Errorf("%s: nothing is shown", c.variant)
		} else if w.Kind != c.kind || w.From != c.from || len(w.Below) != c.from-1 || w.Value.String() != c.value || (w.At != nil) != c.sampled {
			t.Errorf("%s: kind %d from %d, with the value %v at %v", c.variant, w.Kind, w.From, w.Value, w.At)
		}
	}
}

// No range of P that is derived shows where these are right.
func TestNoVariantIsCalledWrongWhereItIsRight(t *testing.T) {
	e := argued(t, "1/s^2", "t + (P - 50)*t", "t + (1 - (-1)^P)*t", "t + (P - 50)*(a - lambda)", "t + sin(pi*P/40)*t", "t + (P - 5)*t")
	for i, a := range e.Arguments[:4] {
		if a.Wrong != nil {
			t.Errorf("%v is called wrong from P = %d", e.Variants[i].Reading, a.Wrong.From)
		}
	}
	var verdicts []identities.Verdict
	for _, c := range e.Arguments[4].Wrong.Below {
		verdicts = append(verdicts, c.Verdict)
	}
	if want := append(slices.Repeat([]identities.Verdict{identities.Refuted}, 4), identities.Proved); !slices.Equal(verdicts, want) {
		t.Errorf("under the least P: %v", verdicts)
	}
}

func TestASumThatRunsBackwardsIsCollected(t *testing.T) {
	right := argued(t, "(lambda/(s+lambda))^P/s", "1 - exp(-lambda*t)*sum((lambda*t)^(P-j)/(P-j)!, j, 1, P)").Arguments[0].Right
	if right == nil || right.Collected == nil || right.Collected.Shifted.Right.String() != "sum((lambda*t)^k/k!, k, 0, P - 1)" {
		t.Errorf("%+v", right)
	}
}

func TestChosenValuesMeetTheAssumptions(t *testing.T) {
	for _, c := range []struct {
		facts []string
		want  string
	}{
		{nil, "[{a 1} {b 1/4}]"},
		{[]string{"a < 0", "b integer >= 7"}, "[{a -1} {b 10}]"},
		{[]string{"0.91 < a < 0.93", "b > a"}, "[{a 23/25} {b 1}]"},
		{[]string{"a = sqrt(b)", "b > 1"}, "[{b 2} {a sqrt(2)}]"},
		{[]string{"a > b", "b > a"}, "[]"},
	} {
		d, complete := narrowed(sorts.Domain{}, c.facts)
		if at, _ := choose(t.Context(), d, nil, []string{"a", "b"}); !complete || fmt.Sprint(at) != c.want {
			t.Errorf("%q: %v, want %s", c.facts, at, c.want)
		}
	}
}
