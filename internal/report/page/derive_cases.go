package page

// The part of a derive report that goes through the values of P.

import (
	"fmt"

	"example.org/verify/exprtree"
	"example.org/verify/identities"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/wording"
)

// What a page writes out. JSON holds the rest.
const (
	maxPageTerms   = 45  // in one formula
	maxPageCases   = 250 // values of P
	maxPageChanges = 12  // rows of one table of changes
	maxCellTerms   = 4
)

func (p *derivePages) casesTitle() string {
	if !p.Parametric {
		return "The differences, term by term"
	}
	return "The cases, one " + p.Frame.Parameter + " at a time"
}

// cases returns the derived formula and each variant at each P, under headings of a level.
func (p *derivePages) cases(level int) (blocks []markup.Block) {
	if p.General == nil || p.General.Uses(p.Frame.Parameter) {
		blocks = append(blocks, markup.Heading{Level: level, Text: "The right formula"}, p.eachCase(func(i int) markup.Details { return derivedFold(p.Derived[i]) }))
	}
	for _, v := range p.Variants {
		blocks = append(blocks, markup.Heading{Level: level, Text: "The differences in “" + v.Name + "”"}, p.eachCase(func(i int) markup.Details { return p.caseFold(v.Cases[i]) }))
	}
	return blocks
}

// eachCase folds the cases away, each in a fold of its own whose summary starts with its P.
func (p *derivePages) eachCase(one func(i int) markup.Details) markup.Block {
	all := markup.Details{Summary: wording.DerivedValues(p.Derivation)}
	for i, in := range p.Derived[:min(len(p.Derived), maxPageCases)] {
		fold := one(i)
		if !p.Parametric {
			return fold
		}
		if fold.Summary = fmt.Sprintf("%s = %d: %s", p.Frame.Parameter, in.P, fold.Summary); len(p.Derived) == 1 {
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

func derivedFold(in identities.Instance) markup.Details {
	if in.Reason != "" {
		return markup.Details{Summary: "out of reach", Blocks: []markup.Block{markup.Words(sentence(wording.Unreached(in)) + " It is"), instanceBlock(in)}}
	}
	fold := markup.Details{Summary: "derived", Blocks: []markup.Block{instanceBlock(in)}}
	if form, ok := in.Form(); ok {
		fold.Summary = wording.Counted(form.Len(), "term")
	}
	return fold
}

func (p *derivePages) caseFold(c identities.Case) markup.Details {
	fold := markup.Details{Summary: c.Verdict.String()}
	switch {
	case c.Verdict == identities.Proved:
		fold.Blocks = []markup.Block{markup.Words("The residual is exactly 0" + wording.Proviso(c.Assumptions) + ".")}
	case c.Verdict != identities.Refuted:
		fold.Blocks = []markup.Block{explained(c.Reason)}
	case c.Residual.Formula() == nil:
		fold.Blocks = []markup.Block{markup.Words("The residual has no closed form here.")}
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
