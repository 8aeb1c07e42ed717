package talbot

import (
	"math"
	"math/big"

	"example.org/verify/internal/numeric"
)

// A point is a complex number.
type point struct{ re, im *big.Float }

// plane is the complex arithmetic over a real one.
type plane struct{ real binary }

func onAxis(x *big.Float) point { return point{x, new(big.Float)} }

func (a plane) Bits() float64           { return a.real.Bits() - 2 }
func (a plane) Rat(x *big.Rat) point    { return onAxis(a.real.Rat(x)) }
func (a plane) Parse(text string) point { return onAxis(a.real.Parse(text)) }
func (a plane) Size(z point) float64    { return max(a.real.Size(z.re), a.real.Size(z.im)) }
func (a plane) Neg(z point) point       { return point{a.real.Neg(z.re), a.real.Neg(z.im)} }
func (a plane) Add(z, w point) point    { return point{a.real.Add(z.re, w.re), a.real.Add(z.im, w.im)} }

// Sign returns that of the real part. It is asked of constants alone, which are real.
func (plane) Sign(z point) int { return z.re.Sign() }

func (a plane) Mul(z, w point) point {
	r := a.real
	return point{r.Add(r.Mul(z.re, w.re), r.Neg(r.Mul(z.im, w.im))), r.Add(r.Mul(z.re, w.im), r.Mul(z.im, w.re))}
}

func (a plane) norm(z point) *big.Float {
	return a.real.Add(a.real.Mul(z.re, z.re), a.real.Mul(z.im, z.im))
}

func (a plane) Quo(z, w point) point {
	if w.im.Sign() != 0 {
		z, w = a.Mul(z, point{w.re, a.real.Neg(w.im)}), onAxis(a.norm(w))
	}
	return point{a.real.Quo(z.re, w.re), a.real.Quo(z.im, w.re)}
}

// turn returns e^(i·angle).
func (a plane) turn(angle *big.Float) point {
	wide := a.real
	wide.bits += 32 // for those that the doublings in SinCos lose
	c := numeric.NewCalculator(wide)
	sin, cos := c.SinCos(c.Rounded(angle))
	return point{cos.Value, sin.Value}
}

func (a plane) Exp(z point) point { return a.Mul(onAxis(a.real.Exp(z.re)), a.turn(z.im)) }

// Log returns the principal logarithm, off the negative axis. Its angle comes from
// the iteration θ ← θ + tan(arg z − θ), which triples the correct bits.
func (a plane) Log(z point) point {
	r := a.real
	if z.im.Sign() == 0 {
		return onAxis(r.Log(z.re))
	}
	scale := -int(a.Size(z))
	x, _ := new(big.Float).SetMantExp(z.re, scale).Float64()
	y, _ := new(big.Float).SetMantExp(z.im, scale).Float64()
	angle := big.NewFloat(math.Atan2(y, x))
	for bits := 48.0; bits < r.Bits(); bits *= 3 {
		rest := a.Mul(z, a.turn(r.Neg(angle)))
		angle = r.Add(angle, r.Quo(rest.im, rest.re))
	}
	return point{r.Mul(r.Log(a.norm(z)), big.NewFloat(0.5)), angle}
}
