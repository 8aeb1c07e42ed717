package page

// The part of a derive report that is about one variant.

import (
	"cmp"
	"fmt"
	"slices"

	"example.org/verify/identities"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/wording"
)

// variant returns the finding, the formula as read, and its residual, witness and repair.
func (p *derivePages) variant(index int) []markup.Block {
	v := p.Variants[index]
	read := "As read:"
	if v.Credit != "" {
		read = v.Credit + ", as read:"
	}
	blocks := append([]markup.Block{p.variantFinding(index), markup.Words(read), p.reading(index)}, p.residual(v)...)
	if v.Witness != nil {
		blocks = append(blocks, append(markup.Paragraph{markup.Strong("Witness."), markup.Text(" ")}, p.witness(*v.Witness)...))
	}
	if repairs := v.General.Repairs; len(repairs) > 0 {
		first := repairs[0]
		first.Steps = nil // they stand with the prover's other steps
		blocks = append(blocks, repairBlocks([]identities.Repair{first})...)
		blocks = append(blocks, markup.Details{Summary: "The source before and after, ready to paste", Blocks: []markup.Block{
			markup.Listing(v.LeftSide + v.Formula), markup.Listing(v.LeftSide + wording.MendedSource(v, first)),
		}})
	}
	return append(blocks, caveatBlocks(v.General.Assumptions, v.Notes)...)
}

func (p *derivePages) variantFinding(index int) markup.Paragraph {
	v := p.Variants[index]
	line := append(verdictCell(v.Verdict, wording.FullExtent(p.Evidence, index)), markup.Text("."))
	if phrase := wording.Obstacle(v); phrase != "" {
		line = append(line, markup.Text(" "+sentence(phrase)))
	}
	switch repairs := v.General.Repairs; {
	case v.Verdict != identities.Refuted:
		return line
	case len(repairs) == 0:
		return append(line, markup.Text(" The formula is wrong as printed. No repair of one or two edits was found, so the residual stands as the correction."))
	}
	proviso := markup.Text("")
	if right := p.Arguments[index].Right; right != nil {
		proviso = provided(&right.Whole)
	}
	if proviso != "" {
		proviso += ","
	}
	line = append(line, markup.Text(" The formula is wrong as printed. It is right"+p.forEvery(" for every ")+string(proviso)+" after "+wording.Counted(len(v.General.Repairs[0].Edits), "edit")+": "))
	return append(append(line, repairCell(v)...), markup.Text("."))
}

func (p *derivePages) residual(v identities.Judgement) []markup.Block {
	lead := func(text string) markup.Block {
		return markup.Paragraph{markup.Strong("Residual."), markup.Text(" This formula minus the derived one is" + text)}
	}
	if wording.HasResidual(v) {
		text := p.forEvery(", for every ")
		if values := wording.ValuesWhere(p.Derivation, func(i int) bool { return v.Cases[i].Residual.Confirmed }); values != "" && p.Parametric {
			text += " (confirmed at " + values + ")"
		}
		return []markup.Block{lead(text + separator(len(text), "", ",")), markup.Display{markup.Formula(v.General.Residual)}}
	}
	if c, ok := wording.FirstRefuted(v); ok && p.Parametric {
		return []markup.Block{lead(fmt.Sprintf(", at %s = %d,", p.Frame.Parameter, c.Residual.P)), instanceBlock(c.Residual)}
	} else if ok {
		return []markup.Block{lead(""), instanceBlock(c.Residual)}
	}
	return nil
}

// witness returns a witness as a sentence.
func (p *derivePages) witness(w identities.Witness) (line markup.Paragraph) {
	at := wording.Shown(p.Derivation, w)
	for i, b := range bindings(at) {
		line = append(line, markup.Text(separator(i, "At ", ", ")), b)
	}
	quantity := cmp.Or(p.Quantity, "function")
	if w.Transformed {
		quantity = "transform"
	}
	line = append(line, markup.Text(separator(len(at), "The ", " the ")+quantity+" must be "))
	line = append(append(line, paragraph(overview.Value(w.Left))...), markup.Text(", and this formula gives "))
	line = append(line, paragraph(overview.Value(w.Right))...)
	if w.Left.Decimal != "" && w.Left.Decimal == w.Right.Decimal {
		line = append(line, markup.Text(", which differs in a later digit"))
	}
	return append(line, markup.Text("."))
}

// practice shows the error in numbers and in pictures.
func (p *derivePages) practice(index, level int) (blocks []markup.Block) {
	practice, name := p.Practice[index], p.Variants[index].Name
	pictures := slices.Concat(p.figure(name+" values", p.valuesPicture(practice.Sweeps)), p.figure(name+" error", p.errorPicture(practice.Sweeps)))
	if len(practice.Rows)+len(pictures) == 0 {
		return nil
	}
	if blocks = append(blocks, markup.Heading{Level: level, Text: "In numbers"}); len(practice.Rows) == 0 {
		return append(blocks, pictures...)
	}
	table := markup.Table{Head: append(p.pointHead(), markup.Row("Derived", "This formula", "Residual")...)}
	for _, row := range practice.Rows {
		table.Rows = append(table.Rows, markup.Row(append(p.pointCells(row.Point), row.Derived, row.Variant, row.Residual)...))
	}
	return slices.Concat(blocks, []markup.Block{markup.Words("Each value is correctly rounded."), table}, pictures)
}
