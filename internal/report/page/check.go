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
		d.Blocks = append([]markup.Block{claimBlock(r)}, evidenceBlocks(r)...)
		return d
	}
	d.Title = "The chain is " + r.Verdict.String() + ", " + wording.ChainSummary(r)
	for i, step := range r.Steps {
		d.Blocks = append(d.Blocks, markup.Heading{Level: 2, Text: fmt.Sprintf("Step %d: %v", i+1, step.Verdict)}, claimBlock(step))
		d.Blocks = append(d.Blocks, evidenceBlocks(step)...)
	}
	return d
}

// Simplify is SimplifyText as a page.
func Simplify(s identities.Simplified) markup.Document {
	return markup.Document{Title: "Simplified", Blocks: append([]markup.Block{
		markup.Display{markup.Formula(s.Reading), markup.Text(" = "), markup.Formula(s.Formula)}, markup.Listing(typeset.LaTeX(s.Formula)),
	}, caveatBlocks(s.Assumptions, s.Notes)...)}
}
