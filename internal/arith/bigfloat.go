package arith

import (
	"math"
	"math/big"
	"sync"

	"github.com/ALTree/bigfloat"
)

// This file holds the one call of the bigfloat package. Its value is a guess, and never a bound.

// bigfloatLock serializes the calls: the package caches π without a lock.
var bigfloatLock sync.Mutex

// guessLog returns about log x, for x > 0. Up to some precision, float64 is guess enough.
//
// bigfloat loses digits near 1 and panics below 0, so it is called between 2 and 4 only.
func guessLog(x *big.Float, prec int) *big.Float {
	const worthwhile, longest = 1024, 2048
	mantissa := new(big.Float)
	exponent := float64(x.MantExp(mantissa) - 2)
	mantissa.SetMantExp(mantissa, 2)
	if prec <= worthwhile {
		m, _ := mantissa.Float64()
		return big.NewFloat(exponent*math.Ln2 + math.Log(m))
	}
	bigfloatLock.Lock()
	defer bigfloatLock.Unlock()
	bits := uint(min(prec, longest))
	y := bigfloat.Log(new(big.Float).SetPrec(bits).SetInt64(2))
	y.Mul(y, big.NewFloat(exponent))
	return y.Add(y, bigfloat.Log(mantissa.SetPrec(bits)))
}
