package approx

import (
	"math"
	"math/big"

	"example.org/verify/poly"
)

// Exact returns the rational that a float64 is, unless it is infinite or NaN.
func Exact(x float64) (poly.Rat, bool) {
	r := new(big.Rat).SetFloat64(x)
	if r == nil {
		return poly.Rat{}, false
	}
	return poly.FromBig(r), true
}

// Fraction returns the fraction with a small denominator, other than 0, that x is to about seven places.
func Fraction(x float64) (poly.Rat, bool) {
	const largest = 1000
	// A fraction that close is a convergent of the continued fraction (Legendre).
	rest, before, den := x-math.Floor(x), 0.0, 1.0
	for den <= largest && math.Abs(x) <= largest {
		if num := math.Round(x * den); num != 0 && math.Abs(num-x*den) < 1e-7 {
			return poly.Int(int(num)).Quo(poly.Int(int(den))), true
		}
		quotient, fraction := math.Modf(1 / rest)
		rest, before, den = fraction, den, quotient*den+before
	}
	return poly.Rat{}, false
}
