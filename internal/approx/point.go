package approx

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
)

// At estimates a formula at a point, with its derivatives taken by differences and a complex value projected.
func At(e *exprtree.Expr, at Point) float64 { return new(Table).At(e, at) }

// At is the function of that name, for a search whose estimates share the table and its budget.
func (t *Table) At(e *exprtree.Expr, at Point) float64 {
	v := Evaluator{At: at, Table: t, Hard: func(e *exprtree.Expr, at Point) float64 { return Derivative(e, at, t.At) }}
	return v.Projected(e)
}

// Scattered returns the nth of a sequence of points in general position: near 1 at first, and then small, large or negative.
func Scattered(n int, symbols, integers []string) Point {
	at := Point{}
	for i, name := range symbols {
		_, u := math.Modf(float64((n+1)*(i+2))*math.Phi + float64(i*i)*math.Sqrt2)
		if slices.Contains(integers, name) {
			at[name] = 2 + math.Floor(5*u)
		} else if at[name] = 0.4 + u; n >= 2 {
			at[name] *= []float64{1, 0.3, 5, -1, 0.3, 5, 40, -6}[int(u*1000)%8]
		}
	}
	return at
}
