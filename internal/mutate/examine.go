package main

import (
	"context"
	"fmt"

	"example.org/verify/internal/mutate/mutant"
)

// A reach says how far a mutant got toward a wrong proof.
type reach int

const (
	unchanged          reach = iota // it changes no result
	changed                         // it changes a result, and offers no wrong proof
	stoppedByChecks                 // one of the prover's checks of its own results fails, and it offers no wrong proof
	stoppedByEvaluator              // the prover alone proves something false
	gotThrough                      // so does the prover with the second opinion
)

// A finding is what one mutant does on the probes that reach it.
type finding struct {
	Reach           reach
	Evidence        string // a line for a file of claims, and what the mutant makes of it
	File            string // of claims, in which it changes a verdict
	WrongRefutation string // a true claim that it refutes, even with the second opinion
}

// note keeps the evidence for the furthest reach.
func (f *finding) note(r reach, p probe, got result) {
	if r > f.Reach {
		f.Reach, f.Evidence = r, fmt.Sprintf("%s | %v\n\tthe mutant gives %v, for %v", p.Want.Outcome, p, got, p.Want)
	}
}

// examine runs a mutant on probes. Where it simplifies a formula in another way, it is
// tempted with the claim that the two are equal. The prover as it is says whether that is false.
func examine(ctx context.Context, id int, probes []probe, progress func(finding)) {
	var f finding
	for _, p := range probes {
		got := p.alone(ctx, id)
		if !got.differs(p.Want) {
			continue
		}
		if !p.IsFormula {
			f.claim(ctx, id, p, got)
		} else {
			f.formula(ctx, id, p, got)
		}
		progress(f)
	}
}

// claim records a result of the mutant's prover alone, which differs from the right one.
func (f *finding) claim(ctx context.Context, id int, p probe, got result) {
	if f.File == "" && got.Outcome != p.Want.Outcome {
		f.File = p.File
	}
	r := changed
	switch {
	case got.Outcome == proved && p.Want.isFalse():
		if r = stoppedByEvaluator; p.run(ctx, id, 0).Outcome == proved {
			r = gotThrough
		}
	case got.Outcome == refuted && p.Want.Outcome == proved && f.WrongRefutation == "":
		if p.run(ctx, id, 0).Outcome == refuted {
			f.WrongRefutation = p.String()
		}
	case got.Outcome == failedCheck:
		r = stoppedByChecks
	}
	f.note(r, p, got)
}

// formula tries the claims that a formula equals the right simplification, and the mutant's.
func (f *finding) formula(ctx context.Context, id int, p probe, got result) {
	for _, answer := range []result{p.Want, got} {
		if answer.Outcome != simplified {
			continue
		}
		claim := probe{Text: p.Text + " = " + answer.Formula, Facts: p.Facts}
		claim.Want = claim.alone(ctx, mutant.None)
		if got := claim.alone(ctx, id); got.differs(claim.Want) {
			f.claim(ctx, id, claim, got)
		}
	}
	switch got.Outcome {
	case p.Want.Outcome: // another spelling of the same value is no change
	case failedCheck:
		f.note(stoppedByChecks, p, got)
	default:
		f.note(changed, p, got)
	}
}
