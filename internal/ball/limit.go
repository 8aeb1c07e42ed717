package ball

import (
	"errors"
	"math"
	"slices"

	"example.org/verify/exprtree"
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
		if !integratesWaves(n.args[0], n) && errors.Is(ev.attempt(func() { ev.body(n, beside) }), ErrDomain) { // the domain ends here, it seems
			ev.lower(Plausible)
			return ev.approach(n, to, -side, false)
		}
	}
	return ev.bothSides(ev.approach(n, to, -1, false), ev.approach(n, to, 1, false))
}

// bothSides returns the limit that those from the left and the right have in common.
func (ev *Evaluator) bothSides(left, right arith.Value) arith.Value {
	gap := ev.Sub(left, right)
	if gap.Radius().Shift(4).Less(ev.Upper(gap)) || ev.options.Method == Rigorous && gap.ExcludesZero() {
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
	if ev.options.Method == Rigorous {
		return ev.encloseLimit(n, to, side, integer)
	}
	return ev.follow(path{binder: n, value: func(x arith.Value) arith.Value { return ev.body(n, x) }, to: to, side: side, integer: integer})
}

const (
	// far is a step of a path that is well past those from which a limit is estimated.
	far = 160
	// offset keeps a real variable off the integers.
	offset = 1.3713
)

// follow estimates the limit along a path.
func (ev *Evaluator) follow(p path) arith.Value {
	p.Evaluator, p.start = ev, ev.doublings(p.binder, ev.estimating(p.binder))
	ev.failIfOscillating(p.binder, p.window)
	p.failIfDrifting()
	switch body := p.binder.args[0]; {
	case p.integer || p.binder.op != exprtree.Limit:
	case integratesWaves(body, p.binder):
		return p.averaged()
	case body.has&(logarithms|waves|pieces|loops) == logarithms:
		return ev.orElse(p.extrapolated, p.stretched)
	}
	return p.extrapolated()
}

// stretched squares the distance at each step, which turns the powers of a logarithm into geometric terms.
func (p path) stretched() arith.Value {
	limit := p.converge(sequence{least: min(p.start, 14) + 4, most: 24, patient: true, monotone: true, next: func(step int) (arith.Value, arith.Magnitude, bool) {
		return p.at(p.Exp(p.Float(math.Ldexp(offset, step)))), arith.Magnitude{}, false
	}})
	p.lower(Tentative)
	return limit
}

// averaged smooths the ripple that an integral of waves leaves, by a Gaussian
// mean about each distance. The height of the ripple must fall too.
func (p path) averaged() arith.Value {
	defer func(outer bool) { p.averaging = outer }(p.averaging)
	p.averaging = true
	most := 6
	if p.options.Method == Thorough {
		most = 8
	}
	return p.converge(sequence{least: 2, most: most, patient: true, next: func(step int) (arith.Value, arith.Magnitude, bool) {
		deviation := 2 << step
		at := func(i int) arith.Value { return p.at(p.Float(offset * float64(6*deviation+i))) }
		var total, mass arith.Value
		var ripple arith.Magnitude
		middle := at(0)
		for i := -5 * deviation; i <= 5*deviation; i++ {
			y, weight := at(i), p.Float(math.Exp(-float64(i*i)/float64(2*deviation*deviation)))
			if total, mass = p.Add(total, p.Mul(y, weight)), p.Add(mass, weight); i > 0 {
				ripple = ripple.Max(p.significant(p.Sub(y, middle)))
			}
		}
		return p.Quo(total, mass), ripple, false
	}})
}

// extrapolated halves or doubles the distance at each step.
func (p path) extrapolated() arith.Value {
	var limit, last, before arith.Value
	steps := 0
	err := p.attempt(func() {
		limit = p.converge(sequence{least: 4, most: 60, monotone: p.binder.args[0].has&(waves|pieces) == 0, next: func(step int) (arith.Value, arith.Magnitude, bool) {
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
		if p.attempt(func() { gap = p.Sub(p.sample(step, 1), limit) }) == nil && p.Upper(p.Sub(last, limit)).Shift(2).Less(p.significant(gap)) {
			arith.Fail(ErrNoRule)
		}
	}
	if p.integer {
		confirm(steps)
	}
	if p.options.Method == Thorough {
		confirm(far)
	}
	return limit
}

// integratesWaves reports whether n holds an integral of waves over a range that changes with the variable of a binder.
func integratesWaves(n, binder *node) bool {
	if n.op == exprtree.Integral && n.args[0].has&waves != 0 && (n.args[1].varies(binder) || n.args[2].varies(binder)) {
		return true
	}
	return slices.ContainsFunc(n.args, func(arg *node) bool { return integratesWaves(arg, binder) })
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
	if p.integer {
		return p.value(p.Mul(arith.Int(p.to.infinite), p.Add(p.PowInt(arith.Int(2), p.start+step+1), arith.Int(beyond))))
	}
	return p.at(p.Float(math.Ldexp(offset, p.start+step)))
}

// at returns the value at a distance from 0 on the way to infinity, or at the reciprocal of that from a finite place.
func (p path) at(distance arith.Value) arith.Value {
	if p.to.infinite != 0 {
		return p.value(p.Mul(arith.Int(p.to.infinite), distance))
	}
	return p.value(p.Add(p.to.at, p.Midpoint(p.Quo(arith.Int(p.side), distance))))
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
