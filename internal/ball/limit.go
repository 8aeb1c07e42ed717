package ball

import (
	"errors"
	"math"

	"example.org/verify/internal/arith"
	"example.org/verify/internal/sorts"
)

// limit evaluates a limit. One from both sides is that of each, if they agree, or of the one that has values.
func (ev *Evaluator) limit(n *node) arith.Value {
	to := ev.place(n.args[1])
	to.at = to.at.Real()
	if to.infinite != 0 {
		return ev.approach(n, to, -to.infinite, ev.options.Domain.OfLimit(n.source) == sorts.Integer)
	}
	if side := count(ev.eval(n.args[2])); side != 0 {
		return ev.approach(n, to, side, false)
	}
	if x, ok := ev.byContinuity(n, to); ok {
		return x
	}
	for _, side := range []int{-1, 1} {
		beside := ev.Add(to.at, ev.Float(float64(side)*0x1p-30))
		if errors.Is(ev.attempt(func() { ev.body(n, beside) }), ErrDomain) { // the domain ends here, it seems
			ev.lower(Plausible)
			return ev.approach(n, to, -side, false)
		}
	}
	return ev.bothSides(ev.approach(n, to, -1, false), ev.approach(n, to, 1, false))
}

// bothSides returns the limit that those from the left and the right have in common.
func (ev *Evaluator) bothSides(left, right arith.Value) arith.Value {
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
	return ev.follow(path{binder: n, value: func(x arith.Value) arith.Value { return ev.body(n, x) }, to: to, side: side, integer: integer})
}

// far is a step of a path that is well past those from which a limit is estimated.
const far = 160

// follow estimates the limit along a path.
func (ev *Evaluator) follow(p path) arith.Value {
	p.Evaluator, p.start = ev, ev.doublings(p.binder, ev.estimating(p.binder))
	var limit, last, before arith.Value
	steps := 0
	err := ev.attempt(func() {
		limit = ev.converge(sequence{least: 4, most: 60, monotone: p.binder.args[0].has&(waves|pieces) == 0, next: func(step int) (arith.Value, arith.Magnitude, bool) {
			before, last, steps = last, p.sample(step, 0), step
			return last, arith.Magnitude{}, false
		}})
	})
	if errors.Is(err, ErrDiverges) && p.levelsOff(before, last) {
		err = ErrNoRule
	}
	if err != nil {
		limit, steps = p.settled(err)
		last = limit
	}
	// A sample that the sequence has skipped must be no further from the limit than its last one.
	confirm := func(step int) {
		var gap arith.Value
		if ev.attempt(func() { gap = ev.Sub(p.sample(step, 1), limit) }) == nil && ev.Upper(ev.Sub(last, limit)).Shift(2).Less(ev.significant(gap)) {
			arith.Fail(ErrNoRule)
		}
	}
	if p.integer {
		confirm(steps)
	}
	if ev.options.Method == Thorough {
		confirm(far)
	}
	return limit
}

// A path leads the variable of a binder to a place. Each step halves the distance, or doubles the variable.
type path struct {
	*Evaluator
	binder  *node
	value   func(x arith.Value) arith.Value
	to      place
	side    int
	integer bool
	start   int // the steps that are taken before the first
}

// sample returns the value at a step. An integer variable may go on by a little from there.
func (p path) sample(step, beyond int) arith.Value {
	const offset = 1.3713 // keeps a real variable off the integers
	distance := math.Ldexp(offset, p.start+step)
	switch {
	case p.integer:
		return p.value(p.Mul(arith.Int(p.to.infinite), p.Add(p.PowInt(arith.Int(2), p.start+step+1), arith.Int(beyond))))
	case p.to.infinite != 0:
		return p.value(p.Float(float64(p.to.infinite) * distance))
	}
	return p.value(p.Add(p.to.at, p.Float(float64(p.side)/distance)))
}

// levelsOff reports whether values that grew from one step to the next have come back far ahead, or grow much more slowly there.
func (p path) levelsOff(before, last arith.Value) bool {
	var ahead, step arith.Value
	return p.attempt(func() { ahead = p.sample(far, 0); step = p.Sub(ahead, p.sample(far/2, 0)) }) == nil &&
		(p.Upper(ahead).Less(p.Upper(last)) || p.Upper(step).Less(p.Upper(p.Sub(last, before))))
}

// settled returns the value at which a wave that dies out has come to rest, at some late steps.
// Otherwise it fails with the given error.
func (p path) settled(cause error) (limit arith.Value, step int) {
	const first, last = 30, 42
	var spread arith.Magnitude
	if p.binder.args[0].has&(waves|passages) != waves || p.attempt(func() {
		limit = p.sample(last, 0)
		for step := first; step < last; step += 3 {
			spread = spread.Max(p.Upper(p.Sub(p.sample(step, step%2), limit)))
		}
	}) != nil || spread.Log2() > -soughtBits {
		arith.Fail(cause)
	}
	return p.Widen(limit, spread), last
}
