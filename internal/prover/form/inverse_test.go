package form_test

import (
	"testing"

	"example.org/verify/internal/prover/provertest"
)

func TestAFormTimesItsInverseIsOne(t *testing.T) {
	f := provertest.New(t)
	for _, text := range []string{"1 + sqrt(2) + sqrt(3)", "a + %i*exp(x)", "x + 1/(1 + exp(x))", "exp(y) + 1/(2 + 1/(1 + exp(x)))^2"} {
		x := f.Form(text)
		if !f.IsZero(f.Sub(f.Mul(x, f.Pow(x, -1)), f.Int(1))) {
			t.Errorf("%s times its inverse is not 1", text)
		}
	}
}
