package page

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/report/markup"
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
		blocks = append(blocks, markup.Paragraph{markup.Strong("Why."), markup.Text(" " + sentence(r.Reason))})
	}
	if r.Residual != nil {
		blocks = append(blocks, markup.Paragraph{markup.Strong("Residual."), markup.Text(" The right side minus the left is")}, markup.Display{markup.Formula(r.Residual)})
	}
	if r.Witness != nil {
		blocks = append(blocks, witnessBlock(*r.Witness))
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
		line := markup.Paragraph{markup.Strong("Assuming")}
		for i, a := range assumptions {
			line = append(line, markup.Text(separator(i, " ", ", ")), markup.Code(a))
		}
		blocks = append(blocks, append(line, markup.Text(".")))
	}
	if len(notes) > 0 {
		blocks = append(blocks, markup.Paragraph{markup.Strong("Reading."), markup.Text(" " + sentence(strings.Join(notes, "; ")))})
	}
	return blocks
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

// witnessBlock returns a witness as a sentence.
func witnessBlock(w identities.Witness) markup.Block {
	line := markup.Paragraph{markup.Strong("Witness.")}
	for i, b := range w.At {
		line = append(line, markup.Text(separator(i, " At ", ", ")))
		if strings.ContainsAny(b.Name, "([") {
			line = append(line, markup.Code(b.Name), markup.Text(" = "), markup.Formula(b.Value))
		} else {
			line = append(line, markup.Formula(exprtree.New(exprtree.Equal, exprtree.Sym(b.Name), b.Value)))
		}
	}
	line = append(line, markup.Text(separator(len(w.At), " The", " the")+" left side is "))
	line = append(append(line, valueInlines(w.Left)...), markup.Text(" and the right side is "))
	return append(append(line, valueInlines(w.Right)...), markup.Text("."))
}

func valueInlines(v identities.Value) []markup.Inline {
	switch {
	case v.Decimal == "":
		return []markup.Inline{markup.Formula(v.Exact)}
	case wording.IsLong(v):
		return []markup.Inline{markup.Text("about " + v.Decimal)}
	}
	return []markup.Inline{markup.Formula(v.Exact), markup.Text(" ≈ " + v.Decimal)}
}

// repairBlocks returns each edit, before and after, typeset and as LaTeX to paste. Repairs after the first are folded away.
func repairBlocks(repairs []identities.Repair) (blocks []markup.Block) {
	for i, repair := range repairs {
		var one []markup.Block
		for j, edit := range repair.Edits {
			head := markup.Paragraph{markup.Strong("Repair."), markup.Text(" " + strings.TrimSuffix(sentence(edit.Action), "."))}
			if j > 0 {
				head = markup.Words("And " + edit.Action)
			}
			after := []markup.Block{markup.Words("After: it is left out.")}
			if edit.After != nil {
				after = []markup.Block{markup.Paragraph{markup.Text("After: "), markup.Formula(edit.After)}, markup.Listing(wording.Replacement(edit, typeset.LaTeX))}
			}
			one = append(one, append(head, markup.Text(" "), markup.Formula(edit.Before), markup.Text(".")), markup.Beside{
				{markup.Words("Before:"), markup.Listing(typeset.LaTeX(edit.Before))}, after,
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
	text := " Both sides have one normal form."
	if len(proof.Rules) > 0 {
		text = " By " + strings.Join(proof.Rules, "; ") + "."
	}
	line := markup.Paragraph{markup.Strong("Proof."), markup.Text(text)}
	for i, g := range proof.Generators {
		line = append(line, markup.Text(separator(i, " The sides are written in terms of ", ", ")), markup.Formula(g))
	}
	if len(proof.Generators) > 0 {
		line = append(line, markup.Text("."))
	}
	if len(proof.Cases) > 0 {
		line = append(line, markup.Text(" The cases are "+strings.Join(proof.Cases, "; ")+"."))
	}
	return line
}
