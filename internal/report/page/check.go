// Package page lays results out as documents, which markup writes in Markdown or HTML.
package page

import (
	"fmt"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/syntax/typeset"
)

// Check is CheckText as a page.
func Check(r identities.Result) markup.Document {
	d := markup.Document{Title: strings.TrimSpace("The claim is " + r.Verdict.String() + " " + wording.ByDefault(r))}
	if len(r.Steps) == 0 {
		d.Blocks = checkedBlocks(r)
		return d
	}
	d.Title = "The chain is " + r.Verdict.String() + ", " + wording.ChainSummary(r)
	for i, step := range r.Steps {
		d.Blocks = append(d.Blocks, markup.Heading{Level: 2, Text: fmt.Sprintf("Step %d: %v", i+1, step.Verdict)})
		d.Blocks = append(d.Blocks, checkedBlocks(step)...)
	}
	return d
}

// checkedBlocks returns one equation with its evidence, and the steps of its proof or of its first repair's, if they were written out.
func checkedBlocks(r identities.Result) []markup.Block {
	blocks := append([]markup.Block{claimBlock(r)}, evidenceBlocks(r)...)
	if title, steps := wording.ProofOf(r); len(steps) > 0 {
		blocks = append(append(blocks, markup.Paragraph{markup.Strong(sentence(title))}), ProofSteps(steps)...)
	}
	return blocks
}

// Simplify is SimplifyText as a page.
func Simplify(s identities.Simplified) markup.Document {
	return markup.Document{Title: "Simplified", Blocks: append([]markup.Block{
		markup.Display{markup.Formula(s.Reading), markup.Text(" = "), markup.Formula(s.Formula)}, markup.Listing(typeset.LaTeX(s.Formula)),
	}, caveatBlocks(s.Assumptions, s.Notes)...)}
}
