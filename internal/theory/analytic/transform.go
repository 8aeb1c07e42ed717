package analytic

import (
	"context"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// A pair is a claim that F(s) is the Laplace transform of f(t), for large s.
//
// Where the integral converges at some s₀, and the formula F is analytic from s₀ on, both sides are analytic there.
// So if they differ at s₀ they differ for large s too. Elsewhere F may be on another branch, and shows nothing.
type pair struct {
	frequency string
	image     node // F
	// isConfined says that the assumptions give the range of s, so that the claim is about each s in it.
	isConfined bool
	// isInverted says that the claim was ilt(F) = f. Then F must also tend to 0, or the two may differ by impulses at t = 0 alone.
	isInverted bool
}

const invertedNote = "the points are those of the sides' Laplace transforms"

// asPair returns a claim laplace(f) = F or ilt(F) = f in the first form.
func (c Claim) asPair() (out Claim, p *pair, ok bool) {
	for _, sides := range [][2]**exprtree.Expr{{&out.Left, &out.Right}, {&out.Right, &out.Left}} {
		out = c
		transform, other := *sides[0], *sides[1]
		if transform.Op() != exprtree.Laplace && transform.Op() != exprtree.InverseLaplace || transform.Arg(1).Op() != exprtree.Symbol {
			continue
		}
		body, bound, at := transform.Arg(0), transform.Name(), transform.Arg(1).Name()
		if body.Uses(at) || c.Domain.SortOf(at) != sorts.Real || !(Claim{Left: body, Right: other, Domain: c.Domain}).isExplicit() {
			continue
		}
		usesPoint := func(e node) bool { return e.Uses(at) }
		if transform.Op() == exprtree.Laplace {
			return out, &pair{frequency: at, image: other, isConfined: slices.ContainsFunc(c.Domain.Relations(), usesPoint)}, true
		}
		isOfAllTimes := func(e node) bool {
			return inspect.IsInequality(e) && e.Arg(0).Is(0) && e.Arg(1).Same(exprtree.Sym(at))
		}
		conditions := slices.DeleteFunc(c.Domain.Relations(), isOfAllTimes)
		if slices.ContainsFunc(conditions, usesPoint) {
			continue
		}
		s := exprtree.Fresh("s", append(conditions, transform, other)...)
		out.Domain = sorts.Domain{Integers: c.Domain.Integers, Conditions: conditions}
		*sides[0], *sides[1] = body.Subst(map[string]node{bound: exprtree.Sym(s)}), exprtree.Named(exprtree.Laplace, at, other, exprtree.Sym(s))
		return out, &pair{frequency: s, image: *sides[0], isInverted: true}, !c.hasComplexSymbol()
	}
	return c, nil, false
}

// byTransform refutes or checks a claim about one transform by enclosures of the forward integral. Failing that, it returns the open finding.
func (c Claim) byTransform(ctx context.Context, open Finding) (Finding, error) {
	forward, p, ok := c.asPair()
	if !ok || c.SeeksProof {
		return open, nil
	}
	seen := forward.surveyOf(ctx, survey{pair: p})
	if !seen.differs && open.Outcome != series.EqualWhereTried {
		seen = forward.sharpen(ctx, seen)
	}
	switch {
	case seen.differs:
		found := forward.refuted(seen)
		if found.Transformed = p.isInverted; p.isInverted {
			found.Compared.Left, found.Compared.Right, found.Compared.Domain, found.Statement = c.Left, c.Right, c.Domain, c.statement()
		}
		return found, ctx.Err()
	case !seen.isChecked() || open.Outcome == series.EqualWhereTried:
		return open, ctx.Err()
	}
	found := seen.checked(open.Reason)
	if p.isInverted {
		found.Notes = append(found.Notes, invertedNote)
	}
	return found, ctx.Err()
}
