package crosscheck

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
)

// A finding says how two values compare. The zero finding is unknown.
type finding uint8

const (
	unknown  finding = iota // a formula has no value, or none was found
	blurred                 // the balls are too wide to say
	same                    // to about five digits or more
	doubtful                // they seem to differ, on evidence that may mislead
	different
)

// A comparison is of two formulas that should have one value.
type comparison struct {
	a, b  node
	slack float64 // the part of b by which they may differ
}

// A reading is a finding with the values behind it.
type reading struct {
	finding finding
	values  []ball.Value
	err     error
}

// castsDoubt reports whether values seem to differ, and nothing hints that the samples behind them missed a feature.
func (r reading) castsDoubt() bool {
	return r.finding == doubtful && max(r.values[0].Rigor, r.values[1].Rigor) < ball.Plausible
}

const (
	// agreedBits is the relative accuracy that counts as agreement. An estimate must miss by more to count as anything else.
	agreedBits = 17
	// zeroBits is the absolute accuracy at which an estimate is taken for 0. That of an enclosure is twice as many.
	zeroBits = 18
	// marginBits says by how many times its error an estimate must miss.
	marginBits = 6
	// maxAppeals bounds the apparent differences of each kind that one examination looks into.
	maxAppeals = 2
	// appealBits is the precision that an appeal adds.
	appealBits = 32
)

// precisions are tried in turn while the balls are too wide.
var precisions = []int{arith.Machine, 128, 512}

// compare evaluates both formulas quickly, and looks into any difference with more care.
func (ex *examination) compare(at point, c comparison, ladder []int) (r reading) {
	for _, precision := range ladder {
		if r = ex.read(setting{precision, ball.Quick}, at, c); r.finding == doubtful || r.finding == different {
			return ex.appeal(at, c, r, precision)
		} else if r.finding != blurred {
			break
		}
	}
	return r
}

// appeal settles an apparent difference by enclosures at a higher precision, if it can. Otherwise the
// thorough method must converge to what the quick one did. It is rare, and has a budget of its own.
func (ex *examination) appeal(at point, c comparison, first reading, precision int) reading {
	both, work := exprtree.Minus(c.a, c.b), limits.AppealWork
	if first.finding == doubtful && !both.Has(exprtree.Diff) { // a closer look can then agree, but hardly disagree
		work /= 32
	}
	ex.appeals[first.finding]++
	tooMany := ex.appeals[first.finding] > maxAppeals
	if first.finding = doubtful; tooMany {
		return first
	}
	defer ex.meter.Reset(ex.meter.Left())
	ex.meter.Reset(limits.AppealWork / 4)
	if r := ex.read(setting{precision + appealBits, ball.Rigorous}, at, c); r.finding == same || r.finding == different {
		return r
	}
	ex.meter.Reset(work)
	if max(first.values[0].Rigor, first.values[1].Rigor) == ball.Enclosed {
		return first
	}
	r := ex.read(setting{max(precision, affordable(both)), ball.Thorough}, at, c)
	if r.finding == same {
		return r
	}
	if r.finding != different {
		return first
	}
	for i, x := range r.values {
		if ex.judge(setting{precision, ball.Quick}, x, first.values[i], 0) >= doubtful {
			return first
		}
	}
	return r
}

// affordable returns the precision for a close look at a formula. A limit takes few samples, and rounding could hide a slow drift.
func affordable(e node) int {
	if e.Has(exprtree.Sum, exprtree.Product, exprtree.Integral, exprtree.Laplace) {
		return arith.Machine
	}
	return slices.Max(precisions)
}

func (ex *examination) read(s setting, at point, c comparison) (r reading) {
	switch r.values, r.err = ex.values(s, at, c.a, c.b); {
	case r.err == nil:
		r.finding = ex.judge(s, r.values[0], r.values[1], c.slack)
	case errors.Is(r.err, arith.ErrWide):
		r.finding = blurred
	}
	return r
}

// judge compares two values.
func (ex *examination) judge(s setting, a, b ball.Value, slack float64) (f finding) {
	c, rigor := ex.evaluator(s), max(a.Rigor, b.Rigor)
	_ = arith.Try(func() { // past the budget the finding is unknown
		gap, scale := c.Sub(a.Value, b.Value), c.Upper(a.Value).Max(c.Upper(b.Value))
		accuracy, zero := gap.Radius(), arith.MagnitudeOf(1, -zeroBits)
		gap = c.Widen(gap, c.Upper(b.Value).Mul(arith.MagnitudeOf(slack, 0)))
		apart, nonzero := gap.ExcludesZero(), a.ExcludesZero() && b.ExcludesZero()
		tolerance := scale.Shift(-agreedBits)
		isClose := accuracy.Less(tolerance) && !c.Widen(gap, tolerance).ExcludesZero()
		if rigor == ball.Enclosed {
			zero = zero.Shift(-zeroBits)
		} else {
			apart = c.Widen(gap, accuracy.Shift(marginBits).Add(tolerance)).ExcludesZero()
		}
		switch {
		case apart && (rigor == ball.Enclosed || rigor == ball.Converged && (nonzero || zero.Less(c.Upper(gap)))):
			f = different
		case apart:
			f = doubtful
		case isClose || scale.Less(zero) && !nonzero:
			f = same
		default:
			f = blurred
		}
	})
	return f
}

// spell returns a value for a message.
func spell(x ball.Value) string {
	const short = 100 // bits
	if q, exact := x.Rat(); exact && q.Bits() <= short {
		return q.String()
	}
	digits := 16
	if x.Rigor != ball.Enclosed {
		digits = 7
	}
	if !x.IsReal() {
		return fmt.Sprintf("about %.*g", digits, x.Complex128())
	}
	return "about " + strconv.FormatFloat(x.Float64(), 'g', digits, 64)
}
