package approx

import (
	"maps"
	"math"

	"example.org/verify/exprtree"
)

// maxOrder bounds the derivatives that are estimated. Each order costs six times the evaluations, and two digits.
const maxOrder = 4

// Derivative estimates a derivative by central differences of the sixth order, from the values of its body. It is NaN for any other node.
func Derivative(e *exprtree.Expr, at Point, value func(*exprtree.Expr, Point) float64) float64 {
	if e.Op() != exprtree.Diff {
		return math.NaN()
	}
	count, isNumber := e.Arg(1).Rat()
	order, isWhole := count.Int()
	if !isNumber || !isWhole || order < 1 || order > maxOrder {
		return math.NaN()
	}
	h := [...]float64{1: 1.0 / 1024, 2: 1.0 / 256, 3: 1.0 / 128, 4: 1.0 / 64}[order]
	near := Point{}
	maps.Copy(near, at)
	var slope func(x float64, order int) float64
	slope = func(x float64, order int) (total float64) {
		if order == 0 {
			near[e.Name()] = x
			return value(e.Arg(0), near)
		}
		for i, weight := range [...]float64{45, -9, 1} {
			step := float64(i+1) * h
			total += weight * (slope(x+step, order-1) - slope(x-step, order-1))
		}
		return total / (60 * h)
	}
	return slope(value(e.Arg(2), at), order)
}
