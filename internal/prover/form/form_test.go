package form_test

import (
	"testing"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/provertest"
	"example.org/verify/poly"
)

func TestEqualValuesHaveOneForm(t *testing.T) {
	f := provertest.New(t, "x>0", "n>=1")
	for _, pair := range [][2]string{
		{"sqrt(8)*sqrt(6)", "4*sqrt(3)"}, {"x^(n+1)", "x*x^n"}, {"exp(a+b)", "exp(b)*exp(a)"}, {"(-1)^(n^2+2*m)", "(-1)^n"},
		{"1/(1+sqrt(2))", "sqrt(2)-1"}, {"1/(1+%i)", "(1-%i)/2"}, {"exp(%i*pi/3)", "(1+%i*sqrt(3))/2"}, {"exp(2*log(x))", "x^2"},
	} {
		if f.Form(pair[0]).Key() != f.Form(pair[1]).Key() {
			t.Errorf("%s and %s have two forms", pair[0], pair[1])
		}
		if f.Form(pair[0]).Key() == f.Form(pair[1]).Neg().Key() {
			t.Errorf("%s has the form of its negative", pair[0])
		}
	}
}

func TestClear(t *testing.T) {
	f := provertest.New(t)
	num, den := f.Clear(f.Form("1/(1+exp(x)) + x/(1+exp(x))^2"))
	if num.Contains(form.Reciprocal) || den.Contains(form.Reciprocal) {
		t.Error("a reciprocal is left")
	}
	f.Expect("numerator", "1+exp(x)+x", func() form.Form { return num })
	f.Expect("denominator", "(1+exp(x))^2", func() form.Form { return den })
}

func TestParts(t *testing.T) {
	f := provertest.New(t)
	z := f.Form("(a+%i*b)*exp(%i*x)")
	f.Expect("real part", "a*cos(x)-b*sin(x)", func() form.Form { return f.RealPart(z) })
	f.Expect("imaginary part", "b*cos(x)+a*sin(x)", func() form.Form { return f.ImaginaryPart(z) })
	moving, fixed := f.Separate(f.Form("2^(k+n)*exp(x)")[0].Mono, f.Var("k"))
	f.Expect("moving", "2^k", moving.Form)
	f.Expect("fixed", "2^n*exp(x)", fixed.Form)
}

func TestSolve(t *testing.T) {
	f := provertest.New(t)
	a, one := f.Polynomial("a").Frac(), form.Integer(1)
	x, ok := f.Solve([][]poly.Frac{{a, one}, {one, one.Neg()}}, []poly.Frac{one, {}})
	if !ok {
		t.Fatal("no solution")
	}
	for _, unknown := range x {
		f.Expect("a·x + y = 1, x = y", "1/(a+1)", func() form.Form { return f.Frac(unknown) })
	}
	if _, ok := f.Solve([][]poly.Frac{{one, one}}, []poly.Frac{one, a}); ok {
		t.Error("x = 1 and x = a has a solution")
	}
}
