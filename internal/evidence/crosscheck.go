package evidence

import (
	"context"
	"fmt"
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/limits"
	"example.org/verify/poly"
)

// A CrossCheck compares the derived formula with numerical methods that share nothing with the derivation.
type CrossCheck struct {
	Point
	Value      string // of the derived formula
	Quadrature int    // the digits that agree with the integral of the expected backlog; 0 if that does not apply
	Talbot     int    // the digits that agree with a numerical inversion of the transform; likewise
}

const (
	// ComparedDigits is the most digits that a cross-check compares.
	ComparedDigits = 40
	// RequiredDigits is the fewest that count as agreement.
	RequiredDigits = 20
	// estimateBits is the working precision of both methods.
	estimateBits = 384
)

func (e *Evidence) crossCheck(ctx context.Context) error {
	// The points of both methods are few and fixed, so only the context can stop them.
	ev := ball.NewEvaluator(limits.NewMeter(ctx, math.MaxInt), ball.Options{Precision: estimateBits})
	var rule []gaussNode
	for _, p := range e.numericSamples() {
		f := e.derived(p)
		if f.form.Degree() > 2*maxCurveP {
			continue
		}
		check := CrossCheck{Point: e.checkPoint(p, f)}
		value, err := ball.ParseDecimal(e.value(ctx, f, check.Point, ComparedDigits+2))
		if err != nil || value.IsZero() {
			continue // it holds further symbols, or has no digits to compare
		}
		check.Value = e.value(ctx, f, check.Point, RequiredDigits)
		if e.Integral != nil {
			if err := arith.Try(func() {
				if rule == nil {
					rule = gaussRule(ev.Context)
				}
				check.Quadrature = agreement(middle(ev, backlogIntegral(ev.Context, rule, p, check.Rate, check.Time)), value, ComparedDigits)
			}); err != nil {
				return err
			}
			if check.Quadrature < RequiredDigits {
				return check.failure("quadrature", check.Quadrature)
			}
		}
		digits, converged := e.talbot(ev, check.Point, value)
		if converged && digits < RequiredDigits {
			return check.failure("numerical inversion", digits)
		}
		if converged {
			check.Talbot = digits
		}
		if check.Quadrature+check.Talbot > 0 {
			e.Checks = append(e.Checks, check)
		}
	}
	return nil
}

func (c CrossCheck) failure(method string, digits int) error {
	return fmt.Errorf("%w: at (%d, %v, %v) the derived formula is %s, and %s agrees to %d digits only",
		identities.ErrDisagreement, c.P, c.Rate, c.Time, c.Value, method, digits)
}

// checkPoint picks λ ≠ 1, so that a wrong power of it shows, and λt = P + 1, where
// every term counts. For another transform it halves t until no exponent or phase
// is large, which puts the poles well inside Talbot's contour.
func (e *Evidence) checkPoint(p int, f function) Point {
	const largest, halvings = 8, 1000
	point := Point{P: p, Rate: poly.Int(2), Time: poly.Int(p + 1).Quo(poly.Int(2))}
	if e.Integral != nil {
		return point
	}
	if f.tree == nil {
		f.tree = e.Frame.Expr(f.form)
	}
	for n := range f.tree.All() {
		switch n.Op() {
		case exprtree.Exp, exprtree.Sin, exprtree.Cos, exprtree.Sinh, exprtree.Cosh:
			for i := 0; i < halvings && n.Uses(e.Frame.Time) && math.Abs(new(approx.Evaluator).Value(e.at(n.Arg(0), point))) > largest; i++ {
				point.Time = point.Time.Quo(poly.Int(2))
			}
		}
	}
	return point
}

// talbot returns the digits in which a numerical inversion has the value. A poor
// match means something only if the method has converged, which more points show.
func (e *Evidence) talbot(ev *ball.Evaluator, p Point, value poly.Rat) (digits int, converged bool) {
	transform, points := e.at(e.Transform, p), 56+p.P
	if !isRational(transform) { // a delay or a cut is no pole for the contour to enclose
		return 0, false
	}
	invert := func(points int) (poly.Rat, error) {
		x, err := ev.Talbot(transform, e.Frame.Frequency, p.Time, points)
		return middle(ev, x.Value), err
	}
	estimate, err := invert(points)
	if digits = agreement(estimate, value, ComparedDigits); err != nil || digits >= RequiredDigits {
		return digits, err == nil
	}
	finer, err := invert(2 * points)
	if err != nil || finer.IsZero() {
		return 0, false
	}
	digits = agreement(finer, value, ComparedDigits)
	return digits, digits >= RequiredDigits || agreement(estimate, finer, ComparedDigits) >= RequiredDigits
}

// isRational reports whether a formula is made by arithmetic alone.
func isRational(e *exprtree.Expr) bool {
	switch e.Op() {
	case exprtree.Number, exprtree.Symbol, exprtree.Add, exprtree.Mul, exprtree.Neg, exprtree.Div, exprtree.Pow:
		return !slices.ContainsFunc(e.Args(), func(arg *exprtree.Expr) bool { return !isRational(arg) })
	}
	return false
}

// middle returns the midpoint of an estimate.
func middle(ev *ball.Evaluator, x arith.Value) poly.Rat {
	mid, _ := ev.Ends(ev.Midpoint(x))
	return mid
}
