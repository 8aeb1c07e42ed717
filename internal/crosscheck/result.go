package crosscheck

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/sorts"
)

// A SpecialValue is that of a formula where its simplification has none, or another.
type SpecialValue struct {
	Where sorts.Conjunction
	Value node
}

// Simplification examines a result of simplifying e, and each of its special values.
func (x Examiner) Simplification(ctx context.Context, e, result node, special []SpecialValue, added ...sorts.Hypothesis) (agrees bool, err error) {
	ex, on := x.begin(ctx)
	if !on {
		return false, nil
	}
	general := claim{left: e, right: result, conditions: x.Domain.Relations(), subject: "a formula and its simplification"}
	share := ex.budget / (2 * max(1, len(special)))
	for _, s := range special {
		where, complete := conditionsOf(s.Where)
		if len(where) == 0 {
			return false, x.existence(ctx, general, added, false)
		}
		if general.exceptions = append(general.exceptions, exprtree.Join(exprtree.And, where...)); !complete {
			continue
		}
		rest := ex.budget - share
		ex.budget = share
		if _, err := ex.identity(claim{left: e, right: s.Value, conditions: slices.Concat(general.conditions, where), subject: "a formula and its special value"}); err != nil {
			return false, err
		}
		ex.budget += rest
	}
	return x.proof(ex, general, added)
}

// conditionsOf returns the hypotheses that formulas can state, and whether those are all.
func conditionsOf(hypotheses sorts.Conjunction) (conditions []node, complete bool) {
	complete = true
	for _, h := range hypotheses {
		switch h := h.(type) {
		case sorts.Relation:
			conditions = append(conditions, sorts.Domain{}.With(h).Relations()...)
		case sorts.Multiple:
			angle := exprtree.New(exprtree.Mul, exprtree.New(exprtree.Pi), h.Of, fraction(1, h.Modulus))
			conditions = append(conditions, exprtree.New(exprtree.Equal, exprtree.New(exprtree.Sin, angle), exprtree.Int(0)))
		default:
			complete = false
		}
	}
	return conditions, complete
}

// Rounding examines the decimal to which a constant formula was rounded, as far as a quick evaluation reaches.
func (x Examiner) Rounding(ctx context.Context, e node, decimal string, digits int) (agrees bool, err error) {
	ex, on := x.begin(ctx)
	rounded, ok := parseDecimal(decimal)
	if !on || !ok {
		return false, nil
	}
	ex.options.FromTheRight = true
	// Half a unit in the last place is at most 5·10^−digits of the decimal.
	c := comparison{a: e, b: rounded, slack: 5.01 * math.Pow10(-min(digits, 300))}
	var r reading
	ex.within(ex.budget/4, func() { r = ex.compare(nil, c, precisions[:1]) })
	if r.finding == blurred { // a table has many rows, so more precision gets little work
		ex.within(ex.budget/256, func() { r = ex.compare(nil, c, precisions[1:]) })
	}
	if r.finding == different {
		return false, bug.Errorf("a value that was rounded to %s is %s", spell(r.values[1]), spell(r.values[0]))
	}
	if ex.lacksValue(nil, e, r.err) {
		return false, bug.Errorf("a formula that was rounded to %.30s has no value: %v", decimal, r.err)
	}
	return r.finding == same, ctx.Err()
}

// parseDecimal keeps the power of ten as one, since it may have millions of digits.
func parseDecimal(text string) (node, bool) {
	digits, power, scaled := strings.Cut(text, "e")
	mantissa, err := ball.ParseDecimal(digits)
	if err != nil || !scaled {
		return exprtree.Num(mantissa), err == nil
	}
	exponent, err := strconv.Atoi(power)
	return exprtree.New(exprtree.Mul, exprtree.Num(mantissa), exprtree.New(exprtree.Pow, exprtree.Int(10), exprtree.Int(exponent))), err == nil
}
