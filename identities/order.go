package identities

import (
	"cmp"
	"context"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/internal/theory/order"
	"example.org/verify/internal/theory/order/digits"
	"example.org/verify/internal/theory/order/verdict"
)

// isOfOrder reports whether the claim is one for the theory of order.
func (c Claim) isOfOrder() bool {
	return order.Takes(verdict.Claim{Left: c.Left, Right: c.Right, Relation: c.Relation, Functions: c.functions})
}

func (c Claim) ofOrder(defaults []sorts.Default, budget int) verdict.Claim {
	return verdict.Claim{Left: c.Left, Right: c.Right, Relation: c.Relation, Domain: c.stated().WithDefaults(defaults), Budget: budget, Functions: c.functions}
}

func (c Claim) compareOrder(ctx context.Context, defaults []sorts.Default, budget int) (decision, error) {
	found, err := order.Compare(ctx, c.ofOrder(defaults, budget))
	if found.Fails() && exprtree.Minus(c.Left, c.Right).Uses(vocabulary.SignChoice) {
		found = verdict.Undecided("it fails for one of the signs, but ± may mean that either will do; write the sign out")
	}
	return decision{Comparison: found.Comparison, defaults: defaults, notes: found.Notes}, err
}

// A mending is a claim that may hold where a refuted one does not, with the edit that gives it.
type mending struct {
	claim   Claim
	edit    Edit
	formula *exprtree.Expr
}

// mendings returns an inequality that allows equality or is reversed, or an approximation with the right digits.
func (c Claim) mendings() (all []mending) {
	if c.Relation == Approximate {
		if before, after, side, ok := digits.Mended(c.ofOrder(nil, 0)); ok {
			mended := c
			mended.Right = side
			all = append(all, mending{mended, Edit{"correct the digits of", before, after}, side})
		}
		return all
	}
	if !c.Relation.IsOrder() {
		return nil
	}
	before := c.Relation.Condition(c.Left, c.Right).At(exprtree.Span{Start: c.Left.Span().Start, End: c.Right.Span().End})
	offer := func(action string, relation Relation) {
		mended, after := c, relation.Condition(c.Left, c.Right)
		mended.Relation = relation
		all = append(all, mending{mended, Edit{action, before, after}, after})
	}
	if c.Relation.IsStrict() {
		offer("allow equality in", c.Relation.Weakened())
	}
	offer("reverse", c.Relation.Reversed())
	if c.Relation.IsStrict() {
		offer("reverse and allow equality in", c.Relation.Reversed().Weakened())
	}
	return all
}

// orderRepairs returns the first mending that is proved, if the claim is refuted.
func (c Claim) orderRepairs(ctx context.Context, defaults []sorts.Default) ([]Repair, error) {
	budget := min(cmp.Or(c.Budget, limits.Work), maxRepairWork)
	for _, m := range c.mendings() {
		found, err := order.Compare(ctx, m.claim.ofOrder(defaults, budget))
		if err != nil {
			return nil, err
		}
		if !found.Holds() {
			continue
		}
		printed, err := order.Compare(ctx, c.ofOrder(defaults, c.Budget))
		if err != nil || !printed.Fails() {
			return nil, err
		}
		return []Repair{{Edits: []Edit{m.edit}, Formula: m.formula, carrier: proof.Carry(found.Statement)}}, nil
	}
	return nil, nil
}
