package scope_test

import (
	"testing"

	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/provertest"
	"example.org/verify/internal/prover/scope"
)

func TestSigns(t *testing.T) {
	f := provertest.New(t, "x>1", "n>=2")
	for formula, want := range map[string]string{
		"x^2-1": "1", "1-n*x": "-1", "log(x)": "1", "pi-3": "1", "exp(x)-2": "1", "2+cos(a)": "1", "cos(a)+sin(b)-3": "-1", "a^2+a+1": "1",
		"atan(1-x)": "-1", "sin(a)^2+cos(a)^2-1": "0",
		"a": provertest.Splits, "n-3": provertest.Splits, "1+cos(a)": provertest.Splits, "a^2+b^2": provertest.Splits, "1+(-1)^n": provertest.Splits,
	} {
		f.Expect(formula, want, func() form.Form { return f.Int(f.SignOf(f.Form(formula))) })
	}
}

func TestARuleDoesNotDivideByZero(t *testing.T) {
	generic, tied := provertest.New(t, "n>=1"), provertest.New(t, "x^3+x=1")
	for _, c := range []struct {
		in            provertest.Fixture
		divisor, want string
	}{
		{generic, "x^3+x-1", "1/(x^3+x-1)"}, {generic, "n-2", provertest.Splits}, {generic, "log(n)", provertest.Splits},
		{generic, "2^n-4", provertest.Splits}, {generic, "(n-2)*x", provertest.Splits}, {generic, "n-x", "1/(n-x)"},
		{tied, "x^3+x-1", provertest.Unable}, {tied, "y*(x^3+x-1)", provertest.Unable}, {tied, "x-pi/4", provertest.Splits}, {tied, "y-x", "1/(y-x)"},
	} {
		c.in.Expect(c.divisor, c.want, func() form.Form { return c.in.Inverse(c.in.Form(c.divisor)) })
	}
}

func TestAWrongResultIsNotAccepted(t *testing.T) {
	f := provertest.New(t)
	f.Recording = true
	derivative := func(antiderivative string) func() form.Form {
		return func() form.Form {
			f.CheckDerivative(f.Form(antiderivative), f.Form("1/(1+x^2)^2"), f.Var("x"))
			return f.Int(len(f.Obligations.Records))
		}
	}
	f.Expect("wrong antiderivative", provertest.Unable, derivative("x/(2*(1+x^2))+atan(x)"))
	f.Expect("right antiderivative", "1", derivative("x/(2*(1+x^2))+atan(x)/2"))
	f.Expect("wrong combination", provertest.Unable, func() form.Form {
		f.CheckCombination(proof.Recurrence, []scope.Weighted{{Weight: form.Integer(2), Form: f.Form("2^n")}}, f.Form("2^n"))
		return nil
	})
}

func TestARuleCannotLeaveARegionOut(t *testing.T) {
	f := provertest.New(t, "x<0")
	root := func() form.Form { return f.Sqrt(f.Form("x")) }
	f.Expect("the formula's root", provertest.Undefined, root)
	f.Expect("a rule's root", provertest.Unable, func() form.Form { return scope.Defined(root) })
}

func TestPeriodicZeros(t *testing.T) {
	f := provertest.New(t)
	for formula, want := range map[string][]string{
		"sin(x)": {"x/pi"}, "1+cos(2*x)": {"x/pi-1/2"}, "2*sin(x)-1": {"x/(2*pi)-1/12", "x/(2*pi)-5/12"},
		"3*sin(x)-1": nil, "sin(x)*(3*cos(x)-1)": nil, "sin(x)+sin(y)": nil, "sin(x)-x": nil,
	} {
		got := f.PeriodicZeros(f.Form(formula))
		if len(got) != len(want) {
			t.Fatalf("%s has %d families of zeros, want %v", formula, len(got), want)
		}
		for i := range got {
			f.Expect(formula, want[i], func() form.Form { return f.Frac(got[i]) })
		}
	}
}
