package identities

import (
	"context"

	"example.org/verify/internal/changevar"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/analytic"
	"example.org/verify/internal/theory/definite"
)

// compareNumbers decides an equation between real or complex numbers.
func (c Claim) compareNumbers(ctx context.Context, defaults []sorts.Default, budget int) (decision, error) {
	claim := analytic.Claim{Left: c.Left, Right: c.Right, Domain: c.stated().WithDefaults(defaults), Budget: budget, SeeksProof: c.seeksProof}
	decided := func(f analytic.Finding, err error) (decision, error) {
		if err == nil {
			f, err = claim.ExcludeLowerPoles(ctx, f)
		}
		return decision{Comparison: f.Comparison, defaults: defaults, notes: f.Notes, digits: f.Digits, decimals: f.Decimals}, err
	}
	reals, err := claim.Domain.ForReals(c.Left, c.Right)
	if (err != nil || claim.HasLimitInPlane()) && claim.IsComplex() {
		return decided(definite.Compare(ctx, claim))
	} else if err != nil {
		var unable decision
		unable.Reason, unable.defaults = err.Error(), defaults
		return unable, nil
	}
	found, err := changevar.Compare(ctx, indefinite.Equation{Left: c.Left, Right: c.Right, Domain: reals}, budget)
	if err != nil {
		return decision{}, err
	}
	claim.Domain = reals
	last, err := definite.Continue(ctx, claim, found)
	return decided(claim.NoteOneSidedLimits(ctx, claim.NotePrincipalValues(ctx, last)), err)
}
