package audit

import (
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/poly"
)

// rounding reports whether the sides differ by no more than their decimals were rounded by.
//
// Each decimal that only one side has may be off by half a unit in its last place, and moves its side
// by as much as that shift does. On the left, one with a single digit, such as 0.5, is taken as exact.
func rounding(s sides, residual node) (classification, bool) {
	if residual == nil {
		residual = s.both()
	}
	for _, point := range probes(s.both())[:3:3] {
		v := approx.Evaluator{At: point}
		miss := math.Abs(v.Value(residual))
		room := slack(&v, s.right, s.left, 1) + slack(&v, s.left, s.right, 2) + wholeSlack(&v, s, residual) + magnitudeSlack(&v, s.right)
		if room == 0 {
			break
		}
		switch left, right := v.Value(s.left), v.Value(s.right); {
		case miss <= room*(1+1e-6):
		case miss < 2*room && (isCutOff(s.right, right, left) || isCutOff(s.left, left, right)):
			return asUndecided(never, Unclear, "the decimal is cut off, and not rounded; %s", claimAdvice), true
		case miss < 1e-6*math.Abs(right):
			return asUndecided(never, Unclear, "the sides agree to six digits, so an earlier value may have been rounded; %s", claimAdvice), true
		case math.IsNaN(miss + room):
			return asUndecided(never, Unclear, "its decimals may be rounded; %s", claimAdvice), true
		default:
			return otherUnit(s)
		}
		if len(point) == 0 || point[exprtree.Free(s.both())[0]] > 2 {
			return asGiven(never, "the sides agree up to the rounding of their decimals"), true
		}
	}
	return otherUnit(s)
}

// isCutOff reports whether a side is a number that does not exceed the exact value.
func isCutOff(side node, value, exact float64) bool {
	return side.Op() == exprtree.Number && !(value > exact)
}

// otherUnit recognises a last number that counts in per cent, thousands or millions, as in "… · 100 = 25 %", or in whole numbers.
func otherUnit(s sides) (classification, bool) {
	v := approx.Evaluator{}
	if isPercentage(s.right) {
		return asGiven(never, "the right side is the left as a percentage"), math.Abs(v.Value(s.left)-v.Value(s.right.Arg(0))) <= 0.5
	}
	if s.right.Op() != exprtree.Number || len(exprtree.Free(s.left)) > 0 || s.right.Is(0) {
		return classification{}, false
	}
	if x, ok := s.left.Rat(); ok && s.left.Op() == exprtree.Div && !x.IsInt() && s.right.Same(exprtree.Num(x.Floor())) {
		return asUndecided(never, Unclear, "the division may be one of whole numbers; %s", claimAdvice), true
	}
	fits := func(unit float64) bool { return math.Abs(v.Value(s.left)/unit/v.Value(s.right)-1) < 0.01 }
	return asUndecided(never, Unclear, "the right side may count in per cent, thousands or millions; %s", claimAdvice),
		slices.ContainsFunc([]float64{1e-2, 1e3, 1e6, 1e9}, fits)
}

// slack returns how far a side moves with the rounding of those of its decimals that have so many digits, and that the other side lacks.
func slack(v *approx.Evaluator, side, other node, digits int) (total float64) {
	const most = 50
	seen := 0
	for e := range side.All() {
		whole, places, isDecimal := strings.Cut(e.Name(), ".")
		inPercent := isPercentage(side) && side.Arg(0) == e
		isLongEnough := side == e || len(strings.TrimLeft(whole+places, "0")) >= digits
		mayBeRounded := e.Op() == exprtree.Number && (inPercent || isDecimal && isLongEnough)
		if !mayBeRounded || side != e && contains(other, e.Same) {
			continue
		}
		if seen++; seen > most || len(places) > most {
			return math.NaN()
		}
		half := poly.Int(1).Quo(poly.Int(2))
		for range places {
			half = half.Quo(poly.Int(10))
		}
		total += math.Abs(v.Value(sides{side, other}.with(e, exprtree.New(exprtree.Add, e, exprtree.Num(half))).left) - v.Value(side))
	}
	return total
}

// magnitudeSlack returns the rounding of a side such as 10^12 or 3·10^8, which states an order of magnitude.
func magnitudeSlack(v *approx.Evaluator, side node) float64 {
	if side.Op() == exprtree.Mul && len(side.Args()) == 2 && side.Arg(0).Op() == exprtree.Number && side.Arg(0).Name() == "" {
		side = side.Arg(1)
	}
	if side.Op() != exprtree.Pow || !side.Arg(0).Is(10) || !isLiteral(side.Arg(1)) {
		return 0
	}
	return v.Value(side) / 2
}

// wholeSlack returns the rounding of a whole number of three digits or more that stands for one that is not whole.
// After a calculation with decimals, two digits are enough.
func wholeSlack(v *approx.Evaluator, s sides, residual node) float64 {
	n, miss := v.Value(s.right), v.Value(residual)
	decimals := slices.ContainsFunc(slices.Collect(s.left.All()), func(e node) bool { return e.Op() == exprtree.Number && strings.Contains(e.Name(), ".") })
	isWhole := s.right.Op() == exprtree.Number && s.right.Name() == "" && 10 <= n && n <= 1e15
	if !isWhole || !decimals && (miss == math.Round(miss) || n < 100) {
		return 0
	}
	unit := 1.0
	for math.Mod(n, 10*unit) == 0 && n >= 100*unit {
		unit *= 10
	}
	return unit / 2
}
