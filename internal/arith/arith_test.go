package arith

import (
	"errors"
	"maps"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

func newContext(t *testing.T, precision int) *Context {
	return New(limits.NewMeter(t.Context(), math.MaxInt), precision)
}

// random returns a rational of any size up to 2^±span.
func random(r *rand.Rand, span int) poly.Rat {
	return poly.Int(r.IntN(1<<r.IntN(40)+1) + 1).Mul(poly.Int(1 - 2*r.IntN(2))).Quo(poly.Int(1 + r.IntN(1<<r.IntN(40)))).Mul(poly.Int(2).Pow(r.IntN(2*span+1) - span))
}

// ballAround returns a ball that holds q, anywhere from its middle to its edge.
func ballAround(c *Context, r *rand.Rand, q poly.Rat) Value {
	if r.IntN(4) == 0 {
		return Rat(q)
	}
	offset := q.Mul(poly.Int(1 - 2*r.IntN(2))).Mul(poly.Int(2).Pow(-2 - r.IntN(70)))
	return c.Widen(Rat(q.Add(offset)), c.Upper(Rat(offset)))
}

func TestArithmeticHoldsTheExactResult(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		c, span := newContext(t, Machine+r.IntN(2)*r.IntN(100)), []int{0, 30, 450, 1200}[r.IntN(4)]
		p, q := random(r, span), random(r, span)
		x, y := ballAround(c, r, p), ballAround(c, r, q)
		for name, result := range map[string]struct {
			got  Value
			want poly.Rat
		}{
			"+": {c.Add(x, y), p.Add(q)}, "-": {c.Sub(x, y), p.Sub(q)}, "*": {c.Mul(x, y), p.Mul(q)}, "/": {c.Quo(x, y), p.Quo(q)},
			"hull": {c.Hull(x, y), q}, "root": {c.Sqrt(c.Mul(c.Abs(x), Rat(p.Abs()))), p.Abs()},
		} {
			if lo, hi := c.Ends(result.got); lo.Cmp(result.want) > 0 || hi.Cmp(result.want) < 0 {
				t.Fatalf("%v %s %v at %d bits: [%v, %v]", p, name, q, c.prec, lo, hi)
			}
		}
	}
}

var functions = map[string]func(*Context, Value) Value{
	"exp": (*Context).Exp, "log": (*Context).Log, "sqrt": (*Context).Sqrt, "atan": (*Context).Atan,
	"erf": (*Context).Erf, "erfc": (*Context).Erfc, "gamma": (*Context).Gamma,
	"sin": func(c *Context, x Value) Value { sin, _ := c.SinCos(x); return sin },
	"cos": func(c *Context, x Value) Value { _, cos := c.SinCos(x); return cos },
}

// TestFunctionsHoldTheValueAtAPoint also holds package math, on which Machine precision rests, against the series.
func TestFunctionsHoldTheValueAtAPoint(t *testing.T) {
	r, fine := rand.New(rand.NewPCG(2, 2)), newContext(t, 200)
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		f, tried := functions[name], 0
		for range 120 {
			c, q := newContext(t, Machine+r.IntN(2)*r.IntN(40)), poly.Int(r.IntN(8001)-3000).Quo(poly.Int(100+r.IntN(900)))
			if name != "gamma" && r.IntN(3) == 0 {
				q = random(r, 3)
			}
			var got, want Value
			if Try(func() { got, want = f(c, ballAround(c, r, q)), f(fine, Rat(q)) }) != nil {
				continue
			}
			if tried++; fine.Sub(got, want).ExcludesZero() {
				t.Errorf("%s(%v) at %d bits is %v ± %v, and misses %v", name, q, c.prec, got.Float64(), got.Radius().Float64(), want.Float64())
			}
		}
		if tried < 50 {
			t.Errorf("%s had a value %d times only", name, tried)
		}
	}
}

// TestSeriesSumToTheValueNearby sums a series in two variables at a small step, real and complex.
func TestSeriesSumToTheValueNearby(t *testing.T) {
	const order = 3
	c, h, k := newContext(t, 120), Rat(poly.Int(2).Pow(-20)), Rat(poly.Int(3).Pow(-13))
	for name, f := range functions {
		for _, at := range []Value{Rat(poly.Int(7).Quo(poly.Int(5))), c.Add(Int(2), I())} {
			var series, sum Value
			if errors.Is(Try(func() { series = f(c, c.Mul(Variable(1, order, at), Variable(2, order, Int(1)))) }), ErrNoRule) && !at.IsReal() {
				continue
			}
			for i := range order + 1 {
				for j := range order + 1 {
					sum = c.Add(sum, c.Mul(series.Coefficient(2, j).Coefficient(1, i), c.Mul(c.PowInt(h, i), c.PowInt(k, j))))
				}
			}
			if miss := c.Upper(c.Sub(sum, f(c, c.Mul(c.Add(at, h), c.Add(Int(1), k))))); miss.Log2() > -72 {
				t.Errorf("the series of %s at %v is off by %v", name, at.Complex128(), miss.Float64())
			}
		}
	}
}

func TestComplexFunctionsAgreeWithCmplx(t *testing.T) {
	c := newContext(t, 80)
	for name, want := range map[string]func(complex128) complex128{
		"exp": cmplx.Exp, "log": cmplx.Log, "sqrt": cmplx.Sqrt, "sin": cmplx.Sin, "cos": cmplx.Cos, "atan": cmplx.Atan,
	} {
		for _, z := range []complex128{0.5 + 2i, -3 + 0.25i, -1 - 1i, 2 - 0.5i, 0.5i} {
			if got := functions[name](c, c.Add(c.Float(real(z)), c.Mul(I(), c.Float(imag(z))))); cmplx.Abs(got.Complex128()-want(z)) > 1e-14 {
				t.Errorf("%s%v is %v, want %v", name, z, got.Complex128(), want(z))
			}
		}
	}
}
