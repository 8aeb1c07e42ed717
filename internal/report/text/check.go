// Package text writes results as lines: for a terminal, as CSV, and as annotations for GitHub.
package text

import (
	"fmt"
	"slices"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/report/terminal"
	"example.org/verify/internal/report/wording"
)

// Check returns the verdict on a claim, or on a chain and each of its steps, for a terminal.
func Check(r identities.Result, notation wording.Notation, style terminal.Style) string {
	var b strings.Builder
	verdict := func(prefix string, r identities.Result) {
		head := prefix + style.Verdict(r.Verdict)
		if headline := wording.Headline(r); headline != "" {
			head += ": " + headline
		}
		lines := slices.Concat([]string{head, terminal.Clean("read as: " + wording.Reading(r).String())}, evidenceLines(r, notation))
		for _, line := range outline(r.Proof) {
			lines = append(lines, terminal.Clean(line))
		}
		lines = append(lines, proofLines(r)...)
		b.WriteString(strings.Join(lines, "\n    ") + "\n")
	}
	if len(r.Steps) == 0 {
		verdict("", r)
		return b.String()
	}
	fmt.Fprintf(&b, "%s: %s\n", style.Verdict(r.Verdict), wording.ChainSummary(r))
	for i, step := range r.Steps {
		verdict(fmt.Sprintf("step %d: ", i+1), step)
	}
	return b.String()
}

// Simplify returns the formula alone on the first line, and under it how the input was read.
func Simplify(s identities.Simplified) string {
	lines := append([]string{s.Formula.String(), "read as: " + s.Reading.String()}, caveats(s.Assumptions, s.Notes)...)
	for i, line := range lines {
		lines[i] = terminal.Clean(line)
	}
	return strings.Join(lines, "\n    ") + "\n"
}
