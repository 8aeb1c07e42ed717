package sum_test

import (
	"testing"

	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/provertest"
	"example.org/verify/internal/prover/sum"
)

func TestFinite(t *testing.T) {
	f := provertest.New(t, "n>=3")
	for _, c := range [][4]string{
		{"k^2", "1", "n", "n*(n+1)*(2*n+1)/6"}, {"k*k!", "0", "n", "(n+1)!-1"}, {"1/(k*(k+1))", "1", "n", "n/(n+1)"},
		{"abs(k-2)", "0", "n", "3+(n-2)*(n-1)/2"}, {"f(n-k)-f(k)", "0", "n", "0"}, {"k", "n", "2", "0"},
		{"1/(k-2)", "0", "n", provertest.Undefined}, {"k", "5", "n", provertest.Splits},
	} {
		f.Expect(c[0], c[3], func() form.Form {
			return sum.Finite(f.Scope, "k", f.Polynomial(c[1]), f.Polynomial(c[2]), f.Summand(c[0]))
		})
	}
}

func TestProduct(t *testing.T) {
	f := provertest.New(t, "n>=3")
	for factor, want := range map[string]string{"2*k": "2^n*n!", "1+1/k": "n+1", "k-2": "0", "-k": "(-1)^n*n!", "k^2+1": provertest.Unable} {
		f.Expect(factor, want, func() form.Form { return sum.Product(f.Scope, form.Constant(1), f.Polynomial("n"), f.Summand(factor)) })
	}
}
