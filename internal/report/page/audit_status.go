package page

// The tables of an audit's first page: the status of each theorem and section.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
)

func status(s overview.Status, text string) markup.Paragraph {
	like := [...]identities.Verdict{
		overview.Unchecked: identities.Undecided, overview.PartlyChecked: identities.Checked, overview.Checked: identities.Proved, overview.Wrong: identities.Refuted,
	}
	return markup.Paragraph{markup.Status{Text: text, Like: like[s]}}
}

// findingLinks leads to the worst findings of a part.
func findingLinks(part overview.Part) (cell markup.Paragraph) {
	const most = 6
	for i, finding := range part.Findings[:min(len(part.Findings), most)] {
		cell = append(cell, markup.Text(separator(i, "", ", ")), linkTo(strconv.Itoa(finding+1), "finding", finding+1))
	}
	if more := len(part.Findings) - most; more > 0 {
		cell = append(cell, markup.Text(fmt.Sprintf(" and %d more", more)))
	}
	return cell
}

// A partRow is that of a theorem or a section.
type partRow struct {
	cells     []markup.Paragraph
	standsOut bool // it is shown even if the table is long
}

// partTable returns a table of parts. Its last column, that of the findings, is left out if there are none.
// A long one has only the rows that stand out, and the whole is folded away under it.
func partTable(head []markup.Paragraph, rows []partRow, noun string) (blocks []markup.Block) {
	if !slices.ContainsFunc(rows, func(row partRow) bool { return len(row.cells[len(head)-1]) > 0 }) {
		head = head[:len(head)-1]
	}
	whole := markup.Table{Head: head, Stacks: true}
	short := whole
	for _, row := range rows {
		if whole.Rows = append(whole.Rows, row.cells[:len(head)]); row.standsOut {
			short.Rows = append(short.Rows, row.cells[:len(head)])
		}
	}
	if len(rows) <= longList || len(short.Rows) == len(rows) {
		return []markup.Block{whole}
	}
	if len(short.Rows) > 0 {
		blocks = append(blocks, short)
	}
	return append(blocks, markup.Details{Summary: "All " + wording.Counted(len(rows), noun), Blocks: []markup.Block{whole}})
}

func (p auditPage) theorems() []markup.Block {
	var rows []partRow
	for _, t := range p.Theorems {
		name := markup.Paragraph{markup.Strong(t.Name), markup.Aside{Lead: ", ", Parts: markup.Words(p.places.Line(t.Place))}}
		statement := markup.Words(t.CountedInStatement())
		if len(t.Assumptions) > 0 {
			statement = append(statement, markup.Aside{Lead: "; ", Parts: paragraph(prose.Words("assuming ").Then("", prose.List(t.Assumptions)))})
		}
		cells := []markup.Paragraph{name, status(t.Status, t.Verdict()), statement, markup.Words(t.Proof.String()), findingLinks(t.Part)}
		rows = append(rows, partRow{cells, len(t.Findings) > 0 || t.IsStatementProved()})
	}
	if len(rows) == 0 {
		return nil
	}
	head := markup.Row("Result", "Status", "Statement", "Proof", "Findings")
	return append([]markup.Block{markup.Heading{Level: 2, Text: "Theorems and lemmas"}}, partTable(head, rows, "theorem")...)
}

// sections gives a row to each section that has steps, and names the others.
func (p auditPage) sections() []markup.Block {
	var rows []partRow
	var empty []string
	top := 0                                        // the depth of the outermost rows
	if len(p.reports) == 1 && len(p.Sections) > 1 { // the headline counts the whole
		top = 1
	}
	for _, s := range p.Sections[top:] {
		name := strings.TrimSpace(s.Name + " " + s.Title)
		cell := markup.Words(strings.Repeat("\u2003", max(s.Depth-top, 0)) + name)
		if s.Title != "" { // its number shows its depth
			cell = markup.Paragraph{markup.Text(s.Name), markup.Aside{Lead: " ", Parts: markup.Words(s.Title)}}
		}
		if s.Depth == 0 {
			name = "all of " + p.places.File(s.Name)
			cell = markup.Paragraph{markup.Strong(name)}
		}
		if s.IsEmpty() {
			empty = append(empty, name)
			continue
		}
		cells := []markup.Paragraph{cell, status(s.Status, s.Status.String()), markup.Words(s.Counted()), findingLinks(s.Part)}
		rows = append(rows, partRow{cells, s.Depth == top || len(s.Findings) > 0})
	}
	blocks := []markup.Block{markup.Heading{Level: 2, Text: "Sections"}}
	if len(rows) > 0 {
		blocks = append(blocks, partTable(markup.Row("Section", "Status", "Counted", "Findings"), rows, "section")...)
	}
	const unchecked = "Unchecked, with no step to check: "
	switch names := strings.Join(empty, ", "); {
	case len(empty) > longList/2:
		return append(blocks, markup.Details{Summary: unchecked + wording.Counted(len(empty), "section"), Blocks: []markup.Block{markup.Words(sentence(names))}})
	case len(empty) > 0:
		return append(blocks, markup.Words(unchecked+names+"."))
	}
	return blocks
}
