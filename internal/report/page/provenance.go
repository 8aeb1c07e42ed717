package page

import (
	"example.org/verify/internal/digest"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/version"
)

// provenance names the version of the tool, and each input with its hash.
func provenance(inputs []digest.Input) markup.Paragraph {
	line := markup.Words("Written by verify " + version.Number)
	for i, in := range inputs {
		line = append(line, markup.Text(separator(i, ", from ", "; ")+in.Name+", SHA-256 "), markup.Code(in.SHA256))
	}
	return append(line, markup.Text("."))
}
