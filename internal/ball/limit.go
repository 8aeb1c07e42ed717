package ball

import (
	"math"

	"example.org/verify/internal/arith"
	"example.org/verify/internal/sorts"
)

// limit evaluates a limit. One from both sides is that of each, if they agree.
func (ev *Evaluator) limit(n *node) arith.Value {
	to := ev.place(n.args[1])
	if to.infinite != 0 {
		return ev.approach(n, to, -to.infinite, ev.options.Domain.OfLimit(n.source) == sorts.Integer)
	}
	if side := count(ev.eval(n.args[2])); side != 0 {
		return ev.approach(n, to, side, false)
	}
	left, right := ev.approach(n, to, -1, false), ev.approach(n, to, 1, false)
	if gap := ev.Sub(left, right); gap.Radius().Shift(4).Less(ev.Upper(gap)) {
		arith.Fail(ErrNoRule)
	}
	return right
}

// bar evaluates F(b) − F(a), each as a limit from between the two.
func (ev *Evaluator) bar(n *node) arith.Value {
	a, b := ev.place(n.args[1]), ev.place(n.args[2])
	if x, ok := ev.byContinuity(n, a); ok {
		if y, ok := ev.byContinuity(n, b); ok {
			return ev.Sub(y, x)
		}
	}
	side := ev.order(a, b)
	if side == 0 {
		arith.Fail(ErrNoRule)
	}
	return ev.Sub(ev.approach(n, b, -side, false), ev.approach(n, a, side, false))
}

// byContinuity returns the body's value at a place where it has a power series, and so is continuous.
func (ev *Evaluator) byContinuity(n *node, to place) (x arith.Value, ok bool) {
	ok = to.infinite == 0 && n.args[0].has&passages == 0 && ev.attempt(func() {
		x = ev.body(n, arith.Variable(n.depth, 1, to.at)).Coefficient(n.depth, 0)
	}) == nil
	return x, ok
}

// approach returns the limit of the body of n at a place, from one side.
func (ev *Evaluator) approach(n *node, to place, side int, integer bool) arith.Value {
	if x, ok := ev.byContinuity(n, to); ok {
		return x
	}
	const (
		offset = 1.3713 // keeps the samples of a real variable off the integers
		far    = 160    // doublings
	)
	start := ev.doublings(ev.estimating(n))
	sample := func(step, beyond int) arith.Value {
		switch distance := math.Ldexp(offset, start+step); {
		case integer:
			return ev.body(n, ev.Mul(arith.Int(to.infinite), ev.Add(ev.PowInt(arith.Int(2), start+step+1), arith.Int(beyond))))
		case to.infinite != 0:
			return ev.body(n, ev.Float(float64(to.infinite)*distance))
		default:
			return ev.body(n, ev.Add(to.at, ev.Float(float64(side)/distance)))
		}
	}
	var last arith.Value
	steps := 0
	limit := ev.converge(sequence{least: 4, most: 60, next: func(step int) (arith.Value, arith.Magnitude, bool) {
		last, steps = sample(step, 0), step
		return last, arith.Magnitude{}, false
	}})
	// A sample that the sequence has skipped must be no further from the limit than its last one.
	confirm := func(step, beyond int) {
		var gap arith.Value
		if ev.attempt(func() { gap = ev.Sub(sample(step, beyond), limit) }) == nil && ev.Upper(ev.Sub(last, limit)).Shift(2).Less(ev.significant(gap)) {
			arith.Fail(ErrNoRule)
		}
	}
	if integer {
		confirm(steps, 1)
	}
	if ev.options.Method == Thorough {
		confirm(far, 1)
	}
	return ev.estimated(limit)
}
