package prover

import (
	"slices"

	"example.org/verify/internal/limits"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/limit"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/signal"
	"example.org/verify/internal/prover/transcript"
	"example.org/verify/internal/sorts"
)

// maxCases bounds the regions that an outline names.
const maxCases = 12

// conclude sums up leaves of which none is open.
func (c *comparison) conclude(leaves []region.Leaf) (out Comparison) {
	c.Meter = limits.NewMeter(c.Ctx, limits.Work)
	if u, none := region.UndefinedAlmostEverywhere(leaves); none {
		out = Comparison{Outcome: NoValue, Reason: u.Why}
		if u.ByConvention {
			out.Outcome = Unknown
		} else if u == limit.Diverges {
			out.Outcome = Divergent
		}
		return out
	}
	if !c.HasPoint(region.WithoutExceptions(leaves)) {
		return Comparison{Reason: noPoint.Why}
	}
	out = Comparison{Outcome: Equal, Added: c.Added(leaves), Rules: c.Rules}
	proved := slices.DeleteFunc(slices.Clone(leaves), func(l region.Leaf) bool { return !l.HasValue() })
	out.Cases = c.cases(proved[:min(len(proved), maxCases+1)])
	for _, a := range c.generators {
		if a.Kind.Binds() && len(out.Generators) < maxCases {
			signal.Try(func() {
				out.Generators = append(out.Generators, printer.Tree(c.Whole.Scope, c.Normal(a, form.Integer(1))))
			})
		}
	}
	if c.Recording {
		out.steps = transcript.Write(c.Problem, c.statement(out.Added), proved)
	}
	return out
}

// cases describes each leaf by the conditions that not all of them share.
func (c *comparison) cases(leaves []region.Leaf) (out []sorts.Hypothesis) {
	var each []sorts.Conjunction
	shared := region.Hypotheses(c.Whole.Scope, leaves[0].Path)
	for _, l := range leaves {
		own := region.Hypotheses(c.Whole.Scope, l.Path)
		each, shared = append(each, own), slices.DeleteFunc(shared, func(h sorts.Hypothesis) bool { return !sorts.Contains(own, h) })
	}
	for _, own := range each {
		if own = slices.DeleteFunc(own, func(h sorts.Hypothesis) bool { return sorts.Contains(shared, h) }); len(own) > 0 {
			out = append(out, own)
		}
	}
	return out
}
