package field

import (
	"testing"

	"example.org/verify/exprtree"
	"example.org/verify/internal/ball"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
)

// Each classical value, and each elementary case of the contiguous relations, is used and has the function's value, on the cut too.
func TestClosedFormsOfHypergeometricFunctions(t *testing.T) {
	for _, text := range []function.Formula{
		"hyp2f1(1/3, 5/6, 1/2, z)", "hyp2f1(1/3, 5/6, 3/2, z)", "hyp2f1(1/3, 5/6, 5/3, z)", "hyp2f1(1/3, 5/6, 2/3, z)",
		"hyp2f1(1/3, -1/3, 1/2, z)", "hyp2f1(1/3, 2/3, 1/2, z)", "hyp2f1(1/3, 2/3, 3/2, z)",
		"hyp2f1(1/3, 1/5, 17/15, -1)", "hyp2f1(1/3, 1/5, 23/30, 1/2)", "hyp2f1(1/3, 2/3, 1/5, 1/2)",
		"hyp2f1(2, 3, 5, z)", "hyp2f1(1, 2, 1/2, z)", "hyp2f1(1, 1, 7/2, z)", "hyp2f1(-1/2, -1/2, 1/2, z)", "hyp2f1(1, 4/3, 7/3, z)", "hyp2f1(1, 1/3, 3, z)",
		"hyp0f1(7/2, z)", "hyp0f1(-3/2, z)", "hyp2f2(7/3, 1/2, 1/3, 1/2, z)",
	} {
		e := text.With("")
		other := rewritten(Problem{Left: e, Right: exprtree.Int(0), Meter: limits.NewMeter(t.Context(), 1_000_000)}, true)
		if other == nil {
			t.Errorf("%v was not rewritten", e)
			continue
		}
		for part := range other.All() {
			if _, _, _, isLeft := function.HypergeometricParts(part); isLeft {
				t.Errorf("%v is left in %v", part, e)
			}
		}
		for _, z := range []function.Formula{"3/7", "-16/7", "16/7"} {
			ev := ball.NewEvaluator(limits.NewMeter(t.Context(), 1_000_000), ball.Options{Precision: 96})
			ev.Principal = true
			if gap, err := ev.Value(exprtree.Minus(e, other).Subst(map[string]node{"z": z.With("")})); err != nil || gap.ExcludesZero() {
				t.Errorf("%v became %v, which differs at %s (%v)", e, other, z, err)
			}
		}
	}
}
