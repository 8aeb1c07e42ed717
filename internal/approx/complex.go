package approx

import (
	"math"
	"math/cmplx"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
)

// slant is the weight of an imaginary part. No formula is likely to have it as the ratio of its parts.
const slant = 0.7390851332

// Projected is Value for a formula that may have the imaginary unit: the real part plus a fixed multiple of the imaginary part.
// That is linear, and 0 for hardly any value but 0.
func (v *Evaluator) Projected(e *exprtree.Expr) float64 {
	if !e.Has(exprtree.Imaginary) {
		return v.Value(e)
	}
	v.start()
	z := v.complex(e)
	return real(z) + slant*imag(z)
}

func (v *Evaluator) complex(e *exprtree.Expr) complex128 {
	if !e.Has(exprtree.Imaginary) {
		return complex(v.eval(e), 0)
	} else if v.Steps += 4; v.Steps > v.stop {
		return cmplx.NaN()
	}
	arg := func(i int) complex128 { return v.complex(e.Arg(i)) }
	var total complex128
	switch e.Op() {
	case exprtree.Imaginary:
		return 1i
	case exprtree.Add:
		for i := range e.Args() {
			total += arg(i)
		}
		return total
	case exprtree.Mul:
		total = 1
		for i := range e.Args() {
			total *= arg(i)
		}
		return total
	case exprtree.Neg:
		return 0 - arg(0) // which keeps a real value off the lower side of a cut
	case exprtree.Div:
		return arg(0) / arg(1)
	case exprtree.Pow:
		return cmplx.Pow(arg(0), arg(1))
	case exprtree.Abs:
		return complex(cmplx.Abs(arg(0)), 0)
	case exprtree.Sum, exprtree.Integral:
		lo, hi := v.eval(e.Arg(1)), v.eval(e.Arg(2))
		if math.IsNaN(lo + hi) {
			break
		}
		part := func(of func(complex128) float64) float64 {
			return v.over(e, lo, hi, func() float64 { return of(arg(0)) })
		}
		return complex(part(func(z complex128) float64 { return real(z) }), part(func(z complex128) float64 { return imag(z) }))
	}
	if op := int(e.Op()); op < len(complexFunctions) && complexFunctions[op] != nil {
		return complexFunctions[op](arg(0))
	} else if f, ok := function.Of(e); ok && f.Definition != nil {
		return v.complex(f.Definition(e.Args()...))
	}
	return cmplx.NaN()
}

var complexFunctions = [...]func(complex128) complex128{
	exprtree.Exp: cmplx.Exp, exprtree.Log: cmplx.Log, exprtree.Sqrt: cmplx.Sqrt,
	exprtree.Sin: cmplx.Sin, exprtree.Cos: cmplx.Cos, exprtree.Sinh: cmplx.Sinh, exprtree.Cosh: cmplx.Cosh,
}
