package page

// The part of a derive report that is about one variant.

import (
	"fmt"
	"slices"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
)

// maxPageChanges bounds the rows of one table of changes, and maxCellTerms the terms in a cell.
const (
	maxPageChanges = 12
	maxCellTerms   = 4
)

// variant returns the finding, the formula as read and the evidence, under headings of a level. The steps come after the first screen.
func (p *derivePages) variant(index, level int, steps []markup.Block) []markup.Block {
	v := p.Variants[index]
	read := "As read:"
	if v.Credit != "" {
		read = v.Credit + ", as read:"
	}
	blocks := []markup.Block{p.variantFinding(v), markup.Words(read), markup.Display{markup.Formula(v.Reading, faulty(v.General.Repairs)...)}}
	blocks = append(blocks, p.residual(v)...)
	if v.Witness != nil {
		blocks = append(blocks, p.witness(*v.Witness))
	}
	if v.Verdict == identities.Proved && v.General.Proof != nil {
		blocks = append(blocks, proofBlock(*v.General.Proof))
	}
	if repairs := v.General.Repairs; len(repairs) > 0 {
		blocks = append(blocks, repairBlocks(repairs[:1])...)
		blocks = append(blocks, markup.Details{Summary: "The source before and after, ready to paste", Blocks: []markup.Block{
			markup.Listing(v.Formula), markup.Listing(wording.MendedSource(v, repairs[0])),
		}})
	}
	blocks = append(blocks, caveatBlocks(v.General.Assumptions, v.Notes)...)
	blocks = slices.Concat(blocks, steps, p.practice(index, level))
	return append(blocks, markup.Heading{Level: level, Text: "Term by term at each " + p.Frame.Parameter}, p.eachCase(func(i int) markup.Details { return p.caseFold(v.Cases[i]) }))
}

func (p *derivePages) variantFinding(v identities.Judgement) markup.Paragraph {
	line := append(verdictCell(p.Derivation, v), markup.Text("."))
	for _, phrase := range []string{wording.Obstacle(v), wording.Beyond(p.Derivation, v)} {
		if phrase != "" {
			line = append(line, markup.Text(" "+sentence(phrase)))
		}
	}
	switch repairs := v.General.Repairs; {
	case v.Verdict != identities.Refuted:
		return line
	case len(repairs) == 0:
		return append(line, markup.Text(" The formula is wrong as printed. No repair of one or two edits was found, so the residual stands as the correction."))
	}
	line = append(line, markup.Text(" The formula is wrong as printed. It is right for every "+p.Frame.Parameter+" after "+wording.Counted(len(v.General.Repairs[0].Edits), "edit")+": "))
	return append(append(line, repairCell(v)...), markup.Text("."))
}

func (p *derivePages) residual(v identities.Judgement) []markup.Block {
	lead := func(text string) markup.Block {
		return markup.Paragraph{markup.Strong("Residual."), markup.Text(" This formula minus the derived one is" + text)}
	}
	if v.General.Residual != nil {
		text := ", for every " + p.Frame.Parameter
		if values := wording.ValuesWhere(p.Derivation, func(i int) bool { return v.Cases[i].Residual.Confirmed }); values != "" {
			text += " (confirmed at " + values + ")"
		}
		return []markup.Block{lead(text + ","), markup.Display{markup.Formula(v.General.Residual)}}
	}
	if c, ok := wording.FirstRefuted(v); ok {
		return []markup.Block{lead(fmt.Sprintf(", at %s = %d,", p.Frame.Parameter, c.Residual.P)), instanceBlock(c.Residual)}
	}
	return nil
}

func (p *derivePages) witness(w identities.Witness) markup.Block {
	line := markup.Paragraph{markup.Strong("Witness.")}
	for i, b := range w.At {
		line = append(line, markup.Text(separator(i, " At ", ", ")), markup.Formula(exprtree.Sym(b.Name)), markup.Text(" = "), markup.Formula(b.Value))
	}
	quantity := "inverse transform"
	if p.Quantity != "" {
		quantity = p.Quantity
	}
	line = append(line, markup.Text(separator(len(w.At), " The ", " the ")+quantity+" must be "))
	line = append(append(line, valueInlines(w.Left)...), markup.Text(", and this formula gives "))
	line = append(line, valueInlines(w.Right)...)
	if w.Left.Decimal != "" && w.Left.Decimal == w.Right.Decimal {
		line = append(line, markup.Text(", which differs in a later digit"))
	}
	return append(line, markup.Text("."))
}

// practice shows the error in numbers and in pictures.
func (p *derivePages) practice(index, level int) (blocks []markup.Block) {
	practice, name := p.Practice[index], p.Variants[index].Name
	if len(practice.Rows) == 0 {
		return nil
	}
	table := markup.Table{Head: append(p.pointHead(), markup.Row("Derived", "This formula", "Residual")...)}
	for _, row := range practice.Rows {
		table.Rows = append(table.Rows, markup.Row(append(wording.PointCells(row.Point), row.Derived, row.Variant, row.Residual)...))
	}
	blocks = []markup.Block{markup.Heading{Level: level, Text: "In numbers"}, markup.Words("Each value is correctly rounded."), table}
	return slices.Concat(blocks, p.figure(name+" values", p.valuesPicture(practice.Sweeps)), p.figure(name+" error", p.errorPicture(practice.Sweeps)))
}

func (p *derivePages) caseFold(c identities.Case) markup.Details {
	fold := markup.Details{Summary: ": " + c.Verdict.String()}
	switch {
	case c.Verdict == identities.Proved:
		fold.Blocks = []markup.Block{markup.Words("The residual is exactly 0.")}
	case c.Verdict != identities.Refuted:
		fold.Blocks = []markup.Block{markup.Words(sentence(c.Reason))}
	default:
		fold.Blocks = []markup.Block{markup.Words("The residual is"), instanceBlock(c.Residual)}
	}
	if len(c.Changes) == 0 {
		return fold
	}
	fold.Summary += ", with " + wording.Changes(c.Changes)
	table := markup.Table{Head: markup.Row("Difference", "This formula has", "It should have")}
	for _, change := range c.Changes[:min(len(c.Changes), maxPageChanges)] {
		table.Rows = append(table.Rows, []markup.Paragraph{markup.Words(wording.ChangeKind(change.Kind, change.Terms)), p.termsCell(change.Got), p.termsCell(change.Want)})
	}
	fold.Blocks = append(fold.Blocks, table)
	if more := len(c.Changes) - maxPageChanges; more > 0 {
		fold.Blocks = append(fold.Blocks, inJSON(wording.Counted(more, "more difference")))
	}
	return fold
}

func (p *derivePages) termsCell(terms exprtree.Form) markup.Paragraph {
	if terms.Len() > maxCellTerms {
		return markup.Words(wording.Counted(terms.Len(), "term"))
	}
	return markup.Paragraph{markup.Formula(p.Frame.Expr(terms))}
}
