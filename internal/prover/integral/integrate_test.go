package integral_test

import (
	"testing"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/integral"
	"example.org/verify/internal/prover/provertest"
)

func TestDefinite(t *testing.T) {
	f := provertest.New(t, "s>0", "n>=1")
	for _, c := range [][4]string{
		{"1/(1+x^2)^3", "0", "inf", "3*pi/16"}, {"x^n*exp(-s*x)", "0", "inf", "n!/s^(n+1)"}, {"sqrt(x)*sqrt(1-x)", "0", "1", "pi/8"},
		{"sin(x)/x", "0", "inf", "pi/2"}, {"abs(x)", "2", "-1", "-5/2"}, {"log(x)", "0", "1", "-1"}, {"x*delta(x-s)", "0", "inf", "s*heaviside(s)"},
		{"atan(1/x)", "-1", "1", "0"}, {"1/x^2", "-1", "1", provertest.Undefined}, {"exp(x^2)", "0", "inf", provertest.Undefined},
		{"a*sqrt(x)*exp(x)", "0", "inf", provertest.Splits}, {"delta(x)*abs(x)/x", "-1", "1", provertest.Unable}, {"exp(x^3)", "0", "1", provertest.Unable},
	} {
		f.Problem.Impulsive = true
		f.Expect(c[0], c[3], func() form.Form {
			return integral.Definite(f.Scope, f.Body(c[0], "x"), integral.EndAt(f.Point(c[1])), integral.EndAt(f.Point(c[2])))
		})
	}
}
