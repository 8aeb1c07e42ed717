package ball

import (
	"errors"
	"math"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
)

// The signs that a process has no limit, for which the sceptical method looks.
const (
	errOscillates divergence = "keeps oscillating"
	errDrifts     divergence = "keeps drifting"
	errOutgrows   divergence = "has an integrand that grows too fast"
	errGap        divergence = "has an integrand without a value on a part of its range"
)

// IsSuspect reports whether the sceptical method found a sign that there is no value. A process may yet settle, very slowly.
func IsSuspect(err error) bool { return errors.As(err, new(divergence)) }

// failIfOutgrowing applies the comparison test: an integral diverges at an end if distance·f keeps its sign and
// grows huge. The distance is from that end, or towards an infinite one, and a step halves or doubles it.
func (q *chebyshevRule) failIfOutgrowing(at func(step int) (u, distance float64)) {
	const least, most = 6, 40 // steps
	if q.options.Method != Sceptical || q.f.binder.uses != 0 || q.rigor > Converged || q.f.body.has&waves != 0 {
		return
	}
	var before arith.Value
	rising := 0
	for step := range most {
		u, distance := at(step)
		y, _, err := q.at(u)
		if errors.Is(err, ErrRange) {
			break
		} else if err != nil {
			return
		}
		y = q.Mul(y, q.Float(distance))
		if rising++; !isPositive(q.Mul(y, before)) || !isPositive(q.Mul(y, q.Sub(y, before))) {
			rising = 0
		}
		if before = y; rising >= least && q.Upper(y).Log2() > 1<<20 {
			break
		}
	}
	if rising >= least && q.Upper(before).Log2() > 64 {
		arith.Fail(errOutgrows)
	}
}

// halving returns the steps towards a finite end.
func halving(from, end float64) func(step int) (u, distance float64) {
	return func(step int) (u, distance float64) {
		distance = math.Ldexp(from-end, -step)
		return end + distance, distance
	}
}

// failIfDrifting fails if a limit moves on in one direction, and no more slowly, as its distance is squared. A logarithm does.
func (p path) failIfDrifting() {
	if p.options.Method != Sceptical || p.binder.uses != 0 || p.binder.args[0].has&(passages|loops) != 0 || p.survey(p.binder).span > 1<<16 {
		return
	}
	var first, second arith.Value
	if p.attempt(func() {
		middle := p.sample(far/2, 0)
		first, second = p.Sub(middle, p.sample(far/4, 0)), p.Sub(p.sample(far, 0), middle)
	}) == nil && isPositive(p.Mul(first, second)) && p.significant(first).Less(p.significant(second)) {
		arith.Fail(errDrifts)
	}
}

// By Cauchy's criterion a process has no limit if its swings stay as wide. They are
// measured on two windows, each from some distance to twice that, of which one lies much further out.

// windowSamples is the number of values from which a swing is measured.
const windowSamples = 32

// A windowed process gives its values, in order, on the window that starts after so many doublings.
type windowed func(doublings int) []arith.Value

// failIfOscillating fails if the process of a binder swings as widely on the furthest window that it can reach as on an early one.
func (ev *Evaluator) failIfOscillating(binder *node, process windowed) {
	if ev.options.Method != Sceptical || binder.args[0].has&(waves|alternations) == 0 || binder.uses != 0 {
		return
	}
	// A feature at a constant's scale must lie well before the last window. Panels cost too much to go far.
	s := ev.survey(binder)
	first, further := arith.MagnitudeOf(s.reach, 0).Log2()+2, []int{20, 10}
	if binder.op != exprtree.Sum && binder.op != exprtree.Limit || binder.args[0].has&(passages|loops) != 0 {
		further = []int{5}
	}
	var early, late arith.Magnitude
	for _, doublings := range further {
		if s.span > math.Ldexp(1, first+doublings-4) {
			break
		} else if ev.attempt(func() { early, late = ev.swing(process(first)), ev.swing(process(first+doublings)) }) == nil {
			break
		}
	}
	if !early.IsZero() && early.Less(late.Mul(arith.MagnitudeOf(1.25, 0))) {
		arith.Fail(errOscillates)
	}
}

// swing returns the lesser of the greatest rise and the greatest fall of real values, which is 0 for monotone ones.
func (ev *Evaluator) swing(values []arith.Value) arith.Magnitude {
	var rise, fall arith.Magnitude
	low, high := values[0].RealPart(), values[0].RealPart()
	for _, x := range values[1:] {
		if x = x.RealPart(); x.IsSeries() {
			arith.Fail(ErrNoRule)
		}
		if up := ev.Sub(x, low); isPositive(up) {
			rise = rise.Max(ev.significant(up))
		} else {
			low = x
		}
		if down := ev.Sub(high, x); isPositive(down) {
			fall = fall.Max(ev.significant(down))
		} else {
			high = x
		}
	}
	if fall.Less(rise) {
		return fall
	}
	return rise
}

// windowPoints returns rising numbers from 2ⁿ to twice that. They are unevenly spaced, so that no period fits them.
func windowPoints(n int) []float64 {
	points := make([]float64, windowSamples)
	for i := range points {
		_, jitter := math.Modf(float64(i*i) * math.Phi)
		points[i] = math.Ldexp(1+(float64(i)+jitter)/windowSamples, n)
	}
	return points
}

// window returns the values along a path.
func (p path) window(doublings int) (values []arith.Value) {
	for _, distance := range windowPoints(doublings) {
		if p.integer {
			values = append(values, p.value(arith.Int(p.to.infinite*int(distance))))
		} else {
			values = append(values, p.at(p.Float(distance)))
		}
	}
	return values
}

// window returns the integrals from the start of one.
func (q *chebyshevRule) window(doublings int) []arith.Value {
	points, values := windowPoints(doublings), make([]arith.Value, windowSamples)
	for i := 1; i < windowSamples; i++ {
		values[i] = q.Add(values[i-1], q.over(points[i-1], points[i]))
	}
	return values
}

// partialSums returns those of a series, each from the start of a window.
func (ev *Evaluator) partialSums(n *node, first, direction int) windowed {
	return func(doublings int) []arith.Value {
		values := make([]arith.Value, windowSamples)
		for i := 1; i < windowSamples; i++ {
			values[i] = ev.Add(values[i-1], ev.body(n, arith.Int(first+direction*(1<<doublings+i))))
		}
		return values
	}
}
