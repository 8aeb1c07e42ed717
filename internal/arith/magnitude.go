package arith

import "math"

// A Magnitude bounds a size: it is m·2ᵉ, with m from ½ to 1, or 0. Its operations round upwards.
type Magnitude struct {
	m float64
	e int
}

// A few operations on float64 err by less than these factors.
const (
	roundUp   = 1 + 0x1p-50
	roundDown = 1 - 0x1p-50
)

// MagnitudeOf returns |x|·2ᵉ, for a finite x.
func MagnitudeOf(x float64, e int) Magnitude {
	if x == 0 {
		return Magnitude{}
	}
	m, k := math.Frexp(math.Abs(x))
	return Magnitude{m, e + k}
}

// IsZero reports whether a is 0.
func (a Magnitude) IsZero() bool { return a.m == 0 }

// Log2 returns the least n with a < 2ⁿ. For 0 it is below that of any other magnitude.
func (a Magnitude) Log2() int {
	if a.IsZero() {
		return math.MinInt / 4
	}
	return a.e
}

// Float64 returns a, which may overflow or underflow.
func (a Magnitude) Float64() float64 { return math.Ldexp(a.m, a.e) }

// Less reports whether a < b.
func (a Magnitude) Less(b Magnitude) bool {
	return a.Log2() < b.Log2() || a.Log2() == b.Log2() && a.m < b.m
}

// Max returns the greater of a and b.
func (a Magnitude) Max(b Magnitude) Magnitude {
	if a.Less(b) {
		return b
	}
	return a
}

// Shift returns a·2ⁿ.
func (a Magnitude) Shift(n int) Magnitude { return MagnitudeOf(a.m, a.e+n) }

// Add returns at least a + b.
func (a Magnitude) Add(b Magnitude) Magnitude {
	if a.Less(b) {
		a, b = b, a
	}
	if b.IsZero() {
		return a
	}
	return MagnitudeOf((a.m+math.Ldexp(b.m, b.e-a.e))*roundUp, a.e)
}

// Mul returns at least a·b.
func (a Magnitude) Mul(b Magnitude) Magnitude { return MagnitudeOf(a.m*b.m*roundUp, a.e+b.e) }

// Quo returns at least a/b, for b > 0.
func (a Magnitude) Quo(b Magnitude) Magnitude { return MagnitudeOf(a.m/b.m*roundUp, a.e-b.e) }

// excess returns at most a − b, and 0 if that is negative.
func (a Magnitude) excess(b Magnitude) Magnitude {
	if !b.Less(a) {
		return Magnitude{}
	}
	return MagnitudeOf((a.m-math.Ldexp(b.m, b.e-a.e))*roundDown, a.e)
}

func powerOfTwo(n int) Magnitude { return Magnitude{0.5, n + 1} }

// times returns at least a·|x|.
func (a Magnitude) times(x float64) Magnitude { return a.Mul(MagnitudeOf(x, 0)) }

// sqrt returns at least √a.
func (a Magnitude) sqrt() Magnitude {
	return MagnitudeOf(math.Sqrt(math.Ldexp(a.m, a.e&1))*roundUp, a.e>>1)
}

// hypot returns √(a² + b²), rounded by the given factor.
func (a Magnitude) hypot(b Magnitude, rounding float64) Magnitude {
	if a.Less(b) {
		a, b = b, a
	}
	if b.IsZero() {
		return a
	}
	return MagnitudeOf(math.Hypot(a.m, math.Ldexp(b.m, b.e-a.e))*rounding, a.e)
}
