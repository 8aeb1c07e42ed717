package audit

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
)

// This file asks floating point where to look. It may spare the prover a reading or
// withhold a refutation, and it never gives a verdict.

// probes returns points that are special in no way, but lie in different ranges: small and large values, in
// both orders, negative ones, and integers throughout. Symbols that count are integers from 6 on, odd and even.
func probes(e node) (points []approx.Point) {
	symbols, integers := exprtree.Free(e), countingSymbols(e)
	for k, scale := range []struct{ start, step float64 }{{0.28125, 0.109375}, {0.84375, -0.078125}, {2.375, 1.25}, {9.625, -0.875}, {-0.34375, -0.140625}, {17, 4}, {46, -2}} {
		point, count := approx.Point{}, 0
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

// differNumerically reports whether the sides are plainly far apart, at two points.
func differNumerically(s sides) bool {
	points := probes(s.both())
	for _, point := range []approx.Point{points[0], points[1]} {
		v := approx.Evaluator{At: point, Hard: estimate}
		left, right := v.Value(s.left), v.Value(s.right)
		tolerance := 1e-6
		if s.both().Has(exprtree.Integral, exprtree.Laplace, exprtree.Diff, exprtree.Bar) {
			if tolerance = 1e-2; s.both().Has(exprtree.Heaviside, exprtree.Cases, exprtree.Abs, exprtree.Log, exprtree.Sqrt, exprtree.Call) {
				return false // the rule of quadrature needs a smooth integrand
			}
		}
		if !(math.Abs(left-right) > tolerance*(math.Abs(left)+math.Abs(right))+1e-9) {
			return false
		}
	}
	return true
}

// estimate gives a rough value to what has no finite recipe, or NaN. It takes infinity
// to be two large numbers in turn, and answers only if they agree.
func estimate(e node, at approx.Point) float64 {
	value := func(e node) float64 { return (&approx.Evaluator{At: at}).Value(e) }
	put := func(x node) node { return e.Arg(0).Subst(map[string]node{e.Name(): x}) }
	var upTo func(far int) float64
	switch op := e.Op(); {
	case op == exprtree.Diff && e.Arg(1).Is(1):
		h := exprtree.New(exprtree.Div, exprtree.Int(1), exprtree.Int(100_000))
		return (value(put(exprtree.New(exprtree.Add, e.Arg(2), h))) - value(put(exprtree.Minus(e.Arg(2), h)))) * 50_000
	case op == exprtree.Bar && !e.Has(exprtree.Infinity):
		return value(put(e.Arg(2))) - value(put(e.Arg(1)))
	case op == exprtree.Sum && e.Arg(2).Op() == exprtree.Infinity:
		upTo = func(far int) float64 { return value(e.With(e.Arg(0), e.Arg(1), exprtree.Int(40*far))) }
	case op == exprtree.Integral && e.Arg(2).Op() == exprtree.Infinity:
		upTo = func(far int) (total float64) {
			from := func(i int) node { return exprtree.New(exprtree.Add, e.Arg(1), exprtree.Int(i*i)) }
			for i := range 3 * far {
				total += value(e.With(e.Arg(0), from(i), from(i+1)))
			}
			return total
		}
	case op == exprtree.Laplace && !e.Arg(1).Uses(e.Name()):
		kernel := exprtree.New(exprtree.Exp, exprtree.New(exprtree.Mul, exprtree.Int(-1), e.Arg(1), exprtree.Sym(e.Name())))
		return estimate(exprtree.Named(exprtree.Integral, e.Name(), exprtree.New(exprtree.Mul, kernel, e.Arg(0)), exprtree.Int(0), exprtree.New(exprtree.Infinity)), at)
	default:
		return math.NaN()
	}
	if near, far := upTo(2), upTo(3); approx.Close(near, far, 1e3*math.Abs(far)) {
		return far
	}
	return math.NaN()
}

// violates reports whether a condition is false at a point.
func violates(v *approx.Evaluator, c node) bool {
	switch c.Op() {
	case exprtree.And:
		return slices.ContainsFunc(c.Args(), func(part node) bool { return violates(v, part) })
	case exprtree.Less, exprtree.LessEq:
		return v.Value(c.Arg(0)) > v.Value(c.Arg(1))
	}
	return false
}

// Solutions say for which values of one symbol a step holds, whatever the others are.
type solutions uint8

const (
	none       solutions = iota
	degenerate           // 0, or 1
	some                 // another number, or another symbol; or it cannot be told
)

// solve looks for the values of a symbol at which a residual vanishes.
func solve(residual node, name string, integer bool) solutions {
	points := probes(residual)
	at := func(point approx.Point, x float64) float64 {
		point[name] = x
		return (&approx.Evaluator{At: point}).Value(residual)
	}
	vanishes := func(x float64) bool { return math.Abs(at(points[0], x)) < 1e-7 && math.Abs(at(points[2], x)) < 1e-5 }
	if math.IsNaN(at(points[0], 2)) && math.IsNaN(at(points[0], 0.5)) {
		return some
	}
	for _, other := range without(exprtree.Free(residual), []string{name}) {
		if math.Abs(at(points[0], points[0][other])) < 1e-9 {
			return some
		}
	}
	const steps = 400
	for i := 2; i < steps; i++ {
		if vanishes(float64(i)) {
			return some
		}
		for _, sign := range []float64{1, -1} {
			lo, hi := sign*math.Pow(1.05, float64(i-steps/2)), sign*math.Pow(1.05, float64(i+1-steps/2))
			if integer || !(at(points[0], lo)*at(points[0], hi) < 0) {
				continue
			}
			for range 50 {
				if mid := (lo + hi) / 2; at(points[0], lo)*at(points[0], mid) <= 0 {
					hi = mid
				} else {
					lo = mid
				}
			}
			if vanishes(lo) && math.Abs(lo-1) > 1e-6 {
				return some
			}
		}
	}
	if vanishes(0) || vanishes(1) {
		return degenerate
	}
	return none
}
