package text

import (
	"slices"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/syntax/typeset"
)

// This file describes one step to a reader who has it before their eyes, as in an editor.

// Finding returns the lines on a step that is surely or probably a mistake: what is wrong, the witness and the repairs.
func Finding(s *audit.Step) []string {
	r := wording.Advised(s)
	r.Assumptions, r.Notes = nil, nil
	return slices.Concat([]string{wording.Label(s) + ": " + stepHeadline(s)}, evidenceLines(r, typeset.LaTeX), effectLines(s))
}

// Step returns all that is known of a step, but for the word of its verdict. Its proof is among that, if it has been written out.
func Step(s *audit.Step) (lines []string) {
	r := wording.Advised(s)
	if s.Verdict != identities.Proved {
		lines = append(lines, stepHeadline(s))
	}
	if s.Left != nil && s.Right != nil {
		lines = append(lines, terminal.Clean("read as: "+wording.Joined(stepText(s), wording.ByDefault(r))))
	}
	proof := proofLines(r)
	if len(proof) == 0 {
		proof = outline(r.Proof)
	}
	return slices.Concat(lines, evidenceLines(r, typeset.LaTeX), effectLines(s), proof)
}

func effectLines(s *audit.Step) []string {
	if effect := wording.Effect(s); effect != "" {
		return []string{"chain: " + effect}
	}
	return nil
}
