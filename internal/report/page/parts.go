package page

// Parts of reports, for a front end that shows them one at a time.

import (
	"slices"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
)

// AuditParts holds an audit, for its steps to be shown beside their source.
type AuditParts struct{ page auditPage }

// NewAuditParts returns the parts of an audit. Proofs writes out the proof of each step that is shown.
func NewAuditParts(reports []*audit.Report, proofs *audit.ProofWriter) AuditParts {
	p := newAuditPage(reports)
	p.proofs = proofs
	return AuditParts{p}
}

// Headline says how many findings there are, how much was checked, and whether all was read.
func (a AuditParts) Headline() []markup.Block { return a.page.headline() }

// FirstPage returns the rest of the report's first page.
func (a AuditParts) FirstPage() []markup.Block {
	return slices.Concat(a.page.firstPage(), a.page.closing())
}

// Findings returns them in the order in which the report numbers them.
func (a AuditParts) Findings() []overview.Finding { return a.page.Findings }

// Step returns the verdict on a step, with all that it rests on.
func (a AuditParts) Step(s *audit.Step) (blocks []markup.Block) {
	p := a.page
	if number := p.numbers[s]; number > 0 {
		f := p.Findings[number-1]
		if f.Step != s {
			return append(evidenceOf(s), markup.Words("It fails only because it undoes the slip at "+p.places.Step(f.Step)+"."))
		}
		head := append(badge(s), markup.Text(" "+p.title(f)+"."))
		return slices.Concat([]markup.Block{head}, shownStep(s, true), []markup.Block{paragraph(f.Evidence(p.places.Step))}, caveatBlocks(s.Assumptions, nil), []markup.Block{
			markup.Details{Summary: "The evidence in full", Blocks: evidenceBlocks(wording.Advised(s))},
			markup.Details{Summary: "As text, for a report to the authors", Blocks: []markup.Block{markup.Listing(p.title(f) + ". " + f.Words(p.places.Step).String())}},
		})
	}
	for step := range p.steps([]*audit.Step{s}) {
		if judged, ok := step.(markup.Judged); ok {
			blocks = judged.Blocks
		}
	}
	if s.Support == audit.Conditional || s.Support == audit.Unjudged || s.Verdict == identities.Checked {
		blocks = append(blocks, led("Not established.", prose.Read(overview.WhyOpen(s)).Sentence()))
	}
	return blocks
}

// Problem says what a derivation is about, and gives its right formula.
func Problem(d *identities.Derivation) []markup.Block {
	e := &evidence.Evidence{Derivation: d}
	return (&derivePages{Evidence: e, letters: lettersOf(e)}).problem()
}

// Variant returns the verdict on a variant, the formula with its faulty terms marked, and the evidence.
func Variant(d *identities.Derivation, v identities.Judgement) []markup.Block {
	head := append(markup.Paragraph{markup.Badge(v.Verdict)}, paragraph(prose.Read(wording.Extent(d, v)).Then("."))...)
	if v.Witness != nil {
		pages := derivePages{Evidence: &evidence.Evidence{Derivation: d}}
		head = slices.Concat(head, markup.Words(" "), pages.witness(*v.Witness))
	}
	if phrase := wording.Obstacle(v); phrase != "" {
		head = append(head, markup.Text(" "+sentence(phrase)))
	}
	blocks := []markup.Block{head, markup.Display{markup.Formula(v.Reading, faulty(v.General.Repairs)...)}}
	if v.Verdict == identities.Refuted {
		blocks = append(blocks, slices.Concat(led("Smallest repair:", nil), repairCell(v), markup.Words(".")))
	}
	full := v.General
	full.Notes = v.Notes
	return append(blocks, markup.Details{Summary: "The evidence in full", Blocks: evidenceBlocks(full)})
}

// Claim is Check with its title as a first line.
func Claim(r identities.Result) []markup.Block {
	d := Check(r)
	return append([]markup.Block{markup.Paragraph{markup.Badge(r.Verdict), markup.Text(" "), markup.Strong(d.Title + ".")}}, d.Blocks...)
}
