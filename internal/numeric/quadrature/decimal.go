package quadrature

import (
	"math"
	"math/big"

	"github.com/cockroachdb/apd/v3"

	"example.org/verify/internal/numeric"
)

// decimal is the arithmetic of apd. Whatever apd traps, such as an exponent past ±100,000, is an abstention.
type decimal struct {
	context *apd.Context
	wide    *apd.Context // has room for the integer part of any argument of Exp
	ln10    *apd.Decimal
}

func newDecimal(digits uint32) decimal {
	a := decimal{context: apd.BaseContext.WithPrecision(digits), wide: apd.BaseContext.WithPrecision(digits + 8)}
	a.ln10 = unary(a.wide.Ln, apd.New(10, 0))
	return a
}

func unary(op func(z, x *apd.Decimal) (apd.Condition, error), x *apd.Decimal) *apd.Decimal {
	z := new(apd.Decimal)
	_, err := op(z, x)
	return inRange(z, err)
}

func binary(op func(z, x, y *apd.Decimal) (apd.Condition, error), x, y *apd.Decimal) *apd.Decimal {
	z := new(apd.Decimal)
	_, err := op(z, x, y)
	return inRange(z, err)
}

func inRange(z *apd.Decimal, err error) *apd.Decimal {
	if err != nil || z.Form != apd.Finite {
		numeric.Abstain(numeric.ErrRange)
	}
	if z.IsZero() {
		z.Exponent = 0 // or it would drift with each product
	}
	return z
}

func (a decimal) Bits() float64 { return float64(a.context.Precision-1) * math.Ln10 / math.Ln2 }

func (a decimal) Rat(x *big.Rat) *apd.Decimal {
	whole := func(n *big.Int) *apd.Decimal { return apd.NewWithBigInt(new(apd.BigInt).SetMathBigInt(n), 0) }
	if x.IsInt() {
		return unary(a.context.Round, whole(x.Num()))
	}
	return a.Quo(whole(x.Num()), whole(x.Denom()))
}

func (a decimal) Parse(text string) *apd.Decimal {
	z, _, err := a.context.NewFromString(text)
	return inRange(z, err)
}

func (decimal) Size(x *apd.Decimal) float64 {
	if x.IsZero() {
		return math.Inf(-1)
	}
	return float64(x.Coeff.BitLen()) + float64(x.Exponent)*math.Ln10/math.Ln2
}

func (decimal) Sign(x *apd.Decimal) int              { return x.Sign() }
func (decimal) Neg(x *apd.Decimal) *apd.Decimal      { return new(apd.Decimal).Neg(x) }
func (a decimal) Mul(x, y *apd.Decimal) *apd.Decimal { return binary(a.context.Mul, x, y) }
func (a decimal) Quo(x, y *apd.Decimal) *apd.Decimal { return binary(a.context.Quo, x, y) }

// Add leaves a negligible term out, or apd would fail to align one that is 100,000 places away.
func (a decimal) Add(x, y *apd.Decimal) *apd.Decimal {
	switch gap := a.Size(x) - a.Size(y); {
	case gap > a.Bits()+8:
		return x
	case -gap > a.Bits()+8:
		return y
	}
	return binary(a.context.Add, x, y)
}

// Exp returns 10ᵏ·eʳ with x = k·ln 10 + r, since apd's Exp fails from |x| = 23,000, and rounds its argument.
func (a decimal) Exp(x *apd.Decimal) *apd.Decimal {
	if a.Size(x) < -a.Bits()-8 {
		return apd.New(1, 0)
	}
	estimate, err := x.Float64()
	k := math.Round(estimate / math.Ln10)
	if err != nil || math.Abs(k) >= apd.MaxExponent {
		numeric.Abstain(numeric.ErrRange)
	}
	r := binary(a.wide.Sub, x, binary(a.wide.Mul, apd.New(int64(k), 0), a.ln10))
	return a.Mul(unary(a.context.Exp, r), apd.New(1, int32(k)))
}

func (a decimal) Log(x *apd.Decimal) *apd.Decimal {
	if x.Sign() < 0 {
		numeric.Abstain(numeric.ErrUndefined)
	}
	return unary(a.context.Ln, x)
}
