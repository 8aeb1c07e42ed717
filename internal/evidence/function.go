package evidence

import (
	"context"
	"math"
	"slices"
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
)

// A Point gives P, λ and t a value each. A problem may lack the first two.
type Point struct {
	P          int
	Rate, Time poly.Rat
}

// bindings returns the value of each symbol at a point.
func (e *Evidence) bindings(p Point) []identities.Binding {
	return append(slices.Clip(e.Further), identities.Binding{Name: e.Frame.Parameter, Value: exprtree.Int(p.P)},
		identities.Binding{Name: e.Frame.Rate, Value: exprtree.Num(p.Rate)}, identities.Binding{Name: e.Frame.Time, Value: exprtree.Num(p.Time)})
}

// at returns a formula with the point put in.
func (e *Evidence) at(formula *exprtree.Expr, p Point) *exprtree.Expr {
	return bind(formula, e.bindings(p))
}

// admits reports whether a point meets the assumptions.
func (e *Evidence) admits(ctx context.Context, p Point) bool {
	return meets(ctx, sorts.Domain(e.Assumptions()).Relations(), e.bindings(p))
}

// A function is one of λ and t, at a fixed P: a normal form, unless it is a tree.
type function struct {
	form exprtree.Form
	tree *exprtree.Expr
}

func functionOf(in identities.Instance) (function, bool) {
	if form, ok := in.Form(); ok {
		return function{form: form}, true
	}
	return function{tree: in.Formula()}, in.Formula() != nil
}

// value returns f at a point with t > 0, correctly rounded, or "" if it has none within reach or the assumptions rule the point out.
func (e *Evidence) value(ctx context.Context, f function, p Point, digits int) (text string) {
	if !e.admits(ctx, p) {
		return ""
	}
	var err error
	if f.tree == nil {
		text, err = ball.Round(ctx, f.form.At(p.Rate, p.Time), digits)
	} else {
		text, err = identities.Evaluate(ctx, e.at(f.tree, p), digits)
	}
	if e.failed(err) { // a cancellation is reported by the loop around all jobs
		return ""
	}
	return text
}

// place returns the index of a P among those derived.
func (e *Evidence) place(p int) (int, bool) {
	return slices.BinarySearchFunc(e.Derived, p, func(in identities.Instance, p int) int { return in.P - p })
}

// derived returns the inverse at one P: as it was derived there, or else from the general formula.
func (e *Evidence) derived(p int) function {
	if i, ok := e.place(p); ok && (e.Derived[i].Reason == "" || e.General == nil) {
		f, _ := functionOf(e.Derived[i])
		return f
	}
	return function{tree: e.General}
}

// samples returns the first, a middle and the last of the derived P up to a limit that keep accepts, by index.
func (e *Evidence) samples(limit int, keep func(i int) bool) (values []int) {
	var unreached []int
	for i, in := range e.Derived {
		switch {
		case in.P > limit || !keep(i):
		case in.Reason != "":
			unreached = append(unreached, in.P)
		default:
			values = append(values, in.P)
		}
	}
	if len(values) == 0 {
		values = unreached
	} else if len(values) > 1 && values[0] == 0 { // the case without a unit is seldom typical
		values = values[1:]
	}
	switch {
	case len(values) == 0:
		return nil
	case !e.Parametric:
		return values[:1]
	}
	return slices.Compact([]int{values[0], values[max(len(values)/4-1, min(1, len(values)-1))], values[len(values)-1]})
}

// maxNumericP bounds the P at which numerical methods are tried. Past it x^P leaves the range of a float64.
const maxNumericP = 60

// numericSamples returns the P for numerical methods. A range of large P alone gets small ones, through the general formula.
func (e *Evidence) numericSamples() []int {
	values := e.samples(maxNumericP, func(int) bool { return true })
	if len(values) == 0 && e.General != nil {
		first := max(e.least, 1)
		return slices.DeleteFunc([]int{first, first + 4, first + 19}, func(p int) bool { return p > maxNumericP })
	}
	return values
}

// agreement returns the number of leading digits, up to most, in which an estimate has a value that is not 0.
func agreement(estimate, value poly.Rat, most int) int {
	miss := estimate.Sub(value).Quo(value).Abs().Float64()
	return int(min(max(math.Floor(-math.Log10(miss)), 0), float64(most)))
}

// float returns a decimal as a float64, which is infinite past its range, and NaN for "".
func float(decimal string) float64 {
	if decimal == "" {
		return math.NaN()
	}
	x, _ := strconv.ParseFloat(decimal, 64)
	return x
}
