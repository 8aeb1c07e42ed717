package soundness

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
)

// call applies a function of the table. Of the record it reads only Float, which the prover and the
// evaluator in balls do not use.
func (p *point) call(e node) value {
	f, ok := function.Of(e)
	if !ok {
		panic(tooHard)
	}
	args := make([]value, len(e.Args()))
	for i, arg := range e.Args() {
		args[i] = p.eval(arg)
	}
	if slices.ContainsFunc(args, func(a value) bool { return !a.isReal() }) {
		if g, ok := analytic[e.Op()]; ok {
			return args[0].through(g)
		}
		panic(tooHard)
	}
	if f.Name == function.Kronecker { // an estimate, however it is moved, misses the one point
		if args[0].sub(args[1]).sign() == 0 {
			return whole(1)
		}
		return whole(0)
	}
	if isRemainder := f.Name == function.Mod || f.Name == function.Residue; isRemainder && args[1].sign() == 0 {
		panic(undefined) // by a modulus that is only near 0, any remainder is near 0 too
	}
	if f.IsSpecial() {
		for i, x := range args {
			if f.Counts(i) && !x.isExact() && math.Abs(math.Remainder(real(x.z), 1)) <= x.err+ulp {
				panic(tooHard) // at a whole order a function may have a value that is not the limit of those nearby, as rf(0, −1) does
			}
		}
		return estimate(p.enclosed(f), args)
	}
	if v, ok := p.byRule(e.Op(), args); ok {
		return v
	}
	if f.Float == nil {
		panic(tooHard)
	}
	return estimate(f.Float, args)
}

// enclosed stands for the Float of a special function. It is the middle of the enclosure, which Arb vouches for.
// Its work is paid for in fuel, since it may cost as much as thousands of other steps.
func (p *point) enclosed(f *function.Function) func(...float64) float64 {
	return func(xs ...float64) float64 {
		const work, workPerFuel, precision, denominator = 200_000, 1, 64, 720
		if p.fuel < 0 {
			panic(tooHard)
		}
		meter := limits.NewMeter(context.Background(), work)
		defer func() { p.fuel -= (work - meter.Left()) / workPerFuel }()
		c := arith.New(meter, precision)
		var y arith.Value
		err := arith.Try(func() {
			args := make([]arith.Value, len(xs))
			for i, x := range xs {
				if !(math.Abs(x) < 1e4) {
					arith.Fail(arith.ErrRange)
				}
				if args[i] = c.Float(x); math.Round(x*denominator)/denominator == x {
					args[i] = c.Quo(arith.Int(int(math.Round(x*denominator))), arith.Int(denominator))
				}
			}
			y = f.Enclose(c, args...).Real()
		})
		mayBeWholeOrder := len(xs) > 1 && arith.IsNotReal(err) // an estimate of an integer is none
		if errors.Is(err, arith.ErrDomain) && !mayBeWholeOrder {
			return math.NaN()
		} else if err != nil || y.Radius().Float64() > ulp*math.Abs(y.Float64()) {
			panic(tooHard)
		}
		return y.Float64()
	}
}

// analytic holds the functions that take complex arguments here.
var analytic = map[exprtree.Op]func(complex128) complex128{
	exprtree.Exp: cmplx.Exp, exprtree.Log: cmplx.Log, exprtree.Sqrt: cmplx.Sqrt, exprtree.Atan: cmplx.Atan,
}

// byRule gives the values that must be exact for a degenerate point to be seen as one, and those that Float lacks.
func (p *point) byRule(op exprtree.Op, args []value) (value, bool) {
	switch x := args[0]; op {
	case exprtree.Abs:
		return abs(x), true
	case exprtree.Min:
		return x.add(args[1]).sub(abs(x.sub(args[1]))).div(whole(2)), x.isExact() && args[1].isExact()
	case exprtree.Max:
		return x.add(args[1]).add(abs(x.sub(args[1]))).div(whole(2)), x.isExact() && args[1].isExact()
	case exprtree.Heaviside, exprtree.Delta:
		if x.sign() == 0 {
			panic(tooHard) // some give it a value
		}
		if op == exprtree.Heaviside && x.sign() > 0 {
			return whole(1), true
		}
		return whole(0), true
	case exprtree.Sin:
		return quarterTurns(x, 0)
	case exprtree.Cos:
		return quarterTurns(x, 1)
	case exprtree.Factorial:
		return factorial(x)
	case exprtree.Gamma:
		return factorial(x.sub(whole(1)))
	case exprtree.Binomial:
		return p.binomial(x, args[1].integer()), true
	case exprtree.GammaLower:
		return p.lowerGamma(x, args[1]), true
	case exprtree.GammaUpper:
		lower := p.lowerGamma(x, args[1])
		return inexact(complex(math.Gamma(real(x.z)), 0), 0).sub(lower), true
	}
	return value{}, false
}

func abs(x value) value {
	if real(x.z) < 0 {
		return x.neg()
	}
	return x
}

// quarterTurns returns sin(x + turns·π/2), if x is a multiple of π/2.
func quarterTurns(x value, turns int64) (value, bool) {
	if x.pi != 1 {
		return value{}, false
	}
	n := fraction(2*x.num, x.den)
	if !n.isWhole() {
		return value{}, false
	}
	return whole([]int64{0, 1, 0, -1}[(n.integer()+turns)&3]), true
}

func factorial(n value) (value, bool) {
	if !n.isWhole() {
		return value{}, false
	}
	if n.num < 0 {
		panic(tooHard) // a pole may stand in a denominator
	}
	const largest = 12 // of those that are short
	out := whole(1)
	for k := range min(n.num, largest) {
		out = out.mul(whole(k + 1))
	}
	return out, n.num <= largest
}

func (p *point) binomial(n value, k int64) value {
	if p.fuel -= int(max(k, 0)); k < 0 {
		return whole(0)
	} else if p.fuel < 0 {
		panic(tooHard)
	}
	out := whole(1)
	for i := range k {
		out = out.mul(n.sub(whole(i)).div(whole(i + 1)))
	}
	return out
}

// lowerGamma adds up γ(a, x) = xᵃ e⁻ˣ Σ xᵏ/(a(a+1)…(a+k)).
func (p *point) lowerGamma(a, x value) value {
	if !a.isExact() || a.sign() <= 0 || x.size() > 200 {
		panic(tooHard)
	}
	order := a.blurred(0)
	term := order.inverse()
	total := term
	for k := 1.0; k < x.size()+2 || term.size() > ulp*total.size(); k++ {
		term = term.mul(x).div(order.add(sample(k)))
		total = total.add(term)
		p.fuel--
	}
	return total.mul(x.pow(a)).mul(x.neg().through(cmplx.Exp))
}

// estimate applies a real function in floating point, and moves each argument by its error to find that of the result.
// At small exact arguments, a result that is a small integer is taken to be exact: log 1 is 0.
func estimate(f func(...float64) float64, args []value) value {
	xs, exact := make([]float64, len(args)), true
	for i, a := range args {
		xs[i], exact = real(a.z), exact && a.isExact() && a.err == 0 && a.size() <= 4 && (a.isZero() || a.size() > 0.1)
	}
	y, err := f(xs...), 0.0
	outside := math.IsNaN(y)
	for i, a := range args {
		for _, step := range []float64{-a.err, a.err} {
			xs[i] = real(a.z) + 2*step
			moved := f(xs...)
			err, outside = max(err, math.Abs(moved-y)), outside && math.IsNaN(moved)
		}
		xs[i] = real(a.z)
	}
	switch {
	case outside, exact && math.IsInf(y, 0):
		panic(undefined)
	case exact && y == math.Round(y) && math.Abs(y) < 100:
		return whole(int64(y))
	case err > (1+math.Abs(y))/10: // a pole or a jump may lie between the samples
		panic(tooHard)
	}
	return inexact(complex(y, 0), err+16*ulp*math.Abs(y))
}
