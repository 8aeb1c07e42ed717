package inequality

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/build"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/prover"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/order/verdict"
	"example.org/verify/series"
)

// tidy returns a constant as the prover writes it, if that is not much longer.
func (t *trial) tidy(e node) node {
	const allowance = 40
	found, err := prover.Prover{Budget: min(t.Work()/16, maxQuestionWork) + 1}.Simplify(t.Ctx, e)
	if err != nil || len(found.Formula.String()) > len(e.String())+allowance {
		return e
	}
	return found.Formula
}

func (t *trial) examiner() crosscheck.Examiner {
	return crosscheck.Examiner{Domain: t.Domain, Budget: t.Claim.Budget}
}

func (t *trial) refutation(at []exprtree.Definition) (verdict.Finding, error) {
	for i, d := range at {
		if len(d.Params) == 0 {
			at[i].Value = t.tidy(d.Value)
		}
	}
	f := t.Refuted(at, t.tidy(build.Defined(t.Left, at)), t.tidy(build.Defined(t.Right, at)))
	var err error
	f.Confirmed, err = t.examiner().Counterexample(t.Ctx, t.Left, t.Right, t.Relation, crosscheck.Witness{At: at, Left: f.Left, Right: f.Right})
	return f, err
}

// hasPoint reports whether a point is found at which the assumptions and the added conditions hold.
func (t *trial) hasPoint() bool {
	const tries = 4
	return t.eachInstance(func(s *scope, _ node, _ []exprtree.Definition) bool {
		return slices.ContainsFunc(s.samples()[:min(len(s.samples()), tries)], func(p sample) bool { return s.admits(p.exact()) })
	})
}

// existence asks the prover whether the sides have values at some point of the domain. The outcome is then Equal.
func (t *trial) existence() (series.Comparison, error) {
	both := exprtree.Minus(t.Left, t.Right)
	return series.Domain{Integers: t.Domain.Integers, Conditions: t.Domain.Conditions, Budget: t.Work()/16 + 1}.Compare(t.Ctx, both, both)
}

func isFault(c series.Comparison) bool {
	return c.Outcome == series.NoValue || c.Outcome == series.Divergent
}

// withoutVerdict returns a fault if a side has no value, and else the reason for which the claim is undecided.
func (t *trial) withoutVerdict() (f verdict.Finding, _ error) {
	if t.usable == nil || len(t.added) > 0 {
		found, err := t.existence()
		if err != nil || isFault(found) {
			f.Comparison.Comparison = found
			return f, err
		}
	}
	return verdict.Undecided("%s", t.reason), nil
}

// proof returns the finding of a derivation, unless that is vacuous.
func (t *trial) proof(d *derivation) (f verdict.Finding, err error) {
	t.Meter.Reset(t.Meter.Left() + t.Work()/16)
	hasPoint := t.hasPoint()
	if !hasPoint || len(t.added) > 0 {
		found, err := t.existence()
		if err != nil || isFault(found) {
			f.Comparison.Comparison = found
			return f, err
		}
		isEmpty := !hasPoint && t.usable.isEmpty() != nil
		if isEmpty && len(t.added) > 0 && t.scopeOf(t.assumed).isEmpty() == nil {
			f.Outcome, f.Reason = series.NoValue, "it needs "+strings.Join(sorts.Strings(t.added), " and ")+", which holds nowhere"
			return f, nil
		}
		if !isEmpty && t.isDegenerate() {
			f.Outcome, f.Reason = series.NoValue, "it needs "+strings.Join(sorts.Strings(t.added), " and ")+", which holds in a few special cases alone"
			return f, nil
		}
		if isEmpty || !hasPoint && found.Outcome != series.Equal {
			return verdict.Undecided("no point was found at which the assumptions hold and both sides have a value; they may contradict each other"), nil
		}
	}
	var steps proof.Proof
	if d.shown.value.Same(t.value) {
		uses := d.writePremises(&steps, t.general)
		f = t.Proved(t.added, steps, d.rule, uses...)
	} else {
		last := d.write(&steps, t.general)
		f = t.Proved(t.added, steps, proof.Substitution, last)
	}
	var points [][]exprtree.Definition
	t.eachInstance(func(s *scope, _ node, functions []exprtree.Definition) bool {
		for _, p := range s.samples() {
			points = append(points, t.definitions(functions, p.exact()))
		}
		return len(points) > 0
	})
	if f.Confirmed, err = t.examiner().Inequality(t.Ctx, t.Left, t.Right, t.Relation, points); err == nil && !f.Confirmed && t.assumesConvergence() {
		return verdict.Undecided("it holds if its sums and integrals converge, and no point was found at which they do"), nil
	}
	return f, err
}

// isDegenerate reports whether an added condition holds only with equality, though the assumptions allow more.
func (t *trial) isDegenerate() bool {
	return slices.ContainsFunc(t.usable.facts[len(t.assumed.facts):], func(f fact) bool {
		return f.is == nonnegative && t.usable.with(fact{f.value, positive}).isEmpty() != nil
	})
}

func (t *trial) assumesConvergence() bool {
	return !hasUnknown(t.value) && (sorts.Contains(t.added, sorts.SeriesConverge) || sorts.Contains(t.added, sorts.IntegralsConverge))
}
