package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/poly"
)

// A number that is shown stands for those within half a unit of its last place. A step is a rounding if
// the numbers of its result account for the miss. That those which went into it may be rounded too is only possible.

// machineDigits are those that floating point keeps.
const machineDigits = 15

func isDecimal(e node) bool { return e.Op() == exprtree.Number && strings.Contains(e.Name(), ".") }

// isRounding reports whether the sides have a number that may be rounded.
func (s sides) isRounding() bool {
	return contains(s.both(), func(e node) bool { return isDecimal(e) || isPercentage(e) })
}

// byRounding: the sides may differ by no more than their numbers were rounded by.
func (j *judge) byRounding(r reading) []alternative {
	if j.sign != relation.Equal && j.sign != relation.Approximate {
		return nil
	}
	s := r.sides
	if isLiteral(s.left) && !isLiteral(s.right) {
		s = s.swapped()
	}
	if s.right.Op() == exprtree.Neg && isDecimal(s.right.Arg(0)) {
		s = s.apply(negated)
	}
	var worst []alternative
	for _, point := range s.sample()[:3] {
		v := approx.Evaluator{At: point}
		miss := math.Abs(v.Value(cmp.Or(r.result.Residual, s.both())))
		shown := slack(&v, s.right, s.left, 1) + wholeSlack(&v, s, miss) + magnitudeSlack(&v, s.right)
		inputs := slack(&v, s.left, s.right, 2)
		isLoose := j.sign == relation.Approximate || j.cue.Has(resolve.Approximates)
		switch size := math.Abs(v.Value(s.right)); {
		case isLoose && (!isDecimal(s.right) || miss < 0.1*size && significantDigits(s.right) <= 2) && !(miss > size):
			return []alternative{likely(Unclear, "it is an approximation whose error is not stated; %s", claimAdvice)}
		case isLoose && miss < 1e-3*size && miss > shown && (resolve.HasOperator(s.left) || j.endsChainBefore(s.right)):
			return []alternative{likely(Unclear, "it may be the result of a numerical method; %s", claimAdvice)}
		case isDecimal(s.right) && significantDigits(s.right) > machineDigits && miss < 1e-14*size:
			return []alternative{likely(Unclear, "the last digits of so long a decimal may be a machine's; %s", claimAdvice)}
		case s.computesWithMachineNumbers() && miss < 1e-9*size:
			return []alternative{likely(Unclear, "its decimals are as long as a machine's, and the sides agree to nine digits; %s", claimAdvice)}
		case shown+inputs == 0:
			return nil
		case miss <= shown*(1+1e-6):
		case miss < 2*shown && isDecimal(s.right) && size <= math.Abs(v.Value(s.left)) && !s.isExactDecimal():
			worst = []alternative{likely(Unclear, "the decimal is cut off, and not rounded; %s", claimAdvice)}
		case miss <= (shown+inputs)*(1+1e-6), miss < 1e-6*size:
			worst = []alternative{possible(Unclear, "no rounding of the left side gives the right, unless its own numbers are rounded; %s", claimAdvice)}
			worst[0].isLikely = !s.isExactDecimal()
		case math.IsNaN(miss + shown + inputs):
			return []alternative{likely(Unclear, "its decimals may be rounded; %s", claimAdvice)}
		default:
			return nil
		}
	}
	if worst == nil {
		return []alternative{given("the sides agree up to the rounding of their decimals")}
	}
	return worst
}

// computesWithMachineNumbers reports whether a decimal with all the digits of floating point goes into a calculation.
func (s sides) computesWithMachineNumbers() bool {
	return contains(s.both(), func(e node) bool { return e != s.right && isDecimal(e) && significantDigits(e) >= machineDigits })
}

// endsChainBefore reports whether the statement before the step has arrived at a number.
func (j *judge) endsChainBefore(number node) bool {
	before := j.run.before
	return before != nil && before.members[len(before.links)].Expr != nil && before.members[len(before.links)].Expr.Same(number)
}

// isExactDecimal reports whether the left side only adds numbers whose finest place is the last that the right shows, so that it needs no rounding.
func (s sides) isExactDecimal() bool {
	_, places, _ := strings.Cut(s.right.Name(), ".")
	hasAsMany := func(e node) bool {
		_, own, _ := strings.Cut(e.Name(), ".")
		return isDecimal(e) && len(own) >= len(places)
	}
	return isDecimal(s.right) && (contains(s.left, hasAsMany) || !contains(s.left, isDecimal)) && !slices.ContainsFunc(termsOf(s.left), func(term node) bool {
		x, ok := term.Rat()
		for range places {
			x = x.Mul(poly.Int(10))
		}
		return !ok || !isLiteral(term) || !x.IsInt()
	})
}

// inexactDecimal describes a sum of decimals whose result has their places and is not theirs, or returns "".
func (j *judge) inexactDecimal(r reading) string {
	if !r.isExactDecimal() || len(r.facts) > 0 || j.sign != relation.Equal {
		return ""
	}
	return fmt.Sprintf("the left side is exactly %.10g, and no rounding of that gives the right", (&approx.Evaluator{}).Value(r.left))
}

func significantDigits(number node) int {
	return len(strings.TrimLeft(strings.Replace(number.Name(), ".", "", 1), "0"))
}

// slack returns how far a side moves with the rounding of those of its decimals that have so many digits, and that the other side lacks.
func slack(v *approx.Evaluator, side, other node, digits int) (total float64) {
	const most = 50
	seen := 0
	for e := range side.All() {
		_, places, _ := strings.Cut(e.Name(), ".")
		inPercent := isPercentage(side) && side.Arg(0) == e
		mayBeRounded := inPercent && e.Op() == exprtree.Number || isDecimal(e) && (side == e || significantDigits(e) >= digits)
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
// After a calculation with decimals, two digits are enough. It keeps two significant digits, or one if it counts in thousands.
func wholeSlack(v *approx.Evaluator, s sides, miss float64) float64 {
	n := v.Value(s.right)
	isWhole := s.right.Op() == exprtree.Number && s.right.Name() == "" && 10 <= n && n <= 1e15
	if !isWhole || !contains(s.left, isDecimal) && (miss == math.Round(miss) || n < 100) {
		return 0
	}
	unit := 1.0
	for isRough := n >= 1000 && miss != math.Round(miss); math.Mod(n, 10*unit) == 0 && (isRough || n >= 100*unit); {
		unit *= 10
	}
	return unit / 2
}

// isNearMiss reports whether a number is so close to the value of the other side that a rough calculation may have given it.
func (s sides) isNearMiss() bool {
	const share = 0.025
	if !s.isNumeric() || s.isExactDecimal() || s.swapped().isExactDecimal() {
		return false
	}
	v := approx.Evaluator{}
	left, right := v.Value(s.left), v.Value(s.right)
	mayBeRounded := s.isRounding() || isLiteral(s.right) && left != math.Round(left)
	return mayBeRounded && math.Abs(left-right) < share*math.Abs(left)
}
