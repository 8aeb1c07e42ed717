package normalize_test

import (
	"math"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/provertest"
)

func TestConventions(t *testing.T) {
	f := provertest.New(t)
	for formula, want := range map[string]string{
		"0^0": "1", "1/(-2)!": "0", "binomial(-2,3)": "-4", "binomial(3,-1)": "0", "sum(k,k,3,1)": "0", "product(k,k,3,1)": "1", "min(2,pi)": "2",
		"(-2)!": provertest.Undefined, "sqrt(-1)": provertest.Undefined, "heaviside(0)": provertest.Undefined, "cases(1<0,1)": provertest.Undefined,
		"inf": provertest.Unable, "abs(x)": provertest.Splits,
	} {
		f.Expect(formula, want, func() form.Form { return f.Form(formula) })
	}
}

// TestDerivativesOfTheTable has the prover differentiate each function, and compares that with the function's record.
func TestDerivativesOfTheTable(t *testing.T) {
	for _, record := range function.All() {
		if record.Derivative == nil {
			continue
		}
		at := exprtree.New(exprtree.Div, exprtree.Int(3), exprtree.Int(5))
		if record.Float != nil && math.IsNaN(record.Float(0.6)) { // it is defined past 1
			at = exprtree.New(exprtree.Div, exprtree.Int(5), exprtree.Int(3))
		}
		f := provertest.New(t)
		f.Expect(record.Name, record.Derivative(at).String(), func() form.Form {
			return normalize.Value(f.Scope, exprtree.Named(exprtree.Diff, "x", record.Call(exprtree.Sym("x")), exprtree.Int(1), at), nil)
		})
	}
}
