package page

// The first page of an audit's report.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/verify/identities"
	"example.org/verify/internal/audit"
	"example.org/verify/internal/document"
	"example.org/verify/internal/inspect"
	"example.org/verify/internal/report/markup"
	"example.org/verify/internal/report/overview"
	"example.org/verify/internal/report/prose"
	"example.org/verify/internal/report/wording"
)

// longList is the length past which a list of the first page is folded away.
const longList = 24

func (p auditPage) firstPage() []markup.Block {
	return slices.Concat(p.headline(), p.losses(), p.theorems(), p.sections(), p.findings(), p.unchecked())
}

func (p auditPage) headline() []markup.Block {
	line := markup.Paragraph{markup.Strong(p.Conclusion()), markup.Text(" " + p.Coverage())}
	if audit.Summarize(p.reports...).Lost > 0 {
		line = append(line, markup.Text(" "), markup.Strong("Not all of the text was read."))
	}
	return []markup.Block{line}
}

// losses lists the parts that were not read. They stand before the findings, since those are not all that may be wrong.
func (p auditPage) losses() []markup.Block {
	items := p.notices(func(n document.Notice) bool { return !n.Remark })
	if len(items) == 0 {
		return nil
	}
	return append([]markup.Block{markup.Heading{Level: 2, Text: "What was not read"}}, foldedList(items, "part")...)
}

// foldedList returns a list, with all but its start folded away if it is long.
func foldedList(items []markup.Paragraph, noun string) []markup.Block {
	if len(items) <= longList {
		return []markup.Block{markup.List{Items: items}}
	}
	shown, rest := items[:longList/2], items[longList/2:]
	return []markup.Block{markup.List{Items: shown}, markup.Details{Summary: wording.Counted(len(rest), "more "+noun), Blocks: []markup.Block{markup.List{Items: rest}}}}
}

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

// partTable returns a table of parts. Its last column, that of the findings, is left out if there are none.
func (p auditPage) partTable(head []markup.Paragraph, rows [][]markup.Paragraph) markup.Table {
	if !slices.ContainsFunc(rows, func(row []markup.Paragraph) bool { return len(row[len(row)-1]) > 0 }) {
		head = head[:len(head)-1]
	}
	for i, row := range rows {
		rows[i] = row[:len(head)]
	}
	return markup.Table{Head: head, Rows: rows, Stacks: true}
}

func (p auditPage) theorems() []markup.Block {
	var rows [][]markup.Paragraph
	for _, t := range p.Theorems {
		name := markup.Paragraph{markup.Strong(t.Name), markup.Text(", " + p.lineAt(t.Place))}
		rows = append(rows, []markup.Paragraph{name, status(t.Status, t.Verdict()), paragraph(t.OfStatement()), markup.Words(t.Proof.String()), findingLinks(t.Part)})
	}
	if len(rows) == 0 {
		return nil
	}
	return []markup.Block{
		markup.Heading{Level: 2, Text: "Theorems and lemmas"}, markup.Words(sentence(p.Tally())),
		p.partTable(markup.Row("Result", "Status", "Statement", "Proof", "Findings"), rows),
	}
}

// sections gives a row to each section that has steps, and names the others.
func (p auditPage) sections() []markup.Block {
	var rows [][]markup.Paragraph
	var empty []string
	for _, s := range p.Sections {
		name := s.Name
		if s.Depth == 0 {
			name = "all of " + p.file(s.Name)
		}
		if s.Depth == 0 && len(p.reports) == 1 && len(p.Sections) > 1 { // the headline counts the whole
			continue
		}
		if s.IsEmpty() {
			empty = append(empty, name)
			continue
		}
		cell := markup.Words(strings.Repeat("\u2003", max(s.Depth-1, 0)) + name)
		if s.Depth == 0 {
			cell = markup.Paragraph{markup.Strong(name)}
		}
		rows = append(rows, []markup.Paragraph{cell, status(s.Status, s.Status.String()), markup.Words(s.Counted()), findingLinks(s.Part)})
	}
	blocks := []markup.Block{markup.Heading{Level: 2, Text: "Sections"}}
	if len(rows) > 0 {
		blocks = append(blocks, p.partTable(markup.Row("Section", "Status", "Counted", "Findings"), rows))
	}
	if len(empty) > 0 {
		blocks = append(blocks, markup.Words("Unchecked, with no step to check: "+strings.Join(empty, ", ")+"."))
	}
	return blocks
}

// title names a finding as a reader of the printed page would look for it.
func (p auditPage) title(f overview.Finding) string {
	return strings.TrimSuffix(sentence(f.Title(p.line)), ".")
}

func (p auditPage) findings() (blocks []markup.Block) {
	if len(p.Findings) > 0 {
		blocks = append(blocks, markup.Heading{Level: 2, Text: "Findings, worst first"})
	}
	for i, f := range p.Findings {
		body := []markup.Block{markup.Heading{Level: 3, Text: fmt.Sprintf("%d. %s", i+1, p.title(f)), Anchor: anchor("finding", i+1)}}
		body = append(body, shownStep(f.Step, true)...)
		words := slices.Concat(badge(f.Step), markup.Words(" "), paragraph(f.Evidence(p.line)))
		if p.runs != nil {
			words = append(words, markup.Text(" "), linkTo("The evidence in full", "evidence", i+1), markup.Text("."))
		}
		pasted := markup.Listing(p.title(f) + ". " + f.Words(p.line).String())
		blocks = append(blocks, markup.Judged{Verdict: f.Step.Verdict, Blocks: append(body, words, markup.Details{Summary: "As text, for a report to the authors", Blocks: []markup.Block{pasted}})})
	}
	return blocks
}

// shortStep returns a step with a colon after it, or nothing if it is too long for a line of a list.
func shortStep(s *audit.Step) prose.Text {
	const largest = 30 // nodes
	defer s.Unpack()()
	if s.Left == nil || s.Right == nil || inspect.Size(s.Left)+inspect.Size(s.Right) > largest {
		return nil
	}
	return prose.Formula(s.Left).Then(string(relationText(wording.Sign(s))), prose.Formula(s.Right)).Then(": ")
}

// unchecked lists each step that claims something, and is neither established nor a finding.
func (p auditPage) unchecked() []markup.Block {
	const most = 500 // the list of every step has the others
	var items []markup.Paragraph
	count := 0
	for s, chain := range audit.Steps(p.reports...) {
		if !overview.IsOpen(s) {
			continue
		}
		if count++; count <= most {
			where := wording.Joined(wording.Where(s, chain), p.line(s))
			items = append(items, slices.Concat(led(sentence(where), shortStep(s)), explained(overview.WhyOpen(s))))
		}
	}
	blocks := []markup.Block{
		markup.Heading{Level: 2, Text: "What was not checked"},
		markup.Words("Only equations and inequalities are judged. No argument in words is, nor whether a definition or a model is the right one."),
	}
	if count == 0 {
		return blocks
	}
	blocks = append(blocks, markup.Words("Nor is it known whether "+separator(count-1, "this step is", "these "+strconv.Itoa(count)+" steps are")+" right:"))
	if count > most {
		return append(append(blocks, foldedList(items, "step")...), markup.Words(fmt.Sprintf("The full report has the other %d.", count-most)))
	}
	return append(blocks, foldedList(items, "step")...)
}
