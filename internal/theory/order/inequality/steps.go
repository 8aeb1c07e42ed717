package inequality

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/internal/limits"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
)

// write adds the steps of a derivation, and returns the index of its conclusion.
func (d *derivation) write(steps *proof.Proof, general []general) int {
	uses := d.writePremises(steps, general)
	left, right := sides(d.shown.value)
	kind := relationToZero(d.shown.is)
	return steps.Add(proof.Step{Left: left, Right: right, Relation: kind, Assumptions: d.hypotheses(general), Rule: d.rule, Uses: uses})
}

// writePremises leaves out those that compare two numbers or hold for no point, which the rule that uses them covers.
func (d *derivation) writePremises(steps *proof.Proof, general []general) (uses []int) {
	for _, p := range d.premises {
		if _, isNumber := p.shown.value.Rat(); !isNumber && p.rule != proof.NoPoint && len(*steps) <= limits.ProofSteps {
			uses = append(uses, p.write(steps, general))
		}
	}
	return uses
}

// hypotheses returns those of the derivation's region, and the general facts that bear on it.
// A real symbol is declared where a default would make it an integer.
func (d *derivation) hypotheses(general []general) []sorts.Hypothesis {
	domain := d.region.domain()
	used := exprtree.Free(append(d.region.values(), d.shown.value)...)
	domain.Integers = slices.DeleteFunc(slices.Clone(domain.Integers), func(n string) bool { return !slices.Contains(used, n) })
	for _, each := range domain.Defaults(d.shown.value) {
		if !each.Required {
			domain = domain.With(sorts.Declaration{Name: each.Name, Sort: sorts.Real})
		}
	}
	all := domain.Hypotheses()
	for _, g := range general {
		all = sorts.Include(all, g.bearingOn(d.shown.value)...)
	}
	return all
}
