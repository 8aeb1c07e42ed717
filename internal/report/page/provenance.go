package page

import (
	"path/filepath"

	"example.org/verify/internal/audit"
	"example.org/verify/internal/digest"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/version"
)

// maxInlineInputs bounds those that a sentence lists. More are folded away.
const maxInlineInputs = 4

// provenance names the version of the tool, and each input with its hash.
func provenance(inputs []digest.Input) markup.Block {
	lead := "Written by verify " + version.Number
	if len(inputs) > maxInlineInputs {
		table := markup.Table{Head: markup.Row("Input", "SHA-256")}
		for _, in := range inputs {
			table.Rows = append(table.Rows, []markup.Paragraph{markup.Words(in.Name), {markup.Code(in.SHA256)}})
		}
		return markup.Details{Summary: lead + ", from " + wording.Counted(len(inputs), "input"), Blocks: []markup.Block{table}}
	}
	line := markup.Words(lead)
	for i, in := range inputs {
		line = append(line, markup.Text(separator(i, ", from ", "; ")+in.Name+", SHA-256 "), markup.Code(in.SHA256))
	}
	return append(line, markup.Text("."))
}

// auditProvenance names files without their folders, so that a report is the same wherever it is made.
func auditProvenance(reports []*audit.Report) markup.Block {
	inputs := audit.Inputs(reports...)
	for i := range inputs {
		inputs[i].Name = filepath.Base(inputs[i].Name)
	}
	return provenance(inputs)
}
