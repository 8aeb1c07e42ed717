package evidence

import (
	"errors"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/numeric/talbot"
)

func crossChecked(t *testing.T, d *identities.Derivation) ([]CrossCheck, error) {
	t.Helper()
	e := &Evidence{Derivation: d}
	e.chooseValues(t.Context())
	err := e.crossCheck(t.Context())
	return e.Checks, err
}

// Each method is given a slip that the other cannot see.
func TestEachMethodCanFail(t *testing.T) {
	for method, spoil := range map[string]func(*identities.Derivation) **exprtree.Expr{
		"quadrature":          func(d *identities.Derivation) **exprtree.Expr { return &d.Integral },
		"numerical inversion": func(d *identities.Derivation) **exprtree.Expr { return &d.Transform },
	} {
		d := derive(t, identities.DeriveOptions{P: []int{3}})
		input := spoil(d)
		*input = exprtree.New(exprtree.Mul, *input, parse(t, "1 + 1e-18"))
		if _, err := crossChecked(t, d); !errors.Is(err, identities.ErrDisagreement) || !strings.Contains(err.Error(), method) {
			t.Errorf("%s: error %v", method, err)
		}
	}
}

func TestTheTimeIsPastEveryDelay(t *testing.T) {
	checks, err := crossChecked(t, derive(t, identities.DeriveOptions{P: []int{2}, Transform: "(1 - exp(-50*P*s))/(s*(s + lambda))"}))
	if err != nil || len(checks) != 1 || checks[0].Time.Float64() <= 100 || checks[0].Talbot < RequiredDigits {
		t.Errorf("%+v, error %v", checks, err)
	}
}

func TestAPulseIsCheckedWhileItLasts(t *testing.T) {
	checks, err := crossChecked(t, derive(t, identities.DeriveOptions{P: []int{3}, Transform: "((1 - exp(-s))/s)^P"}))
	if err != nil || len(checks) != 1 || checks[0].Time.Float64() >= 3 || checks[0].Talbot < RequiredDigits {
		t.Errorf("%+v, error %v", checks, err)
	}
}

func TestTheRateAvoidsPolesThatMeet(t *testing.T) {
	checks, err := crossChecked(t, derive(t, identities.DeriveOptions{P: []int{2}, Transform: "1/(s*(s + lambda)*(s + P))"}))
	if err != nil || len(checks) != 1 || checks[0].Rate.Is(2) || checks[0].Talbot < RequiredDigits {
		t.Errorf("%+v, error %v", checks, err)
	}
}

func TestAnAbstentionIsKeptWithItsReason(t *testing.T) {
	d := derive(t, identities.DeriveOptions{P: []int{1}, Transform: "1/s"})
	d.Transform = parse(t, "1/(s*(1 - exp(-9*s)))") // which is 1 up to t = 9
	if checks, err := crossChecked(t, d); err != nil || len(checks) != 1 || checks[0].Talbot != 0 || checks[0].TalbotAbstention != talbot.ErrSingularity {
		t.Errorf("%+v, error %v", checks, err)
	}
}

// At λ = 2 the derived formula has the wrong sign, and that is no disagreement.
func TestThePointMeetsTheAssumptions(t *testing.T) {
	e := gather(t, identities.DeriveOptions{P: []int{1}, Transform: "abs(lambda - 1)/s^2", Assume: []string{"lambda < 1"}})
	if len(e.Checks) != 1 || e.Checks[0].Rate.Float64() >= 1 || e.Checks[0].Talbot < RequiredDigits {
		t.Errorf("%+v", e.Checks)
	}
}

func TestNoCheckHasItsReason(t *testing.T) {
	for want, opts := range map[string]identities.DeriveOptions{
		"is 0":         {P: []int{1}, Transform: "s"},
		"up to P = 60": {P: []int{100}, Transform: "1/(s + 1)^P", Assume: []string{"P >= 100"}},
	} {
		if e := gather(t, opts); len(e.Checks) > 0 || !strings.Contains(e.Unchecked, want) {
			t.Errorf("%s: the checks are %+v, and the reason %q", opts.Transform, e.Checks, e.Unchecked)
		}
	}
}
