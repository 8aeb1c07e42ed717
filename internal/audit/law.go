package audit

import (
	"slices"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/function"
	"example.org/verify/internal/relation"
	"example.org/verify/internal/resolve"
	"example.org/verify/internal/sorts"
	"example.org/verify/internal/theory/probability"
)

// Where the document gives each random variable its distribution, a moment or a probability has one value,
// as a defined name has. A step that states another conflicts with that line.

// suspectByLaw calls the step suspect if its statistical reading fails under the stated distributions, however
// their parameters are meant, and has no symbol that they leave open. It reports whether it did.
func (j *judge) suspectByLaw(r reading) bool {
	if !r.fails() || j.sign != relation.Equal || j.cue.Has(resolve.Denies|resolve.Approximates) || j.isToBeSolved() || j.isLinearAlgebra(r) {
		return false
	}
	d := j.domain(r)
	laws := sorts.Facts[sorts.Distribution](d)
	if !j.isDeterminedByLaws(r, laws) || j.mayBeConditionOnLaw(r, laws) {
		return false
	}
	isLikely := func(a alternative) bool { return a.isLikely }
	if slices.ContainsFunc(slices.Concat(j.byRounding(r), j.byNotation(r), j.bySort(r), j.bySpelling(r)), isLikely) {
		return false
	}
	for _, other := range slices.Concat([]sorts.Domain{d}, j.OtherParametrizations(j.at, resolve.Suggested, r.hypotheses, r.left, r.right), standardCases(d, r.right)) {
		for _, h := range probability.InSupport(j.ctx, other, r.left, r.right) {
			other = other.With(h)
		}
		if j.verdictIn(r, other) != identities.Refuted {
			return false
		}
	}
	reason := "it is not the density that its left side names"
	if len(laws) > 0 {
		var names []string
		for _, law := range laws {
			names = append(names, law.Name)
		}
		reason = "it fails with the distribution that the document gives " + strings.Join(names, " and ")
	}
	r.result.Repairs = j.repairs(r)
	j.recordSuspect(r, reason)
	return true
}

// standardCases returns a domain with 0 and with 1 for each parameter of its laws that a formula lacks.
func standardCases(d sorts.Domain, formula node) (cases []sorts.Domain) {
	for _, law := range sorts.Facts[sorts.Distribution](d) {
		for _, name := range without(exprtree.Free(law.Parameters...), exprtree.Free(formula)) {
			values := []int{1}
			if law.Family == "Normal" || law.Family == "Uniform" { // in the others 0 is out of range
				values = append(values, 0)
			}
			for _, value := range values {
				cases = append(cases, d.With(sorts.Relation{Condition: exprtree.New(exprtree.Equal, exprtree.Sym(name), exprtree.Int(value))}))
			}
		}
	}
	return cases
}

// isDeterminedByLaws reports whether the left side is a statistic of one variable with a law, or a named density,
// and the right side has no names but its arguments and the law's parameters.
func (j *judge) isDeterminedByLaws(r reading, laws []sorts.Distribution) bool {
	if _, isStatistic := function.StatisticOf(r.left); !isStatistic || function.HasStatistic(r.right) || resolve.HasUnknown(r.both()) || len(laws) > 1 {
		return false
	}
	if resolve.HasOperator(r.right) || r.right.Has(exprtree.Cases) { // it may be one case of several
		return false
	}
	known := exprtree.Free(r.left)
	mayBeRandom := func(name string) bool { return name[0] < 'a' || j.Symbol(name, j.at).Sort == sorts.Random }
	if len(laws) == 0 {
		return contains(r.left, function.IsDistribution) && len(without(exprtree.Free(r.right), known)) == 0
	}
	law := laws[0]
	parameters := exprtree.Free(law.Parameters...)
	isOnlyVariable := !slices.ContainsFunc(without(known, []string{law.Name}), mayBeRandom) && !r.right.Uses(law.Name)
	return isOnlyVariable && j.Symbol(law.Name, j.at).Evidence == resolve.Declared && len(without(exprtree.Free(r.right), known, parameters)) == 0
}

// mayBeConditionOnLaw reports whether the step may fix a symbol, or rest on a value for one: Pr(X ≤ m) = ½, or E[X] = 3 with λ = 3.
func (j *judge) mayBeConditionOnLaw(r reading, laws []sorts.Distribution) bool {
	open := exprtree.Free(r.left)
	for _, law := range laws {
		open = append(without(open, []string{law.Name}), exprtree.Free(law.Parameters...)...)
	}
	isDefined := func(name string) bool { return j.isDetermined(exprtree.Sym(name)) }
	return len(open) > 0 && len(exprtree.Free(r.right)) == 0 || slices.ContainsFunc(open, isDefined) ||
		len(without(exprtree.Free(r.left), exprtree.Free(r.right))) > len(laws)
}
