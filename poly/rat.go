package poly

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// A Rat is an immutable rational number. The zero value is 0.
//
// It lives in two machine words while it fits, and overflows into a big.Rat.
// Each number has one representation: lowest terms, and small whenever it can be.
type Rat struct {
	num   int64    // never math.MinInt64, so that it can be negated
	den1  int64    // the denominator less one
	large *big.Rat // the value, if it does not fit; never modified
}

// Int returns n as a Rat.
func Int(n int) Rat {
	if int64(n) == math.MinInt64 {
		return Rat{large: big.NewRat(int64(n), 1)}
	}
	return Rat{num: int64(n)}
}

// FromBig returns r as a Rat. The caller must not modify r afterwards.
func FromBig(r *big.Rat) Rat {
	n, d := r.Num(), r.Denom()
	if n.BitLen() < 64 && d.BitLen() < 64 {
		return Rat{num: n.Int64(), den1: d.Int64() - 1}
	}
	return Rat{large: r}
}

func fromBigInt(n *big.Int) Rat { return FromBig(new(big.Rat).SetInt(n)) }

// Big returns x as a big.Rat, which the caller must not modify.
func (x Rat) Big() *big.Rat {
	switch {
	case x.large != nil:
		return x.large
	case x.den1 == 0:
		return new(big.Rat).SetInt64(x.num)
	}
	return big.NewRat(x.num, x.den1+1)
}

func abs64(a int64) uint64 {
	if a < 0 {
		return uint64(-a)
	}
	return uint64(a)
}

func mul64(a, b int64) (int64, bool) {
	hi, lo := bits.Mul64(abs64(a), abs64(b))
	return a * b, hi == 0 && lo <= math.MaxInt64
}

func add64(a, b int64) (int64, bool) {
	c := a + b
	return c, (c > a) == (b > 0) && c != math.MinInt64
}

// gcd64 returns the greatest common divisor of a and the positive b.
func gcd64(a, b int64) int64 {
	x, y := abs64(a), uint64(b)
	if y&(y-1) == 0 {
		return 1 << bits.TrailingZeros64(x|y)
	}
	for y != 0 {
		x, y = y, x%y
	}
	return int64(x)
}

// exactQuo returns a/g, for a positive divisor of a. Most are 1 or 2, and a shift is many times as fast as a division.
func exactQuo(a, g int64) int64 {
	if g&(g-1) == 0 {
		return a >> (bits.TrailingZeros64(uint64(g)) & 63)
	}
	return a / g
}

// areWords reports whether x and y are integers in one word each.
func areWords(x, y Rat) bool { return x.den1|y.den1 == 0 && x.large == nil && y.large == nil }

// Add returns x + y.
func (x Rat) Add(y Rat) Rat {
	if n, ok := add64(x.num, y.num); ok && areWords(x, y) {
		return Rat{num: n}
	}
	return x.add(y)
}

func (x Rat) add(y Rat) Rat {
	if x.large == nil && y.large == nil {
		if z, ok := addSmall(x, y); ok {
			return z
		}
	}
	switch {
	case x.IsZero():
		return y
	case y.IsZero():
		return x
	case x.IsInt() && y.IsInt():
		return fromBigInt(new(big.Int).Add(x.Big().Num(), y.Big().Num()))
	}
	// With g the gcd of the denominators, the sum can only reduce by a divisor of g (Knuth 4.5.1).
	a, b := x.Big(), y.Big()
	g, p, q := coprime(a.Denom(), b.Denom())
	num := new(big.Int).Mul(a.Num(), q)
	if num.Add(num, new(big.Int).Mul(b.Num(), p)); num.Sign() == 0 {
		return Rat{}
	}
	_, num, g = coprime(num, g)
	return reduced(num, new(big.Int).Mul(new(big.Int).Mul(p, q), g))
}

// coprime returns the gcd of two integers that are not 0, and each over it. It may return its arguments.
func coprime(a, b *big.Int) (g, p, q *big.Int) {
	if g = new(big.Int).GCD(nil, nil, a, b); g.BitLen() == 1 {
		return g, a, b
	}
	return g, new(big.Int).Quo(a, g), new(big.Int).Quo(b, g)
}

// reduced returns num/den, which are coprime with den > 0. It spares the gcd that big.Rat would take.
func reduced(num, den *big.Int) Rat {
	r := new(big.Rat).SetInt64(1)
	r.Num().Set(num)
	r.Denom().Set(den)
	return FromBig(r)
}

func addSmall(x, y Rat) (Rat, bool) {
	g := gcd64(x.den1+1, y.den1+1)
	p, q := exactQuo(x.den1+1, g), exactQuo(y.den1+1, g)
	a, okA := mul64(x.num, q)
	b, okB := mul64(y.num, p)
	d, okD := mul64(x.den1+1, q)
	n, okN := add64(a, b)
	if !okA || !okB || !okD || !okN {
		return Rat{}, false
	}
	g = gcd64(n, g) // as for long numbers
	return Rat{num: exactQuo(n, g), den1: exactQuo(d, g) - 1}, true
}

// Sub returns x − y.
func (x Rat) Sub(y Rat) Rat {
	if n, ok := add64(x.num, -y.num); ok && areWords(x, y) {
		return Rat{num: n}
	}
	return x.add(y.Neg())
}

// Neg returns −x.
func (x Rat) Neg() Rat {
	if x.large != nil {
		return Rat{large: new(big.Rat).Neg(x.large)}
	}
	return Rat{num: -x.num, den1: x.den1}
}

// Abs returns |x|.
func (x Rat) Abs() Rat {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Mul returns x·y.
func (x Rat) Mul(y Rat) Rat {
	if n, ok := mul64(x.num, y.num); ok && areWords(x, y) {
		return Rat{num: n}
	}
	return x.mul(y)
}

func (x Rat) mul(y Rat) Rat {
	if x.large == nil && y.large == nil {
		g, h := gcd64(x.num, y.den1+1), gcd64(y.num, x.den1+1)
		n, okN := mul64(exactQuo(x.num, g), exactQuo(y.num, h))
		d, okD := mul64(exactQuo(x.den1+1, h), exactQuo(y.den1+1, g))
		if okN && okD {
			return Rat{num: n, den1: d - 1}
		}
	}
	switch {
	case x.Is(1):
		return y
	case y.Is(1):
		return x
	case x.IsZero() || y.IsZero():
		return Rat{}
	case x.IsInt() && y.IsInt():
		return fromBigInt(new(big.Int).Mul(x.Big().Num(), y.Big().Num()))
	}
	a, b := x.Big(), y.Big()
	_, p, s := coprime(a.Num(), b.Denom())
	_, q, r := coprime(b.Num(), a.Denom())
	return reduced(new(big.Int).Mul(p, q), new(big.Int).Mul(r, s))
}

// Inv returns 1/x. Like math/big, it panics if x is 0.
func (x Rat) Inv() Rat {
	switch {
	case x.large != nil:
		return Rat{large: new(big.Rat).Inv(x.large)}
	case x.num > 0:
		return Rat{num: x.den1 + 1, den1: x.num - 1}
	case x.num < 0:
		return Rat{num: -x.den1 - 1, den1: -x.num - 1}
	}
	panic("poly: division by zero")
}

// Quo returns x/y. It panics if y is 0.
func (x Rat) Quo(y Rat) Rat { return x.Mul(y.Inv()) }

// Pow returns xⁿ, with 0⁰ = 1. It panics if x is 0 and n is negative.
func (x Rat) Pow(n int) Rat {
	if n < 0 {
		return x.Inv().Pow(-n)
	}
	if n > 8 && !x.IsInt() { // powers of coprime numbers need no gcd on the way
		return reduced(x.Num().Pow(n).Big().Num(), x.Den().Pow(n).Big().Num())
	}
	return power(Int(1), x, n, Rat.Mul)
}

// power returns one·xⁿ by repeated squaring.
func power[T any](one, x T, n int, mul func(T, T) T) T {
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			one = mul(one, x)
		}
		if n > 1 {
			x = mul(x, x)
		}
	}
	return one
}

// Num returns the numerator, which carries the sign.
func (x Rat) Num() Rat {
	if x.large != nil {
		return fromBigInt(x.large.Num())
	}
	return Rat{num: x.num}
}

// Den returns the denominator, which is positive.
func (x Rat) Den() Rat {
	if x.large != nil {
		return fromBigInt(x.large.Denom())
	}
	return Rat{num: x.den1 + 1}
}

// Floor returns the greatest integer that is not above x.
func (x Rat) Floor() Rat {
	if x.large != nil {
		return fromBigInt(new(big.Int).Div(x.large.Num(), x.large.Denom()))
	}
	q := x.num / (x.den1 + 1)
	if x.num < 0 && x.den1 != 0 {
		q--
	}
	return Rat{num: q}
}

// gcd returns the greatest positive rational of which x and y are integer multiples.
func (x Rat) gcd(y Rat) Rat {
	switch {
	case x.IsZero():
		return y.Abs()
	case y.IsZero():
		return x.Abs()
	}
	return x.Abs().Quo(x.Quo(y).Num().Abs())
}

// Sign returns −1, 0 or +1.
func (x Rat) Sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return cmp.Compare(x.num, 0)
}

// Cmp returns the sign of x − y.
func (x Rat) Cmp(y Rat) int {
	if x.large == nil && y.large == nil && x.den1 == y.den1 {
		return cmp.Compare(x.num, y.num)
	}
	return x.Sub(y).Sign()
}

// IsZero reports whether x is 0.
func (x Rat) IsZero() bool { return x.num == 0 && x.large == nil }

// Is reports whether x equals n.
func (x Rat) Is(n int) bool { return x.num == int64(n) && x.den1 == 0 && x.large == nil }

// IsInt reports whether x is an integer.
func (x Rat) IsInt() bool {
	if x.large != nil {
		return x.large.IsInt()
	}
	return x.den1 == 0
}

// Int returns x as an int, if it is an integer of at most 31 bits.
// Two such values can be added, on any machine, without overflow.
func (x Rat) Int() (int, bool) {
	if x.large != nil || x.den1 != 0 || abs64(x.num) >= 1<<30 {
		return 0, false
	}
	return int(x.num), true
}

// Bits returns the length of the numerator and denominator together: about log₂ of their product.
func (x Rat) Bits() int {
	if x.large != nil {
		return x.large.Num().BitLen() + x.large.Denom().BitLen() - 1
	}
	return bits.Len64(abs64(x.num)) + bits.Len64(uint64(x.den1))
}

// Float64 returns a float64 near x.
func (x Rat) Float64() float64 {
	if x.large != nil {
		f, _ := x.large.Float64()
		return f
	}
	return float64(x.num) / float64(x.den1+1)
}

// String returns x as "n" or "n/d".
func (x Rat) String() string {
	switch {
	case x.large != nil:
		return x.large.RatString()
	case x.den1 == 0:
		return strconv.FormatInt(x.num, 10)
	}
	return strconv.FormatInt(x.num, 10) + "/" + strconv.FormatInt(x.den1+1, 10)
}

// Product returns lo·(lo+1)···hi, which is 1 if hi is below lo. So n! is Product(1, n).
func Product(lo, hi int) Rat {
	if hi-lo > 16 {
		return fromBigInt(new(big.Int).MulRange(int64(lo), int64(hi)))
	}
	p := Int(1)
	for k := lo; k <= hi; k++ {
		p = p.Mul(Int(k))
	}
	return p
}
