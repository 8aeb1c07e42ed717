// Package inequality decides <, ≤, >, ≥ and ≠ between real formulas.
//
// It looks for a counterexample among simple points, then for a proof, and then for a counterexample more thoroughly.
// A proof breaks a goal, that a formula is positive or nonnegative in a scope, into simpler goals, down to polynomial
// ones. Floating point prunes both searches, and only exact arithmetic and enclosures decide.
package inequality

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/budget"
	"example.org/verify/internal/theory/order/verdict"
)

// A trial is the work on one claim.
type trial struct {
	*search
	verdict.Claim
	value   node  // the greater side less the other, with its infinite processes worked out
	want    signs // of that
	added   []sorts.Hypothesis
	stated  region // with every fact, for a witness
	assumed region // with the facts that a proof can use
	usable  *scope // that, and the added conditions; nil if the value is not shown to have one
	reason  string // for which there is no proof
}

// Compare decides a claim. The errors are those of series.Domain.Compare.
func Compare(ctx context.Context, c verdict.Claim) (verdict.Finding, error) {
	for _, e := range append(c.Domain.Relations(), c.Left, c.Right) {
		if e.Has(exprtree.Imaginary, exprtree.Antiderivative) {
			return verdict.Undecided("an inequality with complex numbers or indefinite integrals is not decided; write real, definite values"), nil
		}
		if e.Op() == exprtree.Equal && slices.ContainsFunc(e.Args(), inspect.IsInfinite) {
			return verdict.Undecided("no real number meets the assumption %v; state a limit with ->", e), nil
		}
	}
	t := &trial{search: newSearch(budget.New(ctx, c.Work())), Claim: c, reason: "neither a proof nor a counterexample was found"}
	var found verdict.Finding
	var err error
	if !t.Try(1, func() bool { found, err = t.decide(); return true }) {
		found = verdict.Undecided("it is past the budget of work for one claim")
	}
	if errors.Is(err, crosscheck.ErrDoubt) {
		found, err = verdict.Undecided("%v", err), nil
	}
	found.Notes = t.generalNotes()
	return found, cmp.Or(ctx.Err(), err)
}

func (t *trial) decide() (verdict.Finding, error) {
	if inspect.IsInfinite(t.Left) || inspect.IsInfinite(t.Right) {
		return t.againstInfinity()
	}
	if !t.prepare() {
		return t.withoutVerdict()
	}
	if at := t.counterexample(5, (*hunt).quickly); at != nil {
		return t.refutation(at)
	}
	var d *derivation
	if t.usable != nil && t.Mostly(func() bool { d = t.derivation(); return d != nil }) {
		return t.proof(d)
	}
	if at := t.counterexample(2, (*hunt).thoroughly); at != nil {
		return t.refutation(at)
	}
	return t.withoutVerdict()
}

// againstInfinity proves that a side is finite, as it is if it has a value without any condition.
func (t *trial) againstInfinity() (verdict.Finding, error) {
	lesser, greater := t.Left, t.Right
	if !t.Relation.Ascends() {
		lesser, greater = greater, lesser
	}
	finite := lesser
	if inspect.IsInfinite(lesser) {
		finite = greater
	}
	isFiniteness := t.Relation.IsOrder() && lesser.Op() != exprtree.Infinity && !inspect.IsInfinite(finite) && (finite == lesser) == (greater.Op() == exprtree.Infinity)
	if !isFiniteness || hasUnknown(finite) {
		return verdict.Undecided("a comparison with ∞ is decided only where it says that a known value is finite; state a bound"), nil
	}
	claim := t.Claim
	t.Left, t.Right, t.Relation = finite, finite, relation.LessEq
	if !t.prepare() || t.usable == nil || len(t.added) > 0 || !t.hasPoint() {
		t.reason = "it is not shown to be finite wherever the assumptions hold"
		return t.withoutVerdict()
	}
	return claim.Proved(nil, nil, proof.Finite), nil
}

func (t *trial) derivation() *derivation {
	if t.want == nonzero {
		return t.usable.proveNonzero(elementary(t.value), maxDepth)
	}
	return t.usable.prove(goal{elementary(t.value), t.want, maxDepth})
}

// counterexample hunts on one in so many parts of the budget. It returns nil if it finds none.
func (t *trial) counterexample(parts int, method func(*hunt) bool) (at []exprtree.Definition) {
	if !t.mayRefute() {
		return nil
	}
	t.Try(parts, func() bool {
		return t.eachInstance(func(s *scope, value node, functions []exprtree.Definition) bool {
			h := &hunt{scope: s, value: value, want: t.want}
			if method(h) && mayHoldAt(sorts.Conjunction(t.added), h.found) {
				at = append([]exprtree.Definition{}, t.definitions(functions, h.found)...)
			}
			return at != nil
		})
	})
	return at
}

// mayHoldAt reports whether a condition of the closed forms is not false at some values. A hunt keeps only to those that are facts, as a disjunction is not.
func mayHoldAt(h sorts.Hypothesis, values map[string]node) bool {
	switch h := h.(type) {
	case sorts.Relation:
		return approx.At(h.Condition.Subst(values), nil) != 0
	case sorts.Conjunction:
		return !slices.ContainsFunc(h, func(part sorts.Hypothesis) bool { return !mayHoldAt(part, values) })
	case sorts.Disjunction:
		return slices.ContainsFunc(h, func(part sorts.Hypothesis) bool { return mayHoldAt(part, values) })
	}
	return true
}
