package ball

import (
	"math"
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"
)

// This file holds every call of the bigfloat package, each behind a guard.
// Its values are guesses and second opinions, and never bounds.

// bigfloatLock serializes the calls: the package caches π without a lock.
var bigfloatLock sync.Mutex

// guessLog returns about log x, for x > 0. bigfloat loses digits near 1 and
// panics below 0, and log calls it in neither place. The binary exponent is
// split off first, since bigfloat's work grows with it.
func guessLog(x *big.Float, prec uint) *big.Float {
	bigfloatLock.Lock()
	defer bigfloatLock.Unlock()
	mantissa := new(big.Float)
	exponent := x.MantExp(mantissa) - 2
	mantissa.SetMantExp(mantissa.SetPrec(prec), 2) // from 2 to 4
	y := bigfloat.Log(new(big.Float).SetPrec(prec).SetInt64(2))
	y.Mul(y, big.NewFloat(float64(exponent)))
	return y.Add(y, bigfloat.Log(mantissa))
}

// guessExp returns about eˣ, at the precision of x, or false past bigfloat's
// range. bigfloat is wrong near −745·2ᵏ, so a negative argument takes 1/e⁻ˣ.
func guessExp(x *big.Float) (*big.Float, bool) {
	if size, _ := x.Float64(); math.Abs(size) > 1e9 {
		return nil, false
	}
	bigfloatLock.Lock()
	defer bigfloatLock.Unlock()
	y := bigfloat.Exp(new(big.Float).SetPrec(x.Prec() + 64).Abs(x))
	if x.Sign() < 0 {
		y.Quo(big.NewFloat(1), y)
	}
	return y.SetPrec(x.Prec()), true
}
