package crosscheck

import (
	"math"
	"math/cmplx"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
)

// No ball proves two constants equal. But short formulas, none of whose parts is far from 1 in size, have no room
// to differ only after 200 digits. So a witness whose values are that close is taken to be false.
const (
	closeBits = 700
	// A formula is short if its nodes, at nodeBits each, and its numbers take at most shortBits.
	nodeBits, shortBits = 8, 320
	// Its parts must lie within 2^±partBits. Since erf and tanh soon come very near 1, arguments must be below 2^argumentBits.
	partBits, argumentBits = 32, 4
)

// coincide reports whether two constants are equal beyond doubt.
func (ex *examination) coincide(a, b node) bool {
	defer ex.meter.Reset(ex.meter.Left())
	ex.meter.Reset(limits.AppealWork / 8)
	length := 0
	var isPlain func(e node, largest float64) bool
	isPlain = func(e node, largest float64) bool {
		q, _ := e.Rat()
		if length += nodeBits + q.Bits(); length > shortBits || e.Op().Binds() {
			return false
		}
		values, err := ex.values(setting{arith.Machine, ball.Rigorous}, nil, e)
		if err != nil {
			return false
		}
		x, isSide := values[0], e == a || e == b
		size := math.Log2(cmplx.Abs(x.Complex128()))
		if !isSide && !x.IsZero() && (!x.ExcludesZero() || size < -partBits || size > largest) {
			return false
		}
		largest = partBits
		if _, isCall := function.Of(e); isCall && e.Op() != exprtree.Sqrt {
			largest = argumentBits
		}
		return !slices.ContainsFunc(e.Args(), func(arg node) bool { return !isPlain(arg, largest) })
	}
	if !isPlain(a, partBits) || !isPlain(b, partBits) {
		return false
	}
	values, err := ex.values(setting{closeBits + 4*partBits, ball.Rigorous}, nil, exprtree.Minus(a, b))
	return err == nil && !values[0].ExcludesZero() && values[0].Radius().Log2() < -closeBits
}
