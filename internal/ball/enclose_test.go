package ball

import (
	"errors"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/poly"
)

func randomConstant(r *rand.Rand, depth int) *exprtree.Expr {
	if depth == 0 {
		if r.IntN(8) == 0 {
			return exprtree.New(exprtree.Pi)
		}
		return exprtree.Num(poly.Int(r.IntN(400) - 100).Quo(poly.Int(1 + r.IntN(90))))
	}
	if ops := []exprtree.Op{exprtree.Add, exprtree.Mul, exprtree.Div, exprtree.Pow}; r.IntN(2) == 0 {
		return exprtree.New(ops[r.IntN(len(ops))], randomConstant(r, depth-1), randomConstant(r, r.IntN(depth)))
	}
	ops := []exprtree.Op{
		exprtree.Neg, exprtree.Exp, exprtree.Log, exprtree.Sqrt, exprtree.Abs, exprtree.Sin, exprtree.Cos, exprtree.Tan,
		exprtree.Sinh, exprtree.Cosh, exprtree.Atan, exprtree.Erf, exprtree.Gamma,
	}
	return exprtree.New(ops[r.IntN(len(ops))], randomConstant(r, depth-1))
}

func newEvaluator(t *testing.T, precision int, method Method) *Evaluator {
	return NewEvaluator(limits.NewMeter(t.Context(), 4*limits.Work), Options{Precision: precision, Method: method})
}

func read(t *testing.T, formula string) *exprtree.Expr {
	t.Helper()
	r, err := parser.Parse(formula, parser.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return r.Expr
}

func contains(t *testing.T, e *exprtree.Expr, precision int) (tried bool) {
	t.Helper()
	ev := newEvaluator(t, 3*precision, Rigorous)
	coarse, err := newEvaluator(t, precision, Rigorous).Value(e)
	fine, errToo := ev.Value(e)
	if tried = err == nil && errToo == nil; tried && ev.Sub(coarse.Value, fine.Value).ExcludesZero() {
		t.Errorf("%s: %v ± %v at %d bits misses %v", e, coarse.Float64(), coarse.Radius().Float64(), precision, fine.Float64())
	}
	return tried
}

func TestEnclosuresHoldTheValueAtThreeTimesThePrecision(t *testing.T) {
	r, tried := rand.New(rand.NewPCG(1, 1)), 0
	for range 1500 {
		e := randomConstant(r, 1+r.IntN(3))
		if rough := (&approx.Evaluator{}).Value(e); !(math.Abs(rough) < 1e30) {
			continue
		}
		if contains(t, e, arith.Machine+r.IntN(2)*r.IntN(40)) {
			tried++
		}
	}
	if tried < 900 {
		t.Errorf("only %d formulas had an enclosure", tried)
	}
	for _, formula := range []string{
		"integrate(exp(sin(x))/(2+x^2),x,-1,pi)", "integrate(sqrt(1+x^3)*log(2+x)*atan(x),x,2,0)", "ilt((s+7)/(2*s^3+9*s^2+13*s+160),s,5/2)",
		"sum(product(-3/(j+1)^2,j,0,k-1),k,0,inf)", "sum((7/3)^k*binomial(30,k)/k!,k,0,30)",
	} {
		if !contains(t, read(t, formula), arith.Machine) {
			t.Errorf("%s has no enclosure", formula)
		}
	}
}

// TestEnclosuresAgreeWithFloat64 would catch a rule that is wrong at every precision.
func TestEnclosuresAgreeWithFloat64(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	check := func(e *exprtree.Expr, want float64) {
		if x, err := newEvaluator(t, 80, Rigorous).Value(e); err == nil && math.Abs(want) < 1e30 {
			if got := x.Float64(); math.Abs(got-want) > 1e-9*(1+math.Abs(want)) {
				t.Errorf("%s is %v, want %v", e.String(), got, want)
			}
		}
	}
	for range 600 {
		e := randomConstant(r, 1)
		check(e, (&approx.Evaluator{}).Value(e))
	}
	for _, body := range []string{"exp(x)*tan(x/2)", "tanh(x)/sqrt(2+x)", "(2+x)^x", "log(3+cos(x))", "abs(x-5)*atan(x)", "sinh(x)^2/cosh(x)^(-1)"} {
		e := read(t, "integrate("+body+",x,0,1)")
		check(e, (&approx.Evaluator{}).Value(e))
	}
	check(read(t, "ilt((s+2)/(s^2+2*s+26),s,3)"), math.Exp(-3)*(math.Cos(15)+math.Sin(15)/5))
}

// TestPastTheLimitsOfTheLibraries has a value for each trap of bigfloat and apd.
func TestPastTheLimitsOfTheLibraries(t *testing.T) {
	for formula, want := range map[string]string{
		"exp(-745)":                "2.82235073047e-324",    // bigfloat's Exp has 3 right digits here
		"exp(-1490)*exp(1490)/3":   "0.333333333333",        // and is wrong again at twice the argument
		"log(1+1e-40)":             "1.00000000000e-40",     // its Log loses digits near 1
		"exp(-25000)":              "4.34462621847e-10858",  // apd's Exp fails from 23,000
		"10^1000000/3":             "3.33333333333e+999999", // apd's exponents end at 100,000
		"exp(1+1e-30)-exp(1)":      "2.71828182846e-30",     // apd rounds its argument first
		"(-2)^3/7":                 "-1.14285714286",        // bigfloat's Pow panics on a negative base
		"0.1234567890125":          "0.123456789012",        // a tie goes to the even digit
		"0.1234567890125+exp(-99)": "0.123456789013",
	} {
		if got, err := Round(t.Context(), read(t, formula), 12); got != want {
			t.Errorf("%s: %s, %v, want %s", formula, got, err, want)
		}
	}
	for formula, want := range map[string]error{"exp(2e9)": ErrRange, "exp(-2e9)": ErrRange, "log(-1)": ErrDomain, "(-2)^(1/2)": ErrDomain} {
		if _, err := Round(t.Context(), read(t, formula), 12); !errors.Is(err, want) {
			t.Errorf("%s: %v, want %v", formula, err, want)
		}
	}
	// apd's Exp fails from about 2,350 digits.
	if got, err := Round(t.Context(), read(t, "exp(log(7)/2)^2/9"), 3000); got != "0."+strings.Repeat("7", 2999)+"8" {
		t.Errorf("7/9 to 3,000 digits ends in %s, %v", got[max(0, len(got)-20):], err)
	}
	if _, err := ParseDecimal("1e100001"); err == nil {
		t.Error("an exponent past apd's range is not refused")
	}
}
