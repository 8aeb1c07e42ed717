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

const (
	// maxGeneralizingWork bounds one attempt without defaults. A proof for reals is mostly short, and a failure spends all that it gets.
	maxGeneralizingWork = limits.Work / 64
	// maxGeneralized bounds the defaults that are dropped one by one.
	maxGeneralized = 4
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
		wider, err := c.compare(ctx, kept, min(cmp.Or(c.Budget, limits.Work), maxGeneralizingWork))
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
// A proof for reals may lose values of other symbols: a negative number has whole powers only, and Γ has poles.
// Then neither proof contains the other. The names of the symbols tell which is meant, and a note gives the other.
func (c Claim) choose(narrow, wide decision) (chosen decision, notes []string) {
	addsCondition := slices.ContainsFunc(wide.Added, func(condition string) bool { return !slices.Contains(narrow.Added, condition) })
	if narrow.Outcome != series.Equal || !addsCondition {
		return wide, nil
	}
	roles := sorts.Roles(c.Left, c.Right)
	var freed []string
	for _, d := range narrow.defaults {
		restrictsOthers := roles[d.Name].Has(sorts.InFactorial) || c.stated().RaisesNegativeBase(d.Name, c.Left, c.Right)
		if restrictsOthers && !slices.Contains(wide.defaults, d) {
			freed = append(freed, d.Name)
		}
	}
	switch {
	case len(freed) == 0:
		return wide, nil
	case slices.ContainsFunc(freed, sorts.IsIntegerName):
		return narrow, []string{"it is also proved for real " + strings.Join(freed, " and ") + ", assuming " + strings.Join(c.assumptionsOf(wide), "; ")}
	}
	return wide, []string{"it is also proved assuming " + strings.Join(c.assumptionsOf(narrow), "; ")}
}
