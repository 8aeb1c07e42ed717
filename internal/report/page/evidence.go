package page

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
	"example.org/verify/internal/syntax/typeset"
)

// faulty returns the nodes that the first repair changes, for a formula to highlight.
func faulty(repairs []identities.Repair) (nodes []*exprtree.Expr) {
	if len(repairs) > 0 {
		for _, edit := range repairs[0].Edits {
			nodes = append(nodes, edit.Before)
		}
	}
	return nodes
}

// claimBlock returns the claim as it was read, with the faulty terms marked.
func claimBlock(r identities.Result) markup.Block {
	return markup.Display{markup.Formula(r.Left), relationText(r.Relation), markup.Formula(r.Right, faulty(r.Repairs)...)}
}

// relationText returns a relation as it stands between two formulas.
func relationText(r identities.Relation) markup.Text { return markup.Text(" " + r.Mark() + " ") }

// evidenceBlocks returns what backs a verdict: residual, witness, repairs, proof or reason, and assumptions.
func evidenceBlocks(r identities.Result) (blocks []markup.Block) {
	if r.Reason != "" {
		blocks = append(blocks, led("Why.", prose.Read(r.Reason).Sentence()))
	}
	if r.Residual != nil {
		blocks = append(blocks, markup.Paragraph{markup.Strong("Residual."), markup.Text(" The right side minus the left is")}, markup.Display{markup.Formula(r.Residual)})
	}
	if r.Witness != nil {
		blocks = append(blocks, led("Witness.", overview.Witness(*r.Witness)))
	}
	blocks = append(blocks, repairBlocks(r.Repairs)...)
	if r.Proof != nil {
		blocks = append(blocks, proofBlock(*r.Proof))
	}
	if len(r.Tried) > 0 {
		blocks = append(blocks, markup.Paragraph{markup.Strong("Tried."), markup.Text(" " + strings.Join(r.Tried, ", ") + ".")})
	}
	return append(blocks, caveatBlocks(r.Assumptions, r.Notes)...)
}

// caveatBlocks returns a paragraph for the assumptions and one for the notes, where there are any.
func caveatBlocks(assumptions, notes []string) (blocks []markup.Block) {
	if len(assumptions) > 0 {
		blocks = append(blocks, led("Assuming", prose.List(assumptions).Then(".")))
	}
	if len(notes) > 0 {
		blocks = append(blocks, led("Reading.", prose.List(notes).Sentence()))
	}
	return blocks
}

// paragraph returns running text with its formulas typeset.
func paragraph(t prose.Text) (p markup.Paragraph) {
	for _, piece := range t {
		switch {
		case piece.Formula != nil:
			p = append(p, markup.Formula(piece.Formula))
		case piece.IsCode:
			p = append(p, markup.Code(piece.Words))
		case piece.Words != "":
			p = append(p, markup.Text(strings.ReplaceAll(strings.ReplaceAll(piece.Words, " >= ", " ≥ "), " <= ", " ≤ ")))
		}
	}
	return p
}

// explained returns a reason as a sentence.
func explained(reason string) markup.Paragraph { return paragraph(prose.Read(reason).Sentence()) }

// led returns a paragraph that opens with some words in bold.
func led(lead string, t prose.Text) markup.Paragraph {
	return append(markup.Paragraph{markup.Strong(lead), markup.Text(" ")}, paragraph(t)...)
}

// separator returns what goes before the item of a list with the given index.
func separator(i int, first, later string) string {
	if i == 0 {
		return first
	}
	return later
}

// sentence gives a phrase its full stop, and a capital unless it starts with a symbol.
func sentence(phrase string) string {
	if word, _, _ := strings.Cut(phrase, " "); word == "a" || len(word) > 1 && strings.Trim(word, "abcdefghijklmnopqrstuvwxyz") == "" {
		phrase = strings.ToUpper(phrase[:1]) + phrase[1:]
	}
	return phrase + "."
}

// repairBlocks returns each edit, before and after, typeset and as LaTeX to paste. Repairs after the first are folded away.
func repairBlocks(repairs []identities.Repair) (blocks []markup.Block) {
	for i, repair := range repairs {
		var one []markup.Block
		for j, edit := range repair.Edits {
			head := led("Repair.", prose.Read(strings.TrimSuffix(sentence(edit.Action), ".")))
			if j > 0 {
				head = paragraph(prose.Read("And " + edit.Action))
			}
			after := []markup.Block{markup.Words("After: it is left out.")}
			if edit.After != nil {
				after = []markup.Block{markup.Paragraph{markup.Text("After: "), markup.Formula(edit.After)}, markup.Listing(wording.Replacement(edit, typeset.LaTeX))}
			}
			one = append(one, append(head, markup.Text(" "), markup.Formula(edit.Before), markup.Text(".")), markup.Beside{
				{markup.Paragraph{markup.Text("Before: "), markup.Formula(edit.Before)}, markup.Listing(typeset.LaTeX(edit.Before))}, after,
			})
		}
		one = append(one, markup.Details{Summary: "The whole mended formula, which is proved", Blocks: []markup.Block{
			markup.Display{markup.Formula(repair.Formula)}, markup.Listing(typeset.LaTeX(repair.Formula)),
		}})
		if i > 0 {
			one = []markup.Block{markup.Details{Summary: "Another repair", Blocks: one}}
		}
		blocks = append(blocks, one...)
	}
	return blocks
}

func proofBlock(proof identities.Outline) markup.Block {
	text := prose.Words("Both sides have one normal form.")
	if len(proof.Rules) > 0 {
		text = prose.Words("By ").Then("", prose.List(proof.Rules)).Then(".")
	}
	line := led("Proof.", text)
	for i, g := range proof.Generators {
		line = append(line, markup.Text(separator(i, " The sides are written in terms of ", ", ")), markup.Formula(g))
	}
	if len(proof.Generators) > 0 {
		line = append(line, markup.Text("."))
	}
	if len(proof.Cases) > 0 {
		line = append(line, paragraph(prose.Words(" The cases are ").Then("", prose.List(proof.Cases)).Then("."))...)
	}
	return line
}
