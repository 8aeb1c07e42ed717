package ball

import (
	"context"
	"errors"
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// ErrNoRule reports a part of a formula that has no enclosure here, such as a symbol.
var ErrNoRule = errors.New("a part of the value has no numerical rule")

// ErrUnresolved reports a value that no precision settles. It may be 0, or lie just between two roundings.
var ErrUnresolved = errors.New("the value cannot be told from 0, or from a tie in its last digit")

// Sign returns the sign of a constant formula, which is never 0: a value that cannot be
// told from 0 is an error. It gives up some way past the precision of the formula's own numbers.
func Sign(ctx context.Context, meter *limits.Meter, e *exprtree.Expr) (int, error) {
	sign, longest := 0, 0
	for n := range e.All() {
		if x, ok := n.Rat(); ok {
			longest = max(longest, x.Bits())
		}
	}
	err := refine(ctx, meter, 64, min(512+8*longest, limits.PrecisionBits), func(a *arith) bool {
		sign = a.enclose(e).sign()
		return sign != 0
	})
	return sign, err
}

// boundBits bounds the size of a value for which Bounds writes out rationals.
const boundBits = 8192

// Bounds returns two rationals between which a constant formula lies.
func Bounds(ctx context.Context, meter *limits.Meter, e *exprtree.Expr) (lo, hi poly.Rat, err error) {
	err = refine(ctx, meter, 48, 512, func(a *arith) bool {
		x := a.enclose(e)
		if x.sign() == 0 || max(x.log2(), -x.log2()) > boundBits {
			return false
		}
		low, _ := a.down().Set(x.lo).Rat(nil)
		high, _ := a.up().Set(x.hi).Rat(nil)
		lo, hi = poly.FromBig(low), poly.FromBig(high)
		return true
	})
	return lo, hi, err
}

// Exists reports whether a constant formula has an enclosure, and so a value.
func Exists(ctx context.Context, meter *limits.Meter, e *exprtree.Expr) bool {
	return refine(ctx, meter, 32, 32, func(a *arith) bool { return a.enclose(e).lo != nil }) == nil
}

// refine doubles the precision until done is satisfied.
func refine(ctx context.Context, meter *limits.Meter, from, limit int, done func(*arith) bool) error {
	prec := from
	for ; prec <= limit; prec *= 2 {
		ok, err := attempt(&arith{ctx: ctx, meter: meter, prec: uint(prec)}, done)
		if errors.Is(err, limits.ErrBudget) && prec > from {
			break
		}
		if ok || err != nil && !errors.Is(err, errWide) {
			return err
		}
	}
	return fmt.Errorf("%w, even at %d bits of working precision", ErrUnresolved, prec/2)
}

func attempt(a *arith, done func(*arith) bool) (ok bool, err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case failure:
			err = r.error
		default:
			panic(r)
		}
	}()
	return done(a), nil
}

func (a *arith) enclose(e *exprtree.Expr) interval {
	if x, ok := e.Rat(); ok {
		return a.rat(x)
	}
	switch e.Op() {
	case exprtree.Pi:
		return a.circle()
	case exprtree.Add:
		total := integer(0)
		for _, arg := range e.Args() {
			total = a.add(total, a.enclose(arg))
		}
		return total
	case exprtree.Mul:
		total := integer(1)
		for _, arg := range e.Args() {
			total = a.mul(total, a.enclose(arg))
		}
		return total
	case exprtree.Div:
		return a.quo(a.enclose(e.Arg(0)), a.enclose(e.Arg(1)))
	case exprtree.Pow:
		if n, ok := whole(e.Arg(1)); ok {
			return a.raised(e.Arg(0), n)
		}
		return a.exp(a.mul(a.enclose(e.Arg(1)), a.log(a.enclose(e.Arg(0)))))
	case exprtree.InverseLaplace:
		return a.inverseTransform(e)
	case exprtree.Integral:
		return a.integral(e)
	case exprtree.Sum, exprtree.Product:
		if e.Arg(2).Op() == exprtree.Infinity && e.Op() == exprtree.Sum {
			return a.infiniteSum(e)
		}
		return a.loop(e)
	case exprtree.Factorial:
		if n, ok := whole(e.Arg(0)); ok {
			return a.factorial(n)
		}
	case exprtree.Binomial:
		n, isWhole := whole(e.Arg(0))
		if k, ok := whole(e.Arg(1)); ok && isWhole {
			return a.quo(a.factorial(n), a.mul(a.factorial(k), a.factorial(n-k)))
		}
	}
	if len(e.Args()) != 1 {
		panic(failure{ErrNoRule})
	}
	return a.function(e.Op(), a.enclose(e.Arg(0)))
}

func (a *arith) function(op exprtree.Op, x interval) interval {
	switch op {
	case exprtree.Neg:
		return x.neg()
	case exprtree.Abs:
		return x.abs()
	case exprtree.Exp:
		return a.exp(x)
	case exprtree.Log:
		return a.log(x)
	case exprtree.Sqrt:
		return a.sqrt(x)
	case exprtree.Sin:
		sin, _ := a.sincos(x)
		return sin
	case exprtree.Cos:
		_, cos := a.sincos(x)
		return cos
	case exprtree.Tan:
		return a.quo(a.sincos(x))
	case exprtree.Sinh:
		return a.sub(a.exp(x), a.exp(x.neg())).shift(-1)
	case exprtree.Cosh:
		return a.add(a.exp(x), a.exp(x.neg())).shift(-1)
	case exprtree.Atan:
		return a.atan(x)
	case exprtree.Erf:
		return a.erf(x)
	case exprtree.Gamma:
		return a.gamma(x)
	case exprtree.Factorial:
		return a.gamma(a.add(x, integer(1)))
	}
	panic(failure{ErrNoRule})
}
