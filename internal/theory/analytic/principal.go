package analytic

import (
	"context"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/series"
)

// UsesPrincipalValues reports whether a note says so.
func (f Finding) UsesPrincipalValues() bool {
	return slices.ContainsFunc(f.Notes, func(note string) bool { return strings.Contains(note, "principal value") })
}

// leavesReals reports whether a claim with an integral and no imaginary unit has a side whose value at the witness is not real.
func (c Claim) leavesReals(ctx context.Context, found Finding) bool {
	if found.Outcome != series.Unequal || !isCostly(c.difference()) || c.difference().Has(exprtree.Imaginary) {
		return false
	}
	return slices.ContainsFunc([]node{found.Left, found.Right}, func(value node) bool {
		if value == nil || isCostly(value) {
			return false
		}
		ev := ball.NewEvaluator(limits.NewMeter(ctx, questionWork), ball.Options{Precision: roughBits})
		ev.Principal = true
		part, err := ev.Value(function.Formula("im(z)").With("z", value))
		return err == nil && part.ExcludesZero()
	})
}

// NotePrincipalValues adds the note on them to a verdict whose witness shows them, or to one on a claim without symbols
// if a side has no other value. A closed form may have cancelled the part that shows it, as in exp(log(−∫f)).
func (c Claim) NotePrincipalValues(ctx context.Context, found Finding) Finding {
	if !found.UsesPrincipalValues() && c.leavesReals(ctx, found) {
		found.Notes = append(slices.Clip(found.Notes), principalNote)
	}
	isUnconfirmedProof := found.Outcome == series.Equal && !found.Confirmed && len(found.Added) == 0
	if !isUnconfirmedProof && found.Outcome != series.Unequal || found.UsesPrincipalValues() || len(exprtree.Free(c.Left, c.Right)) > 0 {
		return found
	}
	if _, _, _, err := c.surveyor(ctx, false).sides(nil, glance.efforts[0]); arith.IsNotReal(err) {
		found.Notes = append(slices.Clip(found.Notes), principalNote)
	}
	return found
}
