package evidence

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/poly"
)

func derive(t testing.TB, opts identities.DeriveOptions) *identities.Derivation {
	t.Helper()
	d, err := identities.Derive(t.Context(), opts)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func gather(t testing.TB, opts identities.DeriveOptions) *Evidence {
	t.Helper()
	e, err := Gather(t.Context(), derive(t, opts))
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func parse(t testing.TB, text string) *exprtree.Expr {
	t.Helper()
	r, err := parser.Parse(text, parser.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r.Expr
}

func TestPublishedProblem(t *testing.T) {
	e := gather(t, identities.DeriveOptions{P: []int{1, 5, 20}})
	if len(e.Theorem.Integrals) != 3 || e.Theorem.Inverse == nil {
		t.Errorf("the theorem is %+v", e.Theorem)
	}
	if len(e.Checks) != 3 || slices.ContainsFunc(e.Checks, func(c CrossCheck) bool { return min(c.Quadrature, c.Talbot) < 30 }) {
		t.Errorf("cross-checks %+v", e.Checks)
	}
	if e.Tail == nil {
		t.Fatal("no tail")
	}
	for n := range e.Tail.All() {
		if n.Op() == exprtree.Sum && (n.Arg(1).String() != "P + 2" || n.Arg(2).Op() != exprtree.Infinity) {
			t.Errorf("the tail is %s", e.Tail.String())
		}
	}
	loss := e.Losses[slices.IndexFunc(e.Losses, func(l Loss) bool { return l.P == 20 && l.Time.Is(1) })]
	if loss.Value != "3.737944215e-22" || loss.Closed.Digits != 0 || loss.Tail.Digits < 13 {
		t.Errorf("at P = 20, t = 1: %+v", loss)
	}
	// The second variant is off by −P(P+1)/λ.
	if row := e.Practice[1].Rows[2]; row.P != 5 || row.Derived != "0.9600983629" || row.Variant != "-29.03990164" || row.Residual != "-30" {
		t.Errorf("row %+v", row)
	}
}

func TestValuesHaveAllTheirDigits(t *testing.T) {
	e := &Evidence{Derivation: derive(t, identities.DeriveOptions{P: []int{3, 5, 20, 100}})}
	one := poly.Int(1)
	for want, point := range map[string]Point{
		"1.0724152495250531720247086181841247887151":     {5, poly.Int(2), poly.Int(3)},
		"2.9291407391849682183994344484521965108206e-8":  {20, one, poly.Int(5)},
		"3.7379442145588583298744062635837347798386e-22": {20, one, one},
		"8.3329166785711805596890955694845203023009e-23": {3, one, one.Quo(poly.Int(10000))},
		"4.1411644018918256991459697221554558357745e-38": {100, one.Quo(poly.Int(2)), poly.Int(40)},
	} {
		for _, f := range []function{e.derived(point.P), {tree: e.General}} {
			if got := e.value(t.Context(), f, point, 41); got != want {
				t.Errorf("at %v: %s, want %s", point, got, want)
			}
		}
	}
}

// Each check must be able to fail, so each gets a derivation that is slightly wrong.
func TestAWrongDerivationIsCaught(t *testing.T) {
	spoilt := func(opts identities.DeriveOptions) *Evidence {
		d := derive(t, opts)
		d.General = exprtree.New(exprtree.Add, append(slices.Clone(d.General.Args()), parse(t, "1e-15"))...)
		e := &Evidence{Derivation: d}
		e.chooseValues(t.Context())
		d.Derived = nil
		return e
	}
	published, other := identities.DeriveOptions{P: []int{1}}, identities.DeriveOptions{P: []int{1}, Transform: "1/(s*(s+lambda))"}
	for name, err := range map[string]error{
		"quadrature": spoilt(published).crossCheck(t.Context()),
		"Talbot":     spoilt(other).crossCheck(t.Context()),
		"inversion":  spoilt(published).proveTheorem(t.Context()),
	} {
		if !errors.Is(err, identities.ErrDisagreement) {
			t.Errorf("%s: error %v", name, err)
		}
	}
	if e := spoilt(published); e.stabilize(t.Context()) != nil || e.Tail != nil {
		t.Error("a tail that is not equal was offered")
	}
}

func TestOtherTransformsAreCrossChecked(t *testing.T) {
	for _, transform := range []string{"1/(s - 50*lambda)^P", "1/(s^2 + 10000)", "s/(s + lambda)", "1/(s*(s + 1000*lambda)^P)"} {
		e := gather(t, identities.DeriveOptions{P: []int{2}, Transform: transform})
		if len(e.Checks) != 1 || e.Checks[0].Talbot < RequiredDigits || (e.Checks[0].Quadrature >= RequiredDigits) != (e.Integral != nil) {
			t.Errorf("%s: %+v", transform, e.Checks)
		}
	}
	e := gather(t, identities.DeriveOptions{P: []int{2}, Transform: "1/(s + a)"})
	if len(e.Checks) != 1 || e.Checks[0].Talbot < RequiredDigits || len(e.Overview) != 1 || len(e.Further) != 1 {
		t.Errorf("with a further symbol at %v: %+v, and %d sweeps", e.Further, e.Checks, len(e.Overview))
	}
}

func TestCurvesGoPastTheRangeOfFloats(t *testing.T) {
	e := gather(t, identities.DeriveOptions{P: []int{1}, Transform: "1/(s - 1000*lambda)"})
	c := e.Overview[0].Derived
	if last := len(c.Times) - 1; !math.IsInf(c.Values[last], 1) || math.Abs(c.Logs[last]-1000*c.Times[last]/math.Ln10) > 1e-3 {
		t.Errorf("at %g: %g, with the logarithm %g", c.Times[last], c.Values[last], c.Logs[last])
	}
}

func TestAHugePowerGetsNoNumbers(t *testing.T) {
	e := gather(t, identities.DeriveOptions{P: []int{1}, Transform: "1/s", Variants: []identities.Variant{{Name: "v", Formula: "(lambda*t)^50000/50000!"}}})
	if e.Variants[0].Verdict != identities.Refuted || len(e.Practice[0].Rows)+len(e.Practice[0].Sweeps) > 0 {
		t.Errorf("%v, with %+v", e.Variants[0].Verdict, e.Practice[0])
	}
}

func BenchmarkGather(b *testing.B) {
	d := derive(b, identities.DeriveOptions{})
	for b.Loop() {
		if _, err := Gather(b.Context(), d); err != nil {
			b.Fatal(err)
		}
	}
}

// An impulse is 0 at every time after 0, where a table or a picture would show a perfect fit.
func TestNumbersThatHideTheErrorAreLeftOut(t *testing.T) {
	e := gather(t, identities.DeriveOptions{P: []int{1}, Transform: "s/(s + 1)", Variants: []identities.Variant{{Name: "v", Formula: "-exp(-t)"}}})
	if p := e.Practice[0]; e.Variants[0].Verdict != identities.Refuted || len(p.Rows)+len(p.Sweeps) > 0 {
		t.Errorf("%+v", p)
	}
}
