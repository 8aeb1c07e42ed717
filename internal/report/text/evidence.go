package text

import (
	"fmt"
	"strconv"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
)

// evidenceLines returns the lines that go under a verdict, without their indent: the
// witness, the repairs in the given notation, and what the verdict assumes.
func evidenceLines(r identities.Result, notation wording.Notation) (lines []string) {
	if r.Witness != nil {
		lines = append(lines, wording.Witness(*r.Witness))
	}
	for i, repair := range r.Repairs {
		for j, edit := range repair.Edits {
			label := "fix: "
			if j > 0 {
				label = "and: "
			} else if i > 0 {
				label = "or:  "
			}
			lines = append(lines, label+wording.Edit(edit, notation))
		}
	}
	lines = labelled(lines, "tried: ", r.Tried, ", ")
	lines = append(lines, caveats(r.Assumptions, r.Notes)...)
	for i, line := range lines {
		lines[i] = terminal.Clean(line)
	}
	return lines
}

// caveats returns a line for the assumptions, and one for each note.
func caveats(assumptions, notes []string) []string {
	lines := labelled(nil, "assuming: ", assumptions, "; ")
	for _, note := range notes {
		lines = append(lines, "note: "+prose.Legible(note))
	}
	return lines
}

func labelled(lines []string, label string, items []string, between string) []string {
	if len(items) == 0 {
		return lines
	}
	return append(lines, label+strings.Join(items, between))
}

// proofLines returns the steps of the proof, or of that of the first repair, if they were written out.
func proofLines(r identities.Result) (lines []string) {
	title, steps := wording.ProofOf(r)
	if len(steps) == 0 {
		return nil
	}
	lines = []string{title + ":"}
	width := len(strconv.Itoa(len(steps)))
	for i, s := range steps {
		why := labelled([]string{"by: " + wording.Justification(s)}, "assuming: ", s.Assumptions, "; ")
		lines = append(lines, fmt.Sprintf("  %*d. %s", width, i+1, terminal.Clean(wording.Identity(s).String())))
		for _, line := range why {
			lines = append(lines, strings.Repeat(" ", width+6)+terminal.Clean(line))
		}
	}
	return lines
}

// outline returns the sketch of a proof, a line for each part.
func outline(proof *identities.Outline) []string {
	if proof == nil {
		return nil
	}
	var generators []string
	for _, g := range proof.Generators {
		generators = append(generators, g.String())
	}
	lines := labelled(nil, "by: ", proof.Rules, "; ")
	if len(lines) == 0 {
		lines = []string{"by: both sides have one normal form"}
	}
	return labelled(labelled(lines, "in terms of: ", generators, "; "), "cases: ", proof.Cases, "; ")
}
