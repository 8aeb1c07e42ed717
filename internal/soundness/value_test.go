package soundness

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
)

// A value is exact while it is a short fraction times a power of π. Its err estimates how far z is from the truth.
type value struct {
	num, den int64 // in lowest terms; den is 0 unless it is exact
	pi       int   // the power of π
	z        complex128
	err      float64
}

// A failure says why a formula gives no value. The evaluator panics with it.
type failure uint8

const (
	none      failure = iota
	tooHard           // it may have a value
	undefined         // it surely has none, or diverges
)

// attempt returns the value of f, or its failure.
func attempt(f func() value) (v value, why failure) {
	defer func() {
		if r := recover(); r != nil {
			var ok bool
			if why, ok = r.(failure); !ok {
				panic(r)
			}
		}
	}()
	return f(), none
}

const (
	ulp       = 0x1p-52
	underflow = 1e-300
	longest   = 1 << 31 // a longer fraction is rounded, so no product of two overflows
)

// piMultiple returns p/q·π^power.
func piMultiple(p, q int64, power int) value {
	if p == 0 {
		return value{den: 1}
	}
	gcd, rest := max(p, -p), max(q, -q)
	for rest != 0 {
		gcd, rest = rest, gcd%rest
	}
	if q < 0 {
		gcd = -gcd
	}
	p, q = p/gcd, q/gcd
	x := float64(p) / float64(q)
	if power != 0 {
		x *= math.Pow(math.Pi, float64(power))
	}
	v := inexact(complex(x, 0), 0)
	if max(p, -p, q) < longest {
		if v.num, v.den, v.pi = p, q, power; power == 0 && q&(q-1) == 0 {
			v.err = 0
		}
	}
	return v
}

func fraction(p, q int64) value { return piMultiple(p, q, 0) }
func whole(n int64) value       { return fraction(n, 1) }

// inexact returns a result that was just rounded.
func inexact(z complex128, err float64) value {
	if err += 2*ulp*norm(z) + underflow; !(err < 1e280) {
		panic(tooHard)
	}
	return value{z: z, err: err}
}

// sample returns a float as it is, for a point of evaluation.
func sample(x float64) value { return value{z: complex(x, 0)} }

func norm(z complex128) float64 {
	if imag(z) == 0 {
		return math.Abs(real(z))
	}
	return cmplx.Abs(z)
}

func (a value) String() string {
	switch {
	case a.isExact() && a.pi == 0:
		return big.NewRat(a.num, a.den).RatString()
	case imag(a.z) == 0:
		return fmt.Sprintf("%.12g ± %.1g", real(a.z), a.err)
	}
	return fmt.Sprintf("%.12g ± %.1g", a.z, a.err)
}

func (a value) size() float64 { return norm(a.z) }
func (a value) isExact() bool { return a.den != 0 }
func (a value) isZero() bool  { return a.isExact() && a.num == 0 }
func (a value) isWhole() bool { return a.den == 1 && a.pi == 0 }
func (a value) isReal() bool  { return math.Abs(imag(a.z)) <= a.err }

// blurred returns a with a further error.
func (a value) blurred(err float64) value { return inexact(a.z, a.err+err) }

// differs reports whether two values are surely not the same.
func (a value) differs(b value) bool {
	if a.isExact() && b.isExact() {
		return a.num != b.num || a.den != b.den || a.pi != b.pi
	}
	return norm(a.z-b.z) > 8*(a.err+b.err)+1e-10*(a.size()+b.size())
}

func (a value) sign() int {
	if a.isExact() {
		return cmp.Compare(a.num, 0)
	}
	if !a.isReal() || a.size() <= 2*a.err {
		panic(tooHard)
	}
	return int(math.Copysign(1, real(a.z)))
}

func (a value) integer() int64 {
	if !a.isWhole() || a.size() > 1<<20 {
		panic(tooHard)
	}
	return a.num
}

func (a value) add(b value) value {
	switch {
	case a.isZero():
		return b
	case b.isZero():
		return a
	case a.isExact() && b.isExact() && a.pi == b.pi:
		return piMultiple(a.num*b.den+b.num*a.den, a.den*b.den, a.pi)
	}
	return inexact(a.z+b.z, a.err+b.err)
}

func (a value) neg() value {
	a.num, a.z = -a.num, 0-a.z
	return a
}

func (a value) sub(b value) value { return a.add(b.neg()) }

func (a value) mul(b value) value {
	switch {
	case a.isZero():
		return a
	case b.isZero():
		return b
	case a.isExact() && b.isExact():
		return piMultiple(a.num*b.num, a.den*b.den, a.pi+b.pi)
	}
	return inexact(a.z*b.z, a.err*b.size()+b.err*a.size()+a.err*b.err)
}

func (a value) inverse() value {
	switch {
	case a.isZero():
		panic(undefined)
	case a.isExact():
		return piMultiple(a.den, a.num, -a.pi)
	case a.size() <= 8*a.err:
		panic(tooHard)
	}
	return inexact(1/a.z, a.err/a.size()/(a.size()-a.err))
}

func (a value) div(b value) value { return a.mul(b.inverse()) }

// pow has 0⁰ = 1, and gives a negative number whole powers only.
func (a value) pow(b value) value {
	if b.isWhole() {
		n, out := b.integer(), whole(1)
		if n < 0 {
			a, n = a.inverse(), -n
		}
		for ; n > 0; n >>= 1 {
			if n&1 == 1 {
				out = out.mul(a)
			}
			if n > 1 {
				a = a.mul(a)
			}
		}
		return out
	}
	if a.isReal() {
		switch sign := a.sign(); {
		case sign == 0 && b.sign() > 0, a.isWhole() && a.z == 1:
			return a
		case sign == 0, sign < 0 && b.differs(sample(math.Round(real(b.z)))):
			panic(undefined)
		case sign < 0:
			panic(tooHard)
		}
	}
	return a.through(cmplx.Log).mul(b).through(cmplx.Exp)
}

// through applies a function in floating point. The error is what it does to the error of a.
func (a value) through(f func(complex128) complex128) value {
	z, step := f(a.z), complex(a.err, 0)
	return inexact(z, 4*ulp*norm(z)+max(norm(f(a.z+step)-z), norm(f(a.z-step)-z)))
}
