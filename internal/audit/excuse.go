package audit

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/syntax"
	"example.org/verify/poly"
)

// excuse looks for what explains a refutation short of an error: rounding, another
// meaning, or a range of values on which the step holds. Floating point may withhold a
// refutation here. It never makes one.
func (j *judge) excuse(s sides, r identities.Result, conditions []node) (ruling, bool) {
	if v, ok := rounding(s, r.Residual); ok {
		return v, true
	}
	if doubt := cmp.Or(j.doubt(s), j.otherReadings()); doubt != "" {
		return asUndecided(never, Unclear, "it fails as it was read, but %s; %s", doubt, insist), true
	}
	if x := j.integrated(); x != "" && r.Residual != nil && !r.Residual.Uses(x) && !s.both().Has(exprtree.Antiderivative) && s.left.Uses(x) {
		return asGiven(never, "the sides differ by a constant, as two antiderivatives may"), true
	}
	if point := j.holdsSomewhere(s, r, conditions); point != "" {
		return asUndecided(never, Restricted, "it holds at %s, but not at %s; \"%% verify: assume …\" with the range that is meant would settle it",
			point, witnessPoint(r.Witness)), true
	}
	return ruling{}, false
}

func witnessPoint(w *identities.Witness) string {
	var parts []string
	for _, b := range w.At {
		parts = append(parts, b.Name+"="+syntax.Plain(b.Value))
	}
	return strings.Join(parts, ", ")
}

// doubt says why the step may not be what was read, or returns "".
func (j *judge) doubt(s sides) string {
	if (j.left.Worded || j.right.Worded) && !evaluates(s.both()) && len(exprtree.Free(s.both())) == 0 {
		return "the words beside it may be units"
	}
	return cmp.Or(j.left.Doubt, j.right.Doubt, otherMeaning(s.both()))
}

// otherReadings names an ambiguous spelling whose other reading does not plainly fail too, or returns "".
func (j *judge) otherReadings() string {
	for other := range (j.left.Ambiguous | j.right.Ambiguous).Others() {
		s, _ := j.stated(other)
		if s.left == nil {
			continue
		}
		r := j.decide(s)
		_, rounded := rounding(s, r.Residual)
		if rounded || r.Verdict != identities.Refuted && r.Fault == identities.NoFault && !differs(s) ||
			other&syntax.Naming != 0 && j.weigh(s, r).evidence == never {
			return other.Texts()[0]
		}
	}
	return ""
}

// probes returns points that are special in no way, but lie in different ranges: small and large values, in
// both orders, negative ones, and integers throughout. Symbols that count are integers from 6 on, odd and even.
func probes(e node) (points []approx.Point) {
	symbols, integers := exprtree.Free(e), counts(e)
	for k, scale := range []struct{ start, step float64 }{{0.28125, 0.109375}, {0.84375, -0.078125}, {2.375, 1.25}, {9.625, -0.875}, {-0.65625, -0.4375}, {7, 4}, {26, -2}} {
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
		points = append(points, point)
	}
	return points
}

// holdsSomewhere returns a probe at which a refuted step holds, or "". The prose may keep it to such a range.
func (j *judge) holdsSomewhere(s sides, r identities.Result, conditions []node) string {
	symbols := exprtree.Free(s.both())
	if len(symbols) == 0 {
		return ""
	}
	conditions = j.claim(s, conditions...).Assumptions.Conditions
	for _, point := range probes(s.both()) {
		v := approx.Evaluator{At: point}
		miss := math.Abs(v.Value(cmp.Or(r.Residual, s.both())))
		silent := contains(s.both(), func(e node) bool { return e.Op() == exprtree.Heaviside && v.Value(e) == 0 }) ||
			v.Value(s.left) == 0 && v.Value(s.right) == 0 && !s.both().Has(exprtree.Min, exprtree.Max, exprtree.Abs) && !s.left.Is(0) && !s.right.Is(0)
		if miss > 1e-7 || silent || slices.ContainsFunc(conditions, func(c node) bool { return violates(&v, c) }) {
			continue
		}
		values := map[string]node{}
		var parts []string
		for _, name := range symbols {
			values[name] = exprtree.Num(poly.Int(int(point[name] * 64)).Quo(poly.Int(64)))
			parts = append(parts, name+"="+syntax.Plain(values[name]))
		}
		there := j.decide(s.apply(func(e node) node { return e.Subst(values) }))
		if there.Verdict == identities.Proved && !s.both().Has(exprtree.Delta) || there.Verdict == identities.Undecided && miss < 1e-13 {
			return strings.Join(parts, ", ")
		}
	}
	return ""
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
