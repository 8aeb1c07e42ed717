package page

// The index of a derive report, and the ways in which its parts are put together.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/proof/coq"
	"example.org/verify/internal/report/folder"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/sorts"
)

// DeriveIndex is the name of the first of the report files.
const DeriveIndex = "index.md"

// A derivePages builds the blocks of a report.
type derivePages struct {
	*evidence.Evidence
	letters              letters
	links                []string  // to each variant
	casesLink, stepsLink string    // "" where there is no such part, or no link can lead to it
	certificate          *coq.File // nil unless it is written beside the reports
	pictures             bool
	files                []folder.File // the pictures so far
	taken                []string      // file names
}

func (p *derivePages) fileName(title, extension string) string {
	p.taken = append(p.taken, folder.Name(title, extension, p.taken))
	return p.taken[len(p.taken)-1]
}

// DeriveFiles returns the reports in Markdown: an index, a page for each variant, one for the cases, one for the prover's steps,
// the pictures, and the certificate if it has a theorem.
func DeriveFiles(e *evidence.Evidence, certificate *coq.File) []folder.File {
	const casesFile, stepsFile = "cases.md", "steps.md"
	// No variant's page takes a name that this report, an audit or the user has a use for.
	p := &derivePages{Evidence: e, letters: lettersOf(e), pictures: true, taken: []string{DeriveIndex, casesFile, stepsFile, "audit.md", "README.md"}}
	for _, v := range e.Variants {
		p.links = append(p.links, p.fileName(v.Name, ".md"))
	}
	var pages []folder.File
	if !certificate.Empty() {
		p.certificate, pages = certificate, []folder.File{{Name: certificateFile, Data: certificate.Bytes()}}
	}
	add := func(name, title string, blocks []markup.Block) (link string) {
		if len(blocks) == 0 {
			return ""
		}
		back := markup.Paragraph{markup.Link{Text: "The finding, the proof and the source", Target: DeriveIndex}}
		pages = append(pages, linkedPages(markup.Document{Title: title, Blocks: append(blocks, back, provenance(wording.Inputs(e.Derivation)))}, name, &p.taken)...)
		return name
	}
	p.casesLink, p.stepsLink = add(casesFile, p.casesTitle(), p.cases(2)), add(stepsFile, stepsTitle, p.proverSteps())
	index := markup.Document{Title: p.title(), Blocks: slices.Concat(p.summary(), p.proof(p.all()...), p.certified(), p.evidence(), p.source())}
	for i, v := range e.Variants {
		title := fmt.Sprintf("The formula “%s” is %v", v.Name, v.Verdict)
		if wording.IsPartial(e.Derivation, v) {
			title += " at " + wording.DerivedValues(e.Derivation)
		}
		add(p.links[i], title, slices.Concat(p.variant(i), p.problem(), p.proof(i), p.practice(i, 2), []markup.Block{p.linkToCases("The formula is compared with the right one")}))
	}
	return slices.Concat(linkedPages(index, DeriveIndex, &p.taken), pages, p.files)
}

// Derive returns the whole report as one document. Pictures and links need HTML, which holds them itself.
func Derive(e *evidence.Evidence, html bool) markup.Document {
	p := &derivePages{Evidence: e, letters: lettersOf(e), pictures: html, links: make([]string, len(e.Variants))}
	linkTo := func(anchor string) string {
		if !html {
			return ""
		}
		return "#" + anchor
	}
	var appendices []markup.Block
	add := func(anchor, title string, blocks []markup.Block) (link string) {
		if len(blocks) == 0 {
			return ""
		}
		appendices = slices.Concat(appendices, []markup.Block{markup.Heading{Level: 2, Text: title, Anchor: anchor}}, blocks)
		return linkTo(anchor)
	}
	p.casesLink, p.stepsLink = add("cases", p.casesTitle(), p.cases(3)), add("steps", stepsTitle, p.proverSteps())
	var variants []markup.Block
	var filter markup.Filter
	for i, v := range e.Variants {
		heading := markup.Heading{Level: 2, Text: "The formula “" + v.Name + "”", Anchor: "variant-" + strconv.Itoa(i+1)}
		p.links[i], filter = linkTo(heading.Anchor), append(filter, v.Verdict)
		variants = append(variants, markup.Judged{Verdict: v.Verdict, Blocks: slices.Concat([]markup.Block{heading}, p.variant(i), p.practice(i, 3))})
	}
	return markup.Document{Title: p.title(), Blocks: slices.Concat([]markup.Block{filter}, p.summary(), p.proof(p.all()...), p.evidence(), variants, appendices, p.source())}
}

// DeriveBrief returns the verdicts alone.
func DeriveBrief(d *identities.Derivation) markup.Document {
	table := markup.Table{Head: markup.Row("Formula", "Verdict")}
	for _, v := range d.Variants {
		table.Rows = append(table.Rows, []markup.Paragraph{markup.Words(v.Name), verdictCell(v.Verdict, wording.Extent(d, v))})
	}
	return markup.Document{Title: "Verdicts", Blocks: slices.Concat([]markup.Block{table}, notes(d), []markup.Block{provenance(wording.Inputs(d))})}
}

func verdictCell(verdict identities.Verdict, extent string) markup.Paragraph {
	return markup.Paragraph{markup.Badge(verdict), markup.Text(extent)}
}

// notes says what of the input was not used or not checked.
func notes(d *identities.Derivation) (blocks []markup.Block) {
	for _, note := range d.Notes {
		blocks = append(blocks, led("Note.", prose.Read(note).Sentence()))
	}
	return blocks
}

// all returns the index of each variant.
func (p *derivePages) all() (indices []int) {
	for i := range p.Variants {
		indices = append(indices, i)
	}
	return indices
}

func (p *derivePages) title() string {
	switch {
	case p.Quantity != "" && len(p.Variants) > 0:
		return "The " + p.Quantity + ", derived and compared"
	case p.Quantity != "":
		return "The " + p.Quantity + ", derived"
	case p.FromDefinition:
		return "A function of time, from its definition"
	}
	return "An inverse Laplace transform"
}

// summary is the first screen: the finding, the problem with its right formula, and the formulas that are judged.
func (p *derivePages) summary() (blocks []markup.Block) {
	if len(p.Variants) > 0 {
		blocks = append(blocks, markup.Paragraph{markup.Strong(wording.Conclusion(p.Evidence))}, p.verdicts())
	}
	blocks = append(blocks, p.problem()...)
	if len(p.Variants) > 0 {
		blocks = append(blocks, markup.Heading{Level: 2, Text: separator(len(p.Variants)-1, "The formula that is judged", "The formulas that are judged")})
	}
	for i, v := range p.Variants {
		lead := markup.Paragraph{markup.Strong("“" + v.Name + "”")}
		if v.Credit != "" {
			lead = append(lead, markup.Text(" ("+v.Credit+")"))
		}
		blocks = append(blocks, append(lead, markup.Text(":")), p.reading(i))
	}
	return blocks
}

func (p *derivePages) verdicts() markup.Table {
	table := markup.Table{Head: markup.Row("Formula", "Verdict")}
	anyWrong := slices.ContainsFunc(p.Variants, func(v identities.Judgement) bool { return v.Verdict == identities.Refuted })
	if anyWrong {
		table.Head = append(table.Head, markup.Words("Smallest repair"))
	}
	for i, v := range p.Variants {
		name := markup.Words(v.Name)
		if p.links[i] != "" {
			name = markup.Paragraph{markup.Link{Text: v.Name, Target: p.links[i]}}
		}
		row := []markup.Paragraph{name, verdictCell(v.Verdict, wording.FullExtent(p.Evidence, i)), nil}
		if v.Verdict == identities.Refuted {
			row[2] = repairCell(v)
		}
		table.Rows = append(table.Rows, row[:len(table.Head)])
	}
	return table
}

func repairCell(v identities.Judgement) (cell markup.Paragraph) {
	if len(v.General.Repairs) == 0 {
		return markup.Words("none found: subtract the residual")
	}
	for i, edit := range v.General.Repairs[0].Edits {
		cell = append(cell, markup.Text(separator(i, "", ", and ")+edit.Action+" "), markup.Formula(edit.Before))
	}
	return cell
}

// reading displays a variant under its name in the proof, with what its repair changes marked.
func (p *derivePages) reading(i int) markup.Block {
	v := p.Variants[i]
	return markup.Display{markup.Formula(p.function(p.numbered(p.letters.variant, i))), markup.Text(" = "), markup.Formula(v.Reading, faulty(v.General.Repairs)...)}
}

// problem says what the function is, and gives its right formula.
func (p *derivePages) problem() []markup.Block {
	f, blocks := p.function(p.letters.derived), []markup.Block{markup.Heading{Level: 2, Text: "The problem"}}
	if p.Model != "" {
		blocks = append(blocks, markup.Words(p.Model))
	}
	subject := markup.Paragraph{markup.Text("The " + cmp.Or(p.Quantity, "function") + " "), markup.Formula(f), markup.Text(" is")}
	if definition := cmp.Or(p.Expectation, p.Definition); definition != nil {
		blocks, subject = append(blocks, append(subject, markup.Text(" defined as")), equation(f, definition)), markup.Words("It is also")
	}
	given := slices.Concat(subject, markup.Words(" given by its Laplace transform"))
	switch {
	case !p.FromDefinition && p.General != nil:
		blocks = append(blocks, slices.Concat(given, markup.Words(". "), p.generalLead()), equation(p.Inverse(), p.General))
	case !p.FromDefinition:
		blocks = append(blocks, append(given, markup.Text(",")), equation(p.laplace(f), p.Transform))
	case !p.Transform.Has(exprtree.Laplace):
		blocks = append(blocks, markup.Words("Its Laplace transform is"), equation(p.laplace(f), p.Transform))
	}
	if p.General == nil {
		blocks = append(blocks, append(markup.Words(sentence(wording.NoFormula(p.Derivation))), p.linkToCases(" Each case stands by itself")...))
	} else if p.FromDefinition {
		blocks = append(blocks, p.generalLead(), equation(f, p.General))
	}
	return append(blocks, notes(p.Derivation)...)
}

func (p *derivePages) generalLead() markup.Paragraph {
	domain := sorts.Domain(p.Assumptions())
	line, relations := markup.Words("Its right formula, for "), domain.Relations()
	if p.Parametric {
		parameter := exprtree.Sym(p.Frame.Parameter)
		if i := slices.IndexFunc(relations, func(c *exprtree.Expr) bool { return slices.Equal(exprtree.Free(c), []string{p.Frame.Parameter}) }); i >= 0 {
			parameter = relations[i]
			relations = slices.Delete(relations, i, i+1)
		}
		line = append(line, markup.Text("every integer "), markup.Formula(parameter), markup.Text(" and for "))
	}
	var parts []markup.Inline
	for _, c := range relations {
		parts = append(parts, markup.Formula(c))
	}
	conditions := p.Conditions
	for _, name := range domain.Integers {
		if name != p.Frame.Parameter {
			conditions = append(slices.Clip(conditions), name+" is an integer")
		}
	}
	return slices.Concat(line, listed(parts), markup.Words(wording.Proviso(conditions)+", is"))
}

// linkToCases ends a sentence with where the cases are, or returns nil if no link leads there.
func (p *derivePages) linkToCases(lead string) markup.Paragraph {
	if p.casesLink == "" {
		return nil
	}
	return markup.Paragraph{markup.Text(lead + ": "), markup.Link{Text: strings.ToLower(p.casesTitle()[:1]) + p.casesTitle()[1:], Target: p.casesLink}, markup.Text(".")}
}

func (p *derivePages) source() []markup.Block {
	blocks := []markup.Block{markup.Heading{Level: 2, Text: "Source"}}
	text := p.Scope
	if p.Credit != "" {
		text = "The problem is from " + strings.TrimSuffix(p.Credit, ".") + ". " + text
	}
	if text != "" {
		blocks = append(blocks, markup.Words(strings.TrimSpace(text)))
	}
	return append(blocks, provenance(wording.Inputs(p.Derivation)))
}
