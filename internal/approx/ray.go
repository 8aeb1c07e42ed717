package approx

import (
	"math"

	"example.org/verify/exprtree"
)

// An integral over a ray is taken by the double exponential rule (Takahasi and Mori): with x = exp(u − exp(−u)), an
// integrand that falls exponentially falls doubly so in u, both ways, and the trapezoidal rule in u converges exponentially.

const (
	// The rule starts with this step, and halves it down to the finest.
	coarsestStep, finestStep = 1.0 / 2, 1.0 / 32
	// The nodes lie between these values of u, which are x = 10⁻⁶⁷ and x = 3,000.
	firstNode, lastNode = -5.0, 8.0
)

// IsOnRay reports whether e is a Laplace transform or an integral up to ∞, with no impulse.
func IsOnRay(e *exprtree.Expr) bool {
	return (e.Op() == exprtree.Laplace || e.Op() == exprtree.Integral && e.Arg(2).Op() == exprtree.Infinity) && !e.Has(exprtree.Delta)
}

// OnRay estimates such a node, and returns NaN unless two steps agree to a relative tolerance, or differ by less than noise.
// The error of an inner integral goes unseen. A tolerance of 1 takes the coarsest step alone.
func (v *Evaluator) OnRay(e *exprtree.Expr, tolerance, noise float64) float64 {
	start, rate := v.Value(e.Arg(1)), 0.0
	if e.Op() == exprtree.Laplace {
		start, rate = 0, start
	}
	v.bound = append(v.bound, binding{name: e.Name()})
	defer func() { v.bound = v.bound[:len(v.bound)-1] }()
	term := func(u float64) float64 {
		x := math.Exp(u - math.Exp(-u))
		v.bound[len(v.bound)-1].value = start + x
		return v.Value(e.Arg(0)) * math.Exp(-rate*x) * x * (1 + math.Exp(-u))
	}
	var sum, mass float64
	end := func(direction float64) float64 { // where two terms in a row are negligible, as one may be by chance
		small := 0
		for u := coarsestStep * max(direction, 0); u >= firstNode && u <= lastNode && !math.IsNaN(sum); u += direction * coarsestStep {
			y := term(u)
			sum, mass, small = sum+y, mass+math.Abs(y), small+1
			if math.Abs(y) >= min(tolerance, 1e-3)*mass/100 {
				small = 0
			} else if small == 2 {
				return u
			}
		}
		return math.NaN()
	}
	hi := end(1)
	lo := end(-1)
	if math.IsNaN(lo+hi) || math.IsInf(mass, 0) {
		return math.NaN()
	} else if tolerance >= 1 {
		return sum * coarsestStep
	}
	for step := coarsestStep; step > finestStep; step /= 2 {
		before := sum * step
		for u := lo + step/2; u < hi; u += step {
			sum += term(u)
		}
		if after := sum * step / 2; math.Abs(after-before) <= tolerance*math.Abs(after)+noise {
			return after
		}
	}
	return math.NaN()
}
