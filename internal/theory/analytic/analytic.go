// Package analytic decides equations with complex symbols or special functions, and those on which the prover for the reals gives up.
//
// Enclosures at real and complex points refute a claim, or check it. A proof is by the identity theorem from
// the real case, or by cancellation in a field whose generators are exponentials, logarithms and special functions.
package analytic

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/bug"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/poly"
	"example.org/verify/series"
)

type node = *exprtree.Expr

// A Claim says that two well-formed formulas are equal.
type Claim struct {
	Left, Right node
	Domain      sorts.Domain
	Budget      int  // 0 is the default
	SeeksProof  bool // no other verdict is of use, so no work goes into checking digits
}

// A Finding is the answer to a claim.
type Finding struct {
	indefinite.Comparison
	Notes    []string  // the conventions that it rests on
	Digits   int       // to which the sides agree, if enclosures checked them
	Decimals [2]string // of the sides at the witness, where they are not real or are costly to round
}

// The parts of a claim's budget that a survey and a formal proof may take.
const (
	surveyShare = 4
	proofShare  = 4
)

const principalNote = "no point was found at which both sides are real, so principal values are used"

func (c Claim) work() int        { return cmp.Or(c.Budget, limits.Work) }
func (c Claim) difference() node { return exprtree.Minus(c.Left, c.Right) }

func (c Claim) statement(added ...sorts.Hypothesis) *proof.Statement {
	return &proof.Statement{Left: c.Left, Right: c.Right, Domain: c.Domain, Added: added, Budget: c.Budget}
}

// IsComplex reports whether the claim has a complex symbol or a limit in the plane, and nothing else that is no real number.
func (c Claim) IsComplex() bool {
	scalar := sorts.Domain{Integers: c.Domain.Integers, Conditions: c.Domain.Relations()}
	for _, h := range sorts.Facts[sorts.Hypothesis](c.Domain) {
		if d, ok := h.(sorts.Declaration); !ok || d.Sort != sorts.Complex {
			scalar = scalar.With(h)
		}
	}
	_, err := scalar.ForReals(c.Left, c.Right)
	return err == nil && (c.hasComplexSymbol() || c.HasLimitInPlane())
}

// Compare decides a claim that IsComplex. The errors are those of indefinite.Compare.
func Compare(ctx context.Context, c Claim) (Finding, error) {
	if c.hasLimit() {
		return c.byLimits(ctx, Finding{})
	}
	found, err := c.byContinuation(ctx)
	if err != nil || found.Outcome == series.Unequal {
		return found, err
	}
	if found.Outcome != series.Equal {
		found.Reason = "no rule for complex values applies"
	}
	if _, isWider := c.onRealLine(); !c.isExplicit() && isWider && found.Outcome == series.Equal && !c.isSatisfied(ctx) {
		return undecided("no point was found at which the assumptions hold"), ctx.Err()
	} else if !c.isExplicit() {
		return found, nil
	}
	if found.Outcome != series.Equal {
		return c.conclude(ctx, c.survey(ctx, true), found)
	}
	c.Domain = c.Domain.With(found.Statement.Added...)
	seen := c.survey(ctx, true)
	if seen.differs {
		return Finding{}, bug.Errorf("at %v, sides that were proved equal differ", seen.witness)
	}
	if _, isWider := c.onRealLine(); isWider && !seen.hasValue && !c.estimatesAgree(ctx) {
		return undecided("no point was found at which the assumptions hold and both sides have a value"), ctx.Err()
	}
	found.Confirmed = len(seen.general) > 0
	return found, ctx.Err()
}

// Continue takes up a claim in real symbols where the prover for the reals has left it. A verdict of that prover stands.
func Continue(ctx context.Context, c Claim, onReals indefinite.Comparison) (Finding, error) {
	open := Finding{Comparison: onReals}
	isOpen := onReals.Outcome == series.Unknown || onReals.Outcome == series.EqualWhereTried || onReals.Outcome == series.NoValue
	if (isOpen || onReals.Outcome == series.Divergent) && c.hasLimit() {
		return c.byLimits(ctx, open)
	}
	if isOpen && onReals.Outcome != series.NoValue && !c.isExplicit() {
		return c.byTransform(ctx, open)
	} else if !isOpen || !c.isExplicit() {
		return open, nil
	}
	seen := c.survey(ctx, false)
	switch isNeverReal := seen.isNotReal && !seen.hasValue; {
	case onReals.Outcome == series.NoValue && !isNeverReal:
		return open, ctx.Err()
	case onReals.Outcome != series.NoValue && (seen.differs || !isNeverReal):
		return c.conclude(ctx, seen, open)
	}
	// Real values may yet lie where no point fell. Unless the prover has ruled that out, only a claim on one line, that fails all along it, is refuted.
	seen = c.survey(ctx, true)
	mayBeReal := onReals.Outcome != series.NoValue && (len(seen.general) > 0 || len(exprtree.Free(c.Left, c.Right)) > 1)
	if seen.differs && (mayBeReal || c.hasOddRoot()) {
		return open, ctx.Err()
	}
	found, err := c.conclude(ctx, seen, open)
	if found.Outcome != onReals.Outcome {
		found.Notes = append(found.Notes, principalNote)
	}
	return found, err
}

// hasOddRoot reports whether a power may be meant as the real root of a negative number, which the principal value is not.
func (c Claim) hasOddRoot() bool {
	return slices.ContainsFunc(slices.Collect(c.difference().All()), func(e node) bool {
		if e.Op() != exprtree.Pow || sorts.IsIntegerValued(e.Arg(1), c.Domain) {
			return false
		}
		q, isNumber := e.Arg(1).Rat()
		return !isNumber || !q.Den().Quo(poly.Int(2)).IsInt()
	})
}

func undecided(reason string) (f Finding) {
	f.Reason = reason
	return f
}

// isExplicit reports whether the sides are numbers once the symbols have values, and are for this theory: it leaves limits and transforms alone.
func (c Claim) isExplicit() bool {
	whole := exprtree.Join(exprtree.Add, append(c.Domain.Relations(), c.Left, c.Right)...)
	isForeign := whole.Has(exprtree.Antiderivative, exprtree.Limit, exprtree.Bar, exprtree.Laplace, exprtree.InverseLaplace, exprtree.Delta, exprtree.Opaque)
	parts := slices.Collect(whole.All())
	return !isForeign && !function.HasStatistic(whole) && !slices.ContainsFunc(parts, inspect.IsUnknown) && !slices.ContainsFunc(parts, c.isWirtinger)
}

// isWirtinger reports whether a node is a complex derivative of what may have none. Its author may mean ∂/∂z with z̄ held fixed.
func (c Claim) isWirtinger(e node) bool {
	return e.Op() == exprtree.Diff && c.usesComplexSymbol(e.Arg(2)) && slices.ContainsFunc(slices.Collect(e.Arg(0).All()), func(part node) bool {
		isPart := part.Op() == exprtree.Call && slices.Contains([]string{function.Re, function.Im, function.Conjugate, function.Arg}, part.Name())
		return (isPart || part.Op() == exprtree.Abs) && part.Uses(e.Name())
	})
}

// conclude turns a survey into a verdict, with a proof if there is one. Failing that, it returns the open finding.
func (c Claim) conclude(ctx context.Context, seen survey, open Finding) (Finding, error) {
	if !seen.differs {
		if found, err := c.cancel(ctx, seen); err != nil || found.Outcome != series.Unknown {
			return found, err
		}
		if found, err := c.reduce(ctx, seen); err != nil || found.Outcome != series.Unknown {
			return found, err
		}
		// A caller that set the budget may come back with a larger one, if the claim stays open for want of it.
		if open.Outcome == series.EqualWhereTried || c.Budget > 0 && strings.Contains(open.Reason, limits.ErrBudget.Error()) {
			return open, nil
		}
		seen = c.sharpen(ctx, seen)
	}
	if seen.differs {
		return c.refuted(seen), ctx.Err()
	} else if !seen.isChecked() {
		return open, ctx.Err()
	}
	return seen.checked(open.Reason), ctx.Err()
}

func (c Claim) refuted(seen survey) (found Finding) {
	found.Outcome, found.Confirmed, found.Statement = series.Unequal, true, c.statement()
	found.Compared = indefinite.Equation{Left: c.Left, Right: c.Right, Domain: c.Domain}
	found.Witness, found.Left, found.Right, found.Decimals = seen.witness, seen.witness.into(c.Left), seen.witness.into(c.Right), seen.values
	return found
}
