package numeric

import (
	"math"
	"math/big"
)

// An Arithmetic is floating point of one precision, on immutable values. It abstains where a result is out of its range.
type Arithmetic[T any] interface {
	Bits() float64 // the precision
	Rat(x *big.Rat) T
	Parse(decimal string) T
	Sign(x T) int
	Size(x T) float64 // log₂|x| to within 1 or so, and −∞ for 0
	Neg(x T) T
	Add(x, y T) T
	Mul(x, y T) T
	Quo(x, y T) T // y ≠ 0
	Exp(x T) T
	Log(x T) T // x ≠ 0; the error may be that of a number of size 1
}

// A Number is a value with a running estimate of its rounding error, to first order.
// So digits that cancelled are known to be lost, even where every precision loses them alike.
type Number[T any] struct {
	Value       T
	size, noise float64 // log₂ of the absolute value, and of the error
}

// Size returns about log₂|x|, and −∞ for 0.
func (x Number[T]) Size() float64 { return x.size }

// Bound returns the Size that x may have, with its error.
func (x Number[T]) Bound() float64 { return log2Sum(x.size, x.noise) }

// Digits returns how many decimal digits rounding has left.
func (x Number[T]) Digits() float64 {
	if x.isZero() {
		return 0
	}
	return -x.relativeNoise() * math.Ln2 / math.Ln10
}

func (x Number[T]) isZero() bool           { return math.IsInf(x.size, -1) }
func (x Number[T]) relativeNoise() float64 { return x.noise - x.size }

// A Calculator computes with the Numbers of an Arithmetic.
type Calculator[T any] struct{ arithmetic Arithmetic[T] }

// NewCalculator returns the calculator of an arithmetic.
func NewCalculator[T any](a Arithmetic[T]) Calculator[T] { return Calculator[T]{a} }

// Rounded returns a value whose only error is its last rounding.
func (c Calculator[T]) Rounded(x T) Number[T] { return c.absolute(x, math.Inf(-1)) }

// Part returns a part of x, such as the real one, with all the error of x.
func (c Calculator[T]) Part(x Number[T], part T) Number[T] { return c.absolute(part, x.noise) }

// absolute returns a result that has inherited an error of 2^noise, and was then rounded.
func (c Calculator[T]) absolute(x T, noise float64) Number[T] {
	size := c.arithmetic.Size(x)
	return Number[T]{x, size, log2Sum(noise, size-c.arithmetic.Bits())}
}

// relative is absolute for an error of |x|·2^noise.
func (c Calculator[T]) relative(x T, noise float64) Number[T] {
	size := c.arithmetic.Size(x)
	return Number[T]{x, size, size + log2Sum(noise, -c.arithmetic.Bits())}
}

// Rat returns a rational.
func (c Calculator[T]) Rat(x *big.Rat) Number[T] { return c.Rounded(c.arithmetic.Rat(x)) }

// Int returns an integer.
func (c Calculator[T]) Int(n int) Number[T] { return c.Rat(new(big.Rat).SetInt64(int64(n))) }

// Parse returns a decimal.
func (c Calculator[T]) Parse(decimal string) Number[T] { return c.Rounded(c.arithmetic.Parse(decimal)) }

// Sign returns the sign of x as it was computed.
func (c Calculator[T]) Sign(x Number[T]) int { return c.arithmetic.Sign(x.Value) }

// Neg returns −x.
func (c Calculator[T]) Neg(x Number[T]) Number[T] {
	x.Value = c.arithmetic.Neg(x.Value)
	return x
}

// Abs returns |x|.
func (c Calculator[T]) Abs(x Number[T]) Number[T] {
	if c.Sign(x) < 0 {
		return c.Neg(x)
	}
	return x
}

// Add returns x + y.
func (c Calculator[T]) Add(x, y Number[T]) Number[T] {
	return c.absolute(c.arithmetic.Add(x.Value, y.Value), log2Sum(x.noise, y.noise))
}

// Sub returns x − y.
func (c Calculator[T]) Sub(x, y Number[T]) Number[T] { return c.Add(x, c.Neg(y)) }

// Mul returns x·y.
func (c Calculator[T]) Mul(x, y Number[T]) Number[T] {
	z := c.arithmetic.Mul(x.Value, y.Value)
	if x.isZero() || y.isZero() {
		return c.absolute(z, max(x.noise+y.size, x.size+y.noise, x.noise+y.noise))
	}
	a, b := x.relativeNoise(), y.relativeNoise()
	return c.relative(z, max(log2Sum(a, b), a+b))
}

// Quo returns x/y.
func (c Calculator[T]) Quo(x, y Number[T]) Number[T] {
	requireSign(y)
	z := c.arithmetic.Quo(x.Value, y.Value)
	if x.isZero() {
		return c.absolute(z, x.noise-y.size)
	}
	return c.relative(z, log2Sum(x.relativeNoise(), y.relativeNoise()))
}

// requireSign abstains unless x can be told from 0.
func requireSign[T any](x Number[T]) {
	if x.Digits() < 1 {
		Abstain("a divisor or a condition cannot be told from 0")
	}
}

// requireUnits abstains unless x is known to well within 1, as the argument of exp, sin or cos must be.
func requireUnits[T any](x Number[T]) {
	if x.noise > -4 {
		Abstain(ErrRange)
	}
}

// Power returns xⁿ, with 0⁰ = 1.
func (c Calculator[T]) Power(x Number[T], n int) Number[T] {
	switch {
	case n < 0:
		return c.Quo(c.Int(1), c.Power(x, -n))
	case n == 0:
		return c.Int(1)
	case n == 1:
		return x
	case n%2 == 1:
		return c.Mul(x, c.Power(x, n-1))
	}
	return c.Power(c.Mul(x, x), n/2)
}

// Exp returns eˣ.
func (c Calculator[T]) Exp(x Number[T]) Number[T] {
	requireUnits(x)
	return c.relative(c.arithmetic.Exp(x.Value), x.noise)
}

// Log returns the natural logarithm of x.
func (c Calculator[T]) Log(x Number[T]) Number[T] {
	requireSign(x)
	return c.absolute(c.arithmetic.Log(x.Value), x.relativeNoise())
}

// SinCos returns sin x and cos x, which neither library has. It halves x until Taylor's series is short, and doubles back.
func (c Calculator[T]) SinCos(x Number[T]) (sin, cos Number[T]) {
	requireUnits(x)
	halvings := int(max(x.size+5, 0))
	x = c.Quo(x, c.Power(c.Int(2), halvings))
	sin, cos = x, c.Int(1)
	for n, term := 2, x; term.size > x.size-c.arithmetic.Bits(); n += 2 {
		term = c.Quo(c.Mul(term, x), c.Int(-n))
		cos = c.Add(cos, term)
		term = c.Quo(c.Mul(term, x), c.Int(n+1))
		sin = c.Add(sin, term)
	}
	for range halvings {
		product := c.Mul(sin, cos)
		sin, cos = c.Add(product, product), c.Sub(c.Mul(cos, cos), c.Mul(sin, sin))
	}
	return sin, cos
}

// Pi returns π, by the iteration x ← x + sin x, which triples the correct bits.
func (c Calculator[T]) Pi() Number[T] {
	x := c.Rat(new(big.Rat).SetFloat64(math.Pi))
	for bits := 50.0; bits < c.arithmetic.Bits(); bits *= 3 {
		sin, _ := c.SinCos(x)
		x = c.Add(x, sin)
	}
	return x
}
