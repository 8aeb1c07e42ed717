package ball

import (
	"errors"
	"math"

	"example.org/verify/internal/arith"
)

// Every estimate of an infinite process is the limit of a sequence whose steps halve a distance or double a
// range. Its error is then a sum of geometric terms, perhaps times powers of the index, whatever the exponents
// and logarithms in the formula's expansion are. Wynn's ε-algorithm removes just such terms.

// The relative errors of an estimate, in bits.
const (
	negligibleBits = 34 // a term that is left out
	soughtBits     = 26
	tolerableBits  = 20 // if the sequence ends before that
)

// A sequence gives its members in turn. The envelope bounds what the step has added, before any cancellation.
type sequence struct {
	least, most int  // steps
	patient     bool // its steps may grow for any time before they contract
	monotone    bool // steady growth shows that it diverges, as it does not for a wave
	cumulative  bool // it diverges if one of its steps does
	next        func(step int) (member arith.Value, envelope arith.Magnitude, last bool)
}

// A trend follows the sizes of the steps of a sequence.
type trend struct {
	slack          float64 // the part by which a ratio may fall and still count as steady
	step, envelope arith.Magnitude
	ratio          arith.Magnitude // of the last step to the one before
	contracting    int             // steps in a row that were enough shorter than the one before for a geometric tail
	growing        int             // steps in a row that were no shorter, and by a ratio that did not fall
}

func (t *trend) add(step, envelope arith.Magnitude) {
	atLeast := func(a, b arith.Magnitude, share float64) bool { return !a.Less(b.Mul(arith.MagnitudeOf(share, 0))) }
	contracts := func(before, after arith.Magnitude) bool { return after.IsZero() || !atLeast(after, before, 0.93) }
	if t.contracting++; !contracts(t.step, step) || !contracts(t.envelope, envelope) {
		t.contracting = 0
	}
	var ratio arith.Magnitude
	if !t.step.IsZero() {
		ratio = step.Quo(t.step)
	}
	if t.growing++; !atLeast(ratio, arith.MagnitudeOf(1, 0), 1-0x1p-16) || !atLeast(ratio, t.ratio, 1-t.slack) {
		t.growing = 0
	}
	t.step, t.envelope, t.ratio = step, envelope, ratio
}

// The steps in a row that make a trend, and the members that are extrapolated.
const (
	steady = 3
	window = 13
)

// converge estimates the limit of a sequence.
func (ev *Evaluator) converge(s sequence) arith.Value {
	var (
		members []arith.Value
		best    *arith.Value
		peak    arith.Magnitude
	)
	t, patience := trend{slack: 0x1p-3}, 4 // steps past the least that may fail to contract
	if ev.options.Method == Thorough {
		t, patience = trend{slack: 0x1p-12}, 12
	}
	for i, waited := 0, 0; i < s.most && (waited < patience || s.patient); i++ {
		var member arith.Value
		var step, envelope arith.Magnitude
		var last bool
		if err := ev.attempt(func() { member, envelope, last = s.next(i) }); err != nil {
			if best == nil && errors.Is(err, arith.ErrWide) || (s.monotone || s.cumulative) && IsSuspect(err) {
				arith.Fail(err)
			}
			break
		} else if last {
			return member
		}
		if i > 0 {
			step = ev.significant(ev.Sub(member, members[i-1]))
		}
		members, peak = append(members, member), peak.Max(ev.Upper(member)).Max(envelope)
		t.add(step, envelope)
		switch rest := step.Max(envelope); {
		case i < s.least:
		case t.contracting == 0:
			waited, best = waited+1, nil
			if s.monotone && !member.IsSeries() && ev.rigor == Converged && min(t.growing, waited) > steady {
				arith.Fail(ErrDiverges)
			}
		case !peak.Shift(-negligibleBits).Less(rest):
			return ev.Widen(member, rest.Shift(4))
		case t.contracting >= steady:
			x := arith.Componentwise(members[max(0, len(members)-window):], ev.epsilon)
			if x.Radius().Less(peak.Shift(-soughtBits).Max(member.Radius().Shift(2))) {
				return x
			} else if best == nil || x.Radius().Less(best.Radius()) {
				best = &x
			}
		}
	}
	if best == nil || !best.Radius().Less(peak.Shift(-tolerableBits)) {
		arith.Fail(ErrNoRule)
	}
	return *best
}

// taper falls smoothly from 1 to 0 as u goes from 0 to 1. The error of cutting off a wave with it,
// and not sharply, falls faster than any power of the wavelengths that it spans.
func (ev *Evaluator) taper(u float64) arith.Value { return ev.Float(math.Erfc(10*u-5) / 2) }

// significant returns the size of a difference, or 0 if it may be all rounding.
func (ev *Evaluator) significant(x arith.Value) arith.Magnitude {
	if size := ev.Upper(x); x.Radius().Shift(1).Less(size) {
		return size
	}
	return arith.Magnitude{}
}

// epsilon extrapolates real numbers. It takes the even column of Wynn's table whose last three entries agree best.
func (ev *Evaluator) epsilon(members []arith.Value) arith.Value {
	ev.Spend(len(members) * len(members) / 8)
	before, column := make([]float64, len(members)+1), make([]float64, len(members))
	for i, x := range members {
		column[i] = x.Float64()
	}
	limit, spread := 0.0, math.Inf(1)
	for k := 0; len(column) >= 3; k++ {
		n := len(column) - 1
		if d := math.Abs(column[n]-column[n-1]) + math.Abs(column[n]-column[n-2]); k%2 == 0 && d < spread {
			limit, spread = column[n], d
		}
		for i := range n {
			before[i] = before[i+1] + 1/(column[i+1]-column[i])
		}
		before, column = column, before[:n]
	}
	if math.IsInf(spread, 1) {
		arith.Fail(ErrRange)
	}
	const rounding = 0x1p-46
	return ev.Widen(ev.Float(limit), arith.MagnitudeOf(spread+rounding*math.Abs(limit), 1).Add(members[len(members)-1].Radius().Shift(1)))
}
