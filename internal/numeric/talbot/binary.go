package talbot

import (
	"math"
	"math/big"

	"github.com/ALTree/bigfloat"

	"example.org/verify/internal/numeric"
)

const (
	// maxBits bounds the precision. bigfloat starts with 1,024 bits of π, and stores more without a lock.
	// Up to here its Exp and Log ask for no more than that, so they only ever read.
	maxBits = 768
	// maxExponent keeps each product and quotient within the range of a big.Float, which would give 0 or ∞ silently.
	maxExponent = 1 << 29
)

// binary is the real arithmetic of big.Float and bigfloat.
type binary struct {
	bits uint
	ln2  *big.Float // with room for the integer part of any argument of Exp
}

func newBinary(bits uint) binary {
	return binary{bits, bigfloat.Log(new(big.Float).SetPrec(bits + 64).SetInt64(2))}
}

func (a binary) float() *big.Float { return new(big.Float).SetPrec(a.bits) }

func inRange(x *big.Float) *big.Float {
	if e := x.MantExp(nil); x.IsInf() || max(e, -e) > maxExponent {
		numeric.Abstain(numeric.ErrRange)
	}
	return x
}

func (a binary) Parse(text string) *big.Float {
	x, _, err := a.float().Parse(text, 10)
	if err != nil {
		numeric.Abstain(numeric.ErrRange)
	}
	return inRange(x)
}

func (binary) Size(x *big.Float) float64 {
	if x.Sign() == 0 {
		return math.Inf(-1)
	}
	return float64(x.MantExp(nil))
}

func (a binary) Bits() float64                  { return float64(a.bits) }
func (a binary) Rat(x *big.Rat) *big.Float      { return a.float().SetRat(x) }
func (binary) Sign(x *big.Float) int            { return x.Sign() }
func (a binary) Neg(x *big.Float) *big.Float    { return a.float().Neg(x) }
func (a binary) Mul(x, y *big.Float) *big.Float { return inRange(a.float().Mul(x, y)) }
func (a binary) Quo(x, y *big.Float) *big.Float { return inRange(a.float().Quo(x, y)) }

// Add drops a negligible term, since big.Float would write out every bit between the two.
func (a binary) Add(x, y *big.Float) *big.Float {
	if a.Size(x) < a.Size(y) {
		x, y = y, x
	}
	if a.Size(y) < a.Size(x)-a.Bits()-8 {
		return x
	}
	return inRange(a.float().Add(x, y))
}

// Exp returns 2ᵏ·eʳ with x = k·ln 2 + r and r near 1. bigfloat's Exp starts from a float64, and is wrong
// where that is subnormal, and its Log loses digits near e⁰.
func (a binary) Exp(x *big.Float) *big.Float {
	if a.Size(x) < -a.Bits() {
		return a.float().SetInt64(1)
	}
	estimate, _ := x.Float64()
	k := math.Round((estimate - 1) / math.Ln2)
	if math.Abs(k) > maxExponent {
		numeric.Abstain(numeric.ErrRange)
	}
	y := bigfloat.Exp(a.float().Sub(x, new(big.Float).Mul(a.ln2, big.NewFloat(k))))
	return inRange(y.SetMantExp(y, int(k)))
}

// Log returns k·ln 2 + log m with x = 2ᵏ·m and 2 ≤ m < 4. bigfloat's Log loses digits near 1, and panics below 0.
func (a binary) Log(x *big.Float) *big.Float {
	if x.Sign() <= 0 {
		numeric.Abstain(numeric.ErrUndefined)
	}
	k := x.MantExp(nil) - 2
	m := new(big.Float).SetMantExp(x, -k).SetPrec(a.bits + 8)
	return a.float().Add(bigfloat.Log(m), new(big.Float).Mul(a.ln2, big.NewFloat(float64(k))))
}
