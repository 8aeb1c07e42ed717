package prover

import (
	"math"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/prover/form"
	"example.org/verify/internal/prover/normalize"
	"example.org/verify/internal/prover/printer"
	"example.org/verify/internal/prover/region"
	"example.org/verify/internal/prover/signal"
)

// formulas returns ways to write a form, the best first. The caller checks them.
func formulas(p *region.Problem, g region.Region, f form.Form) []node {
	plain, env := printer.Tree(g.Scope, f), p.Environment(g.Values)
	var sums []printer.Fold
	for _, t := range f {
		var best printer.Fold
		bestRest, least := f, math.MaxInt
		for _, candidate := range printer.Folds(g.Scope, t) {
			var rest form.Form
			if signal.Try(func() { rest = g.Sub(f, normalize.Value(g.Scope, candidate.Tree(g.Scope), env)) }) != nil {
				continue
			}
			// The end of the sum does not count, so of two that leave the same the shorter wins.
			if cost := inspect.Size(candidate.Tree(g.Scope)) - inspect.Size(printer.Tree(g.Scope, candidate.Sum.Args[0])) + inspect.Size(printer.Tree(g.Scope, rest)); cost < least {
				best, bestRest, least = candidate, rest, cost
			}
		}
		if i := slices.IndexFunc(sums, func(old printer.Fold) bool { return old.Sum == best.Sum }); i >= 0 {
			sums[i].Factor = g.Add(sums[i].Factor, best.Factor)
		} else if best.Sum != nil {
			sums = append(sums, best)
		}
		f = bestRest
	}
	terms := printer.Printer{Scope: g.Scope}.Terms(f)
	for _, sum := range sums {
		terms = append(terms, sum.Tree(g.Scope))
	}
	out := []node{exprtree.Join(exprtree.Add, terms...), plain}
	if len(sums) == 0 {
		out = append(out[1:], printer.CommonDenominator(g.Scope, f)...)
	}
	slices.SortStableFunc(out, func(a, b node) int { return inspect.Size(a) - inspect.Size(b) })
	return out
}
