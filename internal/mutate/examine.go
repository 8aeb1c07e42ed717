package main

import (
	"context"

	"example.org/verify/internal/crosscheck"
	"example.org/verify/internal/mutate/mutant"
)

// A reach says how far a mutant got toward a wrong proof.
type reach int

const (
	unchanged          reach = iota // it changes no result
	changed                         // it changes a result, and offers no wrong proof
	stoppedByChecks                 // the prover's checks of its own results report it, and it offers no wrong proof
	stoppedByEvaluator              // the prover alone proves something false
	gotThrough                      // so does the prover with the second opinion
)

// A finding is what one mutant does on the probes that reach it.
type finding struct {
	Reach           reach
	Evidence        string // a line for a file of claims, on which the mutant fails
	WrongRefutation string // a true claim that it refutes, even with the second opinion
}

// note keeps the evidence for the furthest reach.
func (f *finding) note(r reach, outcome string, p probe) {
	if r > f.Reach {
		f.Reach, f.Evidence = r, outcome+" | "+p.String()
	}
}

// under runs a probe with a mutant on.
func under(ctx context.Context, id int, p probe) result {
	mutant.Switch(id)
	defer mutant.Switch(mutant.None)
	r, _ := p.run(ctx)
	return r
}

// examine runs a mutant on probes. Where it simplifies a formula in another way, it is
// tempted with the claim that the two are equal. The prover as it is says whether that is false.
func examine(ctx context.Context, id int, probes []probe, progress func(finding)) {
	var f finding
	for _, p := range probes {
		got := under(crosscheck.Off(ctx), id, p)
		if got == p.Want {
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
	r := changed
	switch {
	case got.Outcome == proved && p.Want.isFalse():
		if r = stoppedByEvaluator; under(ctx, id, p).Outcome == proved {
			r = gotThrough
		}
	case got.Outcome == refuted && p.Want.Outcome == proved && f.WrongRefutation == "":
		if under(ctx, id, p).Outcome == refuted {
			f.WrongRefutation = p.String()
		}
	case got.Outcome == internalError:
		r = stoppedByChecks
	}
	f.note(r, p.Want.Outcome, p)
}

// formula tries the claims that a formula equals the right simplification, and the mutant's.
func (f *finding) formula(ctx context.Context, id int, p probe, got result) {
	for _, answer := range []result{p.Want, got} {
		if answer.Outcome != simplified {
			continue
		}
		claim := probe{Text: p.Text + " = " + answer.Formula, Options: p.Options}
		claim.Want = under(crosscheck.Off(ctx), mutant.None, claim)
		if got := under(crosscheck.Off(ctx), id, claim); got != claim.Want {
			f.claim(ctx, id, claim, got)
		}
	}
	if got.Outcome == internalError {
		f.note(stoppedByChecks, "simplify", p)
	} else if got.Outcome != p.Want.Outcome { // another spelling of the same value is no change
		f.note(changed, "simplify", p)
	}
}
