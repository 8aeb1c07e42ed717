package order

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/syntax/vocabulary"
	"example.org/verify/internal/theory/matrix"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/internal/theory/probability"
	"example.org/verify/series"
)

// A reduction is a claim between scalars, from which one about random variables or matrices follows.
type reduction struct {
	scalar       verdict.Claim
	added        []sorts.Hypothesis
	isEquivalent bool // a counterexample to it is one to the original
}

// A theory is one whose formulas have scalar values.
type theory struct {
	reduce  func(context.Context, verdict.Claim) (reduction, error)
	compare func(context.Context, indefinite.Equation, int) (indefinite.Comparison, error)
}

func compareMatrices(ctx context.Context, e indefinite.Equation, budget int) (indefinite.Comparison, error) {
	found, err := matrix.Compare(ctx, e, budget)
	return found.Comparison, err
}

func ofProbability(ctx context.Context, c verdict.Claim) (reduction, error) {
	found, err := probability.Reduce(ctx, c.Domain, c.Budget, c.Left, c.Right)
	if err != nil {
		return reduction{}, err
	}
	c.Left, c.Right, c.Domain = found.Formulas[0], found.Formulas[1], found.Domain
	return reduction{c, found.Added, found.Exact}, nil
}

// ofMatrices adds the inequality of Cauchy and Schwarz for each inner product that the sides have, whose sizes therefore fit.
func ofMatrices(ctx context.Context, c verdict.Claim) (reduction, error) {
	formulas, vectors := []*exprtree.Expr{c.Left, c.Right}, vectorsOf(c)
	for i, u := range vectors {
		for _, v := range vectors[:i] {
			scalars, _, err := matrix.Scalars(ctx, c.Domain, c.Left, c.Right, function.Inner.Of(u, v))
			if err == nil && scalars[2].Op() == exprtree.Symbol && slices.Contains(exprtree.Free(scalars[:2]...), scalars[2].Name()) {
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

// vectorsOf returns the first few symbols of a claim that are vectors.
func vectorsOf(c verdict.Claim) (vectors []*exprtree.Expr) {
	const most = 4
	for _, name := range exprtree.Free(c.Left, c.Right) {
		if (c.Domain.Is(name, sorts.Vector) || vocabulary.SortByFace(name) == sorts.Vector) && len(vectors) < most {
			vectors = append(vectors, exprtree.Sym(name))
		}
	}
	return vectors
}

// counterexample asks the theory for a witness that the side which should be the greater is not the maximum of the two.
func (t theory) counterexample(ctx context.Context, c verdict.Claim, otherwise verdict.Finding) (verdict.Finding, error) {
	if !c.Relation.IsOrder() {
		return otherwise, nil
	}
	lesser, greater := c.Left, c.Right
	if !c.Relation.Ascends() {
		lesser, greater = greater, lesser
	}
	found, err := t.compare(ctx, indefinite.Equation{Left: exprtree.New(exprtree.Max, lesser, greater), Right: greater, Domain: c.Domain}, c.Work()/4+1)
	if errors.Is(err, bug.Err) || ctx.Err() != nil {
		return otherwise, cmp.Or(ctx.Err(), err)
	}
	if err != nil || found.Outcome != series.Unequal {
		return otherwise, nil
	}
	if !c.Relation.Ascends() {
		found.Left, found.Right = found.Right, found.Left
	}
	refuted := c.Refuted(found.Witness, found.Left, found.Right)
	refuted.Confirmed = found.Confirmed
	return refuted, nil
}

// decide goes through the scalar claim that the theory gives.
func (t theory) decide(ctx context.Context, c verdict.Claim) (verdict.Finding, error) {
	r, err := t.reduce(ctx, c)
	switch {
	case errors.Is(err, bug.Err), errors.Is(err, series.ErrContradiction), ctx.Err() != nil:
		return verdict.Finding{}, cmp.Or(ctx.Err(), err)
	case errors.Is(err, series.ErrUndefined):
		fault := verdict.Undecided("%s", strings.TrimPrefix(err.Error(), series.ErrUndefined.Error()+": "))
		fault.Outcome = series.NoValue
		return fault, nil
	case err != nil:
		return verdict.Undecided("%v", err), nil
	}
	for _, approach := range sorts.Facts[sorts.Approach](c.Domain) {
		r.scalar.Domain = r.scalar.Domain.With(approach)
	}
	found, err := compareScalars(ctx, r.scalar)
	switch {
	case err != nil:
		return found, err
	case found.Fails() && !r.isEquivalent:
		return t.counterexample(ctx, c, verdict.Undecided("it does not follow from the signs and bounds that are known of its parts"))
	case found.Fails():
		refuted := c.Refuted(found.Witness, found.Left, found.Right)
		refuted.Notes, refuted.Added = found.Notes, sorts.Strings(r.added)
		return refuted, nil
	case !found.Holds():
		return found, nil
	}
	steps := found.Statement.Steps
	proved := c.Proved(sorts.Include(slices.Clip(r.added), found.Statement.Added...), steps, proof.Substitution, len(steps)-1)
	// It is not confirmed, since the evaluator has seen the scalar claim alone.
	if proved.Notes = found.Notes; !r.scalar.Left.Same(c.Left) || !r.scalar.Right.Same(c.Right) {
		proved.Notes = append(proved.Notes, "in scalars it is "+relation.Link(r.scalar.Left, c.Relation, r.scalar.Right).String())
	}
	return proved, nil
}
