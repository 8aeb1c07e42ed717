package ball

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// apd reads and prints decimals here, and does no arithmetic: its Exp fails
// from 23,000 and from about 2,350 digits, and it ignores directed rounding.

// ParseDecimal returns the exact value of a decimal such as -1.5e-3.
func ParseDecimal(text string) (poly.Rat, error) {
	d, _, err := apd.NewFromString(text)
	if err != nil || d.Form != apd.Finite {
		return poly.Rat{}, fmt.Errorf("%q is not a decimal number with an exponent within ±%d", text, apd.MaxExponent)
	}
	x := poly.FromBig(new(big.Rat).SetInt(d.Coeff.MathBigInt())).Mul(poly.Int(10).Pow(int(d.Exponent)))
	if d.Negative {
		x = x.Neg()
	}
	return x, nil
}

// Round returns a constant formula to so many significant digits, correctly
// rounded, with ties to even. A value that needs fewer digits is printed exactly.
func Round(ctx context.Context, e *exprtree.Expr, digits int) (string, error) {
	return RoundWithin(ctx, limits.Work, e, digits)
}

// RoundWithin is Round on a budget of work.
func RoundWithin(ctx context.Context, budget int, e *exprtree.Expr, digits int) (string, error) {
	if x, ok := e.Rat(); ok {
		return RoundRat(x, digits), nil
	}
	var text string
	err := refineDigits(ctx, budget, e, digits, Options{}, func(c *arith.Context, x arith.Value) (ok bool) {
		text, ok = rounded(c, x.Real(), digits)
		return ok
	})
	return text, err
}

// RoundComplex is Round for each part of a value that need not be real.
// A part that may be 0, and is smaller than the other by twice the digits, is left out.
func RoundComplex(ctx context.Context, e *exprtree.Expr, digits int, options Options) (string, error) {
	var parts [2]string
	err := refineDigits(ctx, limits.Work, e, digits, options, func(c *arith.Context, x arith.Value) bool {
		for i, part := range []arith.Value{x.RealPart(), x.ImaginaryPart()} {
			var ok bool
			if isAbsent := !part.ExcludesZero() && c.Upper(part).Less(c.Upper(x).Shift(-2*bitsOf(digits)-8)); isAbsent || i == 1 && x.IsReal() {
				parts[i] = ""
			} else if parts[i], ok = rounded(c, part, digits); !ok {
				return false
			}
		}
		return true
	})
	return complexText(parts[0], parts[1]), err
}

func bitsOf(digits int) int { return int(float64(digits) * math.Log2(10)) }

func refineDigits(ctx context.Context, budget int, e *exprtree.Expr, digits int, from Options, done func(*arith.Context, arith.Value) bool) error {
	from.Precision = bitsOf(digits) + 64
	// Many digits cost more by right: a function takes some thousands of products.
	meter := limits.NewMeter(ctx, budget+4_000*arith.ProductWork(from.Precision, from.Precision))
	return refineFrom(ctx, meter, e, from, limits.PrecisionBits, done)
}

// rounded returns the digits of a real ball, if both of its ends have the same.
func rounded(c *arith.Context, x arith.Value, digits int) (text string, ok bool) {
	if q, exact := x.Rat(); exact {
		return RoundRat(q, digits), true
	}
	size := c.Upper(x)
	if !x.Radius().Less(size.Shift(-2)) {
		return "", false
	}
	// Scaled to about as many digits as are wanted, the ends are small enough to round exactly.
	scale := int(float64(size.Log2())*math.Log10(2)) - digits
	lo, hi := c.Ends(c.Mul(x, c.PowInt(arith.Int(10), -scale)))
	low, _ := nearest(lo.Big(), digits)
	high, _ := nearest(hi.Big(), digits)
	low.Exponent, high.Exponent = low.Exponent+int32(scale), high.Exponent+int32(scale)
	return spell(low), spell(low) == spell(high)
}

// SettledDigits returns a ball correctly rounded, to as many digits as it settles, up to a limit. It is "" if that is none.
// Of a complex ball, a part that may be 0 and is far below the other is left out.
func SettledDigits(c *arith.Context, x arith.Value, most int) string {
	const largest = 1000
	size := c.Upper(x).Log2()
	if max(size, -size) > largest {
		return ""
	}
	var parts [2]string
	for i, part := range []arith.Value{x.RealPart(), x.ImaginaryPart()} {
		if !part.ExcludesZero() && x.ExcludesZero() && c.Upper(part).Log2() < size-16 {
			continue
		}
		lo, hi := c.Ends(part)
		for digits := most; parts[i] == ""; digits-- {
			if digits == 0 {
				return ""
			} else if text := RoundRat(lo, digits); text == RoundRat(hi, digits) {
				parts[i] = text
			}
		}
	}
	return complexText(parts[0], parts[1])
}

// complexText spells a complex number from the decimals of its parts, of which one may be "" for 0.
func complexText(re, im string) string {
	switch {
	case im == "":
		return re
	case re == "":
		return im + "*%i"
	}
	return strings.Replace(re+" + "+im+"*%i", "+ -", "- ", 1)
}

// RoundRat is Round for a rational.
func RoundRat(x poly.Rat, digits int) string {
	if x.IsZero() {
		return "0"
	}
	d, exact := nearest(x.Big(), digits)
	if exact {
		text := d.Coeff.String()
		for d.Exponent < 0 && text[len(text)-1] == '0' {
			text, d.Exponent = text[:len(text)-1], d.Exponent+1
		}
		d.Coeff.SetString(text, 10)
	}
	return spell(d)
}

func spell(d *apd.Decimal) string { return d.Text('g') }

// nearest rounds x ≠ 0 to so many digits, and reports whether that changed nothing.
func nearest(x *big.Rat, digits int) (d *apd.Decimal, exact bool) {
	ten := func(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(n, 0))), nil) }
	top := ten(digits)
	// The first scale is too small, if anything.
	for scale := int(math.Floor(float64(x.Num().BitLen()-x.Denom().BitLen()-1)*math.Log10(2))) - digits; ; scale++ {
		num, den := new(big.Int).Mul(x.Num(), ten(-scale)), new(big.Int).Mul(x.Denom(), ten(scale))
		whole, rest := new(big.Int).QuoRem(num.Abs(num), den, new(big.Int))
		exact = rest.Sign() == 0
		if half := rest.Lsh(rest, 1).Cmp(den); half > 0 || half == 0 && whole.Bit(0) == 1 {
			whole.Add(whole, big.NewInt(1))
		}
		if whole.Cmp(top) < 0 {
			d = apd.NewWithBigInt(new(apd.BigInt).SetMathBigInt(whole), int32(scale))
			d.Negative = x.Sign() < 0
			return d, exact
		}
	}
}
