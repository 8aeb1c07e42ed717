package identities

import (
	"context"

	"example.org/verify/internal/sorts"
)

// isOfOrder reports whether the claim is one for the theory of order.
func (c Claim) isOfOrder() bool { return c.Relation != Equal }

func (c Claim) compareOrder(_ context.Context, defaults []sorts.Default, _ int) (decision, error) {
	found := decision{defaults: defaults}
	found.Reason = "only equations are decided"
	return found, nil
}

func (c Claim) orderRepairs(context.Context, []sorts.Default) ([]Repair, error) { return nil, nil }
