// Package ball gives rigorous enclosures of constant formulas, and rounds them to decimals.
//
// Every operation rounds outwards and every series has a proven remainder, so
// the true value always lies in the enclosure. An enclosure can show that a
// value is not 0, and never that it is.
package ball

import (
	"context"
	"errors"
	"math"
	"math/big"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// An interval holds every number from lo to hi. Its ends are never modified.
type interval struct{ lo, hi *big.Float }

// An arith computes with intervals at one precision. It fails by a panic with a failure.
type arith struct {
	ctx        context.Context
	meter      *limits.Meter // may be nil
	prec       uint
	pi         *interval
	factorials []interval
	powers     map[*exprtree.Expr]power // the last one of each base, in the sum that is being taken
}

type power struct {
	n           int
	base, value interval
}

type failure struct{ error }

var (
	// errWide reports that an interval was too wide for an operation. More precision may help.
	errWide = errors.New("a value cannot be told from 0")
	// ErrRange reports a value whose binary exponent does not fit 30 bits.
	ErrRange = errors.New("a value is past 10^±300,000,000")
	// ErrDomain reports a logarithm, root or power of a negative number.
	ErrDomain = errors.New("a logarithm or root of a negative number")
)

// wider returns an arith with more bits.
func (a *arith) wider(bits int) *arith {
	return &arith{ctx: a.ctx, meter: a.meter, prec: a.prec + uint(max(bits, 0))}
}

func (a *arith) down() *big.Float { return new(big.Float).SetPrec(a.prec).SetMode(big.ToNegativeInf) }
func (a *arith) up() *big.Float   { return new(big.Float).SetPrec(a.prec).SetMode(big.ToPositiveInf) }

func point(x *big.Float) interval { return interval{x, x} }

func integer(n int) interval { return point(new(big.Float).SetInt64(int64(n))) }

func (a *arith) rat(x poly.Rat) interval {
	r := x.Big()
	if x.IsInt() && x.Bits() <= int(a.prec) { // a short mantissa makes for quick products
		return point(new(big.Float).SetInt(r.Num()))
	}
	num, den := new(big.Float).SetInt(r.Num()), new(big.Float).SetInt(r.Denom())
	return interval{a.down().Quo(num, den), a.up().Quo(num, den)}
}

// sign returns the sign that all of x has, or 0.
func (x interval) sign() int {
	if x.lo.Sign() == x.hi.Sign() {
		return x.lo.Sign()
	}
	return 0
}

func (x interval) isZero() bool { return x.lo.Sign() == 0 && x.hi.Sign() == 0 }

// log2 returns an n with |x| < 2ⁿ.
func (x interval) log2() int {
	n := -1 << 31
	for _, end := range []*big.Float{x.lo, x.hi} {
		if end.Sign() != 0 {
			n = max(n, end.MantExp(nil))
		}
	}
	return n
}

func (x interval) neg() interval { return interval{new(big.Float).Neg(x.hi), new(big.Float).Neg(x.lo)} }

func (x interval) abs() interval {
	switch {
	case x.lo.Sign() >= 0:
		return x
	case x.hi.Sign() <= 0:
		return x.neg()
	}
	return interval{new(big.Float), greater(x.hi, x.neg().hi)}
}

// spread returns the interval from −|x| to |x|.
func (x interval) spread() interval { return interval{x.abs().neg().lo, x.abs().hi} }

// shift returns x·2ⁿ, exactly.
func (x interval) shift(n int) interval {
	return interval{new(big.Float).SetMantExp(x.lo, n), new(big.Float).SetMantExp(x.hi, n)}
}

func greater(x, y *big.Float) *big.Float {
	if x.Cmp(y) > 0 {
		return x
	}
	return y
}

func lesser(x, y *big.Float) *big.Float {
	if x.Cmp(y) < 0 {
		return x
	}
	return y
}

func (a *arith) add(x, y interval) interval {
	if x.log2() < y.log2() {
		x, y = y, x
	}
	// big.Float aligns its operands in full, so a negligible one is widened first.
	if floor := x.log2() - 2*int(a.prec); !y.isZero() && y.log2() < floor {
		y = integer(1).shift(floor).spread()
	}
	return interval{a.down().Add(x.lo, y.lo), a.up().Add(x.hi, y.hi)}
}

func (a *arith) sub(x, y interval) interval { return a.add(x, y.neg()) }

func (a *arith) mul(x, y interval) interval {
	a.guard(x, y)
	switch {
	case x.lo.Sign() >= 0 && y.lo.Sign() >= 0:
		return interval{a.down().Mul(x.lo, y.lo), a.up().Mul(x.hi, y.hi)}
	case x.hi.Sign() <= 0 && x.lo.Sign() < 0:
		return a.mul(x.neg(), y).neg()
	case y.hi.Sign() <= 0 && y.lo.Sign() < 0:
		return a.mul(x, y.neg()).neg()
	}
	return interval{
		lesser(a.down().Mul(x.lo, y.hi), a.down().Mul(x.hi, y.lo)),
		greater(a.up().Mul(x.lo, y.lo), a.up().Mul(x.hi, y.hi)),
	}
}

// guard meters a product or quotient. It stops on cancellation, and before big.Float would overflow or round to 0 in silence.
func (a *arith) guard(x, y interval) {
	const maxExponent = 1<<30 - 1<<24
	for _, x := range []interval{x, y} {
		if max(x.lo.MantExp(nil), -x.lo.MantExp(nil), x.hi.MantExp(nil), -x.hi.MantExp(nil)) > maxExponent {
			panic(failure{ErrRange})
		}
	}
	err := a.ctx.Err()
	if err == nil && a.meter != nil {
		err = a.meter.Spend(productWork(a.prec, min(x.lo.MinPrec(), y.lo.MinPrec())))
	}
	if err != nil {
		panic(failure{err})
	}
}

// productWork is the cost of a product at a precision, where the shorter operand has so many bits.
func productWork(prec, shorter uint) int {
	return 8 + int(float64(prec)*math.Sqrt(float64(shorter+64))/8192)
}

func (a *arith) quo(x, y interval) interval {
	a.guard(x, y)
	switch y.sign() {
	case 0:
		panic(failure{errWide})
	case -1:
		return a.quo(x.neg(), y.neg())
	}
	lo, hi := y.hi, y.lo
	if x.lo.Sign() < 0 {
		lo = y.lo
	}
	if x.hi.Sign() < 0 {
		hi = y.hi
	}
	return interval{a.down().Quo(x.lo, lo), a.up().Quo(x.hi, hi)}
}

func (a *arith) pow(x interval, n int) interval {
	if n < 0 {
		return a.quo(integer(1), a.pow(x, -n))
	}
	out := integer(1)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			out = a.mul(out, x)
		}
		if n > 1 {
			x = a.mul(x.abs(), x.abs())
		}
	}
	return out
}
