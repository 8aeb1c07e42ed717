package derivative_test

import (
	"testing"

	"example.org/verify/internal/prover/derivative"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/provertest"
)

func TestOf(t *testing.T) {
	f := provertest.New(t, "n>=1", "y>0")
	for _, c := range []struct{ function, order, point, want string }{
		{"x^x", "1", "y", "y^y*(1+log(y))"}, {"erf(x)", "2", "1", "-4*exp(-1)/sqrt(pi)"},
		{"x*exp(2*x)", "n", "y", "2^n*exp(2*y)*(y+n/2)"}, {"1/x", "n", "y", "(-1)^n*n!/y^(n+1)"},
		{"x*abs(x)", "1", "0", "0"}, {"cases(x=0,1,(exp(x)-1)/x)", "1", "0", "1/2"},
		{"x*abs(x)", "2", "0", provertest.Undefined}, {"cases(x=0,1,x)", "1", "0", provertest.Undefined},
		{"x/x", "1", "0", provertest.Undefined}, {"sqrt(x)", "1", "0", provertest.Undefined}, {"abs(x)", "1", "a", provertest.Splits},
	} {
		f.Expect(c.function+" at "+c.point, c.want, func() form.Form {
			return derivative.Of(f.Scope, f.Body(c.function, "x"), f.Polynomial(c.order), f.Form(c.point))
		})
	}
}
