package release

import (
	"errors"
	"fmt"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/series"
)

// consecutive demands that the constants count up from first.
func consecutive[T ~uint8](t *testing.T, first uint8, constants ...T) {
	t.Helper()
	for i, c := range constants {
		if want := first + uint8(i); uint8(c) != want {
			t.Errorf("%T %v is %d, and was released as %d", c, c, uint8(c), want)
		}
	}
}

func TestValuesOfConstants(t *testing.T) {
	consecutive(t, 0, exprtree.Number, exprtree.Symbol, exprtree.Pi, exprtree.Imaginary, exprtree.Infinity, exprtree.Add,
		exprtree.Mul, exprtree.Neg, exprtree.Div, exprtree.Pow)
	consecutive(t, 20, exprtree.Exp, exprtree.Log, exprtree.Sqrt, exprtree.Abs, exprtree.Sin, exprtree.Cos,
		exprtree.Tan, exprtree.Sinh, exprtree.Cosh, exprtree.Tanh, exprtree.Atan, exprtree.Erf,
		exprtree.Factorial, exprtree.Gamma, exprtree.Heaviside, exprtree.Delta, exprtree.Min, exprtree.Max,
		exprtree.Binomial, exprtree.GammaLower, exprtree.GammaUpper)
	consecutive(t, 60, exprtree.Apply, exprtree.Index, exprtree.Opaque)
	consecutive(t, 70, exprtree.Less, exprtree.LessEq, exprtree.Equal, exprtree.NotEqual, exprtree.And, exprtree.Cases)
	consecutive(t, 100, exprtree.Sum, exprtree.Product, exprtree.Integral, exprtree.Bar, exprtree.Antiderivative, exprtree.Diff,
		exprtree.Limit, exprtree.Laplace, exprtree.InverseLaplace)
	consecutive(t, 1, exprtree.MissingTerm, exprtree.ExtraTerm, exprtree.WrongSign, exprtree.WrongCoefficient, exprtree.WrongExponent)
	consecutive(t, 0, series.Unknown, series.Equal, series.EqualWhereTried, series.Unequal, series.NoValue, series.Divergent)
	consecutive(t, 0, identities.Undecided, identities.Proved, identities.Checked, identities.Refuted, identities.Given)
	consecutive(t, 0, identities.NoFault, identities.Undefined, identities.Diverges, identities.Unbound)
}

// These names are also values of JSON fields.
func TestNamesOfConstants(t *testing.T) {
	for want, c := range map[string]fmt.Stringer{
		"undecided": identities.Undecided, "proved": identities.Proved, "checked": identities.Checked,
		"refuted": identities.Refuted, "given": identities.Given,
		"": identities.NoFault, "undefined": identities.Undefined, "diverges": identities.Diverges, "unbound": identities.Unbound,
		"missing": exprtree.MissingTerm, "extra": exprtree.ExtraTerm, "sign": exprtree.WrongSign,
		"coefficient": exprtree.WrongCoefficient, "exponent": exprtree.WrongExponent,
	} {
		if c.String() != want {
			t.Errorf("%T %q was released as %q", c, c, want)
		}
	}
}

func TestErrorsKeepTheirIdentity(t *testing.T) {
	_, contradiction := identities.Check(t.Context(), "x = 1", identities.Options{Assume: []string{"x > 1", "x < 0"}})
	quotient := exprtree.New(exprtree.Div, exprtree.Int(1), exprtree.Int(0))
	_, unreached := identities.Evaluate(t.Context(), quotient, 5)
	_, undefined := series.Domain{}.Simplify(t.Context(), quotient)
	for _, c := range []struct{ got, want error }{
		{contradiction, identities.ErrContradiction}, {contradiction, series.ErrContradiction},
		{unreached, identities.ErrOutOfReach}, {undefined, series.ErrUndefined},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("the error %q does not wrap %q", c.got, c.want)
		}
	}
}
