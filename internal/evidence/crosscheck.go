package evidence

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/numeric"
	"example.org/verify/internal/numeric/quadrature"
	"example.org/verify/internal/numeric/talbot"
	"example.org/verify/poly"
)

// A CrossCheck compares the derived formula with numerical methods that share nothing with the derivation.
type CrossCheck struct {
	Point
	Value      string // of the derived formula
	Quadrature int    // the digits that agree with the iterated integral; 0 if there is none, or the method abstains
	Talbot     int    // the digits that agree with a numerical inversion of the transform; 0 if the method abstains

	QuadratureAbstention, TalbotAbstention numeric.Abstention
}

const (
	// ComparedDigits is the most digits that a cross-check compares.
	ComparedDigits = numeric.ComparedDigits
	// RequiredDigits is the fewest that count as agreement.
	RequiredDigits = numeric.RequiredDigits
)

func (e *Evidence) crossCheck(ctx context.Context) error {
	// λ is not 1 if it can be helped, so that a wrong power of it shows. Two poles may meet at its first value.
	rates := []poly.Rat{e.rates[1], e.rates[1].Mul(poly.Int(5)).Quo(poly.Int(16))}
	reason := fmt.Sprintf("the methods are tried only up to %s = %d", e.Frame.Parameter, maxNumericP)
	for _, p := range e.numericSamples() {
		f := e.derived(p)
		if f.form.Degree() > 2*maxCurveP {
			reason = fmt.Sprintf("the methods are tried only up to the degree %d", 2*maxCurveP)
			continue
		}
		reason = "the function is 0, or has no value within reach, at each point that was tried"
		for _, rate := range rates {
			check, err := e.crossCheckAt(ctx, f, Point{P: p, Rate: rate})
			if err != nil {
				return err
			}
			if check.Value != "" {
				e.Checks = append(e.Checks, check)
				break
			}
		}
	}
	if len(e.Checks) == 0 {
		e.Unchecked = reason
	}
	return nil
}

// crossCheckAt tries ever shorter times, until the formula is not 0 and Talbot's contour encloses the poles.
// The check has no Value if the derived formula has none, or no digits to compare.
func (e *Evidence) crossCheckAt(ctx context.Context, f function, point Point) (check CrossCheck, err error) {
	const attempts, shrink = 24, 0.61
	transform := talbot.Transform{Formula: e.Transform, Frequency: e.Frame.Frequency, Values: e.values(e.Transform, point)}
	next, value := startOf(transform).Add(e.span(f, point)), ""
	for range attempts {
		point.Time, next = next, threeDigits(shrink*next.Float64())
		if point.Time.IsZero() { // past the range of a float64
			break
		}
		digits := e.value(ctx, f, point, ComparedDigits+2)
		if digits == "" {
			break
		} else if digits == "0" {
			continue
		}
		check, value = CrossCheck{Point: point, Value: e.value(ctx, f, point, RequiredDigits)}, digits
		check.Talbot, err = transform.Check(ctx, point.Time.Big(), value)
		check.TalbotAbstention, err = check.judge("numerical inversion", check.Talbot, err)
		if check.TalbotAbstention != talbot.ErrOutside && check.TalbotAbstention != talbot.ErrAtDelay {
			break
		}
	}
	if err == nil && value != "" && e.Integral != nil {
		check.Quadrature, err = quadrature.Check(ctx, e.Integral, e.values(e.Integral, check.Point), value)
		check.QuadratureAbstention, err = check.judge("quadrature", check.Quadrature, err)
	}
	return check, err
}

// judge sorts the outcome of a method into an abstention, which is reported, and an error, which ends the run.
func (c CrossCheck) judge(method string, digits int, err error) (numeric.Abstention, error) {
	if reason, ok := errors.AsType[numeric.Abstention](err); ok {
		return reason, nil
	}
	if err == nil && digits < RequiredDigits {
		err = fmt.Errorf("%w: at (%d, %v, %v) the derived formula is %s, and %s agrees to %d digits only",
			identities.ErrDisagreement, c.P, c.Rate, c.Time, c.Value, method, digits)
	}
	return "", err
}

// values returns those that a point gives to the symbols of a formula.
func (e *Evidence) values(formula *exprtree.Expr, p Point) numeric.Values {
	values := numeric.Values{}
	for _, name := range exprtree.Free(formula) {
		if x, ok := e.at(exprtree.Sym(name), p).Rat(); ok {
			values[name] = x.Big()
		}
	}
	return values
}

// startOf returns a round time by which every delayed term has begun.
func startOf(transform talbot.Transform) poly.Rat {
	delay, err := transform.LastDelay()
	if err != nil { // the check itself will say why
		return poly.Rat{}
	}
	if start := threeDigits(delay); start.Float64() >= delay {
		return start
	}
	return threeDigits(1.01 * delay)
}

// threeDigits rounds x to a decimal that is short enough for a table, or to 0 if it is infinite.
func threeDigits(x float64) poly.Rat {
	rounded, ok := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', 2, 64))
	if !ok {
		return poly.Rat{}
	}
	return poly.FromBig(rounded)
}

// span returns a length of time over which every term of f counts: λt = P + 1, halved until no exponent or phase grows by much more.
func (e *Evidence) span(f function, origin Point) poly.Rat {
	const halvings = 1000
	end, largest := origin, float64(origin.P+8)
	end.Time = poly.Int(origin.P + 1).Quo(origin.Rate)
	if f.tree == nil {
		f.tree = e.Frame.Expr(f.form)
	}
	for n := range f.tree.All() {
		switch n.Op() {
		case exprtree.Exp, exprtree.Sin, exprtree.Cos, exprtree.Sinh, exprtree.Cosh:
			argument := func(p Point) float64 { return new(approx.Evaluator).Value(e.at(n.Arg(0), p)) }
			for i := 0; i < halvings && n.Uses(e.Frame.Time) && math.Abs(argument(end)-argument(origin)) > largest; i++ {
				end.Time = end.Time.Quo(poly.Int(2))
			}
		}
	}
	return end.Time
}
