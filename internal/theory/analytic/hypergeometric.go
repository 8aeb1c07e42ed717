package analytic

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// ExcludeLowerPoles adds to a proof that no lower parameter of a hypergeometric function is a pole of Γ, where that and an upper one
// vary continuously. A series that ends before the pole has a value, but not the limit of those nearby, so continuity does not cover it.
func (c Claim) ExcludeLowerPoles(ctx context.Context, found Finding) (Finding, error) {
	if found.Outcome != series.Equal || found.Statement == nil {
		return found, nil
	}
	facts, free := newOracle(ctx, c, limits.NewMeter(ctx, c.work()/proofShare)), exprtree.Free(c.Left, c.Right)
	isPositive := func(e node) node {
		if c.usesComplexSymbol(e) || e.Has(exprtree.Imaginary) {
			e = function.Formula("re(z)").With("z", e)
		}
		return exprtree.New(exprtree.Less, exprtree.Int(0), e)
	}
	mayCrossPole := func(e node) bool {
		varies := slices.ContainsFunc(free, func(name string) bool { return e.Uses(name) && c.Domain.SortOf(name) != sorts.Integer })
		return varies && !facts.implies(isPositive(e))
	}
	for e := range c.difference().All() {
		upper, lower, _, ok := function.HypergeometricParts(e)
		if !ok || !slices.ContainsFunc(upper, mayCrossPole) {
			continue
		}
		for _, b := range lower {
			condition := sorts.Disjunction{sorts.Relation{Condition: isPositive(b)}, sorts.NonInteger{Of: b}}
			if !slices.Contains(found.Added, condition.String()) && mayCrossPole(b) {
				statement := *found.Statement
				statement.Added = append(slices.Clip(statement.Added), condition)
				found.Added, found.Statement = append(slices.Clip(found.Added), condition.String()), &statement
			}
		}
	}
	return found, facts.err
}
