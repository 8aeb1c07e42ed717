package page

import (
	"strconv"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
)

// ProofSteps returns the numbered steps of a proof, each as a line that says why it holds and then its identity.
func ProofSteps(steps []identities.ProofStep) (blocks []markup.Block) {
	for i, s := range steps {
		head := markup.Paragraph{markup.Strong("(" + strconv.Itoa(i+1) + ")"), markup.Text(" By " + wording.Justification(s))}
		if len(s.Assumptions) > 0 {
			head = append(head, markup.Text(", assuming "), markup.Code(strings.Join(s.Assumptions, "; ")))
		}
		blocks = append(blocks, append(head, markup.Text(":")), markup.Display{markup.Formula(s.Left), markup.Text(" = "), markup.Formula(s.Right)})
	}
	return blocks
}

// FoldedProof returns the steps folded away under a title, or nothing if there are none.
func FoldedProof(title string, steps []identities.ProofStep) []markup.Block {
	if len(steps) == 0 {
		return nil
	}
	return []markup.Block{markup.Details{Summary: title + ", in " + wording.Counted(len(steps), "step"), Blocks: ProofSteps(steps)}}
}
