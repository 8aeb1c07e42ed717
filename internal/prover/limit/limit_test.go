package limit_test

import (
	"testing"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/provertest"
)

func TestOf(t *testing.T) {
	f := provertest.New(t, "s>0")
	for _, c := range [][3]string{
		{"sin(x)/x", "0", "1"}, {"(1+s/x)^x", "inf", "exp(s)"}, {"atan(x)", "-inf", "-pi/2"}, {"log(2*x+1)-log(x)", "inf", "log(2)"},
		{"exp(-s*x)*sin(a*x)/a", "inf", "0"}, {"1/x", "0", provertest.Undefined}, {"sin(x)", "inf", provertest.Undefined},
		{"abs(x)/x", "0", provertest.Unable},
		// Each of these has another limit, or has one at all, at a = 0.
		{"sin(a*x)/(a*x)", "inf", provertest.Splits}, {"a*x", "inf", provertest.Splits}, {"cos(a*x)", "inf", provertest.Splits},
		{"exp(s*x)*(exp(a*x)-1)", "inf", provertest.Splits}, {"x/(x+a)", "0", provertest.Splits},
	} {
		f.Expect(c[0], c[2], func() form.Form { return limit.Of(f.Scope, f.Body(c[0], "x"), f.Point(c[1]), false) })
	}
}

func TestSeries(t *testing.T) {
	f := provertest.New(t, "0<x<1")
	for summand, want := range map[string]string{
		"x^k": "x/(1-x)", "x^k/k": "-log(1-x)", "x^k/k!": "exp(x)-1", "1/k^2": "pi^2/6", "(-1)^k/(2*k-1)": "-pi/4",
		"1/k": provertest.Undefined, "(-1)^k": provertest.Undefined, "(2^k-3^k)/k": provertest.Undefined, "a/k": provertest.Splits,
	} {
		f.Expect(summand, want, func() form.Form { return limit.Series(f.Scope, "k", form.Constant(1), f.Summand(summand)) })
	}
}
