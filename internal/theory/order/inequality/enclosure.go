package inequality

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/proof"
	"example.org/verify/poly"
)

const (
	maxSides      = 3  // of a box that is bisected
	maxBisections = 20 // of each side
	// enclosureBits is past arith.Machine, so that no function is taken on trust.
	enclosureBits = 64
)

// A side is the range of one symbol in a box.
type side struct {
	name   string
	lo, hi poly.Rat
}

func (d side) middle() poly.Rat { return d.lo.Add(d.hi).Quo(poly.Int(2)) }

// byEnclosure bisects a box that holds the scope, until the formula has a positive enclosure on each part.
func (s *scope) byEnclosure(g goal) *derivation {
	names := exprtree.Free(g.value)
	if len(names) == 0 || len(names) > maxSides || hasUnknown(g.value) {
		return nil
	}
	var box []side
	for _, x := range names {
		lo, hasLo := s.intervalOf(x).rationalEnd(0)
		hi, hasHi := s.intervalOf(x).rationalEnd(1)
		if !hasLo || !hasHi || lo.Cmp(hi) > 0 {
			return nil
		}
		box = append(box, side{x, lo, hi})
	}
	b := bisection{scope: s, value: g.value, ev: ball.NewEvaluator(s.Meter, ball.Options{Precision: enclosureBits})}
	if !b.seemsPositiveAtCorners(box, approx.Point{}) {
		return nil
	}
	if slope, ok := derivative(g.value, names[0]); ok && len(names) == 1 {
		b.slope = slope
	}
	if !s.Try(len(box), func() bool { return b.covers(box, maxBisections*len(box)) }) {
		return nil
	}
	return s.follows(g, proof.Enclosure)
}

type bisection struct {
	*scope
	value, slope node // the slope is nil unless there is one variable
	ev           *ball.Evaluator
}

func (b bisection) seemsPositive(at approx.Point) bool {
	const margin = 1e-7
	value, scale := b.measure(b.value, at)
	return value > margin*scale && !math.IsInf(value, 0)
}

func (b bisection) seemsPositiveAtCorners(box []side, at approx.Point) bool {
	if len(box) == 0 {
		return b.seemsPositive(at)
	}
	return !slices.ContainsFunc([]poly.Rat{box[0].lo, box[0].middle(), box[0].hi}, func(x poly.Rat) bool {
		at[box[0].name] = x.Float64()
		return !b.seemsPositiveAtCorners(box[1:], at)
	})
}

func (b bisection) covers(box []side, depth int) bool {
	b.Spend(20)
	if b.isPositiveOn(box) {
		return true
	}
	centre := approx.Point{}
	for _, d := range box {
		centre[d.name] = d.middle().Float64()
	}
	if depth == 0 || !b.seemsPositive(centre) {
		return false
	}
	i := depth % len(box)
	lower, upper := slices.Clone(box), slices.Clone(box)
	lower[i].hi, upper[i].lo = box[i].middle(), box[i].middle()
	return b.covers(lower, depth-1) && b.covers(upper, depth-1)
}

// isPositiveOn encloses the formula on a box, as it is written and by the mean value theorem.
func (b bisection) isPositiveOn(box []side) (isPositive bool) {
	value := func(e node) arith.Value {
		x, err := b.ev.Value(e)
		if err != nil {
			arith.Fail(err)
		}
		return x.Real()
	}
	exceedsZero := func(x arith.Value) bool {
		sign, ok := x.Sign()
		return ok && sign > 0
	}
	err := arith.Try(func() {
		var span arith.Value
		for _, d := range box {
			span = b.ev.Hull(arith.Rat(d.lo), arith.Rat(d.hi))
			b.ev.Set(d.name, ball.Value{Value: span})
		}
		if isPositive = exceedsZero(value(b.value)); !isPositive && b.slope != nil {
			middle := arith.Rat(box[0].middle())
			change := b.ev.Mul(value(b.slope), b.ev.Sub(span, middle))
			b.ev.Set(box[0].name, ball.Value{Value: middle})
			isPositive = exceedsZero(b.ev.Add(value(b.value), change))
		}
	})
	return err == nil && isPositive
}
