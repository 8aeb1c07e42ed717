package approx_test

import (
	"math"
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/syntax/parser"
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
