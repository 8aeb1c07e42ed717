package page

import (
	"strconv"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
)

// ProofSteps returns the numbered steps of a proof, each as a line that says why it holds and then its identity.
// The claim stands in full in the last step alone.
func ProofSteps(steps []identities.ProofStep) []markup.Block { return stepBlocks(steps, false) }

// FoldedProof returns the steps folded away under a title, or nothing if there are none.
func FoldedProof(title string, steps []identities.ProofStep) []markup.Block {
	return folded(title, steps, false)
}

// foldedProofOf is FoldedProof under a claim that the page shows. That is repeated only if definitions were put into it.
func foldedProofOf(r identities.Result) []markup.Block {
	steps := r.Proof.Steps
	return folded("Proof", steps, len(steps) > 0 && states(steps[len(steps)-1], r.Left, r.Right))
}

func folded(title string, steps []identities.ProofStep, claimIsShown bool) []markup.Block {
	if len(steps) == 0 {
		return nil
	}
	return []markup.Block{markup.Details{Summary: title + ", in " + wording.Counted(len(steps), "step"), Blocks: stepBlocks(steps, claimIsShown)}}
}

func states(s identities.ProofStep, left, right *exprtree.Expr) bool {
	return s.Left.Same(left) && s.Right.Same(right)
}

// longSide is the size from which a side of the claim is named and not repeated.
const longSide = 24

func stepBlocks(steps []identities.ProofStep, claimIsShown bool) (blocks []markup.Block) {
	for i, s := range steps {
		claim, isLast := steps[len(steps)-1], i == len(steps)-1
		head := markup.Paragraph{markup.Strong("(" + strconv.Itoa(i+1) + ")"), markup.Text(" By " + wording.Justification(s))}
		if len(s.Assumptions) > 0 {
			head = append(head, paragraph(prose.Words(", assuming ").Then("", prose.List(s.Assumptions)))...)
		}
		with := func(text string) markup.Block { return append(head, markup.Text(text)) }
		switch isLong := inspect.Size(s.Left) >= longSide && !isLast && s.Relation == identities.Equal; {
		case states(s, claim.Left, claim.Right) && s.Relation == claim.Relation && (claimIsShown || !isLast):
			blocks = append(blocks, with(", the claim holds."))
		case isLong && s.Left.Same(claim.Left):
			blocks = append(blocks, with(", the left side is"), markup.Display{markup.Formula(s.Right)})
		case isLong && s.Left.Same(claim.Right):
			blocks = append(blocks, with(", the right side is"), markup.Display{markup.Formula(s.Right)})
		default:
			blocks = append(blocks, with(":"), markup.Display{markup.Formula(s.Left), relationText(s.Relation), markup.Formula(s.Right)})
		}
	}
	return blocks
}
