package crosscheck_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/parser"
)

func read(t *testing.T, formula string) *exprtree.Expr {
	t.Helper()
	r, err := parser.Parse(formula, parser.Options{Functions: map[string]bool{"f": true, "g": true}})
	if err != nil {
		t.Fatal(err)
	}
	return r.Expr
}

// claim reads "left = right | condition; …". The symbols m and n are integers.
func claim(t *testing.T, text string) (x crosscheck.Examiner, left, right *exprtree.Expr) {
	t.Helper()
	equation, facts, assumes := strings.Cut(text, " | ")
	a, b, _ := strings.Cut(equation, " = ")
	x.Domain.Integers = []string{"m", "n"}
	for fact := range strings.SplitSeq(facts, "; ") {
		if assumes {
			x.Domain.Conditions = append(x.Domain.Conditions, condition(t, fact))
		}
	}
	return x, read(t, a), read(t, b)
}

func condition(t *testing.T, text string) *exprtree.Expr {
	t.Helper()
	return read(t, "cases("+text+", 1, 0)").Arg(0)
}

// opinion names the result of an examination. A disagreement is named by its message.
func opinion(agrees bool, err error) string {
	switch {
	case errors.Is(err, bug.Err):
		return "disagrees: " + err.Error()
	case errors.Is(err, crosscheck.ErrDoubt):
		return "doubts: " + err.Error()
	case err != nil:
		return "fails"
	case agrees:
		return "agrees"
	}
	return "abstains"
}

func expect(t *testing.T, subject, got, want string) {
	t.Helper()
	verdict, detail, _ := strings.Cut(want, ": ")
	if !strings.HasPrefix(got, verdict) || !strings.Contains(got, detail) {
		t.Errorf("%s: %s, want %s", subject, got, want)
	}
}

func TestIdentity(t *testing.T) {
	for text, want := range map[string]string{
		"sum(r^k, k, 0, n) = (1 - r^(n + 1))/(1 - r) | n >= 0":                                "agrees",
		"sum(r^k, k, 0, inf) = 1/(1 - r)":                                                     "agrees",
		"integrate(x/(b - a), x, a, b) = (a + b)/2":                                           "agrees",
		"ilt(exp(-a*s)/s, s, t) = heaviside(t - a)":                                           "agrees",
		"laplace(diff(f(t), t), t, s) = s*laplace(f(t), t, s) - f(0)":                         "agrees",
		"integrate(x*exp(x), x) = (x - 1)*exp(x) + 4":                                         "agrees",
		"m*w^2 = k | w = sqrt(k/m)":                                                           "agrees",
		"x^2 + y^2 = 1 | 1 - x^2 = y^2":                                                       "agrees",
		"abs(x - 1000) = x - 1000 | x > 1000; x < 1000.5":                                     "agrees",
		"sqrt(x - 5)*sqrt(6 - x) = sqrt((x - 5)*(6 - x))":                                     "agrees",
		"x = x | sin(x) > 2":                                                                  "abstains",
		"1/(x - x) = 1":                                                                       "disagrees: has no value",
		"limit(1/(1 + x*exp(-200)), x, inf) = 0":                                              "abstains",
		"diff(y, x) = 2*x | y = x^2":                                                          "abstains",
		"integrate(1/(1 + x^2)^3, x, 0, inf) = pi/8":                                          "disagrees: about 0.589048",
		"integrate(atan(1/x)^2/(1 + x^2), x, -1, 1) = -pi^3/96":                               "disagrees: about 2.26087",
		"ilt(exp(-9*s)/(s + 1), s, t) = exp(18 - 2*t)*heaviside(t - 9)":                       "disagrees",
		"integrate(-sin(x), x) = cos(a) | x = a":                                              "abstains",
		"integrate(abs(x^2 - 2), x, 0, 2) = 4/3":                                              "disagrees",
		"laplace(integrate(f(u)*sin(t - u), u, 0, t), t, s) = -laplace(f(t), t, s)/(s^2 + 1)": "disagrees",
		"laplace(integrate(f(u), u, 2, t), t, s) = (integrate(exp(-u*s)*integrate(f(v), v, 0, u)^2*f(u), u, 0, inf) - integrate(f(u), u, 0, 2))/s": "disagrees",
		"diff(integrate(exp(x*u), u, 0, x), x) = exp(x^2)":                    "disagrees",
		"diff(cases(x != 0, x, 0), x) = cases(x != 0, 1, 0)":                  "disagrees: at x = 0",
		"limit(integrate(cos(a*x), x, 0, T)/T, T, inf) = 0":                   "disagrees: at a = 0",
		"cos(atan(z)) = 1/sqrt(1 + z^2) | z != %i":                            "agrees",
		"ilt(1/(s^2 + 1e-20), s, t) = t":                                      "disagrees",
		"diff(sum(x^k, k, 0, inf), x) = 1/(1 - x)":                            "disagrees",
		"sum(sum(x^j/j!/(k - j)!, j, 1, k), k, 0, inf) = exp(x + 1)":          "disagrees",
		"laplace(integrate(integrate(f(v), v, 0, u), u, 0, t), t, s) = 0":     "doubts",
		"integrate(exp(1/x)/(x^2*(1 + exp(1/x))^2), x, -1, 3) = -1":           "disagrees: about 0.686",
		"diff(sum(x^k/k^2, k, 1, inf), x, 2) = log(x + 1)/x^2 | 0 < x; x < 1": "doubts: at x = ",
		"ilt(exp(-4*s), s, t) = delta(t + 4) | t >= 0":                        "disagrees: the transforms of",
		"diff(t*heaviside(t), t, 2) = (t + 2)*delta(t)":                       "disagrees: the transforms of",
		"diff(exp(t)*heaviside(t - 1) + cos(t), t, 2) = exp(t)*heaviside(t - 1) - cos(t) + exp(1)*(delta(t - 1) + diff(delta(t - 1), t))": "agrees",
		"limit(cos(n*x)*r^n, n, inf) = 0 | 0 < r; r <= 1; x > 1":                                                                          "disagrees: r = 1",
		"cos(x)^3 = 1 | sin(x) = 0":                       "disagrees: at x = pi",
		"integrate(delta(x)*(1 + abs(x)), x, -1, 1) = -1": "disagrees",
		"integrate(delta(x)*(1 + abs(x)), x, -1, 1) = 1":  "agrees",
		"integrate(delta(x)*heaviside(x), x, -1, 1) = 1":  "abstains",
		"sin(pi*x) = 0":                                                         "disagrees: at x = 15/11",
		"sqrt(x^2) = x":                                                         "disagrees: at x = -",
		"exp(x) + 1e-12 = exp(x)":                                               "disagrees",
		"sum(1, k, 3, n) = n - 2 | n >= 1":                                      "disagrees: at n = 1, sides that were proved equal are 0 and -1",
		"integrate(a*exp(-a*x), x, 0, inf) = 1":                                 "disagrees: at a = 0",
		"limit(1/(1 + n*(x^2 + y^2)), n, inf) = 0":                              "disagrees: x = 0",
		"limit(sin(x)^n, n, inf) = 0 | 0 < x; x < 2":                            "disagrees: at x = pi/2",
		"sum((a - b)*(b/a)^k, k, 0, inf) = a | a > 0; b > 0":                    "disagrees",
		"integrate(sin(m*x)*sin(n*x), x, 0, pi) = 0":                            "disagrees",
		"ilt(1/s, s, t) = cases(3*t < 2, 1, 3*t > 2, 1, 7)":                     "disagrees: are 1 and 7",
		"ilt(s/(s + 1), s, t) = 2*delta(t) - exp(-t)":                           "disagrees: the transforms of",
		"ilt(1/sqrt(s), s, t) = 1/sqrt(t)":                                      "disagrees: the transforms of",
		"integrate(sin(x), x) = cos(x)":                                         "disagrees: the derivatives of",
		"sum(f(k)*g(n - k), k, 0, n) = sum(f(k)*g(k), k, 0, n)":                 "disagrees: f(x_1) = exp(",
		"ilt(1/(s^2 + w^2), s, t) = sin(abs(w)*t)/w | w = -sqrt(k); 0 < k; t>0": "disagrees",
	} {
		x, left, right := claim(t, text)
		expect(t, text, opinion(x.Identity(t.Context(), left, right)), want)
	}
}

// TestPointsThatAreHardToFind has claims that fail only where no value in general position would show it.
func TestPointsThatAreHardToFind(t *testing.T) {
	for _, text := range []string{
		"ilt(5/(s + a)^n, s, t) = cases(n <= 0, 5*delta(t)/2, 5*t^(n - 1)*exp(-a*t)/(n - 1)!) | n >= 0; t >= 0",
		"sum((x^k - y^k)/k, k, 1, inf) = log(abs((1 - y)/(1 - x))) + cases(x > 1, 1, 0)",
		"sum(binomial(a, k)*x^k, k, 0, inf) = cases(x < 2, (1 + x)^a, 0) | x > -1",
		"n = cases(cos(pi*(n - 1)/2) = 1, 0, n) | n > 0",
		"limit(integrate(sin(a*x)*sin(b*x), x, 0, u)/u, u, inf) = 0 | a > 0; b > 0",
		"x = cases(x > 5, cases(y < -x, 0, x), x)",
		"ilt(exp(-100*s)/s, s, t) = 0",
		"sum(sum(1, j, 25, i), i, 0, n) = 0",
		"limit(heaviside(x + a - 7), x, 0, 1) = limit(heaviside(x + a - 7), x, 0, -1)",
		"limit(1/(1 + (a - 7)*x), x, inf) = 0",
		"max(x^3, 5000) = 5000",
		"x^a = abs(x)^a",
		"x^(a + pi) = abs(x)^(a + pi)",
		"(x^a)^b = x^(a*b)",
		"a = b | a > b; b > 1000",
		"a = 1 | a^2 = 1",
		"sign((2^m - m - 1014)^(2*n)) = sign(2^m - m - 1014)^2 | n >= 0; m >= 1",
		"sum(x^k/k!, k, 0, n) = sum(x^k/k!, k, 0, min(n, 30))",
		"sum(f(k), k, 1, 2) = f(1) | f(x) > 0",
		"10^100 + 1 = 10^100",
		"sqrt(f(x)^2) = f(x)",
		"log(f(x)^2) = log(f(x)) | f(x) > 0",
	} {
		x, left, right := claim(t, text)
		expect(t, text, opinion(x.Identity(t.Context(), left, right)), "disagrees")
	}
}

// TestNoEstimateIsMisled has true claims whose samples, near the start, all point to something else.
func TestNoEstimateIsMisled(t *testing.T) {
	for _, text := range []string{
		"limit(min(log(x), 50)/50, x, inf) = 1",
		"diff(integrate(f(x)*heaviside(t - x), x, 0, 1), t) = f(t) | 0 < t; t <= 1",
		"laplace(ilt(1/(s - 3*a - 3*b), s, t), t, s) = 1/abs(s - 3*a - 3*b)",
		"limit(sin(355/226)^n, n, inf) = 0",
		"limit(1/(1 + x*sin(3.141592653589793)^2), x, inf) = 0",
		"limit(atan(x/100/100/100/100 - 100), x, inf) = pi/2",
		"integrate(exp(-(x - 900)^2), x, -inf, inf) = sqrt(pi)",
		"integrate(exp(-100*(x - 100)^2), x, -inf, inf) = sqrt(pi)/10",
		"integrate(exp(-(x - 70)^2) + exp(-x^2), x, -inf, inf) = 2*sqrt(pi)",
		"integrate(exp(-x^2), x, -1000, 700) = sqrt(pi)*(erf(700) + erf(1000))/2",
		"integrate(cases((x - 1/3)^2 < 1/100^2, 50, 0), x, 0, 100) = 1",
		"integrate(heaviside(1/100 - (x - 50)^2), x, 0, inf) = 1/5",
		"integrate(heaviside(log(x) - 20)/x^2*exp(20), x, 1, inf) = 1",
		"integrate(cos(32*pi*x)^2, x, 0, 64) = 32",
		"integrate(1/sqrt(x + 1e-9), x, 0, 1) = 2*sqrt(1 + 1e-9) - 2*sqrt(1e-9)",
		"sum(exp(-(k/20 - 30)^2), k, 0, inf) = 20*sqrt(pi)",
		"sum(heaviside(log(k) - 15)/2^(k - 3269018), k, 1, inf) = 2",
		"sum(cases(k/100/100 != 100, 1/2^k, 1), k, 1, inf) = 2 - 1/2^1000000",
		"sum(max(sqrt(sqrt(k)) - 100, 0) - max(sqrt(sqrt(k + 1)) - 100, 0) + max(sqrt(sqrt(k + 1)) - 101, 0) - max(sqrt(sqrt(k)) - 101, 0), k, 0, inf) = -1",
	} {
		x, left, right := claim(t, text)
		if _, err := x.Identity(t.Context(), left, right); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

// TestAMisledEstimateNeverDisagrees has true claims in which no constant warns of the distant feature.
func TestAMisledEstimateNeverDisagrees(t *testing.T) {
	for _, text := range []string{
		"limit(exp(-x/100/100/100/100/100/100/100/100/100/100), x, inf) = 0",
		"limit(erf(log(x) - 100), x, inf) = 1",
		"integrate(exp(-(x/30 - 90)^2) + exp(-x^2), x, -inf, inf) = 31*sqrt(pi)",
	} {
		x, left, right := claim(t, text)
		if _, err := x.Identity(t.Context(), left, right); err != nil && !errors.Is(err, crosscheck.ErrDoubt) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

// Each of these decays, but too slowly for a sample to show it. The inner integral keeps the last three from an enclosure.
func TestANearCancellationIsNoDivergence(t *testing.T) {
	for _, text := range []string{
		"integrate(exp(-x)*exp(0.99999999999999999999*x), x, 0, inf) = 10^20",
		"limit(exp(-x)*exp(0.99999999999999999999*x), x, inf) = 0",
		"integrate(exp(-1000/1001*x)*exp(999/1000*x), x, 0, inf) = 1001000",
		"integrate(exp(-x)*exp(0.999999*x)*integrate(1, y, 0, x), x, 0, inf) = 10^12",
		"integrate(exp(-x)*exp((1 - 10^(-20))*x)*integrate(1, y, 0, x), x, 0, inf) = 10^40",
		"integrate(exp(-0.5432167*x)*exp(0.5432166*x)*integrate(1, y, 0, x), x, 0, inf) = 10^14",
	} {
		x, left, right := claim(t, text)
		if _, err := x.Identity(t.Context(), left, right); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestExistence(t *testing.T) {
	for _, c := range []struct{ claim, added, want string }{
		{"laplace(sqrt(t), t, s) = sqrt(-pi*s)/(2*s^2)", "s < 0", "disagrees: grows without bound"},
		{"integrate(1/x^2, x, -1, 1) = -2", "0 < 1", "disagrees: grows without bound"},
		{"log(-x) = log(x)", "x > 0", "disagrees: of a negative number"},
		{"limit(r^x*sin(pi*x), x, inf) = 0 | r > 1", "0 < 1", "doubts: keeps oscillating"},
		{"limit((1 - cos(x))/x^3, x, 0, 1) = 0", "0 < 1", "doubts: keeps drifting"},
		{"1/(x - 2) = 1 | x = 2", "0 < 1", "doubts: a division by 0"},
		{"integrate(1/cos(x)^2, x, 1, 3) = tan(3) - tan(1)", "0 < 1", "disagrees: grows without bound"},
		{"sum(x^k*(3*k)!, k, 0, inf) = 1", "x > 0", "doubts: grows without bound"},
		{"sum(p*(3 - p)^k, k, 0, inf) = p/(p - 2) | 0 <= p; p <= 1", "p = 0", "doubts: in special cases at most"},
		{"laplace(exp(2*t), t, s) = 1/(s - 2) | s < 1", "s > 2", "doubts: in special cases at most"},
		{"log(x^5 - x - 10^9) = log(x^5 - x - 10^9)", "x^5 - x > 10^9", "abstains"},
		{"integrate(cos(x)/x^2, x, 0, inf) = 0", "0 < 1", "disagrees: grows without bound"},
		{"sum((3 - p)^k, k, 0, inf) = 1/(p - 2) | 0 <= p; p <= 1", "p^2 < 6*p - 7", "doubts: in special cases at most"},
		{"sum(1/(k - 5), k, 0, n) = sum(1/(j - 5), j, 0, n)", "n >= 1", "doubts: for small integers only"},
		{"laplace(exp(30*pi*t), t, s) = 1/(s - 30*pi)", "s > 30*pi", "abstains"},
		{"sum((100*x - 30*pi)^k, k, 0, inf) = 1/(1 + 30*pi - 100*x)", "abs(100*x - 30*pi) < 1", "abstains"},
		{"laplace(exp(100*t), t, s) = 1/(s - 100)", "s > 100", "abstains"},
		{"sum(r^k, k, 0, inf) = 1/(1 - r)", "r < 1", "agrees"},
	} {
		x, left, right := claim(t, c.claim)
		added := sorts.Relation{Condition: condition(t, c.added)}
		expect(t, c.claim, opinion(x.Identity(t.Context(), left, right, added)), c.want)
		expect(t, c.claim, opinion(x.Simplification(t.Context(), left, right, nil, added)), c.want)
	}
}

func TestEachAlternativeHasValues(t *testing.T) {
	x, left, right := claim(t, "sum(1/(k - 5), k, 0, n) = sum(1/(j - 5), j, 0, n)")
	for other, want := range map[string]string{"n >= 6": "doubts: a division by 0", "n = 4": "agrees"} {
		added := sorts.Disjunction{sorts.Relation{Condition: condition(t, "n <= 3")}, sorts.Relation{Condition: condition(t, other)}}
		expect(t, added.String(), opinion(x.Identity(t.Context(), left, right, added)), want)
	}
}

func TestAHypothesisThatPlainlyFails(t *testing.T) {
	x, left, right := claim(t, "integrate(2/x, x, 0, 1) = 2*integrate(1/x, x, 0, 1)")
	expect(t, "a divergent integral", opinion(x.Identity(t.Context(), left, right, sorts.IntegralsConverge)), "doubts")
}

func TestAShortProofIsExaminedToo(t *testing.T) {
	x, left, right := claim(t, "sum(binomial(-a, k)*x^k, k, 0, inf) = (x + 1)^a | abs(x) < 1")
	x.Budget = 100_000
	expect(t, "on a small budget", opinion(x.Identity(t.Context(), left, right)), "disagrees")
}

func TestWitness(t *testing.T) {
	for _, c := range []struct{ claim, x, left, right, want string }{
		{"x^2 = x", "2", "4", "2", "agrees"},
		{"exp(x) + 1e-300 = exp(x)", "1", "exp(1) + 1e-300", "exp(1)", "agrees"},
		{"sum(x/k^2, k, 1, inf) = 1.6449", "1", "pi^2/6", "1.6449", "agrees"},
		{"x^2 = x | x^2 = 2", "sqrt(2)", "2", "sqrt(2)", "agrees"},
		{"integrate(sin(x*u^2), u, 0, inf) = 0", "1", "sqrt(pi/8)", "0", "abstains"},
		{"sum(x/k, k, 1, inf) = 0", "1", "1", "0", "disagrees: grows without bound"},
		{"diff(sum(x^k/k^2, k, 1, inf), x, 2) = 0", "1/2", "5", "0", "doubts: against 5"},
		{"x^2 = x", "2", "5", "2", "disagrees: the left side is 4, and not 5"},
		{"x^2 = x", "1", "1", "1", "disagrees"},
		{"cos(x*pi/5) = (1 + sqrt(5))/4", "1", "cos(pi/5)", "(1 + sqrt(5))/4", "disagrees: agree to 200 digits"},
		{"exp(pi*sqrt(x))/640320^3 = 1 + 744/640320^3", "163", "exp(pi*sqrt(163))/640320^3", "1 + 744/640320^3", "agrees"},
		{"tanh(x) = 1", "300", "tanh(300)", "1", "agrees"},
		{"1 + exp(-x) = 1", "1000000", "1 + exp(-1000000)", "1", "abstains"},
		{"x^2 = x | x < 2", "2", "4", "2", "disagrees: the condition x < 2 does not hold"},
		{"1 = x/x", "0", "1", "0", "disagrees: the right side has no value"},
		{"integrate(atan(1/(u - x)), u, 0, 2) = 0", "1", "pi", "0", "disagrees: the left side is about"},
	} {
		x, left, right := claim(t, c.claim)
		w := crosscheck.Witness{At: []exprtree.Definition{{Name: "x", Value: read(t, c.x)}}, Left: read(t, c.left), Right: read(t, c.right)}
		expect(t, c.claim, opinion(x.Witness(t.Context(), left, right, w)), c.want)
	}
	x, left, right := claim(t, "ilt(s/(s + 1), s, t) = -exp(-t) | t > 0")
	w := crosscheck.Witness{At: []exprtree.Definition{{Name: "s", Value: read(t, "3")}}, Left: read(t, "3/4"), Right: read(t, "-1/4"), Transformed: true}
	expect(t, "a witness of transforms", opinion(x.Witness(t.Context(), left, right, w)), "agrees")
}

func TestSimplification(t *testing.T) {
	for _, c := range []struct{ claim, where, value, want string }{
		{"sum(r^k, k, 0, n) = (1 - r^(n + 1))/(1 - r) | n >= 0", "r = 1", "n + 1", "agrees"},
		{"sum(r^k, k, 0, n) = (1 - r^(n + 1))/(1 - r) | n >= 0", "r = 1", "n", "disagrees: its special value"},
		{"sum((1 - r)*r^k, k, 0, inf) = 1", "r = 1", "0", "agrees"},
		{"sum((1 - r)*r^k, k, 0, inf) = 1", "r = 0", "1", "disagrees: its simplification are 0 and 1"},
	} {
		x, e, result := claim(t, c.claim)
		special := crosscheck.SpecialValue{Where: sorts.Conjunction{sorts.Relation{Condition: condition(t, c.where)}}, Value: read(t, c.value)}
		expect(t, c.claim, opinion(x.Simplification(t.Context(), e, result, []crosscheck.SpecialValue{special})), c.want)
	}
}

func TestRounding(t *testing.T) {
	for text, want := range map[string]string{
		"pi = 3.142":                                  "agrees",
		"exp(-25000) = 4.345e-10858":                  "agrees",
		"ilt(1/(s + 1), s, 0)/3 = 0.3333":             "agrees",
		"pi = 3.140":                                  "disagrees",
		"integrate(atan(1/(x - 1)), x, 0, 2) = 3.142": "disagrees",
		"integrate(sin(x^2), x, 0, inf) = 0.6267":     "abstains",
	} {
		formula, decimal, _ := strings.Cut(text, " = ")
		expect(t, text, opinion(crosscheck.Examiner{}.Rounding(t.Context(), read(t, formula), decimal, 4)), want)
	}
}

// TestNothingGrowsExponentially would not end if calls or equations were put into each other in full.
func TestNothingGrowsExponentially(t *testing.T) {
	nested, facts := strings.Repeat("f(", 60)+"x"+strings.Repeat(")", 60), "x_0 > 0"
	for i := 60; i > 0; i-- {
		facts += fmt.Sprintf("; x_%d = x_%d + x_%[2]d", i-1, i)
	}
	x, left, right := claim(t, nested+" = "+nested)
	expect(t, "nested calls", opinion(x.Identity(t.Context(), left, right)), "agrees")
	x, left, right = claim(t, "x_0 = 2*x_1 | "+facts)
	if _, err := x.Identity(t.Context(), left, right); err != nil {
		t.Error(err)
	}
}

func TestAnExaminationCanBeStopped(t *testing.T) {
	x, left, right := claim(t, "integrate(exp(u), u, 0, x) = exp(x)")
	expect(t, "switched off", opinion(x.Identity(crosscheck.Off(t.Context()), left, right)), "abstains")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	expect(t, "cancelled", opinion(x.Identity(ctx, left, left)), "fails")
	x.Budget = 100
	expect(t, "past its budget", opinion(x.Identity(t.Context(), left, right)), "abstains")
}
