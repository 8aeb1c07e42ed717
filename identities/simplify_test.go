package identities_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"example.org/verify/identities"
	"example.org/verify/internal/limits"
)

func TestSimplify(t *testing.T) {
	for _, c := range [][3]string{ // formula, result, and one of its assumptions or notes
		{"ilt((a/(a+s))^n*a/s^2,s,t)", "a*t - n + exp(-a*t)*sum((n - k)*(a*t)^k/k!, k, 0, n - 1)", "t > 0"},
		{"ilt(1/(s^2+s+1),s,t)", "2*sqrt(3)*exp(-t/2)*sin(sqrt(3)*t/2)/3"},
		{"ilt(s/(s^2-2),s,t)", "cosh(sqrt(2)*t)"},
		{"ilt((s^3+1)/(s^2+4),s,t)", "diff(delta(t), t) - 4*cos(2*t) + sin(2*t)/2"},
		{"ilt(1/(s^2+sqrt(2)*s+1),s,t)", "sqrt(2)*exp(-sqrt(2)*t/2)*sin(sqrt(2)*t/2)"},
		{"ilt(1/((s+a)*(s+b)),s,t)", "(exp(-b*t) - exp(-a*t))/(a - b)", "where b = a it is t*exp(-a*t)"},
		{"laplace(t^n*exp(a*t),t,s)", "n!/(s - a)^(n + 1)", "a < s"},
		{"sum(r^k,k,0,n)", "(r^(n + 1) - 1)/(r - 1)", "r != 1"},
		{"sum(k^3,k,1,n)", "n^2*(n + 1)^2/4"},
		{"sum(1,k,3,n)", "cases(n <= 2, 0, n - 2)"},
		{"sum(binomial(n,k)^2,k,0,n)", "(2*n)!/(n!)^2"},
		{"sum(k*binomial(n,k)*p^k*(1-p)^(n-k),k,0,n)", "n*p"},
		{"sum(k*r^k,k,0,inf)", "r/(1 - r)^2", "r < 1"},
		{"sum((exp(x)-1)*exp(-k*x),k,1,inf)", "1", "where x = 0 it is 0"},
		{"integrate(x*log(x),x)", "x^2*log(x)/2 - x^2/4", "x > 0"},
		{"abs(x)+x", "cases(x < 0, 0, 2*x)"},
		{"(x^2-1)/(x-1)", "x + 1", "x != 1"},
		{"2*sin(x+pi/5)", "2*sin(x + pi/5)"},
	} {
		s, err := identities.Simplify(t.Context(), c[0], identities.Options{})
		if err != nil {
			t.Errorf("%s: %v", c[0], err)
		} else if got, said := s.Formula.String(), slices.Concat(s.Assumptions, s.Notes); got != c[1] || c[2] != "" && !slices.Contains(said, c[2]) {
			t.Errorf("%s: %s with %q, want %s with %q", c[0], got, said, c[1], c[2])
		}
	}
	for _, formula := range []string{"1/0", "sum(k,k,1,inf)", "ilt(1/(s^3+s+1),s,t)", "integrate(exp(exp(x)),x)"} {
		if _, err := identities.Simplify(t.Context(), formula, identities.Options{}); !errors.Is(err, identities.ErrOutOfReach) {
			t.Errorf("%s: %v, want out of reach", formula, err)
		}
	}
}

func evaluate(t *testing.T, formula string, digits int, let ...string) (string, error) {
	t.Helper()
	r, err := identities.Parse(t.Context(), formula, identities.Options{Let: let})
	if err != nil {
		t.Fatal(err)
	}
	return identities.Evaluate(t.Context(), r.Formula, digits)
}

// TestStockOutValues evaluates three spellings of one function where it cancels badly.
func TestStockOutValues(t *testing.T) {
	for _, formula := range []string{
		"r*t^2/2-P*t+P*(P+1)/(2*r)-exp(-r*t)/(2*r)*sum((P-i)*(P-i+1)*(r*t)^i/i!,i,0,P-1)",
		"exp(-r*t)/(2*r)*sum((i-P)*(i-P-1)*(r*t)^i/i!,i,P+2,inf)",
		"ilt((r/(r+s))^P*r/s^3,s,t)",
	} {
		for at, want := range map[string]string{
			"P=5 r=2 t=3":             "1.0724152495250531720247086181841247887151",
			"P=20 r=1 t=5":            "2.9291407391849682183994344484521965108206e-8",
			"P=20 r=1 t=1":            "3.7379442145588583298744062635837347798386e-22",
			"P=3 r=1 t=0.0001":        "8.3329166785711805596890955694845203023009e-23",
			"P=100 r=0.5 t=40":        "4.1411644018918256991459697221554558357745e-38",
			"P=1000 r=0.7 t=1234.567": "0.00016259375435839156596944798193150313325160",
			"P=7 r=3 t=0":             "0",
		} {
			if got, err := evaluate(t, formula, 41, strings.Fields(at)...); got != want {
				t.Errorf("%s at %s: %s, %v, want %s", formula, at, got, err, want)
			}
		}
	}
}

func TestEvaluate(t *testing.T) {
	for formula, want := range map[string]string{
		"exp(-745)": "2.8223507304719370764e-324", "exp(-25000)": "4.3446262184686372494e-10858", "exp(1e-310)-1": "1.0000000000000000000e-310",
		"sin(1)^2+cos(1)^2-1": "0", "cos(pi/5)-(1+sqrt(5))/4": "0", "log(8)/log(2)": "3", "1/8": "0.125", "2/3": "0.66666666666666666667",
		"ilt(1/(s+1),s,0)": "1", "sum(1/k,k,1,20000)": "10.480728217229327573", "(1+1/10^9)^(10^9)": "2.7182818270999043224",
		"integrate(exp(x^2),x,0,1)": "1.4626517459071816088", "gamma(1/3)": "2.6789385347077476337", "sum(1/k!^2,k,0,inf)": "2.2795853023360672674",
	} {
		if got, err := evaluate(t, formula, 20); got != want {
			t.Errorf("%s: %s, %v, want %s", formula, got, err, want)
		}
	}
	for _, formula := range []string{"1/0", "log(-1)", "heaviside(0)", "integrate(exp(x)/x,x,-1,1)", "ilt(1/s,s,-1)", "%i"} {
		if got, err := evaluate(t, formula, 20); !errors.Is(err, identities.ErrOutOfReach) {
			t.Errorf("%s: %s, %v, want out of reach", formula, got, err)
		}
	}
}

func TestSizesAreRefused(t *testing.T) {
	for _, formula := range []string{"9^9^9^9", "(10^12)!", "(a+b+c+d+f+g)^100000", "x^(10^30)", "gamma(10^6+1/3)", "sum(1/k,k,1,10^12)", "1e99999999"} {
		_, err := identities.Check(t.Context(), formula+" = 1", identities.Options{})
		if _, ok := errors.AsType[*limits.Error](err); !ok {
			t.Errorf("%s: %v, want a limit", formula, err)
		}
	}
}

func TestPastTheBudgetIsUndecided(t *testing.T) {
	r, err := identities.Check(t.Context(), "sum(sin(k*x),k,1,n)*sin(x/2) = sin(n*x/2)*sin((n+1)*x/2)", identities.Options{})
	if err != nil || r.Verdict != identities.Proved {
		t.Fatalf("%v, %v", r.Verdict, err)
	}
	r, err = identities.Claim{Left: r.Left, Right: r.Right, Budget: 200}.Decide(t.Context())
	if err != nil || r.Verdict != identities.Undecided || !strings.Contains(r.Reason, "budget") {
		t.Errorf("%v, %q, %v", r.Verdict, r.Reason, err)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := identities.Check(ctx, "diff(tan(x),x,1000) = 1", identities.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("%v, want the cancellation", err)
	}
}
