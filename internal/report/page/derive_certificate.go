package page

import "example.org/verify/internal/report/markup"

const certificateFile = "certificate.v"

// certified says how to check the results with Coq, and which of them the certificate leaves out.
func (p *derivePages) certified() []markup.Block {
	if p.certificate == nil {
		return nil
	}
	blocks := []markup.Block{markup.Heading{Level: 2, Text: "Checking it with Coq"}, markup.Paragraph{
		markup.Link{Text: certificateFile, Target: certificateFile}, markup.Text(" states the results as theorems, at its end. "), markup.Code("coqc " + certificateFile),
		markup.Text(" checks their proofs, and takes nothing from this tool on trust. It needs Debian's packages coq and libcoq-coquelicot."),
	}}
	if len(p.certificate.Missing) == 0 {
		return blocks
	}
	var missing markup.List
	for _, what := range p.certificate.Missing {
		missing.Items = append(missing.Items, markup.Words(sentence(what)))
	}
	return append(blocks, markup.Words("It leaves these out. Their verdicts stand."), missing)
}
