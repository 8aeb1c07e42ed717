package ball

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// ErrUnresolved reports a value that no precision settles. It may be 0, or lie just between two roundings.
var ErrUnresolved = errors.New("the value cannot be told from 0, or from a tie in its last digit")

// ErrFewDigits is the ErrNoRule of an enclosure that more precision does not narrow.
var ErrFewDigits error = shortfall{}

type shortfall struct{}

func (shortfall) Error() string { return "an integral or a series has no enclosure to so many digits" }
func (shortfall) Unwrap() error { return ErrNoRule }

// fewDigits returns ErrFewDigits, with those that there are.
func fewDigits(ctx context.Context, x arith.Value, precision int) error {
	var digits string
	if arith.Try(func() {
		digits = SettledDigits(arith.New(limits.NewMeter(ctx, limits.Work), precision), x, precision/4)
	}) != nil || digits == "" {
		return ErrFewDigits
	}
	return fmt.Errorf("%w; to fewer, the value is %s", ErrFewDigits, digits)
}

// spareBits are those of a precision at which no integral or series aims.
const spareBits = 56

// leastBits is the precision at which an enclosure starts. It is past arith.Machine, so nothing is taken on trust.
const leastBits = 64

// Sign returns the sign of a constant formula, which is never 0: a value that cannot be
// told from 0 is an error. It gives up some way past the precision of the formula's own numbers.
func Sign(ctx context.Context, meter *limits.Meter, e *exprtree.Expr) (int, error) {
	sign, longest := 0, 0
	for n := range e.All() {
		if x, ok := n.Rat(); ok {
			longest = max(longest, x.Bits())
		}
	}
	err := refine(ctx, meter, e, leastBits, min(512+8*longest, limits.PrecisionBits), func(_ *arith.Context, x arith.Value) bool {
		sign, _ = x.Sign()
		return x.ExcludesZero()
	})
	if err != nil {
		return 0, err
	}
	return sign, nil
}

// boundBits bounds the size of a value for which Bounds writes out rationals.
const boundBits = 8192

// Bounds returns two rationals between which a constant formula lies.
func Bounds(ctx context.Context, meter *limits.Meter, e *exprtree.Expr) (lo, hi poly.Rat, err error) {
	err = refine(ctx, meter, e, leastBits, 512, func(c *arith.Context, x arith.Value) bool {
		size := c.Upper(x).Log2()
		if !x.ExcludesZero() || max(size, -size) > boundBits {
			return false
		}
		lo, hi = c.Ends(c.Widen(x, c.Upper(x).Shift(-48)))
		return true
	})
	return lo, hi, err
}

// Exists reports whether a constant formula has an enclosure, and so a value.
func Exists(ctx context.Context, meter *limits.Meter, e *exprtree.Expr) bool {
	return refine(ctx, meter, e, leastBits, leastBits, func(*arith.Context, arith.Value) bool { return true }) == nil
}

// refine encloses a real formula, and doubles the precision until done is satisfied.
func refine(ctx context.Context, meter *limits.Meter, e *exprtree.Expr, from, limit int, done func(*arith.Context, arith.Value) bool) error {
	return refineFrom(ctx, meter, e, Options{Precision: from}, limit, func(c *arith.Context, x arith.Value) bool { return done(c, x.Real()) })
}

// refineFrom is refine for any formula, from the given options on.
func refineFrom(ctx context.Context, meter *limits.Meter, e *exprtree.Expr, options Options, limit int, done func(*arith.Context, arith.Value) bool) error {
	from, prec := options.Precision, options.Precision
	var before arith.Magnitude
	for ; prec <= limit; prec *= 2 {
		options.Precision, options.Accuracy, options.FromTheRight = prec, max(prec-spareBits, RoughAccuracy), true
		ev := NewEvaluator(meter, options)
		x, err := ev.Value(e)
		var ok bool
		if err == nil {
			err = arith.Try(func() { ok = done(ev.Context, x.Value) })
		}
		if errors.Is(err, limits.ErrBudget) && prec > from || err == nil && !ok && x.IsZero() {
			break
		}
		if ok || err != nil && !errors.Is(err, arith.ErrWide) {
			return err
		}
		isStuck := !before.IsZero() && before.Shift(-4).Less(x.Radius()) || meter.Left() < limits.Work/2
		if ev.fellShort && err == nil && isStuck {
			return fewDigits(ctx, x.Value, prec)
		}
		before = x.Radius()
	}
	return cmp.Or(ctx.Err(), fmt.Errorf("%w, even at %d bits of working precision", ErrUnresolved, max(prec/2, from)))
}
