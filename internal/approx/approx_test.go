package approx_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/syntax/parser"
	"example.org/verify/poly"
)

func TestATableKeepsToItsBudget(t *testing.T) {
	r, err := parser.Parse("besselj(0, x)", parser.Options{})
	if err != nil {
		t.Fatal(err)
	}
	table := approx.Table{Budget: 1}
	at := func(x float64) float64 { return table.At(r.Expr, approx.Point{"x": x}) }
	if first, next, again := at(1), at(2), at(1); !approx.Close(first, math.J0(1), 1) || !math.IsNaN(next) || again != first {
		t.Errorf("got %v, %v and %v, want J₀(1), NaN and J₀(1)", first, next, again)
	}
}

func TestValue(t *testing.T) {
	for formula, want := range map[string]float64{
		"asin(x)":                        math.Pi / 6,
		"binomial(5, max(1, min(2, 3)))": 10,
		"1/(-1)!":                        0,
		"sum(k*x, k, 1, 4)":              5,
		"integrate(u^3, u, 0, 2)":        4,
		"cases(x < 0, 1, x <= x, 2, 3)":  2,
		"gamma_upper(2, x)":              7, // from Hard
		"1/(x - x)":                      math.NaN(),
	} {
		r, err := parser.Parse(formula, parser.Options{})
		if err != nil {
			t.Fatal(err)
		}
		v := approx.Evaluator{At: approx.Point{"x": 0.5}, Hard: func(*exprtree.Expr, approx.Point) float64 { return 7 }}
		if got := v.Value(r.Expr); !approx.Close(got, want, 1) && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Errorf("%s is %v, want %v", formula, got, want)
		}
	}
}

func TestIntegralsOverARay(t *testing.T) {
	for formula, want := range map[string]float64{
		"integrate(u^9*exp(-2*u), u, 0, inf)":      362880.0 / 1024,
		"integrate(exp(-u)/sqrt(u), u, 0, inf)":    math.SqrtPi,
		"integrate(exp(-u^2), u, 1, inf)":          math.SqrtPi / 2 * math.Erfc(1),
		"laplace(sin(t), t, x)":                    0.8,
		"laplace(exp(t), t, x)":                    math.NaN(),
		"integrate(exp(-u)/u, u, 0, inf)":          math.NaN(),
		"integrate(1/(1 + u^2), u, 0, inf)":        math.NaN(), // its tail is too long for the rule
		"laplace(heaviside(t - 1), t, x)":          math.NaN(),
		"integrate(exp(-u)*log(x - u), u, 0, inf)": math.NaN(),
	} {
		r, err := parser.Parse(formula, parser.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got := (&approx.Evaluator{At: approx.Point{"x": 0.5}}).OnRay(r.Expr, 1e-11, 0)
		if !approx.Close(got, want, want) && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Errorf("%s is %v, want %v", formula, got, want)
		}
	}
}

func TestAWholePowerIsThatOfPackageMath(t *testing.T) {
	random, power := rand.New(rand.NewPCG(1, 2)), exprtree.New(exprtree.Pow, exprtree.Sym("x"), exprtree.Sym("n"))
	for range 5000 {
		x, n := random.NormFloat64()*math.Pow(10, float64(random.IntN(24)-12)), float64(random.IntN(81)-40)
		if got := (&approx.Evaluator{At: approx.Point{"x": x, "n": n}}).Value(power); got != math.Pow(x, n) {
			t.Fatalf("%v^%v is %v, want %v", x, n, got, math.Pow(x, n))
		}
	}
}

func TestEachShortFractionIsFound(t *testing.T) {
	for den := 1; den <= 1000; den += 7 {
		for _, num := range []int{-999, -3, 1, den - 2, 2*den + 1} {
			want := poly.Int(num).Quo(poly.Int(den))
			for _, noise := range []float64{-1e-12, 0, 1e-12} {
				if got, ok := approx.Fraction(want.Float64() + noise); !ok || got.Cmp(want) != 0 {
					t.Errorf("%v%+g gives %v", want, noise, got)
				}
			}
		}
	}
	for _, x := range []float64{0, math.Pi, 1.0 / 1001, math.NaN(), math.Inf(1)} {
		if got, ok := approx.Fraction(x); ok {
			t.Errorf("%v gives %v", x, got)
		}
	}
}
