package approx

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
)

// Sample returns points for the symbols of e that are special in no way, but lie in different ranges: small and large
// values, in both orders, negative ones, and at the last two, whole ones. The given integers are from 2 on, odd and even.
func Sample(e *exprtree.Expr, integers []string) (points []Point) {
	symbols := exprtree.Free(e)
	for k, scale := range []struct{ start, step float64 }{{0.28125, 0.109375}, {0.84375, -0.078125}, {2.375, 1.25}, {9.625, -0.875}, {-0.34375, -0.140625}, {17, 4}, {46, -2}} {
		point, count := Point{}, 0
		for i, name := range symbols {
			if point[name] = scale.start + scale.step*float64(i%10); !slices.Contains(integers, name) {
				continue
			}
			if point[name] = float64(6 + k%2 + 3*count); scale.step < 0 {
				point[name] = float64(max(13+k%4/2-4*count, 2))
			}
			count++
		}
		if _, ok := point["s"]; ok && e.Has(exprtree.Laplace, exprtree.Infinity) { // where a transform converges
			point["s"] += 8
		}
		points = append(points, point)
	}
	return points
}

// Gap returns b − a at a point, 0 if the error of the estimate could account for it, and NaN if there is no estimate.
func Gap(a, b *exprtree.Expr, at Point) float64 {
	v, both := Evaluator{At: at, Table: new(Table), Hard: Estimate}, exprtree.Minus(b, a)
	tolerance := 1e-6
	if both.Has(exprtree.Integral, exprtree.Laplace, exprtree.Diff, exprtree.Bar) {
		if tolerance = 1e-2; both.Has(exprtree.Heaviside, exprtree.Cases, exprtree.Abs, exprtree.Log, exprtree.Sqrt, exprtree.Call) {
			return math.NaN() // the rule of quadrature needs a smooth integrand
		}
	}
	x, y := v.Value(a), v.Value(b)
	if math.Abs(y-x) <= tolerance*(math.Abs(x)+math.Abs(y))+1e-9 {
		return 0
	}
	return y - x
}

// Estimate gives a rough value to what has no finite recipe, or NaN.
func Estimate(e *exprtree.Expr, at Point) float64 {
	v := Evaluator{At: at, Table: new(Table)}
	value := v.Value
	put := func(x *exprtree.Expr) *exprtree.Expr { return e.Arg(0).Subst(map[string]*exprtree.Expr{e.Name(): x}) }
	switch op := e.Op(); {
	case op == exprtree.Diff && e.Arg(1).Is(1):
		h := exprtree.New(exprtree.Div, exprtree.Int(1), exprtree.Int(100_000))
		return (value(put(exprtree.New(exprtree.Add, e.Arg(2), h))) - value(put(exprtree.Minus(e.Arg(2), h)))) * 50_000
	case op == exprtree.Bar && !e.Has(exprtree.Infinity):
		return value(put(e.Arg(2))) - value(put(e.Arg(1)))
	case op == exprtree.Sum && e.Arg(2).Op() == exprtree.Infinity:
		upTo := func(last int) float64 { return value(e.With(e.Arg(0), e.Arg(1), exprtree.Int(last))) }
		if near, far := upTo(80), upTo(120); Close(near, far, 1e3*math.Abs(far)) {
			return far
		}
	case IsOnRay(e):
		return v.OnRay(e, 1e-4, 1e-13)
	}
	return math.NaN()
}

// MayVanish reports whether e, a formula in one symbol, may have a zero other than 0 and 1. It is true where e cannot be evaluated.
func MayVanish(e *exprtree.Expr, name string, isInteger bool) bool {
	at := func(x float64) float64 { return (&Evaluator{At: Point{name: x}}).Value(e) }
	if math.IsNaN(at(2)) && math.IsNaN(at(0.5)) {
		return true
	}
	const steps = 400
	for i := 2; i < steps; i++ {
		if math.Abs(at(float64(i))) < 1e-7 {
			return true
		}
		for _, sign := range []float64{1, -1} {
			lo, hi := sign*math.Pow(1.05, float64(i-steps/2)), sign*math.Pow(1.05, float64(i+1-steps/2))
			if !isInteger && at(lo)*at(hi) < 0 && (lo > 1 || hi < 1) {
				return true
			}
		}
	}
	return false
}
