// Package probability decides claims about expectations, variances and probabilities, by reducing them to scalar ones.
//
// An expectation is linear, and is the product of those of independent factors. Where the joint law of the
// variables of a factor is known it becomes a sum or an integral, and else an unknown moment. Independence is
// never assumed. The unknowns obey more laws than the prover is told, so where they do not cancel nothing
// follows: only a concrete distribution refutes.
package probability

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/function"
	"example.org/verify/internal/indefinite"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
	"example.org/verify/series"
)

// Applies reports whether formulas are for this theory: they hold a statistic or a random variable, or a symbol that a fact ties to a statistic.
func Applies(d sorts.Domain, formulas ...*exprtree.Expr) bool {
	if function.HasStatistic(formulas...) {
		return true
	}
	if len(d.Conditions) == 0 || !function.HasStatistic(d.Conditions...) && len(sorts.Facts[sorts.Hypothesis](d)) == 0 {
		return false
	}
	names := namesIn(formulas...)
	return slices.ContainsFunc(names, func(name string) bool { return d.Is(name, sorts.Random) }) || function.HasStatistic(d.Conditions...)
}

// A Continuation takes up an equation between reals that the prover has left open, by the theories of special functions and integrals.
type Continuation func(e indefinite.Equation, open indefinite.Comparison) (indefinite.Comparison, error)

// Compare decides an equation. Each question to the prover has the given budget.
// The errors are those of series.Domain.Compare and of Validate; what is out of reach is Unknown.
func Compare(ctx context.Context, e indefinite.Equation, budget int, further Continuation) (out indefinite.Comparison, err error) {
	out.Compared = e
	err = limits.Attempt(func() {
		if reason := tolerate(func() { newModel(ctx, e.Domain, cmp.Or(budget, limits.Work), e.Left, e.Right).compare(&out, further) }); reason != "" {
			out.Comparison = series.Comparison{Reason: reason}
		}
	})
	switch {
	case err == nil && out.Outcome == series.Unknown && !strings.Contains(out.Reason, "; "):
		out.Reason += "; an intermediate step, or a further assumption, may help"
	case errors.As(err, new(nonexistent)):
		out.Comparison, err = series.Comparison{Outcome: series.Divergent, Reason: err.Error()}, nil
	case errors.Is(err, crosscheck.ErrDoubt):
		out.Comparison, out.Statement, err = series.Comparison{Reason: err.Error()}, nil, nil
	}
	return out, err
}

// compare goes from cheap to costly: the laws by their densities, and then by their moments; a concrete distribution; the integrands at each outcome.
func (m *model) compare(out *indefinite.Comparison, further Continuation) {
	m.newReducer(false).refuseOutOfRange()
	var open series.Comparison
	for _, tabled := range []bool{false, true} {
		r := m.newReducer(tabled)
		var found indefinite.Comparison
		if reason := tolerate(func() { found = r.compare(further) }); reason != "" {
			found.Reason = reason
		}
		if r.conclude(out, found) {
			return
		}
		if open.Outcome == series.Unknown && (open.Reason == "" || found.Outcome == series.EqualWhereTried) {
			open = r.unsettled(found.Comparison)
		}
		if len(m.laws) == 0 || found.Outcome == series.Unequal {
			break
		}
	}
	m.meter.Reset(m.budget)
	found, obstacle := m.refute(m.equality)
	if found.Outcome == series.Unequal {
		out.Comparison = found
		out.Statement = &proof.Statement{Left: out.Compared.Left, Right: out.Compared.Right, Domain: out.Compared.Domain, Added: m.assumed}
		return
	}
	m.meter.Reset(m.budget)
	r, isProved := m.newReducer(false), false
	if tolerate(func() { found, isProved = r.pointwiseProof() }); isProved {
		r.conclude(out, indefinite.Comparison{Comparison: found, Statement: proof.StatementOf(found)})
		return
	}
	if out.Comparison = open; open.Reason == notCancelled && obstacle != "" {
		out.Reason = "the sides are not shown to be equal, and " + obstacle
	}
}

const notCancelled = "the sides differ in moments that the assumptions leave open, and no distribution tried shows that they differ; " +
	"independence is never assumed, and may need to be stated"

// newReducer returns one with assumptions of its own.
func (m *model) newReducer(tabled bool) *reducer {
	own := *m
	own.assumed = slices.Clip(own.assumed)
	return &reducer{model: &own, tabled: tabled, loose: m.partial}
}

func (r *reducer) compare(further Continuation) indefinite.Comparison {
	sides, d := r.scalar()
	scalar := indefinite.Equation{Left: sides[0], Right: sides[1], Domain: d}
	found, err := indefinite.Compare(r.ctx, scalar, r.budget)
	must(err)
	if isOpen := found.Outcome == series.Unknown || found.Outcome == series.EqualWhereTried; isOpen && (r.tabled || slices.ContainsFunc(sides, hasSpecialFunction)) {
		found, err = further(scalar, found)
		must(err)
	}
	return found
}

func hasSpecialFunction(e node) bool {
	f, ok := function.Of(e)
	return ok && f.IsSpecial() || slices.ContainsFunc(e.Args(), hasSpecialFunction)
}

// unsettled returns what can be said of a reduction that gave no verdict.
func (r *reducer) unsettled(found series.Comparison) series.Comparison {
	switch found.Outcome {
	case series.Unequal:
		return series.Comparison{Reason: notCancelled}
	case series.NoValue, series.Divergent:
		return series.Comparison{Reason: "taken term by term it has no value, but the terms may make up for each other; " + found.Reason}
	}
	return series.Comparison{Outcome: found.Outcome, Reason: found.Reason, Cases: found.Cases, Added: append(sorts.Strings(r.assumed), found.Added...)}
}

// conclude gives out the verdict that the comparison of the reduced sides implies, and reports whether there is one.
func (r *reducer) conclude(out *indefinite.Comparison, found indefinite.Comparison) bool {
	claim := &proof.Statement{Left: out.Compared.Left, Right: out.Compared.Right, Domain: out.Compared.Domain, Added: r.assumed}
	var err error
	switch {
	case found.Outcome == series.Equal:
		claim.Added = sorts.Include(slices.Clip(claim.Added), mapped(found.Statement.Added, r.restoredHypothesis)...)
		r.explain(claim, &found)
		r.meter.Reset(r.budget)
		found.Confirmed, err = r.confirm(claim.Added)
	case found.Outcome == series.Unequal && !r.loose:
		found.Confirmed, err = r.confirmWitness(found.Comparison)
	case (found.Outcome == series.NoValue || found.Outcome == series.Divergent) && r.showsFaults():
		if found.Outcome == series.Divergent || r.tabled {
			found.Reason = "an expectation may not exist: " + found.Reason
		}
		claim = nil
	default:
		return false
	}
	must(err)
	if out.Comparison, out.Statement, out.Reduction = found.Comparison, claim, found.Reduction; claim != nil {
		out.Added = sorts.Strings(claim.Added)
	}
	return true
}

// showsFaults reports whether a formula has no value if its reduction has none.
func (r *reducer) showsFaults() bool { return !r.split && len(r.unknowns) == 0 }

// explain gives a proved claim its premises: that each side is its reduction, and that those are equal.
func (r *reducer) explain(claim *proof.Statement, found *indefinite.Comparison) {
	scalar := found.Statement
	found.Rules = append(mapped(r.rules, func(rule proof.Rule) string { return strings.TrimSuffix(rule.String(), " (no result check)") }), found.Rules...)
	found.Generators = mapped(found.Generators, r.restored)
	if slices.Contains(r.rules, proof.Pointwise) {
		if claim.Premises, claim.Rule = []*proof.Statement{scalar}, proof.Pointwise; len(r.unknowns) > 0 {
			claim.Steps, found.Cases = proof.Proof{claim.Step(proof.Pointwise)}, nil
		}
		return
	}
	given := func(left, right node, rule proof.Rule) *proof.Statement {
		s := &proof.Statement{Left: left, Right: right, Domain: claim.Domain, Added: claim.Added}
		s.Steps = proof.Proof{s.Step(rule)}
		return s
	}
	rule := proof.LinearExpectation
	if len(r.rules) > 0 {
		rule = slices.Max(r.rules)
	}
	reduced := mapped([]node{scalar.Left, scalar.Right}, r.restored)
	for i, side := range []node{claim.Left, claim.Right} {
		if !side.Same(reduced[i]) {
			claim.Premises = append(claim.Premises, given(side, reduced[i], rule))
		}
	}
	if len(r.unknowns) > 0 { // the prover's own steps would be about names that mean nothing outside
		scalar, found.Cases = given(reduced[0], reduced[1], proof.Algebra), nil
	}
	claim.Premises, claim.Rule = append(claim.Premises, scalar), proof.Substitution
}
