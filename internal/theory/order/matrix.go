package order

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/internal/theory/matrix"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/series"
)

// ofMatrices adds the inequality of Cauchy and Schwarz for each inner product that the sides have, whose sizes therefore fit.
func ofMatrices(ctx context.Context, c verdict.Claim) (reduction, error) {
	formulas, vectors := []*exprtree.Expr{c.Left, c.Right}, vectorsOf(c)
	for i, u := range vectors {
		for _, v := range vectors[:i] {
			scalars, _, err := matrix.Scalars(ctx, c.Domain, c.Left, c.Right, function.Inner.Of(u, v))
			if err == nil && len(exprtree.Free(scalars[2])) > 0 && len(exprtree.Free(scalars...)) == len(exprtree.Free(scalars[:2]...)) {
				formulas = append(formulas, function.Inner.Of(u, v), function.Inner.Of(u, u), function.Inner.Of(v, v))
			}
		}
	}
	scalars, domain, err := matrix.Scalars(ctx, c.Domain, formulas...)
	if err != nil {
		return reduction{}, err
	}
	for gram := range slices.Chunk(scalars[2:], 3) {
		square, product := exprtree.New(exprtree.Pow, gram[0], exprtree.Int(2)), exprtree.New(exprtree.Mul, gram[1], gram[2])
		domain = domain.With(sorts.Relation{Condition: exprtree.New(exprtree.LessEq, square, product)})
	}
	c.Left, c.Right, c.Domain = scalars[0], scalars[1], domain
	return reduction{scalar: c}, nil
}

// vectorsOf returns the first few vectors of a claim: the differences under its norms if there are several, and else its symbols.
func vectorsOf(c verdict.Claim) (vectors []*exprtree.Expr) {
	const most = 4
	for e := range exprtree.Minus(c.Left, c.Right).All() {
		if function.MatrixOperatorOf(e) == function.Norm && e.Arg(0).Op() == exprtree.Add && !slices.ContainsFunc(vectors, e.Arg(0).Same) && len(vectors) < most {
			vectors = append(vectors, e.Arg(0))
		}
	}
	if len(vectors) > 1 && len(exprtree.Free(vectors...)) > 2 {
		return vectors
	}
	vectors = nil
	for _, name := range exprtree.Free(c.Left, c.Right) {
		if (c.Domain.Is(name, sorts.Vector) || vocabulary.SortByFace(name) == sorts.Vector) && len(vectors) < most {
			vectors = append(vectors, exprtree.Sym(name))
		}
	}
	return vectors
}

// matrixWitness seeks one that the side which should be the greater is not the maximum of the two.
func matrixWitness(ctx context.Context, c verdict.Claim) (series.Comparison, error) {
	if !c.Relation.IsOrder() {
		return series.Comparison{}, nil
	}
	lesser, greater := c.Left, c.Right
	if !c.Relation.Ascends() {
		lesser, greater = greater, lesser
	}
	found, err := matrix.Compare(ctx, indefinite.Equation{Left: exprtree.New(exprtree.Max, lesser, greater), Right: greater, Domain: c.Domain}, c.Work()/4+1)
	if !c.Relation.Ascends() {
		found.Left, found.Right = found.Right, found.Left
	}
	return found.Comparison.Comparison, err
}
