package laplace_test

import (
	"testing"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/laplace"
	"example.org/verify/internal/prover/provertest"
)

func TestPairs(t *testing.T) {
	f := provertest.New(t, "s>2", "t>0", "n>=1")
	for original, transform := range map[string]string{
		"t^2*exp(-t)/2": "1/(s+1)^3", "exp(-t)*sin(2*t)/2": "1/(s^2+2*s+5)", "(sin(t)-t*cos(t))/2": "1/(s^2+1)^2",
		"t^(n-1)*exp(2*t)/(n-1)!": "1/(s-2)^n", "1/sqrt(pi*t)": "1/sqrt(s)", "delta(t)-exp(-t)": "s/(s+1)", "(t-1)*heaviside(t-1)": "exp(-s)/s^2",
	} {
		f.Expect("forward "+original, transform, func() form.Form { return laplace.Transform(f.Scope, f.Form("s"), f.Body(original, "t")) })
		f.Expect("inverse "+transform, original, func() form.Form { return laplace.Inverse(f.Scope, f.Body(transform, "s"), f.Form("t")) })
	}
}

func TestBeforeTheDelay(t *testing.T) {
	f := provertest.New(t, "0<t<1")
	f.Expect("a delayed root", "0", func() form.Form { return laplace.Inverse(f.Scope, f.Body("exp(-s)/sqrt(s)", "s"), f.Form("t")) })
	f.Expect("an advance", provertest.Undefined, func() form.Form { return laplace.Inverse(f.Scope, f.Body("exp(s)/s", "s"), f.Form("t")) })
}
