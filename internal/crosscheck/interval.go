package crosscheck

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/inspect"
)

// contradict reports whether the conditions on some one symbol surely have no point in common.
func (ex *examination) contradict(conditions []node) (empty bool) {
	ex.within(ex.budget/8, func() {
		empty = slices.ContainsFunc(exprtree.Free(conditions...), func(x string) bool {
			own := slices.DeleteFunc(slices.Clone(conditions), func(c node) bool { return !slices.Equal(exprtree.Free(c), []string{x}) })
			lo, hi := ex.interval(own, x)
			return lo > hi || hi-lo < math.MaxFloat64 && ex.failThroughout(own, x, lo, hi)
		})
	})
	return empty
}

// interval returns one that holds each x which meets the linear inequalities among some conditions.
func (ex *examination) interval(conditions []node, x string) (lo, hi float64) {
	lo, hi = math.Inf(-1), math.Inf(1)
	for _, c := range conditions {
		if !inspect.IsInequality(c) {
			continue
		}
		slack := exprtree.Minus(c.Arg(1), c.Arg(0))
		if !isAffine(slack, x) {
			continue
		}
		root, _ := isolate(slack, exprtree.Int(0), x, false)
		values, err := ex.values(careful, nil, slope(slack, x), root)
		if err != nil {
			continue
		}
		at := values[1].Float64()
		margin := values[1].Radius().Float64() + 0x1p-50*math.Abs(at) + 0x1p-1000
		if sign, ok := values[0].Sign(); ok && sign > 0 {
			lo = max(lo, at-margin)
		} else if ok {
			hi = min(hi, at+margin)
		}
	}
	return lo, hi
}

// failThroughout reports whether one of the conditions is false on each of some balls that cover an interval.
func (ex *examination) failThroughout(conditions []node, x string, lo, hi float64) bool {
	const balls = 32
	ev, width := ex.evaluator(careful), (hi-lo)/balls
	fails := func(c node) bool {
		holds, err := ev.Holds(c)
		return err == nil && !holds
	}
	for i := range balls {
		err := arith.Try(func() {
			middle := lo + (float64(i)+0.5)*width
			ev.Set(x, ball.Value{Value: ev.Widen(ev.Float(middle), arith.MagnitudeOf(0.6*width+0x1p-50*math.Abs(middle), 0))})
		})
		if err != nil || !slices.ContainsFunc(conditions, fails) {
			return false
		}
	}
	return true
}
