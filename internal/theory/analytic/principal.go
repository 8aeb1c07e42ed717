package analytic

import (
	"context"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/series"
)

// UsesPrincipalValues reports whether a note says so.
func (f Finding) UsesPrincipalValues() bool {
	return slices.ContainsFunc(f.Notes, func(note string) bool { return strings.Contains(note, "principal value") })
}

// NotePrincipalValues adds the note on them to the verdict on a claim without symbols, if a side
// has no other value. A closed form may have cancelled the part that shows it, as in exp(log(−∫f)).
func (c Claim) NotePrincipalValues(ctx context.Context, found Finding) Finding {
	isUnconfirmedProof := found.Outcome == series.Equal && !found.Confirmed && len(found.Added) == 0
	if !isUnconfirmedProof && found.Outcome != series.Unequal || found.UsesPrincipalValues() || len(exprtree.Free(c.Left, c.Right)) > 0 {
		return found
	}
	if _, _, _, err := c.surveyor(ctx, false).sides(nil, glance.efforts[0]); arith.IsNotReal(err) {
		found.Notes = append(slices.Clip(found.Notes), principalNote)
	}
	return found
}
