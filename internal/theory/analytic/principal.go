package analytic

import (
	"context"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/arith"
	"example.org/verify/series"
)

// NotePrincipalValues adds the note on them to the proof of a claim without symbols, if a side
// has no other value. A closed form may have cancelled the part that shows it, as in exp(log(−∫f)).
func (c Claim) NotePrincipalValues(ctx context.Context, found Finding) Finding {
	isNoted := slices.ContainsFunc(found.Notes, func(note string) bool { return strings.Contains(note, "principal value") })
	if found.Outcome != series.Equal || found.Confirmed || isNoted || len(found.Added) > 0 || len(exprtree.Free(c.Left, c.Right)) > 0 {
		return found
	}
	if _, _, _, err := c.surveyor(ctx, false).sides(nil, glance.efforts[0]); arith.IsNotReal(err) {
		found.Notes = append(slices.Clip(found.Notes), principalNote)
	}
	return found
}
