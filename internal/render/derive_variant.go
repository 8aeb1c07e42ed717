package render

// The part of a derive report that is about one variant.

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/page"
)

// maxPageChanges bounds the rows of one table of changes, and maxCellTerms the terms in a cell.
const (
	maxPageChanges = 12
	maxCellTerms   = 4
)

// variant returns the finding, the formula as read and the evidence, under headings of a level. The steps come after the first screen.
func (p *derivePages) variant(index, level int, steps []page.Block) []page.Block {
	v := p.Variants[index]
	read := "As read:"
	if v.Credit != "" {
		read = v.Credit + ", as read:"
	}
	blocks := []page.Block{p.variantFinding(v), page.Words(read), page.Display{page.Formula(v.Reading, Faulty(v.General.Repairs)...)}}
	blocks = append(blocks, p.residual(v)...)
	if v.Witness != nil {
		blocks = append(blocks, p.witness(*v.Witness))
	}
	if v.Verdict == identities.Proved && v.General.Proof != nil {
		blocks = append(blocks, proofBlock(*v.General.Proof))
	}
	if repairs := v.General.Repairs; len(repairs) > 0 {
		blocks = append(blocks, RepairBlocks(repairs[:1])...)
		blocks = append(blocks, page.Details{Summary: "The source before and after, ready to paste", Blocks: []page.Block{
			page.Listing(v.Formula), page.Listing(mendedSource(v, repairs[0])),
		}})
	}
	blocks = append(blocks, CaveatBlocks(v.General.Assumptions, v.Notes)...)
	blocks = slices.Concat(blocks, steps, p.practice(index, level))
	return append(blocks, page.Heading{Level: level, Text: "Term by term at each " + p.Frame.Parameter}, p.eachCase(func(i int) page.Details { return p.caseFold(v.Cases[i]) }))
}

func (p *derivePages) variantFinding(v identities.Judgement) page.Paragraph {
	line := append(verdictCell(p.Derivation, v), page.Text("."))
	for _, phrase := range []string{obstacle(v), beyond(p.Derivation, v)} {
		if phrase != "" {
			line = append(line, page.Text(" "+sentence(phrase)))
		}
	}
	switch repairs := v.General.Repairs; {
	case v.Verdict != identities.Refuted:
		return line
	case len(repairs) == 0:
		return append(line, page.Text(" The formula is wrong as printed. No repair of one or two edits was found, so the residual stands as the correction."))
	}
	line = append(line, page.Text(" The formula is wrong as printed. It is right for every "+p.Frame.Parameter+" after "+counted(len(v.General.Repairs[0].Edits), "edit")+": "))
	return append(append(line, repairCell(v)...), page.Text("."))
}

func (p *derivePages) residual(v identities.Judgement) []page.Block {
	lead := func(text string) page.Block {
		return page.Paragraph{page.Strong("Residual."), page.Text(" This formula minus the derived one is" + text)}
	}
	if v.General.Residual != nil {
		text := ", for every " + p.Frame.Parameter
		if values := valuesWhere(p.Derivation, func(i int) bool { return v.Cases[i].Residual.Confirmed }); values != "" {
			text += " (confirmed at " + values + ")"
		}
		return []page.Block{lead(text + ","), page.Display{page.Formula(v.General.Residual)}}
	}
	if c, ok := firstRefuted(v); ok {
		return []page.Block{lead(fmt.Sprintf(", at %s = %d,", p.Frame.Parameter, c.Residual.P)), instanceBlock(c.Residual)}
	}
	return nil
}

func (p *derivePages) witness(w identities.Witness) page.Block {
	line := page.Paragraph{page.Strong("Witness.")}
	for i, b := range w.At {
		line = append(line, page.Text(separator(i, " At ", ", ")), page.Formula(exprtree.Sym(b.Name)), page.Text(" = "), page.Formula(b.Value))
	}
	quantity := "inverse transform"
	if p.Quantity != "" {
		quantity = p.Quantity
	}
	line = append(line, page.Text(separator(len(w.At), " The ", " the ")+quantity+" must be "))
	line = append(append(line, valueInlines(w.Left)...), page.Text(", and this formula gives "))
	line = append(line, valueInlines(w.Right)...)
	if w.Left.Decimal != "" && w.Left.Decimal == w.Right.Decimal {
		line = append(line, page.Text(", which differs in a later digit"))
	}
	return append(line, page.Text("."))
}

// practice shows the error in numbers and in pictures.
func (p *derivePages) practice(index, level int) (blocks []page.Block) {
	practice, name := p.Practice[index], p.Variants[index].Name
	if len(practice.Rows) == 0 {
		return nil
	}
	table := page.Table{Head: append(p.pointHead(), page.Row("Derived", "This formula", "Residual")...)}
	for _, row := range practice.Rows {
		table.Rows = append(table.Rows, page.Row(append(pointCells(row.Point), row.Derived, row.Variant, row.Residual)...))
	}
	blocks = []page.Block{page.Heading{Level: level, Text: "In numbers"}, page.Words("Each value is correctly rounded."), table}
	return slices.Concat(blocks, p.figure(name+" values", p.valuesPicture(practice.Sweeps)), p.figure(name+" error", p.errorPicture(practice.Sweeps)))
}

func (p *derivePages) caseFold(c identities.Case) page.Details {
	fold := page.Details{Summary: ": " + c.Verdict.String()}
	switch {
	case c.Verdict == identities.Proved:
		fold.Blocks = []page.Block{page.Words("The residual is exactly 0.")}
	case c.Verdict != identities.Refuted:
		fold.Blocks = []page.Block{page.Words(sentence(c.Reason))}
	default:
		fold.Blocks = []page.Block{page.Words("The residual is"), instanceBlock(c.Residual)}
	}
	if len(c.Changes) == 0 {
		return fold
	}
	fold.Summary += ", with " + changesPhrase(c.Changes)
	table := page.Table{Head: page.Row("Difference", "This formula has", "It should have")}
	for _, change := range c.Changes[:min(len(c.Changes), maxPageChanges)] {
		table.Rows = append(table.Rows, []page.Paragraph{page.Words(changeWords(change.Kind, change.Terms)), p.termsCell(change.Got), p.termsCell(change.Want)})
	}
	fold.Blocks = append(fold.Blocks, table)
	if more := len(c.Changes) - maxPageChanges; more > 0 {
		fold.Blocks = append(fold.Blocks, inJSON(counted(more, "more difference")))
	}
	return fold
}

func (p *derivePages) termsCell(terms exprtree.Form) page.Paragraph {
	if terms.Len() > maxCellTerms {
		return page.Words(counted(terms.Len(), "term"))
	}
	return page.Paragraph{page.Formula(p.Frame.Expr(terms))}
}
