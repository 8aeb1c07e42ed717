package approx

import (
	"context"
	"math"

	"example.org/verify/internal/arith"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
)

// A Table gives the values of the functions that have no float64 form, as the middles of their enclosures, and keeps them.
// The zero Table is ready for use. It is not safe for concurrent use.
type Table struct {
	Budget int // of work on all values, past which a new one is NaN; 0 sets none

	spent   int
	meter   *limits.Meter
	context *arith.Context
	known   map[call]float64
}

type call struct {
	f    *function.Function
	args [maxArity]float64
}

const (
	maxArity = 6
	// maxWork bounds that on one value.
	maxWork = 40_000
	// workPerStep is the work of the arithmetic that takes about as long as the visit of a node.
	workPerStep = 2
)

// value returns f at the arguments, or NaN if that is not real or is out of reach, and the steps that it took.
func (t *Table) value(f *function.Function, args []float64) (y float64, steps int) {
	key := call{f: f}
	if copy(key.args[:], args) < len(args) {
		return math.NaN(), 0
	}
	if y, ok := t.known[key]; ok {
		return y, 0
	}
	if t.Budget > 0 && t.spent >= t.Budget {
		return math.NaN(), 0
	}
	if t.known == nil {
		t.meter, t.known = limits.NewMeter(context.Background(), 0), map[call]float64{} // maxWork is too short to need cancelling
		t.context = arith.New(t.meter, arith.Machine)
	}
	t.meter.Reset(maxWork)
	y = math.NaN()
	_ = arith.Try(func() { // a failure leaves NaN
		balls := make([]arith.Value, len(args))
		for i, x := range args {
			balls[i] = t.ball(x)
		}
		if x := f.Enclose(t.context, balls...).Real(); x.Radius().Float64() < 1e-9*max(math.Abs(x.Float64()), 1e-3) {
			y = x.Float64()
		}
	})
	work := maxWork - t.meter.Left()
	t.known[key], t.spent = y, t.spent+work
	return y, work / workPerStep
}

// ball is exact for a short fraction, since an order may have to be.
func (t *Table) ball(x float64) arith.Value {
	const parts = 720
	if math.IsNaN(x) || math.IsInf(x, 0) {
		arith.Fail(arith.ErrRange)
	} else if n := math.Round(x * parts); math.Abs(n) < 1<<30 && math.Abs(x*parts-n) <= 1e-14*math.Abs(n) {
		return t.context.Quo(arith.Int(int(n)), arith.Int(parts))
	}
	return t.context.Float(x)
}
