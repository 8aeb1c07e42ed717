package crosscheck

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/bug"
)

// A Witness is a point at which two formulas are said to differ.
type Witness struct {
	At          []exprtree.Definition // a value for each symbol and unknown function
	Left, Right node                  // the values of the sides there
	Transformed bool                  // they are those of the sides' Laplace transforms
}

// Witness examines a refutation: the conditions hold at the witness, the sides have the reported values, and those differ.
func (x Examiner) Witness(ctx context.Context, left, right node, w Witness) (agrees bool, err error) {
	ex, on := x.begin(ctx)
	c := claim{left: left, right: right, conditions: x.Domain.Relations()}
	if on && w.Transformed {
		c, on = c.transformedAt(w.At, exprtree.Free(x.Domain.Conditions...))
	}
	if !on {
		return false, nil
	}
	var at point
	symbols := exprtree.Free(slices.Concat(c.formulas(), x.Domain.Conditions)...)
	for _, d := range w.At {
		if len(d.Params) == 0 && slices.Contains(symbols, d.Name) {
			at = append(at, d)
		} else {
			c = c.mapped(d.Apply)
		}
	}
	var fault string
	ex.within(ex.budget, func() { agrees, fault, err = ex.witness(c, at, w) })
	if fault != "" {
		return false, bug.Errorf("%sthe witness of a refutation fails: %s", point(w.At).where(), fault)
	}
	return agrees, cmp.Or(ctx.Err(), err)
}

// transformedAt returns the claim about the transforms. Their variable is the one that only the witness has, and time the one that it lacks.
func (c claim) transformedAt(at point, constrained []string) (claim, bool) {
	both := exprtree.Minus(c.left, c.right)
	times := exprtree.Free(both)
	var frequencies []string
	for _, d := range at {
		if len(d.Params) == 0 && !slices.Contains(constrained, d.Name) && d.Apply(both) == both {
			frequencies = append(frequencies, d.Name)
		}
		times = slices.DeleteFunc(times, func(name string) bool { return name == d.Name })
	}
	if len(times) != 1 || len(frequencies) != 1 {
		return c, false
	}
	t, s := times[0], exprtree.Sym(frequencies[0])
	c.left, c.right = exprtree.Named(exprtree.Laplace, t, c.left, s), exprtree.Named(exprtree.Laplace, t, c.right, s)
	c.conditions = slices.DeleteFunc(c.conditions, func(e node) bool { return e.Uses(t) })
	return c, true
}

// witness returns whether all is as the witness says, or else any fault that it is sure of, or else any doubt.
func (ex *examination) witness(c claim, at point, w Witness) (agrees bool, fault string, doubted error) {
	if agrees, fault = ex.admissible(c.conditions, at); fault != "" {
		return false, fault, nil
	}
	var values []ball.Value
	for _, side := range []struct {
		name string
		comparison
	}{{"left", comparison{a: c.left, b: w.Left}}, {"right", comparison{a: c.right, b: w.Right}}} {
		r := ex.compare(at, side.comparison, precisions)
		if r.finding == different {
			return false, "the " + side.name + " side is " + spell(r.values[0]) + ", and not " + spell(r.values[1]), nil
		}
		if ex.lacksValue(at, side.a, r.err) {
			return false, "the " + side.name + " side has no value: " + r.err.Error(), nil
		}
		if r.finding == same {
			values = append(values, r.values[0])
		} else if r.castsDoubt() {
			doubted = doubt(w.At, r)
		}
	}
	if !agrees || len(values) < 2 {
		return false, "", doubted
	}
	if ex.judge(careful, values[0], values[1], 0) >= doubtful {
		return true, "", nil
	}
	if ex.coincide(w.Left, w.Right) {
		return false, "the sides, " + w.Left.String() + " and " + w.Right.String() + ", agree to 200 digits", nil
	}
	agrees, fault = ex.separate(c, at)
	return agrees, fault, nil
}

// careful is the setting that confirms a fault.
var careful = setting{128, ball.Rigorous}

// admissible reports whether a point is in the domain. An equation between balls counts as met if they are the same.
func (ex *examination) admissible(conditions []node, at point) (sure bool, fault string) {
	holds := func(s setting, condition node) (bool, error) {
		if _, err := ex.values(s, at); err != nil {
			return false, err
		}
		return ex.evaluator(s).Holds(condition)
	}
	for _, d := range at {
		if q, ok := d.Value.Rat(); ok && !q.IsInt() && ex.options.Domain.ListsInteger(d.Name) {
			return false, d.Name + " is not an integer"
		}
	}
	sure = true
	for _, condition := range conditions {
		if ok, err := holds(setting{arith.Machine, ball.Quick}, condition); ok && err == nil {
			continue
		}
		ok, err := holds(careful, condition)
		if !ok && err == nil {
			return false, "the condition " + condition.String() + " does not hold"
		}
		sure = sure && (err == nil || condition.Op() == exprtree.Equal && ex.read(careful, at, comparison{a: condition.Arg(0), b: condition.Arg(1)}).finding == same)
	}
	return sure, ""
}

// separate raises the precision until the balls of the sides are apart.
func (ex *examination) separate(c claim, at point) (apart bool, fault string) {
	const maxPrecision = 1 << 14
	difference := exprtree.Minus(c.left, c.right)
	for precision := arith.Machine; precision <= maxPrecision; precision *= 4 {
		values, err := ex.values(setting{precision, ball.Quick}, at, difference)
		if errors.Is(err, arith.ErrWide) {
			continue
		} else if err != nil {
			break
		}
		switch gap := values[0]; {
		case gap.Rigor != ball.Enclosed:
			return gap.Radius().Shift(marginBits).Less(arith.MagnitudeOf(min(cmplx.Abs(gap.Complex128()), math.MaxFloat64), 0)), ""
		case gap.IsZero():
			return false, "the sides are equal"
		case gap.ExcludesZero():
			return true, ""
		}
	}
	return false, ""
}
