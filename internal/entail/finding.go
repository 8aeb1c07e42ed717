package entail

import (
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/approx"
	"example.org/verify/internal/proof"
	"example.org/verify/internal/sorts"
)

// A finding is an outcome on its way out.
type finding struct {
	outcome Outcome
	evidence
	method    string // how it was proved
	reason    string // why it is unknown or unrelated, or why its witness is not sure
	witness   *identities.Witness
	confirmed bool

	asSolution []string // what it means that the conclusion states one, which the proof uses and which is no assumption

	sieves []sieve // an edit of the conclusion is worth a proof if it passes one
}

// A sieve tells in floating point whether an edit of the conclusion seems to follow, or to be a solution.
type sieve struct {
	points []approx.Point
	miss   func(edited Equation, at approx.Point) (gap, scale float64) // by how much it fails, and how large its terms are
}

func (f finding) with(e evidence) finding {
	f.evidence = e.and(f.evidence)
	return f
}

func (f finding) hasNonpositiveWitness() bool {
	return slices.ContainsFunc(f.witness.At, func(b identities.Binding) bool { return approx.At(b.Value, nil) <= 0 })
}

// result words a finding.
func (f finding) result(p Problem) Result {
	r := Result{Outcome: f.outcome, Used: slices.Sorted(slices.Values(f.used))}
	r.Left, r.Right, r.Relation = p.Conclusion.Left, p.Conclusion.Right, p.Conclusion.Relation
	r.Reason = f.reason
	if !f.outcome.holds() && f.outcome != Fails {
		return r
	}
	formulas := sides(slices.Concat(p.Premises, []Equation{p.Conclusion}, p.Also, p.Or)...)
	stated := system{integers: p.Domain.Integers, conditions: p.Domain.Relations()}.domainOf(formulas...)
	hypotheses := sorts.Domain{Integers: stated.Integers, Conditions: stated.Relations()}.Hypotheses()
	if f.outcome == Fails {
		r.Assumptions, r.Notes, r.Witness = append(sorts.Strings(hypotheses), f.provisos...), f.notes, f.witness
		if f.reason == "" {
			r.Verdict, r.Confirmed = identities.Refuted, f.confirmed
		}
		return r
	}
	hypotheses = sorts.Include(hypotheses, f.assumptions...)
	r.Verdict, r.Assumptions, r.Notes = identities.Proved, append(sorts.Strings(hypotheses), f.provisos...), f.notes
	r.Proof = &identities.Outline{Rules: []string{f.method}, Steps: f.steps(p, hypotheses)}
	return r
}

// steps returns the lemmas, and then what they show: the conclusion under the premises, or each premise under a stated solution.
func (f finding) steps(p Problem, hypotheses []sorts.Hypothesis) (steps []identities.ProofStep) {
	var lemmas proof.Proof
	for _, lemma := range f.lemmas {
		lemmas.Add(lemma)
	}
	var uses []int
	for i, s := range lemmas {
		uses = append(uses, i)
		steps = append(steps, identities.ProofStep{Left: s.Left, Right: s.Right, Relation: s.Relation, Rule: s.Rule.String(), Assumptions: s.Facts()})
	}
	if len(p.Or) > 0 { // no one equation states a choice
		return steps
	}
	from := mapEach(f.used, func(i int) Equation { return p.Premises[i] })
	to := append([]Equation{p.Conclusion}, p.Also...)
	if f.outcome == Solves {
		from, to = to, from
	}
	for _, e := range from {
		hypotheses = sorts.Include(slices.Clip(hypotheses), sorts.Relation{Condition: e.Relation.Condition(e.Left, e.Right)})
	}
	for _, e := range to {
		facts := slices.Concat(proof.Step{Left: e.Left, Right: e.Right, Assumptions: hypotheses}.Facts(), f.provisos, f.asSolution)
		steps = append(steps, identities.ProofStep{Left: e.Left, Right: e.Right, Relation: e.Relation, Rule: f.method, Uses: uses, Assumptions: facts})
	}
	return steps
}

// solvedFor returns the symbol that an equation gives a value, as x = (b − c)/a does, or "".
func (e Equation) solvedFor() string {
	for _, side := range []Equation{e, e.reversed()} {
		if side.Left.Op() == exprtree.Symbol && !side.Right.Uses(side.Left.Name()) {
			return side.Left.Name()
		}
	}
	return ""
}

// valueOf returns the side of an equation that is not the given symbol.
func (e Equation) valueOf(name string) node {
	if e.Left.Same(exprtree.Sym(name)) {
		return e.Right
	}
	return e.Left
}
