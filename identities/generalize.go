package identities

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// A claim that holds for all reals is proved for all reals. It is first judged under its defaults,
// since a witness there refutes it either way, and then again without those that it can do without.

// The attempts to prove a claim without its defaults get this part of its budget each, and so many defaults are dropped one by one.
const (
	generalizingShare = 8
	maxGeneralized    = 4
)

// generalize returns a proof for real values of as many symbols as it can, and else the decision as it is.
func (c Claim) generalize(ctx context.Context, found decision) (decision, error) {
	if found.Outcome == series.Unequal {
		return found, nil
	}
	optional := slices.DeleteFunc(slices.Clone(found.defaults), func(d sorts.Default) bool { return d.Required })
	attempts := [][]sorts.Default{optional}
	for i := 0; len(optional) > 1 && found.Outcome == series.Equal && i < min(len(optional), maxGeneralized); i++ {
		attempts = append(attempts, optional[i:i+1])
	}
	for _, dropped := range attempts {
		kept := slices.DeleteFunc(slices.Clone(found.defaults), func(d sorts.Default) bool { return slices.Contains(dropped, d) })
		if len(kept) == len(found.defaults) {
			break
		}
		wider, err := c.compare(ctx, kept, cmp.Or(c.Budget, limits.Work)/generalizingShare)
		if err := cmp.Or(onlyInternal(err), ctx.Err()); err != nil {
			return found, err
		}
		if wider.Outcome == series.Equal {
			found = wider
		}
	}
	return found, nil
}

// choose returns the decision to report, of that under the defaults and the generalized one.
//
// A negative number has whole powers only, so a proof for real exponents may lose values of the base. Then neither
// proof contains the other: the names of the exponents tell which is meant, and a note gives the other.
func (c Claim) choose(narrow, wide decision) (chosen decision, notes []string) {
	if narrow.Outcome != series.Equal || !slices.ContainsFunc(wide.Added, func(condition string) bool { return !slices.Contains(narrow.Added, condition) }) {
		return wide, nil
	}
	var exponents []string
	for _, d := range narrow.defaults {
		if !slices.Contains(wide.defaults, d) && c.stated().RaisesNegativeBase(d.Name, c.Left, c.Right) {
			exponents = append(exponents, d.Name)
		}
	}
	switch {
	case len(exponents) == 0:
		return wide, nil
	case slices.ContainsFunc(exponents, sorts.IsIntegerName):
		return narrow, []string{"it is also proved for real " + strings.Join(exponents, " and ") + ", assuming " + strings.Join(c.assumptionsOf(wide), "; ")}
	}
	return wide, []string{"it is also proved assuming " + strings.Join(c.assumptionsOf(narrow), "; ")}
}
