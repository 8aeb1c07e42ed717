package audit

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/relation"
	"example.org/verify/poly"
	"example.org/verify/series"
)

// byRange: the step may be meant only for values at which it holds.
func (j *judge) byRange(r reading) []alternative {
	if r.isStatistical || j.isLinearAlgebra(r) {
		return nil
	}
	isNonpositive := func(b identities.Binding) bool { x, ok := b.Value.Rat(); return ok && x.Sign() <= 0 }
	var validity string
	if slices.ContainsFunc(r.result.Witness.At, isNonpositive) && !j.askDiffer(r.sides) && satisfies(r.sample()[0], r.hypotheses) {
		positive := j.try(r.assuming(arePositive(r.symbols())...), fullWork)
		if where := strings.Join(r.symbols(), " > 0, ") + " > 0"; positive.holds() {
			validity = "it holds for " + where
		} else if !positive.fails() && positive.result.Fault == identities.NoFault {
			validity = "it may hold for " + where
		}
	}
	if validity == "" {
		point := j.pointOfValidity(r)
		if point == "" {
			return nil
		}
		validity = "it holds at " + point
	}
	return []alternative{likely(Restricted, `%s, but not at %s; "%% verify: assume …" with the range that is meant would settle it`, validity, witnessPoint(r))}
}

// pointOfValidity names a point of the sample at which a reading that fails holds after all, or returns "".
func (j *judge) pointOfValidity(r reading) string {
	symbols, residual := r.symbols(), r.result.Residual
	if len(symbols) == 0 || j.sign != relation.Equal || j.isLinearAlgebra(r) {
		return ""
	}
	tested, conditions := r.sides, j.domain(r).Relations()
	if r.both().Has(exprtree.Antiderivative) && residual != nil { // which is that of the derivatives
		tested = sides{exprtree.Int(0), residual}
	}
	for _, point := range withNegatives(r.sample(), r.both()) {
		v, values := approx.Evaluator{At: point}, map[string]node{}
		var parts []string
		for _, name := range symbols {
			if j.Symbol(name, j.at).IsReal() && point[name] == math.Floor(point[name]) { // the whole numbers are no range of a real symbol
				point[name] += 0.375
			}
			values[name] = exprtree.Num(poly.Int(int(point[name] * 64)).Quo(poly.Int(64)))
			parts = append(parts, name+"="+values[name].String())
		}
		miss := math.Abs(v.Value(cmp.Or(residual, r.both())))
		if miss > 1e-7 || !satisfies(point, conditions) || j.agreeTrivially(&v, r) {
			continue
		}
		there := j.outcome(reading{sides: tested.apply(func(e node) node { return e.Subst(values) }), declaredOnly: r.declaredOnly}, guessWork)
		isProved := there == series.Equal && !cmp.Or(residual, r.both()).Has(exprtree.Delta)
		isTiny := miss < 1e-12*math.Abs(v.Value(r.left)) || tested != r.sides && miss < 1e-12
		isOpen := there != series.Equal && there != series.EqualWhereTried && there != series.Unequal
		if isProved || isOpen && isTiny {
			return strings.Join(parts, ", ")
		}
	}
	return ""
}

// withNegatives adds to a sample a point far below 0 and one just below it, if a root may have values only there.
func withNegatives(sample []approx.Point, e node) []approx.Point {
	if !e.Has(exprtree.Sqrt) {
		return sample
	}
	for _, value := range []float64{-12, -0.375} {
		point := approx.Point{}
		for name := range sample[0] {
			point[name] = value
		}
		sample = append(slices.Clip(sample), point)
	}
	return sample
}

// agreeTrivially reports whether a point lies before a step, or makes both sides vanish, where any two formulas agree.
func (j *judge) agreeTrivially(v *approx.Evaluator, r reading) bool {
	isOff := func(e node) bool { return e.Op() == exprtree.Heaviside && v.Value(e) == 0 }
	if contains(exprtree.Minus(r.both(), cmp.Or(r.result.Residual, r.left)), isOff) {
		return true
	}
	if r.right.Is(0) || r.left.Is(0) {
		return false
	}
	w := r.result.Witness
	vanishOnlyThere := !w.Left.Exact.Is(0) && !w.Right.Exact.Is(0) || r.both().Has(exprtree.Sum, exprtree.Binomial, exprtree.Factorial)
	return vanishOnlyThere && math.Abs(j.askEstimate(r.right, v.At)) < 1e-12 && math.Abs(j.askEstimate(r.left, v.At)) < 1e-12
}
