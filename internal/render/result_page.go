package render

import (
	"strings"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/page"
	"example.org/verify/internal/syntax/typeset"
)

// Faulty returns the nodes that the first repair changes, for a formula to highlight.
func Faulty(repairs []identities.Repair) (nodes []*exprtree.Expr) {
	if len(repairs) > 0 {
		for _, edit := range repairs[0].Edits {
			nodes = append(nodes, edit.Before)
		}
	}
	return nodes
}

// ClaimBlock returns the claim as it was read, with the faulty terms marked.
func ClaimBlock(r identities.Result) page.Block {
	return page.Display{page.Formula(r.Left), page.Text(" = "), page.Formula(r.Right, Faulty(r.Repairs)...)}
}

// EvidenceBlocks returns what backs a verdict: residual, witness, repairs, proof or reason, and assumptions.
func EvidenceBlocks(r identities.Result) (blocks []page.Block) {
	if r.Reason != "" {
		blocks = append(blocks, page.Paragraph{page.Strong("Why."), page.Text(" " + sentence(r.Reason))})
	}
	if r.Residual != nil {
		blocks = append(blocks, page.Paragraph{page.Strong("Residual."), page.Text(" The right side minus the left is")}, page.Display{page.Formula(r.Residual)})
	}
	if r.Witness != nil {
		blocks = append(blocks, WitnessBlock(*r.Witness))
	}
	blocks = append(blocks, RepairBlocks(r.Repairs)...)
	if r.Proof != nil {
		blocks = append(blocks, proofBlock(*r.Proof))
	}
	if len(r.Tried) > 0 {
		blocks = append(blocks, page.Paragraph{page.Strong("Tried."), page.Text(" " + strings.Join(r.Tried, ", ") + ".")})
	}
	return append(blocks, CaveatBlocks(r.Assumptions, r.Notes)...)
}

// CaveatBlocks returns a paragraph for the assumptions and one for the notes, where there are any.
func CaveatBlocks(assumptions, notes []string) (blocks []page.Block) {
	if len(assumptions) > 0 {
		line := page.Paragraph{page.Strong("Assuming")}
		for i, a := range assumptions {
			line = append(line, page.Text(separator(i, " ", ", ")), page.Code(a))
		}
		blocks = append(blocks, append(line, page.Text(".")))
	}
	if len(notes) > 0 {
		blocks = append(blocks, page.Paragraph{page.Strong("Reading."), page.Text(" " + sentence(strings.Join(notes, "; ")))})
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

// WitnessBlock returns a witness as a sentence.
func WitnessBlock(w identities.Witness) page.Block {
	line := page.Paragraph{page.Strong("Witness.")}
	for i, b := range w.At {
		line = append(line, page.Text(separator(i, " At ", ", ")))
		if strings.ContainsAny(b.Name, "([") {
			line = append(line, page.Code(b.Name), page.Text(" = "), page.Formula(b.Value))
		} else {
			line = append(line, page.Formula(exprtree.New(exprtree.Equal, exprtree.Sym(b.Name), b.Value)))
		}
	}
	line = append(line, page.Text(separator(len(w.At), " The", " the")+" left side is "))
	line = append(append(line, valueInlines(w.Left)...), page.Text(" and the right side is "))
	return append(append(line, valueInlines(w.Right)...), page.Text("."))
}

func valueInlines(v identities.Value) []page.Inline {
	switch {
	case v.Decimal == "":
		return []page.Inline{page.Formula(v.Exact)}
	case isLong(v):
		return []page.Inline{page.Text("about " + v.Decimal)}
	}
	return []page.Inline{page.Formula(v.Exact), page.Text(" ≈ " + v.Decimal)}
}

// RepairBlocks returns each edit, before and after, typeset and as LaTeX to paste. Repairs after the first are folded away.
func RepairBlocks(repairs []identities.Repair) (blocks []page.Block) {
	for i, repair := range repairs {
		var one []page.Block
		for j, edit := range repair.Edits {
			head := page.Paragraph{page.Strong("Repair."), page.Text(" " + strings.TrimSuffix(sentence(edit.Action), "."))}
			if j > 0 {
				head = page.Words("And " + edit.Action)
			}
			after := []page.Block{page.Words("After: it is left out.")}
			if edit.After != nil {
				after = []page.Block{page.Paragraph{page.Text("After: "), page.Formula(edit.After)}, page.Listing(replacement(edit, typeset.LaTeX))}
			}
			one = append(one, append(head, page.Text(" "), page.Formula(edit.Before), page.Text(".")), page.Beside{
				{page.Words("Before:"), page.Listing(typeset.LaTeX(edit.Before))}, after,
			})
		}
		one = append(one, page.Details{Summary: "The whole mended formula, which is proved", Blocks: []page.Block{
			page.Display{page.Formula(repair.Formula)}, page.Listing(typeset.LaTeX(repair.Formula)),
		}})
		if i > 0 {
			one = []page.Block{page.Details{Summary: "Another repair", Blocks: one}}
		}
		blocks = append(blocks, one...)
	}
	return blocks
}

func proofBlock(proof identities.Outline) page.Block {
	text := " Both sides have one normal form."
	if len(proof.Rules) > 0 {
		text = " By " + strings.Join(proof.Rules, "; ") + "."
	}
	line := page.Paragraph{page.Strong("Proof."), page.Text(text)}
	for i, g := range proof.Generators {
		line = append(line, page.Text(separator(i, " The sides are written in terms of ", ", ")), page.Formula(g))
	}
	if len(proof.Generators) > 0 {
		line = append(line, page.Text("."))
	}
	if len(proof.Cases) > 0 {
		line = append(line, page.Text(" The cases are "+strings.Join(proof.Cases, "; ")+"."))
	}
	return line
}
