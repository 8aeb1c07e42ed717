package identities_test

import (
	"testing"

	"example.org/verify/identities"
)

func TestRepairs(t *testing.T) {
	for _, c := range []struct {
		name, claim, mended string
		edits               int
	}{
		{"a sign", "sum(k,k,1,n) = n*(n-1)/2", "n*(n + 1)/2", 1},
		{"the sign of an exponent", "ilt(1/(s+a),s,t) = exp(a*t)", "exp(-a*t)", 1},
		{"the sign of the whole", "diff(cos(x),x) = sin(x)", "-sin(x)", 1},
		{"a bound", "(x^n-1)/(x-1) = sum(x^k,k,0,n)", "sum(x^k, k, 0, n - 1)", 1},
		{"an index", "(n+1)!-1 = sum(k*(k-1)!,k,1,n)", "sum(k*k!, k, 1, n)", 1},
		{"a coefficient", "laplace(3*t*sin(4*t),t,s) = 8*s/(s^2+16)^2", "24*s/(s^2 + 16)^2", 1},
		{"a coefficient inside", "(s+1)/(s^2+2*s+5) = (s+1)/((s+1)^2+2)", "(s + 1)/((s + 1)^2 + 4)", 1},
		{"a symbol", "a*t*exp(-a*t) = integrate(a*exp(-a*(t-x))*exp(-a*t),x,0,t)", "integrate(a*exp(-a*(t - x))*exp(-a*x), x, 0, t)", 1},
		{"a term", "(x+y)^2 = x^2+2*x*y+y^2+x^3*y", "x^2 + 2*x*y + y^2", 1},
		{"a factor", "diff(exp(x),x) = sin(x)*exp(x)", "exp(x)", 1},
		{"an exponent", "(k+1)^2 = (k^2+2*k+1)^2", "k^2 + 2*k + 1", 1},
		{"two terms", "(x+y)^3 = x^3-3*x^2*y+3*x*y^2-y^3", "x^3 + 3*x^2*y + 3*x*y^2 + y^3", 2},
		{"two in one product", "ilt(1/(s+a)^(n+1),s,t) = t^n*exp(a*t)/(n+1)!", "t^n*exp(-a*t)/n!", 2},
		{"a sign and a coefficient", "integrate(x*exp(2*x),x) = x*exp(2*x)/7+exp(2*x)/4", "x*exp(2*x)/2 - exp(2*x)/4", 2},
		{"a term that shows late", "sum(k,k,1,n) = n*(n+1)/2+binomial(n,27)", "n*(n + 1)/2", 1},
		{"a function", "diff(sin(x),x) = sin(x)", "cos(x)", 1},
		{"a function too many", "log(a*b) = log(log(a))+log(b)", "log(a) + log(b)", 1},
		{"a lost square", "laplace(t*exp(a*t),t,s) = 1/(s-a)", "1/(s - a)^2", 1},
		{"a lost root", "integrate(exp(-x^2),x,-inf,inf) = pi", "sqrt(pi)", 1},
		{"a lost factor", "exp(%i*w*t) = cos(w)+%i*sin(w*t)", "cos(t*w) + %i*sin(w*t)", 1},
		{"a sign among complex values", "cos(x) = (exp(%i*x)-exp(-%i*x))/2", "(exp(%i*x) + exp(-%i*x))/2", 1},
		{"a fraction upside down", "(a/b)/(c/d) = b*c/(a*d)", "a*d/(b*c)", 1},
		{"a lost bracket", "(a+b)/c = a+b/c", "(a + b)/c", 1},
		{"a lost plus", "sum(a[k],k,0,n) = a[0]*sum(a[k],k,1,n)", "a[0] + sum(a[k], k, 1, n)", 1},
		{"a digit", "1234+4321 = 5455", "5555", 1},
		{"a decimal", "0.31+0.42 = 0.75", "0.73", 1},
		{"a letter for a number", "sum(k,k,1,n) = sum(k,k,l,n)", "sum(k, k, 1, n)", 1},
		{"a letter all through", "(1+x)^m = sum(binomial(n,k)*x^k,k,0,n)", "sum(binomial(m, k)*x^k, k, 0, m)", 1},
		{"a sequence", "sum(x[i]*y[i],i,1,n) = sum(x[i]*x[i],i,1,n)", "sum(y[i]*x[i], i, 1, n)", 1},
		{"an exponent for a subscript", "product(1/x[i],i,1,n) = product(1/x^i,i,1,n)", "product(1/x[i], i, 1, n)", 1},
		{"nothing simple", "exp(x) = sin(x)+log(x)", "", 0},
		{"no side is just made 0", "sin(x)^2+cos(x)^2-1 = x*y*z", "", 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			r, err := identities.Check(t.Context(), c.claim, identities.Options{})
			if err != nil || r.Verdict != identities.Refuted {
				t.Fatalf("%v, %v", r.Verdict, err)
			}
			if len(r.Repairs) == 0 != (c.edits == 0) {
				t.Fatalf("%d repairs", len(r.Repairs))
			}
			for i, repair := range r.Repairs {
				got := repair.Formula.String()
				if len(repair.Edits) != c.edits || i == 0 && got != c.mended {
					t.Errorf("%s in %d edits, want %s in %d", got, len(repair.Edits), c.mended, c.edits)
				}
				if again, _ := (identities.Claim{Left: r.Left, Right: repair.Formula}).Decide(t.Context()); again.Verdict != identities.Proved {
					t.Errorf("%s is %v", got, again.Verdict)
				}
			}
		})
	}
}
