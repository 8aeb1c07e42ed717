package page

// The index of a derive report, and the ways in which its parts are put together.

import (
	"fmt"
	"strconv"
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/evidence"
	"example.org/verify/internal/report/folder"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
)

// DeriveIndex is the name of the first of the report files.
const DeriveIndex = "index.md"

// What a page writes out. JSON holds the rest.
const (
	maxPageTerms = 45  // in one formula
	maxPageCases = 250 // values of P
)

// A derivePages builds the blocks of a report.
type derivePages struct {
	*evidence.Evidence
	links    []string // to each variant
	pictures bool
	files    []folder.File // the pictures so far
	taken    []string      // file names
}

func (p *derivePages) fileName(title, extension string) string {
	p.taken = append(p.taken, folder.Name(title, extension, p.taken))
	return p.taken[len(p.taken)-1]
}

// DeriveFiles returns the reports in Markdown: an index, a page for each variant, and their pictures.
func DeriveFiles(e *evidence.Evidence) []folder.File {
	p := &derivePages{Evidence: e, pictures: true, taken: []string{DeriveIndex, "README.md"}}
	for _, v := range e.Variants {
		p.links = append(p.links, p.fileName(v.Name, ".md"))
	}
	index := markup.Document{Title: p.title(), Blocks: append(p.summary(), p.background()...)}
	files := []folder.File{{Name: DeriveIndex, Data: index.Markdown()}}
	for i, v := range e.Variants {
		blocks := p.variant(i, 2, p.derivation(2))
		blocks = append(blocks, markup.Paragraph{markup.Link{Text: "All formulas, the cross-checks and the source", Target: DeriveIndex}})
		d := markup.Document{Title: fmt.Sprintf("The formula “%s” is %v", v.Name, v.Verdict), Blocks: blocks}
		files = append(files, folder.File{Name: p.links[i], Data: d.Markdown()})
	}
	return append(files, p.files...)
}

// Derive returns the whole report as one document. Pictures need HTML, which holds them itself.
func Derive(e *evidence.Evidence, html bool) markup.Document {
	p := &derivePages{Evidence: e, pictures: html, links: make([]string, len(e.Variants))}
	for i := 0; html && i < len(p.links); i++ {
		p.links[i] = "#variant-" + strconv.Itoa(i+1)
	}
	blocks := p.summary()
	for i, v := range e.Variants {
		heading := markup.Heading{Level: 2, Text: "The formula “" + v.Name + "”", Anchor: strings.TrimPrefix(p.links[i], "#")}
		blocks = append(blocks, markup.Judged{Verdict: v.Verdict, Blocks: append([]markup.Block{heading}, p.variant(i, 3, nil)...)})
	}
	return markup.Document{Title: p.title(), Blocks: append(blocks, p.background()...)}
}

// DeriveBrief returns the verdicts alone.
func DeriveBrief(d *identities.Derivation) markup.Document {
	table := markup.Table{Head: markup.Row("Formula", "Verdict")}
	for _, v := range d.Variants {
		table.Rows = append(table.Rows, []markup.Paragraph{markup.Words(v.Name), verdictCell(d, v)})
	}
	return markup.Document{Title: "Verdicts", Blocks: []markup.Block{table}}
}

func verdictCell(d *identities.Derivation, v identities.Judgement) markup.Paragraph {
	return markup.Paragraph{markup.Badge(v.Verdict), markup.Text(" " + wording.Extent(d, v))}
}

func (p *derivePages) title() string {
	if p.Quantity == "" {
		return "An inverse Laplace transform"
	}
	return "The " + p.Quantity + ", derived and compared"
}

// summary is the first screen: the finding, the right formula, and a picture of both.
func (p *derivePages) summary() (blocks []markup.Block) {
	if len(p.Variants) > 0 {
		table := markup.Table{Head: markup.Row("Formula", "Verdict", "Smallest repair")}
		for i, v := range p.Variants {
			name := markup.Words(v.Name)
			if p.links[i] != "" {
				name = markup.Paragraph{markup.Link{Text: v.Name, Target: p.links[i]}}
			}
			table.Rows = append(table.Rows, []markup.Paragraph{name, verdictCell(p.Derivation, v), repairCell(v)})
		}
		blocks = append(blocks, markup.Paragraph{markup.Strong(wording.Finding(p.Derivation))}, table)
	}
	if p.General == nil {
		blocks = append(blocks, markup.Words(sentence(fmt.Sprintf("no formula for every %s was found: %s", p.Frame.Parameter, p.Reason))),
			markup.Words("Each case is below, for"), markup.Display{markup.Formula(p.Inverse())})
	} else {
		blocks = append(blocks, p.generalLead(), markup.Display{markup.Formula(p.Inverse()), markup.Text(" = "), markup.Formula(p.General)})
	}
	return append(blocks, p.figure("overview", p.valuesPicture(p.Overview))...)
}

func (p *derivePages) generalLead() markup.Paragraph {
	line := markup.Words("The right formula, for")
	conditions := p.Assumptions().Conditions
	for i, c := range conditions {
		switch {
		case !c.Uses(p.Frame.Parameter):
			line = append(line, markup.Text(separator(len(conditions)-1-i, " and ", " ")), markup.Formula(c))
		case p.Transform.Uses(p.Frame.Parameter):
			line = append(line, markup.Text(" every integer "), markup.Formula(c), markup.Text(","))
		}
	}
	return append(line, markup.Text(wording.Proviso(p.Conditions)+", is"))
}

func repairCell(v identities.Judgement) (cell markup.Paragraph) {
	if v.Verdict != identities.Refuted {
		return nil
	}
	if len(v.General.Repairs) == 0 {
		return markup.Words("none found: subtract the residual")
	}
	for i, edit := range v.General.Repairs[0].Edits {
		cell = append(cell, markup.Text(separator(i, "", ", and ")+edit.Action+" "), markup.Formula(edit.Before))
	}
	return cell
}

// background is all that is about the derived formula alone.
func (p *derivePages) background() []markup.Block {
	blocks := append(p.derivation(2), p.crossChecks()...)
	blocks = append(blocks, p.stability()...)
	if p.General == nil || p.Transform.Uses(p.Frame.Parameter) {
		blocks = append(blocks, markup.Heading{Level: 2, Text: "The derived formula at each " + p.Frame.Parameter})
		blocks = append(blocks, p.eachCase(func(i int) markup.Details {
			fold := markup.Details{Blocks: []markup.Block{instanceBlock(p.Derived[i])}}
			if form, ok := p.Derived[i].Form(); ok {
				fold.Summary = ": " + wording.Counted(form.Len(), "term")
			}
			return fold
		}))
	}
	if p.Credit != "" {
		blocks = append(blocks, markup.Heading{Level: 2, Text: "Source"}, markup.Words("The problem and its published formulas are from "+p.Credit+". "+p.Scope))
	}
	return blocks
}

// eachCase folds the cases away, each in a fold of its own whose summary starts with its P.
func (p *derivePages) eachCase(one func(i int) markup.Details) markup.Block {
	all := markup.Details{Summary: wording.DerivedValues(p.Derivation)}
	for i, in := range p.Derived[:min(len(p.Derived), maxPageCases)] {
		fold := one(i)
		fold.Summary = fmt.Sprintf("%s = %d%s", p.Frame.Parameter, in.P, fold.Summary)
		if len(p.Derived) == 1 {
			return fold
		}
		all.Blocks = append(all.Blocks, fold)
	}
	if len(p.Derived) > maxPageCases {
		all.Blocks = append(all.Blocks, inJSON(wording.Counted(len(p.Derived)-maxPageCases, "more case")))
	}
	return all
}

func inJSON(what string) markup.Paragraph {
	return markup.Paragraph{markup.Text(what + ", which "), markup.Code("--format json"), markup.Text(" writes out.")}
}

func instanceBlock(in identities.Instance) markup.Block {
	if form, ok := in.Form(); ok && form.Len() > maxPageTerms {
		return inJSON(wording.Counted(form.Len(), "term"))
	}
	return markup.Display{markup.Formula(in.Formula())}
}

// derivation says how the formula was found and confirmed.
func (p *derivePages) derivation(level int) []markup.Block {
	blocks := []markup.Block{markup.Heading{Level: level, Text: "Derivation"}}
	if p.Integral != nil {
		blocks = append(blocks, markup.Words("Each division of a transform by "+p.Frame.Frequency+" is an integral from 0. So, from "+p.Density+","),
			markup.Display{markup.Formula(p.Inverse()), markup.Text(" = "), markup.Formula(p.Integral)})
	}
	if len(p.Theorem.Integrals) > 0 {
		blocks = append(blocks, markup.Words("From the inside out, each integral taking the result before it:"))
	}
	for i, step := range p.Theorem.Integrals {
		integral := step.Integral.Left
		if i > 0 {
			integral = integral.With(stepName(i, exprtree.Sym(integral.Name())), integral.Arg(1), integral.Arg(2))
		}
		blocks = append(blocks, markup.Display{markup.Formula(stepName(i+1, integral.Arg(2))), markup.Text(" = "), markup.Formula(integral), markup.Text(" = "), markup.Formula(step.Integral.Right)})
	}
	return append(blocks, markup.List{Items: p.confirmations()})
}

func stepName(n int, at *exprtree.Expr) *exprtree.Expr {
	return exprtree.Named(exprtree.Apply, "I_"+strconv.Itoa(n), at)
}

func (p *derivePages) confirmations() (items []markup.Paragraph) {
	values := wording.DerivedValues(p.Derivation)
	standing := wording.ValuesWhere(p.Derivation, func(i int) bool {
		_, formed := p.Derived[i].Form()
		return !formed && p.Derived[i].Formula().Has(exprtree.InverseLaplace)
	})
	switch {
	case standing != "":
		items = append(items, markup.Words("At "+standing+" the inverse has no closed form here, so each formula was held against the inverse transform itself."))
	case p.Integral != nil:
		items = append(items, markup.Words("At "+values+" the density was integrated term by term, in exact arithmetic. Partial fractions of the transform gave the same result, and its forward transform gave the transform back."))
	default:
		items = append(items, markup.Words("At "+values+" the transform was inverted in exact arithmetic, and the result was checked against it."))
	}
	if values := wording.ValuesWhere(p.Derivation, func(i int) bool { return p.Derived[i].Confirmed }); values != "" {
		items = append(items, markup.Words("The general formula was derived on its own, with "+p.Frame.Parameter+" symbolic. It gives the same result at "+values+"."))
	}
	if p.Theorem.Inverse != nil {
		items = append(items, markup.Words("It is also proved equal to the inverse transform for every "+p.Frame.Parameter+"."))
	}
	return items
}
